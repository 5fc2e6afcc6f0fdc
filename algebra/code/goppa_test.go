package code

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/goppa"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// A goppaCase is a Goppa code with what it was built from.
type goppaCase struct {
	*Code
	g       poly.Poly
	support field.Vec
}

// randomGoppa draws factors of the given degrees until g has the designed distance
// wanted. The support is 0, if it may be, and other non-roots, at most n in all.
func randomGoppa(t testing.TB, q, size int64, n, designed int, src *random.Source, factors ...[2]int) goppaCase {
	ground, _ := galois.New(t.Context(), big.NewInt(q))
	f, _ := galois.New(t.Context(), big.NewInt(size))
	for range 100 {
		g := poly.One(f)
		for _, degreeAndTimes := range factors {
			factor := poly.New(field.Concat(f.RandomVec(degreeAndTimes[0], src), f.VecOf(f.Gen())))
			for range degreeAndTimes[1] {
				g = g.Mul(factor)
			}
		}
		points := []field.Elem{{}}
		for _, label := range src.Sample(int(size)-1, min(2*n, int(size)-1)) {
			points = append(points, field.Label(uint64(label+1)))
		}
		points = slices.DeleteFunc(points, func(x field.Elem) bool { return g.Eval(x).IsZero() })
		support := f.VecOf(points[:min(n, len(points))]...)
		c, err := Goppa(t.Context(), ground, g, support, nil)
		if err != nil {
			t.Fatal(err)
		}
		if c.Designed() == designed {
			return goppaCase{c, g, support}
		}
	}
	t.Fatalf("no code with the factors %v has designed distance %d", factors, designed)
	return goppaCase{}
}

// rationalSum returns the sum of w_i/(x - L_i) mod g, straight from the definition.
func (c goppaCase) rationalSum(t *testing.T, w field.Vec) poly.Poly {
	f := c.g.Field()
	sum := poly.Zero(f)
	for _, i := range w.Support() {
		inverse, err := poly.InvMod(t.Context(), poly.FromRoots(f, []field.Elem{c.support.At(i)}), c.g, nil)
		if err != nil {
			t.Fatal(err)
		}
		sum = sum.Add(inverse.Scale(alternant.Of(c.inner).Embedding.Up(w.At(i))))
	}
	return sum
}

func (c goppaCase) methods() []Method {
	methods := []Method{MethodBerlekamp, MethodEuclid}
	if c.inner.Design.Method == &goppa.Patterson {
		methods = append(methods, MethodPatterson)
	}
	return methods
}

// Each coset of a small code is tried, so every syndrome that a decoder can meet.
func TestGoppaDecodersAgreeWithBruteForce(t *testing.T) {
	src := random.Seeded(1)
	for name, c := range map[string]goppaCase{
		"one error":       randomGoppa(t, 2, 8, 7, 3, src, [2]int{1, 1}),
		"quadratic":       randomGoppa(t, 2, 16, 14, 5, src, [2]int{2, 1}),
		"two linear":      randomGoppa(t, 2, 16, 14, 5, src, [2]int{1, 1}, [2]int{1, 1}),
		"reducible cubic": randomGoppa(t, 2, 16, 15, 7, src, [2]int{1, 1}, [2]int{2, 1}),
		"repeated factor": randomGoppa(t, 2, 16, 14, 5, src, [2]int{1, 2}, [2]int{1, 1}),
		"ternary":         randomGoppa(t, 3, 9, 7, 3, src, [2]int{2, 1}),
		"wild ternary":    randomGoppa(t, 3, 27, 9, 7, src, [2]int{1, 2}, [2]int{1, 2}),
		"quaternary":      randomGoppa(t, 4, 16, 7, 3, src, [2]int{2, 1}),
		"wild quaternary": randomGoppa(t, 4, 16, 9, 5, src, [2]int{1, 3}),
	} {
		t.Run(name, func(t *testing.T) {
			words, err := c.Codewords(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			for _, w := range words {
				if !c.rationalSum(t, w).IsZero() || !w.IsZero() && w.Weight() < c.Designed() {
					t.Fatalf("%v is not in the code, or is lighter than %d", w, c.Designed())
				}
			}
			q, _ := c.Field().SmallSize()
			solved, cosets := c.inner.Form.(*linear.CheckForm).Solved, 1
			for range solved {
				cosets *= q
			}
			for coset := 0; coset < cosets; coset += 1 + cosets/5000 {
				r := words[src.IntN(len(words))].Clone()
				for j, digit := range vec.Digits(c.Field(), coset, len(solved)).Elems() {
					r.Set(solved[j], c.Field().Add(r.At(solved[j]), digit))
				}
				c.checkAgainst(t, words, r)
			}
		})
	}
}

func (c goppaCase) checkAgainst(t *testing.T, words []field.Vec, r field.Vec) {
	near := slices.IndexFunc(words, func(w field.Vec) bool { return 2*r.Minus(w).Weight() < c.Designed() })
	for _, method := range c.methods() {
		got, err := c.Decode(t.Context(), r, DecodeOptions{Method: method}, nil)
		if err != nil || got.OK != (near >= 0) || got.OK && !got.Codeword.Equal(words[near]) {
			t.Fatalf("%s on %v gave %+v, %v; the near codeword is number %d", method, r, got, err, near)
		}
	}
}

func TestGoppaCorrectsErrorsAndErasuresInEverySizeOfField(t *testing.T) {
	src := random.Seeded(2)
	for _, size := range []struct{ q, n, t int }{{32, 31, 4}, {256, 200, 15}, {256, 250, 16}, {1024, 1000, 33}, {1 << 16, 100, 3}, {1 << 20, 120, 5}} {
		c := randomGoppa(t, 2, int64(size.q), size.n, 2*size.t+1, src, [2]int{size.t, 1})
		for errors := range size.t + 1 {
			sent, _ := c.Encode(t.Context(), c.Field().RandomVec(c.Dim(), src), nil)
			r, places := sent.Clone(), src.Perm(c.Len())
			for _, i := range places[:errors] {
				r.Add(vec.Unit(c.Field(), c.Len(), i))
			}
			whole, _ := c.Decode(t.Context(), r, DecodeOptions{Method: MethodBerlekamp}, nil)
			got, err := c.Decode(t.Context(), r, DecodeOptions{}, nil)
			if err != nil || !got.OK || !got.Codeword.Equal(sent) || got.Method != MethodPatterson {
				t.Fatalf("%v, %d errors: %v %s", size, errors, err, got.Reason)
			}
			if !got.Algebraic.Locator.Equal(whole.Algebraic.Locator) || !got.Algebraic.Syndromes.Equal(whole.Algebraic.Syndromes) {
				t.Fatalf("%v, %d errors: Patterson and Berlekamp differ in their locators or syndromes", size, errors)
			}
			got, err = c.Decode(t.Context(), r, DecodeOptions{Erasures: places[errors : 2*size.t-errors]}, nil)
			if err != nil || !got.OK || !got.Codeword.Equal(sent) {
				t.Fatalf("%v, %d errors with erasures: %v %s", size, errors, err, got.Reason)
			}
		}
	}
}

func TestPattersonsStepsAreTrue(t *testing.T) {
	src := random.Seeded(3)
	for range 100 {
		c, rec := randomGoppa(t, 2, 32, 28, 9, src, [2]int{4, 1}), new(report.Recorder)
		f, r := c.g.Field(), c.Field().RandomVec(c.Len(), src)
		if _, err := c.Decode(t.Context(), r, DecodeOptions{}, rec); err != nil {
			t.Fatal(err)
		}
		said := map[string]poly.Poly{}
		for _, step := range rec.Steps() {
			if equation, ok := step.(report.Equation); ok && len(equation.Values) == 1 {
				name, _, _ := strings.Cut(equation.Template, " =")
				said[name], _ = equation.Values[0].(poly.Poly)
			}
		}
		s, inverse, root, a, b, locator := said["S(x)"], said["T(x)"], said["R(x)"], said["A(x)"], said["B(x)"], said["σ(x)"]
		common, _ := poly.GCD(t.Context(), s, c.g, nil)
		modulus, _ := c.g.DivMod(common)
		for claim, rest := range map[string]poly.Poly{
			"S is the sum": s.Sub(c.rationalSum(t, r)),
			"ST = 1":       s.Mul(inverse).Sub(poly.One(f)).Mod(modulus),
			"R² = T + x":   root.Mul(root).Sub(inverse).Sub(poly.X(f)).Mod(modulus),
			"A = BR":       b.Mul(root).Sub(a).Mod(modulus),
			"σS = σ'":      locator.Mul(s).Sub(locator.Derivative()).Mod(c.g),
		} {
			if !rest.IsZero() {
				t.Fatalf("g = %v, r = %v: %s is false", c.g, r, claim)
			}
		}
	}
}

func TestGoppaRefusals(t *testing.T) {
	f, _ := galois.New(t.Context(), big.NewInt(8))
	three, _ := galois.New(t.Context(), big.NewInt(3))
	x, one, a := poly.X(f), field.One(), f.Gen()
	for want, given := range map[string]struct {
		ground  *field.Field
		g       poly.Poly
		support field.Vec
	}{
		"0 at position 1 is one": {field.Binary(), x, f.VecOf(one, field.Elem{})},
		"must be distinct":       {field.Binary(), x, f.VecOf(one, a, one)},
		"degree at least 1":      {field.Binary(), poly.Zero(f), f.VecOf(one, a)},
		"only the zero word":     {field.Binary(), x.Mul(x), f.VecOf(one, a)},
		"the support is in":      {field.Binary(), x, three.VecOf(one)},
		"GF(3)":                  {three, x, f.VecOf(one, a)},
	} {
		if _, err := Goppa(t.Context(), given.ground, given.g, given.support, nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
