// Package kernel has the inner loops of information-set decoding.
package kernel

import "math/bits"

//go:generate go run gen/main.go -out avx2_amd64.s -stubs avx2_amd64.go -pkg kernel

const (
	// Lanes is the words in a vector register. A column is padded to a multiple of it.
	Lanes = 4
	// Slots is the probes in a Bucket, which is one cache line.
	Slots = 8
)

// A Digest is the first symbols of a column, in a form that adds in a few
// instructions. Nearly every candidate is rejected on its digest alone.
type Digest struct {
	Key   uint64 // the symbols in the window
	Probe uint64 // as many of the next symbols as fit
}

// A Bucket holds the probes of sums that have the same key.
type Bucket [Slots]uint64

func addWhereSetPortable(columns, u []uint64, row int) {
	at, bit := row/64, uint(row)%64
	for ; len(columns) >= len(u); columns = columns[len(u):] {
		mask := -(columns[at] >> bit & 1)
		for i := 0; i < len(u); i += Lanes {
			c, v := (*[Lanes]uint64)(columns[i:]), (*[Lanes]uint64)(u[i:])
			c[0], c[1], c[2], c[3] = c[0]^v[0]&mask, c[1]^v[1]&mask, c[2]^v[2]&mask, c[3]^v[3]&mask
		}
	}
}

func firstNearPortable(buckets []Bucket, sums []Digest, limit int) int {
	for i, sum := range sums {
		for _, probe := range &buckets[sum.Key&uint64(len(buckets)-1)] {
			if bits.OnesCount64(probe^sum.Probe) <= limit {
				return i
			}
		}
	}
	return len(sums)
}
