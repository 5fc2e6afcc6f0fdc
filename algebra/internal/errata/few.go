package errata

import (
	"context"
	"encoding/binary"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/fixedmat"
	"gfrepl/algebra/matrix"
)

// mostFewSums is the most sums of a fewErrors, which fill two machine words.
const mostFewSums = 16

// fewErrors is Decoder.correct for a field of bytes and a few sums, where setting up the steps
// would cost more than doing them. Its polynomials are arrays on the stack, and its arithmetic
// is one look-up.
type fewErrors struct {
	*Decoder
	symbols        int              // the size of the field of the words
	sums, powers   *fixedmat.Matrix // as in Decoder
	products, plus *[256][256]byte  // plus is nil in characteristic 2
	negatives      [256]byte
	inverses       [256]byte
	xs, ys         [256]byte // the points and multipliers
}

func newFewErrors(ctx context.Context, d *Decoder, symbols int) (*fewErrors, error) {
	n, q := len(d.points), uint16(d.order+1)
	t := &fewErrors{Decoder: d, symbols: symbols, sums: d.sums, products: new([256][256]byte)}
	if symbols == 2 {
		t.sums = d.bitSums
	}
	if d.p != 2 {
		t.plus = new([256][256]byte)
	}
	for a := range q {
		for b := range q {
			if t.products[a][b] = byte(d.mul(a, b)); t.plus != nil {
				t.plus[a][b] = byte(d.addOdd(a, b))
			}
		}
		if t.negatives[a] = byte(d.sub(0, a)); a != 0 {
			t.inverses[a] = byte(d.div(1, a))
		}
	}
	points := d.field.NewVec(n)
	for i := range n {
		t.xs[i], t.ys[i] = byte(d.exp[d.points[i]]), byte(d.exp[d.multipliers[i]])
	}
	copy(field.Symbols[uint8](points), t.xs[:])
	powers, err := matrix.Vandermonde(ctx, points, d.count/2+1)
	if err != nil {
		return nil, err
	}
	t.powers = fixedmat.New(powers)
	return t, nil
}

func (t *fewErrors) add(a, b byte) byte {
	if t.plus == nil {
		return a ^ b
	}
	return t.plus[a][b]
}

// A row holds sums, or a polynomial with the constant first.
type row [mostFewSums]byte

const rowMask = mostFewSums - 1 // spares an index its check

func (t *fewErrors) correct(_ context.Context, word []uint64) (bool, error) {
	var packed [2]uint64
	if t.sums.Apply(packed[:], word); packed[0]|packed[1] == 0 {
		return true, nil
	}
	var sums, psi, positions row
	binary.LittleEndian.PutUint64(sums[:], packed[0])
	binary.LittleEndian.PutUint64(sums[8:], packed[1])
	errors := t.findLocator(&psi, &sums)
	if errors < 0 || !t.findPositions(&positions, &psi, errors) {
		return false, nil
	}
	if t.symbols == 2 {
		for _, i := range positions[:errors] {
			word[i/64] ^= 1 << (i % 64)
		}
		return true, nil
	}
	for _, i := range positions[:errors] {
		value := t.valueAt(i, &psi, &sums, errors)
		if int(value) >= t.symbols {
			return false, nil
		}
		symbol := byte(word[i/8] >> (i % 8 * 8))
		word[i/8] ^= uint64(symbol^t.add(symbol, t.negatives[value])) << (i % 8 * 8)
	}
	return true, nil
}

// findLocator is Berlekamp and Massey's algorithm. It sets psi to the product of z - X and
// returns its degree, or -1 as soon as that is beyond the radius.
func (t *fewErrors) findLocator(psi, sums *row) int {
	products := t.products
	var locator, previous row
	locator[0], previous[0] = 1, 1
	length, before, shift, scale := 0, 0, 1, t.negatives[1] // scale is -1 over the miss of previous
	for step, miss := range sums[:t.count] {
		for i := 1; i <= length; i++ {
			miss = t.add(miss, products[locator[i&rowMask]][sums[(step-i)&rowMask]])
		}
		if miss == 0 {
			shift++
			continue
		}
		times, grows := &products[products[scale][miss]], 2*length <= step
		if grows && 2*(step+1-length) > t.count {
			return -1
		}
		// From the top down, previous can take each old coefficient once it has been read.
		for i := before; i >= 0; i-- {
			j := (i + shift) & rowMask
			old := locator[j]
			if locator[j] = t.add(old, times[previous[i&rowMask]]); grows {
				previous[j] = old
			}
		}
		if !grows {
			shift++
			continue
		}
		for j := range shift {
			previous[j&rowMask] = locator[j&rowMask]
		}
		length, before, shift, scale = step+1-length, length, 1, t.negatives[t.inverses[miss]]
	}
	for i := 0; i <= length; i++ {
		psi[i&rowMask] = locator[(length-i)&rowMask]
	}
	return length
}

// findPositions reports whether psi has as many roots among the points as its degree.
func (t *fewErrors) findPositions(positions, psi *row, degree int) bool {
	switch {
	case degree == 1:
		i := t.position[t.negatives[psi[0]]]
		positions[0] = byte(i)
		return i >= 0
	case degree == 2 && t.plus == nil: // as in solveQuadratic
		b, inverse := psi[1], t.inverses[psi[1]]
		u := t.halves[t.products[inverse][t.products[inverse][psi[0]]]]
		root := t.products[b][byte(u)]
		i, j := t.position[root], t.position[root^b]
		positions[0], positions[1] = byte(i), byte(j)
		return b != 0 && u != 0 && i|j >= 0
	}
	var values [256 / 8]uint64
	packed, n, found := [2]uint64{}, len(t.points), 0
	for i, c := range psi[:degree+1] {
		packed[i/8] |= uint64(c) << (i % 8 * 8)
	}
	t.powers.Apply(values[:], packed[:])
	for at, word := range values[:(n+7)/8] {
		for flags := zeroBytes(word); flags != 0; flags &= flags - 1 {
			if i := 8*at + bits.TrailingZeros64(flags)/8; i < n {
				positions[found&rowMask], found = byte(i), found+1
			}
		}
	}
	return found == degree
}

// valueAt is Forney's formula with no Ω. If Ψ/(z - X) has the coefficients q_j, then Σ q_j·S_j
// has only the term of X, which is e·y·q(X).
func (t *fewErrors) valueAt(i byte, psi, sums *row, degree int) byte {
	timesX := &t.products[t.xs[i]]
	q, above, below := byte(1), sums[(degree-1)&rowMask], byte(1)
	for j := degree - 2; j >= 0; j-- {
		q = t.add(timesX[q], psi[(j+1)&rowMask])
		above, below = t.add(above, t.products[q][sums[j&rowMask]]), t.add(timesX[below], q)
	}
	return t.products[above][t.inverses[t.products[below][t.ys[i]]]]
}
