package value

import (
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
)

// ListOf returns the list of convert(item) for each item.
func ListOf[T any](items []T, convert func(T) Value) List {
	list := make(List, len(items))
	for i, item := range items {
		list[i] = convert(item)
	}
	return list
}

// Adopt turns a Go result into a Value. A poly.Poly is written in variable.
func Adopt(v any, variable string) Value {
	switch v := v.(type) {
	case int64:
		return FromInt64(v)
	case uint64:
		if v <= math.MaxInt {
			return int(v)
		}
		return FromBig(new(big.Int).SetUint64(v))
	case *big.Int:
		return FromBig(v)
	case *big.Rat:
		return FromRat(v)
	case []byte:
		return Bytes(v)
	case poly.Poly:
		return Poly{v, variable}
	case []any:
		return adoptAll(v, variable)
	case []int:
		var boxes IntBoxes
		return ListOf(v, boxes.Box)
	case [][]int:
		return adoptAll(v, variable)
	case []bool:
		return adoptAll(v, variable)
	case []string:
		return adoptAll(v, variable)
	case []float64:
		return adoptAll(v, variable)
	case []*big.Int:
		return adoptAll(v, variable)
	case []*big.Rat:
		return adoptAll(v, variable)
	case []*field.Field:
		return adoptAll(v, variable)
	case []field.Value:
		return adoptAll(v, variable)
	case []field.Vec:
		return adoptAll(v, variable)
	case []poly.Poly:
		return adoptAll(v, variable)
	case []*matrix.Matrix:
		return adoptAll(v, variable)
	}
	return v
}

func adoptAll[T any](items []T, variable string) List {
	return ListOf(items, func(item T) Value { return Adopt(item, variable) })
}
