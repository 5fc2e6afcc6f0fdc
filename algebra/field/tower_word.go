package field

import "gfrepl/algebra/internal/montgomery"

const (
	// fewDigits is the greatest degree at which single elements are quicker here than in package digits.
	fewDigits = 4
	// stackDigits is the greatest degree whose working space is not allocated.
	stackDigits = 8
)

// euclidean is what Euclid's algorithm finds for a nonzero element of an extension.
type euclidean interface {
	inv(a Elem) Elem
	norm(a Elem) Elem
}

// wordDigits is the single elements of an extension of an odd prime field below 2^64.
// Its form is a word for each coordinate.
type wordDigits struct {
	euclidean
	prime     wordPrime
	m, limbs  int
	tail      []uint64
	radix     *montgomery.Radix
	narrow    bool
	overflows [fewDigits][fewDigits - 1]uint64 // [i][j] is digit i of x^(m+j), if narrow
}

func newWordDigits(f *Field) *wordDigits {
	m := f.degree
	w := &wordDigits{euclidean: f.scalars.(euclidean), prime: newWordPrime(f.base.size), m: m, limbs: f.Words(1), tail: f.tailLabels(), radix: montgomery.NewRadix(f.p, m)}
	if m > 2 && m <= fewDigits && w.prime.P < 1<<30 {
		var power [fewDigits]uint64
		copy(power[:], w.tail)
		for j := range m - 1 {
			for i, digit := range power {
				w.overflows[i][j] = digit
			}
			w.Mul(power[:], power[:], []uint64{0, 1, 0, 0})
		}
		w.narrow = true
	}
	return w
}

func (w *wordDigits) Len() int { return w.m }

func (w *wordDigits) Load(z []uint64, a Elem) {
	if a.wide == "" {
		w.radix.Split(z, 1, []uint64{a.low})
		return
	}
	w.radix.Split(z, 1, a.wideLimbs())
}

func (w *wordDigits) Store(x []uint64) Elem {
	if w.limbs == 1 {
		var label [1]uint64
		w.radix.Join(label[:], x, 1)
		return Label(label[0])
	}
	label := make([]uint64, w.limbs)
	w.radix.Join(label, x, 1)
	return ownLimbs(label)
}

// pair returns the forms of a and b, in a stack if they fit.
func (w *wordDigits) pair(stack []uint64, a, b Elem) (x, y []uint64) {
	both := limbsIn(stack, 2*w.m)
	w.Load(both[:w.m], a)
	w.Load(both[w.m:], b)
	return both[:w.m], both[w.m:]
}

func (w *wordDigits) add(a, b Elem) Elem {
	var stack [2 * stackDigits]uint64
	x, y := w.pair(stack[:], a, b)
	for i := range x {
		x[i] = w.prime.sum(x[i], y[i])
	}
	return w.Store(x)
}

func (w *wordDigits) sub(a, b Elem) Elem {
	var stack [2 * stackDigits]uint64
	x, y := w.pair(stack[:], a, b)
	for i := range x {
		x[i] = w.prime.difference(x[i], y[i])
	}
	return w.Store(x)
}

func (w *wordDigits) mul(a, b Elem) Elem {
	var stack [2 * stackDigits]uint64
	x, y := w.pair(stack[:], a, b)
	w.Mul(x, x, y)
	return w.Store(x)
}

// Mul goes from the top coefficient down, and reduces each once. It takes its
// share of x^m = tail from those above it, which are by then the quotient.
func (w *wordDigits) Mul(z, x, y []uint64) {
	prime, m, tail := w.prime, w.m, w.tail
	if w.narrow {
		w.mulNarrow(z[:m], x, y)
		return
	}
	// Coefficient k < m is the last to need x[k] and y[k], so z may be either.
	var stack [stackDigits]uint64
	quotient := limbsIn(stack[:], m)
	for k := 2*m - 2; k >= 0; k-- {
		lo, hi := max(k-m+1, 0), min(k+1, m)
		sum := wideSum{}.plusReversed(x[lo:hi], y[lo:hi])
		if lo, hi = max(k-m+2, 0), min(k+1, len(tail)); lo < hi {
			sum = sum.plusReversed(tail[lo:hi], quotient[k-hi+1:])
		}
		if c := prime.reduce(sum); k >= m {
			quotient[k-m] = c
		} else {
			z[k] = c
		}
	}
}

// mulNarrow is Mul for three or four digits whose sums of products fit a word.
func (w *wordDigits) mulNarrow(z, x, y []uint64) {
	x0, x1, x2, y0, y1, y2, x3, y3 := x[0], x[1], x[2], y[0], y[1], y[2], uint64(0), uint64(0)
	if len(z) == 4 {
		x3, y3 = x[3], y[3]
	}
	prime := w.prime
	high := [4]uint64{x0*y3 + x1*y2 + x2*y1 + x3*y0, x1*y3 + x2*y2 + x3*y1, x2*y3 + x3*y2, x3 * y3}
	h0, h1, h2 := prime.Mod(high[len(z)-3]), prime.Mod(high[len(z)-2]), prime.Mod(high[len(z)-1])
	low := [4]uint64{x0 * y0, x0*y1 + x1*y0, x0*y2 + x1*y1 + x2*y0, high[0]}
	for i := range z {
		weights := &w.overflows[i]
		z[i] = prime.Mod(low[i] + h0*weights[0] + h1*weights[1] + h2*weights[2])
	}
}

// plusReversed adds the products of x with as many of y in the opposite order.
func (s wideSum) plusReversed(x, y []uint64) wideSum {
	y = y[:len(x)]
	for i := range x {
		s = s.plus(x[i], y[len(y)-1-i])
	}
	return s
}
