package matrix

import (
	"context"
	"errors"
	"math/big"
	"os"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func TestPolynomialsAgainstPARI(t *testing.T) {
	ctx := t.Context()
	for line := range strings.Lines(string(must(os.ReadFile("testdata/pari.txt")))) {
		parts := strings.Fields(line)
		at := func(i int) *big.Int { n, _ := new(big.Int).SetString(parts[i], 10); return n }
		f, n := prime(parts[0]), int(at(2).Int64())
		if modulus := must(poly.FromLabel(ctx, f, at(1))); modulus.Degree() > 1 {
			f = field.Extend(f, modulus.Coeffs())
		}
		m := zeros(f, n, n)
		for i := range n * n {
			m.Set(i/n, i%n, must(f.FromLabel(at(6+i))))
		}
		for _, rec := range []*report.Recorder{nil, {}} {
			order, err := Order(ctx, m, rec)
			if err != nil {
				order = new(big.Int)
			}
			if must(CharPoly(ctx, m, rec)).Label().Cmp(at(3)) != 0 || must(MinPoly(ctx, m, rec)).Label().Cmp(at(4)) != 0 || order.Cmp(at(5)) != 0 {
				t.Errorf("wrong, with a working %t, for %s", rec != nil, line)
			}
		}
	}
}

// Companion matrices down a diagonal have known polynomials, which conjugation keeps.
// There are more blocks than random witnesses, and the factor h is in one block only.
func TestPolynomialsOfManyBlocks(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(1)
	for _, s := range samples() {
		f, g, h := s.f, poly.Random(s.f, 1, src).Monic(), poly.Random(s.f, 3, src).Monic()
		m, product := zeros(f, s.side, s.side), poly.One(f)
		for product.Degree() < s.side {
			block, top := g, product.Degree()
			if top == 2 {
				block = g.Mul(g).Mul(h)
			}
			for i := range block.Degree() {
				if m.Set(top+block.Degree()-1, top+i, f.Neg(block.Coeff(i))); i > 0 {
					m.Set(top+i-1, top+i, field.One())
				}
			}
			product = product.Mul(block)
		}
		a, inverse, _ := RandomInvertible(ctx, f, s.side, src)
		for _, m := range []*Matrix{m, must(Mul(ctx, must(Mul(ctx, a, m)), inverse))} {
			if !must(CharPoly(ctx, m, nil)).Equal(product) || !must(MinPoly(ctx, m, nil)).Equal(g.Mul(g).Mul(h)) {
				t.Errorf("%v: wrong polynomials", f)
			}
		}
	}
}

func TestLU(t *testing.T) {
	src := random.Seeded(1)
	for _, s := range samples() {
		for range 10 {
			m := awkward(s.f, src.IntN(12), src.IntN(12), src)
			p, l, u, err := LU(t.Context(), m, new(report.Recorder))
			if err != nil || !schoolProduct(p, m).Equal(schoolProduct(l, u)) || !schoolProduct(p, p.Transpose()).Equal(must(Identity(s.f, m.rows))) {
				t.Fatalf("%v: P·M is not L·U for %v: %v", s.f, m, err)
			}
			for i, lead := 0, -1; i < m.rows; i++ {
				next := append(u.Row(i).Support(), m.cols+i)[0]
				if l.Row(i).Last() != i || !l.At(i, i).IsOne() || next <= lead {
					t.Fatalf("%v: %v and %v are not triangular", s.f, l, u)
				}
				lead = next
			}
		}
	}
}

func TestKronecker(t *testing.T) {
	src := random.Seeded(1)
	for _, s := range samples() {
		a, b := awkward(s.f, src.IntN(4), 5, src), awkward(s.f, 3, 1+src.IntN(30), src)
		want := zeros(s.f, a.rows*b.rows, a.cols*b.cols)
		for i := range want.rows {
			for j := range want.cols {
				want.Set(i, j, s.f.Mul(a.At(i/b.rows, j/b.cols), b.At(i%b.rows, j%b.cols)))
			}
		}
		if !must(Kronecker(t.Context(), a, b)).Equal(want) {
			t.Errorf("%v: wrong product of %v and %v", s.f, a, b)
		}
	}
	wide := zeros(field.Binary(), 1, 1<<20)
	if _, err := Kronecker(t.Context(), wide, wide); err == nil {
		t.Error("a row of 2^40 symbols was not refused")
	}
}

func TestDecompositionsStop(t *testing.T) {
	m := must(Random(t.Context(), prime("7"), 9, 9, random.Seeded(1)))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, characteristic := CharPoly(ctx, m, nil)
	_, order := Order(ctx, m, nil)
	_, product := Kronecker(ctx, m, m)
	_, _, _, factors := LU(ctx, m, nil)
	for i, err := range []error{characteristic, order, product, factors} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d ended with %v", i, err)
		}
	}
}
