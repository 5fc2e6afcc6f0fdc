package poly

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/internal/modp"
)

// Over an odd prime, short polynomials go whole to kernels: a call for each row would take
// longer than the arithmetic.

func isOddWordPrime(f *field.Field) bool { return f.IsPrime() && !f.IsBinary() && f.Width() <= 64 }

// isShortProduct needs deg p >= deg q, and the length of q from which a row operation for each term is too slow.
func isShortProduct(p, q Poly, few int) bool {
	const longest, longestScalar = 1 << 9, 24
	if !isOddWordPrime(p.Field()) || p.v.Len() > longest {
		return false
	}
	return p.v.Len() <= longestScalar || q.Degree() > 4 && q.v.Len() < max(vectorProducts, few) && modp.FitsVectors(p.Field().Char().Uint64(), q.v.Len())
}

// wordKernels is those kernels, for the width of a field's symbols.
type wordKernels interface {
	product(p, q Poly) Poly
	// divMod needs deg p >= deg q >= 1.
	divMod(p, q Poly) (quotient, rest Poly)
	// euclid returns the monic gcd, and if asked its cofactors.
	euclid(p, q Poly, cofactors bool) euclidRow
	fromRoots(xs field.Vec) Poly
	combine(xs, cs field.Vec, product Poly) Poly
	interpolate(xs, ys field.Vec) (p Poly, distinct bool)
}

type kernelsOf[T field.Symbol] struct{}

func kernels(f *field.Field) wordKernels {
	switch f.Width() {
	case 8:
		return kernelsOf[uint8]{}
	case 16:
		return kernelsOf[uint16]{}
	case 32:
		return kernelsOf[uint32]{}
	}
	return kernelsOf[uint64]{}
}

func (kernelsOf[T]) product(p, q Poly) Poly {
	v := p.Field().NewVec(p.v.Len() + q.Degree())
	modp.MulShort(field.Symbols[T](v), field.Symbols[T](p.v), field.Symbols[T](q.v), v.Field().Char().Uint64())
	return Poly{v}
}

// isShortDivision reports whether a sum for each term of the quotient beats a row operation.
func isShortDivision(p, q Poly) bool {
	const longest, longestSum = 1 << 11, 40
	return isOddWordPrime(p.Field()) && p.v.Len() <= longest && q.Degree() >= 1 && q.v.Len() <= longestSum
}

func (kernelsOf[T]) divMod(p, q Poly) (quotient, rest Poly) {
	f, n := p.Field(), q.Degree()
	split := f.Words(n)
	words := make([]uint64, split+f.Words(p.v.Len()-n))
	low, high := f.View(words[:split:split], n), f.View(words[split:], p.v.Len()-n)
	modp.DivideShort(field.Symbols[T](high), field.Symbols[T](low), field.Symbols[T](p.v), field.Symbols[T](q.v), f.Inv(q.Lead()).Uint64(), f.Char().Uint64())
	return Poly{high}, New(low)
}

func (kernelsOf[T]) fromRoots(xs field.Vec) Poly {
	v := xs.Field().NewVec(xs.Len() + 1)
	modp.FromRoots(field.Symbols[T](v), field.Symbols[T](xs), v.Field().Char().Uint64())
	return Poly{v}
}

func (kernelsOf[T]) combine(xs, cs field.Vec, product Poly) Poly {
	v := xs.Field().NewVec(xs.Len())
	modp.Combine(field.Symbols[T](v), field.Symbols[T](xs), field.Symbols[T](cs), field.Symbols[T](product.v), v.Field().Char().Uint64())
	return New(v)
}

func (kernelsOf[T]) interpolate(xs, ys field.Vec) (p Poly, distinct bool) {
	v := xs.Field().NewVec(xs.Len())
	distinct = modp.Interpolate(field.Symbols[T](v), field.Symbols[T](xs), field.Symbols[T](ys), v.Field().Char().Uint64())
	return New(v), distinct
}

// isShortEuclid reports whether shortEuclid suits p and q.
func isShortEuclid(p, q Poly) bool {
	f, n := p.Field(), max(p.v.Len(), q.v.Len())
	switch {
	case p.IsZero() || q.IsZero():
		return false
	case f.IsBinary():
		return n <= 64
	}
	return isOddWordPrime(f) && n <= max(40, 2*f.Char().BitLen()) // the longer the prime, the more an inverse costs
}

// shortEuclid returns the monic gcd, and if asked its cofactors.
func shortEuclid(p, q Poly, cofactors bool) euclidRow {
	f := p.Field()
	if !f.IsBinary() {
		return kernels(f).euclid(p, q, cofactors)
	}
	d, s, t := gf2x.EuclidWord(p.v.Words()[0], q.v.Words()[0])
	if !cofactors {
		return euclidRow{r: fromWord(f, d)}
	}
	return euclidRow{fromWord(f, d), fromWord(f, s), fromWord(f, t)}
}

func (kernelsOf[T]) euclid(p, q Poly, cofactors bool) euclidRow {
	f, n, columns := p.Field(), max(p.v.Len(), q.v.Len()), 1
	if cofactors {
		columns = 3
	}
	var rows [2][3][]T
	space := make([]T, 2*columns*n)
	for i, r := range [...]Poly{p, q} {
		for k := range columns {
			rows[i][k], space = space[:0:n], space[n:]
		}
		if rows[i][0] = append(rows[i][0], field.Symbols[T](r.v)...); cofactors {
			rows[i][1+i] = append(rows[i][1+i], 1)
		}
	}
	last := modp.Euclid(rows[0][:columns], rows[1][:columns], f.Char().Uint64())
	if !cofactors && len(last[0]) == 1 {
		return euclidRow{r: One(f)}
	}
	var found [3]Poly
	scale := f.Inv(field.Label(uint64(last[0][len(last[0])-1])))
	for k, coeffs := range last {
		found[k].v = f.NewVec(len(coeffs))
		copy(field.Symbols[T](found[k].v), coeffs)
		found[k].v.Scale(scale)
	}
	return euclidRow{found[0], found[1], found[2]}
}

// isShort reports whether products modulo m are quickest in quadratic time, by a ShortModulus.
func (r *residues) isShort() bool {
	f := r.m.Field()
	switch {
	case !f.IsPrime() || f.IsBinary() || r.n < 2:
		return false
	case f.Width() <= 32 && modp.FitsVectors(f.Char().Uint64(), r.n):
		return r.n < vectorProducts
	}
	return r.n < min(36, 8+80/f.Words(1))
}

// hasShortModulus counts a product, and makes the table once that is likely to pay.
func (r *residues) hasShortModulus() bool {
	const unprepared = 2
	if r.products++; r.products == unprepared+1 && r.isShort() {
		r.shortModulus()
	}
	return r.short != nil
}

func (r *residues) shortModulus() modp.ShortModulus {
	if r.short == nil {
		powers := make([][]uint64, r.n-1)
		for i, power := range r.highPowers(r.n, 1) {
			powers[i] = power.Words()
		}
		r.short = modp.NewShortModulus(r.m.Field().Char(), r.m.Field().Width(), powers)
	}
	return r.short
}

// shortPow is pow in place, a bit at a time, for p and e other than 0.
func (r *residues) shortPow(p Poly, e *big.Int) Poly {
	short, power, length := r.shortModulus(), p.Word(r.n), p.v.Len()
	words, base := power.Words(), p.v.Words()
	for i := e.BitLen() - 2; i >= 0; i-- {
		short.Mul(words, words, words, length, length)
		if length = min(2*length-1, r.n); e.Bit(i) == 1 {
			short.Mul(words, words, base, length, p.v.Len())
			length = min(length+p.Degree(), r.n)
		}
		r.j.spend(p.Field(), r.n*r.n)
	}
	return New(power)
}
