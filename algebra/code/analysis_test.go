package code_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func TestAnalysisAgreesWithGUAVA(t *testing.T) {
	ctx := t.Context()
	for _, line := range strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/guava-weights.txt")))), "\n")[2:] {
		parts := strings.Split(line, " | ")
		f := gf(must(strconv.Atoi(parts[0])))
		var rows []field.Vec
		for _, digits := range strings.Fields(parts[1]) {
			row := f.NewVec(len(digits))
			for i, digit := range digits {
				row.Set(i, field.Label(uint64(digit-'0')))
			}
			rows = append(rows, row)
		}
		// Each question gets a fresh code, so that no answer helps another.
		fresh := func() *code.Code { return must(code.FromGenerator(ctx, matrix.FromRows(f, rows[0].Len(), rows))) }
		lightest, radius := must(fresh().Lightest(ctx, new(report.Recorder))), -1
		if parts[3] != "-1" {
			radius = must(fresh().CoveringRadius(ctx))
		}
		got := fmt.Sprint(must(fresh().Distance(ctx, nil)), lightest.Weight(), radius, must(fresh().Weights(ctx, nil)))
		if want := fmt.Sprintf("%s %[1]s %s [%s]", parts[2], parts[3], parts[4]); got != want || !must(fresh().Contains(ctx, lightest)) {
			t.Errorf("got %s and %v for %s", got, lightest, line)
		}
	}
}

// everyCyclicCode visits the nonzero cyclic codes of a length, known only by G.
func everyCyclicCode(f *field.Field, n int, visit func(c *code.Code)) {
	ctx := context.Background()
	for _, g := range must(poly.Divisors(ctx, poly.Monomial(f, field.One(), n).Sub(poly.One(f)))) {
		if k := n - g.Degree(); k > 0 {
			visit(must(code.FromGenerator(ctx, must(matrix.Circulant(g.Word(n), k)))))
		}
	}
}

func TestCyclicDistancesMatchTheWeights(t *testing.T) {
	for _, size := range [][2]int{{2, 21}, {2, 28}, {2, 35}, {3, 13}, {3, 14}, {4, 11}, {5, 10}} {
		everyCyclicCode(gf(size[0]), size[1], func(c *code.Code) {
			d, counts := must(c.Distance(t.Context(), nil)), must(c.Weights(t.Context(), nil))
			if fmt.Sprint(counts[1:d]) != fmt.Sprint(make([]int, d-1)) || counts[d].Sign() == 0 {
				t.Fatalf("d = %d, but the weights are %v", d, counts)
			}
		})
	}
}

// burstsAreDistinct compares the syndromes of all binary bursts up to a length.
func burstsAreDistinct(h *matrix.Matrix, length int, wrap bool) bool {
	n, owners := h.Cols(), map[string]string{}
	for start := range n {
		for pattern := range 1 << length {
			burst := h.Field().NewVec(n)
			for i := range length {
				if wrap || start+i < n {
					burst.Set((start+i)%n, field.Label(uint64(pattern>>i&1)))
				}
			}
			syndrome := h.MulVec(burst).String()
			if owner, seen := owners[syndrome]; seen && owner != burst.String() {
				return false
			}
			owners[syndrome] = burst.String()
		}
	}
	return true
}

func TestBurstCapabilityByBruteForce(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(1)
	check := func(c *code.Code) {
		for _, wrap := range []bool{false, true} {
			b, h := must(c.BurstCapability(ctx, wrap)), must(c.ParityCheck(ctx))
			if !burstsAreDistinct(h, b, wrap) || burstsAreDistinct(h, b+1, wrap) {
				t.Fatalf("got %d with wrap = %v for\n%v", b, wrap, h)
			}
		}
	}
	everyCyclicCode(field.Binary(), 15, check)
	for range 150 {
		n := 6 + src.IntN(12)
		check(must(code.FromParityCheck(ctx, must(matrix.Random(context.Background(), field.Binary(), n-1-src.IntN(5), n, src)))))
	}
}

func TestInterruptedSearchReportsItsBounds(t *testing.T) {
	c := must(code.FromGenerator(t.Context(), must(matrix.Random(context.Background(), field.Binary(), 100, 200, random.Seeded(1)))))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := c.Distance(report.WithProgress(ctx, func(p report.Progress) {
		if strings.Contains(p.Task, "weight 3") {
			cancel()
		}
	}), nil)
	known := must(c.KnownDistance(t.Context()))
	if !errors.Is(err, context.Canceled) || known.Lower < 4 || !strings.Contains(err.Error(), fmt.Sprintf("%d <= d <= %d", known.Lower, known.Upper)) {
		t.Errorf("got %v, with %v known", err, known)
	}
}
