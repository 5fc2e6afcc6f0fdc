package weight

import (
	"fmt"
	"math/big"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

// The larger codes are listed by blocks, and the last over a field that is too large to pack.
func TestListerFindsEachLightWordOnce(t *testing.T) {
	src := random.Seeded(5)
	for _, c := range []struct {
		f    *field.Field
		k, n int
	}{
		{testField(2), 6, 6}, {testField(2), 24, 44}, {testField(2), 22, 30}, {testField(2), 14, 90}, {testField(3), 14, 26},
		{testField(2, 1, 1, 1), 11, 20}, {testField(7), 8, 14}, {testField(3, 1, 0, 1), 6, 30}, {testField(65537), 2, 5},
	} {
		g := randomCode(c.f, c.k, c.n, src)
		counts, lister := must(Distribution(t.Context(), g)), must(NewLister(t.Context(), g))
		units := new(big.Int).Sub(c.f.Size(), big.NewInt(1))
		for least, classes := 1, 0; classes < 3 && least <= c.n; classes++ {
			class := must(lister.Next(t.Context(), least, c.n, 1<<24))
			for counts[least].Sign() == 0 {
				least++
			}
			distinct := map[string]bool{}
			for _, word := range class.Words {
				word.Scale(c.f.Inv(word.At(word.Last())))
				distinct[fmt.Sprint(word.Words())] = word.Weight() == least
			}
			want := int(new(big.Int).Div(counts[least], units).Int64())
			if class.Weight != least || len(class.Words) != want || len(distinct) != want {
				t.Errorf("[%d, %d] over %v: %d words (%d distinct) of weight %d, not %d of weight %d",
					c.n, c.k, c.f, len(class.Words), len(distinct), class.Weight, want, least)
			}
			for word, isRight := range distinct {
				if !isRight {
					t.Fatalf("%s does not have weight %d", word, least)
				}
			}
			least++
		}
	}
}
