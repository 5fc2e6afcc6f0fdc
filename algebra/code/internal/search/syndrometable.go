package search

import (
	"cmp"
	"context"
	"math"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// maxListedWords bounds the words in a syndrome table or standard array that is written out.
const maxListedWords = 1 << 20

// Coset is one row of a syndrome table.
type Coset struct {
	Syndrome field.Vec
	// Leaders are the lightest words with that syndrome. More than one is a tie, and at most 256 are listed.
	Leaders []field.Vec
}

// SyndromeTable returns every coset of a linear code. Leaders come in order of
// weight, and then of the position and value of each error in turn.
func SyndromeTable(ctx context.Context, c *block.Code) ([]Coset, error) {
	if err := checkListing(c, "syndrome table", c.N-c.K); err != nil {
		return nil, err
	}
	t, err := newCosetTable(ctx, c)
	if err != nil {
		return nil, err
	}
	leaders, counts, err := t.allLeaders(ctx, func(words int) error { return c.CheckWordList("the syndrome table, with its ties,", words) })
	if err != nil {
		return nil, err
	}
	f, checks := c.Field, c.N-c.K
	syndromes, words := make([]uint64, len(t.order)*f.Words(checks)), make([]uint64, len(leaders)*f.Words(c.N))
	cosets, lists, places := make([]Coset, len(t.order)), make([]field.Vec, len(leaders)), make([]int32, len(t.order))
	for i, number := range t.order {
		syndrome, count := f.View(syndromes[i*f.Words(checks):][:f.Words(checks):f.Words(checks)], checks), counts[number]
		for j, rest := 0, number; rest > 0; j, rest = j+1, rest/t.q {
			syndrome.Set(j, field.Label(uint64(rest%t.q)))
		}
		cosets[i], lists, places[number] = Coset{syndrome, lists[:0:count]}, lists[count:], int32(i)
	}
	for i, l := range leaders {
		word := f.View(words[i*f.Words(c.N):][:f.Words(c.N):f.Words(c.N)], c.N)
		if i > 0 {
			copy(word.Words(), words[int(l.rest)*f.Words(c.N):])
			word.Set(t.single(l.last))
		}
		coset := &cosets[places[l.syndrome]]
		coset.Leaders = append(coset.Leaders, word)
	}
	return cosets, ctx.Err()
}

// A leader is an earlier one in a list, and one more error.
type leader struct{ syndrome, rest, last uint32 }

// allLeaders lists in order the first [block.MaxTies] leaders of every coset, and counts those of each syndrome.
// Without its last error, one of them is another. fits may refuse their number.
func (t *cosetTable) allLeaders(ctx context.Context, fits func(words int) error) (leaders []leader, counts []uint16, err error) {
	const pollLeaders = 1 << 8
	leaders, counts = make([]leader, 1, 2*len(t.order)), make([]uint16, len(t.order))
	counts[0] = 1
	heaviest := t.weight[t.order[len(t.order)-1]]
	for i := 0; t.weight[leaders[i].syndrome] < heaviest; i++ {
		if i%pollLeaders == 0 {
			progress := report.Progress{Task: "listing coset leaders", Done: float64(i), Total: float64(len(leaders))}
			if err := cmp.Or(fits(len(leaders)), report.Tell(ctx, progress)); err != nil {
				return nil, nil, err
			}
		}
		first := uint32(0)
		if i > 0 {
			first = t.after(leaders[i].last)
		}
		from, weight := t.Spread(leaders[i].syndrome), t.weight[leaders[i].syndrome]
		for j, step := range t.steps[first:] {
			if to := t.Sum(from, step); t.weight[to] > weight && counts[to] < block.MaxTies {
				leaders = append(leaders, leader{to, uint32(i), first + uint32(j)})
				counts[to]++
			}
		}
	}
	return leaders, counts, fits(len(leaders))
}

// StandardArray returns every word of the space, a coset to a row. The first row is the codewords,
// the first column is the leaders of [SyndromeTable], and each entry is the sum of those two.
func StandardArray(ctx context.Context, c *block.Code) ([][]field.Vec, error) {
	if err := checkListing(c, "standard array", c.N); err != nil {
		return nil, err
	}
	cosets, err := SyndromeTable(ctx, c)
	if err != nil {
		return nil, err
	}
	codewords, err := c.Codewords(ctx)
	if err != nil {
		return nil, err
	}
	array := make([][]field.Vec, len(cosets))
	for i, coset := range cosets {
		array[i] = make([]field.Vec, len(codewords))
		for j, codeword := range codewords {
			// A code made from a list need not have 0 first.
			array[i][j] = codeword.Minus(codewords[0])
			array[i][j].Add(coset.Leaders[0])
		}
	}
	return array, nil
}

// checkListing refuses a table of q^power words if that is too many.
func checkListing(c *block.Code, what string, power int) error {
	if err := c.NeedLinear(what); err != nil {
		return err
	}
	words := math.Round(math.Exp2(float64(power) * block.SymbolBits(c.Field)))
	if words > maxListedWords {
		return report.Errorf("the %s would list %s words, and the limit is %d", what, c.PowerText(power), maxListedWords)
	}
	return c.CheckWordList("the "+what, int(words))
}
