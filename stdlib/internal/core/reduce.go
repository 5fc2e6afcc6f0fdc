package core

import (
	"cmp"
	"math/big"
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

func reduceBuiltins() []eval.Builtin {
	items := param.Items("items")
	extreme := param.List{param.Of("items", "list, or several values").Rest(), param.Func("key").Named()}
	test := param.List{items, param.Func("f").Optional()}
	return []eval.Builtin{{
		Name: "sum", Area: kit.AreaLists, Params: param.List{items.Summed(), param.Any("start").Optional()}, Borrows: true,
		Summary: "The sum of numbers, elements, polynomials, words or matrices.",
		Help:    "The sum of no items is 0, or start. The symbols of a word add in its field; weight(w) counts them.",
		Example: "GF(2)> sum([x^i for i in 0..3])\nx^3 + x^2 + x + 1",
		Run:     runSum,
	}, {
		Name: "product", Area: kit.AreaLists, Params: param.List{items, param.Any("start").Optional()},
		Summary: "The product of numbers, elements, polynomials or matrices, in order.",
		Help:    "The product of no items is 1, or start.",
		Example: "GF(2)> product([x + 1, x^3 + x + 1, x^3 + x^2 + 1])\nx^7 + 1",
		Run:     runProduct,
	}, {
		Name: "min", Area: kit.AreaLists, Params: extreme, IsPrimitive: true,
		Summary: "The least item, or the first with the least key(item).",
		Example: "GF(2)> min([x^3 + 1, x + 1, x^2])\nx + 1",
		Run:     func(c *eval.Call) (eval.Value, error) { return runExtreme(c, -1) },
		Quick:   func(_ *eval.Env, args []eval.Value) (eval.Value, error) { return extremeInt(args, -1), nil },
	}, {
		Name: "max", Area: kit.AreaLists, Params: extreme, IsPrimitive: true,
		Summary: "The greatest item, or the first with the greatest key(item).",
		Example: "GF(2)> max(3, 7, 5)\n7",
		Run:     func(c *eval.Call) (eval.Value, error) { return runExtreme(c, 1) },
		Quick:   func(_ *eval.Env, args []eval.Value) (eval.Value, error) { return extremeInt(args, 1), nil },
	}, {
		Name: "all", Area: kit.AreaLists, Params: test,
		Summary: "Whether every item, or every f(item), is true.",
		Example: "GF(2)> all([n^5 mod 5 == n for n in 0..4])\ntrue",
		Run:     func(c *eval.Call) (eval.Value, error) { return runSearch(c, false) },
	}, {
		Name: "any", Area: kit.AreaLists, Params: test,
		Summary: "Whether some item, or some f(item), is true.",
		Example: "GF(2)> any(1..6, n -> n^2 mod 7 == 3)\nfalse",
		Run:     func(c *eval.Call) (eval.Value, error) { return runSearch(c, true) },
	}, {
		Name: "count", Area: kit.AreaLists, Params: param.List{items, param.Of("which", "value or function").Optional()},
		Summary: "How many items are true, equal a value, or pass a test.",
		Example: `GF(2)> [count('10110', 0), count(1..10, n -> n > 7), count([true, false])]
[2, 3, 1]`,
		Run: runCount,
	}}
}

func runSum(c *eval.Call) (eval.Value, error) {
	if r, ok := c.Value("items").(eval.Range); ok && r.Count > 0 && !c.Has("start") {
		total := new(big.Int).Add(big.NewInt(int64(r.First)), big.NewInt(int64(r.At(r.Count-1).(int))))
		total.Mul(total, big.NewInt(int64(r.Count)))
		return total.Quo(total, big.NewInt(2)), nil
	}
	if items, ok := c.Value("items").(eval.List); ok && !c.Has("start") && len(items) > 1 {
		if sum, ok := c.SumOfInts(items); ok {
			return sum, nil
		}
	}
	return foldItems(c, lang.Add, 0)
}

func runProduct(c *eval.Call) (eval.Value, error) {
	if c.Has("start") && isList(c.Value("start")) {
		return nil, report.Errorf("product multiplies the items of one list").Hint("tuples(A, B) is the Cartesian product")
	}
	return foldItems(c, lang.Multiply, 1)
}

func isList(v eval.Value) bool {
	_, ok := v.(eval.List)
	return ok
}

// foldItems combines the argument items with op, after start if that is given.
func foldItems(c *eval.Call, op lang.Op, empty eval.Value) (eval.Value, error) {
	items := kit.SequenceArg(c, "items")
	if err := eval.CheckScan(items.Len()); err != nil {
		return nil, err
	}
	if items.Len() == 0 && c.Has("start") {
		return c.Value("start"), nil
	}
	if items.Len() == 0 {
		return empty, nil
	}
	total, err := foldHalves(c, op, items, 0, items.Len())
	if err != nil || !c.Has("start") {
		return total, err
	}
	return c.Operate(op, c.Value("start"), total)
}

// foldHalves combines items lo to hi-1 as a balanced tree, which keeps a long product of polynomials quick.
func foldHalves(c *eval.Call, op lang.Op, items eval.Sequence, lo, hi int) (eval.Value, error) {
	if hi-lo == 1 {
		return items.At(lo), c.Context().Err()
	}
	middle := lo + (hi-lo+1)/2
	left, err := foldHalves(c, op, items, lo, middle)
	if err != nil {
		return nil, err
	}
	if hi-middle > 1 && eval.IsNumber(items.At(middle)) && !eval.IsNumber(left) {
		return foldFrom(c, op, left, items, middle, hi)
	}
	right, err := foldHalves(c, op, items, middle, hi)
	if err != nil {
		return nil, err
	}
	return c.Operate(op, left, right)
}

// foldFrom goes from the left, so that integers meet a field one at a time, as they would if written out.
func foldFrom(c *eval.Call, op lang.Op, total eval.Value, items eval.Sequence, lo, hi int) (_ eval.Value, err error) {
	for i := lo; i < hi && err == nil; i++ {
		total, err = c.Operate(op, total, items.At(i))
	}
	return total, err
}

// extremeInt is runExtreme for machine integers, or one list of them. It returns nil for anything else.
func extremeInt(items eval.List, sign int) (best eval.Value) {
	if len(items) == 1 {
		items, _ = items[0].(eval.List)
	}
	extreme := 0
	for _, item := range items {
		n, ok := item.(int)
		if !ok {
			return nil
		}
		if best == nil || cmp.Compare(n, extreme) == sign {
			best, extreme = item, n
		}
	}
	return best
}

// runExtreme returns the least item if sign is -1, and the greatest if it is 1.
func runExtreme(c *eval.Call, sign int) (eval.Value, error) {
	items := c.Items("items")
	if len(items) == 1 {
		if r, ok := items[0].(eval.Range); ok && r.Count > 0 && !c.Has("key") {
			items[0] = eval.List{r.At(0), r.At(r.Count - 1)}
		}
		var err error
		items, err = c.ToList(items[0])
		c.Check("items", err)
	}
	if len(items) == 0 {
		return nil, report.Errorf("%s needs at least one item, and there are none", c.Name())
	}
	keys, err := keysOf(c, items)
	best := 0
	if numbers, most := ranks(keys); numbers != nil {
		if sign < 0 {
			most = 0
		}
		return items[slices.Index(numbers, most)], nil
	}
	for i := 1; i < len(keys) && err == nil; i++ {
		var order int
		if order, err = c.Compare(keys[i], keys[best]); order*sign > 0 {
			best = i
		}
		err = cmp.Or(err, c.Context().Err())
	}
	return items[best], err
}

// itemsAndTest returns the items and the optional function of all, any or count, which may come in either order.
func itemsAndTest(c *eval.Call, name string) (items eval.Sequence, f eval.Value) {
	switch {
	case !c.Has(name):
		items = kit.SequenceArg(c, "items")
	case eval.IsFunction(c.Value("items")):
		items, f = kit.SequenceArg(c, name), c.Func("items")
	default:
		items, f = kit.SequenceArg(c, "items"), c.Func(name)
	}
	c.Check("items", eval.CheckScan(items.Len()))
	return items, f
}

// runSearch returns decisive if some item's test gives that, and else its opposite.
func runSearch(c *eval.Call, decisive bool) (eval.Value, error) {
	items, f := itemsAndTest(c, "f")
	for i := range items.Len() {
		if holds, err := passes(c, f, items.At(i)); holds == decisive || err != nil {
			return decisive, err
		}
	}
	return !decisive, nil
}

// countOfInt counts a machine integer in a list of them, and reports false for other values.
func countOfInt(items, which eval.Value) (count int, ok bool) {
	list, isList := items.(eval.List)
	wanted, ok := which.(int)
	for i := 0; ok && i < len(list); i++ {
		var n int
		if n, ok = list[i].(int); n == wanted {
			count++
		}
	}
	return count, ok && isList
}

func runCount(c *eval.Call) (eval.Value, error) {
	var items eval.Sequence
	var counts func(item eval.Value) (bool, error)
	if c.Has("which") && !eval.IsFunction(c.Value("which")) && !eval.IsFunction(c.Value("items")) {
		which := c.Value("which")
		if n, ok := countOfInt(c.Value("items"), which); ok {
			return n, nil
		}
		items = kit.SequenceArg(c, "items")
		c.Check("items", eval.CheckScan(items.Len()))
		counts = func(item eval.Value) (bool, error) { return c.Equal(item, which) }
	} else {
		var f eval.Value
		items, f = itemsAndTest(c, "which")
		counts = func(item eval.Value) (bool, error) { return passes(c, f, item) }
	}
	n := 0
	for i := range items.Len() {
		counted, err := counts(items.At(i))
		if err = cmp.Or(err, c.Context().Err()); err != nil {
			return nil, err
		}
		if counted {
			n++
		}
	}
	return n, nil
}
