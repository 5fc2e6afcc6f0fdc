package attack

import (
	"context"
	"math/bits"

	"gfrepl/mceliece/attack/internal/kernel"
)

// buckets is a table of binary sums with a bucket for each key. Every bucket has the same size, so a
// look-up has no branch to mispredict. The price is the sums that find theirs full, which the plan counts.
type buckets struct {
	probes []kernel.Bucket
	sums   [][kernel.Slots]int32 // whose probes they are
	counts []uint8               // the slots past these hold what earlier iterations left
}

func newBuckets(keyBits int) buckets {
	return buckets{make([]kernel.Bucket, 1<<keyBits), make([][kernel.Slots]int32, 1<<keyBits), make([]uint8, 1<<keyBits)}
}

func (b buckets) fill(sums []digest) {
	counts := b.counts
	probes, owners := b.probes[:len(counts)], b.sums[:len(counts)]
	clear(counts)
	for i, sum := range sums {
		if slot := counts[sum.Key]; slot < kernel.Slots {
			probes[sum.Key][slot], owners[sum.Key][slot], counts[sum.Key] = sum.Probe, int32(i), slot+1
		}
	}
}

// joinBuckets tries the pairs with equal keys whose probes are close.
func (m *matcher) joinBuckets(ctx context.Context, fm *form, stored, streamed []digest) (*success, error) {
	b := m.buckets
	b.fill(stored)
	for y := 0; ctx.Err() == nil; y++ {
		if y += kernel.FirstNear(b.probes, streamed[y:], m.probeLimit); y == len(streamed) {
			break
		}
		sum := streamed[y]
		for slot, probe := range b.probes[sum.Key][:b.counts[sum.Key]] {
			if bits.OnesCount64(probe^sum.Probe) > m.probeLimit {
				continue
			}
			if found := m.try(fm, b.sums[sum.Key][slot], int32(y)); found != nil {
				return found, nil
			}
		}
	}
	return nil, ctx.Err()
}
