package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

func primeKernels() {
	subMulNibbles()
	subMulBytes()
	subMulMontgomery(16)
	subMulMontgomery(32)
	subMulRows(16)
	subMulRows(32)
	subMulFloats()
	subMulWords()
}

// eachVector ends a kernel that replaces dst by a function of dst and src, at any length.
func eachVector(symbolBytes int, update func(dst, src reg.VecVirtual) reg.VecVirtual) {
	dst, src, n := asmgen.Slice("dst"), asmgen.Slice("src"), asmgen.Length("src")
	for step := 2 * vectorBytes; step >= symbolBytes; step /= 2 {
		size := min(step, vectorBytes)
		asmgen.Loop(n, step/symbolBytes, func() {
			for at := 0; at < step; at += size {
				store(update(load(dst.Offset(at), size), load(src.Offset(at), size)), dst.Offset(at), size)
			}
			asmgen.Advance(step, dst, src)
		})
	}
	asmgen.Finish()
}

func subMulNibbles() {
	asmgen.Function("subMulNibblesAVX2", "func(dst, src []byte, table *[32]byte, p uint64)")
	l := asmgen.NewLanes(8)
	table, p := loadTable(asmgen.Pointer("table")), l.Parameter("p")
	eachVector(1, func(dst, src reg.VecVirtual) reg.VecVirtual {
		difference := l.Sub(dst, asmgen.Vector(build.VPSHUFB, src, table[0]))
		return l.Min(difference, l.Add(difference, p))
	})
}

func subMulBytes() {
	asmgen.Function("subMulBytesAVX2", "func(dst, src []byte, table *[32]byte, p uint64)")
	l := asmgen.NewLanes(8)
	table, p, mask := loadTable(asmgen.Pointer("table")), l.Parameter("p"), nibbleMask()
	eachVector(1, func(dst, src reg.VecVirtual) reg.VecVirtual {
		for i, half := range []reg.VecVirtual{src, asmgen.Vector(build.VPSRLQ, operand.U8(4), src)} {
			dst = l.SubMod(dst, asmgen.Vector(build.VPSHUFB, asmgen.Vector2(build.VPAND, mask, half), table[i]), p)
		}
		return dst
	})
}

func subMulMontgomery(bits int) {
	asmgen.Function(fmt.Sprint("subMul", bits, "AVX2"), fmt.Sprintf("func(dst, src []uint%d, c, overP, p uint64)", bits))
	l := asmgen.NewLanes(bits)
	c, overP, p := l.Parameter("c"), l.Parameter("overP"), l.Parameter("p")
	eachVector(bits/8, func(dst, src reg.VecVirtual) reg.VecVirtual {
		return l.SubMod(dst, l.SubMod(l.MulHigh(src, c), l.MulHigh(l.Mul(src, overP), p), p), p)
	})
}

// subMulRows is subMulMontgomery on many rows of whole vectors. It puts each weight in Montgomery's form itself.
func subMulRows(bits int) {
	asmgen.Function(fmt.Sprint("subMulRows", bits, "AVX2"),
		fmt.Sprintf("func(dst, weights, src []uint%d, rows, stride, weightStride int, square, inverse, p uint64)", bits))
	l, size := asmgen.NewLanes(bits), bits/8
	dst, weights, src, n := asmgen.Slice("dst"), asmgen.Slice("weights"), asmgen.Slice("src"), asmgen.Length("src")
	rows, stride, weightStride := asmgen.Scalar("rows"), asmgen.Scalar("stride"), asmgen.Scalar("weightStride")
	square, inverse, p := l.Parameter("square"), l.Parameter("inverse"), l.Parameter("p")
	times := func(x, c, overP operand.Op) reg.VecVirtual {
		return l.SubMod(l.MulHigh(x, c), l.MulHigh(l.Mul(x, overP), p), p)
	}
	squareOverP := l.Mul(square, inverse)
	asmgen.NamedLoop("rows", rows, 1, func() {
		c, at := times(l.Broadcast(weights), square, squareOverP), build.GP64()
		overP := l.Mul(c, inverse)
		build.XORQ(at, at)
		build.Label("vector")
		to := dst.Idx(at, uint8(size))
		term := times(load(src.Idx(at, uint8(size)), vectorBytes), c, overP)
		store(l.SubMod(load(to, vectorBytes), term, p), to, vectorBytes)
		build.ADDQ(operand.U8(vectorBytes/size), at)
		build.CMPQ(at, n)
		build.JB(operand.LabelRef("vector"))
		build.LEAQ(dst.Idx(stride, uint8(size)), dst.Base)
		build.LEAQ(weights.Idx(weightStride, uint8(size)), weights.Base)
	})
	asmgen.Finish()
}

// subMulFloats finds c·x - round(x·ratio)·p exactly, since a fused product gives what a rounded one lost.
func subMulFloats() {
	asmgen.Function("subMulFloatsAVX2", "func(dst, src []uint64, c, ratio, modulus float64, p uint64)")
	l := asmgen.NewLanes(64)
	c, ratio, modulus := l.Parameter("c"), l.Parameter("ratio"), l.Parameter("modulus")
	p, bits, shifter := l.Parameter("p"), build.GP64(), asmgen.Zero()
	// Added to this, an integer below 2^51 in size is the low bits of the float.
	build.MOVQ(operand.U64(math.Float64bits(3<<51)), bits)
	build.VMOVQ(bits, shifter.AsX())
	build.VPBROADCASTQ(shifter.AsX(), shifter)
	unlessNegative := func(wanted, other reg.VecVirtual) reg.VecVirtual {
		result := build.YMM()
		build.VBLENDVPD(wanted, other, wanted, result)
		return result
	}
	eachVector(8, func(dst, src reg.VecVirtual) reg.VecVirtual {
		x := asmgen.Vector(build.VSUBPD, shifter, l.Add(src, shifter))
		rounded, lost := asmgen.Vector(build.VMULPD, c, x), asmgen.Vector(build.VMOVAPD, x)
		build.VFMSUB213PD(rounded, c, lost)
		build.VFMADD213PD(shifter, ratio, x)
		build.VFNMADD231PD(modulus, asmgen.Vector(build.VSUBPD, shifter, x), rounded)
		term := asmgen.Vector(build.VADDPD, asmgen.Vector(build.VADDPD, shifter, lost), rounded)
		difference := l.Sub(l.Add(dst, shifter), term)
		difference = unlessNegative(difference, l.Add(difference, p))
		return unlessNegative(l.Sub(difference, p), difference)
	})
}

func subMulWords() {
	asmgen.Function("subMul64BMI2", "func(dst, src []uint64, c, overP, p uint64)")
	dst, src, n := asmgen.Slice("dst"), asmgen.Slice("src"), asmgen.Length("src")
	c, overP, p := asmgen.Scalar("c"), asmgen.Scalar("overP"), asmgen.Scalar("p")
	subMod := func(a, b reg.Register) {
		wrapped := build.GP64()
		build.SUBQ(b, a)
		build.LEAQ(operand.Mem{Base: a}.Idx(p, 1), wrapped)
		build.CMOVQCS(wrapped, a)
	}
	for _, step := range []int{4, 1} {
		asmgen.Loop(n, step, func() {
			for at := 0; at < 8*step; at += 8 {
				term, other := build.GP64(), build.GP64()
				build.MOVQ(src.Offset(at), reg.RDX)
				build.MULXQ(c, term, term)
				build.IMULQ(overP, reg.RDX)
				build.MULXQ(p, other, other)
				subMod(term, other)
				build.MOVQ(dst.Offset(at), other)
				subMod(other, term)
				build.MOVQ(other, dst.Offset(at))
			}
			asmgen.Advance(8*step, dst, src)
		})
	}
	build.RET()
}

func dotKernels() {
	dotBytes()
	dotWords(16)
	dotWords(32)
	bitSums(8)
	bitSums(16)
}

// eachPair runs body on step symbols at a time of x and y.
func eachPair(step, symbolBytes int, body func(x, y operand.Mem)) {
	x, y := asmgen.Slice("x"), asmgen.Slice("y")
	asmgen.Loop(asmgen.Length("x"), step, func() {
		body(x, y)
		asmgen.Advance(step*symbolBytes, x, y)
	})
}

// acrossWords combines the four words of v by a scalar and a vector instruction.
func acrossWords(v reg.VecVirtual, scalar func(a, b operand.Op), vector func(a, b, result operand.Op)) reg.Register {
	upper, low, high := build.XMM(), build.GP64(), build.GP64()
	build.VEXTRACTI128(operand.U8(1), v, upper)
	vector(v.AsX(), upper, upper)
	build.VMOVQ(upper, low)
	build.VPEXTRQ(operand.U8(1), upper, high)
	scalar(high, low)
	return low
}

func total(v reg.VecVirtual) reg.Register {
	return acrossWords(v, build.ADDQ, func(a, b, sum operand.Op) { build.VPADDQ(a, b, sum) })
}

func dotBytes() {
	asmgen.Function("dot8AVX2", "func(x, y []uint8) uint64")
	sum := asmgen.Zero()
	eachPair(16, 1, func(x, y operand.Mem) {
		build.VPADDD(asmgen.Vector(build.VPMADDWD, asmgen.Vector(build.VPMOVZXBW, x), asmgen.Vector(build.VPMOVZXBW, y)), sum, sum)
	})
	halves := total(sum)
	high := build.GP64()
	build.MOVQ(halves, high)
	build.SHRQ(operand.U8(32), high)
	build.ADDL(halves.(reg.GPVirtual).As32(), high.As32())
	build.Store(high, build.ReturnIndex(0))
	asmgen.Finish()
}

// dotWords returns the sum of the products mod 2^64, and the sum of their top 32 bits.
func dotWords(bits int) {
	asmgen.Function(fmt.Sprint("dot", bits, "AVX2"), fmt.Sprintf("func(x, y []uint%d) (sum, tops uint64)", bits))
	l, sum, tops, widen := asmgen.NewLanes(64), asmgen.Zero(), asmgen.Zero(), build.VPMOVZXWD
	if bits == 32 {
		widen = build.VMOVUPS
	}
	eachPair(8, bits/8, func(x, y operand.Mem) {
		a, b := asmgen.Vector(widen, x), asmgen.Vector(widen, y)
		even, odd := l.Mul(a, b), l.Mul(asmgen.HighHalves(a), asmgen.HighHalves(b))
		if l.Accumulate(sum, l.Add(even, odd)); bits == 32 {
			l.Accumulate(tops, l.Add(asmgen.HighHalves(even), asmgen.HighHalves(odd)))
		}
	})
	build.Store(total(sum), build.ReturnIndex(0))
	build.Store(total(tops), build.ReturnIndex(1))
	asmgen.Finish()
}

// bitSums takes the top eight bits of x, after a shift to the left. It leaves each sum spread over a word.
func bitSums(bits int) {
	asmgen.Function(fmt.Sprint("bitSums", bits, "AVX2"), fmt.Sprintf("func(sums *[8]uint64, x, y []uint%d, shift uint64)", bits))
	l, zero, shift := asmgen.NewLanes(bits), asmgen.Zero(), build.XMM()
	greater := map[int]func(...operand.Op){8: build.VPCMPGTB, 16: build.VPCMPGTW}[bits]
	build.VMOVQ(asmgen.Argument("shift"), shift)
	var sums [8]reg.VecVirtual
	for i := range sums {
		sums[i] = asmgen.Zero()
	}
	eachPair(8*vectorBytes/bits, bits/8, func(x, y operand.Mem) {
		a, b := asmgen.Vector(build.VPSLLW, shift, load(x, vectorBytes)), load(y, vectorBytes)
		for i := range sums {
			build.VPXOR(asmgen.Vector2(build.VPAND, b, asmgen.Vector(greater, a, zero)), sums[7-i], sums[7-i])
			l.Accumulate(a, a)
		}
	})
	out := asmgen.Pointer("sums")
	for i, sum := range sums {
		build.MOVQ(acrossWords(sum, build.XORQ, build.VPXOR), out.Offset(8*i))
	}
	asmgen.Finish()
}
