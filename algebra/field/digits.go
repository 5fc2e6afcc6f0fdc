package field

import "gfrepl/algebra/internal/digits"

// packed is an extension of a small odd prime field, by package digits.
type packed struct {
	digits.Field
	f *Field
}

// newPacked returns nil for a field that package digits does not serve.
func newPacked(f *Field) *packed {
	if !f.base.IsPrime() || f.base.size == 0 {
		return nil
	}
	if arithmetic := digits.New(f.base.size, f.degree, f.tailLabels()); arithmetic != nil {
		return &packed{arithmetic, f}
	}
	return nil
}

func (e Elem) digitLabel() digits.Label { return digits.Label{Low: e.low, Wide: e.wideLimbs()} }

func fromDigitLabel(label digits.Label) Elem {
	if label.Wide == nil {
		return Label(label.Low)
	}
	return ownLimbs(label.Wide)
}

func (v Vec) row(at int) digits.Row { return digits.Row{Words: v.Words(), Width: v.f.width, At: at} }

func (p *packed) add(a, b Elem) Elem { return fromDigitLabel(p.Sum(a.digitLabel(), 1, b.digitLabel())) }

func (p *packed) sub(a, b Elem) Elem {
	return fromDigitLabel(p.Sum(a.digitLabel(), p.f.minusOne.low, b.digitLabel()))
}

func (p *packed) mul(a, b Elem) Elem {
	return fromDigitLabel(p.Product(a.digitLabel(), b.digitLabel()))
}
func (p *packed) inv(a Elem) Elem  { return fromDigitLabel(p.Inverse(a.digitLabel())) }
func (p *packed) norm(a Elem) Elem { return Label(p.Norm(a.digitLabel())) }

func (p *packed) Load(z []uint64, a Elem) { p.Field.Load(z, a.digitLabel()) }
func (p *packed) Store(x []uint64) Elem   { return fromDigitLabel(p.Field.Store(x)) }

func (p *packed) split(a Elem) Vec {
	v := p.f.base.NewVec(p.f.degree)
	p.Split(v.row(0), a.digitLabel())
	return v
}

func (p *packed) join(coords Vec) Elem { return fromDigitLabel(p.Join(coords.row(0))) }

func (p *packed) spread(v, flat Vec, symbolStep, coordStep int) {
	p.Spread(flat.row(0), v.row(0), v.n, symbolStep, coordStep)
}

func (p *packed) collect(v, flat Vec, count, symbolStep, coordStep int) {
	p.Collect(v.row(0), flat.row(0), v.n, count, symbolStep, coordStep)
}

func (p *packed) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	if hi-lo < p.ShortestRow() {
		anyRows{}.addMul(v, at, c, w, lo, hi)
		return
	}
	p.MulAdd(v.row(at), c.digitLabel(), w.row(lo), hi-lo)
}

func (p *packed) scale(v Vec, c Elem) { v.scaleByAdding(c) }

func (p *packed) mulEach(v, w Vec) {
	if v.n < p.ShortestRow() {
		anyRows{}.mulEach(v, w)
		return
	}
	p.MulEach(v.row(0), w.row(0), v.n)
}

func (p *packed) dot(v, w Vec) Elem {
	if v.n < p.ShortestRow() {
		return anyRows{}.dot(v, w)
	}
	return fromDigitLabel(p.Dot(v.row(0), w.row(0), v.n))
}

func (p *packed) eval(v Vec, x Elem) Elem { return anyRows{}.eval(v.folded(x, 2*p.ShortestRow()), x) }
