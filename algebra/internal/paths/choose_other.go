//go:build !amd64 || purego

package paths

func (*Trellis) forwardsVectors(_, _, _ []float64) bool { return false }

func (*Trellis) backwardsVectors(_, _, _, _ []float64) bool { return false }
