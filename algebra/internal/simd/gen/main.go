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
	xorRows()
	multiply("mulAddAVX2", true)
	multiply("mulAVX2", false)
	mulAddRows()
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

// accumulate keeps one stretch of dst after another in registers, while each of
// count rows is added to it. unit is the bytes that n counts, and widest the
// bytes of the longest stretch. Given the index of a row, term returns a
// function that adds size bytes of that row, from an offset, to a sum.
func accumulate(dst, src operand.Mem, n, count reg.Register, unit, widest int, term func(i reg.Register) func(sum reg.VecVirtual, at, size int)) {
	for stretch := widest; stretch >= 8; stretch /= 2 {
		size := min(stretch, vectorBytes)
		loop(n, stretch/unit, func() {
			sums := make([]reg.VecVirtual, stretch/size)
			for j := range sums {
				sums[j] = load(dst.Offset(j*size), size)
			}
			i, label := build.GP64(), fmt.Sprint("row", stretch)
			build.XORQ(i, i)
			build.Label(label)
			add := term(i)
			for j, sum := range sums {
				add(sum, j*size, size)
			}
			build.INCQ(i)
			build.CMPQ(i, count)
			build.JB(operand.LabelRef(label))
			for j, sum := range sums {
				store(sum, dst.Offset(j*size), size)
			}
			advance(stretch, dst, src)
		})
	}
	finish()
}

func xorRows() {
	function("xorRowsAVX2", "func(dst, src []uint64, starts []int)")
	src, starts := slice("src"), slice("starts")
	accumulate(slice("dst"), src, length("dst"), length("starts"), 8, 16*vectorBytes, func(i reg.Register) func(reg.VecVirtual, int, int) {
		row := operand.Mem{Base: build.GP64()}
		build.MOVQ(starts.Idx(i, 8), row.Base)
		build.LEAQ(src.Idx(row.Base, 8), row.Base)
		return func(sum reg.VecVirtual, at, size int) {
			if size == vectorBytes {
				build.VPXOR(row.Offset(at), sum, sum)
			} else {
				build.VPXOR(load(row, size), sum, sum)
			}
		}
	})
}

// load reads size bytes into the low end of a new vector, and clears the rest.
func load(from operand.Mem, size int) reg.VecVirtual {
	v := build.YMM()
	if size < vectorBytes {
		build.VPXOR(v, v, v) // or avo takes the upper half to be live from the start
	}
	switch size {
	case 1:
		b := build.GP32()
		build.MOVBLZX(from, b)
		build.VMOVD(b, v.AsX())
	case 4:
		build.VMOVD(from, v.AsX())
	case 8:
		build.VMOVQ(from, v.AsX())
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
	case 8:
		build.VMOVQ(v.AsX(), to)
	case 16:
		build.VMOVDQU(v.AsX(), to)
	default:
		build.VMOVDQU(v, to)
	}
}

func nibbleMask() reg.VecVirtual {
	mask, fifteen := build.YMM(), build.GP32()
	build.MOVL(operand.U32(15), fifteen)
	build.VMOVD(fifteen, mask.AsX())
	build.VPBROADCASTB(mask.AsX(), mask)
	return mask
}

// shuffler loads a table, and returns a function that maps a vector through it in place.
func shuffler(table operand.Mem, mask reg.VecVirtual) func(v reg.VecVirtual) reg.VecVirtual {
	low, high := build.YMM(), build.YMM()
	build.VBROADCASTI128(table, low)
	build.VBROADCASTI128(table.Offset(16), high)
	return func(v reg.VecVirtual) reg.VecVirtual {
		upper := build.YMM()
		build.VPSRLQ(operand.U8(4), v, upper)
		build.VPAND(mask, v, v)
		build.VPAND(mask, upper, upper)
		build.VPSHUFB(v, low, v)
		build.VPSHUFB(upper, high, upper)
		build.VPXOR(upper, v, v)
		return v
	}
}

func multiply(name string, add bool) {
	function(name, "func(dst, src []byte, table *[32]byte)")
	dst, src, n := slice("dst"), slice("src"), length("src")
	times := shuffler(pointer("table"), nibbleMask())
	for _, step := range []int{4 * vectorBytes, vectorBytes, 16, 8, 4, 1} {
		size := min(step, vectorBytes)
		loop(n, step, func() {
			for at := 0; at < step; at += size {
				v := times(load(src.Offset(at), size))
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

func mulAddRows() {
	function("mulAddRowsAVX2", "func(dst, weights, src []byte, stride int, tables *[256][32]byte)")
	src, weights, tables, mask := slice("src"), slice("weights"), pointer("tables"), nibbleMask()
	stride := build.Load(build.Param("stride"), build.GP64())
	accumulate(slice("dst"), src, length("dst"), length("weights"), 1, 8*vectorBytes, func(i reg.Register) func(reg.VecVirtual, int, int) {
		row, weight := operand.Mem{Base: build.GP64()}, build.GP64()
		build.MOVQ(i, row.Base)
		build.IMULQ(stride, row.Base)
		build.ADDQ(src.Base, row.Base)
		build.MOVBQZX(weights.Idx(i, 1), weight)
		build.SHLQ(operand.U8(5), weight)
		times := shuffler(tables.Idx(weight, 1), mask)
		return func(sum reg.VecVirtual, at, size int) { build.VPXOR(times(load(row.Offset(at), size)), sum, sum) }
	})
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
