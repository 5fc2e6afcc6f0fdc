package display

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsControl reports whether r can command a terminal or reorder the text round it:
// it is a C0, C1 or bidirectional control, DEL, or Unicode's line or paragraph separator.
func IsControl(r rune) bool {
	if r < '\u061c' { // the first bidirectional control
		return unicode.IsControl(r)
	}
	return r == '\u2028' || r == '\u2029' || unicode.Is(unicode.Bidi_Control, r)
}

// Safe returns text with each control character, and each byte that is not UTF-8,
// written as the escape that the language reads, such as \x1b. Tabs and line ends,
// LF or CRLF, stay as they are.
func Safe(text string) string {
	var out strings.Builder
	copied := 0
	for i, size := 0, 0; i < len(text); i += size {
		var r rune
		r, size = utf8.DecodeRuneInString(text[i:])
		isLayout := r == '\n' || r == '\t' || r == '\r' && strings.HasPrefix(text[i+1:], "\n")
		if IsControl(r) && !isLayout || r == utf8.RuneError && size == 1 {
			out.WriteString(text[copied:i])
			out.WriteString(strings.Trim(quote(text[i:i+size]), `"`))
			copied = i + size
		}
	}
	if copied == 0 {
		return text
	}
	return out.String() + text[copied:]
}

// raw is a string that keeps its control characters, because a script printed it.
type raw string

// printed marks the strings that were given to print themselves, and not inside another value.
func printed(v any) any {
	switch v := v.(type) {
	case string:
		return raw(v)
	case Line:
		values := make(Line, len(v))
		for i, value := range v {
			values[i] = printed(value)
		}
		return values
	}
	return v
}

// safe returns a user's text as this layout shows it.
func (l *layout) safe(text string) string {
	if l.keepsControls {
		return text
	}
	return Safe(text)
}
