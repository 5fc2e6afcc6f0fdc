package matrix

import (
	"context"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func smallFields() []*field.Field {
	return []*field.Field{
		field.Binary(), prime("3"), prime("251"), prime("257"), prime("65521"), prime("65537"), prime("4294967291"), prime("18446744073709551557"),
		prime("18446744073709551629"), extension(field.Binary(), 8), extension(prime("3"), 2), extension(prime("5"), 4),
	}
}

func TestSmallProblemsAgainstTheTextbook(t *testing.T) {
	ctx, src := context.Background(), random.Seeded(4)
	sides := []int{0, 1, 2, 3, 4, 5, 7, 8, 9, 16, 17, 32, 33, 64, 65}
	for _, f := range smallFields() {
		for range 40 {
			rows, depth, cols := sides[src.IntN(len(sides))], sides[src.IntN(len(sides))], sides[src.IntN(len(sides))]
			a, b := must(Random(ctx, f, rows, depth, src)), must(Random(ctx, f, depth, cols, src))
			product := must(Mul(ctx, a, b))
			if !product.Equal(schoolProduct(a, b)) {
				t.Fatalf("%s: %s times %s", f.Short(), a.shape(), b.shape())
			}
			checkReduction(t, product)
		}
	}
}

func TestExpansionsAgainstTheWorking(t *testing.T) {
	ctx, src := context.Background(), random.Seeded(4)
	for _, f := range smallFields() {
		for i := range 4 * (smallCharPoly + 2) {
			m := must(Random(ctx, f, i/4, i/4, src))
			if must(Det(ctx, m, nil)) != must(Det(ctx, m, new(report.Recorder))) {
				t.Fatalf("%s: the determinant of %v", f.Short(), m)
			}
			if !must(CharPoly(ctx, m, nil)).Equal(must(CharPoly(ctx, m, new(report.Recorder)))) {
				t.Fatalf("%s: the characteristic polynomial of %v", f.Short(), m)
			}
		}
	}
}

func TestPivotsOfWideMatrices(t *testing.T) {
	ctx, src := context.Background(), random.Seeded(4)
	for _, f := range smallFields() {
		dense := must(Random(ctx, f, 5, 90, src))
		checkReduction(t, dense)
		checkReduction(t, must(Beside(zeros(f, 5, 14), dense)))
		checkReduction(t, must(Stack(dense, dense)))
	}
}
