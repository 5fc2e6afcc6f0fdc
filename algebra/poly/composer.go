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

// The costs, in products modulo m, of a product by a fixed residue and of joining one block.
const fixedProductCost, blockCost = 0.6, 0.25

// blockLength returns the best length for a composer with this many uses, and the cost of a use.
func (r *residues) blockLength(uses int) (length int, cost float64) {
	n, times := float64(r.n), float64(uses)
	length = max(min(int(math.Sqrt(n*times*blockCost/fixedProductCost)), r.n, r.tableLength()), 1)
	blocks := n / float64(length)
	return length, fixedProductCost*float64(length)/times + blockCost*blocks + 2*math.Sqrt(blocks/times) + n/float64(tuningOf(r.m.Field()).rows)
}

func (r *residues) composer(image Poly, uses int) *composer {
	const spectrumShare = 16 // a spectrum is about this many times as large as a residue
	length, _ := r.blockLength(uses)
	blocks := (r.n + length - 1) / length
	powers := r.firstPowers(image, length+1)
	run := min(int(math.Sqrt(float64(blocks*uses))), blocks, r.tableLength()/spectrumShare+1)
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
	c.d = r.domain(shape{length: 2*r.n - 1, shorter: r.n, summed: len(c.strides)})
	for _, stride := range c.strides {
		c.spectra = append(c.spectra, c.d.forward(stride))
	}
}

// apply is Horner's rule in the last stride. Each run of blocks is transformed back and reduced once.
func (c *composer) apply(p Poly) Poly {
	run, result := len(c.strides)*len(c.powers), Zero(p.Field())
	for start := p.Degree() / run * run; start >= 0; start -= run {
		values := c.sums.of(p.v.Slice(start, min(start+run, p.v.Len())))
		if !result.IsZero() {
			values = append(values, result)
		}
		if result = values[0]; len(values) == 1 {
			continue
		}
		s := c.d.forward(values[1])
		sum := c.d.mul(s, s, c.spectra[0])
		for i, value := range values[2:] {
			s = c.d.forward(value)
			sum = c.d.mulAdd(sum, s, c.spectra[i+1])
			c.d.release(s)
		}
		result = result.Add(c.r.reduce(c.d.backward(sum, 0, 2*c.r.n-1)))
	}
	return result
}
