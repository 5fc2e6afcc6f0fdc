package standards

import (
	"sync"

	"gfrepl/algebra/crc"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/numbers"
)

// A crcKey is the arguments that define a CRC, with all that a doubt about them depends on.
type crcKey struct {
	name                        string
	whole                       *crc.CRC
	source, width, init, xorout crcNumber
	refin, refout               crcNumber
}

// A crcNumber is an integer below 2^64, a truth value, or a binary polynomial less its leading term.
type crcNumber struct {
	given    bool
	base     uint8 // in which an integer was typed
	degree   uint8
	contents uint64
}

// crcKeyOf returns the key of a call, unless an argument is too large or of the wrong kind.
func crcKeyOf(c *eval.Call, source string) (key crcKey, ok bool) {
	ok = true
	integer := func(name string) (n crcNumber) {
		if c.Has(name) {
			v := c.Value(name)
			n.contents, n.given = numbers.Word(v, 0)
			n.base, ok = uint8(c.TypedBase(v)), ok && n.given
		}
		return n
	}
	truth := func(name string) (n crcNumber) {
		if c.Has(name) {
			var is bool
			if is, n.given = c.Value(name).(bool); is {
				n.contents = 1
			}
			ok = ok && n.given
		}
		return n
	}
	switch given := c.Value(source).(type) {
	case string:
		key.name = given
	case crcValue:
		key.whole = given.check
	case eval.Poly:
		if ok = given.Field().IsBinary() && 0 < given.Degree() && given.Degree() <= 64; ok {
			key.source = crcNumber{degree: uint8(given.Degree()), contents: given.Coeffs().Words()[0]}
		}
	default:
		key.source = integer(source)
	}
	key.width, key.init, key.xorout = integer("width"), integer("init"), integer("xorout")
	key.refin, key.refout = truth("refin"), truth("refout")
	return key, ok
}

// A crcCache holds recent CRCs. Looking one up, doubting
// it and making its tables take a hundred times as long as checking a short message.
type crcCache struct {
	lock  sync.Mutex
	known map[crcKey]*readCRC
}

// The cache has room for the whole catalogue, in under 3 MB.
const mostCached, widestCached = 128, 128

func (cache *crcCache) find(key crcKey) *readCRC {
	cache.lock.Lock()
	defer cache.lock.Unlock()
	return cache.known[key]
}

func (cache *crcCache) keep(key crcKey, read *readCRC) {
	cache.lock.Lock()
	defer cache.lock.Unlock()
	if cache.known == nil || len(cache.known) == mostCached {
		cache.known = map[crcKey]*readCRC{}
	}
	cache.known[key] = read
}
