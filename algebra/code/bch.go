package code

import (
	"cmp"
	"context"
	"fmt"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Design describes a BCH or Reed-Solomon code of a given length. Exactly one of K
// and Distance is set. If the root's order exceeds the length, the code is shortened.
type Design struct {
	K        int  // the dimension
	Distance int  // the least designed distance
	First    *int // the exponent of the first zero; 1 if nil
	Options
}

// mostFirst keeps the exponents of a run within 32 bits.
const mostFirst = 1 << 30

func (d Design) first() int {
	if d.First == nil {
		return 1
	}
	return *d.First
}

func (d Design) validate(f *field.Field, n int) error {
	if err := checkLength(f, n); err != nil {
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

// BCH returns a BCH code of length n over f. Its designed distance counts all the
// consecutive zeros from the first, so it may be more than was asked for.
func BCH(ctx context.Context, f *field.Field, n int, d Design, rec *report.Recorder) (*Code, error) {
	if err := d.validate(f, n); err != nil {
		return nil, err
	}
	z, err := bchRoot(ctx, f, n, d.Options)
	if err != nil {
		return nil, err
	}
	set, count, err := d.chooseCosets(ctx, z, f, n)
	if err != nil {
		return nil, err
	}
	rec.Heading("A BCH code of length {} over {}", n, f)
	z.explainRoot(f, rec)
	d.explainAim(z, n, count, rec)
	p, err := set.polynomialForm(ctx, f, n, d.Layout, rec)
	if err != nil {
		return nil, err
	}
	c, err := designedCode(ctx, p, run{d.first(), 1, count}, familyBCH, rec)
	if err != nil {
		return nil, err
	}
	if d.Distance != 0 && d.Distance < c.designed {
		c.asked = d.Distance
	}
	c.recipe = p.Options.recipe(kindBCH, f, n, d.K, d.Distance, d.first())
	return c, nil
}

func bchRoot(ctx context.Context, f *field.Field, n int, opt Options) (*Zeros, error) {
	if opt.Root.Field == nil {
		if err := needCoprime(f, n); err != nil {
			return nil, err
		}
	}
	z, err := chooseRoot(ctx, f, n, opt)
	if err != nil {
		return nil, err
	}
	if z.Order == 0 && !f.Equal(z.Root.Field) {
		return nil, report.Errorf("the root of a BCH code must have order below 2^31")
	}
	return z, z.checkSpans(n)
}

// checkSpans refuses a root whose powers repeat within the length.
func (z *Zeros) checkSpans(n int) error {
	if z.Order != 0 && z.Order < n {
		return report.Errorf("the root %s has order %d, so it gives a code of length at most %d, not %d", z.Root, z.Order, z.Order, n)
	}
	return nil
}

// A bchWalk passes through the BCH codes of one length and first zero, from the
// whole space down.
type bchWalk struct {
	*cosetSet
	first, count int // the set holds count consecutive exponents from first, and no more
}

// advance adds the next zero that the set lacks.
func (w *bchWalk) advance() {
	w.add(w.first + w.count)
	for w.count < len(w.members) && w.has(w.first+w.count) {
		w.count++
	}
}

// chooseCosets returns the zeros of the code, and how many are consecutive.
func (d Design) chooseCosets(ctx context.Context, z *Zeros, f *field.Field, n int) (*cosetSet, int, error) {
	least := d.Distance - 1
	if d.K != 0 {
		least = n - d.K
	}
	walk := bchWalk{cosetSet: newCosetSet(z), first: d.first()}
	for k := n; d.K != 0 && k > d.K || walk.count+1 < d.Distance; {
		if err := cmp.Or(ctx.Err(), checkListed("zeros", max(least, n-k))); err != nil {
			return nil, 0, err
		}
		above, distance := k, walk.count+1
		walk.advance()
		switch k = n - len(walk.members); {
		case d.K != 0 && k < d.K:
			return nil, 0, errNoSuchDimension(f, n, d.K, describeChoice(above, distance), describeChoice(k, walk.count+1))
		case k < 1:
			return nil, 0, report.Errorf("designed distance %d leaves no message symbols at length %d over %s", d.Distance, n, f).
				Hint("with this first zero the most is %d", distance)
		}
	}
	return walk.cosetSet, walk.count, nil
}

func describeChoice(k, distance int) string {
	if k < 1 {
		return ""
	}
	return fmt.Sprintf("k = %d (t = %d)", k, (distance-1)/2)
}

func errNoSuchDimension(f *field.Field, n, k int, above, below string) error {
	nearest := "the nearest is " + above
	if below != "" {
		nearest = "the nearest are " + above + " and " + below
	}
	return report.Errorf("no BCH code of length %d over %s has dimension %d: %s", n, f, k, nearest).
		Hint("bch_table(%d) lists them all", n)
}

func (d Design) explainAim(z *Zeros, n, count int, rec *report.Recorder) {
	switch {
	case count == 0:
		rec.Note("No zeros are needed.")
	case d.K != 0:
		rec.Note("Dimension {} needs $deg g = {} - {} = {}$. Take zeros in order from {} until there are that many.", d.K, n, d.K, n-d.K, z.describePower(d.first()))
	default:
		rec.Note("Designed distance {} needs {} in a row: {}.", d.Distance, counted(d.Distance-1, "zero"), z.describeRun(d.first(), d.Distance-1))
	}
}

// designedCode returns the code of p with the decoder and the bound of a run of its zeros.
func designedCode(ctx context.Context, p *polynomialForm, r run, kind family, rec *report.Recorder) (*Code, error) {
	c := fromPolynomialForm(p)
	c.family = kind
	sums, err := p.powerSums(ctx, r)
	if err != nil {
		return nil, err
	}
	c.design(sums, "the BCH bound")
	rec.Equation("k = n - deg g = {} - {} = {}", c.n, p.g.Degree(), c.k)
	if r.count > 0 {
		rec.Note("The zeros include {}, which are {} in a row. By the BCH bound $d >= {}$, so the code corrects {}.",
			sums.zeros.describeRun(r.first, r.count), r.count, c.designed, counted(r.count/2, "error"))
	}
	return c, nil
}

// A BCHRow is one line of a table of BCH codes.
type BCHRow struct {
	K, Designed int
	Coset       []int // the exponents of the zeros that the row above lacks
	Generator   poly.Poly
}

// BCHTable returns every BCH code of length n over f that has the design's first
// zero and root, by decreasing dimension and without the whole space.
func BCHTable(ctx context.Context, f *field.Field, n int, d Design) ([]BCHRow, error) {
	d.K, d.Distance = n, 0
	if err := d.validate(f, n); err != nil {
		return nil, err
	}
	z, err := bchRoot(ctx, f, n, d.Options)
	if err != nil {
		return nil, err
	}
	var rows []BCHRow
	g, symbols := poly.One(f), 0.0
	for walk := (bchWalk{cosetSet: newCosetSet(z), first: d.first()}); ; {
		if walk.advance(); len(walk.members) >= n {
			return rows, nil
		}
		coset := walk.cosets[len(walk.cosets)-1]
		factor, err := z.embedding.MinPoly(ctx, z.power(coset[0]), nil)
		if err != nil {
			return nil, err
		}
		g, symbols = g.Mul(factor), symbols+float64(len(walk.members))
		if err := limit.CheckBytes("the table of generators", symbols, float64(f.Width())); err != nil {
			return nil, err
		}
		rows = append(rows, BCHRow{n - g.Degree(), walk.count + 1, coset, g})
		if err := report.Tell(ctx, report.Progress{Task: "listing BCH codes", Done: float64(g.Degree()), Total: float64(n)}); err != nil {
			return nil, err
		}
	}
}
