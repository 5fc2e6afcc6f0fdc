package code_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

var algebraicMethods = []code.Method{code.MethodBerlekamp, code.MethodEuclid, code.MethodPeterson}

// withinReach searches for the codeword with 2·errors + erasures < reach.
func withinReach(codewords []field.Vec, r field.Vec, erasures []int, reach int) (field.Vec, bool) {
	e := r.Clone()
	for _, c := range codewords {
		copy(e.Words(), r.Words())
		e.Sub(c)
		for _, i := range erasures {
			e.Set(i, field.Elem{})
		}
		if 2*e.Weight()+len(erasures) < reach {
			return c, true
		}
	}
	return field.Vec{}, false
}

// eachCosetWord visits one word of each coset of c. Algebraic decoding sees only
// the coset, so that is every case.
func eachCosetWord(c *code.Code, src *random.Source, visit func(w field.Vec)) {
	f := c.Field()
	free := sure(c.StandardForm(background, nil)).Permutation()[c.Dim():]
	q, _ := f.SmallSize()
	for number, done := 0, false; !done; number++ {
		w, rest := sure(c.Encode(background, f.RandomVec(c.Dim(), src), nil)), number
		for _, i := range free {
			w.Set(i, f.Add(w.At(i), field.Label(uint64(rest%q))))
			rest /= q
		}
		if done = rest > 0; !done {
			visit(w)
		}
	}
}

func TestAlgebraicDecodersMatchSearchInEveryCoset(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(4)
	for _, c := range []*code.Code{
		bchCode(2, 15, 5, 1), bchCode(2, 15, 7, 1), bchCode(2, 15, 6, 0), bchCode(3, 8, 5, 1), bchCode(4, 5, 4, 4),
		rsCode(5, 4, 4, 1, code.Layout{}), rsCode(8, 5, 4, 0, highSystematic), rsCode(7, 6, 5, 3, code.Layout{HighFirst: true}),
		sure(code.GRS(ctx, firstLabels(sized(5), 5), nonzeroWord(sized(5), 5, src), 1)),
		sure(code.GRS(ctx, firstLabels(sized(4), 4), nonzeroWord(sized(4), 4, src), 2)),
		sure(code.Alternant(ctx, sized(2), firstLabels(sized(16), 13), nonzeroWord(sized(16), 13, src), 2)),
		sure(bchCode(2, 15, 5, 1).Extend(ctx)), sure(bchCode(2, 15, 7, 1).Puncture(ctx, []int{3})), sure(bchCode(2, 15, 5, 1).Shorten(ctx, []int{2})),
	} {
		codewords, reach := sure(c.Codewords(ctx)), c.Designed()
		eachCosetWord(c, src, func(r field.Vec) {
			for _, erasures := range [][]int{nil, src.Perm(c.Len())[:min(1+src.IntN(reach), c.Len())]} {
				want, wantOK := withinReach(codewords, r, erasures, reach)
				for _, method := range algebraicMethods {
					got := sure(c.Decode(ctx, r, code.DecodeOptions{Method: method, Erasures: erasures}, nil))
					if got.OK != wantOK || got.OK != (got.Reason == "") || wantOK && !got.Codeword.Equal(want) {
						t.Fatalf("%v, %s: %v with erasures %v gives %+v, want %v", c, method, r, erasures, got, wantOK)
					}
				}
			}
		})
	}
}

func TestEveryDesignedCodeDecodesUpToItsDistance(t *testing.T) {
	src := random.Seeded(5)
	check := func(t *testing.T, c *code.Code) {
		ctx, reach := t.Context(), c.Designed()
		if c.Dim() == 0 || reach == 0 {
			return
		}
		for erasures := range reach {
			m := c.Field().RandomVec(c.Dim(), src)
			received, erased := damage(sure(c.Encode(ctx, m, nil)), (reach-1-erasures)/2, erasures, src)
			result := sure(c.Decode(ctx, received, code.DecodeOptions{Erasures: erased}, nil))
			if !result.OK || !result.Message.Equal(m) || len(result.Positions) != (reach-1-erasures)/2 {
				t.Fatalf("%v with erasures %v gives %+v", received, erased, result)
			}
		}
	}
	eachCode(t, check)
	golay := sure(code.Golay(23))
	for range 20 {
		for _, c := range append(derivedCodes(golay), golay) {
			check(t, c)
		}
	}
}

func TestInterleavingSpreadsABurst(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(10)
	for _, parent := range append(smallCodes(), sure(code.QuadraticResidue(ctx, sized(2), 23, code.Layout{}, nil))) {
		for depth := 2; depth <= 5; depth++ {
			c := sure(parent.Interleave(depth))
			m, length := c.Field().RandomVec(c.Dim(), src), depth*sure(parent.Radius(ctx))
			received := sure(c.Encode(ctx, m, nil))
			received.AddMulAt(src.IntN(c.Len()-length), field.One(), nonzeroWord(c.Field(), length, src), 0, length)
			if result := sure(c.Decode(ctx, received, code.DecodeOptions{}, nil)); !result.OK || !result.Message.Equal(m) {
				t.Errorf("%v to depth %d: %s", parent, depth, result.Reason)
			}
		}
	}
}

// largeCodes reach the tuned paths for each size of field, and the textbook one.
func largeCodes(src *random.Source) []*code.Code {
	ctx := background
	aes := sure(galois.WithModulus(ctx, digitPoly(sized(2), "110110001")))
	ccsds := design(33, 112, highSystematic)
	ccsds.Root = sized(256).Value(sized(256).Pow(field.Label(2), 11))
	shortBCH := design(11, 1, highSystematic)
	shortBCH.Root = sized(1 << 16).Value(field.Label(2))
	huge := sure(field.Prime(context.Background(), new(big.Int).SetUint64(1<<61-1)))
	return []*code.Code{
		rsCode(256, 255, 33, 1, code.Layout{}), rsCode(256, 204, 17, 0, highSystematic), rsCode(32, 31, 12, 5, code.Layout{Systematic: true}),
		sure(code.ReedSolomon(ctx, sized(256), 255, ccsds, nil)), sure(code.ReedSolomon(ctx, aes, 51, design(8, 1, code.Layout{}), nil)),
		rsCode(1024, 1023, 21, 3, code.Layout{}), rsCode(512, 40, 20, 1, highSystematic), rsCode(929, 100, 9, 1, highSystematic), rsCode(81, 80, 10, 1, code.Layout{}),
		sure(code.ReedSolomon(ctx, huge, 20, design(7, 1, code.Layout{}), nil)), rsCode(1<<32, 30, 7, 1, code.Layout{}),
		bchCode(2, 1023, 21, 1), bchCode(2, 255, 12, 0), bchCode(2, 47, 5, 1), bchCode(4, 255, 9, 1), bchCode(4, 1023, 9, 1), bchCode(3, 80, 7, 1),
		sure(code.BCH(ctx, sized(2), 500, shortBCH, nil)), sure(bchCode(2, 511, 13, 1).Extend(ctx)),
		sure(code.GRS(ctx, firstLabels(sized(512), 512), nonzeroWord(sized(512), 512, src), 20)),
		sure(code.Alternant(ctx, sized(2), firstLabels(sized(512), 400), nonzeroWord(sized(512), 400, src), 10)),
	}
}

func TestTableDrivenAndTextbookDecodersAgree(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(6)
	for _, c := range largeCodes(src) {
		checks := c.Designed() - 1
		for trial := range min(12, 600/checks+1) {
			erasures := []int{0, 0, checks, src.IntN(checks)}[trial%4]
			radius := (checks - erasures) / 2
			errors := []int{radius, radius + 1, src.IntN(radius + 1)}[trial%3]
			m := c.Field().RandomVec(c.Dim(), src)
			received, erased := damage(sure(c.Encode(ctx, m, nil)), errors, erasures, src)
			opt := code.DecodeOptions{Erasures: erased}
			tuned, textbook := sure(c.Decode(ctx, received, opt, nil)), sure(c.Decode(ctx, received, opt, new(report.Recorder)))
			if errors <= radius && (!tuned.OK || !tuned.Message.Equal(m)) {
				t.Fatalf("%v: %d errors and %d erasures: %s", c, errors, erasures, tuned.Reason)
			}
			if tuned.Reason != textbook.Reason || !slices.Equal(tuned.Positions, textbook.Positions) ||
				!tuned.Algebraic.Syndromes.Equal(textbook.Algebraic.Syndromes) || !tuned.Algebraic.Locator.Equal(textbook.Algebraic.Locator) {
				t.Fatalf("%v: %d errors and %d erasures: tuned %q, textbook %q", c, errors, erasures, tuned.Reason, textbook.Reason)
			}
			if opt.Method = algebraicMethods[1+trial%2]; checks < 100 && sure(c.Decode(ctx, received, opt, nil)).OK != tuned.OK {
				t.Fatalf("%v: %d errors and %d erasures: %s disagrees", c, errors, erasures, opt.Method)
			}
		}
	}
}

// With so many syndromes they come from one product, not from each zero in turn.
func TestManySyndromesAreValuesAtTheZeros(t *testing.T) {
	for _, q := range []int64{2048, 1201} {
		c := rsCode(q, 1200, 1100, 7, code.Layout{})
		f, w := c.Field(), c.Field().RandomVec(c.Len(), random.Seeded(q))
		syndromes, root := sure(c.Syndromes(t.Context(), w, nil)), sure(c.Zeros(t.Context())).Root.Elem
		for j := range c.Designed() - 1 {
			if syndromes.At(j) != w.Eval(f.Pow(root, int64(7+j))) {
				t.Fatalf("%v: syndrome %d is wrong", c, j)
			}
		}
	}
}

func TestAnErrorAtThePointZeroIsFound(t *testing.T) {
	for _, q := range []int64{13, 16, 1024} {
		f := sized(q)
		c := sure(code.GRS(t.Context(), firstLabels(f, int(min(q, 200))), field.Vec{}, int(min(q, 200))-8))
		for errors := 1; errors <= 4; errors++ {
			received := nonzeroWord(f, errors, random.Seeded(q)).Resize(c.Len())
			for _, method := range algebraicMethods {
				if result := sure(c.Decode(t.Context(), received, code.DecodeOptions{Method: method}, nil)); !result.OK || !result.Codeword.IsZero() {
					t.Errorf("%v, %s, %d errors: %s", c, method, errors, result.Reason)
				}
			}
		}
	}
}

// A cyclic code is decoded through its best run of zeros, whatever the step.
func TestCyclicCodesDecodeToTheirBCHBound(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(8)
	for _, c := range sure(code.CyclicCodes(ctx, sized(2), 21, -1, code.Options{}, nil)) {
		if c.Dim() == 0 {
			continue
		}
		m := c.Field().RandomVec(c.Dim(), src)
		received, _ := damage(sure(c.Encode(ctx, m, nil)), (sure(c.BCHBound(ctx, nil))-1)/2, 0, src)
		for _, method := range append(algebraicMethods, "") {
			if result := sure(c.Decode(ctx, received, code.DecodeOptions{Method: method}, nil)); !result.OK || !result.Message.Equal(m) {
				t.Errorf("%v, %q: %s", sure(c.GeneratorPoly(ctx)), method, result.Reason)
			}
		}
	}
}

// The values are from problem 28 of Pasalic's exercises on cyclic codes.
func TestDecodingFromSyndromesAlone(t *testing.T) {
	f, c := sized(16), rsCode(16, 15, 5, 1, code.Layout{})
	a := func(n int64) field.Elem { return f.Pow(f.Gen(), n) }
	for _, method := range algebraicMethods {
		opt := code.DecodeOptions{Method: method}
		got := sure(c.DecodeSyndromes(t.Context(), f.VecOf(a(1), a(13), a(1), a(11)), opt, nil))
		if !got.OK || !slices.Equal(got.Positions, []int{4, 13}) || got.Error.At(4) != a(2) || got.Error.At(13) != a(13) ||
			got.Algebraic.Locator.String() != "a^2 x^2 + a^11 x + 1" {
			t.Errorf("%s: %+v", method, got)
		}
		got = sure(c.DecodeSyndromes(t.Context(), f.VecOf(a(1), a(13), a(0), a(11)), opt, nil))
		if got.OK || got.Algebraic.Locator.String() != "a x^2 + a^10 x + 1" {
			t.Errorf("%s: %+v", method, got)
		}
		// No binary word has S_2 other than the square of S_1.
		if got = sure(bchCode(2, 15, 5, 1).DecodeSyndromes(t.Context(), f.VecOf(a(1), a(5), a(3), a(4)), opt, nil)); got.OK {
			t.Errorf("%s: impossible syndromes give %+v", method, got)
		}
	}
}

// lastEquation returns the last value of the last equation with this template.
func lastEquation(rec *report.Recorder, template string) any {
	for _, step := range slices.Backward(rec.Steps()) {
		if equation, ok := step.(report.Equation); ok && equation.Template == template {
			return equation.Values[len(equation.Values)-1]
		}
	}
	return nil
}

func lastTable(rec *report.Recorder) *report.Table {
	for _, step := range slices.Backward(rec.Steps()) {
		if table, ok := step.(*report.Table); ok {
			return table
		}
	}
	return nil
}

func TestTheWorkingOfADecoderIsTrue(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(9)
	for _, layout := range everyLayout {
		c := rsCode(13, 12, 7, 2, layout)
		f, root := c.Field(), sure(c.Zeros(ctx)).Root.Elem
		for _, method := range algebraicMethods {
			var rec report.Recorder
			sent := sure(c.Encode(ctx, f.RandomVec(c.Dim(), src), nil))
			received, _ := damage(sent, 1+src.IntN(3), 0, src)
			result := sure(c.Decode(ctx, received, code.DecodeOptions{Method: method}, &rec))
			locator := poly.One(f)
			for _, row := range lastTable(&rec).Rows {
				i, x, value := row[0].(int), row[1].(field.Value).Elem, row[4].(field.Value).Elem
				power := i
				if layout.HighFirst {
					power = c.Len() - 1 - i
				}
				if x != f.Pow(root, int64(power)) || value != f.Sub(received.At(i), sent.At(i)) {
					t.Errorf("%s: the row %v is wrong", method, row)
				}
				locator = locator.Mul(poly.New(f.VecOf(field.One(), f.Neg(x))))
			}
			if !lastEquation(&rec, "Λ(x) = {}").(poly.Poly).Equal(locator) || !result.Algebraic.Locator.Equal(locator) ||
				!lastEquation(&rec, "c = r - e = {}").(field.Vec).Equal(sent) {
				t.Errorf("%s: the working of %v does not end in its locator and codeword", method, received)
			}
		}
	}
}

func TestTheWorkingOfADesignEndsInItsGenerator(t *testing.T) {
	for distance := 2; distance < 15; distance++ {
		var binary, sixteen report.Recorder
		for rec, c := range map[*report.Recorder]*code.Code{
			&binary:  sure(code.BCH(t.Context(), sized(2), 15, design(distance, 1, code.Layout{}), &binary)),
			&sixteen: sure(code.ReedSolomon(t.Context(), sized(16), 15, design(distance, -distance, code.Layout{}), &sixteen)),
		} {
			if got := lastEquation(rec, "g(x) = {}").(poly.Poly); !got.Equal(sure(c.GeneratorPoly(t.Context()))) {
				t.Errorf("%v: the running product ends in %v", c, got)
			}
		}
	}
}

func BenchmarkCodec(b *testing.B) {
	src := random.Seeded(1)
	for _, c := range []*code.Code{
		rsCode(256, 255, 33, 1, highSystematic), rsCode(256, 255, 33, 1, code.Layout{}), rsCode(1024, 1023, 33, 1, highSystematic),
		rsCode(257, 256, 33, 1, highSystematic), rsCode(243, 242, 33, 1, highSystematic), bchCode(2, 1023, 21, 1), bchCode(2, 8191, 41, 1), bchCode(3, 728, 21, 1),
	} {
		layout, _ := c.Layout()
		name, m := fmt.Sprintf("%v systematic=%v", c, layout.Systematic), c.Field().RandomVec(c.Dim(), src)
		received := make([]field.Vec, 256)
		for i := range received {
			received[i], _ = damage(sure(c.Encode(background, c.Field().RandomVec(c.Dim(), src), nil)), (c.Designed()-1)/2, 0, src)
		}
		b.Run("encode "+name, func(b *testing.B) {
			for b.Loop() {
				sure(c.Encode(background, m, nil))
			}
		})
		b.Run("decode "+name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				sure(c.Decode(background, received[i%len(received)], code.DecodeOptions{}, nil))
			}
		})
	}
}
