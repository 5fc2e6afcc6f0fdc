//go:build !amd64 || purego

package kernel

func AddWhereSet(columns, u []uint64, row int) { addWhereSetPortable(columns, u, row) }

func (d *Digits) AddToEach(sums, terms []Digest, term *Digest) {
	d.addToEachPortable(sums, terms, term)
}

func (d *Digits) Differences(sums []Digest, pairs []Pair, lefts, rights []Digest, dropped uint) {
	d.differencesPortable(sums, pairs, lefts, rights, dropped)
}

func (d *Digits) KeepNear(pairs []Pair, lefts, rights []Digest, keyMask uint64, limit int) int {
	return d.keepNearPortable(pairs, lefts, rights, keyMask, limit)
}

func FirstNear(buckets []Bucket, sums []Digest, limit int) int {
	return firstNearPortable(buckets, sums, limit)
}
