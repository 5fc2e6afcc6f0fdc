package output

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func outputBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "show", Area: kit.AreaGeneral, Params: append(param.List{param.Any("v").Lazy()}, kit.StyleParams()...),
		Summary: "Prints v once with other settings: those that set takes.",
		Help: `It can also stand inside print, str, latex or a table. With steps, the working comes first,
as with explain.`,
		Example: `GF(2)> show('111011101100000', group=5)
'11101 11011 00000'
GF(2)> use GF(16)
GF(16)> show(a^7 x + a^4, notation="poly")
(a^3 + a + 1)x + a + 1
GF(16)> print("a^7 is", show(a^7, notation="digits", quotes=false))
a^7 is 1101`,
		Run: runShow,
	}, {
		Name: "latex", Area: kit.AreaGeneral, Params: append(param.List{param.Any("v").Lazy()}, kit.StyleParams()...),
		Summary: "The LaTeX for v, as a string.",
		Help: `A value is for mathematics mode, and a table, record or working for text mode. It takes the settings
of set; with steps="all" the working comes first. It needs the packages amsmath, amssymb, array, graphicx
and longtable at most. For a whole document, run a script with --echo --format latex.`,
		Example: `GF(2)> latex(factor(x^10 + 1))
(x + 1)^{2}(x^{4} + x^{3} + x^{2} + x + 1)^{2}
GF(2)> latex([1 0; 1 1])
\begin{bmatrix}
1 & 0 \\
1 & 1
\end{bmatrix}`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return display.Formula(c.Context(), shownArg(c).Show(c.Env), c.Style())
		},
	}}
}

// A shownValue is a value with its own settings, and perhaps its working.
type shownValue struct {
	value     eval.Value
	steps     []report.Step
	restyling kit.Restyling
}

func (shownValue) Kind() string { return "printed form" }

func (shownValue) PrintsItself() {}

func (v shownValue) Show(e *eval.Env) any {
	tree := e.Tree(v.value)
	if v.steps != nil {
		tree = display.Lines{display.Working(v.steps), tree}
	}
	return display.Styled{Value: tree, Restyle: v.restyling.Apply}
}

func runShow(c *eval.Call) (eval.Value, error) { return shownArg(c), nil }

// shownArg returns the argument v with the settings that come after it.
func shownArg(c *eval.Call) shownValue {
	shown := shownValue{restyling: kit.RestylingArgs(c)}
	if c.Has("steps") {
		shown.value, shown.steps = c.Working("v")
	} else {
		shown.value = c.Value("v")
	}
	if shown.value == nil {
		c.Fail("v", report.Errorf("this gives no value for %s to write", c.Name()))
	}
	if f := firstField(shown.value); f != nil && !f.IsBinary() {
		_, err := f.WithNotation(shown.restyling.Style.Notation)
		c.Check("notation", err)
		shown.restyling.Style.Primes = f.IsPrime()
	}
	return shown
}

// firstField returns the field that v is over, looking into the first item of a list.
func firstField(v eval.Value) *field.Field {
	const deepest = 3
	for range deepest {
		if f := eval.FieldOver(v); f != nil {
			return f
		}
		items, ok := v.(eval.Sequence)
		if !ok || items.Len() == 0 {
			break
		}
		v = eval.Adopt(items.At(0), "")
	}
	return nil
}
