package bounds

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// solve returns the x with a·x = b over a positive denominator, for a square a. That is nil if a is singular
// modulo the prime, or ctx has ended. It is Dixon's method: x is found a digit at a time in base p, until the
// least fractions with those digits fit. So the work follows the size of x, which is far below that of a's minors.
func solve(ctx context.Context, a [][]*big.Int, b []*big.Int) (numerators []*big.Int, denominator *big.Int) {
	p, size := big.NewInt(1<<61-1), len(a)
	f, err := field.Prime(ctx, p)
	if err != nil {
		return nil, nil
	}
	reduce := func(row []*big.Int) field.Vec {
		residues := f.NewVec(size)
		for j, n := range row {
			residues.Set(j, f.FromBigInt(n))
		}
		return residues
	}
	rows, rest, x := make([]field.Vec, size), make([]*big.Int, size), make([]*big.Int, size)
	for i := range a {
		rows[i], rest[i], x[i] = reduce(a[i]), product(b[i]), whole(0)
	}
	inverse, err := matrix.Inverse(ctx, matrix.FromRows(f, size, rows), nil)
	if err != nil {
		return nil, nil
	}
	digits := make([]*big.Int, size)
	for count, modulus := 1, whole(1); ctx.Err() == nil; count++ {
		for j, digit := range inverse.MulVec(reduce(rest)).Elems() {
			digits[j] = digit.Big()
			x[j].Add(x[j], product(digits[j], modulus))
		}
		for i, row := range a {
			rest[i].Quo(rest[i].Sub(rest[i], dot(row, digits)), p)
		}
		if modulus.Mul(modulus, p); count&(count-1) != 0 {
			continue
		}
		numerators, denominator = leastFractions(x, modulus)
		fits := denominator != nil
		for i := 0; fits && i < size; i++ {
			fits = dot(a[i], numerators).Cmp(product(b[i], denominator)) == 0
		}
		if fits {
			return numerators, denominator
		}
	}
	return nil, nil
}

func dot(a, b []*big.Int) *big.Int {
	total, term := new(big.Int), new(big.Int)
	for i := range a {
		total.Add(total, term.Mul(a[i], b[i]))
	}
	return total
}

// leastFractions returns fractions that are congruent to x, with their parts below the root of the modulus. The denominator is nil if it finds none.
func leastFractions(x []*big.Int, modulus *big.Int) (numerators []*big.Int, denominator *big.Int) {
	denominator, most := whole(1), modulus.BitLen()/2-1
	for _, residue := range x {
		r0, r1, t0, t1 := modulus, new(big.Int).Mod(product(residue, denominator), modulus), whole(0), whole(1)
		for r1.BitLen() > most {
			quotient, remainder := new(big.Int).QuoRem(r0, r1, new(big.Int))
			r0, r1, t0, t1 = r1, remainder, t1, difference(t0, quotient.Mul(quotient, t1))
		}
		if t1.Sign() < 0 {
			r1.Neg(r1)
			t1.Neg(t1)
		}
		if denominator.Mul(denominator, t1); denominator.BitLen() > most {
			return nil, nil
		}
		for _, earlier := range numerators {
			earlier.Mul(earlier, t1)
		}
		numerators = append(numerators, r1)
	}
	return numerators, denominator
}
