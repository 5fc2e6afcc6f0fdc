package constacyclic

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/report"
)

// The zeros are looked for if the length, the order of a zero and the bits of its field are at most these.
const (
	mostLength    = 1 << 13
	mostOrder     = 1 << 20
	mostFieldBits = 64
)

// searchedBits is log2 of the size of a code or its dual up to which a search, which may
// correct more, stays its default decoder.
const searchedBits = 16

// useZeros gives the code the BCH bound and its decoders. The roots of x^n - c are δ·ω^i, for
// any one of them δ and an ω of order n. Zeros at a run of those i are power sums.
func useZeros(ctx context.Context, c *block.Code, constant field.Elem, rec *report.Recorder) error {
	q, small := c.Field.SmallSize()
	if !small || q > mostOrder || c.N > mostLength || c.K == 0 || cyclic.NeedCoprime(c.Field, c.N) != nil {
		return nil
	}
	bigOrder, err := c.Field.Order(ctx, constant, nil)
	if err != nil {
		return err
	}
	order := int(bigOrder.Int64())
	if c.N*order > mostOrder || cyclic.SplittingBits(ctx, c.Field, c.N*order) > mostFieldBits {
		return ctx.Err()
	}
	f, err := galois.Splitting(ctx, c.Field, c.N*order)
	if err != nil {
		return err
	}
	embedding, err := galois.Embed(ctx, c.Field, f)
	if err != nil {
		return err
	}
	root, err := galois.RootOfUnity(ctx, f, c.N*order)
	if err != nil {
		return err
	}
	delta, omega := root, f.Pow(root, int64(order))
	for f.Pow(delta, int64(c.N)) != embedding.Up(constant) {
		delta = f.Mul(delta, root)
	}
	p := cyclic.Of(c)
	g, isZero := embedding.UpPoly(p.G), make([]bool, c.N)
	for i := range isZero {
		if err := ctx.Err(); err != nil {
			return err
		}
		isZero[i] = g.Eval(f.Mul(delta, f.Pow(omega, int64(i)))).IsZero()
	}
	first, step, count := longestRun(isZero)
	start, ratio := f.Mul(delta, f.Pow(omega, int64(first))), f.Pow(omega, int64(step))
	points, multipliers := f.NewVec(c.N), f.NewVec(c.N)
	for power := range c.N {
		points.Set(p.Index(power), f.Pow(ratio, int64(power)))
		multipliers.Set(p.Index(power), f.Pow(start, int64(power)))
	}
	rec.Note("In {}, $g$ has the zeros $δ ω^j$ for $0 <= j < {}$, where $δ = {}$, and $ω = {}$ has order {}. So $d >= {}$.", block.DescribeField(f), count, f.Value(start), f.Value(ratio), c.N, count+1)
	alternant.Design(c, alternant.NewChecks(embedding, points, multipliers, count), "the BCH bound")
	if count < c.N-c.K && float64(min(c.K, c.N-c.K))*block.SymbolBits(c.Field) <= searchedBits {
		c.Design = block.Design{}
	}
	return nil
}

// longestRun returns the longest progression of zeros round the circle, with a step coprime
// to its length. Some index is not a zero.
func longestRun(isZero []bool) (first, step, count int) {
	n := len(isZero)
	for by := 1; by <= max(n/2, 1); by++ {
		if cyclic.GCD(by, n) != 1 {
			continue
		}
		for turn, i, run := 0, 0, 0; turn < 2*n; turn, i = turn+1, (i+by)%n {
			if run++; !isZero[i] {
				run = 0
			} else if run > count {
				first, step, count = ((i-(run-1)*by)%n+n)%n, by, run
			}
		}
	}
	return first, step, count
}
