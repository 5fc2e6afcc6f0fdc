package block

import (
	"context"

	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/report"
)

// A Method describes a decoding algorithm. Each is declared once, beside its decoder,
// and is known by its address.
type Method struct {
	Name, Summary string
	Takes         Option    // those of the shared options that it honours
	Settings      []Setting // its own options
	// Prepare returns the decoder of a code, or says why the method does not suit it.
	// The code keeps the decoder.
	Prepare func(ctx context.Context, c *Code) (Decoder, error)

	// General says that the method finds a nearest word of any code.
	General bool
	// Algebraic says that it solves for an error locator, and so is quick at any size.
	Algebraic bool
	// ByCoset says that it finds one error for all the words of a coset, as a General or an
	// Algebraic method does.
	ByCoset bool
	// Partial says that it misses some errors within its radius, so its failure proves nothing.
	Partial bool
	// Bursts says that its radius is the length of a burst, and not a number of errors.
	Bursts bool
	// Rank says that it measures an error by its rank, in a code that has a [RankMetric].
	Rank bool
	// PrefersParent, if set, reports whether a derived code is better decoded through
	// its parent although the method may apply to the code itself.
	PrefersParent func(ctx context.Context, c *Code, m *Method) bool
}

// A Decoder is one method, prepared for one code. It is safe for concurrent use.
type Decoder interface {
	// Decode returns an error only if it could not run. It need not verify its
	// answer, and must not change the request.
	Decode(ctx context.Context, r Request, rec *report.Recorder) (Answer, error)
}

// A Design is what a code's construction settles about decoding. The zero value
// settles nothing.
type Design struct {
	Method *Method // the default
	// Decoder, if set, serves for Method in place of the one that Method would prepare.
	Decoder  Decoder
	Distance int // the distance that Method works to
	Asked    int // the designed distance that was asked for, if it is less
	Burst    int // the length of the bursts that the code is built to correct
}

// Decoder returns the code's decoder for a method: its design's, its own, or its parent's.
func (c *Code) Decoder(ctx context.Context, m *Method) (Decoder, error) {
	if c.hasDesignedDecoder(m) {
		return c.Design.Decoder, nil
	}
	return lazy.Keep(&c.Cache, m, func() (Decoder, error) {
		if c.Origin != nil && m.PrefersParent != nil && m.PrefersParent(ctx, c, m) {
			return c.Origin.Lift, nil
		}
		d, err := c.ownDecoder(ctx, m)
		if err != nil && ctx.Err() == nil && c.Origin.Offers(ctx, m) {
			return c.Origin.Lift, nil
		}
		return d, err
	})
}

func (c *Code) hasDesignedDecoder(m *Method) bool {
	return m == c.Design.Method && c.Design.Decoder != nil
}

// ownDecoder returns the decoder that a method prepares for the code as it stands.
func (c *Code) ownDecoder(ctx context.Context, m *Method) (Decoder, error) {
	type own struct{ *Method }
	return lazy.Keep(&c.Cache, own{m}, func() (Decoder, error) { return m.Prepare(ctx, c) })
}

// DecodeDirectly takes none of the short cuts that the code's design or its parent
// offer. It is for the requests that those cannot meet.
func (c *Code) DecodeDirectly(ctx context.Context, r Request, rec *report.Recorder) (Answer, error) {
	d, err := c.ownDecoder(ctx, r.Method)
	if err != nil {
		return Answer{}, err
	}
	return d.Decode(ctx, r, rec)
}
