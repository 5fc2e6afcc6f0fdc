package integer

import (
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/integer/machine"
)

// sparseBinomial is the ratio n/k above which sieving up to n is not worthwhile.
const sparseBinomial = 64

// Binomial returns the number of ways to choose k things from n, which is 0
// unless 0 <= k <= n.
func Binomial(n, k int) *big.Int {
	if k < 0 || k > n {
		return new(big.Int)
	}
	if ways, fits := machine.Binomial(uint64(n), uint64(k)); fits {
		return fromWord(ways)
	}
	var factors wordProduct
	if k = min(k, n-k); k < n/sparseBinomial {
		for i := range k {
			factors.times(n - i)
		}
		return new(big.Int).Quo(factors.value(), Factorial(k))
	}
	// Legendre's formula gives the power of each prime, so nothing is divided.
	for _, p := range primes.UpTo(n) {
		for top, left, right := n/p, k/p, (n-k)/p; top > 0; top, left, right = top/p, left/p, right/p {
			if top > left+right {
				factors.times(p)
			}
		}
	}
	return factors.value()
}

// BinomialBig is Binomial for an n of any size, and 0 <= k <= n.
func BinomialBig(n *big.Int, k int) *big.Int {
	if n.BitLen() < bits.UintSize {
		return Binomial(int(n.Int64()), k)
	}
	falling := product(0, k, func(i int) *big.Int { return new(big.Int).Sub(n, big.NewInt(int64(i))) })
	return falling.Quo(falling, Factorial(k))
}

// swingFrom is the n from which n! is made from (n/2)!.
const swingFrom = 512

// Factorial returns the product of 1, ..., n. The caller bounds the size.
func Factorial(n int) *big.Int {
	if n < swingFrom {
		var factors wordProduct
		for i := 2; i <= n; i++ {
			factors.times(i)
		}
		return factors.value()
	}
	// n! = C(n, n/2)·(n/2)!·(n - n/2)!, which is mostly one square, and that is taken without its zeros.
	half, rest := Factorial(n/2), Binomial(n, n/2)
	if n%2 == 1 {
		rest.Mul(rest, big.NewInt(int64(n/2+1)))
	}
	zeros := half.TrailingZeroBits()
	half.Rsh(half, zeros)
	return half.Lsh(rest.Mul(rest, new(big.Int).Mul(half, half)), 2*zeros)
}

// A wordProduct gathers positive factors into full words. Its zero value is 1.
type wordProduct []big.Word

func (w *wordProduct) times(factor int) {
	if last := len(*w) - 1; last >= 0 {
		if hi, lo := bits.Mul(uint((*w)[last]), uint(factor)); hi == 0 {
			(*w)[last] = big.Word(lo)
			return
		}
	}
	*w = append(slices.Grow(*w, 8), big.Word(factor))
}

func (w wordProduct) value() *big.Int {
	const leaf = 16 // words that are multiplied one by one
	return product(0, (len(w)+leaf-1)/leaf, func(i int) *big.Int {
		words := w[i*leaf : min((i+1)*leaf, len(w))]
		z := append(make([]big.Word, 0, len(words)+1), 1)
		for _, word := range words {
			carry := uint(0)
			for j, digit := range z {
				hi, lo := bits.Mul(uint(digit), uint(word))
				lo, over := bits.Add(lo, carry, 0)
				z[j], carry = big.Word(lo), hi+over
			}
			z = append(z, big.Word(carry))
		}
		return new(big.Int).SetBits(z)
	})
}

// product multiplies the factors from low up to high in a balanced tree.
func product(low, high int, factor func(i int) *big.Int) *big.Int {
	switch high - low {
	case 0:
		return one()
	case 1:
		return factor(low)
	}
	middle := (low + high) / 2
	return new(big.Int).Mul(product(low, middle, factor), product(middle, high, factor))
}
