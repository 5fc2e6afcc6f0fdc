package field

import "slices"

// planeWords is what the planes of one operand may take, to stay in the cache.
const planeWords = 1 << 10

// A towerBlock is some symbols of a row over a tower, worked on as planes: rows
// over the base that hold one coordinate each, end to end.
type towerBlock struct {
	*tower
	space  *towerSpace
	at, n  int // the symbols
	stride int // from one plane to the next, a whole number of words
}

// begin returns the first block of a row of n symbols, with room for count planes.
func (t *tower) begin(n, count int) towerBlock {
	const shortest = 32
	perWord := max(64/t.base.width, 1)
	longest := max(planeWords/(t.m*t.limbs)*perWord, shortest)
	b := towerBlock{tower: t, space: t.borrow(), n: min(n, longest)}
	b.stride = (b.n + perWord - 1) / perWord * perWord
	words := t.base.Words(count * b.stride)
	b.space.planes = slices.Grow(b.space.planes[:0], words)[:words]
	clear(b.space.planes)
	return b
}

// next moves on in a row of n symbols, and clears the planes.
func (b *towerBlock) next(n int) {
	if b.at, b.n = b.at+b.n, min(n-b.at-b.n, b.stride); b.n > 0 {
		clear(b.space.planes)
	}
}

func (b *towerBlock) end() { b.spaces.Put(b.space) }

// planes returns count planes from the first.
func (b *towerBlock) planes(first, count int) Vec {
	return b.base.View(b.space.planes[b.base.Words(first*b.stride):], count*b.stride)
}

// isDirect reports whether labels and coordinates are whole limbs, which the radix takes a row at a time.
func (t *tower) isDirect() bool { return t.radix != nil && t.base.width >= 64 }

// unpackRow is unpack for n symbols of v from lo, each symbolStep after the last.
func (t *tower) unpackRow(flat []uint64, symbolStep, coordStep int, v Vec, lo, n int, s *towerSpace) {
	size := len(s.label)
	if t.isDirect() && symbolStep == 1 {
		t.radix.SplitRow(flat, coordStep, v.Words()[lo*size:(lo+n)*size], size)
		return
	}
	for i := range n {
		label := s.label
		if t.f.width >= 64 {
			label = t.f.limbsAt(v.room(), lo+i)
		} else {
			label[0] = bitsAt(v.Words(), (lo+i)*t.f.width, t.f.width)
		}
		t.unpack(flat, i*symbolStep, coordStep, label, s)
	}
}

// read fills m planes from the first with the block of the row that starts at v[lo].
func (b *towerBlock) read(first int, v Vec, lo int) Vec {
	planes := b.planes(first, b.m)
	b.unpackRow(planes.Words(), 1, b.stride, v, lo+b.at, b.n, b.space)
	return planes
}

// write reduces the first count planes, and undoes read.
func (b *towerBlock) write(v Vec, lo, count int) {
	for k := count - 1; k >= b.m; k-- {
		for _, term := range b.terms {
			b.planes(k-b.m+term.exponent, 1).AddMul(term.c, b.planes(k, 1))
		}
	}
	s, size := b.space, len(b.space.label)
	if lo += b.at; b.isDirect() {
		b.radix.JoinRow(v.Words()[lo*size:(lo+b.n)*size], size, s.planes, b.stride)
		return
	}
	for i := range b.n {
		if b.f.width >= 64 {
			b.pack(b.f.limbsAt(v.room(), lo+i), s.planes, i, b.stride, s)
		} else {
			b.pack(s.label, s.planes, i, b.stride, s)
			v.Set(lo+i, Label(s.label[0]))
		}
	}
}

func (t *tower) spread(v, flat Vec, symbolStep, coordStep int) {
	s := t.borrow()
	defer t.spaces.Put(s)
	t.unpackRow(flat.Words(), symbolStep, coordStep, v, 0, v.n, s)
}

func (t *tower) collect(v, flat Vec, count, symbolStep, coordStep int) {
	b := t.begin(v.n, max(count, t.m))
	defer b.end()
	for ; b.n > 0; b.next(v.n) {
		for j := range count {
			b.base.copySymbols(b.space.planes, j*b.stride, 1, flat.Words(), b.at*symbolStep+j*coordStep, symbolStep, b.n)
		}
		b.write(v, 0, count)
	}
}

// isShort reports whether n symbols are too few to repay a call for each pair of
// planes, of which there are pairs for each coordinate.
func (t *tower) isShort(n, pairs int) bool { return n < 2+pairs/2 }

func (t *tower) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	if size := v.f.width / 64; t.f.charTwo && c.IsOne() && size > 0 {
		xorBits(v.Words(), 64*at*size, w.Words(), 64*lo*size, 64*(hi-lo)*size)
		return
	}
	if t.isShort(hi-lo, len(t.terms)) {
		anyRows{}.addMul(v, at, c, w, lo, hi)
		return
	}
	m, b := t.m, t.begin(hi-lo, 3*t.m)
	defer b.end()
	weights := t.read(b.space.x, c, b.space)
	for count := weights.Last() + 1; b.n > 0; b.next(hi - lo) {
		b.read(0, v, at)
		src := b.read(2*m, w, lo)
		for i := range count {
			b.planes(i, m).AddMul(weights.At(i), src)
		}
		b.write(v, at, m+count-1)
	}
}

func (t *tower) scale(v Vec, c Elem) { v.scaleByAdding(c) }

func (*tower) mulEach(v, w Vec) { anyRows{}.mulEach(v, w) }

func (t *tower) dot(v, w Vec) Elem {
	if t.isShort(v.n, t.m) {
		return anyRows{}.dot(v, w)
	}
	m, b := t.m, t.begin(v.n, 2*t.m)
	defer b.end()
	sums, terms := b.space.product, b.space.y
	for clear(sums.Words()); b.n > 0; b.next(v.n) {
		b.read(0, v, 0)
		b.read(m, w, 0)
		for i := range m {
			for j := range m {
				terms.Set(j, b.planes(i, 1).Dot(b.planes(m+j, 1)))
			}
			sums.AddMulAt(i, One(), terms, 0, m)
		}
	}
	t.reduce(sums)
	return t.element(sums, b.space)
}

func (t *tower) eval(v Vec, x Elem) Elem { return anyRows{}.eval(v.folded(x, 8+len(t.terms)), x) }
