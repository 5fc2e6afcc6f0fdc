package code_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// phrasesWith returns the values of each note or equation whose template holds some text.
func phrasesWith(rec *report.Recorder, text string) (found [][]any) {
	for _, step := range rec.Steps() {
		var phrase report.Phrase
		switch step := step.(type) {
		case report.Note:
			phrase = step.Phrase
		case report.Equation:
			phrase = step.Phrase
		}
		if strings.Contains(phrase.Template, text) {
			found = append(found, phrase.Values)
		}
	}
	return found
}

func TestAWorkingChangesNoAnswer(t *testing.T) {
	ctx := background
	eachCode(t, func(t *testing.T, c *code.Code) {
		derived := func(d *code.Code, err error) string {
			if err != nil {
				return err.Error()
			}
			return fmt.Sprint(d, sure(d.Generator(ctx)))
		}
		answers := func(e code.Explained) []string {
			word := c.Field().RandomVec(c.Len(), random.Seeded(1))
			return []string{
				fmt.Sprint(e.Generator(ctx)), fmt.Sprint(e.ParityCheck(ctx)), fmt.Sprint(e.Contains(ctx, word)), fmt.Sprint(e.Contains(ctx, word.Minus(word))),
				fmt.Sprint(e.IsMDS(ctx)), fmt.Sprint(e.IsPerfect(ctx)), fmt.Sprint(e.IsSelfOrthogonal(ctx)), fmt.Sprint(e.IsSelfDual(ctx)), fmt.Sprint(e.IsLinear(ctx)),
				derived(e.Dual(ctx)), derived(e.Extend(ctx)), derived(e.Shorten(ctx, []int{0})), derived(e.Puncture(ctx, []int{0})),
			}
		}
		if got, want := answers(c.Explain(new(report.Recorder))), answers(c.Explain(nil)); !slices.Equal(got, want) {
			t.Errorf("with a working: %q\nwithout: %q", got, want)
		}
	})
}

func TestTheBurstsThatAWorkingShowsDoClash(t *testing.T) {
	clashes := 0
	eachCode(t, func(t *testing.T, c *code.Code) {
		for _, wrap := range []bool{false, true} {
			var rec report.Recorder
			b := sure(c.Explain(&rec).BurstCapability(background, wrap))
			found := phrasesWith(&rec, "fails: the burst")
			if c.Dim() > 0 && (len(found) == 1) != (b < (c.Len()-c.Dim())/2) {
				t.Fatalf("b = %d, with %d reasons why it is no more", b, len(found))
			}
			for _, values := range found {
				clashes++
				difference := c.Field().NewVec(c.Len())
				for _, value := range values[1:min(3, len(values))] {
					burst := value.(field.Vec)
					if at := burst.Support(); !isBurst(at, b+1, c.Len()) || !wrap && at[len(at)-1]-at[0] > b {
						t.Fatalf("%v is no burst of length %d (wrap: %v)", burst, b+1, wrap)
					}
					difference = burst.Minus(difference)
				}
				if difference.IsZero() || !sure(c.Contains(background, difference)) {
					t.Fatalf("%v do not differ by a codeword", values)
				}
			}
		}
	})
	if clashes == 0 {
		t.Error("no working showed a clash")
	}
}

func TestANonlinearCodeIsShownAWordThatItLacks(t *testing.T) {
	for _, x := range []struct {
		q           int64
		words, want string
	}{
		{2, "011 / 101", "['000']"},
		{2, "000 / 011 / 101 / 111", "['011' '101' '110']"},
		{3, "00 / 11", "['11' '11' '22']"},
		{4, "00 / 11", "[[1 1] a [a a]]"}, // it holds its sums
	} {
		var rec report.Recorder
		linear := sure(sure(code.FromWords(background, digitWords(sized(x.q), x.words))).Explain(&rec).IsLinear(background))
		if got := fmt.Sprint(valuesIn(&rec)[1:]); linear || got != x.want {
			t.Errorf("%s: %v, with %s", x.words, linear, got)
		}
	}
}

func TestReedsCheckSumsGiveTheirVotes(t *testing.T) {
	src := random.Seeded(2)
	for q, shape := range map[int64][2]int{2: {2, 4}, 5: {1, 2}} {
		f, checked := sized(q), 0
		c := sure(code.ReedMuller(background, f, shape[0], shape[1]))
		word, erasures := damage(sure(c.Encode(background, f.RandomVec(c.Dim(), src), nil)), 1, 1, src)
		var rec report.Recorder
		sure(c.Decode(background, word, code.DecodeOptions{Method: code.MethodMajority, Erasures: erasures}, &rec))
		rounds := phrasesWith(&rec, "Degree")
		for _, step := range rec.Steps() {
			table, ok := step.(*report.Table)
			if !ok || table.Header[1] != "check sum" {
				continue
			}
			w := rounds[0][1].(field.Vec)
			rounds = rounds[1:]
			for _, row := range table.Rows {
				sum, factor := field.Elem{}, field.One()
				for _, value := range row[1].(report.Phrase).Values {
					if j, isPosition := value.(int); !isPosition {
						factor = value.(field.Value).Elem
					} else if sum, factor = f.Add(sum, f.Mul(factor, w.At(j))), field.One(); j == erasures[0] {
						t.Errorf("%v uses the erased symbol", row)
					}
				}
				if checked++; sum != row[2].(field.Value).Elem {
					t.Errorf("%v is not so for %v", row, w)
				}
			}
		}
		if checked == 0 {
			t.Errorf("no check sum was named over %v", f)
		}
	}
}
