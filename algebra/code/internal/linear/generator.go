// Package linear holds the codes that have no structure: by a generator matrix, by a
// parity-check matrix, or as a list of words. Families build on its forms.
package linear

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// GeneratorFamily is that of [FromGenerator]. A recipe holds G.
func GeneratorFamily() block.Family {
	return block.Family{
		Name: block.Unstructured, Kind: "generator", Shape: block.Shape{Matrices: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return FromGenerator(ctx, r.Matrices[0])
		},
	}
}

// FromGenerator returns the code spanned by the rows of g. A row that depends on
// those above it is left out of the code's own G.
func FromGenerator(ctx context.Context, g *matrix.Matrix) (*block.Code, error) {
	if err := block.CheckLength(g.Field(), g.Cols()); err != nil {
		return nil, err
	}
	basis, err := matrix.IndependentRows(ctx, g)
	if err != nil {
		return nil, err
	}
	c := FromBasis(basis)
	c.Join(GeneratorFamily(), block.Recipe{Matrices: []*matrix.Matrix{g}})
	noteDroppedRows(c, "G", g.Rows()-c.K)
	return c, nil
}

// FromIndependent is FromGenerator for rows that are known to be independent.
func FromIndependent(g *matrix.Matrix) *block.Code {
	return FromBasis(g).Join(GeneratorFamily(), block.Recipe{Matrices: []*matrix.Matrix{g}})
}

// FromBasis is FromIndependent for a code that its caller gives a family.
func FromBasis(g *matrix.Matrix) *block.Code {
	held := new(GeneratorForm)
	held.g.Set(g)
	c := block.New(g.Field(), g.Cols(), g.Rows(), held)
	for i := range c.K {
		c.AtMost(g.Row(i).Weight(), "the weight of a row of G")
	}
	return c
}

func noteDroppedRows(c *block.Code, name string, dropped int) {
	if dropped > 0 {
		c.AddFact("left out", "{} of the given ${}$, being dependent on the others", block.Counted(dropped, "row"), report.Math(name))
	}
}

// GeneratorForm holds a code as its matrix G, of full rank.
type GeneratorForm struct {
	MakeG block.MatrixMaker // needed unless g is set
	MakeH block.MatrixMaker // nil if the construction gives no H of its own

	g      lazy.Value[*matrix.Matrix]
	reader lazy.Value[messageReader]
}

// A messageReader reads a message from k independent positions of its codeword.
type messageReader struct {
	positions []int
	inverse   *matrix.Matrix // of those columns of G; nil if they are the identity
}

// Generator returns G, which it builds once.
func (f *GeneratorForm) Generator(ctx context.Context) (*matrix.Matrix, error) {
	return f.g.Get(func() (*matrix.Matrix, error) { return f.MakeG(ctx) })
}

// ParityCheck returns the construction's H, or else the null space of G.
func (f *GeneratorForm) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	return f.ParityCheckByHand(ctx, nil)
}

// Encode returns mG.
func (f *GeneratorForm) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	g, err := f.Generator(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	return g.VecMul(message), nil
}

// Unencode reads the message from an information set, and encodes it again to test the word.
func (f *GeneratorForm) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	g, err := f.Generator(ctx)
	if err != nil {
		return field.Vec{}, false, err
	}
	reader, err := f.reader.Get(func() (messageReader, error) { return newMessageReader(ctx, g) })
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
	// The pivots are nearly always among the first few more than k columns.
	const spare = 32
	k, n := g.Rows(), g.Cols()
	pivots, err := matrix.Pivots(ctx, g.Slice(0, k, 0, min(k+spare, n)), nil)
	if err == nil && len(pivots) < k {
		pivots, err = matrix.Pivots(ctx, g, nil)
	}
	if err != nil {
		return messageReader{}, err
	}
	square := g.PickColumns(pivots)
	for i := range k {
		if square.Row(i).Weight() != 1 || !square.At(i, i).IsOne() {
			inverse, err := matrix.Inverse(ctx, square, nil)
			return messageReader{pivots, inverse}, err
		}
	}
	return messageReader{positions: pivots}, nil
}

// StackIndependent returns the rows of two matrices, less those that depend on earlier ones.
func StackIndependent(ctx context.Context, upper, lower block.MatrixMaker) (*matrix.Matrix, error) {
	top, err := upper(ctx)
	if err != nil {
		return nil, err
	}
	bottom, err := lower(ctx)
	if err != nil {
		return nil, err
	}
	both, err := matrix.Stack(top, bottom)
	if err != nil {
		return nil, err
	}
	return matrix.IndependentRows(ctx, both)
}
