package code_test

import (
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

func generatorOf(c *code.Code) *matrix.Matrix { return sure(c.Generator(background)) }

func withoutStructure(c *code.Code) *code.Code {
	return sure(code.FromGenerator(background, generatorOf(c)))
}

// structuredCodes returns groups of codes of one field and length.
func structuredCodes(src *random.Source) (groups [][]*code.Code) {
	for _, shape := range [][2]int{{2, 15}, {2, 12}, {3, 8}, {4, 5}} {
		var group []*code.Code
		for _, layout := range []code.Layout{{}, {HighFirst: true, Systematic: true}} {
			all := sure(code.CyclicCodes(background, gf(shape[0]), shape[1], -1, code.Options{Layout: layout}, nil))
			group = append(group, all[:min(len(all), 24)]...)
		}
		groups = append(groups, group)
	}
	for _, shape := range [][2]int{{7, 7}, {8, 8}, {13, 12}, {9, 6}, {65537, 9}, {81, 80}} {
		f, n := gf(shape[0]), shape[1]
		points, ones := distinctPoints(f, n, src), vec.Ones(f, n)
		var group []*code.Code
		for k := 1; k <= n; k += 1 + n/20*8 {
			multipliers := points.Clone()
			if i := slices.IndexFunc(points.Elems(), field.Elem.IsZero); i >= 0 {
				multipliers.Set(i, field.One())
			}
			group = append(group, sure(code.GRS(background, points, ones, k)), sure(code.SystematicGRS(background, points, multipliers, k)),
				sure(code.GRS(background, points.Reversed(), ones, k)))
		}
		groups = append(groups, append(group, sure(group[0].Dual(background))))
	}
	return append(groups, []*code.Code{rsCode(64, 40, 7, 1, code.Layout{}), rsCode(64, 40, 5, 2, code.Layout{HighFirst: true}), rsCode(64, 40, 25, 0, code.Layout{})})
}

func TestStructureGivesWhatEliminationDoes(t *testing.T) {
	ctx := t.Context()
	for _, group := range structuredCodes(random.Seeded(1)) {
		for _, c := range group {
			plain := withoutStructure(c)
			if !generatorOf(sure(c.Hull(ctx, false, nil))).Equal(generatorOf(sure(plain.Hull(ctx, false, nil)))) {
				t.Errorf("the hull of %v", c)
			}
			if !generatorOf(sure(c.StandardForm(ctx, nil))).Equal(generatorOf(sure(plain.StandardForm(ctx, nil)))) {
				t.Errorf("the standard form of %v", c)
			}
			g := generatorOf(c)
			if sure(c.IsSelfOrthogonal(ctx)) != sure(matrix.Mul(ctx, g, g.Transpose())).IsZero() {
				t.Errorf("whether %v is self-orthogonal", c)
			}
			for _, d := range group {
				want := sure(matrix.Rank(ctx, sure(matrix.Stack(g, generatorOf(d))))) == generatorOf(d).Rows()
				if sure(c.IsSubcode(ctx, d)) != want || sure(plain.IsSubcode(ctx, d)) != want {
					t.Errorf("whether %v lies in %v", c, d)
				}
			}
		}
	}
}

// Over a large field the search guesses positions. Small codes can still be listed.
func TestNearestWordOverALargeField(t *testing.T) {
	src, f := random.Seeded(2), gf(1031)
	for _, g := range []*matrix.Matrix{
		sure(matrix.Random(background, f, 2, 7, src)),
		matrix.FromRows(f, 8, []field.Vec{labels(f, 1, 1, 0, 0, 5, 0, 7, 1), labels(f, 0, 0, 1, 2, 5, 0, 7, 3)}),
	} {
		c := sure(code.FromGenerator(background, g))
		for trial := range 6 {
			r := f.RandomVec(g.Cols(), src)
			r.CopyAt(0, g.Row(0), 0, trial)
			erasures := []int{6}[:trial%2]
			least, want, e := g.Cols(), []field.Vec{}, f.NewVec(g.Cols())
			for x := range uint64(1031) {
				copy(e.Words(), r.Words())
				e.AddMul(field.Label(x), g.Row(0))
				for range 1031 {
					e.Add(g.Row(1))
					if distance := e.Weight() - e.Slice(6, 6+len(erasures)).Weight(); distance < least {
						least, want = distance, []field.Vec{r.Minus(e)}
					} else if distance == least {
						want = append(want, r.Minus(e))
					}
				}
			}
			got := sure(c.Decode(background, r, code.DecodeOptions{Method: code.MethodNearest, Erasures: erasures}, nil))
			if got.OK && !sameWordSet([]field.Vec{got.Codeword}, want) || !got.OK && !sameWordSet(got.Candidates, want) {
				t.Errorf("%v: got %+v, want %v", r, got, want)
			}
		}
	}
}

func TestErasuresAtALowRate(t *testing.T) {
	src := random.Seeded(3)
	for _, q := range []int64{2, 3, 4} {
		checkFindsNearest(t, anyCode(q, 34, 2, src), code.MethodNearest, 60, src)
	}
}

func TestLongCurveCodesNeedNoMatrix(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(4)
	codes := []*code.Code{hermitianCode(49, 200), hermitianCode(49, 342), hermitianCode(64, 300)}
	for _, cubic := range []string{"1101", "0201", "0101", "3001", "2301"} { // with none, one and three short fibres
		n := ellipticCode(257, cubic, "0", 1).Len()
		codes = append(codes, ellipticCode(257, cubic, "0", 100), ellipticCode(257, cubic, "0", n-1))
	}
	for _, c := range append(codes, ellipticCode(256, "1001", "01", 150)) {
		g := generatorOf(c)
		message := g.Field().RandomVec(g.Rows(), src)
		w := sure(c.Encode(ctx, message, nil))
		if !w.Equal(g.VecMul(message)) || !sure(c.Message(ctx, w)).Equal(message) {
			t.Errorf("%v encodes or reads wrongly", c)
		}
		plain := withoutStructure(c)
		for range 20 {
			i, other := src.IntN(c.Len()), w.Clone()
			other.Set(i, g.Field().Add(w.At(i), field.One()))
			if sure(c.Contains(ctx, other)) != sure(plain.Contains(ctx, other)) {
				t.Errorf("%v with an error at %d", c, i)
			}
		}
	}
}

func TestGroupOfALongReedMullerCode(t *testing.T) {
	group := sure(sure(code.ReedMuller(background, gf(2), 2, 9)).Automorphisms(background, code.Monomial, nil))
	want := big.NewInt(512)
	for i := range 9 {
		want.Mul(want, big.NewInt(512-1<<i))
	}
	if group.Order.Cmp(want) != 0 {
		t.Errorf("the order is %v, and the affine group's is %v", group.Order, want)
	}
}

func TestDistanceOfACRC(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(5)
	distance := func(g poly.Poly, n int) int {
		return sure(sure(code.FromPolynomial(ctx, n, g, code.Options{})).Distance(ctx, nil))
	}
	// Koopman's table for CRC-32 has the longest messages at each distance.
	crc32 := sure(poly.FromLabel(ctx, gf(2), big.NewInt(0x104c11db7)))
	for d, longest := range map[int]int{4: 91607, 5: 2974, 6: 268, 7: 171} {
		if d > 4 && distance(crc32, longest+32) != d || distance(crc32, longest+33) != d-1 {
			t.Errorf("CRC-32 has distance %d up to %d bits", d, longest)
		}
	}
	for trial := range 80 {
		g := poly.Random(gf(2), 1+trial%24, src).Shift(1).Add(poly.One(gf(2)))
		if trial%3 == 0 {
			g = g.Mul(binaryPoly(1, 0))
		}
		if trial >= 76 {
			g = binaryPoly(32, trial-70, 0).Mul(binaryPoly(32, trial-75, 0)) // of degree 64
		}
		c := sure(code.FromPolynomial(ctx, g.Degree()+64+src.IntN(60), g, code.Options{}))
		if got, want := sure(c.Distance(ctx, nil)), sure(withoutStructure(c).Distance(ctx, nil)); got != want {
			t.Errorf("%v at length %d: got %d, want %d", g, c.Len(), got, want)
		}
	}
}

func TestLongGRSCodesInDisguise(t *testing.T) {
	src := random.Seeded(6)
	// The 33rd roots of 1 are a line over GF(32). Another subgroup has its dihedral group, and a run of powers only its reflection.
	for _, c := range []struct{ q, n, order int }{{1024, 33, 33 * 32 * 31}, {101, 50, 100}, {1024, 40, 2}, {1024, 41, 2}} {
		rs := rsCode(int64(c.q), c.n, 9, 1, code.Layout{})
		group := checkDisguises(t, rs, code.Monomial, 2, src)
		if want := big.NewInt(int64(c.order * (c.q - 1))); group.Order.Cmp(want) != 0 {
			t.Errorf("%v: the order is %v, not %v", rs, group.Order, want)
		}
	}
}
