package matrix

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/modmat"
)

// byResidues splits a product modulo a wide prime into products modulo small ones.
type byResidues struct {
	*modmat.Residues
	largest *field.Field // of the small primes, so its labels hold every residue
}

func newByResidues(ctx context.Context, f *field.Field) (splitting, error) {
	r := modmat.NewResidues(f.Char(), splitDepth)
	largest, err := field.Prime(ctx, new(big.Int).SetUint64(r.Moduli[0].P))
	return byResidues{r, largest}, err
}

func (r byResidues) planes() (*field.Field, int) { return r.largest, len(r.Moduli) }

func (r byResidues) spread(w *worker, planes *Matrix, symbols field.Vec, left bool) error {
	r.Spread(&w.Workspace, entries[uint16](planes), symbols.Words(), left)
	return nil
}

func (r byResidues) mulAdd(w *worker, plane int, c, a, b *Matrix) error {
	modmat.MulAdd(&w.Workspace, entries[uint16](c), entries[uint16](a), entries[uint16](b), &r.Moduli[plane])
	return nil
}

func (r byResidues) gather(w *worker, symbols field.Vec, planes *Matrix) error {
	r.Gather(&w.Workspace, symbols.Words(), entries[uint16](planes))
	return nil
}
