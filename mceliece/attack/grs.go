package attack

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/mceliece"
)

// ErrNotGRS is wrapped by the error for a key whose code is not a generalised
// Reed-Solomon code.
var ErrNotGRS = errors.New("the public code is not a GRS code")

type notGRS struct{ refusal *report.Error }

func (e notGRS) Error() string   { return e.refusal.Error() }
func (e notGRS) Unwrap() []error { return []error{e.refusal, ErrNotGRS} }

func errNotGRS(why string) error {
	return notGRS{report.Errorf("%v: %s", ErrNotGRS, why).
		Hint("Sidelnikov and Shestakov's attack breaks keys on rs(...) and grs(...); it does not apply to a Goppa code")}
}

// GRS is the structure of a generalised Reed-Solomon code, whose words are
// Multipliers[j]·f(Points[j]) for the polynomials f of degree below K.
type GRS struct {
	Points, Multipliers field.Vec
	K                   int
}

// SidelnikovShestakov finds points and multipliers that give the public code of a
// key on a GRS code, in polynomial time. They are seldom the secret ones, but
// decode just as well.
//
// Row i of the systematic generator matrix [I | R] is zero at the first k points
// but x_i, which fixes its polynomial. So R[i][j] = c_i·d_j/(x_j - x_i), and ratios
// of entries give the points, up to a change x -> (ax + b)/(cx + d) that keeps the code.
func SidelnikovShestakov(ctx context.Context, pub *mceliece.PublicKey, rec *report.Recorder) (GRS, error) {
	if pub.Field().Size().Cmp(big.NewInt(int64(pub.N()))) < 0 {
		return GRS{}, errNotGRS("it is longer than its field has points")
	}
	g, err := generatorOf(ctx, pub)
	if err != nil {
		return GRS{}, err
	}
	g, _, err = matrix.RREF(ctx, g, nil)
	if err != nil {
		return GRS{}, err
	}
	k, n := g.Rows(), g.Cols()
	rec.Heading("Sidelnikov-Shestakov")
	if n <= longestShown {
		rec.Note("Row reduction removes $S$, and leaves $[I | R]$:")
		rec.Equation("{}", g)
	}
	// A row whose pivot is off the diagonal has k zeros or more, so this also shows that g is [I | R].
	for i := range k {
		if g.Row(i).Weight() != n-k+1 {
			return GRS{}, errNotGRS("it is not MDS")
		}
	}
	points, err := findPoints(g, rec)
	if err != nil {
		return GRS{}, err
	}
	multipliers, err := findMultipliers(ctx, g, points)
	if err != nil {
		return GRS{}, err
	}
	found := GRS{g.Field().VecOf(points...), multipliers, k}
	rec.Equation("x = {}", found.Points)
	rec.Note("Row $i$ is $v_j·f_i(x_j)$, where $f_i$ is a multiple of the product of $x - x_l$ over the other $l < k$. Row 0 and column $k$ give $v$, and every other entry agrees.")
	rec.Equation("v = {}", multipliers)
	return found, nil
}

func generatorOf(ctx context.Context, pub *mceliece.PublicKey) (*matrix.Matrix, error) {
	if pub.Scheme() == mceliece.McEliece {
		return pub.Matrix(), nil
	}
	return matrix.NullSpace(ctx, pub.Matrix(), nil)
}

// label returns the element with label i, which is below q.
func label(i int) field.Elem { return field.Label(uint64(i)) }

func findPoints(g *matrix.Matrix, rec *report.Recorder) ([]field.Elem, error) {
	f, k, n := g.Field(), g.Rows(), g.Cols()
	y := make([]field.Elem, n)
	if k < 2 || n-k < 2 {
		rec.Note("With one row or one check, any distinct points will do.")
		for j := range y {
			y[j] = label(j)
		}
		return y, nil
	}
	// Put y_0 at 0 and y_1 at infinity. Then R[1][j]/R[i][j] is a multiple of y_j - y_i.
	ratio := func(i, j int) field.Elem { return f.Div(g.At(1, j), g.At(i, j)) }
	for j := k; j < n; j++ {
		y[j] = ratio(0, j)
	}
	for i := 2; i < k; i++ {
		a, b := ratio(i, k), ratio(i, k+1)
		if a == b {
			return nil, errNotGRS("it is not MDS")
		}
		y[i] = f.Div(f.Sub(f.Mul(a, y[k+1]), f.Mul(b, y[k])), f.Sub(a, b))
	}
	finite := slices.Delete(slices.Clone(y), 1, 2)
	slices.SortFunc(finite, field.Elem.Cmp)
	if len(slices.Compact(slices.Clone(finite))) < len(finite) {
		return nil, errNotGRS("two of its positions would have the same point")
	}
	unused := 0
	for unused < len(finite) && finite[unused] == label(unused) {
		unused++
	}
	rec.Note("A GRS code has $R_(i,j) = c_i·d_j/(y_j - y_i)$, and we may put $y_0 = 0$ and $y_1$ at infinity. Then $y_j = R_(1,j)/R_(0,j)$ for $j >= k$. For $i < k$, $R_(1,j)/R_(i,j)$ is a multiple of $y_j - y_i$, so two columns give $y_i$.")
	rec.Note("From position 2 on, $y$ is {}. No point is {}, so $x = 1/(y - z)$ with that $z$ makes them all finite.", f.VecOf(y[2:]...), f.Value(label(unused)))
	for j := range y {
		if j != 1 {
			y[j] = f.Inv(f.Sub(y[j], label(unused)))
		}
	}
	return y, nil
}

// findMultipliers also checks every entry of g. With P_j the product of
// x_j - x_l over l < k, l != j, entry (i, j) must be v_j·P_j/(v_i·P_i·(x_j - x_i)).
func findMultipliers(ctx context.Context, g *matrix.Matrix, x []field.Elem) (field.Vec, error) {
	f, k, n := g.Field(), g.Rows(), g.Cols()
	term := func(i, j int) field.Elem { return f.Mul(g.At(i, j), f.Sub(x[j], x[i])) }
	scaled := make([]field.Elem, n) // v_j·P_j, which is 1 at j = 0
	for j := k; j < n; j++ {
		scaled[j] = term(0, j)
	}
	for i := range k {
		scaled[i] = f.Div(scaled[k], term(i, k))
	}
	multipliers := f.NewVec(n)
	for j := range n {
		product := field.One()
		for i := range k {
			if j >= k && f.Mul(term(i, j), scaled[i]) != scaled[j] {
				return field.Vec{}, errNotGRS("no points and multipliers give its matrix")
			}
			if i != j {
				product = f.Mul(product, f.Sub(x[j], x[i]))
			}
		}
		multipliers.Set(j, f.Div(scaled[j], product))
		if err := report.Tell(ctx, report.Progress{Task: "Sidelnikov-Shestakov", Done: float64(j), Total: float64(n)}); err != nil {
			return field.Vec{}, err
		}
	}
	return multipliers, nil
}

// Code returns the code, with its algebraic decoder.
func (g GRS) Code(ctx context.Context) (*code.Code, error) {
	return code.GRS(ctx, g.Points, g.Multipliers, g.K)
}

// Decrypt finds the message of c, under the public key that g was found from.
func (g GRS) Decrypt(ctx context.Context, pub *mceliece.PublicKey, c field.Vec, rec *report.Recorder) (Result, error) {
	if err := pub.CheckCiphertext(c); err != nil {
		return Result{}, err
	}
	if pub.Scheme() == mceliece.Niederreiter {
		// Any word with the syndrome c is a codeword plus the message.
		solution, err := matrix.Solve(ctx, pub.Matrix(), c, nil)
		if err != nil {
			return Result{}, err
		}
		if !solution.Consistent {
			return Result{}, report.Errorf("no word has this ciphertext as its syndrome")
		}
		c = solution.X
	}
	public, err := g.Code(ctx)
	if err != nil {
		return Result{}, err
	}
	decoded, err := public.Decode(ctx, c, code.DecodeOptions{}, nil)
	if err != nil {
		return Result{}, err
	}
	if !decoded.OK || decoded.Error.Weight() > pub.T() {
		return Result{}, report.Errorf("no message gives this ciphertext with at most %d errors", pub.T())
	}
	rec.Note("The decoder of that GRS code finds the error $e = {}$.", decoded.Error)
	r := Result{Error: decoded.Error, Message: decoded.Error}
	if pub.Scheme() == mceliece.McEliece {
		r.Message, err = messageOf(ctx, pub.Matrix(), decoded.Codeword, rec)
	}
	return r, err
}
