package matrixtext

import (
	"math/big"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// noElement is the error for an entry that is no polynomial in a generator.
type noElement struct{}

func (noElement) Error() string { return "not an element" }

// element evaluates a polynomial in the generators of the field, and nothing else.
func (r *reader) element(expr lang.Expr) (field.Elem, error) {
	switch x := expr.(type) {
	case *lang.Paren:
		return r.element(x.X)
	case *lang.Name:
		return r.generatorCalled(x.Name)
	case *lang.Integer:
		if x.Value.Cmp(r.Field.Char()) < 0 {
			return r.Field.FromBigInt(x.Value), nil
		}
	case *lang.Unary:
		if x.Op == lang.Negate {
			y, err := r.element(x.X)
			return r.Field.Neg(y), err
		}
	case *lang.Binary:
		return r.binary(x)
	case *lang.Call:
		return r.gapElement(x)
	}
	return field.Elem{}, noElement{}
}

func (r *reader) binary(x *lang.Binary) (field.Elem, error) {
	f := r.Field
	left, err := r.element(x.X)
	if err != nil {
		return left, err
	}
	if n := integerOf(x.Y); x.Op == lang.Power && n != nil {
		return f.Exp(r.ctx, left, n)
	}
	right, err := r.element(x.Y)
	switch x.Op {
	case lang.Add:
		return f.Add(left, right), err
	case lang.Subtract:
		return f.Sub(left, right), err
	case lang.Multiply, lang.Juxtapose:
		return f.Mul(left, right), err
	}
	return field.Elem{}, noElement{}
}

func integerOf(expr lang.Expr) *big.Int {
	switch x := expr.(type) {
	case *lang.Integer:
		return x.Value
	case *lang.Paren:
		return integerOf(x.X)
	case *lang.Unary:
		if n := integerOf(x.X); n != nil && x.Op == lang.Negate {
			return new(big.Int).Neg(n)
		}
	}
	return nil
}

// gapElement evaluates Z(q), Z(p, m) and ZmodpZObj(n, p).
func (r *reader) gapElement(call *lang.Call) (field.Elem, error) {
	text := strings.ReplaceAll(call.Text(), " ", "")
	if g := r.match(`^Z\((\d+(?:[,^]\d+)?)\)$`, text); g != nil {
		return r.generatorOf(stated{size: strings.Replace(g[1], ",", "^", 1)})
	}
	if g := r.match(`^Zmod[pn]ZObj\(\d+,(\d+)\)$`, text); g != nil {
		_, err := r.resolve(stated{size: g[1], isResidues: true})
		if n := integerOf(call.Args[0].Value); n != nil {
			return r.Field.FromBigInt(n), err
		}
	}
	return field.Elem{}, noElement{}
}

// magmaGenerator ends the name that is given to Magma's F.1, and is the name of $.1.
const magmaGenerator = "_dot_1"

func (r *reader) nameMagmaGenerators(cell string) string {
	if !strings.Contains(cell, ".1") {
		return cell
	}
	return r.pattern(`(?:\$|([A-Za-z]\w*))\.1\b`).ReplaceAllString(cell, "${1}"+magmaGenerator)
}

// generatorCalled returns the element that a name stands for. What the text has
// defined comes first, then the field that it states, and then the current field.
func (r *reader) generatorCalled(name string) (field.Elem, error) {
	fieldName, isMagmas := strings.CutSuffix(name, magmaGenerator)
	if s, ok := r.fields[fieldName]; ok && isMagmas {
		return r.generatorOf(s)
	}
	if s, ok := r.generators[name]; ok {
		return r.generatorOf(s)
	}
	letter := strings.TrimRight(name, decimalDigits)
	if s, ok := r.generators[letter]; ok && r.powersAreNames {
		root, err := r.generatorOf(s)
		exponent, _ := new(big.Int).SetString(name[len(letter):], 10)
		if err != nil {
			return root, err
		}
		return r.Field.Exp(r.ctx, root, exponent)
	}
	if r.Field.IsPrime() {
		return field.Elem{}, noElement{}
	}
	if r.header != nil && (isMagmas || r.match(`^([a-zα-ω]\d*|alpha|omega)$`, name) != nil) {
		return r.borrow(name, *r.header)
	}
	for g := r.Field; !g.IsPrime() && r.Field.Host() == nil; g = g.Base() {
		if name == g.Name() || name == "α" {
			r.doubtOwnGenerator(name)
			return g.Gen(), r.useLetter(name) // a base field's labels are the same in its extension
		}
	}
	// Sage calls the generator of GF(p^m) zm if it is given no name.
	isUsual := name == "w" || name == "ω" || name == "a" && r.Field.Host() == nil || name == "z"+strconv.Itoa(r.Field.Degree())
	if isMagmas || isUsual && r.layout.bracketed {
		return r.borrow(name, stated{size: r.Field.Size().String()})
	}
	return field.Elem{}, noElement{}
}

// borrow takes a name that the text does not define for the generator of s.
func (r *reader) borrow(name string, s stated) (field.Elem, error) {
	r.borrowed = true
	if err := r.useLetter(name); err != nil {
		return field.Elem{}, err
	}
	return r.generatorOf(s)
}

// useLetter refuses a second name once one has been borrowed: both cannot be the generator.
func (r *reader) useLetter(name string) error {
	if name == "α" {
		name = "a"
	}
	if r.borrowed && r.letter != "" && r.letter != name {
		return report.Errorf("the entries have two names in them, and the text says what neither stands for").
			Hint("write them all in terms of the generator of %s", r.Field.Short())
	}
	r.letter = name
	return nil
}

// doubtOwnGenerator warns if rows that look like Sage's or Magma's are read in a
// default field whose generator is not the one that those programs would mean.
func (r *reader) doubtOwnGenerator(name string) {
	f := r.Field
	if r.letter != "" || !r.layout.rowByRow || !f.IsDefault() || f.Size().BitLen() > quickConwayBits {
		return
	}
	if root, err := r.conwayRoot(f.Degree()); err == nil && root != f.Gen() {
		r.warn(report.Errorf("%s is read as the root of %s, but if Sage or Magma printed these rows it is the Conway root, which here is %v",
			name, f.Modulus().PolyText("x"), f.Value(root)).
			Hint("say over GF(%v, %s) for the first, or over GF(%[1]v, conway(%[3]v, %[4]d)) for the second", f.Size(), f.Modulus().PolyText("x"), f.Char(), f.Degree()))
	}
}
