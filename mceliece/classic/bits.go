package classic

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"gfrepl/mceliece/internal/ct"
)

// A bitString is packed least significant bit first, as the standard's are.
type bitString []plane

// mostBytes hold a bit for each point of the largest field. Room of a constant size can lie on the stack.
const mostBytes = mostBatches * width / 8

func newBitString(length int) bitString { return make(bitString, (length+width-1)/width) }

// addBytes adds the bits of data to the first ones.
func (s bitString) addBytes(data []byte) {
	for i, b := range data {
		*s.word(i / 8) ^= uint64(b) << (i % 8 * 8)
	}
}

func (s bitString) words() int         { return len(s) * len(plane{}) }
func (s bitString) word(i int) *uint64 { return &s[uint(i)/4][uint(i)%4] }

// mask returns all ones if bit i is set, and 0 if not.
func (s bitString) mask(i int) uint64 { return ct.Bit(*s.word(int(uint(i) / 64)), uint(i)%64) }

// window returns the 64 bits from position at on; those past the end are 0.
func (s bitString) window(at int) uint64 {
	w := *s.word(at / 64) >> (at % 64)
	if at/64+1 < s.words() {
		w |= *s.word(at/64 + 1) << (64 - at%64)
	}
	return w
}

// addWindow adds w to the 64 bits from position at on, well before the end.
func (s bitString) addWindow(at int, w uint64) {
	*s.word(at / 64) ^= w << (at % 64)
	*s.word(at/64 + 1) ^= w >> (64 - at%64)
}

// appendBits appends bits lo to hi-1, padded with zeros to a whole byte.
func (s bitString) appendBits(out []byte, lo, hi int) []byte {
	end := len(out) + (hi-lo+7)/8
	out = slices.Grow(out, (hi-lo+63)/64*8)
	at := lo
	for ; at%64 == 0 && at+64 <= hi; at += 64 {
		out = binary.LittleEndian.AppendUint64(out, *s.word(at / 64))
	}
	for ; at < hi; at += 64 {
		out = binary.LittleEndian.AppendUint64(out, s.window(at)&(1<<(hi-at)-1))
	}
	return out[:end]
}

// truncate clears the bits from position length on.
func (s bitString) truncate(length int) {
	for i := length / 64; i < s.words(); i++ {
		*s.word(i) &= 1<<max(length-64*i, 0) - 1
	}
}

func (s bitString) weight() (count int) {
	for i := range s.words() {
		count += bits.OnesCount64(*s.word(i))
	}
	return count
}
