// Package asmgen holds what the generators of the mechanisms' kernels share. No other program imports it.
package asmgen

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Begin starts a kernel, which keeps none of its pointers.
func Begin(name, signature string) {
	build.TEXT(name, build.NOSPLIT, signature)
	build.Pragma("noescape")
}

// End ends a kernel that used 256-bit registers.
func End() {
	build.VZEROUPPER()
	build.RET()
}

// Argument returns a 64-bit parameter.
func Argument(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }

// Base returns the start of a slice parameter.
func Base(name string) operand.Mem {
	return operand.Mem{Base: build.Load(build.Param(name).Base(), build.GP64())}
}

// Length returns the length of a slice parameter.
func Length(name string) reg.Register { return build.Load(build.Param(name).Len(), build.GP64()) }

// Zero returns a new vector of zeros.
func Zero() reg.VecVirtual {
	v := build.YMM()
	build.VPXOR(v, v, v)
	return v
}

// For runs body for i = 0, step, ... below end, which is positive.
func For(label string, end reg.Register, step int, body func(i reg.Register)) {
	i := build.GP64()
	build.XORL(i.As32(), i.As32())
	build.Label(label)
	body(i)
	build.ADDQ(operand.U8(step), i)
	build.CMPQ(i, end)
	build.JB(operand.LabelRef(label))
}

// Aligned returns room on the stack that starts at a multiple of 32 bytes.
func Aligned(bytes int) operand.Mem {
	start := build.GP64()
	build.LEAQ(build.AllocLocal(bytes+32).Offset(31), start)
	build.ANDQ(operand.I8(-32), start)
	return operand.Mem{Base: start}
}
