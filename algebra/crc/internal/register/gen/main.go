// Command gen writes the folding kernels of package register. The function fold there states the contract.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	lane  = 16
	block = 8 * lane
	ahead = 4096 // bytes: the processor's own prefetching stops at the end of a page
)

func main() {
	build.ConstraintExpr("!purego")
	reversal := build.GLOBL("reversal", build.RODATA|build.NOPTR)
	build.DATA(0, operand.U64(0x08090a0b0c0d0e0f))
	build.DATA(8, operand.U64(0x0001020304050607))
	for _, size := range []int{lane, 2 * lane} {
		fold("foldLow", size, nil)
		fold("foldHigh", size, &reversal)
	}
	foldCastagnoli()
	build.Generate()
}

// fold works in vectors of size bytes. If the highest bit comes first, the bytes of each lane are reversed.
func fold(name string, size int, reversal *operand.Mem) {
	asmgen.Function(fmt.Sprint(name, 8*size), "func(folded *[16]byte, state uint64, data []byte, byBlock, byLane *[2]uint64)")
	data, left, key, order := asmgen.Slice("data"), asmgen.Length("data"), build.YMM(), build.YMM()
	sized := func(v reg.VecVirtual) reg.Register {
		if size == lane {
			return v.AsX()
		}
		return v
	}
	reorder := func(v reg.VecVirtual) {
		if reversal != nil {
			build.VPSHUFB(sized(order), sized(v), sized(v))
		}
	}
	load := func(at int) reg.VecVirtual {
		v := build.YMM()
		build.VMOVDQU(data.Offset(at), sized(v))
		reorder(v)
		return v
	}
	moveOn := func(sum, next reg.VecVirtual) {
		low := build.YMM()
		build.VPCLMULQDQ(operand.U8(0x00), sized(key), sized(sum), sized(low))
		build.VPCLMULQDQ(operand.U8(0x11), sized(key), sized(sum), sized(sum))
		build.VPXOR(sized(next), sized(low), sized(low))
		build.VPXOR(sized(low), sized(sum), sized(sum))
	}

	if reversal != nil {
		build.VBROADCASTI128(*reversal, order)
	}
	build.VBROADCASTI128(asmgen.Pointer("byBlock"), key)
	sums, state := make([]reg.VecVirtual, block/size), build.YMM()
	build.VMOVQ(asmgen.Scalar("state"), state.AsX())
	reorder(state)
	build.CMPQ(left, operand.U32(block))
	build.JB(operand.LabelRef("short"))
	for i := range sums {
		sums[i] = load(i * size)
	}
	build.VPXOR(sized(state), sized(sums[0]), sized(sums[0]))
	asmgen.Advance(block, data)
	build.SUBQ(operand.U32(block), left)
	asmgen.Loop(left, block, func() {
		build.PREFETCHT1(data.Offset(ahead))
		build.PREFETCHT1(data.Offset(ahead + 64))
		for i, sum := range sums {
			moveOn(sum, load(i*size))
		}
		asmgen.Advance(block, data)
	})

	var lanes []reg.VecVirtual
	for _, sum := range sums {
		if lanes = append(lanes, sum); size > lane {
			upper := build.YMM()
			build.VEXTRACTI128(operand.U8(1), sum, upper.AsX())
			lanes = append(lanes, upper)
		}
	}
	size = lane
	build.VMOVDQU(asmgen.Pointer("byLane"), key.AsX())
	for _, next := range lanes[1:] {
		moveOn(lanes[0], next)
	}
	build.Label("lanes")
	asmgen.Loop(left, lane, func() {
		moveOn(lanes[0], load(0))
		asmgen.Advance(lane, data)
	})
	reorder(lanes[0])
	build.VMOVDQU(lanes[0].AsX(), asmgen.Pointer("folded"))
	asmgen.Finish()

	build.Label("short")
	build.VMOVDQU(asmgen.Pointer("byLane"), key.AsX())
	build.VPXOR(state.AsX(), load(0).AsX(), lanes[0].AsX())
	asmgen.Advance(lane, data)
	build.SUBQ(operand.U32(lane), left)
	build.JMP(operand.LabelRef("lanes"))
}

// foldCastagnoli returns the state after data, which is whole words. It keeps two units busy: of each three
// lanes the CRC32 instruction takes two, from a state of 0, and what it leaves is added to the third, which is folded.
func foldCastagnoli() {
	const piece = 3 * lane
	asmgen.Function("foldCastagnoli", "func(state uint64, data []byte, byFourPieces *[2]uint64) uint64")
	data, left, state, key, zero := asmgen.Slice("data"), asmgen.Length("data"), asmgen.Scalar("state"), build.XMM(), build.GP64()
	build.CMPQ(left, operand.U32(8*piece))
	build.JB(operand.LabelRef("words"))
	build.VMOVDQU(asmgen.Pointer("byFourPieces"), key)
	sums := []reg.VecVirtual{build.XMM(), build.XMM(), build.XMM(), build.XMM()}
	for _, sum := range sums {
		build.VPXOR(sum, sum, sum)
	}
	asmgen.Loop(left, len(sums)*piece, func() {
		for i, sum := range sums {
			if 64*i < len(sums)*piece {
				build.PREFETCHT1(data.Offset(ahead + 64*i))
			}
			for word := range 4 {
				build.CRC32Q(data.Offset(piece*i+8*word), state)
			}
			next, low := build.XMM(), build.XMM()
			build.VMOVQ(state, next)
			build.XORQ(state, state)
			build.VPXOR(data.Offset(piece*i+2*lane), next, next)
			build.VPCLMULQDQ(operand.U8(0x00), key, sum, low)
			build.VPCLMULQDQ(operand.U8(0x11), key, sum, sum)
			build.VPXOR(next, low, low)
			build.VPXOR(low, sum, sum)
		}
		asmgen.Advance(len(sums)*piece, data)
	})
	build.XORQ(zero, zero)
	for i, sum := range sums {
		for range 4 * min(i, 1) {
			build.CRC32Q(zero, state)
		}
		for half := range 2 {
			word := build.GP64()
			build.VPEXTRQ(operand.U8(half), sum, word)
			build.CRC32Q(word, state)
		}
	}
	build.Label("words")
	asmgen.Loop(left, 8, func() {
		build.CRC32Q(data, state)
		asmgen.Advance(8, data)
	})
	build.Store(state, build.ReturnIndex(0))
	build.RET()
}
