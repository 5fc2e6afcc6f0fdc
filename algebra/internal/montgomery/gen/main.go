// Command gen writes the MULX and ADX kernels of package montgomery.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	registerLimbs = 9
	stripLimbs    = 6
)

func main() {
	build.ConstraintExpr("!purego")
	add()
	sub()
	mul()
	mulAdd()
	fold()
	dot()
	addMul()
	product()
	square()
	cancel()
	build.Generate()
}

// A window is the limbs of a running sum, in registers.
type window []reg.Register

func zeros(n int) window {
	w := make(window, n)
	for i := range w {
		w[i] = build.GP64()
		build.MOVQ(operand.U32(0), w[i])
	}
	return w
}

// loaded returns the n limbs at a pointer, and two zeros.
func loaded(pointer string, n int) (w window) {
	from := asmgen.Pointer(pointer)
	for i := range n {
		w = append(w, build.GP64())
		build.MOVQ(from.Offset(8*i), w[i])
	}
	return append(w, zeros(2)...)
}

// addRow adds RDX times the limbs at x, which are two fewer than w's. The low
// halves of the products ride the overflow flag, and the high halves the carry.
func (w window) addRow(x operand.Mem) {
	n, lo, hi := len(w)-2, build.GP64(), build.GP64()
	build.XORQ(lo, lo)
	for i := range n {
		build.MULXQ(x.Offset(8*i), lo, hi)
		build.ADOXQ(lo, w[i])
		build.ADCXQ(hi, w[i+1])
	}
	build.MOVQ(operand.U32(0), lo)
	build.ADOXQ(lo, w[n])
	build.ADCXQ(lo, w[n+1])
	build.ADOXQ(lo, w[n+1])
}

// cancelled returns w/2^64 mod p. The limb that became zero is the new top one.
func (w window) cancelled() window {
	constants := asmgen.Pointer("constants")
	build.MOVQ(w[0], reg.RDX)
	build.IMULQ(constants, reg.RDX)
	w.addRow(constants.Offset(8))
	return append(w[1:], w[0])
}

// chain applies first, and then rest with the carry, to n limbs of w and of memory.
func (w window) chain(first, rest func(a, b operand.Op), from operand.Mem, n int) {
	first(from, w[0])
	for i := 1; i < n; i++ {
		rest(from.Offset(8*i), w[i])
	}
}

func (w window) store(to operand.Mem, n int) {
	for i := range n {
		build.MOVQ(w[i], to.Offset(8*i))
	}
}

// trim takes w, below 2p, to its residue, and overwrites the limbs at spare.
func (w window) trim(spare operand.Mem) {
	n := len(w) - 2
	w.store(spare, n)
	w.chain(build.SUBQ, build.SBBQ, asmgen.Pointer("constants").Offset(8), n)
	build.SBBQ(operand.U8(0), w[n])
	w.chain(build.CMOVQCS, build.CMOVQCS, spare, n)
}

// finish stores the residue of w at z.
func (w window) finish() {
	z := asmgen.Pointer("z")
	w.trim(z)
	w.store(z, len(w)-2)
}

// multiplied returns x·y/R, below 2p, by interleaved rows.
func multiplied(n int) window {
	w := zeros(n + 2)
	for i := range n {
		build.MOVQ(asmgen.Pointer("y").Offset(8*i), reg.RDX)
		w.addRow(asmgen.Pointer("x"))
		w = w.cancelled()
	}
	return w
}

func mul() {
	asmgen.Function("mulADX", "func(z, x, y, constants *uint64, n int)")
	asmgen.Switch(asmgen.Argument("n"), registerLimbs, func(n int) { multiplied(n).finish() })
}

// eachResidue ends a kernel that runs body until it has done so many limbs, moving the named pointers on.
func eachResidue(body func(n int), pointers ...string) {
	asmgen.Switch(asmgen.Argument("n"), registerLimbs, func(n int) {
		again := fmt.Sprint("residue", n)
		build.Label(again)
		body(n)
		for _, name := range pointers {
			build.ADDQ(operand.U8(8*n), asmgen.Argument(name))
		}
		build.SUBQ(operand.U8(n), asmgen.Argument("limbs"))
		build.JA(operand.LabelRef(again))
	})
}

// addAndFinish adds the residue at a pointer to the one in w, and stores the sum at z.
func (w window) addAndFinish(pointer string) {
	n := len(w) - 2
	build.XORQ(w[n], w[n])
	w.chain(build.ADDQ, build.ADCQ, asmgen.Pointer(pointer), n)
	build.ADCQ(operand.U8(0), w[n])
	w.finish()
}

const rowSignature = "func(z, x, y, constants *uint64, n, limbs int)"

func mulAdd() {
	asmgen.Function("mulAddADX", rowSignature)
	spare := build.AllocLocal(8 * registerLimbs)
	eachResidue(func(n int) {
		w := multiplied(n)
		w.trim(spare)
		w.addAndFinish("z")
	}, "z", "y")
}

func add() {
	asmgen.Function("addResidues", rowSignature)
	eachResidue(func(n int) { loaded("x", n).addAndFinish("y") }, "z", "x", "y")
}

func sub() {
	asmgen.Function("subResidues", rowSignature)
	eachResidue(func(n int) {
		w := loaded("x", n)
		w.chain(build.SUBQ, build.SBBQ, asmgen.Pointer("y"), n)
		build.SBBQ(w[n], w[n])
		z := asmgen.Pointer("z")
		w.store(z, n)
		w.chain(build.ADDQ, build.ADCQ, asmgen.Pointer("constants").Offset(8), n)
		build.TESTQ(w[n], w[n])
		w.chain(build.CMOVQEQ, build.CMOVQEQ, z, n)
		w.store(z, n)
	}, "z", "x", "y")
}

func fold() {
	asmgen.Function("foldADX", "func(z, wide, constants *uint64, n int)")
	asmgen.Switch(asmgen.Argument("n"), registerLimbs, func(n int) {
		w := loaded("wide", n)
		for range n {
			w = w.cancelled()
		}
		w.chain(build.ADDQ, build.ADCQ, asmgen.Pointer("wide").Offset(8*n), n+1)
		build.ADCQ(operand.U8(0), w[n+1])
		w.cancelled().finish()
	})
}

// dot adds to the n + k + 1 limbs of wide the products of k limbs of each x with
// the n of each y, and returns the carry. It makes a pass for each limb of y.
func dot() {
	asmgen.Function("dotADX", "func(wide, x, y *uint64, k, n, count, xStep, yStep int) uint64")
	asmgen.Switch(asmgen.Argument("k"), stripLimbs, func(k int) {
		pass, term := fmt.Sprint("pass", k), fmt.Sprint("term", k)
		w := zeros(k + 2)
		build.Label(pass)
		x, y, count := asmgen.Pointer("x"), asmgen.Pointer("y"), asmgen.Scalar("count")
		build.Label(term)
		build.MOVQ(y, reg.RDX)
		w.addRow(x)
		build.ADDQ(asmgen.Argument("xStep"), x.Base)
		build.ADDQ(asmgen.Argument("yStep"), y.Base)
		build.DECQ(count)
		build.JNZ(operand.LabelRef(term))
		build.ADDQ(w[0], asmgen.Pointer("wide"))
		for i := range k + 1 {
			build.MOVQ(w[i+1], w[i])
			build.ADCQ(operand.U8(0), w[i])
		}
		build.XORQ(w[k+1], w[k+1])
		build.ADDQ(operand.U8(8), asmgen.Argument("wide"))
		build.ADDQ(operand.U8(8), asmgen.Argument("y"))
		build.DECQ(asmgen.Argument("n"))
		build.JNZ(operand.LabelRef(pass))
		wide := asmgen.Pointer("wide")
		w.chain(build.ADDQ, build.ADCQ, wide, k+1)
		w.store(wide, k+1)
		build.ADCQ(operand.U8(0), w[k+1])
		build.Store(w[k+1], build.ReturnIndex(0))
	})
}

// addRow adds RDX times the n limbs at x to those from start, and returns the carry and
// where they end. It overwrites the registers of x and n.
func addRow(start, x operand.Mem, n reg.Register) (carry reg.Register, z operand.Mem) {
	zero := build.GP64()
	carry, z = build.GP64(), operand.Mem{Base: build.GP64()}
	build.MOVQ(start.Base, z.Base)
	build.XORQ(carry, carry)
	for _, step := range []int{16, 8, 4, 2, 1} {
		asmgen.Loop(n, step, func() {
			build.XORQ(zero, zero)
			previous := carry
			for i := range step {
				lo, hi := build.GP64(), build.GP64()
				build.MULXQ(x.Offset(8*i), lo, hi)
				build.ADCXQ(previous, lo)
				build.ADOXQ(z.Offset(8*i), lo)
				build.MOVQ(lo, z.Offset(8*i))
				previous = hi
			}
			build.ADCXQ(zero, previous)
			build.ADOXQ(zero, previous)
			build.MOVQ(previous, carry)
			asmgen.Advance(8*step, x, z)
		})
	}
	return carry, z
}

func addMul() {
	asmgen.Function("addMulADX", "func(z, x []uint64, y uint64) uint64")
	build.Load(build.Param("y"), reg.RDX)
	carry, _ := addRow(asmgen.Slice("z"), asmgen.Slice("x"), asmgen.Length("x"))
	build.Store(carry, build.ReturnIndex(0))
	build.RET()
}

func product() {
	asmgen.Function("productADX", "func(z, x, y []uint64)")
	z, y, rows := asmgen.Slice("z"), asmgen.Slice("y"), asmgen.Length("y")
	build.Label("row")
	build.MOVQ(y, reg.RDX)
	build.MOVQ(addRow(z, asmgen.Slice("x"), asmgen.Length("x")))
	asmgen.Advance(8, z, y)
	build.DECQ(rows)
	build.JNZ(operand.LabelRef("row"))
	build.RET()
}

// square sets zero limbs to x², for two or more limbs: the products of unlike limbs once, doubled, and then the squares.
func square() {
	asmgen.Function("squareADX", "func(z, x []uint64)")
	z, x, left := asmgen.Slice("z"), asmgen.Slice("x"), asmgen.Length("x")
	asmgen.Advance(8, z)
	build.DECQ(left)
	build.Label("row")
	build.MOVQ(x, reg.RDX)
	asmgen.Advance(8, x)
	above, n := operand.Mem{Base: build.GP64()}, build.GP64()
	build.MOVQ(x.Base, above.Base)
	build.MOVQ(left, n)
	build.MOVQ(addRow(z, above, n))
	asmgen.Advance(16, z)
	build.DECQ(left)
	build.JNZ(operand.LabelRef("row"))

	z, x = asmgen.Slice("z"), asmgen.Slice("x")
	left, topBit, shiftedOut := asmgen.Length("x"), build.GP64(), build.GP64()
	build.MOVQ(operand.U32(63), topBit)
	build.XORQ(shiftedOut, shiftedOut)
	// Only the additions may touch the carry flag.
	build.Label("limb")
	halves := [2]reg.Register{build.GP64(), build.GP64()}
	build.MOVQ(x, reg.RDX)
	build.MULXQ(reg.RDX, halves[0], halves[1])
	for i, half := range halves {
		limb, doubled := build.GP64(), build.GP64()
		build.MOVQ(z.Offset(8*i), limb)
		build.LEAQ(operand.Mem{Base: shiftedOut}.Idx(limb, 2), doubled)
		build.SHRXQ(topBit, limb, shiftedOut)
		build.ADCQ(doubled, half)
		build.MOVQ(half, z.Offset(8*i))
	}
	build.LEAQ(z.Offset(16), z.Base)
	build.LEAQ(x.Offset(8), x.Base)
	build.DECQ(left)
	build.JNZ(operand.LabelRef("limb"))
	build.RET()
}

func cancel() {
	asmgen.Function("cancelADX", "func(z *uint64, x []uint64, inverse uint64, rows int) uint64")
	z, rows, pending := asmgen.Pointer("z"), asmgen.Scalar("rows"), build.GP64()
	build.XORQ(pending, pending)
	build.Label("row")
	build.MOVQ(z, reg.RDX)
	build.IMULQ(asmgen.Argument("inverse"), reg.RDX)
	carry, end := addRow(z, asmgen.Slice("x"), asmgen.Length("x"))
	build.NEGQ(pending)
	build.ADCQ(carry, end)
	build.MOVQ(operand.U32(0), pending)
	build.ADCQ(operand.U8(0), pending)
	asmgen.Advance(8, z)
	build.DECQ(rows)
	build.JNZ(operand.LabelRef("row"))
	build.Store(pending, build.ReturnIndex(0))
	build.RET()
}
