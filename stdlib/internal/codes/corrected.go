package codes

import (
	"context"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/eval"
)

// corrected is a [Decoded] that holds only the word and its codeword, since for a short code the
// rest of a result costs more than the decoding. It decodes again when it is asked for more.
type corrected struct {
	code               *code.Code
	received, codeword []uint64  // their storage; the codeword is nil after a failure
	room               [2]uint64 // for a codeword that fits
}

func (r *corrected) word(storage []uint64) field.Vec {
	return r.code.Field().View(storage, r.code.Len())
}

// decodePlainly decodes the storage of a word of the code's field and length, with no options and no working.
func decodePlainly(ctx context.Context, C *code.Code, storage []uint64) (eval.Value, error) {
	corrector, err := C.Corrector(ctx)
	if err != nil {
		return nil, err
	}
	if corrector == nil {
		return decodeWord(ctx, C, C.Field().View(storage, C.Len()), code.DecodeOptions{}, nil)
	}
	r := &corrected{code: C, received: storage}
	codeword := slices.Grow(r.room[:0], len(storage))[:len(storage)]
	ok, err := corrector.Correct(ctx, codeword, storage)
	if ok {
		r.codeword = codeword
	}
	return r, err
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
	d, err := decodeWord(context.Background(), r.code, r.word(r.received), code.DecodeOptions{}, nil)
	if err != nil {
		panic(err)
	}
	return d
}

func (r *corrected) errors() field.Vec { return r.word(r.received).Minus(r.word(r.codeword)) }

func (r *corrected) Attr(e *eval.Env, name string) (eval.Value, error) {
	ok := r.codeword != nil
	switch {
	case name == "ok":
		return ok, nil
	case !ok:
	case name == "codeword":
		return r.word(r.codeword), nil
	case name == "message":
		return r.code.Message(e.Context(), r.word(r.codeword))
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
	return itself + 16*len(r.received)
}
