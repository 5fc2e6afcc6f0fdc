package channels

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

const (
	turboFamily            = "a turbo code"
	defaultTurboIterations = 8
)

// TurboFamily declares the turbo codes.
func TurboFamily() kit.Family {
	decoder := param.List{param.Bool("soft"), param.Int("iterations"), param.Number("scale")}
	return kit.Family{
		Name:    turboFamily,
		Methods: []kit.Method{{Name: methodBCJR}, {Name: methodMaxLog}},
		Default: methodBCJR,
		Stored:  turboKinds,
		Decoding: kit.Options{
			Params: slices.Concat(param.List{param.Items("erasures"), param.Number("sigma")}, decoder),
			Help:   `A turbo code has the methods "bcjr" and "max-log", with iterations= and scale=: see help(turbo).`,
		},
		Sending:  kit.Options{Params: decoder, Help: "A turbo code has soft decisions unless soft=false, and its ser counts message bits."},
		Builtins: turboBuiltins(),
	}
}

func turboBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "turbo", Area: kit.AreaCodes,
		Params:  param.List{param.Of("C", "convolutional code"), param.Items("interleaver"), param.Of("puncture", "list of words").Named()},
		Summary: "Makes the turbo code of two copies of a systematic convolutional code.",
		Help: `At step i the second encoder reads message bit interleaver[i]. A step sends the message bit and then the parity of
each encoder; puncture= has a word for each of those. If C has a tail, both tails follow, whole.

decode takes ratios ln(P(0)/P(1)), samples with sigma=, a list of such frames, or a word. It runs method="bcjr" or "max-log" on each encoder in turn, for
at most iterations=8, with scale=1 times the other's extrinsic ratios as the prior. If the decisions have not
settled by then, ok is false. The result has llr, for the message bits, and iterations.

T.n, T.k, T.rate, T.component, T.interleaver and T.puncture describe the code.`,
		Example: `GF(2)> C = convolutional([0o7, 0o5], feedback=0o7)
GF(2)> T = turbo(C, [2, 0, 3, 1], puncture=['11', '10', '01'])
GF(2)> encode(T, '1011')
'11001010'
GF(2)> decode(T, [-1, -1.2, 0.8, 1.1, 0.2, 0.9, -1.3, -0.7], sigma=0.8).message
'1011'
`,
		Run: func(c *eval.Call) (eval.Value, error) {
			component := eval.As[Convolutional](c, "C")
			kit.WarnOfOwnAlphabet(c, "C", component.Field())
			made, err := convolutional.NewTurbo(c.Context(), component.Code, c.Ints("interleaver"), punctureArg(c))
			return Turbo{made}, err
		},
	}, {
		Name: "qpp", Area: kit.AreaCodes,
		Params:  param.List{param.Int("k"), param.Int("f1"), param.Int("f2")},
		Summary: "Returns the interleaver whose item i is (f1·i + f2·i^2) mod k, as in LTE's turbo codes.",
		Example: `GF(2)> qpp(8, 3, 2)
[0, 5, 6, 3, 4, 1, 2, 7]
`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return convolutional.QPP(c.Int("k"), c.BigInt("f1"), c.BigInt("f2"))
		},
	}}
}

// Turbo is a turbo code as a value of the language.
type Turbo struct{ *convolutional.Turbo }

func (Turbo) Kind() string { return "turbo code" }

func (Turbo) Field() *field.Field { return field.Binary() }

// Footprint counts where each bit of each encoder is sent, and the order of the message.
func (v Turbo) Footprint() int { return 8*v.Dim()*(v.Component().Outputs()+1) + 4*v.Len() }

func (v Turbo) component() Convolutional { return Convolutional{Code: v.Component()} }

func (v Turbo) title() string { return fmt.Sprintf("[%d, %d] turbo code over GF(2)", v.Len(), v.Dim()) }

func (v Turbo) Show(e *eval.Env) any {
	C, tail := v.component(), "none: each register is left as the message leaves it"
	if C.HasTail() {
		tail = fmt.Sprintf("all that the first encoder sends in the %d steps that empty it, and then the second; never punctured", C.Memory())
	} else if C.Design().Biting {
		tail = "none: each encoder starts in the state that it ends in"
	}
	members := []display.Member{
		{Name: "encoders", Value: "two of " + C.call(e)},
		{Name: "interleaver", Value: "at step i the second reads the message bit that is item i of " + e.Brief(v.Interleaver())},
		{Name: "encoding", Value: "each step sends the message bit, the first encoder's parity, then the second's"},
	}
	if rows := v.Puncture(); rows != nil {
		members = append(members, display.Member{Name: "puncture", Value: punctureText(e, rows, "of those", "to the end of the message")})
	}
	members = append(members, display.Member{Name: "tail", Value: tail}, display.Member{Name: "shift", Value: C.shiftText()}, display.Member{Name: "soft", Value: softConvention})
	return display.Record{Kind: v.Kind(), Title: v.title(), Members: members}
}

func (Turbo) AttrNames() []string {
	return []string{"n", "k", "rate", "component", "interleaver", "puncture", "field"}
}

func (v Turbo) Attr(_ *eval.Env, name string) (eval.Value, error) {
	switch name {
	case "n":
		return v.Len(), nil
	case "k":
		return v.Dim(), nil
	case "rate":
		return big.NewRat(int64(v.Dim()), int64(v.Len())), nil
	case "component":
		return v.component(), nil
	case "interleaver":
		return v.Interleaver(), nil
	case "puncture":
		return punctureAttr(v.Puncture(), 2*v.Component().Outputs()-1), nil
	case "field":
		return v.Field(), nil
	}
	return nil, nil
}

// Equal compares encoders.
func (v Turbo) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	w, ok := other.(Turbo)
	if !ok {
		return false, eval.Unlike(v, other)
	}
	return v.component().equals(w.component()) && slices.Equal(v.Interleaver(), w.Interleaver()) && slices.EqualFunc(v.Puncture(), w.Puncture(), slices.Equal), nil
}

// Family returns the name of the turbo codes.
func (Turbo) Family() string { return turboFamily }

// BlockCode returns the linear code with the same encoder.
func (v Turbo) BlockCode() (*code.Code, error) {
	// mostBits keeps this quick, as it cannot be interrupted.
	const mostBits = 1 << 25
	if err := limit.Check("the size of the turbo code's generator matrix", v.Dim()*v.Len(), mostBits); err != nil {
		return nil, err
	}
	ctx, rows := context.Background(), make([]field.Vec, v.Dim())
	for i := range rows {
		unit := v.Field().NewVec(v.Dim())
		unit.Set(i, field.One())
		var err error
		if rows[i], err = v.Encode(ctx, unit, nil); err != nil {
			return nil, err
		}
	}
	return code.FromGenerator(ctx, matrix.FromRows(v.Field(), v.Len(), rows))
}

// Codes returns none.
func (Turbo) Codes() []*code.Code { return nil }

// EncodeCall encodes a message as long as the interleaver.
func (v Turbo) EncodeCall(c *eval.Call) (eval.Value, error) {
	return v.Encode(c.Context(), streamArg(c, "m", v.Field()), c.Rec())
}

func turboOptions(c *eval.Call) convolutional.TurboOptions {
	options := convolutional.TurboOptions{Iterations: defaultTurboIterations, Scale: 1, MaxLog: c.Has("method") && c.String("method") == methodMaxLog}
	if c.Has("iterations") {
		options.Iterations = c.IntIn("iterations", 1, math.MaxInt)
	}
	if c.Has("scale") {
		options.Scale = c.Float("scale")
	}
	return options
}

// DecodeCall decodes a word, soft values, or a list of words of them.
func (v Turbo) DecodeCall(c *eval.Call, _ kit.Given) (eval.Value, error) {
	words, options := manyArg(c, v.Field()), turboOptions(c)
	if words == nil {
		received := receivedArg(c, v.Field())
		result, err := v.Decode(c.Context(), ratiosOf(c, received), options, c.Rec())
		if err != nil {
			return nil, err
		}
		return v.record(c, received, result, options)
	}
	results, err := v.DecodeAll(c.Context(), channel.SoftOf(words), options)
	records := make(eval.List, len(results))
	for i := 0; i < len(results) && err == nil; i++ {
		records[i], err = v.record(c, words[i], results[i], options)
	}
	return records, err
}

func (v Turbo) record(c *eval.Call, received channel.Received, result convolutional.TurboResult, options convolutional.TurboOptions) (eval.Value, error) {
	method := methodBCJR
	record := failed(fmt.Sprintf("the two decoders had not converged by iteration %d", result.Iterations))
	if result.Converged {
		codeword, err := v.Encode(c.Context(), result.Message, nil)
		if err != nil {
			return nil, err
		}
		record = decoded(received, codeword, result.Message)
	}
	if options.MaxLog {
		method = methodMaxLog
	}
	return record.Add("method", method).Add("iterations", result.Iterations).Add("llr", result.Ratios), nil
}

// Link sends random messages, and counts their bits.
func (v Turbo) Link(c *eval.Call, _ kit.Given) kit.Link {
	options, soft := turboOptions(c), sendsSoft(c, v.Field())
	receive := func(ctx context.Context, frames iter.Seq[[]float64]) ([]channel.Estimate, error) {
		results, err := v.DecideAll(ctx, frames, options)
		estimates := make([]channel.Estimate, len(results))
		for i, result := range results {
			estimates[i] = channel.Estimate{Payload: result.Message, Failed: !result.Converged}
		}
		return estimates, err
	}
	link := channel.Link{Send: sender(v.Field(), v.Dim(), v.Encode), ReceiveAll: receive, Hard: !soft}
	return kit.Link{Link: link, Name: v.title(), Rate: float64(v.Dim()) / float64(v.Len())}
}
