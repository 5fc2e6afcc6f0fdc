package poly

import (
	"context"

	"gfrepl/algebra/report"
)

// GCD returns the monic greatest common divisor of p and q, or 0 if both are 0.
// It records Euclid's divisions.
func GCD(ctx context.Context, p, q Poly, rec *report.Recorder) (_ Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	if rec != nil {
		return j.explainGCD(p, q, rec), nil
	}
	return j.gcd(p, q), nil
}

func (j *job) gcd(p, q Poly) Poly {
	if isShortEuclid(p, q) {
		return shortEuclid(p, q, false).r
	}
	columns := []pair{{p, q}}
	j.advance(columns, 0)
	return j.monic(columns[0].above)
}

func (j *job) explainGCD(p, q Poly, rec *report.Recorder) Poly {
	rec.Heading("Euclid's algorithm for {} and {}", p, q)
	if p.Degree() < q.Degree() {
		p, q = q, p
	}
	for lines, length := 1, p.v.Len(); !q.IsZero(); lines++ {
		quotient, rest := j.divMod(p, q)
		rec.Add(report.Equation{Phrase: divisionLine(p, quotient, q, rest)})
		j.checkWorking(p.Field(), lines, length)
		p, q = q, rest
	}
	if p.IsZero() || p.Lead().IsOne() {
		rec.Note("The gcd is the last divisor, {}.", p)
	} else {
		rec.Note("The last divisor is {}. Made monic, it is the gcd, {}.", p, p.Monic())
	}
	return p.Monic()
}

// LCM returns the monic least common multiple of p and q, or 0 if either is 0.
func LCM(ctx context.Context, p, q Poly) (_ Poly, err error) {
	if p.IsZero() || q.IsZero() {
		return Zero(p.Field()), nil
	}
	j := begin(ctx)
	defer j.finish(&err)
	return Product(ctx, j.monic(p), j.monic(j.quo(q, j.gcd(p, q))))
}

// XGCD returns d, s and t with d = s·p + t·q, from the extended Euclidean
// algorithm. With stop = 0, d is GCD(p, q). With stop > 0, d is the first
// remainder of degree below stop, counting from q, and is not made monic; that
// is how a key equation is solved. It records the table of remainders.
func XGCD(ctx context.Context, p, q Poly, stop int, rec *report.Recorder) (d, s, t Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	row := j.xgcd(p, q, stop, rec)
	return row.r, row.s, row.t, nil
}

// KeyEquation returns the d and t of [XGCD], for stop > 0, without the work of finding s.
func KeyEquation(ctx context.Context, p, q Poly, stop int) (d, t Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	columns := []pair{{p, q}, {Zero(p.Field()), One(p.Field())}}
	j.advance(columns, max(stop, 0))
	return columns[0].last, columns[1].last, nil
}

// euclidRow is a remainder r = s·p + t·q.
type euclidRow struct{ r, s, t Poly }

func (j *job) xgcd(p, q Poly, stop int, rec *report.Recorder) euclidRow {
	if rec == nil && stop <= 0 && isShortEuclid(p, q) {
		return shortEuclid(p, q, true)
	}
	f := p.Field()
	above, last := j.euclidRows(p, q, max(stop, 0), rec)
	if stop > 0 {
		rec.Note("The last remainder is the first of degree below {}.", stop)
	} else if last = above; !last.r.IsZero() && !last.r.Lead().IsOne() {
		rec.Note("Divide the last nonzero row by {}, to make the gcd monic.", f.Value(last.r.Lead()))
		c := f.Inv(last.r.Lead())
		last = euclidRow{last.r.Scale(c), last.s.Scale(c), last.t.Scale(c)}
	}
	rec.Equation("{} = ({})({}) + ({})({})", last.r, last.s, p, last.t, q)
	return last
}

// euclidRows returns the first row after p's whose remainder has degree below
// stop, and the row above it.
func (j *job) euclidRows(p, q Poly, stop int, rec *report.Recorder) (above, last euclidRow) {
	f := p.Field()
	if rec == nil {
		c := withCofactors(p, q)
		j.advance(c, stop)
		return euclidRow{c[0].above, c[1].above, c[2].above}, euclidRow{c[0].last, c[1].last, c[2].last}
	}
	rec.Heading("The extended Euclidean algorithm for {} and {}", p, q)
	rec.Note("Each row is the one two above less $q$ times the one above, so $r = s · ({}) + t · ({})$.", p, q)
	above, last = euclidRow{p, One(f), Zero(f)}, euclidRow{q, Zero(f), One(f)}
	table := rec.Table(report.Math("q"), report.Math("r"), report.Math("s"), report.Math("t"))
	table.Row(nil, above.r, above.s, above.t)
	table.Row(nil, last.r, last.s, last.t)
	for last.r.Degree() >= stop {
		quotient, rest := j.divMod(above.r, last.r)
		above, last = last, euclidRow{rest, above.s.Sub(j.mul(quotient, last.s)), above.t.Sub(j.mul(quotient, last.t))}
		table.Row(quotient, last.r, last.s, last.t)
		j.checkWorking(f, len(table.Rows), max(p.v.Len(), q.v.Len()))
	}
	return above, last
}

// InvMod returns the inverse of p modulo m. It records the extended Euclidean
// algorithm.
func InvMod(ctx context.Context, p, m Poly, rec *report.Recorder) (_ Poly, err error) {
	if m.IsZero() {
		return Poly{}, errZeroDivisor()
	}
	j := begin(ctx)
	defer j.finish(&err)
	if rec == nil {
		if inverse, ok := j.invMod(j.mod(p, m), m); ok {
			return inverse, nil
		}
	}
	row := j.xgcd(m, j.mod(p, m), 0, rec)
	if row.r.Degree() > 0 {
		return Poly{}, report.Errorf("%s has no inverse mod %s: they share the factor %s", brief(p), brief(m), brief(row.r))
	}
	rec.Equation("({})^-1 ≡ {} (mod {})", p, row.t, m)
	return row.t, nil
}

// invMod finds only the cofactor of p, which is reduced. Modulo a power of x that is a series.
func (j *job) invMod(p, m Poly) (inverse Poly, ok bool) {
	f := p.Field()
	switch {
	case isShortEuclid(m, p):
		row := shortEuclid(m, p, true)
		return row.t, row.r.IsOne()
	case m.hasFewerTerms(2) && !p.Coeff(0).IsZero():
		scale := f.Inv(p.Coeff(0))
		return j.scale(j.seriesInverse(j.scale(p, scale), m.Degree()), scale), true
	}
	columns := []pair{{m, p}, {Zero(f), One(f)}}
	j.advance(columns, 0)
	common := columns[0].above
	return j.scale(columns[1].above, f.Inv(common.Lead())), common.Degree() == 0
}
