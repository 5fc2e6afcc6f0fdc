package hqc

import "gfrepl/mceliece/internal/ct"

// An outerCode is the shortened Reed-Solomon code with the zeros α, ..., α^2δ. A word is 2δ checks, then the message.
type outerCode struct {
	gf256
	k, delta  int
	zeros     row
	generator row
	points    row // α^-j for the positions j of the message
}

func (p Parameters) outerCode() *outerCode {
	f, checks := p.field(), 2*p.delta
	c := &outerCode{gf256: f, k: p.k, delta: p.delta, zeros: f.powers(f.alpha, f.alpha, checks), generator: row{1}}
	for degree, zero := range c.zeros[:checks] {
		product := c.generator.shifted()
		f.addScaled(&product, &c.generator, zero, degree+1)
		c.generator = product
	}
	inverses := f.invert(uint64(c.zeros[checks-1])<<8 | uint64(f.alpha))
	c.points = f.powers(byte(inverses>>8), byte(inverses), p.k)
	return c
}

// encode returns the coefficients of M + (M mod g), where M is the message times y^2δ.
func (c *outerCode) encode(message []byte) []byte {
	var rest row
	checks := 2 * c.delta
	for i := c.k - 1; i >= 0; i-- {
		rest = rest.shifted()
		c.addScaled(&rest, &c.generator, rest[checks]^message[i], checks)
	}
	return append(rest[:checks], message...)
}

// decode returns the message of a word with at most δ wrong bytes. For any other, it returns some k bytes.
func (c *outerCode) decode(word []byte) []byte {
	syndromes := c.evaluate(word, &c.zeros, 2*c.delta)
	locator := c.locator(&syndromes)
	// With at most δ errors, Ω = Λ·S mod y^2δ has degree below δ.
	var evaluator, derivative row
	for i, shifted := 0, syndromes; i < c.delta; i, shifted = i+1, shifted.shifted() {
		c.addScaled(&evaluator, &shifted, locator[i], c.delta)
	}
	for i := 1; i <= c.delta; i += 2 {
		derivative[i-1] = locator[i]
	}
	// Forney: the error at a root of Λ is Ω/Λ', whatever multiple of Λ was found.
	values := c.evaluate(locator[:c.delta+1], &c.points, c.k)
	errors, slopes := c.evaluate(evaluator[:c.delta], &c.points, c.k), c.evaluate(derivative[:c.delta], &c.points, c.k)
	for i := 0; i < c.k; i += 8 {
		errors.setWord(i, c.mul(errors.word(i), c.invert(slopes.word(i))))
	}
	message := make([]byte, c.k)
	for i, symbol := range word[2*c.delta:] {
		message[i] = symbol ^ errors[i]&^byte(ct.Nonzero(uint64(values[i])))
	}
	return message
}

// locator returns a multiple of Λ, by Berlekamp and Massey's algorithm without division, in 2δ rounds whatever the data.
func (c *outerCode) locator(syndromes *row) row {
	count, length, scale := c.delta+1, 0, byte(1)
	current, previous := row{1}, row{0, 1}
	var window row // the syndromes so far, latest first
	for j := range 2 * c.delta {
		window = window.shifted()
		window[0], window[count] = syndromes[j], 0
		discrepancy := c.dot(&current, &window, count)
		var next row
		c.addScaled(&next, &current, scale, count)
		c.addScaled(&next, &previous, discrepancy, count)

		grows := ct.Nonzero(uint64(discrepancy)) &^ ct.Less(j, 2*length)
		length, scale = ct.Select(grows, j+1-length, length), ct.Select(grows, discrepancy, scale)
		for i := 0; i < count; i += 8 {
			previous.setWord(i, ct.Select(grows, current.word(i), previous.word(i)))
		}
		current, previous = next, previous.shifted()
	}
	return current
}
