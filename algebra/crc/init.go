package crc

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

// Once the generator g is known, the frames of solve.go give congruences for init and xorout.

// A congruence says that I·times ≡ is, modulo the generator.
type congruence struct{ times, is poly.Poly }

// and returns the one congruence that follows from two, by Bézout's identity. It is the same as both if they agree.
func (c congruence) and(ctx context.Context, other congruence, g poly.Poly) (congruence, error) {
	d, s, t, err := poly.XGCD(ctx, c.times, other.times, 0, nil)
	if err != nil {
		return c, err
	}
	return congruence{d, s.Mul(c.is).Add(t.Mul(other.is)).Mod(g)}, nil
}

// shifts returns x^n mod g for the length n of each of the first samples.
func (id *identifier) shifts(g poly.Poly) (powers []poly.Poly, err error) {
	powers = make([]poly.Poly, len(id.firsts))
	for k := 0; k < len(powers) && err == nil; k++ {
		powers[k], err = poly.PowMod(id.ctx, poly.X(g.Field()), big.NewInt(int64(id.samples[id.firsts[k]].length())), g)
	}
	return powers, err
}

// freeBits returns how many bits of init the lengths leave open: the degree of the gcd of g and
// the x^n + x^n', less that of what divides them whatever the lengths, which changes no check.
func (id *identifier) freeBits(g poly.Poly) (int, error) {
	powers, err := id.shifts(g)
	open := g
	for k := 1; k < len(powers) && err == nil; k++ {
		open, err = poly.GCD(id.ctx, open, powers[k].Add(powers[0]), nil)
	}
	if err != nil {
		return 0, err
	}
	x := poly.Monomial(g.Field(), field.One(), id.symbolBits())
	harmless, err := poly.GCD(id.ctx, open, x.Mul(x).Add(x), nil)
	if err != nil {
		return 0, err
	}
	return open.Degree() - harmless.Degree(), nil
}

// complete finds init and xorout for a generator. Where there is a choice, it takes
// one in which both are all zeros or all ones, and failing that, either.
func (id *identifier) complete(r reading, g poly.Poly) (fit Fit, ok bool, err error) {
	powers, err := id.shifts(g)
	zero, ones := poly.Zero(g.Field()), geometric(1, r.width)
	known, first := congruence{g, zero}, id.frame(id.firsts[0], r).Mod(g)
	for k := 1; k < len(powers) && err == nil; k++ {
		known, err = known.and(id.ctx, congruence{powers[k].Add(powers[0]), id.frame(id.firsts[k], r).Mod(g).Add(first)}, g)
	}
	if err != nil {
		return fit, false, err
	}
	one, best := poly.One(g.Field()), -1
	for _, wish := range []congruence{{powers[0], first}, {one, zero}, {one, ones}, {powers[0], first.Add(ones)}, {zero, zero}} {
		wished, err := known.and(id.ctx, wish, g)
		if err != nil {
			return fit, false, err
		}
		init, _ := wished.is.DivMod(wished.times)
		xorout := first.Add(init.Mul(powers[0])).Mod(g)
		plain := 0
		for _, p := range []poly.Poly{init, xorout} {
			if p.IsZero() || p.Equal(ones) {
				plain++
			}
		}
		if plain > best && init.Mul(known.times).Add(known.is).Mod(g).IsZero() {
			best, fit = plain, r.fit(g, init, xorout)
		}
	}
	if best < 0 {
		return fit, false, nil
	}
	wrong, err := id.misfits(fit.crc(), r, 1)
	if err == nil {
		fit.Free, err = id.freeBits(g)
	}
	return fit, len(wrong) == 0, err
}

func (r reading) fit(g, init, xorout poly.Poly) Fit {
	p := Params{Width: r.width, Poly: g.Truncate(r.width).Label(), Init: init.Label(), ReflectIn: r.reflectIn, ReflectOut: r.reflectOut, XorOut: xorout.Label()}
	if r.reflectOut {
		p.XorOut = Reflect(p.XorOut, r.width)
	}
	return Fit{Params: p, Swapped: r.swapped}
}
