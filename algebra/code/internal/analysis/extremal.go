package analysis

import (
	"context"
	"math/big"

	"gfrepl/algebra/bounds"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
)

// IsMDS reports whether the code meets Singleton's bound, with q^(n-d+1) words.
func IsMDS(ctx context.Context, c *block.Code, rec *report.Recorder) (mds bool, err error) {
	rec.Heading("The Singleton bound")
	if c.K < 0 {
		rec.Note("The number of words, {}, is not a power of {}, so it cannot be $q^(n - d + 1)$.", c.Size(), c.Field.Size())
		return false, nil
	}
	rec.Note("An MDS code has $d = n - k + 1 = {} - {} + 1 = {}$.", c.N, c.K, c.N-c.K+1)
	if c.Field.IsBinary() && 1 < c.K && c.K < c.N-1 {
		err = explainKnown(ctx, c, rec)
		rec.Note("No binary code with $1 < k < n - 1$ is MDS.")
		return false, err
	}
	if mds, err = hasDistance(ctx, c, c.N-c.K+1); err != nil {
		return false, err
	}
	return mds, explainKnown(ctx, c, rec)
}

// IsPerfect reports whether balls of one radius round the codewords fill the
// space with no overlap.
func IsPerfect(ctx context.Context, c *block.Code, rec *report.Recorder) (perfect bool, err error) {
	t, err := fillingRadius(ctx, c)
	if perfect = c.K == 0; err == nil && t >= 0 && !perfect {
		perfect, err = hasDistance(ctx, c, 2*t+1)
	}
	if err == nil && rec != nil {
		err = explainBalls(ctx, c, rec)
	}
	return perfect, err
}

// fillingRadius returns the t for which the balls have as many words in all as the
// space, or -1 if there is none among the t that the code may correct.
func fillingRadius(ctx context.Context, c *block.Code) (int, error) {
	if c.K == 0 {
		return c.N, nil
	}
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return 0, err
	}
	share, rest := integer.Pow(c.Field.Size(), c.N-max(c.K, 0)), new(big.Int)
	if c.K < 0 {
		share.QuoRem(share, c.Size(), rest)
	}
	for lo, hi := (known.Lower-1)/2, (known.Upper-1)/2; lo <= hi && rest.Sign() == 0; {
		t := (lo + hi) / 2
		ball, err := bounds.Ball(ctx, c.Field.Size(), c.N, t)
		if err != nil {
			return 0, err
		}
		switch ball.Cmp(share) {
		case 0:
			return t, nil
		case -1:
			lo = t + 1
		default:
			hi = t - 1
		}
	}
	return -1, nil
}

// explainBalls tabulates the sizes that fillingRadius bisects.
func explainBalls(ctx context.Context, c *block.Code, rec *report.Recorder) error {
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return err
	}
	q := c.Field.Size()
	space := integer.Pow(q, c.N)
	rec.Heading("The Hamming bound")
	rec.Note("The balls of radius $t$ round the {} words of a perfect code fill the space of ${}^{} = {}$ words.", c.Size(), q, c.N, space)
	rec.Note("This code has {}.", describeRange(known))
	if c.K == 0 {
		rec.Note("One ball of radius {} round its only word is the whole space.", c.N)
		return nil
	}
	table := rec.Table(report.Math("t"), "words in a ball", "words in all the balls")
	for t := (known.Lower - 1) / 2; t <= (known.Upper-1)/2; t++ {
		ball, err := bounds.Ball(ctx, q, c.N, t)
		if err != nil {
			return err
		}
		covered := new(big.Int).Mul(ball, c.Size())
		if table.Row(t, ball, covered); covered.Cmp(space) >= 0 {
			break
		}
	}
	return nil
}

// hasDistance reports whether d is at least the given distance.
func hasDistance(ctx context.Context, c *block.Code, least int) (bool, error) {
	known, err := c.KnownDistance(ctx)
	if err != nil || known.Upper < least || known.Lower >= least {
		return known.Lower >= least, err
	}
	d, err := Distance(ctx, c, nil)
	return d >= least, err
}

// explainKnown states what is known of d, and starts no search.
func explainKnown(ctx context.Context, c *block.Code, rec *report.Recorder) error {
	if rec == nil {
		return nil
	}
	known, err := c.KnownDistance(ctx)
	rec.Note("This code has {}.", describeRange(known))
	return err
}

func describeRange(known block.DistanceRange) report.Phrase {
	if known.Exact() {
		return report.Math("d = {}", known.Lower)
	}
	return report.Math("{} <= d <= {}", known.Lower, known.Upper)
}
