package block

import (
	"context"

	"gfrepl/algebra/limit"
)

// An Assembly ties a code to the several parts that it was built from.
type Assembly struct {
	Parts []*Code
	// Lower and Upper turn a bound for each part into one for the code.
	Lower, Upper func(distances []int) int
}

// Unbounded stands for the distance of a part that has only the zero word.
const Unbounded = limit.Length + 1

// ByParts is the reason for a bound that follows from an assembly.
const ByParts = "the distances of its parts"

// passBounds narrows the code's bounds by those of its parts, which may have narrowed since the last call.
func (a *Assembly) passBounds(ctx context.Context, c *Code) error {
	var built, known [2][]int // the lower bounds, and the upper
	for _, part := range a.Parts {
		b, k, err := part.bounds(ctx)
		if err != nil {
			return err
		}
		if part.K == 0 {
			b = DistanceRange{Lower: Unbounded, Upper: Unbounded}
			k = b
		}
		built[0], built[1] = append(built[0], b.Lower), append(built[1], b.Upper)
		known[0], known[1] = append(known[0], k.Lower), append(known[1], k.Upper)
	}
	c.narrow(a.Lower(built[0]), a.Upper(built[1]), ByParts, true)
	c.Found(a.Lower(known[0]), a.Upper(known[1]), ByParts)
	return nil
}
