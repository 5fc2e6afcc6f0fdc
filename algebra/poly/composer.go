package poly

import "math"

// A composer is the map p -> p(image) on residues, by the method of Brent and Kung.
// It cuts p into blocks. The value of a block is a sum of the first powers of the
// image, and the blocks are joined by the powers of the next one, the strides.
type composer struct {
	r       *residues
	powers  []Poly // image^i, for i below the length of a block
	strides []Poly // image^(len(powers)·(i+1))

	sums    rowSums
	d       domain // in which a run of len(strides) blocks is joined
	spectra []spectrum
}

// spectrumShare is about how many times as large as a residue its spectrum is.
const spectrumShare = 16

// blockLength returns the best length for a composer with this many uses, and the
// cost of a use in products modulo m.
func (r *residues) blockLength(uses int) (length int, cost float64) {
	n, times := float64(r.n), float64(uses)
	powerCost, blockCost := 0.6, 0.25
	switch {
	case r.isShort():
		powerCost, blockCost = 1, 1.5
	case r.isSparse() && r.n < tuningOf(r.m.Field()).product: // there is no transform to share, and no reduction to save
		powerCost, blockCost = 1, 1
	}
	length = max(min(int(math.Sqrt(n*times*blockCost/powerCost)), r.n, r.tableLength()), 1)
	blocks := n / float64(length)
	return length, powerCost*float64(length)/times + blockCost*blocks + 2*math.Sqrt(blocks/times) + n/float64(tuningOf(r.m.Field()).rows)
}

func (r *residues) composer(image Poly, uses int) *composer {
	length, _ := r.blockLength(uses)
	blocks := (r.n + length - 1) / length
	powers := r.firstPowers(image, length+1)
	run := min(int(math.Sqrt(float64(blocks*uses))), blocks, r.tableLength()/spectrumShare+1)
	if r.isShort() {
		run = 1
	}
	c := &composer{powers: powers[:length], strides: r.firstPowers(powers[length], run+1)[1:]}
	c.prepare(r)
	return c
}

// firstPowers returns p^i for i below count, which is at least 2.
func (r *residues) firstPowers(p Poly, count int) []Poly {
	powers := append(make([]Poly, 0, count), One(p.Field()), p)
	if count > 2 {
		for times := r.multiplier(p); len(powers) < count; {
			powers = append(powers, times(powers[len(powers)-1]))
		}
	}
	return powers
}

// prepare makes c work modulo r, which divides any modulus that it had before.
func (c *composer) prepare(r *residues) {
	r.reduceAll(c.powers)
	r.reduceAll(c.strides)
	if c.d != nil {
		c.d.release(c.spectra...)
	}
	c.r, c.sums, c.spectra = r, r.j.rowSums(c.powers, r.n), nil
	if r.isShort() {
		return
	}
	c.d = r.domain(shape{length: 2*r.n - 1, shorter: r.n, summed: len(c.strides)})
	for _, stride := range c.strides {
		c.spectra = append(c.spectra, c.d.forward(stride))
	}
}

// apply is Horner's rule in the last stride. It finds the values of as many blocks at once as it can hold.
func (c *composer) apply(p Poly) Poly {
	run, result := len(c.strides), Zero(p.Field())
	batch := run * spectrumShare * len(c.powers)
	for start := p.Degree() / batch * batch; start >= 0; start -= batch {
		values := c.sums(p.v.Slice(start, min(start+batch, p.v.Len())))
		for at := (len(values) - 1) / run * run; at >= 0; at -= run {
			result = c.join(append(values[at:], result))
			values = values[:at]
		}
	}
	return result
}

// join returns values[0] plus each other value times its stride. The sum is transformed back
// and reduced once.
func (c *composer) join(values []Poly) Poly {
	if c.r.isShort() {
		for i, value := range values[1:] {
			values[0] = values[0].Add(c.r.mul(value, c.strides[i]))
		}
		return values[0]
	}
	var sum spectrum
	for i, value := range values[1:] {
		if value.IsZero() {
			continue
		}
		if s := c.d.forward(value); len(sum) == 0 {
			sum = c.d.mul(s, s, c.spectra[i])
		} else {
			sum = c.d.mulAdd(sum, s, c.spectra[i])
			c.d.release(s)
		}
	}
	if len(sum) == 0 {
		return values[0]
	}
	return values[0].Add(c.r.reduce(c.d.backward(sum, 0, 2*c.r.n-1)))
}
