package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/block"
)

// The methods that solve the key equation. They differ only in how they find the locator.
var (
	Berlekamp = block.Method{
		Name: "berlekamp", Summary: "finds the error locator by Berlekamp and Massey's algorithm",
		Takes: block.Bounded, Algebraic: true, PrefersParent: PrefersParent,
		Prepare: func(ctx context.Context, c *block.Code) (block.Decoder, error) {
			return newDecoder(ctx, c, byBerlekamp)
		},
	}
	Euclid = block.Method{
		Name: "euclid", Summary: "finds the error locator by Euclid's algorithm",
		Takes: block.Bounded, Algebraic: true, PrefersParent: PrefersParent,
		Prepare: func(ctx context.Context, c *block.Code) (block.Decoder, error) { return newDecoder(ctx, c, byEuclid) },
	}
	Peterson = block.Method{
		Name: "peterson", Summary: "finds the error locator from a linear system",
		Takes: block.Bounded, Algebraic: true, PrefersParent: PrefersParent,
		Prepare: func(ctx context.Context, c *block.Code) (block.Decoder, error) { return newDecoder(ctx, c, byPeterson) },
	}
)

// A solver is a way to find the error locator.
type solver int

const (
	byBerlekamp solver = iota
	byEuclid
	byPeterson
)

func newDecoder(ctx context.Context, c *block.Code, s solver) (block.Decoder, error) {
	checks, err := PowerSums(ctx, c)
	if err != nil {
		return nil, err
	}
	return &keyEquationDecoder{Checks: checks, solver: s}, nil
}

// PrefersParent holds for a code with no checks of its own, since the BCH bound of
// its zeros may fall short of the design that it inherits.
func PrefersParent(ctx context.Context, c *block.Code, m *block.Method) bool {
	return Of(c) == nil && (c.Origin.KeepsNearest || c.Design.Distance > 0) && c.Origin.Offers(ctx, m)
}
