package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// OfRun returns the checks that a run of p's zeros gives: c(β^(first + j·step)) is the
// power sum with the points β^(i·step) and the multipliers β^(i·first).
func OfRun(ctx context.Context, p *cyclic.Form, r cyclic.Run) (*Checks, error) {
	z, err := p.Zeros(ctx)
	if err != nil {
		return nil, err
	}
	points, err := powersByPosition(ctx, p, z.Root.Field, z.Power(r.Step))
	if err != nil {
		return nil, err
	}
	multipliers := points
	if r.First != r.Step {
		if multipliers, err = powersByPosition(ctx, p, z.Root.Field, z.Power(r.First)); err != nil {
			return nil, err
		}
	}
	a := NewChecks(z.Embedding, points, multipliers, r.Count)
	a.Source = &cyclic.ZeroRun{Form: p, Zeros: z, Run: r}
	return a, nil
}

// powersByPosition returns the word that has base^i where the coefficient of x^i goes.
func powersByPosition(ctx context.Context, p *cyclic.Form, f *field.Field, base field.Elem) (field.Vec, error) {
	if err := limit.CheckBytes("the locators of the positions", float64(p.N), float64(f.Width())); err != nil {
		return field.Vec{}, err
	}
	powers, err := vec.Geometric(ctx, f, field.One(), base, p.N)
	if err == nil && p.HighFirst {
		powers = powers.Reversed()
	}
	return powers, err
}

// PowerSums returns the checks that c's algebraic decoders use: those of its
// design, or else those of the longest run of its zeros.
func PowerSums(ctx context.Context, c *block.Code) (*Checks, error) {
	if designed, err := Designed(ctx, c); designed != nil || err != nil {
		return designed, err
	}
	type key struct{}
	return lazy.Keep(&c.Cache, key{}, func() (*Checks, error) {
		p, err := cyclic.FormOf(ctx, c)
		if err != nil {
			return nil, err
		}
		if p == nil {
			return nil, report.Errorf("algebraic decoding is for cyclic, BCH, Reed-Solomon, GRS and Goppa codes, and this code is none of them")
		}
		z, err := p.Zeros(ctx)
		if err != nil {
			return nil, err
		}
		if z.Order < c.N {
			return nil, report.Errorf("the zeros of the code have order %d, which is less than its length, so syndromes cannot tell its positions apart", z.Order).
				Hint(`method="syndrome" decodes any linear code`)
		}
		r, err := z.LongestRun(ctx, z.Exponents)
		if err != nil {
			return nil, err
		}
		return OfRun(ctx, p, r)
	})
}

// LacksPowerSums reports whether the only syndrome that the code has is H·r.
func LacksPowerSums(ctx context.Context, c *block.Code) bool {
	_, err := PowerSums(ctx, c)
	return err != nil && ctx.Err() == nil
}
