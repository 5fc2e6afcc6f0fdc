//go:build !amd64 || purego

package bytemat

func combine(dst *[lanes]byte, weights []byte, rows []stretch, times *products) {
	combinePortable(dst, weights, rows, times)
}
