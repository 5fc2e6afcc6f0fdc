package convolutional

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func TestQuickBCJRGivesWhatLogarithmsDo(t *testing.T) {
	src := rand.New(rand.NewPCG(2, 2))
	for i, c := range []*Code{
		lte(t), built(t, Design{}, 0, "", []int64{1, 1}), built(t, Design{Tail: true}, 0, "", []int64{3, 2}),
		built(t, Design{}, 0, "", []int64{0o133, 0o171, 0o165}), built(t, Design{Biting: true}, 0, "", []int64{0o13, 0o17}),
		built(t, Design{Tail: true}, 0, "", []int64{0o13, 0o15, 0}, []int64{0, 3, 2}), built(t, Design{Biting: true}, 0, "", []int64{3, 1, 3}, []int64{1, 2, 2}),
	} {
		quick := 0
		for trial := range 48 {
			b, err := c.newBCJR(t.Context(), c.tailLength()+[]int{1, 2, 9, 140}[trial/12], trial%2 == 0)
			if err != nil {
				t.Fatal(err)
			}
			size := []float64{0, 2, 20, 60, 200, 1e250}[trial/2%6]
			draw := func(n int) []float64 {
				ratios := make([]float64, n)
				for j := range ratios {
					ratios[j] = src.NormFloat64() * []float64{1, size, size}[src.IntN(3)] * min(size, 1)
				}
				return ratios
			}
			got, want := make([]float64, len(b.sums)), make([]float64, len(b.sums))
			b.ratios, b.prior = draw(b.steps*c.Outputs()), draw(len(got))
			if ok, _ := b.quick.run(t.Context(), got); !ok {
				continue
			}
			quick, b.quick = quick+1, nil
			b.run(t.Context(), want, nil)
			// Certainties that contradict each other round the rest away, in either.
			near := func(x, y float64) bool { return math.Abs(x-y) <= 1e-9*(1+min(size, certain)/100) }
			if !slices.EqualFunc(got, want, near) {
				t.Fatalf("code %d, trial %d:\n%v\n%v", i, trial, got, want)
			}
		}
		if quick < 32 {
			t.Errorf("code %d: only %d of the words were in range", i, quick)
		}
	}
}

// A working takes the products of polynomials.
func TestTurboEncodesAsItsWorkingDoes(t *testing.T) {
	src := random.Seeded(6)
	for _, c := range []*Code{lte(t), built(t, Design{}, 7, "", []int64{5, 7}), built(t, Design{Tail: true}, 0o561, "", []int64{0o753, 0o561, 0o400}), built(t, Design{Tail: true}, 0, "", []int64{1, 1})} {
		for _, k := range []int{1, 7, 61, 62, 64, 65, 128, 300} {
			turbo, err := NewTurbo(t.Context(), c, src.Perm(k), nil)
			if err != nil {
				t.Fatal(err)
			}
			message := field.Binary().RandomVec(k, src)
			got, _ := turbo.Encode(t.Context(), message, nil)
			if want, _ := turbo.Encode(t.Context(), message, new(report.Recorder)); !got.Equal(want) {
				t.Fatalf("%v, k = %d:\n%v\n%v", c.Taps(), k, got, want)
			}
		}
	}
}

func TestAFrameFaresAlikeInAnyCompany(t *testing.T) {
	turbo, options := turboOf(t, lte(t), 64, 7, 16, ""), TurboOptions{Iterations: 7, Scale: 0.9}
	_, frames := noisyFrames(t, turbo, 60, 1.2)
	frames[3][5] = math.Inf(1) // which is decoded alone
	all, _ := turbo.DecodeAll(t.Context(), frames, options)
	near := 0
	for i, got := range all {
		alone, _ := turbo.DecodeAll(t.Context(), frames[i:i+1], options)
		if !slices.Equal(got.Ratios, alone[0].Ratios) || got.Iterations != alone[0].Iterations || !got.Message.Equal(signsOf(got.Ratios)) {
			t.Fatalf("frame %d:\n%+v\n%+v", i, got, alone[0])
		}
		exact, _ := turbo.Decode(t.Context(), frames[i], options, nil)
		if slices.EqualFunc(got.Ratios, exact.Ratios, func(x, y float64) bool { return math.Abs(x-y) < 0.5+math.Abs(y)/10 }) {
			near++
		}
	}
	if near < len(frames)*3/4 {
		t.Errorf("only %d frames have nearly the exact ratios", near)
	}
}

// The code (7, 5) has 2^i paths of weight 5 + i, whose messages weigh i + 1 each.
func TestASpectrumOutgrowsItsWords(t *testing.T) {
	terms, err := built(t, Design{}, 0, "", []int64{7, 5}).Spectrum(t.Context(), 700)
	if err != nil || len(terms) != 700 {
		t.Fatal(len(terms), err)
	}
	for i, term := range terms {
		paths := new(big.Int).Lsh(big.NewInt(1), uint(i))
		if term.Distance != 5+i || term.Paths.Cmp(paths) != 0 || term.InputWeight.Cmp(paths.Mul(paths, big.NewInt(int64(i+1)))) != 0 {
			t.Fatalf("term %d is %v", i, term)
		}
	}
}
