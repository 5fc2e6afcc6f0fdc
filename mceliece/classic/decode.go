package classic

import (
	"gfrepl/mceliece/classic/internal/kernel"
	"gfrepl/mceliece/internal/ct"
)

// shortestRecurrence runs Berlekamp and Massey's algorithm, without division
// and in 2t rounds whatever the data, on the first 2t lanes of sequence. It
// returns the length of the recurrence, and a multiple of its connection
// polynomial reversed with respect to t: the coefficient of x^i is in lane t-i.
func (f gf) shortestRecurrence(sequence *batch, t int) (connection batch, length int) {
	all, movable := lanesFrom(0, width), lanesFrom(1, width)
	room := kernel.Aligned(make([]batch, 8))
	previous, window, discrepancy, scale, current, next, terms := &room[0], &room[1], &room[2], &room[3], &room[4], &room[5], &room[6]
	addLane(current, t, 1)
	addLane(previous, t-1, 1)
	*scale = broadcast(1)
	kernel.Rotate(window, sequence, &all, t)
	for j := range 2 * t {
		// The discrepancy is Δ = Σ Γ_i·S_(j-i), for the connection polynomial Γ.
		// The terms that wrap around meet coefficients above degree j, which are 0.
		kernel.Mul(int(f), terms, window, current)
		kernel.Rotate(window, window, &all, -1)
		kernel.Mul(int(f), next, current, scale)
		nonzero := kernel.SumLanes(discrepancy, terms)
		// b·Γ + Δ·Θ is b times Massey's Γ + (Δ/b)·Θ, so it has the same roots.
		f.mulAdd(next, previous, discrepancy)

		// If Δ ≠ 0 and 2ℓ <= j, then ℓ, Θ, b become j + 1 - ℓ, Γ, Δ. Θ then becomes x·Θ.
		grows := nonzero &^ ct.Less(j, 2*length)
		length = ct.Select(grows, j+1-length, length)
		kernel.Replace(previous, current, grows)
		kernel.Replace(scale, discrepancy, grows)
		current, next = next, current
		kernel.Rotate(previous, previous, &movable, -1)
	}
	return *current, length
}

// A decoder corrects exactly t errors in a binary Goppa code. It works on all q
// positions in the FFT's order, and treats the code as that of g², which is the
// same code since g has no repeated factor, and gives it 2t syndromes.
type decoder struct {
	params  Parameters
	fft     *fft
	order   network // from the FFT's order to the support's
	weights []batch // 1/g(α)² at each α
}

func newDecoder(p Parameters, g *batch, control []byte) *decoder {
	f := p.field()
	d := &decoder{params: p, fft: newFFT(f), order: newNetwork(control, p.m)}
	d.weights = make([]batch, p.q()/width)
	d.fft.evaluate(d.weights, *g)
	for i := range d.weights {
		square := f.mul(&d.weights[i], &d.weights[i])
		d.weights[i] = f.invert(&square)
	}
	return d
}

// syndromes returns Σ α^j/g(α)² over the ones of a word in the FFT's order. It overwrites values, a batch for each plane of the word.
func (d *decoder) syndromes(word bitString, values []batch) batch {
	for i := range values {
		kernel.Rotate(&values[i], &d.weights[i], &word[i], 0)
	}
	sums, wanted := d.fft.powerSums(values), lanesFrom(0, 2*d.params.t)
	return rotated(&sums, &wanted, 0)
}

// decode is Decode. It sets e, which is q zeros, to the error of weight t with the ciphertext as its syndrome,
// and returns a mask of all ones. If there is none, e is meaningless and the mask is 0.
func (d *decoder) decode(e bitString, ciphertext []byte) (found uint64) {
	p, values := d.params, kernel.Aligned(make([]batch, mostBatches+1))[:len(e)]
	// H begins with the identity, so v = (C, 0, ..., 0) has the syndrome C: it is a codeword plus e.
	e.addBytes(ciphertext)
	d.order.unpermute(e)
	syndromes := d.syndromes(e, values)
	locator, _ := p.field().shortestRecurrence(&syndromes, p.t)
	// The locator is reversed with respect to t, not its degree, so α = 0 can be a root.
	d.fft.evaluate(values, locator)
	markZeros(e, values)

	// Accept only if He = C, which is when e has the 2t syndromes of v.
	difference := d.syndromes(e, values)
	add(&difference, &syndromes)
	mismatch := bitString(difference[:]).weight()
	// And only if wt(e) = t. The locator has at most t roots, and one outside the
	// support is no error position, so all must lie among the first n.
	d.order.permute(e)
	e.truncate(p.n)
	mismatch |= e.weight() ^ p.t
	return ct.Equal(mismatch, 0)
}

// markZeros sets a bit for each value, to whether it is 0.
func markZeros(marks bitString, values []batch) {
	for i := range values {
		var w0, w1, w2, w3 uint64
		for b := range values[i] {
			p := &values[i][b]
			w0, w1, w2, w3 = w0|p[0], w1|p[1], w2|p[2], w3|p[3]
		}
		marks[i] = plane{^w0, ^w1, ^w2, ^w3}
	}
}
