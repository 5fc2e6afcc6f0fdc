//go:build !purego

package gf2m

import "golang.org/x/sys/cpu"

const (
	// kernelWords is the longest residue that the kernels take.
	kernelWords = 9
	// dotResidues of each row stay in the cache while their words are paired.
	dotResidues = 128
)

func hasCLMUL() bool { return cpu.X86.HasPCLMULQDQ && cpu.X86.HasAVX }

func (r *Modulus) mulAdd(z, x, y []uint64, yStep int, keep uint64) {
	switch {
	case r.n > kernelWords || !hasCLMUL():
		r.mulAddAny(z, x, y, yStep, keep)
	case r.short:
		mulAddShort(&z[0], &x[0], &y[0], &r.constants[0], r.n, len(x), 8*yStep, keep)
	default:
		mulAddDense(&z[0], &x[0], &y[0], &r.constants[0], r.n, len(x), 8*yStep, keep)
	}
}

func (r *Modulus) mulAdd32(z, x, y []uint32, yStep int, keep uint64) {
	if hasCLMUL() {
		mulAddHalves(&z[0], &x[0], &y[0], &r.constants[0], 1, len(x), 4*yStep, keep)
		return
	}
	mulAddWords(r, z, x, y, yStep, keep)
}

func (r *Modulus) mulWord(x, y uint64) uint64 {
	if hasCLMUL() {
		return mulWordCLMUL(x, y, &r.constants[0])
	}
	return r.mulWordAny(x, y)
}

func (r *Modulus) dot(wide, x, y, space []uint64) {
	n := r.n
	if n > kernelWords || len(x) < n*n || !hasCLMUL() {
		r.dotAny(wide, x, y, space)
		return
	}
	for at := 0; at < len(x); at += n * dotResidues {
		count := min((len(x)-at)/n, dotResidues)
		for i := range n {
			for j := range n {
				hi, lo := dotWords(&x[at+i], &y[at+j], count, 8*n)
				wide[i+j] ^= lo
				wide[i+j+1] ^= hi
			}
		}
	}
}

func dot32(x, y []uint32) uint64 {
	if len(x) == 0 || !hasCLMUL() {
		return dot32Any(x, y)
	}
	_, lo := dotHalves(&x[0], &y[0], len(x), 4)
	return lo
}
