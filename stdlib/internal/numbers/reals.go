package numbers

import (
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func realBuiltins() []eval.Builtin {
	log2 := func(r eval.Reals, v eval.Value) (eval.Value, error) { return r.Log(v, 2) }
	return []eval.Builtin{
		realFunction("ln", eval.Reals.Ln, "The natural logarithm of a number, whatever the current field.",
			"GF(2)> [ln(2), ln(10^1000)]\n[0.693147, 2302.59]"),
		realFunction("log2", log2, "The real logarithm to the base 2, whatever the current field; an integer for a power of 2.",
			"GF(2)> [log2(1024), log2(5)]\n[10, 2.32193]"),
		realFunction("exp", eval.Reals.Exp, "The real number e to the power v.",
			"GF(2)> [exp(1), exp(-100)]\n[2.71828, 3.72008e-44]"),
		realFunction("tanh", eval.Reals.Tanh, "The hyperbolic tangent of a number.",
			"GF(2)> tanh(1/2)\n0.462117"),
		realFunction("atanh", eval.Reals.Atanh, "The inverse hyperbolic tangent of a number between -1 and 1.",
			"GF(2)> 2 * atanh(tanh(1/2) * tanh(3/2))\n0.891222"),
		realFunction("qfunc", eval.Reals.GaussianTail, "The Gaussian tail: the probability that a standard normal variable exceeds v.",
			"GF(2)> [qfunc(0), qfunc(3), qfunc(10)]\n[0.5, 0.0013499, 7.61985e-24]"),
	}
}

func realFunction(name string, f func(eval.Reals, eval.Value) (eval.Value, error), summary, example string) eval.Builtin {
	return eval.Builtin{
		Name: name, Area: kit.AreaGeneral, Params: param.List{param.Number("v")}, Summary: summary, Example: example,
		IsPrimitive: true,
		Run:         func(c *eval.Call) (eval.Value, error) { return f(c.Reals(), numberArg(c, "v")) },
	}
}
