package convolutional

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Encode returns the codeword of a message of any whole number of steps.
func (c *Code) Encode(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	rec.Heading("Multiply the message by each generator")
	contents, steps, err := c.fill(ctx, message, rec)
	if err != nil {
		return field.Vec{}, err
	}
	n := c.Outputs()
	word := c.field.NewVec(n * steps)
	for j := range n {
		var sum poly.Poly
		for i, r := range c.registers {
			product, err := poly.Product(ctx, contents[i], r.taps[j])
			if err != nil {
				return field.Vec{}, err
			}
			if rec != nil {
				rec.Equation("{}·({}) = {}", c.contentsName(i), r.taps[j], product)
			}
			if i > 0 {
				product = product.Add(sum)
			}
			sum = product
		}
		if c.biting && steps > 0 {
			sum = sum.Mod(circle(c.field, steps))
		}
		stream := sum.Word(steps)
		spread(word, stream, j, n)
		c.explainStream(j, stream, rec)
	}
	if rec != nil {
		rec.Note("Taking a symbol from each stream in turn gives {}.", word)
	}
	if word = c.puncture.apply(word, 0); rec != nil && !c.puncture.isNone() {
		rec.Note("Puncturing leaves {}.", word)
	}
	return word, nil
}

// spread writes a stream into every nth place of a word that is 0 there, from the first given.
func spread(word, stream field.Vec, first, n int) {
	if !word.Field().IsBinary() {
		for i := range stream.Len() {
			word.Set(first+i*n, stream.At(i))
		}
		return
	}
	to, from := word.Words(), stream.Words()
	for i := range stream.Len() {
		place := first + i*n
		to[place>>6] |= from[i>>6] >> (i & 63) & 1 << (place & 63)
	}
}

func (c *Code) explainStream(j int, stream field.Vec, rec *report.Recorder) {
	if rec == nil {
		return
	}
	whose := "its"
	if c.Inputs() > 1 {
		whose = "their sum's"
	}
	if c.biting {
		rec.Note("Stream {} is {} coefficients modulo $x^{} - 1$: {}.", j+1, whose, stream.Len(), stream)
	} else {
		rec.Note("Stream {} is {} first {} coefficients: {}.", j+1, whose, stream.Len(), stream)
	}
}

func (c *Code) seriesName(letter string, i int) report.Phrase {
	if c.Inputs() == 1 {
		return report.Math(letter + "(x)")
	}
	return report.Math(letter+"_{}(x)", i+1)
}

func (c *Code) contentsName(i int) report.Phrase {
	if c.registers[i].feedback.IsOne() {
		return c.seriesName("m", i)
	}
	return c.seriesName("w", i)
}

// circle returns x^steps - 1, modulo which a tail-biting encoder works.
func circle(f *field.Field, steps int) poly.Poly {
	return poly.Monomial(f, field.One(), steps).Sub(poly.One(f))
}

// checkCircle refuses a number of steps in which a message may not have just one state to start and end in.
func (c *Code) checkCircle(ctx context.Context, steps int) error {
	for _, r := range c.registers {
		if !c.biting || steps == 0 || r.feedback.Degree() == 0 {
			continue
		}
		common, err := poly.GCD(ctx, circle(c.field, steps), r.feedback, nil)
		if err != nil {
			return err
		}
		if common.Degree() > 0 {
			return report.Errorf("this encoder cannot bite its tail in %d steps, since its feedback and x^%[1]d - 1 share the factor %v", steps, common).
				Hint("the number of steps must not be a multiple of the order of any factor of the feedback")
		}
	}
	return nil
}

// fill returns the symbols that a message puts into each register, and the number of steps with the tail.
func (c *Code) fill(ctx context.Context, message field.Vec, rec *report.Recorder) (contents []poly.Poly, steps int, err error) {
	if err := c.checkField(message); err != nil {
		return nil, 0, err
	}
	k := c.Inputs()
	if message.Len()%k != 0 {
		return nil, 0, report.Errorf("the message has length %d, but each step takes %d symbols", message.Len(), k)
	}
	length := message.Len() / k
	steps = length + c.tailLength()
	if err := limit.CheckBig("the length of the codeword", big.NewInt(int64(c.Outputs())*int64(steps)), limit.Length); err != nil {
		return nil, 0, err
	}
	if err := c.checkCircle(ctx, length); err != nil {
		return nil, 0, err
	}
	contents = make([]poly.Poly, k)
	for i, r := range c.registers {
		if contents[i] = poly.New(dealt(message, i, k)); rec != nil {
			rec.Equation("{} = {}", c.seriesName("m", i), contents[i])
		}
		if r.feedback.IsOne() || length == 0 {
			continue
		}
		if contents[i], err = c.divide(ctx, contents[i], r.feedback, length); err != nil {
			return nil, 0, err
		}
		if rec != nil {
			rec.Note("Over {} steps, the register takes in ${} = {}/({}) = {}$.", length, c.contentsName(i), c.seriesName("m", i), r.feedback, contents[i])
		}
		if rec != nil && c.tail {
			rec.Note("The tail that empties it is {}.", contents[i].Mul(r.feedback).Word(steps).Slice(length, steps))
		}
	}
	return contents, steps, nil
}

// dealt returns every kth symbol of a word, from the first given.
func dealt(word field.Vec, first, k int) field.Vec {
	if k == 1 {
		return word.Clone()
	}
	hand := word.Field().NewVec(word.Len() / k)
	for i := range hand.Len() {
		hand.Set(i, word.At(first+i*k))
	}
	return hand
}

// divide returns m/feedback modulo x^length, or modulo x^length - 1 for a tail-biting encoder.
func (c *Code) divide(ctx context.Context, m, feedback poly.Poly, length int) (poly.Poly, error) {
	if !c.biting {
		// Long division of the reversed polynomials works from the constant terms up.
		reversed := poly.New(m.Word(length).Reversed()).Shift(feedback.Degree())
		quotient, _, err := poly.Divide(ctx, reversed, feedback.Reciprocal(), nil)
		if err != nil {
			return m, err
		}
		return poly.New(quotient.Word(length).Reversed()), nil
	}
	// For one s of lower degree than the feedback, m - s·(x^length - 1) is a multiple of it.
	modulus := circle(c.field, length)
	if feedback.Degree() > 0 {
		inverse, err := poly.InvMod(ctx, modulus.Mod(feedback), feedback, nil)
		if err != nil {
			return m, err
		}
		m = m.Sub(m.Mod(feedback).Mul(inverse).Mod(feedback).Mul(modulus))
	}
	quotient, _, err := poly.Divide(ctx, m, feedback, nil)
	return quotient, err
}

// Path returns the branches that a message takes, tail included.
func (c *Code) Path(ctx context.Context, message field.Vec) ([]Branch, error) {
	t, err := c.trellis()
	if err != nil {
		return nil, err
	}
	contents, steps, err := c.fill(ctx, message, nil)
	if err != nil {
		return nil, err
	}
	if err := limit.Check("the number of steps", steps, limit.Items); err != nil {
		return nil, err
	}
	path, cells := make([]Branch, steps), c.cells()
	for step := range path {
		path[step] = c.branch(t, int32(c.branchAt(t, cells, contents, step, steps)))
	}
	return path, nil
}

// branchAt reads one step's branch from what the registers take in.
func (c *Code) branchAt(t *trellis, cells []cell, contents []poly.Poly, step, steps int) (branch int) {
	for i := len(cells) - 1; i >= 0; i-- {
		entered := step - cells[i].delay
		if c.biting {
			entered = (entered%steps + steps) % steps
		}
		if branch *= t.q; entered >= 0 {
			branch += int(contents[cells[i].register].Coeff(entered).Uint64())
		}
	}
	return branch
}
