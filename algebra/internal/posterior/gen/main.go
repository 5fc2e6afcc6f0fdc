// Command gen writes the AVX2 kernels of package posterior, whose portable twins state the contract.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	vectorBytes, vectorShift = 32, 5
	edgeBytes                = 8
	passParams               = "alpha, gamma, input, parity [][16]int16, edges []int32, reach, slope int16"
)

func main() {
	build.ConstraintExpr("!purego")
	for _, name := range []string{"Max", "Sum"} {
		asmgen.Function("forwards"+name+"AVX2", "func("+passParams+")")
		newPass(name == "Sum").forwards()
		asmgen.Function("backwards"+name+"AVX2", "func("+passParams+", beta, posterior [][16]int16, impossible int16)")
		newPass(name == "Sum").backwards()
	}
	inform()
	build.Generate()
}

func broadcast(name string) reg.VecVirtual {
	v := build.YMM()
	build.VMOVD(build.Load(build.Param(name), build.GP32()), v.AsX())
	build.VPBROADCASTW(v.AsX(), v)
	return v
}

func load(m operand.Mem) reg.VecVirtual {
	v := build.YMM()
	build.VMOVDQU(m, v)
	return v
}

// A pass holds the registers that both directions use. Its sizes are in bytes.
type pass struct {
	exact                       bool
	reach, slope                reg.VecVirtual
	alpha, gamma, input, parity operand.Mem
	steps, halfRow, paritySize  reg.Register
}

func newPass(exact bool) pass {
	p := pass{
		exact: exact, reach: broadcast("reach"), slope: broadcast("slope"),
		alpha: asmgen.Slice("alpha"), gamma: asmgen.Slice("gamma"), input: asmgen.Slice("input"), parity: asmgen.Slice("parity"),
		steps: asmgen.Length("input"), halfRow: asmgen.Length("edges"), paritySize: asmgen.Length("gamma"),
	}
	build.SHLQ(operand.U8(vectorShift-3), p.halfRow)    // a state has four numbers in edges
	build.SHLQ(operand.U8(vectorShift-1), p.paritySize) // a parity block has two gammas
	return p
}

// add sets sum to the logarithm of the sum.
func (p pass) add(x, y, sum reg.VecVirtual) {
	if !p.exact {
		build.VPMAXSW(x, y, sum)
		return
	}
	t := build.YMM()
	build.VPMINSW(x, y, t)
	build.VPMAXSW(x, y, sum)
	build.VPSUBSW(t, sum, t)
	build.VPSUBUSW(t, p.reach, t)
	build.VPMULLW(p.slope, t, t)
	for range 2 {
		build.VPMULHRSW(t, t, t)
	}
	build.VPADDSW(t, sum, sum)
}

// each runs body at every multiple of vectorBytes below size.
func each(label string, size reg.Register, body func(offset reg.Register)) {
	offset := build.GP64()
	build.XORL(offset.As32(), offset.As32())
	build.Label(label)
	body(offset)
	build.ADDQ(operand.U8(vectorBytes), offset)
	build.CMPQ(offset, size)
	build.JB(operand.LabelRef(label))
}

// step prepares gamma, and gives body each two states: the first one's offset in a row, halved, and their four edges.
func (p pass) step(metrics operand.Mem, body func(half reg.Register, edges operand.Mem)) {
	input, zero := load(p.input), load(metrics)
	each("block", p.paritySize, func(block reg.Register) {
		gamma := load(p.parity.Idx(block, 1))
		build.VPSUBSW(zero, gamma, gamma)
		build.VMOVDQU(gamma, p.gamma.Idx(block, 2).Offset(vectorBytes))
		build.VPADDSW(input, gamma, gamma)
		build.VMOVDQU(gamma, p.gamma.Idx(block, 2))
	})
	edges := asmgen.Slice("edges")
	each("states", p.halfRow, func(half reg.Register) { body(half, edges.Idx(half, 1)) })
}

// item returns the vector at an offset that an edge holds.
func item(vectors, offset operand.Mem) operand.Mem {
	index := build.GP64()
	build.MOVL(offset, index.As32())
	return vectors.Idx(index, 1)
}

// along returns a metric plus an edge's gamma.
func (p pass) along(metric reg.VecVirtual, edge operand.Mem) reg.VecVirtual {
	sum := build.YMM()
	build.VPADDSW(item(p.gamma, edge.Offset(edgeBytes/2)), metric, sum)
	return sum
}

func (p pass) forwards() {
	high, next := operand.Mem{Base: build.GP64()}, operand.Mem{Base: build.GP64()}
	asmgen.Loop(p.steps, 1, func() {
		build.LEAQ(p.alpha.Idx(p.halfRow, 1), high.Base)
		build.LEAQ(p.alpha.Idx(p.halfRow, 2), next.Base)
		p.step(p.alpha, func(half reg.Register, edges operand.Mem) {
			fromLow, fromHigh := load(p.alpha.Idx(half, 1)), load(high.Idx(half, 1))
			for state := range 2 {
				sum := p.along(fromLow, edges.Offset(2*state*edgeBytes))
				p.add(sum, p.along(fromHigh, edges.Offset((2*state+1)*edgeBytes)), sum)
				build.VMOVDQU(sum, next.Idx(half, 2).Offset(state*vectorBytes))
			}
		})
		build.MOVQ(next.Base, p.alpha.Base)
		build.ADDQ(p.paritySize, p.parity.Base)
		asmgen.Advance(vectorBytes, p.input)
	})
	asmgen.Finish()
}

func (p pass) backwards() {
	impossible, beta, earlier := broadcast("impossible"), asmgen.Slice("beta"), operand.Mem{Base: build.GP64()}
	build.LEAQ(beta.Idx(p.halfRow, 2), earlier.Base)
	for i, name := range []string{"input", "alpha", "parity"} {
		size := asmgen.Length(name)
		build.SHLQ(operand.U8(vectorShift), size)
		build.ADDQ(size, []operand.Mem{p.input, p.alpha, p.parity}[i].Base)
	}
	asmgen.Loop(p.steps, 1, func() {
		build.SUBQ(operand.U8(vectorBytes), p.input.Base)
		build.SUBQ(p.halfRow, p.alpha.Base)
		build.SUBQ(p.halfRow, p.alpha.Base)
		build.SUBQ(p.paritySize, p.parity.Base)
		sums := [2]reg.VecVirtual{build.YMM(), build.YMM()}
		build.VMOVDQA(impossible, sums[0])
		build.VMOVDQA(impossible, sums[1])
		p.step(beta, func(half reg.Register, edges operand.Mem) {
			var paths [2][2]reg.VecVirtual // by input and state
			for state := range 2 {
				for input := range 2 {
					edge := edges.Offset((2*state + input) * edgeBytes)
					paths[input][state] = p.along(load(item(beta, edge)), edge)
				}
				alpha, both := load(p.alpha.Idx(half, 2).Offset(state*vectorBytes)), build.YMM()
				p.add(paths[0][state], paths[1][state], both)
				build.VMOVDQU(both, earlier.Idx(half, 2).Offset(state*vectorBytes))
				for input := range 2 {
					build.VPADDSW(alpha, paths[input][state], paths[input][state])
				}
			}
			for input, two := range paths {
				p.add(two[0], two[1], two[0])
				p.add(sums[input], two[0], sums[input])
			}
		})
		offset := build.GP64()
		build.IMUL3Q(operand.U8(vectorBytes), p.steps, offset)
		build.VPSUBSW(sums[1], sums[0], sums[0])
		build.VMOVDQU(sums[0], asmgen.Slice("posterior").Idx(offset, 1).Offset(-vectorBytes))
		build.XCHGQ(beta.Base, earlier.Base)
	})
	asmgen.Finish()
}

func inform() {
	asmgen.Function("informAVX2", "func(next, believed, channel, input, posterior [][16]int16, order []int32, scale *[16]int16, least, most int16, signs *[16]int16)")
	next, believed, channel, order := asmgen.Slice("next"), asmgen.Slice("believed"), asmgen.Slice("channel"), asmgen.Slice("order")
	input, posterior := asmgen.Slice("input"), asmgen.Slice("posterior")
	scale, least, most, differ := load(asmgen.Pointer("scale")), broadcast("least"), broadcast("most"), build.YMM()
	build.VPXOR(differ, differ, differ)
	asmgen.Loop(asmgen.Length("order"), 1, func() {
		offset, signs := build.GP64(), build.YMM()
		build.MOVL(order, offset.As32())
		build.SHLQ(operand.U8(vectorShift), offset)
		ratio := load(posterior.Idx(offset, 1))
		build.VPXOR(believed, ratio, signs)
		build.VPOR(signs, differ, differ)
		build.VPSUBSW(input.Idx(offset, 1), ratio, ratio)
		build.VPMULHRSW(scale, ratio, ratio)
		build.VPMINSW(most, ratio, ratio)
		build.VPMAXSW(least, ratio, ratio)
		build.VPADDSW(channel, ratio, ratio)
		build.VMOVDQU(ratio, next)
		asmgen.Advance(vectorBytes, next, believed, channel)
		asmgen.Advance(4, order)
	})
	build.VMOVDQU(differ, asmgen.Pointer("signs"))
	asmgen.Finish()
}
