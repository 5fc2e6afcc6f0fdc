package digits

import (
	"slices"

	"gfrepl/algebra/integer/machine"
)

// tabledInverses is the largest p whose inverses are all kept.
const tabledInverses = 1 << 8

// inverses returns 1/i mod p for each i, from p = (p div i)·i + p mod i.
func inverses(p uint64) []uint8 {
	table := make([]uint8, p)
	table[1] = 1
	for i := uint64(2); i < p; i++ {
		table[i] = uint8((p - p/i) * uint64(table[p%i]) % p)
	}
	return table
}

func (f *field[T]) invertDigit(digit uint64) uint64 {
	if f.inverses != nil {
		return uint64(f.inverses[digit])
	}
	inverse, _ := machine.InvMod(digit, f.divisor.p)
	return inverse
}

func (f *field[T]) Inverse(a Label) Label {
	s := f.borrow()
	defer f.spaces.Put(s)
	last, _ := f.euclid(a, true, s)
	s.y[0] = T(f.invertDigit(uint64(last.remainder()[0])))
	combine(s.low, s.zeros, s.y[:1], rowsOf(last.cofactor(), 0, 0), &f.divisor)
	return f.join(s.low, s)
}

func (f *field[T]) Norm(a Label) uint64 {
	s := f.borrow()
	defer f.spaces.Put(s)
	_, resultant := f.euclid(a, false, s)
	return resultant
}

// A line of Euclid's algorithm is a cofactor s and the remainder s·a, each after a zero lane.
type line[T lane] []T

func (l line[T]) cofactor() []T  { return l[1 : len(l)/2] }
func (l line[T]) remainder() []T { return l[len(l)/2+1:] }

// euclid runs Euclid's algorithm on the modulus and a != 0, two terms of a quotient at a
// time, until the remainder is a constant. It finds either the cofactors or the resultant.
func (f *field[T]) euclid(a Label, invert bool, s *space[T]) (last line[T], resultant uint64) {
	prime, half := f.divisor.scalar, whole[T](f.m+2)+whole[T](1)
	s.planes = slices.Grow(s.planes[:0], 4*half)[:4*half]
	clear(s.planes)
	before, last := line[T](s.planes[:2*half]), line[T](s.planes[2*half:])
	r, next := before.remainder(), last.remainder()
	for i, c := range f.tail {
		r[i] = T(prime.Mod(prime.P - uint64(c)))
	}
	copy(next, f.split(s.x, a, s)[:f.m])
	r[f.m], last.cofactor()[0], resultant = 1, 1, 1
	above, degree, quotient := f.m, degreeOf(next[:f.m]), s.y[:2]
	for degree > 0 {
		lead := uint64(next[degree])
		scale := prime.P - f.invertDigit(lead)
		for top := above; top >= degree; top -= 2 {
			upper := prime.Mod(uint64(r[top]) * scale)
			shift, terms := top-degree, quotient[1:]
			if quotient[1] = T(upper); shift > 0 {
				quotient[0] = T(prime.Mod(prime.Mod(uint64(r[top-1])+upper*uint64(next[degree-1])) * scale))
				shift, terms = shift-1, quotient
			}
			dst := r[shift:][:whole[T](degree+2)]
			if combine(dst, dst, terms, rowsOf(last, half+1, -1), &f.divisor); invert {
				dst = before.cofactor()[shift:][:whole[T](f.m-above+2)]
				combine(dst, dst, terms, rowsOf(last, 1, -1), &f.divisor)
			}
		}
		below := degreeOf(r[:degree])
		// Res(r, next) = (-1)^(above·degree)·lead^(above - below)·Res(next, r mod next).
		if !invert {
			if resultant = f.timesPower(resultant, lead, above-below); above&degree&1 == 1 {
				resultant = prime.P - resultant
			}
		}
		before, last, r, next, above, degree = last, before, next, r, degree, below
	}
	return last, f.timesPower(resultant, uint64(next[0]), above)
}

func (f *field[T]) timesPower(product, digit uint64, n int) uint64 {
	for range n {
		product = f.divisor.scalar.Mod(product * digit)
	}
	return product
}

// degreeOf returns 0 for a constant, and for zero.
func degreeOf[T lane](coefficients []T) int {
	degree := len(coefficients) - 1
	for degree > 0 && coefficients[degree] == 0 {
		degree--
	}
	return degree
}
