package lang

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Decode returns the text of a script or data file as UTF-8 with "\n" line ends.
// The file may be UTF-8 or UTF-16, with or without a byte-order mark, or else
// Windows-1252, and its lines may end in LF, CRLF or CR.
func Decode(data []byte) string {
	text := string(data)
	if order, wide := utf16Order(data); wide {
		// The decoder puts U+FFFD for what it cannot read, and never fails.
		text, _ = unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().String(text)
	} else if !utf8.Valid(data) {
		text = fromWindows(strings.TrimPrefix(text, byteOrderMark))
	}
	text = strings.TrimPrefix(text, byteOrderMark)
	text = strings.TrimSuffix(text, dosEndOfFile)
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text
}

const (
	byteOrderMark = "\uFEFF"
	dosEndOfFile  = "\x1a"
)

func utf16Order(data []byte) (order unicode.Endianness, isUTF16 bool) {
	// Text has no NUL, while in UTF-16 every digit, space and Latin letter has one for its high byte.
	var zeros [2]int
	if len(data)%2 == 0 && bytes.IndexByte(data, 0) >= 0 {
		for i, b := range data {
			if b == 0 {
				zeros[i%2]++
			}
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), zeros[0] > max(zeros[1], len(data)/8):
		return unicode.BigEndian, true
	}
	return unicode.LittleEndian, zeros[1] > len(data)/8
}

// fromWindows decodes Windows-1252. If the text is mostly UTF-8, as when a line was
// added by another editor, it does so only for the bytes that are not.
func fromWindows(text string) string {
	lead := 0 // of UTF-8 sequences over stray bytes
	for _, r := range text {
		if r == utf8.RuneError {
			lead--
		} else if r >= utf8.RuneSelf {
			lead++
		}
	}
	var b strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if lead < 0 || size == 1 {
			r, size = charmap.Windows1252.DecodeByte(text[0]), 1
		}
		b.WriteRune(r)
		text = text[size:]
	}
	return b.String()
}
