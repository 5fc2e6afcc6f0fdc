//go:build !amd64 || purego

package shortmul

// Shortest is the length from which MulAdd repays building its tables.
const Shortest = 2048

func mulAdd(dst, src []uint16, images *[16]uint16) { mulAddPortable(dst, src, images) }
