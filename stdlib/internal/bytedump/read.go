// Package bytedump reads and writes bytes as text: hex digits, the dumps of hexdump,
// xxd, od and network tools, and the literals of C and Python.
package bytedump

import (
	"context"
	"encoding/hex"
	"strings"
	"unicode"

	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// A Reading is the bytes that a text holds.
type Reading struct {
	Data []byte
	// Doubt is nil unless the text may have meant other bytes.
	Doubt *report.Error
}

// Read returns the bytes that text spells.
func Read(ctx context.Context, text string) (Reading, error) {
	if data, err := hex.DecodeString(text); err == nil {
		return Reading{Data: data}, nil
	}
	text = pasted.Plain(text)
	if reading, isDump, err := readDump(ctx, text); isDump {
		return reading, err
	}
	if text = strings.TrimSpace(text); strings.ContainsAny(text, `{['"\`) {
		data, err := readSource(ctx, text)
		return Reading{Data: data}, err
	}
	return readDigits(text)
}

func brief(data []byte) string { return pasted.Clip(hex.EncodeToString(data[:min(len(data), 16)])) }

func isHex(text string) bool {
	return text != "" && strings.Trim(text, "0123456789abcdefABCDEF") == ""
}

func cutHexPrefix(word string) (string, bool) {
	if len(word) > 2 && word[0] == '0' && word[1]|('a'-'A') == 'x' {
		return word[2:], true
	}
	return word, false
}

func errNotHex(text string) *report.Error {
	return report.Errorf("%q is not pairs of hex digits", pasted.Clip(text)).Hint("bytes(text=s) is the UTF-8 of a string")
}

// readDigits reads hex digits, in groups or not. Where every group has one digit or two, each is a byte.
func readDigits(text string) (Reading, error) {
	groups := strings.FieldsFunc(text, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;:-", c) })
	longest, prefixed, odd := 0, 0, ""
	for i, group := range groups {
		digits, hasPrefix := cutHexPrefix(group)
		if group == "*" {
			return Reading{}, errUncounted()
		} else if !isHex(digits) {
			return Reading{}, errNotHex(text)
		}
		if groups[i], longest = digits, max(longest, len(digits)); hasPrefix {
			prefixed++
		}
		if len(digits)%2 == 1 && (odd == "" || len(digits) == 1) {
			odd = digits
		}
	}
	isMarked := strings.ContainsAny(text, ",;:-")
	if err := checkMarks(text, groups, prefixed, longest); err != nil && (isMarked || prefixed > 1) {
		return Reading{}, err
	}
	if longest <= 2 && len(groups) > 1 {
		for i, group := range groups {
			groups[i] = strings.Repeat("0", 2-len(group)) + group
		}
		odd = ""
	}
	data, err := hex.DecodeString(strings.Join(groups, ""))
	isWrapped := len(groups) == strings.Count(text, "\n")+1 && longest > 16
	switch {
	case err != nil:
		return Reading{}, errNotHex(text)
	case odd == "" || isWrapped:
		return Reading{Data: data}, nil
	case len(odd) == 1:
		return Reading{}, report.Errorf("the lone digit %s may be a byte, or half of one", odd).Hint("write two digits for every byte")
	}
	return Reading{data, report.Errorf("the digits are paired across the spaces, as %s, but %s may be a number of its own", brief(data), pasted.Clip(odd)).
		Hint("write two digits for every byte, or a list of numbers as in bytes([100, 200])")}, nil
}

// checkMarks refuses groups that punctuation or 0x sets apart, if they may be numbers of another kind.
func checkMarks(text string, groups []string, prefixed, longest int) error {
	isDecimal := prefixed == 0 && strings.ContainsAny(text, ",;") && !strings.ContainsAny(text, "abcdefABCDEF")
	for _, group := range groups {
		isDecimal = isDecimal && (group[0] != '0' || len(group) == 1)
	}
	switch {
	case strings.HasPrefix(text, "-") || strings.Contains(text, " -") && !strings.Contains(text, " - "):
		return errNotHex(text)
	case isDecimal || 0 < prefixed && prefixed < len(groups):
		return report.Errorf("the numbers in %q may be decimal or hexadecimal", pasted.Clip(text)).Hint("put 0x before each, or brackets around a list of decimal ones")
	case longest > 2 && prefixed > 1:
		return errWide()
	case longest > 2 && strings.Contains(text, ":"):
		return errNotHex(text)
	}
	for _, group := range groups {
		if longest > 2 && len(group)%2 == 1 {
			return errNotHex(text)
		}
	}
	return nil
}

func errWide() error {
	return report.Errorf("these numbers are wider than a byte, and the order of their bytes is not stated").Hint("list the bytes one by one")
}
