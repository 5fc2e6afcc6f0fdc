package standards

import (
	"cmp"
	"context"
	"math/big"
	"sync/atomic"
	"unsafe"

	"gfrepl/algebra/crc"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/numbers"
)

func crcBuiltins() []eval.Builtin {
	cache := new(crcCache)
	return []eval.Builtin{{
		Name: "crc", Area: kit.AreaCoding,
		Params: param.List{
			param.Of("name", "name, polynomial or CRC").Optional(), param.Of("data", "string, bytes or word").Optional(),
			param.Int("width").Named(), param.Of("poly", "integer or polynomial").Named(), param.Int("init").Named(),
			param.Bool("refin").Named(), param.Bool("refout").Named(), param.Int("xorout").Named(),
		},
		Summary: "Computes a cyclic redundancy check, by its name or its parameters.",
		Help: `A name is one from crcs(), or an alias such as "CRC-32" or "MODBUS"; case and punctuation are ignored.
Or give the generator as a polynomial, or as the catalogue does: width=, and poly= without its top bit.
init= and xorout= are then 0, refin= is false, and refout= is the same as refin=.

The CRC of text, bytes or a list of byte values is an integer. A binary word is taken as bits in the
order sent, so here its first symbol is the highest power, and its CRC is the word to send after it.
With no data, crc returns the parameters, which can stand for the name.`,
		Example: `GF(2)> hex(crc("CRC-32", "123456789"))
0xcbf43926
GF(2)> hex(crc("123456789", width=16, poly=0x1021, init=0xffff))
0x29b1
GF(2)> crc(x^4 + x + 1, '1101011011')
'1110'
`,
		Explains: true,
		Quick:    cache.quick,
		Run:      cache.run,
	}, {
		Name: "crcs", Area: kit.AreaCoding,
		Summary: "Lists the names of the CRCs in the catalogue.",
		Example: `GF(2)> [name for name in crcs() if crc(name).width == 5]
["CRC-5/EPC-C1G2", "CRC-5/G-704", "CRC-5/USB"]
`,
		Run: func(*eval.Call) (eval.Value, error) { return crc.Names(), nil },
	}, identifyCRCBuiltin()}
}

// A readCRC is what the arguments that define a CRC come to.
type readCRC struct {
	base      crc.Params // what the source gives, before any other option
	isWhole   bool       // the source is a whole CRC, and not only a generator
	check     *crc.CRC
	isCleared atomic.Bool // of every doubt, whatever the data
}

// A crcCall is a call of crc with its arguments read.
type crcCall struct {
	*eval.Call
	*readCRC
	source, data string // the parameters that give the generator and the message
	message      crc.Sample
}

// quick serves a name or a CRC that has been read before, with bytes or with text that raises no doubt.
func (cache *crcCache) quick(_ *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) != 2 {
		return nil, nil
	}
	data, ok := args[1].(eval.Bytes)
	if text, isText := args[1].(string); isText {
		data, ok = bytesOf(text), !mayBeDigits(text)
	}
	if !ok {
		return nil, nil
	}
	switch source := args[0].(type) {
	case crcValue:
		return checksum(source.check, data), nil
	case string:
		if check := cache.named(source); check != nil {
			return checksum(check, data), nil
		}
	}
	return nil, nil
}

func (cache *crcCache) run(c *eval.Call) (v eval.Value, err error) {
	// With poly= the one unnamed argument is the data.
	call := crcCall{Call: c, source: "name", data: "data"}
	if c.Has("poly") {
		if call.source = "poly"; c.Has("name") {
			call.data = c.OneOf("name", "data")
		}
	}
	key, hasKey := crcKeyOf(c, call.source)
	if hasKey {
		call.readCRC = cache.find(key)
	}
	if call.readCRC == nil {
		call.readCRC = new(readCRC)
		if call.base, call.isWhole = call.readSource(); call.isWhole {
			kit.RefuseArguments(c, "a CRC that has a name", "width")
		}
		if call.check, err = crc.New(withOptions(c, call.base)); err != nil {
			return nil, err
		}
		if hasKey && call.check.Params().Width <= widestCached {
			cache.keep(key, call.readCRC)
		}
	}
	if c.Has(call.data) {
		call.message, err = crcMessage(c.Env, c.Value(call.data))
		c.Check(call.data, err)
	}
	if !call.isCleared.Load() && !call.warnOfParameters() {
		call.isCleared.Store(true)
	}
	if !c.Has(call.data) {
		return newCRCValue(call.check), nil
	}
	return call.sum()
}

// refuseSwapped ends a call whose first argument is not a CRC, if its second is one.
func (call crcCall) refuseSwapped() {
	if call.source != "name" || !call.Has("data") {
		return
	}
	second := call.Value("data")
	isCRC := kit.Is[crcValue](second) || kit.Is[eval.Poly](second)
	if text, ok := second.(string); ok && len(text) < 100 {
		_, err := crc.Lookup(text)
		isCRC = err == nil
	}
	if isCRC {
		call.Fail("name", report.Errorf("%s is not a CRC, and the second argument is one", call.Brief(call.Value("name"))).
			Hint("the arguments are the wrong way round: write crc(%s, %s)", cmp.Or(call.Source("data"), "name"), cmp.Or(call.Source("name"), "data")))
	}
}

// sum returns the CRC of the message.
func (call crcCall) sum() (eval.Value, error) {
	c := call.Call
	if text, ok := c.Value(call.data).(string); ok && mayBeDigits(text) {
		c.Warn(call.data, call.otherData)
	}
	if call.message.Bits.Field() != nil {
		word, err := crcOfWord(c.Context(), call.check, call.message.Bits, c.Rec())
		if err != nil || call.check.Params().ReflectOut {
			return word, err
		}
		return c.HighFirst(word), nil
	}
	if c.Rec() != nil {
		c.Check(call.data, limit.Check("the number of bits in a long division", 8*len(call.message.Data), limit.Steps))
		return call.check.Divide(c.Context(), call.check.Bits(call.message.Data), c.Rec())
	}
	return checksum(call.check, call.message.Data), nil
}

func checksum(check *crc.CRC, data []byte) eval.Value {
	if check.Params().Width <= 64 {
		return numbers.FromWord(check.Sum64(data))
	}
	return check.Sum(data)
}

// bytesOf returns the bytes of text with no copy, so they must not be changed.
func bytesOf(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// readSource reads a name, a CRC, a polynomial or an integer, and reports whether it is one of the first two.
func (call crcCall) readSource() (p crc.Params, isWhole bool) {
	c, source := call.Call, call.source
	switch given := c.Value(source).(type) {
	case string:
		p, err := crc.Lookup(given)
		if err != nil {
			call.refuseSwapped()
			c.Fail(source, err)
		}
		return p, true
	case crcValue:
		return given.check.Params(), true
	case eval.Poly:
		g := c.PolyOver(source, field.Binary())
		if p.Width = g.Degree(); c.Has("width") && c.Int("width") != p.Width {
			c.Fail("width", report.Errorf("the generator has degree %d, so that is the width", p.Width))
		}
		p.Poly = g.Truncate(max(p.Width, 0)).Label()
	default:
		if !eval.IsNumber(given) {
			call.refuseSwapped()
		}
		if p.Poly = c.BigInt(source); !c.Has("width") {
			c.Fail(source, report.Errorf("a generator given as a number may or may not include its top bit").
				Hint("add width=, or write poly(n) for a number that includes it"))
		}
		if digits, ok := kit.WordDigits(c.Env, given, field.Binary()); ok && p.Poly.BitLen() > c.Int("width")+1 {
			c.Fail(source, report.Errorf("%s is a decimal number, too large for a CRC of width %d", eval.Clip(digits), c.Int("width")).
				Hint("for binary digits, highest power first, write 0b%s", eval.Clip(digits)))
		}
		// A top bit that is written out has only one meaning.
		if p.Width = c.Int("width"); p.Poly.Sign() > 0 && p.Poly.BitLen() == p.Width+1 {
			p.Poly = new(big.Int).SetBit(p.Poly, p.Width, 0)
		}
	}
	return p, false
}

func withOptions(c *eval.Call, p crc.Params) crc.Params {
	if c.Has("init") {
		p.Name, p.Init = "", c.BigInt("init")
	}
	if c.Has("xorout") {
		p.Name, p.XorOut = "", c.BigInt("xorout")
	}
	if c.Has("refin") {
		p.Name, p.ReflectIn, p.ReflectOut = "", c.Bool("refin"), c.Bool("refin")
	}
	if c.Has("refout") {
		p.Name, p.ReflectOut = "", c.Bool("refout")
	}
	return p
}

// crcMessage reads a binary word, or else text, bytes, or a list or word of byte values.
func crcMessage(e *eval.Env, v eval.Value) (message crc.Sample, err error) {
	switch v := v.(type) {
	case string:
		message.Data = bytesOf(v)
	case eval.Bytes:
		message.Data = v
	case eval.Encodable:
		message.Data, err = v.Bytes(e)
	case field.Vec:
		if q, _ := v.Field().SmallSize(); q == 2 {
			message.Bits = v
		} else if q == 256 {
			message.Data = field.Symbols[uint8](v)
		} else {
			err = report.Errorf("a CRC takes a word of bits or of bytes, not one over %s", v.Field())
		}
	case eval.List, eval.Range:
		var values []int
		values, err = e.ToInts(v)
		for _, value := range values {
			if message.Data = append(message.Data, byte(value)); int(byte(value)) != value {
				return message, report.Errorf("a byte is from 0 to 255, not %d", value)
			}
		}
	default:
		err = report.Errorf("a CRC is of text, bytes, a list of byte values or a binary word, not of %s", eval.Describe(v)).
			Hint(`bytes("0103") reads hex digits, and '1101' is a word`)
	}
	return message, err
}

// crcOfWord returns the check bits in the order sent, which for a reflected CRC is from its lowest bit.
func crcOfWord(ctx context.Context, check *crc.CRC, word field.Vec, rec *report.Recorder) (field.Vec, error) {
	sum, err := check.Divide(ctx, word, rec)
	if err != nil {
		return field.Vec{}, err
	}
	bits := numbers.LowFirst(sum, check.Params().Width)
	if check.Params().ReflectOut {
		return bits, nil
	}
	return bits.Reversed(), nil
}
