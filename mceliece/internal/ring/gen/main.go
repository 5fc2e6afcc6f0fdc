// Command gen writes the kernels of package ring, whose portable twins state their contracts.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/mceliece/internal/asmgen"
)

func main() {
	build.ConstraintExpr("!purego")
	extendedFeatures()
	for limbs := 9; limbs <= 15; limbs += 2 {
		mulLimbs(limbs)
	}
	addProduct()
	addHalves()
	addMiddle()
	mark()
	slide()
	count()
	pick()
	among()
	build.Generate()
}

func extendedFeatures() {
	build.TEXT("extendedFeatures", build.NOSPLIT, "func() uint32")
	build.MOVL(operand.U32(7), reg.EAX)
	build.XORL(reg.ECX, reg.ECX)
	build.CPUID()
	build.Store(reg.ECX, build.ReturnIndex(0))
	build.RET()
}

// accumulate adds to a sum, which is nil before its first term.
func accumulate(sum *reg.VecVirtual, term reg.VecVirtual) {
	if *sum == nil {
		*sum = term
	} else {
		build.VPXOR(term, *sum, *sum)
	}
}

// mulLimbs multiplies blocks of an odd number of 128-bit limbs, two limbs of the product at a time.
// A product of limbs is Karatsuba's three of words, which are summed apart and put together once.
func mulLimbs(limbs int) {
	build.TEXT(fmt.Sprint("mulLimbs", limbs), 0, "func(out, a, b []uint64)")
	build.Pragma("noescape")
	out, a, b := asmgen.Base("out"), asmgen.Base("a"), asmgen.Base("b")
	// Row j+1 of the table has the limbs j and j+1 of b, and then the sums of their words.
	table := asmgen.Aligned(64*(limbs+1) + 16*limbs)
	aSums := table.Offset(64 * (limbs + 1))
	storeSums := func(v, sums reg.VecVirtual, to operand.Mem) {
		build.VPSHUFD(operand.U8(0x4e), v, sums)
		build.VPXOR(v, sums, sums)
		build.VMOVDQU(sums, to)
	}
	for j := -1; j < limbs; j++ {
		pair := build.YMM()
		switch j {
		case -1:
			build.VPXOR(pair, pair, pair)
			build.VINSERTI128(operand.U8(1), b, pair, pair)
		case limbs - 1:
			build.VMOVDQU(b.Offset(16*j), pair.AsX())
		default:
			build.VMOVDQU(b.Offset(16*j), pair)
		}
		build.VMOVDQA(pair, table.Offset(64*(j+1)))
		storeSums(pair, build.YMM(), table.Offset(64*(j+1)+32))
	}
	for i := range limbs {
		limb := build.XMM()
		build.VMOVDQU(a.Offset(16*i), limb)
		storeSums(limb, build.XMM(), aSums.Offset(16*i))
	}
	previous := asmgen.Zero()
	for at := 0; at < 2*limbs; at += 2 {
		var low, middle, high reg.VecVirtual
		for i := max(at-limbs+1, 0); i <= min(at+1, limbs-1); i++ {
			row, limb, sum, product := table.Offset(64*(at-i+1)), build.YMM(), build.YMM(), build.YMM()
			build.VBROADCASTI128(a.Offset(16*i), limb)
			build.VPBROADCASTQ(aSums.Offset(16*i), sum)
			build.VPCLMULQDQ(operand.U8(0x00), row, limb, product)
			build.VPCLMULQDQ(operand.U8(0x11), row, limb, limb)
			build.VPCLMULQDQ(operand.U8(0x00), row.Offset(32), sum, sum)
			accumulate(&low, product)
			accumulate(&high, limb)
			accumulate(&middle, sum)
		}
		straddle(low, middle, high, build.YMM())
		build.VPERM2I128(operand.U8(0x21), high, previous, previous)
		build.VPXOR(previous, low, low)
		build.VMOVDQU(low, out.Offset(16*at))
		previous = high
	}
	asmgen.End()
}

// straddle adds Karatsuba's middle term to the top of low and the bottom of high.
func straddle(low, middle, high, spare reg.VecVirtual) {
	build.VPXOR(low, middle, middle)
	build.VPXOR(high, middle, middle)
	build.VPSLLDQ(operand.U8(8), middle, spare)
	build.VPXOR(spare, low, low)
	build.VPSRLDQ(operand.U8(8), middle, spare)
	build.VPXOR(spare, high, high)
}

// addProduct is for processors whose carry-less product has only 128 bits.
func addProduct() {
	asmgen.Begin("addProductCLMUL", "func(out, a, b []uint64)")
	out, a, b, words := asmgen.Base("out"), asmgen.Base("a"), asmgen.Base("b"), asmgen.Length("a")
	withSum := func(from operand.Mem) (limb, sum reg.VecVirtual) {
		limb, sum = build.XMM(), build.XMM()
		build.VMOVDQU(from, limb)
		build.VPSHUFD(operand.U8(0x4e), limb, sum)
		build.VPXOR(limb, sum, sum)
		return limb, sum
	}
	asmgen.For("row", words, 2, func(i reg.Register) {
		x, xSum := withSum(a.Idx(i, 8))
		row, carry := operand.Mem{Base: build.GP64()}, build.XMM()
		build.LEAQ(out.Idx(i, 8), row.Base)
		build.VPXOR(carry, carry, carry)
		asmgen.For("column", words, 2, func(j reg.Register) {
			high, middle := withSum(b.Idx(j, 8))
			low := build.XMM()
			build.VPCLMULQDQ(operand.U8(0x00), x, high, low)
			build.VPCLMULQDQ(operand.U8(0x11), x, high, high)
			build.VPCLMULQDQ(operand.U8(0x00), xSum, middle, middle)
			straddle(low, middle, high, build.XMM())
			build.VPXOR(carry, low, low)
			build.VPXOR(row.Idx(j, 8), low, low)
			build.VMOVDQU(low, row.Idx(j, 8))
			build.VMOVDQA(high, carry)
		})
		build.VMOVDQU(carry, row.Idx(words, 8))
	})
	asmgen.End()
}

// overHalves runs body on each vector of half of a slice, and on the limb that may be left.
// Part k of a pointer is k halves on from it.
func overHalves(name string, pointers []operand.Mem, body func(vector func() reg.VecVirtual, part func(p operand.Mem, k int) operand.Mem)) {
	half, triple, left := asmgen.Length(name), build.GP64(), build.GP64()
	build.SHLQ(operand.U8(2), half)
	build.LEAQ(operand.Mem{Base: half, Index: half, Scale: 2}, triple)
	build.MOVQ(half, left)
	part := func(p operand.Mem, k int) operand.Mem {
		return []operand.Mem{p, p.Idx(half, 1), p.Idx(half, 2), p.Idx(triple, 1)}[k]
	}
	build.Label("vector")
	body(build.YMM, part)
	for _, p := range pointers {
		build.ADDQ(operand.U8(32), p.Base)
	}
	build.SUBQ(operand.U8(32), left)
	build.CMPQ(left, operand.U8(16))
	build.JA(operand.LabelRef("vector"))
	build.JB(operand.LabelRef("done"))
	body(build.XMM, part)
	build.Label("done")
	asmgen.End()
}

// sumOf sets v to the sum of the terms.
func sumOf(v reg.VecVirtual, first operand.Mem, others ...operand.Op) reg.VecVirtual {
	build.VMOVDQU(first, v)
	for _, term := range others {
		build.VPXOR(term, v, v)
	}
	return v
}

func addHalves() {
	asmgen.Begin("addHalvesAVX2", "func(sums, a, b []uint64)")
	sums, a, b := asmgen.Base("sums"), asmgen.Base("a"), asmgen.Base("b")
	overHalves("sums", []operand.Mem{sums, a, b}, func(vector func() reg.VecVirtual, part func(operand.Mem, int) operand.Mem) {
		build.VMOVDQU(sumOf(vector(), a, part(a, 1)), sums)
		build.VMOVDQU(sumOf(vector(), b, part(b, 1)), part(sums, 1))
	})
}

func addMiddle() {
	asmgen.Begin("addMiddleAVX2", "func(out, middle []uint64)")
	out, middle := asmgen.Base("out"), asmgen.Base("middle")
	overHalves("middle", []operand.Mem{out, middle}, func(vector func() reg.VecVirtual, part func(operand.Mem, int) operand.Mem) {
		inner := sumOf(vector(), part(out, 1), part(out, 2))
		low, high := sumOf(vector(), out, middle, inner), sumOf(vector(), part(out, 3), part(middle, 1), inner)
		build.VMOVDQU(low, part(out, 1))
		build.VMOVDQU(high, part(out, 2))
	})
}

// mark shifts a 1 by the distance from the start of each 32-bit lane to each position.
// A shift by 32 or more, or by a negative number, gives 0.
func mark() {
	const vectors = 4
	starts := build.GLOBL("laneStarts", build.RODATA|build.NOPTR)
	for lane := range 8 {
		build.DATA(4*lane, operand.U32(32*lane))
	}
	asmgen.Begin("markAVX2", "func(a []uint64, positions []uint32)")
	a, words, positions, weight := asmgen.Base("a"), asmgen.Length("a"), asmgen.Base("positions"), asmgen.Length("positions")
	one, step, start := build.YMM(), build.YMM(), sumOf(build.YMM(), starts)
	build.VPCMPEQD(one, one, one)
	build.VPSRLD(operand.U8(31), one, one)
	build.VPSLLD(operand.U8(8), one, step)
	asmgen.For("stretch", words, 4*vectors, func(i reg.Register) {
		var marks [vectors]reg.VecVirtual
		for v := range marks {
			marks[v] = asmgen.Zero()
		}
		asmgen.For("position", weight, 1, func(j reg.Register) {
			distance, bit := build.YMM(), build.YMM()
			build.VPBROADCASTD(positions.Idx(j, 4), distance)
			for v := range marks {
				if v == 0 {
					build.VPSUBD(start, distance, distance)
				} else {
					build.VPSUBD(step, distance, distance)
				}
				build.VPSLLVD(distance, one, bit)
				build.VPOR(bit, marks[v], marks[v])
			}
		})
		for v := range marks {
			build.VMOVDQU(marks[v], a.Idx(i, 8).Offset(32*v))
			build.VPADDD(step, start, start)
		}
	})
	asmgen.End()
}

func broadcast(word reg.Register) reg.VecVirtual {
	v := build.YMM()
	build.VMOVQ(word, v.AsX())
	build.VPBROADCASTQ(v.AsX(), v)
	return v
}

// slide adds the four candidates, each under a mask, of which one is all ones.
func slide() {
	asmgen.Begin("slideAVX2", "func(to, from []uint64, by int, digit uint64)")
	to, words, by, digit := asmgen.Base("to"), asmgen.Length("to"), asmgen.Argument("by"), asmgen.Argument("digit")
	build.ANDQ(operand.U8(3), digit)
	sources, masks := []operand.Mem{asmgen.Base("from")}, []reg.VecVirtual{}
	zero := asmgen.Zero()
	for k := range 4 {
		if k > 0 {
			sources = append(sources, operand.Mem{Base: build.GP64()})
			build.LEAQ(sources[k-1].Idx(by, 8), sources[k].Base)
			build.DECQ(digit)
		}
		masks = append(masks, broadcast(digit))
		build.VPCMPEQQ(zero, masks[k], masks[k])
	}
	asmgen.For("vector", words, 4, func(i reg.Register) {
		var sum reg.VecVirtual
		for k, source := range sources {
			term := build.YMM()
			build.VPAND(source.Idx(i, 8), masks[k], term)
			accumulate(&sum, term)
		}
		build.VMOVDQU(sum, to.Idx(i, 8))
	})
	asmgen.End()
}

// count has a loop for each number of planes.
func count() {
	const mostPlanes = 8
	asmgen.Begin("countAVX2", "func(tallies *[4]uint64, window []uint64, shift uint64, planes int)")
	tallies, window, words := operand.Mem{Base: asmgen.Argument("tallies")}, asmgen.Base("window"), asmgen.Length("window")
	shift, planes := asmgen.Argument("shift"), asmgen.Argument("planes")
	down := broadcast(shift)
	build.NEGQ(shift)
	build.ADDQ(operand.U8(64), shift)
	up := broadcast(shift)
	build.DECQ(words)
	for used := 1; used <= mostPlanes; used++ {
		more := fmt.Sprint("above", used)
		build.CMPQ(planes, operand.U8(used))
		build.JNE(operand.LabelRef(more))
		asmgen.For(fmt.Sprint("planes", used), words, 4, func(i reg.Register) {
			carry, next := sumOf(build.YMM(), window.Idx(i, 8)), sumOf(build.YMM(), window.Idx(i, 8).Offset(8))
			build.VPSRLVQ(down, carry, carry)
			build.VPSLLVQ(up, next, next)
			build.VPOR(next, carry, carry)
			for b := range used {
				build.VPXOR(tallies.Offset(32*b), carry, next)
				build.VMOVDQU(next, tallies.Offset(32*b))
				if b+1 < used {
					build.VPANDN(carry, next, carry)
				}
			}
			build.ADDQ(operand.U32(32*mostPlanes), tallies.Base)
		})
		build.Label(more)
	}
	asmgen.End()
}

// pick builds each quarter of the word by doubling and adding. Single loads are quicker than a gather.
func pick() {
	asmgen.Begin("pickUnrolled", "func(unpacked []byte, offsets *[64]int32) uint64")
	unpacked, offsets, word := asmgen.Base("unpacked"), operand.Mem{Base: asmgen.Argument("offsets")}, build.GP64()
	build.XORL(word.As32(), word.As32())
	for quarter := range 4 {
		part, bit := build.GP64(), build.GP64()
		build.XORL(part.As32(), part.As32())
		for i := 15; i >= 0; i-- {
			build.MOVL(offsets.Offset(4*(16*quarter+i)), bit.As32())
			build.MOVBLZX(unpacked.Idx(bit, 1), bit.As32())
			build.LEAQ(operand.Mem{Base: bit, Index: part, Scale: 2}, part)
		}
		build.SHLQ(operand.U8(16*quarter), part)
		build.ORQ(part, word)
	}
	build.Store(word, build.ReturnIndex(0))
	build.RET()
}

// among needs a list of a vector at least, since its last vector overlaps the one before.
func among() {
	asmgen.Begin("amongAVX2", "func(position uint32, list []uint32) uint32")
	list, last, position, found := asmgen.Base("list"), asmgen.Length("list"), build.YMM(), build.YMM()
	build.VMOVD(build.Load(build.Param("position"), build.GP32()), position.AsX())
	build.VPBROADCASTD(position.AsX(), position)
	build.SUBQ(operand.U8(8), last)
	build.VPCMPEQD(list.Idx(last, 4), position, found)
	asmgen.For("vector", last, 8, func(i reg.Register) {
		equal := build.YMM()
		build.VPCMPEQD(list.Idx(i, 4), position, equal)
		build.VPOR(equal, found, found)
	})
	mask := build.GP32()
	build.VPMOVMSKB(found, mask)
	build.NEGL(mask)
	build.SBBL(mask, mask)
	build.Store(mask, build.ReturnIndex(0))
	asmgen.End()
}
