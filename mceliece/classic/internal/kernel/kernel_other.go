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

func rotate(dst, src *Batch, mask *Plane, by int) { rotatePortable(dst, src, mask, by) }

func sumLanes(dst, src *Batch) uint64 { return sumLanesPortable(dst, src) }

func replace(dst, src *Batch, mask uint64) { replacePortable(dst, src, mask) }

func fillRuns(dst, src *Batch, lanes *[8]uint32) { fillRunsPortable(dst, src, lanes) }

func sumRuns(dst, src *Batch, lanes *[8]uint32) { sumRunsPortable(dst, src, lanes) }

func mul(m int, dst, a, b *Batch) { mulPortable(m, dst, a, b) }

func dotRows(parities, matrix, word []byte) { dotRowsPortable(parities, matrix, word) }

func swapBits(s, switches []Plane, shift int) { swapBitsPortable(s, switches, shift) }
