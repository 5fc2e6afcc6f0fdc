package stdlib

import (
	"fmt"
	"os"
	"regexp"
	"slices"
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
		"zeros(2, 0)", "zeros(0, 0)", "zeros(1, 0)", "noise(random_word(6), erasures=2)", "noise(random_word(1), erasures=1)", "random_word(70)",
		"list(random_word(3))", "[list(random_word(2)), list(random_word(2))]", "[]", "[[]]", "[random_word(1), -x]", "x - x", "x^0",
		"(z^3 - z + random_word(1)[0])", "poly(random_word(30))", "F[x]/(x^3 - 1)",
	}
}

// sampleSettings are the ways of printing that keep a value. The fields take turns at them.
func sampleSettings() []string {
	return []string{"signed=true", `terms="ascending", signed=true, group=4`, `notation="power"`, `notation="poly", signed=true`}
}

// readsBack reports whether what a variable prints is the same value when typed, and returns that text.
func (r replayer) readsBack(t *testing.T, name string) (string, bool) {
	printed := strings.TrimSpace(r.mustRun(t, "print(%s)", name))
	// An element or a constant may read back as the integer that equals it, and a range as its list.
	const check = `print(%[1]s == (%[2]s) and (type(%[2]s) == type(%[1]s) or type(%[1]s) in ["element", "polynomial", "residue", "decimal", "range"]))`
	same, _ := r.run(t, fmt.Sprintf(check, name, printed))
	return printed, same == "true\n"
}

func TestPrintedValuesReadBack(t *testing.T) {
	for n, f := range sampleFields() {
		r := newReplayer()
		r.mustRun(t, "F = %s; use F; all = [%s]", f, strings.Join(sampleValues(), ", "))
		for _, settings := range []string{"", sampleSettings()[n%len(sampleSettings())]} {
			for i, source := range sampleValues() {
				r.mustRun(t, "set(reset=true, %s); v = all[%d]", settings, i)
				if printed, ok := r.readsBack(t, "v"); !ok {
					t.Errorf("over %s, with %s: %s prints as %s", f, settings, source, printed)
				}
			}
		}
	}
}

func TestPrintedNumbersAndStringsReadBack(t *testing.T) {
	for _, source := range []string{
		`["a\"b\\a\n\t\x07\x0b α 中 #", "", "\x1b[0m"]`, `bytes("00ff")`, `bytes("")`, "true", "-1/3", "2^70", "-2^200", "0.125", "-0.1", "1e-40", "1e40",
		"1.23456789012345678901234567890", "1..5", "5..1", "range(9, 1, step=-2)", "[1..2, 3..4]", "[-1, -2]", "Z(9)", "Z(9)(4)", "[Z(9)(4), Z(9)(8)]",
	} {
		for _, f := range []string{"GF(2)", `GF(256, notation="hex")`} {
			r := newReplayer()
			r.mustRun(t, "use %s; v = %s", f, source)
			if printed, ok := r.readsBack(t, "v"); !ok {
				t.Errorf("over %s, %s prints as %s", f, source, printed)
			}
		}
	}
}

// kindsThatReadDifferently returns those in the manual's table, as type gives them.
func kindsThatReadDifferently(t *testing.T) (kinds []string) {
	page, err := os.ReadFile("../docs/conventions.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "## What reads back")
	for _, row := range regexp.MustCompile(`(?m)^\| ([a-z ]+)[|,]`).FindAllStringSubmatch(section, -1) {
		kinds = append(kinds, strings.TrimSpace(row[1]))
	}
	return kinds
}

// What a built-in returns prints as itself, or as a description that is refused if typed, or is in the manual's table.
func TestResultsReadBack(t *testing.T) {
	different := kindsThatReadDifferently(t)
	values := []string{"boolean", "integer", "fraction", "byte string", "field", "element", "polynomial", "word", "matrix", "ring", "residue", "range"}
	eachSampleCall(t, func(t *testing.T, r replayer, call sampleCall) {
		made := r.attempt(t, "result = %v; print(type(result))", call)
		kind := strings.TrimSpace(made.text)
		if !made.silent || slices.Contains(different, kind) || strings.Contains(r.attempt(t, "result").text, "(over ") {
			return
		}
		printed, ok := r.readsBack(t, "result")
		if !ok && (slices.Contains(values, kind) || r.attempt(t, "back = %s", printed).silent) {
			t.Errorf("%s%v is of the kind %q and prints as %s", r.Prompt(), call, kind, printed)
		}
	})
}
