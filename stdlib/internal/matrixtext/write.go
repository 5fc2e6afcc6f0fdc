package matrixtext

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// A Kind is what the rows of a Value stand for.
type Kind string

// The kinds of value.
const (
	Matrix     Kind = "matrix"
	Word       Kind = "word"       // one row
	Polynomial Kind = "polynomial" // one row of coefficients, the constant first
	Code       Kind = "code"       // its generator matrix
)

// A Value is what Write writes.
type Value struct {
	Kind Kind
	Rows *matrix.Matrix
	// Name is the variable that another program is to give it. If "", it is written as an expression.
	Name string
}

// Formats lists what Write writes.
func Formats() (names []string) {
	for _, f := range formats() {
		if f.write != nil {
			names = append(names, f.name)
		}
	}
	return names
}

type writer struct {
	Value
	ctx    context.Context
	field  *field.Field
	format string
	text   strings.Builder
	named  bool // Name has been written
}

// Write returns v in one of the Formats. Read takes the text back to v.Rows.
func Write(ctx context.Context, name string, v Value) (string, error) {
	w := &writer{Value: v, ctx: ctx, field: v.Rows.Field(), format: name}
	all := formats()
	i := slices.IndexFunc(all, func(f format) bool { return f.name == name && f.write != nil })
	if i < 0 {
		return "", report.Errorf("a %s cannot be written as %q", v.Kind, name).Hint("its formats are %s", strings.Join(Formats(), ", "))
	}
	if err := all[i].write(w); err != nil {
		return "", err
	}
	return w.finish()
}

func (w *writer) finish() (string, error) {
	if w.Name != "" && !w.named {
		return "", report.Errorf("%q has no place for a name", w.format).Hint("leave name= out")
	}
	if w.text.Len() > limit.Bytes {
		return "", report.Errorf("the text would take more than the limit of %d MB", limit.Bytes>>20).Hint("save(v, path) is more compact")
	}
	return w.text.String(), w.ctx.Err()
}

// ok reports whether to go on writing.
func (w *writer) ok() bool { return w.text.Len() <= limit.Bytes && w.ctx.Err() == nil }

func (w *writer) printf(format string, args ...any) {
	if w.text.Len() <= limit.Bytes {
		fmt.Fprintf(&w.text, format, args...)
	}
}

// assign starts the statement that names the value, if it is to have a name.
func (w *writer) assign(sign string) {
	if w.named = true; w.Name != "" {
		w.printf("%s %s ", w.Name, sign)
	}
}

func (w *writer) isEmpty() bool { return w.Rows.Rows() == 0 || w.Rows.Cols() == 0 }

func (w *writer) isRow() bool { return w.Kind == Word || w.Kind == Polynomial }

func (w *writer) errCannotHold() error {
	what := string(w.Kind)
	if w.isEmpty() {
		what = "matrix with no entries"
	}
	return report.Errorf("%q cannot hold a %s", w.format, what).Hint(`"gap", "magma", "sage" and "numpy" can`)
}

// size writes the size of the field as other programs read it.
func (w *writer) size() string {
	if w.field.IsPrime() {
		return w.field.Size().String()
	}
	return fmt.Sprintf("%v^%d", w.field.Char(), w.field.Degree())
}

// remembering returns spell with a memory, for a field that is small enough for its elements to recur.
func (w *writer) remembering(spell func(field.Elem) string) func(field.Elem) string {
	q, small := w.field.SmallSize()
	if !small || q > mostKnown || q > w.Rows.Rows()*w.Rows.Cols() {
		return spell
	}
	spelled := make([]string, q)
	return func(x field.Elem) string {
		text := &spelled[x.Uint64()]
		if *text == "" {
			*text = spell(x)
		}
		return *text
	}
}

// entries writes each row between open and close, with between after all but the last.
func (w *writer) entries(open, separator, close, between string, spell func(field.Elem) string) {
	const pollEvery = 64
	spell = w.remembering(spell)
	for i := 0; i < w.Rows.Rows() && w.ok(); i++ {
		if i > 0 {
			w.text.WriteString(between)
		}
		w.text.WriteString(open)
		for j, row := 0, w.Rows.Row(i); j < row.Len() && (j%pollEvery > 0 || w.ok()); j++ {
			if j > 0 {
				w.text.WriteString(separator)
			}
			w.text.WriteString(spell(row.At(j)))
		}
		w.text.WriteString(close)
	}
}

// list writes a list of entries, or a list of rows, with a comment inside it unless that is "".
func (w *writer) list(comment string, spell func(field.Elem) string) {
	open, close := "[", "]"
	if w.isRow() {
		open, close = "", ""
	}
	if w.printf("["); comment != "" || !w.isRow() {
		w.printf("%s\n  ", comment)
	}
	w.entries(open, ", ", close, ",\n  ", spell)
	if comment != "" || !w.isRow() {
		w.printf("\n")
	}
	w.printf("]")
}

func label(x field.Elem) string {
	if isShort(x) {
		return strconv.FormatUint(x.Uint64(), 10)
	}
	return x.Big().String()
}

func isShort(x field.Elem) bool { return x == field.Label(x.Uint64()) }

// fieldComment states the field of the labels as gfrepl reads it, modulus and all.
func (w *writer) fieldComment() string {
	if f := w.field; f.Base().IsPrime() && !f.IsPrime() {
		return "Field: " + fieldText(poly.New(f.Modulus()))
	}
	return "Field: " + w.field.Plain().String()
}

// A basis writes the elements of an extension field in terms of one root over the prime field.
type basis struct {
	modulus poly.Poly
	coords  func(field.Elem) field.Vec
	log     func(field.Elem) int // nil unless the root is primitive and the field has tables
}

func (w *writer) ownBasis() (basis, error) {
	root, modulus, err := absoluteGenerator(w.ctx, w.field)
	if err != nil {
		return basis{}, err
	}
	return w.basisOf(root, modulus)
}

func (w *writer) conwayBasis() (basis, error) {
	root, err := conwayRootOf(w.ctx, w.field)
	if err != nil {
		return basis{}, err
	}
	modulus, err := minimalPolynomial(w.ctx, w.field, root)
	if err != nil {
		return basis{}, err
	}
	return w.basisOf(root, modulus)
}

func (w *writer) basisOf(root field.Elem, modulus poly.Poly) (basis, error) {
	f := w.field
	b := basis{modulus: modulus, coords: f.Digits}
	if tables := f.Tables(); tables != nil {
		units := new(big.Int).Sub(f.Size(), big.NewInt(1))
		if inverse := new(big.Int).ModInverse(big.NewInt(int64(tables.Log[root.Uint64()])), units); inverse != nil {
			b.log = func(x field.Elem) int { return int(int64(tables.Log[x.Uint64()]) * inverse.Int64() % units.Int64()) }
		}
	}
	if root == f.Gen() && f.Base().IsPrime() {
		return b, nil
	}
	powers := make([]field.Vec, f.Degree())
	for i, x := 0, field.One(); i < len(powers); i, x = i+1, f.Mul(x, root) {
		powers[i] = f.Digits(x)
	}
	toCoords, err := matrix.Inverse(w.ctx, matrix.FromRows(f.PrimeField(), f.Degree(), powers), nil)
	b.coords = func(x field.Elem) field.Vec { return toCoords.VecMul(f.Digits(x)) }
	return b, err
}

// speller returns how to write an element in terms of the root, which has that name.
func (b basis) speller(name string) func(field.Elem) string {
	return func(x field.Elem) string {
		if b.log == nil || x.IsZero() {
			return polynomialText(b.coords(x), name)
		}
		return power(name, b.log(x))
	}
}

func power(name string, exponent int) string {
	switch exponent {
	case 0:
		return "1"
	case 1:
		return name
	}
	return name + "^" + strconv.Itoa(exponent)
}

// polynomialText writes a polynomial over a prime field with the signs that other programs need: 2*x^3 + 1.
func polynomialText(coeffs field.Vec, name string) string {
	var terms []string
	for _, i := range slices.Backward(coeffs.Support()) {
		switch c := coeffs.At(i); {
		case i == 0:
			terms = append(terms, label(c))
		case c.IsOne():
			terms = append(terms, power(name, i))
		default:
			terms = append(terms, label(c)+"*"+power(name, i))
		}
	}
	if terms == nil {
		return "0"
	}
	return strings.Join(terms, " + ")
}
