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
	return &pausingContext{Context: ctx, started: time.Now()}
}

// Work pauses for pauseTime in every workTime. Go returns to JavaScript only when it has nothing to do but wait.
const workTime, pauseTime = tickTime / 2, time.Millisecond

const (
	// Reading the clock is a call to JavaScript, which costs more than a turn of a loop. So after
	// hurriedReadings in a row, each within hurriedTime of the last, it is read once in hurriedPolls.
	hurriedReadings, hurriedTime, hurriedPolls = 32, 200 * time.Microsecond, 8
	// A Go call is also a call on the engine's stack, which is under 1 MB and cannot grow, but a switch
	// of goroutines empties that stack. Every call in the language polls, so this bounds its depth.
	pollsBetweenSwitches = 64
)

// A pausingContext sleeps now and then when it is polled. With one thread, it needs no lock.
// A context that is derived from it with a cancellation of its own does not poll it.
type pausingContext struct {
	context.Context
	started        time.Time
	read, resumed  time.Duration // since started
	polls, hurried int
}

func (c *pausingContext) Err() error {
	if c.polls++; c.polls%pollsBetweenSwitches == 0 {
		runtime.Gosched()
	}
	if c.hurried < hurriedReadings || c.polls%hurriedPolls == 0 {
		c.pauseIfDue()
	}
	return c.Context.Err()
}

func (c *pausingContext) pauseIfDue() {
	now := time.Since(c.started)
	if c.hurried++; now-c.read > hurriedTime {
		c.hurried = 0
	}
	if c.read = now; now-c.resumed > workTime {
		time.Sleep(pauseTime)
		c.resumed = time.Since(c.started)
	}
}
