// Command gen writes the AVX2 kernels of package digits.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const vectorBytes = 32

func main() {
	build.ConstraintExpr("!purego")
	combine("combineAVX2", false)
	combine("combineEachAVX2", true)
	divide()
	mulAddBytes("mulAddTrits", 2, 5)
	mulAddBytes("mulAddDigits", 1, 3)
	build.Generate()
}

func load(from operand.Mem) reg.VecVirtual { return asmgen.Vector(build.VMOVUPS, from) }

// bySize ends a kernel with a version of body for each size of lane.
func bySize(sizes []int, body func(l asmgen.Lanes)) {
	for i, size := range sizes {
		next := fmt.Sprint("wider", size)
		if i+1 < len(sizes) {
			build.CMPQ(asmgen.Argument("size"), operand.U8(size))
			build.JNE(operand.LabelRef(next))
		}
		body(asmgen.NewLanes(8 * size))
		if asmgen.Finish(); i+1 < len(sizes) {
			build.Label(next)
		}
	}
}

// A divisor is that of package digits, in every lane.
type divisor struct {
	asmgen.Lanes
	p, reciprocal, wrap, wrapScaled reg.VecVirtual
}

func loadDivisor(l asmgen.Lanes) divisor {
	from := asmgen.Pointer("divisor")
	d := divisor{Lanes: l, p: l.Broadcast(from), reciprocal: l.Broadcast(from.Offset(8))}
	if l.Bits == 64 {
		d.wrap, d.wrapScaled = l.Broadcast(from.Offset(16)), l.Broadcast(from.Offset(24))
	}
	return d
}

// estimate returns a quotient that is at most one short, and its remainder.
func (d divisor) estimate(x reg.VecVirtual) (quotient, rest reg.VecVirtual) {
	quotient = d.MulHigh(x, d.reciprocal)
	return quotient, d.Sub(x, d.Mul(quotient, d.p))
}

func (d divisor) mod(x reg.VecVirtual) reg.VecVirtual {
	if d.Bits < 64 {
		_, rest := d.estimate(x)
		return d.Below(rest, d.p)
	}
	// Each half of x goes below 2p by Shoup's product, so their sum is below 2^32.
	high := asmgen.HighHalves(x)
	quotient := d.Add(asmgen.HighHalves(d.Mul(high, d.wrapScaled)), asmgen.HighHalves(d.Mul(x, d.reciprocal)))
	rest, half := d.Sub(d.Add(d.Mul(high, d.wrap), x), d.Mul(quotient, d.p)), asmgen.NewLanes(32)
	build.VPBLENDD(operand.U8(0xaa), d.p, rest, rest)
	return half.Below(half.Below(rest, d.Add(d.p, d.p)), d.p)
}

// combine keeps one stretch of dst after another in registers, while each row is added to it.
func combine(name string, each bool) {
	asmgen.Function(name, "func(dst, addend, weights, rows *byte, divisor *uint64, size, bytes, count, weightStep, rowStep int)")
	dst, addend, weights, rows := asmgen.Pointer("dst"), asmgen.Pointer("addend"), asmgen.Pointer("weights"), asmgen.Pointer("rows")
	bytes, weightStep, rowStep := asmgen.Scalar("bytes"), asmgen.Scalar("weightStep"), asmgen.Scalar("rowStep")
	bySize([]int{2, 4, 8}, func(l asmgen.Lanes) {
		d := loadDivisor(l)
		for _, vectors := range []int{4, 3, 2, 1} {
			name := fmt.Sprint(l.Bits, "x", vectors)
			asmgen.NamedLoop(name, bytes, vectors*vectorBytes, func() {
				sums := make([]reg.VecVirtual, vectors)
				for j := range sums {
					sums[j] = load(addend.Offset(j * vectorBytes))
				}
				weight, row, count := operand.Mem{Base: build.GP64()}, operand.Mem{Base: build.GP64()}, asmgen.Scalar("count")
				build.MOVQ(weights.Base, weight.Base)
				build.MOVQ(rows.Base, row.Base)
				build.Label("row" + name)
				var w reg.VecVirtual
				for j, sum := range sums {
					if each {
						w = load(weight.Offset(j * vectorBytes))
					} else if j == 0 {
						w = l.Broadcast(weight)
					}
					l.Accumulate(sum, l.Mul(w, row.Offset(j*vectorBytes)))
				}
				build.ADDQ(weightStep, weight.Base)
				build.ADDQ(rowStep, row.Base)
				build.DECQ(count)
				build.JNZ(operand.LabelRef("row" + name))
				for j, sum := range sums {
					build.VMOVDQU(d.mod(sum), dst.Offset(j*vectorBytes))
				}
				if asmgen.Advance(vectors*vectorBytes, dst, addend, rows); each {
					asmgen.Advance(vectors*vectorBytes, weights)
				}
			})
		}
	})
}

func divide() {
	asmgen.Function("divideAVX2", "func(rest, quotients *byte, divisor *uint64, size, bytes int)")
	rests, quotients, bytes := asmgen.Pointer("rest"), asmgen.Pointer("quotients"), asmgen.Scalar("bytes")
	bySize([]int{2, 4}, func(l asmgen.Lanes) {
		d := loadDivisor(l)
		asmgen.NamedLoop(fmt.Sprint(l.Bits), bytes, vectorBytes, func() {
			quotient, rest := d.estimate(load(rests))
			build.VMOVDQU(d.Sub(quotient, d.AtLeast(rest, d.p)), quotients)
			build.VMOVDQU(d.Below(rest, d.p), rests)
			asmgen.Advance(vectorBytes, rests, quotients)
		})
	})
}

// mulAddBytes follows the comment on Bytes, for degrees from 2 to most.
func mulAddBytes(name string, partDigits, most int) {
	asmgen.Function(name, "func(dst, src, images, own *byte, degreeLess1, bytes, p, radix, reciprocal int)")
	dst, src, images, own, n := asmgen.Pointer("dst"), asmgen.Pointer("src"), asmgen.Pointer("images"), asmgen.Pointer("own"), asmgen.Scalar("bytes")
	bytes, shorts := asmgen.NewLanes(8), asmgen.NewLanes(16)
	p, radix, reciprocal := bytes.Parameter("p"), shorts.Parameter("radix"), shorts.Parameter("reciprocal")
	twice := bytes.Add(p, p)
	down := func(v reg.VecVirtual) reg.VecVirtual { return asmgen.Vector(build.VPSRLW, operand.U8(8), v) }
	up := func(v reg.VecVirtual) reg.VecVirtual { return asmgen.Vector(build.VPSLLW, operand.U8(8), v) }
	lowBytes := down(shorts.AtLeast(p, p))
	split := func(from operand.Mem, count int) []reg.VecVirtual {
		parts := []reg.VecVirtual{load(from)}
		for i := range count - 1 {
			even := shorts.MulHigh(asmgen.Vector2(build.VPAND, lowBytes, parts[i]), reciprocal)
			quotient := bytes.Add(even, up(shorts.MulHigh(down(parts[i]), reciprocal)))
			parts = append(parts[:i], bytes.Sub(parts[i], shorts.Mul(quotient, radix)), quotient)
		}
		return parts
	}
	lookUp := func(tables operand.Mem, i int, index reg.VecVirtual) reg.VecVirtual {
		table := build.YMM()
		build.VBROADCASTI128(tables.Offset(16*i), table)
		return asmgen.Vector(build.VPSHUFB, index, table)
	}
	asmgen.Switch(asmgen.Argument("degreeLess1"), most-1, func(m int) {
		m++
		count := (m + partDigits - 1) / partDigits
		asmgen.NamedLoop(fmt.Sprint(m), n, vectorBytes, func() {
			from, to, label := split(src, count), split(dst, count), asmgen.Zero()
			for j := range m {
				digit := to[j/partDigits]
				if partDigits > 1 {
					digit = lookUp(own, m+j%partDigits, digit)
				}
				for i, part := range from {
					digit = bytes.Add(digit, lookUp(images, j*count+i, part))
				}
				if partDigits == 1 { // four trits add up to less than 16 as they are
					digit = bytes.Below(bytes.Below(digit, twice), p)
				}
				bytes.Accumulate(label, lookUp(own, j, digit))
			}
			build.VMOVDQU(label, dst)
			asmgen.Advance(vectorBytes, dst, src)
		})
		build.VZEROUPPER()
	})
}
