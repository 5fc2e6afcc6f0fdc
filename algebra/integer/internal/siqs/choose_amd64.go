//go:build !purego

package siqs

import "golang.org/x/sys/cpu"

func shift(first, second, shifts, primes []uint32) {
	if cpu.X86.HasAVX2 {
		shiftAVX2(first, second, shifts, primes)
		return
	}
	shiftPortable(first, second, shifts, primes)
}

func skipUnmarked(sums []byte) int {
	if cpu.X86.HasAVX2 {
		return skipUnmarkedAVX2(sums)
	}
	return skipUnmarkedPortable(sums)
}

func findHits(hits []byte, place uint32, first, second, primes, inverses, quotients []uint32) {
	if cpu.X86.HasAVX2 {
		findHitsAVX2(hits, place, first, second, primes, inverses, quotients)
		return
	}
	findHitsPortable(hits, place, first, second, primes, inverses, quotients)
}
