// Command gen writes the AVX2 kernels of package simd.
package main

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	vectorBytes = 32
	stripBytes  = 64
	sumsBytes   = 256 * stripBytes
	lanesBytes  = 256
)

func main() {
	build.Package("gfrepl/algebra/internal/simd")
	build.ConstraintExpr("!purego")
	xor()
	multiply("mulAddAVX2", true)
	multiply("mulAVX2", false)
	tabulate()
	addSelected()
	combine()
	transpose()
	build.Generate()
}

func function(name, signature string) {
	build.TEXT(name, build.NOSPLIT, signature)
	build.Pragma("noescape")
}

func finish() {
	build.VZEROUPPER()
	build.RET()
}

func slice(name string) operand.Mem {
	return operand.Mem{Base: build.Load(build.Param(name).Base(), build.GP64())}
}

func pointer(name string) operand.Mem {
	return operand.Mem{Base: build.Load(build.Param(name), build.GP64())}
}

func length(name string) reg.Register { return build.Load(build.Param(name).Len(), build.GP64()) }

// loop repeats body while count is at least step, taking step from it each time.
func loop(count reg.Register, step int, body func()) {
	top, done := fmt.Sprint("by", step), fmt.Sprint("after", step)
	build.CMPQ(count, operand.U32(step))
	build.JB(operand.LabelRef(done))
	build.Label(top)
	body()
	build.SUBQ(operand.U32(step), count)
	build.CMPQ(count, operand.U32(step))
	build.JAE(operand.LabelRef(top))
	build.Label(done)
}

func advance(bytes int, pointers ...operand.Mem) {
	for _, p := range pointers {
		build.ADDQ(operand.U32(bytes), p.Base)
	}
}

func xor() {
	function("xorAVX2", "func(dst, src []uint64)")
	dst, src, n := slice("dst"), slice("src"), length("src")
	for _, vectors := range []int{4, 1} {
		loop(n, 4*vectors, func() {
			for at := 0; at < vectors*vectorBytes; at += vectorBytes {
				v := build.YMM()
				build.VMOVDQU(src.Offset(at), v)
				build.VPXOR(dst.Offset(at), v, v)
				build.VMOVDQU(v, dst.Offset(at))
			}
			advance(vectors*vectorBytes, dst, src)
		})
	}
	loop(n, 1, func() {
		w := build.GP64()
		build.MOVQ(src, w)
		build.XORQ(w, dst)
		advance(8, dst, src)
	})
	finish()
}

// load reads size bytes into the low end of a new vector, and clears the rest.
func load(from operand.Mem, size int) reg.VecVirtual {
	v := build.YMM()
	switch size {
	case 1:
		b := build.GP32()
		build.MOVBLZX(from, b)
		build.VMOVD(b, v.AsX())
	case 4:
		build.VMOVD(from, v.AsX())
	case 16:
		build.VMOVDQU(from, v.AsX())
	default:
		build.VMOVDQU(from, v)
	}
	return v
}

func store(v reg.VecVirtual, to operand.Mem, size int) {
	switch size {
	case 1:
		build.VPEXTRB(operand.U8(0), v.AsX(), to)
	case 4:
		build.VMOVD(v.AsX(), to)
	case 16:
		build.VMOVDQU(v.AsX(), to)
	default:
		build.VMOVDQU(v, to)
	}
}

func multiply(name string, add bool) {
	function(name, "func(dst, src []byte, table *[32]byte)")
	dst, src, n, table := slice("dst"), slice("src"), length("src"), pointer("table")
	low, high, mask, fifteen := build.YMM(), build.YMM(), build.YMM(), build.GP32()
	build.VBROADCASTI128(table, low)
	build.VBROADCASTI128(table.Offset(16), high)
	build.MOVL(operand.U32(15), fifteen)
	build.VMOVD(fifteen, mask.AsX())
	build.VPBROADCASTB(mask.AsX(), mask)
	for _, step := range []int{4 * vectorBytes, vectorBytes, 16, 4, 1} {
		size := min(step, vectorBytes)
		loop(n, step, func() {
			for at := 0; at < step; at += size {
				v, upper := load(src.Offset(at), size), build.YMM()
				build.VPSRLQ(operand.U8(4), v, upper)
				build.VPAND(mask, v, v)
				build.VPAND(mask, upper, upper)
				build.VPSHUFB(v, low, v)
				build.VPSHUFB(upper, high, upper)
				build.VPXOR(upper, v, v)
				if add {
					build.VPXOR(load(dst.Offset(at), size), v, v)
				}
				store(v, dst.Offset(at), size)
			}
			advance(step, dst, src)
		})
	}
	finish()
}

// A strip is 64 bytes in two registers.
type strip [2]reg.VecVirtual

func loadStrip(from operand.Mem) strip {
	return strip{load(from, vectorBytes), load(from.Offset(vectorBytes), vectorBytes)}
}

func (s strip) add(from operand.Mem) {
	for i, v := range s {
		build.VPXOR(from.Offset(i*vectorBytes), v, v)
	}
}

func (s strip) store(to operand.Mem) {
	for i, v := range s {
		build.VMOVDQU(v, to.Offset(i*vectorBytes))
	}
}

// tabulate fills 16 entries at a time, in Gray code order so that each costs
// one addition. The 16 groups follow a Gray code of the last four rows.
func tabulate() {
	function("tabulateAVX2", "func(sums *Sums, rows *[8]Strip)")
	sums, rows := pointer("sums"), pointer("rows")
	sum := strip{build.YMM(), build.YMM()}
	for _, v := range sum {
		build.VPXOR(v, v, v)
	}
	group, scratch := build.GP64(), build.GP64()
	build.XORQ(group, group)
	build.Label("group")
	build.MOVQ(group, scratch)
	build.SHRQ(operand.U8(1), scratch)
	build.XORQ(group, scratch)
	build.SHLQ(operand.U8(bits.TrailingZeros(16*stripBytes)), scratch)
	for i := range uint(16) {
		sum.store(sums.Idx(scratch, 1).Offset(int(i^i>>1) * stripBytes))
		sum.add(rows.Offset(min(3, bits.TrailingZeros(i+1)) * stripBytes))
	}
	build.INCQ(group)
	build.CMPQ(group, operand.U8(16))
	build.JE(operand.LabelRef("done"))
	build.BSFQ(group, scratch)
	build.SHLQ(operand.U8(bits.TrailingZeros(stripBytes)), scratch)
	sum.add(rows.Idx(scratch, 1).Offset(4 * stripBytes))
	build.JMP(operand.LabelRef("group"))
	build.Label("done")
	finish()
}

func addSelected() {
	function("addSelectedAVX2", "func(dst []Strip, selectors []uint64, sums *[8]Sums)")
	dst, selectors, n, sums := slice("dst"), slice("selectors"), length("selectors"), pointer("sums")
	loop(n, 1, func() {
		sum := loadStrip(dst)
		for j := range 8 {
			index := build.GP64()
			build.MOVBQZX(selectors.Offset(j), index)
			build.SHLQ(operand.U8(bits.TrailingZeros(stripBytes)), index)
			sum.add(sums.Idx(index, 1).Offset(j * sumsBytes))
		}
		sum.store(dst)
		advance(stripBytes, dst)
		advance(8, selectors)
	})
	finish()
}

func combine() {
	function("combineAVX2", "func(dst *Lanes, weights []uint64, rows []Lanes)")
	dst, weights, n, rows := pointer("dst"), slice("weights"), length("weights"), slice("rows")
	var sums [lanesBytes / vectorBytes]reg.VecVirtual
	for i := range sums {
		sums[i] = build.YMM()
		build.VPXOR(sums[i], sums[i], sums[i])
	}
	loop(n, 1, func() {
		weight := build.YMM()
		build.VPBROADCASTQ(weights, weight)
		for i, sum := range sums {
			product := build.YMM()
			build.VPMULUDQ(rows.Offset(i*vectorBytes), weight, product)
			build.VPADDQ(product, sum, sum)
		}
		advance(8, weights)
		advance(lanesBytes, rows)
	})
	for i, sum := range sums {
		build.VMOVDQU(sum, dst.Offset(i*vectorBytes))
	}
	finish()
}

// transpose follows transposePortable. The rows of upper quarters are those
// whose offset lacks the bit of the square's side.
func transpose() {
	function("transposeAVX2", "func(rows *[64]Strip)")
	rows := pointer("rows")
	for side, pattern := 32, uint64(1<<32-1); side > 0; side, pattern = side/2, pattern^pattern<<(side/2) {
		mask, at, label := build.YMM(), build.GP64(), fmt.Sprint("side", side)
		build.MOVQ(operand.U64(pattern), at)
		build.VMOVQ(at, mask.AsX())
		build.VPBROADCASTQ(mask.AsX(), mask)
		build.XORQ(at, at)
		build.Label(label)
		above := rows.Idx(at, 1)
		below := above.Offset(side * stripBytes)
		upper, lower := loadStrip(above), loadStrip(below)
		for i := range upper {
			differ := build.YMM()
			build.VPSRLQ(operand.U8(side), upper[i], differ)
			build.VPXOR(lower[i], differ, differ)
			build.VPAND(mask, differ, differ)
			build.VPXOR(differ, lower[i], lower[i])
			build.VPSLLQ(operand.U8(side), differ, differ)
			build.VPXOR(differ, upper[i], upper[i])
		}
		upper.store(above)
		lower.store(below)
		build.ADDQ(operand.U32((side+1)*stripBytes), at)
		build.ANDQ(operand.I32(^(side * stripBytes)), at)
		build.CMPQ(at, operand.U32(64*stripBytes))
		build.JB(operand.LabelRef(label))
	}
	finish()
}
