package weight

import "math/bits"

// tails is a table of tails by descending first row.
type tails struct {
	sums     []uint64
	after    []int    // how many start after each row
	unsorted *buckets // one bucket, for a level with no blocks
}

func (l *level) tails() tails { return l.tailsWith(func([]int) {}) }

// tailsWith also shows record the terms of each tail, in the table's order.
func (l *level) tailsWith(record func(terms []int)) tails {
	t := tails{after: make([]int, l.g.Rows())}
	if l.tail == 0 {
		t.sums = make([]uint64, l.limbs)
	}
	var w *walk
	w = l.newWalk(l.weight, func(sum []uint64, _ int) bool {
		t.sums = append(t.sums, sum...)
		record(w.terms[l.weight-l.tail:])
		return true
	})
	for row := l.g.Rows() - 1; row >= 0; row-- {
		if t.after[row] = len(t.sums) / l.limbs; l.tail > 0 {
			w.from(l.weight-l.tail, row, row)
		}
	}
	return t
}

// buckets is the tails filed by one block, each bucket in the table's order.
type buckets struct {
	block
	keyBits int
	spread  uint64 // a factor that takes the block to the top keyBits bits
	sums    []uint64
	index   []int32 // each word's place in the table
	starts  []int32
}

func (b *buckets) key(word []uint64) uint64 {
	return word[b.limb] >> (b.shift & 63) & b.mask * b.spread >> (-b.keyBits & 63)
}

func (l *level) file(t tails, by block) *buckets {
	count := len(t.sums) / l.limbs
	b := &buckets{block: by, keyBits: bits.Len(uint(count)) + 1, spread: scramble}
	if width := bits.Len64(by.mask); width <= b.keyBits {
		b.keyBits, b.spread = width, 1<<(64-width)
	}
	b.sums, b.index, b.starts = make([]uint64, len(t.sums)), make([]int32, count), make([]int32, 1<<b.keyBits+2)
	for i := range count {
		b.starts[b.key(t.sums[i*l.limbs:])+2]++
	}
	for key := 2; key < len(b.starts); key++ {
		b.starts[key] += b.starts[key-1]
	}
	for i := range count {
		word := t.sums[i*l.limbs:][:l.limbs]
		next := &b.starts[b.key(word)+1]
		for j, limb := range word {
			b.sums[int(*next)*l.limbs+j] = limb
		}
		b.index[*next] = int32(i)
		*next++
	}
	return b
}

// firstNear looks in places lo to hi-1 of a bucket, among the first count tails of
// the table, for one within a distance of head. It returns where it stopped.
func (b *buckets) firstNear(k *packing, head []uint64, lo, hi, count, within int) (at int, found bool) {
	index := b.index[:hi]
	if k.q == 2 && k.limbs == 1 {
		sums, x := b.sums[:hi], head[0]
		for at = lo; uint(at) < uint(hi) && int(index[at]) < count; at++ {
			if bits.OnesCount64(sums[at]^x) <= within {
				return at, true
			}
		}
		return at, false
	}
	// The first limb alone rules out nearly every tail.
	sums, limbs, tops, first := b.sums, k.limbs, k.symbolTops, head[0]
	for at = lo; uint(at) < uint(hi) && int(index[at]) < count; at++ {
		if differing(sums[at*limbs]^first, tops) <= within && k.distance(head, sums[at*limbs:]) <= within {
			return at, true
		}
	}
	return at, false
}
