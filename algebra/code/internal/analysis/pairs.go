package analysis

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

// closestPair returns the difference of two closest words of a listed code. A shard
// compares only its own words with those before them, and the first two.
func closestPair(ctx context.Context, c *block.Code, shard parallel.Shard, rec *report.Recorder) (field.Vec, error) {
	words, err := c.Codewords(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	rec.Note("The code is not linear, so every pair is compared.")
	if rec != nil && len(words) <= mostPairedWords && c.N <= block.MostShownLength {
		explainPairs(words, rec)
	}
	var best field.Vec
	var pair [2]field.Vec
	least, nearestOf := c.N+1, weight.NearestEarlier(words)
	for i, u := range words {
		if i > 1 && !shard.Draws(uint64(i)) {
			continue
		}
		if err := report.Tell(ctx, report.Progress{Task: "comparing codewords", Done: float64(i), Total: float64(len(words))}); err != nil {
			return best, err
		}
		if j, distance := nearestOf(i); distance < least {
			best, pair, least = u.Minus(words[j]), [2]field.Vec{words[j], u}, distance
			c.Found(1, least, bySearch)
		}
	}
	rec.Note("The closest are {} and {}.", pair[0], pair[1])
	return best, nil
}

// mostPairedWords is the largest code whose working has a table of all its distances.
const mostPairedWords = 16

// explainPairs tabulates the distance of each word from those before it.
func explainPairs(words []field.Vec, rec *report.Recorder) {
	header := []any{report.Math("i"), report.Math("c_i")}
	for j := range words[1:] {
		header = append(header, report.Prose("to $c_{}$", j))
	}
	table := rec.Table(header...)
	for i, u := range words {
		row := make([]any, len(header))
		row[0], row[1] = i, u
		for j, v := range words[:i] {
			row[2+j] = u.Minus(v).Weight()
		}
		table.Row(row...)
	}
}
