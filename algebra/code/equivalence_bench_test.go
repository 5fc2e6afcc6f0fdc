package code_test

import (
	"testing"

	"gfrepl/algebra/code"
)

func BenchmarkAutomorphisms(b *testing.B) {
	f := sized(2)
	for name, build := range map[string]func() (*code.Code, error){
		"QR48": func() (*code.Code, error) {
			return sure(code.QuadraticResidue(background, f, 47, code.Layout{}, nil)).Extend(background)
		},
		"Golay24":    func() (*code.Code, error) { return code.Golay(24) },
		"Hamming13":  func() (*code.Code, error) { return code.Hamming(background, f, 13) },
		"ReedMuller": func() (*code.Code, error) { return code.ReedMuller(background, f, 2, 6) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				sure(sure(build()).Automorphisms(background, code.Monomial, nil))
			}
		})
	}
}
