package standards

import (
	"strings"
	"sync"
	"sync/atomic"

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

// A crcNumber is an integer below 2^64, a truth value, or a binary polynomial of degree up to 64.
// It has no padding, so that a key is hashed in one piece.
type crcNumber struct {
	contents      uint64
	isGiven, base uint16 // the base in which an integer was typed
	degree        uint32
}

// crcKeyOf returns the key of a call, unless an argument is too large or of the wrong kind.
func crcKeyOf(c *eval.Call, source string) (key crcKey, ok bool) {
	ok = true
	integer := func(name string) crcNumber {
		if !c.Has(name) {
			return crcNumber{}
		}
		v := c.Value(name)
		n, isWord := numbers.Word(v, 0)
		ok = ok && isWord
		return crcNumber{contents: n, isGiven: 1, base: uint16(c.TypedBase(v))}
	}
	truth := func(name string) (n crcNumber) {
		if c.Has(name) {
			is, isTruth := c.Value(name).(bool)
			if n.isGiven, ok = 1, ok && isTruth; is {
				n.contents = 1
			}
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
			key.source = crcNumber{degree: uint32(given.Degree()), contents: given.Coeffs().Words()[0]}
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
	last  atomic.Pointer[namedCRC] // a loop mostly repeats one name
}

type namedCRC struct {
	name  string
	check *crc.CRC
}

// The cache has room for the whole catalogue, in under 3 MB.
const mostCached, widestCached = 128, 128

func (cache *crcCache) find(key crcKey) *readCRC {
	cache.lock.Lock()
	defer cache.lock.Unlock()
	return cache.known[key]
}

// named returns the CRC for a name with no options, or nil if it has not been read.
func (cache *crcCache) named(name string) *crc.CRC {
	if last := cache.last.Load(); last != nil && last.name == name {
		return last.check
	}
	read := cache.find(crcKey{name: name})
	if read == nil {
		return nil
	}
	cache.last.Store(&namedCRC{strings.Clone(name), read.check})
	return read.check
}

func (cache *crcCache) keep(key crcKey, read *readCRC) {
	cache.lock.Lock()
	defer cache.lock.Unlock()
	if cache.known == nil || len(cache.known) == mostCached {
		cache.known = map[crcKey]*readCRC{}
	}
	cache.known[key] = read
}
