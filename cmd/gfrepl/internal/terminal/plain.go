package terminal

import (
	"bufio"
	"fmt"
	"os"
	"strings"
	"sync"

	"golang.org/x/text/encoding/unicode"

	"gfrepl/cmd/gfrepl/internal/editor"
	"gfrepl/lang"
)

// A plainReader reads from a pipe, a file or a terminal that takes no escape codes.
type plainReader struct {
	console    *Console
	in         func() *bufio.Reader // its first call waits for input
	interrupts <-chan os.Signal
	pending    chan plainLine // of a read that is under way, or nil
}

type plainLine struct {
	data []byte
	err  error
}

func newPlainReader(console *Console, interrupts <-chan os.Signal) *plainReader {
	return &plainReader{console: console, in: sync.OnceValue(narrowStdin), interrupts: interrupts}
}

func (p *plainReader) read(prompt string) (string, error) {
	_ = p.console.Flush() // the error is kept, and reported at exit
	prompting := IsTerminal(os.Stdin)
	if prompting {
		fmt.Fprint(os.Stderr, prompt)
	}
	select {
	case <-p.interrupts: // it was meant for the computation before
	default:
	}
	if p.pending == nil {
		pending := make(chan plainLine, 1)
		p.pending = pending
		go func() {
			data, err := p.in().ReadBytes('\n')
			pending <- plainLine{data, err}
		}()
	}
	line := plainLine{err: editor.ErrCancelled}
	select {
	case <-p.interrupts:
	case line = <-p.pending:
		p.pending = nil
	}
	if prompting && line.err != nil {
		fmt.Fprintln(os.Stderr)
	}
	return strings.TrimSuffix(lang.Decode(line.data), "\n"), line.err
}

// narrowStdin returns standard input with UTF-16 turned into UTF-8, so that a
// line ends at a byte. Other encodings are told apart line by line.
func narrowStdin() *bufio.Reader {
	in := bufio.NewReader(os.Stdin)
	first, _ := in.Peek(1)                                         // an error comes again at the next read
	if len(first) == 0 || first[0] == '\n' && in.Buffered() == 1 { // a blank line, with nothing more to wait for
		return in
	}
	start, _ := in.Peek(2)
	order := unicode.LittleEndian
	switch {
	case len(start) < 2:
		return in
	case start[0] == 0 || string(start) == "\xfe\xff":
		order = unicode.BigEndian
	case start[1] != 0 && string(start) != "\xff\xfe":
		return in
	}
	return bufio.NewReader(unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(in))
}
