// Command gen writes the AVX2 kernels of package simd.
package main

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	vectorBytes  = 32
	stripBytes   = 64
	sumsBytes    = 256 * stripBytes
	nibblesBytes = 512
)

func main() {
	build.Package("gfrepl/algebra/internal/simd")
	build.ConstraintExpr("!purego")
	xor()
	xorRows()
	multiply("mulAddAVX2", true)
	multiply("mulAVX2", false)
	cut()
	mulAddRows()
	parities()
	tabulate()
	addSelected()
	transpose()
	primeKernels()
	dotKernels()
	build.Generate()
}

func xor() {
	asmgen.Function("xorAVX2", "func(dst, src []uint64)")
	dst, src, n := asmgen.Slice("dst"), asmgen.Slice("src"), asmgen.Length("src")
	for _, vectors := range []int{4, 1} {
		asmgen.Loop(n, 4*vectors, func() {
			for at := 0; at < vectors*vectorBytes; at += vectorBytes {
				v := build.YMM()
				build.VMOVDQU(src.Offset(at), v)
				build.VPXOR(dst.Offset(at), v, v)
				build.VMOVDQU(v, dst.Offset(at))
			}
			asmgen.Advance(vectors*vectorBytes, dst, src)
		})
	}
	asmgen.Loop(n, 1, func() {
		w := build.GP64()
		build.MOVQ(src, w)
		build.XORQ(w, dst)
		asmgen.Advance(8, dst, src)
	})
	asmgen.Finish()
}

// accumulate keeps one stretch of dst after another in registers, while each of
// count rows is added to it. n is the words of dst, and widest the
// bytes of the longest stretch. Given the index of a row, term returns a
// function that adds size bytes of that row, from an offset, to a sum.
func accumulate(dst, src operand.Mem, n, count reg.Register, widest int, term func(i reg.Register) func(sum reg.VecVirtual, at, size int)) {
	for stretch := widest; stretch >= 8; stretch /= 2 {
		size := min(stretch, vectorBytes)
		asmgen.Loop(n, stretch/8, func() {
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
			asmgen.Advance(stretch, dst, src)
		})
	}
	asmgen.Finish()
}

func xorRows() {
	asmgen.Function("xorRowsAVX2", "func(dst, src []uint64, starts []int)")
	src, starts := asmgen.Slice("src"), asmgen.Slice("starts")
	count := asmgen.Length("starts")
	accumulate(asmgen.Slice("dst"), src, asmgen.Length("dst"), count, 16*vectorBytes, func(i reg.Register) func(reg.VecVirtual, int, int) {
		// The processor cannot guess which rows are skipped, so a later one is prefetched.
		const rowsAhead, lineBytes = 3, 64
		row, later := operand.Mem{Base: build.GP64()}, operand.Mem{Base: build.GP64()}
		build.LEAQ(operand.Mem{Base: i, Disp: rowsAhead}, later.Base)
		build.CMPQ(later.Base, count)
		build.CMOVQCC(i, later.Base)
		build.MOVQ(starts.Idx(later.Base, 8), later.Base)
		build.LEAQ(src.Idx(later.Base, 8), later.Base)
		build.MOVQ(starts.Idx(i, 8), row.Base)
		build.LEAQ(src.Idx(row.Base, 8), row.Base)
		return func(sum reg.VecVirtual, at, size int) {
			if at%lineBytes == 0 {
				build.PREFETCHT0(later.Offset(at))
			}
			build.VPXOR(source(row.Offset(at), size), sum, sum)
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
	case 2:
		build.VPINSRW(operand.U8(0), from, v.AsX(), v.AsX())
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
	case 2:
		build.VPEXTRW(operand.U8(0), v.AsX(), to)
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

// source returns size bytes as an operand, without reading past them.
func source(from operand.Mem, size int) operand.Op {
	if size == vectorBytes {
		return from
	}
	return load(from, size)
}

// loadTable returns the products of the low nibbles, and of the high ones.
func loadTable(table operand.Mem) [2]reg.VecVirtual {
	low, high := build.YMM(), build.YMM()
	build.VBROADCASTI128(table, low)
	build.VBROADCASTI128(table.Offset(16), high)
	return [2]reg.VecVirtual{low, high}
}

func nibbleMask() reg.VecVirtual {
	mask, fifteen := build.YMM(), build.GP32()
	build.MOVL(operand.U32(15), fifteen)
	build.VMOVD(fifteen, mask.AsX())
	build.VPBROADCASTB(mask.AsX(), mask)
	return mask
}

// loadNibbles returns the low and the high nibbles of size bytes.
func loadNibbles(from operand.Mem, size int, mask reg.VecVirtual) (low, high reg.VecVirtual) {
	low, high = load(from, size), build.YMM()
	build.VPSRLQ(operand.U8(4), low, high)
	build.VPAND(mask, low, low)
	build.VPAND(mask, high, high)
	return low, high
}

func cut() {
	asmgen.Function("cutAVX2", "func(n *Nibbles, words []uint64)")
	dst, src, count, mask := asmgen.Pointer("n"), asmgen.Slice("words"), asmgen.Length("words"), nibbleMask()
	for _, size := range []int{vectorBytes, 8} {
		asmgen.Loop(count, size/8, func() {
			low, high := loadNibbles(src, size, mask)
			store(low, dst, size)
			store(high, dst.Offset(nibblesBytes/2), size)
			asmgen.Advance(size, dst, src)
		})
	}
	asmgen.Finish()
}

func multiply(name string, add bool) {
	asmgen.Function(name, "func(dst, src []byte, table *[32]byte)")
	dst, src, n := asmgen.Slice("dst"), asmgen.Slice("src"), asmgen.Length("src")
	table, mask := loadTable(asmgen.Pointer("table")), nibbleMask()
	for _, step := range []int{4 * vectorBytes, vectorBytes, 16, 8, 4, 1} {
		size := min(step, vectorBytes)
		asmgen.Loop(n, step, func() {
			for at := 0; at < step; at += size {
				v, upper := loadNibbles(src.Offset(at), size, mask)
				build.VPSHUFB(v, table[0], v)
				build.VPSHUFB(upper, table[1], upper)
				build.VPXOR(upper, v, v)
				if add {
					build.VPXOR(source(dst.Offset(at), size), v, v)
				}
				store(v, dst.Offset(at), size)
			}
			asmgen.Advance(step, dst, src)
		})
	}
	asmgen.Finish()
}

func mulAddRows() {
	asmgen.Function("mulAddRowsAVX2", "func(dst []uint64, weights []byte, rows []Nibbles, tables *[256][32]byte)")
	rows, weights, tables := asmgen.Slice("rows"), asmgen.Slice("weights"), asmgen.Pointer("tables")
	accumulate(asmgen.Slice("dst"), rows, asmgen.Length("dst"), asmgen.Length("weights"), nibblesBytes/2, func(i reg.Register) func(reg.VecVirtual, int, int) {
		row, weight := operand.Mem{Base: build.GP64()}, build.GP64()
		build.IMUL3Q(operand.U32(nibblesBytes), i, row.Base)
		build.ADDQ(rows.Base, row.Base)
		build.MOVBQZX(weights.Idx(i, 1), weight)
		build.SHLQ(operand.U8(5), weight)
		halves := loadTable(tables.Idx(weight, 1))
		return func(sum reg.VecVirtual, at, size int) {
			for half, table := range halves {
				product := build.YMM()
				build.VPSHUFB(source(row.Offset(half*nibblesBytes/2+at), size), table, product)
				build.VPXOR(product, sum, sum)
			}
		}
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
	asmgen.Function("tabulateAVX2", "func(sums *Sums, rows *[8]Strip)")
	sums, rows := asmgen.Pointer("sums"), asmgen.Pointer("rows")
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
	asmgen.Finish()
}

func addSelected() {
	asmgen.Function("addSelectedAVX2", "func(dst []Strip, selectors []uint64, sums *[8]Sums)")
	dst, selectors, n, sums := asmgen.Slice("dst"), asmgen.Slice("selectors"), asmgen.Length("selectors"), asmgen.Pointer("sums")
	asmgen.Loop(n, 1, func() {
		sum := loadStrip(dst)
		for j := range 8 {
			index := build.GP64()
			build.MOVBQZX(selectors.Offset(j), index)
			build.SHLQ(operand.U8(bits.TrailingZeros(stripBytes)), index)
			sum.add(sums.Idx(index, 1).Offset(j * sumsBytes))
		}
		sum.store(dst)
		asmgen.Advance(stripBytes, dst)
		asmgen.Advance(8, selectors)
	})
	asmgen.Finish()
}

// transpose follows transposePortable. The rows of upper quarters are those
// whose offset lacks the bit of the square's side.
func transpose() {
	asmgen.Function("transposeAVX2", "func(rows *[64]Strip)")
	rows := asmgen.Pointer("rows")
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
	asmgen.Finish()
}

// parities goes from the last row to the first, shifting each parity into the result.
func parities() {
	asmgen.Function("paritiesAVX2", "func(w, src []uint64, stride, rows int) uint64")
	stride, rows, result := asmgen.Scalar("stride"), asmgen.Scalar("rows"), build.GP64()
	build.XORQ(result, result)
	build.Label("row")
	w, n, row, start, sum := asmgen.Slice("w"), asmgen.Length("w"), asmgen.Slice("src"), build.GP64(), build.YMM()
	build.LEAQ(operand.Mem{Base: rows, Disp: -1}, start)
	build.IMULQ(stride, start)
	build.LEAQ(row.Idx(start, 8), row.Base)
	build.VPXOR(sum, sum, sum)
	for _, step := range []int{4 * vectorBytes, vectorBytes, 8} {
		size := min(step, vectorBytes)
		asmgen.Loop(n, step/8, func() {
			for at := 0; at < step; at += size {
				v := load(w.Offset(at), size)
				build.VPAND(source(row.Offset(at), size), v, v)
				build.VPXOR(v, sum, sum)
			}
			asmgen.Advance(step, w, row)
		})
	}
	low := acrossWords(sum, build.XORQ, build.VPXOR)
	build.POPCNTQ(low, low)
	build.ANDQ(operand.U8(1), low)
	build.LEAQ(operand.Mem{Base: low}.Idx(result, 2), result)
	build.DECQ(rows)
	build.JNZ(operand.LabelRef("row"))
	build.Store(result, build.ReturnIndex(0))
	asmgen.Finish()
}
