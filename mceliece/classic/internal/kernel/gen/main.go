// Command gen writes the AVX2 kernels of package kernel, whose exported
// functions state their contracts.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/mceliece/internal/asmgen"
)

const (
	vectorBytes = 32
	planes      = 13
)

func main() {
	build.Package("gfrepl/mceliece/classic/internal/kernel")
	build.ConstraintExpr("!purego")
	lanes := laneNumbers()
	for i, name := range []string{"mul", "mulAdd"} {
		product(name, i == 1, 12, 3, 0)
		product(name, i == 1, 13, 4, 3, 1, 0)
	}
	rotate("rotateAVX2", false, lanes)
	rotate("addRotatedAVX2", true, lanes)
	sumLanes()
	replace()
	swapBits()
	fillRuns()
	sumRuns()
	dotRows()
	maskedRows("gatherAVX2", true)
	maskedRows("scatterAVX2", false)
	exchangeWithin(lanes)
	exchangeBetween("exchangeAligned", nil)
	exchangeBetween("exchangeCrossed", &lanes)
	build.Generate()
}

func slice(name string) (base, length reg.Register) {
	return build.Load(build.Param(name).Base(), build.GP64()), build.Load(build.Param(name).Len(), build.GP64())
}

// vector addresses the ith 256-bit word from base.
func vector(base reg.Register, i int) operand.Mem {
	return operand.Mem{Base: base, Disp: i * vectorBytes}
}

func load(from operand.Mem) reg.VecVirtual {
	v := build.YMM()
	build.VMOVDQU(from, v)
	return v
}

// spread copies the low 32 bits of r to all eight lanes.
func spread(r reg.Register) reg.VecVirtual {
	v := build.YMM()
	build.VMOVQ(r, v.AsX())
	build.VPBROADCASTD(v.AsX(), v)
	return v
}

func laneNumbers() operand.Mem {
	table := build.GLOBL("laneNumbers", build.RODATA|build.NOPTR)
	for i := range 8 {
		build.DATA(4*i, operand.U32(i))
	}
	return table
}

// rotate moves by whole 32-bit lanes with a permutation, then by the
// remaining bits with a pair of shifts.
func rotate(name string, adds bool, lanes operand.Mem) {
	asmgen.Begin(name, "func(dst, src *Batch, mask *Plane, by int)")
	dst, src, mask, by := asmgen.Argument("dst"), asmgen.Argument("src"), load(vector(asmgen.Argument("mask"), 0)), asmgen.Argument("by")
	whole, rest := build.GP64(), build.GP64()
	build.MOVQ(by, whole)
	build.SHRQ(operand.U8(5), whole)
	build.ANDQ(operand.U8(31), by)
	build.MOVQ(operand.U32(32), rest)
	build.SUBQ(by, rest)
	up, down := spread(by), spread(rest)
	near, far := load(lanes), load(lanes)
	build.VPSUBD(spread(whole), near, near)
	build.INCQ(whole)
	build.VPSUBD(spread(whole), far, far)
	version := func(label string, permutesNear, permutesFar, shifts bool) {
		build.Label(label)
		for b := range planes {
			x := build.YMM()
			build.VPAND(vector(src, b), mask, x)
			permuted := func(permutes bool, order reg.VecVirtual) reg.VecVirtual {
				if !permutes {
					return x
				}
				moved := build.YMM()
				build.VPERMD(x, order, moved)
				return moved
			}
			sum := permuted(permutesNear, near)
			if shifts {
				carried := build.YMM()
				build.VPSRLVD(down, permuted(permutesFar, far), carried)
				build.VPSLLVD(up, sum, sum)
				build.VPXOR(carried, sum, sum)
			}
			if adds {
				build.VPXOR(vector(dst, b), sum, sum)
			}
			build.VMOVDQU(sum, vector(dst, b))
		}
		asmgen.End()
	}
	// A permutation is the slow part, and the usual distances need only one.
	build.TESTQ(by, by)
	build.JEQ(operand.LabelRef("wholeLanes"))
	build.CMPQ(whole, operand.U8(1))
	build.JEQ(operand.LabelRef("littleUp"))
	build.CMPQ(whole, operand.U8(8))
	build.JNE(operand.LabelRef("any"))
	version("littleDown", true, false, true)
	version("littleUp", false, true, true)
	version("wholeLanes", true, false, false)
	version("any", true, true, true)
}

// maskedRows keeps a strip of the row in registers while it walks the matrix.
func maskedRows(name string, gathers bool) {
	asmgen.Begin(name, "func(row, matrix []Plane, stride int, masks []uint64)")
	row, remaining := slice("row")
	matrix := build.Load(build.Param("matrix").Base(), build.GP64())
	masks, count := slice("masks")
	stride := asmgen.Argument("stride")
	build.SHLQ(operand.U8(5), stride)
	for width := 8; width >= 1; width /= 2 {
		strip, walk, narrower := fmt.Sprint("strip", width), fmt.Sprint("walk", width), fmt.Sprint("below", width)
		build.Label(strip)
		build.CMPQ(remaining, operand.U8(width))
		build.JB(operand.LabelRef(narrower))
		held := make([]reg.VecVirtual, width)
		for j := range held {
			held[j] = load(vector(row, j))
		}
		other, i := build.GP64(), build.GP64()
		build.MOVQ(matrix, other)
		build.XORQ(i, i)
		build.Label(walk)
		maskedStrip(held, other, operand.Mem{Base: masks, Index: i, Scale: 8}, gathers)
		build.ADDQ(stride, other)
		build.INCQ(i)
		build.CMPQ(i, count)
		build.JB(operand.LabelRef(walk))
		for j := 0; gathers && j < width; j++ {
			build.VMOVDQU(held[j], vector(row, j))
		}
		build.ADDQ(operand.U32(width*vectorBytes), row)
		build.ADDQ(operand.U32(width*vectorBytes), matrix)
		build.SUBQ(operand.U8(width), remaining)
		build.JMP(operand.LabelRef(strip))
		build.Label(narrower)
	}
	asmgen.End()
}

func maskedStrip(held []reg.VecVirtual, other reg.Register, maskAt operand.Mem, gathers bool) {
	mask, term := build.YMM(), build.YMM()
	build.VPBROADCASTQ(maskAt, mask)
	for j, h := range held {
		if gathers {
			build.VPAND(vector(other, j), mask, term)
			build.VPXOR(term, h, h)
			continue
		}
		build.VPAND(h, mask, term)
		build.VPXOR(vector(other, j), term, term)
		build.VMOVDQU(term, vector(other, j))
	}
}

// exchangeWithin compares lanes of one register; top is the highest bit of flip.
func exchangeWithin(lanes operand.Mem) {
	asmgen.Begin("exchangeWithin", "func(x []int32, flip, top int)")
	x, remaining := slice("x")
	partner, top, upper := spread(asmgen.Argument("flip")), spread(asmgen.Argument("top")), build.YMM()
	build.VPXOR(lanes, partner, partner)
	build.VPAND(lanes, top, upper)
	build.VPCMPEQD(top, upper, upper)
	build.Label("next")
	a, b, least := load(vector(x, 0)), build.YMM(), build.YMM()
	build.VPERMD(a, partner, b)
	build.VPMINSD(a, b, least)
	build.VPMAXSD(a, b, b)
	build.VPBLENDVB(upper, b, least, a)
	build.VMOVDQU(a, vector(x, 0))
	build.ADDQ(operand.U8(vectorBytes), x)
	build.SUBQ(operand.U8(8), remaining)
	build.JA(operand.LabelRef("next"))
	asmgen.End()
}

// exchangeBetween compares two registers; given lane numbers, it also crosses
// their lanes by the low three bits of flip.
func exchangeBetween(name string, lanes *operand.Mem) {
	asmgen.Begin(name, "func(x []int32, flip, top int)")
	x, length := slice("x")
	flip, top := asmgen.Argument("flip"), asmgen.Argument("top")
	cross := func(reg.VecVirtual) {}
	if lanes != nil {
		partner := spread(flip)
		build.VPXOR(*lanes, partner, partner)
		build.ANDQ(operand.I8(-8), flip)
		cross = func(v reg.VecVirtual) { build.VPERMD(v, partner, v) }
	}
	i, j, others := build.GP64(), build.GP64(), build.GP64()
	build.MOVQ(top, others)
	build.NOTQ(others)
	build.ADDQ(operand.U8(8), top)
	build.XORQ(i, i)
	build.Label("next")
	build.MOVQ(i, j)
	build.XORQ(flip, j)
	low, high := operand.Mem{Base: x, Index: i, Scale: 4}, operand.Mem{Base: x, Index: j, Scale: 4}
	a, b, least := load(low), load(high), build.YMM()
	cross(b)
	build.VPMINSD(a, b, least)
	build.VPMAXSD(a, b, b)
	cross(b)
	build.VMOVDQU(least, low)
	build.VMOVDQU(b, high)
	build.ADDQ(top, i)
	build.ANDQ(others, i)
	build.CMPQ(i, length)
	build.JB(operand.LabelRef("next"))
	asmgen.End()
}
