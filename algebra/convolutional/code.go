// Package convolutional holds convolutional codes of rate k/n over any field, which may be recursive,
// punctured or tail-biting, with their distances and decoders, and the turbo codes that are made of them.
//
// A message m(x) becomes the n streams m(x)g_1(x), ..., m(x)g_n(x), where x is a delay of one step,
// and a codeword takes one symbol from each stream in turn. With k inputs, the message's symbols are
// dealt in turn to k registers, each with a row of generators, and their streams are added.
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

// Code is an encoder. It is safe for concurrent use.
type Code struct {
	field     *field.Field
	registers []register
	memory    int // of the longest register
	tail      bool
	biting    bool
	puncture  puncturing
	trellis   func() (*trellis, error)
}

// A register holds the last symbols of w(x) = m(x)/feedback, and sends w(x) times each tap.
type register struct {
	taps     []poly.Poly
	feedback poly.Poly
	memory   int
}

// Options are the choices that go with the taps.
type Options struct {
	Tail bool // follow each message with the inputs that empty the registers
}

// A Design is all that defines an encoder.
type Design struct {
	Rows     [][]poly.Poly // for each input, its generator for each output
	Feedback []poly.Poly   // for each input, the divisor of its row; nil if there are none
	Puncture [][]bool      // for each output, whether it is sent at each step of a period; nil if all are
	Tail     bool          // follow each message with the inputs that empty the registers
	Biting   bool          // start in the state that the message ends in
}

// New returns the code of rate 1/n whose generator polynomials are taps.
func New(taps []poly.Poly, options Options) (*Code, error) {
	return Design{Rows: [][]poly.Poly{taps}, Tail: options.Tail}.Build(context.Background())
}

// Build returns the code of a design.
func (d Design) Build(ctx context.Context) (*Code, error) {
	if err := d.checkShape(); err != nil {
		return nil, err
	}
	c := &Code{field: d.Rows[0][0].Field(), tail: d.Tail, biting: d.Biting}
	for i, taps := range d.Rows {
		r := register{taps: slices.Clone(taps), feedback: poly.One(c.field)}
		if d.Feedback != nil {
			r.feedback = d.Feedback[i]
		}
		if err := r.measure(c.field); err != nil {
			return nil, err
		}
		c.registers, c.memory = append(c.registers, r), max(c.memory, r.memory)
	}
	var err error
	if c.puncture, err = newPuncturing(d.Puncture, c.Inputs(), c.Outputs()); err != nil {
		return nil, err
	}
	if err := checkIndependent(ctx, d.Rows); err != nil {
		return nil, err
	}
	c.trellis = sync.OnceValues(func() (*trellis, error) { return newTrellis(c) })
	return c, nil
}

func (d Design) checkShape() error {
	const mostInputs = 64
	if len(d.Rows) == 0 || len(d.Rows[0]) == 0 {
		return report.Errorf("a convolutional code needs at least one generator polynomial")
	}
	k, n := len(d.Rows), len(d.Rows[0])
	switch {
	case slices.ContainsFunc(d.Rows, func(row []poly.Poly) bool { return len(row) != n }):
		return report.Errorf("the rows have different lengths, but each needs a generator for every output").Hint("write 0 where an input does not reach an output")
	case k > n:
		return report.Errorf("the code has %d inputs but only %d outputs, so messages would be lost", k, n).Hint("there is a row for each input, with a generator for each output")
	case d.Feedback != nil && len(d.Feedback) != k:
		return report.Errorf("the number of feedback polynomials is %d, but the number of rows is %d", len(d.Feedback), k)
	case d.Tail && d.Biting:
		return report.Errorf("a tail-biting code has no tail")
	}
	return cmp.Or(checkOutputs(n), limit.Check("the number of inputs", k, mostInputs))
}

// measure sets the register's length, and checks that it can run.
func (r *register) measure(f *field.Field) error {
	for _, g := range append(slices.Clone(r.taps), r.feedback) {
		if !g.Field().Equal(f) {
			return report.Errorf("the generator polynomials are over different fields, %v and %v", f, g.Field())
		}
		r.memory = max(r.memory, g.Degree())
	}
	if !slices.ContainsFunc(r.taps, func(g poly.Poly) bool { return !g.IsZero() }) {
		return report.Errorf("every generator polynomial is 0, so nothing would be sent")
	}
	if r.feedback.Coeff(0).IsZero() {
		return report.Errorf("the feedback has no tap on the newest symbol, so a register cannot divide by it").
			Hint("a polynomial needs a constant term, and in octal the feedback is as long as the longest tap")
	}
	return nil
}

// checkIndependent refuses rows that are dependent over F(x), by Bareiss's elimination, whose divisions are exact.
func checkIndependent(ctx context.Context, given [][]poly.Poly) error {
	rows, last := slices.Clone(given), poly.One(given[0][0].Field())
	for i, row := range rows {
		pivot := slices.IndexFunc(row, func(g poly.Poly) bool { return !g.IsZero() })
		if pivot < 0 {
			return report.Errorf("row %d depends on those before it, so two messages would have one codeword", i)
		}
		for below := i + 1; below < len(rows); below++ {
			old := rows[below]
			rows[below] = make([]poly.Poly, len(row))
			for j := range row {
				var err error
				if rows[below][j], _, err = poly.Divide(ctx, old[j].Mul(row[pivot]).Sub(row[j].Mul(old[pivot])), last, nil); err != nil {
					return err
				}
			}
		}
		last = row[pivot]
	}
	return nil
}

func checkOutputs(n int) error {
	const most = 1 << 16
	return limit.Check("the number of generators", n, most)
}

// FromOctal returns the binary code whose taps are written as tables and MATLAB write them:
// as numbers of one common bit length, whose top bit is the tap on the newest input.
func FromOctal(taps []*big.Int, options Options) (*Code, error) {
	polys, err := OctalRow(taps)
	if err != nil {
		return nil, err
	}
	return New(polys, options)
}

// OctalRow returns the polynomials of one register's taps, which are written as for FromOctal.
func OctalRow(taps []*big.Int) ([]poly.Poly, error) {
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
	return polys, nil
}

// Field returns the field of the symbols.
func (c *Code) Field() *field.Field { return c.field }

// Design returns what the code was built from.
func (c *Code) Design() Design {
	d := Design{Puncture: c.puncture.pattern(), Tail: c.tail, Biting: c.biting}
	for _, r := range c.registers {
		if d.Rows = append(d.Rows, slices.Clone(r.taps)); c.IsRecursive() {
			d.Feedback = append(d.Feedback, r.feedback)
		}
	}
	return d
}

// Taps returns the generator polynomials of the first input.
func (c *Code) Taps() []poly.Poly { return slices.Clone(c.registers[0].taps) }

// Inputs returns k, the number of message symbols taken at each step.
func (c *Code) Inputs() int { return len(c.registers) }

// Outputs returns n, the number of symbols made at each step, before any are punctured.
func (c *Code) Outputs() int { return len(c.registers[0].taps) }

// Rate returns the message symbols for each symbol sent, a tail apart.
func (c *Code) Rate() *big.Rat {
	period := c.puncture.period()
	return big.NewRat(int64(c.Inputs()*period), int64(c.puncture.length(period)))
}

// Memory returns the length of the longest register: the constraint length less one.
func (c *Code) Memory() int { return c.memory }

// TotalMemory returns the number of symbols in a state: the lengths of the registers together.
func (c *Code) TotalMemory() (total int) {
	for _, r := range c.registers {
		total += r.memory
	}
	return total
}

// HasTail reports whether the encoder empties its registers after each message.
func (c *Code) HasTail() bool { return c.tail }

// IsRecursive reports whether a register has feedback.
func (c *Code) IsRecursive() bool {
	return slices.ContainsFunc(c.registers, func(r register) bool { return !r.feedback.IsOne() })
}

// isPlain reports whether a path's streams are just m(x) times each generator.
func (c *Code) isPlain() bool { return c.Inputs() == 1 && !c.IsRecursive() && c.puncture.isNone() }

// Octal returns the taps of the first input as FromOctal takes them. It returns nil if that form cannot
// hold them: the code is not binary, or no tap is on the newest input.
func (c *Code) Octal() []*big.Int {
	taps, _ := c.OctalOf(0)
	return taps
}

// OctalOf is Octal for any input. It also returns the feedback, or nil if the code has none.
func (c *Code) OctalOf(input int) (taps []*big.Int, feedback *big.Int) {
	r := c.registers[input]
	if !c.field.IsBinary() || !c.IsRecursive() && !slices.ContainsFunc(r.taps, func(g poly.Poly) bool { return g.Coeff(0).IsOne() }) {
		return nil, nil
	}
	number := func(g poly.Poly) *big.Int { return poly.New(g.Word(r.memory + 1).Reversed()).Label() }
	for _, g := range r.taps {
		taps = append(taps, number(g))
	}
	if c.IsRecursive() {
		feedback = number(r.feedback)
	}
	return taps, feedback
}

// tailLength is the number of steps that follow a message.
func (c *Code) tailLength() int {
	if c.tail {
		return c.memory
	}
	return 0
}

// Length returns the length of the codeword of a message of k symbols.
func (c *Code) Length(k int) int { return c.puncture.length(k/c.Inputs() + c.tailLength()) }

func (c *Code) checkField(word field.Vec) error {
	if !word.Field().Equal(c.field) {
		return report.Errorf("the word is over %v, but the code is over %v", word.Field(), c.field)
	}
	return nil
}

// steps returns the number of steps in a received word of the given length.
func (c *Code) steps(length int) (int, error) {
	steps, err := c.puncture.steps(length)
	if err == nil && steps < c.tailLength() {
		return 0, report.Errorf("the received word has %d symbols, but the tail alone has %d", length, c.Length(0))
	}
	return steps, err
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
