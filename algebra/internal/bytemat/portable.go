package bytemat

import "encoding/binary"

// A packedRow is 32 entries, eight to a word.
type packedRow [lanes / 8]uint64

func (r *packedRow) add(other *packedRow) {
	r[0] ^= other[0]
	r[1] ^= other[1]
	r[2] ^= other[2]
	r[3] ^= other[3]
}

// combinePortable sets dst to the sum of weights[i]·rows[i]. It sorts the rows into
// buckets by the nibbles of their weights, so that only eight sums are multiplied.
func combinePortable(dst *[lanes]byte, weights []byte, rows []stretch, times *products) {
	var buckets [2][16]packedRow
	for i, weight := range weights {
		split := &rows[i]
		low, high := &buckets[0][weight&15], &buckets[1][weight>>4]
		for j := range low {
			entries := binary.LittleEndian.Uint64(split[8*j:]) | binary.LittleEndian.Uint64(split[lanes+8*j:])<<4
			low[j] ^= entries
			high[j] ^= entries
		}
	}
	*dst = [lanes]byte{}
	for half := range buckets {
		// The buckets with the top bit set give that bit's sum, and then fold onto the rest.
		for bit := 8; bit > 0; bit /= 2 {
			var sum packedRow
			for nibble := range bit {
				sum.add(&buckets[half][bit+nibble])
				buckets[half][nibble].add(&buckets[half][bit+nibble])
			}
			table := &times[bit<<(4*half)]
			for j := range dst {
				x := byte(sum[j/8] >> (j % 8 * 8))
				dst[j] ^= table[x&15] ^ table[16+x>>4]
			}
		}
	}
}
