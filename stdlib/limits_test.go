package stdlib

import (
	"context"
	"errors"
	"strings"
	"testing"

	"gfrepl/algebra/report"
)

func TestLimitsRefuseClearly(t *testing.T) {
	const longestMessage = 1000
	for _, c := range []struct{ input, cause string }{
		{"9^9^9^9", "bits"},
		{"(1/3)^(10^9)", "fraction"},
		{"n = 2; while true { n = n * n }", "bits"},
		{"n = 2/3; while true { n = n * n }", "fraction"},
		{"I(10^7)", "limit"},
		{"x^(10^12)", "degree"},
		{"[i for i in 1..10^12]", "limit"},
		{"[i for i in 1..10^12 if i < 0]", "limit"},
		{"list(1..10^12)", "limit"},
		{"1..10^100", "limit"},
		{"[0] * 10^12", "limit"},
		{`"a" * 10^12`, "limit"},
		{"[e for e in GF(2^100)]", "limit"},
		{"subsets(1..100)", "limit"},
		{"permutations(1..1000)", "limit"},
		{"tuples(0..1, 100)", "limit"},
		{"combinations(1..1000, 500)", "limit"},
		{"codewords(bch(127, 64))", "2^64 codewords"},
		{"show(decode(reed_muller(1, 18), zeros(2^18)), steps=5)", "values in the working"},
		{"convolutional([1] * 10^5)", "number of generators"},
		{"covering_radius(cyclic(2^23 - 1, x^23 + x^5 + 1))", "columns of H"},
		{"burst_capability(cyclic(2^23 - 1, x + 1))", "columns of H"},
		{`decode(reed_muller(0, 23), zeros(2^23), method="nearest")`, "positions to search"},
		{strings.Repeat("(", 1_000_000), "nest"},
		{"fn f(n) { return f(n + 1) }; f(0)", "nest too deep"},
		{"f = n -> map(f, [n]); f(0)", "nest too deep"},
		{"f = n -> " + strings.Repeat("[", 50) + "f(n)" + strings.Repeat("]", 50) + "; f(0)", "nest too deep"},
		{"L = []; for i in 1..10000 { L = [L] }; L == L", "nest too deep"},
		{"r = 0; for i in 1..10000 { r = record(inner=r) }; r == r", "nest too deep"},
		{"L = [0]; for i in 1..100 { L = [L, L] }; str(L)", "too many items"},
		{strings.Repeat("q", 100_000), "not defined"},
		{`assert "a" * 10^6 == "b"`, "assertion failed"},
	} {
		session := newReplayer()
		session.run(t, "kept = 5")
		_, err := session.run(t, c.input)
		if err == nil || !strings.Contains(err.Cause, c.cause) || len(err.Error()) > longestMessage {
			t.Errorf("%.60s: got %.1200v, want a short error about %q", c.input, err, c.cause)
		}
		if out, _ := session.run(t, "kept"); out != "5\n" {
			t.Errorf("%.60s: afterwards kept is %q", c.input, out)
		}
	}
}

func TestLongChainsNeedNoStack(t *testing.T) {
	const terms = 100_000
	for input, want := range map[string]string{
		"0" + strings.Repeat(" + 1", terms):            "100000\n",
		"0" + strings.Repeat(" + 1", terms) + " mod 7": "5\n",
		"9" + strings.Repeat(" mod 7", terms):          "2\n",
		"true" + strings.Repeat(" and true", terms):    "true\n",
	} {
		if got, err := newReplayer().run(t, input); got != want {
			t.Errorf("%.30s...: got %q, %v", input, got, err)
		}
	}
}

// TestInterruption cancels each endless input from within its own progress report.
func TestInterruption(t *testing.T) {
	for _, input := range []string{
		"while true { }",
		"for i in 1..10^18 { }",
		"[i for i in 1..10^9 if false]",
		"fn f(n) { if n > 0 { f(n - 1); f(n - 1) } }; for i in [0] { f(100) }",
		"(n -> [j for j in 1..10^9 if false])(1) over GF(3)",
	} {
		ctx, cancel := context.WithCancel(t.Context())
		session := newReplayer()
		_, err := session.runIn(report.WithProgress(ctx, func(report.Progress) { cancel() }), t, input)
		if cancel(); err == nil || !errors.Is(err, context.Canceled) || err.Cause != "interrupted" {
			t.Errorf("%s: got %v", input, err)
		}
		if out, _ := session.run(t, "x + x"); out != "0\n" {
			t.Errorf("%s: afterwards x + x is %q", input, out)
		}
	}
}
