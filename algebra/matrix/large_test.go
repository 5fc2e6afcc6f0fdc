package matrix

import (
	"runtime"
	"runtime/debug"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

// Too large for the textbook, so each answer is tried on random words. The sides reach several
// tiles of each method, on several cores.
func TestLargeProductsAndInversesOnRandomWords(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	two, three, src := field.Binary(), prime("3"), random.Seeded(19)
	for _, s := range []sample{
		{three, 600}, {primeBelow(16), 780}, {primeBelow(24), 300}, {primeBelow(32), 200}, {primeBelow(64), 380}, {primeBelow(256), 70},
		{extension(two, 2), 830}, {extension(two, 16), 100}, {extension(two, 32), 140}, {extension(three, 2), 200}, {extension(prime("7"), 10), 70},
	} {
		a, inverse, _ := RandomInvertible(t.Context(), s.f, s.side, src)
		b := must(Random(t.Context(), s.f, s.side, s.side+7, src))
		product := must(Mul(t.Context(), a, b))
		for range symbolsFor(20, s.f) {
			w := s.f.RandomVec(s.side, src)
			if image := a.VecMul(w); !product.VecMul(w).Equal(b.VecMul(image)) || !inverse.VecMul(image).Equal(w) {
				t.Fatalf("%v: wrong product or inverse", s.f)
			}
		}
	}
}

func TestPlanesGiveWayToTheMemoryLimit(t *testing.T) {
	f, src := primeBelow(255), random.Seeded(20)
	a, b := must(Random(t.Context(), f, 3, 130, src)), must(Random(t.Context(), f, 130, 130, src))
	j, got := quietJob(t.Context()), zeros(f, 3, 130)
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(1 << 20))
	if err := got.mulAddBy(byPlanes, j, a, b); err != nil || j.right != nil || !got.Equal(schoolProduct(a, b)) {
		t.Errorf("the product is wrong, or took %d words of planes (%v)", len(j.right), err)
	}
}
