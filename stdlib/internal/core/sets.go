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
			return distinct(c, c.Items("items"))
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
			return distinct(c, all)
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

// classes groups equal items.
func classes(c *eval.Call, items eval.List) (g grouping, err error) {
	g.classOf = make([]int32, len(items))
	if numbers, most := ranks(items); numbers != nil {
		g.byRanks(numbers, most)
		return g, nil
	}
	if g.byKeys(c, items) {
		return g, nil
	}
	order, err := orderOf(c, items, 1)
	if err != nil {
		return g, g.byEquality(c, items)
	}
	g.byOrder(order, func(i, j int) bool {
		differs, failed := c.Compare(items[i], items[j])
		err = cmp.Or(err, failed)
		return differs == 0
	})
	return g, cmp.Or(err, c.Context().Err())
}

// byEquality groups items with no order, such as codes, or of mixed kinds.
func (g *grouping) byEquality(c *eval.Call, items eval.List) error {
	for i, item := range items {
		known := 0
		for class := 0; class < len(g.firsts) && known == 0; class++ {
			same, err := c.Equal(items[g.firsts[class]], item)
			if eval.IsUnlike(err) {
				err = nil
			}
			if err = cmp.Or(err, c.Context().Err()); err != nil {
				return err
			}
			if same {
				known = class + 1
			}
		}
		g.add(i, int32(known))
	}
	return nil
}

// distinct returns the first of each class of equal items.
func distinct(c *eval.Call, items eval.List) (eval.Value, error) {
	g, err := classes(c, items)
	return pickItems(items, g.firsts), err
}

// sift returns the distinct items of A that are in B, or those that are not.
func sift(c *eval.Call, inB bool) (eval.Value, error) {
	a, b := c.Items("A"), c.Items("B")
	if len(a) > 0 && len(b) > 0 {
		if _, err := c.Contains(b, a[0]); err != nil {
			return nil, err
		}
	}
	g, err := classes(c, slices.Concat(a, b))
	if err != nil {
		return nil, err
	}
	isInB := make([]bool, len(g.firsts))
	for _, class := range g.classOf[len(a):] {
		isInB[class] = true
	}
	return pickItems(a, slices.DeleteFunc(g.firsts, func(i int) bool { return i >= len(a) || isInB[g.classOf[i]] != inB })), nil
}

func runTally(c *eval.Call) (eval.Value, error) {
	items := c.Items("items")
	g, err := classes(c, items)
	if err != nil {
		return nil, err
	}
	counts := make([]int, len(g.firsts))
	for _, class := range g.classOf {
		counts[class]++
	}
	return eval.ListOf(g.firsts, func(i int) eval.Value { return eval.List{items[i], counts[g.classOf[i]]} }), nil
}
