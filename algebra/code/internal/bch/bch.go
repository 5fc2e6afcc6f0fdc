// Package bch designs BCH and Reed-Solomon codes: polynomial codes with a run of zeros,
// which gives them the checks of an alternant code.
package bch

import (
	"cmp"
	"context"
	"fmt"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Design describes a BCH or Reed-Solomon code of a given length. Exactly one of K
// and Distance is set. If the root's order exceeds the length, the code is shortened.
type Design struct {
	K        int  // the dimension
	Distance int  // the least designed distance
	First    *int // the exponent of the first zero; 1 if nil
	cyclic.Options
}

// mostFirst keeps the exponents of a run within 32 bits.
const mostFirst = 1 << 30

func (d Design) first() int {
	if d.First == nil {
		return 1
	}
	return *d.First
}

// recipe adds n, k, the distance and the first zero to the options that the code ended with.
func (d Design) recipe(p *cyclic.Form) block.Recipe {
	return p.Options.Recipe(p.G.Field(), p.N, d.K, d.Distance, d.first())
}

func designOf(r block.Recipe) Design {
	return Design{r.Numbers[3], r.Numbers[4], &r.Numbers[5], cyclic.OptionsOf(r)}
}

func (d Design) validate(f *field.Field, n int) error {
	if err := block.CheckLength(f, n); err != nil {
		return err
	}
	switch {
	case d.K != 0 && d.Distance != 0:
		return report.Errorf("the dimension and the designed distance fix each other, so give only one")
	case d.Distance == 0 && (d.K < 1 || d.K > n):
		return report.Errorf("the dimension of a code of length %d is from 1 to %d, not %d", n, n, d.K)
	case d.K == 0 && (d.Distance < 1 || d.Distance > n):
		return report.Errorf("the designed distance of a code of length %d is from 1 to %d, not %d", n, n, d.Distance)
	}
	return limit.Check("the exponent of the first zero", max(d.first(), -d.first()), mostFirst)
}

// Family is that of [New].
func Family() block.Family {
	return block.Family{
		Name: "BCH", Kind: "bch", Shape: block.Shape{Field: true, Numbers: 6, Words: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return New(ctx, r.Field, r.Numbers[2], designOf(r), nil)
		},
	}
}

// New returns a BCH code of length n over f. Its designed distance counts all the
// consecutive zeros from the first, so it may be more than was asked for.
func New(ctx context.Context, f *field.Field, n int, d Design, rec *report.Recorder) (*block.Code, error) {
	if err := d.validate(f, n); err != nil {
		return nil, err
	}
	z, set, count, err := d.chooseZeros(ctx, f, n)
	if err != nil {
		return nil, err
	}
	rec.Heading("A BCH code of length {} over {}", n, f)
	z.ExplainRoot(f, rec)
	if z.Order > n {
		rec.Note("The order of the root is more than the length, so the code is shortened from length {}: it has the same $g$, and the highest powers are left out.", z.Order)
	}
	d.explainAim(z, n, count, rec)
	p, err := set.Form(ctx, f, n, d.Layout, rec)
	if err != nil {
		return nil, err
	}
	c, err := designedCode(ctx, p, cyclic.Run{First: d.first(), Step: 1, Count: count}, rec)
	if err != nil {
		return nil, err
	}
	alternant.Of(c).Source.Defines = true
	if d.Distance != 0 && d.Distance < c.Design.Distance {
		c.Design.Asked = d.Distance
	}
	return c.Join(Family(), d.recipe(p)), nil
}

// A walk passes through the BCH codes of one length and first zero, from the
// whole space down.
type walk struct {
	*cyclic.CosetSet
	first, count int // the set holds count consecutive exponents from first, and no more
}

// advance adds the next zero that the set lacks.
func (w *walk) advance() {
	w.Add(w.first + w.count)
	for w.count < len(w.Members) && w.Has(w.first+w.count) {
		w.count++
	}
}

// chooseCosets returns the zeros of the code, and how many are consecutive.
func (d Design) chooseCosets(ctx context.Context, z *cyclic.Zeros, f *field.Field, n int) (*cyclic.CosetSet, int, error) {
	least := d.Distance - 1
	if d.K != 0 {
		least = n - d.K
	}
	walk := walk{CosetSet: cyclic.NewCosetSet(z), first: d.first()}
	for k := n; d.K != 0 && k > d.K || walk.count+1 < d.Distance; {
		if err := cmp.Or(ctx.Err(), block.CheckListed("zeros", max(least, n-k))); err != nil {
			return nil, 0, err
		}
		above, distance := k, walk.count+1
		walk.advance()
		switch k = n - len(walk.Members); {
		case d.K != 0 && k < d.K:
			return nil, 0, errNoSuchDimension(z, f, n, d.K, describeChoice(above, distance), describeChoice(k, walk.count+1))
		case k < 1:
			return nil, 0, report.Errorf("designed distance %d leaves no message symbols at length %d over %s", d.Distance, n, f).
				Hint("with this first zero the most is %d", distance)
		}
	}
	return walk.CosetSet, walk.count, nil
}

func describeChoice(k, distance int) string {
	if k < 1 {
		return ""
	}
	return fmt.Sprintf("k = %d (t = %d)", k, (distance-1)/2)
}

func errNoSuchDimension(z *cyclic.Zeros, f *field.Field, n, k int, above, below string) error {
	nearest := "the nearest is " + above
	if below != "" {
		nearest = "the nearest are " + above + " and " + below
	}
	if z.Order > n {
		return report.Errorf("no BCH code over %s that is shortened from length %d to %d has dimension %d: %s", f, z.Order, n, k, nearest).
			Hint("the field in use, or root=, sets the first length; extend(bch(%d, ...)) has length %d too", n-1, n)
	}
	return report.Errorf("no BCH code of length %d over %s has dimension %d: %s", n, f, k, nearest).
		Hint("bch_table(%d) lists them all", n)
}

func (d Design) explainAim(z *cyclic.Zeros, n, count int, rec *report.Recorder) {
	switch {
	case count == 0:
		rec.Note("No zeros are needed.")
	case d.K != 0:
		rec.Note("Dimension {} needs $deg g = {} - {} = {}$. Take zeros in order from {} until there are that many.", d.K, n, d.K, n-d.K, z.DescribePower(d.first()))
	default:
		rec.Note("Designed distance {} needs {} in a row: {}.", d.Distance, block.Counted(d.Distance-1, "zero"), z.DescribeRun(d.first(), d.Distance-1))
	}
}

// designedCode returns the code of p with the decoder and the bound of a run of its zeros.
func designedCode(ctx context.Context, p *cyclic.Form, r cyclic.Run, rec *report.Recorder) (*block.Code, error) {
	c := cyclic.FromForm(p)
	sums, err := alternant.OfRun(ctx, p, r)
	if err != nil {
		return nil, err
	}
	alternant.Design(c, sums, cyclic.ByBCHBound)
	rec.Equation("k = n - deg g = {} - {} = {}", c.N, p.G.Degree(), c.K)
	if r.Count > 0 {
		rec.Note("The zeros include {}, which are {} in a row. By the BCH bound $d >= {}$, so the code corrects {}.",
			sums.Source.Zeros.DescribeRun(r.First, r.Count), r.Count, c.Design.Distance, block.Counted(r.Count/2, "error"))
	}
	return c, nil
}
