package stdlib

import (
	"math"
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// These read the kinds of argument that several topics take.

// positiveOr0 returns an optional positive integer, or 0 if it is absent.
func positiveOr0(c *eval.Call, name string) int {
	if !c.Has(name) {
		return 0
	}
	return c.IntIn(name, 1, math.MaxInt)
}

// boolArg returns an optional argument whose default depends on the others.
func boolArg(c *eval.Call, name string, otherwise bool) bool {
	if !c.Has(name) {
		return otherwise
	}
	return c.Bool(name)
}

// refuseArguments ends the call if it has one of the named arguments, which mean nothing for what.
func refuseArguments(c *eval.Call, what string, names ...string) {
	if i := slices.IndexFunc(names, c.Has); i >= 0 {
		c.Check(names[i], report.Errorf("%s= does not apply to %s", names[i], what))
	}
}

// sequenceArg returns an argument's items without listing them.
func sequenceArg(c *eval.Call, name string) eval.Sequence {
	items, err := c.Sequence(c.Value(name))
	c.Check(name, err)
	return items
}

// listArg returns the items of an argument, for which one string is a list of one.
func listArg(c *eval.Call, name string) eval.List {
	if text, ok := c.Value(name).(string); ok {
		return eval.List{text}
	}
	return c.Items(name)
}
