package linear

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
)

// CheckFamily is that of [FromParityCheck]. A recipe holds H.
func CheckFamily() block.Family {
	return block.Family{
		Name: block.Unstructured, Kind: "check", Shape: block.Shape{Matrices: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return FromParityCheck(ctx, r.Matrices[0])
		},
	}
}

// FromParityCheck returns the code whose words w have H·w = 0. Its G is in
// reduced row echelon form. A row of h that depends on those above it is left out
// of the code's own H.
func FromParityCheck(ctx context.Context, h *matrix.Matrix) (*block.Code, error) {
	if err := block.CheckLength(h.Field(), h.Cols()); err != nil {
		return nil, err
	}
	held, err := NewCheckForm(ctx, h)
	if err != nil {
		return nil, err
	}
	c := block.New(h.Field(), h.Cols(), held.K(), held)
	c.Join(CheckFamily(), block.Recipe{Matrices: []*matrix.Matrix{h}})
	noteDroppedRows(c, "H", h.Rows()-(c.N-c.K))
	return c, nil
}

// CheckForm holds a code as its checks, solved for the last independent
// positions. That leaves the message in the first ones, and needs no G.
type CheckForm struct {
	Given   *matrix.Matrix
	Parity  *matrix.Matrix // the check symbols are parity·message
	Message []int          // positions of the message symbols
	Solved  []int          // positions of the check symbols
	source  []int          // for each position, its index in message followed by solved
}

// NewCheckForm solves the checks h, whose rows may be dependent.
func NewCheckForm(ctx context.Context, h *matrix.Matrix) (*CheckForm, error) {
	n := h.Cols()
	if err := block.CheckListed("columns of H", n); err != nil {
		return nil, err
	}
	mirrored, pivots, err := matrix.RREF(ctx, mirrorColumns(h), nil)
	if err != nil {
		return nil, err
	}
	free := index.Complement(pivots, n)
	// Both lists end up increasing, so that symbols move in long runs.
	slices.Reverse(free)
	slices.Reverse(pivots)
	f := &CheckForm{Given: h, Message: index.Mirror(free, n), Solved: index.Mirror(pivots, n)}
	f.Parity = mirrored.PickRows(index.Mirror(index.UpTo(len(pivots)), len(pivots))).PickColumns(free).Scaled(h.Field().Neg(field.One()))
	f.source = index.Inverse(slices.Concat(f.Message, f.Solved))
	return f, nil
}

// K returns the dimension.
func (f *CheckForm) K() int { return len(f.Message) }

// Generator returns the G in reduced row echelon form.
func (f *CheckForm) Generator(context.Context) (*matrix.Matrix, error) {
	columns, err := matrix.New(f.Given.Field(), len(f.source), f.K())
	if err != nil {
		return nil, err
	}
	for i, position := range f.Message {
		columns.Set(position, i, field.One())
	}
	for j, position := range f.Solved {
		columns.Row(position).Add(f.Parity.Row(j))
	}
	return columns.Transpose(), nil
}

// ParityCheck returns the given H without its dependent rows.
func (f *CheckForm) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	if f.Given.Rows() == len(f.Solved) {
		return f.Given, nil
	}
	return matrix.IndependentRows(ctx, f.Given)
}

// Encode works out the check symbols, and puts every symbol in its place.
func (f *CheckForm) Encode(_ context.Context, message field.Vec) (field.Vec, error) {
	return field.Concat(message, f.Parity.MulVec(message)).Pick(f.source), nil
}

// Unencode picks out the message, and compares the check symbols.
func (f *CheckForm) Unencode(_ context.Context, w field.Vec) (field.Vec, bool, error) {
	message := w.Pick(f.Message)
	return message, f.Parity.MulVec(message).Equal(w.Pick(f.Solved)), nil
}

// mirrorColumns returns m with each row reversed.
func mirrorColumns(m *matrix.Matrix) *matrix.Matrix {
	rows := make([]field.Vec, m.Rows())
	for i := range rows {
		rows[i] = m.Row(i).Reversed()
	}
	return matrix.FromRows(m.Field(), m.Cols(), rows)
}

// TimesGenerator returns messages·G by one matrix product. For a code that is held as
// its checks, it needs no G, and multiplies only for the check symbols.
func TimesGenerator(ctx context.Context, c *block.Code, messages *matrix.Matrix) (*matrix.Matrix, error) {
	held, byChecks := c.Form.(*CheckForm)
	if !byChecks {
		g, err := c.Generator(ctx)
		if err != nil {
			return nil, err
		}
		return matrix.Mul(ctx, messages, g)
	}
	checks, err := matrix.Mul(ctx, messages, held.Parity.Transpose())
	if err != nil {
		return nil, err
	}
	both, err := matrix.Beside(messages, checks)
	if err != nil {
		return nil, err
	}
	return both.PickColumns(held.source), nil
}

// SubfieldNullSpace returns the code of the words over a subfield that h checks.
func SubfieldNullSpace(ctx context.Context, embedding *galois.Embedding, h *matrix.Matrix) (*block.Code, error) {
	m := embedding.Degree()
	var coordinates []field.Vec
	expanded, err := vec.BuildRows(ctx, embedding.Sub(), m*h.Rows(), h.Cols(), func(i int) (field.Vec, error) {
		if i%m == 0 {
			coordinates = embedding.Expand(h.Row(i / m))
		}
		return coordinates[i%m], nil
	})
	if err != nil {
		return nil, err
	}
	held, err := NewCheckForm(ctx, expanded)
	if err != nil {
		return nil, err
	}
	return block.New(embedding.Sub(), h.Cols(), held.K(), held), nil
}
