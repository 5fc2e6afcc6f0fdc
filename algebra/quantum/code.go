// Package quantum has stabiliser codes over any finite field: their parameters, logical
// operators and exact distance, and a decoder that works from syndromes.
//
// An operator on n qudits is a word (x | z) of length 2n, and its phase is ignored.
// Two commute if their symplectic product x·z' - z·x' is 0.
package quantum

import (
	"context"
	"slices"
	"sync"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A Type says which operators are meant.
type Type int

// The types. Only a CSS code has distances for X and Z.
const (
	Any Type = iota
	X        // those with z = 0
	Z        // those with x = 0
)

func (t Type) String() string { return [...]string{Any: "any", X: "X", Z: "Z"}[t] }

// A Code is a stabiliser code. It is safe for concurrent use.
type Code struct {
	generators *matrix.Matrix
	n, k       int
	// sectors has X and then Z for a CSS code, and otherwise Any.
	sectors []sector

	mu       sync.Mutex
	logicals *matrix.Matrix // the k X operators, and then the k Z operators
	known    [3]bound       // for each Type
}

// A sector is the errors of one type, which can be searched and decoded apart from the rest.
type sector struct {
	errors Type
	checks []int // the generators that can detect them
}

// Stabilizer returns the code whose stabilisers the rows (x | z) generate. They may be dependent.
func Stabilizer(ctx context.Context, generators *matrix.Matrix, rec *report.Recorder) (*Code, error) {
	if generators.Cols()%2 != 0 {
		return nil, report.Errorf("a generator (x | z) has an even length, but these have %d symbols", generators.Cols())
	}
	var all, xRows, zRows []int
	for i := range generators.Rows() {
		all = append(all, i)
		if x, z := halves(generators.Row(i)); z.IsZero() {
			xRows = append(xRows, i)
		} else if x.IsZero() {
			zRows = append(zRows, i)
		}
	}
	sectors := []sector{{Any, all}}
	if len(xRows)+len(zRows) == len(all) {
		sectors = []sector{{X, zRows}, {Z, xRows}}
	}
	return newCode(ctx, generators, sectors, rec, func(i, j int) error {
		return report.Errorf("generators %d and %d do not commute", i, j).Hint("they are counted from 0")
	})
}

// CSS returns the code whose X stabilisers are the rows of hx, and whose Z stabilisers are those of hz.
func CSS(ctx context.Context, hx, hz *matrix.Matrix, rec *report.Recorder) (*Code, error) {
	f, n := hx.Field(), hx.Cols()
	if !f.Equal(hz.Field()) || hz.Cols() != n {
		return nil, report.Errorf("HX has %d columns over %s, but HZ has %d over %s", n, f.Short(), hz.Cols(), hz.Field().Short())
	}
	generators, err := matrix.New(f, hx.Rows()+hz.Rows(), 2*n)
	if err != nil {
		return nil, err
	}
	rows := make([]int, generators.Rows())
	for i := range rows {
		if rows[i] = i; i < hx.Rows() {
			generators.Row(i).CopyAt(0, hx.Row(i), 0, n)
		} else {
			generators.Row(i).CopyAt(n, hz.Row(i-hx.Rows()), 0, n)
		}
	}
	return newCode(ctx, generators, []sector{{X, rows[hx.Rows():]}, {Z, rows[:hx.Rows()]}}, rec, func(i, j int) error {
		return report.Errorf("row %d of HX is not orthogonal to row %d of HZ, so their operators do not commute", i, j-hx.Rows()).
			Hint("a CSS code needs HX·HZᵀ = 0; rows are counted from 0")
	})
}

func newCode(ctx context.Context, generators *matrix.Matrix, sectors []sector, rec *report.Recorder, clash func(i, j int) error) (*Code, error) {
	c := &Code{generators: generators, n: generators.Cols() / 2, sectors: sectors}
	if c.n == 0 {
		return nil, report.Errorf("a quantum code needs a length of at least 1")
	}
	products, err := matrix.Mul(ctx, generators, twisted(generators).Transpose())
	if err != nil {
		return nil, err
	}
	for i := range products.Rows() {
		if against := products.Row(i).Support(); len(against) > 0 {
			return nil, clash(i, against[0])
		}
	}
	rank, err := matrix.Rank(ctx, generators)
	if err != nil {
		return nil, err
	}
	c.k = c.n - rank
	if rec == nil {
		return c, nil
	}
	rec.Heading("The parameters")
	if !c.IsCSS() {
		rec.Note("Each generator is a row $(x | z)$.")
		rec.Equation("H = {}", generators)
		rec.Note("Every two rows commute, since $x·z' - z·x' = 0$, and their rank is {}.", rank)
		rec.Equation("k = {} - {} = {}", c.n, rank, c.k)
		return c, nil
	}
	rec.Equation("H_X = {}", c.Half(X))
	rec.Equation("H_Z = {}", c.Half(Z))
	rankX, err := matrix.Rank(ctx, c.Half(X))
	rec.Note("The generators commute, since $H_X H_Z^T = 0$. The ranks are {} and {}.", rankX, rank-rankX)
	rec.Equation("k = {} - {} - {} = {}", c.n, rankX, rank-rankX, c.k)
	return c, err
}

func halves(operator field.Vec) (x, z field.Vec) {
	n := operator.Len() / 2
	return operator.Slice(0, n), operator.Slice(n, 2*n)
}

// twist returns (z | -x), so that u·twist(v) is the symplectic product of u and v.
func twist(operator field.Vec) field.Vec {
	x, z := halves(operator)
	x.Scale(x.Field().Neg(field.One()))
	return field.Concat(z, x)
}

func twisted(operators *matrix.Matrix) *matrix.Matrix {
	out := operators.Clone()
	for i := range out.Rows() {
		out.Row(i).CopyAt(0, twist(out.Row(i)), 0, out.Cols())
	}
	return out
}

// Weight returns the number of qudits on which an operator acts.
func Weight(operator field.Vec) int { return len(Support(operator)) }

// Support returns the qudits on which an operator acts, in order.
func Support(operator field.Vec) []int {
	sites := operator.Support()
	for i := range sites {
		sites[i] %= operator.Len() / 2
	}
	slices.Sort(sites)
	return slices.Compact(sites)
}

// Field returns the field, whose size is the dimension of a qudit.
func (c *Code) Field() *field.Field { return c.generators.Field() }

// Len returns n, the number of physical qudits.
func (c *Code) Len() int { return c.n }

// Dim returns k, the number of logical qudits.
func (c *Code) Dim() int { return c.k }

// Generators returns the rows (x | z) as they were given. They must not be changed.
func (c *Code) Generators() *matrix.Matrix { return c.generators }

// IsCSS reports whether each generator, as given, is of type X or of type Z.
func (c *Code) IsCSS() bool { return len(c.sectors) == 2 }

// Half returns HX or HZ of a CSS code: the generators of that type, without their zero half.
func (c *Code) Half(t Type) *matrix.Matrix {
	if t == X {
		return c.checkMatrix(c.sectors[1])
	}
	return c.checkMatrix(c.sectors[0])
}

// checkMatrix returns the half of a CSS code's generators that sees the errors of a sector.
func (c *Code) checkMatrix(s sector) *matrix.Matrix {
	left := 0
	if s.errors == X {
		left = c.n
	}
	return c.generators.PickRows(s.checks).Slice(0, len(s.checks), left, left+c.n)
}

// Syndrome returns the symplectic product of each generator with an operator.
func (c *Code) Syndrome(operator field.Vec) field.Vec { return c.generators.MulVec(twist(operator)) }

// JoinSyndromes returns the syndrome of a CSS code that has these symbols for the rows of HX and of HZ.
func (c *Code) JoinSyndromes(ofHX, ofHZ field.Vec) field.Vec {
	syndrome := c.Field().NewVec(c.generators.Rows())
	for at, part := range []field.Vec{ofHZ, ofHX} {
		for i, check := range c.sectors[at].checks {
			syndrome.Set(check, part.At(i))
		}
	}
	return syndrome
}

// Logicals returns 2k operators that commute with the stabilisers: X_0 to X_(k-1), and then Z_0 to Z_(k-1).
// The product of X_i with Z_i is 1, and all others commute. In a CSS code they are of those types.
// They must not be changed.
func (c *Code) Logicals(ctx context.Context) (*matrix.Matrix, error) {
	c.mu.Lock()
	logicals := c.logicals
	c.mu.Unlock()
	if logicals != nil {
		return logicals, nil
	}
	normalizer, err := c.normalizer(ctx)
	if err != nil {
		return nil, err
	}
	both, err := matrix.Stack(c.generators, normalizer)
	if err != nil {
		return nil, err
	}
	if both, err = matrix.IndependentRows(ctx, both); err != nil {
		return nil, err
	}
	if logicals, err = pairUp(ctx, both.Slice(c.n-c.k, c.n+c.k, 0, 2*c.n)); err != nil {
		return nil, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.logicals = logicals
	return logicals, nil
}

// normalizer returns a basis of the operators with syndrome 0. For a CSS code, those of type X come first.
func (c *Code) normalizer(ctx context.Context) (*matrix.Matrix, error) {
	return matrix.NullSpace(ctx, twisted(c.generators), nil)
}

// pairUp is the symplectic Gram-Schmidt process, on rows among which the product is not degenerate.
func pairUp(ctx context.Context, basis *matrix.Matrix) (*matrix.Matrix, error) {
	f := basis.Field()
	var rest, xs, zs []field.Vec
	for i := range basis.Rows() {
		rest = append(rest, basis.Row(i).Clone())
	}
	for len(rest) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		x, twistX := rest[0], twist(rest[0])
		at := slices.IndexFunc(rest, func(v field.Vec) bool { return !v.Dot(twistX).IsZero() })
		z := rest[at]
		z.Scale(f.Inv(x.Dot(twist(z))))
		rest, xs, zs = slices.Delete(rest, at, at+1)[1:], append(xs, x), append(zs, z)
		twistZ := twist(z)
		for _, v := range rest {
			v.AddMul(f.Neg(v.Dot(twistZ)), x)
			v.AddMul(v.Dot(twistX), z)
		}
	}
	return matrix.FromRows(f, basis.Cols(), append(xs, zs...)), nil
}

// Action returns what an operator with syndrome 0 does to the logical qudits, as an operator
// (x | z) of length 2k. That is 0 just for a stabiliser.
func (c *Code) Action(ctx context.Context, operator field.Vec) (field.Vec, error) {
	logicals, err := c.Logicals(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	// The products with the X_i are z, and those with the Z_i are -x.
	products := twist(logicals.MulVec(twist(operator)))
	products.Scale(c.Field().Neg(field.One()))
	return products, nil
}

// Contains reports whether an operator is a stabiliser.
func (c *Code) Contains(ctx context.Context, operator field.Vec) (bool, error) {
	if !c.Syndrome(operator).IsZero() {
		return false, nil
	}
	action, err := c.Action(ctx, operator)
	return err == nil && action.IsZero(), err
}
