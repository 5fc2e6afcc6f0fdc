package poly

import (
	"context"
	"math/big"
)

// PowMod returns p^e mod m, for an exponent of any size. A negative one needs p
// to be invertible mod m.
func PowMod(ctx context.Context, p Poly, e *big.Int, m Poly) (_ Poly, err error) {
	if m.IsZero() {
		return Poly{}, errZeroDivisor()
	}
	if e.Sign() < 0 {
		if p, err = InvMod(ctx, p, m, nil); err != nil {
			return Poly{}, err
		}
	}
	j := begin(ctx)
	defer j.finish(&err)
	r := j.modulo(m)
	return r.pow(r.reduce(p), new(big.Int).Abs(e)), nil
}

// residues is arithmetic modulo m.
type residues struct {
	j *job
	m Poly
}

func (j *job) modulo(m Poly) *residues { return &residues{j, m} }

func (r *residues) reduce(p Poly) Poly { return r.j.mod(p, r.m) }
func (r *residues) mul(p, q Poly) Poly { return r.reduce(r.j.mul(p, q)) }

func (r *residues) pow(p Poly, e *big.Int) Poly {
	power := r.reduce(One(p.Field()))
	for i := e.BitLen() - 1; i >= 0; i-- {
		if power = r.mul(power, power); e.Bit(i) == 1 {
			power = r.mul(power, p)
		}
	}
	return power
}
