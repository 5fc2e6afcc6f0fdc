package core

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func combinationBuiltins() []eval.Builtin {
	items := param.Items("items")
	return []eval.Builtin{{
		Name: "combinations", Area: kit.AreaLists, Params: param.List{items, param.Int("k")},
		Summary: "Every choice of k of the items, each in the items' order.",
		Example: "GF(2)> combinations(0..2, 2)\n[[0, 1], [0, 2], [1, 2]]",
		Run: func(c *eval.Call) (eval.Value, error) {
			k := c.IntIn("k", 0, math.MaxInt)
			return choices(c, c.Items("items"), k, k)
		},
	}, {
		Name: "subsets", Area: kit.AreaLists, Params: param.List{items},
		Summary: "Every choice of any number of the items, the smallest first.",
		Example: "GF(2)> subsets([1, 3])\n[[], [1], [3], [1, 3]]",
		Run: func(c *eval.Call) (eval.Value, error) {
			items := c.Items("items")
			return choices(c, items, 0, len(items))
		},
	}, {
		Name: "permutations", Area: kit.AreaLists, Params: param.List{items},
		Summary: "Every order of the items.",
		Example: "GF(2)> permutations(0..2)[0..2]\n[[0, 1, 2], [0, 2, 1], [1, 0, 2]]",
		Run:     runPermutations,
	}, {
		Name: "tuples", Area: kit.AreaLists, Params: param.List{param.Of("lists", "lists, or a list and a count").Rest()},
		Summary: "The Cartesian product of lists; tuples(A, n) is that of n copies of A.",
		Help:    "The last place changes fastest. A tuple of elements serves as a word, so tuples(GF(3), 4) is every message of length 4.",
		Example: "GF(2)> tuples(0..1, 2)\n[[0, 0], [0, 1], [1, 0], [1, 1]]",
		Run:     runTuples,
	}}
}

// checkArrangements refuses count lists of size items each if they are too many.
func checkArrangements(c *eval.Call, count float64, size int) error {
	const itemBits = 128
	if count > limit.Items {
		return report.Errorf("%s would give %s lists, and the limit is %d", c.Name(), approximateCount(count), limit.Items)
	}
	return limit.CheckBytes("the "+c.Name(), count*float64(size), itemBits)
}

func approximateCount(count float64) string {
	if count > 1e18 {
		return "over 10^18"
	}
	return strconv.FormatFloat(count, 'f', 0, 64)
}

// choices returns the choices of from least to most of the items.
func choices(c *eval.Call, items eval.List, least, most int) (eval.Value, error) {
	n, total := len(items), 0.0
	most = min(most, n)
	for k := least; k <= most && !math.IsInf(total, 0); k++ {
		ways := 1.0
		for i := range min(k, n-k) {
			ways = ways * float64(n-i) / float64(i+1)
		}
		total += ways
	}
	if err := checkArrangements(c, total, (least+most+1)/2); err != nil {
		return nil, err
	}
	all := eval.List{}
	for k := least; k <= most; k++ {
		for chosen, more := firstPositions(k), true; more; more = nextCombination(chosen, n) {
			all = append(all, pickItems(items, chosen))
			if err := c.Spend(all[len(all)-1]); err != nil {
				return nil, err
			}
		}
	}
	return slices.Clip(all), nil
}

// firstPositions returns 0, 1, ..., n - 1.
func firstPositions(n int) []int {
	positions := make([]int, n)
	for i := range positions {
		positions[i] = i
	}
	return positions
}

// nextCombination advances ascending positions below n in dictionary order, and reports false after the last.
func nextCombination(chosen []int, n int) bool {
	for i := len(chosen) - 1; i >= 0; i-- {
		if chosen[i] < n-len(chosen)+i {
			chosen[i]++
			for j := i + 1; j < len(chosen); j++ {
				chosen[j] = chosen[j-1] + 1
			}
			return true
		}
	}
	return false
}

func runPermutations(c *eval.Call) (eval.Value, error) {
	items := c.Items("items")
	count := math.Round(math.Gamma(float64(len(items) + 1)))
	if err := checkArrangements(c, count, len(items)); err != nil {
		return nil, err
	}
	order := firstPositions(len(items))
	return buildList(c, int(count), func(int) (eval.Value, error) {
		arranged := pickItems(items, order)
		nextPermutation(order)
		return arranged, nil
	})
}

// nextPermutation advances order in dictionary order.
func nextPermutation(order []int) {
	i := len(order) - 2
	for i >= 0 && order[i] > order[i+1] {
		i--
	}
	if i < 0 {
		return
	}
	j := len(order) - 1
	for order[j] < order[i] {
		j--
	}
	order[i], order[j] = order[j], order[i]
	slices.Reverse(order[i+1:])
}

func runTuples(c *eval.Call) (eval.Value, error) {
	lists, copies := c.Items("lists"), 1
	if len(lists) == 2 && eval.IsInteger(lists[1]) {
		n, err := eval.ToInt(lists[1])
		if c.Check("lists", err); n < 0 {
			return nil, report.Errorf("a tuple cannot have %d places", n)
		}
		lists, copies = lists[:1], n
	}
	places, count := make([]eval.List, len(lists)), 1.0
	for i, list := range lists {
		var err error
		places[i], err = c.ToList(list)
		c.Check("lists", err)
		count *= math.Pow(float64(len(places[i])), float64(copies))
	}
	if err := cmp.Or(eval.CheckItems(copies), checkArrangements(c, count, len(places)*copies)); err != nil {
		return nil, err
	}
	places = slices.Repeat(places, copies)
	return buildList(c, int(count), func(rank int) (eval.Value, error) {
		tuple := make(eval.List, len(places))
		for i, place := range slices.Backward(places) {
			tuple[i], rank = place[rank%len(place)], rank/len(place)
		}
		return tuple, nil
	})
}
