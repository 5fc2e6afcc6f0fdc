package code_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func distinctPoints(f *field.Field, n int, src *random.Source) field.Vec {
	var points []field.Elem
	for seen := map[field.Elem]bool{}; len(points) < n; {
		if x := f.Random(src); !seen[x] {
			seen[x], points = true, append(points, x)
		}
	}
	return f.VecOf(points...)
}

// pointPatterns reach each way of evaluating: a tree, a progression with or without 0, and logarithms.
func pointPatterns(f *field.Field, n int, src *random.Source) []field.Vec {
	primitive, geometric := sure(f.Primitive(background)), f.NewVec(n)
	for i := range n {
		geometric.Set(i, f.Pow(primitive, int64(i+5)))
	}
	withZero := geometric.Clone()
	withZero.CopyAt(n/3+1, geometric, n/3, n-1)
	withZero.Set(n/3, field.Elem{})
	return []field.Vec{distinctPoints(f, n, src), firstLabels(f, n), geometric, withZero}
}

func longFields() []*field.Field {
	wide := sure(field.Prime(background, new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 89), big.NewInt(1))))
	return []*field.Field{sized(163), sized(243), sized(1024), sized(65537), sized(1 << 20), sized(1<<61 - 1), sized(282475249), wide}
}

func TestLongGRSCodesAreValuesOfPolynomials(t *testing.T) {
	const n, k = 160, 70
	ctx, src := t.Context(), random.Seeded(1)
	for _, f := range longFields() {
		for _, points := range pointPatterns(f, n, src) {
			multipliers, m, want := nonzeroWord(f, n, src), f.RandomVec(k, src), f.NewVec(n)
			for i := range n {
				want.Set(i, f.Mul(multipliers.At(i), m.Eval(points.At(i))))
			}
			plain, systematic := sure(code.GRS(ctx, points, multipliers, k)), sure(code.SystematicGRS(ctx, points, multipliers, k))
			if !sure(plain.Encode(ctx, m, nil)).Equal(want) || !sure(plain.Message(ctx, want)).Equal(m) ||
				!sure(systematic.Encode(ctx, want.Slice(0, k), nil)).Equal(want) || !sure(systematic.Contains(ctx, want)) {
				t.Fatalf("%v: the values of a polynomial are not its codeword", plain)
			}
			r, _ := damage(want, 1, 0, src)
			if sure(plain.Contains(ctx, r)) || sure(systematic.Contains(ctx, r)) {
				t.Fatalf("%v holds a word with an error", plain)
			}
			if !sure(plain.Syndrome(ctx, r, nil)).Equal(sure(plain.ParityCheck(ctx)).MulVec(r)) {
				t.Fatalf("%v: the syndrome is not H·r", plain)
			}
			dual := sure(plain.Dual(ctx))
			if !sure(dual.Encode(ctx, f.RandomVec(n-k, src), nil)).Dot(want).IsZero() {
				t.Fatalf("%v: a word of the dual is not orthogonal", plain)
			}
		}
	}
}

// checkLongDecoding compares each method with the errors that were made, and beyond the radius with the textbook.
func checkLongDecoding(t *testing.T, c *code.Code, src *random.Source) {
	ctx, checks := t.Context(), c.Designed()-1
	for _, erasures := range []int{0, checks / 3, checks} {
		m, radius := c.Field().RandomVec(c.Dim(), src), (checks-erasures)/2
		sent := sure(c.Encode(ctx, m, nil))
		received, erased := damage(sent, radius, erasures, src)
		opt := code.DecodeOptions{Erasures: erased, Method: code.MethodBerlekamp}
		want := sure(c.Decode(ctx, received, opt, nil))
		if !want.OK || !want.Message.Equal(m) || !want.Codeword.Equal(sent) || len(want.Positions) != radius {
			t.Fatalf("%v: %d errors and %d erasures: %s", c, radius, erasures, want.Reason)
		}
		for _, method := range []code.Method{code.MethodEuclid, code.MethodGao, code.MethodWelch} {
			checkSameResult(t, c, sure(c.Decode(ctx, received, code.DecodeOptions{Erasures: erased, Method: method}, nil)), want)
		}
		if alone := sure(c.DecodeSyndromes(ctx, want.Algebraic.Syndromes, opt, nil)); !alone.OK || !alone.Error.Equal(want.Error) {
			t.Fatalf("%v: its syndromes give another error: %s", c, alone.Reason)
		}
		if received, opt.Erasures = damage(sent, radius+1, erasures, src); c.Len() <= 300 && c.Field().Width() <= 16 {
			checkSameResult(t, c, sure(c.Decode(ctx, received, opt, nil)), sure(c.Decode(ctx, received, opt, new(report.Recorder))))
		}
	}
}

func TestLongCodesDecode(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(2)
	for _, f := range longFields() {
		for _, points := range pointPatterns(f, 160, src)[:4-min(f.Width()/32, 2)] {
			checkLongDecoding(t, sure(code.GRS(ctx, points, nonzeroWord(f, 160, src), 20)), src)
		}
		checkLongDecoding(t, sure(code.ReedSolomon(ctx, f, 162, design(140, 3, everyLayout[src.IntN(len(everyLayout))]), nil)), src)
	}
	full := rsCode(1024, 1023, 600, 1, highSystematic)
	for _, c := range []*code.Code{
		full, sure(full.Extend(ctx)), sure(full.Dual(ctx)), rsCode(65537, 3000, 1500, 0, code.Layout{}), rsCode(1<<16, 2000, 1001, 1, code.Layout{}),
		bchCode(2, 4095, 501, 1), bchCode(3, 728, 101, 0), bchCode(4, 1023, 301, 1),
		sure(code.GRS(ctx, distinctPoints(sized(1<<31-1), 900, src), field.Vec{}, 300)),
		sure(code.Alternant(ctx, sized(3), distinctPoints(sized(729), 700, src), nonzeroWord(sized(729), 700, src), 80)),
	} {
		checkLongDecoding(t, c, src)
	}
}

func TestTheGeneratorOfALongCodeHasItsZeros(t *testing.T) {
	for _, c := range []*code.Code{rsCode(257, 256, 200, 5, code.Layout{}), rsCode(1<<20, 500, 300, -2, code.Layout{}), rsCode(7, 6, 6, 1, code.Layout{})} {
		zeros, f := sure(c.Zeros(t.Context())), c.Field()
		var roots []field.Elem
		for _, e := range zeros.Exponents {
			roots = append(roots, f.Pow(zeros.Root.Elem, int64(e)))
		}
		g := sure(c.GeneratorPoly(t.Context()))
		if !g.Equal(poly.FromRoots(f, roots)) {
			t.Errorf("%v: g is not the product over its zeros", c)
		}
		if c.Len() == 256 {
			again := sure(code.Cyclic(t.Context(), c.Len(), g, code.Options{}))
			if !slices.Equal(sure(again.ZeroExponents(t.Context())), zeros.Exponents) {
				t.Errorf("%v: g has other zeros", c)
			}
		}
	}
}

func BenchmarkLong(b *testing.B) {
	const n, k = 20000, 10000
	ctx, src := background, random.Seeded(1)
	wide := sure(field.Prime(ctx, new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))))
	for _, f := range []*field.Field{sized(65537), sized(1 << 16), sized(1 << 32), sized(1<<31 - 1), sized(1<<61 - 1), sized(282475249), wide} {
		points, m := distinctPoints(f, n, src), f.RandomVec(k, src)
		for _, family := range []struct {
			name  string
			build func() (*code.Code, error)
		}{
			{"grs", func() (*code.Code, error) { return code.GRS(ctx, points, field.Vec{}, k) }},
			{"rs", func() (*code.Code, error) { return code.ReedSolomon(ctx, f, n, design(n-k+1, 1, highSystematic), nil) }},
		} {
			name := fmt.Sprint(family.name, "/", f.Short(), "/")
			b.Run(name+"encode", func(b *testing.B) {
				for b.Loop() {
					sure(sure(family.build()).Encode(ctx, m, nil))
				}
			})
			for task, erasures := range map[string]int{"errors": 0, "erasures": n - k} {
				b.Run(name+task, func(b *testing.B) {
					received, erased := damage(sure(sure(family.build()).Encode(ctx, m, nil)), (n-k-erasures)/2, erasures, src)
					for b.Loop() {
						sure(sure(family.build()).Decode(ctx, received, code.DecodeOptions{Erasures: erased}, nil))
					}
				})
			}
		}
	}
}

// A cut that shows its working goes through G or H, and so is the oracle for one that does not.
func TestLongCodesAreCutAsShortOnesAre(t *testing.T) {
	ctx, src, f := t.Context(), random.Seeded(3), sized(65537)
	points := distinctPoints(f, 900, src)
	parents := []*code.Code{
		sure(code.GRS(ctx, points, nonzeroWord(f, 900, src), 300)), sure(code.SystematicGRS(ctx, points, nonzeroWord(f, 900, src), 300)),
		rsCode(65537, 2400, 121, 1, code.Layout{}), bchCode(2, 1023, 101, 1),
	}
	for _, layout := range everyLayout {
		parents = append(parents, rsCode(65537, 900, 601, 2, layout))
	}
	for _, c := range parents {
		positions, working := []int{0, 7, c.Len() / 2, c.Len() - 2}, func() code.Explained { return c.Explain(new(report.Recorder)) }
		for _, pair := range [][2]*code.Code{
			{sure(c.Shorten(ctx, positions)), sure(working().Shorten(ctx, positions))},
			{sure(c.Puncture(ctx, positions)), sure(working().Puncture(ctx, positions))},
		} {
			got, want := pair[0], pair[1]
			m := c.Field().RandomVec(want.Dim(), src)
			w := sure(want.Encode(ctx, m, nil))
			r, _ := damage(w, (want.Designed()-1)/2, 0, src)
			if !sure(got.Encode(ctx, m, nil)).Equal(w) || !sure(got.Decode(ctx, r, code.DecodeOptions{}, nil)).Message.Equal(m) || sure(got.Contains(ctx, r)) {
				t.Errorf("%v from %v has other words or messages", got, c)
			}
			if !sure(got.Syndrome(ctx, r, nil)).Equal(sure(want.Syndrome(ctx, r, nil))) {
				t.Errorf("%v from %v has other syndromes", got, c)
			}
		}
	}
}

func TestAGRSCodeOnRootsOfUnityIsCyclic(t *testing.T) {
	ctx, f, src := t.Context(), sized(97), random.Seeded(4)
	root := f.Pow(sure(f.Primitive(ctx)), 2)
	points, multipliers := f.NewVec(48), f.NewVec(48)
	for i := range 48 {
		points.Set(i, f.Mul(field.Label(5), f.Pow(root, int64(i))))
		multipliers.Set(i, f.Pow(root, int64(7*i)))
	}
	for _, k := range []int{1, 20, 48} {
		c := sure(code.GRS(ctx, points, multipliers, k))
		plain := sure(code.FromGenerator(ctx, sure(c.Generator(ctx))))
		if !sure(c.GeneratorPoly(ctx)).Equal(sure(plain.GeneratorPoly(ctx))) {
			t.Errorf("%v has another g than its G gives", c)
		}
	}
	if sure(sure(code.GRS(ctx, points, nonzeroWord(f, 48, src), 20)).IsCyclic(ctx)) {
		t.Error("a code with random multipliers is cyclic")
	}
}
