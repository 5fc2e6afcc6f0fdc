package core

import (
	"cmp"
	"slices"

	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func setBuiltins() []eval.Builtin {
	pair := param.List{param.Items("A"), param.Items("B")}
	return []eval.Builtin{{
		Name: "unique", Area: kit.AreaLists, Params: param.List{param.Items("items")},
		Summary: "The distinct items, in the order they first occur.",
		Example: "GF(2)> unique([n^2 mod 7 for n in 1..6])\n[1, 4, 2]",
		Run: func(c *eval.Call) (eval.Value, error) {
			return distinct(c, c.Items("items"), everyClass)
		},
	}, {
		Name: "tally", Area: kit.AreaLists, Params: param.List{param.Items("items")},
		Summary: "The pairs [item, how often it occurs], in the order the items first occur.",
		Example: "GF(2)> tally([3, 4, 3, 7, 4, 3])\n[[3, 3], [4, 2], [7, 1]]",
		Run:     runTally,
	}, {
		Name: "union", Area: kit.AreaLists, Params: param.List{param.Items("lists").Rest()},
		Summary: "The distinct items of all the lists, in the order they first occur.",
		Example: "GF(2)> sorted(union([1, 2, 4], [3, 6, 5], [2, 3]))\n[1, 2, 3, 4, 5, 6]",
		Run: func(c *eval.Call) (eval.Value, error) {
			all, err := flattened(c, "lists")
			if err != nil {
				return nil, err
			}
			return distinct(c, all, everyClass)
		},
	}, {
		Name: "intersection", Area: kit.AreaLists, Params: pair,
		Summary: "The distinct items of A that are also in B.",
		Help:    "For two codes, use intersect.",
		Example: "GF(2)> intersection(1..6, [2, 4, 8])\n[2, 4]",
		Run:     func(c *eval.Call) (eval.Value, error) { return sift(c, true) },
	}, {
		Name: "difference", Area: kit.AreaLists, Params: pair,
		Summary: "The distinct items of A that are not in B.",
		Help:    "A is a subset of B when the difference is [].",
		Example: "GF(2)> difference(0..6, [1, 2, 4])\n[0, 3, 5, 6]",
		Run:     func(c *eval.Call) (eval.Value, error) { return sift(c, false) },
	}}
}

// classes groups the positions of equal items. Each class is ascending, and
// they come in the order of their first members.
func classes(c *eval.Call, items eval.List) ([][]int, error) {
	order, err := orderOf(c, items, 1)
	if err != nil {
		return classesByEquality(c, items)
	}
	var all [][]int
	start := 0
	for i := range order {
		differs := 1
		if i+1 < len(order) {
			if differs, err = c.Compare(items[order[i]], items[order[i+1]]); err != nil {
				return nil, err
			}
		}
		if differs != 0 {
			all, start = append(all, order[start:i+1]), i+1
		}
	}
	slices.SortFunc(all, func(a, b []int) int { return a[0] - b[0] })
	return all, c.Context().Err()
}

// classesByEquality is classes for items with no order, such as codes, or of mixed kinds.
func classesByEquality(c *eval.Call, items eval.List) ([][]int, error) {
	var all [][]int
next:
	for i, item := range items {
		for j, class := range all {
			same, err := c.Equal(items[class[0]], item)
			if eval.IsUnlike(err) {
				err = nil
			}
			if err = cmp.Or(err, c.Context().Err()); err != nil {
				return nil, err
			}
			if same {
				all[j] = append(class, i)
				continue next
			}
		}
		all = append(all, []int{i})
	}
	return all, nil
}

func everyClass([]int) bool { return true }

// distinct returns the first of each class of equal items that keep accepts.
func distinct(c *eval.Call, items eval.List, keep func(class []int) bool) (eval.Value, error) {
	all, err := classes(c, items)
	kept := eval.List{}
	for _, class := range all {
		if keep(class) {
			kept = append(kept, items[class[0]])
		}
	}
	return slices.Clip(kept), err
}

// sift returns the distinct items of A that are in B, or those that are not.
func sift(c *eval.Call, inB bool) (eval.Value, error) {
	a, b := c.Items("A"), c.Items("B")
	if len(a) > 0 && len(b) > 0 {
		if _, err := c.Contains(b, a[0]); err != nil {
			return nil, err
		}
	}
	return distinct(c, slices.Concat(a, b), func(class []int) bool {
		return class[0] < len(a) && (class[len(class)-1] >= len(a)) == inB
	})
}

func runTally(c *eval.Call) (eval.Value, error) {
	items := c.Items("items")
	all, err := classes(c, items)
	return eval.ListOf(all, func(class []int) eval.Value { return eval.List{items[class[0]], len(class)} }), err
}
