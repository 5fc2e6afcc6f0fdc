package code

import (
	"slices"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/bch"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/classical"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/derive"
	"gfrepl/algebra/code/internal/goppa"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/listdecode"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/code/internal/trapping"
)

// table lists every family that [Rebuild] knows, and every decoding method in the order
// of [Methods]. It is static data, and nothing changes it.
var table = slices.Concat(block.Table{
	{Family: linear.GeneratorFamily, Methods: []*block.Method{&search.Nearest}},
	{Family: linear.CheckFamily, Methods: []*block.Method{&search.Syndrome}},
	{Family: linear.WordsFamily},

	{Family: alternant.Family, Methods: []*block.Method{&alternant.Berlekamp, &alternant.Euclid, &alternant.Peterson}},
	{Family: goppa.Family, Methods: []*block.Method{&goppa.Patterson}},

	{Family: cyclic.PolynomialFamily, Methods: []*block.Method{&trapping.Errors}},
	{Family: trapping.FireFamily, Methods: []*block.Method{&trapping.Burst}},
	{Family: cyclic.QuadraticResidueFamily},
	{Family: bch.Family},
	{Family: bch.ReedSolomonFamily},

	{Family: classical.HammingFamily},
	{Family: classical.SimplexFamily},
	{Family: classical.GolayFamily, Methods: []*block.Method{&classical.TwoSyndromes}},
	{Family: classical.ReedMullerFamily, Methods: []*block.Method{&classical.Hadamard, &classical.Majority}},
	{Family: classical.RepetitionFamily},
	{Family: classical.ParityFamily},

	{Family: alternant.GRSFamily, Methods: []*block.Method{&listdecode.Method}},

	{Family: derive.DualFamily},
	{Family: derive.ExtendFamily},
	{Family: derive.EvenSubcodeFamily},
	{Family: derive.StandardFormFamily},
	{Family: derive.ShortenFamily},
	{Family: derive.PunctureFamily},
	{Family: derive.InterleaveFamily},
	{Family: derive.ExpandFamily},
	{Family: derive.SubfieldSubcodeFamily},
	{Family: derive.IntersectFamily},
}, constructedRows, softRows)
