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
	asmgen.Function("stepAVX2", "func(next, metrics *int32, half int, runs *int32, masks, values []int32, costs *int32, row *uint64)")
	price()
	next, low, half, runs, costs, row := asmgen.Pointer("next"), asmgen.Pointer("metrics"), asmgen.Scalar("half"), asmgen.Pointer("runs"), asmgen.Pointer("costs"), asmgen.Pointer("row")
	high := operand.Mem{Base: build.GP64()}
	build.LEAQ(low.Idx(half, 4), high.Base)
	asmgen.Loop(half, lanes, func() {
		metrics := [2]reg.VecVirtual{build.YMM(), build.YMM()}
		build.VMOVDQU(low, metrics[0])
		build.VMOVDQU(high, metrics[1])
		even, evenBits := choose(metrics, costs, runs)
		odd, oddBits := choose(metrics, costs, runs.Offset(8))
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
		asmgen.Advance(16, runs)
	})
	asmgen.Finish()
	build.Generate()
}

// price makes the vector of costs of each distinct run.
func price() {
	masks, left, values, count, costs := asmgen.Slice("masks"), asmgen.Length("masks"), asmgen.Slice("values"), asmgen.Length("values"), asmgen.Pointer("costs")
	build.Label("run")
	sum, j, value := asmgen.Zero(), build.GP64(), build.YMM()
	build.XORQ(j, j)
	build.Label("bit")
	build.VPBROADCASTD(values.Idx(j, 4), value)
	build.VPAND(masks, value, value)
	build.VPADDD(value, sum, sum)
	asmgen.Advance(vectorBytes, masks)
	build.SUBQ(operand.U8(lanes), left)
	build.INCQ(j)
	build.CMPQ(j, count)
	build.JB(operand.LabelRef("bit"))
	build.VMOVDQU(sum, costs)
	asmgen.Advance(vectorBytes, costs)
	build.TESTQ(left, left)
	build.JNZ(operand.LabelRef("run"))
}

// choose returns the smaller metrics, and lanes with bit 7 set for a tie and bit 15 where high won.
func choose(metrics [2]reg.VecVirtual, costs, runs operand.Mem) (best, bits reg.VecVirtual) {
	var sums [2]reg.VecVirtual
	for i := range sums {
		offset := build.GP64()
		build.MOVL(runs.Offset(4*i), offset.As32())
		sums[i] = asmgen.Vector(build.VPADDD, costs.Idx(offset, 1), metrics[i])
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
