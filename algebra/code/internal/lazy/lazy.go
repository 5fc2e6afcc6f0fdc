// Package lazy keeps values that are computed on first use. A failure is not kept, so
// work that was interrupted can be asked for again.
package lazy

import (
	"sync"
	"sync/atomic"
)

// A Value is computed at most once. Its zero value is ready to use.
type Value[T any] struct {
	mu    sync.Mutex
	value atomic.Pointer[T]
}

// Get returns the value, from compute if it has none yet.
func (l *Value[T]) Get(compute func() (T, error)) (T, error) {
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

// Set gives the value one that is already known.
func (l *Value[T]) Set(v T) { l.value.Store(&v) }

// Peek returns the value if it has been computed.
func (l *Value[T]) Peek() (value T, ok bool) {
	if v := l.value.Load(); v != nil {
		return *v, true
	}
	return value, false
}

// A Cache holds a few Values by key. Reading takes no lock and no hash, since every
// word that is decoded looks up its decoder here.
type Cache struct {
	mu     sync.Mutex
	newest atomic.Pointer[entry]
}

type entry struct {
	key   any
	value any // a *Value[T]
	older *entry
}

func (c *Cache) find(key any) any {
	for e := c.newest.Load(); e != nil; e = e.older {
		if e.key == key {
			return e.value
		}
	}
	return nil
}

// Keep is Get for the value with a key, which always goes with the same type T.
func Keep[T any](c *Cache, key any, compute func() (T, error)) (T, error) {
	value := c.find(key)
	if value == nil {
		c.mu.Lock()
		if value = c.find(key); value == nil {
			value = new(Value[T])
			c.newest.Store(&entry{key, value, c.newest.Load()})
		}
		c.mu.Unlock()
	}
	return value.(*Value[T]).Get(compute)
}

// A Habit is a value that is worth computing only for something that is done often, such as
// tables in place of a direct way. Its zero value is ready to use.
type Habit[T any] struct {
	uses  atomic.Int32
	once  Value[*T]
	value atomic.Pointer[T]
}

// habitualUses is how often the direct way is taken first.
const habitualUses = 32

// Get returns the value, or nil at the first uses and while another goroutine computes it. So
// compute may use the habit too. If that returns nil, there is never a value.
func (h *Habit[T]) Get(compute func() (*T, error)) (*T, error) {
	if v := h.value.Load(); v != nil || h.uses.Load() >= habitualUses || h.uses.Add(1) != habitualUses {
		return v, nil
	}
	return h.Now(compute)
}

// Now is Get for a caller that knows the value to be worth it.
func (h *Habit[T]) Now(compute func() (*T, error)) (*T, error) {
	if v, done := h.once.Peek(); done {
		return v, nil
	}
	h.uses.Store(habitualUses)
	v, err := h.once.Get(compute)
	if err != nil {
		h.uses.Store(0)
		return nil, err
	}
	h.value.Store(v)
	return v, nil
}
