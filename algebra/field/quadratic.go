package field

import (
	"math/bits"

	"gfrepl/algebra/internal/modp"
	"gfrepl/algebra/internal/montgomery"
)

// quadratic is GF(p²) for an odd p below 2^64, if it is too large for tables. An element is a pair of
// digits, and a product by c is a 2 by 2 matrix, so a row needs no working space.
type quadratic struct {
	word    montgomery.Word
	divisor modp.Divisor
	width   int
	square  pair // x², in Montgomery's form
	planes  rows // the general kernels
}

// planesFrom is the length from which vector kernels repay the conversion of a row to planes.
const planesFrom = 48

// A pair is the digits of low + high·x.
type pair struct{ low, high uint64 }

func newQuadratic(f *Field) *quadratic {
	word, tail := montgomery.NewWord(f.base.size), append(f.tailLabels(), 0)
	return &quadratic{word, modp.NewDivisor(word.P), f.width, pair{word.In(tail[0]), word.In(tail[1])}, f.rows}
}

// at returns symbol i of the words of a Vec.
func (q *quadratic) at(words []uint64, i int) (a pair) {
	switch q.width {
	case 32:
		a.high, a.low = q.divisor.DivMod(uint64(labels[uint32](words)[i]))
	case 64:
		a.high, a.low = q.divisor.DivMod(words[i])
	default:
		a.high, a.low = bits.Div64(words[2*i+1], words[2*i], q.word.P)
	}
	return a
}

func (q *quadratic) label(a pair) (hi, lo uint64) {
	hi, lo = bits.Mul64(a.high, q.word.P)
	lo, carry := bits.Add64(lo, a.low, 0)
	return hi + carry, lo
}

func (q *quadratic) set(words []uint64, i int, a pair) {
	switch q.width {
	case 32:
		labels[uint32](words)[i] = uint32(a.high*q.word.P + a.low)
	case 64:
		words[i] = a.high*q.word.P + a.low
	default:
		words[2*i+1], words[2*i] = q.label(a)
	}
}

func (q *quadratic) split(e Elem) (a pair) {
	var hi uint64
	if e.wide != "" {
		hi = e.wideLimbs()[1]
	}
	a.high, a.low = bits.Div64(hi, e.low, q.word.P)
	return a
}

func (q *quadratic) join(a pair) Elem {
	hi, lo := q.label(a)
	if hi == 0 {
		return Label(lo)
	}
	return ownLimbs([]uint64{lo, hi})
}

func (q *quadratic) plus(a, b pair) pair {
	return pair{q.word.Add(a.low, b.low), q.word.Add(a.high, b.high)}
}

// columns returns c and c·x in Montgomery's form.
func (q *quadratic) columns(c pair) (first, second pair) {
	w := q.word
	first = pair{w.In(c.low), w.In(c.high)}
	return first, pair{w.Mul(first.high, q.square.low), w.Add(first.low, w.Mul(first.high, q.square.high))}
}

// times returns c·a, given the columns of c.
func (q *quadratic) times(first, second, a pair) pair {
	w := q.word
	if w.P < narrowPrimes {
		return pair{w.Fold(0, first.low*a.low+second.low*a.high), w.Fold(0, first.high*a.low+second.high*a.high)}
	}
	return pair{w.Add(w.Mul(first.low, a.low), w.Mul(second.low, a.high)), w.Add(w.Mul(first.high, a.low), w.Mul(second.high, a.high))}
}

func (q *quadratic) product(a, b pair) pair {
	first, second := q.columns(a)
	return q.times(first, second, b)
}

func (q *quadratic) add(a, b Elem) Elem { return q.join(q.plus(q.split(a), q.split(b))) }

func (q *quadratic) sub(a, b Elem) Elem {
	x, y := q.split(a), q.split(b)
	return q.join(pair{q.word.Sub(x.low, y.low), q.word.Sub(x.high, y.high)})
}

func (q *quadratic) mul(a, b Elem) Elem { return q.join(q.product(q.split(a), q.split(b))) }

// conjugate returns that of a, and the norm. The conjugate of x is the high digit of x², less x.
func (q *quadratic) conjugate(e Elem) (conjugate pair, norm uint64) {
	a := q.split(e)
	conjugate = pair{q.word.Add(a.low, q.word.Mul(a.high, q.square.high)), q.word.Sub(0, a.high)}
	return conjugate, q.product(a, conjugate).low
}

func (q *quadratic) norm(a Elem) Elem {
	_, norm := q.conjugate(a)
	return Label(norm)
}

func (q *quadratic) inv(a Elem) Elem {
	conjugate, norm := q.conjugate(a)
	scale := q.word.In(wordPrime{q.divisor}.inv(Label(norm)).low)
	return q.join(pair{q.word.Mul(scale, conjugate.low), q.word.Mul(scale, conjugate.high)})
}

// The form of an element is its two digits, in Montgomery's form.
func (*quadratic) Len() int { return 2 }

func (q *quadratic) Load(z []uint64, e Elem) {
	a := q.split(e)
	z[0], z[1] = q.word.In(a.low), q.word.In(a.high)
}

func (q *quadratic) Mul(z, x, y []uint64) {
	w := q.word
	second := pair{w.Mul(x[1], q.square.low), w.Add(x[0], w.Mul(x[1], q.square.high))}
	product := q.times(pair{x[0], x[1]}, second, pair{y[0], y[1]})
	z[0], z[1] = product.low, product.high
}

func (q *quadratic) Store(x []uint64) Elem { return q.join(pair{q.word.Out(x[0]), q.word.Out(x[1])}) }

// narrowPrimes is the bound below which a digit and two products fit a word.
const narrowPrimes = 1 << 31

func (q *quadratic) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	first, second := q.columns(q.split(c))
	switch dst, src := v.room(), w.room(); {
	case q.width == 32:
		addMulNarrow(q, labels[uint32](dst)[at:], labels[uint32](src)[lo:hi], first, second)
	case q.word.P < narrowPrimes:
		addMulNarrow(q, dst[at:], src[lo:hi], first, second)
	case q.width > 64 && hi-lo >= planesFrom:
		q.planes.addMul(v, at, c, w, lo, hi)
	default:
		for i := range hi - lo {
			q.set(dst, at+i, q.plus(q.at(dst, at+i), q.times(first, second, q.at(src, lo+i))))
		}
	}
}

func addMulNarrow[T uint32 | uint64](q *quadratic, dst, src []T, first, second pair) {
	d, w := q.divisor, q.word
	a, b, c, e := w.Out(first.low), w.Out(second.low), w.Out(first.high), w.Out(second.high)
	dst = dst[:len(src)]
	for i, label := range src {
		high, low := d.DivMod(uint64(label))
		sumHigh, sumLow := d.DivMod(uint64(dst[i]))
		dst[i] = T(d.Mod(sumHigh+c*low+e*high)*d.P + d.Mod(sumLow+a*low+b*high))
	}
}

func (q *quadratic) scale(v Vec, c Elem) {
	first, second := q.columns(q.split(c))
	words := v.room()
	for i := range v.n {
		q.set(words, i, q.times(first, second, q.at(words, i)))
	}
}

func (q *quadratic) mulEach(v, w Vec) {
	if v.n >= planesFrom && q.width == 32 {
		q.planes.mulEach(v, w)
		return
	}
	dst, src := v.room(), w.room()
	for i := range v.n {
		q.set(dst, i, q.product(q.at(dst, i), q.at(src, i)))
	}
}

func (q *quadratic) dot(v, w Vec) Elem {
	if v.n >= planesFrom && q.width != 64 {
		return q.planes.dot(v, w)
	}
	var constant, linear, top wideSum
	xs, ys := v.room(), w.room()
	for i := range v.n {
		x, y := q.at(xs, i), q.at(ys, i)
		constant, linear, top = constant.plus(x.low, y.low), linear.plus(x.low, y.high).plus(x.high, y.low), top.plus(x.high, y.high)
	}
	prime := wordPrime{q.divisor}
	over := prime.reduce(top)
	return q.join(q.plus(pair{prime.reduce(constant), prime.reduce(linear)}, pair{q.word.Mul(over, q.square.low), q.word.Mul(over, q.square.high)}))
}

func (q *quadratic) eval(v Vec, x Elem) Elem {
	first, second := q.columns(q.split(x))
	var sum pair
	for i, words := v.n-1, v.room(); i >= 0; i-- {
		sum = q.plus(q.times(first, second, sum), q.at(words, i))
	}
	return q.join(sum)
}
