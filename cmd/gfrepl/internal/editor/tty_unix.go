//go:build unix

package editor

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/chzyer/readline"
	"golang.org/x/sys/unix"
)

// The codes that ask a terminal to put marks round pasted text, and to stop.
const markPastes, stopMarkingPastes = "\x1b[?2004h", "\x1b[?2004l"

func keyBytes() io.Reader { return os.Stdin }

// enterRawMode also stands guard over the signals that end the process, and restores
// the terminal before they do. Outside raw mode they are left to themselves.
func (tty) enterRawMode() (leave func()) {
	usual, err := readline.GetState(syscall.Stdin)
	if err != nil {
		return func() {} // a terminal that is gone ends the next read
	}
	// This changes nothing, but stops a job in the background here, where a signal can still end it.
	_ = readline.Restore(syscall.Stdin, usual)

	signals := make(chan os.Signal, 8)
	for _, s := range []os.Signal{syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGABRT, syscall.SIGCONT} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	enter := func() {
		if inForeground() {
			_, _ = readline.MakeRaw(syscall.Stdin)
			fmt.Fprint(os.Stdout, markPastes)
		}
	}
	restore := func() {
		if inForeground() {
			_ = readline.Restore(syscall.Stdin, usual)
			fmt.Fprint(os.Stdout, stopMarkingPastes)
		}
	}
	enter()
	left := make(chan struct{})
	go func() {
		for s := range signals {
			if s == syscall.SIGCONT { // the shell has had the terminal since another process stopped this one
				enter()
				continue
			}
			dieOf(s.(syscall.Signal), restore)
		}
		close(left)
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
		<-left
		restore()
	}
}

// dieOf ends the process as the signal would have, after tidy. A second signal ends it
// at once, in case tidy is stuck on a terminal that takes no output.
func dieOf(s syscall.Signal, tidy func()) {
	signal.Reset(s)
	tidy()
	_ = syscall.Kill(syscall.Getpid(), s)
	time.Sleep(time.Second)
	os.Exit(128 + int(s)) // the first process of a container is deaf to its own signals
}

// inForeground is false while the terminal is another job's.
func inForeground() bool {
	owner, err := unix.IoctlGetInt(syscall.Stdin, unix.TIOCGPGRP)
	own, _ := unix.Getpgid(0)
	return err != nil || owner == own
}

// suspend stops the foreground job, as the terminal itself would. readline's own way stops the parent process too.
func (tty) suspend() {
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
