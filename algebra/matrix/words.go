package matrix

import (
	"unsafe"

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
	each := 8 / int(unsafe.Sizeof(T(0)))
	return modmat.Block[T]{Entries: field.Symbols[T](m.f.View(m.words, each*len(m.words))), Rows: m.rows, Cols: m.cols, Stride: each * m.stride}
}

// wordField is the kernels of GF(p), for an odd p below 2^64.
type wordField interface {
	mulAdd(j *job, m, a, b *Matrix) error
	mulAddSmall(m, a, b *Matrix)
	// reduce writes the echelon form of m to form, which may be m or nil.
	reduce(form, m *Matrix, upwards bool) (pivots []int, factor uint64)
	charPoly(m *Matrix) field.Vec
}

func isWordField(f *field.Field) bool { return f.IsPrime() && !f.IsBinary() && f.Width() <= 64 }

type wordsOf[T field.Symbol] struct{}

func wordFieldOf(f *field.Field) wordField {
	switch f.Width() {
	case 8:
		return wordsOf[uint8]{}
	case 16:
		return wordsOf[uint16]{}
	case 32:
		return wordsOf[uint32]{}
	}
	return wordsOf[uint64]{}
}

func modulusOf(f *field.Field) modmat.Modulus { return modmat.NewModulus(f.Char().Uint64()) }

func (wordsOf[T]) reduce(form, m *Matrix, upwards bool) ([]int, uint64) {
	var dst modmat.Block[T]
	if form != nil {
		dst = entries[T](form)
	}
	p := modulusOf(m.f)
	return modmat.ReduceSmall(dst, entries[T](m), &p, upwards)
}

func (wordsOf[T]) charPoly(m *Matrix) field.Vec {
	coeffs, p := m.f.NewVec(m.rows+1), modulusOf(m.f)
	modmat.CharPolySmall(field.Symbols[T](coeffs), entries[T](m), &p)
	return coeffs
}

// isSmallProduct reports whether a product with a, added to m in a job of this much work, is best made without scratch space.
func isSmallProduct(m, a *Matrix, total float64) bool {
	most := float64(smallWork)
	if m.f.Width() <= 32 && modmat.Vectorised() {
		most *= 4
	}
	return max(float64(m.rows)*float64(a.cols)*float64(m.cols), total) <= most && a.cols <= modmat.SmallDepth
}

func (wordsOf[T]) mulAddSmall(m, a, b *Matrix) {
	p := modulusOf(m.f)
	modmat.MulAddSmall(entries[T](m), entries[T](a), entries[T](b), &p)
}

func (w wordsOf[T]) mulAdd(j *job, m, a, b *Matrix) error {
	if !j.quiet && isSmallProduct(m, a, j.total) {
		w.mulAddSmall(m, a, b)
		return j.tick(float64(m.rows) * float64(b.rows) * float64(m.cols))
	}
	weights, sources, p := entries[T](a), entries[T](b), modulusOf(m.f)
	depth := modmat.Share(b.rows, wordDepth)
	return j.eachTile(m, b.rows, wordRows, wordCols, func(w *worker, tile *Matrix, top, left int) error {
		sum := entries[T](tile)
		for k := 0; k < b.rows; k += depth {
			part := sources.Part(k, left, depth, sum.Cols)
			modmat.MulAdd(&w.Workspace, sum, weights.Part(top, k, sum.Rows, depth), part, &p)
			if err := j.tick(float64(sum.Rows * part.Rows * sum.Cols)); err != nil {
				return err
			}
		}
		return nil
	})
}
