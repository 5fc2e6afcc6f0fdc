package kit

import "gfrepl/eval"

// Is reports whether v is a T.
func Is[T any](v eval.Value) bool {
	_, ok := v.(T)
	return ok
}
