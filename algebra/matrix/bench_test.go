package matrix

import (
	"context"
	"fmt"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

func BenchmarkSquare(b *testing.B) {
	three := prime("3")
	for _, s := range []sample{
		{field.Binary(), 64}, {field.Binary(), 200}, {field.Binary(), 3496}, {field.Binary(), 4096}, {field.Binary(), 16384},
		{binaryField(8, 4, 3, 2, 0), 1000}, {binaryField(12, 6, 4, 1, 0), 1000}, {binaryField(32, 7, 3, 2, 0), 500},
		{three, 1000}, {prime("65537"), 1000}, {prime("2147483647"), 1000}, {prime("2305843009213693951"), 500},
		{field.Extend(three, word(three, 1, 0, 1)), 1000}, {field.Extend(three, word(three, 1, 2, 0, 0, 0, 1)), 500},
	} {
		ctx, src := b.Context(), random.Seeded(1)
		m, w, perm := must(Random(context.Background(), s.f, s.side, s.side, src)), s.f.RandomVec(s.side, src), src.Perm(s.side)
		for _, op := range []struct {
			name string
			run  func()
		}{
			{"rank", func() { must(Rank(ctx, m)) }},
			{"product", func() { must(Mul(ctx, m, m)) }},
			{"inverse", func() { _, _ = Inverse(ctx, m, nil) }}, // a singular matrix takes as long
			{"lu", func() { _, _, _, _ = LU(ctx, m, nil) }},
			{"charpoly", func() { must(CharPoly(ctx, m, nil)) }},
			{"transpose", func() { m.Transpose() }},
			{"columns", func() { m.PickColumns(perm) }},
			{"word", func() { m.VecMul(w) }},
		} {
			b.Run(fmt.Sprintf("%s/%s/%d", op.name, s.f.Short(), s.side), func(b *testing.B) {
				for b.Loop() {
					op.run()
				}
			})
		}
	}
}

// BenchmarkMethods shows where one method of multiplying overtakes another.
func BenchmarkMethods(b *testing.B) {
	two, three := field.Binary(), prime("3")
	for _, f := range []*field.Field{
		three, primeBelow(16), primeBelow(31), primeBelow(61), primeBelow(255), extension(three, 2), extension(three, 5), extension(prime("7"), 10),
		extension(two, 2), extension(two, 8), extension(two, 16), extension(two, 32), extension(two, 128),
	} {
		for _, shape := range [][2]int{{4, 200}, {16, 200}, {64, 200}, {200, 200}, {500, 500}} {
			src, depth, cols := random.Seeded(1), shape[0], shape[1]
			x, y, sum := must(Random(b.Context(), f, depth, depth, src)), must(Random(b.Context(), f, depth, cols, src)), zeros(f, depth, cols)
			for _, how := range methodsOf(f) {
				b.Run(fmt.Sprintf("%s/%dx%d/method%d", f.Short(), depth, cols, how), func(b *testing.B) {
					for j := quietJob(b.Context()); b.Loop(); {
						_ = sum.mulAddBy(how, j, x, y)
					}
				})
			}
		}
	}
}
