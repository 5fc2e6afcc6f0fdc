package bitmat

import "math/bits"

// A narrow matrix has one word in each row, and its rows side by side.

// ReduceNarrow brings one to echelon form, reduced if upwards, and returns the pivot columns.
func ReduceNarrow(rows []uint64, upwards bool) []int {
	var present uint64
	for _, row := range rows {
		present |= row
	}
	pivots := make([]int, 0, min(len(rows), bits.OnesCount64(present)))
	for top := 0; present != 0; top++ {
		column, found := bits.TrailingZeros64(present)&63, top
		for rows[found]>>column&1 == 0 {
			found++
		}
		pivot := rows[found]
		rows[found], rows[top], present = rows[top], pivot, 0
		for i := top + 1; i < len(rows); i++ {
			rows[i] ^= pivot & -(rows[i] >> column & 1)
			present |= rows[i]
		}
		for i := 0; i < top && upwards; i++ {
			rows[i] ^= pivot & -(rows[i] >> column & 1)
		}
		pivots = append(pivots, column)
	}
	return pivots
}

// SumOfWords returns the sum of the words, stride apart, that the bits of selector pick.
func SumOfWords(words []uint64, stride int, selector []uint64) (sum uint64) {
	for w, picks := range selector {
		for ; picks != 0; picks &= picks - 1 {
			sum ^= words[(64*w+bits.TrailingZeros64(picks))*stride]
		}
	}
	return sum
}
