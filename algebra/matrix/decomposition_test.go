package matrix

import (
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

func TestLUByHalvesIsTheTextbooks(t *testing.T) {
	src := random.Seeded(14)
	for _, s := range samples() {
		for _, shape := range [][2]int{{s.side, s.side}, {2 * s.side, s.side - 2}, {s.side / 2, 2 * s.side}} {
			for _, m := range []*Matrix{must(Random(t.Context(), s.f, shape[0], shape[1], src)), awkward(s.f, shape[0], shape[1], src)} {
				want := newDecomposition(t.Context(), zeros(s.f, m.rows, m.rows), m.Clone(), nil)
				got := newDecomposition(t.Context(), zeros(s.f, m.rows, m.rows), m.Clone(), nil)
				if want.byRows() != nil || got.byHalves(0, m.cols) != nil || !got.l.Equal(want.l) || !got.u.Equal(want.u) || !slices.Equal(got.order, want.order) {
					t.Errorf("%v, %s: the decompositions differ", s.f, m.shape())
				}
			}
		}
	}
}

// companions returns a dense matrix that is similar to the one with these blocks on its diagonal.
func companions(t *testing.T, src *random.Source, blocks ...poly.Poly) *Matrix {
	f, n := blocks[0].Field(), must(poly.Product(t.Context(), blocks...)).Degree()
	m, top := zeros(f, n, n), 0
	for _, p := range blocks {
		for i := 1; i < p.Degree(); i++ {
			m.Set(top+i-1, top+i, field.One())
		}
		m.Row(top+p.Degree()-1).CopyAt(top, p.Neg().Coeffs(), 0, p.Degree())
		top += p.Degree()
	}
	change, inverse, _ := RandomInvertible(t.Context(), f, n, src)
	return must(Mul(t.Context(), must(Mul(t.Context(), change, m)), inverse))
}

func TestPolynomialsBySpinningTogether(t *testing.T) {
	src := random.Seeded(15)
	for _, s := range []sample{{field.Binary(), binaryBlockSide}, {prime("3"), blockSide - 1}, {prime("3"), 90}, {binaryField(2, 1, 0), 84}, {primeBelow(16), 100}, {primeBelow(61), blockSide}} {
		monic := func(degree int) poly.Poly { return poly.Random(s.f, degree, src).Monic() }
		for range 1 + 200/s.side {
			x, small, half := poly.X(s.f), monic(2), monic(s.side/2)
			for _, blocks := range [][]poly.Poly{
				{monic(s.side)}, {monic(s.side - 2), x, x}, {small.Mul(monic(s.side - 4)), small}, {half, half.Mul(x)},
				slices.Repeat([]poly.Poly{monic(4)}, s.side/4), append(slices.Repeat([]poly.Poly{x}, s.side/2), half), {x.Shift(s.side - 1)},
			} {
				m, lcm := companions(t, src, blocks...), poly.One(s.f)
				for _, p := range blocks {
					lcm = must(poly.LCM(t.Context(), lcm, p))
				}
				if !must(CharPoly(t.Context(), m, nil)).Equal(must(poly.Product(t.Context(), blocks...))) || !must(MinPoly(t.Context(), m, nil)).Equal(lcm) {
					t.Errorf("%v: wrong polynomials of a %s matrix with %d blocks", s.f, m.shape(), len(blocks))
				}
			}
		}
	}
}

func TestLargePowersAgainstSquaring(t *testing.T) {
	src := random.Seeded(16)
	for _, s := range samples() {
		for _, side := range []int{1, 2, s.side / 2} {
			m, n := awkward(s.f, side, side, src), src.Below(big.NewInt(1<<50))
			want := must(Identity(s.f, side))
			for i := n.BitLen() - 1; i >= 0; i-- {
				if want = must(Mul(t.Context(), want, want)); n.Bit(i) == 1 {
					want = must(Mul(t.Context(), want, m))
				}
			}
			if !must(Pow(t.Context(), m, n)).Equal(want) || !must(productJob(t.Context(), 0).powByRemainder(m, n, 2)).Equal(want) {
				t.Errorf("%v: wrong power of a %s matrix", s.f, m.shape())
			}
		}
	}
}

func TestHessenbergAgainstSpinning(t *testing.T) {
	src := random.Seeded(21)
	for _, bits := range []uint{2, 8, 16, 32, 50, 64} {
		f := primeBelow(bits)
		for _, side := range []int{0, 1, 2, 3, 7, 15, 16, 17, 33} {
			dense, sparse := must(Random(t.Context(), f, side, side, src)), zeros(f, side, side)
			for range 2 * side {
				sparse.Set(src.IntN(side), src.IntN(side), f.Random(src))
			}
			for _, m := range []*Matrix{dense, sparse, awkward(f, side, side, src)} {
				blocks := must(triangulate(t.Context(), m, true)).blocks
				if !must(CharPoly(t.Context(), m, nil)).Equal(must(poly.Product(t.Context(), append(blocks, poly.One(f))...))) {
					t.Errorf("%v: wrong characteristic polynomial of %v", f, m)
				}
			}
		}
	}
}
