package primes

import (
	"iter"
	"math"
	"math/big"
	"math/bits"
	"sync"

	"gfrepl/algebra/internal/montgomery"
)

// Trial division uses the primes below TrialBound.
const (
	TrialBits  = 12
	TrialBound = 1 << TrialBits
)

// A Divisor is an odd prime that divides without a division: multiplying by its inverse mod 2^64
// takes its multiples to their quotients, and so takes every other number above them all.
type Divisor struct{ Prime, inverse, greatestQuotient uint64 }

// Divide returns n/d, if d divides n.
func (d *Divisor) Divide(n uint64) (quotient uint64, divides bool) {
	quotient = n * d.inverse
	return quotient, quotient <= d.greatestQuotient
}

// Divides reports whether d divides n.
func (d *Divisor) Divides(n uint64) bool { return n*d.inverse <= d.greatestQuotient }

// Trial returns the odd primes below TrialBound, which must not be changed.
var Trial = sync.OnceValue(func() []Divisor {
	odd := UpTo(TrialBound)[1:]
	divisors := make([]Divisor, len(odd))
	for i, p := range odd {
		divisors[i] = Divisor{uint64(p), montgomery.InverseModWord(uint64(p)), math.MaxUint64 / uint64(p)}
	}
	return divisors
})

// Remainder returns the number with these words mod d.
func Remainder(words []big.Word, d uint) (rest uint) {
	for i := len(words) - 1; i >= 0; i-- {
		_, rest = bits.Div(rest, uint(words[i]), d)
	}
	return rest
}

// DivideOut divides n > 0 in place by an odd d, if that goes. From the lowest word up, each
// word of the quotient is the one that cancels a word of n, and nothing is left if d divides n.
func DivideOut(n *big.Int, d uint) bool {
	var room [32]big.Word
	quotient, inverse, owed := room[:0], uint(montgomery.InverseModWord(uint64(d))), uint(0)
	for _, word := range n.Bits() {
		rest, borrow := bits.Sub(uint(word), owed, 0)
		quotient = append(quotient, big.Word(rest*inverse))
		owed, _ = bits.Mul(rest*inverse, d)
		owed += borrow
	}
	if owed == 0 {
		n.SetBits(append(n.Bits()[:0], quotient...))
	}
	return owed == 0
}

// Dividing yields those of the first count primes below TrialBound that divide n. The loop may divide them out of n.
func Dividing(n *big.Int, count int) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		if n.Bit(0) == 0 && !yield(2) {
			return
		}
		// One long division serves as many primes as multiply to a word.
		for divisors := Trial()[:min(count-1, len(Trial()))]; len(divisors) > 0; {
			product, taken := uint(1), 0
			for ; taken < len(divisors) && product <= math.MaxUint/TrialBound; taken++ {
				product *= uint(divisors[taken].Prime)
			}
			rest := uint64(Remainder(n.Bits(), product))
			for i := range divisors[:taken] {
				if divisors[i].Divides(rest) && !yield(divisors[i].Prime) {
					return
				}
			}
			divisors = divisors[taken:]
		}
	}
}
