package analysis

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// BurstCapability returns the greatest b for which the code corrects every
// burst of length at most b. With wrap, a burst may run round the end of the word.
func BurstCapability(ctx context.Context, c *block.Code, wrap bool, rec *report.Recorder) (int, error) {
	rec.Heading("The burst capability")
	if wrap {
		rec.Note("A burst of length $b$ is an error within $b$ consecutive positions, which may wrap round the end of the word.")
	} else {
		rec.Note("A burst of length $b$ is an error within $b$ consecutive positions, with no wrapping round the end of the word.")
	}
	if !c.IsLinear() {
		return listedBurstCapability(ctx, c, wrap, rec)
	}
	if err := block.CheckListed("columns of H", c.N); err != nil {
		return 0, err
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return 0, err
	}
	isCyclic, err := cyclic.IsCyclic(ctx, c)
	if err != nil {
		return 0, err
	}
	bursts := weight.Bursts{Wrap: wrap, Cyclic: isCyclic}
	b, windows, err := bursts.Capability(ctx, h)
	if err == nil && rec != nil {
		err = explainBursts(ctx, h, bursts, b, windows, rec)
	}
	return b, err
}

func listedBurstCapability(ctx context.Context, c *block.Code, wrap bool, rec *report.Recorder) (int, error) {
	b, closest, err := weight.Bursts{Wrap: wrap}.CapabilityOfWords(ctx, c.Listed())
	if err != nil {
		return 0, err
	}
	rec.Note("Two codewords can be confused just if two bursts cover the positions where they differ, so every pair is compared.")
	if closest != nil {
		rec.Note("{} and {} differ at {}, which two bursts of length {} cover. No shorter ones do for any pair.", closest[0], closest[1], closest[0].Minus(closest[1]).Support(), b+1)
	}
	rec.Equation("b = {}", b)
	return b, nil
}

// explainBursts shows why b holds, and why b + 1 does not: by Reiger's bound, or else by the windows.
func explainBursts(ctx context.Context, h *matrix.Matrix, bursts weight.Bursts, b int, windows []int, rec *report.Recorder) error {
	if h.Rows() == h.Cols() {
		rec.Note("The code has only one word, so every error is corrected.")
		return nil
	}
	rec.Note("The code corrects all bursts of length at most $b$ just if their syndromes are distinct and not 0. That is so when the columns of $H$ in any two windows of $b$ positions are independent.")
	if h.Cols() <= block.MostShownLength {
		rec.Equation("H = {}", h)
	}
	rec.Note("Two windows hold $2b$ columns, and $H$ has rank $n - k = {}$, so $b <= {}$. That is Reiger's bound.", h.Rows(), h.Rows()/2)
	if windows != nil {
		if err := explainClash(ctx, h, bursts.Wrap, windows, b+1, rec); err != nil {
			return err
		}
	}
	switch {
	case b == 0 || explainSyndromes(h, bursts.Wrap, b, rec):
	case bursts.Cyclic:
		rec.Note("For $b = {}$, elimination finds the first window independent of each other one. The code is cyclic, so that covers every pair.", b)
	default:
		rec.Note("For $b = {}$, elimination finds every pair of windows independent.", b)
	}
	rec.Equation("b = {}", b)
	return nil
}

// window returns so many positions from start, or fewer if it meets the end and may not wrap.
func window(start, length, n int, wrap bool) (positions []int) {
	for i := start; i < start+length && (wrap || i < n); i++ {
		positions = append(positions, i%n)
	}
	return positions
}

// explainClash splits a codeword that lies in two windows into two bursts with one syndrome.
func explainClash(ctx context.Context, h *matrix.Matrix, wrap bool, windows []int, length int, rec *report.Recorder) error {
	f, n := h.Field(), h.Cols()
	inFirst := window(windows[0], length, n, wrap)
	positions := slices.Concat(inFirst, index.Without(window(windows[1], length, n, wrap), slices.Sorted(slices.Values(inFirst))))
	null, err := matrix.NullSpace(ctx, h.PickColumns(positions), nil)
	if err != nil {
		return err
	}
	first, second := f.NewVec(n), f.NewVec(n)
	for j, i := range positions {
		if j < len(inFirst) {
			first.Set(i, null.At(0, j))
		} else {
			second.Set(i, f.Neg(null.At(0, j)))
		}
	}
	if first.IsZero() || second.IsZero() {
		rec.Note("Length {} fails: the burst {} is a codeword, so its syndrome is 0.", length, first.Minus(second))
	} else {
		rec.Note("Length {} fails: the bursts {} and {} differ by a codeword, and both have the syndrome {}.", length, first, second, h.MulVec(first))
	}
	return nil
}

// mostShownBursts bounds a table of all the bursts that a code corrects.
const mostShownBursts = 64

// explainSyndromes tabulates the syndrome of each burst, a row to a position, and reports
// whether they were few enough. A burst starts with 1, as its multiples follow from that.
func explainSyndromes(h *matrix.Matrix, wrap bool, b int, rec *report.Recorder) bool {
	f, n := h.Field(), h.Cols()
	patterns := math.Round(math.Exp2(float64(b-1) * block.SymbolBits(f)))
	if n > block.MostShownLength || patterns*float64(n) > mostShownBursts {
		return false
	}
	shapes, header := make([]field.Vec, int(patterns)), []any{"from position"}
	for i := range shapes {
		shape := field.Concat(f.VecOf(field.One()), vec.Digits(f, i, b-1))
		shapes[i] = shape.Slice(0, shape.Last()+1)
		header = append(header, report.Prose("burst {}", shapes[i]))
	}
	if f.IsBinary() {
		rec.Note("For $b = {}$ the syndromes are all different, and none is 0:", b)
	} else {
		rec.Note("For $b = {}$ no syndrome below is 0 or a multiple of another. The other bursts are multiples of these:", b)
	}
	table := rec.Table(header...)
	for start := range n {
		row := make([]any, len(header))
		row[0] = start
		for i, shape := range shapes {
			if positions := window(start, shape.Len(), n, wrap); len(positions) == shape.Len() {
				row[1+i] = h.PickColumns(positions).MulVec(shape)
			}
		}
		table.Row(row...)
	}
	return true
}
