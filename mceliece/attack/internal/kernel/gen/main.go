//go:build ignore

// This program writes the AVX2 kernels of package kernel.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	Package("gfrepl/mceliece/attack/internal/kernel")
	ConstraintExpr("!purego")
	addWhereSet()
	for _, kind := range []string{"Bits", "Trits", "Digits"} {
		addToEach(kind)
		differences(kind)
	}
	keepNear()
	firstNear()
	Generate()
}

// slice loads a parameter's address and length.
func slice(name string) (base, length Register) {
	return Load(Param(name).Base(), GP64()), Load(Param(name).Len(), GP64())
}

// broadcast returns a vector with the register in each of its words.
func broadcast(r Register) VecVirtual {
	v := YMM()
	VMOVQ(r, v.AsX())
	VPBROADCASTQ(v.AsX(), v)
	return v
}

func addWhereSet() {
	TEXT("addWhereSetAVX2", NOSPLIT, "func(columns, u []uint64, row int)")
	Pragma("noescape")
	column, end := slice("columns")
	u, pitch := slice("u")
	at, one := Load(Param("row"), GP64()), GP64()
	LEAQ(Mem{Base: column, Index: end, Scale: 8}, end)
	XORQ(one, one)
	BTSQ(at, one)
	SHRQ(U8(6), at)
	bit, mask, first, sum, i := broadcast(one), YMM(), YMM(), YMM(), GP64()
	VMOVDQU(Mem{Base: u}, first)
	add := func(term Op, to Mem) {
		VPAND(term, mask, sum)
		VPXOR(to, sum, sum)
		VMOVDQU(sum, to)
	}
	JMP(LabelRef("test"))

	Label("column")
	VPBROADCASTQ(Mem{Base: column, Index: at, Scale: 8}, mask)
	VPAND(bit, mask, mask)
	VPCMPEQQ(bit, mask, mask)
	add(first, Mem{Base: column})
	CMPQ(pitch, U8(4))
	JEQ(LabelRef("next"))
	MOVQ(U32(4), i)
	Label("vector")
	add(Mem{Base: u, Index: i, Scale: 8}, Mem{Base: column, Index: i, Scale: 8})
	ADDQ(U8(4), i)
	CMPQ(i, pitch)
	JB(LabelRef("vector"))
	Label("next")
	LEAQ(Mem{Base: column, Index: pitch, Scale: 8}, column)
	Label("test")
	CMPQ(column, end)
	JB(LabelRef("column"))
	VZEROUPPER()
	RET()
}

// arithmetic returns the sum and the negative for the parameter d, whose digits are of a kind. They work on
// 256 bits. A negative is only good as the second term of a sum.
func arithmetic(kind string) (add func(a, b VecVirtual) VecVirtual, negate func(VecVirtual) VecVirtual) {
	apply := func(instruction func(...Op), b, a Op) VecVirtual {
		v := YMM()
		instruction(b, a, v)
		return v
	}
	bitwise := func(instruction func(a, b, result Op)) func(a, b VecVirtual) VecVirtual {
		return func(a, b VecVirtual) VecVirtual {
			return apply(func(operands ...Op) { instruction(operands[0], operands[1], operands[2]) }, a, b)
		}
	}
	and, or, xor := bitwise(VPAND), bitwise(VPOR), bitwise(VPXOR)
	switch kind {
	case "Bits":
		return xor, func(v VecVirtual) VecVirtual { return v }
	case "Trits":
		pattern := GP64()
		MOVQ(U64(0x5555555555555555), pattern)
		low := broadcast(pattern)
		negate = func(v VecVirtual) VecVirtual {
			ones := and(v, low)
			return or(apply(VPADDQ, ones, ones), and(apply(VPSRLQ, U8(1), v), low))
		}
		return func(a, b VecVirtual) VecVirtual {
			crossed := or(a, negate(b))
			return xor(crossed, negate(xor(crossed, or(a, b))))
		}, negate
	}
	d := Dereference(Param("d"))
	field := func(name string) Register { return Load(d.Field(name), GP64()) }
	primes, bias, spares, shift := broadcast(field("primes")), broadcast(field("bias")), broadcast(field("spares")), field("Bits")
	DECQ(shift)
	down := broadcast(shift)
	return func(a, b VecVirtual) VecVirtual {
		sum := apply(VPADDQ, a, b)
		over := and(apply(VPADDQ, sum, bias), spares)
		return apply(VPSUBQ, and(apply(VPSUBQ, apply(VPSRLVQ, down, over), over), primes), sum)
	}, func(v VecVirtual) VecVirtual { return apply(VPSUBQ, v, primes) }
}

// inTwos ends a kernel that stores so many sums. next returns two of them, or one in its low half.
func inTwos(count Register, next func(two bool) VecVirtual) {
	sums := Load(Param("sums").Base(), GP64())
	JMP(LabelRef("test"))

	Label("two")
	VMOVDQU(next(true), Mem{Base: sums})
	ADDQ(U8(32), sums)
	Label("test")
	SUBQ(U8(2), count)
	JGE(LabelRef("two"))
	TESTQ(U32(1), count)
	JEQ(LabelRef("done"))
	VMOVDQU(next(false).AsX(), Mem{Base: sums})
	Label("done")
	VZEROUPPER()
	RET()
}

func addToEach(kind string) {
	TEXT("addToEach"+kind, NOSPLIT, "func(sums, terms []Digest, term *Digest, d *Digits)")
	Pragma("noescape")
	terms, count := slice("terms")
	add, _ := arithmetic(kind)
	term := YMM()
	VBROADCASTI128(Mem{Base: Load(Param("term"), GP64())}, term)
	inTwos(count, func(two bool) VecVirtual {
		other := YMM()
		if two {
			VMOVDQU(Mem{Base: terms}, other)
			ADDQ(U8(32), terms)
		} else {
			VBROADCASTI128(Mem{Base: terms}, other)
		}
		return add(other, term)
	})
}

// digestAt addresses the digest of a list whose place is in memory.
func digestAt(list Register, place Mem) Mem {
	offset := GP64()
	MOVLQZX(place, offset)
	ADDQ(offset, offset)
	return Mem{Base: list, Index: offset, Scale: 8}
}

func differences(kind string) {
	TEXT("differences"+kind, NOSPLIT, "func(sums []Digest, pairs []Pair, lefts, rights []Digest, dropped uint, d *Digits)")
	Pragma("noescape")
	pairs, count := slice("pairs")
	lists := []Register{Load(Param("lefts").Base(), GP64()), Load(Param("rights").Base(), GP64())}
	add, negate := arithmetic(kind)
	dropped := YMM()
	VMOVQ(Load(Param("dropped"), GP64()), dropped.AsX())
	VINSERTI128(U8(1), dropped.AsX(), dropped, dropped)
	inTwos(count, func(two bool) VecVirtual {
		sides := []VecVirtual{YMM(), YMM()}
		for i, side := range sides {
			if VBROADCASTI128(digestAt(lists[i], Mem{Base: pairs, Disp: 4 * i}), side); two {
				VINSERTI128(U8(1), digestAt(lists[i], Mem{Base: pairs, Disp: 8 + 4*i}), side, side)
			}
		}
		ADDQ(U8(16), pairs)
		difference := add(sides[1], negate(sides[0]))
		VPSRLVQ(dropped, difference, difference)
		return difference
	})
}

// keepNear stores every pair, and moves on only past those that it keeps.
func keepNear() {
	TEXT("keepNearPOPCNT", NOSPLIT, "func(pairs []Pair, lefts, rights []Digest, keyMask uint64, limit int, tops uint64) int")
	Pragma("noescape")
	pair, end := slice("pairs")
	start, lefts, rights := Load(Param("pairs").Base(), GP64()), Load(Param("lefts").Base(), GP64()), Load(Param("rights").Base(), GP64())
	keyMask, limit, tops := Load(Param("keyMask"), GP64()), Load(Param("limit"), GP64()), Load(Param("tops"), GP64())
	kept, lower, key, differ := GP64(), GP64(), GP64(), GP64()
	LEAQ(Mem{Base: pair, Index: end, Scale: 8}, end)
	XORQ(kept, kept)
	MOVQ(tops, lower)
	NOTQ(lower)
	JMP(LabelRef("test"))

	Label("pair")
	left := digestAt(lefts, Mem{Base: pair})
	MOVQ(left, key)
	MOVQ(left.Offset(8), differ)
	right, distance := digestAt(rights, Mem{Base: pair, Disp: 4}), GP64()
	XORQ(right, key)
	XORQ(right.Offset(8), differ)
	MOVQ(differ, distance)
	ANDQ(lower, distance)
	ADDQ(lower, distance)
	ORQ(differ, distance)
	ANDQ(tops, distance)
	POPCNTQ(distance, distance)
	CMPQ(limit, distance)
	SBBQ(distance, distance)
	ANDQ(keyMask, key)
	ORQ(distance, key)
	MOVQ(Mem{Base: pair}, differ)
	MOVQ(differ, Mem{Base: start, Index: kept, Scale: 8})
	CMPQ(key, U8(1))
	ADCQ(U8(0), kept)
	ADDQ(U8(8), pair)
	Label("test")
	CMPQ(pair, end)
	JB(LabelRef("pair"))
	Store(kept, ReturnIndex(0))
	RET()
}

// firstNear counts bits by looking up each half of a byte, and adding the bytes of a word.
func firstNear() {
	weights := GLOBL("nibbleWeights", RODATA|NOPTR)
	DATA(0, U64(0x0302020102010100))
	DATA(8, U64(0x0403030203020201))

	TEXT("firstNearAVX2", NOSPLIT, "func(buckets []Bucket, sums []Digest, limit int) int")
	Pragma("noescape")
	buckets, keyMask := slice("buckets")
	sum, count := slice("sums")
	DECQ(keyMask)
	limit, scratch, i := Load(Param("limit"), GP64()), GP64(), GP64()
	INCQ(limit)
	MOVQ(U64(0x0f0f0f0f0f0f0f0f), scratch)
	tooFar, nibbles, table, zero, probe := broadcast(limit), broadcast(scratch), YMM(), YMM(), YMM()
	VBROADCASTI128(weights, table)
	VPXOR(zero, zero, zero)
	distances := func(probes Mem) VecVirtual {
		low, high := YMM(), YMM()
		VPXOR(probes, probe, low)
		VPSRLW(U8(4), low, high)
		VPAND(nibbles, low, low)
		VPAND(nibbles, high, high)
		VPSHUFB(low, table, low)
		VPSHUFB(high, table, high)
		VPADDB(high, low, low)
		VPSADBW(zero, low, low)
		return low
	}
	XORQ(i, i)
	JMP(LabelRef("test"))

	Label("sum")
	MOVQ(Mem{Base: sum}, scratch)
	ANDQ(keyMask, scratch)
	SHLQ(U8(6), scratch)
	VPBROADCASTQ(Mem{Base: sum, Disp: 8}, probe)
	bucket := Mem{Base: buckets, Index: scratch, Scale: 1}
	least := distances(bucket)
	VPMINUW(distances(bucket.Offset(32)), least, least)
	VPCMPGTW(least, tooFar, least)
	VPMOVMSKB(least, scratch.As32())
	TESTL(scratch.As32(), scratch.As32())
	JNE(LabelRef("done"))
	ADDQ(U8(16), sum)
	INCQ(i)
	Label("test")
	CMPQ(i, count)
	JB(LabelRef("sum"))
	Label("done")
	Store(i, ReturnIndex(0))
	VZEROUPPER()
	RET()
}
