package code

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// QuadraticResidue returns the quadratic-residue code of odd prime length n over f,
// whose size must be a square mod n. It needs no splitting field.
//
// The sum θ of x^r over the residues r takes one value η at β^j for every residue
// j, and another at the rest: the two roots of z^2 + z + (1 ∓ n)/4. So the
// generator is a gcd with θ - η, where η is the root of least label.
func QuadraticResidue(ctx context.Context, f *field.Field, n int, layout Layout, rec *report.Recorder) (*Code, error) {
	if err := checkResidueLength(f, n); err != nil {
		return nil, err
	}
	theta := f.NewVec(n)
	for i := int64(1); i <= int64(n/2); i++ {
		theta.Set(int(i*i%int64(n)), field.One())
	}
	residues := theta.Support()
	signed := int64(n)
	if n%4 == 3 {
		signed = -signed
	}
	periodPoly := poly.New(f.VecOf(f.FromInt((1-signed)/4), field.One(), field.One()))
	periods, err := poly.Roots(ctx, periodPoly)
	if err != nil {
		return nil, err
	}
	theta.Set(0, f.Neg(periods[0]))
	g, err := poly.GCD(ctx, poly.New(allOnes(f, n)), poly.New(theta), nil)
	if err != nil {
		return nil, err
	}
	rec.Heading("The quadratic-residue code of length {} over {}", n, f)
	rec.Note("The nonzero squares mod {} are $Q = {}$. Let $θ(x)$ be the sum of $x^r$ for $r$ in $Q$.", n, report.Set(residues))
	rec.Note("At an element $β$ of order {}, $θ(β)$ is a root of ${}$. Take $β$ with $θ(β) = {}$: the zeros $β^r$, $r$ in $Q$, are the ones where $θ$ has that value.", n, periodPoly, f.Value(periods[0]))
	rec.Equation("g(x) = gcd((x^{} - 1)/(x - 1), θ(x) - {}) = {}", n, f.Value(periods[0]), g)

	zeros := &Zeros{Order: n, Exponents: residues, q: sizeMod(f, n)}
	c := fromPolynomialForm(&polynomialForm{g: g, n: n, cyclic: true, Options: Options{Layout: layout}, residues: zeros})
	c.family = familyQR
	c.atLeast(squareRootBound(n, f.IsBinary()), "the square root bound")
	c.addFact(factZeros, "$β^r$ for the squares $r$ mod {}, where $β$ has order {} and these powers sum to {}", n, n, f.Value(periods[0]))
	c.recipe = Options{Layout: layout}.recipe(kindQR, f, n)
	return c, nil
}

func checkResidueLength(f *field.Field, n int) error {
	if err := checkLength(f, n); err != nil {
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
	z.Root.Elem = z.power(z.Exponents[0])
	return z.findRoots(ctx, g)
}
