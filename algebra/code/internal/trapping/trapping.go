// Package trapping decodes polynomial codes by shifting errors or a burst into the
// syndrome, and holds the Fire codes that are made for it.
package trapping

import (
	"cmp"
	"context"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// The methods: one traps errors that lie close together, and the other a burst.
var (
	Errors = block.Method{
		Name: "trapping", Summary: "traps errors that lie within n - k positions of a cyclic code",
		Takes: block.Bounded, Partial: true, Prepare: newTrappingDecoder,
	}
	Burst = block.Method{
		Name: "burst", Summary: "traps one burst in a cyclic code",
		Takes: block.Radius, Bursts: true, Prepare: newBurstDecoder,
	}
)

// trapPoll is the number of shifts between looks at the context.
const trapPoll = 1 << 8

// trap shifts a word until its errors all lie among the n - k lowest powers, where the syndrome shows them as they are.
type trap struct {
	form *cyclic.Form
}

// A measure is what must be small about a syndrome for it to be the error.
type measure struct {
	name string
	of   func(field.Vec) int
	most int
}

func newTrap(ctx context.Context, c *block.Code) (trap, error) {
	form, err := cyclic.FormOf(ctx, c)
	if err != nil {
		return trap{}, err
	}
	if form == nil || form.G.Coeff(0).IsZero() {
		return trap{}, report.Errorf("error trapping needs a cyclic code, or a shortened one").
			Hint("decode(C, r) chooses a method that suits the code")
	}
	return trap{form}, nil
}

// run returns the codeword that the first small enough syndrome gives, if any shift has one.
// A cyclic code shifts up and wraps round, as books do; a shortened code shifts down.
func (t trap) run(ctx context.Context, word field.Vec, small measure, rec *report.Recorder) (field.Vec, bool, error) {
	g, n := t.form.G, t.form.N
	table := t.startWorking(small, rec)
	_, remainder, err := poly.Divide(ctx, t.form.ToPoly(word), g, nil)
	if err != nil {
		return field.Vec{}, false, err
	}
	syndrome, spare := remainder.Word(g.Degree()+1), word.Field().NewVec(g.Degree()+1)
	for i := range n {
		if i%trapPoll == trapPoll-1 {
			if err := report.Tell(ctx, report.Progress{Task: "error trapping", Done: float64(i), Total: float64(n)}); err != nil {
				return field.Vec{}, false, err
			}
		}
		size := small.of(syndrome)
		if rec != nil {
			table.Row(i, t.asTyped(syndrome), poly.New(syndrome.Clone()), size)
		}
		if size <= small.most && (t.form.IsCyclic || i+syndrome.Last() < n) {
			return word.Minus(t.shiftBack(syndrome, i, rec)), true, nil
		}
		t.shift(spare, syndrome)
		syndrome, spare = spare, syndrome
	}
	return field.Vec{}, false, nil
}

// shift sets next to x·s mod g, or s/x mod g for a shortened code. Both have one spare symbol, which is 0.
func (t trap) shift(next, s field.Vec) {
	f, g, top := s.Field(), t.form.G, t.form.G.Degree()
	if t.form.IsCyclic {
		next.Set(0, field.Elem{})
		next.CopyAt(1, s, 0, top)
		next.AddMul(f.Neg(f.Div(next.At(top), g.Lead())), g.Coeffs())
		return
	}
	next.CopyAt(0, s, 1, top+1)
	next.AddMulAt(0, f.Neg(f.Div(s.At(0), g.Coeff(0))), g.Coeffs(), 1, top+1)
}

// shiftBack returns the error whose i-th shift is the syndrome.
func (t trap) shiftBack(syndrome field.Vec, i int, rec *report.Recorder) field.Vec {
	n, by := t.form.N, i
	if t.form.IsCyclic {
		by = (n - i) % n
	}
	coeffs := syndrome.Field().NewVec(n)
	for _, power := range syndrome.Support() {
		coeffs.Set((power+by)%n, syndrome.At(power))
	}
	e := poly.New(coeffs)
	rec.Note("So $s_{}$ is the shifted error. Shifting it back:", i)
	if t.form.IsCyclic {
		rec.Equation("e(x) = x^{} s_{} mod (x^{} - 1) = {}", by, i, n, e)
	} else {
		rec.Equation("e(x) = x^{} s_{} = {}", by, i, e)
	}
	return t.form.FromPoly(e)
}

// asTyped writes a syndrome in the code's word order.
func (t trap) asTyped(syndrome field.Vec) field.Vec {
	word := syndrome.Slice(0, t.form.G.Degree())
	if t.form.HighFirst {
		return word.Reversed()
	}
	return word
}

func (t trap) startWorking(small measure, rec *report.Recorder) *report.Table {
	if rec == nil {
		return nil
	}
	rec.Heading("Error trapping")
	shift := report.Math("x^i")
	if !t.form.IsCyclic {
		shift = report.Math("x^(-i)")
	}
	rec.Note("Let $s_i = {} r(x) mod g(x)$, with $g(x) = {}$. Stop at the first $s_i$ whose {} is at most {}.", shift, t.form.G, small.name, small.most)
	return rec.Table(report.Math("i"), report.Math("s_i"), "as a polynomial", small.name)
}

// trappingDecoder corrects up to t errors, if they lie within n - k consecutive positions.
type trappingDecoder struct {
	trap
	errors int
}

func newTrappingDecoder(ctx context.Context, c *block.Code) (block.Decoder, error) {
	t, err := newTrap(ctx, c)
	if err != nil {
		return nil, err
	}
	errors, err := analysis.Radius(ctx, c)
	return trappingDecoder{t, errors}, err
}

func (d trappingDecoder) Distance() int { return 2*d.errors + 1 }

func (d trappingDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	codeword, trapped, err := d.run(ctx, r.Word, measure{"weight", field.Vec.Weight, d.errors}, rec)
	if !trapped {
		return block.Failure("no shift has a syndrome of weight at most %d: there are more errors than that, or they do not lie within %d consecutive positions",
			d.errors, d.form.G.Degree()), err
	}
	return block.Answer{Codeword: codeword, Distance: d.Distance()}, nil
}

// burstDecoder corrects one burst, which in a cyclic code may wrap round the end.
type burstDecoder struct {
	trap
	code       *block.Code
	capability lazy.Value[int]
}

func newBurstDecoder(ctx context.Context, c *block.Code) (block.Decoder, error) {
	t, err := newTrap(ctx, c)
	return &burstDecoder{trap: t, code: c}, err
}

func (d *burstDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	if len(r.Erasures) > 0 {
		return block.Answer{}, report.Errorf("burst trapping does not fill in erasures").Hint(`method="nearest" does, for any code`)
	}
	longest, err := d.longest(ctx, r.Radius)
	if err != nil {
		return block.Answer{}, err
	}
	codeword, trapped, err := d.run(ctx, r.Word, measure{"burst length", span, longest}, rec)
	if !trapped {
		return block.NoBurstWithin(longest), err
	}
	return block.Answer{Codeword: codeword}, nil
}

// longest returns the length of burst to correct. More than the code's capability would give answers that are not unique.
func (d *burstDecoder) longest(ctx context.Context, asked int) (int, error) {
	if d.code.Design.Burst > 0 && asked <= d.code.Design.Burst {
		return cmp.Or(asked, d.code.Design.Burst), nil
	}
	capability, err := d.capability.Get(func() (int, error) { return analysis.BurstCapability(ctx, d.code, d.form.IsCyclic, nil) })
	if err != nil || asked == 0 {
		return capability, err
	}
	if asked > capability {
		return 0, report.Errorf("the code corrects bursts of length at most %d, not %d", capability, asked)
	}
	return asked, nil
}

// span returns the number of positions from the first nonzero symbol to the last.
func span(w field.Vec) int {
	first, last := 0, w.Last()
	for first < last && w.At(first).IsZero() {
		first++
	}
	return last - first + 1
}
