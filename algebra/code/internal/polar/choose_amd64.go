//go:build !purego

package polar

import "golang.org/x/sys/cpu"

// vectorLanes divides any half that is as large, since that is a power of 2.
const vectorLanes = 4

func across(out, in []float64, paths, half int) {
	if half < vectorLanes || !cpu.X86.HasAVX2 {
		acrossPortable(out, in, paths, half)
		return
	}
	acrossAVX2(out[:paths*half], in[:2*paths*half], paths, half)
}

func along(out, in []float64, words []uint8, from []int, half int) {
	if half < vectorLanes || !cpu.X86.HasAVX2 {
		alongPortable(out, in, words, from, half)
		return
	}
	alongAVX2(out[:len(from)*half], in, words[:len(from)*half], from, half)
}
