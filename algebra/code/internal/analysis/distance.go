// Package analysis measures any code: its distance, weights, covering radius and bursts,
// and how it compares with another.
package analysis

import (
	"context"
	"errors"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

// Radius returns t, the number of errors that the code is sure to correct. It
// comes from the designed distance if there is one, and else from the true distance.
func Radius(ctx context.Context, c *block.Code) (int, error) {
	if c.Design.Distance > 0 {
		return (c.Design.Distance - 1) / 2, nil
	}
	if c.K == 0 {
		return c.N, nil
	}
	known, err := c.KnownDistance(ctx)
	if t := (known.Lower - 1) / 2; err != nil || t == (known.Upper-1)/2 {
		return t, err
	}
	d, err := Distance(ctx, c, nil)
	return (d - 1) / 2, err
}

// Distance returns the minimum distance, searching for it unless the code's
// structure settles it. If ctx ends first, the error says what bounds were
// reached, and KnownDistance keeps them.
func Distance(ctx context.Context, c *block.Code, rec *report.Recorder) (int, error) {
	d, _, err := findDistance(ctx, c, false, rec)
	return d, err
}

// Lightest returns a nonzero codeword of least weight of a linear code. For a
// nonlinear code it returns the difference of two closest words.
func Lightest(ctx context.Context, c *block.Code, rec *report.Recorder) (field.Vec, error) {
	if c.K == 0 {
		return field.Vec{}, report.Errorf("the code has only one word, so it has no lightest nonzero word")
	}
	_, word, err := findDistance(ctx, c, true, rec)
	return word, err
}

// findDistance returns d, and a word of that weight if one is wanted. A word or a working
// must not depend on earlier searches, so for those it starts from the construction.
func findDistance(ctx context.Context, c *block.Code, wantWord bool, rec *report.Recorder) (d int, word field.Vec, err error) {
	if !wantWord && rec == nil {
		if err := boundBySparseMultiples(ctx, c); err != nil {
			return 0, word, boundsReached(ctx, c, err)
		}
	}
	known, err := c.KnownDistance(ctx)
	start := known
	if err == nil && (wantWord || rec != nil) {
		start, err = c.BuiltDistance(ctx)
	}
	if err != nil {
		return 0, word, err
	}
	rec.Heading("The minimum distance")
	if start.Lower > 1 {
		rec.Note("$d >= {}$ by {}.", start.Lower, start.LowerReason)
	}
	rec.Note("$d <= {}$ by {}.", start.Upper, start.UpperReason)
	if start.Exact() && !wantWord && (rec == nil || c.K == 0 || c.N > block.MostShownLength) {
		rec.Equation("d = {}", start.Lower)
		return start.Lower, word, nil
	}
	s := weight.Search{Lower: start.Lower, IsExact: start.Exact(), WantWord: wantWord || rec != nil}
	if rec == nil {
		s.Proved = known.Lower
	}
	word, err = search(ctx, c, &s, rec)
	if err != nil {
		return 0, word, boundsReached(ctx, c, err)
	}
	if word.Len() > 0 {
		c.Found(word.Weight(), word.Weight(), bySearch)
	}
	if rec != nil && c.IsLinear() && c.N <= block.MostShownLength && c.K < c.N {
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

// boundBySparseMultiples settles a small distance of a long binary polynomial code, such as that of a CRC, with no matrix.
func boundBySparseMultiples(ctx context.Context, c *block.Code) error {
	const mostChecks, leastDimension = 64, 64
	p := cyclic.Of(c)
	if p == nil || !c.Field.IsBinary() || c.K < leastDimension || c.K == c.N || c.N-c.K > mostChecks || p.G.Coeff(0).IsZero() {
		return nil
	}
	for {
		known, err := c.KnownDistance(ctx)
		if err != nil || known.Exact() || known.Lower > weight.MostSparseTerms {
			return err
		}
		found, terms := false, known.Lower
		if decided := true; terms > 1 && (terms%2 == 0 || p.G.Coeffs().Weight()%2 == 1) { // x + 1 divides no polynomial of odd weight
			if found, decided, err = weight.HasSparseMultiple(ctx, p.G, c.N, terms); !decided {
				return err
			}
		}
		if found {
			c.Found(terms, terms, bySearch)
		} else {
			c.Found(terms+1, c.N, bySearch)
		}
	}
}

const bySearch = "a search of the codewords"

// search returns a lightest word, by the way that suits the code. If s does not want
// one, it may only settle the bounds.
func search(ctx context.Context, c *block.Code, s *weight.Search, rec *report.Recorder) (field.Vec, error) {
	if !c.IsLinear() {
		return closestPair(ctx, c, parallel.Shard{}, rec)
	}
	words, err := c.ShownWords(ctx, rec)
	switch {
	case err != nil:
		return field.Vec{}, err
	case words != nil:
		// The table is the proof. The search only picks the word that it would with no working.
		s.Proved = explainWeights(words, rec)
		word, err := search(ctx, c, s, nil)
		rec.Note("The least is {}, as in {}.", s.Proved, word)
		return word, err
	case c.Origin != nil && c.Origin.Lightest != nil:
		return c.Origin.Lightest(ctx, rec)
	}
	return searchDistance(ctx, c, s, rec)
}

// prepare gives a search its code, or returns a row of G that meets the lower bound. One often does, and then no matrix need be built.
func prepare(ctx context.Context, c *block.Code, s *weight.Search, rec *report.Recorder) (row field.Vec, err error) {
	for _, i := range []int{0, c.K - 1} {
		if row, err = c.Encode(ctx, vec.Unit(c.Field, c.K, i), nil); err != nil {
			return row, err
		}
		if row.Weight() == s.Lower {
			rec.Note("Row {} of $G$ has weight {}: {}.", i, s.Lower, row)
			return row, nil
		}
	}
	if s.G, err = c.Generator(ctx); err == nil {
		s.Cyclic, err = cyclic.IsCyclic(ctx, c)
	}
	s.H = func() (*matrix.Matrix, error) { return c.ParityCheck(ctx) }
	return field.Vec{}, err
}

// searchDistance narrows the bounds until they meet. It returns a word of
// that weight if it met one.
func searchDistance(ctx context.Context, c *block.Code, s *weight.Search, rec *report.Recorder) (field.Vec, error) {
	if row, err := prepare(ctx, c, s, rec); err != nil || row.Len() > 0 {
		return row, err
	}
	err := s.Run(ctx, rec)
	if c.Found(s.Lower, c.N, bySearch); s.Word.Len() > 0 {
		c.Found(1, s.Word.Weight(), bySearch)
	}
	if err != nil {
		return field.Vec{}, err
	}
	if s.Word.Weight() > s.Lower { // the dual's weights gave d, with no word
		c.Found(s.Lower, s.Lower, bySearch)
		return field.Vec{}, nil
	}
	rec.Note("A codeword of weight {} is {}.", s.Lower, s.Word)
	return s.Word, nil
}

// boundsReached adds the known bounds to the error of an interrupted search.
func boundsReached(ctx context.Context, c *block.Code, err error) error {
	if ctx.Err() == nil || !errors.Is(err, ctx.Err()) {
		return err
	}
	known, _ := c.KnownDistance(context.WithoutCancel(ctx)) // nothing is left to compute
	return report.Stopped(ctx.Err(), "the search had reached %d <= d <= %d", known.Lower, known.Upper)
}

// explainWeights lists the nonzero words of a linear code, and returns their least weight.
func explainWeights(words []field.Vec, rec *report.Recorder) int {
	rec.Note("The code is linear, so $d$ is the least weight of a nonzero codeword.")
	table, least := rec.Table("codeword", "weight"), words[0].Len()
	for _, w := range words {
		if !w.IsZero() {
			table.Row(w, w.Weight())
			least = min(least, w.Weight())
		}
	}
	return least
}
