package poly

import "gfrepl/algebra/field"

// tabledSquareBits is the longest residue that is squared by a table. Beyond it,
// Barrett's two products cost less than n/2 row operations.
const tabledSquareBits = 4096

// hasSquareTable reports whether squareByTable suits the modulus.
func (r *residues) hasSquareTable() bool {
	f := r.m.Field()
	return f.CharTwo() && !f.IsBinary() && r.exponents == nil && f.Width() <= 16 && r.n*f.Width() <= tabledSquareBits
}

// squareByTable returns p^(2^times), for reduced p. In characteristic 2 the square
// of a sum of terms c·x^i is the sum of the c²·x^(2i).
func (r *residues) squareByTable(p Poly, times int) Poly {
	f, half := p.Field(), (r.n+1)/2
	for range times {
		v := f.NewVec(r.n)
		for i := range p.v.Len() {
			c := p.v.At(i)
			if c = f.Mul(c, c); i < half {
				v.Set(2*i, c)
			} else {
				v.AddMul(c, r.highSquares()[i-half])
			}
		}
		r.j.spend(f, r.n*half)
		p = New(v)
	}
	return p
}

// highSquares returns x^(2i) mod m for each i < n at which that needs reducing.
func (r *residues) highSquares() []field.Vec {
	if r.squares == nil {
		r.squares = r.highPowers(r.n+r.n%2, 2)
	}
	return r.squares
}

// highPowers returns x^first mod m, for first >= n, and every step-th power from there to x^(2n-2).
func (r *residues) highPowers(first, step int) (powers []field.Vec) {
	// Reading the window one place lower multiplies it by x.
	f, n := r.m.Field(), r.n
	window := f.NewVec(2*n - 1)
	window.Set(2*n-2, field.One())
	size := f.Words(n)
	powers = make([]field.Vec, 0, n/step+1)
	storage := make([]uint64, cap(powers)*size)
	for exponent := n; exponent <= 2*n-2; exponent++ {
		start := 2*n - 2 - exponent
		window.AddMulAt(start, f.Neg(window.At(start+n)), r.m.v, 0, n)
		if exponent == first+step*len(powers) {
			power := f.View(storage[len(powers)*size:], n)
			power.CopyAt(0, window, start, start+n)
			powers = append(powers, power)
		}
	}
	return powers
}
