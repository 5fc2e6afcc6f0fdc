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
	schemes := kit.KEMs()
	holds := func(spelt []byte) bool {
		return slices.ContainsFunc(schemes, func(s kem.Scheme) bool { return s.HoldsSecretKey(spelt) })
	}
	if holds(data) || holds(numbers(data)) {
		return true
	}
	// What comes before a key may have an even or an odd number of hex digits in it.
	even, odd := hexPairs(data)
	return holds(even) || holds(odd)
}

// digit returns the value of a hex digit, or else 16.
func digit(char byte) byte {
	if char-'0' < 10 {
		return char - '0'
	}
	if letter := (char | 0x20) - 'a'; letter < 6 {
		return letter + 10
	}
	return 16
}

// isHexPrefix reports whether "0x" is at text[i].
func isHexPrefix(text []byte, i int) bool {
	return text[i] == '0' && i+1 < len(text) && text[i+1]|0x20 == 'x'
}

// hexPairs returns the bytes that the hex digits of a text make, from its first digit and from its second.
func hexPairs(text []byte) (even, odd []byte) {
	even, odd = make([]byte, 0, len(text)/2), make([]byte, 0, len(text)/2+1)
	var pair byte
	for i, char := range text {
		if d := digit(char); d < 16 && !isHexPrefix(text, i) {
			if pair = pair<<4 | d; len(odd) > len(even) {
				even = append(even, pair)
			} else {
				odd = append(odd, pair)
			}
		}
	}
	return even, odd
}

// numbers returns the low byte of each number in a text, which is decimal or follows "0x".
func numbers(text []byte) (values []byte) {
	for i := 0; i < len(text); i++ {
		if digit(text[i]) >= 10 {
			continue
		}
		var value, base byte = 0, 10
		if isHexPrefix(text, i) {
			i, base = i+2, 16
		}
		for ; i < len(text) && digit(text[i]) < base; i++ {
			value = value*base + digit(text[i])
		}
		values = append(values, value)
	}
	return values
}
