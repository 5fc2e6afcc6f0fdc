package parallel

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"
	"testing/synctest"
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

func TestTheLowestErrorWinsEvenIfItComesLast(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		err := For(3, math.MaxInt, func(_, i int) error {
			if i < 5 {
				return nil
			}
			if i == 5 {
				synctest.Wait() // for the other workers to fail and end
			}
			return fmt.Errorf("task %d", i)
		})
		if fmt.Sprint(err) != "task 5" {
			t.Errorf("got %v, want the error of task 5", err)
		}
	})
}
