package bike

import (
	"crypto/subtle"
	"encoding/binary"
	"math/bits"
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/mceliece/internal/ct"
	"gfrepl/mceliece/internal/scheme"
)

// NewEncapsulationKey reads a public key in the standard's encoding.
func NewEncapsulationKey(p Parameters, encoding []byte) (*EncapsulationKey, error) {
	if err := p.checkSize("public key", encoding, p.EncapsulationKeySize()); err != nil {
		return nil, err
	}
	if err := scheme.CheckPadding(p.name, "public key", encoding, p.r); err != nil {
		return nil, err
	}
	return &EncapsulationKey{p, p.ring().Unpack(encoding)}, nil
}

// Bytes returns the public key in the standard's encoding.
func (ek *EncapsulationKey) Bytes() []byte { return ek.params.pack(nil, ek.h) }

// Bytes returns the secret key in the long form.
func (dk *DecapsulationKey) Bytes() []byte {
	var out []byte
	for _, position := range slices.Concat(dk.positions[:]...) {
		out = binary.LittleEndian.AppendUint32(out, position)
	}
	return append(dk.public.params.pack(out, dk.checks[0], dk.checks[1], dk.public.h), dk.rejection...)
}

// ShortBytes returns the secret key in the short form.
func (dk *DecapsulationKey) ShortBytes() []byte {
	return append(dk.public.params.pack(nil, dk.checks[:]...), dk.rejection...)
}

// ParseDecapsulationKey reads a secret key in either form, and checks that its parts agree. Nothing
// can check σ. The short form has no order of positions, so they are taken in increasing order.
func ParseDecapsulationKey(p Parameters, encoding []byte) (*DecapsulationKey, error) {
	short := p.name != "" && len(encoding) == p.ShortDecapsulationKeySize()
	if err := p.checkSize("secret key", encoding, p.DecapsulationKeySize()); err != nil && !short {
		return nil, err
	}
	var positions [2][]uint32
	for b := range positions {
		if short {
			positions[b] = p.onesOf(encoding[b*p.elementSize():][:p.elementSize()])
			continue
		}
		for i := range p.d {
			positions[b] = append(positions[b], binary.LittleEndian.Uint32(encoding[4*(b*p.d+i):]))
		}
	}
	dk := p.keyOf(positions, encoding[len(encoding)-secretSize:])
	again := dk.Bytes
	if short {
		again = dk.ShortBytes
	}
	// A position that is repeated or out of range leaves a weight below d.
	if subtle.ConstantTimeCompare(again(), encoding) != 1 || dk.checks[0].Weight()+dk.checks[1].Weight() != 2*p.d {
		return nil, report.Errorf("this is not an intact secret key of %s: h0 and h1 must have weight %d, and its parts must agree", p, p.d)
	}
	return dk, nil
}

// onesOf returns the positions of the first d ones of a packed element, or r for each that it lacks.
// The position of one number i is the count of the places up to which there are at most i ones.
func (p Parameters) onesOf(packed []byte) []uint32 {
	positions, seen := make([]uint32, p.d), 0
	for at := range p.r {
		seen += int(packed[at/8] >> (at % 8) & 1)
		for i := range positions {
			positions[i] += uint32(^ct.Less(i, seen) & 1)
		}
	}
	return positions
}

func weightOf(data []byte) (weight int) {
	for ; len(data) >= 8; data = data[8:] {
		weight += bits.OnesCount64(binary.LittleEndian.Uint64(data))
	}
	for _, b := range data {
		weight += bits.OnesCount8(b)
	}
	return weight
}

// holdsSecretKey looks for what both forms have: two elements of weight d, and then bytes that
// look random. Such a pair covers a whole stretch of an element's size, so only light stretches are searched.
func (p Parameters) holdsSecretKey(data []byte) bool {
	size := p.elementSize()
	last := len(data) - p.ShortDecapsulationKeySize()
	for stretch := 0; size > 0 && stretch-size < last; stretch += size {
		if last < 0 || weightOf(data[stretch:][:secretSize]) > 2*p.d || weightOf(data[stretch:][:size]) > 2*p.d {
			continue
		}
		from := max(stretch-size, 0)
		first := weightOf(data[from:][:size])
		for at := from; at <= min(stretch, last); at++ {
			if first == p.d && p.continuesSecretKey(data[at+size:], last == 0) {
				return true
			}
			first += bits.OnesCount8(data[at+size]) - bits.OnesCount8(data[at])
		}
	}
	return false
}

// continuesSecretKey checks what follows h0. Of 256 random bits, under 64 are ones with probability below 2^-50.
// A key with nothing around it may have any σ.
func (p Parameters) continuesSecretKey(rest []byte, alone bool) bool {
	size := p.elementSize()
	return (alone || weightOf(rest[size:][:secretSize]) >= 64) && weightOf(rest[:size]) == p.d
}
