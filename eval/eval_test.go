package eval_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"gfrepl/eval"
	"gfrepl/eval/param"
)

// The language itself is tested by the transcripts in stdlib/testdata.

func ExampleBuiltin() {
	terms := eval.Builtin{
		Name:   "terms",
		Params: param.List{param.Poly("f")},
		Run:    func(c *eval.Call) (eval.Value, error) { return c.Poly("f").Coeffs().Support(), nil },
	}
	session := eval.NewSession(eval.Options{Builtins: []eval.Builtin{terms}, Out: os.Stdout})
	err := session.Run(context.Background(), "demo.gf", "terms((x + 1)^5)\nterms('101')")
	fmt.Println(err)
	// Output:
	// [0, 1, 4, 5]
	// demo.gf:2:7: f of terms must be a polynomial, not a word
	//     terms('101')
	//           ^~~~~
	// hint: poly(w) is the polynomial with those coefficients, constant first
}

// randomArithmetic returns an expression on integers near the edges of the machine's, and its value.
func randomArithmetic(r *rand.Rand, depth int) (string, *big.Int) {
	if depth == 0 {
		edges := []int64{0, 1, 2, 3, 46341, 1 << 31, 1 << 32, 3037000500, 1 << 62, math.MaxInt64}
		n := big.NewInt(edges[r.IntN(len(edges))])
		if r.IntN(3) == 0 {
			return fmt.Sprintf("(0 - %v - 1)", n), new(big.Int).Not(n)
		}
		return n.String(), n
	}
	left, a := randomArithmetic(r, r.IntN(depth))
	right, b := randomArithmetic(r, depth-1)
	op, c := "+", new(big.Int).Add(a, b)
	switch choice := r.IntN(6); {
	case choice == 0:
		op, c = "-", c.Sub(a, b)
	case choice == 1:
		op, c = "*", c.Mul(a, b)
	case choice == 2 && b.Sign() > 0:
		op, c = "div", c.Div(a, b)
	case choice == 3 && b.Sign() > 0:
		op, c = "mod", c.Mod(a, b)
	case choice == 4:
		n := r.Int64N(66 >> depth)
		op, right, c = "^", fmt.Sprint(n), c.Exp(a, big.NewInt(n), nil)
	}
	return fmt.Sprintf("(%s %s %s)", left, op, right), c
}

func TestIntegersNeverOverflow(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var script strings.Builder
	for range 3000 {
		input, want := randomArithmetic(r, 1+r.IntN(3))
		fmt.Fprintf(&script, "assert %s == %v\n", input, want)
	}
	if err := eval.NewSession(eval.Options{}).Run(t.Context(), "input", script.String()); err != nil {
		t.Error(err)
	}
}

func TestFaultLeavesTheSessionUsable(t *testing.T) {
	broken := eval.Builtin{Name: "broken", Run: func(*eval.Call) (eval.Value, error) { panic("index out of range") }}
	var out strings.Builder
	session := eval.NewSession(eval.Options{Builtins: []eval.Builtin{broken}, Out: &out})
	err := session.Run(t.Context(), "input", "n = 1; fn f(n) { return broken() }; for n in 5..6 { f(7) }")
	if _, ok := errors.AsType[*eval.Fault](err); !ok || strings.Contains(err.Error(), "index") {
		t.Errorf("got %v, want a fault that shows nothing of Go", err)
	}
	if err := session.Run(t.Context(), "input", "n"); err != nil || out.String() != "1\n" {
		t.Errorf("afterwards n is %q, %v", out.String(), err)
	}
}

func TestCompletion(t *testing.T) {
	session := eval.NewSession(eval.Options{})
	if err := session.Run(t.Context(), "input", "M = [1 0; 0 1]; fn f(u, k=2) { }"); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ got, want []string }{
		{session.Names(), []string{"M", "args", "f"}},
		{session.Parameters("f"), []string{"u", "k"}},
		{session.Attributes("M.T"), []string{"T", "cols", "field", "rows"}},
		{session.Attributes("unknown.T"), nil},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
}

func TestAFunctionRunsInAnotherSession(t *testing.T) {
	var kept eval.Value
	builtins := []eval.Builtin{
		{Name: "keep", Params: param.List{param.Any("v")}, Run: func(c *eval.Call) (eval.Value, error) { kept = c.Value("v"); return nil, nil }},
		{Name: "kept", Run: func(*eval.Call) (eval.Value, error) { return kept, nil }},
	}
	var out strings.Builder
	for _, input := range []string{"m = 1; n = 2; fn f(k) { return v -> k * v + n }; keep(f(10))", "n = 5; m = 7; g = kept(); g(3)"} {
		if err := eval.NewSession(eval.Options{Builtins: builtins, Out: &out}).Run(t.Context(), "input", input); err != nil {
			t.Fatal(err)
		}
	}
	if out.String() != "35\n" {
		t.Errorf("got %s", out.String())
	}
}
