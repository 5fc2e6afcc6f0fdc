package stdlib

import (
	"context"
	"sync/atomic"
	"testing"
	"time"

	"gfrepl/algebra/report"
)

// backstop ends work that neither polls nor reports. No test counts on reaching it.
const backstop = 30 * time.Second

// pollsPerReport is what a report of progress counts for, since a long search does much between them.
const pollsPerReport = 200

// A budget is a context that is cancelled after so much work, and so at the same point on a busy machine.
type budget struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

func (b *budget) spend(polls int64) {
	if b.left.Add(-polls) < 0 {
		b.cancel()
	}
}

func (b *budget) Err() error {
	b.spend(1)
	return b.Context.Err()
}

// withBudget returns a context that ends once it has been polled so many times.
func withBudget(t testing.TB, polls int64) (context.Context, context.CancelFunc) {
	b := new(budget)
	b.Context, b.cancel = context.WithTimeout(t.Context(), backstop)
	b.left.Store(polls)
	return report.WithProgress(b, func(report.Progress) { b.spend(pollsPerReport) }), b.cancel
}
