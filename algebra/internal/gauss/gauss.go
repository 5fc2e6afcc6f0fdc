// Package gauss sends bits through Gaussian noise for simulations, by Box and Muller's method on eight xoshiro128++
// generators. With ChaCha20 and the standard library's method, the noise would take longer than a decoder that works in lanes.
//
// A sample has single precision, and its noise reaches 6.6 deviations. A key gives the same samples on every processor.
package gauss

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg gauss

const (
	generators = 8
	// Block is the number of samples that are made at once.
	Block = 2 * generators
	// MostSigma is the largest deviation.
	MostSigma = 1e30
)

// A state has each of the four words of each generator.
type state [4][generators]uint32

// Send sets out, whose length is a multiple of Block, to weight·(±1 + noise), with + where the packed bits have 0.
func Send(out []float64, sent []uint64, sigma, weight float64, key [2]uint64) {
	s := newState(key)
	if !sendVectors(out, sent[:(len(out)+63)/64], &s, float32(sigma), weight) {
		s.sendPortable(out, sent, float32(sigma), weight)
	}
}

func newState(key [2]uint64) (s state) {
	seeds := rand.NewPCG(key[0], key[1])
	for g := range generators {
		low, high := seeds.Uint64(), seeds.Uint64()
		s[0][g], s[1][g], s[2][g], s[3][g] = uint32(low), uint32(low>>32), uint32(high), uint32(high>>32)
	}
	return s
}

func (s *state) next(g int) uint32 {
	a, b, c, d := s[0][g], s[1][g], s[2][g]^s[0][g], s[3][g]^s[1][g]
	result := bits.RotateLeft32(a+s[3][g], 7) + a
	s[0][g], s[1][g], s[2][g], s[3][g] = a^d, b^c, c^b<<9, bits.RotateLeft32(d, 11)
	return result
}

// horner evaluates a polynomial, highest power first. Here and below, conversions forbid fused products.
func horner(x float32, coefficients ...float32) float32 {
	sum := coefficients[0]
	for _, c := range coefficients[1:] {
		sum = float32(sum*x) + c
	}
	return sum
}

// radius returns sqrt(-2 ln u), for u = (x|1)/2^31 and the top 31 bits x.
func radius(random uint32) float32 {
	// With u = 2^e·m and m from √½ to √2, ln m is 2 atanh((m - 1)/(m + 1)).
	const rootOfHalf, mantissa = 0x3f3504f3, 23
	above := math.Float32bits(float32(int32(random>>1|1))) - rootOfHalf
	e, m := float32(int32(above>>mantissa)-31), math.Float32frombits(above&(1<<mantissa-1)+rootOfHalf)
	s := (m - 1) / (m + 1)
	square := float32(e*(-2*math.Ln2)) + float32(s*horner(s*s, -4.0/7, -4.0/5, -4.0/3, -4))
	return float32(math.Sqrt(float64(square)))
}

func (s *state) sendPortable(out []float64, sent []uint64, sigma float32, weight float64) {
	for first := 0; first < len(out); first += Block {
		for g := range generators {
			r, random := radius(s.next(g))*sigma, s.next(g)
			// The angle is within a right angle of 0, and the lowest bit, which it rounds away, reflects it.
			angle := float32(int32(random)) * (math.Pi / (1 << 32))
			sin := angle * horner(angle*angle, -1.0/39916800, 1.0/362880, -1.0/5040, 1.0/120, -1.0/6, 1)
			cos := horner(angle*angle, -1.0/3628800, 1.0/40320, -1.0/720, 1.0/24, -1.0/2, 1)
			for half, x := range [2]float32{sin, flipped(cos, random)} {
				i := first + half*generators + g
				out[i] = weight * float64(flipped(float32(x*r)+1, uint32(sent[i>>6]>>(i&63))))
			}
		}
	}
}

// flipped returns -x if the lowest bit is set.
func flipped(x float32, bit uint32) float32 {
	return math.Float32frombits(math.Float32bits(x) ^ bit<<31)
}
