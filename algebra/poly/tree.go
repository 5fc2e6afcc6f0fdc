package poly

import (
	"math/bits"

	"gfrepl/algebra/field"
)

// leafPoints is the most points that are taken one at a time.
const leafPoints = 16

// pointTree holds the product of x - point over some consecutive points, and the
// same for two parts of them.
type pointTree struct {
	first       int // the position of the first point
	product     Poly
	left, right *pointTree // nil at a leaf
}

// leftPart returns how many of n > 1 points go to the left: a power of 2, which
// fills a transform.
func leftPart(n int) int { return 1 << (bits.Len(uint(n-1)) - 1) }

func (j *job) pointTree(xs field.Vec, first, n int) *pointTree {
	if n <= leafPoints {
		return &pointTree{first: first, product: j.fromRoots(xs.Slice(first, first+n))}
	}
	half := leftPart(n)
	left, right := j.pointTree(xs, first, half), j.pointTree(xs, first+half, n-half)
	return &pointTree{first, j.mul(left.product, right.product), left, right}
}

// descendTree sets the values of some p at t's n points. It is Bernstein's scaled
// remainder tree: fraction holds the terms of p/t.product from x^-n to x^-1, and a
// product with one part's polynomial gives those of the other part.
func (j *job) descendTree(t *pointTree, fraction Poly, xs, values field.Vec) {
	f, n := xs.Field(), t.product.Degree()
	if t.left == nil || n <= tuningOf(f).rows {
		values.CopyAt(t.first, j.evaluateByBlocks(j.middle(fraction, t.product, n, 2*n), xs.Slice(t.first, t.first+n)), 0, n)
		return
	}
	half := t.left.product.Degree()
	d := j.domainFor(f, shape{n + half, half + 1, 1, n})
	whole, left, right := d.forward(fraction), d.forward(t.left.product), d.forward(t.right.product)
	toLeft, toRight := d.backward(d.mul(right, right, whole), n-half, n), d.backward(d.mul(left, left, whole), half, n)
	d.release(whole)
	j.descendTree(t.left, toLeft, xs, values)
	j.descendTree(t.right, toRight, xs, values)
}

// ascendTree returns the sum of cs[i]·t.product/(x - xs[i]) over t's points.
func (j *job) ascendTree(t *pointTree, xs, cs field.Vec) Poly {
	f, n := xs.Field(), t.product.Degree()
	if t.left == nil && isOddWordPrime(f) {
		j.spend(f, n*n)
		return kernels(f).combine(xs.Slice(t.first, t.first+n), cs.Slice(t.first, t.first+n), t.product)
	}
	if t.left == nil {
		// The sum so far is numerator/product, and a/b + c/(x - y) = (a(x - y) + cb)/(b(x - y)).
		numerator, product, spare := f.NewVec(n+1), f.NewVec(n+1), f.NewVec(n+1)
		product.Set(n, field.One())
		for i := range n {
			at, c := n-1-i, f.Neg(xs.At(t.first+i))
			timesLinear(numerator, spare, at, c)
			numerator.AddMulAt(at, cs.At(t.first+i), product, at+1, n+1)
			timesLinear(product, spare, at, c)
		}
		j.spend(f, n*n)
		return New(numerator)
	}
	toLeft, toRight := j.ascendTree(t.left, xs, cs), j.ascendTree(t.right, xs, cs)
	d := j.domainFor(f, shape{length: n, shorter: t.right.product.v.Len(), summed: 2})
	a, b, left, right := d.forward(toLeft), d.forward(toRight), d.forward(t.left.product), d.forward(t.right.product)
	defer d.release(b, left, right)
	return d.backward(d.mulAdd(d.mul(a, a, right), b, left), 0, n)
}

// timesLinear multiplies by x + c the polynomial in v[at+1:], and leaves it in
// v[at:]. It overwrites spare, which is as long as v.
func timesLinear(v, spare field.Vec, at int, c field.Elem) {
	copy(spare.Words(), v.Words())
	v.AddMulAt(at, c, spare, at+1, v.Len())
}
