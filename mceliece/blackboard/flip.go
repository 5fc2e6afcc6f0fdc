package blackboard

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Flipped is the outcome of bit flipping. Failure is an ordinary result.
type Flipped struct {
	OK             bool
	Reason         string    // why it failed
	Message, Error field.Vec // if OK
	Iterations     int
	SyndromeWeight int // of the word as it came
}

// A flipper keeps the syndrome of a word, and the counter of each bit: how many of its checks fail.
type flipper struct {
	r        int
	blocks   [2][]int // the ones of h0 and h1: bit j of a block is in the checks j + p mod r
	failing  []bool
	weight   int
	counters []int32
}

// flipper starts from the zero syndrome.
func (key *MDPC) flipper() *flipper {
	return &flipper{r: key.R, blocks: [2][]int{key.H0.Support(), key.H1.Support()}, failing: make([]bool, key.R), counters: make([]int32, 2*key.R)}
}

// toggle changes whether a check fails.
func (f *flipper) toggle(check int) {
	change := int32(1)
	if f.failing[check] = !f.failing[check]; !f.failing[check] {
		change = -1
	}
	f.weight += int(change)
	for b, ones := range f.blocks {
		counters := f.counters[b*f.r:][:f.r]
		for _, p := range ones {
			j := check - p
			counters[j+f.r&(j>>63)] += change
		}
	}
}

func (f *flipper) flip(position int) {
	j := position % f.r
	for _, p := range f.blocks[position/f.r] {
		f.toggle((j + p) % f.r)
	}
}

// reaching appends the positions whose counters are at least the threshold.
func (f *flipper) reaching(threshold int, positions []int) []int {
	for j, counter := range f.counters {
		if int(counter) >= threshold {
			positions = append(positions, j)
		}
	}
	return positions
}

// highest writes the greatest few counters, each with the number of bits that have it.
func (f *flipper) highest(d int) string {
	const shown = 4
	bits := make([]int, d+1)
	for _, counter := range f.counters {
		bits[counter]++
	}
	var parts []string
	for counter := d; counter >= 0 && len(parts) < shown; counter-- {
		if bits[counter] > 0 {
			parts = append(parts, fmt.Sprintf("%d (%d)", counter, bits[counter]))
		}
	}
	return strings.Join(parts, ", ")
}

// Decode flips bits of c until every secret check holds. It does not bound the error's weight by T. The key is secret.
func (key *MDPC) Decode(ctx context.Context, c field.Vec, rec *report.Recorder) (result Flipped, err error) {
	r := key.R
	if err := checkWord("the ciphertext", c, "n", 2*r); err != nil {
		return result, err
	}
	syndrome := plus(times(c.Slice(0, r), key.H0), times(c.Slice(r, 2*r), key.H1))
	f := key.flipper()
	if err := untilStopped(ctx, syndrome.Support(), f.toggle); err != nil {
		return result, err
	}
	result.SyndromeWeight = f.weight
	table := key.explainStart(syndrome, rec)
	e, rounds := field.Binary().NewVec(2*r), cmp.Or(key.Iterations, max(100, 2*key.T))
	for chosen := []int(nil); f.weight > 0 && result.Iterations < rounds && result.Reason == ""; {
		threshold := key.Threshold
		if threshold == 0 { // flipping a bit that fails under half its checks would make things worse
			threshold = max(int(slices.Max(f.counters)), key.D/2+1)
		}
		chosen = f.reaching(threshold, chosen[:0])
		if result.Iterations++; table != nil {
			table.Row(result.Iterations, f.weight, f.highest(key.D), threshold, listed(chosen))
		}
		if len(chosen) == 0 {
			result.Reason = fmt.Sprintf("%d checks still fail, and no counter reaches the threshold %d", f.weight, threshold)
		}
		err := untilStopped(ctx, chosen, func(j int) {
			f.flip(j)
			e.Words()[j/64] ^= 1 << (j % 64)
		})
		if err != nil {
			return result, err
		}
	}
	if f.weight > 0 {
		result.Reason = cmp.Or(result.Reason, fmt.Sprintf("%d checks still fail after round %d, the last", f.weight, rounds))
		rec.Note("Decoding fails: {}.", result.Reason)
		return result, nil
	}
	result.OK, result.Error, result.Message = true, e, plus(c, e).Slice(r, 2*r)
	if rec != nil {
		rec.Heading("Every check holds")
		showSparse(rec, "e", e)
		rec.Note("The message is the second half of $c + e$.")
		showDense(rec, "m", result.Message)
	}
	return result, nil
}

// untilStopped visits the positions, unless the context ends first.
func untilStopped(ctx context.Context, positions []int, visit func(int)) error {
	for some := range slices.Chunk(positions, 64) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, j := range some {
			visit(j)
		}
	}
	return nil
}

func listed(positions []int) any {
	const most = 8
	if len(positions) > most {
		return fmt.Sprintf("%d bits", len(positions))
	}
	return slices.Clone(positions)
}

// explainStart returns the table of the rounds, if there are any to record.
func (key *MDPC) explainStart(syndrome field.Vec, rec *report.Recorder) *report.Table {
	if rec == nil {
		return nil
	}
	rec.Heading("The syndrome under the secret checks")
	rec.Note("The codeword gives 0, so this is $e_0 h_0 + e_1 h_1$: each error upsets {} checks.", key.D)
	showDense(rec, "c_0 h_0 + c_1 h_1", syndrome)
	if syndrome.IsZero() {
		return nil
	}
	rec.Heading("Flip bits")
	rec.Note("A bit's counter is how many of its {} checks fail. Each round flips the bits whose counters reach the threshold.", key.D)
	if key.Threshold == 0 {
		rec.Note("The threshold is the greatest counter, but at least {}.", key.D/2+1)
	}
	return rec.Table("round", "failing checks", "greatest counters (bits)", "threshold", "flipped")
}
