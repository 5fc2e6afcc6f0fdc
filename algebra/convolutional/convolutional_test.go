package convolutional_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func bits(text string) field.Vec {
	var symbols []field.Elem
	for _, digit := range strings.ReplaceAll(text, " ", "") {
		symbols = append(symbols, field.Label(uint64(digit-'0')))
	}
	return field.Binary().VecOf(symbols...)
}

func octal(tail bool, taps ...int64) *convolutional.Code {
	var numbers []*big.Int
	for _, tap := range taps {
		numbers = append(numbers, big.NewInt(tap))
	}
	return must(convolutional.FromOctal(numbers, convolutional.Options{Tail: tail}))
}

func smallFields() []*field.Field {
	return []*field.Field{field.Binary(), must(field.Prime(context.Background(), big.NewInt(3))), field.Extend(field.Binary(), bits("111"))}
}

func randomCode(f *field.Field, tail bool, src *random.Source) *convolutional.Code {
	for {
		taps := make([]poly.Poly, 1+src.IntN(3))
		length := 1 + src.IntN(3)
		for j := range taps {
			taps[j] = poly.New(f.RandomVec(length, src))
		}
		if c, err := convolutional.New(taps, convolutional.Options{Tail: tail}); err == nil {
			return c
		}
	}
}

func messages(f *field.Field, k int) []field.Vec {
	q, _ := f.SmallSize()
	all := make([]field.Vec, int(math.Pow(float64(q), float64(k))))
	for label := range all {
		all[label] = f.NewVec(k)
		for i, rest := 0, label; i < k; i, rest = i+1, rest/q {
			all[label].Set(i, field.Label(uint64(rest%q)))
		}
	}
	return all
}

// The distance and spectrum are from Lin and Costello, as tabulated in komm's documentation;
// the impulse response is from Octave's convenc.
func TestNASACode(t *testing.T) {
	ctx, c := t.Context(), octal(false, 0o171, 0o133)
	if got := must(c.Encode(ctx, bits("1000000"), nil)); !got.Equal(bits("11 10 11 11 00 01 11")) {
		t.Errorf("impulse response %v", got)
	}
	if d := must(c.FreeDistance(ctx)); d != 10 {
		t.Errorf("free distance %d", d)
	}
	const want = "[{10 11 36} {12 38 211} {14 193 1404} {16 1331 11633} {18 7275 77433}]"
	if got := fmt.Sprint(must(c.Spectrum(ctx, 5))); got != want {
		t.Errorf("spectrum %s", got)
	}
	if got := fmt.Sprintf("%o", c.Octal()); got != "[171 133]" {
		t.Errorf("taps %s", got)
	}
}

func TestCatastrophic(t *testing.T) {
	for taps, want := range map[[2]int64]bool{{6, 5}: true, {7, 5}: false, {0o17, 0o14}: true, {2, 3}: false} {
		c := octal(false, taps[:]...)
		_, err := c.Spectrum(t.Context(), 3)
		if got := must(c.IsCatastrophic(t.Context(), nil)); got != want || (err != nil) != want {
			t.Errorf("%o: catastrophic is %t, and the spectrum's error is %v", taps, got, err)
		}
	}
}

func TestDistancesAgainstEnumeration(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(1)
	for i, f := range smallFields() {
		for range 12 {
			c := randomCode(f, true, src)
			least, paths := math.MaxInt, int64(0)
			for _, m := range messages(f, []int{8, 6, 5}[i]) {
				if m.At(0).IsZero() {
					continue
				}
				if w := must(c.Encode(ctx, m, nil)).Weight(); w < least {
					least, paths = w, 1
				} else if w == least {
					paths++
				}
			}
			if d := must(c.FreeDistance(ctx)); d != least {
				t.Errorf("%v: free distance %d, want %d", c.Taps(), d, least)
			}
			if !must(c.IsCatastrophic(ctx, nil)) {
				if first := must(c.Spectrum(ctx, 2))[0]; first.Distance != least || first.Paths.Int64() != paths {
					t.Errorf("%v: spectrum begins %v, want %d paths of weight %d", c.Taps(), first, paths, least)
				}
			}
		}
	}
}

// checkBest compares a decoder's result with the cheapest of all messages.
func checkBest(t *testing.T, c *convolutional.Code, k int, got convolutional.Result, cost func(field.Vec) int) {
	t.Helper()
	var costs []int
	for _, m := range messages(c.Field(), k) {
		costs = append(costs, cost(must(c.Encode(t.Context(), m, nil))))
	}
	slices.Sort(costs)
	if cost(got.Codeword) != costs[0] || got.Unique != (costs[1] > costs[0]) {
		t.Errorf("%v: cost %d and unique %t, but the best costs are %v", c.Taps(), cost(got.Codeword), got.Unique, costs[:2])
	}
}

func TestViterbiFindsANearestCodeword(t *testing.T) {
	src := random.Seeded(2)
	for _, f := range smallFields() {
		for trial := range 150 {
			c, k := randomCode(f, trial%2 == 0, src), 1+src.IntN(4)
			received := f.RandomVec(c.Length(k), src)
			erasures := src.Sample(received.Len(), src.IntN(2))
			checkBest(t, c, k, must(c.Viterbi(t.Context(), received, erasures, nil)), func(word field.Vec) (distance int) {
				for i := range word.Len() {
					if word.At(i) != received.At(i) && !slices.Contains(erasures, i) {
						distance++
					}
				}
				return distance
			})
		}
	}
}

func TestSoftViterbiMaximisesCorrelation(t *testing.T) {
	src := random.Seeded(3)
	for trial := range 200 {
		c, k := randomCode(field.Binary(), trial%2 == 0, src), 1+src.IntN(6)
		if trial%10 < 2 {
			c = octal(trial%2 == 0, 0o561, 0o753)
		}
		tenths, values := make([]int, c.Length(k)), make([]float64, c.Length(k))
		for i := range values {
			tenths[i] = src.IntN(41) - 20
			values[i] = float64(tenths[i]) / 10
		}
		checkBest(t, c, k, must(c.ViterbiSoft(t.Context(), values, nil)), func(word field.Vec) (sum int) {
			for _, i := range word.Support() {
				sum += tenths[i]
			}
			return sum
		})
	}
}

func TestTunedAndTextbookPathsAgreeOnLongWords(t *testing.T) {
	src := random.Seeded(6)
	for _, c := range []*convolutional.Code{octal(true, 0o171, 0o133), octal(false, 0o25, 0o33, 0o37), octal(false, 0o25, 0o27, 0o33, 0o37)} {
		values := make([]float64, c.Length(1500))
		for i := range values {
			values[i] = 7*src.Float64() - 3.5
		}
		tuned, textbook := must(c.ViterbiSoft(t.Context(), values, nil)), must(c.ViterbiSoft(t.Context(), values, new(report.Recorder)))
		if !tuned.Message.Equal(textbook.Message) || tuned.Unique != textbook.Unique {
			t.Errorf("%v: %v, but with the working %v", c.Taps(), tuned.Message, textbook.Message)
		}
	}
}

func TestOneCertainValueDoesNotDrownTheRest(t *testing.T) {
	got := must(octal(true, 7, 5).ViterbiSoft(t.Context(), []float64{1e9, 1, -1, -1, -1, 1, -1, -1}, nil))
	if !got.Message.Equal(bits("01")) || !got.Unique {
		t.Errorf("got %+v", got)
	}
}

func TestViterbiWorkingHoldsTrueMetrics(t *testing.T) {
	src, c := random.Seeded(4), octal(false, 7, 5)
	received := field.Binary().RandomVec(12, src)
	var rec report.Recorder
	must(c.Viterbi(t.Context(), received, nil, &rec))
	table := rec.Steps()[2].(*report.Table)
	for step := 2; step <= 6; step++ {
		least := []int{99, 99, 99, 99}
		for _, m := range messages(field.Binary(), step) {
			word := must(c.Encode(t.Context(), m, nil))
			word.Sub(received.Slice(0, 2*step))
			state := m.At(step-1).Uint64() + 2*m.At(step-2).Uint64()
			least[state] = min(least[state], word.Weight())
		}
		for state, cell := range table.Rows[step-1][2:] {
			if tied, ok := cell.(report.Phrase); ok {
				cell = tied.Values[0]
			}
			if cell != least[state] {
				t.Errorf("step %d, state %d: metric %v, want %d", step, state, cell, least[state])
			}
		}
	}
}

// The code is that of problem 30 in Pasalic's Solved Exercises and Problems of Cyclic Codes (2013).
func TestMajorityWithAndWithoutFeedback(t *testing.T) {
	c := octal(false, 2, 3)
	for received, want := range map[string][2]string{
		"1111111001": {"1011", "1011"}, "0101110001": {"1011", "1011"}, "0101101001": {"1111", "1011"},
		"0101011001": {"1111", "1011"}, "0100111001": {"0011", "0011"},
	} {
		for i, feedback := range []bool{false, true} {
			got := must(c.Majority(t.Context(), bits(received), convolutional.MajorityOptions{Feedback: feedback}, nil))
			if !got.Message.Slice(0, 4).Equal(bits(want[i])) {
				t.Errorf("%s, feedback %t: got %v, want %s", received, feedback, got.Message, want[i])
			}
		}
	}
}

func TestMajorityCorrectsHalfItsChecks(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(5)
	for _, f := range smallFields() {
		q, _ := f.SmallSize()
		taps := []poly.Poly{poly.Zero(f), poly.One(f), poly.Zero(f)}
		for stream, delays := range map[int][]int{0: {0, 1, 4}, 2: {0, 2, 7}} {
			for _, delay := range delays {
				taps[stream] = taps[stream].Add(poly.Monomial(f, field.Label(uint64(1+src.IntN(q-1))), delay))
			}
		}
		c := must(convolutional.New(taps, convolutional.Options{Tail: true}))
		for trial := range 300 {
			message, errors := f.RandomVec(6, src), trial%4
			received := must(c.Encode(ctx, message, nil))
			places := src.Sample(received.Len(), 6-errors)
			for _, i := range places {
				received.Set(i, f.Random(src))
			}
			options := convolutional.MajorityOptions{Erasures: places[errors:], Feedback: trial%3 == 0}
			if got := must(c.Majority(ctx, received, options, nil)); !got.Message.Equal(message) || !got.Unique {
				t.Fatalf("%v: %v decoded as %v, want %v", taps, received, got.Message, message)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	ctx := t.Context()
	stopped, stop := context.WithCancel(ctx)
	stop()
	second := func(_ convolutional.Result, err error) error { return err }
	for want, err := range map[string]error{
		"whole number":    second(octal(false, 7, 5).Viterbi(ctx, bits("101"), nil, nil)),
		"tail alone":      second(octal(true, 7, 5).Viterbi(ctx, bits("10"), nil, nil)),
		"outside":         second(octal(false, 7, 5).Viterbi(ctx, bits("10"), []int{2}, nil)),
		"2^41 branches":   second(octal(false, 1<<40|1, 1<<40).Viterbi(ctx, bits("10"), nil, nil)),
		"systematic":      second(octal(false, 7, 5).Majority(ctx, bits("10"), convolutional.MajorityOptions{}, nil)),
		"self-orthogonal": second(octal(false, 4, 7).Majority(ctx, bits("10"), convolutional.MajorityOptions{}, nil)),
		"canceled":        second(octal(false, 0o171, 0o133).Viterbi(stopped, field.Binary().NewVec(1<<16), nil, nil)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q", err, want)
		}
	}
}

func BenchmarkViterbiNASA(b *testing.B) {
	c := octal(true, 0o171, 0o133)
	received := field.Binary().RandomVec(c.Length(8000), random.Seeded(1))
	b.SetBytes(1000)
	for b.Loop() {
		must(c.Viterbi(b.Context(), received, nil, nil))
	}
}

func Example() {
	ctx, f := context.Background(), field.Binary()
	c, _ := convolutional.FromOctal([]*big.Int{big.NewInt(0o7), big.NewInt(0o5)}, convolutional.Options{Tail: true})
	message := f.VecOf(field.One(), field.Elem{}, field.One(), field.One())
	word, _ := c.Encode(ctx, message, nil)
	word.Set(3, f.Add(word.At(3), field.One()))
	result, _ := c.Viterbi(ctx, word, nil, nil)
	fmt.Println(result.Message.Equal(message), result.Unique)
	// Output: true true
}
