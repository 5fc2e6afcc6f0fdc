// Command gen writes the AVX2 kernels of package modmat.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	tileRows    = 6
	vectorBytes = 32
	lineBytes   = 64
	// The size of a reducer, and where its fields lie.
	reducerBytes = 32
	startAt      = 8
	doublesAt    = 16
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
	addDoubles()
	toDoubles()
	pair("pairTinyAVX2", 1, 1, false)
	pair("pairBytesAVX2", 1, 2, false)
	pair("pairShortsAVX2", 2, 2, false)
	pair("splitShortsAVX2", 2, 2, true)
	spread("splitLeftAVX2", splitLeft)
	spread("convertLeftAVX2", func(from operand.Mem, to reg.VecVirtual, _ operand.Mem) { build.VCVTDQ2PD(from, to) })
	spread("doublePairsAVX2", func(from operand.Mem, to reg.VecVirtual, _ operand.Mem) {
		high := build.YMM()
		build.VPMOVZXWD(from, to)
		build.VPSLLD(operand.U8(16), to, high)
		build.VPOR(high, to, to)
	})
	spread("widenAVX2", func(from operand.Mem, to reg.VecVirtual, _ operand.Mem) { build.VPMOVZXBW(from, to) })
	build.Generate()
}

// A step adds to a row of a tile its weight times a line.
type step struct {
	weightBytes int
	add         func(weight operand.Mem, sources, sums [2]reg.VecVirtual)
}

func integerStep(multiply, add instruction) step {
	return step{4, func(from operand.Mem, sources, sums [2]reg.VecVirtual) {
		weight, product := build.YMM(), build.YMM()
		build.VPBROADCASTD(from, weight)
		multiply(weight, sources[0], product)
		add(product, sums[0], sums[0])
		multiply(weight, sources[1], weight)
		add(weight, sums[1], sums[1])
	}}
}

func blank(_ int, sum reg.VecVirtual) { build.VPXOR(sum, sum, sum) }

// eachPanel sums the tile of each panel from the values that start gives, and hands it to finish.
func eachPanel(each step, start func(row int, sum reg.VecVirtual), finish func(*tile)) {
	lines, steps, panels := asmgen.Pointer("lines"), asmgen.Scalar("steps"), asmgen.Scalar("panels")
	pitch, left, lower := build.GP64(), build.GP64(), operand.Mem{Base: build.GP64()}
	build.IMUL3Q(operand.U8(each.weightBytes), steps, pitch)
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
			for k := range count {
				sources := [2]reg.VecVirtual{build.YMM(), build.YMM()}
				for half, source := range sources {
					build.VMOVDQU(lines.Offset(k*lineBytes+half*vectorBytes), source)
				}
				for i, row := range rows {
					each.add(row.Offset(each.weightBytes*k), sources, sums[i])
				}
			}
			asmgen.Advance(each.weightBytes*count, upper, lower)
			asmgen.Advance(lineBytes*count, lines)
		})
	}
	finish(&sums)
	build.DECQ(panels)
	build.JNZ(operand.LabelRef("panel"))
	asmgen.Finish()
}

func sumLong() {
	asmgen.Function("sumLongAVX2", "func(sums *[8]uint64, weights *uint32, lines *[8]uint64, steps, panels int)")
	first, stride := asmgen.Pointer("sums"), asmgen.Scalar("panels")
	build.IMUL3Q(operand.U8(lineBytes), stride, stride)
	eachPanel(integerStep(build.VPMULUDQ, build.VPADDQ), blank, func(sums *tile) {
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

// adder writes a kernel that adds its tiles to the first rows of c, where a panel takes so many bytes.
func adder(name string, each step, panelBytes int, offset bool, addRow func(row, reducer operand.Mem, sums [2]reg.VecVirtual)) {
	asmgen.Function(name, "func(c *byte, stride, rows int, weights *uint32, lines *[8]uint64, steps, panels int, reducers *uint32)")
	first, stride, rows, reducers := asmgen.Pointer("c"), asmgen.Scalar("stride"), asmgen.Scalar("rows"), asmgen.Pointer("reducers")
	start := blank
	if offset {
		start = func(i int, sum reg.VecVirtual) { build.VPBROADCASTD(reducers.Offset(i*reducerBytes+startAt), sum) }
	}
	eachPanel(each, start, func(sums *tile) {
		row := operand.Mem{Base: build.GP64()}
		build.MOVQ(first.Base, row.Base)
		for i, halves := range sums {
			addRow(row, reducers.Offset(i*reducerBytes), halves)
			if i < tileRows-1 {
				build.CMPQ(rows, operand.U8(i+1))
				build.JE(operand.LabelRef("stored"))
				build.ADDQ(stride, row.Base)
			}
		}
		build.Label("stored")
		asmgen.Advance(panelBytes, first)
	})
}

func addShort(name string, stored, packed int) {
	multiply, add, pack := instruction(build.VPMADDWD), instruction(build.VPADDD), instruction(build.VPACKUSDW)
	if packed == 1 {
		multiply, add, pack = build.VPMADDUBSW, build.VPADDW, build.VPACKUSWB
	}
	adder(name, integerStep(multiply, add), vectorBytes*stored/packed, true, func(row, reducer operand.Mem, sums [2]reg.VecVirtual) {
		entries, zero := load(row, stored, packed), build.YMM()
		blank(0, zero)
		for half, widen := range interleave(packed) {
			wide := build.YMM()
			widen(zero, entries, wide)
			add(wide, sums[half], sums[half])
		}
		reduce(sums, reducer, packed)
		pack(sums[1], sums[0], sums[0])
		if stored == packed {
			build.VMOVDQU(sums[0], row)
			return
		}
		build.VEXTRACTI128(operand.U8(1), sums[0], sums[1].AsX())
		build.VPACKUSWB(sums[1].AsX(), sums[0].AsX(), sums[0].AsX())
		build.VMOVDQU(sums[0].AsX(), row)
	})
}

func addDoubles() {
	fused := step{8, func(from operand.Mem, sources, sums [2]reg.VecVirtual) {
		weight := build.YMM()
		build.VBROADCASTSD(from, weight)
		for half, sum := range sums {
			build.VFMADD231PD(weight, sources[half], sum)
		}
	}}
	adder("addDoublesAVX2", fused, vectorBytes, false, func(row, reducer operand.Mem, sums [2]reg.VecVirtual) {
		const nearest = operand.U8(8) // and no exception
		p, reciprocal, t := build.YMM(), build.YMM(), build.YMM()
		build.VBROADCASTSD(reducer.Offset(doublesAt), p)
		build.VBROADCASTSD(reducer.Offset(doublesAt+8), reciprocal)
		for half, sum := range sums {
			build.VCVTDQ2PD(row.Offset(half*vectorBytes/2), t)
			build.VADDPD(t, sum, sum)
			build.VMULPD(reciprocal, sum, t)
			build.VROUNDPD(nearest, t, t)
			build.VFNMADD231PD(p, t, sum)
			build.VCVTPD2DQY(sum, sum.AsX())
		}
		build.VINSERTI128(operand.U8(1), sums[1].AsX(), sums[0], sums[0])
		build.VPBROADCASTD(reducer, t)
		build.VPADDD(sums[0], t, t)
		build.VPMINUD(t, sums[0], sums[0])
		build.VMOVDQU(sums[0], row)
	})
}

func loadReducer(reducer operand.Mem) (p, reciprocal reg.VecVirtual) {
	p, reciprocal = build.YMM(), build.YMM()
	build.VPBROADCASTD(reducer, p)
	build.VPBROADCASTD(reducer.Offset(4), reciprocal)
	return p, reciprocal
}

// centre takes from each 32 bits of x the multiple of p that its float32 says is nearest.
func centre(x, p, reciprocal reg.VecVirtual) {
	t := build.YMM()
	build.VCVTDQ2PS(x, t)
	build.VMULPS(reciprocal, t, t)
	build.VCVTPS2DQ(t, t)
	build.VPMULLD(p, t, t)
	build.VPSUBD(t, x, x)
}

// splitLeft pairs each entry with 256 times it.
func splitLeft(from operand.Mem, to reg.VecVirtual, reducer operand.Mem) {
	p, reciprocal := loadReducer(reducer)
	high := build.YMM()
	build.VPMOVZXWD(from, to)
	build.VPSLLD(operand.U8(8), to, high)
	centre(to, p, reciprocal)
	centre(high, p, reciprocal)
	build.VPSLLD(operand.U8(16), high, high)
	build.VPBLENDW(operand.U8(0b10101010), high, to, to)
}

// reduce takes from each sum the nearest multiple of p, or the next nearest, and adds p if that leaves it negative.
func reduce(sums [2]reg.VecVirtual, reducer operand.Mem, packed int) {
	p, reciprocal := loadReducer(reducer)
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
		centre(sum, p, reciprocal)
		build.VPADDD(p, sum, t)
		build.VPMINUD(t, sum, sum)
	}
}

// liner writes a kernel that makes one line of each panel from so many bytes of the rows x and y.
func liner(name string, panelBytes int, halves func(x, y operand.Mem) [2]reg.VecVirtual) {
	asmgen.Function(name, "func(lines *[8]uint64, x, y *byte, steps, panels int)")
	lines, x, y, pitch := asmgen.Pointer("lines"), asmgen.Pointer("x"), asmgen.Pointer("y"), asmgen.Scalar("steps")
	build.IMUL3Q(operand.U8(lineBytes), pitch, pitch)
	asmgen.Loop(asmgen.Scalar("panels"), 1, func() {
		for half, v := range halves(x, y) {
			build.VMOVDQU(v, lines.Offset(half*vectorBytes))
		}
		asmgen.Advance(panelBytes, x, y)
		build.ADDQ(pitch, lines.Base)
	})
	asmgen.Finish()
}

// pair pairs the entries of x and y, or if split the low bytes of x and the high bytes of y.
func pair(name string, stored, packed int, split bool) {
	liner(name, vectorBytes*stored/packed, func(x, y operand.Mem) (pairs [2]reg.VecVirtual) {
		first, second := load(x, stored, packed), load(y, stored, packed)
		if split {
			build.VPSLLW(operand.U8(8), first, first)
			build.VPSRLW(operand.U8(8), first, first)
			build.VPSRLW(operand.U8(8), second, second)
		}
		for half, unpack := range interleave(packed) {
			pairs[half] = build.YMM()
			unpack(second, first, pairs[half])
		}
		return pairs
	})
}

func toDoubles() {
	liner("toDoublesAVX2", vectorBytes, func(x, _ operand.Mem) (doubles [2]reg.VecVirtual) {
		for half := range doubles {
			doubles[half] = build.YMM()
			build.VCVTDQ2PD(x.Offset(half*vectorBytes/2), doubles[half])
		}
		return doubles
	})
}

// spread writes a kernel that makes a vector of dst from each 16 bytes of row, and returns how many it read.
func spread(name string, widen func(from operand.Mem, to reg.VecVirtual, reducer operand.Mem)) {
	asmgen.Function(name, "func(dst []uint32, row []uint8, reducer *uint32) int")
	dst, row, left := asmgen.Slice("dst"), asmgen.Slice("row"), asmgen.Length("row")
	reducer := asmgen.Pointer("reducer")
	asmgen.Loop(left, vectorBytes/2, func() {
		v := build.YMM()
		widen(row, v, reducer)
		build.VMOVDQU(v, dst)
		asmgen.Advance(vectorBytes/2, row)
		asmgen.Advance(vectorBytes, dst)
	})
	done := asmgen.Length("row")
	build.SUBQ(left, done)
	build.Store(done, build.ReturnIndex(0))
	asmgen.Finish()
}
