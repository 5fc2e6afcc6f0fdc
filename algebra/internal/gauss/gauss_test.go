package gauss

import (
	"math"
	"slices"
	"testing"
)

func TestTheKernelMatchesItsTwin(t *testing.T) {
	sent := slices.Repeat([]uint64{0x0123456789abcdef, 0, math.MaxUint64}, 100)
	for i, sigma := range []float64{1, 0.3, 1e-300, MostSigma} {
		for _, n := range []int{0, Block, 5 * Block, 64 * len(sent)} {
			got, want, key := make([]float64, n), make([]float64, n), [2]uint64{uint64(i), uint64(n)}
			Send(got, sent, sigma, 2.5, key)
			s := newState(key)
			if s.sendPortable(want, sent, float32(sigma), 2.5); !slices.Equal(got, want) {
				t.Errorf("sigma %g, %d samples: the kernel and its twin differ", sigma, n)
			}
		}
	}
}

func TestTheRadiusIsRightToItsEnds(t *testing.T) {
	for x := 0.0; x < 1<<32; x = math.Ceil(x*1.01 + 1) {
		for _, random := range []uint32{uint32(x), ^uint32(x)} {
			got, want := float64(radius(random)), -2*math.Log(float64(random>>1|1)/(1<<31))
			if !(math.Abs(got*got-want) < 3e-7*(1+want)) {
				t.Fatalf("at %d the square is %g, not %g", random, got*got, want)
			}
		}
	}
}

func TestTheNoiseIsNormalAndIndependent(t *testing.T) {
	const frames, n, bins = 1 << 12, 1 << 9, 18
	var counts [bins]float64
	var products, squares [2*Block + 1]float64 // of samples so far apart
	out := make([]float64, n)
	for frame := range uint64(frames) {
		Send(out, make([]uint64, n/64), 1, 1, [2]uint64{frame, 7})
		for i, sample := range out {
			x, lag := sample-1, 1+int(frame)%(2*Block)
			counts[int(min(max(2*x+bins/2, 0), bins-1))]++
			y := out[(i+lag)%n] - 1
			products[lag], squares[lag] = products[lag]+x*y, squares[lag]+(x*x-1)*(y*y-1)/2
		}
	}
	below := func(bin int) float64 { return math.Erfc(-float64(bin-bins/2)/2/math.Sqrt2) / 2 }
	for bin, count := range counts {
		share := below(bin+1) - below(bin)
		if bin == 0 || bin == bins-1 {
			share = below(1)
		}
		if want := share * frames * n; math.Abs(count-want) > 4*math.Sqrt(want) {
			t.Errorf("bin %d has %g samples, not about %g", bin, count, want)
		}
	}
	for lag := range products {
		if most := 4 * math.Sqrt(frames*n/(2*Block)); math.Abs(products[lag]) > most || math.Abs(squares[lag]) > most {
			t.Errorf("samples %d apart are related: %g, %g", lag, products[lag], squares[lag])
		}
	}
}
