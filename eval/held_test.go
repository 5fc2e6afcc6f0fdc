package eval_test

import (
	"io"
	"strings"
	"testing"

	"gfrepl/eval"
)

func TestACallThatIsAWholeStatementTellsItsDoubt(t *testing.T) {
	session := eval.NewSession(eval.Options{Out: io.Discard, Strict: true, Builtins: new(keeper).builtins()})
	err := session.Run(t.Context(), "input", "h = 0x53; L = [GF(7)(3), h]; sum(L)")
	if err == nil || !strings.Contains(err.Error(), "is reduced to 6") {
		t.Errorf("got %v", err)
	}
}
