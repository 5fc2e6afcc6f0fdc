package channels

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// defaultMessageLength is the length of the messages that simulate sends in a convolutional code.
const defaultMessageLength = 100

const (
	convolutionalFamily = "a convolutional code"
	methodViterbi       = "viterbi"
	methodMajority      = "majority"
	methodBCJR          = "bcjr"
	methodMaxLog        = "max-log"
)

// Family declares the convolutional codes.
func Family() kit.Family {
	decoder := param.List{param.Bool("complete"), param.Bool("soft"), param.Bool("feedback")}
	ratioOptions := []string{"soft", "sigma", "prior"}
	return kit.Family{
		Name:   convolutionalFamily,
		Stored: storedKinds,
		Methods: []kit.Method{
			{Name: methodViterbi, Options: []string{"soft", "sigma"}}, {Name: methodMajority, Options: []string{"feedback"}},
			{Name: methodBCJR, Options: ratioOptions}, {Name: methodMaxLog, Options: ratioOptions},
		},
		Default: methodViterbi,
		Decoding: kit.Options{
			Params: slices.Concat(param.List{param.Items("erasures")}, decoder, param.List{param.Number("sigma"), param.Items("prior")}),
			Help:   `A convolutional code has the methods "viterbi", "bcjr", "max-log" and "majority", with soft=, sigma=, prior= and feedback=: see help(convolutional).`,
		},
		Sending: kit.Options{
			Params: append(param.List{param.Int("length")}, decoder...),
			Help: `A convolutional code sends messages of length=100 symbols, its ser counts message symbols, and it has
soft decisions from a Gaussian channel unless soft=false.`,
		},
		Builtins: convolutionalBuiltins(),
	}
}

// Family returns the name of the convolutional codes.
func (Convolutional) Family() string { return convolutionalFamily }

// BlockCode says why there is none.
func (Convolutional) BlockCode() (*code.Code, error) {
	return nil, report.Errorf("this needs a block code, and a convolutional code has no fixed length").
		Hint("see free_distance and distance_spectrum; code([encode(C, m) for m in I(k)]) is the block code of its messages of k symbols")
}

// Codes returns none.
func (Convolutional) Codes() []*code.Code { return nil }

// EncodeCall encodes a message of any length.
func (v Convolutional) EncodeCall(c *eval.Call) (eval.Value, error) {
	return v.Encode(c.Context(), streamArg(c, "m", v.Field()), c.Rec())
}

// streamArg returns a word of any length. No length then says whether a byte is one binary symbol or eight.
func streamArg(c *eval.Call, name string, f *field.Field) field.Vec {
	data, isBytes := c.Value(name).(eval.Bytes)
	if !isBytes || !f.IsBinary() || len(data) == 0 {
		return c.WordOver(name, f)
	}
	if slices.Max(data) > 1 {
		c.Fail(name, report.Errorf("the code is binary, and a byte is eight of its symbols").Hint("write bits(b) for them, highest bit first"))
	}
	c.Warn(name, func() *report.Error {
		return report.Errorf("each byte is taken as one symbol, so the word has length %d; its bits would be %d symbols", len(data), 8*len(data)).
			Hint("write bits(b) for the bits, or list(b) for one symbol to a byte")
	})
	return c.WordOver(name, f)
}

// sequenceDecoder is a convolutional code with the decoding options of a call.
type sequenceDecoder struct {
	*convolutional.Code
	method   string
	feedback bool
	prior    []float64
	complete bool // a tie is broken, not a failure
}

func (v Convolutional) decoder(c *eval.Call) sequenceDecoder {
	d := sequenceDecoder{Code: v.Code, method: methodViterbi, feedback: kit.BoolArg(c, "feedback", false), complete: kit.BoolArg(c, "complete", true)}
	if c.Has("method") {
		d.method = c.String("method")
	}
	return d
}

func (d sequenceDecoder) needsRatios() bool {
	return d.method == methodBCJR || d.method == methodMaxLog
}

// run also returns the ratios of the message bits, if the method finds them. It then needs ratios in r.Soft.
func (d sequenceDecoder) run(ctx context.Context, r channel.Received, rec *report.Recorder) (result convolutional.Result, llr []float64, err error) {
	switch {
	case d.needsRatios():
		return d.BCJR(ctx, r.Soft, convolutional.BCJROptions{MaxLog: d.method == methodMaxLog, Prior: d.prior}, rec)
	case d.method == methodMajority:
		result, err = d.Majority(ctx, r.Word, convolutional.MajorityOptions{Erasures: r.Erasures, Feedback: d.feedback}, rec)
	case r.Soft != nil:
		result, err = d.ViterbiSoft(ctx, r.Soft, rec)
	default:
		result, err = d.Viterbi(ctx, r.Word, r.Erasures, rec)
	}
	return result, nil, err
}

// DecodeCall decodes a word, soft values, or a list of words of them.
func (v Convolutional) DecodeCall(c *eval.Call, _ kit.Given) (eval.Value, error) {
	words := manyArg(c, v.Field())
	if words == nil {
		return v.decode(c, receivedArg(c, v.Field()), c.Rec())
	}
	results := make(eval.List, len(words))
	for i, received := range words {
		var err error
		if results[i], err = v.decode(c, received, nil); err != nil {
			return nil, err
		}
	}
	return results, nil
}

func (v Convolutional) decode(c *eval.Call, received channel.Received, rec *report.Recorder) (eval.Value, error) {
	d := v.decoder(c)
	if d.needsRatios() {
		received.Soft = ratiosOf(c, received)
	}
	if c.Has("prior") {
		d.prior = kit.RealsArg(c, "prior")
	}
	result, llr, err := d.run(c.Context(), received, rec)
	if err != nil {
		return nil, err
	}
	record := failed("two or more messages tie")
	if result.Unique || d.complete {
		record = decoded(received, result.Codeword, result.Message)
		record.Members = append(record.Members,
			eval.Member{Name: "unique", Value: result.Unique, Hidden: result.Unique},
			eval.Member{Name: "method", Value: d.method},
			// As a computed member it is neither printed nor compared. plot finds the trellis through it.
			eval.Member{Name: "code", Compute: func(*eval.Env) (eval.Value, error) { return v, nil }})
	}
	if llr != nil {
		record.Add("llr", llr)
	}
	return record, nil
}

func failed(reason string) *eval.Record {
	return new(eval.Record).Add("ok", false).Add("reason", reason).
		Refuse(report.Errorf("decoding failed: %s", reason).Hint("test .ok first"), "codeword", "message", "error", "positions")
}

func decoded(received channel.Received, codeword, message field.Vec) *eval.Record {
	e := received.Word.Minus(codeword)
	positions := slices.DeleteFunc(e.Support(), func(i int) bool {
		_, erased := slices.BinarySearch(received.Erasures, i)
		return erased
	})
	record := new(eval.Record).Add("ok", true).Add("codeword", codeword).Add("message", message).Add("error", e).Add("positions", positions)
	record.Members = append(record.Members, eval.Member{Name: "erasures", Value: received.Erasures, Hidden: len(received.Erasures) == 0})
	return record
}

// ratiosOf returns the soft values, or for a word the ratios of a channel that flips one bit in twenty.
func ratiosOf(c *eval.Call, r channel.Received) []float64 {
	const flips = 0.05
	if r.Soft != nil {
		return r.Soft
	}
	if !r.Word.Field().IsBinary() {
		c.Fail("method", errNoRatios(r.Word.Field()))
	}
	c.Rec().Note("The word is taken as from a channel that flips one bit in twenty, so each ratio has the size ln 19.")
	ratios := slices.Repeat([]float64{math.Log((1 - flips) / flips)}, r.Word.Len())
	for _, i := range r.Word.Support() {
		ratios[i] = -ratios[i]
	}
	for _, i := range r.Erasures {
		if i < 0 || i >= len(ratios) {
			c.Fail("erasures", report.Errorf("the erasure at position %d is outside a word of %d symbols", i, len(ratios)))
		}
		ratios[i] = 0
	}
	return ratios
}

func errNoRatios(f *field.Field) error {
	return report.Errorf("this method finds the ratio of each bit, so it needs a binary code, and this one is over %v", f).Hint(`method="viterbi" decodes any convolutional code`)
}

// receivedArg reads the word, or the soft values, whose signs are then the word.
func receivedArg(c *eval.Call, f *field.Field) (r channel.Received) {
	if isSoft(c, f) {
		return kit.RatiosArg(c, "r")
	}
	if _, isErased := c.Value("r").(eval.Erased); isErased {
		r.Word, r.Erasures = c.Received("r", f)
	} else {
		r.Word = streamArg(c, "r", f)
	}
	if c.Has("erasures") {
		r.Erasures = slices.Compact(slices.Sorted(slices.Values(slices.Concat(r.Erasures, kit.PositionsArg(c, "erasures")))))
	}
	return r
}

// isSoft reports whether r holds soft values. A negative one is enough, since in a binary word it would be read as 1.
func isSoft(c *eval.Call, f *field.Field) bool {
	soft := kit.IsSoft(c, f, func() bool { return true })
	if soft {
		kit.RefuseArguments(c, "soft values, where 0 is an erasure", "erasures")
	}
	return soft
}

// manyArg reads a list of soft words, or returns nil.
func manyArg(c *eval.Call, f *field.Field) []channel.Received {
	if !isSoft(c, f) {
		return nil
	}
	return kit.ManyRatiosArg(c, "r")
}

// Link sends random messages, and counts their symbols.
func (v Convolutional) Link(c *eval.Call, _ kit.Given) kit.Link {
	d, k := v.decoder(c), (defaultMessageLength+v.Inputs()-1)/v.Inputs()*v.Inputs()
	if c.Has("length") {
		k = c.IntIn("length", 1, limit.Items)
	}
	soft := sendsSoft(c, v.Field())
	if d.needsRatios() && !v.Field().IsBinary() {
		c.Fail("method", errNoRatios(v.Field()))
	}
	receive := func(ctx context.Context, r channel.Received) (channel.Estimate, error) {
		if !soft {
			r = r.Hard()
		}
		if d.needsRatios() {
			r.Soft = r.Ratios()
		}
		result, _, err := d.run(ctx, r, nil)
		return channel.Estimate{Payload: result.Message, Failed: !result.Unique && !d.complete}, err
	}
	return kit.Link{Link: channel.Link{Send: sender(v.Field(), k, v.Encode), Receive: receive}, Name: v.title(), Rate: float64(k) / float64(v.Length(k))}
}

// sendsSoft reports whether a simulation's decoder is given the samples of a Gaussian channel.
func sendsSoft(c *eval.Call, f *field.Field) bool {
	if kit.BoolArg(c, "soft", false) && !c.Has("ebn0") && !c.Has("sigma") {
		c.Fail("soft", report.Errorf("only a Gaussian channel gives soft values").Hint("give ebn0= or sigma="))
	}
	return kit.BoolArg(c, "soft", f.IsBinary())
}

type encoder func(context.Context, field.Vec, *report.Recorder) (field.Vec, error)

// sender encodes random messages of k symbols, which are the payload.
func sender(f *field.Field, k int, encode encoder) func(context.Context, *random.Source) (word, message field.Vec, err error) {
	return func(ctx context.Context, src *random.Source) (word, message field.Vec, err error) {
		message = f.RandomVec(k, src)
		word, err = encode(ctx, message, nil)
		return word, message, err
	}
}
