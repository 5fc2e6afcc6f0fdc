// Command gen writes the AVX2 kernels of package stripes.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	vectorBytes = 32
	columnBytes = 64
	sums        = 4 // columns in a group
)

func main() {
	build.ConstraintExpr("amd64,!purego")
	gather()
	scatter()
	combine("combineAVX2", sums)
	combine("combineTwoAVX2", 2)
	build.Generate()
}

// interleave transposes 8 rows as far as 64-bit pieces: result i has columns 2i and 2i + 1.
func interleave(rows []reg.VecVirtual) []reg.VecVirtual {
	low := []func(...operand.Op){build.VPUNPCKLBW, build.VPUNPCKLWD, build.VPUNPCKLDQ}
	high := []func(...operand.Op){build.VPUNPCKHBW, build.VPUNPCKHWD, build.VPUNPCKHDQ}
	for stage := range low {
		var next []reg.VecVirtual
		apart := 1 << stage
		for first := 0; first < len(rows); first += 2 * apart {
			for i := first; i < first+apart; i++ {
				left, right := build.YMM(), build.YMM()
				low[stage](rows[i+apart], rows[i], left)
				high[stage](rows[i+apart], rows[i], right)
				next = append(next, left, right)
			}
		}
		rows = next
	}
	return rows
}

// transpose turns two 16 by 16 blocks of bytes, one in each half of the registers, and does so
// for both vectors of the columns. It loads and stores in increasing order.
func transpose(columns operand.Mem, load, store func(i int, v reg.VecVirtual)) {
	upper, left := operand.Mem{Base: build.GP64()}, build.GP64()
	build.LEAQ(build.AllocLocal(9*vectorBytes).Offset(vectorBytes-1), upper.Base)
	build.ANDQ(operand.I8(-vectorBytes), upper.Base)
	eight := func(first int) (rows []reg.VecVirtual) {
		for i := range 8 {
			rows = append(rows, build.YMM())
			load(first+i, rows[i])
		}
		return interleave(rows)
	}
	build.MOVQ(operand.U32(columnBytes/vectorBytes), left)
	asmgen.Loop(left, 1, func() {
		for i, v := range eight(0) {
			build.VMOVDQU(v, upper.Offset(i*vectorBytes))
		}
		for i, lower := range eight(8) {
			above, v := build.YMM(), build.YMM()
			build.VMOVDQU(upper.Offset(i*vectorBytes), above)
			build.VPUNPCKLQDQ(lower, above, v)
			store(2*i, v)
			build.VPUNPCKHQDQ(lower, above, v)
			store(2*i+1, v)
		}
		asmgen.Advance(vectorBytes, columns)
	})
	asmgen.Finish()
}

func gather() {
	asmgen.Function("gatherAVX2", "func(dst *[16][64]byte, rows []byte, stride int)")
	dst, rows, stride := asmgen.Pointer("dst"), asmgen.Slice("rows"), asmgen.Scalar("stride")
	transpose(dst, func(_ int, v reg.VecVirtual) {
		build.VBROADCASTI128(rows, v)
		build.VINSERTI128(operand.U8(1), rows.Idx(stride, 1), v, v)
		build.LEAQ(rows.Idx(stride, 2), rows.Base)
	}, func(j int, v reg.VecVirtual) { build.VMOVDQU(v, dst.Offset(j*columnBytes)) })
}

func scatter() {
	asmgen.Function("scatterAVX2", "func(rows []byte, stride int, columns [][64]byte, offsets *[16]uint32)")
	rows, stride, columns, offsets := asmgen.Slice("rows"), asmgen.Scalar("stride"), asmgen.Slice("columns"), asmgen.Pointer("offsets")
	transpose(columns, func(j int, v reg.VecVirtual) {
		offset := build.GP64()
		build.MOVLQZX(offsets.Offset(4*j), offset)
		build.VMOVDQU(columns.Idx(offset, 1), v)
	}, func(_ int, v reg.VecVirtual) {
		build.VMOVDQU(v.AsX(), rows)
		build.VEXTRACTI128(operand.U8(1), v, rows.Idx(stride, 1))
		build.LEAQ(rows.Idx(stride, 2), rows.Base)
	})
}

// combine sums the first width columns of a group.
func combine(name string, width int) {
	asmgen.Function(name, "func(dst *[4][64]byte, src [][64]byte, weights [][4]uint16, times *[256][32]byte, reads, writes []byte)")
	src, weights, left, times := asmgen.Slice("src"), asmgen.Slice("weights"), asmgen.Length("weights"), asmgen.Pointer("times")
	reads, writes := asmgen.Slice("reads"), asmgen.Slice("writes")
	mask, nibble := build.YMM(), build.GP64()
	build.MOVQ(operand.U32(15), nibble)
	build.VMOVQ(nibble, mask.AsX())
	build.VPBROADCASTB(mask.AsX(), mask)
	totals := make([]reg.VecVirtual, 2*width)
	for i := range totals {
		totals[i] = build.YMM()
		build.VPXOR(mask, mask, totals[i])
	}
	asmgen.Loop(left, 1, func() {
		var nibbles [2][2]reg.VecVirtual // low and high, of each vector
		for v := range 2 {
			low, high := build.YMM(), build.YMM()
			build.VMOVDQU(src.Offset(v*vectorBytes), low)
			build.VPSRLW(operand.U8(4), low, high)
			build.VPAND(mask, low, low)
			build.VPAND(mask, high, high)
			nibbles[0][v], nibbles[1][v] = low, high
		}
		for j := range width {
			offset := build.GP64()
			build.MOVWQZX(weights.Offset(2*j), offset)
			for half := range nibbles {
				table := build.YMM()
				build.VBROADCASTI128(times.Idx(offset, 1).Offset(16*half), table)
				for v, part := range nibbles[half] {
					product := build.YMM()
					build.VPSHUFB(part, table, product)
					build.VPXOR(product, totals[2*j+v], totals[2*j+v])
				}
			}
		}
		build.PREFETCHT0(reads)
		build.PREFETCHT0(writes)
		asmgen.Advance(columnBytes, src, reads, writes)
		asmgen.Advance(2*sums, weights)
	})
	dst := asmgen.Pointer("dst")
	for i, total := range totals {
		build.VMOVDQU(total, dst.Offset(i*vectorBytes))
	}
	asmgen.Finish()
}
