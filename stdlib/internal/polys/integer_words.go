package polys

import (
	"gfrepl/algebra/integer/machine"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/numbers"
)

// These are the built-ins that serve both integers and polynomials, for integers below 2^64. Each returns
// nil if the call is not that plain, and leaves it to the general code, with any working or refusal.

// foldWords combines the sizes of two or more arguments, or of the items of one list.
func foldWords(c *eval.Call, total uint64, combine func(a, b uint64) (result uint64, fits bool)) eval.Value {
	var pair []eval.Value
	rest, ok := c.Value("f").(eval.List)
	if c.Has("g") {
		if pair, rest = []eval.Value{c.Value("g")}, nil; c.Has("more") {
			rest = c.Items("more")
		}
		total, _, ok = numbers.Magnitude(c.Value("f"))
	}
	if !ok || c.Rec() != nil {
		return nil
	}
	for _, items := range [...][]eval.Value{pair, rest} {
		for _, item := range items {
			n, _, ok := numbers.Magnitude(item)
			if ok {
				total, ok = combine(total, n)
			}
			if !ok {
				return nil
			}
		}
	}
	return numbers.FromWord(total)
}

func xgcdOfWords(c *eval.Call) eval.Value {
	a, signA, isWordA := numbers.Magnitude(c.Value("f"))
	b, signB, isWordB := numbers.Magnitude(c.Value("g"))
	if !isWordA || !isWordB || c.Has("stop") || c.Rec() != nil {
		return nil
	}
	d, s, t := machine.XGCD(a, b)
	return eval.List{numbers.FromWord(d), eval.Adopt(s*int64(signA), ""), eval.Adopt(t*int64(signB), "")}
}

func divmodOfWords(c *eval.Call) eval.Value {
	a, isWordA := numbers.Word(c.Value("f"), 0)
	b, isWordB := numbers.Word(c.Value("g"), 1)
	if !isWordA || !isWordB || c.Rec() != nil {
		return nil
	}
	return eval.List{numbers.FromWord(a / b), numbers.FromWord(a % b)}
}

func dividesOfWords(c *eval.Call) eval.Value {
	a, _, isWordA := numbers.Magnitude(c.Value("f"))
	b, _, isWordB := numbers.Magnitude(c.Value("g"))
	if !isWordA || !isWordB || b == 0 || c.Rec() != nil {
		return nil
	}
	return a%b == 0
}

func orderOfWords(c *eval.Call) eval.Value {
	if n, ok := numbers.Word(c.Value("n"), 1); ok && c.Rec() == nil {
		if q, ok := numbers.Residue(c.Value("q"), n); ok {
			if order := machine.Order(q, n); order > 0 {
				return numbers.FromWord(order)
			}
		}
	}
	return nil
}

func crtOfWords(c *eval.Call) eval.Value {
	residues, isList := c.Value("residues").(eval.List)
	moduli, _ := c.Value("moduli").(eval.List)
	if !isList || len(moduli) == 0 || len(residues) != len(moduli) || c.Rec() != nil {
		return nil
	}
	x, lcm := uint64(0), uint64(1)
	for i, modulus := range moduli {
		var a uint64
		n, ok := numbers.Word(modulus, 1)
		if ok {
			a, ok = numbers.Residue(residues[i], n)
		}
		if ok {
			x, lcm, ok = machine.CRT(x, lcm, a, n)
		}
		if !ok {
			return nil
		}
	}
	return numbers.FromWord(x)
}
