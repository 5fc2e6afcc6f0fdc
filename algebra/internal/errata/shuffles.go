package errata

import (
	"context"
	"encoding/binary"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bytemat"
	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/matrix"
)

// In the fields of up to 256 elements of characteristic 2, a byte shuffle multiplies 32
// coefficients at once. That beats logarithms from so many sums, or errors and erasures.
const (
	leastShuffledSums   = 7
	leastShuffledValues = 4
)

func (d *Decoder) prepareShuffles(ctx context.Context, points field.Vec) error {
	powers, err := matrix.Vandermonde(ctx, points, d.count+1)
	if err == nil {
		d.shuffles = bytemat.New(powers)
	}
	return err
}

// vector is the number of bytes that simd.MulAdd does at once. Rows are padded to
// a multiple of it.
const vector = 32

func padded(n int) int { return (n + vector - 1) / vector * vector }

// byteSpace is the storage of one decoding by shuffles.
type byteSpace struct {
	recurrences       [3][]byte
	p, q              []byte // polynomials
	values, otherSide []byte // at each point; values can be read on to a multiple of 64
}

func newByteSpace(n, count int) byteSpace {
	s := byteSpace{p: make([]byte, count+2*vector), q: make([]byte, 2*(count+vector)), values: make([]byte, n, n+64), otherSide: make([]byte, n)}
	for i := range s.recurrences {
		s.recurrences[i] = make([]byte, 3*count+2+vector)
	}
	return s
}

func narrow(dst []byte, labels []uint16) []byte {
	dst = dst[:len(labels)]
	for i, label := range labels {
		dst[i] = byte(label)
	}
	return dst
}

// shuffledRecurrence is shortestRecurrence with no sums of products. It keeps
// Λ·(S + x^(2·count)): the low part has each discrepancy ready, and the top is Λ.
func (d *Decoder) shuffledRecurrence(w *workspace, sums []uint16) []uint16 {
	top := 2 * len(sums)
	current, previous, spare := w.recurrences[0], w.recurrences[1], w.recurrences[2]
	clear(current)
	narrow(current[1:], sums) // index i + 1 has x^i, so that x^-1 can be read
	current[1+top] = 1
	copy(previous, current)
	// previous is as current was at step changed, when the length last changed.
	length, changed, lastMiss := 0, -1, uint32(0)
	for step := range sums {
		miss := current[1+step]
		if miss == 0 {
			continue
		}
		times := d.shuffles.Times(byte(d.exp[d.log[miss]+d.order-lastMiss]))
		from := previous[1+changed:]
		if 2*length <= step {
			copy(spare[step:], current[step:])
			previous, spare = spare, previous
			length, changed, lastMiss = step+1-length, step, d.log[miss]
		}
		simd.MulAdd(current[1+step:], from[:padded(top+length+1-step)], times)
	}
	locator := w.locator[:length+1]
	for i := range locator {
		locator[i] = uint16(current[1+top+i])
	}
	return locator
}

// zeroBytes has a 1 in each byte that is 0 in word. Adding 0x7f carries into the top bit of a
// byte unless its low bits are 0.
func zeroBytes(word uint64) uint64 {
	const lowBits = 0x7f7f7f7f7f7f7f7f
	return ^(word&lowBits + lowBits | word | lowBits) >> 7
}

// shuffledRoots is findRoots by trying every point.
func (d *Decoder) shuffledRoots(w *workspace, p []uint16, positions []int) []int {
	d.shuffles.Apply(w.values, narrow(w.p, p))
	for from := 0; from < len(w.values); from += 64 {
		var zeros uint64 // a bit for each of 64 values
		for i := 0; i < 64; i += 8 {
			// The product moves bit 8j to bit 56 + j, with no carries.
			flags := zeroBytes(binary.LittleEndian.Uint64(w.values[from+i : from+i+8]))
			zeros |= flags * 0x0102040810204080 >> 56 << i
		}
		for ; zeros != 0 && from+bits.TrailingZeros64(zeros) < len(w.values); zeros &= zeros - 1 {
			positions = append(positions, from+bits.TrailingZeros64(zeros))
		}
	}
	return positions
}

// shuffledValues is forney, with Ω and Ψ' evaluated at every point.
func (d *Decoder) shuffledValues(w *workspace, sums, psi []uint16, positions []int, values []uint16) {
	total := len(positions)
	omega, coefficients := w.p, w.q
	clear(omega)
	clear(coefficients)
	narrow(coefficients, psi)
	for j, sum := range sums[:total] {
		simd.MulAdd(omega, coefficients[j+1:][:padded(total-j)], d.shuffles.Times(byte(sum)))
	}
	d.shuffles.Apply(w.values, omega[:total])
	derivative := coefficients[1 : total+1]
	for j := 1; j < total; j += 2 {
		derivative[j] = 0
	}
	d.shuffles.Apply(w.otherSide, derivative)
	for j, i := range positions {
		values[j] = d.div(uint16(w.values[i]), d.exp[d.log[w.otherSide[i]]+d.multipliers[i]])
	}
}
