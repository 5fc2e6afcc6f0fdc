package code

import (
	"context"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Methods returns every decoding method.
func Methods() []Method {
	return []Method{
		MethodNearest, MethodSyndrome, MethodBerlekamp, MethodEuclid, MethodPeterson, MethodPatterson,
		MethodTrapping, MethodBurst, MethodGolay, MethodHadamard, MethodMajority, MethodList,
	}
}

// isGeneral reports whether the method finds a nearest word of any code.
func (m Method) isGeneral() bool { return m == MethodNearest || m == MethodSyndrome }

// canTie reports whether the method may find several words equally near.
func (m Method) canTie() bool { return m.isGeneral() || m == MethodHadamard || m == MethodList }

// isAlgebraic reports whether the method solves the key equation of the power sums.
func (m Method) isAlgebraic() bool {
	return m == MethodBerlekamp || m == MethodEuclid || m == MethodPeterson
}

// chooseMethod returns the method that the options name or call for.
func (c *Code) chooseMethod(ctx context.Context, opt DecodeOptions) (Method, error) {
	weighted := opt.Priors != nil || opt.P != nil
	switch {
	case opt.Method == "" && weighted:
		return MethodNearest, nil
	case opt.Method == "":
		method, err := c.defaultMethod(ctx)
		if opt.Complete && !method.canTie() || method == MethodBurst && len(opt.Erasures) > 0 {
			method = c.generalMethod()
		}
		return method, err
	case !slices.Contains(Methods(), opt.Method):
		return "", errUnknownMethod(opt.Method)
	case weighted && opt.Method != MethodNearest:
		return "", report.Errorf("the %s method cannot weigh codewords by their probabilities", opt.Method).
			Hint(`leave out method=, or use method="nearest"`)
	case opt.Complete && !opt.Method.canTie():
		return "", report.Errorf("the %s method stops at its radius, so it cannot decode completely", opt.Method).
			Hint(`leave out method=, or use "nearest" or "syndrome"`)
	}
	return opt.Method, nil
}

func errUnknownMethod(method Method) error {
	var names []string
	for _, m := range Methods() {
		names = append(names, string(m))
	}
	return report.Errorf("there is no decoding method %.40q for block codes", string(method)).
		Hint("the methods are %s", strings.Join(names, ", "))
}

// searchableBits is the greatest log2 of the smaller of a code and its dual at
// which a search for the nearest word, or for the distance, is taken to be quick.
const searchableBits = 24

func (c *Code) isSearchable() bool {
	return float64(min(c.k, c.n-c.k))*symbolBits(c.field) <= searchableBits
}

// defaultMethod returns the method of the code's design. Without one, it is the
// algebraic decoder of a cyclic code's BCH bound, unless a search is quick and
// corrects more.
func (c *Code) defaultMethod(ctx context.Context) (Method, error) {
	if c.method != "" {
		return c.method, nil
	}
	return c.fallback.get(func() (Method, error) {
		if c.origin != nil && c.origin.faithful {
			return c.origin.parent.defaultMethod(ctx)
		}
		if algebraic, err := c.prefersAlgebraic(ctx); algebraic || err != nil {
			return MethodBerlekamp, err
		}
		if c.origin != nil && c.origin.lift != nil && !c.isSearchable() {
			if inherited, err := c.origin.parent.defaultMethod(ctx); !inherited.isGeneral() || err != nil {
				return inherited, err
			}
		}
		return c.generalMethod(), nil
	})
}

// mostSplittingBits bounds the splitting field in which a cyclic code is decoded by default.
const mostSplittingBits = 128

func (c *Code) prefersAlgebraic(ctx context.Context) (bool, error) {
	p := c.polynomial
	if p == nil || !p.cyclic || c.k == 0 || needCoprime(c.field, c.n) != nil {
		return false, nil
	}
	if c.family == familyQR && !c.isSearchable() {
		return false, nil // its distance is far above its BCH bound
	}
	if c.isSearchable() && !p.hasQuickZeros(ctx) || splittingBits(ctx, c.field, c.n) > mostSplittingBits {
		return false, nil
	}
	sums, err := c.powerSums(ctx)
	if err != nil || sums.count < 2 {
		return false, err
	}
	if !c.isSearchable() {
		return true, nil
	}
	t, err := c.Radius(ctx)
	return t == sums.count/2, err
}

// Radius returns t, the number of errors that the code is sure to correct. It
// comes from the designed distance if there is one, and else from the true distance.
func (c *Code) Radius(ctx context.Context) (int, error) {
	if c.designed > 0 {
		return (c.designed - 1) / 2, nil
	}
	if c.k == 0 {
		return c.n, nil
	}
	known, err := c.KnownDistance(ctx)
	if t := (known.Lower - 1) / 2; err != nil || t == (known.Upper-1)/2 {
		return t, err
	}
	d, err := c.Distance(ctx, nil)
	return (d - 1) / 2, err
}

// decoder returns the code's decoder for a method: its own, or else its parent's.
func (c *Code) decoder(ctx context.Context, method Method) (decoder, error) {
	if method == c.method { // the usual case skips the maps
		return c.usual.get(func() (decoder, error) { return c.findDecoder(ctx, method) })
	}
	return c.findDecoder(ctx, method)
}

func (c *Code) findDecoder(ctx context.Context, method Method) (decoder, error) {
	if d, ok := c.native[method]; ok {
		return d, nil
	}
	return c.keepDecoder(method, func() (decoder, error) {
		if c.prefersParent(ctx, method) {
			return inheritedDecoder{c}, nil
		}
		d, err := c.ownDecoder(ctx, method)
		if err != nil && ctx.Err() == nil && c.origin.offers(ctx, method) {
			return inheritedDecoder{c}, nil
		}
		return d, err
	})
}

// keepDecoder builds a decoder once for each key.
func (c *Code) keepDecoder(key any, build func() (decoder, error)) (decoder, error) {
	slot, ok := c.decoders.Load(key)
	if !ok {
		slot, _ = c.decoders.LoadOrStore(key, new(lazy[decoder]))
	}
	return slot.(*lazy[decoder]).get(build)
}

func (c *Code) ownDecoder(ctx context.Context, method Method) (decoder, error) {
	switch {
	case method.isAlgebraic():
		checks, err := c.powerSums(ctx)
		if err != nil {
			return nil, err
		}
		return newAlgebraicDecoder(checks, method), nil
	case method == MethodPatterson:
		return nil, report.Errorf("Patterson's method is for binary Goppa codes whose polynomial has no repeated factor")
	}
	return c.searchDecoder(ctx, method)
}

// search hands a request that a special decoder cannot meet to the general one.
func (c *Code) search(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	type searchKey Method
	d, err := c.keepDecoder(searchKey(r.Method), func() (decoder, error) { return c.searchDecoder(ctx, r.Method) })
	if err != nil {
		return answer{}, err
	}
	return d.decode(ctx, r, rec)
}

// mostFillings bounds the ways of filling erasures that are tried over a field
// other than GF(2).
const mostFillings = 1 << 16

// fillErasures decodes with a decoder that knows nothing of erasures. Over GF(2),
// all zeros or all ones is wrong in at most half of them.
func (c *Code) fillErasures(ctx context.Context, d errorsOnly, r request, rec *report.Recorder) (answer, error) {
	s := len(r.Erasures)
	if s >= d.reach() {
		return tooManyErasures(s, d.reach()), nil
	}
	fillings, err := c.fillings(s, r.Method)
	if err != nil {
		return answer{}, err
	}
	trial := r
	trial.Erasures, trial.Radius = nil, 0
	for _, filling := range fillings {
		if err := ctx.Err(); err != nil {
			return answer{}, err
		}
		trial.word = r.word.Clone()
		for j, i := range r.Erasures {
			trial.word.Set(i, filling.At(j))
		}
		rec.Note("Fill the erased positions {} with {}.", r.Erasures, filling)
		a, err := d.decode(ctx, trial, rec)
		if err != nil {
			return answer{}, err
		}
		a.reach = d.reach()
		if result, err := c.verify(ctx, r, a); result.OK || err != nil {
			return a, err
		}
	}
	return noCodewordWithin((d.reach() - 1 - s) / 2), nil
}

// fillings returns the words to try in s erased positions.
func (c *Code) fillings(s int, method Method) ([]field.Vec, error) {
	if c.field.IsBinary() {
		return []field.Vec{c.field.NewVec(s), allOnes(c.field, s)}, nil
	}
	q, small := c.field.SmallSize()
	count := 1
	for range s {
		if !small || count > mostFillings/q {
			return nil, report.Errorf("the %s method would have to try %s^%d ways to fill the erasures", method, c.field.Size(), s).
				Hint(`the methods "berlekamp", "euclid" and "syndrome" solve for them`)
		}
		count *= q
	}
	fillings := make([]field.Vec, count)
	for i := range fillings {
		fillings[i] = digitsOf(c.field, i, s)
	}
	return fillings, nil
}
