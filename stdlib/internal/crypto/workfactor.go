package crypto

import (
	"fmt"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/mceliece/attack"
	"gfrepl/stdlib/internal/kit"
)

func workFactorBuiltin() eval.Builtin {
	return eval.Builtin{
		Name: "workfactor", Area: kit.AreaCrypto,
		Params:  append(param.List{param.Of("n", "integer or public key"), param.Int("k").Optional(), param.Int("t").Optional()}, tuningParams(attack.Methods())...),
		Summary: "The expected cost of finding t errors in a random [n, k] code by information-set decoding.",
		Help: "The code is binary, as that of mceliece(n, t=) is, unless over says otherwise; workfactor(pub) takes everything from a key. " +
			"The result prints as a table with its cost model. Its attributes prange, lee_brickell and stern are the logarithms to base 2 of the bit operations, and bits is the least of them.\n\n" +
			"It is the cost of these attacks and not a security level: other attacks exist. estimate has the later methods.",
		Example: "GF(2)> W = workfactor(1024, 524, 50)\nGF(2)> [W.prange, W.stern]\n[80.5, 65.7]",
		Run:     runWorkFactor,
	}
}

// workFactorValue is a record that prints as a table.
type workFactorValue struct {
	*eval.Record
	f       *field.Field
	n, k, t int
	costs   []attack.Cost
}

func runWorkFactor(c *eval.Call) (eval.Value, error) {
	w := workFactorValue{Record: &eval.Record{Name: "work factor"}, f: c.Over()}
	if eval.IsNumber(c.Value("n")) || c.Has("k") || c.Has("t") {
		if w.n, w.k, w.t = c.Int("n"), c.Int("k"), c.Int("t"); w.f == nil {
			w.f = field.Binary()
		}
	} else {
		pub := publicKeyArg(c, "n").key
		w.f, w.n, w.k, w.t = pub.Field(), pub.N(), pub.K(), pub.T()
		warnOfKeyField(c, w)
	}
	tuning, methods := tuningArg(c), attack.Methods()
	if tuning != (attack.Tuning{}) {
		methods = []attack.Method{tuning.Method}
	}
	least := 0
	for i, method := range methods {
		tuning.Method = method
		cost, err := attack.WorkFactor(w.f.Size(), w.n, w.k, w.t, tuning)
		if err != nil {
			return nil, err
		}
		if w.costs = append(w.costs, cost); cost.Work < w.costs[least].Work {
			least = i
		}
		w.Add(strings.ReplaceAll(string(cost.Method), "-", "_"), tenths(cost.Work))
	}
	w.Add("bits", tenths(w.costs[least].Work))
	return w, nil
}

// warnOfKeyField warns that "over" names another field than that of the key.
func warnOfKeyField(c *eval.Call, w workFactorValue) {
	if over := c.Over(); over != nil && over.Size().Cmp(w.f.Size()) != 0 {
		c.Warn("n", func() *report.Error {
			return report.Errorf("the key is over %s, so this is the cost for a code over %[1]s, not one over %s", w.f.Short(), over.Short()).
				Hint(`leave out the "over", or write workfactor(%d, %d, %d) over %s`, w.n, w.k, w.t, over.Short())
		})
	}
}

// Equal compares the figures.
func (w workFactorValue) Equal(e *eval.Env, other eval.Value) (bool, error) {
	if theirs, ok := other.(workFactorValue); ok {
		return w.Record.Equal(e, theirs.Record)
	}
	return false, eval.Unlike(w, other)
}

func powerOfTwo(log float64) report.Phrase { return report.Math(fmt.Sprintf("2^(%.1f)", log)) }

// Show returns the table, and the model behind it.
func (w workFactorValue) Show(*eval.Env) any {
	table := &report.Table{Header: []any{"method", "iterations", "sums in each", "bit operations"}}
	for _, cost := range w.costs {
		table.Row(cost.Tuning.String(), powerOfTwo(cost.Iterations), powerOfTwo(cost.Sums), powerOfTwo(cost.Work))
	}
	return display.Lines{
		report.Prose("Information-set decoding of a random [{}, {}] code over {}, with $t = {}$", w.n, w.k, w.f, w.t),
		table,
		report.Prose("Model: an iteration takes $(n - k)^2/2$ row operations to eliminate, and one for each sum of columns"),
		report.Prose("and each match. A row operation is $n·log_2(q)$ bit operations, and access to memory is free."),
		report.Prose("This is the cost of these attacks, not a security level: other attacks exist."),
	}
}
