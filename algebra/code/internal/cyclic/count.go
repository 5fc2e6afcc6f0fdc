package cyclic

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// splitLength writes n as coprime·repeats, where repeats is a power of the
// characteristic. Then x^n - 1 = (x^coprime - 1)^repeats.
func splitLength(f *field.Field, n int) (coprime, repeats int) {
	coprime, repeats = n, 1
	if p, small := f.PrimeField().SmallSize(); small {
		for coprime%p == 0 {
			coprime, repeats = coprime/p, repeats*p
		}
	}
	return coprime, repeats
}

// A factorCensus describes the irreducible factors of x^n - 1 without finding them.
type factorCensus struct {
	byDegree map[int]int // how many distinct factors have each degree
	distinct int
	repeats  int // the multiplicity of every one
}

// takeCensus uses that the φ(d) roots of unity of order d fall into cosets of
// size ord_d(q).
func takeCensus(ctx context.Context, f *field.Field, n int, rec *report.Recorder) (factorCensus, error) {
	if err := block.CheckLength(field.Binary(), n); err != nil {
		return factorCensus{}, err
	}
	coprime, repeats := splitLength(f, n)
	census := factorCensus{byDegree: map[int]int{}, repeats: repeats}
	divisors, err := integer.Divisors(ctx, big.NewInt(int64(coprime)))
	if err != nil {
		return census, err
	}
	rec.Heading("Cyclic codes of length {} over {}", n, f)
	rec.Note("Each monic divisor of $x^{} - 1$ generates one cyclic code.", n)
	if repeats > 1 {
		rec.Equation("x^{} - 1 = (x^{} - 1)^{}", n, coprime, repeats)
	}
	rec.Note("For each divisor $d$ of {}, the $φ(d)$ roots of unity of order $d$ share out among irreducible factors whose degree is the order of {} mod $d$.", coprime, f.Size())
	table := rec.Table(report.Math("d"), report.Math("φ(d)"), "degree", "factors")
	for _, d := range divisors {
		roots, err := integer.Phi(ctx, d)
		if err != nil {
			return census, err
		}
		degree, err := integer.Order(ctx, f.Size(), d, nil)
		if err != nil {
			return census, err
		}
		factors := int(roots.Int64() / degree.Int64())
		census.byDegree[int(degree.Int64())] += factors
		census.distinct += factors
		table.Row(d, roots, degree, factors)
	}
	return census, nil
}

func (c factorCensus) total() (*big.Int, error) {
	choices := big.NewInt(int64(c.repeats) + 1)
	bits := int(float64(c.distinct) * integer.Log2(choices))
	if err := limit.Check("the number of bits in the count", bits, limit.IntegerBits); err != nil {
		return nil, err
	}
	return integer.Pow(choices, c.distinct), nil
}

// Count returns the number of cyclic codes of length n and dimension k over f,
// or of any dimension if k is negative. The zero code and the whole space count.
func Count(ctx context.Context, f *field.Field, n, k int, rec *report.Recorder) (*big.Int, error) {
	if k >= 0 {
		return countOfDimension(ctx, f, n, k, rec)
	}
	census, err := takeCensus(ctx, f, n, rec)
	if err != nil {
		return nil, err
	}
	total, err := census.total()
	if err != nil {
		return nil, err
	}
	rec.Note("A divisor takes each of the {} distinct factors from 0 to {}.", census.distinct, block.Counted(census.repeats, "time"))
	rec.Equation("{}^{} = {}", census.repeats+1, census.distinct, total)
	return total, nil
}

// CountByDimension returns, for each k from 0 to n, the number of cyclic codes
// of length n and dimension k over f.
func CountByDimension(ctx context.Context, f *field.Field, n int, rec *report.Recorder) ([]*big.Int, error) {
	return countsUpTo(ctx, f, n, n, rec)
}

func countsUpTo(ctx context.Context, f *field.Field, n, most int, rec *report.Recorder) ([]*big.Int, error) {
	census, err := takeCensus(ctx, f, n, rec)
	if err != nil {
		return nil, err
	}
	if most < 0 || most > n {
		return nil, report.Errorf("the dimension of a code of length %d is from 0 to %d, not %d", n, n, most)
	}
	if err := limit.Check("the number of counts", most+1, limit.Items); err != nil {
		return nil, err
	}
	// A count is at most the total, and at most n^k.
	bits := min(float64(census.distinct)*integer.Log2(big.NewInt(int64(census.repeats)+1)), float64(most)*integer.Log2(big.NewInt(int64(n))))
	if err := limit.CheckBytes("the counts by dimension", float64(most+1), bits); err != nil {
		return nil, err
	}
	counts, err := census.byDimension(ctx, most)
	if err == nil && rec != nil {
		census.explainDimensions(counts, rec)
	}
	return counts, err
}

// byDimension expands, up to z^most, the product over the factors of
// 1 + z^d + ... + z^(repeats·d) = (1 - z^((repeats+1)d)) / (1 - z^d).
func (c factorCensus) byDimension(ctx context.Context, most int) ([]*big.Int, error) {
	counts := make([]*big.Int, most+1)
	for k := range counts {
		counts[k] = new(big.Int)
	}
	counts[0].SetInt64(1)
	// The factors of highest degree are the most, and while only they are in, only
	// the multiples of their degree have counts.
	done, top, stride := 0, 0, 0
	for _, d := range slices.Backward(slices.Sorted(maps.Keys(c.byDegree))) {
		stride = GCD(stride, d)
		for range c.byDegree[d] {
			if err := report.Tell(ctx, report.Progress{Task: "counting cyclic codes", Done: float64(done), Total: float64(c.distinct)}); err != nil {
				return nil, err
			}
			done, top = done+1, min(top+c.repeats*d, most)
			for k, span := top-top%stride, (c.repeats+1)*d; k >= span; k -= stride {
				counts[k].Sub(counts[k], counts[k-span])
			}
			for k := d; k <= top; k += stride {
				counts[k].Add(counts[k], counts[k-d])
			}
		}
	}
	return counts, nil
}

func (c factorCensus) explainDimensions(counts []*big.Int, rec *report.Recorder) {
	template, values := "", []any{}
	for _, d := range slices.Sorted(maps.Keys(c.byDegree)) {
		if c.repeats == 1 {
			template, values = template+"(1 + z^{})^{}", append(values, d, c.byDegree[d])
		} else {
			template, values = template+"(1 + z^{} + ... + z^{})^{}", append(values, d, c.repeats*d, c.byDegree[d])
		}
	}
	rec.Note("The dimension is the degree of the check polynomial, which is any monic divisor. So the number of codes of dimension $k$ is the coefficient of $z^k$ in")
	rec.Equation(template, values...)
	table := rec.Table(report.Math("k"), "codes")
	for k, count := range counts {
		if count.Sign() != 0 || k == len(counts)-1 {
			table.Row(k, count)
		}
	}
}

// mostCyclicCodes bounds a list of cyclic codes, each of which takes far more room
// than most items of a list.
const mostCyclicCodes = 1 << 17

// Codes returns the cyclic codes of length n over f that have dimension k, or
// all of them if k is negative. They are in order of their generators: by degree,
// and then by label.
func Codes(ctx context.Context, f *field.Field, n, k int, opt Options, rec *report.Recorder) ([]*block.Code, error) {
	if err := checkCyclicCount(ctx, f, n, k, rec); err != nil {
		return nil, err
	}
	generators, err := cyclicGenerators(ctx, f, n, k)
	if err != nil {
		return nil, err
	}
	table := rec.Table(report.Math("k"), report.Math("g(x)"))
	codes := make([]*block.Code, len(generators))
	for i, g := range generators {
		if codes[i], err = NewCode(ctx, n, g, true, opt); err != nil {
			return nil, err
		}
		table.Row(codes[i].K, g)
	}
	return codes, nil
}

func cyclicGenerators(ctx context.Context, f *field.Field, n, k int) ([]poly.Poly, error) {
	factors, err := poly.Factor(ctx, Modulus(f, n), nil)
	if err != nil {
		return nil, err
	}
	search := divisorSearch{factors: factors.Factors, most: n}
	if k >= 0 {
		search.most, search.exact = min(k, n-k), true
	}
	divisors, err := search.run(ctx, f)
	if search.exact && k < n-k { // those were the check polynomials, which have fewer factors
		for i := 0; i < len(divisors) && err == nil; i++ {
			divisors[i], _, err = poly.Divide(ctx, Modulus(f, n), divisors[i], nil)
		}
	}
	if err != nil {
		return nil, err
	}
	slices.SortFunc(divisors, poly.Poly.Cmp)
	return divisors, nil
}

func checkCyclicCount(ctx context.Context, f *field.Field, n, k int, rec *report.Recorder) error {
	count, err := Count(ctx, f, n, k, rec)
	if err != nil {
		return err
	}
	if count.Cmp(big.NewInt(mostCyclicCodes)) > 0 {
		return report.Errorf("there are %s such codes, and at most %d are listed", limit.Brief(count), mostCyclicCodes).
			Hint("count_cyclic(%d) counts them, and k= keeps to one dimension", n)
	}
	return limit.CheckBytes("the list of generators", float64(count.Int64())*float64(n), float64(f.Width()))
}

func countOfDimension(ctx context.Context, f *field.Field, n, k int, rec *report.Recorder) (*big.Int, error) {
	if rec == nil && k <= n {
		k = min(k, n-k) // duals pair the two dimensions off
	}
	counts, err := countsUpTo(ctx, f, n, k, rec)
	if err != nil {
		return nil, err
	}
	return counts[k], nil
}

// A divisorSearch finds the products of some factors up to a degree.
type divisorSearch struct {
	factors []poly.Power
	most    int  // the greatest degree
	exact   bool // only that degree is wanted
	// sums[i] has bit d set if factors[i:] have a product of degree d. It keeps the
	// search out of branches that hold no answer.
	sums  []*big.Int
	found []poly.Poly
}

func (s *divisorSearch) run(ctx context.Context, f *field.Field) ([]poly.Poly, error) {
	if err := limit.CheckBytes("the search for divisors", float64(len(s.factors)), float64(s.most)); err != nil {
		return nil, err
	}
	s.sums = make([]*big.Int, len(s.factors)+1)
	s.sums[len(s.factors)] = big.NewInt(1)
	for i, factor := range slices.Backward(s.factors) {
		s.sums[i] = new(big.Int).Set(s.sums[i+1])
		for range factor.Times {
			s.sums[i].Or(s.sums[i], new(big.Int).Lsh(s.sums[i], uint(factor.Poly.Degree())))
		}
	}
	err := s.extend(ctx, poly.One(f), 0)
	return s.found, err
}

func (s *divisorSearch) extend(ctx context.Context, product poly.Poly, next int) error {
	if s.exact && s.sums[next].Bit(s.most-product.Degree()) == 0 {
		return nil
	}
	if next == len(s.factors) || product.Degree() == s.most {
		s.found = append(s.found, product)
		return ctx.Err()
	}
	factor := s.factors[next]
	for times := 0; ; times++ {
		if err := s.extend(ctx, product, next+1); err != nil {
			return err
		}
		if times == factor.Times || product.Degree()+factor.Poly.Degree() > s.most {
			return nil
		}
		product = product.Mul(factor.Poly)
	}
}
