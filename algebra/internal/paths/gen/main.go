// Command gen writes the AVX2 kernels of package paths, whose portable twins state the contract.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	realBytes, vectorBytes = 8, 32
	params                 = "alpha, metrics []float64, masks []uint64, bits int, certain, impossible float64"
	// These choose among the four reals of a vector.
	firstTwoTwice, lastTwoTwice, middleSwapped, halvesSwapped = operand.U8(0x50), operand.U8(0xfa), operand.U8(0xd8), operand.U8(0x4e)
)

type instruction func(...operand.Op)

func (i instruction) of(x, y operand.Op) reg.VecVirtual {
	result := build.YMM()
	i(x, y, result)
	return result
}

// A pass holds what both directions use. Its sizes are in bytes.
type pass struct {
	then, either, undo    instruction
	certain, impossible   reg.VecVirtual
	alpha, metrics, masks operand.Mem
	rowSize, stepSize     reg.Register
}

func main() {
	build.ConstraintExpr("!purego")
	for _, name := range []string{"Sum", "Min"} {
		asmgen.Function("forwards"+name+"AVX2", "func("+params+", all []float64)")
		newPass(name == "Min").forwards()
		asmgen.Function("backwards"+name+"AVX2", "func("+params+", beta, earlier, byInput []float64)")
		newPass(name == "Min").backwards()
	}
	build.Generate()
}

func broadcast(from operand.Op) reg.VecVirtual {
	v := build.YMM()
	build.VBROADCASTSD(from, v)
	return v
}

func load(from operand.Op) reg.VecVirtual {
	v := build.YMM()
	build.VMOVUPD(from, v)
	return v
}

func permuted(order operand.U8, v operand.Op) reg.VecVirtual {
	return instruction(build.VPERMPD).of(order, v)
}

func choose(ifZero, ifOne, mask reg.VecVirtual) reg.VecVirtual {
	v := build.YMM()
	build.VBLENDVPD(mask, ifOne, ifZero, v)
	return v
}

func newPass(maxLog bool) pass {
	p := pass{
		then: build.VMULPD, either: build.VADDPD, undo: build.VDIVPD,
		certain: asmgen.Real("certain"), impossible: asmgen.Real("impossible"),
		alpha: asmgen.Slice("alpha"), metrics: asmgen.Slice("metrics"), masks: asmgen.Slice("masks"), rowSize: asmgen.Length("masks"), stepSize: asmgen.Scalar("bits"),
	}
	if maxLog {
		p.then, p.either, p.undo = build.VADDPD, build.VMINPD, build.VSUBPD
	}
	build.SHLQ(operand.U8(2), p.rowSize)  // a state has two masks
	build.SHLQ(operand.U8(4), p.stepSize) // a bit has two metrics
	return p
}

// each runs body at every step-th offset below size.
func each(label string, size reg.Register, step operand.U8, body func(offset reg.Register)) {
	offset := build.GP64()
	build.XORL(offset.As32(), offset.As32())
	build.Label(label)
	body(offset)
	build.ADDQ(step, offset)
	build.CMPQ(offset, size)
	build.JB(operand.LabelRef(label))
}

// gammas returns those of two runs of four branches.
func (p pass) gammas(first, second operand.Mem) [2]reg.VecVirtual {
	masks, gammas := [2]reg.VecVirtual{load(first), load(second)}, [2]reg.VecVirtual{load(p.certain), load(p.certain)}
	each("bit", p.stepSize, 2*realBytes, func(bit reg.Register) {
		zero, one := broadcast(p.metrics.Idx(bit, 1)), broadcast(p.metrics.Idx(bit, 1).Offset(realBytes))
		for i, mask := range masks {
			p.then(choose(zero, one, mask), gammas[i], gammas[i])
			build.VPADDQ(mask, mask, mask)
		}
	})
	return gammas
}

// pairs returns the metrics of each two neighbours together: one of x, one of y, and so again.
func (p pass) pairs(x, y reg.VecVirtual) reg.VecVirtual {
	return p.either.of(instruction(build.VUNPCKLPD).of(y, x), instruction(build.VUNPCKHPD).of(y, x))
}

// totals returns the metric of all of x and that of all of y, twice over.
func (p pass) totals(x, y reg.VecVirtual) reg.VecVirtual {
	halves := p.pairs(x, y)
	return p.either.of(halves, permuted(halvesSwapped, halves))
}

// level copies a row without the total of all, and returns that.
func (p pass) level(to, row operand.Mem, all reg.VecVirtual) reg.VecVirtual {
	total := p.totals(all, all)
	inverse := p.undo.of(total, p.certain)
	each("level", p.rowSize, vectorBytes, func(state reg.Register) {
		build.VMOVUPD(p.then.of(row.Idx(state, 1), inverse), to.Idx(state, 1))
	})
	return total
}

func (p pass) forwards() {
	next, highMasks, totals := operand.Mem{Base: build.GP64()}, operand.Mem{Base: build.GP64()}, asmgen.Slice("all")
	build.LEAQ(p.masks.Idx(p.rowSize, 1), highMasks.Base)
	half := build.GP64()
	build.MOVQ(p.rowSize, half)
	build.SHRQ(operand.U8(1), half)
	asmgen.Loop(asmgen.Length("all"), 1, func() {
		build.LEAQ(p.alpha.Idx(p.rowSize, 1), next.Base)
		all := load(p.impossible)
		each("state", p.rowSize, vectorBytes, func(state reg.Register) {
			along := p.gammas(p.masks.Idx(state, 1), highMasks.Idx(state, 1))
			for i, from := range []operand.Mem{p.alpha, p.alpha.Idx(half, 1)} {
				two := build.YMM()
				build.VMOVUPD(from, two.AsX())
				p.then(permuted(firstTwoTwice, two), along[i], along[i])
			}
			both := p.either.of(along[0], along[1])
			build.VMOVUPD(both, next.Idx(state, 1))
			p.either(both, all, all)
			asmgen.Advance(vectorBytes/2, p.alpha)
		})
		build.VMOVSD(p.level(next, next, all).AsX(), totals)
		build.MOVQ(next.Base, p.alpha.Base)
		build.ADDQ(p.stepSize, p.metrics.Base)
		asmgen.Advance(realBytes, totals)
	})
	asmgen.Finish()
}

func (p pass) backwards() {
	beta, earlier, byInput, left, last := asmgen.Slice("beta"), asmgen.Slice("earlier"), asmgen.Slice("byInput"), asmgen.Length("byInput"), build.GP64()
	build.LEAQ(p.alpha.Idx(asmgen.Length("alpha"), realBytes), p.alpha.Base)
	build.LEAQ(p.metrics.Idx(asmgen.Length("metrics"), realBytes), p.metrics.Base)
	build.LEAQ(operand.Mem{Base: p.rowSize, Disp: -1}, last)
	asmgen.Loop(left, 2, func() {
		build.SUBQ(p.rowSize, p.alpha.Base)
		build.SUBQ(p.stepSize, p.metrics.Base)
		all, zeros, ones := load(p.impossible), load(p.impossible), load(p.impossible)
		each("state", p.rowSize, vectorBytes, func(state reg.Register) {
			masks := p.masks.Idx(state, 2)
			onward, alpha := p.gammas(masks, masks.Offset(vectorBytes)), load(p.alpha.Idx(state, 1))
			for i, order := range []operand.U8{firstTwoTwice, lastTwoTwice} {
				to := build.GP64()
				build.LEAQ(operand.Mem{Base: state, Index: state, Scale: 1, Disp: i * vectorBytes}, to)
				build.ANDQ(last, to)
				p.then(beta.Idx(to, 1), onward[i], onward[i])
				whole, input := p.then.of(permuted(order, alpha), onward[i]), load(masks.Offset(i*vectorBytes))
				p.either(choose(whole, p.impossible, input), zeros, zeros)
				p.either(choose(p.impossible, whole, input), ones, ones)
			}
			both := permuted(middleSwapped, p.pairs(onward[0], onward[1]))
			build.VMOVUPD(both, earlier.Idx(state, 1))
			p.either(both, all, all)
		})
		p.level(beta, earlier, all)
		build.VMOVUPD(p.totals(zeros, ones).AsX(), byInput.Idx(left, realBytes).Offset(-2*realBytes))
	})
	asmgen.Finish()
}
