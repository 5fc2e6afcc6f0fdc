package code

import (
	"context"
	"fmt"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Interleave returns the code whose words are depth codewords taken a symbol at a
// time: symbol i of word j is at position i·depth + j. Messages are interleaved in
// the same way. A code with generator g(x) becomes the one with g(x^depth).
//
// Each of the words is decoded on its own, so the radius applies to each.
func (c *Code) Interleave(depth int) (*Code, error) {
	if err := c.needLinear("interleaved form"); err != nil {
		return nil, err
	}
	if depth < 1 {
		return nil, report.Errorf("the depth of interleaving is at least 1, not %d", depth)
	}
	if depth > limit.Length/c.n {
		return nil, report.Errorf("the length of the code would be %d·%d, and the limit is %d", c.n, depth, limit.Length)
	}
	if err := checkLength(c.field, c.n*depth); err != nil {
		return nil, err
	}
	held := interleavedForm{c, depth}
	woven := newCode(c.field, c.n*depth, c.k*depth, familyLinear, held)
	if p := c.polynomial; p != nil {
		g := poly.New(held.spread(p.g.Coeffs(), 0))
		woven.polynomial = &polynomialForm{g: g, n: woven.n, cyclic: p.cyclic, Options: Options{Layout: p.Layout}}
		woven.family = familyPolynomial
		if p.cyclic {
			woven.family = familyCyclic
		}
	}
	woven.burst = c.burst * depth
	o := &origin{
		parent: c, action: "interleaved", lower: sameDistance, upper: sameDistance, lift: held.decode, faithful: true,
		detail: report.Prose("to depth {}: symbol $i$ of word $j$ is at position ${}i + j$", depth, depth),
	}
	return woven.derive(o, Recipe{Kind: kindInterleave, Numbers: []int{depth}}), nil
}

// interleavedForm holds a code as its parent, taken several times.
type interleavedForm struct {
	parent *Code
	depth  int
}

// strand returns word j of those that w interleaves.
func (f interleavedForm) strand(w field.Vec, j int) field.Vec {
	part := w.Field().NewVec(w.Len() / f.depth)
	for i := range part.Len() {
		part.Set(i, w.At(i*f.depth+j))
	}
	return part
}

// weave puts part into w as its word j.
func (f interleavedForm) weave(w field.Vec, j int, part field.Vec) {
	for i := range part.Len() {
		w.Set(i*f.depth+j, part.At(i))
	}
}

// spread returns part as word j, interleaved with zeros.
func (f interleavedForm) spread(part field.Vec, j int) field.Vec {
	w := part.Field().NewVec(part.Len() * f.depth)
	f.weave(w, j, part)
	return w
}

func (f interleavedForm) spreadRows(ctx context.Context, build matrixMaker) (*matrix.Matrix, error) {
	m, err := build(ctx)
	if err != nil {
		return nil, err
	}
	return buildRows(ctx, m.Field(), m.Rows()*f.depth, m.Cols()*f.depth, func(i int) (field.Vec, error) {
		return f.spread(m.Row(i/f.depth), i%f.depth), nil
	})
}

func (f interleavedForm) generator(ctx context.Context) (*matrix.Matrix, error) {
	return f.spreadRows(ctx, f.parent.Generator)
}

func (f interleavedForm) check(ctx context.Context) (*matrix.Matrix, error) {
	return f.spreadRows(ctx, f.parent.ParityCheck)
}

func (f interleavedForm) encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	w := f.parent.field.NewVec(f.parent.n * f.depth)
	for j := range f.depth {
		part, err := f.parent.form.encode(ctx, f.strand(message, j))
		if err != nil {
			return field.Vec{}, err
		}
		f.weave(w, j, part)
	}
	return w, ctx.Err()
}

func (f interleavedForm) unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	message := f.parent.field.NewVec(f.parent.k * f.depth)
	for j := range f.depth {
		part, ok, err := f.parent.form.unencode(ctx, f.strand(w, j))
		if !ok || err != nil {
			return field.Vec{}, false, err
		}
		f.weave(message, j, part)
	}
	return message, true, nil
}

func (f interleavedForm) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	erasures := make([][]int, f.depth)
	for _, i := range r.Erasures {
		erasures[i%f.depth] = append(erasures[i%f.depth], i/f.depth)
	}
	codeword := r.word.Field().NewVec(r.word.Len())
	for j := range f.depth {
		if err := poll(ctx, j); err != nil {
			return answer{}, err
		}
		part := r
		part.word, part.Erasures = f.strand(r.word, j), erasures[j]
		rec.Heading("Interleaved word {} of {}: positions {}, {}, ...", j+1, f.depth, j, j+f.depth)
		rec.Equation("r = {}", part.word)
		result, _, err := f.parent.run(ctx, part, rec)
		if err != nil {
			return answer{}, err
		}
		if !result.OK {
			return answer{reason: fmt.Sprintf("in the interleaved word at positions %d, %d, ...: %s", j, j+f.depth, result.Reason)}, nil
		}
		f.weave(codeword, j, result.Codeword)
	}
	return answer{codeword: codeword}, nil
}
