package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

// chances are those of 0 and of 1, for four checks.
type chances [2]operand.Op

func times(a, b operand.Op) reg.VecVirtual { return asmgen.Vector(build.VMULPD, b, a) }

// plus takes registers for a.
func (a chances) plus(b chances) chances {
	return chances{
		asmgen.Vector(build.VADDPD, times(a[0], b[0]), times(a[1], b[1])),
		asmgen.Vector(build.VADDPD, times(a[0], b[1]), times(a[1], b[0])),
	}
}

func (a chances) storeIn(to chances) {
	build.VMOVUPD(a[0], to[0])
	build.VMOVUPD(a[1], to[1])
}

// gathered returns the four numbers whose indexes are given.
func gathered(numbers, indexes operand.Mem) reg.VecVirtual {
	halves := [2]reg.VecVirtual{build.YMM(), build.YMM()}
	for lane := range 4 {
		index, half := build.GP64(), halves[lane/2].AsX()
		if build.MOVL(indexes.Offset(lane*indexBytes), index.As32()); lane%2 == 0 {
			build.VMOVSD(numbers.Idx(index, 8), half)
		} else {
			build.VMOVHPD(numbers.Idx(index, 8), half, half)
		}
	}
	build.VINSERTF128(operand.U8(1), halves[1].AsX(), halves[0], halves[0])
	return halves[0]
}

// answer returns a bit for each lane whose messages were all in range.
func answer() {
	const atLeast, atMost = 0x1d, 0x12 // both are false for NaN
	asmgen.Function("answerAVX2", "func(sent, totals *float64, bits *int32, weights []int32, sums, scratch *float64, one, least, most float64) uint32")
	sent, totals, bits, sums, scratch := asmgen.Pointer("sent"), asmgen.Pointer("totals"), asmgen.Pointer("bits"), asmgen.Pointer("sums"), asmgen.Pointer("scratch")
	weights, one, least, most := asmgen.Slice("weights"), asmgen.Real("one"), asmgen.Real("least"), asmgen.Real("most")
	heard, earlier := chances{scratch, scratch.Offset(vectorBytes)}, chances{scratch.Offset(2 * vectorBytes), scratch.Offset(3 * vectorBytes)}
	inRange, left, back := asmgen.Vector(build.VCMPPD, operand.U8(atLeast), one, one), build.GP32(), operand.Mem{Base: build.GP64()}
	asmgen.Loop(asmgen.Length("weights"), 1, func() {
		sum := chances{asmgen.Vector(build.VSUBPD, sums, one), loaded(sums)}
		build.MOVL(weights, left)
		build.Label("forward")
		total := gathered(totals, bits)
		share := asmgen.Vector(build.VDIVPD, asmgen.Vector(build.VADDPD, sent, total), one)
		edge := chances{times(share, total), times(share, sent)}
		edge.storeIn(heard)
		sum.storeIn(earlier)
		sum.plus(edge).storeIn(sum)
		asmgen.Advance(4*indexBytes, bits)
		asmgen.Advance(vectorBytes, sent)
		asmgen.Advance(4*vectorBytes, scratch)
		build.DECL(left)
		build.JNZ(operand.LabelRef("forward"))

		later := chances{loaded(one), zero()}
		build.MOVL(weights, left)
		build.MOVQ(sent.Base, back.Base)
		build.Label("backward")
		build.SUBQ(operand.U8(vectorBytes), back.Base)
		build.SUBQ(operand.U32(4*vectorBytes), scratch.Base)
		others := later.plus(earlier)
		message := asmgen.Vector(build.VDIVPD, others[1], others[0])
		build.VMOVUPD(message, back)
		build.VANDPD(asmgen.Vector(build.VCMPPD, operand.U8(atLeast), least, message), inRange, inRange)
		build.VANDPD(asmgen.Vector(build.VCMPPD, operand.U8(atMost), most, message), inRange, inRange)
		later.plus(heard).storeIn(later)
		build.DECL(left)
		build.JNZ(operand.LabelRef("backward"))
		asmgen.Advance(indexBytes, weights)
		asmgen.Advance(vectorBytes, sums)
	})
	build.VMOVMSKPD(inRange, left)
	build.Store(left, build.ReturnIndex(0))
	asmgen.Finish()
}
