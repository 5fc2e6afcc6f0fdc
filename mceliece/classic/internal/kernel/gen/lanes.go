package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/mceliece/internal/asmgen"
)

func sumLanes() {
	asmgen.Begin("sumLanesAVX2", "func(dst, src *Batch) uint64")
	dst, src, nonzero := asmgen.Argument("dst"), asmgen.Argument("src"), build.GP64()
	build.XORL(nonzero.As32(), nonzero.As32())
	for b := range planes {
		sum := build.GP64()
		build.MOVQ(vector(src, b), sum)
		for word := 1; word < 4; word++ {
			build.XORQ(vector(src, b).Offset(8*word), sum)
		}
		parity(sum)
		build.NEGQ(sum)
		build.ORQ(sum, nonzero)
		build.VMOVDQU(spread(sum), vector(dst, b))
	}
	build.Store(nonzero, build.ReturnIndex(0))
	asmgen.End()
}

func parity(word reg.GPVirtual) {
	build.POPCNTQ(word, word)
	build.ANDL(operand.U8(1), word.As32())
}

func replace() {
	asmgen.Begin("replaceAVX2", "func(dst, src *Batch, mask uint64)")
	dst, src, mask := asmgen.Argument("dst"), asmgen.Argument("src"), spread(asmgen.Argument("mask"))
	for b := range planes {
		v := load(vector(dst, b))
		build.VPBLENDVB(mask, vector(src, b), v, v)
		build.VMOVDQU(v, vector(dst, b))
	}
	asmgen.End()
}

// placesInRuns returns 31 less each of the lanes mod 32: the shift between that bit and the top one.
func placesInRuns(lanes reg.VecVirtual) reg.VecVirtual {
	places := build.YMM()
	build.VPCMPEQD(places, places, places)
	build.VPSRLD(operand.U8(27), places, places)
	build.VPANDN(places, lanes, places)
	return places
}

func fillRuns() {
	asmgen.Begin("fillRunsAVX2", "func(dst, src *Batch, lanes *[8]uint32)")
	dst, src, runs := asmgen.Argument("dst"), asmgen.Argument("src"), load(vector(asmgen.Argument("lanes"), 0))
	places := placesInRuns(runs)
	build.VPSRLD(operand.U8(5), runs, runs)
	for b := range planes {
		v := build.YMM()
		build.VPERMD(vector(src, b), runs, v)
		build.VPSLLVD(places, v, v)
		build.VPSRAD(operand.U8(31), v, v)
		build.VMOVDQU(v, vector(dst, b))
	}
	asmgen.End()
}

func sumRuns() {
	asmgen.Begin("sumRunsAVX2", "func(dst, src *Batch, lanes *[8]uint32)")
	dst, src, places := asmgen.Argument("dst"), asmgen.Argument("src"), placesInRuns(load(vector(asmgen.Argument("lanes"), 0)))
	for b := range planes {
		v, moved := load(vector(src, b)), build.YMM()
		for by := 16; by >= 1; by /= 2 {
			build.VPSRLD(operand.U8(by), v, moved)
			build.VPXOR(moved, v, v)
		}
		build.VPSLLD(operand.U8(31), v, v)
		build.VPSRLVD(places, v, v)
		build.VPXOR(vector(dst, b), v, v)
		build.VMOVDQU(v, vector(dst, b))
	}
	asmgen.End()
}

// dotRows takes four rows at a time. The last vector of a row overlaps the one before, so last has the overlap cleared.
func dotRows() {
	const together = 4
	asmgen.Begin("dotRowsAVX2", "func(parities, matrix, word []byte, last *[32]byte)")
	parities, rows, matrix, word := asmgen.Base("parities"), asmgen.Length("parities"), asmgen.Base("matrix"), asmgen.Base("word")
	size, lastAt, last := asmgen.Length("word"), build.GP64(), load(vector(asmgen.Argument("last"), 0))
	build.LEAQ(operand.Mem{Base: size, Disp: -vectorBytes}, lastAt)
	asmgen.For("rows", rows, together, func(i reg.Register) {
		var row [together]operand.Mem
		var sums [together]reg.VecVirtual
		for r := range row {
			row[r], sums[r] = operand.Mem{Base: build.GP64()}, build.YMM()
			build.MOVQ(matrix.Base, row[r].Base)
			build.ADDQ(size, matrix.Base)
			build.VPAND(row[r].Idx(lastAt, 1), last, sums[r])
		}
		asmgen.For("columns", lastAt, vectorBytes, func(j reg.Register) {
			bits, term := load(word.Idx(j, 1)), build.YMM()
			for r := range row {
				build.VPAND(row[r].Idx(j, 1), bits, term)
				build.VPXOR(term, sums[r], sums[r])
			}
		})
		for r, sum := range sums {
			upper, folded := build.XMM(), build.GP64()
			build.VEXTRACTI128(operand.U8(1), sum, upper)
			build.VPXOR(sum.AsX(), upper, upper)
			build.VPSRLDQ(operand.U8(8), upper, sum.AsX())
			build.VPXOR(sum.AsX(), upper, upper)
			build.VMOVQ(upper, folded)
			parity(folded)
			build.MOVB(folded.As8(), parities.Idx(i, 1).Offset(r))
		}
	})
	asmgen.End()
}

func swapBits() {
	asmgen.Begin("swapBitsAVX2", "func(s, switches []Plane, shift int)")
	s, switches, words, shift := asmgen.Base("s"), asmgen.Base("switches"), asmgen.Length("s"), build.YMM()
	build.VMOVQ(asmgen.Argument("shift"), shift.AsX())
	build.VPBROADCASTQ(shift.AsX(), shift)
	build.SHLQ(operand.U8(2), words)
	asmgen.For("plane", words, 4, func(i reg.Register) {
		v, swap := load(s.Idx(i, 8)), build.YMM()
		build.VPSRLVQ(shift, v, swap)
		build.VPXOR(v, swap, swap)
		build.VPAND(switches.Idx(i, 8), swap, swap)
		build.VPXOR(swap, v, v)
		build.VPSLLVQ(shift, swap, swap)
		build.VPXOR(swap, v, v)
		build.VMOVDQU(v, s.Idx(i, 8))
	})
	asmgen.End()
}
