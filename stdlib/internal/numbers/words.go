package numbers

import (
	"math"
	"math/big"
	"math/bits"

	"gfrepl/eval"
)

// Magnitude returns |v| and the sign of v as ±1, if v is an integer with |v| < 2^64.
func Magnitude(v eval.Value) (n uint64, sign int, ok bool) {
	switch v := v.(type) {
	case int:
		if v < 0 {
			return -uint64(v), -1, true
		}
		return uint64(v), 1, true
	case *big.Int:
		if v.BitLen() <= 64 {
			var size big.Int
			return size.SetBits(v.Bits()).Uint64(), v.Sign() | 1, true
		}
	}
	return 0, 0, false
}

// Word returns v if it is an integer with least <= v < 2^64.
func Word(v eval.Value, least uint64) (uint64, bool) {
	n, sign, ok := Magnitude(v)
	return n, ok && sign > 0 && n >= least
}

// FromWord returns n as a value.
func FromWord(n uint64) eval.Value {
	if n <= math.MaxInt {
		return int(n)
	}
	return fromDouble(0, n)
}

// BoxWord is [FromWord] for a result that a loop may ask for at every turn.
func BoxWord(e *eval.Env, n uint64) eval.Value {
	if n <= math.MaxInt {
		return e.Int(int(n))
	}
	return FromWord(n)
}

// MulAdd returns a·b + c as a value.
func MulAdd(a, b, c uint64) eval.Value {
	hi, lo := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, c, 0)
	if hi += carry; hi == 0 {
		return FromWord(lo)
	}
	return fromDouble(hi, lo)
}

// fromDouble returns hi·2^64 + lo, with its digits in the same allocation.
func fromDouble(hi, lo uint64) *big.Int {
	const half = 64 / bits.UintSize
	both := new(struct {
		n      big.Int
		digits [2 * half]big.Word
	})
	for i := range half {
		both.digits[i], both.digits[half+i] = big.Word(lo>>(32*i)), big.Word(hi>>(32*i))
	}
	return both.n.SetBits(both.digits[:])
}
