package block

import (
	"context"
	"sync"

	"gfrepl/algebra/code/internal/lazy"
)

// DistanceRange is what is known of a minimum distance: Lower <= d <= Upper.
// Each reason is a noun phrase, such as "the BCH bound". The zero code, which has
// no distance, is given d = n + 1.
type DistanceRange struct {
	Lower, Upper             int
	LowerReason, UpperReason string
}

// Exact reports whether the bounds meet.
func (r DistanceRange) Exact() bool { return r.Lower == r.Upper }

func trivialDistance(n, k int) DistanceRange {
	switch {
	case k == 0:
		const reason = "the convention for a code of one word"
		return DistanceRange{n + 1, n + 1, reason, reason}
	case k < 0:
		return DistanceRange{1, n, "codewords being distinct", "the length"}
	}
	return DistanceRange{1, n - k + 1, "codewords being distinct", "the Singleton bound"}
}

// raise and lower narrow the range, and keep the reason of the first bound to get so far.
func (r *DistanceRange) raise(bound int, reason string) {
	if bound > r.Lower {
		r.Lower, r.LowerReason = bound, reason
	}
}

func (r *DistanceRange) lower(bound int, reason string) {
	if bound < r.Upper {
		r.Upper, r.UpperReason = bound, reason
	}
}

// distanceBounds are two ranges that only ever narrow.
type distanceBounds struct {
	mu sync.Mutex
	// built follows from the construction alone, and known from past searches as well.
	built, known DistanceRange
	deduced      lazy.Value[struct{}] // set once the DistanceBounder has been asked
}

// A DistanceBounder is structure that gives bounds which take some work, and so wait
// until they are wanted.
type DistanceBounder interface {
	BoundDistance(ctx context.Context, c *Code) error
}

// KnownDistance returns the bounds on d that follow from the code's structure and
// from searches already made. It starts no search.
func (c *Code) KnownDistance(ctx context.Context) (DistanceRange, error) {
	_, known, err := c.bounds(ctx)
	return known, err
}

// BuiltDistance is KnownDistance without what searches have found. A search whose answer
// depends on where it starts must start here, to give the same answer each time.
func (c *Code) BuiltDistance(ctx context.Context) (DistanceRange, error) {
	built, _, err := c.bounds(ctx)
	return built, err
}

func (c *Code) bounds(ctx context.Context) (built, known DistanceRange, err error) {
	d := &c.distance
	_, err = d.deduced.Get(func() (done struct{}, err error) {
		if part, ok := Structure[DistanceBounder](c); ok {
			err = part.BoundDistance(ctx, c)
		}
		return done, err
	})
	if err == nil && c.Assembly != nil {
		err = c.Assembly.passBounds(ctx, c)
	}
	// The parent's distance may have been found since the last call.
	o := c.Origin
	inherits := err == nil && o != nil && o.Lower != nil && o.Parent.K != 0 && c.K != 0
	if inherits {
		built, known, err = o.Parent.bounds(ctx)
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if inherits && err == nil {
		o.passBounds(built, &d.built)
		o.passBounds(known, &d.known)
	}
	return d.built, d.known, err
}

// narrow applies the bounds to known, and to built if they follow from the construction.
func (c *Code) narrow(lower, upper int, reason string, built bool) {
	if c.K == 0 {
		return
	}
	d := &c.distance
	d.mu.Lock()
	defer d.mu.Unlock()
	d.known.raise(lower, reason)
	d.known.lower(upper, reason)
	if built {
		d.built.raise(lower, reason)
		d.built.lower(upper, reason)
	}
}

// AtLeast records that the construction gives d >= bound.
func (c *Code) AtLeast(bound int, reason string) { c.narrow(bound, c.N, reason, true) }

// AtMost records that the construction gives d <= bound.
func (c *Code) AtMost(bound int, reason string) { c.narrow(1, bound, reason, true) }

// Exactly records that the construction gives the distance d.
func (c *Code) Exactly(d int, reason string) { c.narrow(d, d, reason, true) }

// Found records that lower <= d <= upper, from work that the user asked for.
func (c *Code) Found(lower, upper int, reason string) { c.narrow(lower, upper, reason, false) }
