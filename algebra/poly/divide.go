package poly

import (
	"context"
	"sync/atomic"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/report"
)

// DivMod returns the quotient and remainder of p by q. It panics if q is 0.
func (p Poly) DivMod(q Poly) (quotient, rest Poly) { return (*job)(nil).divMod(p, q) }

// Mod returns the remainder of p by q. It panics if q is 0.
func (p Poly) Mod(q Poly) Poly { return (*job)(nil).mod(p, q) }

// Divide returns the quotient and remainder of p by q. It records the long division.
func Divide(ctx context.Context, p, q Poly, rec *report.Recorder) (quotient, rest Poly, err error) {
	if q.IsZero() {
		return Poly{}, Poly{}, errZeroDivisor()
	}
	j := begin(ctx)
	defer j.finish(&err)
	if rec != nil {
		quotient, rest = j.explainDivision(p, q, rec)
	} else {
		quotient, rest = j.divMod(p, q)
	}
	return quotient, rest, nil
}

// A Divisor divides many polynomials by one, and finds its reciprocal only once. It is safe
// for concurrent use.
type Divisor struct {
	q          Poly
	excess     int
	reciprocal atomic.Pointer[Poly]
}

// NewDivisor prepares for dividends of up to about this degree.
func NewDivisor(q Poly, degree int) *Divisor {
	return &Divisor{q: q, excess: max(degree-q.Degree(), 1)}
}

// Divide returns the quotient and remainder of p.
func (d *Divisor) Divide(ctx context.Context, p Poly) (quotient, rest Poly, err error) {
	f := p.Field()
	if f.IsBinary() || 2*min(d.excess, 4*d.q.Degree()) < tuningOf(f).newton {
		return Divide(ctx, p, d.q, nil)
	}
	j := begin(ctx)
	defer j.finish(&err)
	r := j.newResidues(j.monic(d.q), d.excess)
	if known := d.reciprocal.Load(); known != nil {
		r.reciprocal = *known
	}
	quotient, rest = r.divMod(p)
	if found := r.reciprocal; !found.IsZero() {
		d.reciprocal.Store(&found)
	}
	return j.scale(quotient, f.Inv(d.q.Lead())), rest, nil
}

func errZeroDivisor() error { return report.Errorf("division by the zero polynomial") }

func (j *job) quo(p, q Poly) Poly {
	quotient, _ := j.divMod(p, q)
	return quotient
}

func (j *job) mod(p, q Poly) Poly {
	_, rest := j.divMod(p, q)
	return rest
}

func (j *job) divMod(p, q Poly) (quotient, rest Poly) {
	f, excess := p.Field(), p.Degree()-q.Degree()
	switch {
	case q.IsZero():
		panic("poly: division by zero")
	case excess < 0:
		return Zero(f), p
	case f.IsBinary() && p.v.Len() <= 64:
		terms, word := gf2x.DivModWord(p.v.Words()[0], q.v.Words()[0])
		return fromWord(f, terms), fromWord(f, word)
	case isShortDivision(p, q):
		return j.longDivision(p, q)
	case q.hasFewerTerms(2):
		return j.scale(p.Shift(-q.Degree()), f.Inv(q.Lead())), p.Truncate(q.Degree())
	case f.IsBinary() && p.Degree() < q.Degree()+longestBinaryQuotient:
		j.spend(f, p.Degree())
		terms, words := gf2x.DivMod(p.v.Words(), q.v.Words())
		return fromWords(f, terms), fromWords(f, words)
	case !f.IsBinary() && min(excess, 4*q.Degree()) < tuningOf(f).newton:
		return j.longDivision(p, q)
	}
	quotient, rest = j.newResidues(j.monic(q), excess).divMod(p)
	return j.scale(quotient, f.Inv(q.Lead())), rest
}

// longDivision needs deg p >= deg q. Each term of the quotient takes the place
// of the coefficient that it cancels.
func (j *job) longDivision(p, q Poly) (quotient, rest Poly) {
	f, n := p.Field(), q.Degree()
	if isShortDivision(p, q) {
		j.spend(f, n*p.v.Len())
		return kernels(f).divMod(p, q)
	}
	v, inverse, tail := p.v.Clone(), f.Inv(q.Lead()), q.tailLength()
	for i := p.Degree() - n; i >= 0; i-- {
		if c := v.At(n + i); !c.IsZero() {
			if !inverse.IsOne() {
				c = f.Mul(c, inverse)
				v.Set(n+i, c)
			}
			v.AddMulAt(i, f.Neg(c), q.v, 0, tail)
			j.spend(f, tail)
		}
	}
	return splitAt(v, n)
}

// splitAt returns the polynomials of v[n:] and v[:n].
func splitAt(v field.Vec, n int) (high, low Poly) {
	return New(v.Slice(n, v.Len())), New(v.Slice(0, n))
}

// tailLength returns how many coefficients p has without its leading term.
func (p Poly) tailLength() int {
	n := p.Degree()
	for n > 0 && p.v.At(n-1).IsZero() {
		n--
	}
	return n
}

// seriesInverse returns 1/p mod x^n, for p(0) = 1, by Newton's iteration.
func (j *job) seriesInverse(p Poly, n int) Poly {
	f := p.Field()
	switch p = p.Truncate(n); {
	case p.Degree() < 1:
		return One(f)
	case !f.IsBinary() && n <= tuningOf(f).newton/8:
		backwards, _ := j.longDivision(Monomial(f, field.One(), p.Degree()+n-1), p.Reciprocal())
		return backwards.Reciprocal()
	}
	half := (n + 1) / 2
	inverse := j.seriesInverse(p, half)
	d := j.domainFor(f, shape{n + half, half, 1, n})
	known, whole := d.forward(inverse), d.forward(p)
	defer d.release(known)
	excess := d.forward(d.backward(d.mul(whole, whole, known), half, n))
	return inverse.Sub(d.backward(d.mul(excess, excess, known), 0, n-half).Shift(half))
}

func (j *job) explainDivision(p, q Poly, rec *report.Recorder) (quotient, rest Poly) {
	f := p.Field()
	layout := &report.Division{Dividend: p, Divisor: q}
	terms := f.NewVec(max(p.v.Len()-q.Degree(), 0))
	for rest = p; rest.Degree() >= q.Degree(); {
		c, shift := f.Div(rest.Lead(), q.Lead()), rest.Degree()-q.Degree()
		terms.Set(shift, c)
		product := q.Scale(c).Shift(shift)
		rest = rest.Sub(product)
		layout.Lines = append(layout.Lines, report.DivisionLine{Term: Monomial(f, c, shift), Product: product, Rest: rest})
		j.checkWorking(f, len(layout.Lines), p.v.Len())
	}
	quotient = New(terms)
	layout.Quotient, layout.Remainder = quotient, rest
	rec.Add(layout)
	rec.Add(report.Equation{Phrase: divisionLine(p, quotient, q, rest)})
	return quotient, rest
}

// divisionLine is p = (quotient)(q) + rest.
func divisionLine(p, quotient, q, rest Poly) report.Phrase {
	if rest.IsZero() {
		return report.Math("{} = ({})({})", p, quotient, q)
	}
	if rest.Field().CharTwo() { // no term can be written with a minus sign
		return report.Math("{} = ({})({}) + {}", p, quotient, q, rest)
	}
	return report.Math("{} = ({})({}) + ({})", p, quotient, q, rest)
}
