package lang

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Decode returns the text of a script or data file as UTF-8 with "\n" line ends.
// The file may be UTF-8 or UTF-16, with or without a byte-order mark, or else
// Windows-1252, and its lines may end in LF, CRLF or CR.
func Decode(data []byte) string {
	text := string(data)
	if enc := guessEncoding(data); enc != nil {
		// These decoders put U+FFFD for what they cannot read, and never fail.
		text, _ = enc.NewDecoder().String(strings.TrimPrefix(text, byteOrderMark))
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

// guessEncoding returns nil for UTF-8.
func guessEncoding(data []byte) encoding.Encoding {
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
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), zeros[0] > max(zeros[1], len(data)/8):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case zeros[1] > len(data)/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case utf8.Valid(data):
		return nil
	}
	return charmap.Windows1252
}
