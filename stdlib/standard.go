package stdlib

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/algebra/standard"
	"gfrepl/eval"
	"gfrepl/eval/param"
)

func standardBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "standard", Area: areaCodes,
		Params: param.List{
			param.String("name"), param.Int("n").Optional(), param.Int("k").Optional(),
			param.Int("version").Named(), param.Of("level", "letter or integer").Named(), param.Of("size", "integer or string").Named(),
			param.Int("depth").Named(), param.Choice("basis", string(standard.Dual), string(standard.Conventional)).Named(), param.Bool("tail").Named(),
		},
		Summary: "Makes the code of a real standard, which prints the call that it equals.",
		Help: `  "qr"           version= and level= for a whole symbol, or n and k for one block
  "qr-format"    the 15 format bits, with their mask
  "qr-version"   the 18 version bits
  "datamatrix"   size=10 or size="8x32" for a whole symbol, or n and k for one block
  "pdf417"       two of n, k and level=
  "ccsds"        (255, 223), or another n and k; depth=, and basis="dual" unless "conventional"
  "dvb"          (204, 188), or another n or k
  "pocsag"       32 bits with their parity bit
  "nasa"         the convolutional code (171, 133); tail=

encode and decode use the standard's own words, in the order sent, with any mask, basis and
interleaving. A word may be a list or bytes. The words of the binary standards may also be integers,
first bit highest, and the results are then integers too.

S.code is the code of a block, and S.call the text that makes it. S.blocks lists the codes of all
the blocks, and S.positions where each lies in a word. S.mask is added to every codeword.`,
		Example: `GF(2)> standard("dvb")
DVB: [204, 188] code over GF(256)
  equals:     rs(204, 188, first=0, root=GF(256, 0x11d)(2), order="high", systematic=true) over GF(256, 0x11d)
  word order: as sent: highest power first, message then parity
  corrects:   t = 8
GF(2)> encode(standard("datamatrix", size=10), [142, 164, 186])
[142 164 186 114 25 5 88 102]
(over GF(256, x^8 + x^5 + x^3 + x^2 + 1, notation="int"))
GF(2)> encode(standard("qr-format"), 8) == 0x77c4
true
`,
		Run: runStandard,
	}, {
		Name: "identify_rs", Area: areaCodes,
		Params:  param.List{param.Items("samples"), param.Int("q").Optional()},
		Summary: "Finds the modulus, first root, step and word order of a Reed-Solomon code from a few of its codewords.",
		Help: `The samples are undamaged words of one length: lists of integers, bytes or words. Without q, every
modulus is tried for each GF(2^m) from the least that holds them up to GF(256), with the CCSDS dual basis
too, and then the nearby primes.

The result is a table of the codes of least dimension that fit, the likeliest first. Each row has modulus,
first, step, order, n, k, basis, call and code; the zeros are (primitive^step)^j from j = first.
A word read backwards has the inverse zeros, so each code fits in both orders: the order that is right
has the message at the highest powers. Fits that could be chance are left out.`,
		Example: `GF(2)> identify_rs([[142, 164, 186, 114, 25, 5, 88, 102]])
The likeliest is rs(8, 3, first=1, root=GF(256, 0x12d)(2), order="high", systematic=true) over GF(256, 0x12d)
field                               first  step  order  n  k
────────────────────────────────────────────────────────────
GF(256, x^8 + x^5 + x^3 + x^2 + 1)      1     1  high   8  3
GF(256, x^8 + x^5 + x^3 + x^2 + 1)    250     1  low    8  3
`,
		Explains: true,
		Run:      runIdentify,
	}}
}

func runStandard(c *eval.Call) (eval.Value, error) {
	name, err := standard.Lookup(c.String("name"))
	c.Check("name", err)
	if name == standard.NASA {
		refuseArguments(c, "the NASA convolutional code", "n", "k", "version", "level", "size", "depth", "basis")
		made, err := standard.NASACode(convolutional.Options{Tail: boolArg(c, "tail", false)})
		return convolutionalValue{made, "NASA"}, err
	}
	refuseArguments(c, "a block code", "tail")
	positive := func(name string) int {
		if !c.Has(name) {
			return 0
		}
		return c.IntIn(name, 1, math.MaxInt32)
	}
	text := func(name string) string {
		if !c.Has(name) {
			return ""
		} else if eval.IsInteger(c.Value(name)) {
			return strconv.Itoa(c.Int(name))
		}
		return c.String(name)
	}
	return newStandardValue(c.Env, name, standard.Options{
		N: positive("n"), K: positive("k"), Version: positive("version"), Depth: positive("depth"),
		Level: text("level"), Size: text("size"), Basis: standard.Basis(text("basis")),
	})
}

func (v standardValue) encode(c *eval.Call) (eval.Value, error) {
	message, _, asInteger := v.wordArg(c, "m", v.Dim())
	word, err := v.Encode(c.Context(), message, c.Rec())
	if err != nil || !asInteger {
		return word, err
	}
	return bitsToInteger(word), nil
}

func (v standardValue) decode(c *eval.Call) (eval.Value, error) {
	refuseArguments(c, "a standard's words; decode(S.code, ...) takes it", "syndromes")
	word, erased, asInteger := v.wordArg(c, "r", v.Len())
	opt := decodeOptions(c)
	opt.Erasures = slices.Concat(opt.Erasures, erased)
	result, err := v.Decode(c.Context(), word, opt, c.Rec())
	decoded := &decodedValue{v.codes()[0], result}
	if err != nil || !asInteger || !result.OK {
		return decoded, err
	}
	record := decoded.record(c.Env)
	for i, member := range record.Members {
		if word, isWord := member.Value.(field.Vec); isWord {
			record.Members[i].Value = bitsToInteger(word)
		}
	}
	return record, nil
}

// wordArg reads a word or a message, and reports whether it was written as an integer.
func (v standardValue) wordArg(c *eval.Call, name string, length int) (word field.Vec, erasures []int, asInteger bool) {
	if erased, ok := c.Value(name).(eval.Erased); ok {
		word, _, err := v.toWord(c.Env, erased.Word, length)
		c.Check(name, err)
		return word, erased.Positions, false
	}
	word, asInteger, err := v.toWord(c.Env, c.Value(name), length)
	c.Check(name, err)
	return word, nil, asInteger
}

func (v standardValue) toWord(e *eval.Env, value eval.Value, length int) (word field.Vec, asInteger bool, err error) {
	n, isInteger := eval.AsInteger(value)
	if !isInteger || !v.Field().IsBinary() {
		word, err = e.ToWord(value, v.Field())
		return word, false, err
	}
	if n.Sign() < 0 || n.BitLen() > length {
		return word, true, report.Errorf("%s is not a number of %d bits", e.Brief(value), length)
	}
	word = v.Field().NewVec(length)
	for i := range length {
		word.Set(i, field.Label(uint64(n.Bit(length-1-i))))
	}
	return word, true, nil
}

// bitsToInteger reads a binary word with its first bit highest.
func bitsToInteger(word field.Vec) *big.Int { return word.Reversed().Label().Big() }

func (v standardValue) link(c *eval.Call) testedLink {
	return blockLink(c, v.Standard, fmt.Sprintf("%s [%d, %d]", v.Title(), v.Len(), v.Dim()))
}

func runIdentify(c *eval.Call) (eval.Value, error) {
	q := 0
	if c.Has("q") {
		q = c.IntIn("q", 2, math.MaxInt32)
	}
	fits, err := standard.Identify(c.Context(), sampleLabels(c), q, c.Rec())
	if err != nil {
		return nil, err
	}
	table := &resultTable{kind: "table of fits", columns: []string{"field", "first", "step", "order", "n", "k"}, count: len(fits)}
	table.record = func(i int) *eval.Record { return fitRecord(fits[i]) }
	if len(fits) == 0 {
		table.title = "No Reed-Solomon code fits better than chance would. More samples may help, if they are whole and undamaged."
		return table, nil
	}
	if table.title = report.Prose("The likeliest is {}", fits[0].Call(fits[0].N, fits[0].K)); fits[0].DualBasis {
		table.columns = append(table.columns, "basis")
	}
	return table, nil
}

// sampleLabels reads the samples as integers, since the field that a word came with may be the wrong one.
func sampleLabels(c *eval.Call) [][]int {
	items := c.Items("samples")
	if len(items) > 0 && (eval.IsInteger(items[0]) || eval.Kind(items[0]) == "element") {
		items = eval.List{items}
	}
	samples := make([][]int, len(items))
	for i, item := range items {
		symbols, err := c.ToList(item)
		c.Check("samples", err)
		for _, symbol := range symbols {
			if x, isElement := symbol.(field.Value); isElement {
				symbol = eval.Adopt(x.Elem.Big(), "")
			}
			label, err := eval.ToInt(symbol)
			c.Check("samples", err)
			samples[i] = append(samples[i], label)
		}
	}
	return samples
}

func fitRecord(fit standard.Fit) *eval.Record {
	order, basis := "low", standard.Conventional
	if fit.HighFirst {
		order = "high"
	}
	if fit.DualBasis {
		basis = standard.Dual
	}
	record := (&eval.Record{Name: "fit"}).Add("field", fit.Field)
	if !fit.Field.IsPrime() {
		record.Add("modulus", poly.New(fit.Field.Modulus()))
	}
	record.Add("primitive", fit.Primitive.Big()).Add("first", fit.First).Add("step", fit.Step).Add("order", order)
	record.Add("n", fit.N).Add("k", fit.K).Add("basis", string(basis)).Add("call", fit.Call(fit.N, fit.K))
	record.Members = append(record.Members, eval.Member{Name: "code", Compute: func(e *eval.Env) (eval.Value, error) {
		return asCode(fit.Code(e.Context(), fit.N, fit.K))
	}})
	return record
}
