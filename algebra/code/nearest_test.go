package code_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// checkFindsNearest checks that a method returns the one nearest codeword, and that it fails on a tie unless complete.
func checkFindsNearest(t *testing.T, c *code.Code, method code.Method, trials int, src *random.Source) {
	t.Helper()
	codewords := must(c.Codewords(t.Context()))
	for trial := range trials {
		r := damagedCodeword(codewords, c.Len(), c.Len(), src)
		_, want := takeCensus(codewords, r).nearest()
		opt := code.DecodeOptions{Method: method, Erasures: r.Erasures, Complete: trial%2 == 0}
		got := must(c.Decode(t.Context(), r.Word, opt, nil))
		if got.OK != (len(want) == 1 || opt.Complete) || got.OK && !slices.ContainsFunc(want, got.Codeword.Equal) {
			t.Fatalf("%s on %v: got %+v, but the nearest are %v", method, r, got, want)
		}
		if len(want) > 1 && len(want) < 256 && !sameWordSet(got.Candidates, want) {
			t.Fatalf("%s on %v: the tie is %v, not %v", method, r, want, got.Candidates)
		}
		explained := must(c.Decode(t.Context(), r.Word, opt, new(report.Recorder)))
		if explained.OK != got.OK || got.OK && len(want) < 256 && !explained.Codeword.Equal(got.Codeword) {
			t.Fatalf("%s on %v: the working ends in %+v, not %+v", method, r, explained, got)
		}
	}
}

func randomSmallCodes(src *random.Source) (codes []*code.Code) {
	for _, shape := range [][3]int{{2, 1, 1}, {2, 5, 5}, {2, 9, 1}, {2, 12, 8}, {2, 14, 4}, {2, 15, 8}, {3, 8, 2}, {3, 7, 4}, {4, 7, 3}, {5, 6, 3}, {8, 5, 2}, {9, 4, 2}} {
		for range 2 {
			g := must(matrix.Random(context.Background(), gf(shape[0]), shape[2], shape[1], src))
			codes = append(codes, must(code.FromGenerator(context.Background(), g)))
		}
	}
	return codes
}

func TestCompleteDecodersAgainstCensus(t *testing.T) {
	src := random.Seeded(1)
	for _, c := range randomSmallCodes(src) {
		for _, method := range []code.Method{code.MethodNearest, code.MethodSyndrome, code.MethodHadamard} {
			checkFindsNearest(t, c, method, 30, src)
		}
	}
	checkFindsNearest(t, must(code.ReedSolomon(t.Context(), gf(8), 7, code.Design{K: 3}, nil)), code.MethodNearest, 60, src)
}

func TestNearestInNonlinearCodes(t *testing.T) {
	src := random.Seeded(2)
	for _, q := range []int{2, 3, 4} {
		var words []field.Vec
		for len(words) < 7 {
			if w := gf(q).RandomVec(7, src); !slices.ContainsFunc(words, w.Equal) {
				words = append(words, w)
			}
		}
		checkFindsNearest(t, must(code.FromWords(t.Context(), words)), "", 100, src)
	}
}

func TestNearestNeedsNoListOfCodewords(t *testing.T) {
	src := random.Seeded(3)
	c := must(code.FromGenerator(t.Context(), must(matrix.Random(context.Background(), field.Binary(), 50, 120, src))))
	sent := must(c.Encode(t.Context(), field.Binary().RandomVec(c.Dim(), src), nil))
	r := must(channel.Noise{Errors: 6, Erasures: 10}.Apply(sent, src))
	if got := must(c.Decode(t.Context(), r.Word, code.DecodeOptions{Erasures: r.Erasures}, nil)); !got.OK || !got.Codeword.Equal(sent) {
		t.Errorf("got %+v", got)
	}
	stopped, stop := context.WithCancel(t.Context())
	ctx := report.WithProgress(stopped, func(report.Progress) { stop() })
	if _, err := c.Decode(ctx, field.Binary().RandomVec(120, src), code.DecodeOptions{}, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted search gave %v", err)
	}
}

func TestCompleteDecodingOfALargeCode(t *testing.T) {
	c := must(code.ReedSolomon(t.Context(), gf(256), 255, code.Design{K: 223}, nil))
	r := must(channel.Noise{Errors: 14, Erasures: 4}.Apply(gf(256).NewVec(255), random.Seeded(1)))
	if got := must(c.Decode(t.Context(), r.Word, code.DecodeOptions{Complete: true, Erasures: r.Erasures}, nil)); !got.OK || !got.Codeword.IsZero() {
		t.Errorf("got %+v", got)
	}
}

// The example is 1.4.2 of Roopnarine's CO 331 notes (2021).
func TestPriorsOutweighDistance(t *testing.T) {
	c := must(code.FromWords(t.Context(), []field.Vec{bits("000"), bits("111")}))
	for _, test := range []struct {
		first int64
		want  string
	}{{10, "111"}, {25, ""}, {26, "000"}} {
		opt := code.DecodeOptions{Priors: []*big.Rat{big.NewRat(test.first, 100), big.NewRat(100-test.first, 100)}, P: big.NewRat(1, 4)}
		got := must(c.Decode(t.Context(), bits("100"), opt, nil))
		if got.OK != (test.want != "") || got.OK && !got.Codeword.Equal(bits(test.want)) {
			t.Errorf("with the prior %d%%: %+v", test.first, got)
		}
	}
}

func TestSyndromeTableHoldsEveryLightestWord(t *testing.T) {
	for _, c := range randomSmallCodes(random.Seeded(4)) {
		if c.Len() > 12 || c.Field().Degree() > 2 {
			continue
		}
		table, array := must(c.SyndromeTable(t.Context())), must(c.StandardArray(t.Context()))
		seen := map[string]bool{}
		for i, row := range array {
			least := slices.MinFunc(row, func(a, b field.Vec) int { return a.Weight() - b.Weight() }).Weight()
			lightest := slices.DeleteFunc(slices.Clone(row), func(w field.Vec) bool { return w.Weight() > least })
			if !sameWordSet(lightest, table[i].Leaders) || !row[0].Equal(table[i].Leaders[0]) {
				t.Fatalf("the coset of %v has the leaders %v, not %v", row[0], lightest, table[i].Leaders)
			}
			for _, w := range row {
				seen[w.String()] = true
			}
			if last := row[len(row)-1]; !must(c.Syndrome(t.Context(), last, nil)).Equal(table[i].Syndrome) {
				t.Fatalf("%v does not have the syndrome %v", last, table[i].Syndrome)
			}
		}
		if space := new(big.Int).Exp(c.Field().Size(), big.NewInt(int64(c.Len())), nil); space.Int64() != int64(len(seen)) {
			t.Errorf("the array has %d different words of %v", len(seen), space)
		}
	}
}

func TestTablesTooLargeAreRefused(t *testing.T) {
	c := must(code.ReedSolomon(t.Context(), gf(256), 255, code.Design{K: 223}, nil))
	_, table := c.SyndromeTable(t.Context())
	_, array := c.StandardArray(t.Context())
	_, syndrome := c.Decode(t.Context(), gf(256).NewVec(255), code.DecodeOptions{Method: code.MethodSyndrome}, nil)
	_, hadamard := c.Decode(t.Context(), gf(256).NewVec(255), code.DecodeOptions{Method: code.MethodHadamard}, nil)
	for _, err := range []error{table, array, syndrome, hadamard} {
		if err == nil || !strings.Contains(err.Error(), "256^") {
			t.Errorf("got %v, want a refusal with the size", err)
		}
	}
}
