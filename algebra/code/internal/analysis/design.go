package analysis

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// A Design is some sets of positions, all of one size, such that every T positions lie in Lambda of them.
type Design struct {
	T, Lambda int
	Blocks    [][]int
}

// mostPoints bounds the positions in all the blocks together.
const mostPoints = 1 << 24

// DesignOf returns the supports of the words of weight w, or for 0 of the lightest, with the largest t.
func DesignOf(ctx context.Context, c *block.Code, w int, rec *report.Recorder) (Design, error) {
	blocks, err := supportsOf(ctx, c, w)
	switch {
	case err != nil:
		return Design{}, err
	case len(blocks) == 0 && w == 0:
		return Design{}, report.Errorf("the code has no nonzero word")
	case len(blocks) == 0:
		return Design{}, report.Errorf("the code has no word of weight %d", w).Hint("weights(C) counts the words of each weight")
	}
	slices.SortFunc(blocks, slices.Compare)
	d := Design{Blocks: slices.CompactFunc(blocks, slices.Equal)}
	w, d.Lambda = len(blocks[0]), len(d.Blocks)
	count := big.NewInt(int64(len(d.Blocks)))
	rec.Heading("The design of the words of weight {}", w)
	rec.Note("They have {}, which are the blocks.", block.Counted(len(d.Blocks), "support"))
	if integer.Binomial(c.N, w).Cmp(count) == 0 {
		rec.Note("Those are all the sets of {}.", block.Counted(w, "position"))
		d.T, d.Lambda = w, 1
		return d, nil
	}
	rec.Note("In a $t$-design, every $t$ positions lie in $λ = {} C({}, t) / C({}, t)$ blocks.", count, w, c.N)
	table, counter := rec.Table(report.Math("t"), report.Math("λ"), "do they?"), blockCounter{n: c.N, blocks: d.Blocks}
	for t := 1; ; t++ {
		lambda := big.NewRat(int64(d.Lambda)*int64(w-t+1), int64(c.N-t+1))
		even := lambda.IsInt()
		if even {
			if even, err = counter.isEven(ctx, t, lambda.Num()); err != nil {
				return Design{}, err
			}
		}
		if !even {
			table.Row(t, lambda, "no")
			return d, nil
		}
		table.Row(t, lambda, "yes")
		d.T, d.Lambda = t, int(lambda.Num().Int64())
	}
}

func supportsOf(ctx context.Context, c *block.Code, w int) (supports [][]int, err error) {
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return nil, err
	}
	least, most := w, w
	if w == 0 {
		least, most = 1, c.N
	}
	var words []field.Vec
	switch {
	case !c.IsLinear():
		for _, word := range c.Listed() {
			if weight := word.Weight(); least <= weight && weight < most {
				words, most = []field.Vec{word}, weight
			} else if weight == most {
				words = append(words, word)
			}
		}
	case most < known.Lower:
	case known.Lower == c.N-c.K+1 && (least <= known.Lower || c.Field.Size().Cmp(big.NewInt(int64(c.N))) >= 0):
		// An MDS code has a word on any d positions, and if q >= n on any more.
		return allSubsets(c.N, max(least, known.Lower))
	default:
		if words, err = lightestBetween(ctx, c, least, most); err != nil {
			return nil, err
		}
	}
	for _, word := range words {
		supports = append(supports, word.Support())
	}
	return supports, nil
}

func lightestBetween(ctx context.Context, c *block.Code, least, most int) ([]field.Vec, error) {
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	lister, err := weight.NewLister(ctx, g)
	if err != nil {
		return nil, err
	}
	class, err := lister.Next(ctx, least, most, mostPoints)
	if class.TooMany {
		return nil, report.Errorf("the code has over %d words of weight %d, which are too many to hold", len(class.Words)-1, class.Weight)
	}
	return class.Words, err
}

func allSubsets(n, size int) (subsets [][]int, err error) {
	if float64(min(size, n-size)) > math.Log2(mostPoints) {
		return nil, report.Errorf("the blocks are all the sets of %d out of %d positions, which are too many to hold", size, n)
	}
	if err := limit.CheckBig("the number of blocks", integer.Binomial(n, size), mostPoints/max(size, 8)); err != nil {
		return nil, err
	}
	var grow func(subset []int, from int)
	grow = func(subset []int, from int) {
		if len(subset) == size {
			subsets = append(subsets, slices.Clone(subset))
			return
		}
		for j := from; j <= n-(size-len(subset)); j++ {
			grow(append(subset, j), j+1)
		}
	}
	grow(make([]int, 0, size), 0)
	return subsets, nil
}

// A blockCounter tests whether blocks cover the sets of t positions evenly.
type blockCounter struct {
	n        int
	blocks   [][]int
	meetings []int64 // how many ordered pairs of blocks meet in each number of positions
}

// isEven takes the cheaper of two ways, given the mean number of blocks on a set.
func (b *blockCounter) isEven(ctx context.Context, t int, mean *big.Int) (bool, error) {
	sets, count := integer.Binomial(b.n, t), float64(len(b.blocks))
	bySets, byPairs := math.Exp2(integer.Log2(sets)+integer.Log2(mean)), count*count/2*float64((b.n+63)/64)
	if b.meetings == nil && 4*bySets < byPairs && integer.Log2(sets) < math.Log2(limit.Bytes/4) {
		return b.countSets(ctx, t, int(sets.Int64()), int32(mean.Int64()))
	}
	if err := b.countMeetings(ctx); err != nil {
		return false, err
	}
	// The squares of the counts sum to Σ C(|B ∩ B'|, t), which is least just when the counts are equal.
	excess := new(big.Int).Mul(mean, mean)
	excess.Neg(excess.Mul(excess, sets))
	for size, pairs := range b.meetings {
		if pairs > 0 && size >= t {
			excess.Add(excess, new(big.Int).Mul(integer.Binomial(size, t), big.NewInt(pairs)))
		}
	}
	return excess.Sign() == 0, nil
}

// countSets counts the blocks on each set, whose number is Σ C(j_i, i) for its positions j_1 < ... < j_t.
func (b *blockCounter) countSets(ctx context.Context, t, sets int, mean int32) (bool, error) {
	binomials := [][]int{slices.Repeat([]int{1}, b.n)}
	for i := range t {
		row := make([]int, b.n)
		for j := 1; j < b.n; j++ {
			row[j] = row[j-1] + binomials[i][j-1]
		}
		binomials = append(binomials, row)
	}
	counts := make([]int32, sets)
	var visit func(positions []int, left, number int)
	visit = func(positions []int, left, number int) {
		if left == 0 {
			counts[number]++
			return
		}
		for i := left - 1; i < len(positions); i++ {
			visit(positions[:i], left-1, number+binomials[left][positions[i]])
		}
	}
	for i, positions := range b.blocks {
		if err := b.tell(ctx, i); err != nil {
			return false, err
		}
		visit(positions, t, 0)
	}
	return slices.Max(counts) == mean, nil
}

func (b *blockCounter) tell(ctx context.Context, done int) error {
	return report.Tell(ctx, report.Progress{Task: "counting blocks", Done: float64(done), Total: float64(len(b.blocks))})
}

func (b *blockCounter) countMeetings(ctx context.Context) error {
	if b.meetings != nil {
		return nil
	}
	stride := (b.n + 63) / 64
	sets := make([]uint64, stride*len(b.blocks))
	b.meetings = make([]int64, len(b.blocks[0])+1)
	for i, positions := range b.blocks {
		if err := b.tell(ctx, i); err != nil {
			return err
		}
		own := sets[i*stride:][:stride]
		for _, j := range positions {
			own[j/64] |= 1 << (j % 64)
		}
		b.meetings[len(positions)]++
		for other := range i {
			size := 0
			for j, word := range own {
				size += bits.OnesCount64(word & sets[other*stride+j])
			}
			b.meetings[size] += 2
		}
	}
	return nil
}
