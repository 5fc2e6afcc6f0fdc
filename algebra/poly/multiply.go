package poly

import (
	"gfrepl/algebra/internal/gf2x"
)

func (j *job) square(p Poly) Poly { return j.mul(p, p) }

func (j *job) mul(p, q Poly) Poly {
	f := p.Field()
	if p.IsZero() || q.IsZero() {
		return Zero(f)
	}
	if f.IsBinary() {
		words := make([]uint64, len(p.v.Words())+len(q.v.Words()))
		gf2x.Mul(words, p.v.Words(), q.v.Words())
		return Poly{f.View(words, p.v.Len()+q.Degree())}
	}
	if p.v.Len() > q.v.Len() {
		p, q = q, p
	}
	v := f.NewVec(p.v.Len() + q.Degree())
	for i := range p.v.Len() {
		v.AddMulAt(i, p.v.At(i), q.v, 0, q.v.Len())
		j.spend(f, q.v.Len())
	}
	return Poly{v}
}
