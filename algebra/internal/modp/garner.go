package modp

import (
	"math/bits"

	"gfrepl/algebra/internal/montgomery"
)

// mostWordPrimes is enough primes for any p below 2^64.
const mostWordPrimes = 6

// garner finds a number's digits in the mixed radix of the primes, and from them
// its residue modulo a p below 2^64.
type garner struct {
	// Digit i is the sum of steps[i][k] times digit k, for k < i, and steps[i][i]
	// times the residue modulo prime i.
	steps [mostWordPrimes][mostWordPrimes]uint32

	// The values of the digits' places modulo p, if it is below 2^31.
	short       modulus
	shortPlaces [mostWordPrimes]uint32
	// Otherwise those of every second place, in Montgomery's form.
	places [mostWordPrimes / 2]uint64
	word   montgomery.Word
}

func newGarner(transforms []transform, p uint64) *garner {
	g := &garner{word: montgomery.NewWord(p)}
	if p < 1<<31 {
		g.short = newModulus(uint32(p))
	}
	place := uint64(1)
	for i, t := range transforms {
		steps := g.steps[i][:i+1]
		steps[0] = t.unit
		for k := range i {
			steps[k+1] = t.times(steps[k], t.weight(transforms[k].p))
		}
		if i > 0 {
			steps[i] = t.power(steps[i], t.p-2)
		}
		for k := range i {
			steps[k] = t.times(t.p-steps[k], steps[i])
		}
		if p < 1<<31 {
			g.shortPlaces[i] = g.short.weight(uint32(place))
		} else if i%2 == 0 {
			g.places[i/2] = g.word.In(place)
		}
		hi, lo := bits.Mul64(place, uint64(t.p))
		place = bits.Rem64(hi, lo, p)
	}
	return g
}

func (g *garner) join(b *basis, coeffs []uint64, rows []uint32, stride, n, leaves int) {
	count, whole := len(b.transforms), wholeLanes(n)
	for i := range count {
		t, steps := &b.transforms[i], g.steps[i]
		steps[i] = t.rescaled(steps[i], leaves)
		sumRows(rows[i*stride:][:whole], rows, stride, steps[:i+1], t.modulus)
	}
	switch {
	case b.width == 64:
		joinPairs(g, b, coeffs[:n], rows, stride)
		return
	case b.p[0] >= 1<<31:
		joinPairs(g, b, view[uint32](coeffs)[:n], rows, stride)
		return
	}
	sumRows(rows[:whole], rows, stride, g.shortPlaces[:count], g.short) // at most 4 digits, each below 2^30
	switch b.width {
	case 8:
		narrow(view[uint8](coeffs)[:n], rows)
	case 16:
		narrow(view[uint16](coeffs)[:n], rows)
	default:
		copy(view[uint32](coeffs), rows[:n])
	}
}

// joinPairs takes the digits in three pairs, and reduces by Montgomery's method. A
// digit that is missing is read from the first row, and multiplied by 0.
func joinPairs[T uint32 | uint64](g *garner, b *basis, dst []T, rows []uint32, stride int) {
	var starts [mostWordPrimes]int
	var radices [mostWordPrimes / 2]uint64
	for i := 1; i < len(b.transforms); i++ {
		if starts[i] = i * stride; i%2 == 1 {
			radices[i/2] = uint64(b.transforms[i-1].p)
		}
	}
	n := len(dst)
	d0, d1, d2 := rows[:n], rows[starts[1]:][:n], rows[starts[2]:][:n]
	d3, d4, d5 := rows[starts[3]:][:n], rows[starts[4]:][:n], rows[starts[5]:][:n]
	for i := range dst {
		high, low := bits.Mul64(uint64(d0[i])+radices[0]*uint64(d1[i]), g.places[0])
		hi, lo := bits.Mul64(uint64(d2[i])+radices[1]*uint64(d3[i]), g.places[1])
		low, carry := bits.Add64(low, lo, 0)
		high, _ = bits.Add64(high, hi, carry)
		hi, lo = bits.Mul64(uint64(d4[i])+radices[2]*uint64(d5[i]), g.places[2])
		low, carry = bits.Add64(low, lo, 0)
		high, _ = bits.Add64(high, hi, carry) // below p, as the pairs are below 2^60
		dst[i] = T(g.word.Fold(high, low))
	}
}
