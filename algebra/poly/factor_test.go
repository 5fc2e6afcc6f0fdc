package poly

import (
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func multiplyOut(factors []Power, f *field.Field) Poly {
	powers := []Poly{One(f)}
	for _, factor := range factors {
		powers = append(powers, direct().pow(factor.Poly, factor.Times))
	}
	return direct().product(powers)
}

func cycle(f *field.Field, n int) Poly { return Monomial(f, field.One(), n).Sub(One(f)) }

func TestFactorsAndOrdersAgainstPARI(t *testing.T) {
	ctx := t.Context()
	for line := range strings.SplitSeq(strings.TrimSpace(string(must(os.ReadFile("testdata/pari.txt")))), "\n") {
		words := strings.Fields(line)
		f := prime(words[0])
		f = field.Extend(f, must(FromLabel(ctx, f, number(words[1]))).Coeffs())
		p := must(FromLabel(ctx, f, number(words[2])))
		var got []string
		var roots []field.Elem
		for _, factor := range must(Factor(ctx, p, nil)).Factors {
			got = append(got, factor.Poly.Label().String(), fmt.Sprint(factor.Times))
			if factor.Poly.Degree() == 1 {
				roots = append(roots, f.Neg(factor.Poly.Coeff(0)))
			}
			if !must(IsIrreducible(ctx, factor.Poly, nil)) {
				t.Errorf("%s: %s is taken for reducible", f.Short(), brief(factor.Poly))
			}
		}
		if !slices.Equal(got, words[4:]) {
			t.Errorf("%s: the factors of %s differ", f.Short(), brief(p))
		}
		if slices.SortFunc(roots, field.Elem.Cmp); !slices.Equal(must(Roots(ctx, p)), roots) {
			t.Errorf("%s: the roots of %s differ", f.Short(), brief(p))
		}
		if words[3] != "0" && must(Order(ctx, p)).String() != words[3] {
			t.Errorf("%s: the order of %s is not %s", f.Short(), brief(p), words[3])
		}
	}
}

// sieve returns the monic polynomials of each degree up to most, and which are products.
func sieve(f *field.Field, most int) (monic [][]Poly, isProduct map[string]bool) {
	monic, isProduct = make([][]Poly, most+1), map[string]bool{}
	for m := 1; m <= most; m++ {
		for v, more := Monomial(f, field.One(), m).v, true; more; more = increment(v, m) {
			monic[m] = append(monic[m], Poly{v.Clone()})
		}
		for k := 1; 2*k <= m; k++ {
			for _, p := range monic[k] {
				for _, q := range monic[m-k] {
					isProduct[p.Mul(q).String()] = true
				}
			}
		}
	}
	return monic, isProduct
}

func orderByCounting(p Poly) int64 {
	x, order := X(p.Field()), int64(1)
	for power := x.Mod(p); !power.IsOne(); power = power.Mul(x).Mod(p) {
		order++
	}
	return order
}

func TestSmallPolynomialsAgainstBruteForce(t *testing.T) {
	ctx := t.Context()
	for f, most := range map[*field.Field]int{field.Binary(): 8, prime("3"): 5, extension(field.Binary(), 2): 4, prime("13"): 2} {
		monic, isProduct := sieve(f, most)
		for m := 1; m <= most; m++ {
			members := map[bool][]Poly{}
			for _, p := range monic[m] {
				irreducible, primitive := !isProduct[p.String()], false
				if !p.Coeff(0).IsZero() {
					order := orderByCounting(p)
					primitive = order == powers.Units(f.Size(), m).Int64()
					if got := must(Order(ctx, p)); got.Int64() != order {
						t.Errorf("the order of %v over %v is %d, not %v", p, f, order, got)
					}
				}
				for _, rec := range []*report.Recorder{nil, {}} {
					checkVerdicts(t, p, irreducible, primitive, isProduct, rec)
				}
				if irreducible {
					members[false] = append(members[false], p)
				}
				if primitive {
					members[true] = append(members[true], p)
				}
			}
			for primitive, want := range members {
				set := Irreducibles{f, m, primitive}
				if !slices.EqualFunc(must(set.All(ctx)), want, Poly.Equal) || !slices.EqualFunc(must(set.First(ctx, len(want)+1)), want, Poly.Equal) ||
					must(set.Count(ctx)).Int64() != int64(len(want)) || !slices.ContainsFunc(want, must(set.Random(ctx, random.Seeded(1))).Equal) {
					t.Errorf("%v is not %v", set, want)
				}
			}
		}
	}
}

func checkVerdicts(t *testing.T, p Poly, irreducible, primitive bool, isProduct map[string]bool, rec *report.Recorder) {
	ctx, f := t.Context(), p.Field()
	if must(IsIrreducible(ctx, p, rec)) != irreducible || must(IsPrimitive(ctx, p, rec)) != primitive {
		t.Errorf("%v over %v: want irreducible %v and primitive %v", p, f, irreducible, primitive)
	}
	factors := must(Factor(ctx, p, rec)).Factors
	if !multiplyOut(factors, f).Equal(p) || slices.ContainsFunc(factors, func(g Power) bool { return isProduct[g.Poly.String()] }) {
		t.Errorf("%v over %v does not factor as %v", p, f, factors)
	}
	for _, line := range stepsOf[report.Equation](rec) { // each is a polynomial and its factors
		var powers []Power
		for _, value := range line.Values[1:] {
			if times, ok := value.(int); ok {
				powers[len(powers)-1].Times = times
			} else {
				powers = append(powers, Power{value.(Poly), 1})
			}
		}
		if !multiplyOut(powers, f).Equal(line.Values[0].(Poly)) {
			t.Errorf("the line %v over %v is false", line.Values, f)
		}
	}
}

func TestKnownFactorsAreRecovered(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, size int, src *random.Source) {
		ctx, degree := t.Context(), 2+size/50
		var want []Power
		for i, m := range []int{1, degree, degree, degree + 1} {
			p := must(Irreducibles{Field: f, Degree: m}.Random(ctx, src))
			want = append(want, Power{p, []int{7, 1, 1, 2}[i]})
		}
		slices.SortFunc(want, func(a, b Power) int { return a.Poly.Cmp(b.Poly) })
		unit := Random(f, 0, src).Lead()
		got := must(Factor(ctx, multiplyOut(want, f).Scale(unit), nil))
		if got.Unit != unit || !slices.EqualFunc(got.Factors, want, func(a, b Power) bool { return a.Times == b.Times && a.Poly.Equal(b.Poly) }) {
			t.Errorf("got %v, want %v", got.Factors, want)
		}
		if must(IsIrreducible(ctx, want[1].Poly.Mul(want[2].Poly), nil)) {
			t.Error("a product of two factors of one degree is taken for irreducible")
		}
	})
}

// The degrees are such that the search uses bundles and changes its modulus.
func TestLongSearchForDegrees(t *testing.T) {
	for _, f := range []*field.Field{field.Binary(), prime("3")} {
		var want []Power
		for _, m := range []int{3, 60, 61, 130, 131, 300, 301} {
			want = append(want, Power{must(Irreducibles{Field: f, Degree: m}.Random(t.Context(), random.Seeded(1))), 1})
		}
		got := must(Factor(t.Context(), multiplyOut(want, f), nil)).Factors
		if !slices.EqualFunc(got, want, func(a, b Power) bool { return a.Times == 1 && a.Poly.Equal(b.Poly) }) {
			t.Errorf("over %v there are %d factors, not the %d multiplied", f, len(got), len(want))
		}
	}
}

// A product with as many factors as there are cosets has only irreducible ones.
func TestRootsOfUnity(t *testing.T) {
	check := func(t *testing.T, f *field.Field, n int) {
		coprime := n
		for p, small := f.PrimeField().SmallSize(); small && coprime%p == 0; {
			coprime /= p
		}
		factors := must(Factor(t.Context(), cycle(f, n), nil)).Factors
		if len(factors) != len(must(integer.Cosets(f.Size(), coprime))) || !multiplyOut(factors, f).Equal(cycle(f, n)) {
			t.Errorf("x^%d - 1 over %s is factored wrongly", n, f.Short())
		}
	}
	for _, f := range []*field.Field{field.Binary(), prime("3"), extension(field.Binary(), 2), prime("31")} {
		for n := 1; n <= 130; n++ {
			check(t, f, n)
		}
	}
	for _, n := range []int{65535, 10007, 3 * 3 * 1009, 1 << 20} {
		check(t, field.Binary(), n)
	}
	check(t, prime("3"), 6560)
	eachField(t, func(t *testing.T, f *field.Field, _ int, _ *random.Source) { check(t, f, 21) })
}

// The trinomials are from the tables of Zierler and Brillhart.
func TestLargeTrinomials(t *testing.T) {
	ctx, f := t.Context(), field.Binary()
	for _, c := range []struct {
		n, k        int
		irreducible bool
	}{{127, 1, true}, {521, 32, true}, {607, 502, true}, {900, 899, true}, {19937, 881, true}, {19937, 882, false}, {1000, 333, false}} {
		p := cycle(f, c.n).Add(Monomial(f, field.One(), c.k))
		if must(IsIrreducible(ctx, p, nil)) != c.irreducible || c.n < 700 && !must(IsPrimitive(ctx, p, nil)) {
			t.Errorf("%v is misjudged", p)
		}
	}
}

func TestOrderWhereTheGroupCannotBeFactored(t *testing.T) {
	ctx, f := t.Context(), field.Binary()
	g := must(Factor(ctx, cycle(f, 10007), nil)).Factors[1].Poly // of degree 5003
	if got := must(Order(ctx, g)); got.Cmp(big.NewInt(10007)) != 0 {
		t.Errorf("got %v, want 10007", got)
	}
	for n := 129; n < 175; n++ {
		if got := must(Order(ctx, cycle(f, n))); got.Int64() != int64(n) {
			t.Errorf("the order of x^%d - 1 is not %v", n, got)
		}
	}
}

func TestDivisorsAgainstTrial(t *testing.T) {
	f := prime("3")
	p, want := cycle(f, 6), []Poly{One(f)}
	monic, _ := sieve(f, 6)
	for _, d := range slices.Concat(monic...) {
		if p.Mod(d).IsZero() {
			want = append(want, d)
		}
	}
	if got := must(Divisors(t.Context(), p.Neg())); !slices.EqualFunc(got, want, Poly.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
