// Package vote counts the votes of majority-logic decoders.
package vote

import "gfrepl/algebra/field"

// Plurality returns the earliest of the most frequent symbols, and whether no other is as frequent.
// With no votes it returns 0 and false.
func Plurality(votes field.Vec) (winner field.Elem, decisive bool) {
	n := votes.Len()
	if weight := votes.Weight(); 2*weight < n {
		return field.Elem{}, true
	} else if 2*weight > n && votes.Field().IsBinary() {
		return field.One(), true
	}
	counts := map[field.Elem]int{}
	for i := range n {
		counts[votes.At(i)]++
	}
	most := 0
	for i := range n {
		if vote := votes.At(i); counts[vote] > most {
			winner, most, decisive = vote, counts[vote], true
		} else if counts[vote] == most && vote != winner {
			decisive = false
		}
	}
	return winner, decisive
}
