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

	// mulAddBytes keeps its tables and each worker's panel for all the job's products.
	shuffles *simd.Shuffles
	panels   []*[byteDepth]simd.Nibbles
}

// reportEvery is the work between two reports, as a power of 2.
const reportEvery = 16

// tick counts work, and returns an error if the job must stop.
func (j *job) tick(work float64) error {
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
