// Package random supplies randomness from crypto/rand, or a reproducible
// ChaCha20 stream. A seed gives the same draws on every platform.
package random

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"math/big"
	"math/bits"

	"golang.org/x/crypto/chacha20"
)

const (
	bufferSize = 1024
	// rekeyAfter refills (4 GiB) stay well within ChaCha20's 256 GiB counter.
	rekeyAfter = 1 << 22
)

// Source is a stream of random bytes. It is not safe for concurrent use: give
// each goroutine a Fork.
type Source struct {
	cipher  *chacha20.Cipher // nil draws from crypto/rand
	seeded  bool
	refills int
	buffer  [bufferSize]byte
	unread  int // the last unread bytes of buffer are fresh
}

// System returns a source that draws from crypto/rand.
func System() *Source { return &Source{} }

// Seeded returns the reproducible stream of a seed. What it yields is no secret.
func Seeded(seed int64) *Source { return SeededBig(big.NewInt(seed)) }

// SeededBig is Seeded for a seed of any size. The ChaCha20 key is the SHA-256 of
// "gfrepl seed " and the seed in decimal, and the nonce is zero.
func SeededBig(seed *big.Int) *Source {
	return &Source{cipher: newCipher(sha256.Sum256([]byte("gfrepl seed " + seed.String()))), seeded: true}
}

func newCipher(key [chacha20.KeySize]byte) *chacha20.Cipher {
	cipher, err := chacha20.NewUnauthenticatedCipher(key[:], make([]byte, chacha20.NonceSize))
	if err != nil {
		panic(err) // both sizes are constants
	}
	return cipher
}

// IsSeeded reports whether the stream comes from a seed.
func (s *Source) IsSeeded() bool { return s.seeded }

// Fork returns an independent ChaCha20 stream keyed from s.
func (s *Source) Fork() *Source {
	var key [chacha20.KeySize]byte
	s.Read(key[:])
	return &Source{cipher: newCipher(key), seeded: s.seeded}
}

// Clone returns a source that repeats what s will yield, if s is seeded. Otherwise
// it returns [System], since secret draws must never repeat.
func (s *Source) Clone() *Source {
	if !s.seeded {
		return System()
	}
	clone := *s
	clone.cipher = new(*s.cipher)
	return &clone
}

func (s *Source) refill() {
	s.unread = bufferSize
	if s.cipher == nil {
		rand.Read(s.buffer[:])
		return
	}
	clear(s.buffer[:])
	s.cipher.XORKeyStream(s.buffer[:], s.buffer[:])
	if s.refills++; s.refills%rekeyAfter == 0 {
		s.cipher = newCipher([chacha20.KeySize]byte(s.buffer[:]))
		s.unread -= chacha20.KeySize
	}
}

// Read fills p. It never fails.
func (s *Source) Read(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		if s.unread == 0 {
			s.refill()
		}
		n := copy(rest, s.buffer[bufferSize-s.unread:])
		s.unread -= n
		rest = rest[n:]
	}
	return len(p), nil
}

// Uint64 returns 64 uniform bits.
func (s *Source) Uint64() uint64 {
	if s.unread < 8 {
		s.refill()
	}
	s.unread -= 8
	return binary.LittleEndian.Uint64(s.buffer[bufferSize-8-s.unread:])
}

// Uint64N returns a uniform integer in [0, n), for n > 0, by Lemire's method.
func (s *Source) Uint64N(n uint64) uint64 {
	for {
		hi, lo := bits.Mul64(s.Uint64(), n)
		if lo >= n || lo >= -n%n {
			return hi
		}
	}
}

// IntN returns a uniform integer in [0, n), for n > 0.
func (s *Source) IntN(n int) int { return int(s.Uint64N(uint64(n))) }

// Float64 returns a uniform number in [0, 1).
func (s *Source) Float64() float64 { return float64(s.Uint64()>>11) / (1 << 53) }

// Below returns a uniform integer in [0, n), for n > 0.
func (s *Source) Below(n *big.Int) *big.Int {
	size := n.BitLen()
	draw := make([]byte, (size+7)/8)
	for x := new(big.Int); ; {
		s.Read(draw)
		draw[0] >>= 8*len(draw) - size
		if x.SetBytes(draw).Cmp(n) < 0 {
			return x
		}
	}
}

// Perm returns a uniform permutation of 0, ..., n-1.
func (s *Source) Perm(n int) []int {
	perm := make([]int, n)
	for i := range perm {
		j := s.IntN(i + 1)
		perm[i] = perm[j]
		perm[j] = i
	}
	return perm
}

// Sample returns a uniform set of count integers in [0, n), in no particular
// order, by Floyd's method. It needs 0 <= count <= n.
func (s *Source) Sample(n, count int) []int {
	taken := make([]uint64, (n+63)/64)
	sample := make([]int, 0, count)
	for last := n - count; last < n; last++ {
		i := s.IntN(last + 1)
		if taken[i/64]>>(i%64)&1 == 1 {
			i = last
		}
		taken[i/64] |= 1 << (i % 64)
		sample = append(sample, i)
	}
	return sample
}
