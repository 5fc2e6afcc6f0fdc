package hqc

import (
	"crypto/sha3"
	"encoding/binary"

	"gfrepl/mceliece/internal/ring"
	"gfrepl/mceliece/internal/scheme"
)

// A last byte keeps the hashes G, H, I and J apart.
func hashG(parts ...[]byte) []byte { return scheme.Sum(sha3.New512(), append(parts, []byte{0})...) }
func hashH(parts ...[]byte) []byte { return scheme.Sum(sha3.New256(), append(parts, []byte{1})...) }
func hashI(parts ...[]byte) []byte { return scheme.Sum(sha3.New512(), append(parts, []byte{2})...) }
func hashJ(parts ...[]byte) []byte { return scheme.Sum(sha3.New256(), append(parts, []byte{3})...) }

// stream expands a seed. Version 5.0 ends every seed with the byte 1, in place of any suffix.
func (p Parameters) stream(seed []byte, suffix ...byte) *sha3.SHAKE {
	if p.version == Version50 {
		suffix = []byte{1}
	}
	return scheme.Stream(seed, suffix)
}

// uniform returns the h of a public seed.
func (p Parameters) uniform(seed []byte) ring.Element {
	const largest = 7205 // the bytes of an element of HQC-5
	drawn := make([]byte, largest)[:p.elementSize()]
	p.stream(seed).Read(drawn)
	return p.ring().Unpack(drawn)
}

// exact draws a uniform element of weight w, for a key. It branches only to discard a draw.
func (p Parameters) exact(stream *sha3.SHAKE) ring.Element {
	n := uint64(p.n)
	positions, reciprocal, bound := make([]uint32, 0, p.w), 1<<40/n+1, 1<<24/n*n
	for len(positions) < p.w {
		for drawn := scheme.Next(stream, 3*(p.w-len(positions))); len(drawn) > 0; drawn = drawn[3:] {
			a := uint64(drawn[0]) | uint64(drawn[1])<<8 | uint64(drawn[2])<<16
			// A division may take a time that depends on a. This quotient is exact, since a·n < 2^40.
			position := uint32(a - a*reciprocal>>40*n)
			if a < bound && ring.Among(position, positions) == 0 {
				positions = append(positions, position)
			}
		}
	}
	return p.ring().Sparse(positions)
}

// quick draws an element of weight wr in a fixed time, as it must: its seed depends on a decrypted message.
func (p Parameters) quick(stream *sha3.SHAKE) ring.Element {
	drawn, positions := scheme.Next(stream, 4*p.wr), make([]uint32, p.wr)
	for i := range positions {
		positions[i] = binary.LittleEndian.Uint32(drawn[4*i:])
	}
	ring.Spread(positions, p.n)
	return p.ring().Sparse(positions)
}
