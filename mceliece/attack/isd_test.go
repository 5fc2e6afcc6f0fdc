package attack

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func failure[T any](_ T, err error) error { return err }

func gf(q int64) *field.Field { return must(galois.New(context.Background(), big.NewInt(q))) }

func plant(f *field.Field, n, k, w int, src *random.Source) Challenge {
	h := must(matrix.Random(context.Background(), f, n-k, n, src))
	return Challenge{h, h.MulVec(randomError(f, n, w, src)), w}
}

func solve(t testing.TB, c Challenge, opt Options) Result {
	t.Helper()
	r, err := Decode(t.Context(), c.H, c.Syndrome, c.Weight, opt, nil)
	if err != nil || r.Error.Weight() > c.Weight || !c.H.MulVec(r.Error).Equal(c.Syndrome) {
		t.Fatalf("%v, %v: got %+v, %v", c.H.Field(), opt.Tuning, r, err)
	}
	return r
}

func TestEveryFieldAndMethod(t *testing.T) {
	src := random.Seeded(2)
	for _, q := range []int64{2, 3, 4, 7, 9, 27, 256, 257, 1 << 10} {
		for _, method := range Methods() {
			for _, size := range [][3]int{{24, 10, 3}, {90, 12, 5}, {5, 0, 2}, {5, 5, 0}, {9, 4, 0}, {12, 6, 12}, {2, 1, 1}} {
				solve(t, plant(gf(q), size[0], size[1], size[2], src), Options{Tuning: Tuning{Method: method}, Random: src})
			}
		}
	}
	huge := must(field.Prime(context.Background(), new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))))
	solve(t, plant(huge, 14, 6, 3, src), Options{Random: src})
	solve(t, plant(gf(2), 200, 20, 12, src), Options{Tuning: Tuning{Stern, 2, 64}, Random: src, Iterations: 1 << 30})
}

// Small matrices have zero, repeated and dependent columns, which the cost model knows nothing of.
func TestAgainstEveryError(t *testing.T) {
	src := random.Seeded(3)
	for trial := range 60 {
		q := uint64(2 + trial%2)
		f, least := gf(int64(q)), map[string]int{}
		h, e := must(matrix.Random(context.Background(), f, 4, 7, src)), f.NewVec(7)
		for label := range uint64(math.Pow(float64(q), 7)) {
			for i := range 7 {
				e.Set(i, field.Label(label%q))
				label /= q
			}
			s := h.MulVec(e).String()
			if weight, seen := least[s]; !seen || e.Weight() < weight {
				least[s] = e.Weight()
			}
		}
		s, opt := f.RandomVec(4, src), Options{Tuning: Tuning{Method: Methods()[trial%3]}, Random: src}
		weight, reachable := least[s.String()]
		for w := range 5 {
			if r, err := Decode(t.Context(), h, s, w, opt, nil); (err == nil) != (reachable && weight <= w) {
				t.Fatalf("%v, s = %v, w = %d: got %v, %v; the least weight is %d (%v)", h, s, w, r.Error, err, weight, reachable)
			}
		}
	}
}

func TestIterationsAreAsExpected(t *testing.T) {
	const runs = 150
	src := random.Seeded(4)
	for _, c := range []struct {
		q       int64
		n, k, w int
		Tuning
	}{
		{2, 80, 40, 5, Tuning{Method: Prange}}, {2, 80, 40, 7, Tuning{LeeBrickell, 1, 0}}, {2, 80, 40, 8, Tuning{Stern, 1, 4}},
		{2, 60, 30, 11, Tuning{Method: Prange}}, {5, 30, 14, 5, Tuning{Stern, 1, 2}},
	} {
		ratio := 0.0
		for range runs {
			r := solve(t, plant(gf(c.q), c.n, c.k, c.w, src), Options{Tuning: c.Tuning, Random: src})
			ratio += float64(r.Iterations) / math.Exp2(r.Expected.Iterations) / runs
		}
		if ratio < 0.7 || ratio > 1.35 { // the standard deviation is 0.08
			t.Errorf("%+v takes %.2f times the expected iterations", c, ratio)
		}
	}
}

func TestSameResultOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	c := uniformChallenge(100, 14)
	for seed := range int64(4) {
		var results []string
		for _, cores := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(cores)
			r := solve(t, c, Options{Tuning: Tuning{Method: Prange}, Random: random.Seeded(seed)})
			results = append(results, fmt.Sprint(r.Error, r.Iterations))
		}
		if len(slices.Compact(results)) != 1 {
			t.Errorf("seed %d gives %v", seed, results)
		}
	}
}

// The figures are a public estimator's, whose model differs in its constants.
func TestWorkFactor(t *testing.T) {
	for _, c := range []struct {
		n, k, t int
		method  Method
		want    float64
	}{{1024, 524, 50, Prange, 80}, {1024, 524, 50, Stern, 65}, {3488, 2720, 64, Prange, 173}, {3488, 2720, 64, Stern, 151}} {
		got := must(WorkFactor(big.NewInt(2), c.n, c.k, c.t, Tuning{Method: c.method}))
		if math.Abs(got.Work-c.want) > 1 {
			t.Errorf("%+v: got 2^%.1f", c, got.Work)
		}
	}
	// C(24, 3)/C(12, 3) = 2024/220.
	if got := must(WorkFactor(big.NewInt(2), 24, 12, 3, Tuning{Method: Prange})); math.Abs(math.Exp2(got.Iterations)-9.2) > 1e-9 {
		t.Errorf("Prange expects %v iterations on the Golay code", math.Exp2(got.Iterations))
	}
}

func TestRefusals(t *testing.T) {
	ctx, two := t.Context(), big.NewInt(2)
	real, text := plant(gf(2), 1024, 524, 50, random.Seeded(5)), challengeText(goppaSized())
	decode := func(opt Options) error { return failure(Decode(ctx, real.H, real.Syndrome, 50, opt, nil)) }
	for want, err := range map[string]error{
		"out of reach":            decode(Options{}),
		"in 2 iterations":         decode(Options{Iterations: 2}),
		"more than 2^20 sums":     decode(Options{Tuning: Tuning{P: 5}}),
		"no method":               decode(Options{Tuning: Tuning{Method: "may-ozerov"}}),
		"has no p":                decode(Options{Tuning: Tuning{Prange, 1, 0}}),
		"only Stern's":            decode(Options{Tuning: Tuning{LeeBrickell, 1, 3}}),
		"at most 64 here":         decode(Options{Tuning: Tuning{L: 65}}),
		"500 symbols, not 3":      failure(Decode(ctx, real.H, gf(2).NewVec(3), 1, Options{}, nil)),
		"from 1 to n - 1":         failure(WorkFactor(two, 10, 10, 1, Tuning{})),
		"n - k = 5, not 6":        failure(WorkFactor(two, 10, 5, 6, Tuning{})),
		`no section "# s^`:        failure(ParseChallenge(text[:strings.Index(text, "# s")])),
		"158 line(s), and has 1":  failure(ParseChallenge(text[:120])),
		`line 8: "2" is not`:      failure(ParseChallenge(strings.Replace(text, "omitted)\n", "omitted)\n2", 1))),
		"line 8 has 40 bits":      failure(ParseChallenge(strings.Replace(text, "omitted)\n", "omitted)\n1", 1))),
		"starts with the label":   failure(ParseChallenge("instance.txt")),
		"line 2: n must be an in": failure(ParseChallenge("# n\n99999999999999999999\n")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	ctx = report.WithProgress(ctx, func(p report.Progress) {
		if p.Done > 0 && p.Total > 1e9 {
			cancel()
		}
	})
	if err := decode(Options{Iterations: 1 << 30}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
