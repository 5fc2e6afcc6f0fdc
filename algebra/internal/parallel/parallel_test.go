package parallel

import (
	"errors"
	"slices"
	"testing"
)

func TestEachTaskRunsOnce(t *testing.T) {
	for _, workers := range []int{1, 3, 200} {
		runs, byWorker := make([]int, 100), make([]int, workers)
		err := For(workers, len(runs), func(worker, i int) error {
			runs[i]++
			byWorker[worker]++
			return nil
		})
		if err != nil || slices.Min(runs) != 1 || slices.Max(runs) != 1 {
			t.Errorf("%d workers ran the tasks %v times (%v)", workers, runs, err)
		}
	}
}

func TestErrorsAndPanicsReachTheCaller(t *testing.T) {
	stop := errors.New("stop")
	if err := For(3, 1<<30, func(_, _ int) error { return stop }); err != stop {
		t.Errorf("got %v, want the task's error", err)
	}
	defer func() {
		if r := recover(); r != "fault" {
			t.Errorf("recovered %v, want the task's panic", r)
		}
	}()
	_ = For(3, 1<<30, func(_, _ int) error { panic("fault") }) // it does not return
}
