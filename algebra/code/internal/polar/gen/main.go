// Command gen writes the AVX2 kernels of package polar, whose portable twins state the contract.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const lanes, realBytes, vectorBytes = 4, 8, 32

func main() {
	build.ConstraintExpr("!purego")
	across()
	along()
	build.Generate()
}

// eachVector stores what body makes of each vector of a path's halves.
func eachVector(out, in operand.Mem, half reg.Register, body func(a, b reg.VecVirtual) reg.VecVirtual) {
	left := build.GP64()
	build.MOVQ(half, left)
	asmgen.Loop(left, lanes, func() {
		a, b := build.YMM(), build.YMM()
		build.VMOVUPD(in, a)
		build.VMOVUPD(in.Idx(half, realBytes), b)
		build.VMOVUPD(body(a, b), out)
		asmgen.Advance(vectorBytes, in, out)
	})
}

func across() {
	asmgen.Function("acrossAVX2", "func(out, in []float64, paths, half int)")
	out, in, half, sign := asmgen.Slice("out"), asmgen.Slice("in"), asmgen.Scalar("half"), build.YMM()
	build.VPCMPEQQ(sign, sign, sign)
	build.VPSLLQ(operand.U8(63), sign, sign)
	asmgen.Loop(asmgen.Scalar("paths"), 1, func() {
		eachVector(out, in, half, func(a, b reg.VecVirtual) reg.VecVirtual {
			signs := build.YMM()
			build.VXORPD(a, b, signs)
			build.VANDPD(sign, signs, signs)
			build.VANDNPD(a, sign, a)
			build.VANDNPD(b, sign, b)
			build.VMINPD(a, b, a)
			build.VORPD(signs, a, a)
			return a
		})
		build.LEAQ(in.Idx(half, realBytes), in.Base)
	})
	asmgen.Finish()
}

func along() {
	asmgen.Function("alongAVX2", "func(out, in []float64, words []uint8, from []int, half int)")
	out, words, from, half := asmgen.Slice("out"), asmgen.Slice("words"), asmgen.Slice("from"), asmgen.Scalar("half")
	asmgen.Loop(asmgen.Length("from"), 1, func() {
		in, via := asmgen.Slice("in"), build.GP64()
		build.MOVQ(from, via)
		build.IMULQ(half, via)
		build.ADDQ(via, via)
		build.LEAQ(in.Idx(via, realBytes), in.Base)
		eachVector(out, in, half, func(a, b reg.VecVirtual) reg.VecVirtual {
			signs := build.YMM()
			build.VPMOVZXBQ(words, signs)
			build.VPSLLQ(operand.U8(63), signs, signs)
			build.VXORPD(signs, a, a)
			build.VADDPD(a, b, a)
			asmgen.Advance(lanes, words)
			return a
		})
		asmgen.Advance(8, from)
	})
	asmgen.Finish()
}
