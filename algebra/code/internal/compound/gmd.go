package compound

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Stages is the plain way to decode a concatenated or product code. It has no radius: it
// corrects far more than half the distance of random errors, but not every lesser pattern.
var Stages = block.Method{
	Name: "stages", Summary: "takes the nearest inner word in each block of a concatenated or product code, and then decodes the outer code once",
	Takes: block.Bounded, Partial: true,
	Prepare: func(_ context.Context, c *block.Code) (block.Decoder, error) {
		held, _ := c.Form.(form)
		if l, ok := held.construction.(layers); ok {
			return block.Lift(l.inStages), nil
		}
		return nil, report.Errorf("the stages method is for a concatenated or product code, and not for a %s", c)
	},
}

// A reading is what the inner decoder makes of the blocks.
type reading struct {
	rows field.Vec // their messages
	// costs are the 2e + s of each, and failed for one that did not decode.
	costs  []int
	failed int
}

// read decodes each block.
func (l layers) read(ctx context.Context, r received, decode func(context.Context, received) (guess, error), rec *report.Recorder) (reading, error) {
	n, k := l.inner.N, l.inner.K
	if err := block.CheckWorking(l.inner.Field, l.outer.N, n, rec); err != nil {
		return reading{}, err
	}
	found := reading{l.inner.Field.NewVec(l.outer.N * k), make([]int, l.outer.N), 2*n + 1}
	rec.Heading("Decode each block of {} in the {}", n, l.inner.Title())
	table := rec.Table("block", "received", "codeword", "message", report.Math("2e + s"))
	for i := range l.outer.N {
		piece := r.slice(i*n, (i+1)*n)
		g, err := decode(ctx, piece)
		if err = firstError(ctx, i, err); err != nil {
			return reading{}, err
		}
		if !g.ok {
			found.costs[i] = found.failed
			table.Row(i, piece.word, "fails", nil, nil)
			continue
		}
		found.rows.CopyAt(i*k, g.message, 0, k)
		if found.costs[i] = piece.cost(g.codeword); rec != nil {
			table.Row(i, piece.word, g.codeword, g.message, found.costs[i])
		}
	}
	return found, nil
}

// costlier returns the blocks that cost at least so much.
func (found reading) costlier(least int) (blocks []int) {
	for i, cost := range found.costs {
		if cost >= least {
			blocks = append(blocks, i)
		}
	}
	return blocks
}

// correctColumns decodes the outer words with some blocks erased. It returns the empty word if one fails.
func (l layers) correctColumns(ctx context.Context, rows field.Vec, erased []int, decode func(received) (guess, error)) (field.Vec, error) {
	rows, ok, err := l.mapColumns(rows, l.outer.N, func(column field.Vec) (field.Vec, bool, error) {
		g, err := decode(erase(column, erased))
		return g.codeword, g.ok, firstError(ctx, 0, err)
	})
	if !ok {
		return field.Vec{}, err
	}
	return l.encodeBlocks(ctx, rows)
}

// candidate is Forney's generalised minimum distance decoding. A block that decodes at a cost
// w has cost w if it is right, and at least 2·d_inner - w if it is wrong. So if the whole costs
// less than d_outer·d_inner, erasing the blocks from some cost upwards leaves 2e + s < d_outer.
func (l layers) candidate(ctx context.Context, r received, rec *report.Recorder) (field.Vec, error) {
	found, err := l.read(ctx, r, l.inner.decode, rec)
	if err != nil {
		return field.Vec{}, err
	}
	thresholds := slices.Compact(slices.Sorted(slices.Values(append(slices.Clone(found.costs), found.failed))))
	for _, threshold := range slices.Backward(thresholds) {
		erased := found.costlier(threshold)
		if len(erased) >= l.outer.distance {
			rec.Note("Erasing the blocks {} would be too many for the outer code.", erased)
			break
		}
		if len(erased) == 0 {
			rec.Heading("Decode the outer code with no block erased")
		} else {
			rec.Heading("Erase the least reliable blocks, {}, and decode the outer code", erased)
		}
		w, err := l.correctColumns(ctx, found.rows, erased, func(column received) (guess, error) { return l.outer.explain(ctx, "y", column, rec) })
		if err != nil || w.Len() > 0 && accept(r, w, l.outer.distance*l.inner.distance, rec) {
			return w, err
		}
	}
	return field.Vec{}, nil
}

// completeBits is the greatest [bitsToList] at which each block is taken to its nearest word.
const completeBits = 16

func (l layers) inStages(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	complete := bitsToList(l.inner.Code) <= completeBits
	found, err := l.read(ctx, received{r.Word, r.Erasures}, func(ctx context.Context, piece received) (guess, error) {
		// A block whose erasures leave it in doubt serves the outer code better as an erasure.
		return l.inner.decodeFreely(ctx, piece, complete && len(piece.erasures) == 0)
	}, rec)
	if err != nil {
		return block.Answer{}, err
	}
	rec.Heading("Decode the outer code, with any block that failed as an erasure")
	w, err := l.correctColumns(ctx, found.rows, found.costlier(found.failed), func(column received) (guess, error) {
		g, err := l.outer.decodeFreely(ctx, column, false)
		if g.ok {
			rec.Note("$y = {}$ decodes to ${}$.", column.word, g.codeword)
		}
		return g, err
	})
	if w.Len() == 0 {
		return block.Failure("the inner decoder leaves more wrong blocks than the outer one corrects"), err
	}
	return block.Answer{Codeword: w}, err
}
