package random

import "testing"

func TestSkipIsReading(t *testing.T) {
	for _, refills := range []int{0, rekeyAfter - 3} {
		for _, bytes := range []int{0, 1, 32, 1018, 1019, 1020, 2043, 2044, 3035, 3067, 3068, 5000, 100000} {
			skipping := Seeded(7)
			skipping.refills = refills
			skipping.cipher.SetCounter(uint32(refills * bufferSize / 64))
			skipping.Read(make([]byte, 5))
			reading := skipping.Clone()
			skipping.Skip(int64(bytes))
			reading.Read(make([]byte, bytes))
			for range 600 {
				if skipping.Uint64() != reading.Uint64() {
					t.Fatalf("after %d refills, skipping %d bytes is not reading them", refills, bytes)
				}
			}
		}
	}
}
