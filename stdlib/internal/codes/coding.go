package codes

import (
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

const decodeHelp = `The result has ok, codeword, message, error and positions. Failure is a result too, with ok false and a reason. Erasures are the ? of a word, or the positions in erasures.`

// A syndromer is a code that is no block code, but has syndromes.
type syndromer interface {
	SyndromeCall(c *eval.Call) (eval.Value, error)
}

func codingBuiltins(families []kit.Family) []eval.Builtin {
	decoding := kit.GatherOptions(families, func(f *kit.Family) kit.Options { return f.Decoding })
	return []eval.Builtin{{
		Name: "encode", Area: kit.AreaCoding, Params: param.List{kit.CodeParam("C"), param.Word("m")}, Explains: true,
		Summary: "The codeword of the message m, which is mG.",
		Help:    "m may be a polynomial, or bytes: one to a symbol, or for a binary code eight symbols each, as bits gives them. The rows of a matrix are encoded one by one, into a matrix.",
		Example: `GF(2)> encode(cyclic(7, 1 + x + x^3), '1011')
'1111111'
GF(2)> encode(cyclic(7, 1 + x + x^3, systematic=true), '1011')
'1001011'`,
		Run:   func(c *eval.Call) (eval.Value, error) { return kit.CodecArg(c, "C").EncodeCall(c) },
		Quick: quickEncode,
	}, {
		Name: "syndrome", Area: kit.AreaCoding, Params: param.List{kit.CodeParam("C"), param.Word("r")}, Explains: true,
		Summary: "The word H·r, which is 0 just for a codeword.",
		Help:    "For a polynomial code with systematic=true it is r(x) mod g(x). For other cyclic codes H is made from h, and the syndrome polynomial of the books is poly(r) mod C.g.",
		Example: `GF(2)> syndrome(hamming(3), '0000100')
'101'`,
		Run: func(c *eval.Call) (eval.Value, error) {
			if own, ok := c.Value("C").(syndromer); ok {
				return own.SyndromeCall(c)
			}
			C := Arg(c, "C")
			warnOfRightIdentity(c, C)
			return C.Syndrome(c.Context(), symbolsArg(c, "r", C, C.Len()), c.Rec())
		},
		Quick: quickSyndrome,
	}, {
		Name: "syndromes", Area: kit.AreaCoding, Params: param.List{kit.CodeParam("C"), param.Word("r")}, Explains: true,
		Summary: "The list of the values of r at the consecutive zeros of the code.",
		Help:    "For a GRS, alternant or Goppa code they are the sums Σ r_i·y_i·x_i^j of its checks.",
		Example: `GF(2)> use GF(16)
GF(16)> syndromes(bch(15, t=2), '00111 01110 00000')
[a^13, a^11, a^10, a^7]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			C := Arg(c, "C")
			sums, err := C.Syndromes(c.Context(), symbolsArg(c, "r", C, C.Len()), c.Rec())
			if err != nil {
				return nil, err
			}
			return eval.Elements(sums.Field(), sums.Elems()), nil
		},
	}, {
		Name: "decode", Area: kit.AreaCoding, Explains: true,
		Params:  append(param.List{kit.CodeParam("C"), param.Word("r").Optional()}, decoding.Params...),
		Summary: "Corrects the received word r, or says why it cannot.",
		Help:    decodeHelp + decoding.Help,
		Example: `GF(2)> decode(bch(15, t=2), '00111 01110 00000').positions
[4, 11]
GF(2)> decode(hamming(3), '1?1?101').codeword
'1010101'
GF(2)> decode(bch(15, t=2), '11010 00000 00000').ok
false`,
		Run: func(c *eval.Call) (eval.Value, error) {
			codec, given := decoding.CodecArg(c, "C")
			return codec.DecodeCall(c, given)
		},
		Quick: quickDecode,
	}}
}
