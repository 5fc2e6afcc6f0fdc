package modp

import (
	"math/bits"

	"gfrepl/algebra/internal/montgomery"
)

// A Row is a line of the extended Euclidean algorithm: a remainder, and perhaps its cofactors.
// Each has no high zeros, and room for as many coefficients as the longer of the first remainders.
type Row[T Residue] [][]T

// Euclid returns some multiple of the last row whose remainder is not 0, and overwrites both.
// It scales a row where the usual method divides by a leading coefficient, which for short
// polynomials costs more than all the rest.
func Euclid[T Residue](above, last Row[T], p uint64) Row[T] {
	prime := montgomery.NewWord(p)
	for len(last[0]) > 0 {
		for len(above[0]) >= len(last[0]) {
			shift := len(above[0]) - len(last[0])
			scale, multiple := uint64(last[0][len(last[0])-1]), p-uint64(above[0][len(above[0])-1])
			for i, x := range above {
				above[i] = cancel(x, last[i], shift, scale, multiple, &prime)
			}
		}
		above, last = last, above
	}
	return above
}

// cancel returns (scale·x + multiple·y·X^shift)/2^64, in the storage of x.
func cancel[T Residue](x, y []T, shift int, scale, multiple uint64, prime *montgomery.Word) []T {
	p := prime.P
	if len(y) > 0 && len(x) < shift+len(y) {
		clear(x[len(x) : shift+len(y)])
		x = x[:shift+len(y)]
	}
	for i := range x {
		var term uint64
		if uint(i-shift) < uint(len(y)) {
			term = uint64(y[i-shift])
		}
		if p < 1<<63 { // the sum is below 2^64·p
			high, low := bits.Mul64(scale, uint64(x[i]))
			hi, lo := bits.Mul64(multiple, term)
			low, carry := bits.Add64(low, lo, 0)
			x[i] = T(prime.Fold(high+hi+carry, low))
		} else {
			x[i] = T(prime.Sub(prime.Mul(scale, uint64(x[i])), prime.Mul(p-multiple, term)))
		}
	}
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}
