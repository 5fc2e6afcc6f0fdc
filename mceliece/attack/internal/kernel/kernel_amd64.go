//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// AddWhereSet adds u to each of the columns that has a 1 in the row. They lie end to end, and are as long as u.
func AddWhereSet(columns, u []uint64, row int) {
	if cpu.X86.HasAVX2 {
		addWhereSetAVX2(columns, u, row)
		return
	}
	addWhereSetPortable(columns, u, row)
}

// AddToEach sets sums[i] to terms[i] + d.
func AddToEach(sums, terms []Digest, d *Digest) {
	if cpu.X86.HasAVX2 {
		addToEachAVX2(sums[:len(terms)], terms, d)
		return
	}
	addToEachPortable(sums, terms, d)
}

// FirstNear returns the first of the sums whose probe differs in at most limit bits from one in its
// bucket, or len(sums). The low bits of a key choose the bucket, so their number is a power of 2.
func FirstNear(buckets []Bucket, sums []Digest, limit int) int {
	if cpu.X86.HasAVX2 {
		return firstNearAVX2(buckets, sums, limit)
	}
	return firstNearPortable(buckets, sums, limit)
}
