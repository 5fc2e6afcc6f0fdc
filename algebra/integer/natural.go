package integer

import (
	"math"
	"math/big"
	"math/bits"
)

// A natural is the words of a number that is changed in place, a word at a time, the lowest first.
// For numbers of a few words, that takes a fraction of the time of the methods of big.Int.
type natural []big.Word

func (z natural) value() *big.Int { return new(big.Int).SetBits(z) }

func (z natural) times(factor uint) natural {
	carry := uint(0)
	for i, word := range z {
		hi, lo := bits.Mul(uint(word), factor)
		lo, over := bits.Add(lo, carry, 0)
		z[i], carry = big.Word(lo), hi+over
	}
	return z.withTop(carry)
}

// plusMultiple adds x·factor to z, which is no longer than x.
func (z natural) plusMultiple(x natural, factor uint) natural {
	z = append(z, make(natural, len(x)-len(z))...)
	carry := uint(0)
	for i, word := range x {
		hi, lo := bits.Mul(uint(word), factor)
		lo, first := bits.Add(lo, carry, 0)
		lo, second := bits.Add(lo, uint(z[i]), 0)
		z[i], carry = big.Word(lo), hi+first+second
	}
	return z.withTop(carry)
}

// over divides z > 0 by one of its divisors.
func (z natural) over(divisor uint) natural {
	for i, rest := len(z)-1, uint(0); i >= 0; i-- {
		var quotient uint
		quotient, rest = bits.Div(rest, uint(z[i]), divisor)
		z[i] = big.Word(quotient)
	}
	return z[:len(z)-1].withTop(uint(z[len(z)-1]))
}

// decrement takes 1 from z > 0, and may leave its top word 0.
func (z natural) decrement() {
	for i := range z {
		if z[i]--; z[i] != math.MaxUint {
			return
		}
	}
}

func (z natural) withTop(word uint) natural {
	if word == 0 {
		return z
	}
	return append(z, big.Word(word))
}
