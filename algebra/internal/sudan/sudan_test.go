package sudan

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Two polynomials each take half the points, so both are at the edge of the radius.
func TestBothOfTwoAnswersAreFound(t *testing.T) {
	f, _ := field.Prime(context.Background(), big.NewInt(31))
	src := random.Seeded(1)
	for _, shape := range [][2]int{{6, 1}, {10, 2}, {16, 4}, {22, 6}, {30, 7}} {
		n, k := shape[0], shape[1]
		plan, ok := NewPlan(n, k, n/2)
		if !ok {
			t.Fatalf("no plan for %v", shape)
		}
		answers := []poly.Poly{poly.New(f.RandomVec(k, src)), poly.New(f.RandomVec(k, src))}
		xs, ys := f.NewVec(n), f.NewVec(n)
		for i, label := range src.Perm(n) {
			xs.Set(i, field.Label(uint64(label)))
			ys.Set(i, answers[i%2].Eval(xs.At(i)))
		}
		var rec report.Recorder
		found, err := plan.Candidates(t.Context(), xs, ys, &rec)
		if err != nil || !slices.ContainsFunc(found, answers[0].Equal) || !slices.ContainsFunc(found, answers[1].Equal) {
			t.Errorf("%+v: found %v, want %v (%v)", plan, found, answers, err)
		}
		var q bivariate
		for _, row := range rec.Steps()[2].(*report.Table).Rows {
			q = append(q, row[1].(poly.Poly))
		}
		checkInterpolation(t, plan, q, xs, ys)
	}
}

// checkInterpolation checks what the working says of Q: its weighted degree, and its order at each point.
func checkInterpolation(t *testing.T, plan Plan, q bivariate, xs, ys field.Vec) {
	t.Helper()
	f, s := xs.Field(), plan.Multiplicity
	for i := range xs.Len() {
		factor := powers(poly.FromRoots(f, []field.Elem{xs.At(i)}), s)
		for j, coeff := range q.shifted(poly.Constant(f, ys.At(i))) {
			if j < s && !coeff.Mod(factor[s-j]).IsZero() || !q[j].IsZero() && q[j].Degree()+j*(plan.K-1) >= s*(plan.N-plan.Radius) {
				t.Fatalf("%+v: the coefficient of y^%d is wrong at point %d", plan, j, i)
			}
		}
	}
}

func TestPlansExistUpToTheJohnsonRadius(t *testing.T) {
	for n := 1; n <= 32; n++ {
		for k := 1; k <= n; k++ {
			for radius := range n {
				if _, ok := NewPlan(n, k, radius); ok != ((n-radius)*(n-radius) > n*(k-1)) {
					t.Errorf("n = %d, k = %d, radius %d: %t", n, k, radius, ok)
				}
			}
		}
	}
}
