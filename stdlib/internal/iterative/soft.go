package iterative

import (
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

func softBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "soft", Area: kit.AreaCoding, Params: param.List{param.Of("r", "list of numbers, or binary word"), param.Number("sigma").Named()},
		Summary: "A list of reals that adds, subtracts and scales item by item, where a plain list would join or repeat.",
		Help:    "A binary word gives +1 for 0, -1 for 1, and 0 for an erasure. With sigma=, samples become the ratios 2y/sigma^2.",
		Example: `GF(2)> soft([1.5, -0.5, 2]) + 2 * soft('01?')
soft([3.5, -2.5, 2])`,
		Run: runSoft,
	}, {
		Name: "hard", Area: kit.AreaCoding, Params: param.List{param.Items("r")},
		Summary: "The binary word of the signs of soft values: 0 for a positive one, 1 for a negative one, and ? for 0.",
		Example: `GF(2)> hard([1.5, -0.5, 0, 2])
'01?0'`,
		Run: func(c *eval.Call) (eval.Value, error) {
			r := kit.SoftArg(c, "r")
			return eval.WithErasures(r.Word, r.Erasures), nil
		},
	}}
}

func runSoft(c *eval.Call) (eval.Value, error) {
	var values softWord
	switch c.Value("r").(type) {
	case field.Vec, eval.Erased:
		word, erasures := c.Received("r", field.Binary())
		c.Check("r", eval.CheckItems(word.Len()))
		for i := range word.Len() {
			values = append(values, 1-2*float64(word.At(i).Uint64()))
		}
		for _, i := range erasures {
			values[i] = 0
		}
	default:
		values = kit.SoftArg(c, "r").Soft
	}
	if c.Has("sigma") {
		return values.Operate(c.Env, lang.Multiply, values, kit.SampleWeightArg(c))
	}
	return values, nil
}

// A softWord is a vector of reals. None is NaN.
type softWord []float64

func (softWord) Kind() string          { return "soft word" }
func (w softWord) Len() int            { return len(w) }
func (w softWord) At(i int) eval.Value { return w[i] }
func (w softWord) Reals() []float64    { return w }
func (w softWord) Footprint() int      { return 8 * len(w) }

func (w softWord) Show(e *eval.Env) any {
	return report.Math("soft({})", e.Tree(eval.Adopt([]float64(w), "")))
}

// Rebuild returns the soft word of some of its items, so that a slice is one too.
func (softWord) Rebuild(items eval.List) (eval.Value, error) {
	reals, err := kit.ToReals(items)
	return softWord(reals), err
}

// Operate works item by item. One side may be a list or a number. Where certainties
// cancel, the result is 0.
func (w softWord) Operate(e *eval.Env, op lang.Op, x, y eval.Value) (eval.Value, error) {
	var combine func(a, b float64) float64
	switch op {
	case lang.Negate:
		return w.Operate(e, lang.Multiply, x, -1)
	case lang.Add:
		combine = func(a, b float64) float64 { return a + b }
	case lang.Subtract:
		combine = func(a, b float64) float64 { return a - b }
	case lang.Multiply:
		combine = func(a, b float64) float64 { return a * b }
	case lang.Divide:
		combine = func(a, b float64) float64 { return a / b }
	default:
		return nil, nil
	}
	left, err := w.operand(x)
	if left == nil {
		return nil, err
	}
	right, err := w.operand(y)
	if right == nil {
		return nil, err
	}
	if op == lang.Divide && slices.Contains(right, 0) {
		return nil, report.Errorf("division by zero")
	}
	result := make(softWord, len(w))
	for i := range result {
		if value := combine(left[i], right[i]); !math.IsNaN(value) && value != 0 {
			result[i] = value
		}
	}
	return result, nil
}

// operand returns a real for each item of w, or nil if v is of another kind.
func (w softWord) operand(v eval.Value) (reals []float64, err error) {
	switch v := v.(type) {
	case softWord:
		reals = v
	case eval.List:
		reals, err = kit.ToReals(v)
	default:
		if !eval.IsNumber(v) {
			return nil, nil
		}
		reals, err = kit.ToReals(eval.List{v})
		reals = slices.Repeat(reals, len(w))
	}
	if err == nil && len(reals) != len(w) {
		return nil, report.Errorf("the soft words have different lengths, %d and %d", len(w), len(reals)).Hint("list(r) + list(s) joins them")
	}
	return reals, err
}

const storedSoftWord = "soft-word"

func (w softWord) Stored(*eval.Env) (string, eval.List) {
	return storedSoftWord, eval.List{store.Items{Len: w.Len(), At: w.At}}
}

func restoreSoftWord(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	reals := store.Parts[float64](r)
	r.Require(!slices.ContainsFunc(reals, math.IsNaN))
	return softWord(reals), r.Done()
}
