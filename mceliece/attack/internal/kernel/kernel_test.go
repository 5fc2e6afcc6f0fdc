package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelsMatchTheirTwins(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	fill := func(words []uint64) []uint64 {
		for i := range words {
			words[i] = rng.Uint64()
		}
		return words
	}
	for trial := range 400 {
		u, count := fill(make([]uint64, Lanes*(1+trial%3))), trial%13
		got, row := fill(make([]uint64, count*len(u))), rng.IntN(64*len(u))
		want := slices.Clone(got)
		AddWhereSet(got, u, row)
		if addWhereSetPortable(want, u, row); !slices.Equal(got, want) {
			t.Fatalf("AddWhereSet differs on %d columns of %d words", count, len(u))
		}

		terms := make([]Digest, count)
		for i := range terms {
			terms[i] = Digest{rng.Uint64(), rng.Uint64()}
		}

		buckets, limit := make([]Bucket, 1<<(trial%4)), 18+trial%11
		for i := range buckets {
			fill(buckets[i][:])
		}
		if got, want := FirstNear(buckets, terms, limit), firstNearPortable(buckets, terms, limit); got != want {
			t.Fatalf("FirstNear gives %d, and its twin %d", got, want)
		}
	}
}

func TestDigitsByTheirDefinitionAndTheirTwins(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, field := range [][2]int{{2, 1}, {2, 3}, {3, 1}, {3, 2}, {3, 5}, {5, 1}, {7, 2}, {31, 1}, {65521, 1}} {
		p, m := uint64(field[0]), field[1]
		d := NewDigits(p, m)
		symbols := 64 / (d.Bits * m)
		word := func() (w uint64) {
			for i := range symbols * m {
				w |= rng.Uint64N(p) << (i * d.Bits)
			}
			return w
		}
		for count := 1; count < 40; count++ {
			lefts, rights, pairs := make([]Digest, count), make([]Digest, count), make([]Pair, count)
			for i := range pairs {
				lefts[i], rights[i], pairs[i] = Digest{word(), word()}, Digest{word(), word()}, Pair{rng.Int32N(int32(count)), int32(i)}
			}
			a, b, want, differing := lefts[0].Key, rights[0].Key, uint64(0), map[int]bool{}
			for i := range symbols * m {
				digit := func(w uint64) uint64 { return w >> (i * d.Bits) & (1<<d.Bits - 1) }
				if want |= (digit(a) + p - digit(b)) % p << (i * d.Bits); digit(a) != digit(b) {
					differing[i/m] = true
				}
			}
			if d.Subtract(a, b) != want || d.Distance(a, b) != len(differing) {
				t.Fatalf("GF(%d^%d): wrong difference or distance of %x and %x", p, m, a, b)
			}

			sums, twins := make([]Digest, 2*count+2), make([]Digest, 2*count+2)
			d.AddToEach(sums, lefts, &rights[0])
			d.addToEachPortable(twins, lefts, &rights[0])
			d.Differences(sums[count+1:], pairs, lefts, rights, uint(count))
			d.differencesPortable(twins[count+1:], pairs, lefts, rights, uint(count))
			kept, mask, limit := slices.Clone(pairs), uint64(count%4), symbols-rng.IntN(1+symbols/int(p))
			kept = kept[:d.KeepNear(kept, lefts, rights, mask, limit)]
			if !slices.Equal(sums, twins) || !slices.Equal(kept, pairs[:d.keepNearPortable(pairs, lefts, rights, mask, limit)]) {
				t.Fatalf("GF(%d^%d): a kernel differs from its twin on %d sums", p, m, count)
			}
		}
	}
}
