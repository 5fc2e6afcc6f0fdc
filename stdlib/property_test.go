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

// sampleFields are written in every notation, and built in every way.
func sampleFields() []string {
	return []string{
		"GF(2)", "GF(3)", "GF(11)", "GF(2^127 - 1)", "GF(11, primitive=6)", `GF(7, notation="power")`, `GF(251, notation="hex")`,
		"GF(16)", "GF(16, x^4 + x^3 + x^2 + x + 1)", "GF(27)", "GF(121)", "GF(2^70)", `GF(9, name="b")`,
		`GF(16, notation="int")`, `GF(25, notation="int")`, `GF(256, 0x11b, notation="hex")`, `GF(9, notation="hex")`,
		`GF(27, notation="poly")`, `GF(8, notation="digits")`, `GF(9, notation="digits")`,
		"GF(5)[t]/(t^2 + t + 2)", "GF(4)[b]/(b^2 + b + a)", "GF(9)[b]/(b^2 - a)",
		"subfields(GF(64))[2]", `subfields(GF(81, notation="int"))[1]`,
	}
}

func TestPrintedValuesReadBack(t *testing.T) {
	for _, f := range sampleFields() {
		t.Run(f, func(t *testing.T) {
			session := newReplayer()
			printed := session.mustRun(t, "F = "+f+`; use F
values = flatten([[F, choice(F), poly(random_word(4)), poly(random_word(1)), y * choice(F) + choice(F), [choice(F), x],
    random_word(3), random_word(20), random_matrix(2, 3), random_matrix(1, 2), random_matrix(2, 1)] for turn in 1..4])
for i, v in enumerate(values) { print("assert values[" + str(i) + "] == " + str(v)) }`)
			session.mustRun(t, printed)
		})
	}
}

// An operator takes another path when it is explained, and must reach the same value.
func TestExplainedOperatorsAgree(t *testing.T) {
	for _, f := range []string{"GF(2)", "GF(7)", "GF(16)", "GF(27)", "GF(4)[b]/(b^2 + b + a)"} {
		session := newReplayer()
		session.mustRun(t, "F = "+f+"; use F; fn unit() { return F(random_int(1, F.q - 1)) }")
		for range 3 {
			session.mustRun(t, `u = unit(); v = unit(); n = random_int(2, 200); w = random_word(3); M = random_matrix(3, 3)
f = x^6 + 1 + x * poly(random_word(5)); g = x^3 + 1 + x * poly(random_word(2))`)
			for _, expr := range []string{"u + v", "u - v", "u * v", "u / v", "u^n", "u^-n", "f * g", "f div g", "f mod g", "(f * g) / g",
				"g^(2 + (n mod 7))", "f^n mod g", "x^-n mod g", "f(u)", "w * M", "M * w", "n^n mod 1009"} {
				out := session.mustRun(t, "explain worked = "+expr+"; assert worked == ("+expr+")")
				if strings.Contains(out, "nothing to explain") {
					t.Errorf("%s over %s has no working", expr, f)
				}
			}
		}
	}
}
