package modp

import (
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/montgomery"
)

// These take a few points x_i in quadratic time. M is the product of the x - x_i.

// FromRoots sets dst, which is one longer than xs, to M.
func FromRoots[T Residue](dst, xs []T, p uint64) {
	word := montgomery.NewWord(p)
	dst[len(xs)] = 1
	for i, x := range xs {
		// The product so far is held at the top of dst, so that times x is free.
		root, product := word.In(uint64(x)), dst[len(xs)-1-i:]
		var kept uint64
		for k := 1; k < len(product); k++ {
			c := uint64(product[k])
			product[k-1], kept = T(word.Sub(kept, word.Mul(root, c))), c
		}
	}
}

// Combine sets dst, which is as long as xs, to the sum of cs[i]·M/(x - x_i). That is
// the polynomial part of M times the series Σ s_k/x^(k+1), where s_k = Σ cs[i]·x_i^k.
func Combine[T Residue](dst, xs, cs, product []T, p uint64) {
	word, n := montgomery.NewWord(p), len(xs)
	var roots, terms [FewPoints]uint64
	for i, x := range xs {
		roots[i], terms[i] = word.In(uint64(x)), uint64(cs[i])
	}
	for k := range dst {
		var sum uint64
		for i, term := range terms[:n] {
			sum, terms[i] = word.Add(sum, term), word.Mul(term, roots[i])
		}
		dst[n-1-k] = T(sum)
	}
	for k := range dst { // each needs only the sums from its own place up
		dst[k] = T(plusReversed(wideSum{}, dst[k:], product[k+1:]).mod(p))
	}
}

// FewPoints is the most points that Combine and Interpolate take.
const FewPoints = 32

// Interpolate sets dst, which is as long as xs, to the polynomial with the values ys. It
// returns false if a point is repeated. It inverts one residue.
func Interpolate[T Residue](dst, xs, ys []T, p uint64) bool {
	word, n := montgomery.NewWord(p), len(xs)
	var roots, slopes, before [FewPoints]uint64 // in Montgomery's form; the slopes are the M'(x_i)
	for i, x := range xs {
		roots[i], slopes[i] = word.In(uint64(x)), word.One
	}
	for k, other := range roots[:n] {
		own := slopes[k]
		for i, root := range roots[:n] {
			slopes[i] = word.Mul(slopes[i], word.Sub(root, other))
		}
		slopes[k] = own
	}
	running := word.One
	for i, slope := range slopes[:n] {
		before[i], running = running, word.Mul(running, slope)
	}
	running, ok := machine.InvMod(word.Out(running), p)
	if !ok {
		return false
	}
	var cs [FewPoints]T
	var product [FewPoints + 1]T
	for i := n - 1; i >= 0; i-- {
		cs[i] = T(word.Mul(word.In(uint64(ys[i])), word.Mul(running, before[i])))
		running = word.Mul(running, slopes[i])
	}
	FromRoots(product[:n+1], xs, p)
	Combine(dst, xs, cs[:n], product[:n+1], p)
	return true
}
