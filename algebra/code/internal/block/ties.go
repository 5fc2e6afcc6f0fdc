package block

import (
	"fmt"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// MaxTies is the most equally near codewords, or equally light coset leaders, that are listed.
const MaxTies = 256

// compareErrors orders error patterns as tables of coset leaders do: by weight, and then
// by the position and value of each error in turn.
func compareErrors(a, b field.Vec) int {
	order := a.Weight() - b.Weight()
	for i := 0; order == 0 && i < a.Len(); i++ {
		x, y := a.At(i), b.At(i)
		if order = x.Cmp(y); x.IsZero() || y.IsZero() {
			order = -order // an error here comes before one further on
		}
	}
	return order
}

// Known yields each position that is not erased, with its symbol.
func (r *Request) Known(yield func(int, field.Elem) bool) {
	erased := r.Erasures
	for i := range r.Word.Len() {
		if len(erased) > 0 && erased[0] == i {
			erased = erased[1:]
		} else if !yield(i, r.Word.At(i)) {
			return
		}
	}
}

// ErrorPattern returns the word less the codeword, with zeros at the erasures.
func (r *Request) ErrorPattern(codeword field.Vec) field.Vec {
	e := r.Word.Minus(codeword)
	for _, i := range r.Erasures {
		e.Set(i, field.Elem{})
	}
	return e
}

// SortByError puts codewords in the order of their error patterns, so the nearest come first.
func (r *Request) SortByError(codewords []field.Vec) {
	slices.SortStableFunc(codewords, func(a, b field.Vec) int { return compareErrors(r.ErrorPattern(a), r.ErrorPattern(b)) })
}

// Settle turns the nearest codewords, of which there is at least one, into an answer.
// A tie fails unless the request is for complete decoding.
func (r *Request) Settle(nearest []field.Vec, rec *report.Recorder) Answer {
	if len(nearest) == 1 {
		return Answer{Codeword: nearest[0]}
	}
	distance := r.ErrorPattern(nearest[0]).Weight()
	if r.Radius > 0 && distance > r.Radius {
		return NoCodewordWithin(r.Radius)
	}
	r.SortByError(nearest)
	if distance == 0 {
		return r.Tie(nearest, "each agrees with every symbol that is not erased", rec)
	}
	return r.Tie(nearest, fmt.Sprintf("each is at distance %d from the word, and none is nearer", distance), rec)
}

// Tie answers for several codewords that are equally good; how says in what way.
func (r *Request) Tie(best []field.Vec, how string, rec *report.Recorder) Answer {
	count := fmt.Sprint(len(best))
	if len(best) >= MaxTies {
		count = "at least " + count
	}
	if r.Complete {
		rec.Note("Here {} codewords tie ({}), and complete decoding takes the first.", count, how)
		return Answer{Codeword: best[0], Findings: Findings{Candidates: best}}
	}
	return Answer{Reason: fmt.Sprintf("%s codewords tie (%s)", count, how), Findings: Findings{Candidates: best}}
}
