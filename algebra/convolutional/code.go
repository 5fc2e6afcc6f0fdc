// Package convolutional holds convolutional codes of rate 1/n over any field:
// encoding, Viterbi and majority-logic decoding, and distance properties.
//
// A message m(x) becomes the n streams m(x)g_1(x), ..., m(x)g_n(x), where x is a
// delay of one step. A codeword takes one symbol from each stream in turn.
package convolutional

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"sync"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Code is a feedforward encoder that starts in the zero state. It is safe for concurrent use.
type Code struct {
	field   *field.Field
	taps    []poly.Poly
	memory  int
	tail    bool
	trellis func() (*trellis, error)
}

// Options are the choices that go with the taps.
type Options struct {
	Tail bool // follow each message with enough zeros to empty the register
}

// New returns the code whose generator polynomials are taps.
func New(taps []poly.Poly, options Options) (*Code, error) {
	if len(taps) == 0 {
		return nil, report.Errorf("a convolutional code needs at least one generator polynomial")
	}
	if err := checkOutputs(len(taps)); err != nil {
		return nil, err
	}
	c := &Code{field: taps[0].Field(), taps: slices.Clone(taps), memory: -1, tail: options.Tail}
	for _, g := range taps {
		if !g.Field().Equal(c.field) {
			return nil, report.Errorf("the generator polynomials are over different fields, %v and %v", c.field, g.Field())
		}
		c.memory = max(c.memory, g.Degree())
	}
	if c.memory < 0 {
		return nil, report.Errorf("every generator polynomial is 0, so nothing would be sent")
	}
	c.trellis = sync.OnceValues(func() (*trellis, error) { return newTrellis(c) })
	return c, nil
}

func checkOutputs(n int) error {
	const most = 1 << 16
	return limit.Check("the number of generators", n, most)
}

// FromOctal returns the binary code whose taps are written as tables and MATLAB write them:
// as numbers of one common bit length, whose top bit is the tap on the newest input.
func FromOctal(taps []*big.Int, options Options) (*Code, error) {
	length := 0
	for _, tap := range taps {
		if tap.Sign() < 0 {
			return nil, report.Errorf("the taps of a convolutional code cannot be negative")
		}
		length = max(length, tap.BitLen())
	}
	if err := cmp.Or(checkOutputs(len(taps)), limit.CheckBytes("the generators", float64(len(taps)), float64(length))); err != nil {
		return nil, err
	}
	binary, polys := field.Binary(), make([]poly.Poly, len(taps))
	for j, tap := range taps {
		coeffs := binary.NewVec(length)
		for i := range length {
			coeffs.Set(i, field.Label(uint64(tap.Bit(length-1-i))))
		}
		polys[j] = poly.New(coeffs)
	}
	return New(polys, options)
}

// Field returns the field of the symbols.
func (c *Code) Field() *field.Field { return c.field }

// Taps returns the generator polynomials.
func (c *Code) Taps() []poly.Poly { return slices.Clone(c.taps) }

// Outputs returns n, the number of symbols sent for each message symbol.
func (c *Code) Outputs() int { return len(c.taps) }

// Memory returns the largest degree of a generator: the constraint length less one.
func (c *Code) Memory() int { return c.memory }

// HasTail reports whether the encoder empties its register after each message.
func (c *Code) HasTail() bool { return c.tail }

// Octal returns the taps as FromOctal takes them. It returns nil if that form cannot
// hold them: the code is not binary, or no tap is on the newest input.
func (c *Code) Octal() []*big.Int {
	if !c.field.IsBinary() || !slices.ContainsFunc(c.taps, func(g poly.Poly) bool { return g.Coeff(0).IsOne() }) {
		return nil
	}
	taps := make([]*big.Int, len(c.taps))
	for j, g := range c.taps {
		taps[j] = poly.New(g.Word(c.memory + 1).Reversed()).Label()
	}
	return taps
}

// tailLength is the number of zeros that follow a message.
func (c *Code) tailLength() int {
	if c.tail {
		return c.memory
	}
	return 0
}

// Length returns the length of the codeword of a message of k symbols.
func (c *Code) Length(k int) int { return (k + c.tailLength()) * len(c.taps) }

// Encode returns the codeword of a message of any length.
func (c *Code) Encode(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := c.checkField(message); err != nil {
		return field.Vec{}, err
	}
	n, steps := len(c.taps), message.Len()+c.tailLength()
	if err := limit.CheckBig("the length of the codeword", big.NewInt(int64(n)*int64(steps)), limit.Length); err != nil {
		return field.Vec{}, err
	}
	m := poly.New(message.Clone())
	if rec != nil {
		rec.Heading("Multiply the message by each generator")
		rec.Equation("m(x) = {}", m)
	}
	word := c.field.NewVec(n * steps)
	for j, g := range c.taps {
		product, err := poly.Product(ctx, m, g)
		if err != nil {
			return field.Vec{}, err
		}
		stream := product.Coeffs().Resize(steps)
		for i := range steps {
			word.Set(i*n+j, stream.At(i))
		}
		if rec != nil {
			rec.Equation("m(x)·({}) = {}", g, product)
			rec.Note("Stream {} is its first {} coefficients: {}.", j+1, steps, stream)
		}
	}
	if rec != nil {
		rec.Note("Taking a symbol from each stream in turn gives {}.", word)
	}
	return word, nil
}

func (c *Code) checkField(word field.Vec) error {
	if !word.Field().Equal(c.field) {
		return report.Errorf("the word is over %v, but the code is over %v", word.Field(), c.field)
	}
	return nil
}

// steps returns the number of n-symbol blocks in a received word of the given length.
func (c *Code) steps(length int) (int, error) {
	n := len(c.taps)
	if length%n != 0 {
		return 0, report.Errorf("the received word has length %d, which is not a whole number of blocks of %d", length, n)
	}
	if length/n < c.tailLength() {
		return 0, report.Errorf("the received word has %d symbols, but the tail alone has %d", length, n*c.tailLength())
	}
	return length / n, nil
}

// Result is a decoder's estimate of what was sent.
type Result struct {
	Message  field.Vec
	Codeword field.Vec // the encoding of Message
	Unique   bool      // false if the decoder had to break a tie to reach it
}

// result completes a decoder's answer from its message.
func (c *Code) result(ctx context.Context, message field.Vec, unique bool) (Result, error) {
	codeword, err := c.Encode(ctx, message, nil)
	return Result{Message: message, Codeword: codeword, Unique: unique}, err
}

// erasureMask marks the erased positions of a word.
func erasureMask(length int, erasures []int) ([]bool, error) {
	erased := make([]bool, length)
	for _, i := range erasures {
		if i < 0 || i >= length {
			return nil, report.Errorf("the erasure at position %d is outside a word of %d symbols", i, length)
		}
		erased[i] = true
	}
	return erased, nil
}
