package equivalence

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// keptProduct says which inner product the maps preserve, if any. Every scalar has x^2 = 1
// over GF(3), and x^3 = 1 over GF(4).
func keptProduct(f *field.Field, scales bool) (hermitian, ok bool) {
	q, _ := f.SmallSize()
	return scales && q == 4, !scales || q == 3 || q == 4
}

// A projection takes a word that is orthogonal to the hull to the codeword that has the same
// product with every codeword. That codeword is unique up to the hull.
type projection struct {
	hull   *matrix.Matrix
	images *matrix.Matrix // row j is what position j contributes
}

func newProjection(ctx context.Context, g *matrix.Matrix, hermitian bool) (p projection, err error) {
	k, n, conjugate := g.Rows(), g.Cols(), g
	if hermitian {
		if conjugate, err = analysis.Conjugate(ctx, g); err != nil {
			return p, err
		}
	}
	columns := conjugate.Transpose()
	products, err := matrix.Mul(ctx, g, columns)
	if err != nil {
		return p, err
	}
	both, err := matrix.Beside(products, g)
	if err != nil {
		return p, err
	}
	both, pivots, err := matrix.RREF(ctx, both, nil)
	if err != nil {
		return p, err
	}
	rank, _ := slices.BinarySearch(pivots, k)
	p.hull = both.Slice(rank, k, k, k+n)
	if rank > 0 && hullFits(p.hull) {
		p.images, err = matrix.Mul(ctx, columns.PickColumns(pivots[:rank]), both.Slice(0, rank, k, k+n))
	}
	return p, err
}

func hullFits(hull *matrix.Matrix) bool {
	return float64(hull.Rows())*block.SymbolBits(hull.Field())+math.Log2(float64(hull.Cols())) <= math.Log2(2*extraEdges)
}

// addHullWords adds the words of a small hull, and the projections of the unit words at which it is
// zero. A long code with no structure has about n of those. It reports whether they span the code.
func (found *invariants) addHullWords(ctx context.Context, g *matrix.Matrix, scales bool, rec *report.Recorder) (spanned bool, err error) {
	f, n := g.Field(), g.Cols()
	hermitian, ok := keptProduct(f, scales)
	if !ok || matrix.CheckSize(f, n, n) != nil {
		return false, nil
	}
	p, err := newProjection(ctx, g, hermitian)
	if err != nil || p.images == nil {
		return false, err
	}
	q, _ := f.SmallSize()
	hull, columns := []field.Vec{f.NewVec(n)}, p.hull.Transpose()
	for i := range p.hull.Rows() {
		for j := range (q - 1) * len(hull) {
			word := hull[j/(q-1)].Clone()
			word.AddMul(field.Label(uint64(j%(q-1)+1)), p.hull.Row(i))
			hull = append(hull, word)
		}
	}
	type marked struct {
		word             field.Vec
		position, weight int
	}
	var words []marked
	for _, word := range hull[1:] {
		words = append(words, marked{word, -1, word.Weight()})
	}
	zeros := slices.DeleteFunc(upTo(n), func(j int) bool { return !columns.Row(j).IsZero() })
	if len(zeros)*len(hull)*f.Words(n) > mostEdges/2 {
		zeros = nil
	}
	for _, j := range zeros {
		for _, other := range hull {
			word := p.images.Row(j).Minus(other)
			words = append(words, marked{word, j, word.Weight()})
		}
	}
	spanned = len(zeros) == n
	// Of many, the lightest are enough. All those of one weight are taken, or none.
	slices.SortStableFunc(words, func(a, b marked) int { return cmp.Compare(a.weight, b.weight) })
	for _, class := range groupBy(len(words), func(i int) int { return words[i].weight }) {
		if found.edges > extraEdges || found.edges+len(class)*(words[class[0]].weight+1) > mostEdges {
			spanned = false
			break
		}
		for _, i := range class {
			found.add(projectedVertex(words[i].word, words[i].position, scales))
		}
	}
	rec.Note("The hull has dimension {}. With the projections of unit words on the code, it gives {} that every automorphism permutes.",
		p.hull.Rows(), block.Counted(len(found.words), "word"))
	if len(zeros) == 0 && !scales {
		err = found.shadeByPairs(ctx, p.images, columns, hull)
	}
	return spanned, err
}

// projectedVertex is that of the projection of a position's unit word, or with -1 of a word of the hull.
func projectedVertex(word field.Vec, position int, scales bool) wordVertex {
	w := vertexOf(word.Support(), fromHull)
	w.labels = make([]uint32, len(w.positions), len(w.positions)+1)
	if !scales && !word.Field().IsBinary() {
		for i, j := range w.positions {
			w.labels[i] = uint32(hashOf(word.At(int(j))))
		}
	}
	if position >= 0 {
		w.colour, w.positions, w.labels = mix(w.colour, fromProjection), append(w.positions, int32(position)), append(w.labels, math.MaxUint32)
	}
	return w
}

// shadeByPairs serves a hull that is nowhere zero, such as that of the all-ones word. The difference
// of two unit words at which it agrees has a projection, whose weights shade both positions.
func (found *invariants) shadeByPairs(ctx context.Context, images, columns *matrix.Matrix, hull []field.Vec) error {
	groups := groupBy(columns.Rows(), func(j int) string { return vec.Key(columns.Row(j)) })
	difference, steps := hull[0].Clone(), 0.0
	for _, group := range groups {
		steps += float64(len(group)*len(group)) / 2 * float64(len(hull)*len(difference.Words()))
	}
	if steps > mostSteps/8 {
		return nil
	}
	for _, group := range groups {
		for at, i := range group {
			if err := ctx.Err(); err != nil {
				return err
			}
			for _, other := range hull {
				base := images.Row(i).Minus(other)
				for _, j := range group[:at] {
					copy(difference.Words(), base.Words())
					difference.Sub(images.Row(j))
					hash := mix(0, uint64(difference.Weight()))
					found.shades[i] += hash
					found.shades[j] += hash
				}
			}
		}
	}
	return nil
}
