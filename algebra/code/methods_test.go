package code_test

import (
	"slices"
	"testing"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// checkBounded checks that a method succeeds just when a codeword has 2·errors + erasures < reach.
func checkBounded(t *testing.T, c *code.Code, method code.Method, reach, trials int, src *random.Source) {
	t.Helper()
	codewords := must(c.Codewords(t.Context()))
	for trial := range trials {
		r := damagedCodeword(codewords, reach/2+1, reach, src)
		distance, want := takeCensus(codewords, r).nearest()
		rec := []*report.Recorder{nil, {}}[trial%2]
		got := must(c.Decode(t.Context(), r.Word, code.DecodeOptions{Method: method, Erasures: r.Erasures}, rec))
		if got.OK != (2*distance+len(r.Erasures) < reach) || got.OK && !got.Codeword.Equal(want[0]) {
			t.Fatalf("%s on %v: got %+v, but the nearest are %v, at distance %d", method, r, got, want, distance)
		}
	}
}

func TestGolayAgainstCensus(t *testing.T) {
	for n, d := range map[int]int{24: 8, 23: 7, 12: 6, 11: 5} {
		checkBounded(t, must(code.Golay(n)), code.MethodGolay, d, 40, random.Seeded(int64(n)))
	}
}

func TestGolayOnEveryCoset(t *testing.T) {
	for n, radius := range map[int]int{24: 3, 23: 3, 12: 2, 11: 2} {
		c := must(code.Golay(n))
		for _, coset := range must(c.SyndromeTable(t.Context())) {
			leader := coset.Leaders[0]
			got := must(c.Decode(t.Context(), leader, code.DecodeOptions{Method: code.MethodGolay}, nil))
			if got.OK != (leader.Weight() <= radius) || got.OK && !got.Codeword.IsZero() {
				t.Fatalf("%v: %+v", leader, got)
			}
		}
	}
}

func TestReedMullerDecodersAgainstCensus(t *testing.T) {
	src := random.Seeded(1)
	for _, c := range []struct{ q, r, m, votes int }{{2, 0, 3, 8}, {2, 1, 3, 4}, {2, 1, 5, 16}, {2, 1, 8, 128}, {2, 2, 4, 4}, {2, 3, 3, 1}, {3, 1, 3, 9}, {3, 2, 2, 1}, {4, 1, 2, 8}, {5, 1, 2, 10}, {7, 2, 1, 2}} {
		rm := must(code.ReedMuller(t.Context(), gf(c.q), c.r, c.m))
		checkBounded(t, rm, code.MethodMajority, c.votes, 40, src)
		checkFindsNearest(t, rm, code.MethodHadamard, 15, src)
	}
}

func TestMajorityAtRealSize(t *testing.T) {
	src := random.Seeded(2)
	c := must(code.ReedMuller(t.Context(), field.Binary(), 3, 9))
	sent := must(c.Encode(t.Context(), field.Binary().RandomVec(c.Dim(), src), nil))
	r := must(channel.Noise{Errors: 26, Erasures: 11}.Apply(sent, src))
	if got := must(c.Decode(t.Context(), r.Word, code.DecodeOptions{Method: code.MethodMajority, Erasures: r.Erasures}, nil)); !got.OK || !got.Codeword.Equal(sent) {
		t.Errorf("got %+v", got)
	}
}

// shortestWindow returns the fewest consecutive positions that hold every nonzero symbol.
func shortestWindow(e field.Vec, wraps bool) int {
	support := e.Support()
	if len(support) == 0 {
		return 0
	}
	window := support[len(support)-1] - support[0] + 1
	for i := 1; wraps && i < len(support); i++ {
		window = min(window, e.Len()-(support[i]-support[i-1])+1)
	}
	return window
}

func trappingCodes(t *testing.T) (codes []*code.Code) {
	ctx := t.Context()
	for _, layout := range []code.Layout{{}, {HighFirst: true, Systematic: true}} {
		opt := code.Options{Layout: layout}
		codes = append(codes,
			must(code.Cyclic(ctx, 15, poly.New(bits("1111001")), opt)),
			must(code.FromPolynomial(ctx, 13, poly.New(bits("100010111")), opt)),
			must(code.BCH(ctx, gf(2), 15, code.Design{K: 5, Options: opt}, nil)),
			must(code.BCH(ctx, gf(3), 13, code.Design{K: 4, Options: opt}, nil)),
			must(code.ReedSolomon(ctx, gf(7), 6, code.Design{K: 2, Options: opt}, nil)),
			must(code.ReedSolomon(ctx, gf(8), 6, code.Design{K: 2, Options: opt}, nil)))
	}
	return codes
}

func TestTrappingFindsJustTheErrorsItCanTrap(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(3)
	for _, c := range trappingCodes(t) {
		codewords, cyclic := must(c.Codewords(ctx)), must(c.IsCyclic(ctx))
		radius, burst := must(c.Radius(ctx)), must(c.BurstCapability(ctx, cyclic))
		for method, fits := range map[code.Method]func(e field.Vec) bool{
			code.MethodTrapping: func(e field.Vec) bool { return e.Weight() <= radius && shortestWindow(e, cyclic) <= c.Len()-c.Dim() },
			code.MethodBurst:    func(e field.Vec) bool { return shortestWindow(e, cyclic) <= burst },
		} {
			for trial := range 60 {
				noise := channel.Noise{Errors: src.IntN(radius + 2)}
				if trial%2 == 0 {
					noise = channel.Noise{Burst: src.IntN(burst + 2)}
				}
				word := must(noise.Apply(codewords[src.IntN(len(codewords))], src)).Word
				at := slices.IndexFunc(codewords, func(codeword field.Vec) bool {
					e := word.Clone()
					e.Sub(codeword)
					return fits(e)
				})
				got := must(c.Decode(ctx, word, code.DecodeOptions{Method: method}, nil))
				if got.OK != (at >= 0) || got.OK && !got.Codeword.Equal(codewords[at]) {
					t.Fatalf("%s on %v: got %+v, want codeword number %d", method, word, got, at)
				}
			}
		}
	}
}

// The table is that of 5.8.1 in Roopnarine's CO 331 notes (2021).
func TestBurstTrappingTable(t *testing.T) {
	c := must(code.Cyclic(t.Context(), 15, poly.New(bits("1111001")), code.Options{}))
	var rec report.Recorder
	got := must(c.Decode(t.Context(), bits("111011101100000"), code.DecodeOptions{Method: code.MethodBurst}, &rec))
	want := []string{"110011", "100101", "101110", "010111", "110111", "100111", "101111", "101011", "101001", "101000"}
	at := slices.IndexFunc(rec.Steps(), func(s report.Step) bool { _, ok := s.(*report.Table); return ok })
	if rows := rec.Steps()[at].(*report.Table).Rows; !slices.EqualFunc(rows, want, func(row []any, s string) bool { return bits(s).Equal(row[1].(field.Vec)) }) {
		t.Errorf("the table is %v", rows)
	}
	if !got.Codeword.Equal(bits("111011000100000")) {
		t.Errorf("got %v", got.Codeword)
	}
}

func TestListsAreComplete(t *testing.T) {
	ctx, src, first := t.Context(), random.Seeded(4), 3
	points, multipliers := gf(9).NewVec(9), gf(9).NewVec(9)
	for i := range 9 {
		points.Set(i, field.Label(uint64(i)))
		multipliers.Set(i, field.Label(uint64(1+src.IntN(8))))
	}
	for _, c := range []*code.Code{
		must(code.ReedSolomon(ctx, gf(16), 15, code.Design{K: 2}, nil)),
		must(code.ReedSolomon(ctx, gf(8), 7, code.Design{K: 3, First: &first}, nil)),
		must(code.ReedSolomon(ctx, gf(11), 8, code.Design{K: 3, Options: code.Options{Layout: code.Layout{HighFirst: true}}}, nil)),
		must(code.ReedSolomon(ctx, gf(7), 6, code.Design{K: 1}, nil)),
		must(code.GRS(ctx, points, multipliers, 3)),
		must(code.BCH(ctx, gf(2), 15, code.Design{K: 7}, nil)),
	} {
		codewords := must(c.Codewords(ctx))
		for range 15 {
			r := damagedCodeword(codewords, c.Len(), 2, src)
			radius := 1 + src.IntN(c.Len()-c.Dim())
			got := must(c.Decode(ctx, r.Word, code.DecodeOptions{Method: code.MethodList, Radius: radius, Erasures: r.Erasures}, nil))
			all := takeCensus(codewords, r)
			distance, nearest := all.nearest()
			if !sameWordSet(got.Candidates, all.within(radius)) || got.OK != (distance <= radius && len(nearest) == 1) {
				t.Fatalf("%v within %d: got %v, want %v", r, radius, got.Candidates, all.within(radius))
			}
		}
	}
}

func TestListDecodingAtRealSizes(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(5)
	for _, size := range [][4]int{{256, 255, 223, 17}, {256, 255, 127, 69}, {256, 255, 32, 155}, {929, 100, 20, 52}} {
		c := must(code.ReedSolomon(ctx, gf(size[0]), size[1], code.Design{K: size[2]}, nil))
		sent := must(c.Encode(ctx, c.Field().RandomVec(c.Dim(), src), nil))
		r := must(channel.Noise{Errors: size[3]}.Apply(sent, src))
		if got := must(c.Decode(ctx, r.Word, code.DecodeOptions{Method: code.MethodList, Radius: size[3]}, nil)); !got.OK || !got.Codeword.Equal(sent) {
			t.Errorf("%v: %s", size, got.Reason)
		}
	}
}
