package code

import (
	"context"
	"fmt"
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

// KnownDistance returns the bounds on d that follow from the code's structure and
// from searches already made. It starts no search.
func (c *Code) KnownDistance(ctx context.Context) (DistanceRange, error) {
	_, err := c.deduced.get(func() (struct{}, error) { return struct{}{}, c.deduceFromZeros(ctx) })
	if err == nil && c.origin != nil {
		// The parent's distance may have been found since the last call.
		err = c.origin.passBounds(ctx, c)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.distance, err
}

// atLeast records that d >= bound.
func (c *Code) atLeast(bound int, reason string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if bound > c.distance.Lower && c.k != 0 {
		c.distance.Lower, c.distance.LowerReason = bound, reason
	}
}

// atMost records that d <= bound.
func (c *Code) atMost(bound int, reason string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if bound < c.distance.Upper && c.k != 0 {
		c.distance.Upper, c.distance.UpperReason = bound, reason
	}
}

// exactly records that the distance is d.
func (c *Code) exactly(d int, reason string) {
	c.atLeast(d, reason)
	c.atMost(d, reason)
}

// counted returns "1 error" or "2 errors".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
