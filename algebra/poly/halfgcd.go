package poly

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
)

// pair is two consecutive entries in a column of the extended Euclidean algorithm.
type pair struct{ above, last Poly }

func (c pair) length() int { return max(c.above.v.Len(), c.last.v.Len()) }

// withCofactors returns the columns r, s and t at the start.
func withCofactors(p, q Poly) []pair {
	f := p.Field()
	return []pair{{p, q}, {One(f), Zero(f)}, {Zero(f), One(f)}}
}

// advance runs Euclid's algorithm on columns[0] until the last remainder has
// degree below stop, and applies the same steps to the other columns.
//
// The steps that descend k degrees depend only on the leading 2k terms, so a
// long descent takes them from shorter problems: the half-gcd algorithm.
func (j *job) advance(columns []pair, stop int) {
	remainders := &columns[0]
	short := tuningOf(remainders.above.Field()).euclid
	if len(columns) == 1 { // the plain algorithm has a third of the rows to update
		short *= 3
	}
	for remainders.last.Degree() >= stop {
		n := remainders.above.Degree()
		target := stop
		if 2*stop <= n {
			target = n - n/4
		}
		switch m := remainders.last.Degree(); {
		case max(n, m)-stop < short && (n < 4*short || 2*stop <= n):
			j.descend(columns, stop)
		case m < target || m > n:
			j.divisionStep(columns)
		case len(columns) > 1 && columns[len(columns)-1].length() > 2*n:
			// Long cofactors are multiplied once, by the product of all the remaining steps.
			leading := withCofactors(remainders.above, remainders.last)
			j.advance(leading, stop)
			j.applySteps(columns, leading, 0)
		default:
			dropped := 2*target - n
			leading := withCofactors(remainders.above.Shift(-dropped), remainders.last.Shift(-dropped))
			j.advance(leading, target-dropped)
			j.applySteps(columns, leading, dropped)
		}
	}
}

func (j *job) divisionStep(columns []pair) {
	quotient, rest := j.divMod(columns[0].above, columns[0].last)
	columns[0] = pair{columns[0].last, rest}
	for i, c := range columns[1:] {
		columns[i+1] = pair{c.last, c.above.Sub(j.mul(quotient, c.last))}
	}
}

// applySteps repeats on columns what was done to their leading terms.
func (j *job) applySteps(columns, leading []pair, dropped int) {
	r, s, t := leading[0], leading[1], leading[2]
	columns[0] = pair{columns[0].above.Truncate(dropped), columns[0].last.Truncate(dropped)}
	entries, longest := max(s.length(), t.length()), 1
	for _, c := range columns {
		longest = max(longest, c.length())
	}
	length := entries + longest - 1
	d := j.domainFor(r.above.Field(), shape{length: length, shorter: min(entries, longest), summed: 2})
	steps := [...]spectrum{d.forward(s.above), d.forward(t.above), d.forward(s.last), d.forward(t.last)}
	for i, c := range columns {
		switch hi := entries + c.length() - 1; {
		case c.length() == 0:
		case c.above.IsOne() && c.last.IsZero():
			columns[i] = s
		case c.above.IsZero() && c.last.IsOne():
			columns[i] = t
		default:
			above, last := d.forward(c.above), d.forward(c.last)
			columns[i].above = d.backward(d.mulAdd(d.mul(nil, above, steps[0]), last, steps[1]), 0, hi)
			columns[i].last = d.backward(d.mulAdd(d.mul(above, above, steps[2]), last, steps[3]), 0, hi)
			d.release(last)
		}
	}
	d.release(steps[:]...)
	columns[0] = pair{columns[0].above.Add(r.above.Shift(dropped)), columns[0].last.Add(r.last.Shift(dropped))}
}

// descend is advance in quadratic time, in place.
func (j *job) descend(columns []pair, stop int) {
	f := columns[0].above.Field()
	if f.IsBinary() {
		j.descendBinary(columns, stop)
		return
	}
	growth := max(columns[0].above.Degree()-stop, 0)
	rows := make([]rowPair, len(columns))
	for i, c := range columns {
		room := c.length() + min(i, 1)*max(growth, columns[0].last.Degree()-stop)
		rows[i] = rowPair{c.above.Word(room), c.last.Word(room), c.above.v.Len(), c.last.v.Len()}
	}
	for r := &rows[0]; r.lastLen > stop; {
		scale := f.Neg(f.Inv(r.last.At(r.lastLen - 1)))
		for r.aboveLen >= r.lastLen {
			c, shift := f.Mul(r.above.At(r.aboveLen-1), scale), r.aboveLen-r.lastLen
			for i := range rows {
				rows[i].addMul(c, shift)
			}
			j.spend(f, r.lastLen)
		}
		for i, row := range rows {
			rows[i] = rowPair{row.last, row.above, row.lastLen, row.aboveLen}
		}
	}
	for i, row := range rows {
		columns[i] = pair{New(row.above), New(row.last)}
	}
}

// rowPair is a pair in vectors with room to grow, which are zero past their lengths.
type rowPair struct {
	above, last       field.Vec
	aboveLen, lastLen int
}

// addMul adds c·x^shift·last to above.
func (r *rowPair) addMul(c field.Elem, shift int) {
	if r.lastLen > 0 {
		r.above.AddMulAt(shift, c, r.last, 0, r.lastLen)
		r.aboveLen = r.above.Field().View(r.above.Words(), max(r.aboveLen, shift+r.lastLen)).Last() + 1
	}
}

func (j *job) descendBinary(columns []pair, stop int) {
	f, packed := columns[0].above.Field(), make([]gf2x.Pair, len(columns))
	for i, c := range columns {
		packed[i] = gf2x.Pair{Above: slices.Clone(c.above.v.Words()), Last: slices.Clone(c.last.v.Words())}
	}
	j.spend(f, 64*columns[0].last.Degree())
	gf2x.Euclid(packed, stop)
	for i, c := range packed {
		columns[i] = pair{fromWords(f, c.Above), fromWords(f, c.Last)}
	}
}
