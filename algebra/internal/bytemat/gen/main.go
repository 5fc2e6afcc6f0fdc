// Command gen writes the AVX2 kernel of package bytemat.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

const (
	vectorBytes  = 32
	stretchBytes = 64
	tableShift   = 5 // an element's products take 32 bytes
)

func main() {
	build.ConstraintExpr("amd64,!purego")
	build.TEXT("combineAVX2", build.NOSPLIT, "func(dst *[32]byte, weights []byte, rows [][64]byte, times *[256][32]byte)")
	build.Pragma("noescape")
	weights := operand.Mem{Base: build.Load(build.Param("weights").Base(), build.GP64())}
	rows := operand.Mem{Base: build.Load(build.Param("rows").Base(), build.GP64())}
	times := build.Load(build.Param("times"), build.GP64())
	left := build.Load(build.Param("weights").Len(), build.GP64())
	sums := []operand.Op{build.YMM(), build.YMM()} // of the low and of the high nibbles
	for _, sum := range sums {
		build.VPXOR(sum, sum, sum)
	}
	for _, step := range []int{4, 1} {
		top, done := fmt.Sprint("by", step), fmt.Sprint("after", step)
		build.Label(top)
		build.CMPQ(left, operand.U8(step))
		build.JB(operand.LabelRef(done))
		for i := range step {
			offset := build.GP64()
			build.MOVBQZX(weights.Offset(i), offset)
			build.SHLQ(operand.U8(tableShift), offset)
			for half, sum := range sums {
				table := build.YMM()
				build.VBROADCASTI128(operand.Mem{Base: times, Index: offset, Scale: 1, Disp: 16 * half}, table)
				build.VPSHUFB(rows.Offset(i*stretchBytes+half*vectorBytes), table, table)
				build.VPXOR(table, sum, sum)
			}
		}
		build.ADDQ(operand.U32(step), weights.Base)
		build.ADDQ(operand.U32(step*stretchBytes), rows.Base)
		build.SUBQ(operand.U32(step), left)
		build.JMP(operand.LabelRef(top))
		build.Label(done)
	}
	build.VPXOR(sums[0], sums[1], sums[0])
	build.VMOVDQU(sums[0], operand.Mem{Base: build.Load(build.Param("dst"), build.GP64())})
	build.VZEROUPPER()
	build.RET()
	build.Generate()
}
