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

// checkAgainstEveryWord decodes damaged words, inside and beyond the designed distance. The
// answer must be the codeword with 2·weigh(error) + erasures below that, or failure if there is
// none. A decoder that overreaches may instead return the one nearest word.
func checkAgainstEveryWord(t *testing.T, c *code.Code, method code.Method, overreaches bool, weigh func(field.Vec) int, spoil func(field.Vec, *random.Source) (field.Vec, []int)) {
	t.Helper()
	words, src, found := sure(c.Codewords(background)), random.Seeded(int64(c.Len())), map[bool]int{}
	for trial := range 120 {
		r, erasures := spoil(words[src.IntN(len(words))], src)
		least, nearest := 2*c.Len()+1, field.Vec{}
		for _, w := range words {
			e := r.Minus(w)
			for _, i := range erasures {
				e.Set(i, field.Elem{})
			}
			if cost := 2*weigh(e) + len(erasures); cost < least {
				least, nearest = cost, w
			}
		}
		var rec *report.Recorder
		if trial%4 == 0 {
			rec = new(report.Recorder)
		}
		got := sure(c.Decode(background, r, code.DecodeOptions{Method: method, Erasures: erasures}, rec))
		inside := least < c.Designed()
		if found[inside]++; got.OK != inside && (inside || !overreaches) || got.OK && !got.Codeword.Equal(nearest) {
			t.Fatalf("%v: %v with erasures %v is at cost %d from %v, but gave %+v", c, r, erasures, least, nearest, got)
		}
		if got.OK && !sure(c.Encode(background, got.Message, nil)).Equal(nearest) {
			t.Fatalf("%v: the message of %v is not %v", c, nearest, got.Message)
		}
	}
	if found[true] == 0 || found[false] == 0 && c.Designed() > 1 {
		t.Errorf("%v: the trials were all on one side of the radius: %v", c, found)
	}
}

// checkHalfTheDistance is checkAgainstEveryWord in Hamming's metric. It also checks the bounds, H and the recipe.
func checkHalfTheDistance(t *testing.T, c *code.Code, method code.Method, overreaches bool) {
	t.Helper()
	checkAgainstEveryWord(t, c, method, overreaches, field.Vec.Weight, func(w field.Vec, src *random.Source) (field.Vec, []int) {
		erasures := src.IntN(2) * src.IntN(min(c.Designed(), c.Len())+1)
		return damage(w, min(max((c.Designed()-erasures-1)/2+src.IntN(4)-1, 0), c.Len()-erasures), erasures, src)
	})
	checkBoundsAndRecipe(t, c)
}

func checkBoundsAndRecipe(t *testing.T, c *code.Code) {
	t.Helper()
	if known, d := sure(c.KnownDistance(background)), leastWeight(c); known.Lower > d || known.Upper < d || known.Lower < c.Designed() {
		t.Errorf("%v has d = %d, but claims %+v", c, d, known)
	}
	g, h := sure(c.Generator(background)), sure(c.ParityCheck(background))
	if !sure(matrix.Mul(background, g, h.Transpose())).IsZero() || sure(matrix.Rank(background, g))+sure(matrix.Rank(background, h)) != c.Len() {
		t.Errorf("%v: G and H do not match", c)
	}
	again := sure(code.Rebuild(background, c.Recipe()))
	if !sure(again.Generator(background)).Equal(g) || !sure(again.ParityCheck(background)).Equal(h) || again.Designed() != c.Designed() || again.String() != c.String() {
		t.Errorf("%v was rebuilt as %v", c, again)
	}
}

func anyCode(q int64, n, k int, src *random.Source) *code.Code {
	return sure(code.FromGenerator(background, sure(matrix.RandomFullRank(background, sized(q), k, n, src))))
}

func TestCompoundCodesDecodeToHalfTheirDistance(t *testing.T) {
	src, two := random.Seeded(15), sized(2)
	hamming, simplex := sure(code.Hamming(background, two, 3)), sure(code.Simplex(background, two, 3))
	repeated := func(q int64, n int) *code.Code { return sure(code.Repetition(sized(q), n)) }
	parity := func(q int64, n int) *code.Code { return sure(code.Parity(background, sized(q), n)) }
	grs := func(q int64, n, k int) *code.Code {
		return sure(code.GRS(background, firstLabels(sized(q), n), field.Vec{}, k))
	}
	zero := sure(anyCode(2, 7, 7, src).Dual(background))
	product := sure(code.Product(background, simplex, parity(2, 3), nil))
	for _, c := range []*code.Code{
		product,
		sure(code.Product(background, repeated(2, 5), product, nil)),
		sure(code.Product(background, simplex, simplex, nil)),
		sure(code.Product(background, grs(5, 5, 2), grs(5, 4, 2), nil)),
		sure(code.Product(background, anyCode(3, 6, 2, src), anyCode(3, 7, 2, src), nil)),
		sure(code.Concatenate(background, grs(8, 8, 3), simplex, nil)),
		sure(code.Concatenate(background, grs(16, 9, 2), hamming, nil)),
		sure(code.Concatenate(background, grs(16, 7, 2), sure(code.ReedMuller(background, two, 1, 3)), nil)),
		sure(code.Concatenate(background, grs(16, 6, 2), grs(4, 4, 2), nil)),
		sure(code.Concatenate(background, grs(9, 7, 2), anyCode(3, 6, 2, src), nil)),
		sure(code.Concatenate(background, anyCode(4, 9, 3, src), parity(2, 3), nil)),
		sure(code.Concatenate(background, hamming, repeated(2, 4), nil)),
		sure(code.Plotkin(background, hamming, repeated(2, 7), nil)),
		sure(code.Plotkin(background, simplex, zero, nil)),
		sure(code.Plotkin(background, zero, simplex, nil)),
		sure(code.Plotkin(background, grs(7, 7, 3), grs(7, 7, 1), nil)),
		sure(code.Plotkin(background, anyCode(3, 9, 4, src), anyCode(3, 9, 2, src), nil)),
		sure(code.ConstructionX(background, bchCode(2, 15, 5, 1), bchCode(2, 15, 7, 1), parity(2, 3), nil)),
		sure(code.ConstructionX(background, grs(7, 7, 3), grs(7, 7, 1), grs(7, 3, 2), nil)),
		sure(code.ConstructionX(background, hamming, zero, hamming, nil)),
		sure(code.ConstructionX(background, hamming, repeated(2, 7), simplex, nil)),
	} {
		checkHalfTheDistance(t, c, "", false)
		checkHalfTheDistance(t, sure(c.Shorten(background, []int{1})), "", true)
	}
	for _, pair := range [][2]*code.Code{{hamming, repeated(2, 5)}, {zero, simplex}, {grs(5, 5, 1), grs(5, 4, 2)}} {
		checkHalfTheDistance(t, sure(code.DirectSum(background, pair[0], pair[1], nil)), "", true)
	}
}

// Errors that fill whole blocks just past their radius are what defeats decoding in stages.
func TestGeneralisedDistanceSurvivesTheWorstBlocks(t *testing.T) {
	src, inner := random.Seeded(3), sure(code.ReedMuller(background, sized(2), 1, 3))
	c := sure(code.Concatenate(background, rsCode(16, 15, 11, 1, code.Layout{}), inner, nil))
	stagesFailed := false
	for range 50 {
		sent := sure(c.Encode(background, c.Field().RandomVec(c.Dim(), src), nil))
		r := sent.Clone()
		for _, b := range src.Sample(15, 7) { // 21 errors, each three in a block
			for _, i := range src.Sample(8, 3) {
				r.Set(8*b+i, c.Field().Add(r.At(8*b+i), field.One()))
			}
		}
		if got := sure(c.Decode(background, r, code.DecodeOptions{}, nil)); !got.OK || !got.Codeword.Equal(sent) {
			t.Fatalf("%v gave %+v", r, got)
		}
		stagesFailed = stagesFailed || !sure(c.Decode(background, r, code.DecodeOptions{Method: code.MethodStages}, nil)).OK
	}
	if !stagesFailed {
		t.Error("these errors should defeat the stages method")
	}
}

func TestStagesReachBeyondHalfTheDistance(t *testing.T) {
	src, two := random.Seeded(4), sized(2)
	inner := sure(code.Product(background, sure(code.Repetition(two, 3)), sure(code.ReedMuller(background, two, 1, 7)), nil))
	c := sure(code.Concatenate(background, rsCode(256, 46, 31, 1, code.Layout{}), inner, nil))
	sent := sure(c.Encode(background, two.RandomVec(c.Dim(), src), nil))
	r, _ := damage(sent, c.Len()/3, 0, src)
	if got := sure(c.Decode(background, r, code.DecodeOptions{Method: code.MethodStages}, nil)); c.Designed() != 31*192 || !got.Codeword.Equal(sent) {
		t.Errorf("%v of designed distance %d: %s", c, c.Designed(), got.Reason)
	}
}

func TestTraceCodesHoldTheTracesAndNoMore(t *testing.T) {
	src := random.Seeded(5)
	for _, x := range []struct {
		c   *code.Code
		sub int64
	}{{anyCode(16, 9, 2, src), 2}, {anyCode(16, 5, 2, src), 4}, {anyCode(9, 7, 2, src), 3}, {rsCode(8, 7, 6, 0, code.Layout{}), 2}, {anyCode(4, 4, 4, src), 2}} {
		e, traced := embeddingOf(sized(x.sub), x.c.Field()), sure(x.c.Trace(background, sized(x.sub), nil))
		want := wordSet(x.c, func(w field.Vec) (field.Vec, bool) {
			image := e.Sub().NewVec(w.Len())
			for i := range w.Len() {
				image.Set(i, sure(e.Trace(background, w.At(i), nil)))
			}
			return image, true
		})
		if got := wordSet(traced, func(w field.Vec) (field.Vec, bool) { return w, true }); !slices.Equal(got, want) {
			t.Errorf("the trace of the %v is not the %v", x.c, traced)
		}
		checkBoundsAndRecipe(t, traced)
	}
}

func gabidulinCode(q, size int64, n, k int) *code.Code {
	points := sure(embeddingOf(sized(q), sized(size)).RandomOfRank(background, n, n, random.Seeded(size)))
	return sure(code.Gabidulin(background, sized(q), points, k))
}

// rankByListing is log_q of the number of combinations of the symbols.
func rankByListing(c *code.Code) func(field.Vec) int {
	e := c.RankMetric()
	q, _ := e.Sub().SmallSize()
	return func(w field.Vec) (rank int) {
		span := []field.Elem{{}}
		for _, x := range w.Elems() {
			if slices.Contains(span, x) {
				continue
			}
			rank++
			for _, y := range span {
				for label := 1; label < q; label++ {
					span = append(span, e.Super().Add(y, e.Super().Mul(x, e.Up(field.Label(uint64(label))))))
				}
			}
		}
		return rank
	}
}

func TestGabidulinCodesDecodeInRank(t *testing.T) {
	long := gabidulinCode(2, 64, 6, 1)
	for _, c := range []*code.Code{
		long, gabidulinCode(2, 32, 5, 1), gabidulinCode(2, 16, 4, 2), gabidulinCode(3, 81, 4, 1), gabidulinCode(4, 64, 3, 1),
		sure(gabidulinCode(2, 32, 4, 3).Dual(background)), sure(long.Puncture(background, []int{2})),
	} {
		checkAgainstEveryWord(t, c, "", false, rankByListing(c), func(w field.Vec, src *random.Source) (field.Vec, []int) {
			e := sure(c.RankMetric().RandomOfRank(background, c.Len(), src.IntN(c.Designed()/2+2), src))
			return damage(w.Minus(e), 0, src.IntN(2)*src.IntN(c.Designed()+1), src)
		})
		checkBoundsAndRecipe(t, c)
		if h := sure(code.FromGenerator(background, sure(c.ParityCheck(background)))); !sure(sure(c.Dual(background)).Equal(background, h)) {
			t.Errorf("the dual of the %v is wrong", c)
		}
	}
	c, ranks := gabidulinCode(2, 16, 4, 2), map[int]int{}
	for _, w := range sure(c.Codewords(background)) {
		ranks[sure(c.RankMetric().Rank(background, w, nil))]++
	}
	if got := fmt.Sprint(ranks); got != "map[0:1 3:225 4:30]" {
		t.Errorf("the ranks are %s", got)
	}
}
