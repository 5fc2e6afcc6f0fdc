// Package galois builds finite fields and relates them: default and Conway
// moduli, embeddings, subfields, minimal polynomials and splitting fields.
package galois

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// New returns GF(q) with the default modulus. For GF(4) to GF(2^16) that is the
// one in textbook tables. Otherwise it is the primitive polynomial of least
// label, or above 2^64 elements the irreducible one of least label.
func New(ctx context.Context, q *big.Int) (*field.Field, error) {
	if err := checkSize(q, 1); err != nil {
		return nil, err
	}
	prime, m, err := field.PrimeOf(ctx, q)
	if err != nil {
		return nil, err
	}
	if m == 0 {
		refusal := report.Errorf("there is no field with %s elements: that is not a power of a prime", limit.Brief(q))
		if q.Cmp(big.NewInt(1)) > 0 {
			refusal = refusal.Hint("the integers mod %[1]s are the ring Z(%[1]s)", limit.Brief(q))
		}
		return nil, refusal
	}
	return defaultField(ctx, prime, m)
}

// checkSize refuses a field of q^m elements if it is beyond the limit.
func checkSize(q *big.Int, m int) error {
	if q.Sign() <= 0 {
		return nil
	}
	if bits := integer.Log2(q) * float64(m); bits > limit.FieldBits {
		return report.Errorf("the field would have about 2^%.0f elements, and the limit is 2^%d", bits, limit.FieldBits)
	}
	return nil
}

// defaultField returns the default extension of degree m of a prime field.
func defaultField(ctx context.Context, prime *field.Field, m int) (*field.Field, error) {
	if m == 1 {
		return prime, nil
	}
	if err := checkSize(prime.Size(), m); err != nil {
		return nil, err
	}
	prime = prime.Plain()
	modulus, err := defaultModulus(ctx, prime, m)
	if err != nil {
		return nil, err
	}
	return field.Extend(prime, modulus.Coeffs()).AsDefault(), nil
}

func defaultModulus(ctx context.Context, prime *field.Field, m int) (poly.Poly, error) {
	textbook := [...]uint64{2: 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643}
	if prime.IsBinary() && m < len(textbook) {
		return poly.New(prime.View([]uint64{textbook[m]}, m+1)), nil
	}
	small := powers.Units(prime.Size(), m).IsUint64()
	first, err := poly.Irreducibles{Field: prime, Degree: m, Primitive: small}.First(ctx, 1)
	if err != nil {
		return poly.Poly{}, err
	}
	return first[0], nil
}

// WithModulus returns F[a]/(modulus), where F is the modulus's field, or an
// error if the modulus is not irreducible. Degree 1 gives F itself.
func WithModulus(ctx context.Context, modulus poly.Poly) (*field.Field, error) {
	base := modulus.Field()
	if modulus.Degree() < 1 {
		return nil, report.Errorf("a modulus needs degree 1 or more, and %v is constant", modulus)
	}
	if err := checkSize(base.Size(), modulus.Degree()); err != nil {
		return nil, err
	}
	irreducible, err := poly.IsIrreducible(ctx, modulus, nil)
	if err != nil {
		return nil, err
	}
	if !irreducible {
		return nil, reducibleError(ctx, modulus)
	}
	if base.IsPrime() && modulus.Degree() > 1 {
		base = base.Plain()
	}
	return field.Extend(base, modulus.Monic().Coeffs()), nil
}

// reducibleError names a factor of a modulus that is short enough to quote.
func reducibleError(ctx context.Context, modulus poly.Poly) error {
	const quotedDegree = 32
	refusal := report.Errorf("the modulus of degree %d is reducible over %s, so it gives no field", modulus.Degree(), modulus.Field().Short())
	if modulus.Degree() <= quotedDegree {
		factored, err := poly.Factor(ctx, modulus, nil)
		if err != nil {
			return err
		}
		refusal = report.Errorf("%v gives no field: over %s it has the factor %v", modulus, modulus.Field().Short(), factored.Factors[0].Poly)
	}
	return refusal.Hint("irreducibles(%d) over %s lists the moduli that do", modulus.Degree(), modulus.Field().Short())
}

// Subfields returns the subfields of f from the smallest up, ending with f. The
// others have their default moduli, but write their elements as f does.
func Subfields(ctx context.Context, f *field.Field) ([]*field.Field, error) {
	var subfields []*field.Field
	for m := 1; m < f.Degree(); m++ {
		if f.Degree()%m != 0 {
			continue
		}
		sub, err := defaultField(ctx, f.PrimeField(), m)
		if err != nil {
			return nil, err
		}
		embedding, err := Embed(ctx, sub, f)
		if err != nil {
			return nil, err
		}
		subfields = append(subfields, sub.WrittenAs(f, embedding.Up))
	}
	return append(subfields, f), nil
}
