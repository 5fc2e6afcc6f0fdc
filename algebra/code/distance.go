package code

import (
	"context"
	"errors"
	"math/big"

	"gfrepl/algebra/bounds"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Distance returns the minimum distance, searching for it unless the code's
// structure settles it. If ctx ends first, the error says what bounds were
// reached, and KnownDistance keeps them.
func (c *Code) Distance(ctx context.Context, rec *report.Recorder) (int, error) {
	d, _, err := c.findDistance(ctx, false, rec)
	return d, err
}

// Lightest returns a nonzero codeword of least weight of a linear code. For a
// nonlinear code it returns the difference of two closest words.
func (c *Code) Lightest(ctx context.Context, rec *report.Recorder) (field.Vec, error) {
	if c.k == 0 {
		return field.Vec{}, report.Errorf("the code has only one word, so it has no lightest nonzero word")
	}
	_, word, err := c.findDistance(ctx, true, rec)
	return word, err
}

func (c *Code) findDistance(ctx context.Context, wantWord bool, rec *report.Recorder) (d int, word field.Vec, err error) {
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return 0, word, err
	}
	rec.Heading("The minimum distance")
	if known.Lower > 1 {
		rec.Note("$d >= {}$ by {}.", known.Lower, known.LowerReason)
	}
	rec.Note("$d <= {}$ by {}.", known.Upper, known.UpperReason)
	// A distance that an earlier search found is searched for again, to show how.
	searched := known.LowerReason == bySearch || known.UpperReason == bySearch
	if known.Exact() && !wantWord && (rec == nil || !searched && (c.k == 0 || c.n > shownLength)) {
		rec.Equation("d = {}", known.Lower)
		return known.Lower, word, nil
	}
	switch parent := c.extensionOf(); {
	case !c.IsLinear():
		word, err = c.closestPair(ctx, rec)
	case parent != nil && c.field.IsBinary() && parent.IsLinear():
		rec.Note("A parity bit rounds each weight up to an even number, so search the code without it.")
		if word, err = parent.Lightest(ctx, rec); err == nil {
			word = withParity(word)
		}
	default:
		word, err = c.searchDistance(ctx, known, wantWord, rec)
	}
	if err != nil {
		return 0, word, c.boundsReached(ctx, err)
	}
	if word.Len() > 0 {
		c.exactly(word.Weight(), bySearch)
	}
	if rec != nil && c.IsLinear() && c.n <= shownLength && c.k < c.n {
		h, err := c.ParityCheck(ctx)
		if err != nil {
			return 0, word, err
		}
		rec.Note("So the columns {} of $H$ are dependent, and no fewer are.", report.Set(word.Support()))
		rec.Equation("H = {}", h)
	}
	known, err = c.KnownDistance(ctx)
	rec.Equation("d = {}", known.Lower)
	return known.Lower, word, err
}

const (
	bySearch = "a search of the codewords"
	// shownLength is the longest code whose working shows a lightest word and H.
	shownLength = 32
)

// searchDistance narrows the known bounds until they meet. It returns a word of
// that weight if it met one.
func (c *Code) searchDistance(ctx context.Context, known DistanceRange, wantWord bool, rec *report.Recorder) (field.Vec, error) {
	s := weight.Search{Lower: known.Lower, IsExact: known.Exact(), WantWord: wantWord || rec != nil}
	if rec != nil && known.LowerReason == bySearch {
		s.Lower, s.IsExact = max(c.designed, 1), false
	}
	// Often a row of G meets the bound, and then no matrix need be built.
	for _, i := range []int{0, c.k - 1} {
		row, err := c.Encode(ctx, unitVector(c.field, c.k, i), nil)
		if err != nil {
			return row, err
		}
		if row.Weight() == s.Lower {
			rec.Note("Row {} of $G$ has weight {}: {}.", i, s.Lower, row)
			return row, nil
		}
	}
	var err error
	if s.G, err = c.Generator(ctx); err != nil {
		return field.Vec{}, err
	}
	if s.Cyclic, err = c.IsCyclic(ctx); err != nil {
		return field.Vec{}, err
	}
	s.H = func() (*matrix.Matrix, error) { return c.ParityCheck(ctx) }
	err = s.Run(ctx, rec)
	if c.atLeast(s.Lower, bySearch); s.Word.Len() > 0 {
		c.atMost(s.Word.Weight(), bySearch)
	}
	if err != nil {
		return field.Vec{}, err
	}
	if s.Word.Weight() > s.Lower { // the dual's weights gave d, with no word
		c.exactly(s.Lower, bySearch)
		return field.Vec{}, nil
	}
	rec.Note("A codeword of weight {} is {}.", s.Lower, s.Word)
	return s.Word, nil
}

// closestPair returns the difference of two closest words of a listed code.
func (c *Code) closestPair(ctx context.Context, rec *report.Recorder) (field.Vec, error) {
	words, err := c.Codewords(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	var best field.Vec
	var pair [2]field.Vec
	difference := c.field.NewVec(c.n)
	for i, u := range words {
		if err := report.Tell(ctx, report.Progress{Task: "comparing codewords", Done: float64(i), Total: float64(len(words))}); err != nil {
			return best, err
		}
		for _, v := range words[:i] {
			copy(difference.Words(), u.Words())
			if difference.Sub(v); best.Len() == 0 || difference.Weight() < best.Weight() {
				best, pair = difference.Clone(), [2]field.Vec{v, u}
				c.atMost(best.Weight(), bySearch)
			}
		}
	}
	rec.Note("The code is not linear, so every pair is compared. The closest are {} and {}.", pair[0], pair[1])
	return best, nil
}

// boundsReached adds the known bounds to the error of an interrupted search.
func (c *Code) boundsReached(ctx context.Context, err error) error {
	if ctx.Err() == nil || !errors.Is(err, ctx.Err()) {
		return err
	}
	known, _ := c.KnownDistance(context.WithoutCancel(ctx)) // nothing is left to compute
	return report.Stopped(ctx.Err(), "the search had reached %d <= d <= %d", known.Lower, known.Upper)
}

// IsMDS reports whether the code meets Singleton's bound, with q^(n-d+1) words.
func (c *Code) IsMDS(ctx context.Context) (bool, error) {
	if c.k < 0 {
		return false, nil
	}
	if c.field.IsBinary() && 1 < c.k && c.k < c.n-1 {
		return false, nil // only the trivial binary codes are
	}
	return c.hasDistance(ctx, c.n-c.k+1)
}

// IsPerfect reports whether balls of one radius round the codewords fill the
// space with no overlap.
func (c *Code) IsPerfect(ctx context.Context) (bool, error) {
	if c.k == 0 {
		return true, nil
	}
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return false, err
	}
	share, rest := integer.Pow(c.field.Size(), c.n-max(c.k, 0)), new(big.Int)
	if c.k < 0 {
		share.QuoRem(share, c.Size(), rest)
	}
	// No ball of a smaller radius than the code corrects can be large enough.
	for lo, hi := (known.Lower-1)/2, (known.Upper-1)/2; lo <= hi && rest.Sign() == 0; {
		t := (lo + hi) / 2
		ball, err := bounds.Ball(ctx, c.field.Size(), c.n, t)
		if err != nil {
			return false, err
		}
		switch ball.Cmp(share) {
		case 0:
			return c.hasDistance(ctx, 2*t+1)
		case -1:
			lo = t + 1
		default:
			hi = t - 1
		}
	}
	return false, nil
}

// hasDistance reports whether d is at least the given distance.
func (c *Code) hasDistance(ctx context.Context, least int) (bool, error) {
	known, err := c.KnownDistance(ctx)
	if err != nil || known.Upper < least || known.Lower >= least {
		return known.Lower >= least, err
	}
	d, err := c.Distance(ctx, nil)
	return d >= least, err
}
