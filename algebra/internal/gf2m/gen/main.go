// Command gen writes the carry-less kernels of package gf2m.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

const (
	kernelWords = 9
	// registerWords is the longest residue whose product is not put on the stack.
	registerWords = 3
)

func main() {
	build.ConstraintExpr("!purego")
	mulAdd("mulAddShort", 64, kernelWords, true)
	mulAdd("mulAddDense", 64, kernelWords, false)
	mulAdd("mulAddHalves", 32, 1, false)
	mulWord()
	dot("dotWords", 64)
	dot("dotHalves", 32)
	build.Generate()
}

// A word lies in memory, or in the low half of a register whose high half means nothing.
type word = operand.Op

func move(bits int) func(from, to operand.Op) {
	if bits == 32 {
		return build.VMOVD
	}
	return build.VMOVQ
}

func loadSized(w word, bits int) word {
	if !operand.IsMem(w) {
		return w
	}
	v := build.XMM()
	move(bits)(w, v)
	return v
}

func load(w word) word { return loadSized(w, 64) }

func wordsAt(from operand.Mem, n int) (words []word) {
	for i := range n {
		words = append(words, from.Offset(8*i))
	}
	return words
}

// xor takes nil for zero.
func xor(a, b word) word {
	if a == nil {
		return b
	}
	if b == nil {
		return a
	}
	sum := build.XMM()
	build.VPXOR(load(a), load(b), sum)
	return sum
}

func and(a, b word) word {
	both := build.XMM()
	build.VPAND(load(a), load(b), both)
	return both
}

func clmul(a, b word) reg.VecVirtual {
	product := build.XMM()
	build.VPCLMULQDQ(operand.U8(0), load(a), load(b), product)
	return product
}

// multiply visits the words of x·y from lo to hi-1, in order.
func multiply(x, y []word, lo, hi int, visit func(k int, w word)) {
	var carried word
	for k := max(lo-1, 0); k < hi; k++ {
		var column word
		for i := max(k-len(y)+1, 0); i <= min(k, len(x)-1); i++ {
			column = xor(column, clmul(x[i], y[k-i]))
		}
		if k >= lo {
			visit(k, xor(column, carried))
		}
		if carried = nil; column != nil && k+1 < hi {
			carried = build.XMM()
			build.VPSRLDQ(operand.U8(8), column, carried)
		}
	}
}

// A modulus is the constants of package gf2m.
type modulus struct {
	spare, used, mask word
	tail, factor      []word
	short             bool
}

func loadModulus(n int, short bool) modulus {
	constants := wordsAt(asmgen.Pointer("constants"), 3+2*n)
	for i := range constants {
		if n == 1 || i < 2 {
			constants[i] = load(constants[i])
		}
	}
	return modulus{constants[0], constants[1], constants[2], constants[3:][:n], constants[3+n:], short}
}

// aligned returns the word of c div x^m that lies across these two of c.
func (m modulus) aligned(upper, lower word) word {
	high, low := build.XMM(), build.XMM()
	build.VPSLLQ(m.spare, load(upper), high)
	build.VPSRLQ(m.used, load(lower), low)
	return xor(high, low)
}

// product visits the words of x·y mod f, once it has read all of x and y.
func (m modulus) product(x, y []word, stack operand.Mem, visit func(k int, w word)) {
	n := len(x)
	wide, quotient := make([]word, 2*n), make([]word, n)
	multiply(x, y, 0, 2*n, func(k int, w word) {
		if wide[k] = w; n > registerWords {
			wide[k] = stack.Offset(8 * k)
			build.VMOVQ(w, wide[k])
		}
	})
	for i := range quotient {
		quotient[i] = m.aligned(wide[n+i], wide[n+i-1])
	}
	tail := m.tail
	if m.short {
		// With a short tail the factor is the tail, and only the top two words reach x^m.
		tail = tail[:1]
		var top [2]word
		from := max(n-2, 0)
		multiply(quotient[from:], tail, n-1-from, n+1-from, func(k int, w word) { top[k+from-n+1] = w })
		quotient[0] = xor(quotient[0], m.aligned(top[1], top[0]))
	} else {
		multiply(quotient, m.factor, n, 2*n, func(k int, w word) { quotient[k-n] = xor(quotient[k-n], w) })
	}
	multiply(quotient, tail, 0, n, func(k int, w word) {
		if w = xor(w, wide[k]); k == n-1 {
			w = and(w, m.mask)
		}
		visit(k, w)
	})
}

func mulAdd(name string, bits, most int, short bool) {
	asmgen.Function(name, fmt.Sprintf("func(z, x, y *uint%d, constants *uint64, n, length, yStep int, keep uint64)", bits))
	var stack operand.Mem
	if most > registerWords {
		stack = build.AllocLocal(16 * most)
	}
	z, x, y, length := asmgen.Pointer("z"), asmgen.Pointer("x"), asmgen.Pointer("y"), asmgen.Scalar("length")
	asmgen.Switch(asmgen.Argument("n"), most, func(n int) {
		m, keep, again := loadModulus(n, short), load(asmgen.Argument("keep")), fmt.Sprint("residue", n)
		build.Label(again)
		left, right := wordsAt(x, n), wordsAt(y, n)
		for i := range n {
			if left[i] = loadSized(left[i], bits); n <= registerWords {
				right[i] = loadSized(right[i], bits)
			}
		}
		m.product(left, right, stack, func(k int, w word) {
			move(bits)(xor(w, and(loadSized(z.Offset(8*k), bits), keep)), z.Offset(8*k))
		})
		asmgen.Advance(n*bits/8, z, x)
		build.ADDQ(asmgen.Argument("yStep"), y.Base)
		build.SUBQ(operand.U8(n), length)
		build.JA(operand.LabelRef(again))
	})
}

func mulWord() {
	asmgen.Function("mulWordCLMUL", "func(x, y uint64, constants *uint64) uint64")
	product := build.GP64()
	loadModulus(1, false).product([]word{asmgen.Argument("x")}, []word{asmgen.Argument("y")}, operand.Mem{}, func(_ int, w word) {
		build.VMOVQ(w, product)
	})
	build.Store(product, build.ReturnIndex(0))
	build.RET()
}

// dot adds up count > 0 products of symbols that lie step bytes apart.
func dot(name string, bits int) {
	asmgen.Function(name, fmt.Sprintf("func(x, y *uint%d, count, step int) (hi, lo uint64)", bits))
	x, y, count, step, at, sum := asmgen.Pointer("x"), asmgen.Pointer("y"), asmgen.Scalar("count"), asmgen.Scalar("step"), build.GP64(), build.XMM()
	build.XORQ(at, at)
	build.VPXOR(sum, sum, sum)
	build.Label("term")
	build.VPXOR(clmul(loadSized(x.Idx(at, 1), bits), loadSized(y.Idx(at, 1), bits)), sum, sum)
	build.ADDQ(step, at)
	build.DECQ(count)
	build.JNZ(operand.LabelRef("term"))
	build.VPEXTRQ(operand.U8(1), sum, at)
	build.Store(at, build.ReturnIndex(0))
	build.VMOVQ(sum, at)
	build.Store(at, build.ReturnIndex(1))
	build.RET()
}
