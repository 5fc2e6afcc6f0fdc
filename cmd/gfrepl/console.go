package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/fatih/color"

	"gfrepl/algebra/report"
)

// A console is standard output and standard error, kept in order with each other
// and with the line of progress. Writing to it writes a result. It is safe for
// concurrent use.
type console struct {
	outColors, errColors palette
	outIsTerminal        bool
	showsProgress        bool

	mu      sync.Mutex
	out     *bufio.Writer
	err     io.Writer
	midLine bool // the output on the terminal does not end in a line break
	status  bool // a line of progress is on the screen
}

const eraseLine = "\r\x1b[K"

func newConsole(colorWhen string) *console {
	c := &console{
		outColors:     paletteFor(os.Stdout, colorWhen),
		errColors:     paletteFor(os.Stderr, colorWhen),
		outIsTerminal: isTerminal(os.Stdout),
		showsProgress: takesEscapes(os.Stderr),
		err:           color.Error,
	}
	const bufferSize = 32 << 10
	c.out = bufio.NewWriterSize(color.Output, bufferSize)
	return c
}

func (c *console) Write(data []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.outIsTerminal || len(data) == 0 {
		return c.out.Write(data)
	}
	c.eraseStatus()
	c.midLine = data[len(data)-1] != '\n'
	n, _ := c.out.Write(data) // Flush returns its error too
	return n, c.out.Flush()
}

// flush returns the first error that any write of a result met.
func (c *console) flush() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.out.Flush()
}

// note writes a line to standard error, after the results so far.
func (c *console) note(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseStatus()
	_ = c.out.Flush() // the error is kept, and reported at exit
	fmt.Fprintln(c.err, text)
}

// report writes an error that has no place in a script.
func (c *console) report(err error) {
	text := "gfrepl: " + err.Error()
	if known, ok := errors.AsType[*report.Error](err); ok {
		if text = "gfrepl: " + known.Cause; known.Mend != "" {
			text += "\nhint: " + known.Mend
		}
	}
	c.note(c.errColors.message(text))
}

// showStatus replaces the line of progress; "" removes it.
func (c *console) showStatus(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if text == "" {
		c.eraseStatus()
	} else if c.showsProgress && !c.midLine {
		runes := []rune(text)
		fitting := string(runes[:min(len(runes), terminalWidth(os.Stderr)-1)])
		fmt.Fprint(c.err, eraseLine+c.errColors.paint(fitting, color.FgHiBlack))
		c.status = true
	}
}

func (c *console) eraseStatus() {
	if c.status {
		fmt.Fprint(c.err, eraseLine)
		c.status = false
	}
}
