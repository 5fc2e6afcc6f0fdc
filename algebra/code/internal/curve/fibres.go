package curve

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

// leastFibredSymbols is the size of G from which a code does without it.
const leastFibredSymbols = 1 << 14

// A fibreForm encodes and reads a code with m < n as Σ f_j(x)·y^j, a polynomial f_j at a time. A fibre is the points above one x.
type fibreForm struct {
	*linear.GeneratorForm
	*curve
	k      int
	terms  [][]int // for each j, the message symbols that are the coefficients of f_j
	layout lazy.Value[*fibres]
}

// fibres are numbered with the larger first.
type fibres struct {
	of     []int                 // for each point
	points [][]int               // for each j, the point number j of every fibre that has more than j
	xs     []*alternant.PointSet // of those fibres
}

func newFibreForm(c *curve, orders []int, matrices *linear.GeneratorForm) *fibreForm {
	form := &fibreForm{GeneratorForm: matrices, curve: c, k: len(orders), terms: make([][]int, c.a)}
	for at, order := range orders {
		_, j, _ := c.monomial(order)
		form.terms[j] = append(form.terms[j], at)
	}
	return form
}

func (form *fibreForm) newFibres() (*fibres, error) {
	var groups [][]int
	for i := range form.xs.Len() {
		if i == 0 || form.xs.At(i) != form.xs.At(i-1) {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], i)
	}
	slices.SortStableFunc(groups, func(a, b []int) int { return len(b) - len(a) })
	all := &fibres{of: make([]int, form.xs.Len()), points: make([][]int, len(groups[0]))}
	for number, group := range groups {
		for j, i := range group {
			all.of[i], all.points[j] = number, append(all.points[j], i)
		}
	}
	for j, points := range all.points {
		if j > 0 && len(points) == len(all.points[j-1]) {
			all.xs = append(all.xs, all.xs[j-1])
		} else {
			all.xs = append(all.xs, alternant.NewPointSet(form.xs.Pick(points)))
		}
	}
	return all, nil
}

// Encode is Horner's rule in y.
func (form *fibreForm) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	all, _ := form.layout.Get(form.newFibres)
	w := message.Field().NewVec(form.xs.Len())
	for _, terms := range slices.Backward(form.terms) {
		values, err := all.xs[0].Evaluate(ctx, poly.New(message.Pick(terms)))
		if err != nil {
			return field.Vec{}, err
		}
		w.MulEach(form.ys)
		w.Add(values.Pick(all.of))
	}
	return w, nil
}

// Unencode interpolates in y on each fibre, and then each f_j in x. Only an elliptic curve has fibres that are short,
// at most three, and as m < n the others are enough to fix f_1.
func (form *fibreForm) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	all, _ := form.layout.Get(form.newFibres)
	ys, values := make([]field.Vec, form.a), make([]field.Vec, form.a)
	for j, points := range all.points { // Newton's divided differences
		ys[j], values[j] = form.ys.Pick(points), w.Pick(points)
		for below, size := 0, len(points); below < j && ctx.Err() == nil; below++ {
			values[j] = vec.Over(values[j].Minus(values[below].Slice(0, size)), ys[j].Minus(ys[below].Slice(0, size)))
		}
	}
	if top := form.a - 1; values[top].Len() < values[0].Len() {
		p, err := all.xs[top].Interpolate(ctx, values[top])
		if err == nil {
			values[top], err = all.xs[0].Evaluate(ctx, p)
		}
		if err != nil {
			return field.Vec{}, false, err
		}
	}
	for low := form.a - 2; low >= 0 && ctx.Err() == nil; low-- { // Newton's form, multiplied out
		for j := low; j < form.a-1; j++ {
			values[j].Sub(vec.Times(values[j+1], ys[low]))
		}
	}
	message := w.Field().NewVec(form.k)
	for j, terms := range form.terms {
		p, err := all.xs[0].Interpolate(ctx, values[j])
		if err != nil || p.Degree() >= len(terms) {
			return field.Vec{}, false, err
		}
		vec.Scatter(message, terms, p.Word(len(terms)))
	}
	return message, true, ctx.Err()
}
