// Package seal encrypts messages of any length to the public key of a KEM:
// the KEM makes a fresh key, which ChaCha20-Poly1305 then uses once.
// Anyone can seal a message, so opening one says nothing of who sent it.
//
// It is for teaching and research, and has not been audited.
//
// A sealed message is, in order:
//
//	6 bytes   "gfseal"
//	1 byte    the version
//	in version 1, 2 bytes: the code length n of the parameter set (its low 16 bits), low byte first
//	in version 2, 1 byte with the length of the scheme's label, and then the label, such as "HQC-1 5.1"
//	1 byte    0 for bytes, 1 for text
//	the KEM's ciphertext
//	the message under ChaCha20-Poly1305 with a zero nonce, then its 16-byte tag
//
// All that precedes the message is authenticated as additional data.
package seal

import (
	"crypto/cipher"
	"io"
	"slices"

	"golang.org/x/crypto/chacha20poly1305"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/mceliece/classic"
	"gfrepl/mceliece/kem"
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
	var kind byte = kindBytes
	if message.IsText {
		kind = kindText
	}
	header := append(append(start(p), kind), ciphertext...)
	return aead.Seal(slices.Clone(header), nonce, message.Data, header), nil
}

// OpenWith returns the message that was sealed for a key. If any byte was changed,
// added or lost, it returns an error and no part of the message.
func OpenWith(key kem.SecretKey, sealed []byte) (Message, error) {
	p := key.PublicKey().Scheme()
	if err := checkHeader(p, sealed); err != nil {
		return Message{}, err
	}
	kindAt := len(start(p))
	header, body := sealed[:kindAt+1+p.CiphertextSize], sealed[kindAt+1+p.CiphertextSize:]
	shared, err := key.Decapsulate(header[kindAt+1:])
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

func errNotAuthentic() error {
	return report.Errorf("the sealed message does not open: it was changed or cut short, or sealed for another key")
}
