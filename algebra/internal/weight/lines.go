package weight

import (
	"context"
	"math/bits"

	"gfrepl/algebra/field"
)

// lines serve a set of numbered words that holds the multiples of each. Then only the
// words whose top symbol is 1 need be searched: the numbers from q^i to 2q^i - 1.
type lines struct {
	q, half uint32   // half is the number of words of half the length, rounded up
	scaled  []uint32 // each of those times a primitive element
}

// newLines takes a length of at least 2.
func newLines(ctx context.Context, f *field.Field, length int) (*lines, error) {
	primitive, err := f.Primitive(ctx)
	if err != nil {
		return nil, err
	}
	q, _ := f.SmallSize()
	l := &lines{q: uint32(q), half: 1, scaled: []uint32{0}}
	for range (length + 1) / 2 {
		for symbol := 1; symbol < q; symbol++ {
			top := l.half * uint32(f.Mul(primitive, field.Label(uint64(symbol))).Uint64())
			for _, lower := range l.scaled[:l.half] {
				l.scaled = append(l.scaled, top+lower)
			}
		}
		l.half *= l.q
	}
	return l, nil
}

// leads reports whether some of so many words from a number on have 1 for their top symbol.
func (l *lines) leads(at, count uint32) bool {
	power := uint64(1)
	for 2*power <= uint64(at) {
		power *= uint64(l.q)
	}
	return power < uint64(at+count)
}

// complete adds to a set the multiples of its words that lead. Those that share their high half are scaled together, as their multiples lie close.
func (l *lines) complete(ctx context.Context, set bitSet, size uint32) error {
	var lows []uint32
	for power := uint64(1); power < uint64(size); power *= uint64(l.q) {
		run := min(uint32(power), l.half)
		for start := uint32(power); start < uint32(2*power) && ctx.Err() == nil; start += run {
			high := start / l.half
			lows = lows[:0]
			for at, end := start, start+run; at < end; at += unalignedBits {
				for words := set.get(at) & (1<<min(unalignedBits, end-at) - 1); words != 0; words &= words - 1 {
					lows = append(lows, at+uint32(bits.TrailingZeros64(words))-high*l.half)
				}
			}
			for range l.q - 2 {
				high = l.scaled[high]
				for i, low := range lows {
					lows[i] = l.scaled[low]
					word := high*l.half + lows[i]
					set[word/8] |= 1 << (word % 8)
				}
			}
		}
	}
	return ctx.Err()
}
