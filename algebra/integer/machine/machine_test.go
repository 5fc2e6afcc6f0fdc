package machine

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gfrepl/algebra/internal/montgomery"
)

func wide(n uint64) *big.Int { return new(big.Int).SetUint64(n) }

// samples returns the numbers beside each power of two, and random ones of every length.
func samples(count int) []uint64 {
	src, all := rand.New(rand.NewPCG(1, 2)), []uint64{0, 3, 6, 1<<64 - 59, 1<<32 - 5, 1<<63 - 25}
	for i := range 65 {
		all = append(all, 1<<i-1, 1<<i, 1<<i+1)
	}
	for range count {
		all = append(all, src.Uint64()>>src.IntN(64), src.Uint64())
	}
	return all
}

func TestPairsAgainstBig(t *testing.T) {
	all := samples(30)
	for i, a := range all {
		for j, n := range all {
			var d, s, u big.Int
			d.GCD(&s, &u, wide(a), wide(n))
			if gotD, gotS, gotU := XGCD(a, n); gotD != d.Uint64() || gotS != s.Int64() || gotU != u.Int64() || GCD(a, n) != gotD {
				t.Fatalf("xgcd(%d, %d) is not %d, %d, %d", a, n, gotD, gotS, gotU)
			}
			if n == 0 {
				continue
			}
			product, e := new(big.Int).Mul(wide(a), wide(n)), all[(7*i+j)%len(all)]
			lcm, fits := LCM(a, n)
			if product.Quo(product, &d); fits != product.IsUint64() || fits && lcm != product.Uint64() {
				t.Fatalf("lcm(%d, %d) is not %d", a, n, lcm)
			}
			if got := PowMod(a, e, n); got != new(big.Int).Exp(wide(a), wide(e), wide(n)).Uint64() {
				t.Fatalf("%d^%d mod %d is not %d", a, e, n, got)
			}
			if inverse, ok := InvMod(a, n); ok != (d.Uint64() == 1) || ok && (inverse >= n || MulMod(a, inverse, n) != 1%n) {
				t.Fatalf("1/%d mod %d is not %d", a, n, inverse)
			}
			if n%2 == 1 && Jacobi(a, n) != big.Jacobi(wide(a), wide(n)) {
				t.Fatalf("(%d/%d) is wrong", a, n)
			}
			if a == 0 {
				continue
			}
			if x, period, ok := SolveLinear(e%n, a, n); ok != (e%d.Uint64() == 0) || ok && (period != n/d.Uint64() || x >= period || MulMod(a, x, n) != e%n) {
				t.Fatalf("%d/%d mod %d is not %d", e, a, n, x)
			}
			if k := int64(Log(a, max(n, 2))); exp(max(n, 2), k).Cmp(wide(a)) > 0 || exp(max(n, 2), k+1).Cmp(wide(a)) <= 0 {
				t.Fatalf("the logarithm of %d to the base %d is not %d", a, n, k)
			}
		}
	}
}

func exp(base uint64, k int64) *big.Int { return new(big.Int).Exp(wide(base), big.NewInt(k), nil) }

func TestRootBesidePowers(t *testing.T) {
	for k := 2; k < 70; k++ {
		top := Root(math.MaxUint64, k)
		if !exp(top, int64(k)).IsUint64() || exp(top+1, int64(k)).IsUint64() {
			t.Fatalf("root %d of 2^64 - 1 is not %d", k, top)
		}
		for r := top; r > 0; r -= 1 + r/50 {
			if n := exp(r, int64(k)).Uint64(); Root(n, k) != r || Root(n-1, k) != r-1 {
				t.Fatalf("wrong root beside %d^%d", r, k)
			}
		}
	}
}

func TestBinomial(t *testing.T) {
	for _, n := range []int64{0, 1, 2, 30, 66, 67, 68, 69, 1000, 1 << 32, 6074001000, 6074001001, math.MaxInt64} {
		for k := range int64(71) {
			want := new(big.Int).Binomial(n, k)
			if got, fits := Binomial(uint64(n), uint64(k)); fits != want.IsUint64() || fits && got != want.Uint64() {
				t.Fatalf("binomial(%d, %d) is not %d", n, k, got)
			}
		}
	}
}

func TestPrimesAndFactors(t *testing.T) {
	// Strong pseudoprimes to base 2 and more, squares of the Wieferich primes, and powers and products just above the trial bound.
	all := append(samples(1000), 3215031751, 2152302898747, 3474749660383, 341550071728321, 3825123056546413051, 1093*1093, 3511*3511,
		1021*1021, 1021*1031, 4093*4093, 4093*4099, 4099*4099, 4099*4111, 4099*4099*4099*4099*4099, 4099*4099*4111*4111*4127,
		4294967291*4294967291, 4294967279*4294967291, 2642239*2642239*2642239, 65521*65521*65521*65521, 614889782588491410, 18401055938125660800)
	for n := range uint64(3000) {
		all = append(all, n, 1021*1021-1500+n, 1<<24-1500+n)
	}
	for _, n := range all {
		if IsPrime(n) != wide(n).ProbablyPrime(0) {
			t.Fatalf("is %d prime?", n)
		}
		if n == 0 {
			continue
		}
		powers, product, count, mobius := Factor(n), big.NewInt(1), 1, 1
		for i, p := range powers {
			if !wide(p.Prime).ProbablyPrime(0) || i > 0 && powers[i-1].Prime >= p.Prime {
				t.Fatalf("%d is not %v", n, powers)
			}
			product.Mul(product, exp(p.Prime, int64(p.Times)))
			count, mobius = count*(p.Times+1), -mobius*(1/p.Times)
		}
		p, m := PrimePower(n)
		if product.Cmp(wide(n)) != 0 || Mobius(n) != mobius || (m > 0) != (len(powers) == 1) || m > 0 && powers[0] != (Power{p, m}) {
			t.Fatalf("%d: factors %v, prime power %d^%d", n, powers, p, m)
		}
		divisors := Divisors(n)
		if len(slices.Compact(divisors)) != count || !slices.IsSorted(divisors) || slices.ContainsFunc(divisors, func(d uint64) bool { return n%d != 0 }) {
			t.Fatalf("the divisors of %d are not %v", n, divisors)
		}
	}
	if p, fits := NextPrime(1<<64 - 83); p != 1<<64-59 || !fits {
		t.Errorf("the last prime is not %d", p)
	}
	for _, n := range []uint64{1<<64 - 59, 1<<64 - 2, 1<<64 - 1} {
		if p, fits := NextPrime(n); fits {
			t.Errorf("%d follows %d", p, n)
		}
	}
}

// The pseudoprimes are the first of OEIS A001262 and A217719.
func TestEachHalfOfBailliePSW(t *testing.T) {
	var strong, lucas []uint64
	for n := uint64(101); n < 11000; n += 2 {
		m := montgomery.NewWord(n)
		if isStrongProbablePrime(m) != IsPrime(n) {
			strong = append(strong, n)
		}
		if isLucasProbablePrime(m) != IsPrime(n) {
			lucas = append(lucas, n)
		}
	}
	if !slices.Equal(strong, []uint64{2047, 3277, 4033, 4681, 8321}) || !slices.Equal(lucas, []uint64{989, 3239, 5777, 10877}) {
		t.Errorf("got %v and %v", strong, lucas)
	}
}

func TestOrderByBruteForce(t *testing.T) {
	for n := uint64(1); n < 200; n++ {
		var units, root uint64
		for a := range n {
			want := uint64(0)
			for k, power := uint64(1), a; k <= n && want == 0; k, power = k+1, power*a%n {
				if power == 1%n {
					want, units = k, units+1
				}
			}
			if got := Order(a, n); got != want {
				t.Fatalf("the order of %d mod %d is not %d", a, n, got)
			}
			if want == n-1 && root == 0 {
				root = a
			}
		}
		if IsPrime(n) && PrimitiveRoot(n) != root {
			t.Fatalf("the least primitive root of %d is %d", n, root)
		}
		if Phi(n) != units {
			t.Fatalf("phi(%d) is not %d", n, Phi(n))
		}
	}
}

func TestSqrtMod(t *testing.T) {
	for _, p := range []uint64{3, 5, 7, 17, 41, 65537, 998244353, 1<<64 - 1<<32 + 1, 1<<64 - 59} {
		for _, a := range samples(20) {
			if root := SqrtMod(MulMod(a, a, p), p); root != a%p && root != p-a%p {
				t.Fatalf("%d² mod %d has no root %d", a, p, root)
			}
		}
	}
}

func randomPrime(src *rand.Rand, bits int) uint64 {
	p, _ := NextPrime(1<<(bits-1) + src.Uint64N(1<<(bits-1)-99))
	return p
}

func TestSemiprimes(t *testing.T) {
	src, missed := rand.New(rand.NewPCG(3, 4)), 0
	for i := range 1000 {
		p, q := randomPrime(src, 13+i%20), randomPrime(src, 13+i/50)
		if got := Factor(p * q); p != q && !slices.Equal(got, []Power{{min(p, q), 1}, {max(p, q), 1}}) {
			t.Fatalf("%d·%d is not %v", p, q, got)
		}
		if p*q >= 1<<60 && ellipticCurves(montgomery.NewWord(p*q)) == 0 {
			missed++
		}
	}
	if missed > 1 {
		t.Errorf("the curves missed %d", missed)
	}
}

func BenchmarkSemiprime(b *testing.B) {
	for _, bits := range []int{16, 20, 22, 24, 28, 32} {
		b.Run(fmt.Sprint(2*bits), func(b *testing.B) {
			src := rand.New(rand.NewPCG(1, 2))
			for b.Loop() {
				Factor(randomPrime(src, bits) * randomPrime(src, bits))
			}
		})
	}
}

func BenchmarkIsPrime(b *testing.B) {
	for b.Loop() {
		IsPrime(1<<64 - 59)
	}
}
