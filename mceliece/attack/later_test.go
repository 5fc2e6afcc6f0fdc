package attack

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// laterMethods adds the choice by speed to Dumer's method and its successors.
func laterMethods() []Method { return []Method{"", Dumer, MMT, BJMM} }

// plantCyclic returns an error in a code that is checked by a scrambled row of circulants.
func plantCyclic(f *field.Field, block, blocks, w int, src *random.Source) Challenge {
	circulants := []*matrix.Matrix{must(matrix.Identity(f, block))}
	for len(circulants) < blocks {
		circulants = append(circulants, must(matrix.Circulant(f.RandomVec(block, src), block)))
	}
	scrambler, _, _ := matrix.RandomInvertible(context.Background(), f, block, src)
	h := must(matrix.Mul(context.Background(), scrambler, must(matrix.Beside(circulants...))))
	return Challenge{h, h.MulVec(randomError(f, block*blocks, w, src)), w}
}

func randomError(f *field.Field, n, w int, src *random.Source) field.Vec {
	e := f.NewVec(n)
	for _, i := range src.Sample(n, w) {
		for e.At(i).IsZero() {
			e.Set(i, f.Random(src))
		}
	}
	return e
}

// plantCodeword returns the checks of a random code that holds a word of weight w.
func plantCodeword(f *field.Field, n, k, w int, src *random.Source) *matrix.Matrix {
	g := must(matrix.Random(context.Background(), f, k, n, src))
	g.Row(0).CopyAt(0, randomError(f, n, w, src), 0, n)
	return must(matrix.NullSpace(context.Background(), g, nil))
}

func lighten(t *testing.T, h *matrix.Matrix, w int, opt Options) Result {
	t.Helper()
	r, err := LightCodeword(t.Context(), h, w, opt, nil)
	if err != nil || r.Error.IsZero() || r.Error.Weight() > w || !h.MulVec(r.Error).IsZero() {
		t.Fatalf("%v, %v: got %+v, %v", h.Field(), opt.Tuning, r, err)
	}
	return r
}

func TestLaterMethodsOverEveryField(t *testing.T) {
	src := random.Seeded(2)
	for _, q := range []int64{2, 3, 4, 9, 31} {
		for _, method := range append(SearchMethods(), "") {
			opt := Options{Tuning: Tuning{Method: method}, Random: src}
			for _, size := range [][3]int{{24, 10, 3}, {90, 12, 5}, {5, 0, 2}, {5, 5, 0}, {5, 5, 2}, {9, 4, 0}, {12, 6, 12}, {2, 1, 1}} {
				solve(t, plant(gf(q), size[0], size[1], size[2], src), opt)
				if size[1] > 0 && size[2] > 0 {
					lighten(t, plantCodeword(gf(q), size[0], size[1], size[2], src), size[2], opt)
				}
			}
			opt.Cyclic = 11
			solve(t, plantCyclic(gf(q), 11, 2, 3, src), opt)
			c, rec := plantCyclic(gf(q), 11, 3, 2, src), new(report.Recorder)
			r := must(Decode(t.Context(), c.H, c.Syndrome, c.Weight, opt, rec))
			if last := rec.Steps()[len(rec.Steps())-1]; !c.H.MulVec(r.Error).Equal(c.Syndrome) || !strings.Contains(fmt.Sprint(last), r.Error.String()) {
				t.Errorf("%q finds %v, and its working ends with %v", method, r.Error, last)
			}
		}
	}
	lighten(t, plantCodeword(gf(1<<40), 14, 6, 4, src), 4, Options{Random: src})
	solve(t, plant(gf(2), 200, 20, 12, src), Options{Tuning: Tuning{Dumer, 2, 64}, Random: src})
	solve(t, plant(gf(2), 700, 300, 12, src), Options{Tuning: Tuning{Method: Dumer}, Random: src})
}

// Small matrices have zero, repeated and dependent columns. The least weights come from trying every word.
func TestLaterMethodsAgainstEveryWord(t *testing.T) {
	const n = 7
	src := random.Seeded(3)
	for trial := range 16 {
		q := uint64(2 + trial/4%2)
		f, opt := gf(int64(q)), Options{Tuning: Tuning{Method: laterMethods()[trial%4]}, Random: src}
		h, s, e := must(matrix.Random(t.Context(), f, 4, n, src)), f.RandomVec(4, src), f.NewVec(n)
		leastError, distance := n+1, n+1
		for label := range uint64(math.Pow(float64(q), n)) {
			for i := range n {
				e.Set(i, field.Label(label%q))
				label /= q
			}
			if h.MulVec(e).Equal(s) {
				leastError = min(leastError, e.Weight())
			}
			if h.MulVec(e).IsZero() && !e.IsZero() {
				distance = min(distance, e.Weight())
			}
		}
		for w := range 5 {
			if _, err := Decode(t.Context(), h, s, w, opt, nil); (err == nil) != (leastError <= w) {
				t.Fatalf("%v, %v, s = %v, w = %d: got %v; the least weight is %d", opt.Method, h, s, w, err, leastError)
			}
			if _, err := LightCodeword(t.Context(), h, w, opt, nil); (err == nil) != (distance <= w) {
				t.Fatalf("%v, %v, w = %d: got %v; the distance is %d", opt.Method, h, w, err, distance)
			}
		}
	}
}

// A random code of these sizes has lighter words than a Golay or an MDS code, and a plan must not count on them.
func TestCodesBetterThanRandom(t *testing.T) {
	points := gf(13).VecOf(label(1), label(2), label(3), label(4), label(5), label(6), label(7), label(8), label(9), label(10))
	for d, h := range map[int]*matrix.Matrix{
		5: must(must(code.Golay(11)).ParityCheck(t.Context())),
		8: must(must(code.Golay(24)).ParityCheck(t.Context())),
		6: must(matrix.Vandermonde(t.Context(), points, 5)),
	} {
		for _, method := range append(SearchMethods(), "") {
			lighten(t, h, d, Options{Tuning: Tuning{Method: method}, Random: random.Seeded(1), Iterations: 300})
		}
	}
}

// Positions that no codeword uses are always pivots, so only a new order of rows takes them out of the window.
func TestErrorsAtPermanentPivots(t *testing.T) {
	src, f := random.Seeded(6), gf(2)
	h := must(matrix.Beside(must(matrix.Identity(f, 150)), must(matrix.Stack(must(matrix.New(f, 40, 40)), must(matrix.Random(t.Context(), f, 110, 40, src))))))
	e := field.Concat(randomError(f, 40, 30, src), f.NewVec(150))
	for _, method := range laterMethods() {
		solve(t, Challenge{h, h.MulVec(e), 30}, Options{Tuning: Tuning{Method: method}, Random: src})
	}
}

func TestLaterMethodsTakeTheExpectedIterations(t *testing.T) {
	const runs = 120
	src := random.Seeded(4)
	for _, c := range []struct {
		q        int64
		n, k, w  int
		codeword bool
		Options
	}{
		{2, 200, 60, 24, false, Options{Tuning: Tuning{Dumer, 1, 3}}}, // the probe is a part of the rest
		{2, 100, 50, 10, false, Options{Tuning: Tuning{Dumer, 2, 7}}},
		{2, 100, 50, 10, false, Options{Tuning: Tuning{MMT, 2, 10}}},
		{2, 90, 44, 9, false, Options{Tuning: Tuning{BJMM, 2, 16}}},
		{3, 40, 20, 6, false, Options{Tuning: Tuning{MMT, 2, 6}}},
		{2, 122, 61, 12, false, Options{Tuning: Tuning{Method: Prange}, Cyclic: 61}},
		{2, 166, 83, 15, false, Options{Tuning: Tuning{Method: Dumer, P: 2}, Cyclic: 83}},
		{2, 100, 50, 9, true, Options{Tuning: Tuning{Method: Prange}}},
		{2, 100, 50, 9, true, Options{Tuning: Tuning{Dumer, 1, 3}}},
	} {
		ratio, f := 0.0, gf(c.q)
		c.Random = src
		for range runs {
			var r Result
			switch {
			case c.codeword:
				r = lighten(t, plantCodeword(f, c.n, c.k, c.w, src), c.w, c.Options)
			case c.Cyclic > 0:
				r = solve(t, plantCyclic(f, c.k, 2, c.w, src), c.Options)
			default:
				r = solve(t, plant(f, c.n, c.k, c.w, src), c.Options)
			}
			ratio += float64(r.Iterations) / math.Exp2(r.Expected.Iterations) / runs
		}
		if t.Logf("%v, cyclic %d: %.2f", c.Tuning, c.Cyclic, ratio); ratio < 0.7 || ratio > 1.5 { // the standard deviation is 0.09
			t.Errorf("%v on [%d, %d] takes %.2f times the expected iterations", c.Tuning, c.n, c.k, ratio)
		}
	}
}

func TestLaterMethodsOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	c := uniformChallenge(150, 20)
	for _, method := range laterMethods() {
		var results []string
		for _, cores := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(cores)
			r := solve(t, c, Options{Tuning: Tuning{Method: method}, Random: random.Seeded(1)})
			results = append(results, fmt.Sprint(r.Error, r.Iterations))
		}
		if len(slices.Compact(results)) != 1 {
			t.Errorf("%q gives %v", method, results)
		}
	}
}

func TestLaterRefusals(t *testing.T) {
	c := uniformChallenge(40, 7)
	decode := func(opt Options) error { return failure(Decode(t.Context(), c.H, c.Syndrome, 7, opt, nil)) }
	checkRefusals(t, map[string]error{
		"p must be even":        decode(Options{Tuning: Tuning{MMT, 3, 0}}),
		"only BJMM":             decode(Options{Q: 2}),
		"from 2 to 16, not 1":   decode(Options{Tuning: Tuning{BJMM, 4, 0}, Q: 1}),
		"divide the length 40":  decode(Options{Cyclic: 7}),
		"and -1 does not":       decode(Options{Cyclic: -1}),
		"not quasi-cyclic":      decode(Options{Cyclic: 20}),
		"more than 2^20 sums":   decode(Options{Tuning: Tuning{Dumer, 16, 20}}),
		"no codeword but 0":     failure(LightCodeword(t.Context(), c.H, 0, Options{}, nil)),
		"found no codeword of ": failure(LightCodeword(t.Context(), c.H, 1, Options{}, nil)),
	})
}

// BenchmarkIteration times one iteration, beside what the planner takes it to cost.
func BenchmarkIteration(b *testing.B) {
	for _, c := range []struct {
		q       int64
		n, k, w int
		Tuning
	}{
		{2, 260, 130, 32, Tuning{}}, {2, 260, 130, 32, Tuning{Method: Prange}}, {2, 260, 130, 32, Tuning{Method: Stern}},
		{2, 260, 130, 32, Tuning{Dumer, 1, 0}}, {2, 260, 130, 32, Tuning{Dumer, 2, 10}}, {2, 260, 130, 32, Tuning{Dumer, 3, 0}},
		{2, 260, 130, 32, Tuning{MMT, 2, 0}}, {2, 260, 130, 32, Tuning{MMT, 4, 0}}, {2, 260, 130, 32, Tuning{Method: BJMM}},
		{2, 640, 512, 13, Tuning{}}, {2, 640, 512, 13, Tuning{Dumer, 1, 0}}, {2, 1280, 640, 40, Tuning{}}, {2, 1280, 640, 40, Tuning{Dumer, 1, 0}},
		{3, 140, 70, 22, Tuning{}}, {3, 140, 70, 22, Tuning{Dumer, 1, 0}}, {3, 140, 70, 22, Tuning{MMT, 2, 0}},
		{256, 80, 40, 25, Tuning{}}, {256, 80, 40, 25, Tuning{Dumer, 1, 0}}, {31, 100, 50, 25, Tuning{}},
	} {
		instance := plant(gf(c.q), c.n, c.k, c.w, random.Seeded(1))
		start := must(newForm(b.Context(), instance.H, instance.Syndrome))
		s := must(newSearch(b.Context(), start, c.w, false, Options{Tuning: c.Tuning, Iterations: 1}))
		b.Run(fmt.Sprintf("GF(%d)/%d/%v", c.q, c.n, s.Cost), func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 2))
			m, sh := newMatcher(s), newShuffler(start, rng)
			for b.Loop() {
				if err := sh.shuffle(b.Context()); err != nil {
					b.Fatal(err)
				}
				must(m.match(b.Context(), sh.form, rng))
			}
			planned, _ := planner{s.problem, start.stride, s.packing.planned}.iterationTime(new(s.plan))
			b.ReportMetric(math.Exp2(planned), "planned-ns")
			b.ReportMetric(math.Exp2(s.Iterations), "iterations")
		})
	}
}
