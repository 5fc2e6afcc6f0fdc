package terminal

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/fatih/color"

	"gfrepl/algebra/report"
	"gfrepl/cmd/gfrepl/internal/editor"
	"gfrepl/eval/display"
)

// A Console is standard output and standard error, kept in order with each other
// and with the line of progress. Writing to it writes a result. It is safe for
// concurrent use.
type Console struct {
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

// NewConsole returns the console. colorWhen is "auto", "always" or "never".
func NewConsole(colorWhen string) *Console {
	c := &Console{
		outColors:     paletteFor(os.Stdout, colorWhen),
		errColors:     paletteFor(os.Stderr, colorWhen),
		outIsTerminal: IsTerminal(os.Stdout),
		showsProgress: takesEscapes(os.Stderr),
		err:           color.Error,
	}
	const bufferSize = 32 << 10
	c.out = bufio.NewWriterSize(color.Output, bufferSize)
	return c
}

func (c *Console) Write(data []byte) (int, error) {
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

// Flush writes the results so far, and returns the first error that any write of one met.
func (c *Console) Flush() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.out.Flush()
}

// Show writes source text as a result, highlighted.
func (c *Console) Show(source string) { fmt.Fprint(c, c.outColors.highlight(source)) }

// Note writes a line to standard error, after the results so far.
func (c *Console) Note(text string) { c.writeNote(display.Safe(text)) }

// Report writes an error that has no place in a script.
func (c *Console) Report(err error) { c.message("gfrepl: "+withHint(err), color.FgRed) }

// Warn writes a warning that has no place in a script.
func (c *Console) Warn(doubt error) { c.message("gfrepl: warning: "+withHint(doubt), color.FgYellow) }

func withHint(err error) string {
	if hint := report.HintOf(err); hint != "" {
		return err.Error() + "\nhint: " + hint
	}
	return err.Error()
}

// Reason returns the operating system's explanation, without the call that failed.
func Reason(err error) string {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err.Error()
	}
	return err.Error()
}

func (c *Console) message(text string, tone color.Attribute) {
	c.writeNote(c.errColors.message(display.Safe(text), tone))
}

func (c *Console) writeNote(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseStatus()
	_ = c.out.Flush() // the error is kept, and reported at exit
	fmt.Fprintln(c.err, text)
}

// showStatus replaces the line of progress; "" removes it.
func (c *Console) showStatus(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if text == "" {
		c.eraseStatus()
	} else if c.showsProgress && !c.midLine {
		runes := []rune(text)
		columns, _ := editor.Size(os.Stderr)
		fitting := string(runes[:min(len(runes), columns-1)])
		fmt.Fprint(c.err, eraseLine+c.errColors.paint(fitting, color.FgHiBlack))
		c.status = true
	}
}

func (c *Console) eraseStatus() {
	if c.status {
		fmt.Fprint(c.err, eraseLine)
		c.status = false
	}
}
