//go:build !amd64 || purego

package siqs

func shift(first, second, shifts, primes []uint32) { shiftPortable(first, second, shifts, primes) }
func skipUnmarked(sums []byte) int                 { return skipUnmarkedPortable(sums) }

func addLogs(sums []byte, first, second, primes, strides []uint32, logs []uint8) {
	addLogsPortable(sums, first, second, primes, strides, logs)
}

func findHits(hits []byte, place uint32, first, second, primes, inverses, quotients []uint32) {
	findHitsPortable(hits, place, first, second, primes, inverses, quotients)
}
