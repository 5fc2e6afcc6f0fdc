package register

import "math/bits"

// Wide is a register of several words.
type Wide struct {
	words int
	rows  []uint64 // row b, of length words, is the register b after eight steps
}

// NewWide returns the register for a generator, which is given reflected and without its top term.
// Each byte enters highest bit first if highFirst.
func NewWide(reflected []uint64, highFirst bool) *Wide {
	n := len(reflected)
	w := &Wide{n, make([]uint64, 256*n)}
	fillRows(w.rows, reflected, highFirst)
	return w
}

// fillRows makes the row of each single bit by steps, and the others by linearity.
func fillRows(rows, reflected []uint64, highFirst bool) {
	n := len(reflected)
	var room [2]uint64
	power := append(room[:0], reflected...) // the last bit of a byte to enter leaves this
	for last := uint8(0x80); last != 0; last >>= 1 {
		b := last
		if highFirst {
			b = bits.Reverse8(last)
		}
		for i, word := range power {
			rows[int(b)*n+i] = Reorder(word, highFirst)
		}
		carry := -(power[0] & 1)
		for i := range power {
			if power[i] >>= 1; i+1 < n {
				power[i] |= power[i+1] << 63
			}
			power[i] ^= reflected[i] & carry
		}
	}
	for size := 2 * n; size < len(rows); size *= 2 {
		lower, upper := rows[:size], rows[size:][:size]
		for j, word := range upper[:n] {
			for i := j; i < len(lower); i += n {
				upper[i] = word ^ lower[i]
			}
		}
	}
}

// Feed shifts data into state.
func (w *Wide) Feed(state []uint64, data []byte) {
	if len(state) == 2 { // the widest in the catalogue, which stay in the processor's registers
		low, high, rows := state[0], state[1], (*[512]uint64)(w.rows)
		for _, b := range data {
			row := 2 * int(byte(low)^b)
			low, high = (low>>8|high<<56)^rows[row], high>>8^rows[row+1]
		}
		state[0], state[1] = low, high
		return
	}
	for _, b := range data {
		row, above := w.rows[int(byte(state[0])^b)*w.words:][:len(state)], uint64(0)
		for i := len(state) - 1; i >= 0; i-- {
			state[i], above = (state[i]>>8|above<<56)^row[i], state[i]
		}
	}
}
