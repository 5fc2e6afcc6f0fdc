package core

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func listBuiltins() []eval.Builtin {
	items := param.Items("items")
	return []eval.Builtin{{
		Name: "len", Area: kit.AreaLists, Params: param.List{items}, Borrows: true, IsPrimitive: true,
		Summary: "The number of items in a list, symbols in a word, rows in a matrix or characters in a string.",
		Example: "GF(2)> len('1110 1110 1100 000')\n15",
		Run:     runLen, Quick: quickLen,
	}, {
		Name: "range", Area: kit.AreaLists,
		Params:  param.List{param.Int("lo"), param.Int("hi").Optional(), param.Int("step").Default(1)},
		Summary: "The integers from lo to hi, both included, as lo..hi gives them.",
		Example: "GF(2)> range(9, 1, step=-2)\n[9, 7, 5, 3, 1]",
		Run:     runRange, Quick: quickRange,
	}, {
		Name: "list", Area: kit.AreaLists, Params: param.List{items},
		Summary: "The items of a word, matrix, range, string or field, as a list.",
		Example: "GF(2)> list('1011')\n[1, 0, 1, 1]",
		Run:     func(c *eval.Call) (eval.Value, error) { return c.Items("items"), nil },
	}, {
		Name: "sorted", Area: kit.AreaLists,
		Params:  param.List{items, param.Func("key").Named(), param.Bool("reverse").Default(false).Named()},
		Summary: "The items in increasing order, or in the order of key(item).",
		Help:    "Elements sort by label, polynomials by degree and then label, and words, lists and strings as in a dictionary. Ties keep their order.",
		Example: `GF(2)> sorted(['110', '001', '111'], key=w -> w[2], reverse=true)
['001', '111', '110']`,
		Run: runSorted,
	}, {
		Name: "reversed", Area: kit.AreaLists, Params: param.List{items},
		Summary: "A list, word or string backwards, or a matrix upside down.",
		Example: "GF(2)> reversed('1101')\n'1011'",
		Run:     runReversed,
	}, {
		Name: "map", Area: kit.AreaLists, Params: param.List{param.Func("f"), items},
		Summary: "The list of f(item) for each item.",
		Example: "GF(2)> map(n -> n^2, 1..4)\n[1, 4, 9, 16]",
		Run: func(c *eval.Call) (eval.Value, error) {
			f, items := functionAndItems(c)
			return mapItems(c, f, items)
		},
	}, {
		Name: "filter", Area: kit.AreaLists, Params: param.List{param.Func("f"), items},
		Summary: "The list of the items for which f(item) is true.",
		Example: "GF(2)> filter(n -> n mod 3 == 0, 1..10)\n[3, 6, 9]",
		Run:     runFilter,
	}, {
		Name: "zip", Area: kit.AreaLists, Params: param.List{param.Items("lists").Rest()}, IsPrimitive: true,
		Summary: "The first items of lists of one length together, then the second items, and so on.",
		Example: `GF(2)> zip(1..2, ["one", "two"])
[[1, "one"], [2, "two"]]`,
		Run: runZip,
	}, {
		Name: "enumerate", Area: kit.AreaLists, Params: param.List{items, param.Int("start").Default(0)}, IsPrimitive: true,
		Summary: "The pairs [position, item].",
		Example: "GF(2)> [i for i, s in enumerate('0110') if s == 1]\n[1, 2]",
		Run:     runEnumerate,
	}, {
		Name: "position", Area: kit.AreaLists, Params: param.List{items, param.Any("item")},
		Summary: "The first position of an item, counted from 0.",
		Example: "GF(2)> position([1, 3, 9, 5, 4], 5)\n3",
		Run:     runPosition,
	}, {
		Name: "flatten", Area: kit.AreaLists, Params: param.List{param.Items("lists")},
		Summary: "The items of several lists, or the entries of a matrix, in one list.",
		Example: "GF(2)> flatten([[0], [1, 2, 4], [3, 6, 5]])\n[0, 1, 2, 4, 3, 6, 5]",
		Run:     func(c *eval.Call) (eval.Value, error) { return flattened(c, "lists") },
	}, {
		Name: "chunks", Area: kit.AreaLists, Params: param.List{items, param.Int("size")},
		Summary: "A list, word or string cut into pieces of one size; the last may be shorter.",
		Example: "GF(2)> chunks('11010011', 3)\n['110', '100', '11']",
		Run:     runChunks,
	}}
}

// pollItems is how many small items are made between two looks at the context.
const pollItems = 256

// buildList returns the list of n items, made in order.
func buildList(c *eval.Call, n int, item func(i int) (eval.Value, error)) (eval.List, error) {
	if err := c.ReserveItems(n); err != nil {
		return nil, err
	}
	list := make(eval.List, n)
	for i := range list {
		v, err := item(i)
		if err == nil && (!kit.Is[int](v) || i%pollItems == 0) {
			err = c.Spend(v)
		}
		if err != nil {
			return nil, err
		}
		list[i] = v
	}
	return list, nil
}

func pickItems(items eval.List, positions []int) eval.List {
	return eval.ListOf(positions, func(i int) eval.Value { return items[i] })
}

func quickLen(_ *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) == 1 {
		switch v := args[0].(type) {
		case eval.List:
			return len(v), nil
		case eval.Bytes:
			return len(v), nil
		case field.Vec:
			return v.Len(), nil
		}
	}
	return nil, nil
}

func runLen(c *eval.Call) (eval.Value, error) {
	if f, ok := c.Value("items").(*field.Field); ok {
		return f.Size(), nil
	}
	return kit.SequenceArg(c, "items").Len(), nil
}

func runRange(c *eval.Call) (eval.Value, error) {
	if !c.Has("hi") {
		return nil, report.Errorf("range needs both its ends, and includes both").
			Hint("write 0..%s - 1, or 1..%[1]s", c.Brief(c.BigInt("lo")))
	}
	if !c.Has("step") && c.Value("lo") == eval.Value(0) && !strings.HasSuffix(strings.ReplaceAll(c.Source("hi"), " ", ""), "-1") {
		c.Warn("", func() *report.Error {
			hi := c.Brief(c.Value("hi"))
			return report.Errorf("range includes both its ends, so this goes up to %s; in Python it would stop before that", hi).
				Hint("write 0..%s to include it, or 0..%[1]s - 1 to stop before it", cmp.Or(c.Source("hi"), hi))
		})
	}
	if r := risingRange(c.Value("lo"), c.Value("hi"), c.Value("step")); r != nil {
		return r, nil
	}
	return c.NewRange(c.BigInt("lo"), c.BigInt("hi"), c.BigInt("step"))
}

func quickRange(_ *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) != 3 { // with no step it may draw a warning
		return nil, nil
	}
	return risingRange(args[0], args[1], args[2]), nil
}

// risingRange returns a range of machine integers from 0 up, and nil for any other.
func risingRange(first, last, stride eval.Value) eval.Value {
	lo, loSmall := first.(int)
	hi, hiSmall := last.(int)
	step, _ := stride.(int)
	if !loSmall || !hiSmall || step <= 0 || lo < 0 || hi == math.MaxInt {
		return nil
	}
	r := eval.Range{First: lo, Step: step}
	if lo <= hi {
		r.Count = (hi-lo)/step + 1
	}
	return r
}

// functionAndItems returns the arguments of map or filter, which may come in either order.
func functionAndItems(c *eval.Call) (eval.Value, eval.Sequence) {
	if eval.IsFunction(c.Value("items")) {
		return c.Func("items"), kit.SequenceArg(c, "f")
	}
	return c.Func("f"), kit.SequenceArg(c, "items")
}

// applyTo returns f(item), which must be something.
func applyTo(c *eval.Call, f, item eval.Value) (eval.Value, error) {
	v, err := c.Apply(f, item)
	if v == nil && err == nil {
		err = report.Errorf("the function given to %s returns no value", c.Name())
	}
	return v, err
}

func mapItems(c *eval.Call, f eval.Value, items eval.Sequence) (eval.List, error) {
	return buildList(c, items.Len(), func(i int) (eval.Value, error) { return applyTo(c, f, items.At(i)) })
}

// passes returns f(item), or item if f is nil, which must be true or false.
func passes(c *eval.Call, f, item eval.Value) (bool, error) {
	var err error
	if f != nil {
		item, err = applyTo(c, f, item) // which polls
	} else {
		err = c.Context().Err()
	}
	holds, ok := item.(bool)
	if err == nil && !ok {
		err = report.Errorf("%s needs true or false for each item, not %s", c.Name(), eval.Describe(item)).
			Hint("compare each, as in v != 0")
	}
	return holds, err
}

func runFilter(c *eval.Call) (eval.Value, error) {
	f, items := functionAndItems(c)
	if err := eval.CheckScan(items.Len()); err != nil {
		return nil, err
	}
	kept := eval.List{}
	for i := range items.Len() {
		item := items.At(i)
		keep, err := passes(c, f, item)
		if keep {
			if len(kept) == cap(kept) {
				kept = slices.Grow(kept, min(len(kept), items.Len()-i)) // append would copy a long list five times over
			}
			if kept = append(kept, item); !kit.Is[int](item) || len(kept)%pollItems == 1 {
				err = cmp.Or(eval.CheckItems(len(kept)), c.Spend(item))
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return slices.Clip(kept), eval.CheckItems(len(kept))
}

// keysOf returns what the items are ordered by: key(item) if there is an argument key.
func keysOf(c *eval.Call, items eval.List) (eval.List, error) {
	if !c.Has("key") {
		return items, nil
	}
	return mapItems(c, c.Func("key"), items)
}

func runSorted(c *eval.Call) (eval.Value, error) {
	items, sign := c.Items("items"), 1
	keys, err := keysOf(c, items)
	if err != nil {
		return nil, err
	}
	if c.Bool("reverse") {
		sign = -1
	}
	order, err := orderOf(c, keys, sign)
	return pickItems(items, order), err
}

func runReversed(c *eval.Call) (eval.Value, error) {
	switch v := c.Value("items").(type) {
	case field.Vec:
		return v.Reversed(), nil
	case eval.Bytes:
		v = slices.Clone(v)
		slices.Reverse(v)
		return v, nil
	case eval.Poly:
		return nil, report.Errorf("a polynomial has no items to reverse").Hint("reciprocal(f) has f's coefficients in the opposite order")
	}
	items := slices.Clone(c.Items("items"))
	slices.Reverse(items)
	return c.Rebuild(c.Value("items"), items)
}

// sequencesArg returns the items of each of a list of lists.
func sequencesArg(c *eval.Call, name string) []eval.Sequence {
	lists := c.Items(name)
	all := make([]eval.Sequence, len(lists))
	for i, list := range lists {
		var err error
		all[i], err = c.Sequence(list)
		c.Check(name, err)
	}
	return all
}

func runZip(c *eval.Call) (eval.Value, error) {
	lists := sequencesArg(c, "lists")
	if len(lists) == 0 {
		return eval.List{}, nil
	}
	for _, list := range lists {
		if list.Len() != lists[0].Len() {
			return nil, report.Errorf("zip needs lists of one length, but these have %d and %d items", lists[0].Len(), list.Len())
		}
	}
	return buildList(c, lists[0].Len(), func(i int) (eval.Value, error) {
		return eval.ListOf(lists, func(list eval.Sequence) eval.Value { return list.At(i) }), nil
	})
}

func runEnumerate(c *eval.Call) (eval.Value, error) {
	items, start := kit.SequenceArg(c, "items"), c.IntIn("start", -limit.Length, limit.Length)
	return buildList(c, items.Len(), func(i int) (eval.Value, error) { return eval.List{start + i, items.At(i)}, nil })
}

func runPosition(c *eval.Call) (eval.Value, error) {
	i, err := c.Position(kit.SequenceArg(c, "items"), c.Value("item"))
	if err == nil && i < 0 {
		err = report.Errorf("%s is not among the items", c.Brief(c.Value("item"))).Hint(`test first, with "item in L"`)
	}
	return i, err
}

// flattened returns the items of all the lists in an argument.
func flattened(c *eval.Call, name string) (eval.List, error) {
	lists, total := sequencesArg(c, name), 0
	for _, list := range lists {
		total = max(list.Len(), total+list.Len())
		if err := eval.CheckItems(total); err != nil {
			return nil, err
		}
	}
	all := make(eval.List, 0, total)
	for _, list := range lists {
		items, err := c.ToList(list)
		if err = cmp.Or(err, c.Context().Err()); err != nil {
			return nil, err
		}
		all = append(all, items...)
	}
	return slices.Clip(all), nil
}

func runChunks(c *eval.Call) (eval.Value, error) {
	whole, size := c.Value("items"), c.IntIn("size", 1, limit.Length)
	if w, ok := whole.(field.Vec); ok {
		return buildList(c, (w.Len()+size-1)/size, func(i int) (eval.Value, error) {
			return w.Slice(i*size, min((i+1)*size, w.Len())), nil
		})
	}
	if data, ok := whole.(eval.Bytes); ok {
		return buildList(c, (len(data)+size-1)/size, func(i int) (eval.Value, error) {
			return slices.Clone(data[i*size : min((i+1)*size, len(data))]), nil
		})
	}
	items := c.Items("items")
	return buildList(c, (len(items)+size-1)/size, func(i int) (eval.Value, error) {
		return c.Rebuild(whole, slices.Clone(items[i*size:min((i+1)*size, len(items))]))
	})
}
