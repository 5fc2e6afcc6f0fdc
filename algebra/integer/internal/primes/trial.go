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
var Trial = sync.OnceValue(func() []Divisor { return divisorsBetween(3, TrialBound) })

// Further returns the primes from TrialBound up to 2^16, which are worth trying on a long number. They must not be changed.
var Further = sync.OnceValue(func() []Divisor { return divisorsBetween(TrialBound, 1<<16) })

func divisorsBetween(low, high int) []Divisor {
	odd := Between(low, high)
	divisors := make([]Divisor, len(odd))
	for i, p := range odd {
		divisors[i] = Divisor{uint64(p), montgomery.InverseModWord(uint64(p)), math.MaxUint64 / uint64(p)}
	}
	return divisors
}

// Remainder returns the number with these words mod d.
func Remainder(words []big.Word, d uint) (rest uint) {
	for i := len(words) - 1; i >= 0; i-- {
		_, rest = bits.Div(rest, uint(words[i]), d)
	}
	return rest
}

// DivideOut divides n > 0 in place by an odd d, if that goes.
func DivideOut(n *big.Int, d uint) bool {
	var room [8]big.Word
	quotient := append(room[:0], n.Bits()...)
	goes := DivideWords(quotient, d)
	if goes {
		n.SetBits(append(n.Bits()[:0], quotient...))
	}
	return goes
}

// DivideWords divides in place by an odd d, and reports whether that goes; if not, it spoils the words. From the
// lowest word up, each word of the quotient is the one that cancels a word of the number, and nothing is left if d divides it.
func DivideWords(words []big.Word, d uint) bool {
	inverse, owed := uint(montgomery.InverseModWord(uint64(d))), uint(0)
	for i, word := range words {
		rest, borrow := bits.Sub(uint(word), owed, 0)
		words[i] = big.Word(rest * inverse)
		owed, _ = bits.Mul(rest*inverse, d)
		owed += borrow
	}
	return owed == 0
}

// Dividing yields those of the divisors that divide n. The loop may divide them out of n.
func Dividing(n *big.Int, divisors []Divisor) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		// One long division serves as many primes as multiply to a word.
		for divisors := divisors; len(divisors) > 0; {
			product, taken := uint(1), 0
			for ; taken < len(divisors); taken++ {
				over, more := bits.Mul(product, uint(divisors[taken].Prime))
				if over != 0 {
					break
				}
				product = more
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
