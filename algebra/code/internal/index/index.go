// Package index works with lists of positions in a word.
package index

import (
	"slices"

	"gfrepl/algebra/report"
)

// Set returns the positions in increasing order, each once.
func Set(positions []int, n int) ([]int, error) {
	for _, i := range positions {
		if i < 0 || i >= n {
			return nil, report.Errorf("there is no position %d in a word of length %d", i, n).
				Hint("positions count from 0, so the last is %d", n-1)
		}
	}
	set := slices.Clone(positions)
	slices.Sort(set)
	return slices.Compact(set), nil
}

// Without removes the members of a sorted set from positions, in place.
func Without(positions, set []int) []int {
	if len(set) == 0 {
		return positions
	}
	return slices.DeleteFunc(positions, func(i int) bool {
		_, found := slices.BinarySearch(set, i)
		return found
	})
}

// Complement returns the positions below n that are not in a sorted set.
func Complement(set []int, n int) []int {
	others := make([]int, 0, max(n-len(set), 0))
	for i := range n {
		for len(set) > 0 && set[0] < i {
			set = set[1:]
		}
		if len(set) == 0 || set[0] != i {
			others = append(others, i)
		}
	}
	return others
}

// UpTo returns 0, 1, ..., n-1.
func UpTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// Mirror returns the positions as counted from the other end of n.
func Mirror(positions []int, n int) []int {
	mirrored := make([]int, len(positions))
	for i, position := range positions {
		mirrored[i] = n - 1 - position
	}
	return mirrored
}

// Inverse returns the permutation that undoes one.
func Inverse(permutation []int) []int {
	inverse := make([]int, len(permutation))
	for i, j := range permutation {
		inverse[j] = i
	}
	return inverse
}

// Pick returns the items of from at the indexes.
func Pick(from, indexes []int) []int {
	picked := make([]int, len(indexes))
	for i, j := range indexes {
		picked[i] = from[j]
	}
	return picked
}

// Between returns the members of a sorted set from lo up to hi. They are shared with the set.
func Between(set []int, lo, hi int) []int {
	first, _ := slices.BinarySearch(set, lo)
	end, _ := slices.BinarySearch(set, hi)
	return set[first:end]
}
