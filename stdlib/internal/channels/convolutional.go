package channels

import (
	"fmt"
	"math/big"
	"slices"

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
		Params:  param.List{param.Items("taps").Lazy(), param.Bool("tail").Default(false).Named()},
		Summary: "Makes a convolutional code of rate 1/n from its n generators.",
		Help: `The taps are polynomials over any field, in which x is a delay of one step, as is D if it has
no value; or they are words of their coefficients. Integers alone are binary taps as tables give them, in octal: the top bit of the
longest is the newest input. The register starts empty, and tail=true empties it after each message.

encode takes a message of any length. decode uses Viterbi's algorithm, on a word that may have
erasures, or with soft=true on a list of real numbers that are positive for 0. method="majority" decodes a systematic,
self-orthogonal code by votes, with feedback=true to reuse its decisions. If a tie had to be broken,
the result says unique: false; with complete=false that is a failure.

C.n, C.rate, C.memory, C.constraint_length, C.states, C.taps, C.tail and C.field describe the code,
and C.d is its free distance.`,
		Example: `GF(2)> C = convolutional([0o7, 0o5], tail=true)
GF(2)> encode(C, '1011')
'111000010111'
GF(2)> decode(C, '11 10 10 01 0? 11').message
'1011'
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
	title := fmt.Sprintf("rate 1/%d convolutional code over %s, constraint length %d", v.Outputs(), v.Field(), v.Memory()+1)
	if v.Standard != "" {
		return v.Standard + ": " + title
	}
	return title
}

func (v Convolutional) Show(*eval.Env) any {
	generators := eval.ListOf(v.Taps(), func(g poly.Poly) eval.Value { return g })
	members := []display.Member{{Name: "generators", Value: report.Prose("{}, where $x$ is a delay of one step", []any(generators))}}
	if octal := v.Octal(); octal != nil {
		call := fmt.Sprintf("convolutional(%s, tail=%t)", tapList("%O", octal), v.HasTail())
		members = append(members, display.Member{Name: "equals", Value: call})
	}
	tail := "none: the register is left as the message leaves it (tail=false)"
	if v.HasTail() {
		tail = "zeros follow the message until the register is empty (tail=true)"
	}
	members = append(members,
		display.Member{Name: "encoding", Value: "the register starts empty, and each step sends one symbol from each generator in turn"},
		display.Member{Name: "tail", Value: tail})
	return display.Record{Kind: v.Kind(), Title: v.title(), Members: members}
}

func (v Convolutional) AttrNames() []string {
	return []string{"n", "k", "rate", "memory", "constraint_length", "states", "taps", "tail", "field", "d", "t"}
}

func (v Convolutional) Attr(e *eval.Env, name string) (eval.Value, error) {
	switch name {
	case "n":
		return v.Outputs(), nil
	case "k":
		return 1, nil
	case "rate":
		return big.NewRat(1, int64(v.Outputs())), nil
	case "memory":
		return v.Memory(), nil
	case "constraint_length":
		return v.Memory() + 1, nil
	case "states":
		return e.Operate(lang.Power, eval.Adopt(v.Field().Size(), ""), v.Memory())
	case "taps":
		return v.Taps(), nil
	case "tail":
		return v.HasTail(), nil
	case "field":
		return v.Field(), nil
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
	return v.Field().Equal(w.Field()) && v.HasTail() == w.HasTail() && slices.EqualFunc(v.Taps(), w.Taps(), poly.Poly.Equal), nil
}
