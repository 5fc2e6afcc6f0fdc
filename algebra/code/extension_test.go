package code

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// This file adds a family and a soft decoder as a new folder would: the words of even
// weight, decoded by Wagner's rule. Nothing else knows of them but one row of the table.

func evenFamily() block.Family {
	return block.Family{
		Name: "even-weight", Kind: "even_weight", Shape: block.Shape{Numbers: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return evenWeight(ctx, r.Numbers[0])
		},
		Dual: func(_ context.Context, c *block.Code) (*block.Code, error) {
			dual, err := Repetition(c.Field, c.N)
			return dual.inner, err
		},
	}
}

func evenWeight(ctx context.Context, n int) (*block.Code, error) {
	c, err := linear.FromParityCheck(ctx, matrix.FromRows(field.Binary(), n, []field.Vec{vec.Ones(field.Binary(), n)}))
	if err != nil {
		return nil, err
	}
	c.Design.Method = &wagner
	c.Exactly(2, "the weights being even")
	c.AddFact("sign", "a positive ratio stands for 0")
	return c.Join(evenFamily(), block.Recipe{Numbers: []int{n}}), nil
}

var (
	wagner = block.Method{
		Name: "wagner", Summary: "flips the least reliable bit of a word of odd weight",
		Takes: block.Soft | block.Bounded, Settings: []block.Setting{fault},
		Prepare: func(context.Context, *block.Code) (block.Decoder, error) { return wagnerDecoder{}, nil },
	}
	fault = block.Setting{Name: "fault", Summary: "a way to go wrong", Default: "none", Choices: []string{"none", "lazy", "far", "boastful", "short"}}
)

type wagnerDecoder struct{}

func (wagnerDecoder) Decode(_ context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	a := block.Answer{Codeword: r.Word.Clone(), Findings: block.Findings{Iterations: 1, LLR: r.Soft}}
	flip := func(i int) { a.Codeword.Add(vec.Unit(field.Binary(), r.Word.Len(), i)) }
	if r.Word.Weight()%2 == 1 {
		weakest := slices.MinFunc(r.Soft, func(a, b float64) int { return int(math.Copysign(1, math.Abs(a)-math.Abs(b))) })
		rec.Note("The weight is odd, so flip the least reliable bit.")
		flip(slices.Index(r.Soft, weakest))
	}
	switch r.Setting(fault) {
	case "lazy":
		a.Codeword = r.Word
	case "far":
		flip(0)
		flip(1)
	case "boastful":
		a.Distance = 2
	case "short":
		a.Codeword = a.Codeword.Slice(0, 2)
	}
	return a, nil
}

func withEvenFamily(t *testing.T, n int) *Code {
	released := table
	table = append(slices.Clone(table), block.Row{Family: evenFamily, Methods: []*block.Method{&wagner}})
	t.Cleanup(func() { table = released })
	c, err := Rebuild(t.Context(), Recipe{Kind: "even_weight", Numbers: []int{n}})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestANewFamilyIsDescribedStoredAndDerived(t *testing.T) {
	c := withEvenFamily(t, 5)
	short, _ := c.Shorten(t.Context(), []int{0})
	again, err := Rebuild(t.Context(), short.Recipe())
	if err != nil {
		t.Fatal(err)
	}
	described, _ := again.Describe(t.Context())
	dual, _ := c.Dual(t.Context())
	info, _ := Method("wagner").Info()
	got := fmt.Sprint(c, "; ", again, "; ", described.Facts[1].Name, "; ", dual, "; ", slices.Contains(Methods(), "wagner"), info.Options, info.Settings[0].Name)
	const want = "[5, 4] even-weight code over GF(2); [4, 3] linear code over GF(2); its sign; [5, 1] repetition code over GF(2); true [erasures radius soft]fault"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestANewSoftDecoderFindsTheLikeliestWord(t *testing.T) {
	c, src := withEvenFamily(t, 6), random.Seeded(1)
	words, _ := c.Codewords(t.Context())
	for range 200 {
		llr := make([]float64, c.Len())
		for i, size := range src.Perm(c.Len()) {
			llr[i] = (float64(size) + 0.5) * float64(2*src.IntN(2)-1)
		}
		cost := func(w field.Vec) (sum int) {
			for _, i := range w.Support() {
				sum += int(2 * llr[i])
			}
			return sum
		}
		want := slices.MinFunc(words, func(a, b field.Vec) int { return cost(a) - cost(b) })
		got, err := c.DecodeSoft(t.Context(), llr, DecodeOptions{}, nil)
		if err != nil || !got.OK || !got.Codeword.Equal(want) || got.Method != "wagner" || got.Iterations != 1 || !slices.Equal(got.LLR, llr) {
			t.Fatalf("%v gave %+v and %v, not %v", llr, got, err, want)
		}
	}
	erased, _ := c.DecodeSoft(t.Context(), []float64{-9, -1, 2, 3, 4, 5}, DecodeOptions{Erasures: []int{0}}, nil)
	if erased.LLR[0] != 0 || fmt.Sprint(erased.Codeword) != "'110000'" {
		t.Errorf("an erased ratio should count as 0: %+v", erased)
	}
}

func TestTheGateStopsANewDecodersWrongAnswers(t *testing.T) {
	c, llr := withEvenFamily(t, 4), []float64{3, 2, -4, 1}
	for fault, want := range map[string]string{
		"lazy":     "is not a codeword",
		"far":      "no codeword is within distance 2",
		"boastful": "no codeword is within distance 0",
		"short":    "the wagner method is at fault",
	} {
		got, err := c.DecodeSoft(t.Context(), llr, DecodeOptions{Radius: 2, Settings: map[string]any{"fault": fault}}, nil)
		if got.OK || got.Codeword.Len() > 0 || !strings.Contains(fmt.Sprint(got.Reason, err), want) {
			t.Errorf("%s: got %+v and %v, not %q", fault, got, err, want)
		}
	}
}

func TestOptionsAreCheckedAgainstTheTable(t *testing.T) {
	c, llr := withEvenFamily(t, 3), []float64{1, 2, 3}
	for want, opt := range map[string]DecodeOptions{
		"the syndrome method takes symbols": {Method: MethodSyndrome},
		`has no option "size"`:              {Settings: map[string]any{"size": 8}},
		"of type string":                    {Settings: map[string]any{"fault": 1}},
		`has no fault "sly"`:                {Settings: map[string]any{"fault": "sly"}},
		"cannot decode completely":          {Method: "wagner", Complete: true},
		"no position 3 in a word of length": {Erasures: []int{3}},
	} {
		if _, err := c.DecodeSoft(t.Context(), llr, opt, nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, not %q", err, want)
		}
	}
	for want, llr := range map[string][]float64{"is not a number": {1, math.NaN(), 1}, "has 2 symbols": {1, 1}} {
		if _, err := c.DecodeSoft(t.Context(), llr, DecodeOptions{}, nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, not %q", err, want)
		}
	}
}

func TestTheTableNamesEachKindAndMethodOnce(t *testing.T) {
	seen := map[string]bool{}
	for _, row := range table {
		kind := row.Family().Kind
		if seen[kind] {
			t.Errorf("two families have the kind %q", kind)
		}
		seen[kind] = true
	}
	const want = "[nearest syndrome berlekamp euclid peterson patterson trapping burst golay hadamard majority list]"
	if got := fmt.Sprint(Methods()); !strings.HasPrefix(got, strings.TrimSuffix(want, "]")) {
		t.Errorf("the methods are %s", got)
	}
}
