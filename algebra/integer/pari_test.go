package integer

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"gfrepl/algebra/report"
)

func TestAgainstPARI(t *testing.T) {
	text, err := os.ReadFile("testdata/pari.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		parts := strings.Fields(line)
		a, b := number(parts[1]), number(parts[2])
		var got any
		switch parts[0] {
		case "root":
			got, err = Root(t.Context(), a, int(b.Int64()))
		case "log":
			got = Log(a, b)
		case "jacobi":
			got, err = Jacobi(t.Context(), a, b, new(report.Recorder))
		case "next":
			got, err = NextPrime(t.Context(), a)
		case "mobius":
			got, err = Mobius(t.Context(), a)
		case "count":
			var primes []int
			primes, err = Primes(t.Context(), int(a.Int64()))
			got = len(primes)
		}
		if err != nil || fmt.Sprint(got) != parts[3] {
			t.Errorf("got %v, %v for %s", got, err, line)
		}
	}
}

func TestRootAndLogBesidePowers(t *testing.T) {
	for _, base := range []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(65535), big.NewInt(131073), Pow(big.NewInt(10), 300)} {
		for _, k := range []int{2, 3, 17, 64, 501} {
			power := Pow(base, k)
			for offset := range int64(3) {
				n, short := new(big.Int).Add(power, big.NewInt(offset-1)), max(1-offset, 0)
				if root, _ := Root(t.Context(), n, k); root.Add(root, big.NewInt(short)).Cmp(base) != 0 || Log(n, base)+int(short) != k {
					t.Errorf("wrong root or logarithm of %v^%d%+d", base, k, offset-1)
				}
			}
		}
	}
}

func TestSolveCongruencesByBruteForce(t *testing.T) {
	for code := range 6 * 6 * 6 * 4 * 4 * 4 {
		var residues, moduli []*big.Int
		for rest := int64(code); len(moduli) < 3; rest /= 24 {
			residues, moduli = append(residues, big.NewInt(rest%4-1)), append(moduli, big.NewInt(rest/4%6+1))
		}
		want := int64(-1)
		for x := int64(59); x >= 0; x-- {
			fits := true
			for i, m := range moduli {
				fits = fits && (x-residues[i].Int64())%m.Int64() == 0
			}
			if fits {
				want = x
			}
		}
		if x, _, err := SolveCongruences(t.Context(), residues, moduli, nil); (err != nil) != (want < 0) || err == nil && x.Int64() != want {
			t.Fatalf("%v mod %v: got %v, %v, want %d", residues, moduli, x, err, want)
		}
	}
}

// Two primes of the 500th cyclotomic polynomial at 2 have 20 digits each, and only Aurifeuille's identity parts them quickly.
func TestFactorAurifeuillian(t *testing.T) {
	powers, err := FactorPowerMinusOne(t.Context(), big.NewInt(1024), 50)
	if got := fmt.Sprint(powers); err != nil || !strings.Contains(got, "{47970133603445383501 1} {94291866932171243501 1}") {
		t.Errorf("got %s, %v", got, err)
	}
}
