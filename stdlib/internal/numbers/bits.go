package numbers

import (
	"crypto/subtle"
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

func bitBuiltins() []eval.Builtin {
	const integerOrBytes = "integer or byte string"
	return []eval.Builtin{{
		Name: "xor", Area: kit.AreaIntegers, IsPrimitive: true,
		Params:  param.List{param.Of("u", integerOrBytes+", or a list of them"), param.Of("v", integerOrBytes).Optional(), param.Of("more", integerOrBytes).Rest()},
		Summary: "The exclusive or, bit by bit, of integers or of byte strings of one length.",
		Help: "Given one list, or one byte string, it combines the items. A negative integer is in two's complement. " +
			"Of words, elements and polynomials in characteristic 2 it is the sum, and of true and false whether they differ.",
		Example: `GF(2)> hex(xor(0x48, 0x45, 0x4c))
0x41
GF(2)> hex(xor(bytes("4845"), bytes("ff01")))
b744
GF(2)> xor(bytes("4845"))
13`,
		Quick: quickXor,
		Run:   runXor,
	}, {
		Name: "reflect", Area: kit.AreaIntegers, Params: param.List{param.Of("n", integerOrBytes), param.Int("width")},
		Summary: "An integer of width bits with those bits in the opposite order.",
		Help:    "In a byte string each run of width bits is reversed: 8 reflects each byte, and 8 * len(b) the whole.",
		Example: "GF(2)> hex(reflect(0x04c11db7, 32))\n0xedb88320\nGF(2)> hex(reflect(bytes(\"01c0\"), 8))\n8003",
		Quick:   quickReflect,
		Run:     runReflect,
	}, {
		Name: "bits", Area: kit.AreaIntegers,
		Params:  param.List{param.Of("b", integerOrBytes), param.Int("width").Optional(), param.Choice("order", "high", "low").Default("high").Named()},
		Summary: "The bits of a byte string or an integer, as a binary word.",
		Help: `The highest bit of each byte, or of the integer, comes first, unless order="low". ` +
			"An integer is padded with zeros to width bits. bytes(w) packs a word again, and int(w) reads one with its lowest bit first.",
		Example: `GF(2)> bits(bytes("a1"))
'10100001'
GF(2)> [bits(11), bits(11, 8), bits(11, 8, order="low")]
['1011', '00001011', '11010000']`,
		Run: runBits,
	}}
}

// refuseText ends the call if v is a string, which could be hex digits or text.
func refuseText(c *eval.Call, name string, v eval.Value) {
	if text, ok := v.(string); ok {
		c.Fail(name, report.Errorf("%q is a string, and %s takes integers and byte strings", eval.Clip(text), c.Name()).
			Hint("bytes(s) reads hex digits, and bytes(text=s) is the UTF-8 of a string"))
	}
}

func runXor(c *eval.Call) (eval.Value, error) {
	refuseText(c, "u", c.Value("u"))
	var items eval.List
	switch {
	case c.Has("v"):
		items = slices.Concat(eval.List{c.Value("u"), c.Value("v")}, c.Items("more"))
	case eval.IsNumber(c.Value("u")):
		return nil, report.Errorf("xor needs two or more values, or a list of them")
	case kit.Is[eval.Bytes](c.Value("u")):
		return xorOfBytes(c.Value("u").(eval.Bytes)), nil
	default:
		items = c.Items("u")
	}
	if len(items) == 0 {
		return 0, nil
	}
	total := items[0]
	for _, item := range items[1:] {
		refuseText(c, "u", total)
		refuseText(c, "v", item)
		var err error
		if total, err = xor(c, total, item); err == nil {
			err = c.Spend(total)
		}
		if err != nil {
			return nil, err
		}
	}
	return total, nil
}

// xorOfBytes is the checksum of NMEA and many serial protocols. It sums blocks side by side, and then their bytes.
func xorOfBytes(data []byte) int {
	var sums [1024]byte
	for block := range slices.Chunk(data, len(sums)) {
		subtle.XORBytes(sums[:], sums[:], block)
	}
	total := 0
	for _, b := range sums[:min(len(sums), len(data))] {
		total ^= int(b)
	}
	return total
}

func xor(c *eval.Call, u, v eval.Value) (eval.Value, error) {
	if m, ok := u.(int); ok && kit.Is[int](v) {
		return m ^ v.(int), nil
	}
	binaryLike := func(v eval.Value) bool { f := eval.FieldOver(v); return f != nil && f.CharTwo() }
	switch {
	case eval.IsInteger(u) && eval.IsInteger(v):
		m, _ := eval.AsInteger(u)
		n, _ := eval.AsInteger(v)
		return eval.Adopt(new(big.Int).Xor(m, n), ""), nil
	case kit.Is[eval.Bytes](u) && kit.Is[eval.Bytes](v):
		a, b := u.(eval.Bytes), v.(eval.Bytes)
		if len(a) != len(b) {
			return nil, report.Errorf("xor needs byte strings of one length, and these have %d and %d bytes", len(a), len(b))
		}
		if err := c.Reserve(len(a)); err != nil {
			return nil, err
		}
		sum := make(eval.Bytes, len(a))
		subtle.XORBytes(sum, a, b)
		return sum, nil
	case kit.Is[bool](u) && kit.Is[bool](v):
		return u != v, nil
	case binaryLike(u) && binaryLike(v):
		return c.Operate(lang.Add, u, v)
	}
	err := report.Errorf("%s and %s have no exclusive or", eval.Describe(u), eval.Describe(v))
	switch {
	case kit.Is[eval.Bytes](u) || kit.Is[eval.Bytes](v):
		err = err.Hint("bytes([k]) * len(b) repeats the byte k to the length of b")
	case kit.Is[field.Value](u) || kit.Is[field.Value](v):
		err = err.Hint("int(e) is the label of an element")
	case kit.Is[eval.List](u) || kit.Is[eval.List](v):
		err = err.Hint("bytes(L) makes a byte string of a list, and word(L) a word")
	}
	return nil, err
}

// bitsOfBytes returns a binary word with the lowest bit of each byte first, or the highest.
func bitsOfBytes(c *eval.Call, name string, highFirst bool) field.Vec {
	refuseText(c, name, c.Value(name))
	if v := c.Value(name); !kit.Is[eval.Bytes](v) && !kit.Is[eval.Encodable](v) {
		c.Fail(name, report.Errorf("%s takes an integer or a byte string, not %s", c.Name(), eval.Describe(v)).
			Hint("int(e) is the label of an element, bytes(L) packs a list, and expand(w) gives the bits of a word's symbols"))
	}
	data := c.Bytes(name)
	c.Check(name, limit.CheckBig("the number of bits", big.NewInt(8*int64(len(data))), limit.Length))
	w := field.Binary().NewVec(8 * len(data))
	for i, words := 0, w.Words(); i < len(words); i++ {
		var eight [8]byte
		if copy(eight[:], data[8*i:]); highFirst {
			words[i] = bits.Reverse64(binary.BigEndian.Uint64(eight[:]))
		} else {
			words[i] = binary.LittleEndian.Uint64(eight[:])
		}
	}
	return w
}

// bitsOfInteger returns an integer's bits, the lowest first, padded to the argument width if there is one.
func bitsOfInteger(c *eval.Call, name string) field.Vec {
	n := atLeast(c, name, 0)
	width := max(n.BitLen(), 1)
	if c.Has("width") {
		if width = c.IntIn("width", 0, limit.IntegerBits); n.BitLen() > width {
			err := report.Errorf("%s has %d bits, and does not fit in %d", c.Brief(n), n.BitLen(), width)
			if n.BitLen() == width+1 && c.Name() == "reflect" {
				err = err.Hint("the polynomial of a CRC is reflected without its leading term: take it mod 2^%d", width)
			}
			c.Fail(name, err)
		}
	}
	return LowFirst(n, width)
}

// LowFirst returns the bits of n >= 0, which fit in width, as a binary word with the lowest first.
func LowFirst(n *big.Int, width int) field.Vec {
	w := field.Binary().NewVec(width)
	words := w.Words()
	for i, digit := range n.Bits() {
		words[i*bits.UintSize/64] |= uint64(digit) << (i * bits.UintSize % 64)
	}
	return w
}

func runBits(c *eval.Call) (eval.Value, error) {
	highFirst := c.String("order") == "high"
	if !eval.IsNumber(c.Value("b")) {
		w := bitsOfBytes(c, "b", highFirst)
		kit.RefuseArguments(c, "a byte string", "width")
		return inOrder(c, w, highFirst), nil
	}
	w := bitsOfInteger(c, "b")
	if highFirst {
		w = w.Reversed()
	}
	return inOrder(c, w, highFirst), nil
}

func inOrder(c *eval.Call, w field.Vec, highFirst bool) eval.Value {
	if highFirst {
		return c.HighFirst(w)
	}
	return w
}

func runReflect(c *eval.Call) (eval.Value, error) {
	if eval.IsNumber(c.Value("n")) {
		return bitsOfInteger(c, "n").Reversed().Label().Big(), nil
	}
	w, width := bitsOfBytes(c, "n", true), c.IntIn("width", 1, limit.Length)
	if w.Len()%width != 0 {
		c.Fail("width", report.Errorf("%d bits are not a whole number of runs of %d", w.Len(), width))
	}
	if width%8 == 0 {
		data := make([]byte, 0, 8*len(w.Words()))
		for _, word := range w.Words() {
			data = binary.LittleEndian.AppendUint64(data, word)
		}
		if data = data[:w.Len()/8]; width > 8 {
			for run := range slices.Chunk(data, width/8) {
				slices.Reverse(run)
			}
		}
		return slices.Clip(data), nil
	}
	// With the first bit lowest in w and highest in a word of the result, a piece of a run keeps its order.
	from, to := append(w.Words(), 0), make([]uint64, len(w.Words())+1)
	for start := 0; start < w.Len(); start += width {
		for done := 0; done < width; done += 64 {
			size := min(64, width-done)
			at, place := uint(start+width-done-size), uint(start+done)
			piece := (from[at/64]>>(at%64) | from[at/64+1]<<(64-at%64)) << (64 - size)
			to[place/64] |= piece >> (place % 64)
			to[place/64+1] |= piece << (64 - place%64)
		}
	}
	data := make([]byte, 0, 8*len(to))
	for _, word := range to {
		data = binary.BigEndian.AppendUint64(data, word)
	}
	return slices.Clip(data[:w.Len()/8]), nil
}
