package block

import (
	"context"
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// SymbolBits returns log2 q.
func SymbolBits(f *field.Field) float64 {
	if q, ok := f.SmallSize(); ok {
		return math.Log2(float64(q))
	}
	return integer.Log2(f.Size())
}

// CheckLength refuses a length that is not positive, or too great to hold a word.
func CheckLength(f *field.Field, n int) error {
	if n < 1 {
		return report.Errorf("the length of a code must be at least 1, not %d", n)
	}
	if err := limit.Check("the length of the code", n, limit.Length); err != nil {
		return err
	}
	return limit.CheckBytes("one codeword", float64(n), float64(f.Width()))
}

// CheckListed refuses a number of positions or zeros that would each be listed.
func CheckListed(what string, count int) error {
	return limit.Check("the number of "+what, count, limit.Items)
}

// Poll returns ctx.Err() on every so many turns of a loop of field operations.
func Poll(ctx context.Context, turn int) error {
	const interval = 64
	if turn%interval != 0 {
		return nil
	}
	return ctx.Err()
}

// CheckWorking refuses a working of so many lines, each of which holds so many symbols.
func CheckWorking(f *field.Field, lines, symbols int, rec *report.Recorder) error {
	if rec == nil {
		return nil
	}
	const overhead = 8 // a symbol takes far more room written out
	if err := limit.Check("the number of lines in the working", lines, limit.Steps); err != nil {
		return err
	}
	return limit.CheckBytes("the working", float64(lines)*float64(symbols), overhead*float64(f.Width()))
}

// CheckWordList refuses a list of words that would not fit in memory.
func (c *Code) CheckWordList(what string, words int) error {
	const overheadWords = 8
	return limit.CheckBytes(what, float64(words), 64*float64(c.Field.Words(c.N)+overheadWords))
}
