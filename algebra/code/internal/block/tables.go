package block

import (
	"context"

	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/fixedmat"
	"gfrepl/algebra/matrix"
)

// wordTables stand in for the form of a short linear code that is in steady use.
type wordTables struct {
	check *fixedmat.Matrix // the transpose of H
	// encode is G, and read takes a codeword to its message. They are nil where the form is as quick.
	encode, read *fixedmat.Matrix
}

const (
	mostShortLength = 1 << 10
	// mostTabledSymbols bounds the entries of H.
	mostTabledSymbols = 1 << 16
	// mostTabledWords bounds the storage of a codeword that is encoded and read by a table.
	mostTabledWords = 8
)

// tables returns nil until the code has been used for a while, and if it is not short.
func (c *Code) tables(ctx context.Context) (*wordTables, error) {
	return c.tabled.Get(func() (*wordTables, error) { return c.newTables(ctx) })
}

func (c *Code) newTables(ctx context.Context) (*wordTables, error) {
	f, checks := c.Field, c.N-c.K
	if !c.IsLinear() || c.K == 0 || checks == 0 || c.N > mostShortLength || checks > mostTabledSymbols/c.N {
		return nil, nil
	}
	byDots := f.IsPrime() && !f.IsBinary() && checks <= c.K // which beat a division
	if !byDots && !fixedmat.IsQuick(f, c.N, checks) {
		return nil, nil
	}
	if held, ok := c.Form.(SyndromeForm); ok {
		if s, err := held.Syndrome(ctx, f.NewVec(c.N)); err != nil || s.Len() != checks {
			return nil, err // its checks are dependent, and it answers with them all
		}
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	t := &wordTables{check: fixedmat.New(h.Transpose())}
	if f.Words(c.N) > mostTabledWords || !fixedmat.IsQuick(f, c.K, c.N) || !fixedmat.IsQuick(f, c.N, c.K) {
		return t, nil
	}
	return t, t.addMessages(ctx, c)
}

// addMessages prepares encode and read. If [G | I] reduces to [R | E], then EG = R, and
// so a message is E applied to the symbols at the pivots.
func (t *wordTables) addMessages(ctx context.Context, c *Code) error {
	g, err := c.Generator(ctx)
	if err != nil {
		return err
	}
	wide, err := vec.BuildRows(ctx, c.Field, c.K, c.N+c.K, func(i int) (field.Vec, error) {
		return field.Concat(g.Row(i), vec.Unit(c.Field, c.K, i)), nil
	})
	if err != nil {
		return err
	}
	reduced, pivots, err := matrix.RREF(ctx, wide, nil)
	if err != nil {
		return err
	}
	read, err := matrix.New(c.Field, c.N, c.K)
	if err != nil {
		return err
	}
	for i, pivot := range pivots {
		read.Row(pivot).CopyAt(0, reduced.Row(i), c.N, c.N+c.K)
	}
	t.encode, t.read = fixedmat.New(g), fixedmat.New(read)
	return nil
}

// unencode is the form's Unencode, or the same by tables.
func (c *Code) unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	t, err := c.tables(ctx)
	if err != nil {
		return field.Vec{}, false, err
	}
	if t == nil || t.read == nil {
		return c.Form.Unencode(ctx, w)
	}
	return t.read.Times(w.Words()), t.check.Annuls(w.Words()), nil
}
