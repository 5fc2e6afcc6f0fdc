package gabidulin

import (
	"context"
	"strings"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Method corrects an error of rank e and s erasures, for 2e + s <= n - k. It takes Complete only
// to refuse it: the search that would stand in for it is in Hamming's metric.
var Method = block.Method{
	Name: "rank", Summary: "corrects an error of low rank in a Gabidulin code, by interpolation with linearised polynomials",
	Takes: block.Bounded | block.Complete, Rank: true,
	Prepare: func(_ context.Context, c *block.Code) (block.Decoder, error) {
		if d, ok := block.Structure[design](c); ok {
			return decoder{d, c.Form}, nil
		}
		return nil, report.Errorf("the rank method is for a Gabidulin code, and not for a %s", c)
	},
}

type decoder struct {
	design
	form block.Form
}

// A pair is two linearised polynomials: symbol i of each is the coefficient of x^(q^i).
type pair struct {
	n, v   field.Vec
	misses field.Vec // N(g_j) - V(r_j) at each point
	degree int       // the greater of the q-degree of N, and that of V plus k - 1
}

// Decode finds the least V, and an N, with V(r_j) = N(g_j). Within the radius, V vanishes
// on the span of the error, and N is V after the message's polynomial.
func (d decoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	if r.Complete {
		return block.Answer{}, report.Errorf("the rank method stops at its radius, so it cannot decode completely").
			Hint(`method="nearest" finds the nearest word in Hamming's metric, and not in rank`)
	}
	distance, known := d.points.Len()-d.k+1, index.Complement(r.Erasures, d.points.Len())
	if len(known) < d.k {
		return block.TooManyErasures(len(r.Erasures), distance), nil
	}
	radius := (len(known) - d.k) / 2
	found, err := d.interpolate(ctx, d.points.Pick(known), r.Word.Pick(known))
	if err != nil {
		return block.Answer{}, err
	}
	rank := found.v.Last()
	if rec != nil {
		rec.Heading("Interpolation with linearised polynomials")
		rec.Note("Find the least $V$, and an $N$ of $q$-degree at most $k - 1$ more, with $V(r_j) = N(g_j)$ at each point that is not erased:")
		rec.Equation("V(x) = {}", d.describe(found.v))
		rec.Equation("N(x) = {}", d.describe(found.n))
		rec.Note("$V$ has $q$-degree {}. If that is at most {}, it is the rank of the error, whose symbols span the roots of $V$.", rank, radius)
	}
	if rank > radius || found.v.At(0).IsZero() {
		return block.NoCodewordWithinRank(radius), nil
	}
	message, err := d.divide(ctx, found.n, found.v.Resize(rank+1))
	if err != nil {
		return block.Answer{}, err
	}
	if rec != nil {
		rec.Note("Solving $N(x) = V(m(x))$ from the lowest term upwards gives")
		rec.Equation("m(x) = {}", d.describe(message))
	}
	codeword, err := d.form.Encode(ctx, message)
	return block.Answer{Codeword: codeword, Distance: distance}, err
}

// interpolate is Kötter's algorithm, in O(n^2) products. It keeps the least pair that leads
// in N and the least that leads in V, of those that fit the points so far.
func (d decoder) interpolate(ctx context.Context, points, values field.Vec) (pair, error) {
	f, size := d.Super(), points.Len()+d.k+1
	values.Scale(f.Neg(field.One()))
	pairs := [2]pair{{vec.Unit(f, size, 0), f.NewVec(size), points, 0}, {f.NewVec(size), vec.Unit(f, size, 0), values, d.k - 1}}
	for j := range points.Len() {
		least, other := &pairs[0], &pairs[1]
		if least.misses.At(j).IsZero() || !other.misses.At(j).IsZero() && other.degree < least.degree {
			least, other = other, least
		}
		if least.misses.At(j).IsZero() {
			continue
		}
		// With a miss of 1, applying x^q - x cancels it.
		scale, cancel := f.Inv(least.misses.At(j)), f.Neg(other.misses.At(j))
		others := []field.Vec{other.n, other.v, other.misses}
		for i, w := range []field.Vec{least.n, least.v, least.misses} {
			w.Scale(scale)
			others[i].AddMul(cancel, w)
			raised, err := d.frobenius(ctx, w)
			if err != nil {
				return pair{}, err
			}
			shift := 1
			if i == 2 { // these are values, and not coefficients
				shift = 0
			}
			w.AddMulAt(shift, f.Neg(field.One()), raised, 0, w.Len()-shift)
		}
		least.degree++
	}
	return pairs[1], nil
}

// divide returns the first k coefficients of the m with N = V∘m, from N_j = Σ V_i·m_(j-i)^(q^i).
func (d decoder) divide(ctx context.Context, n, v field.Vec) (message field.Vec, err error) {
	f := d.Super()
	message, inverse := f.NewVec(d.k), f.Inv(v.At(0))
	twisted := f.NewVec(v.Len()) // symbol i is m_(j-i)^(q^i)
	for j := range d.k {
		message.Set(j, f.Mul(f.Sub(n.At(j), v.Dot(twisted)), inverse))
		twisted.Set(0, message.At(j))
		if twisted, err = d.frobenius(ctx, field.Concat(f.NewVec(1), twisted.Slice(0, v.Len()-1))); err != nil {
			return message, err
		}
	}
	return message, nil
}

// describe writes a linearised polynomial, the highest term first.
func (d design) describe(p field.Vec) report.Phrase {
	var terms []string
	var values []any
	for i := p.Last(); i >= 0; i-- {
		if p.At(i).IsZero() {
			continue
		}
		term := "x"
		if !p.At(i).IsOne() {
			term, values = "({})·x", append(values, p.Field().Value(p.At(i)))
		}
		if i == 1 {
			term, values = term+"^{}", append(values, d.Sub().Size())
		} else if i > 1 {
			term, values = term+"^({}^{})", append(values, d.Sub().Size(), i)
		}
		terms = append(terms, term)
	}
	if terms == nil {
		return report.Math("0")
	}
	return report.Math(strings.Join(terms, " + "), values...)
}
