package eval_test

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"gfrepl/eval"
	"gfrepl/eval/param"
)

const megabyte = 1 << 20

// ballast is an object that says how large it is.
type ballast []byte

func (*ballast) Kind() string       { return "ballast" }
func (*ballast) Show(*eval.Env) any { return "ballast" }
func (b *ballast) Footprint() int   { return len(*b) }

func memoryBuiltins() []eval.Builtin {
	return []eval.Builtin{
		{Name: "ballast", Run: func(*eval.Call) (eval.Value, error) { return new(make(ballast, megabyte)), nil }},
		{Name: "churn", Params: param.List{param.Int("n")}, Run: func(c *eval.Call) (v eval.Value, err error) {
			for i := c.Int("n"); i > 0 && err == nil; i-- {
				v = make(eval.Bytes, megabyte)
				err = c.Spend(v)
			}
			return v, err
		}},
	}
}

func TestTheBudgetRefusesWhatASessionKeeps(t *testing.T) {
	host := make([]byte, 64*megabyte)
	for _, input := range []string{
		"L = []; for i in 1..10^6 { L = L + [x^(2^22) + x^i] }",
		"[x^(2^22) + x^i for i in 1..10^6]",
		`s = "a"; while true { s = s + s }`,
		"r = 0; while true { r = (q -> (v -> q))(r) }",
		"fn f(n) { p = x^(2^22) + x^n; return f(n + 1) }; f(0)",
		"fn f(n) { return (x^(2^22) + x^n) + f(n + 1) }; f(0)",
		"fn f(n) { L = []; L = L + [[x^(2^22) + x^n]]; return L }; [f(n) for n in 1..10^6]",
		"L = []; while true { L = L + [ballast()] }",
	} {
		runtime.GC()
		err := eval.NewSession(eval.Options{Memory: 8 * megabyte, Builtins: memoryBuiltins()}).Run(t.Context(), "input", input)
		if err == nil || !strings.Contains(err.Error(), "more memory than the limit of 8 MB") {
			t.Errorf("%s: got %v", input, err)
		}
	}
	runtime.KeepAlive(host)
}

func TestTheBudgetCountsNeitherTheHostNorGarbage(t *testing.T) {
	host := make([]byte, 600*megabyte) // never touched, so it takes no pages
	for _, options := range []eval.Options{{}, {Memory: 8 * megabyte}} {
		for _, input := range []string{
			"s = 0; for i in 1..10^5 { s = s + i }",
			"for i in 1..100 { p = x^(2^22) + x^i }",
			"fn f() { for i in 1..100 { p = x^(2^22) + x^i }; return [p] }; L = f(); L = f()",
			"p = x^(2^22); L = [p] * 1000; for i in 1..100 { q = p + 1 }",
			"b = churn(100)",
		} {
			options.Builtins = memoryBuiltins()
			if err := eval.NewSession(options).Run(t.Context(), "input", input); err != nil {
				t.Errorf("with %d bytes: %v", options.Memory, err)
			}
		}
	}
	runtime.KeepAlive(host)
}

func TestTheDefaultBudgetIsHalfOfGos(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(48 * megabyte))
	for _, alone := range []bool{false, true} {
		err := eval.NewSession(eval.Options{Alone: alone}).Run(t.Context(), "input", "L = []; for i in 1..10^6 { L = L + [x^(2^22) + x^i] }")
		if err == nil || !strings.Contains(err.Error(), "more memory than the limit of 24 MB") {
			t.Errorf("alone %t: got %v", alone, err)
		}
	}
}

// A checkpoint that copied every variable would allocate in proportion to the square of their number.
func TestACheckpointCopiesOnlyWhatChanged(t *testing.T) {
	allocated := func(variables int) uint64 {
		var script strings.Builder
		for i := range variables {
			fmt.Fprintf(&script, "v_%d = %[1]d\n", i)
		}
		session := eval.NewSession(eval.Options{Patience: time.Hour, Checkpoints: true})
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if err := session.Run(t.Context(), "input", script.String()); err != nil {
			t.Fatal(err)
		}
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if few, many := allocated(500), allocated(5000); many > 20*few {
		t.Errorf("500 assignments allocate %d bytes, and 5000 allocate %d", few, many)
	}
}
