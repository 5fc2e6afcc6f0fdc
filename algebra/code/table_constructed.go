package code

import (
	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/compound"
	"gfrepl/algebra/code/internal/constacyclic"
	"gfrepl/algebra/code/internal/curve"
	"gfrepl/algebra/code/internal/derive"
	"gfrepl/algebra/code/internal/gabidulin"
	"gfrepl/algebra/code/internal/lexicode"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/quasicyclic"
	"gfrepl/algebra/code/internal/welch"
)

// constructedRows are the codes that are built from parts, and the further algebraic families.
var constructedRows = block.Table{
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
}
