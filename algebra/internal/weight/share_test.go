package weight

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
)

func sumOfShares(parts, n int, share func(parallel.Shard) []*big.Int) []*big.Int {
	total := ZeroCounts(n)
	for i := range parts {
		for w, count := range share(parallel.Shard{Index: i, Count: parts}) {
			total[w].Add(total[w], count)
		}
	}
	return total
}

// Each way to finish is forced from the first bounds, which are poor, so that the shards' own finds matter.
func TestSharesMatchBruteForce(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(2)
	for _, over := range []struct {
		f    *field.Field
		rows int
	}{{testField(2), 10}, {testField(3), 6}, {testField(2, 1, 1, 1), 5}, {testField(3, 1, 0, 1), 3}} {
		for range 40 {
			k, parts := 2+src.IntN(over.rows-1), 2+src.IntN(5)
			n := k + 1 + src.IntN(9)
			g := randomCode(over.f, k, n, src)
			want := bruteCounts(g)
			byWords := sumOfShares(parts, n, func(shard parallel.Shard) []*big.Int {
				counts, _, _ := DistributionShare(ctx, g, shard)
				return counts
			})
			bySets := sumOfShares(parts, n, func(shard parallel.Shard) []*big.Int {
				counts, _, _ := zeroSets(ctx, g, shard)
				return counts
			})
			if fmt.Sprint(byWords) != fmt.Sprint(want) || fmt.Sprint(bySets) != fmt.Sprint(want) {
				t.Fatalf("%d parts give %v and %v, want %v for\n%v", parts, byWords, bySets, want, g)
			}
			least := []int{n, n, n}
			for i := range parts {
				shard, s := parallel.Shard{Index: i, Count: parts}, newSearch(g)
				if err := s.begin(ctx, nil); err != nil {
					t.Fatal(err)
				}
				for way, rest := range []finish{s.finishByLevels(shard), s.finishByColumns(1), {run: func(own *Search, _ *Share) error { return own.fromZeros() }}} {
					own := *s
					if own.shard = shard; !s.isSettled() {
						if err := rest.run(&own, new(Share)); err != nil || !must(s.H()).MulVec(own.Word).IsZero() {
							t.Fatalf("way %d gives %v, %v for\n%v", way, own.Word, err, g)
						}
					}
					least[way] = min(least[way], own.Word.Weight())
				}
			}
			if d := Least(want); !slices.Equal(least, []int{d, d, d}) {
				t.Fatalf("%d parts give %v, want d = %d for\n%v", parts, least, d, g)
			}
		}
	}
}

func TestHeadsAreDealtEvenly(t *testing.T) {
	s := newSearch(randomCode(testField(2), 48, 96, random.Seeded(1)))
	if err := s.begin(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	const weight = 7
	for _, parts := range []int{2, 5, 16} {
		total := 0.0
		for i := range parts {
			s.shard = parallel.Shard{Index: i, Count: parts}
			l, messages := s.newLevel(s.sets[0].basis, weight), 0.0
			l.plan()
			l.newWalk(weight-l.tail, func(_ []uint64, lastRow int) bool {
				messages += choose(47-lastRow, l.tail)
				return true
			}).from(0, 0, math.MaxInt)
			if share := messages * float64(parts) / choose(48, weight); math.Abs(share-1) > 0.2 {
				t.Errorf("part %d of %d has %.2f times its share", i, parts, share)
			}
			total += messages
		}
		if math.Abs(total-choose(48, weight)) > 0.5 {
			t.Errorf("%d parts have %.0f messages in all", parts, total)
		}
	}
}

func TestSetsAreDealtEvenly(t *testing.T) {
	const n, k = 20, 10
	g := randomCode(testField(65537), k, n, random.Seeded(1))
	for _, parts := range []int{4, 16} {
		var shares []float64
		for i := range parts {
			deal, sets := zeroSetsDealer(g.Field(), n, k, parallel.Shard{Index: i, Count: parts}), int64(0)
			for j := range n {
				c := census{ctx: t.Context(), n: n, k: k, classes: map[class]int64{}, dealer: deal.within(j)}
				c.cutAt(Rows(g), j, 0)
				for _, count := range c.classes {
					sets += count
				}
			}
			shares = append(shares, float64(sets)*float64(parts)/setsUpTo(n, k))
		}
		if slices.Max(shares) > 1.2 || slices.Min(shares) < 0.8 {
			t.Errorf("the parts have %.2f times their shares", shares)
		}
	}
}

// orbitCode is spanned by the rotations of a random word, with fixed positions after its blocks.
func orbitCode(t *testing.T, f *field.Field, block, blocks, fixed int, src *random.Source) *matrix.Matrix {
	rows, from := []field.Vec{f.RandomVec(block*blocks+fixed, src)}, make([]int, block*blocks+fixed)
	for j := range from {
		if from[j] = j; j < block*blocks {
			from[j] = j - j%block + (j+1)%block
		}
	}
	for i := 1; i < block; i++ {
		rows = append(rows, rows[i-1].Pick(from))
	}
	return must(matrix.IndependentRows(t.Context(), matrix.FromRows(f, len(from), rows)))
}

// Shuffling the positions hides the rotation, so the same weights are then counted word by word.
func TestRotationsKeepTheWeights(t *testing.T) {
	src := random.Seeded(3)
	for _, c := range []struct {
		f                    *field.Field
		block, blocks, fixed int
	}{
		{testField(2), 21, 7, 0}, {testField(2), 24, 2, 1}, {testField(3), 13, 5, 1}, {testField(3), 15, 2, 0},
		{testField(2, 1, 1, 1), 13, 2, 0}, {testField(5), 11, 2, 1}, {testField(7), 9, 2, 0},
	} {
		g := orbitCode(t, c.f, c.block, c.blocks, c.fixed, src)
		got := sumOfShares(3, g.Cols(), func(shard parallel.Shard) []*big.Int {
			counts, _, _ := DistributionShare(t.Context(), g, shard)
			return counts
		})
		if _, layers, _ := stratify(t.Context(), g); len(layers) == g.Rows() {
			t.Errorf("no use is made of the blocks of %d over %v", c.block, g.Field())
		}
		if want := must(Distribution(t.Context(), g.PickColumns(src.Perm(g.Cols())))); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("got %v, want %v for\n%v", got, want, g)
		}
	}
}
