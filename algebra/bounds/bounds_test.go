package bounds

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"gfrepl/algebra/integer"
)

func all(t *testing.T, q, n, d int) Sizes {
	sizes, err := All(t.Context(), whole(q), n, d)
	if err != nil {
		t.Fatal(err)
	}
	return sizes
}

func TestAgainstGUAVA(t *testing.T) {
	text, err := os.ReadFile("testdata/guava.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		var q, n, d int
		var hamming, singleton, griesmer, plotkin, elias, varshamov, johnson big.Int
		fmt.Sscan(line, &q, &n, &d, &hamming, &singleton, &griesmer, &plotkin, &elias, &varshamov, &johnson)
		s := all(t, q, n, d)
		same := fmt.Sprint(s.Hamming, s.Singleton, s.Griesmer, s.Elias, s.Varshamov) == fmt.Sprint(&hamming, &singleton, &griesmer, &elias, &varshamov)
		// For q = 2 our Plotkin and Johnson bounds also use A(n, 2t + 1) = A(n + 1, 2t + 2).
		if !same || q > 2 && s.Plotkin.Cmp(&plotkin) != 0 || q == 2 && (s.Plotkin.Cmp(&plotkin) > 0 || s.Johnson.Cmp(&johnson) > 0) {
			t.Errorf("got %v for %s", s, line)
		}
	}
}

func checkBrackets(t *testing.T, q, n, d int, optimum *big.Int) {
	if s := all(t, q, n, d); s.Lower().Cmp(optimum) > 0 || s.Upper().Cmp(optimum) < 0 {
		t.Errorf("A_%d(%d, %d) = %v, but the bounds are %v", q, n, d, optimum, s)
	}
}

// The sizes are those of the best codes, from the published tables of A_q(n, d).
func TestBoundsBracketOptimalCodes(t *testing.T) {
	for _, c := range [][4]int{
		{2, 5, 3, 4}, {2, 7, 3, 16}, {2, 8, 3, 20}, {2, 10, 3, 72}, {2, 11, 3, 144}, {2, 12, 5, 32}, {2, 15, 5, 256}, {2, 16, 6, 256},
		{2, 16, 8, 32}, {2, 23, 7, 4096}, {2, 24, 8, 4096}, {3, 4, 3, 9}, {3, 6, 3, 38}, {3, 11, 5, 729}, {3, 12, 6, 729},
		{3, 13, 9, 27}, {4, 5, 3, 64}, {4, 6, 4, 64}, {5, 6, 3, 625}, {8, 10, 8, 512},
	} {
		checkBrackets(t, c[0], c[1], c[2], whole(c[3]))
	}
}

func TestEdges(t *testing.T) {
	for _, q := range []int{2, 3, 4, 7, 256} {
		for n := 1; n <= 12; n++ {
			checkBrackets(t, q, n, 1, integer.Pow(whole(q), n))
			checkBrackets(t, q, n, n, whole(q))
			for d := 1; d <= n; d++ {
				if s := all(t, q, n, d); s.Lower().Cmp(s.Upper()) > 0 || s.Varshamov.Cmp(s.Griesmer) > 0 || (d == 1 || d == n) && s.Lower().Cmp(s.Upper()) != 0 {
					t.Errorf("q = %d, n = %d, d = %d: %v", q, n, d, s)
				}
			}
		}
	}
}

func ExampleBall() {
	fmt.Println(Ball(context.Background(), big.NewInt(2), 23, 3))
	// Output: 2048 <nil>
}
