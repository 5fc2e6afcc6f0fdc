// Package primes lists the small primes, for sieving and trial division.
package primes

import "math"

// segment is how many odd numbers are sieved at once: they fit a level 1 cache.
const segment = 1 << 15

// UpTo returns the primes up to and including n, by the sieve of Eratosthenes.
func UpTo(n int) []int { return Between(0, n) }

// Between returns the primes p with low <= p <= high. It takes about a millisecond for each million.
func Between(low, high int) []int {
	if low = max(low, 2); high < low {
		return nil
	}
	var sievers []int
	if high >= 9 {
		sievers = Between(3, int(math.Sqrt(float64(high))))
	}
	// An interval of length y has about y/(ln y - 1) primes at most.
	length := float64(high - low + 20)
	found := make([]int, 0, int(length/(math.Log(length)-1.2)))
	if low == 2 {
		found = append(found, 2)
	}
	first, end := low/2, (high-1)/2+1 // place i stands for 2i + 1
	next := make([]int, len(sievers))
	for k, p := range sievers {
		if next[k] = p*p/2 - first; next[k] < 0 {
			next[k] = (next[k]%p + p) % p
		}
	}
	struck := make([]byte, min(segment, end-first))
	var survivors [256]int
	for ; first < end; first += segment {
		struck = struck[:min(segment, end-first)]
		clear(struck)
		for k, p := range sievers {
			i := uint(next[k])
			for ; i < uint(len(struck)); i += uint(p) {
				struck[i] = 1
			}
			next[k] = int(i) - len(struck)
		}
		for at := 0; at < len(struck); at += len(survivors) - 1 {
			count := byte(0)
			for i, isStruck := range struck[at:min(at+len(survivors)-1, len(struck))] {
				survivors[count] = 2*(first+at+i) + 1
				count += 1 - isStruck // with no branch to mispredict
			}
			found = append(found, survivors[:count]...)
		}
	}
	return found
}
