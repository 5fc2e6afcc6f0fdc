package codes

import (
	"math/big"

	"gfrepl/algebra/code"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// Methods returns the decoding methods of block codes. Each refuses for itself an option that it lacks.
func Methods() (methods []kit.Method) {
	for _, method := range code.Methods() {
		methods = append(methods, kit.Method{Name: string(method)})
	}
	return methods
}

// DecoderParams are the options that choose a decoder, whatever the word.
func DecoderParams() param.List { return param.List{param.Bool("complete"), param.Int("radius")} }

func decoderArgs(c *eval.Call) code.DecodeOptions {
	opt := code.DecodeOptions{Complete: kit.BoolArg(c, "complete", false), Radius: kit.PositiveOr0(c, "radius")}
	if c.Has("method") {
		opt.Method = code.Method(c.String("method"))
	}
	return opt
}

// WordParams are the options that say what is known of one received word.
func WordParams() param.List {
	return param.List{param.Items("erasures"), param.Items("priors"), param.Number("p")}
}

// DecodeOptions reads method=, [DecoderParams] and [WordParams].
func DecodeOptions(c *eval.Call) code.DecodeOptions {
	opt := decoderArgs(c)
	if c.Has("erasures") {
		opt.Erasures = kit.PositionsArg(c, "erasures")
	}
	if c.Has("p") {
		opt.P = c.Rat("p")
	}
	if c.Has("priors") {
		opt.Priors = []*big.Rat{}
		for _, item := range c.Items("priors") {
			prior, err := eval.ToRat(item)
			c.Check("priors", err)
			opt.Priors = append(opt.Priors, prior)
		}
	}
	return opt
}
