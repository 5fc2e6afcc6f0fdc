//go:build !amd64 || purego

package modmat

import "gfrepl/algebra/internal/modp"

// Vectorised reports whether the kernels use the processor's vector instructions.
func Vectorised() bool { return false }

func sumLong(sums []line, weights []uint32, lines []line) { sumLongPortable(sums, weights, lines) }

func mulAddShort[T Entry](w *Workspace, c, a, b Block[T], moduli []modp.Divisor) {
	mulAddShortPortable(w, c, a, b, moduli)
}
