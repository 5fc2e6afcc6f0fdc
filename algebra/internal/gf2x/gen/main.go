// Command gen writes the carry-less multiplication kernels of package gf2x.
// The portable versions there state the contracts.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

// Selectors of the halves that PCLMULQDQ multiplies.
const (
	lows    = operand.U8(0x00)
	highLow = operand.U8(0x01)
	highs   = operand.U8(0x11)
)

func main() {
	build.ConstraintExpr("!purego")
	extendedFeatures()
	mul64()
	addMulWord()
	square()
	addShifted()
	pointwise()
	for _, size := range []int{16, 32} {
		convolve(size)
		butterflies("forward", size)
		butterflies("backward", size)
	}
	build.Generate()
}

func vector(size int) reg.VecVirtual {
	if size == 32 {
		return build.YMM()
	}
	return build.XMM()
}

// emit returns a new register that holds the result of an instruction.
func emit(size int, instruction func(...operand.Op), operands ...operand.Op) reg.VecVirtual {
	result := vector(size)
	instruction(append(operands, result)...)
	return result
}

func load(size int, from operand.Mem) reg.VecVirtual {
	v := vector(size)
	build.VMOVDQU(from, v)
	return v
}

func zero(size int) reg.VecVirtual {
	v := vector(size)
	build.VPXOR(v, v, v)
	return v
}

func clmul(size int, selector operand.U8, a, b operand.Op) reg.VecVirtual {
	product := vector(size)
	build.VPCLMULQDQ(selector, b, a, product)
	return product
}

func add(sum reg.VecVirtual, terms ...operand.Op) reg.VecVirtual {
	for _, term := range terms {
		build.VPXOR(term, sum, sum)
	}
	return sum
}

func extendedFeatures() {
	build.TEXT("extendedFeatures", build.NOSPLIT, "func() uint32")
	build.MOVL(operand.U32(7), reg.EAX)
	build.XORL(reg.ECX, reg.ECX)
	build.CPUID()
	build.Store(reg.ECX, build.ReturnIndex(0))
	build.RET()
}

func mul64() {
	build.TEXT("mul64CLMUL", build.NOSPLIT, "func(a, b uint64) (hi, lo uint64)")
	a, b, word := build.XMM(), build.XMM(), build.GP64()
	build.MOVQ(asmgen.Scalar("a"), a)
	build.MOVQ(asmgen.Scalar("b"), b)
	build.PCLMULQDQ(lows, b, a)
	build.MOVQ(a, word)
	build.Store(word, build.Return("lo"))
	build.PSRLDQ(operand.U8(8), a)
	build.MOVQ(a, word)
	build.Store(word, build.Return("hi"))
	build.RET()
}

func addMulWord() {
	asmgen.Function("addMulWordCLMUL", "func(dst, a []uint64, word uint64)")
	dst, a, n := asmgen.Slice("dst"), asmgen.Slice("a"), asmgen.Length("a")
	word, carry, last := build.XMM(), zero(16), build.GP64()
	build.VMOVQ(asmgen.Scalar("word"), word)
	asmgen.Loop(n, 2, func() {
		pair := load(16, a)
		even, odd := clmul(16, lows, pair, word), clmul(16, highLow, pair, word)
		add(even, carry, dst)
		build.VPSRLDQ(operand.U8(8), odd, carry)
		build.VPSLLDQ(operand.U8(8), odd, odd)
		build.VMOVDQU(add(even, odd), dst)
		asmgen.Advance(16, dst, a)
	})
	asmgen.Loop(n, 1, func() {
		single := build.XMM()
		build.VMOVQ(a, single)
		product := add(clmul(16, lows, single, word), carry)
		build.VMOVQ(product, last)
		build.XORQ(last, dst)
		build.VPSRLDQ(operand.U8(8), product, carry)
		asmgen.Advance(8, dst, a)
	})
	build.VMOVQ(carry, last)
	build.XORQ(last, dst)
	build.RET()
}

func square() {
	asmgen.Function("squareCLMUL", "func(dst, a []uint64)")
	dst, a, n := asmgen.Slice("dst"), asmgen.Slice("a"), asmgen.Length("a")
	for _, words := range []int{4, 1} {
		asmgen.Loop(n, words, func() {
			for i := range words {
				word := build.XMM()
				build.VMOVQ(a.Offset(8*i), word)
				build.VMOVDQU(clmul(16, lows, word, word), dst.Offset(16*i))
			}
			asmgen.Advance(8*words, a)
			asmgen.Advance(16*words, dst)
		})
	}
	build.RET()
}

func addShifted() {
	asmgen.Function("addShiftedAVX2", "func(dst, a []uint64, shift uint)")
	dst, a, n, shift := asmgen.Slice("dst"), asmgen.Slice("a"), asmgen.Length("dst"), asmgen.Scalar("shift")
	right, left := build.XMM(), build.XMM()
	build.VMOVQ(shift, right)
	build.NEGQ(shift)
	build.ADDQ(operand.U8(64), shift)
	build.VMOVQ(shift, left)
	asmgen.Loop(n, 4, func() {
		low := emit(32, build.VPSRLQ, right, load(32, a))
		high := emit(32, build.VPSLLQ, left, load(32, a.Offset(8)))
		build.VMOVDQU(add(low, high, dst), dst)
		asmgen.Advance(32, dst, a)
	})
	asmgen.Finish()
}

// convolve multiplies m by n digits of 128 bits, a vector of the product at a
// time. Each product of digits takes three multiplications, by Karatsuba's rule.
func convolve(size int) {
	asmgen.Function(fmt.Sprint("convolve", 8*size), "func(dst, a, b *uint64, m, n int)")
	dst, a, b := asmgen.Pointer("dst"), asmgen.Pointer("a"), asmgen.Pointer("b")
	m, n := asmgen.Scalar("m"), asmgen.Scalar("n")
	build.SHLQ(operand.U8(4), m)
	build.SHLQ(operand.U8(4), n)
	k, j, end, total, window := build.GP64(), build.GP64(), build.GP64(), build.GP64(), operand.Mem{Base: build.GP64()}
	build.LEAQ(operand.Mem{Base: m, Index: n, Scale: 1}, total)
	build.XORQ(k, k)
	carry := zero(size)

	// In bytes, b's digit j meets a's digit k - j for max(0, k - m + 16) <= j < min(n, k + size).
	build.Label("output")
	build.XORQ(end, end)
	build.LEAQ(operand.Mem{Base: k, Disp: 16}, j)
	build.SUBQ(m, j)
	build.CMOVQLT(end, j)
	build.LEAQ(operand.Mem{Base: k, Disp: size}, end)
	build.CMPQ(n, end)
	build.CMOVQLT(n, end)
	build.LEAQ(a.Idx(k, 1), window.Base)
	build.SUBQ(j, window.Base)
	low, middle, high := zero(size), zero(size), zero(size)
	build.JMP(operand.LabelRef("test"))
	build.Label("term")
	x, y := load(size, window), vector(size)
	if size == 32 {
		build.VBROADCASTI128(b.Idx(j, 1), y)
	} else {
		build.VMOVDQU(b.Idx(j, 1), y)
	}
	add(low, clmul(size, lows, x, y))
	add(high, clmul(size, highs, x, y))
	sums := add(emit(size, build.VPUNPCKLQDQ, x, y), emit(size, build.VPUNPCKHQDQ, x, y))
	add(middle, clmul(size, highLow, sums, sums))
	build.SUBQ(operand.U8(16), window.Base)
	build.ADDQ(operand.U8(16), j)
	build.Label("test")
	build.CMPQ(j, end)
	build.JLT(operand.LabelRef("term"))

	add(middle, low, high)
	add(low, emit(size, build.VPUNPCKLQDQ, middle, zero(size)))
	add(high, emit(size, build.VPUNPCKHQDQ, zero(size), middle))
	if size == 32 {
		build.VPERM2I128(operand.U8(0x21), high, carry, carry)
	}
	build.VMOVDQU(add(low, carry), dst.Idx(k, 1))
	build.VMOVDQU(high, carry)
	build.ADDQ(operand.U8(uint8(size)), k)
	build.CMPQ(k, total)
	build.JLT(operand.LabelRef("output"))
	asmgen.Finish()
}

// fieldProduct multiplies words modulo x^64 + (x + 1)(x^3 + 1).
func fieldProduct(size int, a, b reg.VecVirtual) reg.VecVirtual {
	even, odd := clmul(size, lows, a, b), clmul(size, highs, a, b)
	low, high := emit(size, build.VPUNPCKLQDQ, odd, even), emit(size, build.VPUNPCKHQDQ, odd, even)
	add(high, emit(size, build.VPSRLQ, operand.U8(61), high), emit(size, build.VPSRLQ, operand.U8(60), high))
	add(high, emit(size, build.VPADDQ, high, high))
	return add(low, high, emit(size, build.VPSLLQ, operand.U8(3), high))
}

func pointwise() {
	asmgen.Function("pointwiseCLMUL", "func(dst, src []uint64)")
	dst, src, n := asmgen.Slice("dst"), asmgen.Slice("src"), asmgen.Length("src")
	asmgen.Loop(n, 2, func() {
		build.VMOVDQU(fieldProduct(16, load(16, dst), load(16, src)), dst)
		asmgen.Advance(16, dst, src)
	})
	build.RET()
}

func butterflies(direction string, size int) {
	asmgen.Function(fmt.Sprint(direction, 8*size), "func(v []uint64, half int, twiddles []uint64, offsets *[4]uint64)")
	offsets := asmgen.Pointer("offsets")
	var factors []reg.VecVirtual
	asmgen.Butterflies(8, 32, func(twiddle operand.Mem) {
		for at := 0; at < 32; at += size {
			factors = append(factors, add(emit(size, build.VPBROADCASTQ, twiddle), offsets.Offset(at)))
		}
	}, func(lowAt, highAt operand.Mem) {
		for i, factor := range factors {
			low, high := load(size, lowAt.Offset(i*size)), load(size, highAt.Offset(i*size))
			if direction == "forward" {
				add(high, add(low, fieldProduct(size, high, factor)))
			} else {
				add(low, fieldProduct(size, add(high, low), factor))
			}
			build.VMOVDQU(low, lowAt.Offset(i*size))
			build.VMOVDQU(high, highAt.Offset(i*size))
		}
	})
}
