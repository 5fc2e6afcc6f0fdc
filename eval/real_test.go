package eval_test

import (
	"io"
	"math"
	"strings"
	"testing"

	"gfrepl/eval"
	"gfrepl/eval/param"
)

func TestHostSeesApproximationsAsFloats(t *testing.T) {
	var seen eval.Value
	builtins := []eval.Builtin{{
		Name: "keep", Params: param.List{param.Any("v")},
		Run: func(c *eval.Call) (eval.Value, error) { seen = c.Value("v"); return seen, nil },
	}, {
		Name: "tenth", Run: func(*eval.Call) (eval.Value, error) { return 0.1, nil },
	}}
	s := eval.NewSession(eval.Options{Out: io.Discard, Builtins: builtins, Strict: true})
	// A value that passes through a built-in stays exact, and the host's own floats stay floats.
	script := []string{"assert keep(2^0.5)^2 == 2", "assert tenth() * 10 == 1", "assert tenth() != 1/10"}
	if err := s.Run(t.Context(), "test", strings.Join(script, "\n")); err != nil {
		t.Fatal(err)
	}
	if seen != eval.Value(math.Sqrt2) {
		t.Errorf("the host saw %#v", seen)
	}
}
