package kit

import (
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
)

// A Codec is a code of any family, as encode, decode and simulate see it. Its methods read
// their arguments from the call. given lists the call's options, all of which the family has declared.
type Codec interface {
	eval.Object
	// Family returns the Name of its [Family].
	Family() string
	// EncodeCall returns the codeword of the argument m.
	EncodeCall(c *eval.Call) (eval.Value, error)
	// DecodeCall returns the outcome of decoding the argument r.
	DecodeCall(c *eval.Call, given Given) (eval.Value, error)
	// Link returns its two ends of a channel, for a call of simulate.
	Link(c *eval.Call, given Given) Link
	// BlockCode returns the block code that has the same words, or says why there is none.
	BlockCode() (*code.Code, error)
	// Codes returns the block codes whose words are interleaved in one of its own, if any.
	Codes() []*code.Code
}

// A Link is the two ends of a channel, with what a simulation reports and needs of its code.
type Link struct {
	channel.Link
	Name  string
	Rate  float64
	Noisy bool // Send adds noise of its own, so a simulation needs no channel
}

// CodeParam declares a parameter that takes a code.
func CodeParam(name string) param.Param { return param.Of(name, "code") }

// BlockOf returns the block code of a codec, or ends the call, blaming the argument.
func BlockOf(c *eval.Call, name string, codec Codec) *code.Code {
	block, err := codec.BlockCode()
	c.Check(name, err)
	return block
}

// CodecArg returns an argument that is a code of any family.
func CodecArg(c *eval.Call, name string) Codec {
	if _, isMatrix := c.Value(name).(*matrix.Matrix); isMatrix {
		c.Fail(name, report.Errorf("%s of %s must be a code, not a matrix", name, c.Name()).
			Hint("code(G) is the code that G generates, and code(H=H) the one that H checks"))
	}
	return eval.As[Codec](c, name)
}

// PositionsArg returns a list of positions. It warns of one that looks like MATLAB's mask,
// which has a 1 at each position and 0 elsewhere.
func PositionsArg(c *eval.Call, name string) []int {
	positions := c.Ints(name)
	if len(positions) < 3 || slices.ContainsFunc(positions, func(i int) bool { return i != 0 && i != 1 }) {
		return positions
	}
	c.Warn(name, func() *report.Error {
		var marked []int
		for i, flag := range positions {
			if flag == 1 {
				marked = append(marked, i)
			}
		}
		listed, masked := c.Brief(eval.Adopt(slices.Compact(slices.Sorted(slices.Values(positions))), "")), c.Brief(eval.Adopt(marked, ""))
		return report.Errorf("%s lists positions, so this is %s; as a mask it would mark %s", name, listed, masked).
			Hint("write support(mask) for the mask, or unique(L) for the positions")
	})
	return positions
}

// WarnOfOwnAlphabet warns that "over" names an extension of f, the field of a code that stays over f.
func WarnOfOwnAlphabet(c *eval.Call, name string, f *field.Field) {
	over := c.Over()
	if over == nil || over.Degree() <= f.Degree() {
		return
	}
	c.Warn(name, func() *report.Error {
		return report.Errorf("the code is over %s, and %s keeps it there; its generators over %s would give a larger code", f.Short(), c.Name(), over.Short()).
			Hint(`leave out the "over", or make the code again under it, as code(C.G) does for a linear code`)
	})
}
