package structure

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

const (
	monomial, permutation = "monomial", "permutation"

	kindHelp = `A monomial map permutes the positions and multiplies each by a nonzero scalar. With kind="permutation" it only
permutes them. Over GF(2) those are the same. Automorphisms of the field do not count.`
)

func equivalenceBuiltins() []eval.Builtin {
	kind := param.Choice("kind", monomial, permutation).Default(monomial)
	oneCode, twoCodes := param.List{kit.CodeParam("C"), kind}, param.List{kit.CodeParam("C"), kit.CodeParam("D"), kind}
	return []eval.Builtin{{
		Name: "automorphisms", Area: kit.AreaOfCode, Params: oneCode, Explains: true,
		Summary: "The group of the maps that take a linear code to itself, with its order, generators and orbits.",
		Help: `Each generator is a matrix P with code(C.G * P) == C. permutations has the same maps as lists, in which
item i is where position i goes. The orbits are lists of positions.

` + kindHelp,
		Example: `GF(2)> automorphisms(golay(24)).order
244823040
GF(2)> [automorphisms(golay(11)).order, automorphisms(golay(11), kind="permutation").order]
[15840, 660]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			C := codes.GroundArg(c, "C")
			found, err := C.Automorphisms(c.Context(), kindArg(c), c.Rec())
			return &group{found, C.Field(), C.Len(), c.String("kind")}, err
		},
	}, {
		Name: "is_equivalent", Area: kit.AreaOfCode, Params: twoCodes, Explains: true,
		Summary: "Whether some map of the positions takes the linear code C to D.",
		Help:    "If none does, explain says how the codes differ.\n\n" + kindHelp,
		Example: `GF(2)> use GF(3)
GF(3)> C = code(['110'])
GF(3)> [is_equivalent(C, code(['012'])), is_equivalent(C, code(['012']), kind="permutation")]
[true, false]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			_, difference, err := codes.GroundArg(c, "C").Equivalence(c.Context(), codes.GroundArg(c, "D"), kindArg(c), c.Rec())
			return difference == "", err
		},
	}, {
		Name: "equivalence", Area: kit.AreaOfCode, Params: twoCodes, Explains: true,
		Summary: "A matrix P with code(C.G * P) == D, which has one nonzero entry in each row and column.",
		Help:    "If there is none, the error says how the codes differ.\n\n" + kindHelp,
		Example: `GF(2)> use GF(3)
GF(3)> C = code(['110'])
GF(3)> code(C.G * equivalence(C, code(['012']))) == code(['012'])
true`,
		Run: runEquivalence,
	}, {
		Name: "canonical", Area: kit.AreaDerived, Params: oneCode, Explains: true,
		Summary: "A code that is equivalent to C, and is the same for two linear codes exactly when they are equivalent.",
		Help:    "Another release may choose another code, so compare forms that one release made.\n\n" + kindHelp,
		Example: `GF(2)> use GF(3)
GF(3)> canonical(code(['110'])) == canonical(code(['012']))
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return codes.ValueOf(codes.GroundArg(c, "C").Canonical(c.Context(), kindArg(c), c.Rec()))
		},
	}}
}

func kindArg(c *eval.Call) code.MapKind {
	if c.String("kind") == permutation {
		return code.Permuting
	}
	return code.Monomial
}

func runEquivalence(c *eval.Call) (eval.Value, error) {
	C := codes.GroundArg(c, "C")
	found, difference, err := C.Equivalence(c.Context(), codes.GroundArg(c, "D"), kindArg(c), c.Rec())
	if err != nil {
		return nil, err
	}
	if difference != "" {
		return nil, report.Errorf("no %s map takes one code to the other: %s", c.String("kind"), difference).
			Hint("is_equivalent, with the same arguments, gives false in place of this error")
	}
	return found.Matrix(C.Field(), C.Len())
}
