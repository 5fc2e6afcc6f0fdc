package stdlib

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"gfrepl/eval"
)

func ExampleNewSession() {
	session := NewSession(eval.Options{Out: os.Stdout})
	if err := session.Run(context.Background(), "demo.gf", "use GF(16); rs(15, 11).g"); err != nil {
		fmt.Println(err)
	}
	// Output: x^4 + a^13 x^3 + a^6 x^2 + a^3 x + a^10
}

// An operator takes another path when it is explained, and must reach the same value.
func TestExplainedOperatorsAgree(t *testing.T) {
	for _, f := range []string{"GF(2)", "GF(7)", "GF(16)", "GF(27)", "GF(4)[b]/(b^2 + b + a)"} {
		session := newReplayer()
		session.mustRun(t, "F = %s; use F; fn unit() { return F(random_int(1, F.q - 1)) }", f)
		for range 3 {
			session.mustRun(t, `u = unit(); v = unit(); n = random_int(2, 200); w = random_word(3); M = random_matrix(3, 3)
f = x^6 + 1 + x * poly(random_word(5)); g = x^3 + 1 + x * poly(random_word(2))`)
			for _, expr := range []string{"u + v", "u - v", "u * v", "u / v", "u^n", "u^-n", "f * g", "f div g", "f mod g", "(f * g) / g",
				"g^(2 + (n mod 7))", "f^n mod g", "x^-n mod g", "f(u)", "w * M", "M * w", "n^n mod 1009"} {
				out := session.mustRun(t, "explain worked = %s; assert worked == (%[1]s)", expr)
				if strings.Contains(out, "nothing to explain") {
					t.Errorf("%s over %s has no working", expr, f)
				}
			}
		}
	}
}
