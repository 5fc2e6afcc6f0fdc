package stdlib

import (
	"fmt"
	"strings"
	"testing"
)

// sampleFields has each way of building a field and of writing its elements.
func sampleFields() []string {
	return []string{
		"GF(2)", "GF(3)", "GF(11)", "GF(2^61 - 1)", "GF(2^127 - 1)", `GF(7, notation="power")`, `GF(13, notation="hex")`, "GF(11, primitive=6)",
		"GF(4)", "GF(27)", "GF(256, 0x11b)", "GF(9, x^2 + 1)", "GF(2^70)", "GF(13^7)", `GF(16, name="β")`,
		`GF(16, notation="int")`, `GF(25, notation="int")`, `GF(256, notation="hex")`, `GF(9, notation="hex")`, `GF(27, notation="poly")`,
		`GF(8, notation="digits")`, `GF(9, notation="digits")`, "GF(5)[t]/(t^2 + t + 2)", "GF(4)[b]/(b^2 + b + a)", "GF(9, x^2 + 1)[b]/(b^2 + a + 1)",
	}
}

// sampleValues are expressions for values over the current field F, awkward shapes included.
func sampleValues() []string {
	return []string{
		"F", "random_word(1)[0]", "F(F.p - 1)", "F(0)", "poly(random_word(5))", "y^2 - y", "-x^2 - 1",
		"random_word(0)", "random_word(1)", "random_word(2)", "random_word(9)", "-[1 1 0]",
		"random_matrix(1, 1)", "random_matrix(1, 3)", "random_matrix(3, 1)", "random_matrix(3, 4)", "random_matrix(2, 45)",
		"random_matrix(1, 45)", "zeros(0, 2)", "[random_matrix(2, 2), random_word(2)]",
	}
}

func TestPrintedValuesReadBack(t *testing.T) {
	for _, f := range sampleFields() {
		r := newReplayer()
		r.mustRun(t, "F = %s; use F", f)
		for _, settings := range []string{"", "signed=true", `terms="ascending", signed=true, group=4`} {
			printed := r.mustRun(t, `set(reset=true, %s); all = [%s]; for v in all { print(v); print("@") }`, settings, strings.Join(sampleValues(), ", "))
			var checks strings.Builder
			for i, text := range strings.Split(printed, "\n@")[:len(sampleValues())] {
				// An element or a constant may read back as the integer that equals it.
				fmt.Fprintf(&checks, `v = all[%d]; assert v == %s; assert type(%[2]s) == type(v) or type(v) in ["element", "polynomial"]`+"\n", i, strings.TrimSpace(text))
			}
			if _, err := r.run(t, checks.String()); err != nil {
				t.Errorf("over %s, with %s: %v", f, settings, err)
			}
		}
	}
}

func TestPrintedStringsReadBack(t *testing.T) {
	r := newReplayer()
	printed := r.mustRun(t, `v = ["a\"b\\a\n\t\x07\x0b α 中 #", bytes("00ff"), -1/3, 0.125, 2^70]; print(v)`)
	r.mustRun(t, "assert v == %s", printed)
}
