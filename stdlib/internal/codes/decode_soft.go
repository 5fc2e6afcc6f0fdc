package codes

import (
	"context"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

const softDecodingHelp = `With soft=true, r is a list of ratios ln(P(0)/P(1)) for a binary code; with sigma=, it is samples, sent as +1 for 0. "nearest" then finds the likeliest codeword, and "osd" and "chase" try flips=2 and flips=4. "sum-product", "min-sum", "bit-flip" and "peeling" work on H, for at most iterations=50. The first two add llr to the result, and take schedule="layered", scale= and stop="never". See help(polar) for "sc" and "list".`

const softSendingHelp = `An LDPC or polar code gets soft values unless soft=false. So does any binary code with soft=true, or with method="osd", "chase", "sum-product" or "min-sum".`

// isSoft reports whether r holds soft values. Unless soft= says, they are known by sigma=, or by
// a value that is not whole, which no word has.
func isSoft(c *eval.Call, C *code.Code, opt *code.DecodeOptions) bool {
	if c.Has("soft") && !c.Bool("soft") {
		kit.RefuseArguments(c, "a word, with soft=false", "sigma")
		return false
	}
	if c.Has("soft") || c.Has("sigma") {
		return true
	}
	items, ok := c.Value("r").(eval.Sequence)
	if !ok || !C.Field().IsBinary() {
		return false
	}
	var negative, fractional bool
	for i := range items.Len() {
		if n, isInt := items.At(i).(int); isInt {
			negative = negative || n < 0
		} else if x, isNumber := eval.AsNumber(items.At(i)); isNumber {
			negative, fractional = negative || x.Sign() < 0, fractional || !x.IsInt()
		}
		if negative && (fractional || expectsSoft(C, opt)) {
			return true
		}
	}
	if fractional && expectsSoft(C, opt) {
		c.Fail("r", report.Errorf("no value is negative, so these could be soft values or the probabilities of a 1").
			Hint("add soft=true if a positive value means 0; a probability p is the soft value ln((1 - p)/p)"))
	}
	return false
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
	if kit.Is[*matrix.Matrix](c.Value("r")) {
		return nil, c.Blame("r", report.Errorf("soft values are a list of numbers, and a matrix holds elements of a field").Hint("put commas between them: [0.9, -1.1, 0.2]"))
	}
	result, err := C.DecodeSoft(c.Context(), kit.RatiosArg(c, "r").Soft, opt, c.Rec())
	return &Decoded{C, result}, err
}

// softReceiver returns the end of a channel that decodes its ratios, or nil if the call is for hard decisions.
func softReceiver(c *eval.Call, given kit.Given, C *code.Code) func(context.Context, []channel.Received) ([]channel.Estimate, error) {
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
	return func(ctx context.Context, received []channel.Received) ([]channel.Estimate, error) {
		words := make([][]float64, len(received))
		for i, r := range received {
			words[i] = r.Ratios()
		}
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
