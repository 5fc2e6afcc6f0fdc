// Package seal encrypts messages of any length to the public key of a KEM:
// the KEM makes a fresh key, which ChaCha20-Poly1305 then uses once.
// Anyone can seal a message, so opening one says nothing of who sent it.
//
// It is for teaching and research, and has not been audited.
//
// A sealed message of version 1 is, in order:
//
//	6 bytes   "gfseal"
//	1 byte    the version
//	2 bytes   the code length n of the parameter set (its low 16 bits), low byte first
//	1 byte    0 for bytes, 1 for text
//	the KEM's ciphertext: 96 to 208 bytes in Classic McEliece
//	the message under ChaCha20-Poly1305 with a zero nonce, then its 16-byte tag
//
// All that precedes the message is authenticated as additional data.
package seal

import (
	"bytes"
	"crypto/cipher"
	"encoding/binary"
	"io"
	"slices"

	"golang.org/x/crypto/chacha20poly1305"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/mceliece/classic"
	"gfrepl/mceliece/kem"
)

const (
	magic   = "gfseal"
	version = 1

	versionAt  = len(magic)
	lengthAt   = versionAt + 1
	kindAt     = lengthAt + 2
	headerSize = kindAt + 1

	kindBytes = 0
	kindText  = 1
)

// A Message is what is sealed.
type Message struct {
	Data   []byte
	IsText bool // whether the receiver should take Data as text
}

// Seal is [For] with a key of Classic McEliece.
func Seal(to *classic.EncapsulationKey, message Message, random io.Reader) ([]byte, error) {
	return For(to, message, random)
}

// Open is [OpenWith] with a key of Classic McEliece.
func Open(key *classic.DecapsulationKey, sealed []byte) (Message, error) {
	return OpenWith(key, sealed)
}

// For encrypts a message so that only the holder of the secret key can open it.
// random is normally crypto/rand.Reader: a source that repeats itself under one
// public key repeats the cipher's key, and gives the messages away.
func For(to kem.PublicKey, message Message, random io.Reader) ([]byte, error) {
	p := to.Scheme()
	if err := limit.CheckBytes("the sealed message", float64(overhead(p)+len(message.Data)), 8); err != nil {
		return nil, err
	}
	shared, ciphertext, err := to.EncapsulateFrom(random)
	if err != nil {
		return nil, err
	}
	aead, nonce, err := oneTimeCipher(shared)
	if err != nil {
		return nil, err
	}
	header := append([]byte(magic), version)
	header = binary.LittleEndian.AppendUint16(header, uint16(p.N))
	header = append(header, kindBytes)
	if message.IsText {
		header[kindAt] = kindText
	}
	header = append(header, ciphertext...)
	return aead.Seal(slices.Clone(header), nonce, message.Data, header), nil
}

// OpenWith returns the message that was sealed for a key. If any byte was changed,
// added or lost, it returns an error and no part of the message.
func OpenWith(key kem.SecretKey, sealed []byte) (Message, error) {
	p := key.PublicKey().Scheme()
	if err := checkHeader(p, sealed); err != nil {
		return Message{}, err
	}
	header, body := sealed[:headerSize+p.CiphertextSize], sealed[headerSize+p.CiphertextSize:]
	shared, err := key.Decapsulate(header[headerSize:])
	if err != nil {
		return Message{}, errNotAuthentic()
	}
	aead, nonce, err := oneTimeCipher(shared)
	if err != nil {
		return Message{}, err
	}
	data, err := aead.Open(nil, nonce, body, header)
	if err != nil {
		return Message{}, errNotAuthentic()
	}
	return Message{Data: data, IsText: header[kindAt] == kindText}, nil
}

// oneTimeCipher may use a fixed nonce because each key serves one message.
func oneTimeCipher(key []byte) (aead cipher.AEAD, nonce []byte, err error) {
	aead, err = chacha20poly1305.New(key)
	return aead, make([]byte, chacha20poly1305.NonceSize), err
}

// overhead returns how many bytes sealing adds.
func overhead(p kem.Scheme) int {
	return headerSize + p.CiphertextSize + chacha20poly1305.Overhead
}

func checkHeader(p kem.Scheme, sealed []byte) error {
	switch {
	case !bytes.HasPrefix(sealed, []byte(magic)):
		return report.Errorf("this is not a sealed message: it does not begin with %q", magic)
	case len(sealed) < headerSize:
		return errCutShort(p, sealed)
	case sealed[versionAt] != version:
		return report.Errorf("the sealed message has version %d, and this program reads version %d", sealed[versionAt], version).
			Hint("it is damaged, or needs a newer gfrepl")
	}
	if n := binary.LittleEndian.Uint16(sealed[lengthAt:]); n != uint16(p.N) {
		return report.Errorf("the message says that it was sealed for a key with n = %d, but this key is %s, with n = %d", n, p.Name, p.N)
	}
	if len(sealed) < overhead(p) {
		return errCutShort(p, sealed)
	}
	return nil
}

func errCutShort(p kem.Scheme, sealed []byte) error {
	return report.Errorf("the sealed message is cut short: it has %d bytes, and even an empty one has %d", len(sealed), overhead(p))
}

func errNotAuthentic() error {
	return report.Errorf("the sealed message does not open: it was changed or cut short, or sealed for another key")
}
