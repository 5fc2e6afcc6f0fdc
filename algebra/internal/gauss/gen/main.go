// Command gen writes the AVX2 kernel of package gauss, whose portable twin states the contract.
package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const generators, vectorBytes = 8, 32

// constants holds each vector that has been declared.
type constants map[[generators]uint32]operand.Mem

func (c constants) of(values [generators]uint32) operand.Mem {
	if _, ok := c[values]; !ok {
		c[values] = build.GLOBL(fmt.Sprint("constant", len(c)), build.RODATA|build.NOPTR)
		for i := 0; i < generators; i += 2 {
			build.DATA(4*i, operand.U64(uint64(values[i])|uint64(values[i+1])<<32))
		}
	}
	return c[values]
}

func (c constants) word(x uint32) operand.Mem {
	return c.of([generators]uint32{x, x, x, x, x, x, x, x})
}

func (c constants) real(x float32) operand.Mem { return c.word(math.Float32bits(x)) }

// apply returns the result of an instruction, in a new register.
func apply(instruction func(...operand.Op), x, y operand.Op) reg.VecVirtual {
	result := build.YMM()
	instruction(x, y, result)
	return result
}

func (c constants) horner(x reg.VecVirtual, coefficients ...float32) reg.VecVirtual {
	sum := build.YMM()
	build.VMOVUPS(c.real(coefficients[0]), sum)
	for _, coefficient := range coefficients[1:] {
		build.VMULPS(x, sum, sum)
		build.VADDPS(c.real(coefficient), sum, sum)
	}
	return sum
}

func rotated(x reg.VecVirtual, by operand.U8) reg.VecVirtual {
	low := apply(build.VPSRLD, 32-by, x)
	build.VPOR(apply(build.VPSLLD, by, x), low, low)
	return low
}

func next(s [4]reg.VecVirtual) reg.VecVirtual {
	result := apply(build.VPADDD, s[0], rotated(apply(build.VPADDD, s[0], s[3]), 7))
	shifted := apply(build.VPSLLD, operand.U8(9), s[1])
	for _, pair := range [][2]int{{0, 2}, {1, 3}, {2, 1}, {3, 0}} {
		build.VPXOR(s[pair[0]], s[pair[1]], s[pair[1]])
	}
	build.VPXOR(shifted, s[2], s[2])
	build.VMOVDQA(rotated(s[3], 11), s[3])
	return result
}

func (c constants) radius(random reg.VecVirtual) reg.VecVirtual {
	const rootOfHalf, mantissa = 0x3f3504f3, 23
	above := apply(build.VPSRLD, operand.U8(1), random)
	build.VPOR(c.word(1), above, above)
	build.VCVTDQ2PS(above, above)
	build.VPSUBD(c.word(rootOfHalf), above, above)
	e := apply(build.VPSUBD, c.word(31), apply(build.VPSRLD, operand.U8(mantissa), above))
	build.VCVTDQ2PS(e, e)
	build.VPAND(c.word(1<<mantissa-1), above, above)
	m := apply(build.VPADDD, c.word(rootOfHalf), above)
	s := apply(build.VDIVPS, apply(build.VADDPS, c.real(1), m), apply(build.VSUBPS, c.real(1), m))
	series := c.horner(apply(build.VMULPS, s, s), -4.0/7, -4.0/5, -4.0/3, -4)
	square := apply(build.VADDPS, apply(build.VMULPS, c.real(-2*math.Ln2), e), apply(build.VMULPS, s, series))
	build.VSQRTPS(square, square)
	return square
}

func main() {
	build.ConstraintExpr("!purego")
	asmgen.Function("sendAVX2", "func(out []float64, sent []uint64, s *[4][8]uint32, sigma float32, weight float64)")
	c, out, sent, state := constants{}, asmgen.Slice("out"), asmgen.Slice("sent"), asmgen.Pointer("s")
	sigma, weight := build.YMM(), asmgen.Real("weight")
	build.VBROADCASTSS(asmgen.Argument("sigma"), sigma)
	var s [4]reg.VecVirtual
	for i := range s {
		s[i] = build.YMM()
		build.VMOVDQU(state.Offset(i*vectorBytes), s[i])
	}
	asmgen.Loop(asmgen.Length("out"), 2*generators, func() {
		r := apply(build.VMULPS, sigma, c.radius(next(s)))
		random, angle := next(s), build.YMM()
		build.VCVTDQ2PS(random, angle)
		build.VMULPS(c.real(math.Pi/(1<<32)), angle, angle)
		square := apply(build.VMULPS, angle, angle)
		sin := apply(build.VMULPS, angle, c.horner(square, -1.0/39916800, 1.0/362880, -1.0/5040, 1.0/120, -1.0/6, 1))
		cos := c.horner(square, -1.0/3628800, 1.0/40320, -1.0/720, 1.0/24, -1.0/2, 1)
		build.VPXOR(apply(build.VPSLLD, operand.U8(31), random), cos, cos)
		for half, x := range []reg.VecVirtual{sin, cos} {
			sample, signs := apply(build.VADDPS, c.real(1), apply(build.VMULPS, r, x)), build.YMM()
			build.VPBROADCASTB(sent.Offset(half), signs)
			build.VPSRLVD(c.of([generators]uint32{0, 1, 2, 3, 4, 5, 6, 7}), signs, signs)
			build.VPXOR(apply(build.VPSLLD, operand.U8(31), signs), sample, sample)
			for quarter := range 2 {
				wide := build.YMM()
				if quarter == 1 {
					build.VEXTRACTF128(operand.U8(1), sample, sample.AsX())
				}
				build.VCVTPS2PD(sample.AsX(), wide)
				build.VMOVUPD(apply(build.VMULPD, weight, wide), out.Offset((2*half+quarter)*vectorBytes))
			}
		}
		asmgen.Advance(2, sent)
		asmgen.Advance(4*vectorBytes, out)
	})
	asmgen.Finish()
	build.Generate()
}
