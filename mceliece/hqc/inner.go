package hqc

import (
	"gfrepl/mceliece/internal/ct"
	"gfrepl/mceliece/internal/ring"
)

// The inner code is the Reed-Muller code RM(1, 7), repeated.
const innerBits = 128

// mirror is added to the number of each coordinate. In version 5.1 it reverses the bits of every byte.
func (p Parameters) mirror() int {
	if p.version == Version50 {
		return 0
	}
	return 7
}

// encodeInner returns the word whose bit j is bit 7 of the symbol plus the parity of symbol AND (j XOR mirror).
func (p Parameters) encodeInner(symbol byte) (low, high uint64) {
	bit, mirror := func(b int) uint64 { return ct.Bit(uint64(symbol), uint(b)) }, uint64(p.mirror())
	low = bit(7)
	for b, coordinate := range [...]uint64{
		0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000,
	} {
		low ^= bit(b) & (coordinate ^ ct.Bit(mirror, uint(b)))
	}
	return low, low ^ bit(6)
}

// addInner adds to sum the inner words of the symbols.
func (p Parameters) addInner(sum ring.Element, symbols []byte) {
	for _, symbol := range symbols {
		low, high := p.encodeInner(symbol)
		for range p.copies {
			sum[0] ^= low
			sum[1] ^= high
			sum = sum[2:]
		}
	}
}

// Four blocks are decoded at once, each in 16 bits of a word.
const (
	lanes    = 4
	eachLane = 0x0001000100010001
)

// decodeInner returns, for each block, the symbol whose word is nearest.
func (p Parameters) decodeInner(word ring.Element) []byte {
	symbols := make([]byte, 0, p.symbols()+lanes)
	for first := 0; first < p.symbols(); first += lanes {
		counts := p.countOnes(word, first)
		hadamard(&counts)
		nearest := peak(&counts, p.copies)
		for lane := range lanes {
			symbols = append(symbols, byte(nearest>>(16*lane)))
		}
	}
	return symbols[:p.symbols()]
}

// countOnes returns, for each coordinate of the blocks from first on, how many of its copies are 1.
func (p Parameters) countOnes(word ring.Element, first int) (counts [innerBits]uint64) {
	const eachNibble = 0x1111111111111111
	mirror := p.mirror()
	for at := 0; at < innerBits; at += 16 {
		var sums [4]uint64 // nibble i of a lane of sums[b] counts bit 4i + b of the 16
		for copy := range p.copies {
			var bits uint64
			for lane := range min(lanes, p.symbols()-first) {
				bits |= word[2*((first+lane)*p.copies+copy)+at/64] >> (at % 64) & 0xffff << (16 * lane & 63)
			}
			sums[0] += bits & eachNibble
			sums[1] += bits >> 1 & eachNibble
			sums[2] += bits >> 2 & eachNibble
			sums[3] += bits >> 3 & eachNibble
		}
		for j := range 16 {
			counts[((at+j)^mirror)%innerBits] = sums[j%4] >> (j &^ 3) & (15 * eachLane)
		}
	}
	return counts
}

// hadamard is the Walsh-Hadamard transform. It is linear, so a negative lane may borrow from the next until a bias repays it.
func hadamard(v *[innerBits]uint64) {
	for range 7 {
		from := *v
		for i := range innerBits / 2 {
			v[i], v[i+innerBits/2] = from[2*i]+from[2*i+1], from[2*i]-from[2*i+1]
		}
	}
}

// peak returns in each lane the least a with the greatest correlation |T_a|, plus 128 if T_a < 0.
// For the transform G of the counts, T_a/2 is -G_a, plus 64 for each copy if a = 0.
func peak(transform *[innerBits]uint64, copies int) (symbols uint64) {
	const bias = 0x4000 * eachLane
	transform[0] -= uint64(copies) * innerBits / 2 * eachLane
	var best uint64
	for a, g := range transform {
		biased := bias - g
		negative := ^biased >> 14 & eachLane
		size := (biased ^ negative*0x3fff + negative) & (bias - eachLane)
		greater := ^(best | bias - size) >> 14 & eachLane * 0xffff
		best, symbols = ct.Select(greater, size, best), ct.Select(greater, uint64(a)*eachLane|negative<<7, symbols)
	}
	return symbols
}
