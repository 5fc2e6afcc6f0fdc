package poly

import (
	"cmp"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/internal/modp"
	"gfrepl/algebra/internal/pages"
	"gfrepl/algebra/internal/simd"
)

// workspace keeps the tables and storage of transforms for the length of a job,
// which has one prime field.
type workspace struct {
	convolver *modp.Convolver
	binary    map[int]*gf2x.Transform // by the bits in the length of a product
	free      [][]spectrum            // by the bits in their capacity
}

func (j *job) workspace() *workspace {
	if j.space == nil {
		j.space = new(workspace)
	}
	return j.space
}

// take returns n words with anything in them.
func (w *workspace) take(n int) spectrum {
	if class := bits.Len(uint(n)); class < len(w.free) {
		free := w.free[class]
		for i := len(free) - 1; i >= 0; i-- {
			if s := free[i]; cap(s) >= n {
				free[i], w.free[class] = free[len(free)-1], free[:len(free)-1]
				return s[:n]
			}
		}
	}
	return pages.Make[uint64](n)
}

func (w *workspace) release(spectra ...spectrum) {
	for _, s := range spectra {
		class := bits.Len(uint(cap(s)))
		for len(w.free) <= class {
			w.free = append(w.free, nil)
		}
		w.free[class] = append(w.free[class], s)
	}
}

func (w *workspace) clone(s spectrum) spectrum { return append(w.take(len(s))[:0], s...) }

// primeDomain is the number-theoretic transform, for an odd prime field.
type primeDomain struct {
	*workspace
	j    *job
	f    *field.Field
	plan modp.Plan
}

func (j *job) convolver(f *field.Field) *modp.Convolver {
	w := j.workspace()
	if w.convolver == nil {
		w.convolver = modp.NewConvolver(f.Char(), f.Width())
	}
	return w.convolver
}

func (j *job) primeDomain(f *field.Field, s shape) domain {
	return &primeDomain{j.workspace(), j, f, j.convolver(f).Plan(s.length, cmp.Or(s.span, s.length), s.shorter*s.summed)}
}

func (d *primeDomain) forward(p Poly) spectrum {
	d.j.spend(d.f, d.plan.Size())
	s := d.take(d.plan.Words())
	d.plan.Forward(s, p.v.Words(), p.v.Len())
	return s
}

func (d *primeDomain) mul(spare, a, b spectrum) spectrum {
	if spare == nil {
		spare = d.take(d.plan.Words())
	}
	d.plan.Mul(spare, a, b, false)
	return spare
}

func (d *primeDomain) mulAdd(sum, a, b spectrum) spectrum {
	d.plan.Mul(sum, a, b, true)
	return sum
}

func (d *primeDomain) backward(sum spectrum, lo, hi int) Poly {
	d.j.spend(d.f, d.plan.Size())
	v := d.f.NewVec(hi - lo)
	d.plan.Backward(v.Words(), sum, lo, hi)
	d.release(sum)
	return New(v)
}

func (d *primeDomain) folded(n int) (domain, int) {
	plan := d.plan.Folded(n)
	return &primeDomain{d.workspace, d.j, d.f, plan}, plan.Size()
}

// binaryDomain is the additive FFT, for GF(2).
type binaryDomain struct {
	*workspace
	j *job
	f *field.Field
	t *gf2x.Transform
}

func (j *job) binaryDomain(f *field.Field, s shape) domain {
	w, words := j.workspace(), f.Words(s.length)
	class := bits.Len(uint(words - 1))
	if w.binary == nil {
		w.binary = map[int]*gf2x.Transform{}
	}
	if w.binary[class] == nil {
		w.binary[class] = gf2x.NewTransform(words)
	}
	return &binaryDomain{w, j, f, w.binary[class]}
}

func (d *binaryDomain) forward(p Poly) spectrum {
	d.j.poll()
	s := d.take(d.t.Words())
	d.t.Forward(s, p.v.Words())
	return s
}

func (d *binaryDomain) mul(spare, a, b spectrum) spectrum {
	if spare == nil {
		spare = d.take(len(a))
	}
	if &spare[0] != &a[0] {
		copy(spare, a)
	}
	d.t.Mul(spare, b)
	return spare
}

func (d *binaryDomain) mulAdd(sum, a, b spectrum) spectrum {
	product := d.mul(nil, a, b)
	simd.Xor(sum, product)
	d.release(product)
	return sum
}

func (d *binaryDomain) backward(sum spectrum, lo, hi int) Poly {
	d.j.poll()
	words := make([]uint64, d.f.Words(hi))
	d.t.Backward(words, sum)
	d.release(sum)
	return fromWords(d.f, words).part(lo, hi)
}

func (d *binaryDomain) folded(int) (domain, int) { return d, 0 }
