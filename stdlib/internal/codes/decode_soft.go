package codes

import (
	"context"
	"iter"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

const softDecodingHelp = `With soft=true, r is a list of ratios ln(P(0)/P(1)) for a binary code; with sigma=, it is samples, sent as +1 for 0. A list of such words gives a list of results. "nearest" then finds the likeliest codeword, and "osd" and "chase" try flips=2 and flips=4. "sum-product", "min-sum", "bit-flip" and "peeling" work on H, for at most iterations=50. The first two add llr to the result, and take schedule="layered", scale= and stop="never". See help(polar) for "sc" and "list".`

const softSendingHelp = `An LDPC or polar code gets soft values unless soft=false. So does any binary code with soft=true, or with method="osd", "chase", "sum-product" or "min-sum".`

func isSoft(c *eval.Call, C *code.Code, opt *code.DecodeOptions) bool {
	return kit.IsSoft(c, C.Field(), func() bool { return expectsSoft(C, opt) })
}

// expectsSoft reports whether the code or the method was made for soft values.
func expectsSoft(C *code.Code, opt *code.DecodeOptions) bool {
	switch opt.Method {
	case code.MethodSumProduct, code.MethodMinSum, code.MethodOSD, code.MethodChase:
		return C.Field().IsBinary()
	case "", code.MethodNearest, code.MethodSC, code.MethodSCList, code.MethodList:
		return C.HasSoftDecoder()
	}
	return false
}

func decodeSoft(c *eval.Call, C *code.Code, opt code.DecodeOptions) (eval.Value, error) {
	words := kit.ManyRatiosArg(c, "r")
	if words == nil {
		result, err := C.DecodeSoft(c.Context(), kit.RatiosArg(c, "r").Soft, opt, c.Rec())
		return &Decoded{C, result}, err
	}
	results, err := C.DecodeSoftAll(c.Context(), channel.SoftOf(words), opt)
	return eval.ListOf(results, func(result code.Result) eval.Value { return &Decoded{C, result} }), err
}

// softReceiver returns the end of a channel that decodes its ratios, or nil if the call is for hard decisions.
func softReceiver(c *eval.Call, given kit.Given, C *code.Code) func(context.Context, iter.Seq[[]float64]) ([]channel.Estimate, error) {
	opt := DecodeOptions(c, given)
	if !kit.BoolArg(c, "soft", expectsSoft(C, &opt)) {
		return nil
	}
	if !C.Field().IsBinary() {
		c.Fail("soft", report.Errorf("soft values are for binary codes, and this code is over %s", C.Field()))
	}
	if !expectsSoft(C, &opt) && !c.Has("ebn0") && !c.Has("sigma") {
		c.Fail("soft", report.Errorf("only a Gaussian channel gives soft values").Hint("give ebn0= or sigma="))
	}
	return func(ctx context.Context, words iter.Seq[[]float64]) ([]channel.Estimate, error) {
		decisions, err := C.DecideAll(ctx, words, opt)
		estimates := make([]channel.Estimate, len(decisions))
		for i, d := range decisions {
			estimates[i] = channel.Estimate{Payload: d.Word, Unknown: d.Undecided, Failed: !d.OK}
		}
		return estimates, err
	}
}

// guessingTies makes successive cancellation guess at a tie, as published error rates do, unless complete= is given.
func guessingTies(c *eval.Call, given kit.Given, C *code.Code) kit.Given {
	own := []string{string(code.MethodSC), string(code.MethodSCList), string(code.MethodList)}
	if _, isPolar := C.Frozen(); !isPolar || c.Has("complete") || c.Has("method") && !slices.Contains(own, c.String("method")) {
		return given
	}
	return append(given, new(param.Bool("complete")))
}
