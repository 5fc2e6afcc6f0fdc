package core

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/eval"
)

// A sorter puts the positions of keys in order, with ties in their own. It first sorts them by
// numbers that stand for their beginnings, and leaves to the language's comparisons only what those do not settle.
type sorter struct {
	c    *eval.Call
	keys eval.List
	sign int // -1 for the decreasing order
}

// orderOf returns the positions of the keys in increasing order, or decreasing if sign is -1.
func orderOf(c *eval.Call, keys eval.List, sign int) ([]int, error) {
	s := sorter{c, keys, sign}
	if numbers, most := ranks(keys); numbers != nil {
		return s.byNumbers(numbers, most), nil
	}
	order := firstPositions(len(keys))
	return order, s.sort(order, 0)
}

// byNumbers is [orderOfRanks] in the direction that is wanted.
func (s sorter) byNumbers(numbers []uint64, most uint64) []int {
	for i := 0; s.sign < 0 && i < len(numbers); i++ {
		numbers[i] = most - numbers[i]
	}
	return orderOfRanks(numbers, most)
}

// sort sorts positions whose keys, if they are lists, agree in so many items.
func (s sorter) sort(order []int, agreed int) error {
	const few, deepest = 12, 16
	if len(order) <= few || agreed > deepest {
		return s.merge(order)
	}
	keys, next := pickItems(s.keys, order), -1
	numbers, most := columnRanks(keys, agreed)
	if numbers != nil {
		next = agreed + 1
	} else if numbers, most = beginnings(keys); numbers == nil {
		return s.merge(order)
	}
	picked, before := s.byNumbers(numbers, most), slices.Clone(order)
	for i, k := range picked {
		order[i] = before[k]
	}
	for lo, hi := 0, 1; lo < len(order); lo, hi = hi, hi+1 {
		for hi < len(order) && numbers[picked[hi]] == numbers[picked[lo]] {
			hi++
		}
		var err error
		if next < 0 {
			err = s.merge(order[lo:hi])
		} else {
			err = s.sort(order[lo:hi], next)
		}
		if err != nil {
			return err
		}
	}
	if slices.ContainsFunc(keys, func(key eval.Value) bool { _, ok := key.(float64); return ok }) {
		return s.confirm(order, before)
	}
	return s.c.Context().Err()
}

// confirm compares neighbours, since an approximation's float64 may lie on the wrong side of one. If any does, it sorts again.
func (s sorter) confirm(order, before []int) error {
	for i := 1; i < len(order); i++ {
		found, err := s.c.Compare(s.keys[order[i-1]], s.keys[order[i]])
		if err = cmp.Or(err, s.c.Context().Err()); err != nil {
			return err
		}
		if cmp.Or(s.sign*found, order[i-1]-order[i]) > 0 {
			copy(order, before)
			return s.merge(order)
		}
	}
	return nil
}

// merge is a merge sort, which can stop at an error.
func (s sorter) merge(order []int) error {
	if len(order) < 2 {
		return nil
	}
	var few [16]int
	ctx, from, to := s.c.Context(), order, slices.Grow(few[:0], len(order))[:len(order)]
	for run := 1; run < len(order); run, from, to = 2*run, to, from {
		for lo := 0; lo < len(order); lo += 2 * run {
			middle, hi := min(lo+run, len(order)), min(lo+2*run, len(order))
			left, right, merged := from[lo:middle], from[middle:hi], to[lo:lo]
			for len(left) > 0 && len(right) > 0 {
				found, err := s.c.Compare(s.keys[left[0]], s.keys[right[0]])
				if err == nil {
					err = ctx.Err()
				}
				if err != nil {
					return err
				}
				if s.sign*found <= 0 {
					merged, left = append(merged, left[0]), left[1:]
				} else {
					merged, right = append(merged, right[0]), right[1:]
				}
			}
			copy(to[lo+len(merged):], left)
			copy(to[lo+len(merged):], right)
		}
	}
	copy(order, from)
	return nil
}

// columnRanks returns the [ranks] of item i of each key, or nil unless all are lists that have one.
func columnRanks(keys eval.List, i int) (numbers []uint64, most uint64) {
	var column eval.List
	for _, key := range keys {
		list, _ := key.(eval.List)
		if i >= len(list) {
			return nil, 0
		}
		column = append(slices.Grow(column, len(keys)-len(column)), list[i])
	}
	return ranks(column)
}

// beginnings returns a number for each key that never falls as the key rises, or nil unless the keys are alike and have such.
func beginnings(keys eval.List) (numbers []uint64, most uint64) {
	numbers = make([]uint64, len(keys))
	var differing uint64
	for i, key := range keys {
		var ok bool
		if numbers[i], ok = beginning(key, keys[0]); !ok {
			return nil, 0
		}
		differing |= numbers[i] ^ numbers[0]
	}
	if differing == 0 {
		return nil, 0
	}
	shift := bits.TrailingZeros64(differing)
	most = math.MaxUint64 >> bits.LeadingZeros64(differing) >> shift
	for i := range numbers {
		numbers[i] = numbers[i] >> shift & most
	}
	return numbers, most
}

func beginning(key, model eval.Value) (n uint64, ok bool) {
	switch v := key.(type) {
	case string:
		var padded [8]byte
		copy(padded[:], v)
		_, ok = model.(string)
		return binary.BigEndian.Uint64(padded[:]), ok
	case field.Vec:
		if m, _ := model.(field.Vec); m.Field() == v.Field() && hasPlainLabels(v.Field()) {
			return packed(v, 0, 1, 64), true
		}
	case eval.Poly:
		const degreeBits = 32
		if m, ok := model.(eval.Poly); ok && m.Field() == v.Field() && m.Var == v.Var && hasPlainLabels(v.Field()) {
			return uint64(v.Degree()+1)<<(64-degreeBits) | packed(v.Coeffs(), v.Degree(), -1, 64-degreeBits), true
		}
	case int:
		return floatRank(float64(v)), eval.IsNumber(model)
	case float64:
		return floatRank(v), eval.IsNumber(model)
	case *big.Int:
		f, _ := v.Float64()
		return floatRank(f), eval.IsNumber(model)
	case *big.Rat:
		f, _ := v.Float64()
		return floatRank(f), eval.IsNumber(model)
	case eval.Decimal:
		return beginning(v.Rat, model)
	}
	return 0, false
}

// hasPlainLabels reports whether the elements of f sort by labels of one machine word.
func hasPlainLabels(f *field.Field) bool { return f.Width() <= 64 && f.Host() == nil }

// packed returns the first so many bits of the labels of w, from a position by a step, followed by zeros.
func packed(w field.Vec, i, step, count int) (n uint64) {
	size := w.Field().Size()
	width := min(size.BitLen(), w.Field().Width())
	if w.Field().CharTwo() {
		width = size.BitLen() - 1
	}
	for left := count; left > 0 && uint(i) < uint(w.Len()); i, left = i+step, left-width {
		n |= w.At(i).Uint64() << (64 - width) >> (64 - left)
	}
	return n
}

// floatRank returns a number in the order of the floats, where -0 is 0.
func floatRank(f float64) uint64 {
	if f < 0 {
		return ^math.Float64bits(f)
	}
	return math.Float64bits(f) | 1<<63
}
