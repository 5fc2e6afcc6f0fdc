package eval_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"gfrepl/algebra/random"
	"gfrepl/eval"
)

// abandonIn runs the inputs, in which stuck() ends the context and then ignores
// it until every input has run. It returns their output and the first error.
func abandonIn(t *testing.T, options eval.Options, inputs ...string) (output string, first *eval.Error) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		var cancel context.CancelFunc
		release := make(chan struct{})
		stuck := func(c *eval.Call) (eval.Value, error) {
			cancel()
			c.Random().Uint64()
			<-release
			return 0, c.Print("too late")
		}
		draw := func(c *eval.Call) (eval.Value, error) { return c.Random().Uint64(), nil }
		options.Builtins = []eval.Builtin{{Name: "stuck", Run: stuck}, {Name: "draw", Run: draw}}
		options.Out, options.Patience = &out, time.Second
		session := eval.NewSession(options)
		for _, input := range inputs {
			var ctx context.Context
			ctx, cancel = context.WithCancel(t.Context())
			if err := session.Run(ctx, "input", input); first == nil {
				first, _ = errors.AsType[*eval.Error](err)
			}
			cancel()
		}
		close(release)
		synctest.Wait()
		output = out.String()
	})
	return output, first
}

func TestAStuckStepIsAbandoned(t *testing.T) {
	inputs := []string{
		"n = 1; w = '000'; w[0] = 1; L = [1]; L = L + [2]",
		"n = 2\nfor i in [1] { n = 3; w[1] = 1; L = L + [3]; stuck() }\nn = 4",
		"n; w; L + [4]",
	}
	for checkpoints, n := range map[bool]string{false: "1", true: "2"} {
		output, err := abandonIn(t, eval.Options{Checkpoints: checkpoints}, inputs...)
		if output != n+"\n'100'\n[1, 2, 4]\n" {
			t.Errorf("checkpoints %t: the output is %q", checkpoints, output)
		}
		if err == nil || !errors.Is(err, context.Canceled) || !strings.HasPrefix(err.Error(), "input:2:1: interrupted") {
			t.Errorf("checkpoints %t: the error is %v", checkpoints, err)
		}
	}
}

func TestAbandoningRewindsOnlyASeededStream(t *testing.T) {
	for _, source := range []*random.Source{random.Seeded(1), random.System()} {
		output, _ := abandonIn(t, eval.Options{Random: source}, "draw()", "draw(); stuck()", "draw()")
		if draws := strings.Fields(output); len(draws) != 3 || (draws[1] == draws[2]) != source.IsSeeded() {
			t.Errorf("seeded %t: the draws are %q", source.IsSeeded(), draws)
		}
	}
}
