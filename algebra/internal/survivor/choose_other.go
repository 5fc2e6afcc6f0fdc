//go:build !amd64 || purego

package survivor

func (*Butterflies) stepVectors(_, _, _, _ []int32, _ []uint64) bool { return false }
