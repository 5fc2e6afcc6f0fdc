package linear

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// PairFamily is that of [FromPair]. A recipe holds G and H.
func PairFamily() block.Family {
	return block.Family{
		Name: block.Unstructured, Kind: "pair", Shape: block.Shape{Matrices: 2},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return FromPair(ctx, r.Matrices[0], r.Matrices[1])
		},
	}
}

// FromPair returns the code that g generates and h checks, with those as its own matrices.
// A row that depends on those above it is left out.
func FromPair(ctx context.Context, g, h *matrix.Matrix) (*block.Code, error) {
	if !g.Field().Equal(h.Field()) {
		return nil, report.Errorf("G is over %s, but H is over %s", g.Field(), h.Field())
	}
	if g.Cols() != h.Cols() {
		mismatch := report.Errorf("G has %s, but H has %d", block.Counted(g.Cols(), "column"), h.Cols())
		if h.Rows() == g.Cols() {
			return nil, mismatch.Hint("a book that writes rH for the syndrome has the checks as columns: give H=H.T")
		}
		return nil, mismatch
	}
	c, err := FromGenerator(ctx, g)
	if err != nil {
		return nil, err
	}
	if err := checkOrthogonal(ctx, g, h); err != nil {
		return nil, err
	}
	checks, err := matrix.IndependentRows(ctx, h)
	if err != nil {
		return nil, err
	}
	if checks.Rows() != c.N-c.K {
		return nil, report.Errorf("H has rank %d, but a [%d, %d] code has %s, so H passes words that G does not generate", checks.Rows(), c.N, c.K, block.Counted(c.N-c.K, "check"))
	}
	c.Form.(*GeneratorForm).MakeH = func(context.Context) (*matrix.Matrix, error) { return checks, nil }
	if showsData(c, checks.Rows()) {
		c.AddFact("checks", "$H = {}$", checks)
	}
	noteDroppedRows(c, "H", h.Rows()-checks.Rows())
	return c.Join(PairFamily(), block.Recipe{Matrices: []*matrix.Matrix{g, h}}), nil
}

func checkOrthogonal(ctx context.Context, g, h *matrix.Matrix) error {
	products, err := matrix.Mul(ctx, g, h.Transpose())
	if err != nil {
		return err
	}
	for i := range products.Rows() {
		if failed := products.Row(i).Support(); len(failed) > 0 {
			return report.Errorf("G and H are not of one code: row %d of G fails the check in row %d of H", i, failed[0]).
				Hint("G * H.T must be 0; rows count from 0")
		}
	}
	return nil
}

// RightFamily is that of [WithRightIdentity]. A recipe holds 1 if its matrix is H, and 0 if it is G.
func RightFamily() block.Family {
	return block.Family{
		Name: block.Unstructured, Kind: "right_identity", Shape: block.Shape{Numbers: 1, Matrices: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return WithRightIdentity(ctx, r.Matrices[0], r.Numbers[0] == 1)
		},
	}
}

// WithRightIdentity returns the code of one matrix, and finds the other as those books do
// that pair G = [P | I] with H = [I | -Pᵀ].
func WithRightIdentity(ctx context.Context, given *matrix.Matrix, isH bool) (c *block.Code, err error) {
	if err := block.CheckLength(given.Field(), given.Cols()); err != nil {
		return nil, err
	}
	g, h, flag := given, given, 0
	if isH {
		flag = 1
		g, err = matrix.NullSpace(ctx, h, nil)
	} else if h, err = matrix.NullSpace(ctx, mirrorColumns(g), nil); err == nil {
		h = mirrorColumns(h).PickRows(index.Mirror(index.UpTo(h.Rows()), h.Rows()))
	}
	if err == nil {
		c, err = FromPair(ctx, g, h)
	}
	if err != nil {
		return nil, err
	}
	block.Attach(c, rightIdentity{c.Form.(*GeneratorForm), isH})
	return c.Join(RightFamily(), block.Recipe{Numbers: []int{flag}, Matrices: []*matrix.Matrix{given}}), nil
}

// rightIdentity shows how one matrix came from the other.
type rightIdentity struct {
	form   *GeneratorForm
	givenH bool
}

var _ block.TextbookMatrices = rightIdentity{}

func (r rightIdentity) GeneratorByHand(ctx context.Context, rec *report.Recorder) (*matrix.Matrix, error) {
	g, err := r.form.Generator(ctx)
	if r.givenH {
		rec.Heading("The generator matrix")
		rec.Note("Reduce $H$ to $[I | A]$, with its pivots as far left as they go. Then $G = [-A^T | I]$, with its identity in the other columns.")
		rec.Equation("G = {}", g)
	}
	return g, err
}

func (r rightIdentity) ParityCheckByHand(ctx context.Context, rec *report.Recorder) (*matrix.Matrix, error) {
	h, err := r.form.ParityCheck(ctx)
	if !r.givenH {
		rec.Heading("The parity-check matrix")
		rec.Note("Reduce $G$ to $[P | I]$, with its pivots as far right as they go. Then $H = [I | -P^T]$, with its identity in the other columns.")
		rec.Equation("H = {}", h)
	}
	return h, err
}
