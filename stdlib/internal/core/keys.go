package core

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/eval"
)

// Sorting and grouping by the language's own comparisons is slow. Where all the items are
// alike, a number or a string of bytes can stand for each, and Go compares those.

// ranks returns numbers in the order of the items, from 0 up to most, if the items are
// all machine integers or all elements of one small field. Otherwise it returns nil.
func ranks(items eval.List) (numbers []uint64, most uint64) {
	if len(items) == 0 {
		return nil, 0
	}
	first, _ := items[0].(field.Value)
	if f := first.Field; f != nil && !hasPlainLabels(f) {
		return nil, 0
	}
	least := ^uint64(0)
	for i, item := range items {
		var rank uint64
		if n, ok := item.(int); ok && first.Field == nil {
			rank = uint64(n) ^ 1<<63
		} else if x, ok := item.(field.Value); ok && x.Field == first.Field {
			rank = x.Elem.Uint64()
		} else {
			return nil, 0
		}
		if i == 0 {
			numbers = make([]uint64, len(items))
		}
		numbers[i], least, most = rank, min(least, rank), max(most, rank)
	}
	for i := range numbers {
		numbers[i] -= least
	}
	return numbers, most - least
}

// orderOfRanks returns the positions of the numbers in increasing order, with ties in their own. It is a radix sort, lowest digit first.
func orderOfRanks(numbers []uint64, most uint64) []int {
	const widestDigit, few = 11, 64
	from := firstPositions(len(numbers))
	if len(numbers) <= few || most == 0 {
		slices.SortStableFunc(from, func(i, j int) int { return cmp.Compare(numbers[i], numbers[j]) })
		return from
	}
	passes := (bits.Len64(most) + widestDigit - 1) / widestDigit
	width := (bits.Len64(most) + passes - 1) / passes
	to, starts, mask := make([]int, len(numbers)), make([]int, 1<<width+1), uint64(1)<<width-1
	for shift := 0; shift < passes*width; shift, from, to = shift+width, to, from {
		clear(starts)
		for _, n := range numbers {
			starts[n>>shift&mask+1]++
		}
		for digit := range mask {
			starts[digit+1] += starts[digit]
		}
		for _, i := range from {
			start := &starts[numbers[i]>>shift&mask]
			to[*start] = i
			*start++
		}
	}
	return from
}

// A grouping puts equal items in classes, numbered in the order of their first members.
type grouping struct {
	classOf []int32 // for each item
	firsts  []int   // for each class
}

// add gives item i a class: the one known, counted from 1, or else a new one. It returns that, counted from 1.
func (g *grouping) add(i int, known int32) int32 {
	if known == 0 {
		g.firsts = append(g.firsts, i)
		known = int32(len(g.firsts))
	}
	g.classOf[i] = known - 1
	return known
}

func (g *grouping) byRanks(numbers []uint64, most uint64) {
	if most < 4*uint64(len(numbers)) {
		known := make([]int32, most+1)
		for i, n := range numbers {
			known[n] = g.add(i, known[n])
		}
		return
	}
	g.byOrder(orderOfRanks(numbers, most), func(i, j int) bool { return numbers[i] == numbers[j] })
}

// byOrder groups items whose positions have been sorted, with ties in their own order.
func (g *grouping) byOrder(order []int, same func(i, j int) bool) {
	first := 0
	for k, i := range order {
		if k == 0 || !same(order[k-1], i) {
			first = i
		}
		g.classOf[i] = int32(first)
	}
	for i, first := range g.classOf {
		if int(first) == i {
			g.add(i, 0)
		} else {
			g.classOf[i] = g.classOf[first]
		}
	}
}

// byKeys groups the items, unless it reports false since they are not alike enough to have keys.
func (g *grouping) byKeys(c *eval.Call, items eval.List) bool {
	known := make(map[string]int32, min(len(items), 1<<16))
	if !slices.ContainsFunc(items, func(item eval.Value) bool { text, ok := item.(string); return !ok || len(text) > longestKey }) {
		for i, item := range items { // which are their own keys
			if class := known[item.(string)]; g.add(i, class) != class {
				known[item.(string)] = int32(len(g.firsts))
			}
		}
		return true
	}
	var key []byte
	for i, item := range items {
		var ok bool
		if key, ok = appendKey(key[:0], item, items[0], 0); !ok || c.Context().Err() != nil {
			g.firsts = nil
			return false
		}
		if class := known[string(key)]; g.add(i, class) != class {
			known[string(key)] = int32(len(g.firsts))
		}
	}
	return true
}

const longestKey = 256 // bytes

// appendKey appends bytes that only an equal value has. It reports false unless v is short,
// and of the kind and field of the model, since values of other kinds may be equal too.
func appendKey(key []byte, v, model eval.Value, depth int) ([]byte, bool) {
	const deepest = 4
	if len(key) > longestKey || depth > deepest {
		return key, false
	}
	switch v := v.(type) {
	case int:
		_, ok := model.(int)
		return binary.AppendVarint(key, int64(v)), ok
	case bool:
		_, ok := model.(bool)
		if v {
			return append(key, 1), ok
		}
		return append(key, 0), ok
	case string:
		if _, ok := model.(string); ok && len(v) <= longestKey {
			return append(binary.AppendUvarint(key, uint64(len(v))), v...), true
		}
	case field.Value:
		m, _ := model.(field.Value)
		return binary.AppendUvarint(key, v.Elem.Uint64()), m.Field == v.Field && v.Field.Width() <= 64
	case eval.Poly:
		if m, ok := model.(eval.Poly); ok && m.Var == v.Var {
			return appendKey(key, v.Coeffs(), m.Coeffs(), depth)
		}
	case field.Vec:
		if m, _ := model.(field.Vec); m.Field() == v.Field() && 8*len(v.Words()) <= longestKey {
			key = binary.AppendUvarint(key, uint64(v.Len()))
			for _, word := range v.Words() {
				key = binary.LittleEndian.AppendUint64(key, word)
			}
			return key, true
		}
	case eval.List:
		m, ok := model.(eval.List)
		key, ok = binary.AppendUvarint(key, uint64(len(v))), ok && (len(m) > 0 || len(v) == 0)
		for i := 0; ok && i < len(v); i++ {
			key, ok = appendKey(key, v[i], m[min(i, len(m)-1)], depth+1)
		}
		return key, ok
	}
	return key, false
}
