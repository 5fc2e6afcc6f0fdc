package codes

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
)

// These say roughly how many bytes a value holds, for a session's memory budget.

func symbolBytes(f *field.Field, symbols float64) int {
	return int(min(symbols*float64(f.Width())/8, limit.Bytes))
}

// Footprint counts what defines the code.
func (v Value) Footprint() int { return int(min(v.Code.Footprint(), limit.Bytes)) }

// Footprint counts the codeword, the message, the error and the candidates.
func (d *Decoded) Footprint() int {
	const itself = 400
	return itself + 8*len(d.LLR) + symbolBytes(d.Code.Field(), float64(3+len(d.Candidates))*float64(d.Code.Len()))
}

// Footprint counts every word of the space.
func (a standardArray) Footprint() int {
	const wordHeader = 48
	word := a[0][0]
	return len(a) * len(a[0]) * (wordHeader + symbolBytes(word.Field(), float64(word.Len())))
}

// Footprint counts the digits of the coefficients.
func (w enumerator) Footprint() (size int) {
	const header = 32
	for _, count := range w.counts {
		size += header + count.BitLen()/8
	}
	return size
}
