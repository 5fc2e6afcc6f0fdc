package gf2x

import (
	"math/bits"
	"slices"

	"gfrepl/algebra/internal/simd"
)

// Pair is two consecutive entries in a column of the extended Euclidean algorithm.
type Pair struct{ Above, Last []uint64 }

// Euclid runs Euclid's algorithm on columns[0] until its last remainder has
// degree below stop, and applies the same steps to the other columns. It
// overwrites their storage. As in Lehmer's method, it finds the steps from the
// leading word and applies about 32 degrees' worth at once.
func Euclid(columns []Pair, stop int) {
	var spare Pair
	for remainders := &columns[0]; degree(remainders.Last) >= stop; {
		steps, ok := leadingSteps(*remainders, stop)
		if !ok {
			divisionStep(columns)
			continue
		}
		for i, column := range columns {
			spare.Above = combine(spare.Above, column, steps[0])
			spare.Last = combine(spare.Last, column, steps[1])
			columns[i], spare = spare, column
		}
	}
}

// leadingSteps returns the product of the steps that the leading 64 terms
// decide, if there are any: those whose divisor keeps half of the terms.
func leadingSteps(remainders Pair, stop int) (steps [2][2]uint64, ok bool) {
	shift := max(degree(remainders.Above), degree(remainders.Last), 63) - 63
	if shift > 0 {
		stop = max(stop-shift, 32)
	}
	above, last := wordAt(remainders.Above, shift), wordAt(remainders.Last, shift)
	var s, t, nextS, nextT uint64 = 1, 0, 0, 1
	for n := bits.Len64(last); n > stop; n = bits.Len64(last) {
		for excess := bits.Len64(above) - n; excess >= 0; excess = bits.Len64(above) - n {
			above, s, t = above^last<<(excess&63), s^nextS<<(excess&63), t^nextT<<(excess&63)
		}
		above, s, t, last, nextS, nextT, ok = last, nextS, nextT, above, s, t, true
	}
	return [2][2]uint64{{s, t}, {nextS, nextT}}, ok
}

// combine returns weights[0]·column.Above + weights[1]·column.Last, reusing dst.
func combine(dst []uint64, column Pair, weights [2]uint64) []uint64 {
	n := max(len(column.Above), len(column.Last)) + 1
	dst = slices.Grow(dst[:0], n)[:n]
	clear(dst)
	addMulWord(dst[:len(column.Above)+1], column.Above, weights[0])
	addMulWord(dst[:len(column.Last)+1], column.Last, weights[1])
	return trim(dst)
}

// divisionStep takes one step, whose quotient is long.
func divisionStep(columns []Pair) {
	above, last := columns[0].Above, columns[0].Last
	q, rest := DivMod(above, last)
	columns[0] = Pair{last, rest}
	for i := 1; i < len(columns); i++ {
		above, last := columns[i].Above, columns[i].Last
		next := make([]uint64, max(len(q)+len(last), len(above)))
		Mul(next[:len(q)+len(last)], q, last)
		simd.Xor(next, above)
		columns[i] = Pair{last, trim(next)}
	}
}

// shortQuotient is the most words of quotient that are found one at a time.
const shortQuotient = 8

// DivMod returns the quotient and remainder of a by f, which is not 0.
func DivMod(a, f []uint64) (q, rest []uint64) {
	n, excess := degree(f), degree(a)-degree(f)
	if n == 0 {
		return slices.Clone(a), nil
	}
	if excess < 0 {
		return nil, a
	}
	q, rest = make([]uint64, excess/64+1), slices.Clone(trim(a))
	if len(q) > shortQuotient {
		return q, trim(NewModulus(f, excess).Divide(rest, q))
	}
	f = trim(f)
	rest = append(rest, 0)
	for at := len(q) - 1; at >= 0; at-- {
		q[at] = quotientWord(rest[at:], f, n)
		addMulWord(rest[at:][:len(f)+1], f, q[at])
	}
	return q, trim(rest)
}

// quotientWord returns a div f, for deg f = n and deg a < n + 64.
func quotientWord(a, f []uint64, n int) (q uint64) {
	leading := wordAt(f, max(n-63, 0)) << max(63-n, 0)
	for top := wordAt(a, n); top != 0; {
		below := bits.LeadingZeros64(top)
		top ^= leading >> below
		q |= 1 << 63 >> below
	}
	return q
}
