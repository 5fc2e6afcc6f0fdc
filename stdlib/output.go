package stdlib

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/store"
)

// mostDigits bounds the significant digits that can be asked for.
const mostDigits = 10000

func outputBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "set", Area: areaGeneral, Params: append(styleParams(), param.Bool("reset").Named()),
		Summary: "Changes how values print from now on. It changes no value.",
		Help: `terms orders a polynomial. signed writes the upper half of GF(p) as negatives. notation is for the
elements of every extension field that can be so written, and "auto" leaves it to each field. var renames
the indeterminate. group puts a space after so many digits of a word, and quotes=false leaves its quotes
out. digits rounds decimals to so many significant digits, and 0 does not. steps is the most rows of a
table in a working, or "all". reset=true first restores the defaults, and set() lists the settings.`,
		Example: `GF(2)> set(terms="ascending", signed=true)
GF(2)> factor(x^4 - 1) over GF(3)
(1 + x)(-1 + x)(1 + x^2)`,
		Run: runSet,
	}, {
		Name: "show", Area: areaGeneral, Params: append(param.List{param.Any("v").Lazy()}, styleParams()...),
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
		Name: "latex", Area: areaGeneral, Params: append(param.List{param.Any("v").Lazy()}, styleParams()...),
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

func styleParams() param.List {
	return param.List{
		param.Choice("terms", "descending", "ascending").Named(),
		param.Bool("signed").Named(),
		param.Choice("notation", "auto", "power", "poly", "int", "hex", "digits").Named(),
		param.String("var").Named(),
		param.Int("group").Named(),
		param.Bool("quotes").Named(),
		param.Int("digits").Named(),
		param.Of("steps", `integer or "all"`).Named(),
	}
}

// A restyling is the settings that a call gave.
type restyling struct {
	style display.Style
	given map[string]bool
}

func restylingArgs(c *eval.Call) restyling {
	r := restyling{given: map[string]bool{}}
	for _, p := range styleParams() {
		if r.given[p.Name] = c.Has(p.Name); c.Has(p.Name) {
			r.read(c, p.Name)
		}
	}
	return r
}

func (r *restyling) read(c *eval.Call, name string) {
	switch s := &r.style; name {
	case "terms":
		s.Ascending = c.String(name) == "ascending"
	case "signed":
		s.Signed = c.Bool(name)
	case "notation":
		if c.String(name) != "auto" {
			s.Notation = field.Notation(c.String(name))
		}
	case "var":
		if s.Var = c.String(name); s.Var != "" && !store.IsName(s.Var) {
			c.Check(name, report.Errorf("%q cannot name an indeterminate", eval.Clip(s.Var)).Hint(`use a name such as "D" or "λ"`))
		}
	case "group":
		s.Group = c.IntIn(name, 0, math.MaxInt)
	case "quotes":
		s.Bare = !c.Bool(name)
	case "digits":
		s.Digits = c.IntIn(name, 0, mostDigits)
	case "steps":
		if word, ok := c.Value(name).(string); ok && word == "all" || c.Value(name) == true {
			s.Steps = display.AllSteps
		} else if eval.IsInteger(c.Value(name)) {
			s.Steps = c.IntIn(name, 2, limit.Steps)
		} else {
			c.Check(name, c.Wrong(name))
		}
	}
}

// apply returns s with the given settings changed.
func (r restyling) apply(s display.Style) display.Style {
	replaceIf(r.given["terms"], &s.Ascending, r.style.Ascending)
	replaceIf(r.given["signed"], &s.Signed, r.style.Signed)
	replaceIf(r.given["notation"], &s.Notation, r.style.Notation)
	replaceIf(r.given["notation"], &s.Primes, r.style.Primes)
	replaceIf(r.given["var"], &s.Var, r.style.Var)
	replaceIf(r.given["group"], &s.Group, r.style.Group)
	replaceIf(r.given["quotes"], &s.Bare, r.style.Bare)
	replaceIf(r.given["digits"], &s.Digits, r.style.Digits)
	replaceIf(r.given["steps"], &s.Steps, r.style.Steps)
	return s
}

func replaceIf[T any](given bool, setting *T, value T) {
	if given {
		*setting = value
	}
}

func runSet(c *eval.Call) (eval.Value, error) {
	r, style := restylingArgs(c), c.Style()
	if !c.Has("reset") && !slices.Contains(slices.Collect(maps.Values(r.given)), true) {
		return settings(style), nil
	}
	if boolArg(c, "reset", false) {
		style = display.Style{}
	}
	c.SetStyle(r.apply(style))
	return nil, nil
}

func settings(s display.Style) *eval.Record {
	terms := "descending"
	if s.Ascending {
		terms = "ascending"
	}
	var steps eval.Value = cmp.Or(s.Steps, display.DefaultSteps)
	if s.Steps == display.AllSteps {
		steps = "all"
	}
	return (&eval.Record{Name: "settings"}).Add("terms", terms).Add("signed", s.Signed).
		Add("notation", cmp.Or(string(s.Notation), "auto")).Add("var", s.Var).Add("group", s.Group).
		Add("quotes", !s.Bare).Add("digits", s.Digits).Add("steps", steps)
}

// A shownValue is a value with its own settings, and perhaps its working.
type shownValue struct {
	value     eval.Value
	steps     []report.Step
	restyling restyling
}

func (shownValue) Kind() string  { return "printed form" }
func (shownValue) PrintsItself() {}

func (v shownValue) Show(e *eval.Env) any {
	tree := e.Tree(v.value)
	if v.steps != nil {
		tree = display.Lines{display.Working(v.steps), tree}
	}
	return display.Styled{Value: tree, Restyle: v.restyling.apply}
}

func runShow(c *eval.Call) (eval.Value, error) { return shownArg(c), nil }

// shownArg returns the argument v with the settings that come after it.
func shownArg(c *eval.Call) shownValue {
	shown := shownValue{restyling: restylingArgs(c)}
	if c.Has("steps") {
		shown.value, shown.steps = c.Working("v")
	} else {
		shown.value = c.Value("v")
	}
	if shown.value == nil {
		c.Check("v", report.Errorf("this gives no value for %s to write", c.Name()))
	}
	if f := firstField(shown.value); f != nil && !f.IsBinary() {
		_, err := f.WithNotation(shown.restyling.style.Notation)
		c.Check("notation", err)
		shown.restyling.style.Primes = f.IsPrime()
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
