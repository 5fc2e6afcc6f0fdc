package galois

import (
	"cmp"
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

// orbit returns x, x^p, x^(p^2), ..., n in all.
func orbit(ctx context.Context, f *field.Field, x field.Elem, n int) (conjugates []field.Elem, err error) {
	overPrime := &Embedding{sub: f.PrimeField(), super: f}
	for conjugates = append(conjugates, x); len(conjugates) < n && err == nil; err = cmp.Or(err, ctx.Err()) {
		x, err = overPrime.frobenius(ctx, x)
		conjugates = append(conjugates, x)
	}
	return conjugates, err
}

// rootsOfModulus returns the orbit in f of a root of the modulus of sub, whose degree over the prime
// field is a power of prime. Rather than split the modulus over f, Allombert's method builds in
// each field an element of that degree with the same minimal polynomial.
func rootsOfModulus(ctx context.Context, sub, f *field.Field, prime int) ([]field.Elem, error) {
	d := sub.Degree()
	if f.Tables() != nil {
		roots, err := poly.Roots(ctx, poly.New(lift(f, sub.Modulus())))
		if err != nil {
			return nil, err
		}
		return orbit(ctx, f, roots[0], d)
	}
	match := matchByKummer
	if f.FromInt(int64(prime)).IsZero() {
		match = matchByArtinSchreier
	}
	pair, err := match(ctx, [2]*field.Field{sub, f}, prime, random.Seeded(0))
	if err != nil {
		return nil, err
	}
	images, err := imagesOf(ctx, sub, pair[0], f, pair[1])
	if err != nil {
		return nil, err
	}
	return orbit(ctx, f, images.Row(1).Label(), d)
}

// matchByArtinSchreier climbs, in each field, Adleman and Lenstra's tower of degrees p, p², ...: each
// step adjoins a root of y^p - y = a, where a is the product of the roots so far to the power p - 1.
func matchByArtinSchreier(ctx context.Context, fields [2]*field.Field, p int, src *random.Source) (pair [2]field.Elem, err error) {
	for i, f := range fields {
		// By Hilbert's theorem 90, y = -Σ (a + a^p + ... + a^(p^(j-1)))·θ^(p^j)/trace(θ).
		var thetas []field.Elem
		var trace field.Elem
		for trace.IsZero() {
			if thetas, err = orbit(ctx, f, f.Random(src), f.Degree()); err != nil {
				return pair, err
			}
			for _, theta := range thetas {
				trace = f.Add(trace, theta)
			}
		}
		weights, sums := f.VecOf(thetas...), f.NewVec(f.Degree())
		for a, degree := field.One(), 1; degree < fields[0].Degree(); degree *= p {
			conjugates, err := orbit(ctx, f, a, degree)
			if err != nil {
				return pair, err
			}
			for j := 1; j < f.Degree(); j++ {
				sums.Set(j, f.Sub(sums.At(j-1), conjugates[(j-1)%degree]))
			}
			pair[i] = f.Div(sums.Dot(weights), trace)
			a = f.Mul(a, f.Pow(pair[i], int64(p-1)))
		}
	}
	return pair, nil
}

// matchByKummer adjoins to both fields a root z of unity of order d, the degree of the first. A resolvent
// α with α^p = z·α (where z is held fixed) has α^d in C = GF(p)(z). Once the first is scaled so that
// the two powers are equal, some embedding takes it to the second, and so its constant term too.
func matchByKummer(ctx context.Context, fields [2]*field.Field, prime int, src *random.Source) (pair [2]field.Elem, err error) {
	d, ground := fields[0].Degree(), fields[0].PrimeField()
	cyclotomic := ground.NewVec(d - d/prime + 1)
	for i := 0; i < d; i += d / prime {
		cyclotomic.Set(i, field.One())
	}
	factored, err := poly.Factor(ctx, poly.New(cyclotomic), nil)
	if err != nil {
		return pair, err
	}
	modulus := factored.Factors[0].Poly
	c, z := field.Extend(ground, modulus.Coeffs()), poly.X(ground).Mod(modulus).Coeffs().Label()
	var resolvents, moduli [2]poly.Poly
	var dthPowers [2]field.Elem
	for i, f := range fields {
		for moduli[i], resolvents[i] = poly.New(lift(f, modulus.Coeffs())), poly.Zero(f); resolvents[i].IsZero(); {
			if resolvents[i], err = resolvent(ctx, f, f.Random(src), c, z, d); err != nil {
				return pair, err
			}
		}
		power, err := poly.PowMod(ctx, resolvents[i], big.NewInt(int64(d)), moduli[i])
		if err != nil {
			return pair, err
		}
		dthPowers[i] = ground.VecOf(power.Coeffs().Elems()...).Label()
	}
	scale, err := primePowerRoot(ctx, c, c.Div(dthPowers[1], dthPowers[0]), prime, d, src)
	if err != nil {
		return pair, err
	}
	resolvents[0] = resolvents[0].Mul(poly.New(lift(fields[0], c.Coords(scale)))).Mod(moduli[0])
	return [2]field.Elem{resolvents[0].Coeff(0), resolvents[1].Coeff(0)}, nil
}

// resolvent returns the sum of z^-j·x^(p^j) over the whole orbit of x, as a polynomial over f in z.
func resolvent(ctx context.Context, f *field.Field, x field.Elem, c *field.Field, z field.Elem, d int) (poly.Poly, error) {
	conjugates, err := orbit(ctx, f, x, f.Degree())
	sum, weight, back := f.NewVec(c.Degree()), field.One(), c.Inv(z)
	for j := 0; j < d && err == nil; j, weight, err = j+1, c.Mul(weight, back), ctx.Err() {
		var term field.Elem
		for i := j; i < len(conjugates); i += d {
			term = f.Add(term, conjugates[i])
		}
		sum.AddMul(term, lift(f, c.Coords(weight)))
	}
	return poly.New(sum), err
}

// primePowerRoot returns a d-th root of a, which has one, where d divides q - 1 and is a power of prime.
// With q - 1 = prime^e·t, the power 1/d mod t is right but for a factor in the group of order prime^e.
func primePowerRoot(ctx context.Context, f *field.Field, a field.Elem, prime, d int, src *random.Source) (field.Elem, error) {
	l, t := big.NewInt(int64(prime)), units(f)
	e := 0
	for ; new(big.Int).Mod(t, l).Sign() == 0; e++ {
		t.Quo(t, l)
	}
	root, err := f.Exp(ctx, a, new(big.Int).ModInverse(big.NewInt(int64(d)), t))
	if err != nil {
		return field.Elem{}, err
	}
	excess := f.Div(a, f.Pow(root, int64(d)))
	for !excess.IsOne() {
		generator, err := f.Exp(ctx, f.Random(src), t)
		if err != nil {
			return field.Elem{}, err
		}
		if top, _ := f.Exp(ctx, generator, integer.Pow(l, e-1)); top.IsZero() || top.IsOne() {
			continue
		}
		log, err := f.Log(ctx, excess, generator)
		if err != nil {
			return field.Elem{}, err
		}
		factor, err := f.Exp(ctx, generator, log.Quo(log, big.NewInt(int64(d))))
		return f.Mul(root, factor), err
	}
	return root, nil
}
