package fixedmat

import (
	"encoding/binary"
	"math"
	"unsafe"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bytemat"
	"gfrepl/algebra/matrix"
)

// tables hold what each value of each byte of a word adds to its product. A byte is eight
// symbols of GF(2), or one of another field. In odd characteristic p, each base-p digit
// of the product has a lane of 16 bits, which is reduced once, at the end.
type tables struct {
	values int // that a byte can have
	bands  []band

	p, inverse   uint64 // 2^32/p, rounded up; both are 0 in characteristic 2
	degree, cols int
	words        int // of a product
}

// A band is 128 bits of the products, for the bytes from the first to the last that touch it.
type band struct {
	first, places int
	terms         [][2]uint64 // by place, and then by value
}

const (
	bandBytes = 16
	bandLanes = 8
	// mostTableBytes keeps the tables in the second level of cache.
	mostTableBytes = 1 << 18
	// Byte shuffles are quicker than tables that take more terms than this.
	mostTermsOverShuffles = 1 << 10
)

// shape returns the bytes of a word, the values of each, and the bands of a product.
func shape(f *field.Field, rows, cols int) (places, values, bands int) {
	if f.IsBinary() {
		return (rows + 7) / 8, 256, (cols + 8*bandBytes - 1) / (8 * bandBytes)
	}
	q, _ := f.SmallSize()
	if f.CharTwo() {
		return rows, q, (cols + bandBytes - 1) / bandBytes
	}
	return rows, q, (cols*f.Degree() + bandLanes - 1) / bandLanes
}

func canTabulate(f *field.Field, rows, cols int) bool {
	if f.Width() > 8 || !f.CharTwo() && rows > math.MaxUint16/int(f.Char().Int64()) {
		return false
	}
	places, values, bands := shape(f, rows, cols)
	terms := float64(places) * float64(values) * float64(bands)
	if bytemat.Supports(f) {
		return bands == 1 && terms <= mostTermsOverShuffles
	}
	return terms <= mostTableBytes/bandBytes
}

func newTables(m *matrix.Matrix) *tables {
	f := m.Field()
	places, values, bands := shape(f, m.Rows(), m.Cols())
	t := &tables{values: values, bands: make([]band, bands), degree: f.Degree(), cols: m.Cols(), words: f.Words(m.Cols())}
	for b := range t.bands {
		t.bands[b] = band{places: places, terms: make([][2]uint64, places*values)}
	}
	if f.CharTwo() {
		t.fillBits(m)
	} else {
		t.p = f.Char().Uint64()
		t.inverse = math.MaxUint32/t.p + 1
		t.fillDigits(m)
	}
	for b := range t.bands {
		t.bands[b].trim(values)
	}
	return t
}

// fillBits adds what each bit of the storage gives to the terms of the values below it.
func (t *tables) fillBits(m *matrix.Matrix) {
	f := m.Field()
	multiple := f.NewVec(m.Cols())
	for i := range m.Rows() {
		for power := range f.Degree() {
			clear(multiple.Words())
			multiple.AddMul(field.Label(1<<power), m.Row(i))
			at := i*f.Width() + power
			for b := range t.bands {
				var row [2]uint64
				copy(row[:], multiple.Words()[2*b:])
				terms, bit := t.bands[b].terms[at/8*t.values:], 1<<(at%8)
				for lower, term := range terms[:bit] {
					terms[bit+lower] = [2]uint64{term[0] ^ row[0], term[1] ^ row[1]}
				}
			}
		}
	}
}

func (t *tables) fillDigits(m *matrix.Matrix) {
	multiple := m.Field().NewVec(m.Cols())
	for i := range m.Rows() {
		for value := 1; value < t.values; value++ {
			clear(multiple.Words())
			multiple.AddMul(field.Label(uint64(value)), m.Row(i))
			for j, label := range field.Symbols[uint8](multiple) {
				for lane, rest := j*t.degree, uint64(label); rest > 0; lane++ {
					above := rest * t.inverse >> 32
					t.bands[lane/bandLanes].terms[i*t.values+value][lane/4%2] |= (rest - above*t.p) << (lane % 4 * 16)
					rest = above
				}
			}
		}
	}
}

// trim drops the places at either end that add nothing, as most do under an identity matrix.
func (b *band) trim(values int) {
	first, end := b.places, 0
	for i, term := range b.terms {
		if term != [2]uint64{} {
			first, end = min(first, i/values), i/values+1
		}
	}
	first = min(first, end)
	b.first, b.places, b.terms = first, end-first, b.terms[first*values:end*values]
}

func bytesOf(words []uint64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))
}

func (t *tables) apply(dst, src []uint64) {
	if t.p != 0 {
		t.applyDigits(bytesOf(dst)[:t.cols], bytesOf(src))
		return
	}
	for i := range t.bands {
		b := &t.bands[i]
		low, high := xorTerms(b.terms, t.values, bytesOf(src)[b.first:][:b.places])
		if dst[2*i] = low; 2*i+1 < t.words {
			dst[2*i+1] = high
		}
	}
}

// xorTerms and addTerms are kept out of line, where their sums stay in registers.
//
//go:noinline
func xorTerms(terms [][2]uint64, values int, word []byte) (low, high uint64) {
	at := 0
	for _, value := range word {
		term := &terms[at+int(value)]
		low, high, at = low^term[0], high^term[1], at+values
	}
	return low, high
}

//go:noinline
func addTerms(terms [][2]uint64, values int, word []byte) (low, high uint64) {
	at := 0
	for _, value := range word {
		term := &terms[at+int(value)]
		low, high, at = low+term[0], high+term[1], at+values
	}
	return low, high
}

func (t *tables) applyDigits(dst, src []byte) {
	label, weight := uint64(0), uint64(1)
	for i := range t.bands {
		b := &t.bands[i]
		low, high := addTerms(b.terms, t.values, src[b.first:][:b.places])
		digits := t.reduce(low) | t.reduce(high)<<32
		if t.degree == 1 {
			binary.LittleEndian.PutUint64(dst[8*i:8*i+8], digits)
			continue
		}
		for lane := 0; lane < bandLanes && len(dst) > 0; lane++ {
			label, digits = label+weight*(digits&math.MaxUint8), digits>>8
			if weight *= t.p; weight == uint64(t.values) {
				dst[0], dst, label, weight = byte(label), dst[1:], 0, 1
			}
		}
	}
}

// reduce returns four lanes mod p, a byte each. The fraction in lane/p, times p, is the remainder:
// exactly, as both are below 2^16.
func (t *tables) reduce(lanes uint64) uint64 {
	p, inverse := t.p, uint32(t.inverse)
	rest := func(lane uint64) uint64 { return uint64(uint32(uint16(lane))*inverse) * p >> 32 }
	return rest(lanes) | rest(lanes>>16)<<8 | rest(lanes>>32)<<16 | rest(lanes>>48)<<24
}
