package listdecode

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// A codeword at distance w from a word of an MDS code comes within the radius of the ordinary decoder once
// 2w - (n-k) of its errors are erased. Split the positions into so few groups that one must hold
// that many of the w errors: then only sets of positions within a group need be tried.

// guessShape returns how many errors must be erased to find codewords at the given distance, and the number of groups.
func guessShape(n, k, distance int) (erased, groups int) {
	erased = max(0, 2*distance-(n-k))
	if erased < 2 {
		return erased, 1
	}
	return erased, (distance - 1) / (erased - 1)
}

// guessTrials bounds the number of ordinary decodings that find every codeword within radius.
func guessTrials(n, k, radius int) (trials float64) {
	for distance := (n - k) / 2; distance <= radius && trials <= maxListWork; distance++ {
		erased, groups := guessShape(n, k, distance)
		trials += float64(groups) * search.BinomialFloat((n+groups-1)/groups, erased)
	}
	return trials
}

// guessWork estimates the cost of one ordinary decoding, in vectorised multiplications: 2n(n - k) for
// the syndromes and the roots, and (n - k)² scalar ones for the locator.
func guessWork(n, k int) float64 {
	const scalarCost, fixedCost = 32, 1 << 14
	return float64(n-k)*float64(2*n+scalarCost*(n-k)) + fixedCost
}

// guess finds every codeword within radius by erasing each small set of positions in turn.
func (d listDecoder) guess(ctx context.Context, radius int, r block.Request, rec *report.Recorder) ([]field.Vec, error) {
	c, known := d.code, index.Complement(r.Erasures, d.code.N)
	rec.Heading("Guess some errors")
	rec.Note("For this radius it is quicker than interpolation to erase a few positions in every way that could matter, and decode as usual.")
	table := rec.Table("for distance", "positions erased", "trials")
	progress := report.Progress{Task: "list decoding", Total: guessTrials(len(known), c.K, radius)}
	var found []field.Vec
	try := func(erasures []int) error {
		trial := block.Request{Word: r.Word, Options: block.Options{Method: &alternant.Berlekamp, Erasures: erasures}}
		if err := c.Normalise(&trial); err != nil {
			return err
		}
		result, err := c.Correct(ctx, trial, nil)
		if err != nil {
			return err
		}
		if result.OK && r.ErrorPattern(result.Codeword).Weight() <= radius && !slices.ContainsFunc(found, result.Codeword.Equal) {
			if found = append(found, result.Codeword); len(found) > maxListLength {
				return errLongList(radius)
			}
		}
		progress.Done++
		return report.Tell(ctx, progress)
	}
	for distance := (len(known) - c.K) / 2; distance <= radius; distance++ {
		erased, groups := guessShape(len(known), c.K, distance)
		before := progress.Done
		for group := range groups {
			members := known[group*len(known)/groups : (group+1)*len(known)/groups]
			if err := eachSubset(members, erased, slices.Clone(r.Erasures), try); err != nil {
				return nil, err
			}
		}
		table.Row(distance, erased, int(progress.Done-before))
	}
	return found, nil
}

// eachSubset calls visit with chosen followed by each set of size members.
func eachSubset(members []int, size int, chosen []int, visit func([]int) error) error {
	if size == 0 {
		return visit(chosen)
	}
	for i := 0; i+size <= len(members); i++ {
		if err := eachSubset(members[i+1:], size-1, append(chosen, members[i]), visit); err != nil {
			return err
		}
	}
	return nil
}
