// Package residue is arithmetic modulo an odd number that is being tested or factored.
package residue

import (
	"context"
	"math/big"
	"math/bits"

	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/report"
)

// A Residue is limbs in Montgomery's form.
type Residue = []uint64

// A Ring is Z/N, and is safe for concurrent use.
type Ring struct {
	*montgomery.Modulus
	N *big.Int
}

// NewRing returns Z/n, for an odd n > 1.
func NewRing(n *big.Int) Ring { return Ring{montgomery.New(n), n} }

// Zero returns a new residue.
func (r Ring) Zero() Residue { return make(Residue, r.Len()) }

// Zeros returns count new residues.
func (r Ring) Zeros(count int) []Residue {
	n := r.Len()
	all, limbs := make([]Residue, count), make([]uint64, count*n)
	for i := range all {
		all[i] = limbs[i*n:][:n:n]
	}
	return all
}

// Of returns the residue of any integer.
func (r Ring) Of(a *big.Int) Residue {
	if a.Sign() < 0 || a.BitLen() > r.N.BitLen() {
		a = new(big.Int).Mod(a, r.N)
	}
	z := montgomery.Store(r.Zero(), a)
	r.In(z, z)
	return z
}

// Least returns the least integer that x stands for.
func (r Ring) Least(x Residue) *big.Int {
	plain := r.Zero()
	r.Out(plain, x)
	return montgomery.Load(new(big.Int), plain)
}

// Divisor returns gcd(x, N), or nil if that is 1 or N.
func (r Ring) Divisor(x Residue) *big.Int {
	d := montgomery.GCD(nil, nil, r.N, montgomery.Load(new(big.Int), x))
	if d.BitLen() == 1 || d.Cmp(r.N) == 0 {
		return nil
	}
	return d
}

// Invert sets z to 1/x, unless x is no unit.
func (r Ring) Invert(z, x Residue) bool {
	r.Out(z, x)
	if !r.Inverse(z, z) {
		return false
	}
	r.In(z, z)
	return true
}

// Tell reports that done of total steps are over, each of a few products. It
// does so, and polls ctx, only about once a millisecond.
func (r Ring) Tell(ctx context.Context, task string, done, total int) error {
	if (done+1)&(r.stepsPerPoll()-1) != 0 {
		return nil
	}
	return report.Tell(ctx, report.Progress{Task: task, Done: float64(done), Total: float64(total)})
}

func (r Ring) stepsPerPoll() int { return 1 << max(18-2*bits.Len(uint(r.Len())), 0) }

// Pow returns x^e for e >= 0, by sliding windows.
func (r Ring) Pow(ctx context.Context, x Residue, e *big.Int, task string) (Residue, error) {
	length := e.BitLen()
	window := min(max(bits.Len(uint(length))-4, 1), 6)
	odd := r.Zeros(1<<(window-1) + 1) // x, x³, x⁵, ..., and the result
	power := odd[len(odd)-1]
	r.Mul(power, x, x)
	copy(odd[0], x)
	for i := 1; i < len(odd)-1; i++ {
		r.Mul(odd[i], odd[i-1], power)
	}
	copy(power, r.One())
	for top, polled := length, length; top > 0; { // the bits from top up are done
		digit, taken := leadingBits(e.Bits(), top, window)
		if zeros := taken - bits.Len(digit); zeros > 0 {
			digit, taken = 0, zeros
		} else {
			zeros = bits.TrailingZeros(digit)
			digit, taken = digit>>zeros, taken-zeros
		}
		if top < length {
			r.Square(power, taken)
		}
		if top -= taken; digit != 0 {
			r.Mul(power, power, odd[digit/2])
		}
		if polled-top >= r.stepsPerPoll() {
			if err := report.Tell(ctx, report.Progress{Task: task, Done: float64(length - top), Total: float64(length)}); err != nil {
				return nil, err
			}
			polled = top
		}
	}
	return power, nil
}

// leadingBits returns the bits just below place top, as many as there are up to count, and their number.
func leadingBits(words []big.Word, top, count int) (digit uint, taken int) {
	taken = min(count, top)
	at, shift := uint(top-taken)/bits.UintSize, uint(top-taken)%bits.UintSize
	if digit = uint(words[at]) >> shift; shift+uint(taken) > bits.UintSize {
		digit |= uint(words[at+1]) << (bits.UintSize - shift)
	}
	return digit & (1<<taken - 1), taken
}
