package store

import (
	"context"
	"encoding/hex"
	"math"
	"math/big"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// A decoder reads a body line by line, and each line word by word. Its first
// error sticks, and what is read after it is zero.
type decoder struct {
	ctx    context.Context
	make   Make
	text   string // the lines not yet begun
	words  string // the rest of this line
	number int    // of this line
	fields []*field.Field
	values int
	bits   float64 // that the words and matrices take in memory
	err    error
}

// Decode returns the value in a file, whose lines end in "\n".
func Decode(ctx context.Context, text string, make Make) (eval.Value, error) {
	body, err := unframe(text)
	if err != nil {
		return nil, err
	}
	d := decoder{ctx: ctx, make: make, text: body, number: 1}
	for d.err == nil && strings.HasPrefix(d.text, "define ") {
		d.nextLine()
		d.define()
	}
	v := d.value(0)
	if d.endLine(); d.text != "" {
		d.fail("a file holds exactly one value")
	}
	if refusal, ok := d.err.(*report.Error); ok {
		if strings.HasPrefix(text, secretHeader) { // the cause might quote the secret
			return nil, report.Errorf("line %d: this is not a valid secret key", d.number)
		}
		return nil, report.Errorf("line %d: %s", d.number, refusal.Cause).Hint("%s", report.HintOf(refusal))
	}
	if d.err != nil {
		return nil, d.err
	}
	return v, nil
}

// check keeps err if it is the first, and reports whether there has been none.
func (d *decoder) check(err error) bool {
	if d.err == nil {
		d.err = err
	}
	return d.err == nil
}

func (d *decoder) fail(format string, args ...any) { d.check(report.Errorf(format, args...)) }

func (d *decoder) endLine() {
	if d.words != "" {
		d.fail("%q is not expected here", eval.Clip(d.words))
	}
}

func (d *decoder) nextLine() {
	if d.endLine(); d.text == "" {
		d.fail("the value is not complete")
	}
	if d.check(d.ctx.Err()) {
		d.words, d.text, _ = strings.Cut(d.text, "\n")
		d.number++
	}
}

func (d *decoder) word() (word string) {
	word, d.words, _ = strings.Cut(d.words, " ")
	return word
}

func (d *decoder) rest() (rest string) {
	rest, d.words = d.words, ""
	return rest
}

// count reads a number from 0 to most.
func (d *decoder) count(what string, most int) int {
	n := d.integer(d.word())
	if n.Sign() < 0 {
		d.fail("%s is negative", what)
	}
	if !d.check(limit.CheckBig(what, n, most)) {
		return 0
	}
	return int(n.Int64())
}

// short reads a few decimal digits, which is what most integers are.
func short(word string) (int, bool) {
	n, err := strconv.ParseUint(word, 10, strconv.IntSize-2)
	return int(n), err == nil && len(word) <= decimalDigits
}

const decimalDigits = 20 // of the largest 64-bit number

func (d *decoder) integer(word string) *big.Int {
	size := strings.TrimPrefix(word, "-")
	base, longest := 10, decimalDigits
	if digits, ok := strings.CutPrefix(size, "0x"); ok {
		size, base, longest = digits, 16, limit.IntegerBits/digitBits
	}
	n := new(big.Int)
	if size == "" || len(size) > longest || strings.Trim(size, hexDigits[:base]) != "" {
		d.fail("%q is not an integer that the format allows", eval.Clip(word))
		return n
	}
	if limb, err := strconv.ParseUint(size, base, 64); err == nil {
		n.SetUint64(limb)
	} else {
		n.SetString(size, base)
	}
	if word[0] == '-' {
		n.Neg(n)
	}
	return n
}

func (d *decoder) ratio() *big.Rat {
	numerator, denominator := d.integer(d.word()), d.integer(d.word())
	if denominator.Sign() <= 0 {
		d.fail("a denominator must be positive")
		return new(big.Rat)
	}
	return new(big.Rat).SetFrac(numerator, denominator)
}

func (d *decoder) string(quoted string) string {
	text, err := strconv.Unquote(quoted)
	if err != nil || quoted[0] != '"' {
		d.fail("%q is not a string in double quotes", eval.Clip(quoted))
	}
	return text
}

func (d *decoder) name(quoted string) string {
	name := d.string(quoted)
	if !IsName(name) {
		d.fail("%q is not a name", eval.Clip(name))
	}
	return name
}

func (d *decoder) value(depth int) eval.Value {
	if d.values++; depth > eval.MaxNesting {
		d.check(errNesting())
	}
	d.check(limit.Check("the number of values", d.values, mostValues))
	if d.nextLine(); d.err != nil {
		return nil
	}
	switch kind := d.word(); kind {
	case "boolean":
		word := d.word()
		if word != "true" && word != "false" {
			d.fail("%q is neither true nor false", eval.Clip(word))
		}
		return word == "true"
	case "integer":
		word := d.word()
		if n, ok := short(word); ok {
			return n
		}
		return eval.Adopt(d.integer(word), "")
	case "fraction":
		return eval.Adopt(d.ratio(), "")
	case "decimal":
		return eval.Decimal{Rat: d.ratio()}
	case "approximate":
		x, err := strconv.ParseFloat(d.word(), 64)
		if err != nil || math.IsInf(x, 0) || math.IsNaN(x) {
			d.fail("this is not a finite number")
		}
		return x
	case "real":
		return d.real()
	case "string":
		return d.string(d.rest())
	case "bytes":
		b, err := hex.DecodeString(d.rest())
		if err != nil {
			d.fail("bytes are written as pairs of hexadecimal digits")
		}
		return eval.Bytes(b)
	case "range":
		return d.integerRange()
	case "list", "erased", "object":
		return d.compound(kind, depth)
	case "field", "element", "polynomial", "word", "matrix":
		return d.algebraic(kind, d.field(d.word()))
	default:
		d.fail("there is no kind of value called %q", eval.Clip(kind))
		return nil
	}
}

func (d *decoder) real() eval.Value {
	x, err := strconv.ParseFloat(d.word(), 64)
	if err != nil || math.IsNaN(x) {
		d.fail("this is not a number")
		return nil
	}
	v, err := eval.FromFormula(d.ctx, x, d.rest())
	d.check(err)
	return v
}

func (d *decoder) integerRange() eval.Value {
	first, step, count := d.integer(d.word()), d.integer(d.word()), d.count("the length of the range", math.MaxInt)
	last := big.NewInt(int64(max(count-1, 0)))
	last.Add(last.Mul(last, step), first)
	for _, n := range []*big.Int{first, step, last} {
		if _, fits := eval.Adopt(n, "").(int); !fits {
			d.fail("the range runs beyond the integers that a range can hold")
		}
	}
	if step.Sign() == 0 && count > 1 {
		d.fail("the step of a range cannot be 0")
	}
	return eval.Range{First: int(first.Int64()), Step: int(step.Int64()), Count: count}
}

func (d *decoder) compound(kind string, depth int) eval.Value {
	object := Object{Parts: eval.List{}}
	if kind == "object" {
		object.Kind = d.word()
	}
	for n := d.count("the number of items", limit.Items); n > 0 && d.err == nil; n-- {
		object.Parts = append(object.Parts, d.value(depth+1))
	}
	switch {
	case d.err != nil:
		return nil
	case kind == "list":
		return object.Parts
	case kind == "erased":
		return d.erased(object.Parts)
	}
	v, err := d.make(object)
	d.check(err)
	return v
}

func (d *decoder) erased(parts eval.List) eval.Value {
	r := Reader(parts)
	w, positions := Part[field.Vec](r), Parts[int](r)
	if !d.check(r.Done()) {
		return nil
	}
	for i, at := range positions {
		if at < 0 || at >= w.Len() || i > 0 && at <= positions[i-1] || !w.At(at).IsZero() {
			d.fail("erasures are positions of zeros in the word, in ascending order")
			return nil
		}
	}
	return eval.WithErasures(w, positions)
}

func (d *decoder) algebraic(kind string, f *field.Field) eval.Value {
	switch kind {
	case "field":
		return f
	case "element":
		word := d.word()
		if n, ok := short(word); ok && (!f.Size().IsInt64() || int64(n) < f.Size().Int64()) {
			return f.Value(field.Label(uint64(n)))
		}
		e, err := f.FromLabel(d.integer(word))
		d.check(err)
		return f.Value(e)
	case "polynomial":
		n, variable := d.count("the number of coefficients", limit.Degree+1), d.name(d.word())
		return eval.Poly{Poly: poly.New(d.symbolLine(f, n)), Var: variable}
	case "word":
		return d.symbolLine(f, d.count("the length", limit.Length))
	}
	rows, cols := d.count("the number of rows", limit.Length), d.count("the number of columns", limit.Length)
	if !d.claim(f, rows, cols) {
		return nil
	}
	m, err := matrix.New(f, rows, cols)
	for i := 0; d.check(err) && cols > 0 && i < rows; i++ {
		d.nextLine()
		err = parseSymbols(m.Row(i), d.rest())
	}
	return m
}

// claim reports whether the text can hold so many symbols, and memory too.
func (d *decoder) claim(f *field.Field, rows, cols int) bool {
	if float64(rows)*float64(textLength(f, cols)) > float64(len(d.text)) {
		d.fail("the file is too short for %d rows of %d symbols", rows, cols)
	}
	// Hexadecimal takes twice the packed size, so what save wrote is well within this.
	d.bits += float64(rows) * float64(cols) * float64(f.Width())
	return d.check(limit.CheckBytes("the symbols", d.bits, 1))
}

// symbolLine reads a word from the next line, which an empty word does not have.
func (d *decoder) symbolLine(f *field.Field, n int) field.Vec {
	if n == 0 || !d.claim(f, 1, n) {
		return f.NewVec(0)
	}
	d.nextLine()
	v := f.NewVec(n)
	d.check(parseSymbols(v, d.rest()))
	return v
}
