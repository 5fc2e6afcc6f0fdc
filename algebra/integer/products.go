package integer

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/integer/machine"
)

const (
	shortBinomial  = 256 // the k up to which a running product is quickest
	sparseBinomial = 64  // the ratio n/k above which sieving up to n is not worthwhile
)

// Binomial returns the number of ways to choose k things from n, which is 0
// unless 0 <= k <= n.
func Binomial(n, k int) *big.Int {
	if k < 0 || k > n {
		return new(big.Int)
	}
	if k = min(k, n-k); k <= shortBinomial {
		return runningBinomial(uint(n), uint(k))
	}
	var factors wordProduct
	if k < n/sparseBinomial {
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

// runningBinomial goes from C(n, i) to C(n, i + 1) by (n - i)/(i + 1), as many steps at once as fit a word.
func runningBinomial(n, k uint) *big.Int {
	ways := append(make(natural, 0, k*uint(bits.Len(n))/bits.UintSize+3), 1)
	for i := uint(0); i < k; {
		top, bottom := uint(1), uint(1) // bottom <= top, as k <= n/2
		for ; i < k; i++ {
			hi, lo := bits.Mul(top, n-i)
			if hi != 0 {
				break
			}
			top, bottom = lo, bottom*(i+1)
		}
		ways = ways.times(top).over(bottom)
	}
	return ways.value()
}

// BinomialBig is Binomial for an n of any size, and 0 <= k <= n.
func BinomialBig(n *big.Int, k int) *big.Int {
	if n.BitLen() < bits.UintSize {
		return Binomial(int(n.Int64()), k)
	}
	if len(n.Bits()) == 1 && k <= shortBinomial {
		return runningBinomial(uint(n.Bits()[0]), uint(k))
	}
	if factorial, fits := machine.Factorial(uint64(k)); fits && k > 0 && k*n.BitLen() <= shortProductBits && factorial <= math.MaxUint {
		return shortBinomialBig(n, k, uint(factorial))
	}
	falling := product(0, k, func(i int) *big.Int { return new(big.Int).Sub(n, big.NewInt(int64(i))) })
	return falling.Quo(falling, Factorial(k))
}

// shortProductBits is the size up to which a tree of products gains less than its allocations cost.
const shortProductBits = 1 << 13

// shortBinomialBig multiplies in one allocation, and divides by k! as a word.
func shortBinomialBig(n *big.Int, k int, factorial uint) *big.Int {
	length := len(n.Bits())
	longest := k*length + 1
	room := make([]big.Word, 2*longest+length+1)
	var factor, spare big.Int
	falling := new(big.Int).SetBits(append(room[:0:longest], n.Bits()...))
	spare.SetBits(room[longest : longest : 2*longest])
	factor.SetBits(room[2*longest:]).Set(n)
	for range k - 1 {
		natural(factor.Bits()).decrement()
		spare.Mul(falling, factor.SetBits(factor.Bits()))
		*falling, spare = spare, *falling
	}
	twos := uint(bits.TrailingZeros(factorial))
	primes.DivideWords(falling.Bits(), factorial>>twos)
	return falling.Rsh(falling.SetBits(falling.Bits()), twos)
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
		z := append(make(natural, 0, len(words)+1), 1)
		for _, word := range words {
			z = z.times(uint(word))
		}
		return z.value()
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
