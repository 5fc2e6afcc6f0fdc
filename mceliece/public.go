// Package mceliece implements the public-key scheme of McEliece (1978) and its
// dual by Niederreiter (1986), on any linear code that has a decoder.
//
// These are the textbook schemes, for teaching and research. They are not
// constant-time, their ciphertexts can be altered unnoticed, and they fall to
// the attacks in package attack. Package classic has the modern KEM. None of it
// has been audited.
package mceliece

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// A Scheme is a way to make a public key of a code.
type Scheme string

const (
	// McEliece publishes G' = SGP. A message m of k symbols becomes mG' + e, where
	// e is a random word of weight t.
	McEliece Scheme = "McEliece"
	// Niederreiter publishes H' = SHP. A message m, which is a word of n symbols
	// and weight at most t, becomes its syndrome H'm.
	Niederreiter Scheme = "Niederreiter"
)

func (s Scheme) check() error {
	if s != McEliece && s != Niederreiter {
		return report.Errorf("there is no scheme %.40q: the schemes are %s and %s", string(s), McEliece, Niederreiter)
	}
	return nil
}

// letter names the matrix that the scheme disguises.
func (s Scheme) letter() string {
	if s == McEliece {
		return "G"
	}
	return "H"
}

// rows returns the height of that matrix for an [n, k] code.
func (s Scheme) rows(n, k int) int {
	if s == McEliece {
		return k
	}
	return n - k
}

// A PublicKey is a disguised matrix of a code, and a number of errors.
type PublicKey struct {
	scheme Scheme
	matrix *matrix.Matrix
	t      int
}

// NewPublicKey returns the key with the matrix G' or H', which it keeps.
func NewPublicKey(scheme Scheme, m *matrix.Matrix, t int) (*PublicKey, error) {
	if err := scheme.check(); err != nil {
		return nil, err
	}
	pub := &PublicKey{scheme, m, t}
	switch n, k := pub.N(), pub.K(); {
	case k < 1 || k >= n:
		return nil, report.Errorf("a public matrix needs at least one row, and more columns than rows, but this one is %d x %d", m.Rows(), n)
	case t < 1:
		return nil, errNoErrors(t)
	case t > (n-k)/2:
		return nil, report.Errorf("no [%d, %d] code corrects %d errors: by the Singleton bound, t is at most %d", n, k, t, (n-k)/2)
	}
	return pub, nil
}

func errNoErrors(t int) error {
	return report.Errorf("t must be at least 1, not %d: without errors a ciphertext hides nothing", t)
}

// Scheme returns the key's scheme.
func (pub *PublicKey) Scheme() Scheme { return pub.scheme }

// Matrix returns G' or H'. It is shared, and must not be changed.
func (pub *PublicKey) Matrix() *matrix.Matrix { return pub.matrix }

// Field returns the field of messages and ciphertexts.
func (pub *PublicKey) Field() *field.Field { return pub.matrix.Field() }

// N returns the length of the code.
func (pub *PublicKey) N() int { return pub.matrix.Cols() }

// K returns the dimension of the code.
func (pub *PublicKey) K() int {
	if pub.scheme == McEliece {
		return pub.matrix.Rows()
	}
	return pub.N() - pub.matrix.Rows()
}

// T returns the number of errors.
func (pub *PublicKey) T() int { return pub.t }

// RandomError returns a uniform word of length n and weight t.
func (pub *PublicKey) RandomError(src *random.Source) field.Vec {
	f := pub.Field()
	e := f.NewVec(pub.N())
	for _, i := range src.Sample(pub.N(), pub.t) {
		value := field.One()
		if !f.IsBinary() {
			for value = f.Random(src); value.IsZero(); {
				value = f.Random(src)
			}
		}
		e.Set(i, value)
	}
	return e
}

// Encrypt returns the ciphertext of a message. For McEliece, e is the error to
// add, normally a fresh [PublicKey.RandomError]. For Niederreiter, e is empty.
func (pub *PublicKey) Encrypt(message, e field.Vec, rec *report.Recorder) (field.Vec, error) {
	if pub.scheme == Niederreiter {
		return pub.encryptAsSyndrome(message, e, rec)
	}
	if err := pub.checkWord("message", message, "k", pub.K()); err != nil {
		return field.Vec{}, err
	}
	if err := pub.checkWord("error e", e, "n", pub.N()); err != nil {
		return field.Vec{}, err
	}
	if weight := e.Weight(); weight > pub.t {
		return field.Vec{}, report.Errorf("the error e has weight %d, but decryption corrects at most t = %d", weight, pub.t).
			Hint("to see what too many errors do, decrypt m * key.public.G + e")
	}
	c := pub.matrix.VecMul(message)
	if rec != nil {
		explainEncryption(message, c, e, rec)
	}
	c.Add(e)
	return c, nil
}

func (pub *PublicKey) encryptAsSyndrome(message, e field.Vec, rec *report.Recorder) (field.Vec, error) {
	if e.Len() > 0 {
		return field.Vec{}, report.Errorf("Niederreiter's scheme adds no error e: the message is itself the error")
	}
	if message.Len() != pub.N() || message.Weight() > pub.t {
		return field.Vec{}, report.Errorf("the message has length %d and weight %d, but a Niederreiter message has length n = %d and weight at most t = %d",
			message.Len(), message.Weight(), pub.N(), pub.t).Hint("random_word(%d, weight=%d) is one", pub.N(), pub.t)
	}
	if err := pub.checkWord("message", message, "n", pub.N()); err != nil {
		return field.Vec{}, err
	}
	c := pub.matrix.MulVec(message)
	if rec != nil {
		pub.explainSyndrome(message, c, rec)
	}
	return c, nil
}

// CheckCiphertext refuses a word of the wrong length or field.
func (pub *PublicKey) CheckCiphertext(c field.Vec) error {
	if pub.scheme == McEliece {
		return pub.checkWord("ciphertext", c, "n", pub.N())
	}
	return pub.checkWord("ciphertext", c, "n - k", pub.N()-pub.K())
}

func (pub *PublicKey) checkWord(what string, w field.Vec, name string, length int) error {
	if w.Len() != length {
		return report.Errorf("the %s has length %d, but the key has %s = %d", what, w.Len(), name, length)
	}
	if !w.Field().Equal(pub.Field()) {
		return report.Errorf("the %s is over %s, but the key is over %s", what, w.Field(), pub.Field())
	}
	return nil
}
