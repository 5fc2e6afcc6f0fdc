package outfile

import (
	"slices"

	"gfrepl/mceliece/kem"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

// holdsSecretKey reports whether data is a secret key as save writes it, or has the bytes of one in it.
func holdsSecretKey(data []byte) bool { return store.IsSecret(data) || spellsSecretKey(data) }

// spellsSecretKey reports whether the bytes of a KEM's secret key are anywhere in data: as they
// are, as hex digits, or as a number for each. What stands between the digits does not matter.
func spellsSecretKey(data []byte) bool {
	const shortest = 64 // fewer bytes are too few to know a key by
	if len(data) < shortest {
		return false
	}
	schemes, digits := kit.KEMs(), newDigits()
	holds := func(spelt []byte) bool {
		return slices.ContainsFunc(schemes, func(s kem.Scheme) bool { return s.HoldsSecretKey(spelt) })
	}
	if holds(data) || holds(digits.numbers(data)) {
		return true
	}
	// What comes before a key may have an even or an odd number of hex digits in it.
	even, odd := digits.hexPairs(data)
	return holds(even) || holds(odd)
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
