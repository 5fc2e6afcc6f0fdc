package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomPlanes(rng *rand.Rand, planes []Plane) []Plane {
	for i := range planes {
		planes[i] = Plane{rng.Uint64(), rng.Uint64(), rng.Uint64(), rng.Uint64()}
	}
	return planes
}

func randomBatch(rng *rand.Rand, m int) (b Batch) {
	randomPlanes(rng, b[:m])
	return b
}

func lane(b *Batch, i int) (x uint32) {
	for k := range b {
		x |= uint32(b[k][i/64]>>(i%64)&1) << k
	}
	return x
}

func TestMulAddIsShiftAndAddInEachLane(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for m, modulus := range map[int]uint32{12: 0x1009, 13: 0x201b} {
		a, b, start := randomBatch(rng, m), randomBatch(rng, m), randomBatch(rng, m)
		got, twin := start, start
		MulAdd(m, &got, &a, &b)
		mulAddPortable(m, &twin, &a, &b)
		for i := range Width {
			want := lane(&start, i)
			for x, y := lane(&a, i), lane(&b, i); y != 0; y >>= 1 {
				want ^= x * (y & 1)
				x = min(x<<1, x<<1^modulus)
			}
			if lane(&got, i) != want || lane(&twin, i) != want {
				t.Fatalf("m = %d, lane %d: got %d and %d, want %d", m, i, lane(&got, i), lane(&twin, i), want)
			}
		}
	}
}

func TestAddRotatedAtEveryDistanceInPlace(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for by := range Width {
		start, mask := randomBatch(rng, MaxDegree), randomBatch(rng, 1)
		got, twin := start, start
		AddRotated(&got, &got, &mask[0], by-Width)
		addRotatedPortable(&twin, &twin, &mask[0], by)
		for i := range Width {
			to := (i + by) % Width
			if want := lane(&start, to) ^ lane(&start, i)*lane(&mask, i); lane(&got, to) != want || got != twin {
				t.Fatalf("by %d: lane %d is wrong", by, to)
			}
		}
	}
}

func TestMaskedRowsMatchTheirTwins(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for width := range 34 {
		stride, masks := width+rng.IntN(3), make([]uint64, rng.IntN(9))
		for i := range masks {
			masks[i] = -rng.Uint64N(2)
		}
		row, matrix := randomPlanes(rng, make([]Plane, width)), randomPlanes(rng, make([]Plane, stride*len(masks)))
		twinRow, twinMatrix := slices.Clone(row), slices.Clone(matrix)
		Gather(row, matrix, stride, masks)
		Scatter(row, matrix, stride, masks)
		gatherPortable(twinRow, twinMatrix, stride, masks)
		scatterPortable(twinRow, twinMatrix, stride, masks)
		if !slices.Equal(row, twinRow) || !slices.Equal(matrix, twinMatrix) {
			t.Errorf("width %d, %d rows: the twins differ", width, len(masks))
		}
	}
}

func TestExchangeAtEveryFlipAndAlignment(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for n := 2; n <= 128; n *= 2 {
		for flip := 1; flip < n; flip++ {
			got := make([]int32, n+flip%8)[flip%8:]
			for i := range got {
				got[i] = rng.Int32()
			}
			twin, want := slices.Clone(got), slices.Clone(got)
			for i := range want {
				if j := i ^ flip; i < j && want[i] > want[j] {
					want[i], want[j] = want[j], want[i]
				}
			}
			Exchange(got, flip)
			exchangePortable(twin, flip)
			if !slices.Equal(got, want) || !slices.Equal(twin, want) {
				t.Fatalf("length %d, flip %d: wrong order", n, flip)
			}
		}
	}
}

func TestLaneKernelsMatchTheirTwins(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	for trial := range 200 {
		m, mask := 12+trial%2, -uint64(trial/2%2)
		start, src := randomBatch(rng, m), randomBatch(rng, m)
		var lanes [8]uint32
		for j := range lanes {
			lanes[j] = rng.Uint32N(Width)
		}
		for name, twins := range map[string][2]func(dst *Batch){
			"Mul":      {func(dst *Batch) { Mul(m, dst, dst, &src) }, func(dst *Batch) { mulPortable(m, dst, dst, &src) }},
			"Rotate":   {func(dst *Batch) { Rotate(dst, dst, &src[0], trial) }, func(dst *Batch) { rotatePortable(dst, dst, &src[0], trial) }},
			"SumLanes": {func(dst *Batch) { sum := SumLanes(dst, &src); dst[12][0] = sum }, func(dst *Batch) { sum := sumLanesPortable(dst, &src); dst[12][0] = sum }},
			"SwapBits": {func(dst *Batch) { SwapBits(dst[:], src[:], 4) }, func(dst *Batch) { swapBitsPortable(dst[:], src[:], 4) }},
			"Replace":  {func(dst *Batch) { Replace(dst, &src, mask) }, func(dst *Batch) { replacePortable(dst, &src, mask) }},
			"FillRuns": {func(dst *Batch) { FillRuns(dst, &src, &lanes) }, func(dst *Batch) { fillRunsPortable(dst, &src, &lanes) }},
			"SumRuns":  {func(dst *Batch) { SumRuns(dst, &src, &lanes) }, func(dst *Batch) { sumRunsPortable(dst, &src, &lanes) }},
		} {
			got, want := start, start
			twins[0](&got)
			if twins[1](&want); got != want {
				t.Fatalf("%s differs from its twin in trial %d", name, trial)
			}
		}
		rows, size := trial%11, trial+1
		data, got, want := make([]byte, (rows+1)*size), make([]byte, rows), make([]byte, rows)
		for i := range data {
			data[i] = byte(rng.Uint32())
		}
		DotRows(got, data[size:], data[:size])
		if dotRowsPortable(want, data[size:], data[:size]); !slices.Equal(got, want) {
			t.Fatalf("DotRows differs from its twin on %d rows of %d bytes", rows, size)
		}
	}
}
