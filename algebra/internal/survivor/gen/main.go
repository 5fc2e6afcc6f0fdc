// Command gen writes the AVX2 kernel of package survivor, whose Step states the contract.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	lanes       = 8
	vectorBytes = 32
)

func main() {
	build.ConstraintExpr("!purego")
	asmgen.Function("stepAVX2", "func(next, low, high, blocks, costs []int32, row []uint64)")
	next, low, high, blocks, row := asmgen.Slice("next"), asmgen.Slice("low"), asmgen.Slice("high"), asmgen.Slice("blocks"), asmgen.Slice("row")
	costs := build.YMM()
	build.VMOVDQU(asmgen.Slice("costs"), costs)
	asmgen.Loop(asmgen.Length("low"), lanes, func() {
		even, evenBits := choose(costs, low, high, blocks)
		odd, oddBits := choose(costs, low, high, blocks.Offset(2*vectorBytes))
		// The top bits of a lane's four bytes are its butterfly's four bits.
		bits := build.GP32()
		build.VPSLLD(operand.U8(16), oddBits, oddBits)
		build.VPOR(evenBits, oddBits, oddBits)
		build.VPMOVMSKB(oddBits, bits)
		build.MOVL(bits, row)
		storeInterleaved(even, odd, next)
		asmgen.Advance(4, row)
		asmgen.Advance(vectorBytes, low, high)
		asmgen.Advance(2*vectorBytes, next)
		asmgen.Advance(4*vectorBytes, blocks)
	})
	asmgen.Finish()
	build.Generate()
}

// choose returns the smaller metrics, and lanes with bit 7 set for a tie and bit 15 where high won.
func choose(costs reg.VecVirtual, low, high, blocks operand.Mem) (best, bits reg.VecVirtual) {
	var sums [2]reg.VecVirtual
	for i, metrics := range [2]operand.Mem{low, high} {
		sums[i] = build.YMM()
		build.VMOVDQU(blocks.Offset(i*vectorBytes), sums[i])
		build.VPERMD(costs, sums[i], sums[i])
		build.VPADDD(metrics, sums[i], sums[i])
	}
	best, bits, gap := build.YMM(), build.YMM(), build.YMM()
	build.VPSUBD(sums[0], sums[1], gap)
	build.VBLENDVPS(gap, sums[1], sums[0], best)
	build.VPCMPEQD(sums[0], sums[1], bits)
	build.VPSRLD(operand.U8(24), bits, bits)
	build.VPSRLD(operand.U8(31), gap, gap)
	build.VPSLLD(operand.U8(15), gap, gap)
	build.VPOR(gap, bits, bits)
	return best, bits
}

func storeInterleaved(even, odd reg.VecVirtual, to operand.Mem) {
	first, second, out := build.YMM(), build.YMM(), build.YMM()
	build.VPUNPCKLDQ(odd, even, first)
	build.VPUNPCKHDQ(odd, even, second)
	for i, halves := range [2]operand.U8{0x20, 0x31} {
		build.VPERM2I128(halves, second, first, out)
		build.VMOVDQU(out, to.Offset(i*vectorBytes))
	}
}
