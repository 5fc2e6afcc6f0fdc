package convolutional

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func built(t testing.TB, d Design, feedback int64, puncture string, rows ...[]int64) *Code {
	t.Helper()
	for _, row := range rows {
		var numbers []*big.Int
		for _, tap := range append(slices.Clone(row), feedback) {
			numbers = append(numbers, big.NewInt(tap))
		}
		polys, _ := OctalRow(numbers)
		if d.Rows = append(d.Rows, polys[:len(row)]); feedback != 0 {
			d.Feedback = append(d.Feedback, polys[len(row)])
		}
	}
	d.Puncture = marks(puncture)
	c, err := d.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func marks(words string) (rows [][]bool) {
	for _, word := range strings.Fields(words) {
		row := make([]bool, len(word))
		for i := range row {
			row[i] = word[i] == '1'
		}
		rows = append(rows, row)
	}
	return rows
}

func TestPublishedSpectra(t *testing.T) {
	nasa := []int64{0o133, 0o171}
	for want, c := range map[string]*Code{
		"[{10 11 36} {12 38 211} {14 193 1404}]": built(t, Design{}, 0, "", nasa),
		"[{6 1 3} {7 16 70} {8 48 285}]":         built(t, Design{}, 0, "11 10", nasa),
		"[{5 8 42} {6 31 201} {7 160 1492}]":     built(t, Design{}, 0, "110 101", nasa),
		"[{3 2 9} {4 46 500} {5 499 7437}]":      built(t, Design{}, 0, "1111010 1000101", nasa),
		"[{3 2 4} {4 5 18} {5 15 73}]":           built(t, Design{}, 0, "", []int64{3, 1, 3}, []int64{1, 2, 2}),
		"[{5 1 1} {6 2 6} {7 8 28}]":             built(t, Design{}, 0, "", []int64{0o23, 0o35, 0}, []int64{0, 5, 0o13}),
		"[{5 1 3} {6 2 6} {7 4 14} {8 8 32}]":    built(t, Design{}, 7, "", []int64{7, 5}),
		"[{6 2 6} {8 10 40}]":                    built(t, Design{}, 0o13, "", []int64{0o13, 0o15}),
	} {
		terms, err := c.Spectrum(t.Context(), strings.Count(want, "{"))
		d, _ := c.SearchFreeDistance(t.Context(), new(report.Recorder))
		if got := fmt.Sprint(terms); err != nil || got != want || d != terms[0].Distance {
			t.Errorf("got %s and d = %d, %v; want %s", got, d, err, want)
		}
	}
}

func TestCatastrophicDesigns(t *testing.T) {
	for i, c := range []struct {
		code *Code
		want bool
	}{
		{built(t, Design{}, 0, "", []int64{3, 3, 0}, []int64{0, 7, 5}), true}, // the first row is a multiple of 1 + x
		{built(t, Design{}, 7, "", []int64{6, 5}), true},
		{built(t, Design{}, 6, "", []int64{6, 5}), false}, // the feedback cancels that factor
		{built(t, Design{}, 0, "0 1", []int64{7, 5}), true},
		{built(t, Design{}, 0, "11 10", []int64{7, 5}), false},
	} {
		if got, err := c.code.IsCatastrophic(t.Context(), nil); err != nil || got != c.want {
			t.Errorf("case %d: %t, %v", i, got, err)
		}
	}
}

func within(got, want []float64, tolerance float64) bool {
	return slices.EqualFunc(got, want, func(x, y float64) bool { return math.Abs(x-y) <= tolerance })
}

func TestPublishedBCJR(t *testing.T) {
	c, ratios := built(t, Design{Tail: true}, 7, "", []int64{7, 5}), []float64{-1.5, -0.8, 0.5, -1.2, 0.3, 1.6, -2, 0.4, 1, -0.9, -0.7, -1.1}
	for maxLog, want := range map[bool][]float64{false: {-3.7118, 2.8084, -2.5877, -3.3779}, true: {-4.1, 3.8, -3.8, -3.8}} {
		result, got, err := c.BCJR(t.Context(), ratios, BCJROptions{MaxLog: maxLog}, nil)
		if err != nil || !within(got, want, 1e-4) || fmt.Sprint(result.Codeword.Support()) != "[0 1 3 4 6 9 10 11]" {
			t.Errorf("max-log %t: %v, %v, %v", maxLog, got, result, err)
		}
	}
}

// randomCode returns a code of any kind that can send a message of so many steps.
func randomCode(t *testing.T, f *field.Field, src *random.Source, steps int) *Code {
	for {
		k, ending := 1+src.IntN(2), src.IntN(3)
		n, d, isRecursive := k+1+src.IntN(2), Design{Tail: ending == 1, Biting: ending == 2}, src.IntN(2) == 0
		for range k {
			row, length := make([]poly.Poly, n), 1+src.IntN(5-k)
			for j := range row {
				row[j] = poly.New(f.RandomVec(length, src))
			}
			if d.Rows = append(d.Rows, row); isRecursive {
				d.Feedback = append(d.Feedback, poly.New(f.RandomVec(length, src)))
			}
		}
		if src.IntN(2) == 0 {
			d.Puncture = marks("110 101 111 011")[:n]
		}
		if c, err := d.Build(t.Context()); err == nil && c.checkCircle(t.Context(), steps) == nil {
			return c
		}
	}
}

// eachCodeword also checks that the polynomials and the trellis give the same word, along a path that ends as it should.
func eachCodeword(t *testing.T, c *Code, steps int, visit func(message, word field.Vec)) {
	q, _ := c.field.SmallSize()
	for number := range power(q, steps*c.Inputs()) {
		message := c.field.NewVec(steps * c.Inputs())
		for i := range message.Len() {
			message.Set(i, field.Label(uint64(number/power(q, i)%q)))
		}
		word, err := c.Encode(t.Context(), message, nil)
		if err != nil {
			t.Fatal(err)
		}
		if visit(message, word); number%7 != 1 {
			continue
		}
		path, _ := c.Path(t.Context(), message)
		var inputs, sent []field.Elem
		state := 0
		if c.biting {
			state = path[len(path)-1].To
		}
		for step, b := range path {
			if b.From != state {
				t.Fatalf("%v: the path of %v breaks at step %d", c.Design(), message, step)
			}
			inputs, sent, state = append(inputs, b.Input.Elems()...), append(sent, c.puncture.apply(b.Sent, step).Elems()...), b.To
		}
		if !c.field.VecOf(inputs[:message.Len()]...).Equal(message) || !c.field.VecOf(sent...).Equal(word) || c.tail && state != 0 {
			t.Fatalf("%v: the path of %v is not its codeword", c.Design(), message)
		}
	}
}

func TestViterbiAgainstEnumeration(t *testing.T) {
	src := random.Seeded(1)
	ternary, _ := field.Prime(t.Context(), big.NewInt(3))
	for trial := range 400 {
		f, steps := field.Binary(), 1+src.IntN(4)
		if trial%4 == 0 {
			f, steps = ternary, 1+src.IntN(2)
		}
		c := randomCode(t, f, src, steps)
		received, least, count := f.RandomVec(c.Length(steps*c.Inputs()), src), math.MaxInt, 0
		eachCodeword(t, c, steps, func(_, word field.Vec) {
			if d := word.Minus(received).Weight(); d < least {
				least, count = d, 1
			} else if d == least {
				count++
			}
		})
		for _, rec := range []*report.Recorder{nil, {}} {
			got, err := c.Viterbi(t.Context(), received, nil, rec)
			if err != nil || got.Codeword.Minus(received).Weight() != least || got.Unique != (count == 1) {
				t.Fatalf("%v on %v: %v, %v; want %d words at distance %d", c.Design(), received, got, err, count, least)
			}
		}
	}
}

func cost(word field.Vec, ratios []float64) (sum float64) {
	for i, ratio := range ratios {
		if word.At(i).IsOne() != (ratio < 0) {
			sum += math.Abs(ratio)
		}
	}
	return sum
}

func TestSoftDecodersAgainstEnumeration(t *testing.T) {
	src := random.Seeded(2)
	normals := func(n int) []float64 {
		values := make([]float64, n)
		for i := range values {
			values[i] = 2 * rand.New(src).NormFloat64()
		}
		return values
	}
	for trial := range 400 {
		steps := 1 + src.IntN(4)
		c := randomCode(t, field.Binary(), src, steps)
		k := steps * c.Inputs()
		ratios, prior := normals(c.Length(k)), normals(k)
		// Every other word has some bits known for sure, which must not drown the rest.
		sure, _ := c.Encode(t.Context(), c.field.RandomVec(k, src), nil)
		for i := 0; trial%2 == 1 && i < len(ratios); i += 3 {
			ratios[i] = []float64{1e15, 1e300, math.Inf(1)}[trial%3] * (1 - 2*float64(sure.At(i).Uint64()))
		}
		sums, best, least := make([][2]float64, k), make([][2]float64, k), math.Inf(1)
		eachCodeword(t, c, steps, func(message, word field.Vec) {
			least = min(least, cost(word, ratios))
			likelihood := math.Exp(-cost(word, ratios) - cost(message, prior))
			for i := range k {
				bit := message.At(i).Uint64()
				sums[i][bit], best[i][bit] = sums[i][bit]+likelihood, max(best[i][bit], likelihood)
			}
		})
		if got, err := c.ViterbiSoft(t.Context(), ratios, nil); err != nil || cost(got.Codeword, ratios) > least+1e-3 {
			t.Fatalf("%v on %v: Viterbi gives %v, %v; want the cost %g", c.Design(), ratios, got, err, least)
		}
		for maxLog, want := range map[bool][][2]float64{false: sums, true: best} {
			_, got, err := c.BCJR(t.Context(), ratios, BCJROptions{MaxLog: maxLog, Prior: prior}, new(report.Recorder))
			for i := range k {
				if err != nil || !(math.Abs(bounded(got[i], 500)-bounded(math.Log(want[i][0]/want[i][1]), 500)) < 1e-8) {
					t.Fatalf("%v on %v, max-log %t: %v, %v; want the ratios of %v", c.Design(), ratios, maxLog, got, err, want)
				}
			}
		}
	}
}

func TestContradictionsAndZerosGiveNoNaN(t *testing.T) {
	src := random.Seeded(3)
	for trial := range 300 {
		c := randomCode(t, field.Binary(), src, 5)
		ratios := make([]float64, c.Length(5*c.Inputs()))
		for i := 0; trial > 20 && i < len(ratios); i++ {
			ratios[i] = []float64{math.Inf(1), math.Inf(-1), 0, -1e308, 5e-324, 1}[src.IntN(6)]
		}
		_, viterbiErr := c.ViterbiSoft(t.Context(), ratios, nil)
		result, got, err := c.BCJR(t.Context(), ratios, BCJROptions{MaxLog: trial%2 == 0}, nil)
		if err != nil || viterbiErr != nil || trial <= 20 && result.Unique || slices.ContainsFunc(got, func(x float64) bool { return x-x != 0 }) {
			t.Fatalf("%v on %v: %v, %v, %v", c.Design(), ratios, got, err, viterbiErr)
		}
	}
}
