package code

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// FromGenerator returns the code spanned by the rows of g. A row that depends on
// those above it is left out of the code's own G.
func FromGenerator(ctx context.Context, g *matrix.Matrix) (*Code, error) {
	if err := checkLength(g.Field(), g.Cols()); err != nil {
		return nil, err
	}
	basis, err := matrix.IndependentRows(ctx, g)
	if err != nil {
		return nil, err
	}
	c := fromBasis(basis, familyLinear)
	c.recipe = Recipe{Kind: kindGenerator, Matrices: []*matrix.Matrix{g}}
	c.noteDroppedRows("G", g.Rows()-c.k)
	return c, nil
}

// fromBasis is FromGenerator for rows that are known to be independent.
func fromBasis(g *matrix.Matrix, kind family) *Code {
	held := new(generatorForm)
	held.g.set(g)
	c := newCode(g.Field(), g.Cols(), g.Rows(), kind, held)
	for i := range c.k {
		c.atMost(g.Row(i).Weight(), "the weight of a row of G")
	}
	return c
}

// FromParityCheck returns the code whose words w have H·w = 0. Its G is in
// reduced row echelon form. A row of h that depends on those above it is left out
// of the code's own H.
func FromParityCheck(ctx context.Context, h *matrix.Matrix) (*Code, error) {
	if err := checkLength(h.Field(), h.Cols()); err != nil {
		return nil, err
	}
	held, err := newCheckForm(ctx, h)
	if err != nil {
		return nil, err
	}
	c := newCode(h.Field(), h.Cols(), held.k(), familyLinear, held)
	c.recipe = Recipe{Kind: kindCheck, Matrices: []*matrix.Matrix{h}}
	c.noteDroppedRows("H", h.Rows()-(c.n-c.k))
	return c, nil
}

func (c *Code) noteDroppedRows(name string, dropped int) {
	if dropped > 0 {
		c.addFact("left out", "{} of the given ${}$, being dependent on the others", counted(dropped, "row"), report.Math(name))
	}
}

// checkLength refuses a length that is not positive, or too great to hold a word.
func checkLength(f *field.Field, n int) error {
	if n < 1 {
		return report.Errorf("the length of a code must be at least 1, not %d", n)
	}
	if err := limit.Check("the length of the code", n, limit.Length); err != nil {
		return err
	}
	return limit.CheckBytes("one codeword", float64(n), float64(f.Width()))
}

// checkListed refuses a number of positions or zeros that would each be listed.
func checkListed(what string, count int) error {
	return limit.Check("the number of "+what, count, limit.Items)
}

// A matrixMaker builds a matrix on demand.
type matrixMaker func(ctx context.Context) (*matrix.Matrix, error)

// generatorForm holds a code as its matrix G, of full rank.
type generatorForm struct {
	makeG matrixMaker // needed unless g is set
	makeH matrixMaker // nil if the construction gives no H of its own

	g      lazy[*matrix.Matrix]
	reader lazy[messageReader]
}

// A messageReader reads a message from k independent positions of its codeword.
type messageReader struct {
	positions []int
	inverse   *matrix.Matrix // of those columns of G; nil if they are the identity
}

func (f *generatorForm) generator(ctx context.Context) (*matrix.Matrix, error) {
	return f.g.get(func() (*matrix.Matrix, error) { return f.makeG(ctx) })
}

func (f *generatorForm) check(ctx context.Context) (*matrix.Matrix, error) {
	if f.makeH != nil {
		return f.makeH(ctx)
	}
	return nullSpaceOf(ctx, f.generator)
}

func nullSpaceOf(ctx context.Context, build matrixMaker) (*matrix.Matrix, error) {
	m, err := build(ctx)
	if err != nil {
		return nil, err
	}
	return matrix.NullSpace(ctx, m, nil)
}

func (f *generatorForm) encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	g, err := f.generator(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	return g.VecMul(message), nil
}

func (f *generatorForm) unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	g, err := f.generator(ctx)
	if err != nil {
		return field.Vec{}, false, err
	}
	reader, err := f.reader.get(func() (messageReader, error) { return newMessageReader(ctx, g) })
	if err != nil {
		return field.Vec{}, false, err
	}
	message := w.Pick(reader.positions)
	if reader.inverse != nil {
		message = reader.inverse.VecMul(message)
	}
	return message, g.VecMul(message).Equal(w), nil
}

func newMessageReader(ctx context.Context, g *matrix.Matrix) (messageReader, error) {
	reduced, pivots, err := matrix.RREF(ctx, g, nil)
	if err != nil || reduced.Equal(g) {
		return messageReader{positions: pivots}, err
	}
	inverse, err := matrix.Inverse(ctx, g.PickColumns(pivots), nil)
	return messageReader{pivots, inverse}, err
}

// checkForm holds a code as its checks, solved for the last independent
// positions. That leaves the message in the first ones, and needs no G.
type checkForm struct {
	given   *matrix.Matrix
	parity  *matrix.Matrix // the check symbols are parity·message
	message []int          // positions of the message symbols
	solved  []int          // positions of the check symbols
	source  []int          // for each position, its index in message followed by solved
}

func newCheckForm(ctx context.Context, h *matrix.Matrix) (*checkForm, error) {
	n := h.Cols()
	if err := checkListed("columns of H", n); err != nil {
		return nil, err
	}
	mirrored, pivots, err := matrix.RREF(ctx, mirrorColumns(h), nil)
	if err != nil {
		return nil, err
	}
	free := complement(pivots, n)
	// Both lists end up increasing, so that symbols move in long runs.
	slices.Reverse(free)
	slices.Reverse(pivots)
	f := &checkForm{given: h, message: mirror(free, n), solved: mirror(pivots, n)}
	f.parity = mirrored.PickRows(mirror(upTo(len(pivots)), len(pivots))).PickColumns(free).Scaled(h.Field().Neg(field.One()))
	f.source = inversePermutation(slices.Concat(f.message, f.solved))
	return f, nil
}

func (f *checkForm) k() int { return len(f.message) }

func (f *checkForm) generator(context.Context) (*matrix.Matrix, error) {
	columns, err := matrix.New(f.given.Field(), len(f.source), f.k())
	if err != nil {
		return nil, err
	}
	for i, position := range f.message {
		columns.Set(position, i, field.One())
	}
	for j, position := range f.solved {
		columns.Row(position).Add(f.parity.Row(j))
	}
	return columns.Transpose(), nil
}

func (f *checkForm) check(ctx context.Context) (*matrix.Matrix, error) {
	if f.given.Rows() == len(f.solved) {
		return f.given, nil
	}
	return matrix.IndependentRows(ctx, f.given)
}

func (f *checkForm) encode(_ context.Context, message field.Vec) (field.Vec, error) {
	return field.Concat(message, f.parity.MulVec(message)).Pick(f.source), nil
}

func (f *checkForm) unencode(_ context.Context, w field.Vec) (field.Vec, bool, error) {
	message := w.Pick(f.message)
	return message, f.parity.MulVec(message).Equal(w.Pick(f.solved)), nil
}

// mirrorColumns returns m with each row reversed.
func mirrorColumns(m *matrix.Matrix) *matrix.Matrix {
	rows := make([]field.Vec, m.Rows())
	for i := range rows {
		rows[i] = m.Row(i).Reversed()
	}
	return matrix.FromRows(m.Field(), m.Cols(), rows)
}

// buildRows returns the matrix whose rows come, in order, from row.
func buildRows(ctx context.Context, f *field.Field, rows, cols int, row func(i int) (field.Vec, error)) (*matrix.Matrix, error) {
	m, err := matrix.New(f, rows, cols)
	if err != nil {
		return nil, err
	}
	for i := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		w, err := row(i)
		if err != nil {
			return nil, err
		}
		m.Row(i).CopyAt(0, w, 0, cols)
	}
	return m, nil
}

// generatorByEncoding returns the G of a form that can encode.
func generatorByEncoding(ctx context.Context, held form, f *field.Field, k, n int) (*matrix.Matrix, error) {
	return buildRows(ctx, f, k, n, func(i int) (field.Vec, error) { return held.encode(ctx, unitVector(f, k, i)) })
}

func unitVector(f *field.Field, n, i int) field.Vec {
	v := f.NewVec(n)
	v.Set(i, field.One())
	return v
}

func allOnes(f *field.Field, n int) field.Vec {
	v := f.NewVec(n)
	if f.IsBinary() {
		for i := range v.Words() {
			v.Words()[i] = math.MaxUint64 >> max(64*(i+1)-n, 0)
		}
		return v
	}
	for i := range n {
		v.Set(i, field.One())
	}
	return v
}

// symbolSum returns the sum of the symbols of w.
func symbolSum(w field.Vec) field.Elem { return w.Eval(field.One()) }
