package value

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

const (
	// MaxNesting bounds how deep lists nest where they are printed or compared.
	MaxNesting = 500
	// maxScan bounds the items that a comprehension or a built-in goes through without keeping them.
	maxScan = 1<<31 - 1

	// SmallBytes is a generous size for a small value and its place in a list.
	SmallBytes = 64
	// SlotBytes is a place in a list.
	SlotBytes = 16
	wordBytes = 8
)

// ErrNesting returns the error for lists that nest deeper than [MaxNesting].

func ErrNesting() error {
	return report.Errorf("lists nest too deep: the limit is %d", MaxNesting)
}

// CheckItems refuses a list of n items if that is too many.
func CheckItems(n int) error { return limit.Check("the number of items", n, limit.Items) }

// CheckScan refuses to go through n items if that is too many.
func CheckScan(n int) error { return limit.Check("the number of items to go through", n, maxScan) }

// FitsWord reports whether [CheckWord] would pass.
func FitsWord(f *field.Field, n int) bool {
	return n <= limit.Length && int64(n)*int64(f.Width()) <= 8*limit.Bytes
}

// CheckWord refuses a word of n symbols of f if that is too large.
func CheckWord(f *field.Field, n int) error {
	if err := limit.Check("the length of the word", n, limit.Length); err != nil {
		return err
	}
	return limit.CheckBytes("the word", float64(n), float64(f.Width()))
}
