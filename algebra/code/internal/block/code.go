// Package block says what a block code is, and knows no family of them.
//
// A [Code] is a [Form], which holds its words, and what is known of them: its [Family],
// its [Design], its [Origin], bounds on its distance, and any structure that is attached.
// A [Method] prepares a [Decoder] for a code, which turns a [Request] into an [Answer];
// [Code.Correct] verifies that before it becomes a [Result].
package block

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Code is a block code over a finite field. Its constructor sets the exported fields,
// and nothing changes them once it has returned. It is then safe for concurrent use.
type Code struct {
	Field *field.Field
	N, K  int // K is -1 for a nonlinear code whose size is not a power of q
	Form  Form

	Family Family
	Recipe Recipe
	Facts  []Fact // conventions beyond those that the form and the structure imply
	Design Design
	Origin *Origin // nil unless the code was derived from another
	// Assembly is nil unless the code was built from several others.
	Assembly *Assembly

	// Cache keeps what has been worked out for the code, such as its matrices and decoders.
	Cache lazy.Cache
	// Corrector is that of the default method.
	Corrector lazy.Habit[Corrector]

	structure []any // see Attach
	distance  distanceBounds
	tabled    lazy.Habit[wordTables]
}

// A Form is one way to hold a code. Its methods take words of the right field
// and length, and do not change them.
type Form interface {
	Encode(ctx context.Context, message field.Vec) (field.Vec, error)
	// Unencode returns the message of w, and whether w is a codeword at all.
	Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error)
}

// A LinearForm holds a subspace. The code keeps the matrices, so the form need not.
type LinearForm interface {
	Form
	Generator(ctx context.Context) (*matrix.Matrix, error)
	ParityCheck(ctx context.Context) (*matrix.Matrix, error)
}

// A ColumnForm finds a column of G without the rest.
type ColumnForm interface {
	Column(ctx context.Context, position int) (field.Vec, error)
}

// A CompactForm holds a code in less than G or H would take.
type CompactForm interface {
	// HeldRows returns about how many words of length n it takes, with all that it may cache.
	HeldRows() int
}

// HeldRows returns about how many words of length n it takes to hold the code.
func (c *Code) HeldRows() int {
	if !c.IsLinear() {
		return len(c.Listed())
	}
	rows := min(c.K, c.N-c.K)
	if held, ok := Structure[CompactForm](c); ok {
		return min(rows, held.HeldRows())
	}
	return rows
}

// New returns an [n, k] code of no family, about which only the trivial bounds are known.
func New(f *field.Field, n, k int, held Form) *Code {
	c := &Code{Field: f, N: n, K: k, Form: held, Family: Family{Name: Unstructured}}
	c.distance.built = trivialDistance(n, k)
	c.distance.known = c.distance.built
	return c
}

// Attach records some structure that c has, such as a generator polynomial, in place
// of any of the same type.
func Attach[T any](c *Code, part T) {
	c.structure = append(slices.DeleteFunc(c.structure, func(old any) bool {
		_, same := old.(T)
		return same
	}), part)
}

// Structure returns the first structure attached to c that is a T, or else its form
// if that is one. With an interface for T, it finds what can do something better than
// the general way.
func Structure[T any](c *Code) (T, bool) {
	for _, part := range c.structure {
		if found, ok := part.(T); ok {
			return found, true
		}
	}
	found, ok := c.Form.(T)
	return found, ok
}

// IsLinear reports whether the code is a subspace.
func (c *Code) IsLinear() bool {
	_, linear := c.Form.(LinearForm)
	return linear
}

// Size returns the number of codewords.
func (c *Code) Size() *big.Int {
	if c.Listed() != nil {
		return big.NewInt(int64(len(c.Listed())))
	}
	return integer.Pow(c.Field.Size(), c.K)
}

// Generator returns G, which is shared.
func (c *Code) Generator(ctx context.Context) (*matrix.Matrix, error) {
	type key struct{}
	if err := c.NeedLinear("generator matrix"); err != nil {
		return nil, err
	}
	return lazy.Keep(&c.Cache, key{}, func() (*matrix.Matrix, error) { return c.Form.(LinearForm).Generator(ctx) })
}

// ParityCheck returns H, which has full rank and is shared.
func (c *Code) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	type key struct{}
	if err := c.NeedLinear("parity-check matrix"); err != nil {
		return nil, err
	}
	return lazy.Keep(&c.Cache, key{}, func() (*matrix.Matrix, error) { return c.Form.(LinearForm).ParityCheck(ctx) })
}

// CheckWord refuses a word of the wrong field or length.
func (c *Code) CheckWord(w field.Vec) error {
	if w.Len() == c.N && w.Field() == c.Field {
		return nil
	}
	return c.checkSymbols("word", w, "n", c.N)
}

func (c *Code) checkSymbols(what string, w field.Vec, letter string, want int) error {
	if w.Len() != want {
		return report.Errorf("the %s has %s, but the code has %s = %d", what, Counted(w.Len(), "symbol"), letter, want)
	}
	if !c.Field.Equal(w.Field()) {
		return report.Errorf("the %s is over %s, but the code is over %s", what, w.Field(), c.Field)
	}
	return nil
}

// NeedLinear refuses a nonlinear code; what names the thing that it lacks.
func (c *Code) NeedLinear(what string) error {
	if c.IsLinear() {
		return nil
	}
	return report.Errorf("a nonlinear code has no %s", what).
		Hint("code(matrix(codewords(C))) is the linear code that its words span")
}

// CheckCompatible refuses two codes whose words cannot be compared.
func (c *Code) CheckCompatible(d *Code) error {
	if c.N != d.N {
		return report.Errorf("the codes have different lengths, %d and %d", c.N, d.N)
	}
	return c.CheckSameField(d)
}

// CheckSameField refuses two codes over different fields.
func (c *Code) CheckSameField(d *Code) error {
	if !c.Field.Equal(d.Field) {
		return report.Errorf("the codes are over different fields, %s and %s", c.Field, d.Field)
	}
	return nil
}
