package core

import (
	"encoding/binary"
	"math/big"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func randomBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "seed", Area: kit.AreaGeneral,
		Params:  param.List{param.Int("n").Optional()},
		Summary: "Makes all later randomness reproducible.",
		Help: "seed(n) switches to a ChaCha20 stream, and a key made from it says so when printed. " +
			"seed() returns to the system's randomness.",
		Example: `GF(2)> seed(7); first = random_int(1, 10^9)
GF(2)> seed(7); first == random_int(1, 10^9)
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			source := random.System()
			if c.Has("n") {
				source = random.SeededBig(c.BigInt("n"))
			}
			c.SetRandom(source)
			return nil, nil
		},
	}, {
		Name: "random_int", Area: kit.AreaIntegers,
		Params:  param.List{param.Int("lo"), param.Int("hi")},
		Summary: "A uniform integer from lo to hi, both included.",
		Example: "GF(2)> random_int(1, 6) in 1..6\ntrue",
		Run:     runRandomInt, Quick: quickRandomInt,
	}, {
		Name: "choice", Area: kit.AreaLists,
		Params: param.List{param.Of("items", "list or field")}, Borrows: true,
		Summary: "A uniform item of a list, or element of a field.",
		Example: "GF(2)> choice([2, 4, 6]) mod 2 == 0\ntrue",
		Run:     runChoice,
	}, {
		Name: "shuffled", Area: kit.AreaLists,
		Params:  param.List{param.Items("items")},
		Summary: "The items in a uniform order.",
		Example: "GF(2)> sorted(shuffled(1..5))\n[1, 2, 3, 4, 5]",
		Run: func(c *eval.Call) (eval.Value, error) {
			items := c.Items("items")
			return c.Rebuild(c.Value("items"), pickItems(items, c.Random().Perm(len(items))))
		},
	}}
}

// quickRandomInt makes the same draws as random.Source.Below does.
func quickRandomInt(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) != 2 {
		return nil, nil
	}
	lo, loSmall := args[0].(int)
	hi, hiSmall := args[1].(int)
	count := uint64(hi) - uint64(lo) + 1
	if !loSmall || !hiSmall || lo > hi || count == 0 {
		return nil, nil
	}
	size := bits.Len64(count)
	for {
		var word [8]byte
		draw := word[8-(size+7)/8:]
		e.Random().Read(draw)
		draw[0] >>= 8*len(draw) - size
		if n := binary.BigEndian.Uint64(word[:]); n < count {
			return e.Int(lo + int(n)), nil
		}
	}
}

func runRandomInt(c *eval.Call) (eval.Value, error) {
	lo, hi := c.BigInt("lo"), c.BigInt("hi")
	if lo.Cmp(hi) > 0 {
		return nil, report.Errorf("there is no integer from %s up to %s", c.Brief(lo), c.Brief(hi))
	}
	count := new(big.Int).Sub(hi, lo)
	n := c.Random().Below(count.Add(count, big.NewInt(1)))
	return n.Add(n, lo), nil
}

func runChoice(c *eval.Call) (eval.Value, error) {
	if f, ok := c.Value("items").(*field.Field); ok {
		return f.Value(f.Random(c.Random())), nil
	}
	items := kit.SequenceArg(c, "items")
	if items.Len() == 0 {
		return nil, report.Errorf("there is nothing to choose from: the list is empty")
	}
	return items.At(c.Random().IntN(items.Len())), nil
}
