package poly

import (
	"fmt"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

func benchmarkOn(b *testing.B, operation func(Poly) error, inputs ...Poly) {
	for _, p := range inputs {
		b.Run(fmt.Sprintf("%s/%d", p.Field().Short(), p.Degree()), func(b *testing.B) {
			for b.Loop() {
				if err := operation(p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkUnity(b *testing.B) {
	two := field.Binary()
	benchmarkOn(b, func(p Poly) error { return errorOf(Factor(b.Context(), p, nil)) }, cycle(two, 65535), cycle(two, 10007), cycle(prime("3"), 6560))
}

func BenchmarkFactor(b *testing.B) {
	two, src := field.Binary(), random.Seeded(1)
	benchmarkOn(b, func(p Poly) error { return errorOf(Factor(b.Context(), p, nil)) },
		Random(two, 10000, src), Random(extension(two, 8), 300, src), Random(prime("65537"), 1000, src), Random(prime("3"), 1000, src),
		Random(extension(prime("3"), 5), 300, src))
}

func BenchmarkIsIrreducible(b *testing.B) {
	two := field.Binary()
	benchmarkOn(b, func(p Poly) error { return errorOf(IsIrreducible(b.Context(), p, nil)) }, cycle(two, 19937).Add(X(two).Shift(880)))
}

func BenchmarkProduct(b *testing.B) {
	two, src := field.Binary(), random.Seeded(1)
	benchmarkOn(b, func(p Poly) error { return errorOf(Product(b.Context(), p, p.Shift(-1))) },
		Random(two, 1000000, src), Random(prime("65537"), 100000, src), Random(extension(two, 8), 100000, src))
}
