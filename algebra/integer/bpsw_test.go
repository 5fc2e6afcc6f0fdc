package integer

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"gfrepl/algebra/integer/internal/primes"
)

// The range holds strong pseudoprimes to base 2 (2047, 3277), extra strong Lucas ones (989, 3239) and squares.
// Every composite Mersenne number with a prime exponent is a strong pseudoprime to base 2.
func TestBailliePSWAgreesWithBig(t *testing.T) {
	numbers := []*big.Int{big.NewInt(1093 * 1093)}
	for i := int64(101); i < 20_000; i += 2 {
		numbers = append(numbers, big.NewInt(i), new(big.Int).Add(Pow(big.NewInt(2), 80), big.NewInt(i)))
	}
	for _, p := range primes.UpTo(610)[4:] {
		numbers = append(numbers, new(big.Int).Sub(Pow(big.NewInt(2), p), one()))
	}
	for _, n := range numbers {
		if got, err := bailliePSW(t.Context(), n); err != nil || got != n.ProbablyPrime(1) || got != IsPrime(n) {
			t.Errorf("%v: got %v, %v", n, got, err)
		}
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, err := bailliePSW(stopped, new(big.Int).Sub(Pow(big.NewInt(2), 21701), one())); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
