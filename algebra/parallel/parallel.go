// Package parallel spreads independent tasks over the processor's cores. It is
// the one worker pool of packages algebra and mceliece.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers returns how many workers are worth having for n tasks: at least one,
// and at most one to a core.
func Workers(n int) int { return max(1, min(n, runtime.GOMAXPROCS(0))) }

// For runs task(worker, i) for each i in [0, n), starting them in order. No two
// running tasks have the same worker, which is below workers and so can index
// scratch space.
//
// After an error no more tasks start. For waits for those that have, and returns
// the error of the lowest i, as one worker would. So a search without an end can
// pass math.MaxInt for n, and stop with an error of its own.
// A task's panic is raised again in the caller, where it can be recovered.
func For(workers, n int, task func(worker, i int) error) error {
	if workers = min(workers, n); workers <= 1 {
		for i := range n {
			if err := task(0, i); err != nil {
				return err
			}
		}
		return nil
	}
	p := pool{n: uint64(n), task: task}
	var running sync.WaitGroup
	for worker := range workers {
		running.Go(func() { p.work(worker) })
	}
	running.Wait()
	if fault := p.fault.Load(); fault != nil {
		panic(*fault)
	}
	return p.err
}

type pool struct {
	n     uint64
	task  func(worker, i int) error
	next  atomic.Uint64 // each worker takes it past n once, which an int might not hold
	fault atomic.Pointer[any]

	mu       sync.Mutex
	err      error
	failedAt uint64
}

func (p *pool) work(worker int) {
	defer func() {
		if r := recover(); r != nil {
			p.fault.Store(new(r))
			p.next.Store(p.n)
		}
	}()
	for i := p.next.Add(1) - 1; i < p.n; i = p.next.Add(1) - 1 {
		if err := p.task(worker, int(i)); err != nil {
			p.fail(i, err)
		}
	}
}

func (p *pool) fail(i uint64, err error) {
	p.next.Store(p.n)
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.err == nil || i < p.failedAt {
		p.err, p.failedAt = err, i
	}
}
