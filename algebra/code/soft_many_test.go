package code_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// noisyRatios sends random codewords. A grid above 0 rounds the ratios to its multiples, so that they tie.
func noisyRatios(t *testing.T, c *code.Code, count int, sigma, grid float64) (words [][]float64) {
	src := random.Seeded(9)
	for range count {
		word, ratios := must(c.Encode(t.Context(), c.Field().RandomVec(c.Dim(), src), nil)), make([]float64, c.Len())
		for i := range ratios {
			if ratios[i] = 2 * (1 - 2*float64(word.At(i).Uint64()) + sigma*rand.New(src).NormFloat64()) / (sigma * sigma); grid > 0 {
				ratios[i] = math.Round(ratios[i] / grid)
			}
		}
		words = append(words, ratios)
	}
	return words
}

func binaryPoly(exponents ...int) poly.Poly {
	coeffs := field.Binary().NewVec(exponents[0] + 1)
	for _, e := range exponents {
		coeffs.Set(e, field.One())
	}
	return poly.New(coeffs)
}

// A working visits every leaf.
func TestPolarShortCutsChangeNothing(t *testing.T) {
	for _, crc := range []poly.Poly{binaryPoly(0), binaryPoly(3, 1, 0)} {
		c := must(code.Polar(64, must(code.FreezeForErasures(64, 36, 0.4, nil)), crc))
		for _, size := range []int{1, 2, 5} {
			opt := code.DecodeOptions{Method: code.MethodSCList, Settings: map[string]any{"size": size}, Complete: size == 2}
			words := slices.Concat(noisyRatios(t, c, 20, 0.8, 0), noisyRatios(t, c, 20, 0.8, 3))
			for i, many := range must(c.DecideAll(t.Context(), slices.Values(words), opt)) {
				got, want := must(c.DecodeSoft(t.Context(), words[i], opt, nil)), must(c.DecodeSoft(t.Context(), words[i], opt, new(report.Recorder)))
				if got.Reason != want.Reason || many.OK != want.OK || want.OK && !(got.Codeword.Equal(want.Codeword) && many.Word.Equal(want.Codeword)) {
					t.Fatalf("size %d, word %d:\n%+v\n%+v\n%+v", size, i, got, many, want)
				}
			}
		}
	}
}

func TestManyWordsFareAsOneDoes(t *testing.T) {
	ldpc := must(code.RandomLDPC(t.Context(), 120, 3, 6, 0, random.Seeded(1)))
	aided := must(code.Polar(128, must(code.FreezeForErasures(128, 80, 0.3, nil)), binaryPoly(24, 23, 6, 5, 1, 0)))
	for at, c := range []*code.Code{ldpc, must(ldpc.Puncture(t.Context(), []int{0, 70})), must(ldpc.Shorten(t.Context(), []int{1, 2, 3})), aided, must(aided.Puncture(t.Context(), []int{0, 1}))} {
		words := noisyRatios(t, c, 60, 0.8, 0)
		for i := range words[1] {
			words[1][i] /= 1000 // which lanes would round away
		}
		decisions, results := must(c.DecideAll(t.Context(), slices.Values(words), code.DecodeOptions{})), must(c.DecodeSoftAll(t.Context(), words, code.DecodeOptions{}))
		differ, failed := 0, 0
		for i, got := range results {
			want := must(c.DecodeSoft(t.Context(), words[i], code.DecodeOptions{}, nil))
			if len(got.LLR) != len(want.LLR) || decisions[i].Word.Len() != c.Len() || i == 1 && !slices.Equal(got.LLR, want.LLR) {
				t.Fatalf("code %d, word %d:\n%+v\n%+v", at, i, got, want)
			}
			if got.OK != want.OK || decisions[i].OK != want.OK {
				differ++
			} else if !want.OK {
				failed++
			} else if !got.Message.Equal(want.Message) || !slices.Equal(got.Positions, want.Positions) || !decisions[i].Word.Equal(want.Codeword) {
				differ++
			}
		}
		if differ > 3 || failed == 0 || failed > 45 {
			t.Errorf("code %d: %d words differ, and %d fail alike", at, differ, failed)
		}
		if _, err := c.DecideAll(t.Context(), slices.Values([][]float64{words[0], {1}}), code.DecodeOptions{}); err == nil {
			t.Errorf("code %d takes a word of the wrong length", at)
		}
	}
}
