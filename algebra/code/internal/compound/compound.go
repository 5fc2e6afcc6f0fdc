// Package compound builds codes from several others. Each takes bounds on its distance
// from its parts, and is decoded through their decoders.
package compound

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Parts is the default method of every code of this package.
var Parts = block.Method{
	Name: "parts", Summary: "decodes a code that was built from others through their decoders",
	Takes: block.Bounded,
	Prepare: func(_ context.Context, c *block.Code) (block.Decoder, error) {
		if held, ok := c.Form.(form); ok {
			return held, nil
		}
		return nil, report.Errorf("the parts method is for a code that was built from others, and not for a %s", c).
			Hint("direct_sum, plotkin, product_code, concatenate and construction_x make such codes")
	},
}

// A construction is a rule that makes words from those of some parts.
type construction interface {
	block.Form
	// candidate returns a codeword that is within the designed distance of r, if any is. If
	// none is, it may return another codeword, or the empty word.
	candidate(ctx context.Context, r received, rec *report.Recorder) (field.Vec, error)
	// distance returns what follows for the code from these distances of its parts.
	distance(parts []int) int
}

// form holds a code as its construction, and builds its matrices only on demand.
type form struct {
	construction
	matrices *linear.GeneratorForm
	designed int
	promised int // the distance of its answers
}

func (f form) Generator(ctx context.Context) (*matrix.Matrix, error) {
	return f.matrices.Generator(ctx)
}

func (f form) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	return f.matrices.ParityCheck(ctx)
}

func (f form) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	s := len(r.Erasures)
	if f.promised > 0 && s >= f.promised {
		a := block.TooManyErasures(s, f.promised)
		a.Distance = f.promised
		return a, nil
	}
	if err := block.CheckWorking(r.Word.Field(), 1, r.Word.Len(), rec); err != nil {
		return block.Answer{}, err
	}
	codeword, err := f.candidate(ctx, received{r.Word, r.Erasures}, rec)
	switch {
	case codeword.Len() > 0:
		return block.Answer{Codeword: codeword, Distance: f.promised}, err
	case s >= f.designed:
		return block.TooManyErasures(s, f.designed), err
	}
	return block.NoCodewordWithin((f.designed - 1 - s) / 2), err
}

// A plan is all that tells one kind of compound code from another.
type plan struct {
	construction
	family block.Family
	field  *field.Field
	n, k   int
	parts  []part
	// rule is the formula for the distance, which is exact unless there is an upper bound of its own.
	rule  report.Phrase
	upper func(parts []int) int
	// overreaches says that the decoder's answer is the nearest word even beyond the designed distance.
	overreaches bool
}

// build makes the code, and records what follows for its distance.
func (p plan) build(ctx context.Context, rec *report.Recorder) (*block.Code, error) {
	if err := block.CheckLength(p.field, p.n); err != nil {
		return nil, err
	}
	var codes []*block.Code
	var distances []int
	var recipe block.Recipe
	for _, part := range p.parts {
		codes, distances, recipe.Parents = append(codes, part.Code), append(distances, part.distance), append(recipe.Parents, part.Recipe)
	}
	held := form{construction: p.construction, designed: min(p.distance(distances), p.n+1)}
	if !p.overreaches {
		held.promised = held.designed
	}
	held.matrices = &linear.GeneratorForm{MakeG: func(ctx context.Context) (*matrix.Matrix, error) {
		return block.GeneratorByEncoding(ctx, p.construction, p.field, p.k, p.n)
	}}
	c := block.New(p.field, p.n, p.k, held)
	c.Design = block.Design{Method: &Parts, Distance: held.designed}
	c.AtLeast(held.designed, block.ByParts)
	if c.Assembly = (&block.Assembly{Parts: codes, Lower: p.distance, Upper: p.upper}); p.upper == nil {
		c.Assembly.Upper = p.distance
	}
	return c.Join(p.family, recipe), p.explain(ctx, c, rec)
}

func (p plan) explain(ctx context.Context, c *block.Code, rec *report.Recorder) error {
	if rec == nil || c.K == 0 {
		return nil
	}
	table := rec.Table(report.Math("i"), "part", report.Prose("$d_i$ is at least"))
	for i, part := range p.parts {
		if part.K == 0 {
			table.Row(i+1, part.Title(), "any number")
		} else {
			table.Row(i+1, part.Title(), part.distance)
		}
	}
	rec.Note("{} So this is a {} with $d >= {}$.", p.rule, c.Title(), c.Design.Distance)
	if c.N > block.MostShownLength {
		return nil
	}
	g, err := c.Generator(ctx)
	rec.Equation("G = {}", g)
	return err
}

// pairFamily returns the family of a construction whose recipe holds just its two parts.
func pairFamily(name, kind string, build func(ctx context.Context, c, d *block.Code, rec *report.Recorder) (*block.Code, error)) block.Family {
	return block.Family{
		Name: name, Kind: kind, Shape: block.Shape{Parents: 2},
		Rebuild: func(ctx context.Context, _ block.Recipe, parents []*block.Code) (*block.Code, error) {
			return build(ctx, parents[0], parents[1], nil)
		},
	}
}

// accept reports whether a candidate is within a distance of r, and says so.
func accept(r received, codeword field.Vec, distance int, rec *report.Recorder) bool {
	cost := r.cost(codeword)
	verdict := "below"
	if cost >= distance {
		verdict = "not below"
	}
	if rec != nil {
		s := len(r.erasures)
		rec.Note("That gives ${}$, with $e = {}$ errors and $s = {}$ erasures: $2e + s$ is {} {}.", codeword, (cost-s)/2, s, verdict, distance)
	}
	return cost < distance
}
