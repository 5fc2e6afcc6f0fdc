package code_test

import (
	"testing"

	"gfrepl/algebra/code"
)

func BenchmarkAutomorphismsOfExtendedQR(b *testing.B) {
	for b.Loop() {
		sure(sure(sure(code.QuadraticResidue(background, sized(2), 47, code.Layout{}, nil)).Extend(background)).Automorphisms(background, code.Monomial, nil))
	}
}
