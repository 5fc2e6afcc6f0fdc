package goppa

import (
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

// An additiveFFT evaluates a polynomial at every element of a small field of
// characteristic 2, by the method of Gao and Mateer, in about q·log2(degree)/2
// products.
//
// Each level has a subspace to evaluate on. It scales x so that the last vector of
// the basis is 1, and writes f(x) = f0(x²+x) + x·f1(x²+x). Since x²+x takes one
// value at γ and γ+1, two half-size transforms give both f(γ) and f(γ+1).
type additiveFFT struct {
	*field.Tables
	labels []uint16 // of the points that matter
	size   int      // coefficients: a power of 2
	levels []additiveLevel
}

type additiveLevel struct {
	basis  []uint16
	twists []uint16 // the powers of the basis's last vector
	logs   []uint16 // of each γ in the span of the others, once scaled; γ = 0 is first
}

// newAdditiveFFT prepares for polynomials up to a degree below q. It returns nil if
// the field is too large, or evaluating at the points singly would be quicker.
func newAdditiveFFT(points field.Vec, degree int) *additiveFFT {
	f := points.Field()
	q, _ := f.SmallSize()
	depth := bits.Len(uint(degree))
	// The transform takes about q·depth products, and Horner's rule degree of them at each point.
	if f.Tables() == nil || q*depth > points.Len()*degree {
		return nil
	}
	t := &additiveFFT{Tables: f.Tables(), size: 1 << depth}
	for i := range points.Len() {
		t.labels = append(t.labels, uint16(points.At(i).Uint64()))
	}
	basis := make([]uint16, f.Degree())
	for b := range basis {
		basis[b] = 1 << b
	}
	for size := t.size; size > 1; size /= 2 {
		level, last := additiveLevel{basis: basis, twists: []uint16{1}}, basis[len(basis)-1]
		for i := range size - 1 {
			level.twists = append(level.twists, t.mul(level.twists[i], last))
		}
		scaled, inverse := make([]uint16, len(basis)-1), uint16(f.Inv(field.Label(uint64(last))).Uint64())
		level.logs = make([]uint16, 1<<len(scaled))
		t.fillLinear(level.logs, 0, inverse, basis[:len(scaled)])
		for b := range scaled {
			gamma := level.logs[1<<b]
			scaled[b] = t.mul(gamma, gamma) ^ gamma
		}
		for i, gamma := range level.logs {
			level.logs[i] = t.Log[gamma]
		}
		t.levels, basis = append(t.levels, level), scaled
	}
	return t
}

func (t *additiveFFT) mul(a, b uint16) uint16 {
	if a == 0 || b == 0 {
		return 0
	}
	return t.Exp[int(t.Log[a])+int(t.Log[b])]
}

// fillLinear evaluates constant + slope·x on the span of a basis.
func (t *additiveFFT) fillLinear(values []uint16, constant, slope uint16, basis []uint16) {
	values[0] = constant
	for b, vector := range basis {
		step, upper := t.mul(slope, vector), values[1<<b:][:1<<b]
		for i, value := range values[:len(upper)] {
			upper[i] = value ^ step
		}
	}
}

// transform evaluates, and destroys, the polynomial whose coefficients are
// 2^depth apart in f.
func (t *additiveFFT) transform(values, f []uint16, depth int) {
	level, step := &t.levels[depth], 1<<depth
	if len(level.twists) == 2 {
		t.fillLinear(values, f[0], f[step], level.basis)
		return
	}
	for i, twist := range level.twists {
		f[i*step] = t.mul(f[i*step], twist)
	}
	// Divide by (x²+x)^k = x^2k + x^k, for k halving down to 1.
	for k := t.size / 4; k >= step; k /= 2 {
		for block := 0; block < t.size; block += 4 * k {
			for i := block + k; i < block+2*k; i += step {
				f[i+k] ^= f[i+2*k]
				f[i] ^= f[i+k]
			}
		}
	}
	lower, upper := values[:len(level.logs)], values[len(level.logs):][:len(level.logs)]
	t.transform(lower, f, depth+1)
	t.transform(upper, f[step:], depth+1)
	upper[0] ^= lower[0]
	t.join(lower[1:], upper[1:], level.logs[1:])
}

// join turns the values of f0 and f1 into those of f at γ and γ+1, for γ not 0.
func (t *additiveFFT) join(lower, upper, logs []uint16) {
	lower, upper = lower[:len(logs)], upper[:len(logs)]
	log, exp := t.Log, t.Exp
	for i, logGamma := range logs {
		value, odd := lower[i], upper[i]
		if odd != 0 {
			value ^= exp[uint(log[odd])+uint(logGamma)]
		}
		lower[i], upper[i] = value, value^odd
	}
}

// roots returns the positions of the points at which p is 0.
func (t *additiveFFT) roots(p poly.Poly) []int {
	coefficients, values := make([]uint16, t.size), make([]uint16, len(t.Log))
	for i := range p.Degree() + 1 {
		coefficients[i] = uint16(p.Coeff(i).Uint64())
	}
	t.transform(values, coefficients, 0)
	positions := make([]int, 0, p.Degree())
	for i, label := range t.labels {
		if values[label] == 0 {
			positions = append(positions, i)
		}
	}
	return positions
}
