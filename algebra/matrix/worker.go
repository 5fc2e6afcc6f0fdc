package matrix

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/modmat"
	"gfrepl/algebra/internal/pages"
	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/parallel"
)

// parallelWork is the fewest products of bytes worth sharing among cores.
const parallelWork = 1 << 22

// A worker is the scratch space of one core, kept for all the products of a job.
type worker struct {
	modmat.Workspace
	ctx                                 context.Context
	nibbles                             []simd.Nibbles
	weights, sums, symbols, coordinates []uint64
	base                                *job
}

// vec returns n zeros, stored in a buffer.
func (w *worker) vec(buffer *[]uint64, f *field.Field, n int) field.Vec {
	words := pages.Grown(buffer, f.Words(n))
	clear(words)
	return f.View(words, n)
}

// overBase returns the job for the worker's products over the base of an extension.
func (w *worker) overBase() *job {
	if w.base == nil {
		w.base = quietJob(w.ctx)
	}
	return w.base
}

// workersFor returns how many workers should share a product that is added to m.
func (j *job) workersFor(m *Matrix, depth int) int {
	bytes := float64(ceilDiv(m.f.Width(), 8))
	tasks := float64(m.rows) * float64(depth) * float64(m.cols) * bytes * bytes / parallelWork
	if j.quiet || tasks < 1 {
		return 1
	}
	return parallel.Workers(1 + int(min(tasks, parallelWork)))
}

func (j *job) hire(count int) []*worker {
	for len(j.workers) < count {
		j.workers = append(j.workers, &worker{ctx: j.ctx})
	}
	return j.workers[:count]
}

// eachTile shares among workers the tiles of m, to which a product of the given depth is added.
// They have at most the given sides, and the width is a multiple of 64.
func (j *job) eachTile(m *Matrix, depth, height, width int, add func(w *worker, tile *Matrix, top, left int) error) error {
	workers := j.hire(j.workersFor(m, depth))
	across := ceilDiv(m.cols, width)
	down := ceilDiv(m.rows, height)
	for (across*down)%len(workers) != 0 && across*down < 4*len(workers) { // or some would idle
		if m.cols/across > m.rows/down {
			across++
		} else {
			down++
		}
	}
	height, width = ceilDiv(m.rows, down), min(width, 64*ceilDiv(m.cols, 64*across))
	across = ceilDiv(m.cols, width)
	return parallel.For(len(workers), across*ceilDiv(m.rows, height), func(w, tile int) error {
		top, left := tile/across*height, tile%across*width
		return add(workers[w], m.window(top, left, height, width), top, left)
	})
}
