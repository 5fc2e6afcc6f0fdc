package structure

import (
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

func invariantBuiltins() []eval.Builtin {
	aCode := kit.CodeParam("C")
	return []eval.Builtin{{
		Name: "hull", Area: kit.AreaDerived, Params: param.List{aCode, codes.HermitianParam()}, Explains: true,
		Summary: "The code of the words that lie in both C and its dual.",
		Help:    "A code whose hull has dimension 0 has a complementary dual. " + codes.HermitianHelp,
		Example: "GF(2)> hull(hamming(4)).k\n4",
		Run: func(c *eval.Call) (eval.Value, error) {
			return codes.ValueOf(codes.GroundArg(c, "C").Hull(c.Context(), kit.BoolArg(c, "hermitian", false), c.Rec()))
		},
	}, {
		Name: "schur", Area: kit.AreaDerived, Params: param.List{aCode, kit.CodeParam("D").Optional()}, Explains: true,
		Summary: "The span of the symbol-by-symbol products of a word of C and a word of D, or of two words of C.",
		Help:    "The square of a random code has dimension about min(n, k(k + 1)/2), and that of a Reed-Solomon code only 2k - 1.",
		Example: "GF(2)> schur(reed_muller(1, 4)) == reed_muller(2, 4)\ntrue\nGF(2)> schur(rs(15, 4)).k\n7",
		Run: func(c *eval.Call) (eval.Value, error) {
			C := codes.GroundArg(c, "C")
			D := C
			if c.Has("D") {
				D = codes.GroundArg(c, "D")
			}
			return codes.ValueOf(C.Schur(c.Context(), D, c.Rec()))
		},
	}, {
		Name: "weight_hierarchy", Area: kit.AreaOfCode, Params: param.List{aCode}, Explains: true,
		Summary: "The generalised weights d_1..d_k, where d_r is the least support of a subcode of dimension r.",
		Example: "GF(2)> weight_hierarchy(hamming(3))\n[3, 5, 6, 7]",
		Run: func(c *eval.Call) (eval.Value, error) {
			weights, err := codes.Arg(c, "C").WeightHierarchy(c.Context(), c.Rec())
			return listOfInts(weights), err
		},
	}, {
		Name: "design", Area: kit.AreaOfCode, Params: param.List{aCode, param.Int("w").Optional()}, Explains: true,
		Summary: "The t-(v, k, lambda) design of the supports of the words of weight w, or else of the lightest words.",
		Help: `Every t of the v positions lie in exactly lambda blocks, and t is the largest for which that holds. It is 0 if some
positions lie in more blocks than others. blocks lists them, with each support once; b is their number, and k their size.`,
		Example: "GF(2)> S = design(golay(24))\nGF(2)> [S.t, S.v, S.k, S.lambda, len(S.blocks)]\n[5, 24, 8, 1, 759]\nGF(2)> design(hamming(3), w=4).lambda\n2",
		Run:     runDesign,
	}}
}

func listOfInts(list []int) eval.Value { return eval.ListOf(list, func(i int) eval.Value { return i }) }

func runDesign(c *eval.Call) (eval.Value, error) {
	C := codes.GroundArg(c, "C")
	d, err := C.BlockDesign(c.Context(), kit.PositiveOr0(c, "w"), c.Rec())
	if err != nil {
		return nil, err
	}
	if err := c.ReserveItems(len(d.Blocks) * len(d.Blocks[0])); err != nil {
		return nil, err
	}
	record := &eval.Record{Name: "design"}
	record.Add("t", d.T).Add("v", C.Len()).Add("k", len(d.Blocks[0])).Add("lambda", d.Lambda).Add("b", len(d.Blocks))
	record.Members = append(record.Members, eval.Member{Name: "blocks", Value: eval.ListOf(d.Blocks, listOfInts), Hidden: true})
	return record, nil
}
