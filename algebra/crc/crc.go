// Package crc computes cyclic redundancy checks of any width, from the six
// parameters of the usual catalogue or from a catalogue name.
package crc

import (
	"cmp"
	"fmt"
	"math/big"

	"gfrepl/algebra/report"
)

// maxWidth bounds the degree of a generator; the widest catalogued CRC has 82 bits.
const maxWidth = 4096

// Params defines a CRC in the catalogue's terms. A nil Init or XorOut is zero.
type Params struct {
	Name       string   // the catalogue's name, if it has one
	Width      int      // the degree of the generator
	Poly       *big.Int // the generator without its top bit; bit i is the coefficient of x^i
	Init       *big.Int // the register before the first bit, never reflected
	ReflectIn  bool     // each byte enters lowest bit first
	ReflectOut bool     // the register is reversed at the end
	XorOut     *big.Int // added last of all
}

// Equal reports whether q has the same parameters, whatever its name.
func (p Params) Equal(q Params) bool {
	same := func(a, b *big.Int) bool { return cmp.Or(a, new(big.Int)).Cmp(cmp.Or(b, new(big.Int))) == 0 }
	return p.Width == q.Width && p.ReflectIn == q.ReflectIn && p.ReflectOut == q.ReflectOut &&
		same(p.Poly, q.Poly) && same(p.Init, q.Init) && same(p.XorOut, q.XorOut)
}

// Call returns the gfrepl expression for the CRC.
func (p Params) Call() string {
	if p.Name != "" {
		return fmt.Sprintf("crc(%q)", p.Name)
	}
	generator := fmt.Sprintf("width=%d, poly=%#x", p.Width, p.Poly)
	if p.Poly.Bit(0) == 0 { // as a number, it would look like a mistake
		generator = fmt.Sprintf("poly=(poly(%#x) over GF(2))", new(big.Int).SetBit(p.Poly, p.Width, 1))
	}
	return fmt.Sprintf("crc(%s, init=%#x, refin=%t, refout=%t, xorout=%#x)", generator, cmp.Or(p.Init, new(big.Int)), p.ReflectIn, p.ReflectOut, cmp.Or(p.XorOut, new(big.Int)))
}

// CRC is a check that is ready to run. It is safe for concurrent use.
type CRC struct {
	params Params
	tables *tables
}

// New checks the parameters and builds the CRC's tables.
func New(p Params) (*CRC, error) {
	if p.Width < 1 || p.Width > maxWidth {
		return nil, errWidth(p.Width)
	}
	if p.Poly == nil {
		return nil, report.Errorf("a CRC needs a generator polynomial")
	}
	for _, part := range []struct {
		name  string
		value **big.Int
	}{{"poly", &p.Poly}, {"init", &p.Init}, {"xorout", &p.XorOut}} {
		own := new(big.Int)
		if *part.value != nil {
			own.Set(*part.value)
		}
		if own.Sign() < 0 || own.BitLen() > p.Width {
			return nil, report.Errorf("%s does not fit a CRC of width %d: it must be from 0 to 2^%d - 1", part.name, p.Width, p.Width)
		}
		*part.value = own
	}
	return &CRC{params: p, tables: newTables(Reflect(p.Poly, p.Width), p.Width)}, nil
}

func errWidth(width int) error {
	return report.Errorf("the width of a CRC is from 1 to %d bits, not %d", maxWidth, width)
}

// Params returns the parameters, whose numbers must not be changed.
func (c *CRC) Params() Params { return c.params }

// Sum returns the CRC of data.
func (c *CRC) Sum(data []byte) *big.Int {
	register := c.start()
	c.tables.feedBytes(register, data, !c.params.ReflectIn)
	return c.finish(register)
}

func (c *CRC) start() []uint64 {
	return toWords(Reflect(c.params.Init, c.params.Width), c.tables.words)
}

func (c *CRC) finish(register []uint64) *big.Int {
	sum := fromWords(register)
	if !c.params.ReflectOut {
		sum = Reflect(sum, c.params.Width)
	}
	return sum.Xor(sum, c.params.XorOut)
}

// Reflect reverses the lowest width bits of n.
func Reflect(n *big.Int, width int) *big.Int {
	reversed := new(big.Int)
	for i := range width {
		reversed.SetBit(reversed, width-1-i, n.Bit(i))
	}
	return reversed
}
