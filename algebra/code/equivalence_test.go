package code_test

import (
	"math/big"
	mathbits "math/bits"
	"slices"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
)

// lumpyCode is a random code with, as a rule, some zero, repeated and sparse columns.
func lumpyCode(f *field.Field, n int, src *random.Source) *code.Code {
	k := src.IntN(n + 1)
	columns, lumpiness := sure(matrix.Random(background, f, n, k, src)), 3+src.IntN(12)
	for j := range n {
		switch column := columns.Row(j); src.IntN(lumpiness) {
		case 0:
			column.Scale(field.Elem{})
			column.AddMul(f.Random(src), columns.Row(src.IntN(n)))
		case 1, 2:
			for i := range k {
				column.Set(i, field.Label(uint64(src.IntN(3)/2)))
			}
		}
	}
	return sure(code.FromGenerator(background, columns.Transpose()))
}

func mapped(c *code.Code, m code.Map) *code.Code {
	return sure(code.FromGenerator(background, sure(matrix.Mul(background, sure(c.Generator(background)), sure(m.Matrix(c.Field(), c.Len()))))))
}

func disguised(c *code.Code, kind code.MapKind, src *random.Source) *code.Code {
	var m code.Map
	for from, to := range src.Perm(c.Len()) {
		scalar := c.Field().Random(src)
		if scalar.IsZero() || kind == code.Permuting {
			scalar = field.One()
		}
		m = append(m, code.Move{From: from, To: to, Scalar: scalar})
	}
	return mapped(c, m)
}

// countMaps counts the maps from c to d, a position at a time: each partial map must match the punctured codes.
func countMaps(c, d *code.Code, kind code.MapKind) int {
	if c.Dim() != d.Dim() {
		return 0
	}
	scalars, _ := c.Field().SmallSize()
	if scalars--; kind == code.Permuting {
		scalars = 1
	}
	reduced := func(columns []field.Vec) *matrix.Matrix {
		m, _, _ := matrix.RREF(background, matrix.FromRows(c.Field(), c.Dim(), columns).Transpose(), nil)
		return m
	}
	g, h := sure(c.Generator(background)), sure(d.Generator(background))
	var count func(used []int, ours, theirs []field.Vec) int
	count = func(used []int, ours, theirs []field.Vec) (total int) {
		if !reduced(ours).Equal(reduced(theirs)) {
			return 0
		}
		if len(used) == c.Len() {
			return 1
		}
		for to := range c.Len() {
			for label := 1; label <= scalars && !slices.Contains(used, to); label++ {
				column := g.Column(len(used))
				column.Scale(field.Label(uint64(label)))
				total += count(append(used, to), append(ours, column), append(theirs, h.Column(to)))
			}
		}
		return total
	}
	return count(nil, nil, nil)
}

// generatedOrder lists the group that the maps generate.
func generatedOrder(c *code.Code, generators []code.Map) int {
	elements := []*matrix.Matrix{sure(matrix.Identity(c.Field(), c.Len()))}
	seen := map[string]bool{elements[0].String(): true}
	for i := 0; i < len(elements); i++ {
		for _, m := range generators {
			if p := sure(matrix.Mul(background, elements[i], sure(m.Matrix(c.Field(), c.Len())))); !seen[p.String()] {
				seen[p.String()], elements = true, append(elements, p)
			}
		}
	}
	return len(elements)
}

// checkDisguises checks the generators, and that copies have the same form and order, and a witness.
func checkDisguises(t *testing.T, c *code.Code, kind code.MapKind, copies int, src *random.Source) code.Group {
	t.Helper()
	group, form := sure(c.Automorphisms(background, kind, nil)), sure(c.Canonical(background, kind, nil))
	for _, m := range group.Generators {
		if !sure(mapped(c, m).Equal(background, c)) {
			t.Fatalf("%v is no automorphism of %v", m, sure(c.Generator(background)))
		}
	}
	for i := range copies + 1 {
		d := form
		if i > 0 {
			d = disguised(c, kind, src)
		}
		m, difference, err := c.Equivalence(background, d, kind, nil)
		if err != nil || difference != "" || !sure(mapped(c, m).Equal(background, d)) || !sure(sure(d.Canonical(background, kind, nil)).Equal(background, form)) ||
			sure(d.Automorphisms(background, kind, nil)).Order.Cmp(group.Order) != 0 {
			t.Fatalf("kind %d: %v and its copy %v differ: %s %v", kind, sure(c.Generator(background)), sure(d.Generator(background)), difference, err)
		}
	}
	return group
}

func TestEquivalenceAgainstBruteForce(t *testing.T) {
	src := random.Seeded(1)
	for _, size := range [][2]int{{2, 7}, {3, 5}, {4, 4}, {5, 4}, {11, 3}} {
		for trial := range 50 {
			kind, n := code.MapKind(trial%2), size[1]-src.IntN(3)
			if kind == code.Permuting {
				n = 1 + src.IntN(7)
			}
			f := sized(int64(size[0]))
			c, d := lumpyCode(f, n, src), lumpyCode(f, n, src)
			group, want := checkDisguises(t, c, kind, 2, src), countMaps(c, c, kind)
			if group.Order.Int64() != int64(want) || want < 500 && generatedOrder(c, group.Generators) != want {
				t.Fatalf("kind %d: %v over %v has %d automorphisms, not %v", kind, sure(c.Generator(background)), f, want, group)
			}
			if _, difference, _ := c.Equivalence(background, d, kind, nil); (difference == "") != (countMaps(c, d, kind) > 0) {
				t.Fatalf("kind %d: %v and %v: %q", kind, sure(c.Generator(background)), sure(d.Generator(background)), difference)
			}
		}
	}
}

func TestCanonicalFormsOfDisguisedCopies(t *testing.T) {
	src := random.Seeded(2)
	for _, size := range [][2]int{{2, 16}, {2, 40}, {3, 14}, {4, 12}, {5, 10}, {9, 8}, {11, 9}, {16, 9}, {257, 9}, {1 << 40, 7}} {
		for trial := range 40 {
			checkDisguises(t, lumpyCode(sized(int64(size[0])), size[1]-src.IntN(3), src), code.MapKind(trial%2), 3, src)
		}
	}
}

func TestGroupsOfReedSolomonCodesAgainstBruteForce(t *testing.T) {
	src := random.Seeded(3)
	for _, q := range []int64{5, 7} {
		f := sized(q)
		for n := 4; n <= 5; n++ {
			for k := 2; k <= n-2; k++ {
				points := f.NewVec(n)
				for i, label := range src.Sample(int(q), n) {
					points.Set(i, field.Label(uint64(label)))
				}
				c := sure(code.FromGenerator(background, sure(matrix.Vandermonde(background, points, k))))
				for _, kind := range []code.MapKind{code.Monomial, code.Permuting} {
					if got, want := checkDisguises(t, c, kind, 3, src).Order, countMaps(c, c, kind); got.Int64() != int64(want) {
						t.Errorf("kind %d: the points %v with k = %d give order %v, not %d", kind, points, k, got, want)
					}
				}
			}
		}
	}
}

func TestLongRandomCodesWithEachSmallHull(t *testing.T) {
	src := random.Seeded(4)
	for _, q := range []int64{2, 3, 4} {
		for trial := range 6 {
			c := sure(code.FromGenerator(background, sure(matrix.Random(background, sized(q), 100, 200, src))))
			if q == 2 && trial%2 == 0 { // its hull holds the all-ones word, and so is nowhere zero
				c = sure(sure(sure(c.EvenSubcode(background)).Dual(background)).EvenSubcode(background))
			}
			if order := checkDisguises(t, c, code.Monomial, 1, src).Order; order.Cmp(big.NewInt(q-1)) != 0 {
				t.Errorf("a random %v has %v automorphisms", c, order)
			}
		}
	}
}

func TestMonomialMapsOfRandomCodesOverLargerFields(t *testing.T) {
	src := random.Seeded(6)
	for _, q := range []int64{5, 7, 8} {
		c := sure(code.FromGenerator(background, sure(matrix.Random(background, sized(q), 14, 28, src))))
		if order := checkDisguises(t, c, code.Monomial, 1, src).Order; order.Cmp(big.NewInt(q-1)) != 0 {
			t.Errorf("a random %v has %v automorphisms", c, order)
		}
	}
}

// The search is long enough to ask for symmetries. The values are from Wei's theorem on Reed-Muller codes (1991).
func TestHierarchyOfASymmetricCode(t *testing.T) {
	c := disguised(sure(code.ReedMuller(background, sized(2), 2, 5)), code.Permuting, random.Seeded(7))
	want := []int{8, 12, 14, 15, 16, 20, 22, 23, 24, 26, 27, 28, 29, 30, 31, 32}
	if got := sure(c.WeightHierarchy(background, nil)); !slices.Equal(got, want) {
		t.Errorf("the hierarchy is %v, not %v", got, want)
	}
}

func supportMask(w field.Vec) (mask uint) {
	for _, j := range w.Support() {
		mask |= 1 << j
	}
	return mask
}

func TestHierarchiesAndDesignsAgainstBruteForce(t *testing.T) {
	src := random.Seeded(5)
	for _, size := range [][2]int{{2, 11}, {3, 7}, {4, 6}, {11, 4}} {
		for range 40 {
			c := lumpyCode(sized(int64(size[0])), size[1]-src.IntN(3), src)
			n, g := c.Len(), sure(c.Generator(background))
			want := slices.Repeat([]int{n}, c.Dim())
			for set := range uint(1) << n {
				var outside []int
				for j := range n {
					if set>>j&1 == 0 {
						outside = append(outside, j)
					}
				}
				for r := range c.Dim() - sure(matrix.Rank(background, g.PickColumns(outside))) {
					want[r] = min(want[r], n-len(outside))
				}
			}
			if got := sure(c.WeightHierarchy(background, nil)); !slices.Equal(got, want) {
				t.Fatalf("the hierarchy of %v is %v, not %v", g, want, got)
			}
			checkDesigns(t, c)
		}
	}
}

func checkDesigns(t *testing.T, c *code.Code) {
	supports := map[int]map[uint]bool{}
	for _, word := range sure(c.Codewords(background))[1:] {
		if supports[word.Weight()] == nil {
			supports[word.Weight()] = map[uint]bool{}
		}
		supports[word.Weight()][supportMask(word)] = true
	}
	for w, blocks := range supports {
		counts := map[int][]int{}
		for set := range uint(1) << c.Len() {
			count := 0
			for mask := range blocks {
				if set&^mask == 0 {
					count++
				}
			}
			counts[mathbits.OnesCount(set)] = append(counts[mathbits.OnesCount(set)], count)
		}
		strength := w
		for slices.Min(counts[strength]) != slices.Max(counts[strength]) {
			strength--
		}
		if d := sure(c.BlockDesign(background, w, nil)); len(d.Blocks) != len(blocks) || d.T != strength || d.Lambda != counts[strength][0] {
			t.Fatalf("weight %d of %v gives %v, but has %d blocks and t = %d", w, sure(c.Generator(background)), d, len(blocks), strength)
		}
	}
}
