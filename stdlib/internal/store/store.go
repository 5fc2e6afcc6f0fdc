// Package store reads and writes the text format of save and load, which
// docs/file-formats.md describes. A file is data: nothing in it is evaluated.
package store

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/lang"
)

const (
	latestVersion = 2
	valueHeader   = "gfrepl value "
	secretHeader  = "gfrepl secret "
	checksumKey   = "sha256 "

	// mostValues and mostFields bound the memory that a small file can claim.
	mostValues = 2 * limit.Items
	mostFields = 256
)

// An Object is a value that the format knows only as a kind and a list of parts.
type Object struct {
	Kind    string
	Parts   eval.List
	Version int // of the format that first had its kind
	Secret  bool
}

// Items is a list whose items are made one by one as they are written.
type Items struct {
	Len int
	At  func(i int) eval.Value
}

// Take returns the parts of a value that is not one of the format's own.
type Take func(v eval.Value) (Object, error)

// Make returns the value that an object stands for. It must trust nothing in it.
type Make func(o Object) (eval.Value, error)

// IsStored reports whether data begins as a file of this format does.
func IsStored(data []byte) bool {
	stored, _ := sniff(data)
	return stored
}

// IsSecret reports whether data begins as a file of this format with a secret key in it does.
func IsSecret(data []byte) bool {
	_, secret := sniff(data)
	return secret
}

// HeaderBytes is enough of a file, in any encoding, for [IsStored] and [IsSecret].
const HeaderBytes = 64

func sniff(data []byte) (stored, secret bool) {
	start := lang.Decode(data[:min(len(data), HeaderBytes)])
	secret = strings.HasPrefix(start, secretHeader)
	return secret || strings.HasPrefix(start, valueHeader), secret
}

// IsName reports whether text can name a generator or an indeterminate.
func IsName(text string) bool {
	const longest = 64
	for i, r := range text {
		if !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && r != '_' && r != '\'') {
			return false
		}
	}
	return text != "" && len(text) <= longest
}

// frame puts the header before a body and the checksum of both after it.
func frame(body []byte, version int, secret bool) []byte {
	header := valueHeader
	if secret {
		header = secretHeader
	}
	data := bytes.Join([][]byte{[]byte(header + strconv.Itoa(version)), body}, []byte("\n"))
	return fmt.Appendf(data, "%s%x\n", checksumKey, sha256.Sum256(data))
}

// unframe checks the header and the checksum, and returns what lies between them.
func unframe(text string) (string, error) {
	header, _, whole := strings.Cut(text, "\n")
	if !strings.HasPrefix(text, valueHeader) && !strings.HasPrefix(text, secretHeader) {
		return "", report.Errorf("it was not written by save: it does not begin with %q", valueHeader)
	}
	stated := strings.TrimPrefix(strings.TrimPrefix(header, valueHeader), secretHeader)
	n, _ := strconv.Atoi(stated)
	if whole && n > latestVersion {
		return "", report.Errorf("it is in version %d of the format, and this gfrepl reads up to version %d", n, latestVersion).
			Hint("install a newer gfrepl")
	}
	text = strings.TrimRight(text, "\n")
	end := strings.LastIndexByte(text, '\n') + 1
	sum, ok := strings.CutPrefix(text[end:], checksumKey)
	switch {
	case !ok && strings.Contains(text, "\n"+checksumKey):
		return "", report.Errorf("it has been altered: there is more after its checksum")
	case !ok || len(sum) < 2*sha256.Size:
		return "", report.Errorf("it is cut short: the checksum at its end is missing").Hint("copy or save it again")
	case sum != fmt.Sprintf("%x", sha256.Sum256([]byte(text[:end]))):
		return "", report.Errorf("it has been altered or damaged: its checksum does not match").Hint("copy or save it again")
	case n < 1 || stated != strconv.Itoa(n):
		return "", report.Errorf("its first line names no version of the format")
	}
	return text[len(header)+1 : end], nil
}
