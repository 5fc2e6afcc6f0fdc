package channels

import (
	"context"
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
)

// Family declares the convolutional codes.
func Family() kit.Family {
	decoder := param.List{param.Bool("complete"), param.Bool("soft"), param.Bool("feedback")}
	return kit.Family{
		Name:    convolutionalFamily,
		Stored:  storedKinds,
		Methods: []kit.Method{{Name: methodViterbi, Options: []string{"soft"}}, {Name: methodMajority, Options: []string{"feedback"}}},
		Default: methodViterbi,
		Decoding: kit.Options{
			Params: append(param.List{param.Items("erasures")}, decoder...),
			Help:   "soft= and feedback= are for a convolutional code: see help(convolutional).",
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
	return v.Encode(c.Context(), v.streamArg(c, "m"), c.Rec())
}

// streamArg returns a word of any length. No length then says whether a byte is one binary symbol or eight.
func (v Convolutional) streamArg(c *eval.Call, name string) field.Vec {
	data, isBytes := c.Value(name).(eval.Bytes)
	if !isBytes || !v.Field().IsBinary() || len(data) == 0 {
		return c.WordOver(name, v.Field())
	}
	if slices.Max(data) > 1 {
		c.Fail(name, report.Errorf("the code is binary, and a byte is eight of its symbols").Hint("write bits(b) for them, highest bit first"))
	}
	c.Warn(name, func() *report.Error {
		return report.Errorf("each byte is taken as one symbol, so the word has length %d; its bits would be %d symbols", len(data), 8*len(data)).
			Hint("write bits(b) for the bits, or list(b) for one symbol to a byte")
	})
	return c.WordOver(name, v.Field())
}

// sequenceDecoder is a convolutional code with the decoding options of a call.
type sequenceDecoder struct {
	*convolutional.Code
	method   string
	feedback bool
	complete bool // a tie is broken, not a failure
}

func (v Convolutional) decoder(c *eval.Call) sequenceDecoder {
	d := sequenceDecoder{Code: v.Code, method: methodViterbi, feedback: kit.BoolArg(c, "feedback", false), complete: kit.BoolArg(c, "complete", true)}
	if c.Has("method") {
		d.method = c.String("method")
	}
	return d
}

func (d sequenceDecoder) run(ctx context.Context, r channel.Received, rec *report.Recorder) (convolutional.Result, error) {
	switch {
	case d.method == methodMajority:
		return d.Majority(ctx, r.Word, convolutional.MajorityOptions{Erasures: r.Erasures, Feedback: d.feedback}, rec)
	case r.Soft != nil:
		return d.ViterbiSoft(ctx, r.Soft, rec)
	}
	return d.Viterbi(ctx, r.Word, r.Erasures, rec)
}

// DecodeCall decodes a word or soft values.
func (v Convolutional) DecodeCall(c *eval.Call, _ kit.Given) (eval.Value, error) {
	d, received := v.decoder(c), v.received(c)
	result, err := d.run(c.Context(), received, c.Rec())
	if err != nil {
		return nil, err
	}
	record := new(eval.Record)
	if !result.Unique && !d.complete {
		const reason = "two or more messages tie"
		return record.Add("ok", false).Add("reason", reason).
			Refuse(report.Errorf("decoding failed: %s", reason).Hint("test .ok first"), "codeword", "message", "error", "positions"), nil
	}
	e := received.Word.Minus(result.Codeword)
	positions := slices.DeleteFunc(e.Support(), func(i int) bool {
		_, erased := slices.BinarySearch(received.Erasures, i)
		return erased
	})
	record.Add("ok", true).Add("codeword", result.Codeword).Add("message", result.Message).Add("error", e).Add("positions", positions)
	record.Members = append(record.Members,
		eval.Member{Name: "erasures", Value: received.Erasures, Hidden: len(received.Erasures) == 0},
		eval.Member{Name: "unique", Value: result.Unique, Hidden: result.Unique},
		eval.Member{Name: "method", Value: d.method})
	return record, nil
}

// received reads the word, or the soft values, whose signs are then the word.
func (v Convolutional) received(c *eval.Call) (r channel.Received) {
	if v.isSoft(c) {
		kit.RefuseArguments(c, "soft values, where 0 is an erasure", "erasures")
		return kit.SoftArg(c, "r")
	}
	if _, isErased := c.Value("r").(eval.Erased); isErased {
		r.Word, r.Erasures = c.Received("r", v.Field())
	} else {
		r.Word = v.streamArg(c, "r")
	}
	if c.Has("erasures") {
		r.Erasures = slices.Compact(slices.Sorted(slices.Values(slices.Concat(r.Erasures, kit.PositionsArg(c, "erasures")))))
	}
	return r
}

// isSoft reports whether r holds soft values. Unless soft= says, they are known by their negative ones,
// which in a binary word would all be read as 1.
func (v Convolutional) isSoft(c *eval.Call) bool {
	items, isList := c.Value("r").(eval.List)
	if c.Has("soft") || !isList || !v.Field().IsBinary() {
		return kit.BoolArg(c, "soft", false)
	}
	if slices.ContainsFunc(items, func(item eval.Value) bool { x, ok := eval.AsNumber(item); return ok && x.Sign() < 0 }) {
		return true
	}
	if slices.ContainsFunc(items, func(item eval.Value) bool { return eval.IsNumber(item) && !eval.IsInteger(item) }) {
		c.Fail("r", report.Errorf("no value is negative, so these could be soft values or the probabilities of a 1").
			Hint("add soft=true if a positive value means 0; a probability p is the soft value log((1 - p)/p)"))
	}
	return false
}

// Link sends random messages, and counts their symbols.
func (v Convolutional) Link(c *eval.Call, _ kit.Given) kit.Link {
	d, k, soft := v.decoder(c), defaultMessageLength, v.Field().IsBinary()
	if c.Has("length") {
		k = c.IntIn("length", 1, limit.Items)
	}
	if c.Has("soft") {
		if soft = c.Bool("soft"); soft && !c.Has("ebn0") && !c.Has("sigma") {
			c.Fail("soft", report.Errorf("only a Gaussian channel gives soft values").Hint("give ebn0= or sigma="))
		}
	}
	send := func(ctx context.Context, src *random.Source) (field.Vec, field.Vec, error) {
		message := v.Field().RandomVec(k, src)
		word, err := v.Encode(ctx, message, nil)
		return word, message, err
	}
	receive := func(ctx context.Context, r channel.Received) (channel.Estimate, error) {
		if !soft {
			r.Soft = nil
		}
		result, err := d.run(ctx, r, nil)
		return channel.Estimate{Payload: result.Message, Failed: !result.Unique && !d.complete}, err
	}
	return kit.Link{Link: channel.Link{Send: send, Receive: receive}, Name: v.title(), Rate: float64(k) / float64(v.Length(k))}
}
