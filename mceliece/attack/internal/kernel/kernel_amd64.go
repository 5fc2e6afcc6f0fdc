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

// AddToEach sets sums[i] to terms[i] + term.
func (d *Digits) AddToEach(sums, terms []Digest, term *Digest) {
	switch sums = sums[:len(terms)]; {
	case !cpu.X86.HasAVX2:
		d.addToEachPortable(sums, terms, term)
	case d.P == 2:
		addToEachBits(sums, terms, term, d)
	case d.P == 3:
		addToEachTrits(sums, terms, term, d)
	default:
		addToEachDigits(sums, terms, term, d)
	}
}

// Differences sets a sum for each pair to its right less its left, and drops so many low bits of the key.
// The places of the pairs must lie in the lists.
func (d *Digits) Differences(sums []Digest, pairs []Pair, lefts, rights []Digest, dropped uint) {
	switch sums = sums[:len(pairs)]; {
	case !cpu.X86.HasAVX2:
		d.differencesPortable(sums, pairs, lefts, rights, dropped)
	case d.P == 2:
		differencesBits(sums, pairs, lefts, rights, dropped, d)
	case d.P == 3:
		differencesTrits(sums, pairs, lefts, rights, dropped, d)
	default:
		differencesDigits(sums, pairs, lefts, rights, dropped, d)
	}
}

// KeepNear moves to the front the pairs whose keys agree under the mask and whose probes differ
// in at most limit symbols, and counts them. The places of the pairs must lie in the lists.
func (d *Digits) KeepNear(pairs []Pair, lefts, rights []Digest, keyMask uint64, limit int) int {
	if cpu.X86.HasAVX2 {
		return keepNearPOPCNT(pairs, lefts, rights, keyMask, limit, d.tops)
	}
	return d.keepNearPortable(pairs, lefts, rights, keyMask, limit)
}

// FirstNear returns the first of the sums whose probe differs in at most limit bits from one in its
// bucket, or len(sums). The low bits of a key choose the bucket, so their number is a power of 2.
func FirstNear(buckets []Bucket, sums []Digest, limit int) int {
	if cpu.X86.HasAVX2 {
		return firstNearAVX2(buckets, sums, limit)
	}
	return firstNearPortable(buckets, sums, limit)
}
