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
	code     *code.Code
	received field.Vec
	codeword eval.Value // a word, or nil after a failure
}

// decodePlainly decodes a word of the code's field and length, with no options and no working.
func decodePlainly(e *eval.Env, C *code.Code, received field.Vec) (eval.Value, error) {
	ctx, received := e.Context(), received.Over(C.Field())
	corrector, err := C.Corrector(ctx)
	if err != nil {
		return nil, err
	}
	if corrector == nil {
		return decodeWord(ctx, C, received, code.DecodeOptions{}, nil)
	}
	codeword, storage := e.NewWord(C.Field(), C.Len())
	ok, err := corrector.Correct(ctx, storage, received.Words())
	if !ok {
		codeword = nil
	}
	return &corrected{C, received, codeword}, err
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

func (r *corrected) errors() field.Vec { return r.received.Minus(r.codeword.(field.Vec)) }

func (r *corrected) Attr(e *eval.Env, name string) (eval.Value, error) {
	ok := r.codeword != nil
	switch {
	case name == "ok":
		return ok, nil
	case !ok:
	case name == "codeword":
		return r.codeword, nil
	case name == "message":
		return r.code.Message(e.Context(), r.codeword.(field.Vec))
	case name == "error":
		return r.errors(), nil
	case name == "positions":
		return r.errors().Support(), nil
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
	const itself = 80
	return itself + 16*len(r.received.Words())
}
