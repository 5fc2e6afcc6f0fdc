package code

import (
	"cmp"
	"fmt"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// maxTies is the most equally near codewords, or equally light coset leaders, that are listed.
const maxTies = 256

// compareErrors orders error patterns as tables of coset leaders do: by weight, and then
// by the position and value of each error in turn.
func compareErrors(a, b field.Vec) int {
	at, bt := a.Support(), b.Support()
	return cmp.Or(len(at)-len(bt), slices.CompareFunc(at, bt, func(i, j int) int {
		return cmp.Or(i-j, a.At(i).Cmp(b.At(j)))
	}))
}

// known yields each position that is not erased, with its symbol.
func (r request) known(yield func(int, field.Elem) bool) {
	erased := r.Erasures
	for i := range r.word.Len() {
		if len(erased) > 0 && erased[0] == i {
			erased = erased[1:]
		} else if !yield(i, r.word.At(i)) {
			return
		}
	}
}

// errorPattern returns the word less the codeword, with zeros at the erasures.
func (r request) errorPattern(codeword field.Vec) field.Vec {
	e := r.word.Minus(codeword)
	for _, i := range r.Erasures {
		e.Set(i, field.Elem{})
	}
	return e
}

// sortByError puts codewords in the order of their error patterns, so the nearest come first.
func (r request) sortByError(codewords []field.Vec) {
	slices.SortStableFunc(codewords, func(a, b field.Vec) int { return compareErrors(r.errorPattern(a), r.errorPattern(b)) })
}

// settle turns the nearest codewords, of which there is at least one, into an answer.
// A tie fails unless the request is for complete decoding.
func (r request) settle(nearest []field.Vec, rec *report.Recorder) answer {
	if len(nearest) == 1 {
		return answer{codeword: nearest[0]}
	}
	distance := r.errorPattern(nearest[0]).Weight()
	if r.Radius > 0 && distance > r.Radius {
		return noCodewordWithin(r.Radius)
	}
	r.sortByError(nearest)
	if distance == 0 {
		return r.tie(nearest, "each agrees with every symbol that is not erased", rec)
	}
	return r.tie(nearest, fmt.Sprintf("each is at distance %d from the word, and none is nearer", distance), rec)
}

// tie answers for several codewords that are equally good; how says in what way.
func (r request) tie(best []field.Vec, how string, rec *report.Recorder) answer {
	count := fmt.Sprint(len(best))
	if len(best) >= maxTies {
		count = "at least " + count
	}
	if r.Complete {
		rec.Note("Here {} codewords tie ({}), and complete decoding takes the first.", count, how)
		return answer{codeword: best[0], candidates: best}
	}
	return answer{reason: fmt.Sprintf("%s codewords tie (%s)", count, how), candidates: best}
}
