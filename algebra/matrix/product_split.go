package matrix

import (
	"cmp"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/modmat"
	"gfrepl/algebra/internal/pages"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/parallel"
)

// A splitting turns one product into several of the same shape, with smaller entries and so with
// much faster kernels. Those are of planes: each symbol has an entry in each plane. Converting
// takes time for each symbol, and not for each product of two.
type splitting interface {
	// planes returns a field whose labels hold the entries of the planes, and how many planes there are.
	planes() (*field.Field, int)
	// spread fills a zero column of planes for each symbol of a left or a right factor.
	spread(w *worker, planes *Matrix, symbols field.Vec, left bool) error
	// mulAdd adds a·b to c, all in one plane.
	mulAdd(w *worker, plane int, c, a, b *Matrix) error
	// gather adds to each symbol the sum of products that its column stands for.
	gather(w *worker, symbols field.Vec, planes *Matrix) error
}

const (
	// splitDepth is the most products in a sum that is gathered.
	splitDepth = 1024
	// tileBytes is what the planes of a tile of the right factor may take, and those of each worker.
	tileBytes = 24 << 20
	// workersBytes is what those of all the workers may take.
	workersBytes = 128 << 20
	// runBytes is the size of the planes of the symbols that are converted at once, in the cache.
	runBytes = 128 << 10
)

// A stack is the planes of a tile. Each is a row of all, where its own rows lie end to end.
type stack struct {
	all        *Matrix
	rows, cols int
	padded     int // entries from one row of a plane to the next, in whole words
}

func newStack(buffer *[]uint64, s splitting, rows, cols int) stack {
	f, count := s.planes()
	padded := paddedLength(f, cols)
	stride := modmat.Pitch[uint64](f.Words(rows * padded))
	words := pages.Grown(buffer, count*stride)
	return stack{&Matrix{f, count, rows * padded, stride, words}, rows, cols, padded}
}

func (s stack) plane(i int) *Matrix {
	return &Matrix{s.all.f, s.rows, s.cols, s.all.f.Words(s.cols), s.all.words[i*s.all.stride:]}
}

// runRows returns how many rows to convert at once.
func (s stack) runRows() int {
	const fewest = 1024 // entries of a plane
	return ceilDiv(max(fewest, 8*runBytes/(s.all.rows*s.all.f.Width())), s.padded)
}

// run returns the planes of so many rows from top, and those rows of m end to end, from a column.
func (s stack) run(w *worker, m *Matrix, top, rows, left int) (planes *Matrix, symbols field.Vec) {
	planes = s.all.window(0, top*s.padded, s.all.rows, rows*s.padded)
	symbols = w.vec(&w.symbols, m.f, planes.cols)
	for i := range planes.cols / s.padded {
		symbols.CopyAt(i*s.padded, m.Row(top+i), left, left+s.cols)
	}
	return planes, symbols
}

// spread fills the planes of one run of rows from m, from a column.
func (s stack) spread(w *worker, by splitting, m *Matrix, run, left int, isLeft bool) error {
	planes, symbols := s.run(w, m, run*s.runRows(), s.runRows(), left)
	planes.clear()
	return by.spread(w, planes, symbols, isLeft)
}

func (s stack) runs() int { return ceilDiv(s.rows, s.runRows()) }

// gather adds the products in s to m, from a column.
func (s stack) gather(w *worker, by splitting, m *Matrix, left int) error {
	for top := 0; top < s.rows; top += s.runRows() {
		planes, symbols := s.run(w, m, top, s.runRows(), left)
		if err := by.gather(w, symbols, planes); err != nil {
			return err
		}
		for i := range planes.cols / s.padded {
			m.Row(top+i).CopyAt(left, symbols, i*s.padded, i*s.padded+s.cols)
		}
	}
	return nil
}

// splitTiles returns the sides of the tiles in which to add a·b to m, and how many workers there is room for.
func (m *Matrix) splitTiles(j *job, by splitting, b *Matrix) (height, depth, width, workers int) {
	f, count := by.planes()
	entryBits, unit, tall := count*f.Width(), 128, 96
	if f.IsBinary() { // Four Russians needs whole strips, and many rows to repay its tables
		unit, tall = 512, 2048
	}
	most := 8 * tileBytes / entryBits
	depth = modmat.Share(b.rows, min(splitDepth, max(64, most/unit)))
	width = min(m.cols, unit*modmat.Share(ceilDiv(m.cols, unit), max(1, min(most/depth, 4096)/unit)))
	workers = j.workersFor(m, b.rows)
	height = modmat.Share(m.rows, min(ceilDiv(m.rows, workers), max(6, min(tall, most/(depth+width)))))
	shared, each := float64(entryBits)/8*float64(depth*width), float64(entryBits)/8*float64(height*(depth+width))
	for workers = min(workers, 1+int(workersBytes/each)); workers > 0; workers /= 2 {
		if bytes := shared + float64(workers)*each; bytes <= limit.Bytes && limit.CheckRoom(int(bytes), func() string { return "planes" }) == nil {
			break
		}
	}
	return height, depth, width, workers
}

// mulAddSplit spreads each tile of b once, and then shares the bands of a and m among the workers.
func (m *Matrix) mulAddSplit(j *job, by splitting, a, b *Matrix) error {
	height, depth, width, count := m.splitTiles(j, by, b)
	if count == 0 {
		return m.mulAddBy(plainMethod(m.f, b.rows, m.cols), j, a, b)
	}
	workers := j.hire(count)
	for k := 0; k < b.rows; k += depth {
		for left := 0; left < m.cols; left += width {
			sources := b.band(k, k+depth)
			right := newStack(&j.right, by, sources.rows, min(width, m.cols-left))
			err := parallel.For(len(workers), right.runs(), func(w, run int) error {
				return cmp.Or(right.spread(workers[w], by, sources, run, left, false), j.ctx.Err())
			})
			if err != nil {
				return err
			}
			err = parallel.For(len(workers), ceilDiv(m.rows, height), func(w, band int) error {
				top := band * height
				return workers[w].mulAddBand(j, by, m.band(top, top+height), a.band(top, top+height), right, k, left)
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// mulAddBand adds to m, from column left, the product of a from column k and the tile in right.
func (w *worker) mulAddBand(j *job, by splitting, m, a *Matrix, right stack, k, left int) error {
	weights, sums := newStack(&w.weights, by, m.rows, right.rows), newStack(&w.sums, by, m.rows, right.cols)
	for run := range weights.runs() {
		if err := weights.spread(w, by, a, run, k, true); err != nil {
			return err
		}
	}
	for i := range sums.all.rows {
		clear(sums.all.rowWords(i))
		if err := by.mulAdd(w, i, sums.plane(i), weights.plane(i), right.plane(i)); err != nil {
			return err
		}
		if err := j.tick(float64(m.rows) * float64(right.rows*right.cols) / float64(sums.all.rows)); err != nil {
			return err
		}
	}
	return sums.gather(w, by, m, left)
}
