package code

import (
	"cmp"
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// trapPoll is the number of shifts between looks at the context.
const trapPoll = 1 << 8

// trap shifts a word until its errors all lie among the n - k lowest powers, where the syndrome shows them as they are.
type trap struct {
	form *polynomialForm
}

// A measure is what must be small about a syndrome for it to be the error.
type measure struct {
	name string
	of   func(field.Vec) int
	most int
}

func (c *Code) newTrap(ctx context.Context) (trap, error) {
	form, err := c.cyclicForm(ctx)
	if err != nil {
		return trap{}, err
	}
	if form == nil || form.g.Coeff(0).IsZero() {
		return trap{}, report.Errorf("error trapping needs a cyclic code, or a shortened one").
			Hint("decode(C, r) chooses a method that suits the code")
	}
	return trap{form}, nil
}

// run returns the codeword that the first small enough syndrome gives, if any shift has one.
// A cyclic code shifts up and wraps round, as books do; a shortened code shifts down.
func (t trap) run(ctx context.Context, word field.Vec, small measure, rec *report.Recorder) (field.Vec, bool, error) {
	g, n := t.form.g, t.form.n
	table := t.startWorking(small, rec)
	_, remainder, err := poly.Divide(ctx, t.form.toPoly(word), g, nil)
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
		if size <= small.most && (t.form.cyclic || i+syndrome.Last() < n) {
			return word.Minus(t.shiftBack(syndrome, i, rec)), true, nil
		}
		t.shift(spare, syndrome)
		syndrome, spare = spare, syndrome
	}
	return field.Vec{}, false, nil
}

// shift sets next to x·s mod g, or s/x mod g for a shortened code. Both have one spare symbol, which is 0.
func (t trap) shift(next, s field.Vec) {
	f, g, top := s.Field(), t.form.g, t.form.g.Degree()
	if t.form.cyclic {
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
	n, by := t.form.n, i
	if t.form.cyclic {
		by = (n - i) % n
	}
	coeffs := syndrome.Field().NewVec(n)
	for _, power := range syndrome.Support() {
		coeffs.Set((power+by)%n, syndrome.At(power))
	}
	e := poly.New(coeffs)
	rec.Note("So $s_{}$ is the shifted error. Shifting it back:", i)
	if t.form.cyclic {
		rec.Equation("e(x) = x^{} s_{} mod (x^{} - 1) = {}", by, i, n, e)
	} else {
		rec.Equation("e(x) = x^{} s_{} = {}", by, i, e)
	}
	return t.form.fromPoly(e)
}

// asTyped writes a syndrome in the code's word order.
func (t trap) asTyped(syndrome field.Vec) field.Vec {
	word := syndrome.Slice(0, t.form.g.Degree())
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
	if !t.form.cyclic {
		shift = report.Math("x^(-i)")
	}
	rec.Note("Let $s_i = {} r(x) mod g(x)$, with $g(x) = {}$. Stop at the first $s_i$ whose {} is at most {}.", shift, t.form.g, small.name, small.most)
	return rec.Table(report.Math("i"), report.Math("s_i"), "as a polynomial", small.name)
}

// trappingDecoder corrects up to t errors, if they lie within n - k consecutive positions.
type trappingDecoder struct {
	trap
	errors int
}

func (c *Code) newTrappingDecoder(ctx context.Context) (decoder, error) {
	t, err := c.newTrap(ctx)
	if err != nil {
		return nil, err
	}
	errors, err := c.Radius(ctx)
	return trappingDecoder{t, errors}, err
}

func (d trappingDecoder) reach() int { return 2*d.errors + 1 }

func (d trappingDecoder) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	codeword, trapped, err := d.run(ctx, r.word, measure{"weight", field.Vec.Weight, d.errors}, rec)
	if !trapped {
		return failure("no shift has a syndrome of weight at most %d: there are more errors than that, or they do not lie within %d consecutive positions",
			d.errors, d.form.g.Degree()), err
	}
	return answer{codeword: codeword, reach: d.reach()}, nil
}

// burstDecoder corrects one burst, which in a cyclic code may wrap round the end.
type burstDecoder struct {
	trap
	code       *Code
	capability lazy[int]
}

func (c *Code) newBurstDecoder(ctx context.Context) (decoder, error) {
	t, err := c.newTrap(ctx)
	return &burstDecoder{trap: t, code: c}, err
}

func (d *burstDecoder) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	if len(r.Erasures) > 0 {
		return answer{}, report.Errorf("burst trapping does not fill in erasures").Hint(`method="nearest" does, for any code`)
	}
	longest, err := d.longest(ctx, r.Radius)
	if err != nil {
		return answer{}, err
	}
	codeword, trapped, err := d.run(ctx, r.word, measure{"burst length", span, longest}, rec)
	if !trapped {
		return failure("no codeword differs from the word by a burst of length at most %d", longest), err
	}
	return answer{codeword: codeword}, nil
}

// longest returns the length of burst to correct. More than the code's capability would give answers that are not unique.
func (d *burstDecoder) longest(ctx context.Context, asked int) (int, error) {
	if d.code.burst > 0 && asked <= d.code.burst {
		return cmp.Or(asked, d.code.burst), nil
	}
	capability, err := d.capability.get(func() (int, error) { return d.code.BurstCapability(ctx, d.form.cyclic) })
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
