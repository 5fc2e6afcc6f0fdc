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

// smallWork is the most products in a job that takes less time than first touching scratch space would.
const smallWork = 1 << 13

// entries returns m's storage as labels. T must have exactly the bits of a symbol.
func entries[T field.Symbol](m *Matrix) modmat.Block[T] {
	return modmat.Block[T]{Entries: field.Symbols[T](m.f.View(m.words, perWord(m.f)*len(m.words))), Rows: m.rows, Cols: m.cols, Stride: perWord(m.f) * m.stride}
}

// wordField is the kernels of GF(p), for an odd p below 2^64.
type wordField interface {
	mulAdd(j *job, m, a, b *Matrix) error
	reduce(m *Matrix, upwards bool) (pivots []int, factor uint64)
}

func isWordField(f *field.Field) bool { return f.IsPrime() && !f.IsBinary() && f.Width() <= 64 }

type wordsOf[T field.Symbol] struct{ modmat.Modulus }

func (j *job) wordField(f *field.Field) wordField {
	if j.words == nil {
		switch p := modmat.NewModulus(f.Char().Uint64()); f.Width() {
		case 8:
			j.words = &wordsOf[uint8]{p}
		case 16:
			j.words = &wordsOf[uint16]{p}
		case 32:
			j.words = &wordsOf[uint32]{p}
		default:
			j.words = &wordsOf[uint64]{p}
		}
	}
	return j.words
}

func (p *wordsOf[T]) reduce(m *Matrix, upwards bool) ([]int, uint64) {
	return modmat.ReduceSmall(entries[T](m), &p.Modulus, upwards)
}

func (p *wordsOf[T]) mulAdd(j *job, m, a, b *Matrix) error {
	weights, sources := entries[T](a), entries[T](b)
	if work := float64(m.rows) * float64(b.rows) * float64(m.cols); !j.quiet && max(work, j.total) <= smallWork && b.rows <= modmat.SmallDepth {
		modmat.MulAddSmall(entries[T](m), weights, sources, &p.Modulus)
		return j.tick(work)
	}
	depth := modmat.Share(b.rows, wordDepth)
	return j.eachTile(m, b.rows, wordRows, wordCols, func(w *worker, tile *Matrix, top, left int) error {
		sum := entries[T](tile)
		for k := 0; k < b.rows; k += depth {
			part := sources.Part(k, left, depth, sum.Cols)
			modmat.MulAdd(&w.Workspace, sum, weights.Part(top, k, sum.Rows, depth), part, &p.Modulus)
			if err := j.tick(float64(sum.Rows * part.Rows * sum.Cols)); err != nil {
				return err
			}
		}
		return nil
	})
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
