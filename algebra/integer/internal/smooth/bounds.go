package smooth

import (
	"context"
	"math/big"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/integer/machine"
)

// bounds says which orders of a group are found: those whose prime powers are up to a
// first bound, but for one prime up to a second. That one is written i·stride ± j.
type bounds struct {
	multipliers []*big.Int // their product is that of the prime powers
	stride      int
	babies      []int     // the j below stride/2 and coprime to it
	pairs       [][]uint8 // for each i from 1, the babies that make a prime with it
}

// multiplierBits is the size of a multiplier: large beside the cost of a gcd, and quick to make.
const multiplierBits = 2048

// newBounds needs first > 105. It leaves the bounds unfinished if ctx ends.
func newBounds(ctx context.Context, first, second int) *bounds {
	b := &bounds{stride: 2 * 3 * 5 * 7}
	if first >= 4000 {
		b.stride *= 11
	}
	multiplier, word := big.NewInt(12), new(big.Int) // the order of a Suyama curve is a multiple of 12
	for _, p := range primes.UpTo(first) {
		power := p
		for power <= first/p {
			power *= p
		}
		if multiplier.Mul(multiplier, word.SetInt64(int64(power))).BitLen() > multiplierBits {
			b.multipliers, multiplier = append(b.multipliers, multiplier), big.NewInt(1)
		}
	}
	b.multipliers = append(b.multipliers, multiplier)

	half := b.stride / 2
	babyAt := make([]uint8, half)
	for j := 1; j < half; j += 2 {
		if machine.GCD(uint64(j), uint64(b.stride)) == 1 {
			babyAt[j], b.babies = uint8(len(b.babies)), append(b.babies, j)
		}
	}
	b.pairs = make([][]uint8, (second+half)/b.stride)
	const span = 1 << 20
	pairedWith := make([]int, half) // the last i of each j
	for low := first + 1; low <= second && ctx.Err() == nil; low += span {
		for _, p := range primes.Between(low, min(low+span-1, second)) {
			i := (p + half) / b.stride
			if j := max(p-i*b.stride, i*b.stride-p); pairedWith[j] != i {
				pairedWith[j], b.pairs[i-1] = i, append(b.pairs[i-1], babyAt[j])
			}
		}
	}
	return b
}
