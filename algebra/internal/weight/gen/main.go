// Command gen writes the population-count kernels of package weight.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

// These match tallyLanes and kernelLimbs in package weight.
const (
	lanes       = 4
	kernelLimbs = 4
)

func main() {
	build.ConstraintExpr("!purego")
	asmgen.Function("tallyBitsPOPCNT", "func(counts [][4]uint64, table, word []uint64)")
	counts, table, word := asmgen.Slice("counts").Base, asmgen.Slice("table").Base, asmgen.Slice("word").Base
	end, size := asmgen.Length("table"), asmgen.Length("word")
	build.LEAQ(operand.Mem{Base: table, Index: end, Scale: 8}, end)
	for limbs := 1; limbs <= kernelLimbs; limbs++ {
		loop, other := fmt.Sprint("loop", limbs), fmt.Sprint("not", limbs)
		build.CMPQ(size, operand.U8(limbs))
		build.JNE(operand.LabelRef(other))
		held := make([]reg.Register, limbs)
		for i := range held {
			held[i] = build.GP64()
			build.MOVQ(operand.Mem{Base: word, Disp: 8 * i}, held[i])
		}
		build.Label(loop)
		for lane := range lanes {
			total := distance(operand.Mem{Base: table, Disp: 8 * limbs * lane}, held)
			build.SHLQ(operand.U8(5), total) // a row of counts is 32 bytes
			build.INCQ(operand.Mem{Base: counts, Index: total, Scale: 1, Disp: 8 * lane})
		}
		build.ADDQ(operand.U32(8*limbs*lanes), table)
		build.CMPQ(table, end)
		build.JB(operand.LabelRef(loop))
		build.RET()
		build.Label(other)
	}
	build.RET()
	tallySymbols()
	build.Generate()
}

// tallySymbols is packing.distance on words of any length, of which there is at least one.
func tallySymbols() {
	asmgen.Function("tallySymbolsPOPCNT", "func(counts [][4]uint64, table, word []uint64, tops uint64)")
	counts, table, word := asmgen.Slice("counts").Base, asmgen.Slice("table").Base, asmgen.Slice("word").Base
	end, size := asmgen.Length("table"), asmgen.Length("word")
	tops, lows, lane := build.Load(build.Param("tops"), build.GP64()), build.GP64(), build.GP64()
	total, at, differing, carried := build.GP64(), build.GP64(), build.GP64(), build.GP64()
	build.LEAQ(operand.Mem{Base: table, Index: end, Scale: 8}, end)
	build.MOVQ(tops, lows)
	build.NOTQ(lows)
	build.XORQ(lane, lane)
	build.Label("word")
	build.XORQ(total, total)
	build.MOVQ(size, at)
	build.Label("limb")
	build.MOVQ(operand.Mem{Base: table, Index: at, Scale: 8, Disp: -8}, differing)
	build.XORQ(operand.Mem{Base: word, Index: at, Scale: 8, Disp: -8}, differing)
	build.MOVQ(differing, carried)
	build.ANDQ(lows, carried)
	build.ADDQ(lows, carried)
	build.ORQ(differing, carried)
	build.ANDQ(tops, carried)
	build.POPCNTQ(carried, carried)
	build.ADDQ(carried, total)
	build.DECQ(at)
	build.JNZ(operand.LabelRef("limb"))
	build.LEAQ(operand.Mem{Base: lane, Index: total, Scale: lanes}, total)
	build.INCQ(operand.Mem{Base: counts, Index: total, Scale: 8})
	build.INCQ(lane)
	build.ANDQ(operand.U8(lanes-1), lane)
	build.LEAQ(operand.Mem{Base: table, Index: size, Scale: 8}, table)
	build.CMPQ(table, end)
	build.JB(operand.LabelRef("word"))
	build.RET()
}

// distance counts the bits in which the word at entry differs from held.
func distance(entry operand.Mem, held []reg.Register) (total reg.Register) {
	for i, limb := range held {
		differing := build.GP64()
		build.MOVQ(entry.Offset(8*i), differing)
		build.XORQ(limb, differing)
		build.POPCNTQ(differing, differing)
		if i > 0 {
			build.ADDQ(total, differing)
		}
		total = differing
	}
	return total
}
