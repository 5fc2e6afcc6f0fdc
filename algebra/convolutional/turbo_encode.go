package convolutional

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/internal/lanes"
	"gfrepl/algebra/report"
)

// Encode returns the codeword of a message.
func (t *Turbo) Encode(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	c := t.component
	if err := c.checkField(message); err != nil {
		return field.Vec{}, err
	}
	if message.Len() != t.Dim() {
		return field.Vec{}, report.Errorf("the message has length %d, but the interleaver has %d", message.Len(), t.Dim())
	}
	made := c.field.NewVec(2 * c.Outputs() * t.stride())
	for e, read := range [2]field.Vec{message, lanes.Pick(message, t.orders[1])} {
		if err := t.run(ctx, made, e, read, rec); err != nil {
			return field.Vec{}, err
		}
	}
	word := lanes.Pick(made, t.sources)
	if rec != nil {
		rec.Note("Each step sends the message bit and then each encoder's parity, unless punctured; any tails follow. That gives {}.", word)
	}
	return word, nil
}

// stride is the room for each output of each encoder, which are made side by side.
func (t *Turbo) stride() int { return (t.Dim() + t.component.tailLength() + 63) &^ 63 }

// run puts into made the outputs of one encoder on the bits that it reads.
func (t *Turbo) run(ctx context.Context, made field.Vec, e int, read field.Vec, rec *report.Recorder) error {
	c, n := t.component, t.component.Outputs()
	if !c.biting && rec == nil {
		c.registers[0].shift(made.Words()[e*n*t.stride()/64:][:n*t.stride()/64], read)
		return nil
	}
	word, err := c.Encode(ctx, read, nil)
	if err != nil {
		return err
	}
	rec.Heading("Encoder {} reads {}", e+1, read)
	for j := range n {
		stream := dealt(word, j, n)
		made.CopyAt((e*n+j)*t.stride(), stream, 0, stream.Len())
		rec.Note("Its output {} is {}.", j+1, stream)
	}
	return nil
}

// shift sets the outputs of a binary register that starts empty and takes in 0s after the message, one output after another.
// It takes 64 steps at a time, which for a simulation's many short words is several times as quick as multiplying polynomials.
func (r register) shift(outputs []uint64, message field.Vec) {
	words, feedback := len(outputs)/len(r.taps), r.feedback.Coeffs().Words()[0] // a register with a trellis is shorter than a word
	// f·f²·f⁴···f^32 is 1/f modulo x^64, since f^64 is 1 there.
	inverse := uint64(1)
	for power := feedback; power != 1; _, power = gf2x.Mul64(power, power) {
		_, inverse = gf2x.Mul64(inverse, power)
	}
	contents, fedBack := outputs[:words], uint64(0)
	for w, x := range message.Words() {
		_, x = gf2x.Mul64(x^fedBack, inverse)
		contents[w] = x & (^uint64(0) >> max(64*w+64-message.Len(), 0))
		fedBack, _ = gf2x.Mul64(x, feedback)
	}
	// The first output is made last, since it replaces the contents.
	for j, g := range slices.Backward(r.taps) {
		taps, carried := g.Word(64).Words()[0], uint64(0)
		for w, x := range contents {
			high, low := gf2x.Mul64(x, taps)
			outputs[j*words+w], carried = low^carried, high
		}
	}
}
