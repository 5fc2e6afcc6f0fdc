// Package code builds, analyses and decodes block codes over finite fields.
//
// A [Code] is a set of words plus what is known of its structure: a generator
// polynomial, zeros, bounds on the distance, a decoder. Its matrices and its
// distance are computed on demand and kept. A Code never changes its meaning
// once built, and is safe for concurrent use.
//
// Positions count from 0 and are always indexes into the word as given. Symbol i
// of a word of a polynomial code is the coefficient of x^i, unless its [Layout]
// says otherwise.
package code

import (
	"context"
	"math"
	"math/big"
	"sync"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A family names the construction of a code, as it is printed.
type family string

const (
	familyLinear     family = "linear"
	familyNonlinear  family = "nonlinear"
	familyPolynomial family = "polynomial"
	familyCyclic     family = "cyclic"
	familyBCH        family = "BCH"
	familyRS         family = "Reed-Solomon"
	familyGRS        family = "generalised Reed-Solomon"
	familyAlternant  family = "alternant"
	familyGoppa      family = "Goppa"
	familyHamming    family = "Hamming"
	familySimplex    family = "simplex"
	familyGolay      family = "Golay"
	familyReedMuller family = "Reed-Muller"
	familyQR         family = "quadratic-residue"
	familyRepetition family = "repetition"
	familyParity     family = "parity-check"
	familyFire       family = "Fire"
)

// Code is a block code over a finite field.
type Code struct {
	field  *field.Field
	n, k   int // k is -1 for a nonlinear code whose size is not a power of q
	family family
	form   form
	recipe Recipe
	facts  []Fact // conventions beyond those that the structure below implies

	// Structure. Each part is nil or zero where the code does not have it.
	words       []field.Vec     // the codewords in the order given, for a code made from a list
	polynomial  *polynomialForm // the code is the multiples of a polynomial
	checks      *alternant      // power sums that vanish on the code, by design
	reedMuller  *reedMuller
	origin      *origin // the code that this one was derived from
	designed    int     // the distance that the default decoder works to
	asked       int     // the designed distance that was asked for, if it is less
	permutation []int   // see Permutation
	burst       int     // the length of the bursts that the design corrects

	method Method             // the default method; empty if the design does not fix one
	native map[Method]decoder // decoders that come with the construction

	g, h     lazy[*matrix.Matrix]
	ideal    lazy[*polynomialForm] // see cyclicForm
	implied  lazy[*alternant]      // see powerSums
	fallback lazy[Method]          // see defaultMethod
	deduced  lazy[struct{}]        // see KnownDistance
	usual    lazy[decoder]         // that of the design's method
	decoders sync.Map              // Method -> *lazy[decoder]

	mu       sync.Mutex
	distance DistanceRange
}

// A form is one way to hold a code. Its methods take words of the right field
// and length, and do not change them.
type form interface {
	generator(ctx context.Context) (*matrix.Matrix, error)
	check(ctx context.Context) (*matrix.Matrix, error)
	encode(ctx context.Context, message field.Vec) (field.Vec, error)
	// unencode returns the message of w, and whether w is a codeword at all.
	unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error)
}

// newCode returns an [n, k] code about which only the trivial bounds are known.
func newCode(f *field.Field, n, k int, kind family, held form) *Code {
	c := &Code{field: f, n: n, k: k, family: kind, form: held}
	c.distance = trivialDistance(n, k)
	return c
}

// Field returns the field of the code's symbols.
func (c *Code) Field() *field.Field { return c.field }

// Len returns the length n.
func (c *Code) Len() int { return c.n }

// Dim returns the dimension k, which is the length of a message. For a nonlinear
// code it is log_q of the size, or -1 if that is not an integer.
func (c *Code) Dim() int { return c.k }

// IsLinear reports whether the code is a subspace.
func (c *Code) IsLinear() bool { return c.family != familyNonlinear }

// Size returns the number of codewords.
func (c *Code) Size() *big.Int {
	if c.words != nil {
		return big.NewInt(int64(len(c.words)))
	}
	return integer.Pow(c.field.Size(), c.k)
}

// Designed returns the distance that the code's design guarantees and that its
// default decoder works to, or 0 if it has none.
func (c *Code) Designed() int { return c.designed }

// Generator returns the k×n matrix G for which Encode(m) = mG. It is shared, and
// must not be changed.
func (c *Code) Generator(ctx context.Context) (*matrix.Matrix, error) {
	return c.g.get(func() (*matrix.Matrix, error) { return c.form.generator(ctx) })
}

// ParityCheck returns an (n-k)×n matrix H of full rank whose null space is the
// code. It is shared, and must not be changed.
func (c *Code) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	return c.h.get(func() (*matrix.Matrix, error) { return c.form.check(ctx) })
}

// Encode returns the codeword of a message of k symbols.
func (c *Code) Encode(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	if c.k < 0 {
		return field.Vec{}, errNoMessages(c)
	}
	if err := c.checkSymbols("message", message, "k", c.k); err != nil {
		return field.Vec{}, err
	}
	if rec != nil && c.IsLinear() {
		return c.encodeByHand(ctx, message, rec)
	}
	return c.form.encode(ctx, message)
}

// Message returns the message that encodes to a codeword.
func (c *Code) Message(ctx context.Context, codeword field.Vec) (field.Vec, error) {
	if c.k < 0 {
		return field.Vec{}, errNoMessages(c)
	}
	if err := c.checkWord(codeword); err != nil {
		return field.Vec{}, err
	}
	message, ok, err := c.form.unencode(ctx, codeword)
	if err == nil && !ok {
		err = report.Errorf("the word is not a codeword, so it has no message").Hint("decode it first")
	}
	return message, err
}

// Contains reports whether w is a codeword.
func (c *Code) Contains(ctx context.Context, w field.Vec) (bool, error) {
	if err := c.checkWord(w); err != nil {
		return false, err
	}
	_, ok, err := c.form.unencode(ctx, w)
	return ok, err
}

// Syndrome returns H·w for the matrix H of [Code.ParityCheck].
func (c *Code) Syndrome(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := c.checkWord(w); err != nil {
		return field.Vec{}, err
	}
	if rec != nil {
		return c.syndromeByHand(ctx, w, rec)
	}
	if p, ok := c.form.(*polynomialForm); ok {
		return p.syndrome(ctx, w)
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	return h.MulVec(w), nil
}

// checkWord refuses a word of the wrong field or length.
func (c *Code) checkWord(w field.Vec) error { return c.checkSymbols("word", w, "n", c.n) }

func (c *Code) checkSymbols(what string, w field.Vec, letter string, want int) error {
	if w.Len() != want {
		return report.Errorf("the %s has %s, but the code has %s = %d", what, counted(w.Len(), "symbol"), letter, want)
	}
	if !c.field.Equal(w.Field()) {
		return report.Errorf("the %s is over %s, but the code is over %s", what, w.Field(), c.field)
	}
	return nil
}

// needLinear refuses a nonlinear code; what names the thing that it lacks.
func (c *Code) needLinear(what string) error {
	if c.IsLinear() {
		return nil
	}
	return errNonlinear(what)
}

func errNonlinear(what string) error {
	return report.Errorf("a nonlinear code has no %s", what).
		Hint("code(matrix(codewords(C))) is the linear code that its words span")
}

func errNoMessages(c *Code) error {
	return report.Errorf("the code has %d words, which is not a power of %s, so its messages are not words", len(c.words), c.field.Size()).
		Hint("codewords(C)[i] is codeword number i")
}

// symbolBits returns log2 q.
func symbolBits(f *field.Field) float64 {
	if q, ok := f.SmallSize(); ok {
		return math.Log2(float64(q))
	}
	return integer.Log2(f.Size())
}
