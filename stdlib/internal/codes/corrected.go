package codes

import (
	"context"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/eval"
)

// corrected is a [Decoded] that holds only the word and its codeword, since for a short code the
// rest of a result costs more than the decoding. It decodes again when it is asked for more.
type corrected struct {
	code               *code.Code
	received, codeword field.Vec // the codeword is empty after a failure
}

// decodePlainly decodes a word with no options and no working.
func decodePlainly(ctx context.Context, C *code.Code, word field.Vec) (eval.Value, error) {
	corrector, err := C.Corrector(ctx)
	if err != nil {
		return nil, err
	}
	if corrector == nil {
		return decodeWord(ctx, C, word, code.DecodeOptions{}, nil)
	}
	codeword, _, err := corrector.Correct(ctx, word)
	return &corrected{C, word, codeword}, err
}

// AsDecoded returns the whole of a value that decode has given for a block code.
func AsDecoded(v eval.Value) (*Decoded, bool) {
	if short, ok := v.(*corrected); ok {
		return short.whole(), true
	}
	d, ok := v.(*Decoded)
	return d, ok
}

// whole takes microseconds, and cannot fail, since the same decoder has had the word already.
func (r *corrected) whole() *Decoded {
	d, err := decodeWord(context.Background(), r.code, r.received, code.DecodeOptions{}, nil)
	if err != nil {
		panic(err)
	}
	return d
}

func (r *corrected) Attr(e *eval.Env, name string) (eval.Value, error) {
	ok := r.codeword.Len() > 0
	switch {
	case name == "ok":
		return ok, nil
	case !ok:
	case name == "codeword":
		return r.codeword, nil
	case name == "message":
		return r.code.Message(e.Context(), r.codeword)
	case name == "error":
		return r.received.Minus(r.codeword), nil
	case name == "positions":
		return r.received.Minus(r.codeword).Support(), nil
	}
	return r.whole().Attr(e, name)
}

func (*corrected) Kind() string { return "record" }

// AttrNames are those of a method that has no iterations.
func (*corrected) AttrNames() []string { return new(Decoded).AttrNames() }

func (r *corrected) Record(e *eval.Env) *eval.Record        { return r.whole().Record(e) }
func (r *corrected) Show(e *eval.Env) any                   { return r.whole().Show(e) }
func (r *corrected) Stored(e *eval.Env) (string, eval.List) { return r.whole().Stored(e) }

func (r *corrected) Equal(e *eval.Env, other eval.Value) (bool, error) {
	return r.whole().Equal(e, other)
}

// Footprint counts the two words.
func (r *corrected) Footprint() int {
	const itself = 100
	return itself + 16*len(r.received.Words())
}
