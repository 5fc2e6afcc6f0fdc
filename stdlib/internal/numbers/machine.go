package numbers

import (
	"math"
	"math/big"

	"gfrepl/eval"
)

// Making a big.Int costs more than most number theory below 2^64, so the built-ins try package machine first.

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

// Residue returns v mod n, if v is an integer with |v| < 2^64.
func Residue(v eval.Value, n uint64) (uint64, bool) {
	a, sign, ok := Magnitude(v)
	if a %= n; sign < 0 && a > 0 {
		return n - a, ok
	}
	return a, ok
}

// FromWord returns n as a value.
func FromWord(n uint64) eval.Value {
	if n <= math.MaxInt {
		return int(n)
	}
	return new(big.Int).SetUint64(n)
}
