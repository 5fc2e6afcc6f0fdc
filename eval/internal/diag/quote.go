package diag

import (
	"strings"
	"unicode"

	"gfrepl/algebra/field"
)

// QuoteWidth is the most characters of a name or value quoted in a message.
const QuoteWidth = 60

// Clip shortens a user's text, and makes it safe, for quoting in a message.
func Clip(text string) string {
	return strings.ReplaceAll(ClipTo(text, QuoteWidth), "\n", " ")
}

// ClipTo shortens text to width characters, and blanks its control characters but for line breaks.
func ClipTo(text string, width int) string {
	for i := range text {
		if width--; width < 0 {
			text = text[:i] + "..."
			break
		}
	}
	return strings.Map(func(r rune) rune {
		if r != '\n' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			return ' '
		}
		return r
	}, text)
}

// FieldName returns f's name for a message.
func FieldName(f *field.Field) string { return Clip(f.Short()) }
