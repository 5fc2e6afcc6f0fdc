package polys

import (
	"math/big"
	"slices"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func congruenceBuiltins() []eval.Builtin {
	const list = "list of integers or polynomials"
	return []eval.Builtin{{
		Name: "crt", Area: kit.AreaIntegers, Params: param.List{param.Of("residues", list), param.Of("moduli", list)}, Explains: true,
		Summary: "The least integer, or polynomial, that has each residue modulo its modulus: the Chinese remainder theorem.",
		Help:    "The moduli may share factors, and it is an error if the residues then disagree. The solutions differ by multiples of lcm(moduli).",
		Example: "GF(2)> crt([2, 3, 2], [3, 5, 7])\n23\nGF(2)> crt([3, 5], [4, 6])\n11\nGF(2)> crt([1, x], [x + 1, x^2 + x + 1])\nx",
		Quick:   quickCRT,
		Run:     runCRT,
	}}
}

func runCRT(c *eval.Call) (eval.Value, error) {
	residues, moduli := c.Items("residues"), c.Items("moduli")
	if !slices.ContainsFunc(moduli, kit.Is[eval.Poly]) {
		integers := func(name string, items eval.List) []*big.Int {
			if eval.FieldOver(c.Value(name)) != nil {
				c.Fail(name, report.Errorf("%s is a word, whose symbols are not integers", c.Brief(c.Value(name))).Hint("a list has commas, as in [3, 5, 7]"))
			}
			return converted(c, name, items, eval.ToBigInt)
		}
		x, _, err := integer.SolveCongruences(c.Context(), integers("residues", residues), integers("moduli", moduli), c.Rec())
		return x, err
	}
	f, variable := c.Ground("residues", "moduli"), moduli[slices.IndexFunc(moduli, kit.Is[eval.Poly])].(eval.Poly).Var
	p, _, err := poly.SolveCongruences(c.Context(), f,
		converted(c, "residues", residues, polyReader(c, "residues", f, variable)),
		converted(c, "moduli", moduli, polyReader(c, "moduli", f, variable)), c.Rec())
	return eval.Poly{Poly: p, Var: variable}, err
}
