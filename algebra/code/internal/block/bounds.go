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

// knownDistance is a range that only ever narrows.
type knownDistance struct {
	mu sync.Mutex
	DistanceRange
	deduced lazy.Value[struct{}] // set once the DistanceBounder has been asked
}

// A DistanceBounder is structure that gives bounds which take some work, and so wait
// until they are wanted.
type DistanceBounder interface {
	BoundDistance(ctx context.Context, c *Code) error
}

// KnownDistance returns the bounds on d that follow from the code's structure and
// from searches already made. It starts no search.
func (c *Code) KnownDistance(ctx context.Context) (DistanceRange, error) {
	_, err := c.distance.deduced.Get(func() (done struct{}, err error) {
		if part, ok := Structure[DistanceBounder](c); ok {
			err = part.BoundDistance(ctx, c)
		}
		return done, err
	})
	if err == nil && c.Origin != nil {
		// The parent's distance may have been found since the last call.
		err = c.Origin.passBounds(ctx, c)
	}
	c.distance.mu.Lock()
	defer c.distance.mu.Unlock()
	return c.distance.DistanceRange, err
}

// AtLeast records that d >= bound.
func (c *Code) AtLeast(bound int, reason string) {
	c.distance.mu.Lock()
	defer c.distance.mu.Unlock()
	if bound > c.distance.Lower && c.K != 0 {
		c.distance.Lower, c.distance.LowerReason = bound, reason
	}
}

// AtMost records that d <= bound.
func (c *Code) AtMost(bound int, reason string) {
	c.distance.mu.Lock()
	defer c.distance.mu.Unlock()
	if bound < c.distance.Upper && c.K != 0 {
		c.distance.Upper, c.distance.UpperReason = bound, reason
	}
}

// Exactly records that the distance is d.
func (c *Code) Exactly(d int, reason string) {
	c.AtLeast(d, reason)
	c.AtMost(d, reason)
}
