package poly

import (
	"context"

	"gfrepl/algebra/field"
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
	f, n := p.Field(), q.Degree()
	if p.Degree() < n {
		return Zero(f), p
	}
	v, terms := p.v.Clone(), f.NewVec(p.v.Len()-n)
	inverse := f.Inv(q.Lead())
	for i := terms.Len() - 1; i >= 0; i-- {
		if c := v.At(n + i); !c.IsZero() {
			c = f.Mul(c, inverse)
			terms.Set(i, c)
			v.AddMulAt(i, f.Neg(c), q.v, 0, n+1)
			j.spend(f, n)
		}
	}
	return Poly{terms}, New(v)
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
	if rest.v.Weight() == 1 && (rest.Degree() > 0 || rest.Lead() == field.One()) && rest.Field().CharTwo() {
		return report.Math("{} = ({})({}) + {}", p, quotient, q, rest)
	}
	return report.Math("{} = ({})({}) + ({})", p, quotient, q, rest)
}
