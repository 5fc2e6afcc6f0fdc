package quantum

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func fields(t *testing.T) []*field.Field {
	two := field.Binary()
	return []*field.Field{two, must(field.Prime(t.Context(), big.NewInt(3))), field.Extend(two, two.VecOf(field.One(), field.One(), field.One()))}
}

func product(u, v field.Vec) field.Elem {
	f, n, sum := u.Field(), u.Len()/2, field.Elem{}
	for j := range n {
		sum = f.Add(sum, f.Sub(f.Mul(u.At(j), v.At(n+j)), f.Mul(u.At(n+j), v.At(j))))
	}
	return sum
}

func commutes(rows []field.Vec, v field.Vec) bool {
	for _, row := range rows {
		if !product(row, v).IsZero() {
			return false
		}
	}
	return true
}

// randomCode draws commuting generators, some of them light, so that many codes are degenerate.
func randomCode(t *testing.T, f *field.Field, n int, isCSS bool, rng *rand.Rand) (*Code, []field.Vec) {
	q, _ := f.SmallSize()
	var rows []field.Vec
	for wanted := n - rng.IntN(3); len(rows) < wanted; {
		row, half := f.NewVec(2*n), rng.IntN(2)*n
		for range 2 + rng.IntN(3*n) {
			j := rng.IntN(2 * n)
			if isCSS {
				j = half + j%n
			}
			row.Set(j, field.Label(rng.Uint64N(uint64(q))))
		}
		if commutes(rows, row) {
			rows = append(rows, row)
		}
	}
	if isCSS && f.IsBinary() && rng.IntN(2) == 0 { // disguise it
		for site := range n {
			names := rng.Perm(3)
			for _, row := range rows {
				if letter := letterAt(row, site); letter != 0 {
					SetLetter(row, site, uint64(names[letter-1]+1))
				}
			}
		}
	}
	return must(Stabilizer(t.Context(), matrix.FromRows(f, 2*n, rows), nil)), rows
}

func eachWord(f *field.Field, n int, visit func(field.Vec)) {
	q, _ := f.SmallSize()
	for word, j := f.NewVec(n), 0; j < n; {
		visit(word)
		for j = 0; j < n; j++ {
			next := (word.At(j).Uint64() + 1) % uint64(q)
			if word.Set(j, field.Label(next)); next != 0 {
				break
			}
		}
	}
}

// bruteForce returns the stabilisers, and for each type the distance, or 0 if there is none.
func bruteForce(c *Code, rows []field.Vec) (group map[string]bool, d [3]int) {
	group = map[string]bool{}
	eachWord(c.Field(), len(rows), func(m field.Vec) { group[rowKey(c.generators.VecMul(m))] = true })
	eachWord(c.Field(), 2*c.n, func(e field.Vec) {
		if e.IsZero() || !commutes(rows, e) || c.k > 0 && group[rowKey(e)] {
			return
		}
		x, z := halves(e)
		for t, is := range [...]bool{Any: true, X: z.IsZero(), Z: x.IsZero()} {
			if is && (d[t] == 0 || Weight(e) < d[t]) {
				d[t] = Weight(e)
			}
		}
	})
	return group, d
}

func TestAgainstBruteForce(t *testing.T) {
	rng, ctx := rand.New(rand.NewPCG(1, 2)), t.Context()
	for i, f := range fields(t) {
		for trial := range []int{160, 24, 8}[i] {
			c, rows := randomCode(t, f, []int{7, 5, 4}[i]-trial/2%2, trial%2 == 0, rng)
			group, want := bruteForce(c, rows)
			if size := new(big.Int).Exp(f.Size(), big.NewInt(int64(c.n-c.k)), nil); size.Int64() != int64(len(group)) {
				t.Fatalf("k = %d, but there are %d stabilisers of\n%v", c.k, len(group), c.generators)
			}
			for _, kind := range []Type{Any, X, Z} {
				if kind != Any && !c.IsCSS() {
					continue
				}
				e, err := c.Lightest(ctx, kind, nil)
				if (err != nil) != (want[kind] == 0) || err == nil && (Weight(e) != want[kind] || !commutes(rows, e) || group[rowKey(e)] != (c.k == 0)) {
					t.Fatalf("type %v: got %v, %v; want weight %d for\n%v", kind, e, err, want[kind], c.generators)
				}
			}
			logicals := must(c.Logicals(ctx))
			for a := range 2 * c.k {
				action := must(c.Action(ctx, logicals.Row(a)))
				if !commutes(rows, logicals.Row(a)) || action.Weight() != 1 || !action.At(a).IsOne() {
					t.Fatalf("logical %d acts as %v in\n%v", a, action, c.generators)
				}
				if x, z := halves(logicals.Row(a)); c.IsCSS() && (a < c.k && !z.IsZero() || a >= c.k && !x.IsZero()) {
					t.Fatalf("logical %d is of the wrong type in\n%v", a, c.generators)
				}
				for b := range a {
					if p := product(logicals.Row(b), logicals.Row(a)); a == b+c.k && !p.IsOne() || a != b+c.k && !p.IsZero() {
						t.Fatalf("logicals %d and %d have the product %v", b, a, p)
					}
				}
			}
		}
	}
}

// The distances here are too great for brute force, so each search is the other's oracle, on a copy whose symmetry is hidden.
func TestSearchesAgreeOnBicycles(t *testing.T) {
	rng, ctx, compared := rand.New(rand.NewPCG(3, 4)), t.Context(), 0
	for trial := 0; compared < 60; trial++ {
		f := fields(t)[trial%3]
		l, m := 3+rng.IntN(3), 2+rng.IntN(2)
		terms := func() (terms [][2]int) {
			for _, at := range rng.Perm(l * m)[:2+rng.IntN(3)] {
				terms = append(terms, [2]int{at / m, at % m})
			}
			return terms
		}
		c := must(Bicycle(ctx, f, l, m, terms(), terms(), nil))
		if c.k == 0 {
			continue
		}
		compared++
		order := rng.Perm(c.n)
		shuffled := must(CSS(ctx, c.Half(X).PickColumns(order), c.Half(Z).PickColumns(order), nil))
		h := must(c.hunts(ctx, Any, nil))[0]
		for h.isDense, h.graph = false, nil; !h.isExact(); {
			if err := h.advance(ctx, nil); err != nil {
				t.Fatal(err)
			}
		}
		if got, want := Weight(h.lightest), Weight(must(shuffled.Lightest(ctx, Any, nil))); got != want {
			t.Errorf("d = %d with symmetry, and %d without, for\n%v", got, want, c.generators)
		}
	}
}

func TestStoppedSearchGoesOn(t *testing.T) {
	c := must(Bicycle(t.Context(), field.Binary(), 12, 6, [][2]int{{3, 0}, {0, 1}, {0, 2}}, [][2]int{{0, 3}, {1, 0}, {2, 0}}, nil))
	ctx, stop := context.WithCancel(t.Context())
	_, err := c.Lightest(report.WithProgress(ctx, func(p report.Progress) {
		if p.Task == "trying operators of X type and weight 8" {
			stop()
		}
	}), Any, nil)
	if stopped, ok := errors.AsType[*report.Interruption](err); !ok || stopped.Reached != "the distance is at least 8" {
		t.Errorf("got %v", err)
	}
	if d := Weight(must(c.Lightest(t.Context(), Any, nil))); d != 12 {
		t.Errorf("d = %d", d)
	}
}

// With enough flips the decoder is exact: no error with the syndrome is lighter than its answer, sector by sector.
func TestDecoderFindsLightestErrors(t *testing.T) {
	rng, ctx := rand.New(rand.NewPCG(5, 6)), t.Context()
	for trial := range 20 {
		c, rows := randomCode(t, field.Binary(), 6, trial%2 == 0, rng)
		cost, least := Weight, map[string]int{}
		if c.IsCSS() {
			cost = field.Vec.Weight
		}
		eachWord(c.Field(), 2*c.n, func(e field.Vec) {
			if old, ok := least[rowKey(c.Syndrome(e))]; !ok || cost(e) < old {
				least[rowKey(c.Syndrome(e))] = cost(e)
			}
		})
		decoder := must(c.NewDecoder(DecodeOptions{Iterations: 5, Ordered: true, Flips: c.n}))
		eachWord(c.Field(), len(rows), func(s field.Vec) {
			want, possible := least[rowKey(s)]
			if got := must(decoder.Decode(ctx, s, nil)); got.OK != possible || possible && (cost(got.Error) != want || !c.Syndrome(got.Error).Equal(s)) {
				t.Fatalf("syndrome %v: got %+v, want weight %d for\n%v", s, got, want, c.generators)
			}
		})
	}
}
