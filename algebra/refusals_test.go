// Package algebra_test checks that each package refuses what has no answer, and says why.
// The language often refuses first, so only a Go program reaches many of these.
package algebra_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"gfrepl/algebra/bounds"
	"gfrepl/algebra/crc"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/lfsr"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func failure[T any](_ T, err error) error { return err }

func number(n int64) *big.Int { return big.NewInt(n) }

func gf(q int64) *field.Field { return must(galois.New(context.Background(), number(q))) }

// binary returns the polynomial whose coefficients are the bits of label.
func binary(label int64) poly.Poly {
	return must(poly.FromLabel(context.Background(), field.Binary(), number(label)))
}

// refusals maps part of each expected cause to the error that came.
type refusals map[string]error

func (all refusals) check(t *testing.T) {
	t.Helper()
	for want, err := range all {
		if err == nil || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestIntegerRefusals(t *testing.T) {
	ctx := t.Context()
	refusals{
		"0 has no factorisation":            failure(integer.Factor(ctx, number(0))),
		"for n >= 1, not for -6":            failure(integer.Phi(ctx, number(-6))),
		"modulus must be at least 1, not 0": failure(integer.Order(ctx, number(1), number(0), nil)),
	}.check(t)
}

func TestFieldRefusals(t *testing.T) {
	ctx, f, zero := t.Context(), gf(8), field.Elem{}
	refusals{
		"15 is not prime":               failure(field.Prime(ctx, number(15))),
		"0 has no inverse":              failure(f.Exp(ctx, zero, number(-1))),
		"-1 is not a label":             failure(f.FromLabel(number(-1))),
		"0 has no multiplicative order": failure(f.Order(ctx, zero, nil)),
		"0 has no logarithm":            failure(f.Log(ctx, zero, f.Gen())),
		"is the base of none":           failure(f.Log(ctx, f.Gen(), zero)),
		"one digit a coefficient":       failure(gf(37 * 37).WithNotation("digits")),
		"at most 2^20 elements":         failure(gf(1 << 21).WithNotation("power")),
	}.check(t)
}

func TestGaloisRefusals(t *testing.T) {
	ctx, rec := t.Context(), new(report.Recorder)
	refusals{
		"Conway polynomial needs a prime":      failure(galois.Conway(ctx, gf(4), 2)),
		"and a degree of 1 or more":            failure(galois.Conway(ctx, gf(2), 0)),
		"2 does not divide 3":                  failure(galois.Embed(ctx, gf(4), gf(8))),
		"their moduli differ":                  failure(galois.Embed(ctx, gf(8), must(galois.WithModulus(ctx, binary(0b1101))))),
		"1 is constant":                        failure(galois.WithModulus(ctx, binary(1))),
		"needs n >= 1, not 0":                  failure(galois.FactorUnity(ctx, gf(2), 0, nil, nil)),
		"no element of order -7":               failure(galois.RootOfUnity(ctx, gf(8), -7)),
		"no element of order 3":                failure(galois.RootOfUnity(ctx, gf(8), 3)),
		"a multiple of the characteristic":     failure(galois.Splitting(ctx, gf(2), 6)),
		"working for x^65535 - 1 is too large": failure(galois.FactorUnity(ctx, gf(2), 65535, nil, rec)),
		"in a field of about 2^268 elements":   failure(galois.FactorUnity(ctx, gf(2), 269, nil, rec)),
		"0 has no inverse":                     failure(galois.Inverse(ctx, gf(8), field.Elem{}, rec)),
	}.check(t)
}

func TestPolynomialRefusals(t *testing.T) {
	ctx, f, zero, x := t.Context(), gf(2), binary(0), binary(0b10)
	_, _, divided := poly.Divide(ctx, x, zero, nil)
	refusals{
		"division by the zero polynomial": divided,
		"by the zero polynomial":          failure(poly.InvMod(ctx, x, zero, nil)),
		"the zero polynomial":             failure(poly.OrderMod(ctx, binary(0b11), zero, nil)),
		"0 has no order: it divides no":   failure(poly.OrderMod(ctx, x, zero, nil)),
		"share the factor x + 1":          failure(poly.OrderMod(ctx, binary(0b11), binary(0b101), nil)),
		"1 points and 2 values":           failure(poly.Interpolate(ctx, f.NewVec(1), f.NewVec(2))),
		"labels are not negative":         failure(poly.FromLabel(ctx, f, number(-3))),
		"degree 1 or more, not 0":         failure(poly.Irreducibles{Field: f}.Count(ctx)),
		"no negative powers":              failure(poly.Pow(ctx, x, -1)),
		"no polynomials has no field":     failure(poly.Product(ctx)),
	}.check(t)
}

func TestMatrixRefusals(t *testing.T) {
	f := gf(2)
	zeros := func(rows, cols int) *matrix.Matrix { return must(matrix.New(f, rows, cols)) }
	refusals{
		"2 x 3 and 2 x 4":     failure(matrix.Add(zeros(2, 3), zeros(2, 4))),
		"2 x 3 and 3 x 3":     failure(matrix.Add(zeros(2, 3), zeros(3, 3))),
		"no blocks to join":   failure(matrix.Stack()),
		"and this one has -1": failure(matrix.Permutation(f, []int{0, -1})),
		"cannot be 2 x -1":    failure(matrix.New(f, 2, -1)),
		"a power of 2, not 0": matrix.Walsh([]int{}),
	}.check(t)
}

func TestBoundRefusals(t *testing.T) {
	ctx, two := t.Context(), number(2)
	refusals{
		"minimum distance 0":        failure(bounds.All(ctx, two, 7, 0)),
		"minimum distance 8":        failure(bounds.All(ctx, two, 7, 8)),
		"space of about 2^10000000": failure(bounds.All(ctx, two, 10_000_000, 3)),
		"not -1 and 1":              failure(bounds.Ball(ctx, two, -1, 1)),
		"not 7 and -1":              failure(bounds.Ball(ctx, two, 7, -1)),
		"size of this ball":         failure(bounds.Ball(ctx, two, 10_000_000, 5_000_000)),
	}.check(t)
}

func TestRegisterRefusals(t *testing.T) {
	f, g := gf(2), binary(0b1011)
	refusals{
		"state is over GF(3)":          failure(lfsr.New(g, gf(3).NewVec(3), lfsr.Connection)),
		"shift register cannot be 0":   failure(lfsr.New(binary(0), f.NewVec(3), lfsr.Connection)),
		"3 cells, but the state has 4": failure(lfsr.New(g, f.NewVec(4), lfsr.Characteristic)),
		"cannot run for -1 steps":      failure(must(lfsr.New(g, f.NewVec(3), lfsr.Connection)).Run(t.Context(), -1, nil)),
		"names different CRCs":         failure(crc.Lookup("CRC-16/CCITT")),
		"bits, not 0":                  failure(crc.New(crc.Params{Poly: number(0)})),
		"bits, not 100000":             failure(crc.New(crc.Params{Width: 100_000, Poly: number(1)})),
		"does not fit a CRC":           failure(crc.New(crc.Params{Width: 8, Poly: number(7), Init: number(-1)})),
	}.check(t)
}
