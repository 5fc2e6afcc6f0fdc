package codes

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

const blockFamily = "a block code"

const blockHelp = `For a block code, a word that is returned is always a codeword within the decoder's radius. An algebraic decoder is the default where the code has one, stops at its designed radius, and adds syndromes and locator to the result. Other codes are decoded to the nearest codeword, and a tie is a failure unless complete=true. With priors (one for each of codewords(C)) and the channel's error probability p, the result is the codeword most probably sent.

syndromes= takes the place of r, and gives only the error: it is syndromes(C, r), or syndrome(C, r) for a code that has none of those. radius= bounds the number of errors, or the length of a burst; method="list" puts every codeword within it in candidates. The rows of a matrix are decoded one by one, into a list.`

// Family declares the block codes.
func Family() kit.Family {
	family := Decoders(blockFamily)
	family.Decoding.Add(param.Items("syndromes"))
	family.Decoding.Add(param.Bool("soft"))
	family.Decoding.Add(param.Number("sigma"))
	family.Sending.Add(param.Bool("soft"))
	family.Decoding.Help, family.Sending.Help = blockHelp+"\n\n"+softDecodingHelp, softSendingHelp
	family.Stored = storedKinds
	return family
}

// Family returns the name of the block codes.
func (Value) Family() string { return blockFamily }

// BlockCode returns the code itself.
func (v Value) BlockCode() (*code.Code, error) { return v.Code, nil }

// Codes returns the code alone.
func (v Value) Codes() []*code.Code { return []*code.Code{v.Code} }

// EncodeCall encodes a message, or the rows of a matrix.
func (v Value) EncodeCall(c *eval.Call) (eval.Value, error) {
	C := v.Code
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

// DecodeCall decodes a word, the rows of a matrix, soft values, or syndromes.
func (v Value) DecodeCall(c *eval.Call, given kit.Given) (eval.Value, error) {
	C, opt := v.Code, DecodeOptions(c, given)
	isPlain := len(given) == 0 && opt.Method == ""
	if c.OneOf("r", "syndromes") == "syndromes" {
		if kit.BoolArg(c, "soft", false) || c.Has("sigma") {
			return nil, c.Blame("syndromes", report.Errorf("a syndrome has no soft values").Hint("p= gives the chance of an error"))
		}
		return decodeSyndromes(c, C, opt)
	}
	if isSoft(c, C, &opt) {
		return decodeSoft(c, C, opt)
	}
	if words, ok := batchArg(c, "r", C, C.Len()); ok {
		return decodeRows(c, C, words, opt, isPlain)
	}
	var word field.Vec
	if erased, ok := c.Value("r").(eval.Erased); ok {
		word, _ = c.Received("r", C.Field())
		opt.Erasures = slices.Concat(opt.Erasures, erased.Positions)
	} else {
		word = symbolsArg(c, "r", C, C.Len())
	}
	if isPlain && len(opt.Erasures) == 0 && c.Rec() == nil && word.Len() == C.Len() {
		return decodePlainly(c.Env, C, word)
	}
	return decodeWord(c.Context(), C, word, opt, c.Rec())
}

func decodeWord(ctx context.Context, C *code.Code, word field.Vec, opt code.DecodeOptions, rec *report.Recorder) (d *Decoded, err error) {
	d = &Decoded{Code: C}
	d.Result, err = C.Decode(ctx, word, opt, rec)
	return d, err
}

func decodeSyndromes(c *eval.Call, C *code.Code, opt code.DecodeOptions) (eval.Value, error) {
	f, err := C.SyndromeField(c.Context())
	if err != nil {
		return nil, err
	}
	result, err := C.DecodeSyndromes(c.Context(), c.WordOver("syndromes", f), opt, c.Rec())
	return &Decoded{C, result}, err
}

// decodeRows decodes each row of words. isPlain says that there are no options.
func decodeRows(c *eval.Call, C *code.Code, words *matrix.Matrix, opt code.DecodeOptions, isPlain bool) (eval.Value, error) {
	var results eval.List
	for i := range words.Rows() {
		var result eval.Value
		var err error
		if isPlain && words.Cols() == C.Len() {
			result, err = decodePlainly(c.Env, C, words.Row(i))
		} else {
			result, err = decodeWord(c.Context(), C, words.Row(i), opt, nil)
		}
		if err == nil {
			err = c.Spend(words.Row(i))
		}
		if err != nil {
			return nil, err
		}
		results = append(results, result)
	}
	return results, nil
}

// Link sends random codewords.
func (v Value) Link(c *eval.Call, given kit.Given) kit.Link {
	given = guessingTies(c, given, v.Code)
	link := BlockLink(c, given, v.Code, v.String())
	link.ReceiveAll = softReceiver(c, given, v.Code)
	if v.IsLinear() {
		return link
	}
	words, err := v.Codewords(c.Context())
	c.Check("C", err)
	q, _ := v.Field().Size().Float64()
	link.Rate = math.Log(float64(len(words))) / math.Log(q) / float64(v.Len())
	link.Send = func(_ context.Context, src *random.Source) (field.Vec, field.Vec, error) {
		word := words[src.IntN(len(words))]
		return word, word, nil
	}
	return link
}

// A blockCoder is a block code of package code or of package standard.
type blockCoder interface {
	Field() *field.Field
	Len() int
	Dim() int
	Encode(context.Context, field.Vec, *report.Recorder) (field.Vec, error)
	Decode(context.Context, field.Vec, code.DecodeOptions, *report.Recorder) (code.Result, error)
}

// BlockLink counts the symbols of codewords, so that the result does not depend on how messages are encoded.
func BlockLink(c *eval.Call, given kit.Given, coder blockCoder, name string) kit.Link {
	options := DecodeOptions(c, given)
	send := func(ctx context.Context, src *random.Source) (field.Vec, field.Vec, error) {
		word, err := coder.Encode(ctx, coder.Field().RandomVec(coder.Dim(), src), nil)
		return word, word, err
	}
	C, isPlain := coder.(*code.Code)
	isPlain = isPlain && len(given) == 0 && options.Method == ""
	decode := func(ctx context.Context, r channel.Received) (field.Vec, bool, error) {
		if isPlain && len(r.Erasures) == 0 {
			if corrector, err := C.Corrector(ctx); err != nil {
				return field.Vec{}, false, err
			} else if corrector != nil {
				codeword := C.Field().NewVec(C.Len())
				ok, err := corrector.Correct(ctx, codeword.Words(), r.Word.Words())
				return codeword, ok, err
			}
		}
		opt := options
		opt.Erasures = r.Erasures
		result, err := coder.Decode(ctx, r.Word, opt, nil)
		return result.Codeword, result.OK, err
	}
	receive := func(ctx context.Context, r channel.Received) (channel.Estimate, error) {
		codeword, ok, err := decode(ctx, r)
		if !ok {
			return channel.Estimate{Payload: r.Word, Unknown: r.Erasures, Failed: true}, err
		}
		return channel.Estimate{Payload: codeword}, nil
	}
	return kit.Link{Link: channel.Link{Send: send, Receive: receive}, Name: name, Rate: float64(coder.Dim()) / float64(coder.Len())}
}
