package code_test

import (
	"fmt"
	"reflect"
	"slices"
	"sync"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func TestMatricesEncodingAndSyndromesAgree(t *testing.T) {
	src := random.Seeded(1)
	eachCode(t, func(t *testing.T, c *code.Code) {
		ctx, n, k := t.Context(), c.Len(), c.Dim()
		g, h := sure(c.Generator(ctx)), sure(c.ParityCheck(ctx))
		if g.Rows() != k || h.Rows() != n-k || sure(matrix.Rank(ctx, g)) != k || sure(matrix.Rank(ctx, h)) != n-k {
			t.Fatalf("G = %v and H = %v do not have full rank", g, h)
		}
		for range 4 {
			m, w := c.Field().RandomVec(k, src), c.Field().RandomVec(n, src)
			codeword := sure(c.Encode(ctx, m, nil))
			if !codeword.Equal(g.VecMul(m)) || !h.MulVec(codeword).IsZero() || !sure(c.Message(ctx, codeword)).Equal(m) {
				t.Fatalf("%v encodes to %v", m, codeword)
			}
			if s := sure(c.Syndrome(ctx, w, nil)); !s.Equal(h.MulVec(w)) || sure(c.Contains(ctx, w)) != s.IsZero() {
				t.Fatalf("%v has syndrome %v", w, s)
			}
			var rec report.Recorder
			if !sure(c.Encode(ctx, m, &rec)).Equal(codeword) || !sure(c.Syndrome(ctx, w, &rec)).Equal(h.MulVec(w)) {
				t.Fatalf("working by hand gives another answer for %v or %v", m, w)
			}
		}
	})
}

func TestKnownBoundsHoldTheDistance(t *testing.T) {
	eachCode(t, func(t *testing.T, c *code.Code) {
		if !isListable(c) {
			return
		}
		d, known := leastWeight(c), sure(c.KnownDistance(t.Context()))
		if d < known.Lower || d > known.Upper || d < c.Designed() {
			t.Fatalf("d = %d, but the code claims %+v and is designed for %d", d, known, c.Designed())
		}
	})
}

func TestRecipeRebuildsTheSameCode(t *testing.T) {
	eachCode(t, func(t *testing.T, c *code.Code) {
		ctx := t.Context()
		again := sure(code.Rebuild(ctx, c.Recipe()))
		if again.String() != c.String() || again.Designed() != c.Designed() || !sure(again.Generator(ctx)).Equal(sure(c.Generator(ctx))) {
			t.Fatalf("rebuilt as %v", again)
		}
		if got, want := factNames(sure(again.Describe(ctx))), factNames(sure(c.Describe(ctx))); !reflect.DeepEqual(got, want) {
			t.Fatalf("described by %v, want %v", got, want)
		}
	})
}

func factNames(d code.Description) (names []string) {
	for _, fact := range d.Facts {
		names = append(names, fact.Name)
	}
	return names
}

func TestRebuildRefusesDamagedRecipes(t *testing.T) {
	for _, c := range append(smallCodes(), derivedCodes(rsCode(8, 7, 3, 1, code.Layout{}))...) {
		for _, spoil := range []func(r *code.Recipe){
			func(r *code.Recipe) { r.Kind += "?" },
			func(r *code.Recipe) { r.Words = append(slices.Clone(r.Words), c.Field().NewVec(1)) },
			func(r *code.Recipe) { r.Numbers, r.Words, r.Matrices, r.Parents = nil, nil, nil, nil },
		} {
			r := c.Recipe()
			spoil(&r)
			if rebuilt, err := code.Rebuild(t.Context(), r); err == nil {
				t.Errorf("%+v gives %v", r, rebuilt)
			}
		}
	}
}

// wordSet returns the distinct images of a code's words, written out and sorted.
func wordSet(c *code.Code, image func(w field.Vec) (field.Vec, bool)) []string {
	var set []string
	for _, w := range sure(c.Codewords(background)) {
		if w, keep := image(w); keep {
			set = append(set, fmt.Sprint(w.Len(), w.Words()))
		}
	}
	slices.Sort(set)
	return slices.Compact(set)
}

func TestDerivedCodesMeetTheirDefinitions(t *testing.T) {
	ctx := t.Context()
	nonlinear := sure(code.FromWords(ctx, digitWords(sized(4), "00000 / 11100 / 00111 / 10101 / 23010")))
	itself := func(w field.Vec) (field.Vec, bool) { return w, true }
	for _, c := range append(smallCodes(), nonlinear) {
		if c.Size().BitLen() > 10 {
			continue
		}
		f, n, prime := c.Field(), c.Len(), c.Field().PrimeField()
		sum := func(w field.Vec) field.Elem { return w.Eval(field.One()) }
		for name, test := range map[string]struct {
			derived *code.Code
			image   func(w field.Vec) (field.Vec, bool)
		}{
			"extend":        {sure(c.Extend(ctx)), func(w field.Vec) (field.Vec, bool) { return field.Concat(w, f.VecOf(f.Neg(sum(w)))), true }},
			"even":          {sure(c.EvenSubcode(ctx)), func(w field.Vec) (field.Vec, bool) { return w, sum(w).IsZero() }},
			"puncture":      {sure(c.Puncture(ctx, []int{1, 0})), func(w field.Vec) (field.Vec, bool) { return w.Slice(2, n), true }},
			"shorten first": {sure(c.Shorten(ctx, []int{0})), func(w field.Vec) (field.Vec, bool) { return w.Slice(1, n), w.At(0).IsZero() }},
			"shorten last":  {sure(c.Shorten(ctx, []int{n - 1})), func(w field.Vec) (field.Vec, bool) { return w.Resize(n - 1), w.At(n - 1).IsZero() }},
			"subfield":      {sure(c.SubfieldSubcode(ctx, prime)), embeddingOf(prime, f).DownVec},
			"expand":        {sure(c.Expand(ctx, prime)), func(w field.Vec) (field.Vec, bool) { return embeddingOf(prime, f).Flatten(w), true }},
		} {
			if got, want := wordSet(test.derived, itself), wordSet(c, test.image); !slices.Equal(got, want) {
				t.Errorf("%s of %v has %d words, which are not the %d wanted", name, c, len(got), len(want))
			}
		}
	}
}

func TestDualsSumsAndIntersections(t *testing.T) {
	ctx := t.Context()
	for _, c := range smallCodes() {
		dual := sure(c.Dual(ctx))
		products := sure(matrix.Mul(ctx, sure(c.Generator(ctx)), sure(dual.Generator(ctx)).Transpose()))
		if c.Dim()+dual.Dim() != c.Len() || !products.IsZero() || !sure(sure(dual.Dual(ctx)).Equal(ctx, c)) {
			t.Errorf("%v is not the dual of %v", dual, c)
		}
		hull, span := sure(c.Intersect(ctx, dual)), sure(c.Sum(ctx, dual))
		if hull.Dim()+span.Dim() != c.Len() || !sure(hull.IsSubcode(ctx, dual)) || !sure(c.IsSubcode(ctx, span)) {
			t.Errorf("%v and its dual meet in %v and span %v", c, hull, span)
		}
		if sure(c.IsSelfOrthogonal(ctx)) != (hull.Dim() == c.Dim()) || sure(c.IsSelfDual(ctx)) != sure(c.Equal(ctx, dual)) {
			t.Errorf("%v is wrongly judged to be orthogonal to itself, or not to be", c)
		}
	}
}

func TestIsCyclicMeansClosedUnderShifts(t *testing.T) {
	eachCode(t, func(t *testing.T, c *code.Code) {
		ctx, n, want := t.Context(), c.Len(), true
		g := sure(c.Generator(ctx))
		for i := range g.Rows() {
			want = want && sure(c.Contains(ctx, field.Concat(g.Row(i).Slice(1, n), g.Row(i).Slice(0, 1))))
		}
		plain := sure(code.FromGenerator(ctx, g))
		if sure(c.IsCyclic(ctx)) != want || sure(plain.IsCyclic(ctx)) != want {
			t.Fatalf("cyclic should be %v", want)
		}
		if want && len(sure(c.Zeros(ctx)).Exponents) != n-c.Dim() {
			t.Fatalf("it has the zeros %v", sure(c.Zeros(ctx)).Exponents)
		}
		if want && !sure(sure(code.Cyclic(ctx, n, sure(plain.GeneratorPoly(ctx)), code.Options{})).Equal(ctx, c)) {
			t.Fatalf("%v does not generate it", sure(plain.GeneratorPoly(ctx)))
		}
	})
}

// Long codes are derived without their larger matrix.
func TestLongCodesNeedNoGenerator(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(3)
	long := rsCode(1<<14, 1<<14-1, 9, 1, highSystematic)
	for _, c := range []*code.Code{long, sure(long.Puncture(ctx, []int{5, 900})), sure(long.Shorten(ctx, []int{7})), sure(long.Extend(ctx))} {
		m := c.Field().RandomVec(c.Dim(), src)
		received, _ := damage(sure(c.Encode(ctx, m, nil)), sure(c.Radius(ctx)), 0, src)
		if result := sure(c.Decode(ctx, received, code.DecodeOptions{}, nil)); !result.OK || !result.Message.Equal(m) {
			t.Errorf("%v: %s", c, result.Reason)
		}
	}
	if known := sure(rsCode(1<<16, 65535, 65533, 1, code.Layout{}).KnownDistance(ctx)); known.Lower != 65533 || !known.Exact() {
		t.Errorf("RS(65535, 3) has %+v", known)
	}
}

func TestOneCodeServesManyGoroutines(t *testing.T) {
	c := bchCode(2, 511, 9, 1)
	var workers sync.WaitGroup
	for seed := range int64(4) {
		workers.Go(func() {
			src := random.Seeded(seed)
			for range 20 {
				m := c.Field().RandomVec(c.Dim(), src)
				received, _ := damage(sure(c.Encode(background, m, nil)), 4, 0, src)
				if result := sure(c.Decode(background, received, code.DecodeOptions{}, nil)); !result.OK || !result.Message.Equal(m) {
					t.Errorf("decoding fails: %s", result.Reason)
				}
			}
		})
	}
	workers.Wait()
}
