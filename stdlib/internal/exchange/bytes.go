package exchange

import (
	"encoding/hex"
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/bytedump"
	"gfrepl/stdlib/internal/kit"
)

func bytesBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "bytes", Area: kit.AreaGeneral,
		Params:  param.List{param.Of("v", "hex string, list, word or key").Optional(), param.String("text").Named()},
		Summary: "A byte string, from hex digits or a dump, from labels below 256, or from a key's standard encoding.",
		Help: "bytes(text=s) is s in UTF-8, and text(b) reads it back. A binary word packs eight symbols to a byte, " +
			"the first as the highest bit. A byte string serves as a word over GF(256).\n\n" +
			"A string may be what hexdump, xxd, od or a network tool shows, an array of C, or Python's b'...'. " +
			"Where every group of digits has one or two, each is a byte.",
		Example: `GF(2)> hex(bytes("00 FF") + bytes([1, 2]) + bytes(text="A"))
00ff010241
GF(2)> [hex(bytes("1 3 0 A")), hex(bytes("00000000: 4869 21  Hi!")), hex(bytes("{0x1b, 27}"))]
["0103000a", "486921", "1b1b"]`,
		Run: runBytes,
	}, {
		Name: "hex", Area: kit.AreaGeneral, Params: param.List{param.Of("v", "byte string, word, integer, element or polynomial")},
		Summary: "A byte string or word in lower-case hex digits, or an integer or label as 0x....",
		Example: `GF(2)> [hex(bytes([0, 255])), hex(283), hex(x^4 + x + 1)]
["00ff", "0x11b", "0x13"]`,
		Run: runHex,
	}, {
		Name: "bin", Area: kit.AreaGeneral, Params: param.List{param.Of("v", "integer, element or polynomial")},
		Summary: "An integer or label in binary, as 0b....",
		Example: "GF(2)> bin(19)\n0b10011",
		Run:     func(c *eval.Call) (eval.Value, error) { return inBase(c, "0b", 2) },
	}}
}

func runBytes(c *eval.Call) (eval.Value, error) {
	if c.OneOf("v", "text") == "text" {
		return []byte(c.String("text")), nil
	}
	return bytesOf(c)
}

// bytesOf returns the argument v as bytes.
func bytesOf(c *eval.Call) ([]byte, error) {
	switch v := c.Value("v").(type) {
	case string:
		reading, err := bytedump.Read(c.Context(), v)
		warnOf(c, "v", reading.Doubt)
		if err == nil {
			warnOfBinaryDigits(c, v, reading.Data)
		}
		return reading.Data, err
	case field.Vec:
		return packWord(v)
	case eval.List, eval.Range:
		return packLabels(c, c.Items("v"))
	case eval.Bytes, eval.Encodable:
		return c.Bytes("v"), nil
	}
	return nil, c.Wrong("v")
}

func packWord(w field.Vec) ([]byte, error) {
	f := w.Field()
	if f.IsBinary() {
		if w.Len()%8 != 0 {
			return nil, report.Errorf("a binary word of length %d is not a whole number of bytes", w.Len())
		}
		data := make([]byte, w.Len()/8)
		for i := range w.Len() {
			data[i/8] |= byte(w.At(i).Uint64()) << (7 - i%8)
		}
		return data, nil
	}
	if f.Width() != 8 {
		return nil, report.Errorf("the symbols of %s do not fit in bytes", eval.Clip(f.Short()))
	}
	return slices.Clone(field.Symbols[uint8](w)), nil
}

func packLabels(c *eval.Call, items eval.List) ([]byte, error) {
	data := make([]byte, len(items))
	for i, item := range items {
		if n, ok := item.(int); ok && n == int(byte(n)) {
			data[i] = byte(n)
			continue
		}
		n, ok, err := labelOf(c, item)
		if err != nil {
			return nil, err
		}
		if !ok || n.Sign() < 0 || n.BitLen() > 8 {
			return nil, report.Errorf("a byte is an integer from 0 to 255, but item %d is %s", i, c.Brief(item))
		}
		data[i] = byte(n.Uint64())
	}
	return data, nil
}

// labelOf returns an integer, or the label of an element or polynomial.
func labelOf(c *eval.Call, v eval.Value) (n *big.Int, ok bool, err error) {
	switch v := v.(type) {
	case field.Value:
		n, err = c.Label(v)
		return n, true, err
	case eval.Poly:
		if err := limit.Check("the number of bits in the label", (v.Degree()+1)*(v.Field().Size().BitLen()-1), limit.IntegerBits); err != nil {
			return nil, true, err
		}
		return v.Label(), true, nil
	}
	n, ok = eval.AsInteger(v)
	return n, ok, nil
}

func runHex(c *eval.Call) (eval.Value, error) {
	switch c.Value("v").(type) {
	case eval.Bytes, field.Vec, eval.List, eval.Encodable:
		data, err := bytesOf(c)
		if err == nil {
			err = limit.CheckBytes("the string", float64(len(data)), 16)
		}
		if err != nil {
			return nil, err
		}
		return hex.EncodeToString(data), nil
	}
	return inBase(c, "0x", 16)
}

func inBase(c *eval.Call, prefix string, base int) (eval.Value, error) {
	n, ok, err := labelOf(c, c.Value("v"))
	switch {
	case err != nil:
		return nil, err
	case !ok:
		return nil, c.Wrong("v")
	case n.Sign() < 0:
		prefix = "-" + prefix
	}
	c.WarnOfBitOrder("v")
	text := prefix + new(big.Int).Abs(n).Text(base)
	if f, own := c.Over(), eval.FieldOver(c.Value("v")); f != nil && own != nil && !own.Equal(f) {
		c.Warn("v", func() *report.Error {
			moved, err := c.Move(c.Value("v"), f)
			if err != nil {
				return nil
			}
			other, _, err := labelOf(c, moved)
			if err != nil || other.Cmp(n) == 0 {
				return nil
			}
			return report.Errorf("%s is the label over %s, where the value was made; over %s it is %s", eval.Clip(text), own.Short(), f.Short(), eval.Clip(prefix+other.Text(base))).
				Hint("leave out the over for the first, or write %s(%s(v)) for the second", c.Name(), f.Short())
		})
	}
	return text, nil
}

// warnOfBinaryDigits warns of text that was read as hex digits, but is groups of eight bits.
func warnOfBinaryDigits(c *eval.Call, text string, data []byte) {
	const byteBits = 8
	if strings.Trim(text, "01 \n") != "" || !strings.Contains(text, "1") {
		return
	}
	c.Warn("v", func() *report.Error {
		groups := strings.Fields(text)
		if len(groups) < 2 || slices.ContainsFunc(groups, func(group string) bool { return len(group) != byteBits }) {
			return nil
		}
		return report.Errorf("these are read as hex digits, and are %d bytes; as binary digits they are %d", len(data), len(groups)).
			Hint("put them in single quotes for bits, as in bytes('%s'), or leave out the spaces for hex digits", groups[0])
	})
}
