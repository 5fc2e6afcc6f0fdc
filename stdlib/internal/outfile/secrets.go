package outfile

import (
	"encoding/base64"
	"slices"
	"unicode/utf8"

	"gfrepl/mceliece/kem"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

// holdsSecretKey reports whether data is a secret key as save writes it, or has the bytes of one in it.
func holdsSecretKey(data []byte) bool { return store.IsSecret(data) || spellsSecretKey(data) }

// spellsSecretKey reports whether the bytes of a KEM's secret key are anywhere in data: as they
// are, as hex digits, as a number for each, or in base64. What stands between the digits does not matter.
func spellsSecretKey(data []byte) bool {
	const shortest = 64 // fewer bytes are too few to know a key by
	if len(data) < shortest {
		return false
	}
	schemes := kit.KEMs()
	return anyReading(data, func(spelt []byte) bool {
		return len(spelt) >= shortest && slices.ContainsFunc(schemes, func(s kem.Scheme) bool { return s.HoldsSecretKey(spelt) })
	})
}

// mayStartSecretKey reports whether data spells bytes that are random or sparse, as at the start of a key
// that is known only by all of it. Of 256 random bytes, 162 ± 5 differ; half of a list of positions is zeros.
func mayStartSecretKey(data []byte) bool {
	return anyReading(data, func(spelt []byte) bool {
		first := slices.Clone(spelt[:min(len(spelt), 256)])
		slices.Sort(first)
		return len(first) == 256 && (first[120] == 0 || len(slices.Compact(first)) > 100)
	})
}

// mayBeSeed reports whether data is 32 bytes that are not text, as is a secret key that is only its seed.
// So is a digest or a shared secret, so such a file is kept to its owner, but may be replaced.
func mayBeSeed(data []byte) bool { return len(data) == 32 && !utf8.Valid(data) }

// anyReading reports whether some way of reading data as bytes gives ones that pass a test.
func anyReading(data []byte, holds func(spelt []byte) bool) bool {
	digits := newDigits()
	if holds(data) || holds(digits.numbers(data)) {
		return true
	}
	// What comes before a key may have an even or an odd number of hex digits in it.
	if even, odd := digits.hexPairs(data); holds(even) || holds(odd) {
		return true
	}
	// And any number of letters, so a group of four may start at each of the first four.
	letters := base64Letters(data)
	spelt := make([]byte, base64.RawStdEncoding.DecodedLen(len(letters)))
	for skipped := range min(4, len(letters)) {
		if n, _ := base64.RawStdEncoding.Decode(spelt, letters[skipped:]); holds(spelt[:n]) {
			return true
		}
	}
	return false
}

// base64Letters returns, in the standard alphabet, the runs of base64 in a text: those too
// long for words, and the short last line that may follow one. It reads through the zeros of UTF-16.
func base64Letters(text []byte) (letters []byte) {
	const shortestLine = 16
	var standard [256]byte
	for _, letter := range []byte("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/") {
		standard[letter] = letter
	}
	standard['-'], standard['_'] = '+', '/'
	start, afterLine := 0, false
	for _, char := range text {
		if letter := standard[char]; letter != 0 {
			letters = append(letters, letter)
		} else if run := len(letters) - start; char != 0 && run > 0 {
			if run < shortestLine && !afterLine {
				letters = letters[:start]
			}
			start, afterLine = len(letters), run >= shortestLine
		}
	}
	return letters
}

// digits gives the value of each character as a hex digit, or else noDigit.
// A table keeps branches that cannot be predicted out of the loops.
type digits [256]byte

const noDigit = 16

func newDigits() *digits {
	var d digits
	for char := range d {
		d[char] = noDigit
	}
	for value := range byte(16) {
		d["0123456789abcdef"[value]], d["0123456789ABCDEF"[value]] = value, value
	}
	return &d
}

func isX(char byte) bool { return char|0x20 == 'x' }

// hexPairs returns the bytes that the hex digits of a text make, from its first digit and from its second.
func (d *digits) hexPairs(text []byte) (even, odd []byte) {
	even, odd = make([]byte, 0, len(text)/2), make([]byte, 0, len(text)/2+1)
	var pair byte
	for i, char := range text {
		if d[char] == noDigit || i+1 < len(text) && isX(text[i+1]) && char == '0' {
			continue
		}
		if pair = pair<<4 | d[char]; len(odd) > len(even) {
			even = append(even, pair)
		} else {
			odd = append(odd, pair)
		}
	}
	return even, odd
}

// numbers returns the numbers in a text that are short enough for bytes. They are decimal, or follow an x.
func (d *digits) numbers(text []byte) (values []byte) {
	const longest = len("255")
	for start, end := 0, 0; start < len(text); start = end + 1 {
		for end = start; end < len(text) && d[text[end]] != noDigit; {
			end++
		}
		if end == start || end-start > longest || end < len(text) && isX(text[end]) {
			continue
		}
		var value, base, largest byte = 0, 10, 0
		if start > 0 && isX(text[start-1]) {
			base = 16
		}
		for _, char := range text[start:end] {
			value, largest = value*base+d[char], max(largest, d[char])
		}
		if largest < base {
			values = append(values, value)
		}
	}
	return values
}
