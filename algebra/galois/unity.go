package galois

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

const (
	// factoredBits is the largest field in which a root of unity is taken from
	// the primitive element, which needs the factors of q - 1.
	factoredBits = 128
	// The working of x^n - 1 has a line for each root.
	explainedLength = 1 << 14
	explainedBits   = 256
)

// Splitting returns the smallest field that contains f and an element of order
// n: f itself, or else an extension with the default modulus.
func Splitting(ctx context.Context, f *field.Field, n int) (*field.Field, error) {
	m, err := splittingDegree(ctx, f, n)
	if err != nil || m == 1 {
		return f, err
	}
	if err := checkSize(f.Size(), m); err != nil {
		return nil, err
	}
	return defaultField(ctx, f.PrimeField(), m*f.Degree())
}

func splittingDegree(ctx context.Context, f *field.Field, n int) (int, error) {
	length := big.NewInt(int64(n))
	if n > 0 && new(big.Int).Mod(length, f.Char()).Sign() == 0 {
		return 0, report.Errorf("no extension of %s has an element of order %d, a multiple of the characteristic", f.Short(), n)
	}
	m, err := integer.Order(ctx, f.Size(), length, nil)
	if err != nil {
		return 0, err
	}
	return int(m.Int64()), nil
}

// RootOfUnity returns primitive^((q-1)/n), an element of order n. Above 2^128
// elements, unless a primitive element was chosen, it takes the least label
// whose power has that order instead, so that q - 1 need not be factored.
func RootOfUnity(ctx context.Context, f *field.Field, n int) (field.Elem, error) {
	if n < 1 || new(big.Int).Mod(units(f), big.NewInt(int64(n))).Sign() != 0 {
		return field.Elem{}, report.Errorf("%s has no element of order %d, which does not divide %s", f.Short(), n, limit.Brief(units(f)))
	}
	cofactor := new(big.Int).Quo(units(f), big.NewInt(int64(n)))
	if _, chosen := f.ChosenPrimitive(); chosen || units(f).BitLen() <= factoredBits {
		primitive, err := f.Primitive(ctx)
		if err != nil {
			return field.Elem{}, err
		}
		return f.Exp(ctx, primitive, cofactor)
	}
	for label := f.Gen().Big(); ; label.Add(label, big.NewInt(1)) {
		candidate, _ := f.FromLabel(label)
		root, err := f.Exp(ctx, candidate, cofactor)
		fallsShort := func(prime int) bool { return f.Pow(root, int64(n/prime)).IsOne() }
		if err != nil || !slices.ContainsFunc(integer.PrimeDivisors(n), fallsShort) {
			return root, err
		}
	}
}

// FactorUnity factors x^n - 1 over f as a textbook does, with a minimal
// polynomial for each cyclotomic coset. It takes the roots from preferred if
// that field has them; preferred may be nil. poly.Factor is far quicker.
func FactorUnity(ctx context.Context, f *field.Field, n int, preferred *field.Field, rec *report.Recorder) (poly.Factorization, error) {
	if n < 1 {
		return poly.Factorization{}, report.Errorf("x^n - 1 needs n >= 1, not %d", n)
	}
	rec.Heading("Factoring $x^{} - 1$ over {}", n, f)
	coprime, times := n, 1
	for p, small := f.PrimeField().SmallSize(); small && coprime%p == 0; {
		coprime, times = coprime/p, times*p
	}
	if times > 1 {
		rec.Note("The characteristic {} divides {}, so every root is repeated {} times.", f.Char(), n, times)
		rec.Equation("x^{} - 1 = (x^{} - 1)^{}", n, coprime, times)
	}
	e, root, err := unityRoot(ctx, f, coprime, preferred, rec)
	if err != nil {
		return poly.Factorization{}, err
	}
	cosets, err := integer.Cosets(f.Size(), coprime)
	if err != nil {
		return poly.Factorization{}, err
	}
	rec.Note("Each cyclotomic coset of {} mod {} holds the exponents of the roots of one factor.", f.Size(), coprime)
	summary := rec.Table("coset", "factor", "minimal polynomial")
	result := poly.Factorization{Unit: field.One()}
	for _, coset := range cosets {
		roots := make([]field.Elem, len(coset))
		for i, exponent := range coset {
			roots[i] = e.super.Pow(root, int64(exponent))
		}
		working := rec
		if len(coset) == 1 {
			working = nil
		}
		working.Heading("$m_{}(x)$, from the coset {}", coset[0], report.Set(coset))
		factor, err := e.multiplyOut(ctx, roots, working)
		if err != nil {
			return poly.Factorization{}, err
		}
		summary.Row(report.Set(coset), report.Math("m_{}", coset[0]), factor)
		result.Factors = append(result.Factors, poly.Power{Poly: factor, Times: times})
	}
	slices.SortFunc(result.Factors, func(a, b poly.Power) int { return a.Poly.Cmp(b.Poly) })
	return result, nil
}

// unityRoot returns f's embedding in a field with an element of order n, and
// that element.
func unityRoot(ctx context.Context, f *field.Field, n int, preferred *field.Field, rec *report.Recorder) (*Embedding, field.Elem, error) {
	m, err := splittingDegree(ctx, f, n)
	if err != nil {
		return nil, field.Elem{}, err
	}
	if bits := float64(m) * integer.Log2(f.Size()); n > explainedLength || m > 1 && bits > explainedBits {
		return nil, field.Elem{}, report.Errorf("the working for x^%d - 1 is too large: it has %d roots, in a field of about 2^%.0f elements", n, n, bits).
			Hint("leave out explain to get the factors")
	}
	var e *Embedding
	if preferred != nil && preferred.Degree()%(m*f.Degree()) == 0 {
		e, _ = Embed(ctx, f, preferred) // an unrelated field is passed over
	}
	if e == nil {
		splitting, err := Splitting(ctx, f, n)
		if err != nil {
			return nil, field.Elem{}, err
		}
		if m > 1 && f.Name() == splitting.Name() {
			splitting = splitting.WithName("b")
		}
		if e, err = Embed(ctx, f, splitting); err != nil {
			return nil, field.Elem{}, err
		}
	}
	root, err := RootOfUnity(ctx, e.super, n)
	if err != nil {
		return nil, field.Elem{}, err
	}
	rec.Note("The order of {} mod {} is {}, so the roots lie in {}.", f.Size(), n, m, e.super)
	if !e.super.IsPrime() {
		rec.Note("Its generator {} is a root of {}.", report.Math(e.super.Name()), poly.New(e.super.Modulus()))
	}
	if !f.IsPrime() && e.Degree() > 1 {
		rec.Note("The generator {} of {} is {} there.", report.Math(f.Name()), f, e.super.Value(e.Up(f.Gen())))
	}
	rec.Note("The roots are the powers of $β = {}$, which has order {}.", e.super.Value(root), n)
	return e, root, nil
}
