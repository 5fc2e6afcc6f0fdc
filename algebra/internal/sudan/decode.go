package sudan

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Candidates returns at most ListSize polynomials of degree below K. Among them is every one that
// passes through all but Radius of the points (xs[i], ys[i]); the caller measures each and drops the rest.
func (p Plan) Candidates(ctx context.Context, xs, ys field.Vec, rec *report.Recorder) ([]poly.Poly, error) {
	f := xs.Field()
	offset, err := poly.Interpolate(ctx, xs.Slice(0, p.K), ys.Slice(0, p.K))
	if err != nil {
		return nil, err
	}
	moved := f.NewVec(p.N)
	for i := p.K; i < p.N; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		moved.Set(i, f.Sub(ys.At(i), offset.Eval(xs.At(i))))
	}
	m, err := newModule(ctx, p, xs, moved)
	if err != nil {
		return nil, err
	}
	row, err := m.shortRow(ctx)
	if err != nil {
		return nil, err
	}
	q := m.unpack(row)
	if rec != nil {
		p.record(q.shifted(offset.Neg()), rec)
	}
	roots, err := q.roots(ctx, p.K)
	for i, root := range roots {
		roots[i] = root.Add(offset)
	}
	return roots, err
}

func (p Plan) record(q bivariate, rec *report.Recorder) {
	rec.Heading("Interpolation")
	rec.Note("Radius {} needs multiplicity $s = {}$ and degree {} in $y$. $Q(x, y)$ vanishes to order $s$ at each of the {} points, and its $(1, {})$-weighted degree is below $s(n - {}) = {}$.",
		p.Radius, p.Multiplicity, p.ListSize, p.N, p.K-1, p.Radius, p.Multiplicity*(p.N-p.Radius))
	table := rec.Table("power", report.Prose("its coefficient in $Q$"))
	for j, coeff := range q {
		table.Row(report.Math("y^{}", j), coeff)
	}
	rec.Note("If $f$ misses at most {} points, $Q(x, f(x))$ has more zeros than its degree, so $y - f(x)$ divides $Q$.", p.Radius)
}

// branch is a node in the search for roots: the first coefficients of f, and the equation for the rest.
type branch struct {
	prefix []field.Elem
	coeffs []field.Vec // by power of y, and all of one length
}

// roots returns the first k coefficients of the power series f with q(x, f(x)) = 0, which include every
// polynomial root of degree below k. This is Roth and Ruckenstein's search: f(0) is a root of q(0, y),
// and (f - f(0))/x is a root of q(x, xy + f(0)).
func (q bivariate) roots(ctx context.Context, k int) ([]poly.Poly, error) {
	f := q[0].Field()
	start := branch{coeffs: make([]field.Vec, len(q))}
	for j, coeff := range q {
		start.coeffs[j] = coeff.Coeffs()
	}
	level := []branch{start.normalised(0)}
	for depth := range k {
		var deeper []branch
		for _, b := range level {
			if err := report.Tell(ctx, report.Progress{Task: "finding the list", Done: float64(depth), Total: float64(k)}); err != nil {
				return nil, err
			}
			values, err := b.nextCoefficients(ctx)
			if err != nil {
				return nil, err
			}
			for _, value := range values {
				deeper = append(deeper, b.descend(value, k-depth-1))
			}
		}
		level = deeper
	}
	found := make([]poly.Poly, len(level))
	for i, b := range level {
		found[i] = poly.New(f.VecOf(b.prefix...))
	}
	return found, nil
}

// nextCoefficients returns the roots of the branch's equation at x = 0.
func (b branch) nextCoefficients(ctx context.Context) ([]field.Elem, error) {
	f := b.coeffs[0].Field()
	constants := f.NewVec(len(b.coeffs))
	for j, coeff := range b.coeffs {
		constants.Set(j, coeff.At(0))
	}
	return poly.Roots(ctx, poly.New(constants))
}

// descend substitutes xy + value for y, in a branch that has the given number of levels still to go.
func (b branch) descend(value field.Elem, levels int) branch {
	next := branch{prefix: append(slices.Clip(b.prefix), value)}
	// The power of x that a level divides by is at most the multiplicity of its root, which never grows
	// and is at most the degree of the equation at x = 0. Higher terms can never reach the constant.
	degree := len(b.coeffs) - 1
	for b.coeffs[degree].At(0).IsZero() {
		degree--
	}
	keep := min(b.coeffs[0].Len(), degree*(levels+1)+1)
	for _, coeff := range b.coeffs {
		next.coeffs = append(next.coeffs, coeff.Slice(0, keep))
	}
	for done := range len(next.coeffs) - 1 {
		for j := len(next.coeffs) - 2; j >= done; j-- {
			next.coeffs[j].AddMul(value, next.coeffs[j+1])
		}
	}
	return next.normalised(1)
}

// normalised multiplies the coefficient of y^j by x^(j·slope), and divides them all by the highest power of x that it can.
func (b branch) normalised(slope int) branch {
	lowest, highest := -1, 0
	for j, coeff := range b.coeffs {
		last := coeff.Last()
		if last < 0 {
			continue
		}
		highest = max(highest, last+j*slope)
		first := 0
		for coeff.At(first).IsZero() && (lowest < 0 || first+j*slope < lowest) {
			first++
		}
		if lowest < 0 || first+j*slope < lowest {
			lowest = first + j*slope
		}
	}
	moved := make([]field.Vec, len(b.coeffs))
	for j, coeff := range b.coeffs {
		moved[j] = coeff.Field().NewVec(highest - lowest + 1)
		from := max(0, lowest-j*slope)
		if to := coeff.Last() + 1; from < to {
			moved[j].CopyAt(from+j*slope-lowest, coeff, from, to)
		}
	}
	return branch{b.prefix, moved}
}
