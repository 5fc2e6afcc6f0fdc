package curve

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Method is the algorithm of Lee, Bras-Amorós and O'Sullivan. It corrects e errors and s
// erasures for 2e + s < n - m, with no loss for the genus.
var Method = block.Method{
	Name: "voting", Summary: "finds the message of a Hermitian or elliptic code a symbol at a time, by interpolation and majority voting",
	Takes: block.Bounded, Algebraic: true,
	Prepare: func(_ context.Context, c *block.Code) (block.Decoder, error) {
		if d, ok := block.Structure[decoder](c); ok {
			return d, nil
		}
		return nil, report.Errorf("the voting method is for a Hermitian or elliptic code with m < n, and not for this %s", c)
	},
}

type decoder struct {
	*curve
	orders   []int // of the message's monomials
	distance int
	form     block.Form
}

// A relation is the A·z + B that is 0 at each point, where z is the word less the part of
// the message that is known.
type relation struct {
	a, b function
	byY  []function // A·y^j, kept since A stops changing once the errors are located
}

// timesMonomial returns A times the monomial of a pole order.
func (r *relation) timesMonomial(c *curve, order int) function {
	i, j, _ := c.monomial(order)
	if r.byY == nil {
		r.byY = []function{r.a}
	}
	for len(r.byY) <= j {
		r.byY = append(r.byY, c.timesY(r.byY[len(r.byY)-1]))
	}
	return r.byY[j].Shift(c.a * i)
}

func (r relation) shift(by int) relation { return relation{a: r.a.Shift(by), b: r.b.Shift(by)} }

func (r relation) minus(scale field.Elem, other relation) relation {
	return relation{a: r.a.Sub(other.a.Scale(scale)), b: r.b.Sub(other.b.Scale(scale))}
}

// A basis is a Gröbner basis of the relations over F[x], when z counts as a pole of order s.
// The locators lead in A, and the others in B, with others[i] of an order that is i mod a.
type basis struct {
	*curve
	locators, others []relation
}

func (d decoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	if s := len(r.Erasures); s >= d.distance {
		a := block.TooManyErasures(s, d.distance)
		a.Distance = d.distance
		return a, nil
	}
	f, known := r.Word.Field(), index.Complement(r.Erasures, r.Word.Len())
	if err := block.CheckWorking(f, len(d.orders), d.a, rec); err != nil {
		return block.Answer{}, err
	}
	through, vanishing, err := d.interpolate(ctx, d.xs.Pick(known), d.ys.Pick(known), r.Word.Pick(known))
	if err != nil {
		return block.Answer{}, err
	}
	b, product := basis{curve: d.curve, others: make([]relation, d.a)}, through.Neg()
	for j, eta := range vanishing {
		b.others[eta.Degree()%d.a] = relation{a: poly.Zero(f), b: eta}
		b.locators = append(b.locators, relation{a: poly.Monomial(f, field.One(), d.b*j), b: product})
		product = d.timesY(product)
	}
	rec.Heading("Interpolation and voting")
	rec.Note("The least function through the received symbols has a pole of order {}. From there downwards, keep the least relations $A z + B = 0$ that the word $z$ satisfies at every point.", max(through.Degree(), 0))
	rec.Note("At the order of each message symbol, each of {} relations votes for the value that would cancel its next term. The true value has a majority while $2e + s < {}$.", d.a, d.distance)
	table := rec.Table("pole order", "function", "values", "votes", "chosen")
	message, next := f.NewVec(len(d.orders)), len(d.orders)-1
	for s := max(through.Degree(), d.orders[next]); s >= 0; s-- {
		if err := ctx.Err(); err != nil {
			return block.Answer{}, err
		}
		if s == d.orders[next] {
			message.Set(next, b.vote(s, table))
			next--
		}
		b.lower(s)
	}
	codeword, err := d.form.Encode(ctx, message)
	return block.Answer{Codeword: codeword, Distance: d.distance}, err
}

// interpolate returns the least function with the values at the points, and a Gröbner basis
// over F[x] of the functions that are 0 at them all. It is Kötter's algorithm.
func (c *curve) interpolate(ctx context.Context, xs, ys, values field.Vec) (through function, vanishing []function, err error) {
	f, n := xs.Field(), xs.Len()
	size := n + 2*c.genus() + c.a // each class mod a has a function of a lesser order that is 0 at n points
	type tracked struct {
		coefficients, values field.Vec
		order                int
	}
	ones := vec.Ones(f, n)
	rows, power, sum := make([]tracked, c.a), ones, f.NewVec(size)
	for j := range rows {
		rows[j], power = tracked{vec.Unit(f, size, c.b*j), power.Clone(), c.b * j}, vec.Times(power, ys)
	}
	for i := range n {
		if err := report.Tell(ctx, report.Progress{Task: "interpolating", Done: float64(i), Total: float64(n)}); err != nil {
			return through, nil, err
		}
		var least *tracked
		for j := range rows {
			if row := &rows[j]; !row.values.At(i).IsZero() && (least == nil || row.order < least.order) {
				least = row
			}
		}
		inverse := f.Neg(f.Inv(least.values.At(i)))
		cancel := func(coefficients, values field.Vec) {
			scale := f.Mul(values.At(i), inverse)
			coefficients.AddMulAt(0, scale, least.coefficients, 0, least.order+1)
			values.AddMulAt(i, scale, least.values, i, n)
		}
		cancel(sum, values) // so sum tends to minus the function that is wanted
		for j := range rows {
			if row := &rows[j]; row != least {
				cancel(row.coefficients, row.values)
			}
		}
		minusX, factor, old := f.Neg(xs.At(i)), xs.Clone(), least.coefficients.Clone()
		factor.AddMul(minusX, ones)
		least.coefficients.Scale(minusX)
		least.coefficients.AddMulAt(c.a, field.One(), old, 0, least.order+1)
		least.values, least.order = vec.Times(least.values, factor), least.order+c.a
	}
	for _, row := range rows {
		vanishing = append(vanishing, poly.New(row.coefficients))
	}
	return poly.New(sum).Neg(), vanishing, nil
}

// partner returns the order of a locator's term of B that ties with its lead, the other
// relation that could cancel that term, and by how many powers of x that one is too great.
func (b *basis) partner(locator relation, s int) (order int, other *relation, excess int) {
	order = locator.a.Degree() + s
	other = &b.others[order%b.a]
	return order, other, (other.b.Degree() - order) / b.a
}

// vote returns the coefficient of the monomial of order s, and takes that term out of z.
// A locator's vote weighs as much as it would have to grow if it lost.
func (b *basis) vote(s int, table *report.Table) field.Elem {
	f := b.xs.Field()
	var values []field.Elem
	var votes []int
	products := make([]function, b.a)
	for i, locator := range b.locators {
		order, _, excess := b.partner(locator, s)
		products[i] = b.locators[i].timesMonomial(b.curve, s)
		value := f.Neg(f.Div(locator.b.Coeff(order), products[i].Lead()))
		if !slices.Contains(values, value) {
			values, votes = append(values, value), append(votes, 0)
		}
		votes[slices.Index(values, value)] += max(excess, 0)
	}
	chosen := values[slices.Index(votes, slices.Max(votes))]
	if table != nil {
		table.Row(s, b.describeMonomial(s), f.VecOf(values...), votes, f.Value(chosen))
	}
	for i := range b.a {
		b.locators[i].b = b.locators[i].b.Add(products[i].Scale(chosen))
		b.others[i].b = b.others[i].b.Add(b.others[i].timesMonomial(b.curve, s).Scale(chosen))
	}
	return chosen
}

// lower makes the basis for s into that for s - 1, by cancelling each term that would take the lead.
func (b *basis) lower(s int) {
	for i, locator := range b.locators {
		order, other, excess := b.partner(locator, s)
		if locator.b.Coeff(order).IsZero() {
			continue
		}
		scale := b.xs.Field().Div(locator.b.Coeff(order), other.b.Lead())
		if excess > 0 {
			b.locators[i], *other = locator.shift(b.a*excess).minus(scale, *other), locator
		} else {
			b.locators[i] = locator.minus(scale, other.shift(-b.a*excess))
		}
	}
}
