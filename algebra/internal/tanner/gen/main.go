// Command gen writes the AVX2 kernels of package tanner, whose portable twins state the contract.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	vectorShift = 5
	vectorBytes = 1 << vectorShift
	indexBytes  = 4
	loudest     = 1<<11 - 1
	tableShift  = 4
)

func main() {
	build.ConstraintExpr("!purego")
	round("sumProductAVX2", false)
	round("minSumAVX2", true)
	test()
	answer()
	build.Generate()
}

func constant(x uint32) reg.VecVirtual {
	scalar, v := build.GP32(), build.YMM()
	build.MOVL(operand.U32(x), scalar)
	build.VMOVD(scalar, v.AsX())
	build.VPBROADCASTW(v.AsX(), v)
	return v
}

func zero() reg.VecVirtual {
	v := build.YMM()
	build.VPXOR(v, v, v)
	return v
}

func loaded(from operand.Op) reg.VecVirtual {
	v := build.YMM()
	build.VMOVDQU(from, v)
	return v
}

// eachCheck runs body for each check that has bits, with its first edge and the one after its last.
func eachCheck(body func(first, end reg.GPVirtual)) {
	start, checks, first, end := asmgen.Slice("start"), asmgen.Length("start"), build.GP64(), build.GP64()
	build.DECQ(checks)
	asmgen.Loop(checks, 1, func() {
		build.MOVL(start, first.As32())
		build.MOVL(start.Offset(indexBytes), end.As32())
		asmgen.Advance(indexBytes, start)
		build.CMPQ(first, end)
		build.JE(operand.LabelRef("empty"))
		body(first, end)
		build.Label("empty")
	})
}

// offsetOf returns where the vector of an edge's bit is.
func offsetOf(bits operand.Mem, edge reg.Register) reg.Register {
	offset := build.GP64()
	build.MOVL(bits.Idx(edge, indexBytes), offset.As32())
	build.SHLQ(operand.U8(vectorShift), offset)
	return offset
}

func repeatUntil(label string, edge, end reg.Register) {
	build.CMPQ(edge, end)
	build.JNE(operand.LabelRef(label))
}

func round(name string, minSum bool) {
	asmgen.Function(name, "func(totals, before, sent, scratch *int16, start, bits []int32, rule *int16)")
	totals, before, sent, scratch := asmgen.Pointer("totals"), asmgen.Pointer("before"), asmgen.Pointer("sent"), asmgen.Pointer("scratch")
	bits, rule := asmgen.Slice("bits"), asmgen.Pointer("rule")
	keep, scale, largest, table := loaded(rule), loaded(rule.Offset(vectorBytes)), rule.Offset(2*vectorBytes), loaded(rule.Offset(3*vectorBytes))
	most, silent, last, one := constant(loudest), constant(2*loudest), constant(15), constant(1)
	heardAt, sizeAt, earlierAt := scratch, scratch.Offset(vectorBytes), scratch.Offset(2*vectorBytes)

	// The high byte of each lookup is entry 0, which the subtraction cancels.
	combine := func(a operand.Op, b, into reg.VecVirtual) {
		if minSum {
			build.VPMINUW(a, b, into)
			return
		}
		least, gap, sum := build.YMM(), build.YMM(), build.YMM()
		build.VPMINUW(a, b, least)
		build.VPSUBW(a, b, gap)
		build.VPABSW(gap, gap)
		build.VPADDW(a, b, sum)
		for _, x := range []reg.VecVirtual{gap, sum} {
			build.VPSRLW(operand.U8(tableShift), x, x)
			build.VPMINUW(last, x, x)
			build.VPSHUFB(x, table, x)
		}
		build.VPSUBW(sum, gap, gap)
		build.VPSUBUSW(gap, least, into)
	}
	eachCheck(func(first, end reg.GPVirtual) {
		edge, signs, running := build.GP64(), zero(), loaded(silent)
		build.MOVQ(first, edge)
		// Each loop starts past its combine, since nothing would use that of its last edge.
		heard := zero()
		build.JMP(operand.LabelRef("hear"))
		build.Label("forward")
		combine(heard, running, running)
		build.Label("hear")
		old := loaded(sent)
		build.VMOVDQU(before.Idx(offsetOf(bits, edge), 1), heard)
		build.VPAND(keep, old, old)
		build.VMOVDQU(old, sent)
		build.VPSUBW(old, heard, heard)
		build.VMOVDQU(heard, heardAt)
		build.VPXOR(heard, signs, signs)
		build.VPABSW(heard, heard)
		build.VPMINUW(most, heard, heard)
		build.VMOVDQU(heard, sizeAt)
		build.VMOVDQU(running, earlierAt)
		asmgen.Advance(vectorBytes, sent)
		asmgen.Advance(3*vectorBytes, scratch)
		build.INCQ(edge)
		repeatUntil("forward", edge, end)

		back := operand.Mem{Base: build.GP64()}
		build.MOVQ(sent.Base, back.Base)
		build.VMOVDQU(silent, running)
		build.JMP(operand.LabelRef("send"))
		build.Label("backward")
		combine(sizeAt, running, running)
		build.Label("send")
		build.DECQ(edge)
		build.SUBQ(operand.U32(vectorBytes), back.Base)
		build.SUBQ(operand.U32(3*vectorBytes), scratch.Base)
		message, sign, total := build.YMM(), build.YMM(), totals.Idx(offsetOf(bits, edge), 1)
		combine(earlierAt, running, message)
		build.VPMINUW(largest, message, message)
		build.VPMULHRSW(scale, message, message)
		build.VPXOR(heardAt, signs, sign)
		build.VPOR(one, sign, sign)
		build.VPSIGNW(sign, message, message)
		change := build.YMM()
		build.VPSUBW(back, message, change)
		build.VMOVDQU(message, back)
		build.VPADDW(total, change, change)
		build.VMOVDQU(change, total)
		repeatUntil("backward", edge, first)
	})
	asmgen.Finish()
}

func test() {
	asmgen.Function("testAVX2", "func(unmet, totals *int16, n int, start, bits []int32)")
	totals, bits, n := asmgen.Pointer("totals"), asmgen.Slice("bits"), asmgen.Scalar("n")
	unmet, none := zero(), zero()
	eachCheck(func(edge, end reg.GPVirtual) {
		signs := zero()
		build.Label("edge")
		build.VPXOR(totals.Idx(offsetOf(bits, edge), 1), signs, signs)
		build.INCQ(edge)
		repeatUntil("edge", edge, end)
		build.VPOR(signs, unmet, unmet)
	})
	build.Label("bit")
	undecided := build.YMM()
	build.VPCMPEQW(totals, none, undecided)
	build.VPOR(undecided, unmet, unmet)
	asmgen.Advance(vectorBytes, totals)
	build.DECQ(n)
	build.JNE(operand.LabelRef("bit"))
	build.VMOVDQU(unmet, asmgen.Pointer("unmet"))
	asmgen.Finish()
}
