//go:build unix

package main

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// stopUntilResumed stops the foreground job, as the terminal itself would.
func stopUntilResumed() {
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, syscall.SIGCONT)
	defer signal.Stop(resumed)
	if syscall.Kill(0, syscall.SIGTSTP) != nil {
		return
	}
	const patience = 200 * time.Millisecond // with no shell to resume it, a job is not stopped at all
	select {
	case <-resumed:
	case <-time.After(patience):
	}
}
