// Package asmgen holds what the generators of assembly kernels share. No
// program but a generator imports it.
package asmgen

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Function starts a kernel, which keeps none of its pointers.
func Function(name, signature string) {
	build.TEXT(name, build.NOSPLIT, signature)
	build.Pragma("noescape")
}

// Finish ends a kernel that used 256-bit registers.
func Finish() {
	build.VZEROUPPER()
	build.RET()
}

// Slice returns the start of a slice parameter.
func Slice(name string) operand.Mem {
	return operand.Mem{Base: build.Load(build.Param(name).Base(), build.GP64())}
}

// Length returns the length of a slice parameter.
func Length(name string) reg.Register { return build.Load(build.Param(name).Len(), build.GP64()) }

// Pointer returns what a pointer parameter points to.
func Pointer(name string) operand.Mem { return operand.Mem{Base: Scalar(name)} }

// Scalar returns a 64-bit parameter.
func Scalar(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }

// Loop repeats body while count is at least step, taking step from it each
// time. The loops of one kernel have different steps.
func Loop(count reg.Register, step int, body func()) { NamedLoop(fmt.Sprint(step), count, step, body) }

// NamedLoop is Loop for a kernel whose loops have different names instead.
func NamedLoop(name string, count reg.Register, step int, body func()) {
	top, done := "by"+name, "after"+name
	build.CMPQ(count, operand.U32(step))
	build.JB(operand.LabelRef(done))
	build.Label(top)
	body()
	build.SUBQ(operand.U32(step), count)
	build.CMPQ(count, operand.U32(step))
	build.JAE(operand.LabelRef(top))
	build.Label(done)
}

// Advance moves the pointers on.
func Advance(bytes int, pointers ...operand.Mem) {
	for _, p := range pointers {
		build.ADDQ(operand.U32(bytes), p.Base)
	}
}

// Butterflies is the body of a layer of a fast transform, with parameters v,
// half and twiddles. For each 8-byte twiddle it calls prepare, and then pair on
// step bytes at a time from the two halves of the next block of v.
func Butterflies(symbolBytes, step int, prepare func(twiddle operand.Mem), pair func(low, high operand.Mem)) {
	v, half, twiddles, blocks, left := Slice("v"), Scalar("half"), Slice("twiddles"), Length("twiddles"), build.GP64()
	build.IMUL3Q(operand.U8(symbolBytes), half, half)
	Loop(blocks, 1, func() {
		prepare(twiddles)
		build.MOVQ(half, left)
		build.Label("pair")
		pair(v, v.Idx(half, 1))
		Advance(step, v)
		build.SUBQ(operand.U8(step), left)
		build.JA(operand.LabelRef("pair"))
		build.ADDQ(half, v.Base)
		Advance(8, twiddles)
	})
	Finish()
}

// Switch ends a kernel with a version of body for each value of n from 1 to most.
func Switch(n operand.Op, most int, body func(n int)) {
	for i := 1; i <= most; i++ {
		next := fmt.Sprint("above", i)
		if i < most {
			build.CMPQ(n, operand.U8(i))
			build.JA(operand.LabelRef(next))
		}
		body(i)
		build.RET()
		if i < most {
			build.Label(next)
		}
	}
}

// Argument returns a parameter where it lies, to spare a register.
func Argument(name string) operand.Mem {
	basic, err := build.Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return basic.Addr
}
