package store

import (
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// A PartReader hands out the parts of an object in order. What it returns may be
// used only if Done then returns nil.
type PartReader struct {
	rest  eval.List
	wrong bool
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
	r.wrong = r.wrong || !ok
	return part
}

// More reports whether any parts are left.
func (r *PartReader) More() bool { return len(r.rest) > 0 }

// Parts returns the next part, which must be a list of Ts.
func Parts[T any](r *PartReader) []T {
	items := Reader(Part[eval.List](r))
	parts := make([]T, len(items.rest))
	for i := range parts {
		parts[i] = Part[T](items)
	}
	r.wrong = r.wrong || items.wrong
	return parts
}

// Done returns an error unless every part was taken, and was of the right kind.
func (r *PartReader) Done() error {
	if r.wrong || len(r.rest) > 0 {
		return report.Errorf("the value that ends here has parts missing, to spare or of the wrong kind")
	}
	return nil
}
