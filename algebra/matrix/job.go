package matrix

import (
	"context"
	"sync/atomic"

	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/report"
)

// job is a computation that reports progress and can be interrupted. Work is
// counted in products of two entries.
type job struct {
	ctx   context.Context
	task  string
	total float64
	done  atomic.Int64
	// credit is the work that Strassen's method is saving, for each product that it does.
	credit float64

	// quiet marks a part of another job's work, which takes one core and reports nothing.
	quiet bool

	// What all the job's products share is made when one first needs it.
	workers   []*worker
	shuffles  *simd.Shuffles
	splitting splitting
	right     []uint64 // the planes of a tile of the right factor
}

func quietJob(ctx context.Context) *job { return &job{ctx: ctx, quiet: true} }

// reportEvery is the work between two reports, as a power of 2.
const reportEvery = 16

// tick counts work, and returns an error if the job must stop.
func (j *job) tick(work float64) error {
	if j.quiet {
		return j.ctx.Err()
	}
	work *= 1 + j.credit
	done := j.done.Add(int64(work))
	if done>>reportEvery == (done-int64(work))>>reportEvery {
		return j.ctx.Err()
	}
	return report.Tell(j.ctx, report.Progress{Task: j.task, Done: min(float64(done), j.total), Total: j.total})
}

// scaled returns a tick for work that is counted in units, parts of which make one product.
func (j *job) scaled(parts int) func(work float64) error {
	return func(work float64) error { return j.tick(work / float64(parts)) }
}

// eliminationJob expects the work that a random matrix of the given shape takes.
func eliminationJob(ctx context.Context, height, width int, upwards bool) *job {
	rows, cols := float64(height), float64(width)
	r := min(rows, cols)
	total := rows*cols*r - (rows+cols)*r*r/2 + r*r*r/3
	if upwards {
		total = rows * r * (cols - r/2)
	}
	return &job{ctx: ctx, task: "row reduction", total: total}
}
