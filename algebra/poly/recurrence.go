package poly

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// BerlekampMassey returns the shortest linear recurrence that generates the
// sequence: its length L, and its connection polynomial C, for which C_0 = 1
// and the sum of C_i·s_(n-i) is 0 at every n >= L. C has degree at most L. It
// records a row for each symbol.
func BerlekampMassey(ctx context.Context, sequence field.Vec, rec *report.Recorder) (connection Poly, length int, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	f := sequence.Field()
	state := register{current: f.NewVec(sequence.Len() + 1), saved: One(f).v, scale: field.One(), shift: 1}
	state.current.Set(0, field.One())
	if rec == nil && sequence.Len() > euclidRecurrenceFrom {
		j.skipAhead(&state, sequence)
	}
	j.berlekampMassey(&state, sequence, rec)
	rec.Note("The shortest recurrence has length {} and connection polynomial {}.", state.length, state.connection())
	return state.connection(), state.length, nil
}

// register is the state of the Berlekamp-Massey algorithm after n symbols. The
// correction B is scale·x^shift·saved.
type register struct {
	n, length, shift int
	current, saved   field.Vec
	scale            field.Elem
}

func (r *register) connection() Poly { return New(r.current.Slice(0, r.length+1)) }

func (j *job) berlekampMassey(r *register, sequence field.Vec, rec *report.Recorder) {
	f, total := sequence.Field(), sequence.Len()
	rec.Heading("The Berlekamp-Massey algorithm")
	rec.Note("The discrepancy is $d = s_n + C_1 s_(n-1) + ... + C_L s_(n-L)$. If it is not 0, $C$ becomes $C - d B$; " +
		"and if also $2L <= n$, $B$ becomes the old $C/d$ and $L$ becomes $n + 1 - L$. Then $B$ is multiplied by $x$.")
	table := rec.Table(report.Math("n"), report.Math("s_n"), report.Math("d"), report.Math("C(x)"), report.Math("L"), report.Math("B(x)"))
	table.Row(nil, nil, nil, One(f), 0, X(f))
	backwards, window := sequence.Reversed(), f.NewVec(total+1)
	for ; r.n < total; r.n++ {
		window.CopyAt(0, backwards, total-1-r.n, total-r.n+r.length)
		d := f.View(r.current.Words(), r.length+1).Dot(f.View(window.Words(), r.length+1))
		r.correct(d)
		j.spend(f, r.length)
		if table != nil {
			table.Row(r.n, f.Value(sequence.At(r.n)), f.Value(d), r.connection(), r.length, New(r.saved).Scale(r.scale).Shift(r.shift))
			j.checkWorking(f, r.n+1, r.n+1)
		}
	}
}

// correct takes in the discrepancy at symbol r.n.
func (r *register) correct(d field.Elem) {
	f, before := r.current.Field(), *r
	if !d.IsZero() && 2*r.length <= r.n {
		r.saved, r.scale, r.shift, r.length = r.current.Slice(0, r.length+1), f.Inv(d), 0, r.n+1-r.length
	}
	if !d.IsZero() {
		r.current.AddMulAt(before.shift, f.Neg(f.Mul(d, before.scale)), before.saved, 0, before.saved.Len())
	}
	r.shift++
}

// convergents runs Euclid's algorithm on x^N and the N symbols in reverse, to
// half way. The cofactors are the characteristic polynomials of the last two
// recurrences that the Berlekamp-Massey algorithm finds with 2L <= N.
func (j *job) convergents(sequence field.Vec) (remainders, cofactors pair) {
	f, total := sequence.Field(), sequence.Len()
	columns := []pair{{Monomial(f, field.One(), total), New(sequence.Reversed())}, {Zero(f), One(f)}}
	j.advance(columns, total-total/2)
	return columns[0], columns[1]
}

// skipAhead brings a new register to the first symbol that the last convergent
// fails to predict, in far less than quadratic time.
func (j *job) skipAhead(r *register, sequence field.Vec) {
	remainders, cofactors := j.convergents(sequence)
	f, total := sequence.Field(), sequence.Len()
	r.length = cofactors.last.Degree()
	r.n = min(total, total-1-remainders.last.Degree()+r.length)
	r.current.CopyAt(0, cofactors.last.Monic().v.Reversed(), 0, r.length+1)
	r.shift = r.n + 1
	if r.length > 0 {
		r.saved, r.scale = cofactors.above.v.Reversed(), f.Inv(remainders.above.Lead())
		r.shift -= r.length + cofactors.above.Degree()
	}
}
