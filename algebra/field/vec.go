package field

import (
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"gfrepl/algebra/random"
)

// Vec is a vector over a field: a word, a row, or a polynomial's coefficients.
//
// Like a slice it refers to its storage, so Set and the row operations show in
// every copy. Symbols are labels packed at Field.Width bits each, and the rest
// of the last word is zero. Methods panic on a position out of range, and take
// for granted that their operands are over one field.
type Vec struct {
	_ [0]func() // not for ==
	f *Field
	n int
	// storage is the words, and any room to grow. It is a string only to be a word shorter than a
	// slice: Go keeps four words in registers, and copies more through memory, which stalls.
	storage string
}

// Width returns the bits that a symbol takes in a Vec: 1, 8, 16, 32 or a
// multiple of 64.
func (f *Field) Width() int { return f.width }

// Words returns how many 64-bit words hold n symbols.
func (f *Field) Words(n int) int { return int((uint64(n)*uint64(f.width) + 63) / 64) }

// NewVec returns n zeros.
func (f *Field) NewVec(n int) Vec { return f.vec(make([]uint64, f.Words(n)), n) }

// vec returns the vector whose words, with its spare capacity, are all of storage.
func (f *Field) vec(storage []uint64, n int) Vec {
	return Vec{f: f, n: n, storage: unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(storage))), 8*len(storage))}
}

// room undoes vec.
func (v Vec) room() []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.StringData(v.storage))), uint(len(v.storage))/8)
}

// View returns the vector of n symbols stored at the start of words.
func (f *Field) View(words []uint64, n int) Vec { return f.vec(words[:f.Words(n)], n) }

// ViewWithRoom is View for a vector that will grow in place: [Vec.Words] keeps the capacity of words.
// reflect.DeepEqual sees that room, and [Vec.Equal] does not.
func (f *Field) ViewWithRoom(words []uint64, n int) Vec {
	_ = words[:f.Words(n)]
	return f.vec(words[:cap(words)], n)
}

// VecOf returns the vector of the given elements.
func (f *Field) VecOf(elems ...Elem) Vec {
	v := f.NewVec(len(elems))
	for i, e := range elems {
		v.Set(i, e)
	}
	return v
}

// RandomVec returns n uniform symbols.
func (f *Field) RandomVec(n int, src *random.Source) Vec {
	v := f.NewVec(n)
	if !f.charTwo || f.width > 64 {
		for i := range n {
			v.Set(i, f.Random(src))
		}
		return v
	}
	// Every bit pattern under the mask is a label.
	mask := math.MaxUint64 / (uint64(math.MaxUint64) >> (64 - f.width)) * (math.MaxUint64 >> (64 - f.degree))
	words := v.Words()
	for i := range words {
		words[i] = src.Uint64() & mask
	}
	if used := n % 64 * f.width % 64; used != 0 {
		words[len(words)-1] &= 1<<used - 1
	}
	return v
}

// Symbol is the type of a packed label of 8 to 64 bits.
type Symbol interface {
	uint8 | uint16 | uint32 | uint64
}

// Symbols returns v's storage as labels. T must have exactly Field.Width bits.
func Symbols[T Symbol](v Vec) []T {
	if 8*int(unsafe.Sizeof(T(0))) != v.f.width {
		panic("field: symbols viewed at the wrong width")
	}
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.StringData(v.storage))), v.n)
}

// labels views words as symbols.
func labels[T Symbol](words []uint64) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(words))), len(words)*8/int(unsafe.Sizeof(T(0))))
}

// Words returns v's storage. Over GF(2), symbol i is bit i%64 of word i/64.
func (v Vec) Words() []uint64 {
	if v.n == 0 { // the zero Vec has no field
		return v.room()[:0]
	}
	return v.room()[:v.f.Words(v.n)]
}

// Field returns the field of the symbols.
func (v Vec) Field() *Field { return v.f }

// Over returns v, sharing its storage, over a field that is Equal to its own.
func (v Vec) Over(f *Field) Vec { return Vec{f: f, n: v.n, storage: v.storage} }

// Len returns the number of symbols.
func (v Vec) Len() int { return v.n }

// At returns symbol i.
func (v Vec) At(i int) Elem {
	width := uint(v.f.width)
	if uint(i) >= uint(v.n) {
		panic("field: position out of range")
	}
	if width > 64 {
		return copyLimbs(v.f.limbsAt(v.room(), i))
	}
	bit := uint64(i) * uint64(width)
	return Elem{low: v.room()[bit/64] >> (bit % 64) & (math.MaxUint64 >> ((64 - width) % 64))}
}

// limbsAt returns symbol i of the words of a Vec, at 64 bits or more.
func (f *Field) limbsAt(words []uint64, i int) []uint64 {
	n := f.width >> 6
	return words[i*n : (i+1)*n : len(words)]
}

// Set changes symbol i.
func (v Vec) Set(i int, e Elem) {
	width := uint(v.f.width)
	if uint(i) >= uint(v.n) {
		panic("field: position out of range")
	}
	if width > 64 {
		e.putLimbs(v.f.limbsAt(v.room(), i))
		return
	}
	bit := uint64(i) * uint64(width)
	word := &v.room()[bit/64]
	*word = *word&^(math.MaxUint64>>((64-width)%64)<<(bit%64)) | e.low<<(bit%64)
}

// copySymbols copies n symbols between the words of two Vecs, in each from a position and a step apart.
func (f *Field) copySymbols(dst []uint64, to, toStep int, src []uint64, from, fromStep, n int) {
	w := f.width
	copyRuns(dst, to*w, toStep*w, src, from*w, fromStep*w, n, w)
}

// Elems returns the symbols, unpacked.
func (v Vec) Elems() []Elem {
	elems := make([]Elem, v.n)
	for i := range elems {
		elems[i] = v.At(i)
	}
	return elems
}

// Clone returns a copy with its own storage.
func (v Vec) Clone() Vec {
	words := v.Words()
	clone := make([]uint64, len(words))
	copy(clone, words)
	return v.f.vec(clone, v.n)
}

// Slice returns a copy of symbols lo to hi-1.
func (v Vec) Slice(lo, hi int) Vec {
	part := v.f.NewVec(hi - lo)
	part.CopyAt(0, v, lo, hi)
	return part
}

// Resize returns a copy cut, or padded with zeros, to n symbols.
func (v Vec) Resize(n int) Vec {
	resized := v.f.NewVec(n)
	resized.CopyAt(0, v, 0, min(n, v.n))
	return resized
}

// Concat returns one or more vectors joined end to end.
func Concat(parts ...Vec) Vec {
	n := 0
	for _, part := range parts {
		n += part.n
	}
	joined, at := parts[0].f.NewVec(n), 0
	for _, part := range parts {
		joined.CopyAt(at, part, 0, part.n)
		at += part.n
	}
	return joined
}

// CopyAt copies w[lo:hi] into v from position at. The two must not overlap.
func (v Vec) CopyAt(at int, w Vec, lo, hi int) {
	checkRanges(at, v.n, lo, hi, w.n)
	if size := v.f.width / 8; size > 0 {
		copy(labels[byte](v.room())[at*size:], labels[byte](w.room())[lo*size:hi*size])
		return
	}
	clearBits(v.Words(), at, at+hi-lo)
	xorBits(v.Words(), at, w.Words(), lo, hi-lo)
}

func checkRanges(at, dstLen, lo, hi, srcLen int) {
	if at < 0 || lo < 0 || lo > hi || hi > srcLen || at+hi-lo > dstLen {
		panic("field: range out of bounds")
	}
}

// Reversed returns a copy with the symbols in the opposite order.
func (v Vec) Reversed() Vec {
	reversed := v.f.NewVec(v.n)
	if v.f.width > 64 {
		for i := range v.n {
			copy(reversed.f.limbsAt(reversed.room(), v.n-1-i), v.f.limbsAt(v.room(), i))
		}
		return reversed
	}
	// Reverse whole words, then shift the padding back to the end.
	var carry uint64
	padding := uint(-v.n * v.f.width & 63)
	words := reversed.Words()
	for i, word := range v.Words() {
		word = reverseSymbols(word, v.f.width)
		words[len(words)-1-i] = word>>padding | carry
		carry = word << (64 - padding)
	}
	return reversed
}

func reverseSymbols(word uint64, width int) uint64 {
	const evenShorts = 0x0000ffff0000ffff
	switch width {
	case 1:
		return bits.Reverse64(word)
	case 8:
		return bits.ReverseBytes64(word)
	case 16:
		return bits.RotateLeft64(word&evenShorts<<16|word>>16&evenShorts, 32)
	case 32:
		return bits.RotateLeft64(word, 32)
	}
	return word
}

// Pick returns the symbols at the given positions, in their order.
func (v Vec) Pick(positions []int) Vec {
	picked := v.f.NewVec(len(positions))
	switch v.f.width {
	case 1:
		from, to := v.Words(), picked.Words()
		for i := range to {
			var word uint64
			for bit, j := range positions[64*i : min(64*i+64, len(positions))] {
				word |= from[j>>6] >> (j & 63) & 1 << (bit & 63)
			}
			to[i] = word
		}
	case 8:
		pick[uint8](picked, v, positions)
	case 16:
		pick[uint16](picked, v, positions)
	case 32:
		pick[uint32](picked, v, positions)
	case 64:
		pick[uint64](picked, v, positions)
	default:
		for i, j := range positions {
			copy(v.f.limbsAt(picked.room(), i), v.f.limbsAt(v.room(), j))
		}
	}
	return picked
}

func pick[T Symbol](picked, v Vec, positions []int) {
	dst, src := Symbols[T](picked), Symbols[T](v)
	for i, j := range positions {
		dst[i] = src[j]
	}
}

// Equal reports whether v and w have the same field, length and symbols.
func (v Vec) Equal(w Vec) bool {
	return v.n == w.n && slices.Equal(v.Words(), w.Words()) && v.f.Equal(w.f)
}

// IsZero reports whether every symbol is 0.
func (v Vec) IsZero() bool { return v.Last() < 0 }

// Last returns the position of the last nonzero symbol, or -1.
func (v Vec) Last() int {
	words := v.Words()
	for i := len(words) - 1; i >= 0; i-- {
		if words[i] == 0 {
			continue
		}
		if v.f.width > 64 {
			return i / (v.f.width / 64)
		}
		return int((64*int64(i) + int64(bits.Len64(words[i])) - 1) >> bits.TrailingZeros(uint(v.f.width)))
	}
	return -1
}

// topBits returns a word with the top bit of each symbol set, for widths to 64.
func (f *Field) topBits() uint64 {
	return math.MaxUint64 / (uint64(math.MaxUint64) >> (64 - f.width)) << (f.width - 1)
}

// nonzeroFlags sets the top bit of each nonzero symbol, and clears the rest.
func nonzeroFlags(word, top uint64) uint64 { return (word&^top + ^top | word) & top }

// Weight returns the number of nonzero symbols.
func (v Vec) Weight() int {
	if v.f.width > 64 {
		weight := 0
		for i := range v.n {
			if slices.Max(v.f.limbsAt(v.room(), i)) != 0 {
				weight++
			}
		}
		return weight
	}
	weight, top := 0, v.f.topBits()
	for _, word := range v.Words() {
		weight += bits.OnesCount64(nonzeroFlags(word, top))
	}
	return weight
}

// Support returns the positions of the nonzero symbols, in increasing order.
func (v Vec) Support() []int {
	if v.f.width > 64 {
		support := []int{}
		for i := range v.n {
			if slices.Max(v.f.limbsAt(v.room(), i)) != 0 {
				support = append(support, i)
			}
		}
		return support
	}
	support := make([]int, 0, v.Weight())
	top, widthBits := v.f.topBits(), bits.TrailingZeros(uint(v.f.width))
	for i, word := range v.Words() {
		for flags := nonzeroFlags(word, top); flags != 0; flags &= flags - 1 {
			support = append(support, i<<(6-widthBits)+bits.TrailingZeros64(flags)>>widthBits)
		}
	}
	return support
}
