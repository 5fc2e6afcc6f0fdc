// Command gen writes the AVX2 kernels of package modmat.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	tileRows     = 6
	vectorBytes  = 32
	lineBytes    = 64
	reducerBytes = 12
)

// A tile is the sums of each row, in two vectors.
type tile [tileRows][2]reg.VecVirtual

type instruction func(...operand.Op)

func main() {
	build.ConstraintExpr("amd64,!purego")
	sumLong()
	addShort("addTinyAVX2", 1, 1)
	addShort("addBytesAVX2", 1, 2)
	addShort("addShortsAVX2", 2, 2)
	pair("pairTinyAVX2", 1, 1, false)
	pair("pairBytesAVX2", 1, 2, false)
	pair("pairShortsAVX2", 2, 2, false)
	pair("splitShortsAVX2", 2, 2, true)
	spread("doublePairsAVX2", func(from operand.Mem, to reg.VecVirtual) {
		high := build.YMM()
		build.VPMOVZXWD(from, to)
		build.VPSLLD(operand.U8(16), to, high)
		build.VPOR(high, to, to)
	})
	spread("widenAVX2", func(from operand.Mem, to reg.VecVirtual) { build.VPMOVZXBW(from, to) })
	build.Generate()
}

// eachPanel sums the tile of each panel from the values that start gives, and hands it to finish.
func eachPanel(multiply, add instruction, start func(row int, sum reg.VecVirtual), finish func(*tile)) {
	lines, steps, panels := asmgen.Pointer("lines"), asmgen.Scalar("steps"), asmgen.Scalar("panels")
	pitch, left, lower := build.GP64(), build.GP64(), operand.Mem{Base: build.GP64()}
	build.IMUL3Q(operand.U8(4), steps, pitch)
	build.Label("panel")
	var sums tile
	for i := range sums {
		for half := range sums[i] {
			sums[i][half] = build.YMM()
			start(i, sums[i][half])
		}
	}
	upper := asmgen.Pointer("weights")
	build.LEAQ(upper.Idx(pitch, 2), lower.Base)
	build.ADDQ(pitch, lower.Base)
	rows := []operand.Mem{upper, upper.Idx(pitch, 1), upper.Idx(pitch, 2), lower, lower.Idx(pitch, 1), lower.Idx(pitch, 2)}
	build.MOVQ(steps, left)
	for _, count := range []int{4, 1} {
		asmgen.Loop(left, count, func() {
			for step := range count {
				sources := [2]reg.VecVirtual{build.YMM(), build.YMM()}
				for half, source := range sources {
					build.VMOVDQU(lines.Offset(step*lineBytes+half*vectorBytes), source)
				}
				for i, row := range rows {
					weight, product := build.YMM(), build.YMM()
					build.VPBROADCASTD(row.Offset(4*step), weight)
					multiply(weight, sources[0], product)
					add(product, sums[i][0], sums[i][0])
					multiply(weight, sources[1], weight)
					add(weight, sums[i][1], sums[i][1])
				}
			}
			asmgen.Advance(4*count, upper, lower)
			asmgen.Advance(lineBytes*count, lines)
		})
	}
	finish(&sums)
	build.DECQ(panels)
	build.JNZ(operand.LabelRef("panel"))
	asmgen.Finish()
}

func zero() reg.VecVirtual {
	v := build.YMM()
	build.VPXOR(v, v, v)
	return v
}

func sumLong() {
	asmgen.Function("sumLongAVX2", "func(sums *[8]uint64, weights *uint32, lines *[8]uint64, steps, panels int)")
	first, stride := asmgen.Pointer("sums"), asmgen.Scalar("panels")
	build.IMUL3Q(operand.U8(lineBytes), stride, stride)
	eachPanel(build.VPMULUDQ, build.VPADDQ, func(_ int, sum reg.VecVirtual) { build.VPXOR(sum, sum, sum) }, func(sums *tile) {
		row := operand.Mem{Base: build.GP64()}
		build.MOVQ(first.Base, row.Base)
		for _, halves := range sums {
			build.VMOVDQU(halves[0], row)
			build.VMOVDQU(halves[1], row.Offset(vectorBytes))
			build.ADDQ(stride, row.Base)
		}
		asmgen.Advance(lineBytes, first)
	})
}

// load returns the entries of a panel, of stored bytes each, as operands of packed bytes each.
func load(from operand.Mem, stored, packed int) reg.VecVirtual {
	v := build.YMM()
	if stored < packed {
		build.VPMOVZXBW(from, v)
	} else {
		build.VMOVDQU(from, v)
	}
	return v
}

// interleave returns the instructions that pair the low and the high operands of two vectors.
// Packing their results puts the columns back in order.
func interleave(packed int) [2]instruction {
	if packed == 1 {
		return [2]instruction{build.VPUNPCKLBW, build.VPUNPCKHBW}
	}
	return [2]instruction{build.VPUNPCKLWD, build.VPUNPCKHWD}
}

// addShort writes a kernel that adds its tiles to the first rows of c, and reduces them.
func addShort(name string, stored, packed int) {
	asmgen.Function(name, "func(c *byte, stride, rows int, weights *uint32, lines *[8]uint64, steps, panels int, reducers *uint32)")
	first, stride, rows, reducers := asmgen.Pointer("c"), asmgen.Scalar("stride"), asmgen.Scalar("rows"), asmgen.Pointer("reducers")
	multiply, add, pack := instruction(build.VPMADDWD), instruction(build.VPADDD), instruction(build.VPACKUSDW)
	if packed == 1 {
		multiply, add, pack = build.VPMADDUBSW, build.VPADDW, build.VPACKUSWB
	}
	start := func(i int, sum reg.VecVirtual) { build.VPBROADCASTD(reducers.Offset(i*reducerBytes+8), sum) }
	eachPanel(multiply, add, start, func(sums *tile) {
		row := operand.Mem{Base: build.GP64()}
		build.MOVQ(first.Base, row.Base)
		for i, halves := range sums {
			entries, blank := load(row, stored, packed), zero()
			for half, widen := range interleave(packed) {
				wide := build.YMM()
				widen(blank, entries, wide)
				add(wide, halves[half], halves[half])
			}
			reduce(halves, reducers.Offset(i*reducerBytes), packed)
			pack(halves[1], halves[0], halves[0])
			if stored < packed {
				build.VEXTRACTI128(operand.U8(1), halves[0], halves[1].AsX())
				build.VPACKUSWB(halves[1].AsX(), halves[0].AsX(), halves[0].AsX())
				build.VMOVDQU(halves[0].AsX(), row)
			} else {
				build.VMOVDQU(halves[0], row)
			}
			if i < tileRows-1 {
				build.CMPQ(rows, operand.U8(i+1))
				build.JE(operand.LabelRef("stored"))
				build.ADDQ(stride, row.Base)
			}
		}
		build.Label("stored")
		asmgen.Advance(vectorBytes*stored/packed, first)
	})
}

// reduce takes from each sum the nearest multiple of p, or the next nearest, and adds p if that leaves it negative.
func reduce(sums [2]reg.VecVirtual, reducer operand.Mem, packed int) {
	p, reciprocal := build.YMM(), build.YMM()
	build.VPBROADCASTD(reducer, p)
	build.VPBROADCASTD(reducer.Offset(4), reciprocal)
	for _, sum := range sums {
		t := build.YMM()
		if packed == 1 {
			build.VPMULHRSW(reciprocal, sum, t)
			build.VPMULLW(p, t, t)
			build.VPSUBW(t, sum, sum)
			build.VPADDW(p, sum, t)
			build.VPMINUW(t, sum, sum)
			continue
		}
		build.VCVTDQ2PS(sum, t)
		build.VMULPS(reciprocal, t, t)
		build.VCVTPS2DQ(t, t)
		build.VPMULLD(p, t, t)
		build.VPSUBD(t, sum, sum)
		build.VPADDD(p, sum, t)
		build.VPMINUD(t, sum, sum)
	}
}

// pair writes a kernel that makes one line of each panel from the rows x and y, or if split
// from the low bytes of x and the high bytes of y.
func pair(name string, stored, packed int, split bool) {
	asmgen.Function(name, "func(lines *[8]uint64, x, y *byte, steps, panels int)")
	lines, x, y, pitch := asmgen.Pointer("lines"), asmgen.Pointer("x"), asmgen.Pointer("y"), asmgen.Scalar("steps")
	build.IMUL3Q(operand.U8(lineBytes), pitch, pitch)
	asmgen.Loop(asmgen.Scalar("panels"), 1, func() {
		first, second := load(x, stored, packed), load(y, stored, packed)
		if split {
			build.VPSLLW(operand.U8(8), first, first)
			build.VPSRLW(operand.U8(8), first, first)
			build.VPSRLW(operand.U8(8), second, second)
		}
		for half, unpack := range interleave(packed) {
			pairs := build.YMM()
			unpack(second, first, pairs)
			build.VMOVDQU(pairs, lines.Offset(half*vectorBytes))
		}
		asmgen.Advance(vectorBytes*stored/packed, x, y)
		build.ADDQ(pitch, lines.Base)
	})
	asmgen.Finish()
}

// spread writes a kernel that makes a vector of dst from each 16 bytes of row, and returns how many it read.
func spread(name string, widen func(from operand.Mem, to reg.VecVirtual)) {
	asmgen.Function(name, "func(dst []uint32, row []uint8) int")
	dst, row, left := asmgen.Slice("dst"), asmgen.Slice("row"), asmgen.Length("row")
	asmgen.Loop(left, vectorBytes/2, func() {
		v := build.YMM()
		widen(row, v)
		build.VMOVDQU(v, dst)
		asmgen.Advance(vectorBytes/2, row)
		asmgen.Advance(vectorBytes, dst)
	})
	done := asmgen.Length("row")
	build.SUBQ(left, done)
	build.Store(done, build.ReturnIndex(0))
	asmgen.Finish()
}
