package classic

import (
	"math/bits"

	"gfrepl/mceliece/classic/internal/kernel"
)

// leafSize is the number of points at which the FFT stops splitting. It leaves
// room for q/32 coefficients, which is at least 2t in every parameter set.
const leafSize = 32

// An fft is the additive FFT of Gao and Mateer. It evaluates a polynomial, one
// coefficient a lane, at all of GF(q): value i is at the point reverse(i).
//
// Each level scales x so that the last vector of its basis is 1, and writes
// f(x) = f0(x²+x) + x·f1(x²+x). Since x²+x takes one value at γ and γ+1, two
// half-size transforms give f(γ) = f0 + γ·f1 and f(γ+1) = f(γ) + f1. The 2^s
// polynomials of level s lie interleaved in one batch.
type fft struct {
	field  gf
	levels []fftLevel
	// quarters[k][j] masks quarter j of each run of 4·2^k lanes.
	quarters [][4]plane
	// leaves has, for each batch of values, the lanes of the constant polynomials that fill its leaves.
	leaves [][width / leafSize]uint32
}

type fftLevel struct {
	twist  batch   // the powers that scale x
	half   int     // the distance from γ to γ+1 among the values
	points []batch // γ for each lower value; in the upper lanes if half < width
	lower  plane   // if half < width, the lanes of the lower values
	upper  plane
}

func newFFT(f gf) *fft {
	t := &fft{field: f}
	var basis batch
	for b := range int(f) {
		addLane(&basis, b, f.reverse(1<<b))
	}
	for s := 0; 1<<(int(f)-s) > leafSize; s++ {
		last := int(f) - s - 1
		scale := broadcast(lane(&basis, last))
		inverse := f.invert(&scale)
		basis = f.mul(&basis, &inverse)
		t.levels = append(t.levels, newLevel(f.powers(scale, s), &basis, 1<<last))
		square := f.mul(&basis, &basis)
		add(&basis, &square)
	}
	for k := range len(t.levels) - 1 {
		var quarters [4]plane
		for j := range quarters {
			quarters[j] = lanesWhere(func(i int) bool { return i>>k&3 == j })
		}
		t.quarters = append(t.quarters, quarters)
	}
	t.leaves = make([][width / leafSize]uint32, 1<<f/width)
	for leaf := range 1 << len(t.levels) {
		t.leaves[leaf*leafSize/width][leaf%(width/leafSize)] = uint32(bits.Reverse8(uint8(leaf))) >> (8 - len(t.levels))
	}
	return t
}

// powers returns x^(i>>shift) in lane i, given x in every lane.
func (f gf) powers(x batch, shift int) batch {
	result := broadcast(1)
	for bit := 1 << shift; bit < width; bit *= 2 {
		chosen := lanesWhere(func(i int) bool { return i&bit != 0 })
		change := f.mul(&result, &x)
		add(&change, &result)
		kernel.AddRotated(&result, &change, &chosen, 0)
		x = f.mul(&x, &x)
	}
	return result
}

// newLevel lists the span of the first log2(half) lanes of basis.
func newLevel(twist batch, basis *batch, half int) fftLevel {
	level := fftLevel{twist: twist, half: half, points: make([]batch, max(half/width, 1))}
	span := make([]uint16, half)
	for i := 1; i < half; i++ {
		span[i] = span[i&(i-1)] ^ lane(basis, bits.TrailingZeros(uint(i)))
	}
	for i := range max(half, width) {
		if half >= width || i&half != 0 {
			addLane(&level.points[i/width], i%width, span[i%half])
		}
	}
	level.lower = lanesWhere(func(i int) bool { return i&half == 0 })
	level.upper = lanesWhere(func(i int) bool { return i&half != 0 })
	return level
}

// evaluate sets the q values of a polynomial of degree below q/leafSize.
func (t *fft) evaluate(values []batch, polynomial batch) {
	poly := &kernel.Aligned(make([]batch, 2))[0]
	*poly = polynomial
	for s := range t.levels {
		kernel.Mul(int(t.field), poly, poly, &t.levels[s].twist)
		// The expansion in x²+x, by (x²+x)^h = x^2h + x^h for h a power of 2: dividing a run
		// of 4h coefficients by that adds its fourth quarter to the third, and that to the second.
		for k := len(t.quarters) - 1; k >= s; k-- {
			kernel.AddRotated(poly, poly, &t.quarters[k][3], -(1 << k))
			kernel.AddRotated(poly, poly, &t.quarters[k][2], -(1 << k))
		}
	}
	for i := range values {
		kernel.FillRuns(&values[i], poly, &t.leaves[i])
	}
	for s := len(t.levels) - 1; s >= 0; s-- {
		t.levels[s].join(t.field, values)
	}
}

// powerSums is the transpose of evaluate: lane j of its result is the sum of
// values[i]·reverse(i)^j, for j below q/leafSize. It destroys values.
func (t *fft) powerSums(values []batch) batch {
	for s := range t.levels {
		t.levels[s].joinTransposed(t.field, values)
	}
	// The lanes of leaf j of every batch lie in one run, so each run is gathered first and moved once.
	room := kernel.Aligned(make([]batch, 3))
	runs, sums := &room[0], &room[1]
	for i := range values {
		kernel.SumRuns(runs, &values[i], &t.leaves[i])
	}
	for j, lane := range t.leaves[0] {
		run := lanesFrom(j*leafSize, (j+1)*leafSize)
		kernel.AddRotated(sums, runs, &run, (int(lane)/leafSize-j)*leafSize)
	}
	for s := len(t.levels) - 1; s >= 0; s-- {
		for k := s; k < len(t.quarters); k++ {
			kernel.AddRotated(sums, sums, &t.quarters[k][1], 1<<k)
			kernel.AddRotated(sums, sums, &t.quarters[k][2], 1<<k)
		}
		kernel.Mul(int(t.field), sums, sums, &t.levels[s].twist)
	}
	return *sums
}

// join turns the values of f0 (lower) and f1 (upper) into those of f.
func (l *fftLevel) join(f gf, values []batch) {
	product, apart := &kernel.Aligned(make([]batch, 2))[0], l.half/width
	for i := range values {
		v := &values[i]
		if apart == 0 {
			kernel.Mul(int(f), product, v, &l.points[0])
			kernel.AddRotated(v, product, &l.upper, -l.half)
			kernel.AddRotated(v, v, &l.lower, l.half)
		} else if i&apart == 0 {
			f.mulAdd(v, &values[i+apart], &l.points[i%apart])
			add(&values[i+apart], v)
		}
	}
}

func (l *fftLevel) joinTransposed(f gf, values []batch) {
	raised, apart := &kernel.Aligned(make([]batch, 2))[0], l.half/width
	for i := range values {
		v := &values[i]
		if apart == 0 {
			kernel.AddRotated(v, v, &l.upper, -l.half)
			kernel.Rotate(raised, v, &l.lower, l.half)
			f.mulAdd(v, raised, &l.points[0])
		} else if i&apart == 0 {
			add(v, &values[i+apart])
			f.mulAdd(&values[i+apart], v, &l.points[i%apart])
		}
	}
}
