package field

import (
	"sync"

	"gfrepl/algebra/internal/montgomery"
)

// tower is any extension, as polynomials over its base. Its form is the words of the Coords.
type tower struct {
	f, base *Field
	m       int
	limbs   int               // of a coordinate
	radix   *montgomery.Radix // nil in characteristic 2, where a coordinate is a run of bits
	tail    Vec               // x^m in lower powers
	terms   []term            // those of the tail that are nonzero
	spaces  sync.Pool
}

type term struct {
	exponent int
	c        Elem
}

// A towerSpace is the working space of one call.
type towerSpace struct {
	x, y, product Vec
	digits, label []uint64
	wide, planes  []uint64
}

func newTower(f *Field) *tower {
	base, m := f.base, f.baseDegree()
	t := &tower{f: f, base: base, m: m, limbs: base.Words(1), tail: f.tail()}
	for _, exponent := range t.tail.Support() {
		t.terms = append(t.terms, term{exponent, t.tail.At(exponent)})
	}
	if !f.charTwo {
		t.radix = montgomery.NewRadix(base.q, m)
	}
	t.spaces.New = func() any {
		s := &towerSpace{x: base.NewVec(m), y: base.NewVec(m), product: base.NewVec(2*m - 1)}
		s.digits, s.label, s.wide = make([]uint64, m), make([]uint64, f.Words(1)), make([]uint64, 2*t.limbs+1)
		return s
	}
	return t
}

// tail returns x^m less the modulus, without high zeros.
func (f *Field) tail() Vec {
	tail := f.modulus.Slice(0, f.baseDegree())
	tail.Scale(f.minusOne)
	return tail.Resize(max(tail.Last(), 0) + 1)
}

// tailLabels is tail over a base below 2^64.
func (f *Field) tailLabels() (labels []uint64) {
	for _, c := range f.tail().Elems() {
		labels = append(labels, c.low)
	}
	return labels
}

func (t *tower) borrow() *towerSpace { return t.spaces.Get().(*towerSpace) }

// unpack writes the coordinates of a label into the words of a Vec, from at and step apart.
func (t *tower) unpack(flat []uint64, at, step int, label []uint64, s *towerSpace) {
	switch width, size := t.base.width, t.base.degree; {
	case t.radix == nil:
		copyRuns(flat, at*width, step*width, label, 0, size, t.m, size)
	case width >= 64:
		t.radix.Split(flat[at*t.limbs:], step, label)
	default:
		if t.radix.Split(s.digits, 1, label); width != 32 {
			copyRuns(flat, at*width, step*width, s.digits, 0, 64, t.m, width)
			return
		}
		for j, digit := range s.digits {
			labels[uint32](flat)[at+j*step] = uint32(digit)
		}
	}
}

// pack undoes unpack.
func (t *tower) pack(label, flat []uint64, at, step int, s *towerSpace) {
	switch width, size := t.base.width, t.base.degree; {
	case t.radix == nil:
		label[len(label)-1] = 0
		copyRuns(label, 0, size, flat, at*width, step*width, t.m, size)
	case width >= 64:
		t.radix.Join(label, flat[at*t.limbs:], step)
	case width == 32:
		for j := range s.digits {
			s.digits[j] = uint64(labels[uint32](flat)[at+j*step])
		}
		t.radix.Join(label, s.digits, 1)
	default:
		copyRuns(s.digits, 0, 64, flat, at*width, step*width, t.m, width)
		t.radix.Join(label, s.digits, 1)
	}
}

func (t *tower) read(coords Vec, a Elem, s *towerSpace) Vec {
	t.unpack(coords.Words(), 0, 1, a.putLimbs(s.label), s)
	return coords
}

func (t *tower) element(coords Vec, s *towerSpace) Elem {
	t.pack(s.label, coords.Words(), 0, 1, s)
	return copyLimbs(s.label)
}

func (t *tower) split(a Elem) Vec {
	s := t.borrow()
	defer t.spaces.Put(s)
	return t.read(t.base.NewVec(t.m), a, s)
}

func (t *tower) join(coords Vec) Elem {
	s := t.borrow()
	defer t.spaces.Put(s)
	return t.element(coords, s)
}

func (t *tower) add(a, b Elem) Elem { return t.sum(a, One(), b) }
func (t *tower) sub(a, b Elem) Elem { return t.sum(a, t.f.minusOne, b) }

func (t *tower) sum(a, sign, b Elem) Elem {
	if t.f.charTwo {
		return xorSum{}.add(a, b)
	}
	s := t.borrow()
	defer t.spaces.Put(s)
	t.read(s.x, a, s).AddMul(sign, t.read(s.y, b, s))
	return t.element(s.x, s)
}

func (t *tower) mul(a, b Elem) Elem {
	s := t.borrow()
	defer t.spaces.Put(s)
	t.multiply(t.read(s.x, a, s), t.read(s.y, b, s), s)
	return t.element(s.product, s)
}

func (t *tower) Len() int { return t.base.Words(t.m) }

func (t *tower) Load(z []uint64, a Elem) {
	s := t.borrow()
	defer t.spaces.Put(s)
	t.read(t.base.View(z, t.m), a, s)
}

func (t *tower) Mul(z, x, y []uint64) {
	s := t.borrow()
	defer t.spaces.Put(s)
	t.multiply(t.base.View(x, t.m), t.base.View(y, t.m), s)
	t.base.View(z, t.m).CopyAt(0, s.product, 0, t.m)
}

func (t *tower) Store(x []uint64) Elem { return t.join(t.base.View(x, t.m)) }

// multiply leaves x·y in the first m symbols of s.product.
func (t *tower) multiply(x, y Vec, s *towerSpace) {
	if prime, ok := t.base.rows.(bigPrime); ok {
		t.mulOverLimbs(prime, x, y, s)
		return
	}
	clear(s.product.Words())
	for i := range t.m {
		s.product.AddMulAt(i, x.At(i), y, 0, t.m)
	}
	t.reduce(s.product)
}

// reduce leaves the remainder of 2m - 1 coefficients in the first m.
func (t *tower) reduce(product Vec) {
	for i := t.m - 2; i >= 0; i-- {
		product.AddMulAt(i, product.At(t.m+i), t.tail, 0, t.tail.n)
	}
}

// mulOverLimbs follows wordDigits.Mul.
func (t *tower) mulOverLimbs(prime bigPrime, x, y Vec, s *towerSpace) {
	m, n := t.m, t.limbs
	for k := 2*m - 2; k >= 0; k-- {
		clear(s.wide)
		lo, hi := max(k-m+1, 0), min(k+1, m)
		prime.Dot(s.wide, x.Words()[lo*n:], y.Words()[lo*n:], hi-lo, 1, -1)
		if lo, hi = max(k-m+2, 0), min(k+1, t.tail.n); lo < hi {
			prime.Dot(s.wide, t.tail.Words()[lo*n:], s.product.Words()[(k+m-hi+1)*n:], hi-lo, 1, -1)
		}
		prime.Reduce(s.product.f.limbsAt(s.product.room(), k), s.wide)
	}
}
