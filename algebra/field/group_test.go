package field

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// moreFields has a field for each way to a root, norm or inverse that everyKind lacks.
// PARI/GP confirms that the moduli are irreducible.
func moreFields() []*Field {
	return append(everyKind(),
		mustPrime("998244353"), mustPrime("18446744069414584321"), // 2^23 and 2^32 divide p - 1
		mustPrime("26959946667150639794667015087019630673557916260026308143510066298881"), // 2^96 does
		extension(mustPrime("7"), map[int]uint64{10: 1, 2: 5, 1: 1, 0: 5}),
		extension(mustPrime("3"), map[int]uint64{40: 1, 1: 1, 0: 2}),
		extension(mustPrime("17"), map[int]uint64{4: 1, 0: 3}),
		extension(mustPrime("17"), map[int]uint64{64: 1, 0: 3}),
		extension(mustPrime("65537"), map[int]uint64{4: 1, 0: 3}),
		extension(mustPrime("4294967291"), map[int]uint64{5: 1, 0: 2}),
		extension(mustPrime("2305843009213693951"), map[int]uint64{2: 1, 1: 3, 0: 7}),
		extension(mustPrime(prime25519), map[int]uint64{12: 1, 0: 2}),
		extension(binaryField(17, 3, 0), map[int]uint64{3: 1, 1: 1, 0: 1}),
	)
}

func forMoreFields(t *testing.T, test func(t *testing.T, f *Field, src *random.Source)) {
	for _, f := range moreFields() {
		t.Run(f.Short(), func(t *testing.T) { test(t, f, random.Seeded(4)) })
	}
}

// samples has elements of low degree, which take Euclid's algorithm off its usual path.
func samples(f *Field, src *random.Source) []Elem {
	return []Elem{One(), f.minusOne, f.Gen(), f.Add(f.Pow(f.Gen(), int64(f.baseDegree()/2)), f.Gen()), fromBig(f.units()), f.Random(src), f.Random(src)}
}

func ladder(f *Field, a Elem, n *big.Int) Elem {
	power := One()
	for i := n.BitLen() - 1; i >= 0; i-- {
		if power = f.Mul(power, power); n.Bit(i) == 1 {
			power = f.Mul(power, a)
		}
	}
	return power
}

func TestExpMatchesLadder(t *testing.T) {
	forMoreFields(t, func(t *testing.T, f *Field, src *random.Source) {
		for _, bits := range []uint{0, 1, 2, 3, 17, 63, 64, 65, 300} {
			a, n := f.Random(src), src.Below(new(big.Int).Lsh(big.NewInt(1), bits))
			if got, err := f.Exp(t.Context(), a, n); err != nil || got != ladder(f, a, n) {
				t.Fatalf("%x^%v is wrong", a.Big(), n)
			}
		}
	})
}

func TestConjugatesMatchPowers(t *testing.T) {
	forMoreFields(t, func(t *testing.T, f *Field, src *random.Source) {
		for _, a := range append(samples(f, src), Elem{}) {
			sum, product, conjugate := Elem{}, One(), a
			for i := range f.baseDegree() {
				next, _ := f.Frobenius(t.Context(), conjugate)
				if i == 0 && next != ladder(f, a, f.Base().q) {
					t.Fatalf("the image of %x is wrong", a.Big())
				}
				sum, product, conjugate = f.Add(sum, next), f.Mul(product, next), next
			}
			if f.Trace(a) != sum || f.Norm(a) != product || !a.IsZero() && !f.Mul(a, f.Inv(a)).IsOne() {
				t.Fatalf("the trace, norm or inverse of %x is wrong", a.Big())
			}
		}
	})
}

func TestSqrtMatchesEuler(t *testing.T) {
	forMoreFields(t, func(t *testing.T, f *Field, src *random.Source) {
		for _, a := range samples(f, src) {
			euler, _ := f.Exp(t.Context(), a, new(big.Int).Rsh(f.q, 1))
			root, err := f.Sqrt(t.Context(), a)
			if isSquare := f.charTwo || euler != f.minusOne; isSquare != (err == nil) || isSquare && f.Mul(root, root) != a {
				t.Fatalf("%x has the root %x, %v", a.Big(), root.Big(), err)
			}
			if root, _ := f.Sqrt(t.Context(), f.Mul(a, a)); root != a && root != f.Neg(a) || root.Cmp(f.Neg(root)) > 0 {
				t.Fatalf("the square of %x has the root %x", a.Big(), root.Big())
			}
		}
	})
}

func TestOrderAndLogMatchTheWorking(t *testing.T) {
	forMoreFields(t, func(t *testing.T, f *Field, src *random.Source) {
		if f.q.BitLen() > 80 {
			return
		}
		for _, a := range samples(f, src) {
			if a = f.Pow(a, 1+int64(src.IntN(12))); a.IsZero() {
				continue
			}
			order, _ := f.Order(t.Context(), a, nil)
			if want, _ := f.Order(t.Context(), a, new(report.Recorder)); order.Cmp(want) != 0 {
				t.Fatalf("%x has order %v, not %v", a.Big(), want, order)
			}
			if primes, _ := f.orderPrimes(t.Context(), a); len(primes) > 0 && primes[len(primes)-1].BitLen() > 26 {
				continue
			}
			for range 6 { // the table of baby steps grows
				want := src.Below(order)
				if got, err := f.Log(t.Context(), ladder(f, a, want), a); err != nil || got.Cmp(want) != 0 {
					t.Fatalf("to the base %x: got %v, %v, want %v", a.Big(), got, err, want)
				}
			}
		}
	})
}

// p - 1 is twice a prime just below 2^34, and twice one just above, which needs Pollard's rho.
func TestLogOnEachSideOfTheTable(t *testing.T) {
	for _, f := range []*Field{mustPrime("34359737519"), mustPrime("34359739319")} {
		const want = 12345678901
		if got, err := f.Log(t.Context(), f.Pow(Label(4), want), Label(4)); err != nil || got.Int64() != want {
			t.Errorf("%v: got %v, %v", f, got, err)
		}
	}
}

func TestStoppedWorkLeavesNothingBehind(t *testing.T) {
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	f := extension(mustPrime(prime25519), map[int]uint64{12: 1, 0: 2})
	square := f.Mul(f.Gen(), f.Gen())
	if _, err := f.Sqrt(stopped, square); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
	if root, err := f.Sqrt(t.Context(), square); err != nil || root != f.Gen() {
		t.Errorf("got %x, %v", root.Big(), err)
	}
}
