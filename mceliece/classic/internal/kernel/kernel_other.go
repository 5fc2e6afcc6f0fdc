//go:build !amd64 || purego

package kernel

func mulAdd(m int, dst, a, b *Batch) { mulAddPortable(m, dst, a, b) }

func addRotated(dst, src *Batch, mask *Plane, by int) { addRotatedPortable(dst, src, mask, by) }

func gather(row, matrix []Plane, stride int, masks []uint64) {
	gatherPortable(row, matrix, stride, masks)
}

func scatter(row, matrix []Plane, stride int, masks []uint64) {
	scatterPortable(row, matrix, stride, masks)
}

func exchange32(x []int32, flip int) { exchangePortable(x, flip) }
