package bytedump

import (
	"bytes"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"
)

// A unit is how a dump writes one number.
type unit struct {
	digits  int  // the most that it has
	radix   int  // 0 for the characters of od -c
	size    int  // in bytes
	swapped bool // its last digits are its first byte
}

// units lists those that the first line allows, the likeliest first.
func (d dump) units() []unit {
	first, digits := d.rows[0], len(d.firstNumber())
	straight, swapped := unit{digits, 16, digits / 2, false}, unit{digits, 16, digits / 2, true}
	isOd := !d.marked && len(first.offset) >= 6 && len(first.offset) <= odOffset
	switch {
	case isOd && digits <= 3 && (digits != 2 || isInColumnsOf4(first.rest)):
		return []unit{{3, 8, 1, false}, {3, 10, 1, false}, {3, 0, 1, false}} // od -b, -tu1 and -c
	case isOd && digits == 5:
		return []unit{{5, 10, 2, true}} // hexdump -d
	case isOd && digits == 6:
		return []unit{{6, 8, 2, true}} // od
	case digits%2 == 1 || digits > 64:
		return nil
	case d.marked && strings.HasPrefix(first.rest, "   ") && digits < 8:
		return []unit{{8, 16, 4, true}} // xxd -e sets a short word to the right
	case isOd || digits == 2:
		return []unit{swapped} // hexdump and od -x show the words of a little-endian machine
	case digits == 8 && d.marked && d.isBinary():
		return []unit{{8, 2, 1, false}} // xxd -b
	}
	return []unit{straight, swapped} // as xxd -g4 and -e, which only their characters tell apart
}

// isInColumnsOf4 tells od's decimal bytes, and escapes such as \n, from hexadecimal ones.
func isInColumnsOf4(text string) bool {
	if text = strings.TrimRight(text, " "); len(text)%4 != 0 || !strings.HasPrefix(text, "  ") {
		return false
	}
	for i := 0; i < len(text); i += 4 {
		if text[i] != ' ' {
			return false
		}
	}
	return true
}

// isBinary reports whether the first line's characters, or the second's offset, are those of xxd -b.
func (d dump) isBinary() bool {
	numbers, _, hasCharacters := strings.Cut(strings.TrimSpace(d.rows[0].rest), "  ")
	data, _ := unit{8, 2, 1, false}.readNumbers(numbers)
	_, characters, _ := strings.Cut(d.rows[0].rest, numbers)
	return len(data) > 0 && (hasCharacters && spells(characters, data) || len(d.rows) > 1 && strings.TrimLeft(d.rows[1].offset, "0") == strconv.FormatInt(int64(len(data)), 16))
}

// read returns the bytes of one number.
func (u unit) read(word string) ([]byte, bool) {
	word, _ = cutHexPrefix(word)
	var data []byte
	switch {
	case len(word) > u.digits:
		return nil, false
	case u.radix == 16:
		var err error
		if data, err = hex.DecodeString(word); err != nil {
			return nil, false
		}
	case u.radix == 10 && u.size == 1 && len(word) > 1 && word[0] == '0', (u.radix != 10 || u.size > 1) && len(word) < u.digits:
		return nil, false
	default:
		n, err := strconv.ParseUint(word, u.radix, 8*u.size)
		if data = []byte{byte(n >> 8), byte(n)}[2-u.size:]; err != nil {
			return nil, false
		}
	}
	if u.swapped {
		slices.Reverse(data)
	}
	return data, true
}

// readNumbers returns the bytes of the numbers that start text, and where each number ends in both.
func (u unit) readNumbers(text string) (data []byte, ends [][2]int) {
	for at := 0; ; {
		word := strings.TrimLeft(text[at:], " \t")
		if at > 0 && u.size == 1 && strings.HasPrefix(text[at:], "-") { // OpenSSL's, in mid-line
			word = word[1:]
		}
		at = len(text) - len(word)
		if end := strings.IndexAny(word, " \t-"); end >= 0 {
			word = word[:end]
		}
		part, ok := u.read(word)
		if !ok || word == "" {
			return data, ends
		}
		data, at = append(data, part...), at+len(word)
		ends = append(ends, [2]int{at, len(data)})
	}
}

// readRow returns the bytes of a line after its offset. The characters at its end may look like numbers.
func (u unit) readRow(text string) ([]byte, bool) {
	const longest = 2048 // xxd's widest line
	if len(text) > longest {
		data, ends := u.readNumbers(text)
		return data, len(ends) > 0 && strings.TrimSpace(text[ends[len(ends)-1][0]:]) == ""
	}
	if u.radix == 0 {
		return readCharacters(text)
	}
	data, ends := u.readNumbers(text)
	if len(ends) == 0 {
		return nil, strings.TrimSpace(text) == ""
	}
	for _, end := range slices.Backward(ends) {
		characters := text[end[0]:]
		if isApart := strings.HasPrefix(characters, "  ") || end[1] > 2; isApart && strings.TrimSpace(characters) != "" && spells(characters, data[:end[1]]) {
			return data[:end[1]], true
		}
	}
	// The characters may be missing, or left as they were when a number was changed.
	numbers, characters := text[:ends[len(ends)-1][0]], text[ends[len(ends)-1][0]:]
	widestGap := max(len(text)-len(strings.TrimLeft(text, " ")), 1)
	if u.size == 1 {
		widestGap++ // in mid-line
	}
	if u.radix == 16 && strings.Contains(numbers, strings.Repeat(" ", widestGap+1)) {
		return nil, false // what follows a wider one is characters
	}
	shown := len([]rune(strings.Trim(strings.TrimSpace(characters), "|<>")))
	if shown == 0 {
		return data, true
	}
	u.swapped = !u.swapped
	other, _ := u.readNumbers(numbers)
	return data, strings.HasPrefix(characters, "  ") && shown == len(data) && u.size <= 2 && !spells(characters, other)
}

// isPadding reports whether bytes past the last offset only fill out a word, or a line of characters.
func (u unit) isPadding(extra []byte) bool {
	if u.radix == 0 {
		return len(bytes.Trim(extra, " ")) == 0
	}
	return len(extra) < u.size && len(bytes.Trim(extra, "\x00")) == 0
}

// spells reports whether characters are those of data, with a dot for each that does not print.
// Spaces do not count, and nor does the padding of a last word.
func spells(characters string, data []byte) bool {
	shown := []rune(strings.Join(strings.Fields(characters), ""))
	data = bytes.ReplaceAll(data, []byte(" "), nil)
	if n := len(shown); n >= 2 && n > len(data)-8 && (shown[0] == '|' && shown[n-1] == '|' && n == len(data)+2 || shown[0] == '>' && shown[n-1] == '<' && n != len(data)) {
		if shown = shown[1 : n-1]; len(shown) < len(data) && len(bytes.Trim(data[len(shown):], "\x00")) == 0 {
			data = data[:len(shown)]
		}
	}
	return slices.EqualFunc(shown, data, func(c rune, b byte) bool {
		return c == rune(b) || (b < ' ' || b > '~') && (c == '.' || c > '~')
	})
}

// readCharacters reads the columns of od -c: a character, an escape, or three octal digits.
func readCharacters(text string) ([]byte, bool) {
	const width = 4
	var data []byte
	for ; len(text) >= width; text = text[width:] {
		cell := strings.TrimLeft(text[:width-1], " ") + text[width-1:width]
		if len(cell) == 3 {
			cell = `\` + cell
		}
		part, err := unescape(cell, true)
		if cell == `\` {
			part, err = []byte(cell), nil
		}
		if err != nil || len(part) != 1 {
			return nil, false
		}
		data = append(data, part[0])
	}
	return data, text == ""
}
