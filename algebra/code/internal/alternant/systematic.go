package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// SystematicGRSFamily is that of [SystematicGRS]. Its recipes are like those of [GRSFamily].
func SystematicGRSFamily() block.Family {
	family := GRSFamily()
	family.Kind = "systematic_grs"
	family.Rebuild = func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
		return SystematicGRS(ctx, r.Words[0], r.Words[1], r.Numbers[0])
	}
	return family
}

// SystematicGRS has the words of [GRS], but a message is the first k symbols of its codeword.
func SystematicGRS(ctx context.Context, points, multipliers field.Vec, k int) (*block.Code, error) {
	c, err := GRS(ctx, points, multipliers, k)
	if err != nil {
		return nil, err
	}
	rule, _ := block.Structure[evaluation](c)
	plain := c.Form.(block.LinearForm)
	matrices := &linear.GeneratorForm{MakeH: plain.ParityCheck, MakeG: func(ctx context.Context) (*matrix.Matrix, error) {
		g, err := plain.Generator(ctx)
		if err == nil {
			g, _, err = matrix.RREF(ctx, g, nil)
		}
		return g, err
	}}
	c.Form = matrices
	if large, ok := plain.(*evaluationForm); ok {
		c.Form = &systematicForm{matrices, large}
	}
	rule.systematic = true
	block.Attach(c, rule)
	c.Facts[len(c.Facts)-1].Value = report.Prose("the message is the first {} of the word; the polynomial of degree below {} through them gives the rest", block.Counted(k, "symbol"), k)
	return c.Join(SystematicGRSFamily(), c.Recipe), nil
}

// systematicForm interpolates, for a code whose G would take long to reduce.
type systematicForm struct {
	*linear.GeneratorForm
	plain *evaluationForm
}

func (s *systematicForm) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	m, err := poly.Interpolate(ctx, s.plain.points.Slice(0, s.plain.k), vec.Over(message, s.plain.multipliers))
	if err != nil {
		return field.Vec{}, err
	}
	return s.plain.Encode(ctx, m.Word(s.plain.k))
}

func (s *systematicForm) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	_, ok, err := s.plain.Unencode(ctx, w)
	return w.Slice(0, s.plain.k), ok, err
}
