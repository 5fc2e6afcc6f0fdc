package code_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// The matrices are those of Roopnarine's notes for CO 331 and of Pasalic's exercises.
func TestPublishedMatrices(t *testing.T) {
	ctx, two, three := t.Context(), sized(2), sized(3)
	hamming := digitPoly(two, "1101")
	systematic := sure(code.Cyclic(ctx, 7, hamming, code.Options{Layout: code.Layout{Systematic: true}}))
	for _, test := range []struct {
		code *code.Code
		g, h string
	}{
		{cyclicCode(2, 7, "1101"), "1101000 / 0110100 / 0011010 / 0001101", "1011100 / 0101110 / 0010111"},
		{systematic, "1101000 / 0110100 / 1110010 / 1010001", "1001011 / 0101110 / 0010111"},
		{sure(code.FromGenerator(ctx, digitRows(three, "20210 / 11001"))), "20210 / 11001", "21100 / 12010 / 02001"},
		{sure(code.FromParityCheck(ctx, digitRows(two, "1001101 / 0101011 / 0010111"))), "1000011 / 0100101 / 0010111 / 0001110", ""},
		{sure(sure(code.FromParityCheck(ctx, digitRows(two, "110100 / 101010 / 011001"))).Extend(ctx)), "", "1101000 / 1010100 / 0110010 / 1111111"},
		{sure(code.Hamming(ctx, three, 3)), "", "0000111111111 / 0111000111222 / 1012012012012"},
		{sure(code.ReedMuller(ctx, two, 1, 3)), "11111111 / 01010101 / 00110011 / 00001111", ""},
		{sure(code.Golay(11)), "10000011111 / 01000001221 / 00100010122 / 00010021012 / 00001022101 / 00000112210", ""},
	} {
		for want, got := range map[string]*matrix.Matrix{test.g: sure(test.code.Generator(ctx)), test.h: sure(test.code.ParityCheck(ctx))} {
			if want != "" && !got.Equal(digitRows(got.Field(), want)) {
				t.Errorf("%v has %v, want %s", test.code, got, want)
			}
		}
	}
	b := digitRows(two, "011111111111 / 111011100010 / 110111000101 / 101110001011 / 111100010110 / 111000101101 /"+
		"110001011011 / 100010110111 / 100101101110 / 101011011100 / 110110111000 / 101101110001")
	if !sure(sure(code.Golay(24)).Generator(ctx)).Slice(0, 12, 12, 24).Equal(b) || !sure(sure(code.Golay(23)).Generator(ctx)).Slice(0, 12, 12, 23).Equal(b.Slice(0, 12, 1, 12)) {
		t.Error("the binary Golay codes do not have the published matrices")
	}
}

func TestPublishedGenerators(t *testing.T) {
	ctx, two, three := t.Context(), sized(2), sized(3)
	in27 := design(5, 0, code.Layout{})
	in27.Ambient = sure(galois.WithModulus(ctx, digitPoly(three, "1021")))
	eleven := sure(sized(11).WithPrimitive(ctx, field.Label(6)))
	for want, c := range map[string]*code.Code{
		"x^8 + x^7 + x^6 + x^4 + 1": bchCode(2, 15, 5, 1),
		"x^20 + x^18 + x^17 + x^13 + x^10 + x^9 + x^7 + x^6 + x^4 + x^2 + 1": bchCode(2, 31, 9, 1),
		"x^7 + x^6 + 2x^5 + x^4 + 2x + 2":                                    sure(code.BCH(ctx, three, 13, in27, nil)),
		"x^7 + x^6 + 2x^3 + x^2 + 2x + 2":                                    sure(code.CyclicFromZeros(ctx, three, 13, []int{0, 4, 7}, in27.Options, nil)),
		"x^4 + a^13 x^3 + a^6 x^2 + a^3 x + a^10":                            rsCode(16, 15, 5, 1, code.Layout{}),
		"x^3 + a^11 x^2 + a^2 x + a^3":                                       rsCode(16, 5, 4, 1, code.Layout{}),
		"x^3 + 6x^2 + 4x + 6":                                                sure(code.ReedSolomon(ctx, eleven, 10, code.Design{K: 7}, nil)),
		"x^23 + x^19 + x^18 + x^17 + x^15 + x^8 + x^4 + x^3 + x^2 + 1":       sure(code.Fire(ctx, digitPoly(two, "101110001"), 8, code.Options{}, nil)),
		"x^12 + x^6 + x^4 + x^2 + 1":                                         sure(cyclicCode(2, 15, "1111001").Interleave(2)),
		"x^7 + x^3 + x + 1":                                                  sure(bchCode(2, 15, 5, 1).Dual(ctx)),
	} {
		if got := sure(c.GeneratorPoly(ctx)).String(); got != want {
			t.Errorf("%v has g = %s, want %s", c, got, want)
		}
	}
}

// The block is the example of a version 1-M symbol in the QR code standard.
func TestSystematicEncodingOfAQRBlock(t *testing.T) {
	f, c := sized(256), rsCode(256, 26, 11, 0, highSystematic)
	m := labels(f, 0x10, 0x20, 0x0c, 0x56, 0x61, 0x80, 0xec, 0x11, 0xec, 0x11, 0xec, 0x11, 0xec, 0x11, 0xec, 0x11)
	want := field.Concat(m, labels(f, 0xa5, 0x24, 0xd4, 0xc1, 0xed, 0x36, 0xc7, 0x87, 0x2c, 0x55))
	if got := sure(c.Encode(t.Context(), m, nil)); !got.Equal(want) {
		t.Errorf("got %v", got)
	}
}

func TestBCHTableOfLength31(t *testing.T) {
	var got [][2]int
	for _, row := range sure(code.BCHTable(t.Context(), sized(2), 31, code.Design{})) {
		got = append(got, [2]int{row.K, row.Designed})
		if c := sure(code.BCH(t.Context(), sized(2), 31, code.Design{K: row.K}, nil)); c.Designed() != row.Designed || !sure(c.GeneratorPoly(t.Context())).Equal(row.Generator) {
			t.Errorf("%v differs from its row %v", c, row)
		}
	}
	if want := [][2]int{{26, 3}, {21, 5}, {16, 7}, {11, 11}, {6, 15}, {1, 31}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCountsOfCyclicCodes(t *testing.T) {
	ctx := t.Context()
	for _, test := range [][3]int64{{3, 80, 1 << 23}, {3, 90, 10000}, {2, 51, 256}, {31, 5, 32}, {2, 16, 17}, {2, 1, 2}} {
		if got := sure(code.CountCyclic(ctx, sized(test[0]), int(test[1]), -1, nil)); got.Int64() != test[2] {
			t.Errorf("GF(%d), length %d: %v cyclic codes, want %d", test[0], test[1], got, test[2])
		}
	}
	for _, test := range [][2]int{{2, 15}, {2, 12}, {3, 6}, {4, 6}, {5, 4}} {
		f, n := sized(int64(test[0])), test[1]
		counts, listed := sure(code.CountCyclicByDimension(ctx, f, n, nil)), make([]int, n+1)
		for _, c := range sure(code.CyclicCodes(ctx, f, n, -1, code.Options{}, nil)) {
			listed[c.Dim()]++
		}
		for k, want := range listed {
			if counts[k].Int64() != int64(want) || sure(code.CountCyclic(ctx, f, n, k, nil)).Int64() != int64(want) ||
				len(sure(code.CyclicCodes(ctx, f, n, k, code.Options{}, nil))) != want {
				t.Errorf("%v, [%d, %d]: counted %v, listed %d", f, n, k, counts[k], want)
			}
		}
	}
}

// bestRun tries every start and every step.
func bestRun(zeros []int, n int) (best int) {
	for step := 1; step < n; step++ {
		spans := true
		for d := 2; d <= step; d++ {
			spans = spans && (step%d != 0 || n%d != 0)
		}
		for _, first := range zeros {
			length := 0
			for spans && slices.Contains(zeros, (first+length*step)%n) {
				length++
			}
			best = max(best, length)
		}
	}
	return best
}

func TestZerosBoundsAndIdempotents(t *testing.T) {
	ctx := t.Context()
	for _, test := range [][2]int{{2, 21}, {2, 31}, {3, 13}, {11, 5}, {2, 14}, {2, 12}, {3, 9}} {
		f, n := sized(int64(test[0])), test[1]
		cycle := poly.Monomial(f, field.One(), n).Sub(poly.One(f))
		for _, c := range sure(code.CyclicCodes(ctx, f, n, -1, code.Options{}, nil)) {
			g, zeros := sure(c.GeneratorPoly(ctx)), sure(c.Zeros(ctx))
			home, roots := zeros.Root.Field, []field.Elem{}
			for _, e := range zeros.Exponents {
				roots = append(roots, home.Pow(zeros.Root.Elem, int64(e)))
			}
			if !poly.FromRoots(home, roots).Equal(embeddingOf(f, home).UpPoly(g)) {
				t.Fatalf("%v does not have the zeros %v", g, zeros.Exponents)
			}
			if c.Dim() == 0 {
				continue
			}
			bound := sure(c.BCHBound(ctx, nil))
			if zeros.Order != n {
				// These simple-root codes are so short that their bounds are exact.
				if d := leastWeight(c); bound != d {
					t.Errorf("%v, length %d: the bound is %d, and d = %d", g, n, bound, d)
				}
				continue
			}
			if want := bestRun(zeros.Exponents, n) + 1; bound != want {
				t.Errorf("%v, length %d: the bound is %d, want %d", g, n, bound, want)
			}
			if e := sure(c.Idempotent(ctx, nil)); !e.Mul(e).Mod(cycle).Equal(e) || !sure(poly.GCD(ctx, e, cycle, nil)).Equal(g) {
				t.Errorf("%v is not the idempotent of %v", e, g)
			}
		}
	}
}

func TestQuadraticResidueCodes(t *testing.T) {
	ctx := t.Context()
	// Field size, length, and the distance in the tables of MacWilliams and Sloane.
	for _, test := range [][3]int{{2, 7, 3}, {2, 17, 5}, {2, 23, 7}, {2, 31, 7}, {2, 41, 9}, {3, 11, 5}, {3, 13, 5}, {4, 5, 3}, {4, 13, 5}, {5, 11, 5}} {
		n := test[1]
		c := sure(code.QuadraticResidue(ctx, sized(int64(test[0])), n, code.Layout{}, nil))
		var squares []int
		for i := 1; i <= n/2; i++ {
			squares = append(squares, i*i%n)
		}
		slices.Sort(squares)
		plain := sure(code.FromGenerator(ctx, sure(c.Generator(ctx))))
		if zeros := sure(c.Zeros(ctx)).Exponents; !slices.Equal(zeros, squares) || sure(plain.Distance(ctx, nil)) != test[2] || sure(c.KnownDistance(ctx)).Lower > test[2] {
			t.Errorf("%v has zeros %v and %+v", c, zeros, sure(c.KnownDistance(ctx)))
		}
	}
	// These generators are GUAVA's.
	for n, want := range map[int]string{17: "111010111", 31: "1001000011000111"} {
		if got := sure(sure(code.QuadraticResidue(ctx, sized(2), n, code.Layout{}, nil)).GeneratorPoly(ctx)); !got.Equal(digitPoly(sized(2), want)) {
			t.Errorf("length %d: g = %v", n, got)
		}
	}
	// In GF(2^35) and GF(2^39) the root is found only now, to suit the code.
	for _, n := range []int{71, 79} {
		c := sure(code.QuadraticResidue(ctx, sized(2), n, code.Layout{}, nil))
		zeros := sure(c.Zeros(ctx))
		g := embeddingOf(sized(2), zeros.Root.Field).UpPoly(sure(c.GeneratorPoly(ctx)))
		if !g.Eval(zeros.Root.Elem).IsZero() || !slices.Equal(zeros.Exponents, sure(c.ZeroExponents(ctx))) {
			t.Errorf("%v has the zeros %v", c, zeros.Exponents)
		}
	}
	// The splitting field would be GF(2^5003).
	if c := sure(code.QuadraticResidue(ctx, sized(2), 10007, code.Layout{}, nil)); c.Dim() != 5004 || sure(c.KnownDistance(ctx)).Lower != 103 {
		t.Errorf("got %v with %+v", c, sure(c.KnownDistance(ctx)))
	}
}

func TestNonlinearCode(t *testing.T) {
	ctx, f := t.Context(), sized(2)
	words := digitWords(f, "00000 / 11100 / 00111 / 10101")
	c := sure(code.FromWords(ctx, words))
	for i, m := range digitWords(f, "00 / 10 / 01 / 11") {
		if !sure(c.Encode(ctx, m, nil)).Equal(words[i]) || !sure(c.Message(ctx, words[i])).Equal(m) {
			t.Errorf("%v is not the message of %v", m, words[i])
		}
	}
	slices.Reverse(words)
	if c.IsLinear() || sure(c.Contains(ctx, digits(f, "11011"))) || !sure(c.Equal(ctx, sure(code.FromWords(ctx, words)))) {
		t.Error("the code is not just the set of its words")
	}
}

func refusal[T any](_ T, err error) string {
	var refused *report.Error
	if !errors.As(err, &refused) {
		return fmt.Sprint("no refusal: ", err)
	}
	return refused.Cause + "; " + refused.Mend
}

func TestRefusalsGiveTheCause(t *testing.T) {
	ctx, two, c := t.Context(), sized(2), bchCode(2, 15, 5, 1)
	nonlinear := sure(code.FromWords(ctx, digitWords(two, "01 / 10 / 11")))
	for want, got := range map[string]string{
		"the remainder is x + 1; g divides x^n - 1 for n = 7, 14, 21": refusal(code.Cyclic(ctx, 8, digitPoly(two, "1101"), code.Options{})),
		"the nearest are k = 11 (t = 1) and k = 7 (t = 2)":            refusal(code.BCH(ctx, two, 15, code.Design{K: 8}, nil)),
		"either extended from":          refusal(code.BCH(ctx, two, 16, code.Design{Distance: 3}, nil)),
		"leaves no message symbols":     refusal(code.BCH(ctx, two, 15, design(15, 0, code.Layout{}), nil)),
		"length at most q - 1":          refusal(code.ReedSolomon(ctx, sized(16), 16, code.Design{K: 3}, nil)),
		"is at positions 0 and 2":       refusal(code.GRS(ctx, digits(sized(7), "121"), field.Vec{}, 2)),
		"not a nonzero square mod 11":   refusal(code.QuadraticResidue(ctx, two, 11, code.Layout{}, nil)),
		"must be coprime":               refusal(code.Fire(ctx, digitPoly(two, "111"), 2, code.Options{}, nil)),
		"would be at least 2^999999":    refusal(code.Hamming(ctx, two, 1000000)),
		"takes the order first":         refusal(code.ReedMuller(ctx, two, 3, 1)),
		"2^64 codewords":                refusal(bchCode(2, 127, 21, 1).Codewords(ctx)),
		"there are 8388608 such codes":  refusal(code.CyclicCodes(ctx, sized(3), 80, -1, code.Options{}, nil)),
		"has 3 symbols, but the code":   refusal(c.Encode(ctx, two.NewVec(3), nil)),
		"no position 15":                refusal(c.Decode(ctx, two.NewVec(15), code.DecodeOptions{Erasures: []int{15}}, nil)),
		"cannot decode completely":      refusal(c.Decode(ctx, two.NewVec(15), code.DecodeOptions{Method: code.MethodEuclid, Complete: true}, nil)),
		"has 4 syndromes, not 2":        refusal(c.DecodeSyndromes(ctx, sized(16).NewVec(2), code.DecodeOptions{}, nil)),
		"nonlinear code has no dual":    refusal(nonlinear.Dual(ctx)),
		"g and h share the factor x + ": refusal(cyclicCode(2, 4, "11").Idempotent(ctx, nil)),
		"words 0 and 1 are the same":    refusal(code.FromWords(ctx, digitWords(two, "01 / 01"))),
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want it to hold %q", got, want)
		}
	}
}

// 2^127 - 1 is prime, and 2^127 - 2 has the factors 5419 and 649657.
func TestTheOrderOfARootInAHugeField(t *testing.T) {
	p := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))
	f := sure(field.Prime(context.Background(), p))
	for _, order := range []int{5419, 649657} {
		root := f.Value(sure(galois.RootOfUnity(t.Context(), f, order)))
		c := sure(code.ReedSolomon(t.Context(), f, 8, code.Design{K: 4, Options: code.Options{Root: root}}, nil))
		if got := sure(c.Zeros(t.Context())).Order; got != order {
			t.Errorf("the order is %d, want %d", got, order)
		}
	}
}

func TestBCHCodesThatExistOnlyShortened(t *testing.T) {
	two := sized(2)
	for _, x := range []struct {
		ground, ambient, n, k, distance int
		want                            string
	}{
		// The first is the textbooks' generator of the [63, 51] code, octal 12471.
		{2, 64, 40, 28, 0, "x^12 + x^10 + x^8 + x^5 + x^4 + x^3 + 1"},
		{2, 2, 40, 0, 5, "x^12 + x^10 + x^8 + x^5 + x^4 + x^3 + 1"},
		{2, 64, 41, 29, 0, "x^12 + x^10 + x^8 + x^5 + x^4 + x^3 + 1"},
		{2, 256, 40, 32, 0, "x^8 + x^4 + x^3 + x^2 + 1"},
		{2, 64, 41, 21, 0, "[41, 21]"}, // an unshortened code comes first
		{2, 2, 41, 29, 0, "no BCH code of length 41"},
		{2, 64, 40, 29, 0, "shortened from length 63 to 40"},
		{2, 16, 16, 0, 5, "extended from length 15 or shortened from length 31"},
		{2, 32, 16, 0, 5, "[16, 6]"},
		{3, 3, 21, 15, 0, "[21, 15]"},
		{4, 4, 10, 0, 3, "[10, 6]"},
	} {
		d := code.Design{K: x.k, Distance: x.distance, Options: code.Options{Ambient: sized(int64(x.ambient))}}
		c, err := code.BCH(background, sized(int64(x.ground)), x.n, d, nil)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(c, sure(c.GeneratorPoly(background)))
			if sure(c.Distance(background, nil)) < c.Designed() || !sure(c.Equal(background, sure(code.Rebuild(background, c.Recipe())))) {
				t.Errorf("%+v: %v falls short of its design or its recipe", x, c)
			}
		}
		if !strings.Contains(got, x.want) {
			t.Errorf("%+v: got %s", x, got)
		}
	}
	if _, err := code.BCHTable(background, two, 16, code.Design{}); err == nil {
		t.Error("a table of length 16 has two readings")
	}
	if rows := sure(code.BCHTable(background, two, 40, code.Design{})); rows[1].K != 28 {
		t.Errorf("the table of length 40 has %+v", rows[1])
	}
}
