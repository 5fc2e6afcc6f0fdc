package codes

import (
	"math/big"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// A codec is a value that encodes and decodes in its own way, such as a
// convolutional code. It reads the arguments of encode and decode for itself.
type codec interface {
	EncodeCall(c *eval.Call) (eval.Value, error)
	DecodeCall(c *eval.Call) (eval.Value, error)
}

// MethodViterbi is the one method that is not for block codes.
const MethodViterbi = "viterbi"

func methodParam() param.Param {
	var names []string
	for _, method := range code.Methods() {
		names = append(names, string(method))
	}
	return param.Choice("method", append(names, MethodViterbi)...).Named()
}

const decodeHelp = `The result has ok, codeword, message, error and positions, and from an algebraic decoder syndromes and locator. Failure is a result too, with ok false and a reason. A word that is returned is always a codeword within the decoder's radius.

An algebraic decoder is the default where the code has one, and stops at its designed radius. Other codes are decoded to the nearest codeword, and a tie is a failure unless complete=true. With priors (one for each of codewords(C)) and the channel's error probability p, the result is the codeword most probably sent.

Erasures are the ? of a word, or the positions in erasures. syndromes= takes the place of r, and gives only the error: it is syndromes(C, r), or syndrome(C, r) for a code that has none of those. radius= bounds the number of errors, or the length of a burst; method="list" puts every codeword within it in candidates. soft and feedback are for convolutional codes. The rows of a matrix are decoded one by one, into a list.`

func codingBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "encode", Area: kit.AreaCoding, Params: param.List{kit.CodeParam("C"), param.Word("m")}, Explains: true,
		Summary: "The codeword of the message m, which is mG.",
		Help:    "m may be a polynomial. The rows of a matrix are encoded one by one, into a matrix.",
		Example: `GF(2)> encode(cyclic(7, 1 + x + x^3), '1011')
'1111111'
GF(2)> encode(cyclic(7, 1 + x + x^3, systematic=true), '1011')
'1001011'`,
		Run: runEncode,
	}, {
		Name: "syndrome", Area: kit.AreaCoding, Params: param.List{kit.CodeParam("C"), param.Word("r")}, Explains: true,
		Summary: "The word H·r, which is 0 just for a codeword.",
		Help:    "For a polynomial code with systematic=true it is r(x) mod g(x). For other cyclic codes H is made from h, and the syndrome polynomial of the books is poly(r) mod C.g.",
		Example: `GF(2)> syndrome(hamming(3), '0000100')
'101'`,
		Run: func(c *eval.Call) (eval.Value, error) {
			C := Arg(c, "C")
			return C.Syndrome(c.Context(), symbolsArg(c, "r", C, C.Len()), c.Rec())
		},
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
		Params: param.List{
			kit.CodeParam("C"), param.Word("r").Optional(), methodParam(), param.Items("erasures").Named(), param.Items("syndromes").Named(),
			param.Bool("complete").Default(false).Named(), param.Items("priors").Named(), param.Number("p").Named(), param.Int("radius").Named(),
			param.Bool("soft").Default(false).Named(), param.Bool("feedback").Named(),
		},
		Summary: "Corrects the received word r, or says why it cannot.",
		Help:    decodeHelp,
		Example: `GF(2)> decode(bch(15, t=2), '00111 01110 00000').positions
[4, 11]
GF(2)> decode(hamming(3), '1?1?101').codeword
'1010101'
GF(2)> decode(bch(15, t=2), '11010 00000 00000').ok
false`,
		Run: runDecode,
	}}
}

func runEncode(c *eval.Call) (eval.Value, error) {
	if own, ok := c.Value("C").(codec); ok {
		return own.EncodeCall(c)
	}
	C := Arg(c, "C")
	if messages, ok := batchArg(c, "m", C, C.Dim()); ok {
		return C.EncodeRows(c.Context(), messages)
	}
	return C.Encode(c.Context(), symbolsArg(c, "m", C, C.Dim()), c.Rec())
}

// batchArg returns an argument that is a matrix of words, and not one word stood on end.
func batchArg(c *eval.Call, name string, C *code.Code, length int) (*matrix.Matrix, bool) {
	m, ok := c.Value(name).(*matrix.Matrix)
	if !ok || m.Rows() == 1 || m.Cols() == 1 && length != 1 {
		return nil, false
	}
	return c.MatrixOver(name, C.Field()), true
}

func runDecode(c *eval.Call) (eval.Value, error) {
	if own, ok := c.Value("C").(codec); ok {
		return own.DecodeCall(c)
	}
	C, opt := Arg(c, "C"), DecodeOptions(c)
	if c.OneOf("r", "syndromes") == "syndromes" {
		return decodeSyndromes(c, C, opt)
	}
	if words, ok := batchArg(c, "r", C, C.Len()); ok {
		return decodeRows(c, C, words, opt)
	}
	var word field.Vec
	if erased, ok := c.Value("r").(eval.Erased); ok {
		word, _ = c.Received("r", C.Field())
		opt.Erasures = slices.Concat(opt.Erasures, erased.Positions)
	} else {
		word = symbolsArg(c, "r", C, C.Len())
	}
	result, err := C.Decode(c.Context(), word, opt, c.Rec())
	return &Decoded{C, result}, err
}

// DecodeOptions reads the options of decode for a block code.
func DecodeOptions(c *eval.Call) code.DecodeOptions {
	opt := code.DecodeOptions{Complete: c.Bool("complete"), Radius: kit.PositiveOr0(c, "radius")}
	kit.RefuseArguments(c, "a block code", "soft", "feedback")
	if c.Has("method") {
		if opt.Method = code.Method(c.String("method")); opt.Method == MethodViterbi {
			c.Fail("method", report.Errorf("the Viterbi algorithm is for convolutional codes").Hint(`method="nearest" finds the nearest word of a block code`))
		}
	}
	if c.Has("erasures") {
		opt.Erasures = c.Ints("erasures")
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

func decodeSyndromes(c *eval.Call, C *code.Code, opt code.DecodeOptions) (eval.Value, error) {
	f, err := C.SyndromeField(c.Context())
	if err != nil {
		return nil, err
	}
	result, err := C.DecodeSyndromes(c.Context(), c.WordOver("syndromes", f), opt, c.Rec())
	return &Decoded{C, result}, err
}

func decodeRows(c *eval.Call, C *code.Code, words *matrix.Matrix, opt code.DecodeOptions) (eval.Value, error) {
	var results eval.List
	for i := range words.Rows() {
		result, err := C.Decode(c.Context(), words.Row(i), opt, nil)
		if err == nil {
			err = c.Spend(words.Row(i))
		}
		if err != nil {
			return nil, err
		}
		results = append(results, &Decoded{C, result})
	}
	return results, nil
}
