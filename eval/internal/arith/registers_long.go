package arith

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/lang"
)

// A long is an integer in a register. As a figure it is no machine integer.
type long struct{ big.Int }

// Registers take no step that would need a poll after it.
const (
	mostWords     = 1 << 10
	mostProducts  = 1 << 12 // of two words
	mostPowerBits = 1 << 10
)

const fewWords = 16

// integer returns a figure of the integer class. The result must not be changed.
func (r *Registers) integer(x Figure) *big.Int {
	switch n := x.Ref.(type) {
	case *long:
		return &n.Int
	case *big.Int:
		return n
	}
	return r.longs.next().SetInt64(int64(x.N))
}

// Uint64 returns x if it is a long integer that has 64 bits and no sign.
func (x Figure) Uint64() (uint64, bool) {
	n, ok := x.Ref.(*big.Int)
	if z, isLong := x.Ref.(*long); isLong {
		n, ok = &z.Int, true
	}
	if !ok || !n.IsUint64() {
		return 0, false
	}
	return n.Uint64(), true
}

// Word returns n as a figure.
func (r *Registers) Word(n uint64) Figure {
	if n <= math.MaxInt {
		return Figure{N: int(n)}
	}
	r.inUse = true
	z := r.longs.next()
	z.SetUint64(n)
	return Figure{Ref: z}
}

func (r *Registers) operateLongs(op lang.Op, x, y Figure) (Figure, bool) {
	if op == lang.Power {
		return r.raiseLong(r.integer(x), y)
	}
	a, b, z := r.integer(x), r.integer(y), r.longs.next()
	switch m, n := len(a.Bits()), len(b.Bits()); {
	case max(m, n) > mostWords:
		return Figure{}, false
	case op == lang.Add:
		z.Add(a, b)
	case op == lang.Subtract:
		z.Sub(a, b)
	case m*n > mostProducts:
		return Figure{}, false
	case op == lang.Multiply:
		z.Mul(a, b)
	case n == 0:
		return Figure{}, false
	case a.Sign() >= 0 && IsPowerOfTwo(b):
		z.splitAt(op, a, uint(b.BitLen()-1))
	case a.Sign() >= 0 && y.N > 0 && m <= fewWords:
		if rest := z.divideByWord(a, uint(y.N)); op == lang.Mod {
			return Figure{N: int(rest)}, true
		}
	case op == lang.Mod:
		floorDivide(&r.longs.next().Int, &z.Int, a, b)
	default:
		floorDivide(&z.Int, &r.longs.next().Int, a, b)
	}
	return z.figure(), true
}

// IsPowerOfTwo reports whether n is one of 1, 2, 4, ...
func IsPowerOfTwo(n *big.Int) bool {
	for i, word := range n.Bits() {
		if word != 0 {
			return word&(word-1) == 0 && i == len(n.Bits())-1 && n.Sign() > 0
		}
	}
	return false
}

// divideByWord sets z to a div d, and returns a mod d, for a >= 0. For a few words that is quicker than math/big, which first inverts d.
func (z *long) divideByWord(a *big.Int, d uint) (rest uint) {
	words := append(z.Bits()[:0], a.Bits()...)
	for i, word := range slices.Backward(words) {
		var quotient uint
		quotient, rest = bits.Div(rest, uint(word), d)
		words[i] = big.Word(quotient)
	}
	z.SetBits(words)
	return rest
}

// splitAt sets z to a mod 2^shift or a div 2^shift, for a >= 0.
func (z *long) splitAt(op lang.Op, a *big.Int, shift uint) {
	if op == lang.Quotient {
		z.Rsh(a, shift)
		return
	}
	top := int(shift / bits.UintSize)
	words := append(z.Bits()[:0], a.Bits()[:min(top+1, len(a.Bits()))]...)
	if top < len(words) {
		words[top] &= 1<<(shift%bits.UintSize) - 1
	}
	z.SetBits(words)
}

func (r *Registers) raiseLong(base *big.Int, exponent Figure) (Figure, bool) {
	n := exponent.N
	if exponent.Ref != nil || n < 0 || n > mostPowerBits || n*(base.BitLen()-1) > mostPowerBits {
		return Figure{}, false
	}
	z, other := r.longs.next(), r.longs.next()
	if z.SetInt64(1); IsPowerOfTwo(base) {
		z.Lsh(&z.Int, uint(n*(base.BitLen()-1)))
		return z.figure(), true
	}
	for bit := bits.Len(uint(n)) - 1; bit >= 0; bit-- {
		if other.Mul(&z.Int, &z.Int); n>>bit&1 == 1 {
			z.Mul(&other.Int, base)
		} else {
			z, other = other, z
		}
	}
	return z.figure(), true
}

func (z *long) figure() Figure {
	if z.IsInt64() && int64(int(z.Int64())) == z.Int64() {
		return Figure{N: int(z.Int64())}
	}
	return Figure{Ref: z}
}

// keep returns z as a value, and its bytes. A short one lies in one allocation with its digits.
func (z *long) keep() (Value, int) {
	const intBytes, wordBytes = 32, bits.UintSize / 8
	var kept *big.Int
	digits := z.Bits()
	switch n := len(digits); {
	case n <= 2:
		both := new(withDigits[[2]big.Word])
		kept, digits = &both.Int, append(both.digits[:0], digits...)
	case n <= 4:
		both := new(withDigits[[4]big.Word])
		kept, digits = &both.Int, append(both.digits[:0], digits...)
	case n <= 8:
		both := new(withDigits[[8]big.Word])
		kept, digits = &both.Int, append(both.digits[:0], digits...)
	default:
		kept, digits = new(big.Int), slices.Clone(digits)
	}
	if kept.SetBits(slices.Clip(digits)); z.Sign() < 0 { // spare digits could pass for a note
		kept.Neg(kept)
	}
	return kept, intBytes + cap(digits)*wordBytes
}

type withDigits[Array any] struct {
	big.Int
	digits Array
}
