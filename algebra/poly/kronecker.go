package poly

import "gfrepl/algebra/field"

// slotDomain multiplies over an extension through its base field, by Kronecker's
// substitution: the coefficients lie in slots so wide that no two of a product's overlap.
type slotDomain struct {
	domain // of the base field
	j      *job
	f      *field.Field
	slot   int
}

func slotLength(f *field.Field) int { return 2*f.Degree()/f.Base().Degree() - 1 }

func (j *job) slotDomain(f *field.Field, s shape) domain {
	slot := slotLength(f)
	return &slotDomain{j.domainFor(f.Base(), shape{s.length * slot, s.shorter * slot, s.summed, s.span * slot}), j, f, slot}
}

func (d *slotDomain) forward(p Poly) spectrum {
	d.j.spend(d.f, p.v.Len())
	flat := d.f.Base().NewVec(p.v.Len() * d.slot)
	p.v.Spread(flat, d.slot, 1)
	return d.domain.forward(New(flat))
}

func (d *slotDomain) backward(sum spectrum, lo, hi int) Poly {
	flat := d.domain.backward(sum, lo*d.slot, hi*d.slot).v
	v := d.f.NewVec((flat.Len() + d.slot - 1) / d.slot)
	if flat.Len() < v.Len()*d.slot {
		flat = flat.Resize(v.Len() * d.slot)
	}
	v.Collect(flat, d.slot, d.slot, 1)
	d.j.spend(d.f, v.Len())
	return New(v)
}

func (d *slotDomain) folded(int) (domain, int) { return d, 0 }
