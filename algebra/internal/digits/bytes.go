package digits

// Bytes adds multiples of rows over an odd extension field of fewer than 256 elements.
//
// A label is cut into parts below 16: pairs of digits for p = 3, and otherwise
// digits. Multiplying by c is linear, so each digit of a product is a sum of
// look-ups by those parts, which a vector does 32 at a time.
type Bytes struct {
	p, m, parts int
	// images holds, for each c, digit and part, that digit of c times the part.
	images [][16]byte
	// own holds (i mod p)·p^j for each digit j, and then the two digits of a part.
	own [][16]byte
	// The symbols that fill no vector are looked up whole.
	sums, products [][256]byte
}

// NewBytes prepares for the field with p^m elements and these products of labels.
func NewBytes(p, m int, times func(a, b byte) byte) *Bytes {
	radix, q, parts := p, 1, m
	if p == 3 {
		radix, parts = 9, (m+1)/2
	}
	own := make([][16]byte, m+2)
	for j := range m {
		for i := range 16 {
			own[j][i], own[m][i], own[m+1][i] = byte(i%p*q), byte(i%p), byte(i/p%p)
		}
		q *= p
	}
	b := &Bytes{p, m, parts, make([][16]byte, q*m*parts), own, make([][256]byte, q), make([][256]byte, q)}
	var low, high [256]byte
	for x := range q {
		low[x], high[x] = byte(x%p), byte(x/p)
	}
	for c := range q {
		for x := range q {
			if b.products[c][x], b.sums[c][x] = times(byte(c), byte(x)), byte(x); c > 0 {
				b.sums[c][x] = b.sums[high[c]][high[x]]*byte(p) + low[low[c]+low[x]]
			}
		}
		for part, place := 0, 1; part < parts; part, place = part+1, place*radix {
			for i := 0; i < radix && i*place < q; i++ {
				for j, product := 0, b.products[c][i*place]; j < m; j, product = j+1, high[product] {
					b.images[(c*m+j)*parts+part][i] = low[product]
				}
			}
		}
	}
	return b
}

// MulAdd adds c·src to dst. They may be the same slice, but must not otherwise overlap.
func (b *Bytes) MulAdd(dst, src []byte, c byte) {
	done := b.mulAddVectors(dst[:len(src)], src, c)
	dst, src = dst[done:len(src)], src[done:]
	sums, timesC := b.sums, &b.products[c]
	for i, x := range src {
		dst[i] = sums[dst[i]][timesC[x]]
	}
}

// Dot returns the sum of x[i]·y[i]. It keeps four sums, so that no look-up waits for the last.
func (b *Bytes) Dot(x, y []byte) byte {
	var s [4]byte
	sums, products := b.sums, b.products
	for i, c := range y[:len(x)] {
		s[i&3] = sums[products[x[i]][c]][s[i&3]]
	}
	return sums[sums[s[0]][s[1]]][sums[s[2]][s[3]]]
}
