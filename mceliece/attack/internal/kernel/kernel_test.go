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

		terms, sums, twins := make([]Digest, count), make([]Digest, count+1), make([]Digest, count+1)
		for i := range terms {
			terms[i] = Digest{rng.Uint64(), rng.Uint64()}
		}
		AddToEach(sums, terms, &Digest{u[0], u[1]})
		if addToEachPortable(twins, terms, &Digest{u[0], u[1]}); !slices.Equal(sums, twins) {
			t.Fatalf("AddToEach differs on %d terms", count)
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
