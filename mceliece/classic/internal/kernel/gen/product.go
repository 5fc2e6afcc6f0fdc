package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/mceliece/internal/asmgen"
)

// product multiplies modulo z^m + Σ z^tap, by one step of Karatsuba's method: halves of a and b fit in
// the registers. With L and H the products of the low and high halves, and M that of their sums, the
// whole is (L + H·z^half)(1 + z^half) + M·z^half. Then it reduces from the top down.
func product(name string, adds bool, m int, taps ...int) {
	build.TEXT(fmt.Sprint(name, m), 0, "func(dst, a, b *Batch)")
	build.Pragma("noescape")
	dst, a, b, half := asmgen.Argument("dst"), asmgen.Argument("a"), asmgen.Argument("b"), (m+1)/2
	room := asmgen.Aligned(vectorBytes * (2*m + 3*half))
	whole := func(k int) operand.Mem { return vector(room.Base, k) }
	outer := func(k int) operand.Mem { return vector(room.Base, 2*m+k) }
	outerLength := half + 2*(m-half) - 1
	addOuter := func(k int, sum reg.VecVirtual) {
		if 0 <= k && k < outerLength {
			build.VPXOR(outer(k), sum, sum)
		}
	}
	schoolbook(loadPlanes(a, 0, half), loadPlanes(b, 0, half), func(k int, sum reg.VecVirtual) { build.VMOVDQA(sum, outer(k)) })
	schoolbook(loadPlanes(a, half, m), loadPlanes(b, half, m), func(k int, sum reg.VecVirtual) {
		if k < half-1 {
			addOuter(half+k, sum)
		}
		build.VMOVDQA(sum, outer(half+k))
	})
	sums := func(from reg.Register) []reg.VecVirtual {
		low := loadPlanes(from, 0, half)
		for i := half; i < m; i++ {
			build.VPXOR(vector(from, i), low[i-half], low[i-half])
		}
		return low
	}
	schoolbook(sums(a), sums(b), func(k int, sum reg.VecVirtual) {
		addOuter(k, sum)
		addOuter(half+k, sum)
		build.VMOVDQA(sum, whole(half+k))
	})
	high := make([]reg.VecVirtual, m-1)
	for k := 2*m - 2; k >= 0; k-- {
		from := whole(k)
		if k < half {
			from = outer(k)
		} else if k >= 3*half-1 {
			from = outer(k - half)
		}
		sum := load(from)
		for _, tap := range taps {
			if from := k - tap; 0 <= from && from < m-1 {
				build.VPXOR(high[from], sum, sum)
			}
		}
		if k >= m {
			high[k-m] = sum
			continue
		}
		if adds {
			build.VPXOR(vector(dst, k), sum, sum)
		}
		build.VMOVDQU(sum, vector(dst, k))
	}
	asmgen.End()
}

func loadPlanes(from reg.Register, lo, hi int) (loaded []reg.VecVirtual) {
	for i := lo; i < hi; i++ {
		loaded = append(loaded, load(vector(from, i)))
	}
	return loaded
}

// schoolbook hands over each plane of the product of two polynomials of one length.
func schoolbook(a, b []reg.VecVirtual, take func(k int, sum reg.VecVirtual)) {
	for k := range 2*len(a) - 1 {
		first, sum, term := max(0, k-len(a)+1), build.YMM(), build.YMM()
		build.VPAND(b[k-first], a[first], sum)
		for i := first + 1; i <= min(k, len(a)-1); i++ {
			build.VPAND(b[k-i], a[i], term)
			build.VPXOR(term, sum, sum)
		}
		take(k, sum)
	}
}
