package mceliece

import (
	"context"
	"fmt"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Options are the choices in making a key. The zero value leaves all to chance.
type Options struct {
	S *matrix.Matrix // invertible, of side k for McEliece and n-k for Niederreiter
	P *Permutation
	T int // the number of errors, if fewer than the code corrects

	Random *random.Source // the default is crypto/rand
}

// A PrivateKey is a code and the matrices S and P that disguise it. It is safe
// for concurrent use, and package fmt prints nothing secret of it.
type PrivateKey struct {
	public      *PublicKey
	code        *code.Code
	s, sInverse *matrix.Matrix
	p           *Permutation
	// For Niederreiter, a word that has a given syndrome.
	preimage *preimage
}

// NewKey makes a key pair on a code. The key keeps opt.S and opt.P.
func NewKey(ctx context.Context, scheme Scheme, c *code.Code, opt Options, rec *report.Recorder) (*PrivateKey, error) {
	if err := scheme.check(); err != nil {
		return nil, err
	}
	if opt.Random == nil {
		opt.Random = random.System()
	}
	t, err := errorCount(ctx, c, opt.T)
	if err != nil {
		return nil, err
	}
	if err := checkSize(c.Field(), scheme.rows(c.Len(), c.Dim()), c.Len()); err != nil {
		return nil, err
	}
	key := &PrivateKey{code: c, p: opt.P}
	if key.p == nil {
		key.p = &Permutation{To: opt.Random.Perm(c.Len())}
	}
	if err := key.p.check(c.Field(), c.Len()); err != nil {
		return nil, err
	}
	if key.s, key.sInverse, err = scrambler(ctx, scheme, c, opt); err != nil {
		return nil, err
	}
	if scheme == Niederreiter {
		if key.preimage, err = newPreimage(ctx, c); err != nil {
			return nil, err
		}
	}
	disguised, err := key.disguise(ctx, scheme)
	if err != nil {
		return nil, err
	}
	key.public = &PublicKey{scheme, disguised, t}
	if rec != nil {
		err = key.explain(ctx, rec)
	}
	return key, err
}

// errorCount returns the t of a key on c, or says why c cannot carry a key.
func errorCount(ctx context.Context, c *code.Code, wanted int) (int, error) {
	switch {
	case !c.IsLinear():
		return 0, report.Errorf("the code is not linear, so it has no matrix to disguise")
	case c.Dim() == 0:
		return 0, report.Errorf("the code has dimension 0, so it carries no message")
	case wanted < 0:
		return 0, errNoErrors(wanted)
	}
	t, err := c.Radius(ctx)
	switch {
	case err != nil:
		return 0, err
	case t < 1:
		return 0, report.Errorf("the code corrects no errors, and without errors a ciphertext hides nothing").
			Hint("use a code of minimum distance 3 or more")
	case wanted > t:
		return 0, report.Errorf("t = %d is more errors than the code's decoder corrects, which is %d", wanted, t)
	case wanted > 0:
		t = wanted
	}
	// A code too large for any of its decoders refuses here, not at decryption.
	trial := c.Field().NewVec(c.Len())
	trial.Set(0, field.One())
	_, err = c.Decode(ctx, trial, code.DecodeOptions{}, nil)
	return t, err
}

// checkSize refuses a key whose public matrix has these sides, if it is too large.
func checkSize(f *field.Field, rows, n int) error {
	const held = 4 // G or H, S, its inverse and the public matrix
	return limit.CheckBytes(fmt.Sprintf("a key with a %d x %d public matrix", rows, n), held*float64(rows)*float64(n), float64(f.Width()))
}

// Public returns the public key.
func (key *PrivateKey) Public() *PublicKey { return key.public }

// Code returns the secret code.
func (key *PrivateKey) Code() *code.Code { return key.code }

// S returns the secret invertible matrix. It is shared, and must not be changed.
func (key *PrivateKey) S() *matrix.Matrix { return key.s }

// P returns the secret permutation. It is shared, and must not be changed.
func (key *PrivateKey) P() *Permutation { return key.p }

// Format gives the key's scheme and sizes, whatever the verb.
func (key PrivateKey) Format(w fmt.State, _ rune) {
	pub := key.public
	fmt.Fprintf(w, "%s secret key (n = %d, k = %d, t = %d)", pub.scheme, pub.N(), pub.K(), pub.t)
}

// Decrypt returns the message of a ciphertext, or an error if no message gives
// it with at most t errors. The schemes have no redundancy beyond the code's, so
// on a small or perfect code a wrong ciphertext may well be that of another message.
func (key *PrivateKey) Decrypt(ctx context.Context, c field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := key.public.CheckCiphertext(c); err != nil {
		return field.Vec{}, err
	}
	if key.public.scheme == Niederreiter {
		return key.decryptSyndrome(ctx, c, rec)
	}
	y := key.p.solveRow(c)
	rec.Heading("Undo the permutation")
	rec.Note("Since $c = mSGP + e$, the word $cP^-1$ is the codeword $(mS)G$ plus $eP^-1$, which has the weight of $e$.")
	rec.Equation("cP^-1 = {}", y)
	rec.Note("Decode it in the secret code. What the decoder calls $e$ and $m$ are $eP^-1$ and $mS$.")
	result, err := key.decode(ctx, y, rec)
	if err != nil {
		return field.Vec{}, err
	}
	message := key.sInverse.VecMul(result.Message)
	if rec != nil {
		explainUnscrambling(result, message, rec)
	}
	return message, nil
}

func (key *PrivateKey) decryptSyndrome(ctx context.Context, c field.Vec, rec *report.Recorder) (field.Vec, error) {
	syndrome := key.sInverse.MulVec(c)
	y := key.preimage.of(syndrome)
	rec.Heading("Undo $S$")
	rec.Note("Since $c = SHPm$, the word $S^-1 c$ is the syndrome of $Pm$, which has the weight of $m$.")
	rec.Equation("S^-1 c = {}", syndrome)
	rec.Note("Any word $y$ with that syndrome is a codeword plus $Pm$. Solving $Hy = S^-1 c$ gives one:")
	rec.Equation("y = {}", y)
	rec.Note("Decode it in the secret code. Only the decoder's error $e$ matters: it is $Pm$.")
	result, err := key.decode(ctx, y, rec)
	if err != nil {
		return field.Vec{}, err
	}
	message := key.p.solveColumn(result.Error)
	rec.Heading("Undo the permutation")
	rec.Equation("Pm = {}", result.Error)
	rec.Equation("m = P^-1 (Pm) = {}", message)
	return message, nil
}

func (key *PrivateKey) decode(ctx context.Context, y field.Vec, rec *report.Recorder) (code.Result, error) {
	result, err := key.code.Decode(ctx, y, code.DecodeOptions{}, rec)
	if err == nil && (!result.OK || len(result.Positions) > key.public.t) {
		err = report.Errorf("decryption failed: no message gives this ciphertext with at most t = %d errors", key.public.t).
			Hint("it was made for another key, or has been damaged")
	}
	return result, err
}

// A preimage solves H·y = s with a y that is zero outside an information set of H.
type preimage struct {
	n       int
	columns []int
	inverse *matrix.Matrix // of those columns of H
}

func newPreimage(ctx context.Context, c *code.Code) (*preimage, error) {
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	pivots, err := matrix.Pivots(ctx, h, nil)
	if err != nil {
		return nil, err
	}
	inverse, err := matrix.Inverse(ctx, h.PickColumns(pivots), nil)
	return &preimage{h.Cols(), pivots, inverse}, err
}

func (p *preimage) of(syndrome field.Vec) field.Vec {
	y, solution := syndrome.Field().NewVec(p.n), p.inverse.MulVec(syndrome)
	for i, column := range p.columns {
		y.Set(column, solution.At(i))
	}
	return y
}
