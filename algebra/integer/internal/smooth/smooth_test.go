package smooth

import (
	"fmt"
	"math/big"
	"testing"

	"gfrepl/algebra/integer/internal/residue"
	"gfrepl/algebra/integer/machine"
)

// withLargePrime returns Z/(p·(2^127 - 1)).
func withLargePrime(p uint64) residue.Ring {
	n := new(big.Int).Lsh(big.NewInt(1), 127)
	return residue.NewRing(n.Sub(n, big.NewInt(1)).Mul(n, new(big.Int).SetUint64(p)))
}

// within reports whether an order is one that the bounds promise to find.
func within(order, first, second uint64) bool {
	powers := machine.Factor(order)
	for i, power := range powers {
		full := machine.PowMod(power.Prime, uint64(power.Times), 1<<63)
		if full > first && (i < len(powers)-1 || power.Times > 1 || full > second) {
			return false
		}
	}
	return true
}

// The orders of the curves are counted by brute force.
func TestCurvesFindWhatTheyShould(t *testing.T) {
	const p, first, second = 100003, 110, 9000
	b, r, missed := newBounds(t.Context(), first, second), withLargePrime(p), 0
	for sigma := uint64(6); sigma < 30; sigma++ {
		u, v := sigma*sigma-5, 4*sigma
		over := func(a, b uint64) uint64 { inverse, _ := machine.InvMod(b, p); return a % p * inverse % p }
		a := (over(machine.PowMod(v+p-u, 3, p)*(3*u+v), 4*u*u*u*v) + p - 2) % p
		symbol := func(x uint64) int { return machine.Jacobi(x*(x*x+a*x+1), p) }
		sum := 0
		for x := range uint64(p) {
			sum += symbol(x)
		}
		order := uint64(p + 1 + symbol(over(u*u*u, v*v*v))*sum)
		if d := ellipticCurve(t.Context(), r, int64(sigma), b); within(order/12, first, second) && (d == nil || d.Uint64() != p) {
			t.Errorf("sigma %d has order %d, and gave %v", sigma, order, d)
		} else if order%12 != 0 || !within(order/12, first, second) {
			missed++
		}
	}
	if missed > 2 {
		t.Errorf("%d orders tested nothing", missed)
	}
}

func TestPMinusOneFindsWhatItShould(t *testing.T) {
	for _, limits := range [][2]uint64{{500, 120_000}, {4000, 700_000}} {
		b, tried := newBounds(t.Context(), int(limits[0]), int(limits[1])), 0
		for p := uint64(1 << 36); tried < 25; {
			if p, _ = machine.NextPrime(p); !within(p-1, limits[0], limits[1]) {
				continue
			}
			tried++
			n := new(big.Int).Mul(new(big.Int).SetUint64(p), big.NewInt(2305843009213691579)) // twice a prime, and 1
			if d, err := pMinusOne(t.Context(), residue.NewRing(n), b, ""); d == nil || d.Uint64() != p {
				t.Errorf("%d gave %v, %v", p, d, err)
			}
		}
	}
}

func BenchmarkCurve(b *testing.B) {
	for _, bound := range []int{250, 11000} {
		b.Run(fmt.Sprint(bound), func(b *testing.B) {
			limits, r := newBounds(b.Context(), bound, reach*bound), withLargePrime(1<<61-1)
			for b.Loop() {
				ellipticCurve(b.Context(), r, 7, limits)
			}
		})
	}
}
