package equivalence

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// These invariants come from cross-ratios on a projective line. They serve where supports tell
// nothing, as in an MDS code, and where the field is too large for words to be listed.

// A point is (x : y) scaled so that y is 1, or else is (1 : 0), or else is (0, 0) and no point at all.
type point struct{ x, y field.Elem }

func pointOf(f *field.Field, x, y field.Elem) point {
	switch {
	case !y.IsZero():
		return point{f.Div(x, y), field.One()}
	case !x.IsZero():
		return point{x: field.One()}
	}
	return point{}
}

func det(f *field.Field, a, b point) field.Elem { return f.Sub(f.Mul(a.x, b.y), f.Mul(a.y, b.x)) }

// markOnLine marks each position by its point, once two fixed points are moved to 0 and infinity,
// and a third, or else the sum of the others, to 1.
func (s *search) markOnLine(fixed, others []int) {
	f := s.line.Field()
	at := func(j int) point { return point{s.line.At(j, 0), s.line.At(j, 1)} }
	zero, infinity := at(fixed[0]), at(fixed[1])
	coordinate := func(j int) field.Elem { return f.Div(det(f, at(j), zero), det(f, at(j), infinity)) }
	var unit field.Elem
	coordinates := make([]field.Elem, len(others))
	for i, j := range others {
		coordinates[i] = coordinate(j)
		unit = f.Add(unit, coordinates[i])
	}
	if len(fixed) > 2 {
		unit = coordinate(fixed[2])
	}
	if unit.IsZero() {
		return
	}
	unit = f.Inv(unit)
	for i, j := range others {
		s.mark(int32(j), hashOf(f.Mul(coordinates[i], unit))|1)
	}
}

// On a line of up to shortLine points, it is quick enough to try every pair.
const shortLine = 32

// markFromInfinity marks each position by the product of its differences from the others, once a fixed point is moved to
// infinity. That is D/det(point, infinity)^(n-2), where D is the product of its determinants with all the other points.
// An affine map scales these alike, so they are taken over their sum.
func (s *search) markFromInfinity(fixed int, others []int) {
	f := s.line.Field()
	xs, ys := s.line.Column(0), s.line.Column(1)
	determinants := func(j int) field.Vec {
		all := f.NewVec(s.n)
		all.AddMul(ys.At(j), xs)
		all.AddMul(f.Neg(xs.At(j)), ys)
		all.Set(j, field.One())
		return all
	}
	if s.discriminants.Len() == 0 {
		s.discriminants = vec.Ones(f, s.n)
		for j := 0; j < s.n && s.ctx.Err() == nil; j++ {
			s.discriminants.MulEach(determinants(j))
		}
	}
	products, base := s.discriminants.Pick(others), vec.Inverses(determinants(fixed).Pick(others))
	for exponent := s.n - 2; exponent > 0; exponent, base = exponent/2, vec.Times(base, base) {
		if exponent%2 == 1 {
			products.MulEach(base)
		}
	}
	if unit := vec.Sum(products); !unit.IsZero() {
		products.Scale(f.Inv(unit))
		for i, j := range others {
			s.mark(int32(j), hashOf(products.At(i))|1)
		}
	}
}

// mostProjectionSteps bounds the field operations of a projector.
const mostProjectionSteps = 1 << 27

// A projector projects the columns from every k - 2 independent ones onto a line. Columns that
// meet there span a hyperplane with them, and any four that do not have a cross-ratio.
type projector struct {
	ctx         context.Context
	found       *invariants
	k           int
	crossRatios bool
	hyperplanes map[string]bool
	done, total float64
}

// addProjections adds the hyperplanes that hold at least k columns, or colours from
// cross-ratios as well, if there are few enough. It reports whether it added both.
func (found *invariants) addProjections(ctx context.Context, columns *matrix.Matrix) (bool, error) {
	n, k := columns.Rows(), columns.Cols()
	if k < 2 {
		return false, nil
	}
	lines := math.Exp2(integer.Log2(integer.Binomial(n, k-2)))
	if lines*float64(16*n) > mostProjectionSteps {
		return false, nil
	}
	p := projector{ctx: ctx, found: found, k: k, hyperplanes: map[string]bool{}, total: lines}
	p.crossRatios = lines*math.Pow(float64(n-k+1), 4)/24 <= mostProjectionSteps/2
	return p.crossRatios, p.project(columns.Transpose(), 0)
}

// project goes on from each column in turn, from the given one.
func (p *projector) project(rows *matrix.Matrix, from int) error {
	f, last := rows.Field(), rows.Rows()-1
	if last == 1 {
		p.visitLine(rows)
		p.done++
		return report.Tell(p.ctx, report.Progress{Task: "projecting the columns", Done: p.done, Total: p.total})
	}
	for j := from; j <= rows.Cols()-(last-1); j++ {
		pivot := rows.Column(j).Last()
		if pivot < 0 {
			continue
		}
		rest, unit := rows.PickRows(slices.Delete(upTo(last+1), pivot, pivot+1)), f.Neg(f.Inv(rows.At(pivot, j)))
		for i := range last {
			rest.Row(i).AddMul(f.Mul(rest.At(i, j), unit), rows.Row(pivot))
		}
		if err := p.project(rest, j+1); err != nil {
			return err
		}
	}
	return nil
}

func (p *projector) visitLine(rows *matrix.Matrix) {
	f, n := rows.Field(), rows.Cols()
	points := make([]point, n)
	var centre []int // the columns that the projection takes to 0
	for j := range points {
		if points[j] = pointOf(f, rows.At(0, j), rows.At(1, j)); points[j] == (point{}) {
			centre = append(centre, j)
		}
	}
	var alone []int
	for _, group := range groupBy(n, func(j int) point { return points[j] }) {
		at := points[group[0]]
		if at == (point{}) {
			continue
		}
		if len(group) == 1 {
			alone = append(alone, group[0])
		}
		if len(centre)+len(group) >= p.k {
			p.addHyperplane(slices.Concat(centre, group))
		}
	}
	if p.crossRatios {
		p.addCrossRatios(f, points, alone)
	}
}

func (p *projector) addHyperplane(positions []int) {
	slices.Sort(positions)
	if key := fmt.Sprint(positions); !p.hyperplanes[key] {
		p.hyperplanes[key] = true
		p.found.add(vertexOf(positions, fromHyperplanes))
	}
}

// addCrossRatios colours every four points by their j-invariant, which no order of them changes.
func (p *projector) addCrossRatios(f *field.Field, points []point, alone []int) {
	m := len(alone)
	dets := make([]field.Elem, m*m)
	for a := range m {
		for b := range a {
			dets[a*m+b] = det(f, points[alone[a]], points[alone[b]])
		}
	}
	for a := range m {
		for b := range a {
			for c := range b {
				for d := range c {
					// The cross-ratio is u/v, and j is (u^2 - uv + v^2)^3 / (uv(u - v))^2.
					u, v := f.Mul(dets[a*m+b], dets[c*m+d]), f.Mul(dets[a*m+c], dets[b*m+d])
					product, gap := f.Mul(u, v), f.Sub(u, v)
					top := f.Add(f.Mul(gap, gap), product)
					ratio := f.Div(top, f.Mul(product, gap))
					hash := hashOf(f.Mul(top, f.Mul(ratio, ratio)))
					for _, i := range [...]int{a, b, c, d} {
						p.found.shades[alone[i]] += hash
					}
				}
			}
		}
	}
}
