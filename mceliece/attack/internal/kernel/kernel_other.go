//go:build !amd64 || purego

package kernel

func AddWhereSet(columns, u []uint64, row int) { addWhereSetPortable(columns, u, row) }

func AddToEach(sums, terms []Digest, d *Digest) { addToEachPortable(sums, terms, d) }

func FirstNear(buckets []Bucket, sums []Digest, limit int) int {
	return firstNearPortable(buckets, sums, limit)
}
