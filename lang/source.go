package lang

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// A Source is a named text.
type Source struct {
	Name string
	Text string
}

// A Span is the bytes of a source from Start up to End. The zero Span is nowhere.
type Span struct {
	Source     *Source
	Start, End int
}

// Where returns s, which makes a Node of whatever embeds a Span.
func (s Span) Where() Span { return s }

// to returns the span from the start of s to the end of last.
func (s Span) to(last Node) Span { return Span{s.Source, s.Start, last.Where().End} }

// Text returns the source text in s.
func (s Span) Text() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.Text[s.Start:s.End]
}

const (
	briefWidth   = 40  // characters of source quoted inside a message
	excerptWidth = 100 // characters of source shown under a message
	ellipsis     = "..."
)

// Brief returns the text in s on one line, shortened to suit a message.
func (s Span) Brief() string {
	text := s.Text()
	kept := firstRunes(text, briefWidth)
	brief := strings.Join(strings.Fields(visible(kept)), " ")
	if len(kept) < len(text) {
		brief += ellipsis
	}
	return brief
}

// Position returns the line and column, counted from 1 in characters, where s starts.
func (s Span) Position() (line, column int) {
	if s.Source == nil {
		return 0, 0
	}
	before := s.Source.Text[:s.Start]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[lineStart:]) + 1
}

// Place returns where s starts, as "file:line:column".
func (s Span) Place() string {
	if s.Source == nil {
		return ""
	}
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.Source.Name, line, column)
}

// Excerpt returns the line where s starts, and a line of "^~~" to print under it.
// Of a long line it keeps only the part around the start of s.
func (s Span) Excerpt() (line, marker string) {
	if s.Source == nil {
		return "", ""
	}
	text := s.Source.Text
	before := strings.TrimLeft(text[strings.LastIndexByte(text[:s.Start], '\n')+1:s.Start], " \t")
	rest, _, _ := strings.Cut(text[s.Start:], "\n")
	if len(before)+len(rest) > excerptWidth {
		if kept := lastRunes(before, excerptWidth/2); len(kept) < len(before) {
			before = ellipsis + kept
		}
	}
	shown := firstRunes(rest, excerptWidth-columns(before))
	marked := shown[:min(len(shown), s.End-s.Start)]
	if len(shown) < len(rest) {
		shown += ellipsis
	}
	marker = strings.Repeat(" ", columns(before)) + "^" + strings.Repeat("~", max(columns(marked)-1, 0))
	return strings.TrimRight(visible(before+shown), " "), marker
}

// visible makes source text safe to print: it holds no escape codes and no tabs.
func visible(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r):
			return unicode.ReplacementChar
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, text)
}

// columns returns the width of visible(text) on a terminal.
func columns(text string) int { return uniseg.StringWidth(visible(text)) }

func firstRunes(text string, n int) string {
	for i := range text {
		if n--; n < 0 {
			return text[:i]
		}
	}
	return text
}

func lastRunes(text string, n int) string {
	start := len(text)
	for ; n > 0 && start > 0; n-- {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	return text[start:]
}

// An Error is a mistake in source text.
type Error struct {
	Span
	Cause string
	Hint  string // may be empty
	// incomplete reports that the text stops too soon, and more lines could complete it.
	incomplete bool
}

// Error returns the place and the cause, on one line.
func (e *Error) Error() string { return e.Place() + ": " + e.Cause }
