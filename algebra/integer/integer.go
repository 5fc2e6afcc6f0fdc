// Package integer is the number theory that finite fields rest on: primes,
// factoring, orders and cyclotomic cosets. No function changes its arguments.
package integer

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"runtime"

	"gfrepl/algebra/integer/internal/residue"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

func one() *big.Int { return big.NewInt(1) }

func fromWord(n uint64) *big.Int { return new(big.Int).SetUint64(n) }

func isOne(n *big.Int) bool { return n.IsInt64() && n.Int64() == 1 }

// Pow returns base^exponent, for exponent >= 0. The caller bounds the size.
func Pow(base *big.Int, exponent int) *big.Int {
	return new(big.Int).Exp(base, big.NewInt(int64(exponent)), nil)
}

// Log2 returns the binary logarithm of n > 0, whatever its size.
func Log2(n *big.Int) float64 {
	if n.IsUint64() {
		return math.Log2(float64(n.Uint64()))
	}
	excess := max(n.BitLen()-64, 0)
	var top, leading big.Int
	var room [4]big.Word
	top.SetBits(n.Bits()[excess/bits.UintSize:])
	return math.Log2(float64(leading.SetBits(room[:0]).Rsh(&top, uint(excess%bits.UintSize)).Uint64())) + float64(excess)
}

// uninterruptedWork bounds exponent bits times modulus words squared for one
// call of big.Int.Exp, which cannot be stopped: about 50 ms.
const uninterruptedWork = 1 << 26

// montgomeryBits is the size above which a product by Karatsuba's method and a division beat Montgomery's product.
const montgomeryBits = 1 << 14

// suitsMontgomery reports whether package montgomery beats math/big, which has kernels for more processors.
func suitsMontgomery(m *big.Int) bool {
	return runtime.GOARCH == "amd64" && m.Bit(0) == 1 && !isOne(m) && m.BitLen() <= montgomeryBits
}

// PowMod returns base^exponent mod m, for m > 0. A negative exponent needs a
// base that is invertible mod m.
func PowMod(ctx context.Context, base, exponent, m *big.Int, rec *report.Recorder) (*big.Int, error) {
	base = new(big.Int).Mod(base, m)
	if exponent.Sign() < 0 {
		inverse, err := InvMod(ctx, base, m, rec)
		if err != nil || rec == nil && exponent.BitLen() == 1 {
			return inverse, err
		}
		base, exponent = inverse, new(big.Int).Neg(exponent)
	}
	switch words := float64(m.BitLen()/64 + 1); {
	case rec != nil:
	case m.IsUint64() && exponent.IsUint64():
		return base.SetUint64(machine.PowMod(base.Uint64(), exponent.Uint64(), m.Uint64())), nil
	case suitsMontgomery(m) && exponent.BitLen() > 8:
		r := residue.NewRing(m)
		power, err := r.Pow(ctx, r.Of(base), exponent, "modular power")
		if err != nil {
			return nil, err
		}
		return r.Least(power), nil
	case m.Bit(0) == 0 && exponent.BitLen() > 32 && suitsMontgomery(oddPart(m)):
		return powModEven(ctx, base, exponent, m)
	case float64(exponent.BitLen())*words*words <= uninterruptedWork:
		return base.Exp(base, exponent, m), nil
	}
	if rec != nil {
		if err := limit.Check("the number of steps", exponent.BitLen(), limit.Steps); err != nil {
			return nil, err
		}
		rec.Heading("${}^({})$ mod {} by squaring and multiplying", base, exponent, m)
		rec.Note("For each binary digit of the exponent, square; where it is 1, also multiply by {}.", base)
	}
	progress := report.Progress{Task: "modular power", Total: float64(exponent.BitLen())}
	for _, word := range exponent.Bits() {
		progress.Total += float64(bits.OnesCount(uint(word)))
	}
	mul := func(a, b *big.Int) (*big.Int, error) {
		progress.Done++
		product := new(big.Int).Mul(a, b)
		return product.Mod(product, m), report.Tell(ctx, progress)
	}
	return powers.Ladder[*big.Int]{One: new(big.Int).Mod(one(), m), Mul: mul, Show: func(n *big.Int) any { return n }}.Climb(base, exponent, rec)
}

func oddPart(n *big.Int) *big.Int { return new(big.Int).Rsh(n, n.TrailingZeroBits()) }

// powModEven joins the powers modulo the odd part of m and modulo its power of 2, for an exponent above 2^32.
func powModEven(ctx context.Context, base, exponent, m *big.Int) (*big.Int, error) {
	odd, even, low := oddPart(m), new(big.Int).Lsh(one(), m.TrailingZeroBits()), new(big.Int)
	high, err := PowMod(ctx, base, exponent, odd, nil)
	if err == nil && base.Bit(0) == 1 { // its order divides even
		low, err = PowMod(ctx, base, new(big.Int).Mod(exponent, even), even, nil)
	}
	if err != nil {
		return nil, err
	}
	power, _, _ := CRT(high, odd, low, even)
	return power, nil
}
