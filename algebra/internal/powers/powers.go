// Package powers holds what the groups of units have in common, be they of
// integers, field elements or residues of polynomials.
package powers

import (
	"math/big"

	"gfrepl/algebra/report"
)

// Units returns q^m - 1, the number of nonzero elements of GF(q^m).
func Units(q *big.Int, m int) *big.Int {
	n := new(big.Int).Exp(q, big.NewInt(int64(m)), nil)
	return n.Sub(n, big.NewInt(1))
}

// A Prime is a prime and the number of times it divides a number.
type Prime = struct {
	Prime *big.Int
	Times int
}

// A Raise returns an element to some exponent, as a working shows it, and whether that is 1.
type Raise func(exponent *big.Int) (power any, isOne bool, err error)

// Order returns the order of an element, given a multiple of it and that multiple's
// primes. It takes each prime out for as long as the power stays 1, and records that in a table.
func Order[P ~Prime](multiple *big.Int, primes []P, raise Raise, rec *report.Recorder) (*big.Int, error) {
	table := rec.Table("prime", "exponent", "power", "taken out")
	order := multiple
	for _, p := range primes {
		prime := Prime(p).Prime
		for range Prime(p).Times {
			smaller := new(big.Int).Quo(order, prime)
			power, isOne, err := raise(smaller)
			if err != nil {
				return nil, err
			}
			if table.Row(prime, smaller, power, isOne); !isOne {
				break
			}
			order = smaller
		}
	}
	return order, nil
}

// A Ladder raises to a power as it is done by hand: for each binary digit of the
// exponent it squares, and where that is 1 it also multiplies.
type Ladder[E any] struct {
	One  E
	Mul  func(a, b E) (E, error)
	Show func(E) any
}

// Climb returns base^n, for n >= 0, and records a row for each digit.
func (l Ladder[E]) Climb(base E, n *big.Int, rec *report.Recorder) (E, error) {
	table := rec.Table("digit", "exponent", "square", "value")
	power := l.One
	for i := n.BitLen() - 1; i >= 0; i-- {
		square, err := l.Mul(power, power)
		if power = square; err == nil && n.Bit(i) == 1 {
			power, err = l.Mul(square, base)
		}
		if err != nil {
			return power, err
		}
		if table != nil {
			table.Row(int(n.Bit(i)), new(big.Int).Rsh(n, uint(i)), l.Show(square), l.Show(power))
		}
	}
	return power, nil
}
