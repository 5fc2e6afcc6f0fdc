// Package parallel spreads independent tasks over the processor's cores.
package parallel

import (
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Workers returns how many workers For uses for n tasks.
func Workers(n int) int { return max(1, min(n, runtime.GOMAXPROCS(0))) }

// For runs task(worker, i) for each i in [0, n), starting them in order. No two
// running tasks have the same worker, which is below workers and so can index
// scratch space. After an error no more tasks start, and For returns it.
// A task's panic is raised again in the caller, where it can be recovered.
func For(workers, n int, task func(worker, i int) error) error {
	var next atomic.Int64
	work := func(worker int) error {
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			if err := task(worker, int(i)); err != nil {
				next.Store(int64(n))
				return err
			}
		}
		return nil
	}
	if workers = min(workers, n); workers <= 1 {
		return work(0)
	}
	var group errgroup.Group
	var fault atomic.Pointer[any]
	for worker := range workers {
		group.Go(func() error {
			defer func() {
				if r := recover(); r != nil {
					fault.Store(&r)
					next.Store(int64(n))
				}
			}()
			return work(worker)
		})
	}
	err := group.Wait()
	if r := fault.Load(); r != nil {
		panic(*r)
	}
	return err
}
