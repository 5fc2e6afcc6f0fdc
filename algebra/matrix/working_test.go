package matrix

import (
	"context"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// replay does the recorded row operations by hand, checks each matrix shown on
// the way, and returns the last one with the determinant that they took out.
func replay(t *testing.T, steps []report.Step) (m *Matrix, det field.Elem) {
	t.Helper()
	det = field.One()
	factor := func(v any) field.Elem { return v.(report.Phrase).Values[0].(field.Value).Elem }
	for _, step := range steps {
		equation, ok := step.(report.Equation)
		if !ok {
			continue
		}
		switch v := equation.Values; {
		case equation.Template == "{}" && m == nil:
			m = v[0].(*Matrix).Clone()
		case equation.Template == "{}":
			if !m.Equal(v[0].(*Matrix)) {
				t.Fatalf("the operations give %v, but the working shows %v", m, v[0])
			}
		case equation.Template == "R_{} ↔ R_{}":
			m.swapRows(v[0].(int), v[1].(int))
			det = m.f.Neg(det)
		case equation.Template == "R_{} ← {}·R_{}":
			m.Row(v[0].(int)).Scale(factor(v[1]))
			det = m.f.Div(det, factor(v[1]))
		case strings.HasPrefix(equation.Template, "R_{} ← R_{}"):
			c := field.One()
			if len(v) == 4 {
				c = factor(v[2])
			}
			if strings.Contains(equation.Template, "-") {
				c = m.f.Neg(c)
			}
			m.Row(v[0].(int)).AddMul(c, m.Row(v[len(v)-1].(int)))
		}
	}
	return m, det
}

func TestWorkingsAreTrue(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(7)
	for _, s := range samples() {
		for n := range 7 {
			for _, m := range []*Matrix{must(Random(context.Background(), s.f, n, n, src)), awkward(s.f, n, n, src), awkward(s.f, n, 5, src)} {
				rec := new(report.Recorder)
				reduced, _, _ := RREF(ctx, m, rec)
				fast, _, _ := RREF(ctx, m, nil)
				if last, _ := replay(t, rec.Steps()); !last.Equal(reduced) || !last.Equal(fast) {
					t.Fatalf("the working for %v ends with %v", m, last)
				}
				checkSolveWorking(t, m, s.f.RandomVec(n, src))
				checkSolveWorking(t, m, m.MulVec(s.f.RandomVec(m.cols, src)))
				if m.cols == n {
					checkSquareWorkings(t, m)
				}
			}
		}
	}
}

func checkSolveWorking(t *testing.T, m *Matrix, b field.Vec) {
	rec := new(report.Recorder)
	shown, fast := must(Solve(t.Context(), m, b, rec)), must(Solve(t.Context(), m, b, nil))
	replay(t, rec.Steps())
	if shown.Consistent != fast.Consistent || !slices.Equal(shown.Free, fast.Free) || shown.Consistent && !(shown.X.Equal(fast.X) && m.MulVec(shown.X).Equal(b)) {
		t.Fatalf("%v, b = %v: the working gives %v, and the fast method %v", m, b, shown, fast)
	}
}

func checkSquareWorkings(t *testing.T, m *Matrix) {
	rec, n := new(report.Recorder), m.rows
	det := must(Det(t.Context(), m, rec))
	if _, byHand := replay(t, rec.Steps()); det != must(Det(t.Context(), m, nil)) || !det.IsZero() && det != byHand {
		t.Fatalf("the working for %v does not give its determinant", m)
	}
	rec = new(report.Recorder)
	inverse, err := Inverse(t.Context(), m, rec)
	if last, _ := replay(t, rec.Steps()); det.IsZero() != (err != nil) || err == nil && !last.Equal(must(Beside(must(Identity(m.f, n)), inverse))) {
		t.Fatalf("the working for the inverse of %v ends with %v (%v)", m, last, err)
	}
}

func TestHugeWorkingIsLeftOut(t *testing.T) {
	rec := new(report.Recorder)
	if pivots := must(Pivots(t.Context(), must(Identity(field.Binary(), 1000)), rec)); len(pivots) != 1000 || len(rec.Steps()) > 3 {
		t.Errorf("%d pivots in %d steps", len(pivots), len(rec.Steps()))
	}
}
