package weight

import (
	"context"
	"math"
	"math/big"
	"sync"
	"sync/atomic"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

const (
	spanLimbs  = 1 << 12 // a table of this many limbs stays in the first cache
	taskLimbs  = 1 << 22 // the work of one task
	hopelessAt = 1 << 50 // comparisons: days on a desktop machine
)

func zeroCounts(n int) []*big.Int {
	counts := make([]*big.Int, n+1)
	for w := range counts {
		counts[w] = new(big.Int)
	}
	return counts
}

// enumerationCost is a comparison for each limb of one word on each of the q^k/(q - 1) lines.
func enumerationCost(f *field.Field, n, k int) float64 {
	if !isEnumerable(f) {
		return math.Inf(1)
	}
	p := newPacking(f, n)
	return math.Pow(float64(p.q), float64(k)) / float64(p.q-1) * float64(p.limbs)
}

// distributionCost is the price of Distribution, in limb comparisons.
func distributionCost(f *field.Field, n, k int) float64 {
	return min(enumerationCost(f, n, k), zeroSetsCost(f, n, k))
}

// CheckDistribution refuses a code whose words are too many to count.
func CheckDistribution(f *field.Field, n, k int) error {
	if distributionCost(f, n, k) > hopelessAt {
		return report.Errorf("the weights would need about 2^%.0f words counted, in the smaller of the code and its dual, and the limit is about 2^%.0f",
			float64(k)*integer.Log2(f.Size()), math.Log2(hopelessAt))
	}
	return nil
}

// Distribution returns A_0, ..., A_n for the code that g generates.
func Distribution(ctx context.Context, g *matrix.Matrix) ([]*big.Int, error) {
	f, n, k := g.Field(), g.Cols(), g.Rows()
	if err := CheckDistribution(f, n, k); err != nil {
		return nil, err
	}
	if k > 0 && zeroSetsCost(f, n, k) < enumerationCost(f, n, k) {
		counts, _, err := zeroSets(ctx, g)
		return counts, err
	}
	counts := zeroCounts(n)
	counts[0].SetInt64(1)
	if k == 0 {
		return counts, nil
	}
	lines, err := countLines(ctx, g)
	scalars := new(big.Int).Sub(f.Size(), big.NewInt(1))
	for w := 1; w <= n; w++ {
		counts[w].Mul(scalars, new(big.Int).SetUint64(lines[w]))
	}
	return counts, err
}

// counter enumerates a code as a space over GF(p).
type counter struct {
	*packing
	generators [][]uint64 // row i times the label p^j, at i·m + j
	span       []uint64   // all sums of the first generators
	progress   func(words int) error
	mutex      sync.Mutex
	counts     []uint64
}

// countLines counts by weight the codewords whose last message symbol is 1,
// which is one of each set of multiples.
func countLines(ctx context.Context, g *matrix.Matrix) ([]uint64, error) {
	f, m := g.Field(), g.Field().Degree()
	c := &counter{packing: newPacking(f, g.Cols()), counts: make([]uint64, g.Cols()+1)}
	for i := range g.Rows() {
		for label := 1; label < c.q; label *= c.p {
			multiple := g.Row(i).Clone()
			multiple.Scale(field.Label(uint64(label)))
			c.generators = append(c.generators, c.pack(nil, multiple))
		}
	}
	var done atomic.Int64
	total := enumerationCost(f, g.Cols(), g.Rows()) / float64(c.limbs)
	c.progress = func(words int) error {
		return report.Tell(ctx, report.Progress{Task: "counting codewords by weight", Done: float64(done.Add(int64(words))), Total: total})
	}
	c.span = make([]uint64, c.limbs)
	for row, tabled := 0, 0; row < g.Rows() && ctx.Err() == nil; row++ {
		for ; tabled < row*m && len(c.span)*c.p <= spanLimbs; tabled++ {
			for i := range len(c.span) / c.limbs * (c.p - 1) {
				c.span = append(c.span, c.span[i*c.limbs:][:c.limbs]...)
				last := c.span[len(c.span)-c.limbs:]
				c.add(last, last, c.generators[tabled])
			}
		}
		c.countCoset(c.generators[row*m], c.generators[tabled:row*m])
	}
	return c.counts, ctx.Err()
}

// countCoset counts the words offset + span + (any sum of the generators).
func (c *counter) countCoset(offset []uint64, generators [][]uint64) {
	steps := int64(1)
	for range generators {
		steps *= int64(c.p)
	}
	const stripes = 64
	stride := int64(max(1, taskLimbs/len(c.span)))
	each(int(min(stripes, (steps+stride-1)/stride)), func(stripe int) {
		counts, word := make(histogram, len(c.counts)), make([]uint64, c.limbs)
		for start := int64(stripe) * stride; start < steps; start += stripes * stride {
			end := min(start+stride, steps)
			c.grayWord(word, offset, generators, start)
			for step := start; step < end; step++ {
				if step > start {
					c.add(word, word, generators[trailingZeroDigits(step, c.p)])
				}
				c.tally(counts, c.span, word)
			}
			if c.progress(int(end-start)*len(c.span)/c.limbs) != nil {
				return
			}
		}
		c.mutex.Lock()
		defer c.mutex.Unlock()
		for w := range counts {
			for _, count := range counts[w] {
				c.counts[w] += count
			}
		}
	})
}

// grayWord sets word to where the Gray code stands after some steps. Step s adds
// the generator numbered by the trailing zero digits of s.
func (c *counter) grayWord(word, offset []uint64, generators [][]uint64, steps int64) {
	copy(word, offset)
	p := int64(c.p)
	for i := 0; steps > 0; i, steps = i+1, steps/p {
		for range (steps - steps/p) % p {
			c.add(word, word, generators[i])
		}
	}
}

func trailingZeroDigits(n int64, p int) (zeros int) {
	for ; n%int64(p) == 0; n /= int64(p) {
		zeros++
	}
	return zeros
}

func checkCounts(q *big.Int, n, k int) error {
	return limit.CheckBytes("the weight distribution", float64(n), 256+float64(k)*integer.Log2(q)/2)
}

// MacWilliams returns A_0, ..., A_upTo of the dual of a code of dimension k with
// the given weight distribution.
func MacWilliams(ctx context.Context, q *big.Int, k int, counts []*big.Int, upTo int) ([]*big.Int, error) {
	n := len(counts) - 1
	if err := checkCounts(q, upTo, n-k); err != nil {
		return nil, err
	}
	dual, others := zeroCounts(upTo), new(big.Int).Sub(q, big.NewInt(1))
	for i, count := range counts {
		// count times the Krawtchouk values K_w(i), which obey
		// (w+1)K_(w+1) = ((n-w)(q-1) + w - qi)K_w - (q-1)(n-w+1)K_(w-1).
		before, now, factor := new(big.Int), new(big.Int).Set(count), new(big.Int)
		for w := 0; w <= upTo && count.Sign() != 0; w++ {
			if err := report.Tell(ctx, report.Progress{Task: "MacWilliams transform", Done: float64(i), Total: float64(n)}); err != nil {
				return nil, err
			}
			dual[w].Add(dual[w], now)
			before.Mul(before, factor.Mul(others, big.NewInt(int64(w-n-1))))
			factor.Mul(others, big.NewInt(int64(n-w-i))).Add(factor, big.NewInt(int64(w-i)))
			before.Add(before, factor.Mul(factor, now))
			before, now = now, before.Quo(before, big.NewInt(int64(w+1)))
		}
	}
	size := integer.Pow(q, k)
	for _, count := range dual {
		count.Quo(count, size)
	}
	return dual, nil
}

// MDS returns the weight distribution of every code with d = n - k + 1:
// A_w = C(n, w)(q - 1)·T_w, where T_d = 1 and T_(w+1) = (q - 1)T_w ± C(w-1, d-2),
// the sign starting as minus.
func MDS(ctx context.Context, q *big.Int, n, k int) ([]*big.Int, error) {
	if err := checkCounts(q, k, k+int(float64(n)/integer.Log2(q))); err != nil {
		return nil, err
	}
	counts, others, d := zeroCounts(n), new(big.Int).Sub(q, big.NewInt(1)), n-k+1
	counts[0].SetInt64(1)
	supports, inner, step := integer.Binomial(n, d), big.NewInt(1), big.NewInt(int64(1-d))
	for w := d; w <= n && ctx.Err() == nil; w++ {
		counts[w].Mul(supports, others).Mul(counts[w], inner)
		supports.Mul(supports, big.NewInt(int64(n-w))).Quo(supports, big.NewInt(int64(w+1)))
		inner.Mul(inner, others).Add(inner, step)
		step.Mul(step, big.NewInt(int64(-w))).Quo(step, big.NewInt(int64(w-d+2)))
	}
	return counts, ctx.Err()
}
