package code

import (
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/decoding"
	"gfrepl/algebra/code/internal/ldpc"
	"gfrepl/algebra/code/internal/polar"
	"gfrepl/algebra/code/internal/search"
)

var softRows = block.Table{
	{Family: ldpc.Family, Methods: []*block.Method{&ldpc.SumProduct, &ldpc.MinSum, &ldpc.BitFlip, &ldpc.Peeling}},
	{Family: polar.Family, Methods: []*block.Method{&polar.Successive, &polar.List, &search.OrderedStatistics, &decoding.Chase}},
}
