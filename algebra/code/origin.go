package code

import (
	"context"

	"gfrepl/algebra/report"
)

// An origin ties a derived code to its parent, from which it takes bounds on the
// distance and decoders.
type origin struct {
	parent *Code
	action string // a past participle, such as "extended"
	detail report.Phrase

	// lower and upper turn a bound for the parent into one for the code. Either
	// is nil if none follows.
	lower, upper func(d int) int
	// lift decodes through the parent, with the request's method. It is nil if the
	// parent's decoders are of no use.
	lift func(ctx context.Context, r request, rec *report.Recorder) (answer, error)
	// faithful says that lift finds a nearest word whenever the parent's decoder does.
	faithful bool
}

func sameDistance(d int) int { return d }

// derive records c's origin and recipe, and gives it its parent's design.
func (c *Code) derive(o *origin, recipe Recipe) *Code {
	recipe.Parents = append([]Recipe{o.parent.recipe}, recipe.Parents...)
	c.origin, c.recipe = o, recipe
	parent := o.parent
	if o.lift == nil || c.method != "" || c.k == 0 || !o.faithful && (parent.method == "" || parent.method.isGeneral()) {
		return c
	}
	if parent.designed > 0 {
		if c.designed = max(o.lower(parent.designed), 0); c.designed == 0 {
			return c
		}
	}
	c.method = parent.method
	return c
}

// passBounds tells c what its parent's bounds imply.
func (o *origin) passBounds(ctx context.Context, c *Code) error {
	if o.lower == nil || o.parent.k == 0 {
		return nil
	}
	known, err := o.parent.KnownDistance(ctx)
	if err != nil {
		return err
	}
	reason := "the distance of the code that was " + o.action
	c.atLeast(o.lower(known.Lower), reason)
	if o.upper != nil {
		c.atMost(o.upper(known.Upper), reason)
	}
	return nil
}

// prefersParent reports whether a method should go through the parent although it
// may apply to the code itself. A search does when the parent's is enough. So does
// an algebraic method, since the code's own BCH bound may fall short of its design.
func (c *Code) prefersParent(ctx context.Context, method Method) bool {
	o := c.origin
	switch {
	case o == nil:
		return false
	case method.isGeneral() || method == MethodHadamard:
		return o.faithful
	}
	return method.isAlgebraic() && c.checks == nil && (o.faithful || c.designed > 0) && o.offers(ctx, method)
}

// offers reports whether the parent can stand in for a method that the code lacks.
func (o *origin) offers(ctx context.Context, method Method) bool {
	if o == nil || o.lift == nil {
		return false
	}
	if _, special := o.parent.native[method]; method.isGeneral() && !special {
		return o.parent.origin.offers(ctx, method)
	}
	_, err := o.parent.decoder(ctx, method)
	return err == nil
}

// inheritedDecoder decodes a derived code through its parent.
type inheritedDecoder struct{ code *Code }

func (d inheritedDecoder) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	return d.code.origin.lift(ctx, r, rec)
}

// extensionOf returns the code to which c adds a parity symbol, or nil.
func (c *Code) extensionOf() *Code {
	if c.origin == nil || c.recipe.Kind != kindExtend {
		return nil
	}
	return c.origin.parent
}
