package poly

import (
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func stepsOf[S report.Step](rec *report.Recorder) (steps []S) {
	for _, step := range rec.Steps() {
		if s, ok := step.(S); ok {
			steps = append(steps, s)
		}
	}
	return steps
}

func TestLongDivisionLinesAreTrue(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, _ int, src *random.Source) {
		p, q, rec := Random(f, 11, src), Random(f, 4, src), new(report.Recorder)
		quotient, rest, err := Divide(t.Context(), p, q, rec)
		layout, left, sum := stepsOf[*report.Division](rec)[0], p, Zero(f)
		for _, line := range layout.Lines {
			term := line.Term.(Poly)
			if left, sum = left.Sub(term.Mul(q)), sum.Add(term); !line.Product.(Poly).Equal(term.Mul(q)) || !line.Rest.(Poly).Equal(left) {
				t.Errorf("the line for %v is false", term)
			}
		}
		if err != nil || !sum.Equal(quotient) || !left.Equal(rest) || !rest.Equal(p.Mod(q)) || !layout.Remainder.(Poly).Equal(rest) {
			t.Errorf("the working does not end in the answer (%v)", err)
		}
	})
}

func TestEuclidsLinesAreTrue(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, _ int, src *random.Source) {
		common := Random(f, 2, src)
		p, q, rec := Random(f, 6, src).Mul(common), Random(f, 8, src).Mul(common), new(report.Recorder)
		d := must(GCD(t.Context(), p, q, rec))
		for _, line := range stepsOf[report.Equation](rec) {
			rest := line.Values[0].(Poly).Sub(line.Values[1].(Poly).Mul(line.Values[2].(Poly)))
			if len(line.Values) == 3 && !rest.IsZero() || len(line.Values) == 4 && !rest.Equal(line.Values[3].(Poly)) {
				t.Errorf("the line %v is false", line.Values)
			}
		}
		if !d.Equal(must(GCD(t.Context(), p, q, nil))) || !d.Mod(common).IsZero() || !d.Mul(must(LCM(t.Context(), p, q))).Equal(p.Mul(q).Monic()) {
			t.Errorf("gcd(%v, %v) is not %v", p, q, d)
		}
		rec = new(report.Recorder)
		direct().xgcd(p, q, 0, rec)
		for _, row := range stepsOf[*report.Table](rec)[0].Rows {
			if !row[2].(Poly).Mul(p).Add(row[3].(Poly).Mul(q)).Equal(row[1].(Poly)) {
				t.Errorf("the row %v is false", row)
			}
		}
	})
}

func checkAdvance(t *testing.T, p, q Poly, stop int, slowly func(columns []pair)) {
	t.Helper()
	got, want := withCofactors(p, q), withCofactors(p, q)
	direct().advance(got, stop)
	slowly(want)
	for i := range want {
		if !got[i].above.Equal(want[i].above) || !got[i].last.Equal(want[i].last) {
			t.Errorf("column %d differs for degrees %d and %d, stopping at %d", i, p.Degree(), q.Degree(), stop)
		}
	}
}

func TestEuclidInPlaceTakesTheTextbookSteps(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, _ int, src *random.Source) {
		for range 20 {
			p, q, stop := New(f.RandomVec(src.IntN(12), src)), New(f.RandomVec(src.IntN(12), src)), src.IntN(6)
			checkAdvance(t, p, q, stop, func(columns []pair) {
				for columns[0].last.Degree() >= stop {
					direct().divisionStep(columns)
				}
			})
		}
	})
}

func TestHalfGCDTakesTheSameSteps(t *testing.T) {
	src := random.Seeded(2)
	for _, f := range []*field.Field{field.Binary(), prime("3"), extension(field.Binary(), 17)} {
		n := 5 * tuningOf(f).euclid
		p, q := Random(f, n, src), Random(f, n-src.IntN(3), src)
		for _, c := range []struct {
			p, q Poly
			stop int
		}{{p, q, 0}, {q, p, n / 2}, {p, q, n - 9}, {sparse(f, n, src), sparse(f, n-7, src), 1}, {p, q.Truncate(n / 3), 0}} {
			checkAdvance(t, c.p, c.q, c.stop, func(columns []pair) { direct().descend(columns, c.stop) })
		}
	}
}

// generates reports whether the recurrence of this length holds throughout s.
func generates(connection Poly, length int, s field.Vec) bool {
	return connection.Coeff(0).IsOne() && connection.Degree() <= length && New(s).Mul(connection).Truncate(s.Len()).Degree() < length
}

func TestBerlekampMasseyAgainstBruteForce(t *testing.T) {
	const n = 5
	f := prime("3")
	for s, more := f.NewVec(n), true; more; more = increment(s, n) {
		connection, length, err := BerlekampMassey(t.Context(), s, nil)
		if err != nil || !generates(connection, length, s) {
			t.Fatalf("%v of length %d does not generate %v (%v)", connection, length, s, err)
		}
		for c, more := f.NewVec(length), length > 0; more; more = increment(c, length) {
			if generates(New(c.Clone()), length-1, s) {
				t.Fatalf("%v is shorter than %v for %v", New(c), connection, s)
			}
		}
	}
}

func TestSkippingAheadMatchesTheTable(t *testing.T) {
	src := random.Seeded(3)
	for _, f := range []*field.Field{field.Binary(), prime("3"), extension(field.Binary(), 4)} {
		for trial := range 24 {
			n := euclidRecurrenceFrom + 1 + src.IntN(8)
			s := direct().seriesInverse(Random(f, src.IntN(n/2+9), src).Shift(1).Add(One(f)), n).Shift(trial % 3 * src.IntN(n)).Word(n)
			if trial%2 == 1 {
				s.Set(src.IntN(n), f.Random(src))
			}
			rec := new(report.Recorder)
			want, wantLength, _ := BerlekampMassey(t.Context(), s, rec)
			if got, length, err := BerlekampMassey(t.Context(), s, nil); err != nil || length != wantLength || !got.Equal(want) {
				t.Fatalf("%v: got %v of length %d, want %v of length %d (%v)", s, got, length, want, wantLength, err)
			}
			for i, row := range stepsOf[*report.Table](rec)[0].Rows {
				if !generates(row[3].(Poly), row[4].(int), s.Slice(0, i)) {
					t.Fatalf("%v: the row %v is false", s, row)
				}
			}
		}
	}
}
