package siqs

import "encoding/binary"

const (
	lanes     = 8  // the kernels take a multiple of so many primes
	overshoot = 64 // bytes after the interval, which addLogs may spoil
	scanned   = 64 // bytes that skipUnmarked takes at once
	topBits   = 0x0101010101010101 * candidate
)

// shiftPortable adds to both roots of each prime its shift, which is at most the prime, and then negates that.
func shiftPortable(first, second, shifts, primes []uint32) {
	for i, p := range primes {
		by := shifts[i]
		first[i], second[i], shifts[i] = reduced(first[i]+by, p), reduced(second[i]+by, p), p-by
	}
}

// addLogsPortable adds each prime's logarithm at every p-th place from each of its roots, which are below p.
// A root has strides places in the interval and perhaps one more. So that no branch depends on which,
// that one is diverted to the overshoot if it is outside.
func addLogsPortable(sums []byte, first, second, primes, strides []uint32, logs []uint8) {
	for i, p := range primes {
		u, v, log := first[i], second[i], logs[i]
		for range strides[i] {
			sums[u] += log
			sums[v] += log
			u, v = u+p, v+p
		}
		outside := uint32(len(sums) - overshoot + i%overshoot)
		sums[min(u, outside)] += log
		sums[min(v, outside)] += log
	}
}

// skipUnmarkedPortable returns the start of the first run of scanned bytes that has a top bit set, or else the length.
func skipUnmarkedPortable(sums []byte) int {
	for i := 0; i < len(sums); i += 8 {
		if binary.LittleEndian.Uint64(sums[i:])&topBits != 0 {
			return i &^ (scanned - 1)
		}
	}
	return len(sums)
}

// findHitsPortable sets bit i of hits to whether place is first[i] or second[i] modulo the i-th prime.
// Multiplying by the inverse of p takes its multiples, and no other numbers, to the possible quotients.
func findHitsPortable(hits []byte, place uint32, first, second, primes, inverses, quotients []uint32) {
	clear(hits[:len(first)/8])
	for i, root := range first {
		if above := place + primes[i]; min((above-root)*inverses[i], (above-second[i])*inverses[i]) <= quotients[i] {
			hits[i/8] |= 1 << (i % 8)
		}
	}
}
