// Command gen writes the AVX2 kernel of package bytemat.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"

	"gfrepl/algebra/internal/asmgen"
)

const (
	vectorBytes  = 32
	stretchBytes = 64
	tableShift   = 5 // an element's products take 32 bytes
)

func main() {
	build.ConstraintExpr("amd64,!purego")
	asmgen.Function("combineAVX2", "func(dst *[32]byte, weights []byte, rows [][64]byte, times *[256][32]byte)")
	weights, rows, times, left := asmgen.Slice("weights"), asmgen.Slice("rows"), asmgen.Scalar("times"), asmgen.Length("weights")
	sums := []operand.Op{build.YMM(), build.YMM()} // of the low and of the high nibbles
	for _, sum := range sums {
		build.VPXOR(sum, sum, sum)
	}
	for _, step := range []int{4, 1} {
		asmgen.Loop(left, step, func() {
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
			asmgen.Advance(step, weights)
			asmgen.Advance(step*stretchBytes, rows)
		})
	}
	build.VPXOR(sums[0], sums[1], sums[0])
	build.VMOVDQU(sums[0], asmgen.Pointer("dst"))
	asmgen.Finish()
	build.Generate()
}
