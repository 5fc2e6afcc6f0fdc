package modp

import (
	"math/bits"
	"unsafe"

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
			x, y := above[0], last[0]
			lead, top := uint64(y[len(y)-1]), p-uint64(x[len(x)-1])
			weights := [3]uint64{lead, top}
			if shift > 0 && len(y) > 1 && p < 1<<62 { // two terms of the quotient at once
				next := prime.Sub(prime.Mul(p-top, uint64(y[len(y)-2])), prime.Mul(lead, uint64(x[len(x)-2])))
				weights, shift = [3]uint64{prime.Mul(lead, lead), next, prime.Mul(lead, top)}, shift-1
			}
			for i, x := range above {
				above[i] = cancel(x, last[i], shift, &weights, &prime)
			}
		}
		above, last = last, above
	}
	return above
}

// cancel returns (w_0·x + (w_1 + w_2·X)·y·X^shift)/2^64, in the storage of x. From 2^62 up, w_2 must be 0.
func cancel[T Residue](x, y []T, shift int, w *[3]uint64, prime *montgomery.Word) []T {
	end := shift + len(y) + int(min(w[2], 1))
	for len(y) > 0 && len(x) < end {
		x = append(x, 0)
	}
	word, w0, w1, w2 := *prime, w[0], w[1], w[2]
	var before uint64
	for i, c := range x {
		var term uint64
		if uint(i-shift) < uint(len(y)) {
			term = uint64(y[i-shift])
		}
		switch {
		case unsafe.Sizeof(c) <= 2 || word.P < 1<<31:
			x[i] = T(word.Fold(0, w0*uint64(c)+w1*term+w2*before))
		case word.P < 1<<62: // the sum is below 2^64·p
			high, low := bits.Mul64(w0, uint64(c))
			hi, lo := bits.Mul64(w1, term)
			low, carry := bits.Add64(low, lo, 0)
			high, _ = bits.Add64(high, hi, carry)
			hi, lo = bits.Mul64(w2, before)
			low, carry = bits.Add64(low, lo, 0)
			x[i] = T(word.Fold(high+hi+carry, low))
		default:
			x[i] = T(word.Add(word.Mul(w0, uint64(c)), word.Mul(w1, term)))
		}
		before = term
	}
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}
