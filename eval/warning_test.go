package eval_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"gfrepl/eval"
)

func ExampleWarning() {
	session := eval.NewSession(eval.Options{Out: os.Stdout, Warn: func(w eval.Warning) { fmt.Println(w) }})
	_ = session.Run(context.Background(), "demo.gf", "(1, 0) + (1, 1)")
	// Output:
	// demo.gf:1:1: warning: + joins lists, so this is [1, 0, 1, 1]; item by item over GF(2) their sum is '01'
	//     (1, 0) + (1, 1)
	//     ^~~~~~~~~~~~~~~
	// hint: write word((1, 0)) + word((1, 1)) for the sum, or flatten([(1, 0), (1, 1)]) to join them
	// [1, 0, 1, 1]
}

func TestAWarningComesOnceForAPlace(t *testing.T) {
	var places []string
	session := eval.NewSession(eval.Options{Warn: func(w eval.Warning) { places = append(places, w.Place()) }})
	for _, input := range []string{"fn f() { return x + 2 }\nfor i in 1..3 { f(); p = x + 3 }", "f()"} {
		if err := session.Run(t.Context(), "input", input); err != nil {
			t.Fatal(err)
		}
	}
	if got := strings.Join(places, " "); got != "input:1:21 input:2:30" {
		t.Errorf("the warnings are at %s", got)
	}
}

func TestAStrictWarningIsAnErrorThatChangesNothing(t *testing.T) {
	var out strings.Builder
	session := eval.NewSession(eval.Options{Out: &out, Strict: true, Warn: func(w eval.Warning) { t.Errorf("warned: %v", w) }})
	for _, input := range []string{"p = x + 2", "p(x) = 3", "p = [1, 0] + [0, 1]", "p = [1, 0]; p = p + [0, 1]"} {
		err := session.Run(t.Context(), "input", "p = [1, 0]; "+input)
		out.Reset()
		if _ = session.Run(t.Context(), "input", "p"); err == nil || out.String() != "[1, 0]\n" {
			t.Errorf("%s: the error is %v, and p is %s", input, err, out.String())
		}
	}
}
