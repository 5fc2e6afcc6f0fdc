//go:build !amd64 || purego

package lanes

func (Scale) roundVectors([]int16, []float64) int { return 0 }

func pickVectors(_, _ []uint64, _ []int32) int { return 0 }

func dealVectors([]Vector, int, int, []int16, []int32) int { return 0 }
