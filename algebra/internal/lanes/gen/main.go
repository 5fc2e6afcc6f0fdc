// Command gen writes the AVX2 kernels of package lanes, whose portable twins state the contract.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const vectorBytes = 32

func main() {
	build.ConstraintExpr("!purego")
	round()
	pick()
	deal()
	build.Generate()
}

func round() {
	asmgen.Function("roundAVX2", "func(rounded []int16, ratios []float64, unit, least, most float64)")
	rounded, ratios := asmgen.Slice("rounded"), asmgen.Slice("ratios")
	unit, least, most := asmgen.Real("unit"), asmgen.Real("least"), asmgen.Real("most")
	asmgen.Loop(asmgen.Length("ratios"), 8, func() {
		var halves [2]reg.VecVirtual
		for i := range halves {
			x := build.YMM()
			build.VMULPD(ratios.Offset(i*vectorBytes), unit, x)
			build.VMAXPD(least, x, x)
			build.VMINPD(most, x, x)
			halves[i] = build.XMM()
			build.VCVTPD2DQY(x, halves[i])
		}
		build.VPACKSSDW(halves[1], halves[0], halves[0])
		build.VMOVDQU(halves[0], rounded)
		asmgen.Advance(2*vectorBytes, ratios)
		asmgen.Advance(vectorBytes/2, rounded)
	})
	asmgen.Finish()
}

// deal has no vectors, but is twice as quick as a loop that checks its bounds.
func deal() {
	asmgen.Function("dealUnchecked", "func(first *int16, apart int, numbers []int16, places []int32)")
	to, apart, numbers, places := asmgen.Pointer("first"), asmgen.Scalar("apart"), asmgen.Slice("numbers"), asmgen.Slice("places")
	build.IMUL3Q(operand.U8(vectorBytes), apart, apart)
	asmgen.Loop(asmgen.Length("places"), 8, func() {
		for i := range 8 {
			x := build.GP64()
			build.MOVL(places.Offset(4*i), x.As32())
			build.MOVWLZX(numbers.Idx(x, 2), x.As32())
			build.MOVW(x.As16(), to)
			build.ADDQ(apart, to.Base)
		}
		asmgen.Advance(vectorBytes, places)
	})
	build.RET()
}

func pick() {
	asmgen.Function("pickAVX2", "func(picked, from []uint64, order []int32)")
	picked, from, order, ones := asmgen.Slice("picked"), asmgen.Slice("from"), asmgen.Slice("order"), build.YMM()
	build.VPCMPEQD(ones, ones, ones)
	low := build.YMM()
	build.VPSRLD(operand.U8(32-5), ones, low)
	asmgen.Loop(asmgen.Length("order"), 8, func() {
		places, words, all, gathered, bits := build.YMM(), build.YMM(), build.YMM(), build.YMM(), build.GP32()
		build.VMOVDQU(order, places)
		build.VPSRLD(operand.U8(5), places, words)
		build.VMOVDQA(ones, all)
		build.VPXOR(gathered, gathered, gathered)
		build.VPGATHERDD(all, from.Idx(words, 4), gathered)
		// The shift by 31 less its place takes a bit to the top.
		build.VPANDN(low, places, places)
		build.VPSLLVD(places, gathered, gathered)
		build.VMOVMSKPS(gathered, bits)
		build.MOVB(bits.As8(), picked)
		asmgen.Advance(1, picked)
		asmgen.Advance(vectorBytes, order)
	})
	asmgen.Finish()
}
