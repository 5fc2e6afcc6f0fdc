package crc

import (
	"context"
	"fmt"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Generator returns the generator polynomial, with its top term.
func (c *CRC) Generator() poly.Poly { return generator(c.params) }

func generator(p Params) poly.Poly { return fromBits(new(big.Int).SetBit(p.Poly, p.Width, 1)) }

// Bits returns the bits of data in the order that they enter the register.
func (c *CRC) Bits(data []byte) field.Vec {
	bits := field.Binary().NewVec(8 * len(data))
	for i := range bits.Len() {
		shift := 7 - i%8
		if c.params.ReflectIn {
			shift = i % 8
		}
		bits.Set(i, field.Label(uint64(data[i/8]>>shift&1)))
	}
	return bits
}

// Divide returns the CRC of a binary word of any length by long division, which it records. The symbols
// enter the register in the order written, so ReflectIn, which orders the bits of a byte, plays no part.
func (c *CRC) Divide(ctx context.Context, bits field.Vec, rec *report.Recorder) (*big.Int, error) {
	if rec == nil && c.narrow != nil && bits.Field() != nil && bits.Field().IsBinary() {
		return new(big.Int).SetUint64(c.finish(c.narrow.FeedBits(c.start, bits.Words(), bits.Len()))), ctx.Err()
	}
	return c.divide(ctx, bits, rec)
}

func (c *CRC) divide(ctx context.Context, bits field.Vec, rec *report.Recorder) (*big.Int, error) {
	p := c.params
	message := poly.New(bits.Reversed())
	dividend := message.Shift(p.Width).Add(fromBits(p.Init).Shift(bits.Len()))
	rec.Heading("A CRC is a remainder")
	rec.Note("The bits enter in the order {}, and the first is the highest power of $m(x)$.", bits)
	if p.Init.Sign() == 0 {
		rec.Note("Divide $x^{} m(x)$ by the generator.", p.Width)
	} else {
		rec.Note("The register starts as {}, which adds that times $x^{}$ to $x^{} m(x)$. Divide the sum by the generator.", fmt.Sprintf("%#x", p.Init), bits.Len(), p.Width)
	}
	_, remainder, err := poly.Divide(ctx, dividend, c.Generator(), rec)
	if err != nil {
		return nil, err
	}
	sum := remainder.Label()
	rec.Note("Highest power first, the remainder is {}, or {}.", remainder.Word(p.Width).Reversed(), fmt.Sprintf("%#x", sum))
	if p.ReflectOut {
		sum = Reflect(sum, p.Width)
		rec.Note("Reflected, it is {}.", fmt.Sprintf("%#x", sum))
	}
	if p.XorOut.Sign() != 0 {
		sum = new(big.Int).Xor(sum, p.XorOut)
		rec.Note("Adding {} bit by bit gives {}.", fmt.Sprintf("%#x", p.XorOut), fmt.Sprintf("%#x", sum))
	}
	return sum, nil
}

func fromBits(n *big.Int) poly.Poly {
	coeffs := field.Binary().NewVec(n.BitLen())
	copy(coeffs.Words(), toWords(n, n.BitLen()))
	return poly.New(coeffs)
}
