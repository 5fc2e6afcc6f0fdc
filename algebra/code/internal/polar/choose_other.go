//go:build !amd64 || purego

package polar

func across(out, in []float64, paths, half int) { acrossPortable(out, in, paths, half) }

func along(out, in []float64, words []uint8, from []int, half int) {
	alongPortable(out, in, words, from, half)
}
