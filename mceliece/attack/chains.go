package attack

import (
	"math/bits"

	"gfrepl/mceliece/attack/internal/kernel"
)

// chains is a hash table of sums by some symbols of their keys. A link is 1 more than the place of a sum, and 0 ends a chain.
type chains struct {
	heads, next []int32 // next[0] is 0, so a walk may run past the end
	shift       uint
	pairs       []pair // room for what collisions returns
}

// A pair is the places of a sum in the table and of one that was looked up.
type pair = kernel.Pair

func (ch *chains) slot(key uint64) uint64 {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio, for Fibonacci hashing
	return key * golden >> (ch.shift & 63)
}

// pairsAtOnce is about how many pairs collisions returns: they stay in the cache, and take microseconds.
const pairsAtOnce = 512

func (ch *chains) fill(sums []digest, keyMask uint64) {
	if len(ch.next) != cap(sums)+1 {
		slotBits := bits.Len(uint(cap(sums))) + 1 // so the table is under half full
		*ch = chains{make([]int32, 1<<slotBits), make([]int32, cap(sums)+1), uint(64 - slotBits), make([]pair, pairsAtOnce+cap(sums)+3)}
	}
	heads, next := ch.heads, ch.next[1:][:len(sums)]
	clear(heads)
	for i := range sums {
		head := &heads[ch.slot(sums[i].Key&keyMask)]
		next[i], *head = *head, int32(i+1)
	}
}

// collisions looks up the sums from place y on, and returns those in their chains, and the place that it reached.
// It follows three links before it asks whether a chain has ended, since that is hard to predict.
func (ch *chains) collisions(sums []digest, y int, keyMask uint64) (_ []pair, reached int) {
	heads, next, pairs, count := ch.heads, ch.next, ch.pairs, 0
	for ; y < len(sums) && count < pairsAtOnce; y++ {
		for x := heads[ch.slot(sums[y].Key&keyMask)]; ; {
			second := next[x]
			third := next[second]
			to := (*[3]pair)(pairs[count:])
			to[0], to[1], to[2] = pair{Left: x - 1, Right: int32(y)}, pair{Left: second - 1, Right: int32(y)}, pair{Left: third - 1, Right: int32(y)}
			count += int(uint32(-x)>>31 + uint32(-second)>>31 + uint32(-third)>>31)
			if x = next[third]; x == 0 {
				break
			}
		}
	}
	return pairs[:count], y
}
