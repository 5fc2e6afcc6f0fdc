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
	"gfrepl/algebra/report"
)

// A Run is the exponents first, first + step, ... of count zeros in a row.
type Run struct{ First, Step, Count int }

// Exponent returns the run's exponent number j.
func (r Run) Exponent(z *Zeros, j int) int { return z.Reduce(int64(r.First) + int64(j)*int64(r.Step)) }

// A ZeroRun is a run among the zeros of a form. A code that was designed round one has
// it as structure.
type ZeroRun struct {
	Form  *Form
	Zeros *Zeros
	Run   Run
	// Defines says that the other zeros are just the conjugates of these.
	Defines bool
}

// LongestRun returns a longest run among the given exponents, with wrap-around
// and any step coprime to the order. Of equal runs it prefers the least step.
func (z *Zeros) LongestRun(ctx context.Context, exponents []int) (Run, error) {
	if len(exponents) == 0 {
		return Run{Step: 1}, nil
	}
	if z.Order == 0 { // only a Reed-Solomon code, whose zeros are one run
		return Run{exponents[0], 1, len(exponents)}, nil
	}
	exponents = slices.Compact(slices.Clone(exponents))
	if len(exponents) == z.Order {
		return Run{0, 1, z.Order}, nil
	}
	member := newExponentSet(exponents, z.Order)
	best := z.longerRun(Run{Step: 1}, exponents, member, 1)
	for step := range z.usefulSteps(exponents) {
		if best.Count == len(exponents) {
			break
		}
		if err := report.Tell(ctx, report.Progress{Task: "finding the BCH bound", Done: float64(step), Total: float64(z.Order / 2)}); err != nil {
			return Run{}, err
		}
		best = z.longerRun(best, exponents, member, step)
	}
	return best, nil
}

// usefulSteps yields the steps above 1 that can give a new run. Steps s, -s and qs
// give runs of one length, so only the least of each such class is needed. Where
// zeros are few, only their differences are.
func (z *Zeros) usefulSteps(exponents []int) func(yield func(int) bool) {
	isLeast := func(step int) bool {
		if GCD(step, z.Order) != 1 {
			return false
		}
		for s := step; min(s, z.Order-s) >= step; {
			if s = z.Reduce(int64(s) * int64(z.q)); s == step {
				return true
			}
		}
		return false
	}
	return func(yield func(int) bool) {
		if len(exponents) < z.Order/len(exponents) {
			var steps []int
			for _, a := range exponents {
				for _, b := range exponents {
					steps = append(steps, z.Reduce(int64(a-b)))
				}
			}
			slices.Sort(steps)
			for _, step := range slices.Compact(steps) {
				if step > 1 && isLeast(step) && !yield(step) {
					return
				}
			}
			return
		}
		for step := 2; step <= z.Order/2; step++ {
			if isLeast(step) && !yield(step) {
				return
			}
		}
	}
}

// longerRun returns the first of the longest runs with this step, if it is longer than the best so far, and otherwise that.
func (z *Zeros) longerRun(best Run, exponents []int, member exponentSet, step int) Run {
	after := func(e, by int) int {
		if e -= z.Order - by; e < 0 {
			return e + z.Order
		}
		return e
	}
	reach := z.Reduce(int64(best.Count) * int64(step))
	for _, first := range exponents {
		if !member.has(after(first, reach)) || member.has(after(first, z.Order-step)) {
			continue
		}
		count := 1
		for e := after(first, step); member.has(e); e = after(e, step) {
			count++
		}
		if count > best.Count {
			best, reach = Run{first, step, count}, z.Reduce(int64(count)*int64(step))
		}
	}
	return best
}

// An exponentSet is a table, or a map where the exponents are sparse.
type exponentSet struct {
	dense  []bool
	sparse map[int]bool
}

func newExponentSet(exponents []int, order int) (s exponentSet) {
	if order/256 <= len(exponents) && order <= limit.Length {
		s.dense = make([]bool, order)
		for _, e := range exponents {
			s.dense[e] = true
		}
		return s
	}
	s.sparse = make(map[int]bool, len(exponents))
	for _, e := range exponents {
		s.sparse[e] = true
	}
	return s
}

func (s exponentSet) has(e int) bool {
	if s.dense != nil {
		return s.dense[e]
	}
	return s.sparse[e]
}

// GCD returns the greatest common divisor of two lengths or steps.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// ByBCHBound is the reason for a bound that comes from a run of zeros.
const ByBCHBound = "the BCH bound"

// BCHBound returns the BCH bound on the distance of a cyclic or shortened cyclic
// code: one more than the longest run of zeros, with wrap-around and any step
// coprime to the length. With repeated roots it is applied to each simple-root code
// in the formula of Castagnoli, Massey, Schoeller and von Seemann.
func BCHBound(ctx context.Context, c *block.Code, rec *report.Recorder) (int, error) {
	p, err := needPolynomial(ctx, c, "BCH bound")
	if err != nil {
		return 0, err
	}
	if c.K == 0 {
		return 0, report.Errorf("the zero code has no distance to bound")
	}
	z, err := p.exponentSet(ctx)
	if err != nil {
		return 0, err
	}
	rec.Heading("The BCH bound")
	rec.Note(z.Named("The zeros are $β^j$ for $j$ in {}, where {}."), report.Set(z.Exponents), z.DescribeRoot())
	bound, err := z.bound(ctx, c.Field, c.N, rec)
	if err == nil {
		c.Found(bound, c.N, ByBCHBound)
	}
	return bound, err
}

func (z *Zeros) bound(ctx context.Context, f *field.Field, n int, rec *report.Recorder) (int, error) {
	if z.Order != 0 && n > z.Order {
		return z.repeatedRootBound(ctx, f, n, rec)
	}
	r, err := z.LongestRun(ctx, z.Exponents)
	if err != nil {
		return 0, err
	}
	if rec != nil {
		z.explainRun(r, rec)
	}
	return r.Count + 1, nil
}

func (z *Zeros) explainRun(r Run, rec *report.Recorder) {
	exponents := make([]int, r.Count)
	for j := range exponents {
		exponents[j] = r.Exponent(z, j)
	}
	switch {
	case r.Count == 0:
		rec.Note("There are no zeros.")
	case r.Step == 1:
		rec.Note("The longest run of consecutive exponents is {}.", exponents)
	default:
		rec.Note(z.Named("The longest run is {}, in steps of {} mod {}. It counts because $β^{}$ has the same order as $β$."), exponents, r.Step, z.Order, r.Step)
	}
	rec.Equation("d >= {} + 1 = {}", r.Count, r.Count+1)
}

// repeatedRootBound is the least, over t, of the weight of (x - 1)^t times the
// bound for the zeros of multiplicity above t.
func (z *Zeros) repeatedRootBound(ctx context.Context, f *field.Field, n int, rec *report.Recorder) (int, error) {
	simple, repeats := splitLength(f, n)
	if simple != z.Order {
		rec.Note(z.Named("The length is more than the order of $β$, where the BCH bound does not hold."))
		return min(len(z.Exponents)+1, 2), nil // no single term vanishes at a zero
	}
	p, _ := f.PrimeField().SmallSize()
	rec.Note("The roots are repeated. Let $C_t$ be the code of length {} whose zeros are those of multiplicity above $t$, and $w_t$ the weight of $(x - 1)^t$. Then $d$ is the least $w_t d(C_t)$ with $C_t$ not zero.", simple)
	table := rec.Table(report.Math("t"), report.Math("w_t"), report.Prose("zeros of $C_t$"), report.Prose("bound for $C_t$"), "product")
	best, times := n, map[int]int{}
	for _, e := range z.Exponents {
		times[e]++
	}
	distinct := slices.Sorted(maps.Keys(times))
	for t := range repeats {
		if err := block.Poll(ctx, t); err != nil {
			return 0, err
		}
		weight := binomialWeight(t, p)
		if weight >= best {
			continue
		}
		if distinct = slices.DeleteFunc(slices.Clone(distinct), func(e int) bool { return times[e] <= t }); len(distinct) == simple {
			continue
		}
		r, err := z.LongestRun(ctx, distinct)
		if err != nil {
			return 0, err
		}
		best = min(best, weight*(r.Count+1))
		table.Row(t, weight, report.Set(distinct), r.Count+1, weight*(r.Count+1))
	}
	rec.Equation("d >= {}", best)
	return best, nil
}

// binomialWeight returns the weight of (x - 1)^t mod p, by Lucas's theorem.
func binomialWeight(t, p int) int {
	weight := 1
	for ; t > 0; t /= p {
		weight *= t%p + 1
	}
	return weight
}

// Zeros are found unasked, to bound the distance or to choose a decoder, only for
// a code this short in a splitting field this small.
const (
	quickZerosLength = 1 << 12
	quickZerosBits   = 40
)

// HasQuickZeros reports whether finding the zeros and their longest run is too
// quick to notice.
func (p *Form) HasQuickZeros(ctx context.Context) bool {
	return p.IsCyclic && p.N <= quickZerosLength && SplittingBits(ctx, p.G.Field(), p.N) <= quickZerosBits
}

// SplittingBits returns log2 of the size of the splitting field of x^n - 1 over f.
func SplittingBits(ctx context.Context, f *field.Field, n int) float64 {
	simple, _ := splitLength(f, n)
	degree, err := integer.Order(context.WithoutCancel(ctx), f.Size(), big.NewInt(int64(simple)), nil)
	if err != nil {
		return float64(n) * block.SymbolBits(f)
	}
	return float64(degree.Int64()) * block.SymbolBits(f)
}

// BoundDistance records the BCH bound, if it is quick to find.
func (p *Form) BoundDistance(ctx context.Context, c *block.Code) error {
	if c.K == 0 || !p.HasQuickZeros(ctx) {
		return nil
	}
	bound, err := BCHBound(ctx, c, nil)
	if err == nil {
		c.AtLeast(bound, ByBCHBound)
	}
	return err
}
