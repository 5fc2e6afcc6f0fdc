// Package pasted undoes what terminals, editors and web pages do to data that is copied from them.
package pasted

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"gfrepl/lang"
)

// Plain returns text in UTF-8 with plain characters, and without colour codes or
// Markdown's fences. Its lines keep their numbers.
func Plain(text string) string {
	text = strings.Map(plain, lang.Decode([]byte(text)))
	if !strings.Contains(text, "\x1b[") && !strings.Contains(text, fence) {
		return text
	}
	var b strings.Builder
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, fence) {
			line = "\n"
		}
		for i, part := range strings.Split(line, "\x1b[") {
			if rest, isColor := strings.CutPrefix(strings.TrimLeft(part, "0123456789;"), "m"); i > 0 && isColor {
				part = rest
			} else if i > 0 {
				b.WriteString("\x1b[")
			}
			b.WriteString(part)
		}
	}
	return b.String()
}

const fence = "```"

// plain maps a character that a word processor uses to the one it stands for.
func plain(c rune) rune {
	switch {
	case c < unicode.MaxASCII:
		return c
	case c == '\u2028' || c == '\u2029' || c == '\u0085':
		return '\n'
	case unicode.IsSpace(c):
		return ' '
	case c == '−' || c == '\u00ad' || unicode.Is(unicode.Pd, c): // a PDF's minus sign is often a soft hyphen
		return '-'
	case unicode.Is(unicode.Cf, c):
		return -1
	case c == '‘' || c == '’':
		return '\''
	case unicode.In(c, unicode.Pi, unicode.Pf):
		return '"'
	}
	if narrow := width.LookupRune(c).Narrow(); narrow != 0 && narrow < unicode.MaxASCII {
		return narrow
	}
	return c
}

// Clip shortens data for a message.
func Clip(text string) string {
	const longest = 24
	if runes := []rune(text[:min(len(text), 4*longest+4)]); len(runes) > longest {
		return string(runes[:longest]) + "..."
	}
	return text
}
