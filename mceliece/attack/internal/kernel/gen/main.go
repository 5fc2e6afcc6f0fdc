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
	addToEach()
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

func addToEach() {
	TEXT("addToEachAVX2", NOSPLIT, "func(sums, terms []Digest, d *Digest)")
	Pragma("noescape")
	sums := Load(Param("sums").Base(), GP64())
	terms, left := slice("terms")
	d, sum := YMM(), YMM()
	VBROADCASTI128(Mem{Base: Load(Param("d"), GP64())}, d)
	JMP(LabelRef("test"))

	Label("two")
	VPXOR(Mem{Base: terms}, d, sum)
	VMOVDQU(sum, Mem{Base: sums})
	ADDQ(U8(32), terms)
	ADDQ(U8(32), sums)
	Label("test")
	SUBQ(U8(2), left)
	JGE(LabelRef("two"))
	TESTQ(U32(1), left)
	JEQ(LabelRef("done"))
	VPXOR(Mem{Base: terms}, d.AsX(), sum.AsX())
	VMOVDQU(sum.AsX(), Mem{Base: sums})
	Label("done")
	VZEROUPPER()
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
