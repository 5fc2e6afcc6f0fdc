package weight

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"sync"
	"sync/atomic"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

const (
	spanLimbs = 1 << 12 // a table of this many limbs stays in the first cache
	taskLimbs = 1 << 22 // the work of one task
)

// counter enumerates cosets of subcodes, as spaces over GF(p).
type counter struct {
	*packing
	shard      parallel.Shard
	generators [][]uint64 // row i times the label p^j, at i·m + j
	span       []uint64   // all sums of the first generators
	progress   func(words int64) error
}

// countLayers adds to counts a shard's share of the words in the layers, and says how they were cut.
func countLayers(ctx context.Context, basis *matrix.Matrix, layers []layer, shard parallel.Shard, counts []*big.Int) (plan string, err error) {
	c, m := &counter{packing: newPacking(basis.Field(), basis.Cols()), shard: shard}, basis.Field().Degree()
	for _, row := range Rows(basis) {
		for label := 1; label < c.q; label *= c.p {
			multiple := row.Clone()
			multiple.Scale(field.Label(uint64(label)))
			c.generators = append(c.generators, c.pack(nil, multiple))
		}
	}
	var done atomic.Int64
	total := 0.0
	for _, l := range layers {
		total += float64(len(l.leaders)) * math.Pow(float64(c.q), float64(l.rows))
	}
	c.progress = func(words int64) error {
		return report.Tell(ctx, report.Progress{Task: "counting codewords by weight", Done: float64(done.Add(words)), Total: total / float64(shard.Parts())})
	}
	c.span = make([]uint64, c.limbs)
	tabled, product := 0, new(big.Int)
	for _, l := range layers {
		for ; tabled < l.rows*m && len(c.span)*c.p <= spanLimbs; tabled++ {
			for i := range len(c.span) / c.limbs * (c.p - 1) {
				c.span = append(c.span, c.span[i*c.limbs:][:c.limbs]...)
				last := c.span[len(c.span)-c.limbs:]
				c.add(last, last, c.generators[tabled])
			}
		}
		var leaders []uint64
		for _, leader := range l.leaders {
			leaders = c.pack(leaders, leader)
		}
		times := big.NewInt(l.times)
		for w, count := range c.countCosets(leaders, c.generators[tabled:l.rows*m]) {
			if count > 0 {
				counts[w].Add(counts[w], product.Mul(product.SetUint64(count), times))
			}
		}
		if err := ctx.Err(); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%.0f words in %d layers, %d to a table", total, len(layers), len(c.span)/c.limbs), nil
}

// countCosets counts a shard's run of the words leader + (any sum of the generators) + span.
// A step takes all of span, and a coset is so many steps of a Gray code.
func (c *counter) countCosets(leaders []uint64, generators [][]uint64) []uint64 {
	const stripes = 64
	limbs, steps := int64(c.limbs), int64(1)
	for range generators {
		steps *= int64(c.p)
	}
	size := int64(len(c.span)) / limbs
	lo, hi := c.shard.Span(int64(len(leaders)) / limbs * steps * size)
	first, last, stride := lo/size, (hi+size-1)/size, int64(max(1, taskLimbs/len(c.span)))
	total := make([]uint64, c.length+1)
	var adding sync.Mutex
	each(int(min(stripes, (last-first+stride-1)/stride)), func(stripe int) {
		counts, word := make(histogram, len(total)), make([]uint64, limbs)
		for start := first + int64(stripe)*stride; start < last; start += stripes * stride {
			end := min(start+stride, last)
			for step, within := start, start%steps; step < end; step, within = step+1, within+1 {
				if within == steps {
					within = 0
				}
				if step == start || within == 0 {
					c.grayWord(word, leaders[step/steps*limbs:], generators, within)
				} else {
					c.add(word, word, generators[trailingZeroDigits(within, c.p)])
				}
				c.tally(counts, c.span[max(lo-step*size, 0)*limbs:min(hi-step*size, size)*limbs], word)
			}
			if c.progress((end-start)*size) != nil {
				return
			}
		}
		adding.Lock()
		defer adding.Unlock()
		for w := range counts {
			for _, count := range counts[w] {
				total[w] += count
			}
		}
	})
	return total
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
