package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

// sums is lanes words: those of the even and the odd lanes of two vectors.
type sums [2][2]reg.VecVirtual

func newSums() (s sums) {
	for i := range 4 {
		zero := build.YMM()
		build.VPXOR(zero, zero, zero)
		s[i/2][i%2] = zero
	}
	return s
}

func copyOf(r reg.Register) operand.Mem {
	clone := build.GP64()
	build.MOVQ(r, clone)
	return operand.Mem{Base: clone}
}

// addRows adds count weighted rows that are stride bytes apart, and moves weights on.
func (s sums) addRows(rows, weights operand.Mem, stride operand.Op, count reg.Register) {
	row, left := copyOf(rows.Base), copyOf(count).Base
	build.Label("row")
	weight := emit(build.VPBROADCASTD, weights)
	for i, pair := range s {
		odd := build.YMM()
		build.VMOVSHDUP(row.Offset(32*i), odd)
		build.VPADDQ(emit(build.VPMULUDQ, row.Offset(32*i), weight), pair[0], pair[0])
		build.VPADDQ(emit(build.VPMULUDQ, odd, weight), pair[1], pair[1])
	}
	build.ADDQ(stride, row.Base)
	asmgen.Advance(4, weights)
	build.DECQ(left)
	build.JNZ(operand.LabelRef("row"))
}

func sumRows() {
	asmgen.Function("sumRowsAVX2", "func(dst, rows []uint32, stride int, weights []uint32, p, negatedInverse uint32)")
	dst, n, rows, stride := asmgen.Slice("dst"), asmgen.Length("dst"), asmgen.Slice("rows"), asmgen.Scalar("stride")
	weights, count := asmgen.Slice("weights"), asmgen.Length("weights")
	p, twice := moduli()
	negatedInverse := broadcast("negatedInverse")
	build.SHLQ(operand.U8(2), stride)
	asmgen.Loop(n, lanes, func() {
		s := newSums()
		s.addRows(rows, copyOf(weights.Base), stride, count)
		for i, pair := range s {
			build.VMOVDQU(below(below(shrink(pair[0], pair[1], p, negatedInverse), twice), p), dst.Offset(32*i))
		}
		asmgen.Advance(4*lanes, dst, rows)
	})
	asmgen.Finish()
}

func sumDigits() {
	asmgen.Function("sumDigitsAVX2", "func(dst, rows, weights []uint32, n, terms int, bits, mask uint32)")
	dst, rows, weights, end := asmgen.Slice("dst"), asmgen.Slice("rows"), asmgen.Slice("weights"), asmgen.Length("weights")
	n, terms, mask := asmgen.Scalar("n"), asmgen.Scalar("terms"), broadcast("mask")
	bits := emit(build.VPSRLQ, halfWord, broadcast("bits"))
	build.LEAQ(weights.Idx(end, 4), end)
	asmgen.Loop(n, lanes, func() {
		s, digits, next := newSums(), copyOf(dst.Base), copyOf(weights.Base)
		build.Label("digit")
		s.addRows(rows, next, operand.U32(4*tile), terms)
		for i, pair := range s {
			low := build.YMM()
			build.VPBLENDD(oddLanes, emit(build.VPSLLQ, halfWord, pair[1]), pair[0], low)
			build.VPAND(mask, low, low)
			build.VMOVDQU(low, digits.Offset(32*i))
			for _, sum := range pair {
				build.VPSRLVQ(bits, sum, sum)
			}
		}
		asmgen.Advance(4*tile, digits)
		build.CMPQ(next.Base, end)
		build.JB(operand.LabelRef("digit"))
		asmgen.Advance(4*lanes, dst, rows)
	})
	asmgen.Finish()
}

const convertSignature = "func(dst, src *byte, n int)"

func widen(width int) {
	asmgen.Function(fmt.Sprint("widen", width), convertSignature)
	dst, src, n := asmgen.Pointer("dst"), asmgen.Pointer("src"), asmgen.Scalar("n")
	extend := build.VPMOVZXBD
	if width == 16 {
		extend = build.VPMOVZXWD
	}
	asmgen.Loop(n, leaf, func() {
		build.VMOVDQU(emit(extend, src), dst)
		asmgen.Advance(32, dst)
		asmgen.Advance(width, src)
	})
	asmgen.Finish()
}

func narrow(width int) {
	asmgen.Function(fmt.Sprint("narrow", width), convertSignature)
	dst, src, n := asmgen.Pointer("dst"), asmgen.Pointer("src"), asmgen.Scalar("n")
	asmgen.Loop(n, leaf, func() {
		v := build.XMM()
		build.VMOVDQU(src, v)
		build.VPACKUSDW(src.Offset(16), v, v)
		if width == 16 {
			build.VMOVDQU(v, dst)
		} else {
			build.VPACKUSWB(v, v, v)
			build.VMOVQ(v, dst)
		}
		asmgen.Advance(width, dst)
		asmgen.Advance(32, src)
	})
	build.RET()
}
