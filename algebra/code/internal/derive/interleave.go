package derive

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// InterleaveFamily is that of [Interleave]. A recipe holds the depth.
func InterleaveFamily() block.Family {
	return block.Family{
		Kind: "interleave", Shape: block.Shape{Numbers: 1, Parents: 1},
		Rebuild: func(_ context.Context, r block.Recipe, parents []*block.Code) (*block.Code, error) {
			return Interleave(parents[0], r.Numbers[0])
		},
	}
}

// Interleave returns the code whose words are depth codewords taken a symbol at a
// time: symbol i of word j is at position i·depth + j. Messages are interleaved in
// the same way. A code with generator g(x) becomes the one with g(x^depth).
//
// Each of the words is decoded on its own, so each may have as many errors as the parent corrects.
func Interleave(c *block.Code, depth int) (*block.Code, error) {
	if err := c.NeedLinear("interleaved form"); err != nil {
		return nil, err
	}
	if depth < 1 {
		return nil, report.Errorf("the depth of interleaving is at least 1, not %d", depth)
	}
	if depth > limit.Length/c.N {
		return nil, report.Errorf("the length of the code would be %d·%d, and the limit is %d", c.N, depth, limit.Length)
	}
	if err := block.CheckLength(c.Field, c.N*depth); err != nil {
		return nil, err
	}
	held := interleavedForm{c, depth}
	woven := block.New(c.Field, c.N*depth, c.K*depth, held)
	if p := cyclic.Of(c); p != nil {
		g := poly.New(held.spread(p.G.Coeffs(), 0))
		cyclic.Adopt(woven, &cyclic.Form{G: g, N: woven.N, IsCyclic: p.IsCyclic, Options: cyclic.Options{Layout: p.Layout}})
	}
	woven.Design.Burst = c.Design.Burst * depth
	o := &block.Origin{
		Parent: c, Action: "interleaved", Lower: block.SameDistance, Upper: block.SameDistance, Lift: held.lift, KeepsNearest: true,
		Detail: report.Prose("to depth {}: symbol $i$ of word $j$ is at position ${}i + j$", depth, depth),
	}
	return woven.Derive(InterleaveFamily(), o, block.Recipe{Numbers: []int{depth}}), nil
}

// interleavedForm holds a code as its parent, taken several times.
type interleavedForm struct {
	parent *block.Code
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

func (f interleavedForm) spreadRows(ctx context.Context, build block.MatrixMaker) (*matrix.Matrix, error) {
	m, err := build(ctx)
	if err != nil {
		return nil, err
	}
	return vec.BuildRows(ctx, m.Field(), m.Rows()*f.depth, m.Cols()*f.depth, func(i int) (field.Vec, error) {
		return f.spread(m.Row(i/f.depth), i%f.depth), nil
	})
}

func (f interleavedForm) Generator(ctx context.Context) (*matrix.Matrix, error) {
	return f.spreadRows(ctx, f.parent.Generator)
}

func (f interleavedForm) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	return f.spreadRows(ctx, f.parent.ParityCheck)
}

func (f interleavedForm) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	w := f.parent.Field.NewVec(f.parent.N * f.depth)
	for j := range f.depth {
		part, err := f.parent.Form.Encode(ctx, f.strand(message, j))
		if err != nil {
			return field.Vec{}, err
		}
		f.weave(w, j, part)
	}
	return w, ctx.Err()
}

func (f interleavedForm) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	message := f.parent.Field.NewVec(f.parent.K * f.depth)
	for j := range f.depth {
		part, ok, err := f.parent.Form.Unencode(ctx, f.strand(w, j))
		if !ok || err != nil {
			return field.Vec{}, false, err
		}
		f.weave(message, j, part)
	}
	return message, true, nil
}

// lift decodes each word on its own. The nearest codewords are then all the ways to
// choose one of the nearest for each.
func (f interleavedForm) lift(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	erasures := make([][]int, f.depth)
	for _, i := range r.Erasures {
		erasures[i%f.depth] = append(erasures[i%f.depth], i/f.depth)
	}
	nearest := []field.Vec{r.Word.Field().NewVec(r.Word.Len())}
	for j := range f.depth {
		if err := block.Poll(ctx, j); err != nil {
			return block.Answer{}, err
		}
		part := r
		part.Word, part.Erasures = f.strand(r.Word, j), erasures[j]
		rec.Heading("Interleaved word {} of {}: positions {}, {}, ...", j+1, f.depth, j, j+f.depth)
		rec.Equation("r = {}", part.Word)
		result, err := f.parent.Correct(ctx, part, rec)
		switch {
		case err != nil:
			return block.Answer{}, err
		case len(result.Candidates) > 1:
			if nearest, err = f.branch(nearest, j, result.Candidates); err != nil {
				return block.Answer{}, err
			}
		case result.OK:
			for _, w := range nearest {
				f.weave(w, j, result.Codeword)
			}
		default:
			return block.Failure("in the interleaved word at positions %d, %d, ...: %s", j, j+f.depth, result.Reason), nil
		}
	}
	return r.Settle(nearest, rec), nil
}

// branch returns each of the words with each of the ties as its word j, as far as ties are listed.
func (f interleavedForm) branch(words []field.Vec, j int, ties []field.Vec) ([]field.Vec, error) {
	branches := make([]field.Vec, min(len(words)*len(ties), block.MaxTies))
	if err := f.parent.CheckWordList("the codewords that tie", len(branches)*f.depth); err != nil {
		return nil, err
	}
	for i := range branches {
		branches[i] = words[i%len(words)].Clone()
		f.weave(branches[i], j, ties[i/len(words)])
	}
	return branches, nil
}
