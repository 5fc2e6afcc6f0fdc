// Package lexicode holds the greedy codes: each word, in dictionary order, is taken if it is
// far enough from those that were taken before it.
package lexicode

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// The search keeps a byte for each syndrome of a binary code, and for each word of any other.
const (
	mostChecks    = 27
	mostSpaceBits = 22
)

// Family is that of [New]. A recipe holds the field, n and d.
func Family() block.Family {
	return block.Family{
		Name: "lexicographic", Kind: "lexicode", Shape: block.Shape{Field: true, Numbers: 2},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return New(ctx, r.Field, r.Numbers[0], r.Numbers[1], nil)
		},
	}
}

// New returns the lexicode of length n and distance d. Symbols are in the order of their
// labels. The binary codes are linear, and others need not be.
func New(ctx context.Context, f *field.Field, n, d int, rec *report.Recorder) (*block.Code, error) {
	if err := block.CheckLength(f, n); err != nil {
		return nil, err
	}
	if d < 1 || d > n {
		return nil, report.Errorf("the distance of a code of length %d is from 1 to %d, not %d", n, n, d)
	}
	search := byWords
	if f.IsBinary() {
		search = byChecks
	}
	c, err := search(ctx, f, n, d)
	if err != nil {
		return nil, err
	}
	c.Exactly(d, "the greedy choice of its words")
	c.Join(Family(), block.Recipe{Field: f, Numbers: []int{n, d}})
	return c, explain(ctx, c, d, rec)
}

func explain(ctx context.Context, c *block.Code, d int, rec *report.Recorder) error {
	rec.Heading("The lexicode")
	rec.Note("Go through the words in dictionary order, and take each that is at distance at least {} from all those taken. That takes {} words.", d, c.Size())
	words, err := c.ShownWords(ctx, rec)
	if len(words) > 0 {
		table := rec.Table("taken")
		for _, w := range words {
			table.Row(w)
		}
	}
	return err
}

// byChecks uses Brualdi and Pless's theorem: from the last position backwards, each column
// of H is the least number that is not a sum of d - 2 or fewer columns so far.
func byChecks(ctx context.Context, f *field.Field, n, d int) (*block.Code, error) {
	if err := block.CheckListed("columns of H", n); err != nil {
		return nil, err
	}
	tooMany := report.Errorf("the lexicode has more than %d check bits, and the search keeps a table of at most 2^%[1]d syndromes", mostChecks)
	if d-1 > mostChecks {
		return nil, tooMany
	}
	fewest := []uint8{0} // for each syndrome, the fewest columns that sum to it
	columns, column, checks := make([]int, n), 0, 0
	for i := range n {
		if err := report.Tell(ctx, report.Progress{Task: "choosing the columns of H", Done: float64(i), Total: float64(n)}); err != nil {
			return nil, err
		}
		for column < len(fewest) && int(fewest[column]) < d-1 {
			column++
		}
		if columns[n-1-i] = column; column == len(fewest) {
			if checks++; checks > mostChecks {
				return nil, tooMany
			}
			fewest = slices.Concat(fewest, fewest)
			for s := column; s < len(fewest); s++ {
				fewest[s]++
			}
			continue
		}
		for s, count := range fewest {
			fewest[s] = min(count, fewest[s^column]+1)
		}
	}
	h, err := matrix.New(f, checks, n)
	if err != nil {
		return nil, err
	}
	for j, column := range columns {
		for i := range checks {
			h.Set(i, j, field.Label(uint64(column>>(checks-1-i)&1)))
		}
	}
	return linear.FromParityCheck(ctx, h)
}

// byWords keeps each word's distance from the code so far, as far as d.
func byWords(ctx context.Context, f *field.Field, n, d int) (*block.Code, error) {
	if float64(n)*block.SymbolBits(f) > mostSpaceBits {
		return nil, report.Errorf("a lexicode over %s is found by going through all the words of length %d, and the limit is 2^%d of them", f.Short(), n, mostSpaceBits)
	}
	q, _ := f.SmallSize()
	distances := slices.Repeat([]uint8{uint8(d)}, int(math.Round(math.Pow(float64(q), float64(n)))))
	var words []field.Vec
	for number := range distances {
		if int(distances[number]) < d {
			continue
		}
		if err := report.Tell(ctx, report.Progress{Task: "going through the words", Done: float64(number), Total: float64(len(distances))}); err != nil {
			return nil, err
		}
		words, distances[number] = append(words, vec.Digits(f, number, n).Reversed()), 0
		for queue := []int{number}; len(queue) > 0 && int(distances[queue[0]]) < d-1; queue = queue[1:] {
			if err := block.Poll(ctx, queue[0]); err != nil {
				return nil, err
			}
			queue = appendNearer(queue, distances, q)
		}
	}
	return linear.FromWords(ctx, words)
}

// appendNearer adds the neighbours of the queue's first word that it brings nearer to the code.
func appendNearer(queue []int, distances []uint8, q int) []int {
	from := queue[0]
	for place := 1; place < len(distances); place *= q {
		first := from - from/place%q*place
		for to := first; to < first+q*place; to += place {
			if distances[to] > distances[from]+1 {
				distances[to], queue = distances[from]+1, append(queue, to)
			}
		}
	}
	return queue
}
