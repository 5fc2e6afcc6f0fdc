package field

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// pollEvery is the number of products between two looks at a context.
const pollEvery = 1 << 8

// hash mixes every word of a form into the high bits.
func hash(x []uint64) (sum uint64) {
	const scramble = 0x9e3779b97f4a7c15
	for _, word := range x {
		hi, lo := bits.Mul64(sum^word, scramble)
		sum = hi ^ lo
	}
	return sum
}

// babySteps is the table of Shanks's search for an n < bound with g^n = h.
type babySteps struct {
	f             *Field
	g, back       []uint64 // back is g^-stride
	stride, bound int64
	// slots holds, for each j < stride, the low half of the hash of g^j above j + 1.
	// The high bits of the hash say where it starts to look for a free one.
	slots []uint64
	shift int
}

func (f *Field) newBabySteps(ctx context.Context, g []uint64, bound, stride int64) (*babySteps, error) {
	size := bits.Len64(uint64(stride-1)) + 2
	b := &babySteps{f: f, g: g, stride: stride, bound: bound, slots: make([]uint64, 1<<size), shift: 64 - size}
	power := f.load(One())
	for j := range stride {
		key := hash(power)
		at := key >> b.shift
		for b.slots[at] != 0 {
			at = (at + 1) & (1<<size - 1)
		}
		b.slots[at] = key<<32 | uint64(j+1)
		if f.form.Mul(power, power, g); f.isOne(power) {
			b.bound = 1 // the table has every power
			break
		}
		if j%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	b.back = f.load(f.Inv(f.form.Store(power)))
	return b, nil
}

// search returns the least n, or nil if there is none.
func (b *babySteps) search(ctx context.Context, h []uint64) (*big.Int, error) {
	h = slices.Clone(h)
	for i := int64(0); i*b.stride < b.bound; i++ {
		key := hash(h)
		for at := key >> b.shift; b.slots[at] != 0; at = (at + 1) & uint64(len(b.slots)-1) {
			if b.slots[at]>>32 != key&math.MaxUint32 {
				continue
			}
			j := big.NewInt(int64(uint32(b.slots[at])) - 1)
			if power, err := b.f.power(ctx, b.g, j); err != nil || slices.Equal(power, h) {
				return j.SetInt64(i*b.stride + j.Int64()), err
			}
		}
		if b.f.form.Mul(h, h, b.back); i%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return nil, nil
}

const (
	choiceBits  = 5
	walkChoices = 1 << choiceBits
)

// jumpCounts is how often a walk has taken each jump.
type jumpCounts [walkChoices]int64

// rhoLog is Pollard's method in a group of prime order. The walk multiplies by
// one of a few g^u·h^v; round a cycle their product is 1, which gives log h.
func (f *Field) rhoLog(ctx context.Context, h, g []uint64, prime *big.Int) (*big.Int, error) {
	for src := random.Seeded(0); ; {
		var u, v [walkChoices]*big.Int
		var jumps [walkChoices][]uint64
		for i := range jumps {
			u[i], v[i] = src.Below(prime), src.Below(prime)
			jumps[i], _ = f.power(ctx, g, u[i])
			right, err := f.power(ctx, h, v[i])
			if err != nil {
				return nil, err
			}
			f.form.Mul(jumps[i], jumps[i], right)
		}
		counts, err := f.walkToCycle(ctx, &jumps, integer.Log2(prime)/2)
		if err != nil {
			return nil, err
		}
		sumU, sumV := new(big.Int), new(big.Int)
		for i, count := range counts {
			sumU.Sub(sumU, u[i].Mul(u[i], big.NewInt(count)))
			sumV.Add(sumV, v[i].Mul(v[i], big.NewInt(count)))
		}
		if sumV.ModInverse(sumV, prime) != nil {
			return sumU.Mod(sumU.Mul(sumU, sumV), prime), nil
		}
	}
}

// walkToCycle counts the jumps round a cycle, in a walk of about 2^lengthBits steps. It remembers
// the few hundred points whose hash ends in zeros, and returns no jumps if a cycle has none of those.
func (f *Field) walkToCycle(ctx context.Context, jumps *[walkChoices][]uint64, lengthBits float64) (counts jumpCounts, err error) {
	const rememberedBits, patience = 8, 32
	spacing := uint64(1) << (int(lengthBits) - rememberedBits)
	seen, here, mul := map[Elem]jumpCounts{}, slices.Clone(jumps[0]), f.form.Mul
	for step, latest := uint64(1), uint64(0); step-latest < patience*spacing; step++ {
		key := hash(here)
		if key&(spacing-1) == 0 {
			point := copyLimbs(here)
			if before, ok := seen[point]; ok {
				for i := range counts {
					counts[i] -= before[i]
				}
				return counts, nil
			}
			seen[point], latest = counts, step
		}
		choice := key >> (64 - choiceBits)
		counts[choice]++
		if mul(here, here, jumps[choice]); step%(4*pollEvery) == 0 {
			if err := report.Tell(ctx, report.Progress{Task: "discrete logarithm", Done: float64(step), Total: math.Exp2(lengthBits + 1)}); err != nil {
				return counts, err
			}
		}
	}
	return jumpCounts{}, nil
}
