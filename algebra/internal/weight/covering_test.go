package weight

import (
	"fmt"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

// slowFarthest is a breadth-first search by the field's own arithmetic.
func slowFarthest(starts, moves []field.Vec) (radius int) {
	q, _ := moves[0].Field().SmallSize()
	seen, frontier := map[uint64]bool{}, starts
	for _, start := range starts {
		seen[start.Label().Uint64()] = true
	}
	for radius = -1; len(frontier) > 0; radius++ {
		var next []field.Vec
		for _, from := range frontier {
			for _, move := range moves {
				for c := 1; c < q; c++ {
					to := from.Clone()
					to.AddMul(field.Label(uint64(c)), move)
					if label := to.Label().Uint64(); !seen[label] {
						seen[label], next = true, append(next, to)
					}
				}
			}
		}
		frontier = next
	}
	return radius
}

func TestFarthestMatchesAPlainSearch(t *testing.T) {
	src := random.Seeded(1)
	for _, c := range []struct {
		f       *field.Field
		longest int
	}{
		{testField(2), 10}, {testField(3), 7}, {testField(2, 1, 1, 1), 5}, {testField(5), 4}, {testField(7), 3},
		{testField(3, 1, 0, 1), 3}, {testField(11), 3}, {testField(23), 2}, {testField(131), 1},
	} {
		for length := 1; length <= c.longest; length++ {
			for extra := range 3 {
				moves := Rows(randomCode(c.f, length, length+extra*extra, src).Transpose())
				starts := []field.Vec{c.f.RandomVec(length, src), c.f.RandomVec(length, src)}[extra%2:]
				if length%2 == extra%2 || extra == 1 && length > 2 {
					starts = []field.Vec{c.f.NewVec(length)}
				}
				if got, want := must(Farthest(t.Context(), c.f, length, starts, moves)), slowFarthest(starts, moves); got != want {
					t.Errorf("got %d, want %d over %v from %v by %v", got, want, c.f, starts, moves)
				}
			}
		}
	}
}

func TestCellsAddAsWordsDo(t *testing.T) {
	src := random.Seeded(1)
	for f, length := range map[*field.Field]int{testField(2): 29, testField(3): 18, testField(5): 12, testField(17): 7, testField(37): 5, testField(23167): 2} {
		s := newSpace(f, length)
		for range 200 {
			u, v := f.RandomVec(length, src), f.RandomVec(length, src)
			a, b := uint32(u.Label().Uint64()), uint32(v.Label().Uint64())
			u.Add(v)
			want := uint32(u.Label().Uint64())
			cell := s.Sum(s.Spread(a/s.cell), s.Spread(b/s.cell)<<withinBits>>withinBits)
			if cell != want/s.cell || s.turns[b%s.cell].turn(1<<(a%s.cell)) != 1<<(want%s.cell) {
				t.Fatalf("%d + %d over %v is not %d", a, b, f, want)
			}
		}
	}
}

func TestSymbolKernelMatchesItsTwin(t *testing.T) {
	src := random.Seeded(1)
	for _, f := range []*field.Field{testField(2), testField(3), testField(2, 1, 1, 1), testField(3, 1, 0, 1), testField(65521)} {
		for _, n := range []int{1, 21, 64, 300} {
			k := newPacking(f, n)
			word := k.pack(nil, f.RandomVec(n, src))
			table := slices.Clone(word)
			for range 8 {
				table = k.pack(table, f.RandomVec(n, src))
			}
			got, want := make(histogram, n+1), make(histogram, n+1)
			k.tally(got, table, word)
			if k.tallyPortable(want, table, word); !slices.Equal(got, want) {
				t.Errorf("the tallies differ at length %d over %v", n, f)
			}
		}
	}
}

func BenchmarkOverSmallFields(b *testing.B) {
	for _, c := range []struct {
		f            *field.Field
		n, k, checks int
	}{{testField(2), 50, 24, 24}, {testField(3), 30, 15, 14}, {testField(2, 1, 1, 1), 24, 12, 11}, {testField(5), 20, 10, 9}, {testField(3, 1, 0, 1), 16, 8, 7}, {testField(2, 1, 1, 0, 0, 1), 20, 6, 5}, {testField(127), 20, 4, 3}} {
		g, h := randomCode(c.f, c.k, 2*c.n, random.Seeded(1)), randomCode(c.f, c.checks, c.n, random.Seeded(1))
		b.Run(fmt.Sprint("weights/", c.f.Size()), func(b *testing.B) {
			for b.Loop() {
				must(Distribution(b.Context(), g))
			}
		})
		b.Run(fmt.Sprint("covering/", c.f.Size()), func(b *testing.B) {
			for b.Loop() {
				must(Farthest(b.Context(), c.f, c.checks, []field.Vec{c.f.NewVec(c.checks)}, Rows(h.Transpose())))
			}
		})
	}
}
