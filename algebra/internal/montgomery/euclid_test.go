package montgomery

import (
	"math/big"
	"math/rand"
	"testing"
)

// awkward returns a number of up to so many bits, often with long runs of zeros and ones.
func awkward(src *rand.Rand, size int) *big.Int {
	power := func() *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(src.Intn(size+1))) }
	n := new(big.Int).Rand(src, power())
	for range src.Intn(3) {
		n.Abs(n.Add(n.Sub(n, power()), power()))
	}
	return n
}

func TestEuclidMatchesMathBig(t *testing.T) {
	src := rand.New(rand.NewSource(1))
	check := func(a, b *big.Int) {
		var s, t1, t2, wantS, wantT big.Int
		want := new(big.Int).GCD(&wantS, &wantT, a, b)
		wantS.Neg(&wantS).Neg(&wantS) // math/big may leave a sign on 0
		if GCD(nil, nil, a, b).Cmp(want) != 0 || GCD(nil, &t1, a, b).Cmp(want) != 0 || GCD(&s, &t2, a, b).Cmp(want) != 0 ||
			s.Cmp(&wantS) != 0 || t1.Cmp(&wantT) != 0 || t2.Cmp(&wantT) != 0 {
			t.Fatalf("wrong gcd or cofactors of %v and %v", a, b)
		}
		a, b = new(big.Int).Abs(a), new(big.Int).Abs(b)
		if got, _ := Jacobi(t.Context(), b, a.SetBit(a, 0, 1)); got != big.Jacobi(b, a) {
			t.Fatalf("(%v/%v) is not %d", b, a, got)
		}
	}
	for _, size := range []int{3, 64, 66, 130, 200, 600, 4200} {
		for range 400000 / (size + 60) {
			a, b := awkward(src, size), awkward(src, size)
			switch common := awkward(src, size); src.Intn(6) {
			case 0:
				a.Mul(a, common)
				b.Mul(b, common)
			case 1:
				b.Add(a, b)
			case 2:
				a.Neg(a)
			case 3:
				b.Neg(b)
			}
			check(a, b)
		}
	}
	for a, b := big.NewInt(1), big.NewInt(1); b.BitLen() < 200; a, b = b, new(big.Int).Add(a, b) {
		check(a, b)
		check(b, a)
	}
}

func TestSqrtMatchesMathBig(t *testing.T) {
	src := rand.New(rand.NewSource(2))
	for _, size := range []int{8, 65, 130, 260, 1100} {
		for range 3000 {
			n := awkward(src, size)
			square := new(big.Int).Mul(n, n)
			for _, n := range []*big.Int{n, square, new(big.Int).Sub(square, big.NewInt(1))} {
				if n.Sign() > 0 && Sqrt(n).Cmp(new(big.Int).Sqrt(n)) != 0 {
					t.Fatalf("the root of %v is not %v", n, Sqrt(n))
				}
			}
		}
	}
}
