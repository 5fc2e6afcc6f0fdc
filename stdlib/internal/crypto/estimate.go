package crypto

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/mceliece/attack"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

const storedEstimate = "cost-estimate"

func estimateBuiltin() eval.Builtin {
	var memories []string
	for _, m := range attack.Memories() {
		memories = append(memories, string(m))
	}
	return eval.Builtin{
		Name: "estimate", Area: kit.AreaCrypto,
		Params: param.List{
			param.Of("n", "integer or public key"), param.Int("k").Optional(), param.Int("w").Optional(),
			param.Int("cyclic").Named(), param.Bool("codeword").Named(), param.Choice("memory", memories...).Default(memories[0]).Named(),
		},
		Summary: "The cost of finding w errors in a binary [n, k] code, by five methods in Esser and Bellini's model.",
		Help: "The result prints as a table. Its attributes prange, stern, dumer, mmt and bjmm are the logarithms to base 2 of the bit operations, and bits is the least of them. " +
			"cyclic=b, the block size of a quasi-cyclic code, divides the iterations by the square root of b; with codeword=true, which seeks a light codeword, by b. " +
			"memory multiplies the cost by the logarithm, cube root or square root of the vectors stored.\n\n" +
			"estimate(pub) gives the cost of decoding a ciphertext. If the secret key can be found by decoding too, as in HQC and BIKE, it gives the cheaper of the two, and the attributes message and key have both.\n\n" +
			"These are the costs of decoding only, and not a security level: other attacks may cost less.",
		Example: "GF(2)> W = estimate(3488, 2720, 64)\nGF(2)> [W.prange, W.stern, W.bjmm]\n[173.4, 151.4, 142.3]\n" +
			"GF(2)> estimate(24646, 12323, 142, cyclic=12323, codeword=true, memory=\"log\").stern\n151.7",
		Run: runEstimate,
	}
}

// estimateValue is a record that prints as a table.
type estimateValue struct {
	*eval.Record
	sizes  attack.Sizes
	memory attack.Memory
	costs  []attack.Cost
	goals  []estimateValue // for some keys, the message and the secret key; the table is the cheaper's
}

func runEstimate(c *eval.Call) (eval.Value, error) {
	if over := c.Over(); over != nil && !over.IsBinary() {
		return nil, notBinary(over.Short())
	}
	var sizes []attack.Sizes
	if eval.IsNumber(c.Value("n")) {
		sizes = append(sizes, attack.Sizes{N: c.Int("n"), K: c.Int("k"), W: c.Int("w"), Cyclic: kit.PositiveOr0(c, "cyclic"), Codeword: kit.BoolArg(c, "codeword", false)})
	} else {
		sizes = keySizes(c, "n")
		kit.RefuseArguments(c, "a key", "k", "w", "cyclic", "codeword")
	}
	return newEstimate(c.Context(), sizes, attack.Memory(c.String("memory")))
}

func notBinary(field string) error {
	return report.Errorf("Esser and Bellini's model is for binary codes, not those over %s", field).Hint("workfactor takes any field")
}

// decodingKey is a key that is not textbook McEliece or Niederreiter.
type decodingKey interface {
	decodingProblem() (n, k, w, cyclic int)
	keyProblem() (n, k, w, cyclic int, ok bool)
	hasLightDual() bool
}

// keySizes returns the sizes of the attack on a ciphertext, and of that on the key if it is decoding too.
func keySizes(c *eval.Call, name string) []attack.Sizes {
	key, ok := c.Value(name).(decodingKey)
	if !ok {
		pub := publicKeyArg(c, name).key
		if !pub.Field().IsBinary() {
			c.Fail(name, notBinary(pub.Field().Short()))
		}
		return []attack.Sizes{{N: pub.N(), K: pub.K(), W: pub.T()}}
	}
	var message, secret attack.Sizes
	message.N, message.K, message.W, message.Cyclic = key.decodingProblem()
	if secret.N, secret.K, secret.W, secret.Cyclic, ok = key.keyProblem(); !ok {
		return []attack.Sizes{message}
	}
	secret.Codeword = key.hasLightDual()
	return []attack.Sizes{message, secret}
}

func newEstimate(ctx context.Context, sizes []attack.Sizes, memory attack.Memory) (v estimateValue, err error) {
	var each []estimateValue
	for _, s := range sizes {
		costs, err := attack.Estimate(ctx, s, memory)
		if err != nil {
			return v, err
		}
		each = append(each, estimateValue{sizes: s, memory: memory, costs: costs}.withFigures())
	}
	if v = each[0]; len(each) > 1 {
		v = slices.MinFunc(each, func(a, b estimateValue) int { return cmp.Compare(a.least(), b.least()) }).withFigures()
		v.goals = each
		v.Add("message", each[0]).Add("key", each[1])
	}
	return v, nil
}

// withFigures returns v with a new record of its costs.
func (v estimateValue) withFigures() estimateValue {
	v.Record = &eval.Record{Name: "cost estimate"}
	for _, cost := range v.costs {
		v.Add(string(cost.Method), tenths(cost.Work))
	}
	v.Add("bits", tenths(v.least()))
	return v
}

func (v estimateValue) least() float64 {
	return slices.MinFunc(v.costs, func(a, b attack.Cost) int { return cmp.Compare(a.Work, b.Work) }).Work
}

// Equal compares the figures.
func (v estimateValue) Equal(e *eval.Env, other eval.Value) (bool, error) {
	if theirs, ok := other.(estimateValue); ok {
		return v.Record.Equal(e, theirs.Record)
	}
	return false, eval.Unlike(v, other)
}

// Show returns the table, and the model behind it.
func (v estimateValue) Show(*eval.Env) any {
	table := &report.Table{Header: []any{"method", "iterations", "vectors stored", "bit operations"}}
	for _, cost := range v.costs {
		table.Row(cost.String(), powerOfTwo(cost.Iterations), powerOfTwo(cost.Sums), powerOfTwo(cost.Work))
	}
	s, sought := v.sizes, "an error"
	if s.Codeword {
		sought = "a codeword"
	}
	title := report.Prose("Finding {} of weight {} in a binary [{}, {}] code", sought, s.W, s.N, s.K)
	if s.Cyclic > 0 {
		title = report.Prose("{}, quasi-cyclic in blocks of {}", title, s.Cyclic)
	}
	lines := display.Lines{title, table}
	if v.goals != nil {
		lines = append(lines, report.Prose("That is the cheaper of finding a message, {}, and the secret key, {}; see the attributes message and key.",
			powerOfTwo(v.goals[0].least()), powerOfTwo(v.goals[1].least())))
	}
	access := "is free"
	if v.memory != attack.FreeMemory {
		access = fmt.Sprintf("costs %s(M) for M vectors", v.memory)
	}
	return append(lines,
		report.Prose("Model: Esser and Bellini's, with one solution. Access to memory {}.", access),
		report.Prose("This is the cost of decoding only, not a security level: other attacks may cost less."))
}

func (v estimateValue) Stored(*eval.Env) (string, eval.List) {
	parts := eval.List{string(v.memory)}
	goals := v.goals
	if goals == nil {
		goals = []estimateValue{v}
	}
	for _, goal := range goals {
		s := goal.sizes
		parts = append(parts, s.N, s.K, s.W, s.Cyclic, s.Codeword)
	}
	return storedEstimate, parts
}

func restoreEstimate(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	memory := attack.Memory(store.Part[string](r))
	var sizes []attack.Sizes
	for len(sizes) == 0 || len(sizes) == 1 && r.More() {
		sizes = append(sizes, attack.Sizes{N: store.Part[int](r), K: store.Part[int](r), W: store.Part[int](r), Cyclic: store.Part[int](r), Codeword: store.Part[bool](r)})
	}
	if err := r.Done(); err != nil {
		return nil, err
	}
	return newEstimate(e.Context(), sizes, memory)
}
