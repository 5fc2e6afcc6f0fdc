package matrix

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

// RandomFullRank returns a matrix that is uniform among those of the greatest rank. It draws
// until it has one, which each draw is with probability above 1/4.
func RandomFullRank(ctx context.Context, f *field.Field, rows, cols int, src *random.Source) (*Matrix, error) {
	for {
		m, err := Random(ctx, f, rows, cols, src)
		if err != nil {
			return nil, err
		}
		if rank, err := Rank(ctx, m); rank == min(rows, cols) || err != nil {
			return m, err
		}
	}
}
