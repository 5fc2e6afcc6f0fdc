// Command gen writes the AVX2 kernel of package shortmul.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

func main() {
	build.ConstraintExpr("!purego")
	asmgen.Function("mulAddAVX2", "func(dst, src []uint16, tables *[4][32]byte)")
	dst, src, n, memory := asmgen.Slice("dst"), asmgen.Slice("src"), asmgen.Length("src"), asmgen.Pointer("tables")
	var tables [8]reg.VecVirtual
	for i := range tables {
		tables[i] = build.YMM()
		build.VBROADCASTI128(memory.Offset(16*i), tables[i])
	}
	mask := build.YMM()
	build.VPCMPEQW(tables[0], tables[0], mask)
	build.VPSRLW(operand.U8(12), mask, mask)
	asmgen.Loop(n, 16, func() {
		// A nibble sits in the low byte of its lane, and the zero above it looks up 0.
		symbols, nibble, image := build.YMM(), build.YMM(), build.YMM()
		sums := [2]reg.VecVirtual{build.YMM(), build.YMM()}
		build.VMOVDQU(src, symbols)
		for i := range 4 {
			build.VPAND(mask, symbols, nibble)
			build.VPSRLW(operand.U8(4), symbols, symbols)
			for half, sum := range sums {
				if i == 0 {
					build.VPSHUFB(nibble, tables[half], sum)
					continue
				}
				build.VPSHUFB(nibble, tables[2*i+half], image)
				build.VPXOR(image, sum, sum)
			}
		}
		build.VPSLLW(operand.U8(8), sums[1], sums[1])
		build.VPXOR(sums[1], sums[0], image)
		build.VPXOR(dst, image, image)
		build.VMOVDQU(image, dst)
		asmgen.Advance(32, dst, src)
	})
	asmgen.Finish()
	build.Generate()
}
