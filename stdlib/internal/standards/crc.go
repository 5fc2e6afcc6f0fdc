package standards

import (
	"fmt"
	"math/big"

	"gfrepl/algebra/crc"
	"gfrepl/algebra/field"
	"gfrepl/algebra/lfsr"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// checkText is the message whose CRC the catalogue lists.
const checkText = "123456789"

func crcBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "crc", Area: kit.AreaCoding,
		Params: param.List{
			param.Of("name", "name or polynomial").Optional(), param.Of("data", "string, bytes or word").Optional(),
			param.Int("width").Named(), param.Of("poly", "integer or polynomial").Named(), param.Int("init").Named(),
			param.Bool("refin").Named(), param.Bool("refout").Named(), param.Int("xorout").Named(),
		},
		Summary: "Computes a cyclic redundancy check, by its name or its parameters.",
		Help: `A name is one from crcs(), or an alias such as "CRC-32" or "MODBUS"; case and punctuation are ignored.
Or give the generator as a polynomial, or as the catalogue does: width=, and poly= without its top bit.
init= and xorout= are then 0, refin= is false, and refout= is the same as refin=.

The CRC of text, bytes or a list of byte values is an integer. A binary word is taken as bits in the
order sent, so here its first symbol is the highest power, and its CRC is the word to send after it.
With no data, crc returns the parameters.`,
		Example: `GF(2)> hex(crc("CRC-32", "123456789"))
0xcbf43926
GF(2)> hex(crc("123456789", width=16, poly=0x1021, init=0xffff))
0x29b1
GF(2)> crc(x^4 + x + 1, '1101011011')
'1110'
`,
		Explains: true,
		Run:      runCRC,
	}, {
		Name: "crcs", Area: kit.AreaCoding,
		Summary: "Lists the names of the CRCs in the catalogue.",
		Example: `GF(2)> [name for name in crcs() if crc(name).width == 5]
["CRC-5/EPC-C1G2", "CRC-5/G-704", "CRC-5/USB"]
`,
		Run: func(*eval.Call) (eval.Value, error) { return crc.Names(), nil },
	}, {
		Name: "lfsr", Area: kit.AreaCoding,
		Params: param.List{
			param.Poly("f"), param.Word("state"), param.Int("n").Optional(),
			param.Choice("form", "connection", "characteristic", "galois").Default("connection").Named(),
		},
		Summary: "Runs a linear feedback shift register, and returns its first n symbols, or one period.",
		Help: `With form="connection", as berlekamp_massey gives it, f = 1 + c1 x + ... means
s[j] + c1 s[j-1] + ... = 0. With form="characteristic", f = f0 + f1 x + ... means
f0 s[j] + f1 s[j+1] + ... = 0. In both, the state is how the output begins.

With form="galois", the state is the coefficients of a polynomial, constant first. Each step puts out
the last one and multiplies by x modulo f.`,
		Example: `GF(2)> lfsr(1 + x + x^4, '1000')
'100011110101100'
GF(2)> lfsr(x^2 - x - 1, [0 1], 10, form="characteristic") over GF(7)
'0112351606'
`,
		Explains: true,
		Run:      runLFSR,
	}}
}

func runCRC(c *eval.Call) (eval.Value, error) {
	// With poly= the one unnamed argument is the data.
	source, data := "name", "data"
	if c.Has("poly") {
		if source = "poly"; c.Has("name") {
			data = c.OneOf("name", "data")
		}
	}
	check, err := crc.New(crcParams(c, source))
	if err != nil {
		return nil, err
	}
	if !c.Has(data) {
		return newCRCValue(check), nil
	}
	if word, isWord := c.Value(data).(field.Vec); isWord && word.Field().IsBinary() {
		return crcOfWord(c, check, word)
	}
	message := crcData(c, data)
	if c.Rec() != nil {
		c.Check(data, limit.Check("the number of bits in a long division", 8*len(message), limit.Steps))
		return check.Divide(c.Context(), check.Bits(message), c.Rec())
	}
	return check.Sum(message), nil
}

// crcParams reads the parameters, starting from the named argument: a name, a polynomial or an integer.
func crcParams(c *eval.Call, source string) (p crc.Params) {
	switch given := c.Value(source).(type) {
	case string:
		var err error
		p, err = crc.Lookup(given)
		c.Check(source, err)
		kit.RefuseArguments(c, "a CRC that has a name", "width")
	case eval.Poly:
		g := c.PolyOver(source, field.Binary())
		if p.Width = g.Degree(); c.Has("width") && c.Int("width") != p.Width {
			c.Fail("width", report.Errorf("the generator has degree %d, so that is the width", p.Width))
		}
		p.Poly = g.Truncate(max(p.Width, 0)).Label()
	default:
		if p.Poly = c.BigInt(source); !c.Has("width") {
			c.Fail(source, report.Errorf("a generator given as a number may or may not include its top bit").
				Hint("add width=, or write poly(n) for a number that includes it"))
		}
		// A top bit that is written out has only one meaning.
		if p.Width = c.Int("width"); p.Poly.Sign() > 0 && p.Poly.BitLen() == p.Width+1 {
			p.Poly = new(big.Int).SetBit(p.Poly, p.Width, 0)
		}
	}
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

// crcData reads text, bytes, or a list or word of byte values.
func crcData(c *eval.Call, name string) []byte {
	switch data := c.Value(name).(type) {
	case field.Vec:
		if q, _ := data.Field().SmallSize(); q != 256 {
			c.Fail(name, report.Errorf("a CRC takes a word of bits or of bytes, not one over %s", data.Field()))
		}
		return field.Symbols[uint8](data)
	case eval.List, eval.Range:
		values := c.Ints(name)
		message := make([]byte, len(values))
		for i, value := range values {
			if message[i] = byte(value); int(message[i]) != value {
				c.Fail(name, report.Errorf("a byte is from 0 to 255, not %d", value))
			}
		}
		return message
	}
	return c.Bytes(name)
}

// crcOfWord returns the check bits in the order sent, which for a reflected CRC is from its lowest bit.
func crcOfWord(c *eval.Call, check *crc.CRC, word field.Vec) (field.Vec, error) {
	sum, err := check.Divide(c.Context(), word, c.Rec())
	if err != nil {
		return field.Vec{}, err
	}
	bits := word.Field().NewVec(check.Params().Width)
	for i := range bits.Len() {
		bits.Set(i, field.Label(uint64(sum.Bit(i))))
	}
	if check.Params().ReflectOut {
		return bits, nil
	}
	return bits.Reversed(), nil
}

// crcValue is a record of a CRC's parameters, which prints them in hex as the catalogue does.
type crcValue struct {
	*eval.Record
	params crc.Params
}

func newCRCValue(check *crc.CRC) crcValue {
	p, record := check.Params(), &eval.Record{Name: "CRC"}
	if p.Name != "" {
		record.Add("name", p.Name)
	}
	record.Add("generator", check.Generator()).Add("width", p.Width).Add("poly", p.Poly).Add("init", p.Init)
	record.Add("refin", p.ReflectIn).Add("refout", p.ReflectOut).Add("xorout", p.XorOut)
	return crcValue{record.Add("check", check.Sum([]byte(checkText))), p}
}

// Equal compares the parameters, and not the names.
func (r crcValue) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	theirs, ok := other.(crcValue)
	if !ok {
		return false, eval.Unlike(r, other)
	}
	return r.params.Equal(theirs.params), nil
}

func (r crcValue) Show(*eval.Env) any {
	shown := display.Record{Kind: r.Name}
	for _, m := range r.Members {
		if n, isNumber := m.Value.(*big.Int); isNumber {
			m.Value = fmt.Sprintf("%#x", n)
		}
		shown.Members = append(shown.Members, display.Member{Name: m.Name, Value: m.Value})
	}
	return shown
}

func runLFSR(c *eval.Call) (eval.Value, error) {
	f := c.Ground("f", "state")
	form := map[string]lfsr.Form{"connection": lfsr.Connection, "characteristic": lfsr.Characteristic, "galois": lfsr.Galois}[c.String("form")]
	register, err := lfsr.New(c.PolyOver("f", f), c.WordOver("state", f), form)
	if err != nil {
		return nil, err
	}
	if c.Has("n") {
		return register.Run(c.Context(), c.IntIn("n", 0, limit.Length), c.Rec())
	}
	period, err := register.Period(c.Context())
	if err != nil {
		return nil, err
	}
	if period.Cmp(big.NewInt(limit.Length)) > 0 {
		return nil, report.Errorf("the period is %s, and the longest word has %d symbols", limit.Brief(period), limit.Length).
			Hint("give the number of symbols to put out")
	}
	return register.Run(c.Context(), int(period.Int64()), c.Rec())
}
