package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A polynomial is dense, so c·x^n as a value costs time and memory in proportion to n, and a
// sum of n of them n^2. Inside a sum, a monomial is therefore only its coefficient and degree,
// and is added in place. As in scalar.go, what reports false has had no effect.

// A factor is a monomial apart from its degree.
type factor struct {
	field.Value
	variable string
}

// sparse is embedded in the nodes that can give a monomial.
type sparse struct {
	// keepsTerms is set if whatever evaluates the node can take one.
	keepsTerms bool
}

func (s *sparse) keepTerms() { s.keepsTerms = true }

// asTerm returns n, which may now give a monomial.
func asTerm(n node) node {
	if s, ok := bare(n).(interface{ keepTerms() }); ok {
		s.keepTerms()
	}
	return n
}

// result returns c as the node may give it.
func (s *sparse) result(in *Interp, x lang.Expr, c cell) (cell, error) {
	if c.tag < monomial || c.tag == monomial && s.keepsTerms {
		return c, nil
	}
	v, err := in.dense(c)
	return in.settle(x, v, err)
}

// dense returns any cell as a value.
func (in *Interp) dense(c cell) (Value, error) {
	if c.tag != monomial {
		return in.box(c), nil
	}
	m := c.ref.(*factor)
	var p Value = Poly{Poly: poly.Monomial(m.Field, m.Elem, c.int()), Var: m.variable}
	return p, in.Charge(p)
}

// A letter is the indeterminate that was last read, as a value and as a factor.
type letter struct {
	value Value
	unit  *factor
}

// indeterminate returns the polynomial of that name over the current field.
func (in *Interp) indeterminate(name string) Value {
	f := in.Current
	if last := in.letter.unit; last != nil && last.Field == f && last.variable == name {
		return in.letter.value
	}
	var x Value = Poly{Poly: poly.X(f), Var: name}
	if f.Indeterminate(name) == name { // else a sum would rename it
		in.letter = letter{x, &factor{f.Value(field.One()), name}}
	}
	return x
}

// monomial returns c as a factor and a degree, or else a nil factor.
func (in *Interp) monomial(c cell) (*factor, int) {
	m, degree := in.letter.unit, 1
	if c.tag == monomial {
		m, degree = c.ref.(*factor), c.int()
	} else if !value.Is[Poly](c.ref) || !value.SameBox(c.ref, in.letter.value) {
		return nil, 0
	}
	if !in.suitsOver(m.Field) {
		return nil, 0
	}
	return m, degree
}

func monomialCell(m *factor, degree int) (cell, bool) {
	return cell{m, uint64(degree), monomial}, degree >= 0 && value.FitsWord(m.Field, degree+1)
}

// raiseTerm returns base^n, where base is a power of an indeterminate.
func (in *Interp) raiseTerm(base cell, n int) (cell, bool) {
	if m, degree := in.monomial(base); m != nil && m.Elem.IsOne() && degree == 1 && n+1 > 0 {
		return monomialCell(m, n)
	}
	return cell{}, false
}

// coefficient returns a number, or an element of f or a subfield, in f. It may hold a doubt, as arithmetic would.
func (in *Interp) coefficient(c cell, x lang.Expr, f *field.Field) (field.Elem, bool) {
	g, label := in.ownElement(c)
	if g == f {
		return label, true
	}
	if c.tag == plainInt {
		if label, ok := in.multipleOfOne(c, f); ok {
			return label, true
		}
	}
	if g == nil && !c.isInt() && !value.IsNumber(c.ref) || g != nil && (!f.Contains(g) || g.Degree() == f.Degree()) {
		return label, false
	}
	label, err := in.ToElem(Operand{Value: in.box(c), Expr: x}, f)
	return label, err == nil
}

// operateTerms returns x op y, where that is a monomial or adds one to a polynomial.
func (in *Interp) operateTerms(l *link, x, y cell) (c cell, ok bool, err error) {
	switch l.op {
	case lang.Multiply:
		if m, degree := in.monomial(y); m != nil {
			c, ok = in.timesTerm(m, degree, x, l.X)
		} else if m, degree := in.monomial(x); m != nil {
			c, ok = in.timesTerm(m, degree, y, l.Y)
		}
	case lang.Add, lang.Subtract:
		if x.tag >= monomial || y.tag == monomial {
			return in.plusTerm(l, x, y)
		}
	}
	return c, ok, nil
}

func (in *Interp) timesTerm(m *factor, degree int, other cell, source lang.Expr) (cell, bool) {
	var c field.Elem
	var ok bool
	if k, more := in.monomial(other); k != nil {
		c, ok, degree = k.Elem, k.Field == m.Field && k.variable == m.variable, degree+more
	} else {
		c, ok = in.coefficient(other, source, m.Field)
	}
	if !ok {
		return cell{}, false
	}
	if !c.IsOne() {
		m = &factor{m.Field.Value(m.Field.Mul(m.Elem, c)), m.variable}
	}
	return monomialCell(m, degree)
}

func (in *Interp) plusTerm(l *link, x, y cell) (_ cell, ok bool, err error) {
	var few [2]term
	terms := few[:1]
	p, isPoly := x.ref.(Poly)
	if x.tag == monomial {
		m := x.ref.(*factor)
		p, terms = Poly{Poly: poly.Zero(m.Field), Var: m.variable}, append(terms, term{coefficient: m.Elem, degree: x.int()})
	} else if !isPoly {
		return cell{}, false, nil
	}
	if terms[0], ok = in.termOf(&p, l, y); !ok {
		return cell{}, false, nil
	}
	err = in.addTerms(&p, x.tag == partialSum, terms...)
	return cell{ref: p, tag: partialSum}, true, err
}

// A term is coefficient·x^degree, or coefficient·whole if there is a whole.
type term struct {
	coefficient field.Elem
	degree      int // of the whole too
	whole       *poly.Poly
}

// termOf returns what a link, whose right side is c, adds to p, if that keeps p's field and indeterminate.
func (in *Interp) termOf(p *Poly, l *link, c cell) (t term, ok bool) {
	f := p.Field()
	if m, degree := in.monomial(c); m != nil {
		t, ok = term{coefficient: m.Elem, degree: degree}, m.Field == f && m.variable == p.Var
	} else if q, isPoly := c.ref.(Poly); isPoly {
		const longest = 1 << 16 // bits in a step that needs no poll
		t = term{field.One(), q.Degree(), new(q.Poly)}
		ok = q.Field() == f && q.Var == p.Var && value.Variable(*p) == p.Var && q.Degree() < longest/f.Width()
	} else {
		t.coefficient, ok = in.coefficient(c, l.Y, f)
	}
	if ok = ok && in.suitsOver(f); ok && l.op == lang.Subtract {
		t.coefficient = f.Neg(t.coefficient)
	}
	return t, ok
}

// addTerms adds the terms to p. With inPlace it reuses p's storage. It changes nothing if it fails.
func (in *Interp) addTerms(p *Poly, inPlace bool, terms ...term) error {
	f, length := p.Field(), p.Degree()+1
	for i := range terms {
		if !terms[i].coefficient.IsZero() {
			length = max(length, terms[i].degree+1)
		}
	}
	sum, err := value.Lengthen(in, p.Coeffs(), length, inPlace)
	if err != nil {
		return err
	}
	for i := range terms {
		if t := &terms[i]; t.whole != nil {
			sum.AddMulAt(0, t.coefficient, t.whole.Coeffs(), 0, t.degree+1)
		} else if !t.coefficient.IsZero() {
			sum.Set(t.degree, f.Add(sum.At(t.degree), t.coefficient))
		}
	}
	p.Poly = poly.New(sum)
	return nil
}

// sumIn returns n if it is a chain that ends in a sum or difference and groups as it is written, and else nil.
func sumIn(n node) *chain {
	if l, ok := n.(landing); ok {
		n = unwrapped(l.node)
	}
	if sum, ok := n.(*chain); ok && !sum.isIrregular && isSum(sum.expr) {
		return sum
	}
	return nil
}

// termsFor evaluates a chain that [sumIn] has given. If it is a monomial and more terms that
// suit p, it returns those, as p op n adds them. Otherwise it returns no terms, and n's value.
func (n *chain) termsFor(in *Interp, p *Poly, op lang.Op) (terms []term, _ cell, err error) {
	began, firstSum := in.tally(), len(n.links)
	for firstSum > 0 && isSum(n.links[firstSum-1].Binary) {
		firstSum--
	}
	left, err := n.first.eval(in)
	if err != nil || left.isNothing() {
		return nil, left, orNoValue(err, n.links[0].X)
	}
	for i := range firstSum {
		right, err := n.links[i].right.eval(in)
		if err == nil {
			left, err = n.operate(in, i, left, right, began)
		}
		if err != nil {
			return nil, left, err
		}
	}
	var few [4]cell
	rights, fits := few[:0], left.tag == monomial
	if fits {
		terms = make([]term, 1, 1+len(n.links)-firstSum)
		terms[0], fits = in.termOf(p, &link{op: lang.Add}, left)
	}
	for i := firstSum; fits && i < len(n.links); i++ {
		right, err := n.links[i].right.eval(in)
		if err != nil || right.isNothing() {
			return nil, right, orNoValue(err, n.links[i].Y)
		}
		t, ok := in.termOf(p, &n.links[i], right)
		rights, terms, fits = append(rights, right), append(terms, t), ok && !in.Warnings.Holding() && !in.HasHexDoubt()
	}
	if fits {
		for i := 0; i < len(terms) && op == lang.Subtract; i++ {
			terms[i].coefficient = p.Field().Neg(terms[i].coefficient)
		}
		return terms, cell{}, nil
	}
	for i, right := range rights {
		if left, err = n.operate(in, firstSum+i, left, right, began); err != nil {
			return nil, left, err
		}
	}
	left, err = n.resume(in, firstSum+len(rights), left, began)
	return nil, left, err
}
