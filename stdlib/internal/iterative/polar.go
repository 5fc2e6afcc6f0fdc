package iterative

import (
	"math/big"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/crc"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func polarBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "polar", Area: kit.AreaCodes, Explains: true,
		Params: param.List{
			param.Int("n"), param.Int("k").Optional(), param.Number("erase").Named(), param.Number("ebn0").Named(), param.Items("frozen").Named(),
			param.Of("crc", "polynomial, CRC, name or width").Named(),
		},
		Summary: "The polar code of length n with k message bits, and no bit reversal.",
		Help: `It is built for the erasure rate erase=0.5, or for a Gaussian channel at ebn0= decibels; or frozen= lists the positions of u that are 0. C.frozen and C.information give them back.

crc= adds check bits to the k, by a polynomial or by that of a CRC. A width of 6, 8, 11, 16, 24 or 32 picks a usual one.

decode has method="sc", and method="list" with size=8, which is the default if there is a CRC. The llr of "sc" is the ratio of each bit of u.`,
		Example: `GF(2)> C = polar(8, 4); C.frozen
[0, 1, 2, 4]
GF(2)> decode(C, [-2, 1.5, 0.5, 1, 2.5, -1.2, 0.8, -1.8]).message
'1011'`,
		Run: runPolar,
	}}
}

func runPolar(c *eval.Call) (eval.Value, error) {
	n, generator := c.Int("n"), generatorArg(c)
	if c.Has("frozen") {
		kit.RefuseArguments(c, "given frozen positions", "erase", "ebn0")
		C, err := code.Polar(n, kit.PositionsArg(c, "frozen"), generator)
		if err == nil && c.Has("k") && c.Int("k") != C.Dim() {
			c.Fail("k", report.Errorf("these frozen positions leave k = %d, not %d", C.Dim(), c.Int("k")))
		}
		return valueOf(C, err)
	}
	c.OneOf("k", "frozen")
	k := c.IntIn("k", 0, limit.Length)
	var frozen []int
	var err error
	switch unfrozen := k + max(generator.Degree(), 0); {
	case c.Has("ebn0"):
		kit.RefuseArguments(c, "a code that is built for ebn0=", "erase")
		frozen, err = code.FreezeForGaussian(n, unfrozen, channel.Sigma(c.Float("ebn0"), float64(max(k, 1))/float64(max(n, 1))), c.Rec())
	case c.Has("erase"):
		frozen, err = code.FreezeForErasures(n, unfrozen, c.Float("erase"), c.Rec())
	default:
		frozen, err = code.FreezeForErasures(n, unfrozen, 0.5, c.Rec())
	}
	if err != nil {
		return nil, err
	}
	return valueOf(code.Polar(n, frozen, generator))
}

// generatorArg returns the generator of the argument crc, or 1 if there is none.
func generatorArg(c *eval.Call) poly.Poly {
	if !c.Has("crc") {
		return polynomialOf(0, new(big.Int))
	}
	switch v := c.Value("crc").(type) {
	case string:
		p, err := crc.Lookup(v)
		c.Check("crc", err)
		return polynomialOf(p.Width, p.Poly)
	case int:
		// Those of 5G's polar codes, with CRC-8/SMBUS, CRC-16/XMODEM and CRC-32 beside them.
		low, ok := map[int]int64{0: 0, 6: 0x21, 8: 0x07, 11: 0x621, 16: 0x1021, 24: 0xb2b117, 32: 0x04c11db7}[v]
		if !ok {
			c.Fail("crc", report.Errorf("a number is the width of the CRC, and those known are 6, 8, 11, 16, 24 and 32").Hint("give the generator itself, such as crc=x^4 + x + 1"))
		}
		return polynomialOf(v, big.NewInt(low))
	case eval.Attributed:
		if generator, _ := v.Attr(c.Env, "generator"); kit.Is[poly.Poly](generator) {
			return generator.(poly.Poly)
		}
	}
	return c.PolyOver("crc", field.Binary())
}

// polynomialOf returns x^width plus the terms that the bits of low give.
func polynomialOf(width int, low *big.Int) poly.Poly {
	coeffs := field.Binary().NewVec(width + 1)
	for i := range width {
		coeffs.Set(i, field.Label(uint64(low.Bit(i))))
	}
	coeffs.Set(width, field.One())
	return poly.New(coeffs)
}
