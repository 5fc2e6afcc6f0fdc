package code_test

import (
	"fmt"
	"slices"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

func hermitianCode(size int64, m int) *code.Code {
	return sure(code.Hermitian(background, sized(size), m, nil))
}

func ellipticCode(q int64, f, h string, m int) *code.Code {
	return sure(code.Elliptic(background, digitPoly(sized(q), f), digitPoly(sized(q), h), m, nil))
}

func constacyclicCode(q int64, n int, g string, layout code.Layout) *code.Code {
	return sure(code.Constacyclic(background, n, digitPoly(sized(q), g), layout, nil))
}

func doubleCirculant(m int, first string) *code.Code {
	return sure(code.QuasiCyclic(background, m, [][]poly.Poly{{poly.One(sized(2)), digitPoly(sized(2), first)}}))
}

func lexicode(q int64, n, d int) *code.Code {
	return sure(code.Lexicode(background, sized(q), n, d, nil))
}

// The parameters are from weight distributions that GUAVA found, and the lexicodes' from Conway and Sloane.
func TestFurtherFamiliesHaveTheirKnownParameters(t *testing.T) {
	for want, codes := range map[string][]*code.Code{
		"[8 2 6] [8 3 5] [8 4 4] [8 5 3] [8 6 2] [8 7 2] [8 7 2] [8 8 1]": {
			hermitianCode(4, 2), hermitianCode(4, 3), hermitianCode(4, 4), hermitianCode(4, 5), hermitianCode(4, 6), hermitianCode(4, 7), hermitianCode(4, 8), hermitianCode(4, 99),
		},
		"[64 2 60] [64 3 59]":                     {hermitianCode(16, 4), hermitianCode(16, 5)},
		"[27 2 24] [27 3 23] [27 4 21] [27 6 19]": {hermitianCode(9, 3), hermitianCode(9, 4), hermitianCode(9, 6), hermitianCode(9, 8)},
		"[27 21 4] [27 22 3] [27 23 3] [27 24 3] [27 24 3] [27 25 2]": {
			hermitianCode(9, 23), hermitianCode(9, 24), hermitianCode(9, 25), hermitianCode(9, 26), hermitianCode(9, 27), hermitianCode(9, 28),
		},
		"[8 2 6] [8 3 5] [8 4 4] [8 5 3] [8 6 2] [8 7 2] [17 3 14]": {
			ellipticCode(5, "1101", "0", 2), ellipticCode(5, "1101", "0", 3), ellipticCode(5, "1101", "0", 4), ellipticCode(5, "1101", "0", 5),
			ellipticCode(5, "1101", "0", 6), ellipticCode(5, "1101", "0", 7), ellipticCode(13, "1101", "0", 3),
		},
		"[4 2 3] [5 3 3] [6 4 3]":                    {constacyclicCode(3, 4, "211", code.Layout{}), constacyclicCode(4, 5, "211", code.Layout{}), constacyclicCode(5, 6, "211", code.Layout{})},
		"[8 4 4] [16 8 5] [24 12 8]":                 {doubleCirculant(4, "111"), doubleCirculant(8, "11101"), doubleCirculant(12, "110111101")},
		"[7 4 3] [18 9 6] [24 12 8] [6 3 4] [5 5 1]": {lexicode(2, 7, 3), lexicode(2, 18, 6), lexicode(2, 24, 8), lexicode(4, 6, 4), lexicode(2, 5, 1)},
	} {
		var got []any
		for _, c := range codes {
			// A plain copy has no bounds to take on trust.
			plain := sure(code.FromGenerator(background, sure(c.Generator(background))))
			d := sure(plain.Distance(background, nil))
			if got = append(got, []int{c.Len(), c.Dim(), d}); sure(c.Distance(background, nil)) != d || plain.Dim() != c.Dim() {
				t.Errorf("the %v has bounds that are wrong", c)
			}
		}
		if text := fmt.Sprint(got...); text != want {
			t.Errorf("got  %s\nwant %s", text, want)
		}
	}
}

func TestCurveCodesDecodeToHalfTheirDesignedDistance(t *testing.T) {
	for _, c := range []*code.Code{
		hermitianCode(4, 0), hermitianCode(4, 2), hermitianCode(4, 3), hermitianCode(4, 5), hermitianCode(9, 4), hermitianCode(9, 5), hermitianCode(16, 4),
		ellipticCode(5, "1101", "0", 3), ellipticCode(13, "1101", "0", 2), ellipticCode(7, "3012", "11", 3), ellipticCode(8, "0001", "1", 3), ellipticCode(16, "1001", "01", 2), ellipticCode(9, "0101", "0", 3),
	} {
		checkHalfTheDistance(t, c, "", false)
	}
	src := random.Seeded(6)
	for _, c := range []*code.Code{hermitianCode(9, 16), hermitianCode(16, 41), hermitianCode(25, 70), hermitianCode(64, 301), ellipticCode(101, "1101", "0", 50)} {
		for trial := range 4 {
			sent, erasures := sure(c.Encode(background, c.Field().RandomVec(c.Dim(), src), nil)), trial*2
			r, erased := damage(sent, (c.Designed()-1-erasures)/2, erasures, src)
			if got := sure(c.Decode(background, r, code.DecodeOptions{Erasures: erased}, nil)); !got.OK || !got.Codeword.Equal(sent) {
				t.Errorf("%v: %s", c, got.Reason)
			}
		}
		if h := sure(code.FromGenerator(background, sure(c.ParityCheck(background)))); !sure(sure(c.Dual(background)).Equal(background, h)) {
			t.Errorf("the dual of the %v is wrong", c)
		}
	}
}

func TestWelchAndGaoDecodeToHalfTheDistance(t *testing.T) {
	src := random.Seeded(7)
	rs := rsCode(8, 7, 5, 0, code.Layout{HighFirst: true})
	for _, c := range []*code.Code{
		sure(code.GRS(background, firstLabels(sized(7), 7), field.Vec{}, 3)),
		sure(code.GRS(background, firstLabels(sized(7), 6), field.Vec{}, 1)),
		sure(code.SystematicGRS(background, firstLabels(sized(9), 8), nonzeroWord(sized(9), 8, src), 3)),
		rs, sure(rs.Puncture(background, []int{1})), bchCode(2, 15, 5, 1), bchCode(3, 8, 4, 1),
	} {
		checkHalfTheDistance(t, c, code.MethodWelch, false)
		checkHalfTheDistance(t, c, code.MethodGao, false)
	}
}

func TestSystematicGRSStartsWithItsMessage(t *testing.T) {
	src := random.Seeded(8)
	for _, n := range []int{9, 700} { // the second is held without its G
		f, k := sized(701), 2*n/3
		points, multipliers, m := firstLabels(f, n), nonzeroWord(f, n, src), f.RandomVec(k, src)
		c := sure(code.SystematicGRS(background, points, multipliers, k))
		w := sure(c.Encode(background, m, nil))
		r, _ := damage(w, (n-k)/2, 0, src)
		got := sure(c.Decode(background, r, code.DecodeOptions{Method: code.MethodGao}, nil))
		if !w.Slice(0, k).Equal(m) || !sure(sure(code.GRS(background, points, multipliers, k)).Contains(background, w)) || !got.Message.Equal(m) {
			t.Errorf("%v does not keep its message", c)
		}
	}
}

func TestConstacyclicCodesAreDecodedByTheirZeros(t *testing.T) {
	for _, x := range []struct {
		q        int64
		n        int
		constant uint64
	}{{3, 10, 2}, {4, 5, 2}, {5, 6, 2}, {5, 8, 4}, {7, 8, 3}, {3, 6, 2}} {
		f := sized(x.q)
		for i, g := range sure(poly.Divisors(background, poly.Monomial(f, field.One(), x.n).Sub(poly.Constant(f, field.Label(x.constant))))) {
			c := sure(code.Constacyclic(background, x.n, g, code.Layout{HighFirst: i%2 == 1, Systematic: i%3 == 0}, nil))
			if c.Dim() == 0 || !isListable(c) {
				continue
			}
			if checkBoundsAndRecipe(t, c); c.Designed() > 0 {
				checkHalfTheDistance(t, c, "", false)
			}
			if h := sure(code.FromGenerator(background, sure(c.ParityCheck(background)))); !sure(sure(c.Dual(background)).Equal(background, h)) {
				t.Errorf("the dual of the %v is wrong", c)
			}
		}
	}
}

func TestLexicodesAreTheGreedyChoice(t *testing.T) {
	for _, x := range [][2]int{{2, 9}, {3, 5}, {4, 4}} {
		f, n := sized(int64(x[0])), x[1]
		space := sure(lexicode(int64(x[0]), n, 1).Codewords(background))
		slices.SortFunc(space, func(u, v field.Vec) int { return u.Reversed().Label().Cmp(v.Reversed().Label()) })
		for d := 2; d <= n; d++ {
			var want []field.Vec
			for _, w := range space {
				if !slices.ContainsFunc(want, func(taken field.Vec) bool { return w.Minus(taken).Weight() < d }) {
					want = append(want, w)
				}
			}
			c := sure(code.Rebuild(background, lexicode(int64(x[0]), n, d).Recipe()))
			if got := sure(c.Codewords(background)); !slices.EqualFunc(got, want, field.Vec.Equal) {
				t.Errorf("over %v with d = %d: got %v, not %v", f, d, got, want)
			}
		}
	}
}

func TestHermitianDualsAreOrthogonalAndKeepTheirDecoder(t *testing.T) {
	for _, c := range []*code.Code{rsCode(9, 8, 4, 1, code.Layout{}), hermitianCode(4, 5)} {
		f, dual := c.Field(), sure(c.HermitianDual(background, nil))
		checkHalfTheDistance(t, dual, "", false)
		g, h := sure(c.Generator(background)), sure(dual.Generator(background))
		for i := range g.Rows() * h.Rows() {
			var sum field.Elem
			for j := range c.Len() {
				sum = f.Add(sum, f.Mul(g.At(i/h.Rows(), j), f.Pow(h.At(i%h.Rows(), j), f.Char().Int64())))
			}
			if !sum.IsZero() || c.Dim()+dual.Dim() != c.Len() {
				t.Fatalf("the Hermitian dual of the %v is wrong", c)
			}
		}
	}
}

func TestARightIdentityGivesTheBooksMatrices(t *testing.T) {
	g, h := digitRows(sized(3), "12010/21101"), digitRows(sized(3), "10021/01012/00102")
	for _, c := range []*code.Code{sure(code.FromGeneratorRight(background, g)), sure(code.FromParityCheckRight(background, h)), sure(code.FromMatrices(background, g, h))} {
		if !sure(c.Generator(background)).Equal(g) || !sure(c.ParityCheck(background)).Equal(h) {
			t.Errorf("G = %v, H = %v", sure(c.Generator(background)), sure(c.ParityCheck(background)))
		}
		checkBoundsAndRecipe(t, c)
	}
}
