package code_test

import (
	"fmt"
	"slices"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// steadyUses is more than a code needs before it turns to its tables.
const steadyUses = 40

func shortCodes(src *random.Source) []*code.Code {
	ctx := background
	return []*code.Code{
		rsCode(16, 15, 5, 1, highSystematic), rsCode(16, 15, 7, 1, code.Layout{}), rsCode(64, 40, 8, 0, code.Layout{}), rsCode(256, 255, 33, 1, highSystematic),
		rsCode(11, 10, 5, 1, code.Layout{}), rsCode(27, 26, 8, 2, highSystematic), rsCode(251, 250, 9, 1, code.Layout{}), rsCode(257, 256, 12, 1, highSystematic),
		rsCode(729, 30, 9, 1, code.Layout{}), rsCode(1024, 20, 7, 1, code.Layout{}), rsCode(65521, 12, 7, 1, code.Layout{}),
		bchCode(2, 63, 7, 1), bchCode(2, 255, 17, 1), bchCode(2, 1023, 7, 1), bchCode(3, 80, 7, 1), bchCode(4, 63, 7, 1), bchCode(3, 728, 5, 1),
		sure(code.Golay(23)), sure(code.Golay(24)), sure(code.Hamming(ctx, sized(2), 8)), sure(bchCode(2, 63, 7, 1).Extend(ctx)),
		sure(code.GRS(ctx, firstLabels(sized(25), 25), nonzeroWord(sized(25), 25, src), 12)),
		sure(code.GRS(ctx, firstLabels(sized(32), 20), nonzeroWord(sized(32), 20, src), 14)),
		sure(code.Alternant(ctx, sized(3), firstLabels(sized(81), 60), nonzeroWord(sized(81), 60, src), 4)),
	}
}

// checkSteadyUse compares what a code gives before and after it has its tables, and with its working.
func checkSteadyUse(t *testing.T, c *code.Code, decodings int, src *random.Source) {
	ctx, f := t.Context(), c.Field()
	if !c.IsLinear() || c.Dim() == 0 {
		return
	}
	m, r := f.RandomVec(c.Dim(), src), f.RandomVec(c.Len(), src)
	w, s, contains := sure(c.Encode(ctx, m, nil)), sure(c.Syndrome(ctx, r, nil)), sure(c.Contains(ctx, r))
	var corrector *code.Corrector
	for range steadyUses {
		sure(c.Encode(ctx, m, nil))
		corrector = sure(c.Corrector(ctx))
	}
	if !sure(c.Encode(ctx, m, nil)).Equal(w) || !sure(c.Message(ctx, w)).Equal(m) || !sure(c.Syndrome(ctx, r, nil)).Equal(s) ||
		!sure(c.Contains(ctx, w)) || sure(c.Contains(ctx, r)) != contains {
		t.Fatalf("%v: the tables disagree with the form", c)
	}
	for trial := 0; corrector != nil && trial < decodings; trial++ {
		noise, _ := damage(f.NewVec(c.Len()), min(trial%(max(c.Designed(), 3)/2+3), c.Len()), 0, src)
		for range 2 { // the second word is in a coset that has been met
			received := sure(c.Encode(ctx, f.RandomVec(c.Dim(), src), nil)).Minus(noise)
			before := received.Clone()
			got := f.NewVec(c.Len())
			ok, err := corrector.Correct(ctx, got.Words(), received.Words())
			want := sure(c.Decode(ctx, received, code.DecodeOptions{}, nil))
			if err != nil || ok != want.OK || ok && !got.Equal(want.Codeword) || !received.Equal(before) {
				t.Fatalf("%v: %v is corrected to %v, and decoded to %v: %v", c, received, got, want.Codeword, err)
			}
		}
	}
}

func TestSteadyUseChangesNoAnswer(t *testing.T) {
	src := random.Seeded(1)
	eachCode(t, func(t *testing.T, c *code.Code) { checkSteadyUse(t, c, 8, src) })
	for _, c := range shortCodes(src) {
		checkSteadyUse(t, c, 100, src)
	}
}

func TestTablesAgreeWithTheTextbookInSteadyUse(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(2)
	for _, c := range shortCodes(src) {
		opt, checks := code.DecodeOptions{Method: code.MethodBerlekamp}, c.Designed()-1
		if _, err := c.Syndromes(ctx, c.Field().NewVec(c.Len()), nil); err != nil || c.Len() > 256 && c.Field().IsBinary() {
			continue
		}
		for trial := range steadyUses {
			erasures := trial % 2 * src.IntN(checks+1)
			var received field.Vec
			received, opt.Erasures = damage(sure(c.Encode(ctx, c.Field().RandomVec(c.Dim(), src), nil)), src.IntN((checks-erasures)/2+3), erasures, src)
			tuned, textbook := sure(c.Decode(ctx, received, opt, nil)), sure(c.Decode(ctx, received, opt, new(report.Recorder)))
			checkSameResult(t, c, tuned, textbook)
		}
	}
}

func checkSameResult(t *testing.T, c *code.Code, got, want code.Result) {
	t.Helper()
	if got.Reason != want.Reason || !slices.Equal(got.Positions, want.Positions) || got.OK && (!got.Codeword.Equal(want.Codeword) || !got.Message.Equal(want.Message)) ||
		!got.Algebraic.Syndromes.Equal(want.Algebraic.Syndromes) || !got.Algebraic.Locator.Equal(want.Algebraic.Locator) {
		t.Fatalf("%v: got %q at %v, want %q at %v", c, got.Reason, got.Positions, want.Reason, want.Positions)
	}
}

func randomRows(f *field.Field, rows, cols int, src *random.Source) *matrix.Matrix {
	m := sure(matrix.New(f, rows, cols))
	for i := range rows {
		m.Row(i).Add(f.RandomVec(cols, src))
	}
	return m
}

func TestRowsAreEncodedAsWordsAre(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(3)
	for _, c := range shortCodes(src) {
		messages := randomRows(c.Field(), 230, c.Dim(), src)
		got, want := sure(c.EncodeRows(ctx, messages)), sure(matrix.Mul(ctx, messages, sure(c.Generator(ctx))))
		if !got.Equal(want) {
			t.Errorf("%v: the rows are not those of MG", c)
		}
		if _, err := c.EncodeRows(ctx, randomRows(c.Field(), 230, c.Dim()+1, src)); err == nil {
			t.Errorf("%v: rows that are too long are encoded", c)
		}
	}
}

func BenchmarkCorrector(b *testing.B) {
	src := random.Seeded(1)
	for _, c := range shortCodes(src) {
		var corrector *code.Corrector
		received := make([]field.Vec, 1024)
		for i := range received {
			received[i], _ = damage(sure(c.Encode(background, c.Field().RandomVec(c.Dim(), src), nil)), (c.Designed()-1)/2, 0, src)
			corrector = sure(c.Corrector(background))
		}
		if corrector == nil {
			continue
		}
		b.Run(c.String(), func(b *testing.B) {
			codeword := received[0].Clone()
			for i := 0; b.Loop(); i++ {
				corrector.Correct(background, codeword.Words(), received[i%len(received)].Words())
			}
		})
	}
}

func BenchmarkEncodeRows(b *testing.B) {
	for _, size := range [][2]int{{255, 223}, {255, 239}, {204, 188}, {14, 10}} {
		c := rsCode(256, size[0], size[0]-size[1]+1, 1, highSystematic)
		messages := randomRows(c.Field(), 1<<22/c.Len(), c.Dim(), random.Seeded(1))
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				sure(c.EncodeRows(background, messages))
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*messages.Rows()), "ns/word")
		})
	}
}
