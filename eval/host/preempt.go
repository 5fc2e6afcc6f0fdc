package host

import (
	"context"
	"runtime"
	"time"
)

// preemptible returns ctx, and in WebAssembly makes the work that polls it take turns. There
// is one thread there, and while work runs no timer fires and no request to stop is heard.
func preemptible(ctx context.Context) context.Context {
	if runtime.GOARCH != "wasm" {
		return ctx
	}
	return &pausingContext{Context: ctx, resumed: time.Now()}
}

// Work pauses for pauseTime in every workTime. Go returns to JavaScript only when it has nothing to do but wait.
const workTime, pauseTime = tickTime / 2, time.Millisecond

// A pausingContext sleeps now and then when it is polled.
type pausingContext struct {
	context.Context
	resumed time.Time // with one thread, it needs no lock
}

func (c *pausingContext) Err() error {
	if time.Since(c.resumed) > workTime {
		time.Sleep(pauseTime)
		c.resumed = time.Now()
	}
	return c.Context.Err()
}
