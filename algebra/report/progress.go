package report

import "context"

// Progress says how far a long computation has come.
type Progress struct {
	Task   string
	Done   float64
	Total  float64 // 0 when unknown
	Detail string
}

type listenerKey struct{}

// WithProgress returns a context whose computations report to listen. It may be
// called often and from several goroutines at once, so it should be quick.
func WithProgress(ctx context.Context, listen func(Progress)) context.Context {
	return context.WithValue(ctx, listenerKey{}, listen)
}

// Tell passes p to the context's listener, if any, and returns ctx.Err().
func Tell(ctx context.Context, p Progress) error {
	if listen, ok := ctx.Value(listenerKey{}).(func(Progress)); ok {
		listen(p)
	}
	return ctx.Err()
}
