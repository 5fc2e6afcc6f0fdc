// Command gen writes the AVX2 kernels of package modp. The portable versions
// there state the contracts.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	leaf     = 8
	lanes    = 16
	tile     = 80
	oddLanes = operand.U8(0xaa)
	halfWord = operand.U8(32)
)

func main() {
	build.ConstraintExpr("!purego")
	butterflies("forward")
	butterflies("backward")
	mulLeaves("mulLeavesAVX2", false)
	mulLeaves("addMulLeavesAVX2", true)
	sumRows()
	sumDigits()
	for _, width := range []int{8, 16} {
		widen(width)
		narrow(width)
	}
	build.Generate()
}

// emit returns a new register that holds the result of an instruction.
func emit(instruction func(...operand.Op), operands ...operand.Op) reg.VecVirtual {
	result := build.YMM()
	instruction(append(operands, result)...)
	return result
}

func load(from operand.Mem) reg.VecVirtual {
	v := build.YMM()
	build.VMOVDQU(from, v)
	return v
}

// broadcast fills the lanes with a 32-bit parameter.
func broadcast(name string) reg.VecVirtual {
	v := build.YMM()
	build.VMOVD(build.Load(build.Param(name), build.GP32()), v.AsX())
	build.VPBROADCASTD(v.AsX(), v)
	return v
}

func below(x, bound reg.VecVirtual) reg.VecVirtual {
	return emit(build.VPMINUD, x, emit(build.VPSUBD, bound, x))
}

// factor is a multiplier and its scaled companion, in every lane.
type factor struct{ w, scaled reg.VecVirtual }

func loadFactor(from operand.Mem) factor {
	return factor{emit(build.VPBROADCASTD, from), emit(build.VPBROADCASTD, from.Offset(4))}
}

func (f factor) times(x, p reg.VecVirtual) reg.VecVirtual {
	quotient := highHalves(emit(build.VPMULUDQ, f.scaled, x), emit(build.VPMULUDQ, f.scaled, emit(build.VPSRLQ, halfWord, x)))
	return emit(build.VPSUBD, emit(build.VPMULLD, p, quotient), emit(build.VPMULLD, f.w, x))
}

// highHalves interleaves the high halves of the words of even and odd.
func highHalves(even, odd reg.VecVirtual) reg.VecVirtual {
	result := build.YMM()
	build.VPBLENDD(oddLanes, odd, emit(build.VPSRLQ, halfWord, even), result)
	return result
}

func moduli() (p, twice reg.VecVirtual) {
	p = broadcast("p")
	return p, emit(build.VPADDD, p, p)
}

// difference returns x - y + twice.
func difference(x, y, twice reg.VecVirtual) reg.VecVirtual {
	return emit(build.VPSUBD, y, emit(build.VPADDD, twice, x))
}

func butterflies(direction string) {
	asmgen.Function(direction+"AVX2", "func(v []uint32, half int, twiddles []uint64, p uint32)")
	p, twice := moduli()
	var twiddle factor
	asmgen.Butterflies(4, 32, func(at operand.Mem) { twiddle = loadFactor(at) }, func(low, high operand.Mem) {
		x, y := load(low), load(high)
		if direction == "forward" {
			x, y = below(x, twice), twiddle.times(y, p)
			x, y = emit(build.VPADDD, x, y), difference(x, y, twice)
		} else {
			x, y = below(emit(build.VPADDD, x, y), twice), twiddle.times(difference(x, y, twice), p)
		}
		build.VMOVDQU(x, low)
		build.VMOVDQU(y, high)
	})
}

// shrink is Montgomery's reduction of the sums in the even and odd lanes.
func shrink(even, odd, p, negatedInverse reg.VecVirtual) reg.VecVirtual {
	cancel := func(sum reg.VecVirtual) reg.VecVirtual {
		return emit(build.VPADDQ, sum, emit(build.VPMULUDQ, p, emit(build.VPMULUDQ, negatedInverse, sum)))
	}
	return highHalves(cancel(even), cancel(odd))
}

func mulLeaves(name string, add bool) {
	asmgen.Function(name, "func(dst, a, b []uint32, twiddles []uint64, p, negatedInverse uint32)")
	dst, a, b, twiddles, n := asmgen.Slice("dst"), asmgen.Slice("a"), asmgen.Slice("b"), asmgen.Slice("twiddles"), asmgen.Length("twiddles")
	p, twice := moduli()
	negatedInverse, weights := broadcast("negatedInverse"), build.AllocLocal(32)
	asmgen.Loop(n, 1, func() {
		for negate := range 2 {
			build.VMOVDQU(below(below(load(b), twice), p), weights)
			x := load(a)
			wrapped := below(loadFactor(twiddles).times(x, p), p)
			if negate == 1 {
				wrapped = emit(build.VPSUBD, wrapped, p)
			}
			even, odd := leafSums(below(below(x, twice), p), wrapped, weights)
			product := below(shrink(even, odd, p, negatedInverse), twice)
			if add {
				product = below(emit(build.VPADDD, dst, product), twice)
			}
			build.VMOVDQU(product, dst)
			asmgen.Advance(32, dst, a, b)
		}
		asmgen.Advance(8, twiddles)
	})
	asmgen.Finish()
}

// leafSums adds up weights[k] times x moved up k lanes, with wrapped coming in
// from below. The odd lanes of one such row are the even lanes of the row before.
func leafSums(x, wrapped reg.VecVirtual, weights operand.Mem) (even, odd reg.VecVirtual) {
	middle := build.YMM()
	build.VPERM2I128(operand.U8(0x21), x, wrapped, middle)
	before := emit(build.VPSRLQ, halfWord, x)
	for k := range leaf {
		row, next := x, middle
		if k >= leaf/2 {
			row, next = middle, wrapped
		}
		if k%4 != 0 {
			aligned := build.YMM()
			build.VPALIGNR(operand.U8(16-4*(k%4)), next, row, aligned)
			row = aligned
		}
		weight := emit(build.VPBROADCASTD, weights.Offset(4*k))
		evenTerm, oddTerm := emit(build.VPMULUDQ, weight, row), emit(build.VPMULUDQ, weight, before)
		if k > 0 {
			evenTerm, oddTerm = emit(build.VPADDQ, even, evenTerm), emit(build.VPADDQ, odd, oddTerm)
		}
		even, odd, before = evenTerm, oddTerm, row
	}
	return even, odd
}
