package integer

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/integer/internal/residue"
	"gfrepl/algebra/integer/machine"
)

// bailliePSW is the test of IsPrime for an odd n with no small factor.
func bailliePSW(ctx context.Context, n *big.Int) (bool, error) {
	r := residue.NewRing(n)
	if passes, err := isStrongProbablePrime(ctx, r); !passes {
		return false, err
	}
	return isLucasProbablePrime(ctx, r)
}

// isStrongProbablePrime is Miller-Rabin to base 2: with n - 1 = s·2^k, 2^s is 1, or some 2^(s·2^i) with i < k is -1.
func isStrongProbablePrime(ctx context.Context, r residue.Ring) (bool, error) {
	even, y, minusOne := new(big.Int).Sub(r.N, one()), slices.Clone(r.One()), r.Zero()
	r.Sub(minusOne, minusOne, y)
	length, k := even.BitLen(), int(even.TrailingZeroBits())
	for i := length - 1; i > 0; i-- {
		if r.Mul(y, y, y); even.Bit(i) == 1 {
			r.Add(y, y, y)
		}
		if i <= k && slices.Equal(y, minusOne) || i == k && slices.Equal(y, r.One()) {
			return true, nil
		}
		if err := r.Tell(ctx, "Miller-Rabin test", length-i, length); err != nil {
			return false, err
		}
	}
	return false, nil
}

// isLucasProbablePrime is the extra strong Lucas test, with Q = 1 and the least P for which P² - 4 is no square mod n.
// With n + 1 = s·2^k, either U(s) = 0 and V(s) = ±2, or some V(s·2^i) with i < k - 1 is 0.
func isLucasProbablePrime(ctx context.Context, r residue.Ring) (bool, error) {
	const suspicious = 20 // half of all P do, unless n is a square
	least := uint(3)
	for ; ; least++ {
		if symbol := jacobiOfWord(least*least-4, r.N); symbol < 0 {
			break
		} else if symbol == 0 || least == suspicious && isSquare(r.N) {
			return false, nil
		}
	}
	p, two, zero, even := r.Of(big.NewInt(int64(least))), r.Of(big.NewInt(2)), r.Zero(), new(big.Int).Add(r.N, one())
	v := [2]residue.Residue{slices.Clone(two), slices.Clone(p)} // V(j) and V(j + 1), for the leading bits j of n + 1
	length, k := even.BitLen(), int(even.TrailingZeroBits())
	for i := length - 1; i > 1 || i == k; i-- {
		doubled, other := v[even.Bit(i)], v[1-even.Bit(i)]
		if i >= k {
			r.Mul(other, other, doubled) // V(2j + 1) = V(j)·V(j + 1) - P
			r.Sub(other, other, p)
		}
		r.Mul(doubled, doubled, doubled) // V(2j) = V(j)² - 2
		r.Sub(doubled, doubled, two)
		if i == k && isHalfOrWholeTurn(r, v, p, two) || 1 < i && i <= k && slices.Equal(v[0], zero) {
			return true, nil
		}
		if err := r.Tell(ctx, "Lucas test", length-i, length); err != nil {
			return false, err
		}
	}
	return false, nil
}

// isHalfOrWholeTurn reports whether U(s) = 0 and V(s) = ±2, where (P² - 4)·U(s) = 2V(s + 1) - P·V(s).
func isHalfOrWholeTurn(r residue.Ring, v [2]residue.Residue, p, two residue.Residue) bool {
	negated := r.Zeros(2)
	r.Sub(negated[0], negated[0], v[0])
	r.Sub(negated[1], negated[1], v[1])
	return slices.Equal(v[0], two) && slices.Equal(v[1], p) || slices.Equal(negated[0], two) && slices.Equal(negated[1], p)
}

// jacobiOfWord returns (a/n) for a small a > 0 and an odd n > 0. It depends only on n mod 4a.
func jacobiOfWord(a uint, n *big.Int) int {
	return machine.Jacobi(uint64(a), uint64(primes.Remainder(n.Bits(), 4*a)))
}

func isSquare(n *big.Int) bool {
	root, _ := Root(context.Background(), n, 2)
	return root.Mul(root, root).Cmp(n) == 0
}
