// Package crc computes cyclic redundancy checks of any width, from the six
// parameters of the usual catalogue or from a catalogue name.
package crc

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"

	"gfrepl/algebra/crc/internal/register"
	"gfrepl/algebra/internal/montgomery"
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
	narrow *register.Narrow // one of these two is nil
	wide   *register.Wide
	// The lowest words of the first state and of XorOut.
	start, xorOut uint64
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
	c := &CRC{params: p, xorOut: toWords(p.XorOut, p.Width)[0]}
	c.start = c.firstState()[0]
	if generator := toWords(Reflect(p.Poly, p.Width), p.Width); len(generator) == 1 {
		c.narrow = register.NewNarrow(generator[0], !p.ReflectIn)
	} else {
		c.wide = register.NewWide(generator, !p.ReflectIn)
	}
	return c, nil
}

func (c *CRC) firstState() []uint64 {
	state := toWords(Reflect(c.params.Init, c.params.Width), c.params.Width)
	c.reorder(state)
	return state
}

// reorder takes a reflected register to a state, and back.
func (c *CRC) reorder(words []uint64) {
	for i, word := range words {
		words[i] = register.Reorder(word, !c.params.ReflectIn)
	}
}

// toWords returns an n of up to width bits.
func toWords(n *big.Int, width int) []uint64 {
	return montgomery.Store(make([]uint64, (width+63)/64), n)
}

func errWidth(width int) error {
	return report.Errorf("the width of a CRC is from 1 to %d bits, not %d", maxWidth, width)
}

// Params returns the parameters, whose numbers must not be changed.
func (c *CRC) Params() Params { return c.params }

// Sum returns the CRC of data.
func (c *CRC) Sum(data []byte) *big.Int {
	if c.narrow != nil {
		return new(big.Int).SetUint64(c.Sum64(data))
	}
	state := c.firstState()
	c.wide.Feed(state, data)
	c.reorder(state)
	sum := montgomery.Load(new(big.Int), state)
	if !c.params.ReflectOut {
		sum = Reflect(sum, c.params.Width)
	}
	return sum.Xor(sum, c.params.XorOut)
}

// Sum64 is Sum for a CRC of up to 64 bits, and the lowest 64 bits of a wider one.
func (c *CRC) Sum64(data []byte) uint64 {
	if c.narrow == nil {
		return toWords(c.Sum(data), c.params.Width)[0]
	}
	return c.finish(c.narrow.Feed(c.start, data))
}

// finish returns the CRC for the last state of a narrow register.
func (c *CRC) finish(state uint64) uint64 {
	sum := register.Reorder(state, !c.params.ReflectIn)
	if !c.params.ReflectOut {
		sum = bits.Reverse64(sum) >> (64 - c.params.Width)
	}
	return sum ^ c.xorOut
}

// Reflect reverses the lowest width bits of n.
func Reflect(n *big.Int, width int) *big.Int {
	if n.IsUint64() && 0 <= width && width <= 64 {
		return new(big.Int).SetUint64(bits.Reverse64(n.Uint64()) >> (64 - width))
	}
	reversed := new(big.Int)
	for i := range width {
		reversed.SetBit(reversed, width-1-i, n.Bit(i))
	}
	return reversed
}
