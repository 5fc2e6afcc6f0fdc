package store

import (
	"math/big"

	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// A PartReader hands out the parts of an object in order. What it returns may be
// used only if Done then returns nil.
type PartReader struct {
	rest  eval.List
	wrong bool
	outer *PartReader // whose part these are, or nil
}

// Reader starts at the first of parts.
func Reader(parts eval.List) *PartReader { return &PartReader{rest: parts} }

// Part returns the next part, which must be a T.
func Part[T any](r *PartReader) T {
	var part T
	ok := len(r.rest) > 0
	if ok {
		part, ok = r.rest[0].(T)
		r.rest = r.rest[1:]
	}
	r.Require(ok)
	return part
}

// Integer returns the next part, which must be an integer of any size.
func Integer(r *PartReader) *big.Int {
	n, ok := eval.AsInteger(Part[eval.Value](r))
	r.Require(ok)
	return n
}

// Parts returns the next part, which must be a list of Ts.
func Parts[T any](r *PartReader) []T { return Each(r, Part[T]) }

// Each reads the next part, which must be a list, by calling read until no item is left.
func Each[T any](r *PartReader, read func(items *PartReader) T) []T {
	items := r.Within()
	all := make([]T, 0, len(items.rest))
	for items.More() {
		all = append(all, read(items))
	}
	return all
}

// Within returns a reader of the items of the next part, which must be a list.
// What is wrong with them is wrong with r.
func (r *PartReader) Within() *PartReader { return &PartReader{rest: Part[eval.List](r), outer: r} }

// More reports whether any parts are left.
func (r *PartReader) More() bool { return len(r.rest) > 0 }

// Require marks the parts as wrong unless ok.
func (r *PartReader) Require(ok bool) {
	for ; !ok && r != nil; r = r.outer {
		r.wrong = true
	}
}

// End requires that no part is left.
func (r *PartReader) End() { r.Require(!r.More()) }

// Done returns an error unless every part was taken, and was of the right kind.
func (r *PartReader) Done() error {
	if r.End(); r.wrong {
		return report.Errorf("the value that ends here has parts missing, to spare or of the wrong kind")
	}
	return nil
}
