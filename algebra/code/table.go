package code

import (
	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/bch"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/classical"
	"gfrepl/algebra/code/internal/compound"
	"gfrepl/algebra/code/internal/constacyclic"
	"gfrepl/algebra/code/internal/curve"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/decoding"
	"gfrepl/algebra/code/internal/derive"
	"gfrepl/algebra/code/internal/gabidulin"
	"gfrepl/algebra/code/internal/goppa"
	"gfrepl/algebra/code/internal/ldpc"
	"gfrepl/algebra/code/internal/lexicode"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/listdecode"
	"gfrepl/algebra/code/internal/polar"
	"gfrepl/algebra/code/internal/quasicyclic"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/code/internal/trapping"
	"gfrepl/algebra/code/internal/welch"
)

// table lists every family that [Rebuild] knows, and every decoding method in the order
// of [Methods]. It is static data, and nothing changes it.
var table = block.Table{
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

	{Family: compound.DirectSumFamily, Methods: []*block.Method{&compound.Parts}},
	{Family: compound.PlotkinFamily},
	{Family: compound.XFamily},
	{Family: compound.ProductFamily},
	{Family: compound.ConcatenatedFamily, Methods: []*block.Method{&compound.Stages}},
	{Family: derive.TraceFamily},
	{Family: derive.ConjugateFamily},

	{Family: linear.PairFamily},
	{Family: linear.RightFamily},
	{Family: alternant.SystematicGRSFamily, Methods: []*block.Method{&welch.Welch, &welch.Gao}},
	{Family: constacyclic.Family},
	{Family: quasicyclic.Family},
	{Family: lexicode.Family},
	{Family: curve.HermitianFamily, Methods: []*block.Method{&curve.Method}},
	{Family: curve.EllipticFamily},
	{Family: gabidulin.Family, Methods: []*block.Method{&gabidulin.Method}},

	{Family: ldpc.Family, Methods: []*block.Method{&ldpc.SumProduct, &ldpc.MinSum, &ldpc.BitFlip, &ldpc.Peeling}},
	{Family: polar.Family, Methods: []*block.Method{&polar.Successive, &polar.List, &search.OrderedStatistics, &decoding.Chase}},
}
