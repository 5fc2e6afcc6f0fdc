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
