package poly

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/field"
)

// Evaluate returns the values of p at the points xs. To evaluate many
// polynomials at the same points, use [NewPoints].
func Evaluate(ctx context.Context, p Poly, xs field.Vec) (_ field.Vec, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	if values, ok := j.evaluateWithoutTree(p, xs, treeFactor); ok {
		return values, nil
	}
	// A tree gains nothing from having more points than p has coefficients.
	n := xs.Len()
	values, run := p.Field().NewVec(n), min(2*leftPart(p.v.Len()), longestProduct(p.Field())/16+leafPoints, mostPoints)
	for at := 0; at < n; at += run {
		part := j.evaluateAt(j.newPoints(xs.Slice(at, min(at+run, n))), p)
		values.CopyAt(at, part, 0, part.Len())
	}
	return values, nil
}

// treeFactor is about how many products of polynomials an evaluation by a new tree is worth, in
// the sense of tuning.rows: by blocks, each point takes one row operation.
const treeFactor = 9

// evaluateWithoutTree evaluates p if the points are so much of the field that it is quickest to
// evaluate everywhere, or if that takes less than so many products.
func (j *job) evaluateWithoutTree(p Poly, xs field.Vec, products int) (values field.Vec, ok bool) {
	const share = 16
	f, n := p.Field(), xs.Len()
	switch q, small := f.SmallSize(); {
	case small && q/share <= n && (q <= n || q/share <= p.Degree()) && f.Tables() != nil:
		values = f.NewVec(n)
		all, logs := j.evaluateUnits(p), f.Tables().Log
		for i := range n {
			if x := xs.At(i); x.IsZero() {
				values.Set(i, p.Coeff(0))
			} else {
				values.Set(i, all.At(int(logs[x.Uint64()])))
			}
		}
		return values, true
	case min(n, p.v.Len()) <= products*tuningOf(f).rows:
		return j.evaluateByBlocks(p, xs), true
	}
	return field.Vec{}, false
}

// evaluateByBlocks takes quadratic time, but nearly all in a product of matrices. It is the method of
// Paterson and Stockmeyer on rows of points: Horner's rule in x^k, on sums of the first k powers.
func (j *job) evaluateByBlocks(p Poly, xs field.Vec) field.Vec {
	const fewest, longestRow = 16, 512
	f, n := p.Field(), xs.Len()
	values := f.NewVec(n)
	if n < fewest || p.Degree() < 1 || p.Degree() < fewest && n < 4*fewest {
		for i := range n {
			values.Set(i, p.Eval(xs.At(i)))
			j.spend(f, p.v.Len())
		}
		return values
	}
	for at := 0; at < n; at += longestRow {
		row := xs.Slice(at, min(at+longestRow, n))
		power, powers := f.NewVec(row.Len()), []Poly(nil)
		for i := range row.Len() {
			power.Set(i, field.One())
		}
		for len(powers)*len(powers) < p.v.Len() {
			powers, power = append(powers, New(power)), j.mulEach(power, row)
		}
		sum := f.NewVec(row.Len())
		for _, block := range slices.Backward(j.rowSums(powers, row.Len())(p.v)) {
			sum.MulEach(power)
			sum.Add(block.v)
		}
		values.CopyAt(at, sum, 0, sum.Len())
	}
	return values
}

// evaluateUnits returns the values of p at the nonzero elements of a field with
// tables, by their logarithms.
func (j *job) evaluateUnits(p Poly) field.Vec {
	f := p.Field()
	if f.IsBinary() {
		return f.VecOf(p.Eval(field.One()))
	}
	units := len(f.Tables().Log) - 1
	const fewTerms, fewUnits = 12, 12
	switch few := p.hasFewerTerms(fewTerms); {
	case units <= fewUnits:
		values, short := f.NewVec(units), p
		if p.Degree() > 4*fewTerms {
			short = p.wrap(units)
		}
		for log, label := range f.Tables().Exp[:units] {
			values.Set(log, short.Eval(field.Label(uint64(label))))
		}
		return values
	case few && f.Width() == 8:
		return sumOfPowers[uint8](j, p)
	case few:
		return sumOfPowers[uint16](j, p)
	}
	return j.evaluateGeometric(p.wrap(units), field.One(), field.Label(uint64(f.Tables().Exp[1])), units)
}

// sumOfPowers is evaluateUnits a term at a time: the values of x^i are every i-th entry of the table.
func sumOfPowers[T uint8 | uint16](j *job, p Poly) field.Vec {
	f := p.Field()
	units := len(f.Tables().Log) - 1
	sum, powers, exp := f.NewVec(units), f.NewVec(units), f.Tables().Exp[:units]
	labels := field.Symbols[T](powers)
	for _, i := range p.v.Support() {
		log, step := uint(0), uint(i%units)
		for k := range labels {
			labels[k] = T(exp[log])
			log = min(log+step, log+step-uint(units))
		}
		sum.AddMul(p.v.At(i), powers)
		j.spend(f, units)
	}
	return sum
}

// EvaluateGeometric returns the values p(first·ratio^i), for i below count.
func EvaluateGeometric(ctx context.Context, p Poly, first, ratio field.Elem, count int) (_ field.Vec, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	j.must(checkCount(p.Field(), count))
	return j.evaluateGeometric(p, first, ratio, count), nil
}

// evaluateGeometric is Bluestein's method: with T(k) = k(k-1)/2, the exponent
// ik is T(i+k) - T(i) - T(k), so the values are a middle product.
func (j *job) evaluateGeometric(p Poly, first, ratio field.Elem, count int) field.Vec {
	f, n := p.Field(), p.v.Len()
	if min(n, count) <= tuningOf(f).rows/4 || ratio.IsZero() {
		xs := f.NewVec(count)
		for i := range count {
			xs.Set(i, first)
			first = f.Mul(first, ratio)
			j.spend(f, 1)
		}
		return j.evaluateByBlocks(p, xs)
	}
	inverse := f.Inv(ratio)
	undo := j.chirp(f, field.One(), inverse, max(n, count))
	scales := undo
	if !first.IsOne() {
		scales = j.chirp(f, first, inverse, n)
	}
	sums := j.middle(New(j.mulEach(p.v, scales).Reversed()), Poly{j.chirp(f, field.One(), ratio, n+count-1)}, n-1, n-1+count)
	return j.mulEach(sums.Word(count), undo)
}

// chirp returns t_k = c^k·ratio^(k(k-1)/2), for k below n. It goes in runs of s terms: the
// quotient t_(k+s)/t_k gains a factor of ratio^(s²) from one run to the next.
func (j *job) chirp(f *field.Field, c, ratio field.Elem, n int) field.Vec {
	s := min(2*int(math.Sqrt(float64(n))), n)
	v, run, steps := f.NewVec(n), f.NewVec(s), f.NewVec(s)
	step, leap := field.One(), f.Pow(ratio, int64(s))
	for k := range s {
		run.Set(k, step)
		step, c = f.Mul(step, c), f.Mul(c, ratio)
	}
	for k := range s {
		steps.Set(k, step)
		step = f.Mul(step, leap)
	}
	leap = f.Pow(leap, int64(s))
	for at := 0; at < n; at += s {
		v.CopyAt(at, run, 0, min(s, n-at))
		run.MulEach(steps)
		steps.Scale(leap)
		j.spend(f, s)
	}
	return v
}
