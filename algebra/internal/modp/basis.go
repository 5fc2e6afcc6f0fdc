package modp

import (
	"encoding/binary"
	"math/bits"

	"gfrepl/algebra/internal/montgomery"
)

// tile is how many coefficients are converted at a time.
const tile = 5 * lanes

// A basis converts between coefficients modulo p and rows of their residues
// modulo some primes. The rows have room for lanes more values.
type basis struct {
	transforms []transform
	width      int
	p          []uint64 // in limbs

	// A coefficient of 64 bits or more is cut into digits. places holds, for each
	// prime, the weight of each digit.
	digitBits uint
	digits    int
	places    []uint32
	tiles     []uint32 // working space, in rows of tile values

	garner *garner  // if p < 2^64
	long   *longCRT // otherwise
}

func (c *Convolver) newBasis(transforms []transform) *basis {
	b := &basis{transforms: transforms, width: c.width, p: montgomery.Store(make([]uint64, (c.width+63)/64), c.p), digitBits: 32}
	if c.width <= 64 {
		b.garner = newGarner(transforms, b.p[0])
	} else {
		// A sum of a few more terms than primes, each of 30 bits and a digit, must fit a word.
		b.digitBits = uint(min(29, 34-bits.Len(uint(len(transforms)+extraRows))))
	}
	if c.width < 64 {
		return b
	}
	b.digits = (c.p.BitLen() + int(b.digitBits) - 1) / int(b.digitBits)
	b.places = make([]uint32, 0, len(transforms)*b.digits)
	for _, t := range transforms {
		radix := uint32((uint64(t.unit) << b.digitBits) % uint64(t.p))
		for k, place := 0, t.unit; k < b.digits; k, place = k+1, t.times(place, radix) {
			b.places = append(b.places, place)
		}
	}
	b.tiles = make([]uint32, b.digits*tile)
	if c.width > 64 {
		b.long = newLongCRT(b, c.p)
	}
	return b
}

func wholeLanes(n int) int { return (n + lanes - 1) / lanes * lanes }

// widen copies residues below 2^32.
func widen[T Residue](dst []uint32, src []T) {
	for i := convertVectors(dst, src); i < len(src); i++ {
		dst[i] = uint32(src[i])
	}
}

// narrow fills dst from src.
func narrow[T Residue](dst []T, src []uint32) {
	src = src[:len(dst)]
	for i := convertVectors(dst, src); i < len(src); i++ {
		dst[i] = T(src[i])
	}
}

// split starts each row with the residues, below 4 times its prime, of n coefficients.
func (b *basis) split(rows []uint32, stride int, coeffs []uint64, n int) {
	if b.width >= 64 {
		b.splitLimbs(rows, stride, coeffs, n)
		return
	}
	for i, t := range b.transforms {
		switch row := rows[i*stride:]; b.width {
		case 8:
			widen(row, view[uint8](coeffs)[:n])
		case 16:
			widen(row, view[uint16](coeffs)[:n])
		default:
			if copy(row, view[uint32](coeffs)[:n]); b.p[0] > 4*uint64(t.p) {
				sumRows(row[:wholeLanes(n)], row, 0, []uint32{t.unit}, t.modulus)
			}
		}
	}
}

func (b *basis) splitLimbs(rows []uint32, stride int, words []uint64, n int) {
	coeffs, size, mask := view[uint8](words), b.width/8, uint32(uint64(1)<<b.digitBits-1)
	for at := 0; at < n; at += tile {
		count := min(tile, n-at)
		if b.width == 64 {
			cutHalves((*[2 * tile]uint32)(b.tiles), words[at:at+count])
		}
		for k := 0; k < b.digits && b.width > 64; k++ {
			start := min(k*int(b.digitBits)/8, size-8)
			cutDigits(b.tiles[k*tile:][:count], coeffs[at*size+start:], size, uint(k)*b.digitBits-8*uint(start), mask)
		}
		for i := range b.transforms {
			sumRows(rows[i*stride+at:][:wholeLanes(count)], b.tiles, tile, b.places[i*b.digits:][:b.digits], b.transforms[i].modulus)
		}
	}
}

func cutHalves(digits *[2 * tile]uint32, words []uint64) {
	for i, word := range words[:min(len(words), tile)] {
		digits[i], digits[tile+i] = uint32(word), uint32(word>>32)
	}
}

func cutDigits(digits []uint32, from []byte, step int, shift uint, mask uint32) {
	at := 0
	for i := range digits {
		digits[i] = uint32(binary.LittleEndian.Uint64(from[at:at+8])>>(shift&63)) & mask
		at += step
	}
}

// join undoes split, and overwrites the rows. They hold the residues times
// leaves/2^32, below twice their primes.
func (b *basis) join(coeffs []uint64, rows []uint32, stride, n, leaves int) {
	if b.long != nil {
		b.long.join(b, coeffs, rows, stride, n, leaves)
		return
	}
	const run = 1 << 10 // values of each row that stay in the cache
	for at := 0; at < n; at += run {
		b.garner.join(b, coeffs[at/64*b.width:], rows[at:], stride, min(run, n-at), leaves)
	}
}

// rescaled returns weight·2^32/leaves, for a power of 2 that divides p - 1.
func (t *transform) rescaled(weight uint32, leaves int) uint32 {
	return uint32(uint64(weight) << (32 - bits.TrailingZeros(uint(leaves))) % uint64(t.p))
}
