package random

import "golang.org/x/crypto/chacha20"

// Skip leaves the stream where reading so many bytes would, without computing most of them.
func (s *Source) Skip(bytes int64) {
	const blocksPerRefill = bufferSize / 64
	for s.cipher != nil && bytes > int64(s.unread) {
		bytes -= int64(s.unread)
		// The refill that changes the key must be made.
		if jump := int(min((bytes-1)/bufferSize, int64(rekeyAfter-1-s.refills%rekeyAfter))); jump > 0 {
			s.refills, bytes = s.refills+jump, bytes-int64(jump)*bufferSize
			s.cipher.SetCounter(uint32(s.refills % rekeyAfter * blocksPerRefill))
		}
		s.refill()
	}
	s.unread -= int(min(bytes, int64(s.unread)))
}

// SkipForks leaves the stream where so many calls of [Source.Fork] would.
func (s *Source) SkipForks(count int64) { s.Skip(count * chacha20.KeySize) }

// SkipPerms leaves the stream where so many calls of Perm(n) would, unless one of
// their draws is rejected and made again, which each is with a chance below n/2^64.
func (s *Source) SkipPerms(count int64, n int) { s.Skip(count * 8 * int64(n)) }
