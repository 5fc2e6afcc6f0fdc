package integer

import (
	"math/big"
	"math/rand"
	"testing"

	"gfrepl/algebra/integer/machine"
)

func ofBits(src *rand.Rand, size int) *big.Int {
	n := new(big.Int).Rand(src, new(big.Int).Lsh(one(), uint(size-1)))
	return n.SetBit(n, size-1, 1)
}

func TestLongArithmeticAgainstBig(t *testing.T) {
	src, ctx := rand.New(rand.NewSource(1)), t.Context()
	for range 400 {
		a, m, n := ofBits(src, 1+src.Intn(400)), ofBits(src, 2+src.Intn(300)), ofBits(src, 2+src.Intn(300))
		m.Lsh(m, uint(src.Intn(3)*src.Intn(70)))
		if got, _ := PowMod(ctx, a, n, m, nil); got.Cmp(new(big.Int).Exp(a, n, m)) != 0 {
			t.Fatalf("%v^%v mod %v is not %v", a, n, m, got)
		}
		if src.Intn(2) == 0 {
			a.Neg(a)
		}
		got, _ := InvMod(ctx, a, m, nil)
		if want := new(big.Int).ModInverse(a, m); got.String() != want.String() {
			t.Fatalf("1/%v mod %v is not %v", a, m, got)
		}
		lcm := new(big.Int).Mul(m, n)
		lcm.Quo(lcm, new(big.Int).GCD(nil, nil, m, n))
		x, modulus, ok := CRT(new(big.Int).Sub(a, m), m, new(big.Int).Add(a, n), n)
		if !ok || x.Cmp(new(big.Int).Mod(a, lcm)) != 0 || modulus.Cmp(lcm) != 0 || LCM(m, n).Cmp(lcm) != 0 {
			t.Fatalf("wrong solution or lcm for %v mod %v and %v", a, m, n)
		}
	}
}

func TestLongRootsLogsAndBinomials(t *testing.T) {
	src := rand.New(rand.NewSource(2))
	for range 600 {
		r, k := ofBits(src, 2+src.Intn(200)), 2+src.Intn(1+src.Intn(40))
		power := Pow(r, k)
		for below, n := range []*big.Int{power, new(big.Int).Sub(power, one())} {
			root, _ := Root(t.Context(), n, k)
			if root.Add(root, big.NewInt(int64(below))).Cmp(r) != 0 || Log(n, r) != k-below {
				t.Fatalf("wrong root or logarithm at %v^%d - %d", r, k, below)
			}
		}
		if Log(new(big.Int).Add(power, new(big.Int).Rsh(power, uint(1+src.Intn(60)))), r) != k {
			t.Fatalf("wrong logarithm just above %v^%d", r, k)
		}
		n := new(big.Int).Lsh(one(), uint(64*(1+src.Intn(3))))
		n.Add(n, big.NewInt(int64(src.Intn(30)-10)))
		want := one()
		for i := range int64(k) {
			want.Mul(want, new(big.Int).Sub(n, big.NewInt(i))).Quo(want, big.NewInt(i+1))
		}
		if BinomialBig(n, k).Cmp(want) != 0 {
			t.Fatalf("wrong C(%v, %d)", n, k)
		}
	}
}

// The primes lie on both sides of the bounds of trial division and of rho.
func TestSmoothNumbers(t *testing.T) {
	src, ctx := rand.New(rand.NewSource(3)), t.Context()
	for range 60 {
		var want []Power
		n, size := one(), 4+src.Intn(20)
		for range 1 + src.Intn(20) {
			p, _ := machine.NextPrime(2 + uint64(src.Int63n(1<<size)))
			power := Power{fromWord(p), 1 + src.Intn(6)*src.Intn(2)*src.Intn(2)}
			want, n = append(want, power), n.Mul(n, Pow(power.Prime, power.Times))
		}
		want = merged(want)
		got, _ := Factor(ctx, n)
		for i, power := range want {
			if len(got) != len(want) || got[i].Prime.Cmp(power.Prime) != 0 || got[i].Times != power.Times {
				t.Fatalf("%v is not %v", n, got)
			}
		}
		order, _ := Order(ctx, big.NewInt(2), n, nil)
		if byPhi, _ := orderByPhi(ctx, big.NewInt(2), n, want, nil); order.Cmp(byPhi) != 0 {
			t.Fatalf("the order of 2 mod %v is not %v", n, order)
		}
	}
}

func TestManyCongruences(t *testing.T) {
	src := rand.New(rand.NewSource(4))
	for _, size := range []int{20, 64, 70, 5000} {
		want, lcm := ofBits(src, 30000), one()
		var residues, moduli []*big.Int
		for range 20000 / size {
			m := ofBits(src, size-src.Intn(10))
			residues, moduli = append(residues, new(big.Int).Sub(new(big.Int).Mod(want, m), m)), append(moduli, m)
			lcm.Mul(lcm, new(big.Int).Quo(m, new(big.Int).GCD(nil, nil, lcm, m)))
		}
		x, modulus, err := SolveCongruences(t.Context(), residues, moduli, nil)
		if err != nil || modulus.Cmp(lcm) != 0 || x.Cmp(want.Mod(want, lcm)) != 0 {
			t.Errorf("wrong solution for moduli of %d bits: %v", size, err)
		}
		if _, _, err := SolveCongruences(t.Context(), append(residues, new(big.Int).Add(residues[0], one())), append(moduli, moduli[0]), nil); err == nil {
			t.Errorf("congruences of %d bits disagree, and have a solution", size)
		}
	}
}

func TestDivisorsOfALongNumber(t *testing.T) {
	n := new(big.Int).Mul(Pow(big.NewInt(12), 20), number("18446744073709551629"))
	n.Mul(n, big.NewInt(5*49))
	divisors, _ := Divisors(t.Context(), n)
	if len(divisors) != 41*21*2*2*3 {
		t.Fatalf("%d divisors", len(divisors))
	}
	for i, d := range divisors {
		if new(big.Int).Mul(d, divisors[len(divisors)-1-i]).Cmp(n) != 0 || i > 0 && divisors[i-1].Cmp(d) >= 0 {
			t.Fatalf("divisor %d is %v", i, d)
		}
	}
}
