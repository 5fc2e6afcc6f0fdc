package code

import (
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/compound"
	"gfrepl/algebra/code/internal/derive"
	"gfrepl/algebra/code/internal/gabidulin"
)

// constructedRows are the codes that are built from parts, and the further algebraic families.
var constructedRows = block.Table{
	{Family: compound.DirectSumFamily, Methods: []*block.Method{&compound.Parts}},
	{Family: compound.PlotkinFamily},
	{Family: compound.XFamily},
	{Family: compound.ProductFamily},
	{Family: compound.ConcatenatedFamily, Methods: []*block.Method{&compound.Stages}},
	{Family: derive.TraceFamily},

	{Family: gabidulin.Family, Methods: []*block.Method{&gabidulin.Method}},
}
