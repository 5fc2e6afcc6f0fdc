package field

import (
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/internal/modp"
)

// Coords returns the coefficients of a over Base, constant first.
func (f *Field) Coords(a Elem) Vec {
	if f.base == nil {
		return f.VecOf(a)
	}
	return expandLabel(a, f.base, f.modulus.n-1)
}

// Digits returns the coefficients of a over the prime field, constant first:
// the base-p digits of its label.
func (f *Field) Digits(a Elem) Vec { return expandLabel(a, f.PrimeField(), f.degree) }

// Label returns the element whose coefficients are v, in any field that was
// built on v's field and is large enough. It undoes Coords and Digits.
func (v Vec) Label() Elem {
	switch {
	case v.n == 0:
		return Elem{}
	case v.f.IsBinary():
		return ownLimbs(slices.Clone(v.words))
	case v.f.size != 0:
		digits := make([]uint64, v.n)
		for i := range digits {
			digits[i] = v.At(i).low
		}
		return joinDigits(digits, v.f.size)
	}
	label := new(big.Int)
	for i := v.n - 1; i >= 0; i-- {
		label.Mul(label, v.f.q).Add(label, v.At(i).Big())
	}
	return fromBig(label)
}

// expandLabel returns the n digits of a's label to the base of ground's size.
func expandLabel(a Elem, ground *Field, n int) Vec {
	v := ground.NewVec(n)
	switch {
	case ground.IsBinary():
		a.putLimbs(v.words)
	case ground.size != 0:
		for i, digit := range splitDigits(make([]uint64, n), a, modp.NewDivisor(ground.size)) {
			v.Set(i, Label(digit))
		}
	default:
		label, digit := a.Big(), new(big.Int)
		for i := range n {
			label.QuoRem(label, ground.q, digit)
			v.Set(i, fromBig(digit))
		}
	}
	return v
}

// chunk returns the largest power of radix in a word, and its exponent.
func chunk(radix uint64) (power uint64, digits int) {
	power = radix
	for digits = 1; ; digits++ {
		hi, next := bits.Mul64(power, radix)
		if hi != 0 {
			return power, digits
		}
		power = next
	}
}

// splitDigits fills digits with those of a's label to the base radix.P.
func splitDigits(digits []uint64, a Elem, radix modp.Divisor) []uint64 {
	if a.wide == "" {
		for i := range digits {
			a.low, digits[i] = radix.DivMod(a.low)
		}
		return digits
	}
	limbs := slices.Clone(a.wideLimbs())
	divisor, count := chunk(radix.P)
	for part := range slices.Chunk(digits, count) {
		var rest uint64
		for i, limb := range slices.Backward(limbs) {
			limbs[i], rest = bits.Div64(rest, limb, divisor)
		}
		for i := range part {
			rest, part[i] = radix.DivMod(rest)
		}
	}
	return digits
}

// joinDigits undoes splitDigits.
func joinDigits(digits []uint64, radix uint64) Elem {
	size := len(digits) * bits.Len64(radix-1)
	if size <= 64 {
		return Label(horner(digits, radix))
	}
	limbs := make([]uint64, size/64+1)
	factor, count := chunk(radix)
	for start := (len(digits) - 1) / count * count; start >= 0; start -= count {
		carry := horner(digits[start:min(start+count, len(digits))], radix)
		for i, limb := range limbs {
			hi, lo := bits.Mul64(limb, factor)
			limbs[i], carry = bits.Add64(lo, carry, 0)
			carry += hi
		}
	}
	return ownLimbs(limbs)
}

func horner(digits []uint64, radix uint64) (sum uint64) {
	for _, digit := range slices.Backward(digits) {
		sum = sum*radix + digit
	}
	return sum
}

// tower is any extension, as polynomials over its base.
type tower struct{ f *Field }

func (t tower) add(a, b Elem) Elem { return t.addMul(a, One(), b) }
func (t tower) sub(a, b Elem) Elem { return t.addMul(a, t.f.base.Neg(One()), b) }

func (t tower) addMul(a, sign, b Elem) Elem {
	if t.f.charTwo {
		return xorSum{}.add(a, b)
	}
	sum := t.f.Coords(a)
	sum.AddMul(sign, t.f.Coords(b))
	return sum.Label()
}

func (t tower) mul(a, b Elem) Elem {
	base, x, y := t.f.base, t.f.Coords(a), t.f.Coords(b)
	m := x.n
	product := base.NewVec(2*m - 1)
	for i := range m {
		product.AddMulAt(i, x.At(i), y, 0, m)
	}
	for i := m - 2; i >= 0; i-- {
		product.AddMulAt(i, base.Neg(product.At(m+i)), t.f.modulus, 0, m)
	}
	return product.Slice(0, m).Label()
}

// inv is Euclid's algorithm, a term at a time: r ≡ s·a and nextR ≡ nextS·a
// modulo the modulus throughout.
func (t tower) inv(a Elem) Elem {
	base, n := t.f.base, t.f.modulus.n
	r, nextR := t.f.modulus.Clone(), t.f.Coords(a).Resize(n)
	s, nextS := base.NewVec(n), base.NewVec(n)
	nextS.Set(0, One())
	for degree := nextR.Last(); degree > 0; degree = nextR.Last() {
		scale := base.Neg(base.Inv(nextR.At(degree)))
		for top := r.Last(); top >= degree; top = r.Last() {
			c, shift := base.Mul(r.At(top), scale), top-degree
			r.AddMulAt(shift, c, nextR, 0, degree+1)
			s.AddMulAt(shift, c, nextS, 0, n-shift)
		}
		r, nextR, s, nextS = nextR, r, nextS, s
	}
	nextS.Scale(base.Inv(nextR.At(0)))
	return nextS.Label()
}

const (
	// smallDigitBound lets 2·limit.FieldBits products of digits add up in a word.
	smallDigitBound = 1 << 24
	// stackDigits is the most digits that a label below 2^64 has, at p = 3.
	stackDigits = 41
)

// smallDigits is GF(p^m) for small odd p. It reduces mod p once a coefficient.
type smallDigits struct {
	f     *Field
	prime modp.Divisor
	tail  []uint64 // x^m in lower powers, without high zeros
}

func newSmallDigits(f *Field) *smallDigits {
	s := &smallDigits{f: f, prime: modp.NewDivisor(f.base.size)}
	for i := range f.modulus.Slice(0, f.degree).Last() + 1 {
		s.tail = append(s.tail, f.base.Neg(f.modulus.At(i)).low)
	}
	return s
}

// split returns the digits of a and b and a zeroed buffer for their product,
// in stack if they fit.
func (s *smallDigits) split(stack []uint64, a, b Elem) (x, y, product []uint64) {
	m := s.f.degree
	if 4*m > len(stack) {
		stack = make([]uint64, 4*m)
	}
	return splitDigits(stack[:m], a, s.prime), splitDigits(stack[m:2*m], b, s.prime), stack[2*m : 4*m]
}

func (s *smallDigits) add(a, b Elem) Elem { return s.addMul(a, 1, b) }
func (s *smallDigits) sub(a, b Elem) Elem { return s.addMul(a, s.prime.P-1, b) }

func (s *smallDigits) addMul(a Elem, sign uint64, b Elem) Elem {
	var stack [4 * stackDigits]uint64
	x, y, _ := s.split(stack[:], a, b)
	for i := range x {
		x[i] = s.prime.Mod(x[i] + sign*y[i])
	}
	return joinDigits(x, s.prime.P)
}

func (s *smallDigits) mul(a, b Elem) Elem {
	var stack [4 * stackDigits]uint64
	x, y, product := s.split(stack[:], a, b)
	m := len(x)
	for i, c := range x {
		accumulate(product[i:], c, y)
	}
	for i := m - 2; i >= 0; i-- {
		accumulate(product[i:], s.prime.Mod(product[m+i]), s.tail)
	}
	for i := range m {
		product[i] = s.prime.Mod(product[i])
	}
	return joinDigits(product[:m], s.prime.P)
}

func accumulate(sums []uint64, c uint64, digits []uint64) {
	if c == 0 {
		return
	}
	sums = sums[:len(digits)]
	for i, digit := range digits {
		sums[i] += c * digit
	}
}

func (s *smallDigits) inv(a Elem) Elem { return tower{s.f}.inv(a) }
