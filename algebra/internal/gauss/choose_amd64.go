//go:build !purego

package gauss

import "golang.org/x/sys/cpu"

func sendVectors(out []float64, sent []uint64, s *state, sigma float32, weight float64) bool {
	if cpu.X86.HasAVX2 {
		sendAVX2(out, sent, (*[4][generators]uint32)(s), sigma, weight)
	}
	return cpu.X86.HasAVX2
}
