package code

import (
	"sync"
	"sync/atomic"
)

// A lazy is a value that is computed on first use. A failure is not kept, so
// work that was interrupted can be asked for again.
type lazy[T any] struct {
	mu    sync.Mutex
	value atomic.Pointer[T]
}

func (l *lazy[T]) get(compute func() (T, error)) (T, error) {
	if v := l.value.Load(); v != nil {
		return *v, nil
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if v := l.value.Load(); v != nil {
		return *v, nil
	}
	v, err := compute()
	if err == nil {
		l.value.Store(&v)
	}
	return v, err
}

func (l *lazy[T]) set(v T) { l.value.Store(&v) }

// peek returns the value if it has been computed.
func (l *lazy[T]) peek() (value T, ok bool) {
	if v := l.value.Load(); v != nil {
		return *v, true
	}
	return value, false
}
