package channels

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

func convolutionalBuiltins() []eval.Builtin {
	aCode := param.Of("C", "convolutional code")
	return []eval.Builtin{{
		Name: "convolutional", Area: kit.AreaCodes,
		Params: param.List{
			param.Items("taps").Lazy(), param.Of("tail", `true, false or "biting"`).Default(false).Named(),
			param.Of("feedback", "integer or polynomial, or one for each row").Lazy().Named(), param.Of("puncture", "list of words").Named(),
		},
		Summary: "Makes a convolutional code from its n generators, or of rate k/n from k rows of them.",
		Help: `The taps are polynomials over any field, in which x is a delay of one step, as is D if it has
no value; or they are words of their coefficients. Integers alone are binary taps as tables give them, in octal: the top bit of the
longest in a row is the newest input. The register starts empty, and tail=true empties it after each message;
with tail="biting" it starts as the message will leave it. feedback= divides every tap, so a tap equal to it sends the message.
puncture= has a word for each output, with 1 at the steps that send it.

encode takes a message of any length. decode uses Viterbi's algorithm, on a word that may have
erasures, or with soft=true on a list of real numbers that are positive for 0, or on each of several such lists.
method="bcjr" or "max-log" also gives llr,
the ratio ln(P(0)/P(1)) of each message bit, from such ratios, or from samples with sigma=; prior= lists the message's own.
method="majority" decodes a systematic,
self-orthogonal code by votes, with feedback=true to reuse its decisions. If a tie had to be broken,
the result says unique: false; with complete=false that is a failure.

C.n, C.k, C.rate, C.memory, C.constraint_length, C.states, C.taps, C.feedback, C.puncture, C.tail and C.field describe the code,
and C.d is its free distance. C.conventions states its bit order, tail, direction of shift and sign of a ratio.
plot draws its trellis, its states, and the path of a decoding.`,
		Example: `GF(2)> C = convolutional([0o7, 0o5], tail=true)
GF(2)> encode(C, '1011')
'111000010111'
GF(2)> decode(C, '11 10 10 01 0? 11').message
'1011'
GF(2)> R = convolutional([0o7, 0o5], feedback=0o7, puncture=['11', '10'])
GF(2)> encode(R, '1011')
'110101'
GF(2)> decode(R, [-1.5, -0.8, 0.5, 0.3, 1.6, -2], method="max-log").llr
[-2, 0.2, -0.2, -2]
GF(2)> convolutional([[0o23, 0o35, 0], [0, 0o5, 0o13]]).d
5
`,
		Run: runConvolutional,
	}, {
		Name: "free_distance", Area: kit.AreaOfCode,
		Params:  param.List{aCode},
		Summary: "Returns the least weight of a path that leaves the zero state of a convolutional code and comes back.",
		Example: `GF(2)> free_distance(standard("nasa"))
10
`,
		Explains: true,
		Run: func(c *eval.Call) (eval.Value, error) {
			return eval.As[Convolutional](c, "C").SearchFreeDistance(c.Context(), c.Rec())
		},
	}, {
		Name: "distance_spectrum", Area: kit.AreaOfCode,
		Params:  param.List{aCode, param.Int("terms").Default(5)},
		Summary: "Counts the paths of a convolutional code at each distance, with the total weight of their messages.",
		Example: `GF(2)> distance_spectrum(standard("nasa"), 3)
distance  paths  input_weight
─────────────────────────────
      10     11            36
      12     38           211
      14    193          1404
`,
		Run: runDistanceSpectrum,
	}, {
		Name: "is_catastrophic", Area: kit.AreaOfCode,
		Params:  param.List{aCode},
		Summary: "Tells whether finitely many channel errors can make a convolutional decoder go wrong for ever.",
		Example: `GF(2)> is_catastrophic(convolutional([1 + x, 1 + x^2]))
true
`,
		Explains: true,
		Run: func(c *eval.Call) (eval.Value, error) {
			return eval.As[Convolutional](c, "C").IsCatastrophic(c.Context(), c.Rec())
		},
	}}
}

func runDistanceSpectrum(c *eval.Call) (eval.Value, error) {
	terms, err := eval.As[Convolutional](c, "C").Spectrum(c.Context(), c.Int("terms"))
	record := func(i int) *eval.Record {
		return (&eval.Record{Name: "term"}).Add("distance", terms[i].Distance).Add("paths", terms[i].Paths).Add("input_weight", terms[i].InputWeight)
	}
	return &kit.ResultTable{Name: "distance spectrum", Columns: []string{"distance", "paths", "input_weight"}, Count: len(terms), Record: record}, err
}

// Convolutional is a convolutional code as a value of the language.
type Convolutional struct {
	*convolutional.Code
	Standard string // its name, if it came from one
}

func (v Convolutional) Kind() string { return "convolutional code" }

func (v Convolutional) title() string {
	design, rate, kinds := v.Design(), fmt.Sprintf("%d/%d", v.Inputs(), v.Outputs()), ""
	if design.Puncture != nil {
		rate, kinds = v.Rate().String(), "punctured "
	}
	if design.Biting {
		kinds += "tail-biting "
	}
	if v.IsRecursive() {
		kinds += "recursive "
	}
	title := fmt.Sprintf("rate %s %sconvolutional code over %s, constraint length %d", rate, kinds, v.Field(), v.Memory()+1)
	if v.Standard != "" {
		return v.Standard + ": " + title
	}
	return title
}

// isSimple reports whether its taps and whether it has a tail are all there is to the code.
func (v Convolutional) isSimple() bool {
	design := v.Design()
	return v.Inputs() == 1 && design.Feedback == nil && design.Puncture == nil && !design.Biting
}

// softConvention is how every code with soft decisions reads them.
const softConvention = "a ratio is ln(P(0)/P(1)), so positive means 0, which is sent as +1"

func (v Convolutional) Show(e *eval.Env) any {
	design := v.Design()
	var members []display.Member
	add := func(name string, value any) { members = append(members, display.Member{Name: name, Value: value}) }
	generators := func(row []poly.Poly) []any { return eval.ListOf(row, func(g poly.Poly) eval.Value { return g }) }
	for i, row := range design.Rows {
		name := "generators"
		if v.Inputs() > 1 {
			name = fmt.Sprint("input ", i+1)
		}
		phrase := report.Prose("{}", generators(row))
		if design.Feedback != nil {
			phrase = report.Prose("{}, each divided by {}", generators(row), design.Feedback[i])
		}
		if i == 0 {
			phrase.Template += ", where $x$ is a delay of one step"
		}
		add(name, phrase)
	}
	if call := v.call(e); call != "" {
		add("equals", call)
	}
	for _, convention := range v.conventions() {
		// Scripts rely on how a simple code prints, which is without these two.
		if name := convention.Name; !v.isSimple() || name != "shift" && name != "soft" {
			add(name, convention.Value)
		}
		if convention.Name == "encoding" && design.Puncture != nil {
			add("puncture", punctureText(e, design.Puncture, "output", "from the first step to the last, tail included"))
		}
	}
	return display.Record{Kind: v.Kind(), Title: v.title(), Members: members}
}

func (v Convolutional) conventions() []eval.Member {
	members := []eval.Member{{Name: "encoding", Value: v.encodingText()}, {Name: "tail", Value: v.tailText()}, {Name: "shift", Value: v.shiftText()}}
	if v.Field().IsBinary() {
		members = append(members, eval.Member{Name: "soft", Value: softConvention})
	}
	return members
}

func punctureText(e *eval.Env, rows [][]bool, each, extent string) report.Phrase {
	return report.Prose("{}, a word for each {}, with 1 where it is sent; it repeats {}", e.Tree(punctureWords(rows)), each, extent)
}

// call returns the call that makes the code from octal taps, or "" if none does.
func (v Convolutional) call(e *eval.Env) string {
	var rows []string
	var divisors []*big.Int
	for i := range v.Inputs() {
		taps, feedback := v.OctalOf(i)
		if taps == nil {
			return ""
		}
		rows, divisors = append(rows, tapList("%O", taps)), append(divisors, feedback)
	}
	call, feedback := rows[0], fmt.Sprintf("%O", divisors[0])
	if len(rows) > 1 {
		call, feedback = "["+strings.Join(rows, ", ")+"]", tapList("%O", divisors)
	}
	if v.IsRecursive() {
		call += ", feedback=" + feedback
	}
	if rows := v.Design().Puncture; rows != nil {
		text, _ := display.String(e.Context(), e.Tree(punctureWords(rows)), display.Style{}) // the caller meets an interruption too
		call += ", puncture=" + text
	}
	return fmt.Sprintf("convolutional(%s, tail=%#v)", call, v.tail())
}

const tailBiting = "biting"

// tail returns the argument tail= that the code was made with.
func (v Convolutional) tail() eval.Value {
	if v.Design().Biting {
		return tailBiting
	}
	return v.HasTail()
}

func (v Convolutional) encodingText() string {
	const sending = "each step sends one symbol from each generator in turn"
	switch {
	case v.Inputs() > 1:
		return fmt.Sprintf("each step takes the next %d symbols, one for each input in turn, and sends the sum of each column in turn", v.Inputs())
	case v.Design().Biting:
		return sending
	}
	return "the register starts empty, and " + sending
}

func (v Convolutional) tailText() string {
	switch {
	case v.Design().Biting:
		return `none: the encoder starts in the state that the message ends in (tail="biting")`
	case !v.HasTail():
		return "none: the register is left as the message leaves it (tail=false)"
	case v.IsRecursive():
		return fmt.Sprintf("%d steps follow the message, with the inputs that cancel the feedback and so end in state 0 (tail=true)", v.Memory())
	}
	return "zeros follow the message until the register is empty (tail=true)"
}

func (v Convolutional) shiftText() string {
	text := "symbols enter on the left, so a state and an octal tap have the newest first"
	if v.Inputs() > 1 {
		text += "; a state lists the registers in turn"
	}
	return text
}

func (v Convolutional) AttrNames() []string {
	return []string{"n", "k", "rate", "memory", "constraint_length", "states", "taps", "feedback", "puncture", "tail", "field", "conventions", "d", "t"}
}

func (v Convolutional) Attr(e *eval.Env, name string) (eval.Value, error) {
	switch name {
	case "n":
		return v.Outputs(), nil
	case "k":
		return v.Inputs(), nil
	case "rate":
		return v.Rate(), nil
	case "memory":
		return v.Memory(), nil
	case "constraint_length":
		return v.Memory() + 1, nil
	case "states":
		return e.Operate(lang.Power, eval.Adopt(v.Field().Size(), ""), v.TotalMemory())
	case "taps":
		if v.Inputs() == 1 {
			return v.Taps(), nil
		}
		return eval.ListOf(v.Design().Rows, func(row []poly.Poly) eval.Value { return eval.Adopt(row, "") }), nil
	case "feedback":
		feedback := v.Design().Feedback
		if feedback == nil {
			feedback = slices.Repeat([]poly.Poly{poly.One(v.Field())}, v.Inputs())
		}
		if v.Inputs() == 1 {
			return feedback[0], nil
		}
		return feedback, nil
	case "puncture":
		return punctureAttr(v.Design().Puncture, v.Outputs()), nil
	case "tail":
		return v.tail(), nil
	case "field":
		return v.Field(), nil
	case "conventions":
		return &eval.Record{Members: v.conventions()}, nil
	case "d":
		return v.SearchFreeDistance(e.Context(), e.Rec())
	case "t":
		d, err := v.SearchFreeDistance(e.Context(), e.Rec())
		e.Rec().Equation("t = ⌊(d - 1)/2⌋ = {}", (d-1)/2)
		return (d - 1) / 2, err
	}
	return nil, nil
}

// Equal compares encoders.
func (v Convolutional) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	w, ok := other.(Convolutional)
	if !ok {
		return false, eval.Unlike(v, other)
	}
	return v.equals(w), nil
}

func (v Convolutional) equals(w Convolutional) bool {
	ours, theirs := v.Design(), w.Design()
	same := func(a, b []poly.Poly) bool { return slices.EqualFunc(a, b, poly.Poly.Equal) }
	return v.Field().Equal(w.Field()) && v.tail() == w.tail() && slices.EqualFunc(ours.Rows, theirs.Rows, same) &&
		same(ours.Feedback, theirs.Feedback) && slices.EqualFunc(ours.Puncture, theirs.Puncture, slices.Equal)
}

// punctureAttr returns what puncture= would be given, also if none of the n outputs is punctured.
func punctureAttr(rows [][]bool, n int) eval.List {
	if rows == nil {
		rows = slices.Repeat([][]bool{{true}}, n)
	}
	return punctureWords(rows)
}
