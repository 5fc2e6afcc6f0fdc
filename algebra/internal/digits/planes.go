package digits

import (
	"slices"
	"unsafe"
)

const (
	// planeBytes is the longest plane.
	planeBytes = 1024
	// cacheBytes is what the m planes of one operand may take.
	cacheBytes = 12 << 10
)

type symbol interface{ uint8 | lane }

// convert copies n symbols to another size and spacing.
func convert[D, S symbol](dst []D, dstStep int, src []S, srcStep, n int) {
	switch {
	case dstStep != 1 || srcStep != 1:
		for i := range n {
			dst[i*dstStep] = D(src[i*srcStep])
		}
	case sizeOf[D]() == sizeOf[S]():
		copy(dst[:n], *(*[]D)(unsafe.Pointer(&src)))
	default:
		dst = dst[:n]
		for i, x := range src[:n] {
			dst[i] = D(x)
		}
	}
}

// get fills dst with every step-th symbol of r from at. They have 64 bits at most.
func get[T lane](dst []T, r Row, at, step int) {
	switch at += r.At; r.Width {
	case 8:
		convert(dst, 1, view[uint8](r.Words)[at:], step, len(dst))
	case 16:
		convert(dst, 1, view[uint16](r.Words)[at:], step, len(dst))
	case 32:
		convert(dst, 1, view[uint32](r.Words)[at:], step, len(dst))
	default:
		convert(dst, 1, r.Words[at:], step, len(dst))
	}
}

// put undoes get.
func put[T lane](r Row, at, step int, src []T) {
	switch at += r.At; r.Width {
	case 8:
		convert(view[uint8](r.Words)[at:], step, src, 1, len(src))
	case 16:
		convert(view[uint16](r.Words)[at:], step, src, 1, len(src))
	case 32:
		convert(view[uint32](r.Words)[at:], step, src, 1, len(src))
	default:
		convert(r.Words[at:], step, src, 1, len(src))
	}
}

// limbs returns n symbols from at, which have 64 bits or more.
func (r Row) limbs(at, n int) []uint64 { return r.Words[(r.At+at)*(r.Width/64):][:n*(r.Width/64)] }

// A block is some symbols of a row, and the planes that they are worked on in.
type block[T lane] struct {
	*field[T]
	*space[T]
	at, n  int // the symbols
	stride int // lanes from one plane to the next
}

// begin returns the first block of a row of n symbols, with room for count planes.
func (f *field[T]) begin(n, count int) block[T] {
	const stretch = 4 * vectorBytes
	longest := min(max(cacheBytes/f.m/stretch, 1)*stretch, planeBytes) / sizeOf[T]()
	b := block[T]{field: f, space: f.borrow(), n: min(n, longest), stride: min(whole[T](n), longest)}
	b.planes = slices.Grow(b.planes[:0], count*b.stride)[:count*b.stride]
	b.values = slices.Grow(b.values[:0], f.words*b.stride)[:f.words*b.stride]
	return b
}

// next moves on, in a row of n symbols.
func (b *block[T]) next(n int) { b.at, b.n = b.at+b.n, min(n-b.at-b.n, b.stride) }

func (b *block[T]) end() { b.spaces.Put(b.space) }

func (b *block[T]) plane(i int) []T { return b.planes[i*b.stride:][:whole[T](b.n)] }

// from returns the planes from i, going up or down.
func (b *block[T]) from(i, direction int) strided[T] {
	return rowsOf(b.planes, i*b.stride, direction*b.stride)
}

// word returns word w of each symbol, and the digits in it.
func (b *block[T]) word(w int) (values []uint64, lo, hi int) {
	return b.values[w*b.stride:][:b.n], w * b.wordDigits, min((w+1)*b.wordDigits, b.m)
}

// fitsLane reports whether a label is a single chunk.
func (f *field[T]) fitsLane() bool { return f.chunkDigits == f.m }

// read fills the m planes from first with the digits of r, and their spare lanes with zeros.
func (b *block[T]) read(first int, r Row) {
	switch {
	case b.fitsLane():
		get(b.plane(first)[:b.n], r, b.at, 1)
	case b.radix == nil:
		get(b.values[:b.n], r, b.at, 1)
	default:
		b.radix.SplitRow(b.values, b.stride, r.limbs(b.at, b.n), r.Width/64)
	}
	for w := range b.field.words {
		values, lo, hi := b.word(w)
		for ; lo < hi; lo += b.chunkDigits {
			plane := b.plane(first + lo)
			if lo+b.chunkDigits < hi {
				takeChunks(plane, values, b.field)
			} else if !b.fitsLane() {
				convert(plane, 1, values, 1, b.n)
			}
			clear(plane[b.n:])
			for j := lo + 1; j < min(lo+b.chunkDigits, hi); j++ {
				divide(b.plane(first+j-1), b.plane(first+j), &b.divisor)
			}
		}
	}
}

func takeChunks[T lane](chunks []T, values []uint64, f *field[T]) {
	chunk := f.chunk
	chunks = chunks[:len(values)]
	for i, value := range values {
		quotient, rest := chunk.DivMod(value)
		values[i], chunks[i] = quotient, T(rest)
	}
}

func addChunks[T lane](values []uint64, chunks []T, place uint64) {
	for i, chunk := range chunks[:len(values)] {
		values[i] += place * uint64(chunk)
	}
}

// write undoes read from plane 0, and overwrites the planes.
func (b *block[T]) write(r Row) {
	for w := range b.field.words {
		values, lo, hi := b.word(w)
		for j := lo; j < hi; j += b.chunkDigits {
			if count := min(b.chunkDigits, hi-j); count > 1 {
				combine(b.plane(j), b.plane(j), b.chunkPowers[1:count], b.from(j+1, 1), &divisor{})
			}
			if j > lo {
				addChunks(values, b.plane(j), b.powers[j-lo])
			} else if !b.fitsLane() {
				convert(values, 1, b.plane(j), 1, b.n)
			}
		}
	}
	switch {
	case b.fitsLane():
		put(r, b.at, 1, b.plane(0)[:b.n])
	case b.radix == nil:
		put(r, b.at, 1, b.values[:b.n])
	default:
		b.radix.JoinRow(r.limbs(b.at, b.n), r.Width/64, b.values, b.stride)
	}
}

// fold reduces the first count planes to m. From the top down, each takes its
// share of x^m = tail from those above it, which are by then the quotient.
func (b *block[T]) fold(count int) {
	for k := count - 1; k >= 0; k-- {
		if lo, hi := max(k+b.m-count+1, 0), min(k+1, len(b.tail)); lo < hi {
			combine(b.plane(k), b.plane(k), b.tail[lo:hi], b.from(k+b.m-lo, -1), &b.divisor)
		}
	}
}

// addend returns plane k if it is one of the first kept, and otherwise zeros.
func (b *block[T]) addend(k, kept int) []T {
	if k < kept {
		return b.plane(k)
	}
	return b.zeros
}

// multiply adds the products of x and y to the first kept planes, and puts the rest of the 2m - 1 above them.
func (b *block[T]) multiply(x, y Row, kept int) {
	m := b.m
	b.read(2*m, x)
	b.read(3*m, y)
	for k := range 2*m - 1 {
		lo, hi := max(k-m+1, 0), min(k+1, m)
		combineEach(b.plane(k), b.addend(k, kept), b.from(2*m+lo, 1), b.from(3*m+k-lo, -1), hi-lo, &b.divisor)
	}
}

func (f *field[T]) ShortestRow() int { return min(4+f.m/8, vectorBytes/sizeOf[T]()) }

func (f *field[T]) MulAdd(dst Row, c Label, src Row, n int) {
	m, b := f.m, f.begin(n, 3*f.m)
	defer b.end()
	weights := f.split(b.x, c, b.space)[:m]
	for len(weights) > 1 && weights[len(weights)-1] == 0 {
		weights = weights[:len(weights)-1]
	}
	for count := m + len(weights) - 1; b.n > 0; b.next(n) {
		b.read(0, dst)
		b.read(2*m, src)
		for k := range count {
			lo, hi := max(k-m+1, 0), min(k+1, len(weights))
			combine(b.plane(k), b.addend(k, m), weights[lo:hi], b.from(2*m+k-lo, -1), &f.divisor)
		}
		b.fold(count)
		b.write(dst)
	}
}

func (f *field[T]) MulEach(dst, src Row, n int) {
	b := f.begin(n, 4*f.m)
	defer b.end()
	for ; b.n > 0; b.next(n) {
		b.multiply(dst, src, 0)
		b.fold(2*f.m - 1)
		b.write(dst)
	}
}

func (f *field[T]) Dot(x, y Row, n int) Label {
	b, count := f.begin(n, 4*f.m), 2*f.m-1
	defer b.end()
	clear(b.planes[:count*b.stride])
	for ; b.n > 0; b.next(n) {
		b.multiply(x, y, count)
	}
	// Each plane is added up to one vector, and that to one digit.
	perVector := whole[T](1)
	ones := slices.Repeat([]T{1}, b.stride/perVector)
	clear(b.high)
	for k := range count {
		vector, sum := b.y[:perVector], uint64(0)
		combine(vector, b.zeros, ones, rowsOf(b.planes, k*b.stride, perVector), &f.divisor)
		for _, digit := range vector {
			sum += uint64(digit)
		}
		if digit := T(f.divisor.scalar.Mod(sum)); k < f.m {
			b.low[k] = digit
		} else {
			inner(b.high)[k-f.m] = digit
		}
	}
	f.reduce(b.y, b.space)
	return f.join(b.y, b.space)
}

func (f *field[T]) Spread(flat, src Row, n, symbolStep, digitStep int) {
	b := f.begin(n, f.m)
	defer b.end()
	for ; b.n > 0; b.next(n) {
		b.read(0, src)
		for j := range f.m {
			put(flat, b.at*symbolStep+j*digitStep, symbolStep, b.plane(j)[:b.n])
		}
	}
}

func (f *field[T]) Collect(dst, flat Row, n, count, symbolStep, digitStep int) {
	b := f.begin(n, max(count, f.m))
	defer b.end()
	for ; b.n > 0; b.next(n) {
		clear(b.planes[count*b.stride:])
		for j := range count {
			get(b.plane(j)[:b.n], flat, b.at*symbolStep+j*digitStep, symbolStep)
		}
		b.fold(count)
		b.write(dst)
	}
}
