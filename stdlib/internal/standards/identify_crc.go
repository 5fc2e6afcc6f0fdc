package standards

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/crc"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func identifyCRCBuiltin() eval.Builtin {
	return eval.Builtin{
		Name: "identify_crc", Area: kit.AreaCoding,
		Params:  param.List{param.Of("samples", "list of [data, check] pairs"), param.Int("width").Named()},
		Summary: "Finds a CRC from messages and their checks: in the catalogue, or else by solving for its parameters.",
		Help: `The data are as for crc. A check is an integer, or bytes in either order, or a binary word as sent.
One sample can show a wide CRC of the catalogue. Solving takes three of one length, and one a byte longer
to tell init from xorout; a CRC of 8 bits or fewer takes more.

The result lists the fits, the likeliest first, and says what is undetermined and which samples would
settle it. What could be chance is left out. A fit is a CRC, for crc(fit, data), and also has call, order
("low" if a check's first byte is its lowest), free (the bits of init left open) and evidence (b, if random
checks would fit once in 2^b tries).`,
		Example: `GF(2)> identify_crc([[bytes("01030000000a"), bytes("c5cd")], [bytes("1103006b0003"), bytes("7687")]])[0].name
CRC-16/MODBUS
GF(2)> secret = crc(width=16, poly=0x2f15, init=0x1234, refin=true)
GF(2)> identify_crc([[m, crc(secret, m)] for m in ["north", "south", "under", "east"]])
The likeliest is crc(width=16, poly=0x2f15, init=0x1234, refin=true, refout=true, xorout=0x0)
width  poly    init    refin  refout  xorout  order
───────────────────────────────────────────────────
   16  0x2f15  0x1234  true   true    0x0     high
Random checks would fit as well about once in 16384 tries. Another sample would make it surer.`,
		Explains: true,
		Run:      runIdentifyCRC,
	}
}

func runIdentifyCRC(c *eval.Call) (eval.Value, error) {
	pairs := samplePairs(c)
	samples, search := make([]crc.Sample, len(pairs)), crc.Search{Width: kit.PositiveOr0(c, "width")}
	var form checkForm
	for i, pair := range pairs {
		var err error
		var its checkForm
		if samples[i], err = crcMessage(c.Env, pair[0]); err == nil {
			samples[i].Check, its, err = sampleCheck(pair[1])
		}
		if err == nil && i > 0 && its != form {
			err = report.Errorf("its check is %s, but the first is %s", its, form)
		}
		if form = its; err != nil {
			c.Fail("samples", report.Errorf("in sample %d, %v", i, err).Hint("%s", report.HintOf(err)))
		}
	}
	if search.CheckBytes = form.bytes; form.bits > 0 {
		if c.Has("width") && search.Width != form.bits {
			c.Fail("width", report.Errorf("each check is %s, so that is the width", form))
		}
		search.Width, search.CheckBits = form.bits, true
	}
	c.Warn("samples", func() *report.Error { return hexSamples(pairs) })
	found, err := crc.Identify(c.Context(), samples, search, c.Rec())
	if err != nil {
		return nil, err
	}
	return fitsOf(found, form)
}

// samplePairs returns the data and check of each sample. One pair may stand alone.
func samplePairs(c *eval.Call) (pairs []eval.List) {
	isPair := func(v eval.Value) bool {
		list, ok := v.(eval.List)
		return ok && len(list) == 2
	}
	items := kit.ListArg(c, "samples")
	if isPair(items) && !isPair(items[1]) {
		items = eval.List{items}
	}
	for i, item := range items {
		if !isPair(item) {
			c.Fail("samples", report.Errorf("sample %d is %s, and not a pair [data, check]", i, eval.Describe(item)).
				Hint("for packets that end in two bytes of check, write [[p[0..len(p) - 3], p[len(p) - 2..len(p) - 1]] for p in packets]"))
		}
		pairs = append(pairs, item.(eval.List))
	}
	return pairs
}

// A checkForm is the length of a check that was given as bytes or as bits. An integer has neither.
type checkForm struct{ bytes, bits int }

func (f checkForm) String() string {
	switch {
	case f.bytes > 0:
		return fmt.Sprintf("a byte string of length %d", f.bytes)
	case f.bits > 0:
		return fmt.Sprintf("a word of length %d", f.bits)
	}
	return "an integer"
}

// sampleCheck reads a check with its first byte or bit highest.
func sampleCheck(v eval.Value) (*big.Int, checkForm, error) {
	if n, ok := eval.AsInteger(v); ok {
		return n, checkForm{}, nil
	}
	switch v := v.(type) {
	case eval.Bytes:
		if len(v) > 0 {
			return new(big.Int).SetBytes(v), checkForm{bytes: len(v)}, nil
		}
	case field.Vec:
		if v.Len() > 0 && v.Field().IsBinary() {
			return bitsToInteger(v), checkForm{bits: v.Len()}, nil
		}
	}
	return nil, checkForm{}, report.Errorf("the check must be an integer, some bytes or a binary word, not %s", eval.Describe(v)).
		Hint(`write 0x4b37, or bytes("374b") for its bytes as they were sent`)
}

// hexSamples doubts data that are text, if one of them looks like hex digits.
func hexSamples(pairs []eval.List) *report.Error {
	for i, pair := range pairs {
		text, _ := pair[0].(string)
		if data, ok := hexLooking(text); ok {
			return report.Errorf("the data of sample %d are text, of %d characters; as hex digits they are %d bytes", i, len(text), len(data)).
				Hint("%s", hexHint(text, data))
		}
	}
	return nil
}

// crcFits is what identify_crc returns: a table of CRCs, and notes on what is left in doubt.
type crcFits struct {
	*kit.ResultTable
	fits  []crcValue
	notes []string
}

func newCRCFits(fits []crcValue, notes []string) crcFits {
	return crcFits{&kit.ResultTable{
		Name: "table of CRCs", Columns: []string{"name", "width", "poly", "init", "refin", "refout", "xorout", "order"},
		Count: len(fits), Record: func(i int) *eval.Record { return fits[i].Record },
	}, fits, notes}
}

func fitsOf(found crc.Identification, form checkForm) (eval.Value, error) {
	var fits []crcValue
	for _, fit := range found.Fits {
		check, err := crc.New(fit.Params)
		if err != nil {
			return nil, err
		}
		order := "high"
		if fit.Swapped {
			order = "low"
		}
		fits = append(fits, newCRCValue(check).with([]eval.Member{
			{Name: "name", Value: fit.Name}, {Name: "order", Value: order}, {Name: "free", Value: fit.Free},
			{Name: "evidence", Value: int(math.Floor(fit.Evidence))}, {Name: "call", Value: fit.Call()},
		}))
	}
	if len(fits) > 0 && found.Fits[0].Swapped {
		note := "The checks are sent with their lowest byte first."
		if form.bytes == 0 {
			note = "Each check is the CRC with its bytes swapped: they were sent with the lowest first."
		}
		found.Notes = slices.Insert(found.Notes, 0, note)
	}
	return newCRCFits(fits, found.Notes), nil
}

func (t crcFits) At(i int) eval.Value { return t.fits[i] }

func (t crcFits) AttrNames() []string { return append(slices.Clip(t.ResultTable.AttrNames()), "notes") }

func (t crcFits) Attr(e *eval.Env, name string) (eval.Value, error) {
	if name == "notes" {
		return t.notes, nil
	}
	return t.ResultTable.Attr(e, name)
}

func (t crcFits) Show(e *eval.Env) any {
	var lines display.Lines
	if len(t.fits) > 0 {
		columns := t.Columns
		if t.fits[0].check.Params().Name == "" {
			columns = columns[1:]
		}
		row := func(i int) []any {
			return eval.ListOf(columns, func(name string) any { return t.fits[i].shown(e, name) })
		}
		lines = display.Lines{"The likeliest is " + t.fits[0].check.Params().Call(), display.Table{Header: eval.Adopt(columns, "").(eval.List), Len: len(t.fits), Row: row}}
	}
	for _, note := range t.notes {
		lines = append(lines, note)
	}
	return lines
}
