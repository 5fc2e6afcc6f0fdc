package integer

import (
	"context"
	"fmt"
	"math/big"
	"reflect"
	"testing"

	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func number(decimal string) *big.Int {
	n, _ := new(big.Int).SetString(decimal, 10)
	return n
}

// The factorisations were recorded from PARI/GP.
func TestFactor(t *testing.T) {
	for n, want := range map[string]string{
		"1":                               "[]",
		"-440":                            "[{2 3} {5 1} {11 1}]",
		"16850989":                        "[{4099 1} {4111 1}]",
		"18446744073709551617":            "[{274177 1} {67280421310721 1}]",
		"18446743979220271189":            "[{4294967279 1} {4294967291 1}]",
		"147573952589676412927":           "[{193707721 1} {761838257287 1}]",
		"1000009000027000027":             "[{1000003 3}]",
		"2535301200456458802993406410751": "[{7432339208719 1} {341117531003194129 1}]",
	} {
		if got, err := Factor(t.Context(), number(n)); err != nil || fmt.Sprint(got) != want {
			t.Errorf("%s: got %v, %v, want %s", n, got, err, want)
		}
	}
	got, err := FactorPowerMinusOne(t.Context(), big.NewInt(9), 6)
	if want := "[{2 4} {5 1} {7 1} {13 1} {73 1}]"; err != nil || fmt.Sprint(got) != want {
		t.Errorf("9^6 - 1: got %v, %v", got, err)
	}
}

func TestFactorStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ctx = report.WithProgress(ctx, func(report.Progress) { cancel() })
	if _, err := FactorPowerMinusOne(ctx, big.NewInt(2), 1277); err != context.Canceled {
		t.Errorf("got %v", err)
	}
}

func TestSmallNumbersByBruteForce(t *testing.T) {
	ctx := t.Context()
	for n := 1; n < 300; n++ {
		var divisors []int
		coprime, size := 0, big.NewInt(int64(n))
		for d := 1; d <= n; d++ {
			if n%d == 0 {
				divisors = append(divisors, d)
			}
			if _, err := InvMod(ctx, big.NewInt(int64(d)), size, nil); err == nil {
				coprime++
			}
		}
		gotDivisors, _ := Divisors(ctx, size)
		phi, _ := Phi(ctx, size)
		_, m, _ := PrimePower(ctx, size)
		if fmt.Sprint(gotDivisors) != fmt.Sprint(divisors) || phi.Int64() != int64(coprime) || (m > 0) != (len(PrimeDivisors(n)) == 1) {
			t.Fatalf("%d: divisors %v, phi %v, exponent %d", n, gotDivisors, phi, m)
		}
		if cosets, err := Cosets(big.NewInt(2), n); err == nil && n > 1 {
			if order, _ := Order(ctx, big.NewInt(2), size, nil); order.Int64() != int64(len(cosets[1])) {
				t.Fatalf("order of 2 mod %d is not %v", n, order)
			}
		}
		if k := n * n % (n + 1 + n/3); Binomial(n, k).Cmp(new(big.Int).Binomial(int64(n), int64(k))) != 0 {
			t.Fatalf("binomial(%d, %d) is wrong", n, k)
		}
	}
}

func TestPrimePowerOfLargePrime(t *testing.T) {
	prime := number("2305843009213693951")
	if p, m, _ := PrimePower(t.Context(), Pow(prime, 12)); m != 12 || p.Cmp(prime) != 0 {
		t.Errorf("got %v^%d", p, m)
	}
}

func TestCosets(t *testing.T) {
	got, _ := Cosets(big.NewInt(3), 10)
	if want := [][]int{{0}, {1, 3, 9, 7}, {2, 6, 8, 4}, {5}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestWorkingsAreTrue(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(1)
	for range 200 {
		a, b := big.NewInt(int64(src.IntN(2000)-1000)), big.NewInt(int64(src.IntN(2000)-1000))
		wantD, wantS, wantT, _ := XGCD(ctx, a, b, nil)
		var rec report.Recorder
		if d, s, u, _ := XGCD(ctx, a, b, &rec); fmt.Sprint(d, s, u) != fmt.Sprint(wantD, wantS, wantT) {
			t.Fatalf("xgcd(%v, %v) is %v, %v, %v when explained", a, b, d, s, u)
		}
		for _, row := range rec.Steps()[2].(*report.Table).Rows {
			sum := new(big.Int).Mul(row[2].(*big.Int), a)
			if sum.Add(sum, new(big.Int).Mul(row[3].(*big.Int), b)).Cmp(row[1].(*big.Int)) != 0 {
				t.Fatalf("false row %v", row)
			}
		}
		d, _ := GCD(ctx, a, b, &rec)
		power, _ := PowMod(ctx, a, wantD, big.NewInt(1009), &rec)
		if d.Cmp(wantD) != 0 || power.Cmp(new(big.Int).Exp(a, wantD, big.NewInt(1009))) != 0 {
			t.Fatalf("the gcd or a power of %v, %v differs when explained", a, b)
		}
	}
}

func ExampleCosets() {
	fmt.Println(Cosets(big.NewInt(2), 7))
	// Output: [[0] [1 2 4] [3 6 5]] <nil>
}
