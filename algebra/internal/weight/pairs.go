package weight

import (
	"math"

	"gfrepl/algebra/field"
)

// NearestEarlier returns the function that finds, of the words before one, the first that is nearest to it, and its distance.
// For the first word that is math.MaxInt.
func NearestEarlier(words []field.Vec) func(i int) (nearest, distance int) {
	f := words[0].Field()
	if !isEnumerable(f) {
		return func(i int) (nearest, distance int) {
			distance = math.MaxInt
			for j, other := range words[:i] {
				if d := words[i].Minus(other).Weight(); d < distance {
					nearest, distance = j, d
				}
			}
			return nearest, distance
		}
	}
	k := newPacking(f, words[0].Len())
	var packed []uint64
	for _, w := range words {
		packed = k.pack(packed, w)
	}
	return func(i int) (nearest, distance int) {
		word, limbs, tops := packed[i*k.limbs:][:k.limbs], k.limbs, k.symbolTops
		distance = math.MaxInt
		for j := range i {
			if differing(word[0]^packed[j*limbs], tops) >= distance {
				continue
			}
			if d := k.distance(word, packed[j*limbs:]); d < distance {
				nearest, distance = j, d
			}
		}
		return nearest, distance
	}
}
