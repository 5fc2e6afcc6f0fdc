package poly

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/modp"
)

// Over an odd prime, short polynomials go whole to kernels: a call for each row would take
// longer than the arithmetic.

func isOddWordPrime(f *field.Field) bool { return f.IsPrime() && !f.IsBinary() && f.Width() <= 64 }

// isShortProduct needs deg p >= deg q.
func isShortProduct(p, q Poly) bool {
	const longest, longestScalar = 1 << 9, 24
	if !isOddWordPrime(p.Field()) || p.v.Len() > longest {
		return false
	}
	return p.v.Len() <= longestScalar || q.Degree() > 4 && q.v.Len() < vectorProducts && modp.FitsVectors(p.Field().Char().Uint64(), q.v.Len())
}

func shortProduct(p, q Poly) Poly {
	switch p.Field().Width() {
	case 8:
		return shortProductOf[uint8](p, q)
	case 16:
		return shortProductOf[uint16](p, q)
	case 32:
		return shortProductOf[uint32](p, q)
	}
	return shortProductOf[uint64](p, q)
}

func shortProductOf[T field.Symbol](p, q Poly) Poly {
	v := p.Field().NewVec(p.v.Len() + q.Degree())
	modp.MulShort(field.Symbols[T](v), field.Symbols[T](p.v), field.Symbols[T](q.v), v.Field().Char().Uint64())
	return Poly{v}
}

// isShortEuclid reports whether shortEuclid suits p and q.
func isShortEuclid(p, q Poly) bool {
	const longest = 32
	return isOddWordPrime(p.Field()) && max(p.v.Len(), q.v.Len()) <= longest && !p.IsZero() && !q.IsZero()
}

// shortEuclid returns the monic gcd, and if asked its cofactors.
func shortEuclid(p, q Poly, cofactors bool) euclidRow {
	switch p.Field().Width() {
	case 8:
		return shortEuclidOf[uint8](p, q, cofactors)
	case 16:
		return shortEuclidOf[uint16](p, q, cofactors)
	case 32:
		return shortEuclidOf[uint32](p, q, cofactors)
	}
	return shortEuclidOf[uint64](p, q, cofactors)
}

func shortEuclidOf[T field.Symbol](p, q Poly, cofactors bool) euclidRow {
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
		powers := make([][]uint64, r.n-1)
		for i, power := range r.highPowers(r.n, 1) {
			powers[i] = power.Words()
		}
		r.short = modp.NewShortModulus(r.m.Field().Char(), r.m.Field().Width(), powers)
	}
	return r.short != nil
}
