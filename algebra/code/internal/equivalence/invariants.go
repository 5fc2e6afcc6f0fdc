package equivalence

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Every choice made here must come out the same for equivalent codes, or their canonical forms
// would differ. So a budget is compared with a formula in q, n and k, or with the size of an
// invariant set, and never with work done.
const (
	mostEdges       = 1 << 25
	extraEdges      = 1 << 21 // once there are some words, more are worth only this many
	mostSteps       = 1 << 34 // of listing
	extraSteps      = 1 << 24
	mostListedField = 9    // over larger fields, the columns are projected before any words are listed
	mostNodes       = 1e10 // of a tree that no words guide
)

// invariants are sets of words, and shades of positions, that every automorphism preserves.
type invariants struct {
	words  []wordVertex
	edges  int
	shades []uint64
}

type wordVertex struct {
	colour    uint64
	positions []int32
	labels    []uint32 // of each position; nil if they are all alike
}

func (found *invariants) add(w wordVertex) {
	found.words, found.edges = append(found.words, w), found.edges+len(w.positions)
}

// Words from different sources have different colours.
const (
	fromListing = iota
	fromHull
	fromProjection
	fromHyperplanes
)

func vertexOf(support []int, source uint64) wordVertex {
	w := wordVertex{colour: mix(source<<32, uint64(len(support))), positions: make([]int32, len(support))}
	for i, j := range support {
		w.positions[i] = int32(j)
	}
	return w
}

// labelUpToScalars labels each symbol by what all multiples of the word agree on: how
// often it occurs, and its ratio to their sum.
func (w *wordVertex) labelUpToScalars(word field.Vec) {
	f, counts, unit := word.Field(), map[field.Elem]uint64{}, vec.Sum(word)
	if !unit.IsZero() {
		unit = f.Inv(unit)
	}
	for _, j := range w.positions {
		counts[word.At(int(j))]++
	}
	for _, j := range w.positions {
		x := word.At(int(j))
		w.labels = append(w.labels, uint32(mix(counts[x], hashOf(f.Mul(x, unit)))))
	}
}

func (found *invariants) graph() *graph {
	n := len(found.shades)
	g := &graph{n: n, first: make([]int32, n+len(found.words)+1), ends: make([]int32, 2*found.edges)}
	for i, w := range found.words {
		for _, j := range w.positions {
			g.first[j+1]++
		}
		if g.first[n+i+1] = int32(len(w.positions)); w.labels != nil && g.labels == nil {
			g.labels = make([]uint32, len(g.ends))
		}
	}
	for v := range len(g.first) - 1 {
		g.first[v+1] += g.first[v]
	}
	next := slices.Clone(g.first[:n])
	for i, w := range found.words {
		own := g.first[n+i]
		for e, j := range w.positions {
			g.ends[next[j]], g.ends[int(own)+e] = int32(n+i), j
			if w.labels != nil {
				g.labels[next[j]], g.labels[int(own)+e] = w.labels[e], w.labels[e]
			}
			next[j]++
		}
	}
	return g
}

// start makes the root of the tree.
func (s *search) start(found *invariants) error {
	if s.dense = found.dense(); s.dense != nil {
		found = &invariants{shades: found.shades}
	}
	var colours []uint64
	for _, colour := range s.colours {
		colours = append(colours, uint64(colour))
	}
	for _, w := range found.words {
		colours = append(colours, w.colour>>1)
	}
	s.partition = newPartition(found.graph(), colours)
	for j, shade := range found.shades {
		s.mark(int32(j), shade|1)
	}
	s.splitMarked()
	_, err := s.settle()
	return err
}

// chooseInvariants adds invariants, the cheapest first, until they seem enough, and makes the root.
func (s *search) chooseInvariants(rec *report.Recorder) (err error) {
	g, n := s.columns.Transpose(), s.columns.Rows()
	found := &invariants{shades: make([]uint64, n)}
	if s.line, err = analysis.PointsOfGRS(s.ctx, g); err != nil {
		return err
	}
	if s.line != nil {
		rec.Note("This is a generalised Reed-Solomon code, and an automorphism keeps the cross-ratios of its points.")
	}
	if whole, err := s.isWholeGeometry(g); whole || err != nil {
		rec.Note("The columns are all the points of a projective or affine space, so the images of a basis fix the rest.")
		return cmp.Or(err, s.start(found))
	}
	spanned, err := found.addHullWords(s.ctx, g, s.scales, rec)
	if err == nil {
		err = s.start(found)
	}
	if err != nil || spanned || s.line != nil || s.isDiscrete() {
		return explainRoot(s.partition, err, rec)
	}
	guided, reach, byHull := false, "", len(found.words)
	q, small := g.Field().SmallSize()
	projects := !small || q > mostListedField
	if projects {
		if guided, err = found.addProjections(s.ctx, s.columns); err != nil {
			return err
		}
	}
	if guided {
		rec.Note("Positions are compared by the hyperplanes that hold their columns, and by cross-ratios.")
	} else if guided = len(found.words) >= n && len(found.words) > byHull; !guided {
		needed := !projects && len(found.words) < g.Rows() && s.unguidedBits() > math.Log2(mostNodes)
		if reach, err = found.addLightWords(s.ctx, g, s.scales, needed, rec); err != nil {
			return err
		}
		guided = len(found.words) >= g.Rows()
	}
	if err := s.start(found); err != nil {
		return err
	}
	if nodes := s.unguidedBits(); !guided && nodes > math.Log2(mostNodes) {
		return report.Errorf("the search is too large: it would try about 2^%.0f orders of the positions of a [%d, %d] code", nodes, n, g.Rows()).
			Hint("it needs a small hull, or light words; %s", reach)
	}
	return explainRoot(s.partition, nil, rec)
}

func explainRoot(p *partition, err error, rec *report.Recorder) error {
	if err == nil {
		rec.Note("That sorts the {} positions into {}.", p.n, block.Counted(p.cells, "cell"))
	}
	return err
}

// unguidedBits returns log2 of the leaves of a tree in which only a frame, of k + 1 columns, tells positions apart.
func (s *search) unguidedBits() (bits float64) {
	var choices []int
	for cell := range s.positionCells {
		for left := range len(cell) {
			choices = append(choices, left+1)
		}
	}
	slices.Sort(choices)
	for _, count := range choices[max(len(choices)-s.columns.Cols()-1, 0):] {
		bits += math.Log2(float64(count))
	}
	return bits
}

// isWholeGeometry reports whether the code is a simplex code or a first-order Reed-Muller code, whose
// words say nothing that its columns do not.
func (s *search) isWholeGeometry(g *matrix.Matrix) (bool, error) {
	f, n := g.Field(), g.Cols()
	if float64(g.Rows()-1)*block.SymbolBits(f) > math.Log2(float64(n)+0.5) || slices.Min(s.colours) != slices.Max(s.colours) || !s.scales && !f.IsBinary() {
		return false, nil
	}
	// The columns are distinct points, so their number tells if they are all the points, or all that are off a hyperplane.
	q, _ := f.SmallSize()
	affine := int(integer.Pow(f.Size(), g.Rows()-1).Int64())
	if n != affine {
		return n == (affine*q-1)/(q-1), nil
	}
	counts, err := weight.Distribution(s.ctx, g)
	return err == nil && counts[n].Sign() > 0, err
}

// addLightWords adds all the words of each weight in turn, until they span the code or the
// next are too many or too costly. It returns what stopped it. If the search is refused without any, then
// sampling may spare the listing: that is not the same for equivalent codes, but can only lead to the refusal.
func (found *invariants) addLightWords(ctx context.Context, g *matrix.Matrix, scales, needed bool, rec *report.Recorder) (reach string, err error) {
	lister, err := weight.NewLister(ctx, g)
	if err != nil {
		return "", err
	}
	f, n := g.Field(), g.Cols()
	span := &span{k: g.Rows()}
	for least := 1; !span.isWhole(); {
		steps, edges := float64(mostSteps), mostEdges-found.edges
		if len(found.words) >= g.Rows() {
			steps, edges = extraSteps, min(edges, extraEdges)
		} else if !f.IsBinary() {
			steps /= 4 // such a step takes longer
		}
		most := lister.Reach(steps)
		if needed && least == 1 {
			if empty, err := lister.SeemsEmpty(ctx, most, steps); empty || err != nil {
				return fmt.Sprintf("sampling finds none up to weight %d, and heavier ones are too costly to list", most), err
			}
		}
		class, err := lister.Next(ctx, least, most, edges)
		switch {
		case err != nil:
			return "", err
		case class.TooMany:
			return fmt.Sprintf("it has over %d of weight %d, which are too many to hold", len(class.Words)-1, class.Weight), nil
		case class.Weight == 0:
			return fmt.Sprintf("it has %d up to weight %d, and heavier ones are too costly to list", span.offered, min(most, n)), nil
		}
		rec.Note("An automorphism permutes the {} of weight {}{}.", block.Counted(len(class.Words), "word"), class.Weight, upToScalars(!f.IsBinary()))
		found.words = slices.Grow(found.words, len(class.Words))
		for _, word := range class.Words {
			w := vertexOf(word.Support(), fromListing)
			if !scales && !f.IsBinary() {
				w.labelUpToScalars(word)
			}
			found.add(w)
			span.add(word)
		}
		least = class.Weight + 1
	}
	return "", nil
}

func upToScalars(said bool) string {
	if !said {
		return ""
	}
	return " (up to scalars)"
}

// A span is that of some codewords, in echelon form.
type span struct {
	k, offered int
	rows       []field.Vec
	pivots     []int
}

func (s *span) isWhole() bool { return len(s.rows) == s.k }

func (s *span) add(word field.Vec) {
	if s.offered++; s.isWhole() {
		return
	}
	word = word.Clone()
	for i, row := range s.rows {
		if x := word.At(s.pivots[i]); !x.IsZero() {
			word.AddMul(word.Field().Neg(x), row)
		}
	}
	if makeMonic(word); !word.IsZero() {
		s.rows, s.pivots = append(s.rows, word), append(s.pivots, word.Last())
	}
}
