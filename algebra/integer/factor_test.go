package integer

import (
	"fmt"
	"math/big"
	"math/rand"
	"testing"

	"gfrepl/algebra/integer/internal/residue"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/report"
)

func randomPrime(src *rand.Rand, bits int) *big.Int {
	p := new(big.Int)
	for !p.ProbablyPrime(0) {
		p.Rand(src, Pow(big.NewInt(2), bits)).SetBit(p, bits-1, 1)
	}
	return p
}

// checkFactors checks that factors are increasing primes whose product is n, which determines them.
func checkFactors(t *testing.T, n *big.Int, factors []Power, err error) {
	t.Helper()
	product := one()
	for i, power := range factors {
		if !power.Prime.ProbablyPrime(0) || power.Times < 1 || i > 0 && factors[i-1].Prime.Cmp(power.Prime) >= 0 {
			t.Fatalf("%v is not %v", n, factors)
		}
		product.Mul(product, Pow(power.Prime, power.Times))
	}
	if err != nil || product.Cmp(n) != 0 {
		t.Fatalf("%v is not %v, %v", n, factors, err)
	}
}

func TestFactorShapes(t *testing.T) {
	src := rand.New(rand.NewSource(1))
	all := []*big.Int{Factorial(4200)}
	for _, sizes := range [][]int{{33, 33}, {13, 13, 13, 13, 13, 13}, {22, 22, 22}, {40, 40, 40}, {66, 66}, {13, 52}, {30, 33, 36, 300}, {14, 14, 20, 600}} {
		for _, most := range []int{1, 3} {
			n := one()
			for _, bits := range sizes {
				n.Mul(n, Pow(randomPrime(src, bits), 1+src.Intn(most)*(40/max(bits, 21))))
			}
			all = append(all, n, Pow(n, most))
		}
	}
	for bits := 60; bits < 120; bits++ {
		all = append(all, new(big.Int).Rand(src, Pow(big.NewInt(2), bits)))
	}
	for _, n := range all {
		factors, err := Factor(t.Context(), n)
		checkFactors(t, n, factors, err)
	}
}

func TestFactorBesidePowers(t *testing.T) {
	for _, c := range [][2]int{{2, 137}, {3, 100}, {12, 39}, {36, 35}, {65521, 12}, {4099 * 4111, 6}, {2, 64}, {2, 65}, {7, 1}} {
		base := big.NewInt(int64(c[0]))
		n := powers.Units(base, c[1])
		factors, err := FactorPowerMinusOne(t.Context(), base, c[1])
		checkFactors(t, n, factors, err)
		for _, n := range []*big.Int{n, new(big.Int).Add(n, big.NewInt(2))} {
			factors, err = Factor(t.Context(), n)
			checkFactors(t, n, factors, err)
		}
	}
}

// Each number has pieces of about the given size, of which the largest would otherwise be twice as long or more.
func TestAlgebraicPieces(t *testing.T) {
	for _, c := range []struct{ base, k, plus, over, bits int64 }{
		{2, 1006, 1, 1, 504}, {2, 1006, 1, 5, 504}, {3, 303, 1, 1, 161}, {10, 122, -1, 9, 203}, {1000003, 34, -1, 1, 320}, {5, 505, -1, 4, 467},
	} {
		n := Pow(big.NewInt(c.base), int(c.k))
		n.Add(n, big.NewInt(c.plus)).Quo(n, big.NewInt(c.over))
		_, rest := trialDivide(n)
		pieces, err := algebraicPieces(t.Context(), n, rest)
		for _, piece := range pieces {
			if err != nil || piece.BitLen() > int(c.bits) {
				t.Errorf("%v: a piece has %d bits, %v", c, piece.BitLen(), err)
			}
		}
		if product(0, len(pieces), func(i int) *big.Int { return pieces[i] }).Cmp(rest) != 0 {
			t.Errorf("%v: the pieces are wrong", c)
		}
	}
}

func TestAurifeuillianHalves(t *testing.T) {
	for _, c := range [][2]int{{2, 4}, {3, 6}, {5, 5}, {6, 12}, {7, 14}, {10, 20}, {12, 6}, {13, 13}, {14, 28}, {15, 30}, {18, 4}, {21, 21}, {30, 60}, {45, 5}} {
		for _, multiple := range []int{67, 105, 121} {
			pieces := cyclotomicPieces(big.NewInt(int64(c[0])), c[1]*multiple)
			if len(pieces) != 2 || max(pieces[0].BitLen()-pieces[1].BitLen(), pieces[1].BitLen()-pieces[0].BitLen()) > 8 {
				t.Errorf("Φ(%d) at %d is not halved", c[1]*multiple, c[0])
			}
		}
	}
}

// The pseudoprimes are the first of OEIS A001262 and A217719.
func TestEachHalfOfBailliePSW(t *testing.T) {
	var strong, lucas []int64
	for n := int64(101); n < 11000; n += 2 {
		r := residue.NewRing(big.NewInt(n))
		if passes, _ := isStrongProbablePrime(t.Context(), r); passes != r.N.ProbablyPrime(0) {
			strong = append(strong, n)
		}
		if passes, _ := isLucasProbablePrime(t.Context(), r); passes != r.N.ProbablyPrime(0) {
			lucas = append(lucas, n)
		}
	}
	if got := fmt.Sprint(strong, lucas); got != "[2047 3277 4033 4681 8321] [989 3239 5777 10877]" {
		t.Error(got)
	}
}

func TestPowersPrimesAndProductsAgainstBig(t *testing.T) {
	src := rand.New(rand.NewSource(2))
	below := func(bits int) *big.Int { return new(big.Int).Rand(src, Pow(big.NewInt(2), bits)) }
	for _, bits := range []int{1, 63, 64, 65, 128, 255, 576, 577, 2100, montgomeryBits, montgomeryBits + 1} {
		for _, exponentBits := range []int{0, 8, 12, 64, 65, 300, 600_000 / max(bits, 400)} {
			a, e, m := below(bits+9), below(exponentBits), below(bits)
			m.SetBit(m, bits-1, 1).SetBit(m, 0, uint(min(1, exponentBits%5+1/bits)))
			if got, err := PowMod(t.Context(), a.Neg(a), e, m, nil); err != nil || got.Cmp(new(big.Int).Exp(a, e, m)) != 0 {
				t.Fatalf("%v^%v mod %v is not %v", a, e, m, got)
			}
		}
	}
	for n, count := number("18446744073709551500"), 0; count < 300; count++ {
		p, err := NextPrime(t.Context(), n)
		for n.Add(n, one()); !n.ProbablyPrime(0); n.Add(n, one()) {
		}
		if err != nil || p.Cmp(n) != 0 {
			t.Fatalf("got %v, want %v", p, n)
		}
	}
	for _, n := range []int64{0, 1, 20, 21, 100, shortBinomial, shortBinomial + 1, swingFrom - 1, swingFrom, swingFrom + 1, 4099} {
		if Factorial(int(n)).Cmp(new(big.Int).MulRange(1, n)) != 0 {
			t.Errorf("%d! is wrong", n)
		}
		for _, top := range []int64{2 * n, 70 * n, 1<<31 - 1, 1 << 62} {
			want := new(big.Int).MulRange(top-n+1, top)
			if BinomialBig(big.NewInt(top), int(n)).Cmp(want.Quo(want, Factorial(int(n)))) != 0 {
				t.Errorf("binomial(%d, %d) is wrong", top, n)
			}
		}
	}
}

func BenchmarkFactor(b *testing.B) {
	for _, sizes := range [][2]int{{33, 33}, {40, 40}, {50, 50}, {66, 67}, {83, 83}, {30, 200}, {50, 250}} {
		b.Run(fmt.Sprint(sizes), func(b *testing.B) {
			src := rand.New(rand.NewSource(1))
			for b.Loop() {
				b.StopTimer()
				n := new(big.Int).Mul(randomPrime(src, sizes[0]), randomPrime(src, sizes[1]))
				b.StartTimer()
				if _, err := Factor(b.Context(), n); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// Without a recorder these take other paths than the workings do.
func TestQuickPathsMatchTheWorkings(t *testing.T) {
	src := rand.New(rand.NewSource(3))
	signed := func(most int) *big.Int {
		n := new(big.Int).Rand(src, Pow(big.NewInt(2), 1+src.Intn(most)))
		return n.Mul(n, big.NewInt(int64(1-2*src.Intn(2))))
	}
	for range 1000 {
		a, n, x := signed(300), signed(300), signed(400)
		n.SetBit(n.Abs(n), 0, 1)
		if got, _ := Jacobi(t.Context(), a, n, nil); got != big.Jacobi(a, n) {
			t.Fatalf("(%v/%v) is not %d", a, n, got)
		}
		var residues, moduli []*big.Int
		for range src.Intn(6) {
			m := signed(66)
			m.Add(m.Abs(m), one())
			residues, moduli = append(residues, new(big.Int).Add(x, new(big.Int).Mul(m, signed(9)))), append(moduli, m)
		}
		want := one()
		for _, m := range moduli {
			want = LCM(want, m)
		}
		got, lcm, err := SolveCongruences(t.Context(), residues, moduli, nil)
		_, shown, _ := SolveCongruences(t.Context(), residues, moduli, new(report.Recorder))
		if err != nil || lcm.Cmp(want) != 0 || shown.Cmp(want) != 0 || got.Cmp(x.Mod(x, want)) != 0 {
			t.Fatalf("%v mod %v is not %v mod %v, %v", residues, moduli, got, lcm, err)
		}
	}
}
