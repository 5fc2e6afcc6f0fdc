package blackboard

import (
	"cmp"
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// An MDPC is a key of the QC-MDPC scheme of Misoczki, Tillich, Sendrier and Barreto. Its code is the
// pairs (c0, c1) with c0·H0 + c1·H1 = 0, which are the (m·H, m). It must not be changed once it is complete.
type MDPC struct {
	R, D, T int       // the length of a block, the weight of H0 and of H1, and the number of errors
	H       field.Vec // public: H1/H0
	H0, H1  field.Vec // secret, and empty in a public key

	// Threshold is the counter from which a bit is flipped. If it is 0, the greatest counter of each round is.
	Threshold int
	// Iterations bounds the rounds of flipping. If it is 0, the bound is 100 or 2T, whichever is more.
	Iterations int
}

// mostDraws bounds the search for an invertible H0. Most words of odd weight below R are one.
const mostDraws = 200

// IsSecret reports whether the key can decrypt.
func (key *MDPC) IsSecret() bool { return isGiven(key.H0) }

// Public returns the public half.
func (key *MDPC) Public() *MDPC { return &MDPC{R: key.R, D: key.D, T: key.T, H: key.H} }

// Complete checks a key, and draws those of H0 and H1 that are empty. With H given, it is a public key.
func (key *MDPC) Complete(ctx context.Context, src *random.Source, rec *report.Recorder) error {
	if err := key.checkSizes(); err != nil {
		return err
	}
	if isGiven(key.H) {
		return checkWord("the public h", key.H, "r", key.R)
	}
	inverse, err := key.invertibleH0(ctx, src)
	if err == nil {
		err = key.sparse("h1", &key.H1, src)
	}
	if err != nil {
		return err
	}
	key.H = times(key.H1, inverse)
	if rec != nil {
		key.explain(rec)
	}
	return nil
}

func (key *MDPC) checkSizes() error {
	if key.R < 2 || key.R > longestRing {
		return report.Errorf("r must be from 2 to %d, not %d", longestRing, key.R)
	}
	if err := cmp.Or(checkRange("d", key.D, key.R-1), checkRange("t", key.T, 2*key.R)); err != nil {
		return err
	}
	switch {
	case key.D%2 == 0:
		return report.Errorf("d must be odd, not %d: x + 1 divides an h0 of even weight, which then has no inverse", key.D).
			Hint("d is the weight of each of the two blocks, so a whole check has weight 2d")
	case key.Iterations < 0:
		return report.Errorf("the number of iterations cannot be negative")
	case key.Threshold != 0:
		return checkRange("the threshold", key.Threshold, key.D)
	}
	return nil
}

// sparse draws a block if it is empty, and otherwise checks it.
func (key *MDPC) sparse(name string, h *field.Vec, src *random.Source) error {
	if !isGiven(*h) {
		*h = Sparse(key.R, key.D, src)
	} else if h.Weight() != key.D {
		return report.Errorf("%s has weight %d, but the key has d = %d", name, h.Weight(), key.D)
	}
	return checkWord(name, *h, "r", key.R)
}

// invertibleH0 settles H0, and returns its inverse.
func (key *MDPC) invertibleH0(ctx context.Context, src *random.Source) (field.Vec, error) {
	f, given := field.Binary(), key.H0
	modulus := poly.Monomial(f, field.One(), key.R).Add(poly.One(f))
	for range mostDraws {
		key.H0 = given
		if err := key.sparse("h0", &key.H0, src); err != nil {
			return field.Vec{}, err
		}
		inverse, err := poly.InvMod(ctx, poly.New(key.H0), modulus, nil)
		if err == nil {
			return inverse.Word(key.R), nil
		} else if ctx.Err() != nil {
			return field.Vec{}, err
		} else if isGiven(given) {
			break
		}
	}
	return field.Vec{}, report.Errorf("h0 has no inverse modulo x^%d - 1", key.R).
		Hint("if r is a prime modulo which 2 is primitive, such as 587, every h0 of odd weight has one")
}

func (key *MDPC) explain(rec *report.Recorder) {
	rec.Heading("The secret key")
	rec.Note("Words of {} bits are multiplied as polynomials modulo $x^{} - 1$. The secret is two light ones.", key.R, key.R)
	showSparse(rec, "h_0", key.H0)
	showSparse(rec, "h_1", key.H1)
	rec.Note("The code is the pairs with $c_0 h_0 + c_1 h_1 = 0$. That is {} checks of weight {}, and each bit is in {} of them.", key.R, 2*key.D, key.D)
	rec.Heading("The public key")
	showDense(rec, "h = h_1/h_0", key.H)
	rec.Note("The same code is the pairs with $c_0 + c_1 h = 0$, but those checks have weight {}.", key.H.Weight()+1)
	rec.Heading("Why it works")
	rec.Note("A check is seldom spoilt twice by $t = {}$ errors if it is light. Then a wrong bit fails most of its checks, and a right bit few. A heavy check fails half the time, whatever the bit.", key.T)
}

// Generator returns the public matrix whose product with m is (m·H, m).
func (key *MDPC) Generator() (*matrix.Matrix, error) { return circulants(false, key.H, key.one()) }

// PublicChecks returns the matrix whose product with (c0, c1) is c0 + c1·H.
func (key *MDPC) PublicChecks() (*matrix.Matrix, error) { return circulants(true, key.one(), key.H) }

// SecretChecks returns the matrix whose product with (c0, c1) is c0·H0 + c1·H1.
func (key *MDPC) SecretChecks() (*matrix.Matrix, error) { return circulants(true, key.H0, key.H1) }

func (key *MDPC) one() field.Vec { return poly.One(field.Binary()).Word(key.R) }

// circulants puts side by side the matrices whose rows, or columns, are the shifts of each word.
func circulants(asColumns bool, words ...field.Vec) (*matrix.Matrix, error) {
	r := words[0].Len()
	if err := matrix.CheckSize(field.Binary(), r, r*len(words)); err != nil {
		return nil, err
	}
	blocks := make([]*matrix.Matrix, len(words))
	for i, w := range words {
		if asColumns { // the first row is then w(1/x)
			w = field.Concat(w.Slice(0, 1), w.Slice(1, r).Reversed())
		}
		var err error
		if blocks[i], err = matrix.Circulant(w, r); err != nil {
			return nil, err
		}
	}
	return matrix.Beside(blocks...)
}

// Encode returns the codeword (m·H, m).
func (key *MDPC) Encode(message field.Vec) (field.Vec, error) {
	if err := checkWord("the message", message, "k", key.R); err != nil {
		return field.Vec{}, err
	}
	return field.Concat(times(message, key.H), message), nil
}

// Encrypt returns the codeword of a message plus e, which is drawn if it is empty.
func (key *MDPC) Encrypt(message, e field.Vec, src *random.Source, rec *report.Recorder) (field.Vec, error) {
	if !isGiven(e) {
		e = Sparse(2*key.R, key.T, src)
	}
	codeword, err := key.Encode(message)
	if err = cmp.Or(err, checkWord("the error e", e, "n", 2*key.R)); err != nil {
		return field.Vec{}, err
	}
	if e.Weight() > key.T {
		return field.Vec{}, report.Errorf("the error e has weight %d, but the key has t = %d", e.Weight(), key.T).
			Hint("to see what more errors do, try decode(key, encode(key, m) + e)")
	}
	c := plus(codeword, e)
	if rec != nil {
		rec.Heading("Encode with the public $h$")
		showDense(rec, "m", message)
		showDense(rec, "(m h, m)", codeword)
		rec.Heading("Add an error")
		showSparse(rec, "e", e)
		showDense(rec, "c = (m h, m) + e", c)
	}
	return c, nil
}
