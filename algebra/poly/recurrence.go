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
	connection, length = j.berlekampMassey(sequence, rec)
	return connection, length, nil
}

func (j *job) berlekampMassey(sequence field.Vec, rec *report.Recorder) (Poly, int) {
	f, total := sequence.Field(), sequence.Len()
	rec.Heading("The Berlekamp-Massey algorithm")
	rec.Note("The discrepancy is $d = s_n + C_1 s_(n-1) + ... + C_L s_(n-L)$. If it is not 0, $C$ becomes $C - d B$; " +
		"and if also $2L <= n$, $B$ becomes the old $C/d$ and $L$ becomes $n + 1 - L$. Then $B$ is multiplied by $x$.")
	table := rec.Table(report.Math("n"), report.Math("s_n"), report.Math("d"), report.Math("C(x)"), report.Math("L"), report.Math("B(x)"))
	table.Row(nil, nil, nil, One(f), 0, X(f))

	// B is scale·x^shift·saved.
	current, saved, scale, shift, length := f.NewVec(total+1), f.VecOf(field.One()), field.One(), 1, 0
	current.Set(0, field.One())
	backwards, window := sequence.Reversed(), f.NewVec(total+1)
	for n := range total {
		window.CopyAt(0, backwards, total-1-n, min(total-n+length, total))
		d := f.View(current.Words(), length+1).Dot(f.View(window.Words(), length+1))
		switch factor := f.Neg(f.Mul(d, scale)); {
		case d.IsZero():
		case 2*length > n:
			current.AddMulAt(shift, factor, saved, 0, saved.Len())
		default:
			old := current.Slice(0, length+1)
			current.AddMulAt(shift, factor, saved, 0, saved.Len())
			saved, scale, shift, length = old, f.Inv(d), 0, n+1-length
		}
		shift++
		j.spend(f, length)
		if table != nil {
			table.Row(n, f.Value(sequence.At(n)), f.Value(d), New(current.Slice(0, length+1)), length, New(saved).Scale(scale).Shift(shift))
			j.checkWorking(f, n+1, n+1)
		}
	}
	connection := New(current.Slice(0, length+1))
	rec.Note("The shortest recurrence has length {} and connection polynomial {}.", length, connection)
	return connection, length
}
