//go:build unix || windows

package main

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"gfrepl/lang"
)

const (
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
	// The keys from firstPasteKey on, in Unicode's private area, announce pastes.
	// They are used in turn, so that one which readline swallows does no harm.
	firstPasteKey = '\uE000'
	pasteKeys     = 8
	// shortestBurst is how many bytes, arriving at once, cannot have been typed.
	shortestBurst = 64
	indent        = "    "
	ctrlZ         = 0x1a
)

// A keyboard stands between the terminal and readline, which would redraw the
// line for each character of a paste, complete at each of its tabs, and take
// Ctrl-Space for the end of the input.
type keyboard struct {
	in      *bufio.Reader
	suspend func()

	pastes [pasteKeys]atomic.Pointer[string]
	turn   int

	burst   bool // the buffered input came in a burst
	afterCR bool
}

func newKeyboard(terminal io.Reader) *keyboard {
	return &keyboard{in: bufio.NewReader(terminal)}
}

func isPasteKey(r rune) bool { return firstPasteKey <= r && r < firstPasteKey+pasteKeys }

// Read returns one key, or a paste's key and the Enter that ends its first line.
func (k *keyboard) Read(keys []byte) (int, error) {
	for {
		if k.in.Buffered() == 0 {
			if _, err := k.in.Peek(1); err != nil {
				return 0, err
			}
			k.burst = k.in.Buffered() >= shortestBurst
		}
		if key, err := k.next(); key != "" || err != nil {
			return copy(keys, key), err
		}
	}
}

// Close leaves the terminal open.
func (*keyboard) Close() error { return nil }

// next returns "" for input that is dropped.
func (k *keyboard) next() (string, error) {
	if k.skip(pasteStart) {
		text, err := k.markedPaste()
		return k.paste(text), err
	}
	if text := k.unmarkedPaste(); text != "" {
		k.afterCR = false
		return k.paste(text), nil
	}
	r, _, err := k.in.ReadRune()
	afterCR := k.afterCR
	k.afterCR = r == '\r'
	switch {
	case err != nil, r == 0, isPasteKey(r), r == '\n' && afterCR:
		return "", err
	case r == ctrlZ:
		k.suspend()
		return k.paste(""), nil // which redraws the line
	case r == '\x1b':
		k.burst = false // a held arrow key, whose letters are not text
	}
	return string(r), nil
}

// skip passes mark if it is next. It waits for more only while all that has come is part of mark.
func (k *keyboard) skip(mark string) bool {
	for n := 1; n <= len(mark); n++ {
		if ahead, _ := k.in.Peek(n); string(ahead) != mark[:n] {
			return false
		}
	}
	_, err := k.in.Discard(len(mark))
	return err == nil
}

func (k *keyboard) markedPaste() (string, error) {
	var text []byte
	for !bytes.HasSuffix(text, []byte(pasteEnd)) {
		part, err := k.in.ReadBytes(pasteEnd[len(pasteEnd)-1])
		if err != nil {
			return "", err
		}
		text = append(text, part...)
	}
	return lang.Decode(bytes.TrimSuffix(text, []byte(pasteEnd))), nil
}

// unmarkedPaste returns the text of a burst up to its next line end or other special key.
func (k *keyboard) unmarkedPaste() string {
	if !k.burst {
		return ""
	}
	ahead, _ := k.in.Peek(k.in.Buffered())
	n := 0
	for n < len(ahead) {
		r, size := utf8.DecodeRune(ahead[n:])
		if r == utf8.RuneError || unicode.IsControl(r) && r != '\t' {
			break
		}
		n += size
	}
	text := string(ahead[:n])
	_, _ = k.in.Discard(n) // they are buffered
	return text
}

// paste sets text aside for takePaste, and returns the keys that announce it.
func (k *keyboard) paste(text string) string {
	text = printable(text)
	k.turn = (k.turn + 1) % pasteKeys
	k.pastes[k.turn].Store(&text)
	key := string(firstPasteKey + rune(k.turn))
	if strings.Contains(text, "\n") {
		return key + "\r"
	}
	return key
}

// takePaste may be called from another goroutine than Read.
func (k *keyboard) takePaste(key rune) string {
	if text := k.pastes[key-firstPasteKey].Swap(nil); text != nil {
		return *text
	}
	return ""
}
