package weight

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
)

const (
	// symmetryPays is the price of an enumeration from which rotations are looked for.
	symmetryPays = 1 << 21
	// leaderCost is the price of making a coset's leader, and mostLeaderSymbols bounds those of a layer.
	leaderCost        = 1 << 12
	mostLeaderSymbols = 1 << 24
)

// A layer is the words that a code has and a subcode lacks. The subcode is spanned by the first
// rows of a basis, and each leader's coset of it stands for so many that have the same weights.
type layer struct {
	rows    int
	leaders []field.Vec
	times   int64
}

// stratify returns a basis of the code, and layers from the lowest up that hold all its words but 0.
func stratify(ctx context.Context, g *matrix.Matrix) (basis *matrix.Matrix, layers []layer, err error) {
	f, n := g.Field(), g.Cols()
	var upper []field.Vec // the rows above g, last first
	for _, block := range blockSizes(n) {
		for enumerationCost(f, n, g.Rows()) >= symmetryPays {
			chain, top, err := orbitLayer(ctx, g, block)
			if err != nil {
				return nil, nil, err
			} else if chain == nil {
				break
			}
			for i := chain.Rows() - 1; i >= top.rows; i-- {
				upper = append(upper, chain.Row(i))
			}
			g, layers = chain.Slice(0, top.rows, 0, n), append(layers, top)
		}
	}
	q, _ := f.SmallSize()
	for i := g.Rows() - 1; i >= 0; i-- { // of each set of multiples, one ends its message with 1
		upper, layers = append(upper, g.Row(i)), append(layers, layer{i, []field.Vec{g.Row(i)}, int64(q - 1)})
	}
	slices.Reverse(upper)
	slices.Reverse(layers)
	return matrix.FromRows(f, n, upper), layers, nil
}

// blockSizes lists, largest first, the blocks of adjacent positions whose rotation
// keeps a code of length n that is cyclic or quasi-cyclic, or one of those extended.
func blockSizes(n int) (sizes []int) {
	const mostBlocks = 16
	for blocks := 1; blocks <= mostBlocks; blocks++ {
		if size := n / blocks; n%blocks <= 1 && size > 2 {
			sizes = append(sizes, size)
		}
		if blocks == 1 && n > 3 {
			sizes = append(sizes, n-1)
		}
	}
	return sizes
}

// orbitLayer returns a basis of the code and its top layer, if rotating each block keeps the code and that saves work.
//
// Let the rotation act on messages as the matrix A, and h be an irreducible factor of its characteristic polynomial.
// The code then has a subcode whose quotient is the field F[x]/h, on which A acts as x. Cosets that differ by
// a scalar or a power of x have the same weights, so the first few powers of a primitive element lead them all.
func orbitLayer(ctx context.Context, g *matrix.Matrix, block int) (basis *matrix.Matrix, top layer, err error) {
	f, n, k := g.Field(), g.Cols(), g.Rows()
	g, action, err := rotationAction(ctx, g, block)
	if action == nil {
		return nil, top, err
	}
	h, times, err := bestFactor(ctx, action, n)
	if times == 0 {
		return nil, top, err
	}
	// Over the image of h(A), the rows v, vA, ..., vA^(m-1) are all independent of earlier ones, or none is.
	m, image, orbits := h.Degree(), make([]field.Vec, k), []field.Vec{}
	for i := range image {
		v := f.NewVec(k)
		v.Set(i, field.One())
		image[i] = f.NewVec(k)
		for j := range m {
			image[i].AddMul(h.Coeff(j), v)
			orbits, v = append(orbits, v), action.VecMul(v)
		}
		image[i].Add(v)
	}
	messages, err := matrix.IndependentRows(ctx, matrix.FromRows(f, k, append(image, orbits...)))
	if err != nil {
		return nil, top, err
	}
	if basis, err = matrix.Mul(ctx, messages, g); err != nil {
		return nil, top, err
	}
	units := new(big.Int).Sub(integer.Pow(f.Size(), m), big.NewInt(1))
	primitive, err := primitiveMod(ctx, h, units)
	if err != nil {
		return nil, top, err
	}
	top = layer{rows: k - m, times: times}
	for power, quotient := poly.One(f), basis.Slice(k-m, k, 0, n); int64(len(top.leaders)) < units.Int64()/times; power = power.Mul(primitive).Mod(h) {
		top.leaders = append(top.leaders, quotient.VecMul(power.Word(m)))
	}
	return basis, top, ctx.Err()
}

// rotationAction returns g reduced, and what rotating each whole block does to its messages, or nil if that leaves the code.
func rotationAction(ctx context.Context, g *matrix.Matrix, block int) (reduced, action *matrix.Matrix, err error) {
	reduced, pivots, err := matrix.RREF(ctx, g, nil)
	if err != nil {
		return nil, nil, err
	}
	from := make([]int, g.Cols())
	for j := range from {
		if from[j] = j; j-j%block+block <= len(from) {
			from[j] = j - j%block + (j+1)%block
		}
	}
	for _, row := range Rows(reduced) {
		if rotated := row.Pick(from); !reduced.VecMul(rotated.Pick(pivots)).Equal(rotated) {
			return nil, nil, nil
		}
	}
	return reduced, reduced.PickColumns(from).PickColumns(pivots), nil
}

// bestFactor returns the factor h that leaves least to count, and the order of the group that x
// and the scalars generate mod h. That is 0 if no factor is worth its leaders.
func bestFactor(ctx context.Context, action *matrix.Matrix, n int) (best poly.Poly, times int64, err error) {
	f, k := action.Field(), action.Rows()
	characteristic, err := matrix.CharPoly(ctx, action, nil)
	if err != nil {
		return best, 0, err
	}
	factors, err := poly.Factor(ctx, characteristic, nil)
	if err != nil {
		return best, 0, err
	}
	q, _ := f.SmallSize()
	plain := enumerationCost(f, n, k)
	least := 0.9 * plain
	for _, factor := range factors.Factors {
		order, err := poly.Order(ctx, factor.Poly)
		if err != nil {
			return best, 0, err
		}
		group := order.Int64() / new(big.Int).GCD(nil, nil, order, big.NewInt(int64(q-1))).Int64() * int64(q-1)
		size := math.Pow(float64(q), float64(factor.Poly.Degree()))
		leaders := (size - 1) / float64(group)
		if cost := leaders*leaderCost + plain*float64(q-1)/float64(group); cost < least && leaders*float64(n) <= mostLeaderSymbols {
			best, times, least = factor.Poly, group, cost
		}
	}
	return best, times, nil
}

// primitiveMod returns the first polynomial whose order mod h is that of all the units.
func primitiveMod(ctx context.Context, h poly.Poly, units *big.Int) (poly.Poly, error) {
	for label := new(big.Int).Set(h.Field().Size()); ; label.Add(label, big.NewInt(1)) {
		candidate, err := poly.FromLabel(ctx, h.Field(), label)
		if err != nil {
			return candidate, err
		}
		if order, err := poly.OrderMod(ctx, candidate, h, nil); err != nil || order.Cmp(units) == 0 {
			return candidate, err
		}
	}
}
