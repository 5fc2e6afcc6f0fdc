package cyclic

import (
	"cmp"
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// QuadraticResidueFamily is that of [QuadraticResidue]. A recipe adds n to the options.
func QuadraticResidueFamily() block.Family {
	return block.Family{
		Name: "quadratic-residue", Kind: "qr", Shape: block.Shape{Field: true, Numbers: 3, Words: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return QuadraticResidue(ctx, r.Field, r.Numbers[2], OptionsOf(r).Layout, nil)
		},
	}
}

// QuadraticResidue returns the quadratic-residue code of odd prime length n over f,
// whose size must be a square mod n. Its zeros are β^r for the squares r.
//
// The sum θ of the x^r takes one value η at those zeros and another at the other
// powers of β, so the generator is a gcd with θ - η, which needs no splitting
// field. If that field has at most 2^32 elements, β is its default root. Otherwise
// β is one for which η has the lesser label.
func QuadraticResidue(ctx context.Context, f *field.Field, n int, layout Layout, rec *report.Recorder) (*block.Code, error) {
	if err := checkResidueLength(f, n); err != nil {
		return nil, err
	}
	theta := f.NewVec(n)
	for i := int64(1); i <= int64(n/2); i++ {
		theta.Set(int(i*i%int64(n)), field.One())
	}
	zeros := &Zeros{Order: n, Exponents: theta.Support(), q: sizeMod(f, n)}
	eta, err := zeros.choosePeriod(ctx, theta)
	if err != nil {
		return nil, err
	}
	theta.Set(0, f.Neg(eta))
	g, err := poly.GCD(ctx, poly.New(vec.Ones(f, n)), poly.New(theta), nil)
	if err != nil {
		return nil, err
	}
	rec.Heading("The quadratic-residue code of length {} over {}", n, f)
	rec.Note(zeros.Named("The nonzero squares mod {} are $Q = {}$. The zeros are $β^r$ for $r$ in $Q$, where {}."), n, report.Set(zeros.Exponents), zeros.DescribeRoot())
	rec.Note(zeros.Named("Let $θ(x)$ be the sum of $x^r$ for $r$ in $Q$. It is {} at each zero, and the other root of ${}$ at $β^j$ for each non-square $j$."), f.Value(eta), periodPoly(f, n))
	rec.Equation("g(x) = gcd((x^{} - 1)/(x - 1), θ(x) - {}) = {}", n, f.Value(eta), g)

	c := FromForm(&Form{G: g, N: n, IsCyclic: true, Options: Options{Layout: layout}, residues: zeros})
	c.AtLeast(squareRootBound(n, f.IsBinary()), "the square root bound")
	c.AddFact(block.FactZeros, zeros.Named("$β^r$ for the squares $r$ mod {}, where {}; they sum to {}"), n, zeros.DescribeRoot(), f.Value(eta))
	return c.Join(QuadraticResidueFamily(), Options{Layout: layout}.Recipe(f, n)), nil
}

// mostResidueRootBits is the size of splitting field up to which a quadratic-residue
// code has the default root. It decides which code is meant, so it never changes.
const mostResidueRootBits = 32

// choosePeriod returns η, and sets the root if it is the default one.
func (z *Zeros) choosePeriod(ctx context.Context, theta field.Vec) (field.Elem, error) {
	f := theta.Field()
	if SplittingBits(ctx, f, z.Order) > mostResidueRootBits {
		periods, err := poly.Roots(ctx, periodPoly(f, z.Order))
		if err != nil {
			return field.Elem{}, err
		}
		return periods[0], nil
	}
	chosen, err := ChooseRoot(ctx, f, z.Order, Options{})
	if err != nil {
		return field.Elem{}, err
	}
	z.Root, z.Embedding = chosen.Root, chosen.Embedding
	eta, _ := z.Embedding.Down(z.Embedding.UpVec(theta).Eval(z.Root.Elem))
	return eta, nil
}

// periodPoly returns x² + x + (1 ∓ n)/4, whose roots are the two values of θ.
func periodPoly(f *field.Field, n int) poly.Poly {
	signed := int64(n)
	if n%4 == 3 {
		signed = -signed
	}
	return poly.New(f.VecOf(f.FromInt((1-signed)/4), field.One(), field.One()))
}

func checkResidueLength(f *field.Field, n int) error {
	if err := cmp.Or(block.CheckLength(f, n), block.CheckListed("zeros", n/2)); err != nil {
		return err
	}
	length := big.NewInt(int64(n))
	if n == 2 || !integer.IsPrime(length) {
		return report.Errorf("the length of a quadratic-residue code is an odd prime, and %d is not", n)
	}
	if big.Jacobi(f.Size(), length) == 1 {
		return nil
	}
	err := report.Errorf("there is no quadratic-residue code of length %d over %s, since %s is not a nonzero square mod %d", n, f, f.Size(), n)
	if f.IsBinary() {
		return err.Hint("the binary ones have prime lengths that are 1 or 7 mod 8: 7, 17, 23, 31, 41, 47, ...")
	}
	return err
}

// squareRootBound returns the least d with d² >= n, or d² - d + 1 >= n when n is 3
// mod 4. The distance of a binary code is odd, and then 3 mod 4 if n is.
func squareRootBound(n int, binary bool) int {
	for d := 1; ; d++ {
		switch {
		case d*d < n, n%4 == 3 && d*d-d+1 < n:
		case binary && d%2 == 0, binary && n%4 == 3 && d%4 != 3:
		default:
			return d
		}
	}
}

// preferResidues replaces a root for which the zeros of a quadratic-residue code
// are the non-squares by one for which they are the squares.
func (z *Zeros) preferResidues(ctx context.Context, g poly.Poly) error {
	if z.Exponents[0] == 1 {
		return nil
	}
	z.Root.Elem = z.Power(z.Exponents[0])
	return z.findRoots(ctx, g)
}

// IsQuadraticResidue reports whether the form is that of [QuadraticResidue].
func (p *Form) IsQuadraticResidue() bool { return p.residues != nil }
