//go:build !amd64 || purego

package gauss

func sendVectors([]float64, []uint64, *state, float32, float64) bool { return false }
