package code_test

import (
	"math"
	"slices"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

func likeliestByListing(words []field.Vec, llr []float64) field.Vec {
	cost := func(w field.Vec) (sum float64) {
		for _, i := range w.Support() {
			sum += llr[i]
		}
		return sum
	}
	return slices.MinFunc(words, func(a, b field.Vec) int { return int(math.Copysign(1, cost(a)-cost(b))) })
}

// With nothing cut short, each of these searches is maximum-likelihood decoding.
func TestFullSoftSearchesFindTheLikeliestWord(t *testing.T) {
	src, two := random.Seeded(1), field.Binary()
	for trial := range 60 {
		n := 4 << (trial % 3)
		crc := poly.New(digits(two, []string{"1", "111"}[trial%2]))
		c := sure(code.Polar(n, src.Sample(n, n/2), crc))
		g, h := sure(c.Generator(background)), sure(c.ParityCheck(background))
		if !sure(matrix.Mul(background, g, h.Transpose())).IsZero() || sure(matrix.Rank(background, h)) != n-c.Dim() {
			t.Fatalf("%v has the checks %v", g, h)
		}
		words, llr := sure(c.Codewords(background)), make([]float64, n)
		searches := map[code.Method]map[string]any{code.MethodNearest: nil, code.MethodOSD: {"flips": n}, code.MethodList: {"size": 256}}
		if n <= 8 {
			searches[code.MethodChase] = map[string]any{"flips": n}
		}
		for range 5 {
			for i := range llr {
				llr[i] = 6*src.Float64() - 3
			}
			for method, settings := range searches {
				got := sure(c.DecodeSoft(background, llr, code.DecodeOptions{Method: method, Settings: settings}, nil))
				if want := likeliestByListing(words, llr); !got.OK || !got.Codeword.Equal(want) {
					t.Fatalf("%s on %v and %v: %s %v, not %v", method, g, llr, got.Reason, got.Codeword, want)
				}
			}
		}
	}
}

func TestPolarDecodersSurviveExtremeRatios(t *testing.T) {
	src, values := random.Seeded(2), []float64{0, 1, -1, 1e308, math.Inf(1), math.Inf(-1)}
	c := sure(code.Polar(32, sure(code.FreezeForErasures(32, 16, 0.5, nil)), poly.New(digits(field.Binary(), "1"))))
	llr := make([]float64, c.Len())
	for range 100 {
		for i := range llr {
			llr[i] = values[src.IntN(len(values))]
		}
		for _, method := range []code.Method{code.MethodSC, code.MethodList, code.MethodOSD} {
			got := sure(c.DecodeSoft(background, llr, code.DecodeOptions{Method: method, Complete: true}, nil))
			if !got.OK || slices.ContainsFunc(got.LLR, math.IsNaN) {
				t.Fatalf("%s on %v: %s %v", method, llr, got.Reason, got.LLR)
			}
		}
	}
}
