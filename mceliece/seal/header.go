package seal

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"golang.org/x/crypto/chacha20poly1305"

	"gfrepl/algebra/report"
	"gfrepl/mceliece/kem"
)

const (
	magic     = "gfseal"
	versionAt = len(magic)
	schemeAt  = versionAt + 1

	// The versions differ in how they name the scheme.
	versionWithLength = 1
	versionWithLabel  = 2

	kindBytes = 0
	kindText  = 1
)

// start returns how a message for a scheme begins, up to its kind. It has
// the oldest version that can name the scheme, which the most programs can open.
func start(p kem.Scheme) []byte {
	if p.Label == "" {
		return binary.LittleEndian.AppendUint16(append([]byte(magic), versionWithLength), uint16(p.N))
	}
	return append(append([]byte(magic), versionWithLabel, byte(len(p.Label))), p.Label...)
}

// overhead returns how many bytes sealing adds.
func overhead(p kem.Scheme) int {
	return len(start(p)) + 1 + p.CiphertextSize + chacha20poly1305.Overhead
}

func checkHeader(p kem.Scheme, sealed []byte) error {
	switch {
	case !bytes.HasPrefix(sealed, []byte(magic)):
		return report.Errorf("this is not a sealed message: it does not begin with %q", magic)
	case len(sealed) < schemeAt+2:
		return errCutShort(p, sealed)
	case !bytes.HasPrefix(sealed, start(p)):
		return errOtherScheme(p, sealed)
	case len(sealed) < overhead(p):
		return errCutShort(p, sealed)
	}
	return nil
}

// errOtherScheme says what a message is for, if not for p.
func errOtherScheme(p kem.Scheme, sealed []byte) error {
	var meant string
	have, rest := p.FullName(), sealed[schemeAt:]
	switch sealed[versionAt] {
	case versionWithLength:
		if meant = fmt.Sprint("a key with n = ", binary.LittleEndian.Uint16(rest)); p.Label == "" {
			have += fmt.Sprint(", with n = ", p.N)
		} else {
			meant += " of round-4 Classic McEliece"
		}
	case versionWithLabel:
		if len(rest) <= int(rest[0]) {
			return errCutShort(p, sealed)
		}
		meant = fmt.Sprintf("a key of %.40q", rest[1:][:rest[0]])
	default:
		return report.Errorf("the sealed message has version %d, and this program reads up to version %d", sealed[versionAt], versionWithLabel).
			Hint("it is damaged, or needs a newer gfrepl")
	}
	return report.Errorf("the message says that it was sealed for %s, but this key is %s", meant, have)
}

func errCutShort(p kem.Scheme, sealed []byte) error {
	return report.Errorf("the sealed message is cut short: it has %d bytes, and even an empty one has %d", len(sealed), overhead(p))
}
