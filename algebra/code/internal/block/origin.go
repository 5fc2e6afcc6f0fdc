package block

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// An Origin ties a derived code to its parent, from which it takes bounds on the
// distance and decoders.
type Origin struct {
	Parent *Code
	Action string // a past participle, such as "extended"
	Detail report.Phrase

	// Lower and Upper turn a bound for the parent into one for the code. Either
	// is nil if none follows.
	Lower, Upper func(d int) int
	// Lightest, if set, makes a lightest word of the code from one of the parent.
	Lightest func(ctx context.Context, rec *report.Recorder) (field.Vec, error)
	// Lift is nil if the parent's decoders are of no use.
	Lift Lift
	// KeepsNearest says that Lift finds a nearest word whenever the parent's decoder does.
	KeepsNearest bool
}

// A Lift is a Decoder that works through the parent, with the request's method.
type Lift func(ctx context.Context, r Request, rec *report.Recorder) (Answer, error)

// Decode calls the lift.
func (lift Lift) Decode(ctx context.Context, r Request, rec *report.Recorder) (Answer, error) {
	return lift(ctx, r, rec)
}

// SameDistance is the bound of a derivation that loses no distance.
func SameDistance(d int) int { return d }

// Derive records how c was made from its parent, gives it the parent's design if it has
// none of its own, and returns it. The recipe lacks only that parent.
func (c *Code) Derive(derivation Family, o *Origin, recipe Recipe) *Code {
	recipe.Parents = append([]Recipe{o.Parent.Recipe}, recipe.Parents...)
	c.Join(derivation, recipe).Origin = o
	parent := o.Parent.Design
	if o.Lift == nil || c.Design.Method != nil || c.K == 0 || !o.KeepsNearest && (parent.Method == nil || parent.Method.General) {
		return c
	}
	if parent.Distance > 0 {
		if c.Design.Distance = max(o.Lower(parent.Distance), 0); c.Design.Distance == 0 {
			return c
		}
	}
	c.Design.Method = parent.Method
	return c
}

// passBounds narrows the code's range by what the parent's implies.
func (o *Origin) passBounds(parent DistanceRange, own *DistanceRange) {
	reason := "the distance of the code that was " + o.Action
	own.raise(o.Lower(parent.Lower), reason)
	if o.Upper != nil {
		own.lower(o.Upper(parent.Upper), reason)
	}
}

// WhenNearestIsKept is the PrefersParent of a method that finds a nearest word: the
// parent's search is the smaller, and is used if it is enough.
func WhenNearestIsKept(_ context.Context, c *Code, _ *Method) bool { return c.Origin.KeepsNearest }

// Offers reports whether the parent can stand in for a method that the code lacks. A
// search that is too large for the code is so for its parent, unless that has a short cut.
func (o *Origin) Offers(ctx context.Context, m *Method) bool {
	if o == nil || o.Lift == nil {
		return false
	}
	if m.General && !o.Parent.hasDesignedDecoder(m) {
		return o.Parent.Origin.Offers(ctx, m)
	}
	_, err := o.Parent.Decoder(ctx, m)
	return err == nil
}

// Lifted turns a parent's result into an answer. down maps the parent's codewords to
// the code's, and refuses those that have no image.
func (result Result) Lifted(down func(field.Vec) (field.Vec, bool)) Answer {
	a := result.Answer
	a.Candidates = nil
	for _, candidate := range result.Candidates {
		if image, ok := down(candidate); ok {
			a.Candidates = append(a.Candidates, image)
		}
	}
	if result.OK {
		var ok bool
		if a.Codeword, ok = down(result.Codeword); !ok {
			a.Reason = "the nearest word of the parent code is not in this code, so there are more errors than the decoder corrects"
		}
	}
	return a
}
