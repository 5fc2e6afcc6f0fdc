package matrix

import (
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
	charPoly(m *Matrix) field.Vec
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

func (p *wordsOf[T]) charPoly(m *Matrix) field.Vec {
	coeffs := m.f.NewVec(m.rows + 1)
	modmat.CharPolySmall(field.Symbols[T](coeffs), entries[T](m), &p.Modulus)
	return coeffs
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
