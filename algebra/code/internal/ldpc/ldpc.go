// Package ldpc has the codes that are held as sparse checks, and the methods that decode any
// binary linear code on the Tanner graph of its H.
package ldpc

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/tanner"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Family is that of [New]. A recipe holds n, the size of a block or 0, and then for each check
// its weight and its positions.
func Family() block.Family {
	return block.Family{Name: "LDPC", Kind: "ldpc", Shape: block.Shape{Numbers: block.AnyCount}, Rebuild: rebuild}
}

func rebuild(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
	damaged := report.Errorf("the description of an LDPC code is damaged")
	if len(r.Numbers) < 2 || r.Numbers[1] < 0 {
		return nil, damaged
	}
	var rows [][]int
	for rest := r.Numbers[2:]; len(rest) > 0; rest = rest[1+rest[0]:] {
		if rest[0] < 0 || rest[0] >= len(rest) {
			return nil, damaged
		}
		rows = append(rows, rest[1:1+rest[0]])
	}
	g, err := tanner.New(len(rows), r.Numbers[0], func(i int) []int { return rows[i] })
	if err != nil {
		return nil, err
	}
	return New(ctx, g, r.Numbers[1])
}

// New returns the code that a graph checks. z is the size of the circulants that it was made of, or 0.
func New(ctx context.Context, g *tanner.Graph, z int) (*block.Code, error) {
	encoder, err := tanner.NewEncoder(ctx, g)
	if err != nil {
		return nil, err
	}
	c := block.New(field.Binary(), g.Cols(), len(encoder.Information), &Form{encoder, z})
	c.Design.Method = &SumProduct
	numbers := append(make([]int, 0, 2+g.Rows()+g.Edges()), g.Cols(), z)
	for i := range g.Rows() {
		row := g.Row(i)
		numbers = append(append(numbers, len(row)), row...)
	}
	return c.Join(Family(), block.Recipe{Numbers: numbers}), nil
}

// Random returns a regular code whose message comes first. With a girth of 0, it avoids cycles
// of length 4 and 6, or failing that of length 4, if it can.
func Random(ctx context.Context, n, column, row, girth int, src *random.Source) (*block.Code, error) {
	girths := []int{girth}
	if girth == 0 {
		girths = []int{8, 6, 4}
		// The paths of length 5 from an edge must leave most checks alone, or a free exchange is rare.
		if paths := float64(column-1) * math.Pow(float64(column-1)*float64(row-1), 2); paths > float64(n)*float64(column)/float64(row) {
			girths = girths[1:]
		}
	} else if girth < 4 || girth%2 == 1 {
		return nil, report.Errorf("the girth of a Tanner graph is even, and at least 4")
	}
	for _, girth := range girths {
		g, err := tanner.RandomRegular(ctx, n, column, row, girth, src)
		if err != nil {
			return nil, err
		}
		if g != nil {
			return withMessageFirst(ctx, g)
		}
	}
	return nil, report.Errorf("no (%d, %d)-regular code of length %d and girth %d was found", column, row, n, girths[len(girths)-1]).
		Hint("a longer code has more room")
}

func withMessageFirst(ctx context.Context, g *tanner.Graph) (*block.Code, error) {
	e, err := tanner.NewEncoder(ctx, g)
	if err != nil {
		return nil, err
	}
	moved := index.Inverse(slices.Concat(e.Information, index.Complement(e.Information, g.Cols())))
	if g, err = tanner.New(g.Rows(), g.Cols(), func(i int) []int { return index.Pick(moved, e.Row(i)) }); err != nil {
		return nil, err
	}
	return New(ctx, g, 0)
}

// GraphOf returns the graph of a binary linear code's H, with any dependent rows that it was given.
func GraphOf(ctx context.Context, c *block.Code) (*tanner.Graph, error) {
	type key struct{}
	return lazy.Keep(&c.Cache, key{}, func() (*tanner.Graph, error) {
		switch held := c.Form.(type) {
		case *Form:
			return held.Graph, nil
		case *linear.CheckForm:
			return tanner.FromMatrix(held.Given)
		}
		h, err := c.ParityCheck(ctx)
		if err != nil {
			return nil, err
		}
		return tanner.FromMatrix(h)
	})
}

// Form holds a code as its sparse checks. Its syndromes have a bit for each, dependent ones too.
type Form struct {
	*tanner.Encoder
	z int
}

// Encode solves the checks.
func (f *Form) Encode(_ context.Context, message field.Vec) (field.Vec, error) {
	return f.Encoder.Encode(message), nil
}

// Unencode picks out the message, and tests every check.
func (f *Form) Unencode(_ context.Context, w field.Vec) (field.Vec, bool, error) {
	return w.Pick(f.Information), f.Graph.Syndrome(w).IsZero(), nil
}

// Syndrome returns H·w.
func (f *Form) Syndrome(_ context.Context, w field.Vec) (field.Vec, error) {
	return f.Graph.Syndrome(w), nil
}

// HasOwnSyndrome reports that the working goes check by check.
func (*Form) HasOwnSyndrome() bool { return true }

// SyndromeByHand adds up the bits of each check.
func (f *Form) SyndromeByHand(_ context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := block.CheckWorking(w.Field(), f.Rows(), 1, rec); err != nil {
		return field.Vec{}, err
	}
	s := f.Graph.Syndrome(w)
	rec.Heading("The syndrome: $s = H r^T$")
	table := rec.Table("check", "positions", "bits", "sum")
	for i := range f.Rows() {
		table.Row(i, f.Row(i), w.Pick(f.Row(i)), w.Field().Value(s.At(i)))
	}
	return s, nil
}

// ContainsByHand tests each check.
func (f *Form) ContainsByHand(ctx context.Context, w field.Vec, rec *report.Recorder) (bool, error) {
	s, err := f.SyndromeByHand(ctx, w, rec)
	return err == nil && s.IsZero(), err
}

// Generator returns the G in reduced row echelon form.
func (f *Form) Generator(ctx context.Context) (*matrix.Matrix, error) {
	return block.GeneratorByEncoding(ctx, f, field.Binary(), len(f.Information), f.Cols())
}

// ParityCheck returns H without its dependent rows.
func (f *Form) ParityCheck(context.Context) (*matrix.Matrix, error) {
	h, err := f.Matrix()
	if checks := f.IndependentChecks(); err == nil && len(checks) < f.Rows() {
		h = h.PickRows(checks)
	}
	return h, err
}

// Describe states the conventions.
func (f *Form) Describe(c *block.Code, d *block.Description) {
	dependent := ""
	if spare := f.Rows() - (c.N - c.K); spare > 0 {
		dependent = fmt.Sprintf(", %d of them dependent", spare)
	}
	d.Add("checks", "{}{}; rows of weight {}, columns of weight {}", f.Rows(), dependent, weights(f.Rows(), f.Row), weights(c.N, f.Column))
	if f.z > 0 {
		d.Add("blocks", "{} x {}; the shift $s$ puts the 1 of row $i$ in column $(i + s)$ mod {}", f.z, f.z, f.z)
	}
	const mostListed = 32
	if c.K <= mostListed || f.Information[c.K-1]-c.K < mostListed {
		d.Add(block.FactEncoding, "the message is at {}", block.DescribePositions(f.Information))
	} else {
		d.Add(block.FactEncoding, "the message is at the first independent positions, which C.information lists")
	}
	d.Add("soft values", "ln(P(0)/P(1)), so positive for 0")
}

// weights gives the range of the lengths of some lists.
func weights(count int, list func(int) []int) string {
	least, most := math.MaxInt, 0
	for i := range count {
		weight := len(list(i))
		least, most = min(least, weight), max(most, weight)
	}
	if least >= most {
		return fmt.Sprint(most)
	}
	return fmt.Sprintf("%d to %d", least, most)
}
