// Package digits is the arithmetic of GF(p^m) for odd p below 2^30, on labels:
// numbers whose digits to the base p are the coefficients.
//
// The digits go into lanes wide enough for a sum of m products, so a coefficient
// is reduced once. A single element has its digits side by side. A row is turned
// into planes, one for each digit, with its symbols side by side. The inner loops
// have AVX2 versions, chosen at run time, and portable twins that the purego
// build tag selects.
package digits

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg digits

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"gfrepl/algebra/internal/modp"
	"gfrepl/algebra/internal/montgomery"
)

// A Label is a number of any size: Wide holds all its limbs, or is nil if Low does.
type Label struct {
	Low  uint64
	Wide []uint64
}

// A Row is the symbols from position At of an array packed at Width bits each:
// 8, 16, 32 or a multiple of 64.
type Row struct {
	Words     []uint64
	Width, At int
}

// Field is safe for concurrent use. A result may overwrite an operand.
type Field interface {
	// Sum returns a + c·b, for a digit c.
	Sum(a Label, c uint64, b Label) Label
	Product(a, b Label) Label
	// Inverse and Norm are never given 0.
	Inverse(a Label) Label
	Norm(a Label) uint64
	// Split writes the m digits of a, and Join reads them.
	Split(digits Row, a Label)
	Join(digits Row) Label

	// Load unpacks a into Len words, which Mul multiplies and Store packs.
	Len() int
	Load(z []uint64, a Label)
	Mul(z, x, y []uint64)
	Store(x []uint64) Label

	// ShortestRow is the length from which the methods below beat those above.
	ShortestRow() int
	MulAdd(dst Row, c Label, src Row, n int)
	MulEach(dst, src Row, n int)
	Dot(x, y Row, n int) Label
	// Spread writes digit j of symbol i of src at i·symbolStep + j·digitStep in flat.
	Spread(flat, src Row, n, symbolStep, digitStep int)
	// Collect undoes Spread, and reduces symbols of up to 2m - 1 digits.
	Collect(dst, flat Row, n, count, symbolStep, digitStep int)
}

// New returns the field in which x^m = tail, or nil if p is too large.
func New(p uint64, m int, tail []uint64) Field {
	hi, largest := bits.Mul64(p*(p-1), uint64(m)) // above m products and a digit
	switch {
	case p >= 1<<30 || hi != 0:
		return nil
	case largest <= math.MaxUint16:
		return newField[uint16](p, m, tail)
	case largest <= math.MaxUint32:
		return newField[uint32](p, m, tail)
	}
	return newField[uint64](p, m, tail)
}

type field[T lane] struct {
	m       int
	divisor divisor
	tail    []T
	factor  []T // x^(2m) div the modulus, less x^m, as far as it is nonzero
	// In a small field, overflows holds x^m to x^(2m-2) reduced, as rows of whole vectors.
	overflows []T
	inverses  []uint8 // of the digits, for small p

	// A label is cut into words of wordDigits digits, by radix if it has several.
	words, wordDigits int
	radix             *montgomery.Radix
	powers            []uint64 // of p, up to wordDigits
	// A single element's word is cut into runs, whose digits end the entries of a table.
	runDigits int
	runs      [][runLanes]T
	// A row's word is cut into chunks that fit a lane.
	chunkDigits int
	chunk       modp.Divisor
	chunkPowers []T

	spaces sync.Pool
}

const (
	runLanes      = 8
	mostRuns      = 1 << 10
	overflowBytes = 8 << 10
)

// digitsBelow returns the most digits, up to limit, whose numbers stay under bound.
func digitsBelow(p, bound uint64, limit int) (digits int) {
	for ; bound >= p && digits < limit; bound /= p {
		digits++
	}
	return digits
}

func newField[T lane](p uint64, m int, tail []uint64) *field[T] {
	f := &field[T]{m: m, divisor: newDivisor[T](p), tail: make([]T, len(tail)), factor: make([]T, len(tail))}
	convert(f.tail, 1, tail, 1, len(tail))
	for i := len(tail) - 1; i >= 0; i-- {
		sum := f.tail[i]
		for j := i + 1; j < len(tail); j++ {
			if k := m + i - j; k < len(tail) {
				sum += f.tail[k] * f.factor[j]
			}
		}
		f.factor[i] = T(uint64(sum) % p)
	}

	if p < tabledInverses {
		f.inverses = inverses(p)
	}
	if n := whole[T](m); m*n*sizeOf[T]() <= overflowBytes {
		f.overflows = make([]T, (m-1)*n)
		copy(f.overflows, f.tail)
		for at := n; at < len(f.overflows); at += n {
			row := f.overflows[at:][:n]
			copy(row[1:m], f.overflows[at-n:])
			combine(row, row, f.overflows[at-n+m-1:][:1], rowsOf(f.overflows, 0, 0), &f.divisor)
		}
	}

	most := digitsBelow(p, math.MaxUint64, m)
	f.words = (m + most - 1) / most
	f.wordDigits = (m + f.words - 1) / f.words
	f.powers = []uint64{1}
	for i := range f.wordDigits {
		f.powers = append(f.powers, f.powers[i]*p)
	}
	if f.words > 1 {
		f.radix = montgomery.NewRadix(new(big.Int).SetUint64(f.powers[f.wordDigits]), f.words)
	}

	if f.runDigits = digitsBelow(p, mostRuns, f.wordDigits/2); f.runDigits > 1 {
		f.runs = make([][runLanes]T, f.powers[f.runDigits])
		for i := 1; i < len(f.runs); i++ {
			low := runLanes - f.runDigits
			copy(f.runs[i][low+1:], f.runs[i/int(p)][low:])
			f.runs[i][low] = T(i % int(p))
		}
	}

	if f.chunkDigits = 1; sizeOf[T]() < 8 {
		f.chunkDigits = digitsBelow(p, uint64(^T(0)), f.wordDigits)
	}
	f.chunk, f.chunkPowers = modp.NewDivisor(f.powers[f.chunkDigits]), make([]T, f.chunkDigits)
	convert(f.chunkPowers, 1, f.powers, 1, f.chunkDigits)
	f.spaces.New = func() any { return f.newSpace() }
	return f
}

// margin is the zero lanes on each side of an operand of convolve, and the most that it finds at once.
func margin[T lane]() int { return 4 * vectorBytes / sizeOf[T]() }

// A space is the working space of one call.
type space[T lane] struct {
	x, high []T // with margins
	y, low  []T
	product []T // before it is reduced by overflows
	zeros   []T
	words   []uint64 // of a label
	// Rows grow these.
	planes []T
	values []uint64
}

func (f *field[T]) newSpace() *space[T] {
	n, padded := whole[T](f.m), whole[T](f.m)+2*margin[T]()
	lanes := make([]T, 2*padded+2*n+max(n, planeBytes/sizeOf[T]()))
	s := &space[T]{x: lanes[:padded], high: lanes[padded:][:padded], y: lanes[2*padded:][:n], low: lanes[2*padded+n:][:n], zeros: lanes[2*padded+2*n:]}
	s.product = make([]T, whole[T](2*f.m-1))
	s.words = make([]uint64, f.words)
	return s
}

func (f *field[T]) borrow() *space[T] { return f.spaces.Get().(*space[T]) }

// inner returns the lanes between the margins.
func inner[T lane](padded []T) []T { return padded[margin[T]() : len(padded)-margin[T]()] }

// split writes the digits of a between the margins of padded, and returns them.
func (f *field[T]) split(padded []T, a Label, s *space[T]) []T {
	switch {
	case f.radix == nil:
		s.words[0] = a.Low
	case a.Wide == nil:
		f.radix.Split(s.words, 1, []uint64{a.Low})
	default:
		f.radix.Split(s.words, 1, a.Wide)
	}
	// From the top down, so that the zeros before a run's digits are overwritten.
	for w, word := range slices.Backward(s.words) {
		count, start := min(f.wordDigits, f.m-w*f.wordDigits), margin[T]()+w*f.wordDigits
		// Each product with a fraction just above word/p^count yields its leading digits.
		fraction, _ := bits.Div64(word, 0, f.powers[count])
		fraction++
		var leading uint64
		if f.runs == nil {
			digits, p := padded[start:][:count], f.divisor.p
			for i := count - 1; i >= 0; i-- {
				leading, fraction = bits.Mul64(fraction, p)
				digits[i] = T(leading)
			}
			continue
		}
		for ; count > 0; count -= f.runDigits {
			taken := min(count, f.runDigits)
			leading, fraction = bits.Mul64(fraction, f.powers[taken])
			*(*[runLanes]T)(padded[start+count-runLanes:]) = f.runs[leading*f.powers[f.runDigits-taken]]
		}
	}
	return inner(padded)
}

func (f *field[T]) join(digits []T, s *space[T]) Label {
	for w := range s.words {
		var word uint64
		part := digits[w*f.wordDigits : min((w+1)*f.wordDigits, f.m)]
		for i, power := range f.powers[:len(part)] {
			word += power * uint64(part[i])
		}
		s.words[w] = word
	}
	if f.radix == nil {
		return Label{Low: s.words[0]}
	}
	wide := make([]uint64, f.radix.Len())
	f.radix.Join(wide, s.words, 1)
	return Label{wide[0], wide}
}

// convolve sets dst to addend plus the coefficients of weights·x from the one
// numbered from, where x has margins. It skips the terms that lie wholly in them.
func (f *field[T]) convolve(dst, addend, weights, x []T, from int) {
	for at := 0; at < len(dst); at += margin[T]() {
		stretch := dst[at:min(at+margin[T](), len(dst))]
		hi := min(from+at+len(stretch), len(weights))
		lo := min(max(from+at-f.m+1, 0), hi)
		combine(stretch, addend[at:], weights[lo:hi], rowsOf(x, margin[T]()+from+at-lo, -1), &f.divisor)
	}
}

// mul sets z to s.x times y.
func (f *field[T]) mul(z, y []T, s *space[T]) {
	if m := f.m; f.overflows != nil {
		f.convolve(s.product, s.zeros, y[:m], s.x, 0)
		combine(z, s.product, s.product[m:2*m-1], rowsOf(f.overflows, 0, len(z)), &f.divisor)
		clear(z[m:])
		return
	}
	f.convolve(inner(s.high), s.zeros, y[:f.m], s.x, f.m)
	f.convolve(s.low, s.zeros, y[:f.m], s.x, 0)
	f.reduce(z, s)
}

// reduce sets z to s.low + x^m·s.high, by Barrett's method.
func (f *field[T]) reduce(z []T, s *space[T]) {
	if changed := len(f.factor) - 2; changed > 0 {
		quotient := inner(s.high)[:whole[T](changed)]
		f.convolve(quotient, quotient, f.factor, s.high, f.m)
	}
	f.convolve(z, s.low, f.tail, s.high, 0)
	clear(z[f.m:])
}

func (f *field[T]) Sum(a Label, c uint64, b Label) Label {
	s := f.borrow()
	defer f.spaces.Put(s)
	s.y[0] = T(c)
	combine(s.low, f.split(s.x, a, s), s.y[:1], rowsOf(f.split(s.high, b, s), 0, 0), &f.divisor)
	return f.join(s.low, s)
}

func (f *field[T]) Product(a, b Label) Label {
	s := f.borrow()
	defer f.spaces.Put(s)
	copy(s.y, f.split(s.x, a, s))
	f.split(s.x, b, s)
	f.mul(s.y, s.y, s)
	return f.join(s.y, s)
}

func (f *field[T]) Split(digits Row, a Label) {
	s := f.borrow()
	defer f.spaces.Put(s)
	put(digits, 0, 1, f.split(s.x, a, s)[:f.m])
}

func (f *field[T]) Join(digits Row) Label {
	s := f.borrow()
	defer f.spaces.Put(s)
	get(s.y[:f.m], digits, 0, 1)
	return f.join(s.y, s)
}

func (f *field[T]) Len() int { return whole[T](f.m) * sizeOf[T]() / 8 }

func (f *field[T]) Load(z []uint64, a Label) {
	s := f.borrow()
	defer f.spaces.Put(s)
	copy(view[T](z), f.split(s.x, a, s))
}

func (f *field[T]) Mul(z, x, y []uint64) {
	s := f.borrow()
	defer f.spaces.Put(s)
	copy(inner(s.x), view[T](x))
	f.mul(view[T](z)[:len(s.low)], view[T](y), s)
}

func (f *field[T]) Store(x []uint64) Label {
	s := f.borrow()
	defer f.spaces.Put(s)
	return f.join(view[T](x), s)
}
