package matrix

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/modmat"
)

// A task of a product modulo a word has at most these sides, and is polled after each slab of depth.
const (
	wordRows  = 510
	wordCols  = 2048
	wordDepth = 512
)

// entries returns m's storage as labels. T must have exactly the bits of a symbol.
func entries[T field.Symbol](m *Matrix) modmat.Block[T] {
	return modmat.Block[T]{Entries: field.Symbols[T](m.f.View(m.words, perWord(m.f)*len(m.words))), Rows: m.rows, Cols: m.cols, Stride: perWord(m.f) * m.stride}
}

// mulAddWords adds a·b to m over GF(p), for odd p below 2^64.
func (m *Matrix) mulAddWords(j *job, a, b *Matrix) error {
	if j.modulus.P == 0 {
		j.modulus = modmat.NewModulus(m.f.Char().Uint64())
	}
	depth := modmat.Share(b.rows, wordDepth)
	return j.eachTile(m, b.rows, wordRows, wordCols, func(w *worker, sum *Matrix, top, left int) error {
		for k := 0; k < b.rows; k += depth {
			inner := min(depth, b.rows-k)
			switch m.f.Width() {
			case 8:
				mulAddPart[uint8](w, sum, a, b, top, k, left, inner, &j.modulus)
			case 16:
				mulAddPart[uint16](w, sum, a, b, top, k, left, inner, &j.modulus)
			case 32:
				mulAddPart[uint32](w, sum, a, b, top, k, left, inner, &j.modulus)
			default:
				mulAddPart[uint64](w, sum, a, b, top, k, left, inner, &j.modulus)
			}
			if err := j.tick(float64(sum.rows * inner * sum.cols)); err != nil {
				return err
			}
		}
		return nil
	})
}

func mulAddPart[T field.Symbol](w *worker, sum, a, b *Matrix, top, k, left, inner int, p *modmat.Modulus) {
	modmat.MulAdd(&w.Workspace, entries[T](sum), entries[T](a).Part(top, k, sum.rows, inner), entries[T](b).Part(k, left, inner, sum.cols), p)
}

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
