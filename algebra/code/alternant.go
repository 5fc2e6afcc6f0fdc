package code

import (
	"cmp"
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/internal/errata"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// An alternant is a set of checks on a code: for each j below count, the power sum
// S_j = Σ c_i·y_i·x_i^j is zero. The points x_i are distinct, one of them may be 0,
// and no multiplier y_i is 0. So d > count, and the algebraic decoders apply.
type alternant struct {
	embedding           *galois.Embedding // of the code's field in that of the points
	points, multipliers field.Vec
	count               int

	// For checks that come from a run of zeros, S_j = c(β^(first + j·step)).
	source *polynomialForm
	zeros  *Zeros
	run    run

	rows lazy[*matrix.Matrix] // the y_i·x_i^j
	fast lazy[*errata.Decoder]
}

func newAlternant(embedding *galois.Embedding, points, multipliers field.Vec, count int) *alternant {
	return &alternant{embedding: embedding, points: points, multipliers: multipliers, count: count}
}

// field returns the field of the points.
func (a *alternant) field() *field.Field { return a.points.Field() }

// design makes the checks c's own: they bound its distance and decode it.
func (c *Code) design(checks *alternant, reason string) {
	c.checks, c.designed, c.method = checks, checks.count+1, MethodBerlekamp
	c.atLeast(c.designed, reason)
}

// powerSums returns the checks that a run of p's zeros gives.
func (p *polynomialForm) powerSums(ctx context.Context, r run) (*alternant, error) {
	z, err := p.zeroSet(ctx)
	if err != nil {
		return nil, err
	}
	points, err := p.powersByPosition(ctx, z.Root.Field, z.power(r.step))
	if err != nil {
		return nil, err
	}
	multipliers := points
	if r.first != r.step {
		if multipliers, err = p.powersByPosition(ctx, z.Root.Field, z.power(r.first)); err != nil {
			return nil, err
		}
	}
	a := newAlternant(z.embedding, points, multipliers, r.count)
	a.source, a.zeros, a.run = p, z, r
	return a, nil
}

// powersByPosition returns the word that has base^i where the coefficient of x^i goes.
func (p *polynomialForm) powersByPosition(ctx context.Context, f *field.Field, base field.Elem) (field.Vec, error) {
	if err := limit.CheckBytes("the locators of the positions", float64(p.n), float64(f.Width())); err != nil {
		return field.Vec{}, err
	}
	powers, power := f.NewVec(p.n), field.One()
	for i := range p.n {
		if err := poll(ctx, i); err != nil {
			return field.Vec{}, err
		}
		powers.Set(p.index(i), power)
		power = f.Mul(power, base)
	}
	return powers, nil
}

// powerSums returns the checks that c's algebraic decoders use: those of its
// design, or else those of the longest run of its zeros.
func (c *Code) powerSums(ctx context.Context) (*alternant, error) {
	if c.checks != nil {
		return c.checks, nil
	}
	return c.implied.get(func() (*alternant, error) {
		p, err := c.cyclicForm(ctx)
		if err != nil {
			return nil, err
		}
		if p == nil {
			return nil, report.Errorf("algebraic decoding is for cyclic, BCH, Reed-Solomon, GRS and Goppa codes, and this code is none of them")
		}
		z, err := p.zeroSet(ctx)
		if err != nil {
			return nil, err
		}
		if z.Order < c.n {
			return nil, report.Errorf("the zeros of the code have order %d, which is less than its length, so syndromes cannot tell its positions apart", z.Order).
				Hint(`method="syndrome" decodes any linear code`)
		}
		r, err := z.longestRun(ctx, z.Exponents)
		if err != nil {
			return nil, err
		}
		return p.powerSums(ctx, r)
	})
}

// vandermonde returns the first rows of the matrix with entries y_i·x_i^j.
func vandermonde(ctx context.Context, points, multipliers field.Vec, rows int) (*matrix.Matrix, error) {
	row := multipliers
	return buildRows(ctx, points.Field(), rows, points.Len(), func(j int) (field.Vec, error) {
		if j > 0 {
			row = timesEach(row, points)
		}
		return row, nil
	})
}

// timesEach returns the products a_i·b_i.
func timesEach(a, b field.Vec) field.Vec {
	f := a.Field()
	product := f.NewVec(a.Len())
	if f.Width() == 16 && !f.IsPrime() { // the fields of Goppa codes, where this is much of a key's cost
		t, ys, products := f.Tables(), field.Symbols[uint16](b), field.Symbols[uint16](product)
		for i, x := range field.Symbols[uint16](a) {
			if y := ys[i]; x != 0 && y != 0 {
				products[i] = t.Exp[int(t.Log[x])+int(t.Log[y])]
			}
		}
		return product
	}
	for i := range a.Len() {
		product.Set(i, f.Mul(a.At(i), b.At(i)))
	}
	return product
}

// subfieldNullSpace returns the code of the words over a subfield that h checks.
func subfieldNullSpace(ctx context.Context, embedding *galois.Embedding, h *matrix.Matrix, kind family) (*Code, error) {
	m := embedding.Degree()
	var coordinates []field.Vec
	expanded, err := buildRows(ctx, embedding.Sub(), m*h.Rows(), h.Cols(), func(i int) (field.Vec, error) {
		if i%m == 0 {
			coordinates = embedding.Expand(h.Row(i / m))
		}
		return coordinates[i%m], nil
	})
	if err != nil {
		return nil, err
	}
	held, err := newCheckForm(ctx, expanded)
	if err != nil {
		return nil, err
	}
	return newCode(embedding.Sub(), h.Cols(), held.k(), kind, held), nil
}

// Alternant returns the code over ground of the words c with Σ c_i·y_i·x_i^j = 0 for
// each j below checks. The points x_i and the multipliers y_i lie in an extension
// of ground. Its H is those rows written over ground, and its G is in reduced row
// echelon form. Empty multipliers are all 1.
func Alternant(ctx context.Context, ground *field.Field, points, multipliers field.Vec, checks int) (*Code, error) {
	multipliers, err := checkPoints(points, multipliers)
	if err != nil {
		return nil, err
	}
	if checks < 0 || checks > points.Len() {
		return nil, report.Errorf("an alternant code of length %d has from 0 to %d checks, not %d", points.Len(), points.Len(), checks)
	}
	embedding, err := galois.Embed(ctx, ground, points.Field())
	if err != nil {
		return nil, err
	}
	h, err := vandermonde(ctx, points, multipliers, checks)
	if err != nil {
		return nil, err
	}
	c, err := subfieldNullSpace(ctx, embedding, h, familyAlternant)
	if err != nil {
		return nil, err
	}
	c.design(newAlternant(embedding, points, multipliers, checks), "the alternant bound")
	c.addFact("checks", "$Σ c_i y_i x_i^j = 0$ for $0 <= j < {}$, in {}", checks, describeField(points.Field()))
	c.addFact("points", "$x = {}$", points)
	c.addFact("multipliers", "$y = {}$", multipliers)
	c.recipe = Recipe{Kind: kindAlternant, Field: ground, Numbers: []int{checks}, Words: []field.Vec{points, multipliers}}
	return c, nil
}

// checkPoints returns the multipliers, with ones in place of an empty word.
func checkPoints(points, multipliers field.Vec) (field.Vec, error) {
	f := points.Field()
	if err := cmp.Or(checkLength(f, points.Len()), checkListed("points", points.Len())); err != nil {
		return multipliers, err
	}
	if multipliers.Len() == 0 {
		multipliers = allOnes(f, points.Len())
	}
	if multipliers.Len() != points.Len() {
		return multipliers, report.Errorf("there are %s but %s", counted(points.Len(), "point"), counted(multipliers.Len(), "multiplier"))
	}
	if !f.Equal(multipliers.Field()) {
		return multipliers, report.Errorf("the points are in %s, but the multipliers are in %s", f, multipliers.Field())
	}
	seen := make(map[field.Elem]int, points.Len())
	for i := range points.Len() {
		if first, repeated := seen[points.At(i)]; repeated {
			return multipliers, report.Errorf("the points must be distinct, but %s is at positions %d and %d", f.Value(points.At(i)), first, i)
		}
		seen[points.At(i)] = i
		if multipliers.At(i).IsZero() {
			return multipliers, report.Errorf("a multiplier cannot be 0, as it is at position %d", i)
		}
	}
	return multipliers, nil
}

// pick returns the checks on the words that are zero outside the kept positions,
// written in that order.
func (a *alternant) pick(kept []int) *alternant {
	return newAlternant(a.embedding, a.points.Pick(kept), a.multipliers.Pick(kept), a.count)
}

// puncture returns the checks that do not involve the removed positions, or nil if
// they are too many. Weighting by the polynomial that vanishes there cancels them.
func (a *alternant) puncture(ctx context.Context, removed, kept []int) (*alternant, error) {
	if len(removed) > a.count {
		return nil, nil
	}
	rest := a.pick(kept)
	weights, err := evaluateAt(ctx, poly.FromRoots(a.field(), a.points.Pick(removed).Elems()), rest.points)
	if err != nil {
		return nil, err
	}
	rest.multipliers, rest.count = timesEach(rest.multipliers, weights), a.count-len(removed)
	return rest, nil
}

// extend returns the checks on the code with an overall parity symbol, if that is
// the power sum before S_0, and else nil. The new symbol has the point 0.
func (a *alternant) extend() *alternant {
	if !a.points.Equal(a.multipliers) || a.points.Weight() < a.points.Len() {
		return nil
	}
	n := a.points.Len() + 1
	return newAlternant(a.embedding, a.points.Resize(n), allOnes(a.field(), n), a.count+1)
}

// evaluateAt returns the values of p at the points.
func evaluateAt(ctx context.Context, p poly.Poly, points field.Vec) (field.Vec, error) {
	values := points.Field().NewVec(points.Len())
	for i := range points.Len() {
		if err := ctx.Err(); err != nil {
			return field.Vec{}, err
		}
		values.Set(i, p.Eval(points.At(i)))
	}
	return values, nil
}
