//go:build !amd64 || purego

package simd

import "gfrepl/algebra/internal/montgomery"

func subMulBytes(dst, src []byte, table *[32]byte, p byte) { subMulBytesPortable(dst, src, table, p) }

func subMulVectors[T any](_, _ []T, _ uint64, _ *montgomery.Word) bool { return false }

func dotVectors[T any](_, _ []T) (done int, sum, tops uint64) { return 0, 0, 0 }

func carrylessDot[T any](_, _ []T) (sum uint32, done int) { return 0, 0 }

func subMulRowVectors[T any](_, _, _ []T, _, _, _ int, _ *montgomery.Word) bool { return false }
