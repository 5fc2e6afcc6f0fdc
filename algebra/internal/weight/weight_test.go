package weight

import (
	"context"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// testField is GF(p), or its extension by a monic modulus.
func testField(p int64, modulus ...uint64) *field.Field {
	f := must(field.Prime(context.Background(), big.NewInt(p)))
	if modulus == nil {
		return f
	}
	coeffs := f.NewVec(len(modulus))
	for i, c := range modulus {
		coeffs.Set(i, field.Label(c))
	}
	return field.Extend(f, coeffs)
}

func randomCode(f *field.Field, k, n int, src *random.Source) *matrix.Matrix {
	for {
		if g := must(matrix.Random(context.Background(), f, k, n, src)); must(matrix.Rank(context.Background(), g)) == k {
			return g
		}
	}
}

func bruteCounts(g *matrix.Matrix) []*big.Int {
	counts := ZeroCounts(g.Cols())
	q, _ := g.Field().SmallSize()
	var visit func(row int, sum field.Vec)
	visit = func(row int, sum field.Vec) {
		if row == g.Rows() {
			counts[sum.Weight()].Add(counts[sum.Weight()], big.NewInt(1))
			return
		}
		for c := range q {
			next := sum.Clone()
			next.AddMul(field.Label(uint64(c)), g.Row(row))
			visit(row+1, next)
		}
	}
	visit(0, g.Field().NewVec(g.Cols()))
	return counts
}

func newSearch(g *matrix.Matrix) *Search {
	h := func() (*matrix.Matrix, error) { return matrix.NullSpace(context.Background(), g, nil) }
	return &Search{G: g, H: h, WantWord: true}
}

func checkSearch(t *testing.T, s *Search, d int) {
	t.Helper()
	if err := s.Run(t.Context(), nil); err != nil || s.Lower != d || s.Word.Weight() != d || !must(s.H()).MulVec(s.Word).IsZero() {
		t.Fatalf("got %d, %v, %v for d = %d of\n%v", s.Lower, s.Word, err, d, s.G)
	}
}

func TestEveryMethodMatchesBruteForce(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(1)
	for f, mostRows := range map[*field.Field]int{
		testField(2): 9, testField(3): 6, testField(2, 1, 1, 1): 5, testField(5): 4, testField(3, 1, 0, 1): 3, testField(17): 3,
	} {
		for range 40 {
			k := 1 + src.IntN(mostRows)
			n := k + src.IntN(8)
			g := randomCode(f, k, n, src)
			want := bruteCounts(g)
			bySets, lightest, _ := zeroSets(ctx, g, parallel.Shard{})
			dual := must(Distribution(ctx, must(matrix.NullSpace(ctx, g, nil))))
			for _, got := range [][]*big.Int{must(Distribution(ctx, g)), bySets, must(MacWilliams(ctx, f.Size(), n-k, dual, n))} {
				if fmt.Sprint(got) != fmt.Sprint(want) {
					t.Fatalf("got %v, want %v for\n%v", got, want, g)
				}
			}
			d := Least(want)
			if lightest.Weight() != d || d == n-k+1 && fmt.Sprint(must(MDS(ctx, f.Size(), n, k))) != fmt.Sprint(want) {
				t.Fatalf("the lightest word or the MDS formula is wrong for\n%v", g)
			}
			checkSearch(t, newSearch(g), d)
			long := randomCode(f, k, 70+src.IntN(70), src)
			want = bruteCounts(long)
			if checkSearch(t, newSearch(long), Least(want)); fmt.Sprint(must(Distribution(ctx, long))) != fmt.Sprint(want) {
				t.Fatalf("wrong weights for\n%v", long)
			}
		}
	}
}

// A search that could stop at a lucky sample would hide a level that misses words.
func TestLevelsMissNothing(t *testing.T) {
	src, filed := random.Seeded(2), 0
	for _, c := range []struct {
		f            *field.Field
		k, n, weight int
	}{{testField(2), 22, 50, 5}, {testField(2), 20, 100, 4}, {testField(3), 14, 28, 4}, {testField(2, 1, 1, 1), 12, 24, 4}, {testField(7), 9, 16, 3}} {
		for range 8 {
			s := &Search{G: randomCode(c.f, c.k, c.n, src), ctx: t.Context()}
			b, _, _ := s.basisOn(src.Perm(c.n))
			plain := &level{basis: b, weight: c.weight, sought: c.n, earliest: make([]int, c.weight)}
			want, _, _ := plain.search(t.Context(), report.Progress{})
			for tail := range c.weight {
				l := &level{basis: b, weight: c.weight, sought: want.Weight(), earliest: plain.earliest, tail: tail}
				l.blocks = l.split(l.sought - l.weight + 1)
				filed += len(l.blocks)
				if got, found, _ := l.search(t.Context(), report.Progress{}); !found || got.Weight() != want.Weight() {
					t.Fatalf("%v, tail %d: got %v, want %v", c.f, tail, got, want)
				}
			}
		}
	}
	if filed == 0 {
		t.Error("no level used blocks")
	}
}

func TestLargerCodesMatchTheirDistributions(t *testing.T) {
	src := random.Seeded(3)
	for _, c := range []struct {
		f    *field.Field
		k, n int
	}{
		{testField(2), 22, 47}, {testField(2), 20, 90}, {testField(3), 13, 30}, {testField(5), 9, 20},
		{testField(257), 5, 11}, {testField(65537), 3, 14}, {testField(101), 9, 13},
	} {
		for range 3 {
			g := randomCode(c.f, c.k, c.n, src)
			checkSearch(t, newSearch(g), Least(must(Distribution(t.Context(), g))))
		}
	}
}

func TestHighRateCodes(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(4)
	for _, c := range []struct {
		f         *field.Field
		checks, n int
	}{{testField(2), 20, 150}, {testField(61), 4, 40}, {testField(1009), 4, 30}, {testField(65537), 4, 30}} {
		h := randomCode(c.f, c.checks, c.n, src)
		counts := must(MacWilliams(ctx, c.f.Size(), c.checks, must(Distribution(ctx, h)), c.n))
		checkSearch(t, newSearch(must(matrix.NullSpace(ctx, h, nil))), Least(counts))
	}
}

// quadraticResidueCode is spanned by the shifts of the residues' or non-residues' indicator.
func quadraticResidueCode(n int) *matrix.Matrix {
	for _, constant := range []uint64{0, 1} {
		word := field.Binary().NewVec(n)
		for i := 1; i < n; i++ {
			word.Set(i*i%n, field.One())
		}
		word.Set(0, field.Label(constant))
		reduced, pivots, _ := matrix.RREF(context.Background(), must(matrix.Circulant(word, n)), nil)
		if len(pivots) == (n+1)/2 {
			return reduced.Slice(0, len(pivots), 0, n)
		}
	}
	panic("no such code")
}

// The distances are from the published tables of binary quadratic-residue codes.
func TestQuadraticResidueCodes(t *testing.T) {
	for n, d := range map[int]int{7: 3, 17: 5, 23: 7, 31: 7, 41: 9, 47: 11, 71: 11, 73: 13, 79: 15, 89: 17} {
		s := newSearch(quadraticResidueCode(n))
		s.Cyclic = true
		checkSearch(t, s, d)
	}
}

func TestLightestWordIsTheSameOnAnyCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	g := randomCode(testField(2), 40, 80, random.Seeded(5))
	var words []string
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		s := newSearch(g)
		if err := s.Run(t.Context(), nil); err != nil {
			t.Fatal(err)
		}
		words = append(words, s.Word.String())
	}
	if words[0] != words[1] {
		t.Errorf("got %v", words)
	}
}

func BenchmarkQuadraticResidue103(b *testing.B) {
	for b.Loop() {
		s := newSearch(quadraticResidueCode(103))
		s.Cyclic = true
		must(0, s.Run(b.Context(), nil))
	}
}

func BenchmarkRandom120(b *testing.B) {
	for src := random.Seeded(1); b.Loop(); {
		must(0, newSearch(randomCode(testField(2), 60, 120, src)).Run(b.Context(), nil))
	}
}

func BenchmarkDistribution30(b *testing.B) {
	for g := randomCode(testField(2), 30, 63, random.Seeded(1)); b.Loop(); {
		must(Distribution(b.Context(), g))
	}
}

func TestTallyMatchesPortable(t *testing.T) {
	src, f := random.Seeded(6), field.Binary()
	for _, n := range []int{1, 63, 64, 65, 128, 130, 256, 257} {
		for words := range 13 {
			k, table := newPacking(f, n), make([]uint64, words%2)
			for range words {
				table = k.pack(table, f.RandomVec(n, src))
			}
			word, got, want := k.pack(nil, f.RandomVec(n, src)), make(histogram, n+1), make(histogram, n+1)
			k.tally(got, table[words%2:], word)
			if k.tallyPortable(want, table[words%2:], word); !slices.Equal(got, want) {
				t.Fatalf("%d words of %d bits: got %v, want %v", words, n, got, want)
			}
		}
	}
}
