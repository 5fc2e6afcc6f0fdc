package matrix

import (
	"context"
	"errors"
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

// Spinning a word at a time cannot use products. Spinning s random words together can, and in the
// basis of their images the matrix has only about s rows that are not unit words. Then the images
// of one word are cheap, and one elimination finds their dependence. Chance decides only whether
// this works, which is checked; if it does not, words are spun one at a time after all.

const (
	// From these sides, spinning together is faster.
	blockSide       = 80
	binaryBlockSide = 512
	// luckBits is log2 of the odds against too few spare words.
	luckBits = 10
)

// triangulate finds the blocks of m, or of a matrix that is similar to it. The textbook's way keeps m.
func triangulate(ctx context.Context, m *Matrix, textbook bool) (triangulation, error) {
	n, whole := m.rows, operator{dense: m}
	k, together := newKrylov(ctx, whole), 6*int(1+math.Sqrt(float64(n))/4)
	if m.f.IsBinary() {
		together = n / 8
	}
	// A sparse matrix may need only a few row operations a word, which no product could match.
	if !textbook && n >= blockSide && (n >= binaryBlockSide || !m.f.IsBinary()) && CheckSize(m.f, n, 2*n) == nil && checkRoom(m.f, n, 3*n) == nil {
		k.patience = 4 * float64(n)
	}
	t, err := k.spinUnits()
	if !errors.Is(err, errDense) {
		return t, err
	}
	src := random.Seeded(2)
	similar, err := shiftedForm(k.job, m, together, src)
	if err == nil && similar.dense != m {
		if t, err = spinByElimination(k.job, similar, src); t.seeds != nil {
			return t, nil
		}
	}
	if err != nil {
		return t, err
	}
	return newKrylov(ctx, similar).spinUnits()
}

// relations returns which rows do not depend on those above them, and a matrix whose column i
// writes row i in terms of those.
func relations(j *job, rows *Matrix) (pivots []int, coordinates *Matrix, err error) {
	r := reduction{elimination: elimination{job: j, factor: field.One()}}
	err = r.run(rows.Transpose(), goal{upwards: true, inPlace: true})
	return r.pivots, r.form, err
}

// shiftedForm returns m in a basis of the images of s random words, or as it is if they do not span the space.
func shiftedForm(j *job, m *Matrix, s int, src *random.Source) (operator, error) {
	n, whole := m.rows, operator{dense: m}
	usable := n + symbolsFor(luckBits, m.f)
	images := zeros(m.f, usable+s, n) // row i + s is row i times m
	for i := range s {
		randomize(images.Row(i), src)
	}
	for top := 0; top < usable; top += s {
		next := images.band(top+s, top+2*s)
		if err := next.mulAdd(j, images.band(top, top+next.rows), m); err != nil {
			return whole, err
		}
	}
	pivots, coordinates, err := relations(j, images)
	if err != nil || len(pivots) < n || pivots[n-1] >= usable {
		return whole, err
	}
	units := 0
	for units+s < n && pivots[units+s] == units+s {
		units++
	}
	successors := pivots[units:]
	for i := range successors {
		successors[i] += s
	}
	return operator{coordinates.PickColumns(successors).Transpose(), s}, nil
}

// spinByElimination takes all the images of one random word, and a few of some more, which for
// most matrices span the space. If they do not, it returns no seeds.
func spinByElimination(j *job, m operator, src *random.Source) (triangulation, error) {
	f, n := m.dense.f, m.dense.cols
	spare := symbolsFor(luckBits, f)
	images, starts := zeros(f, n+1+spare*(spare+1), n), []int{0}
	for start := n + 1; start <= images.rows; start += spare + 1 {
		starts = append(starts, start)
	}
	for chain, end := range starts[1:] {
		randomize(images.Row(starts[chain]), src)
		for i := starts[chain] + 1; i < end; i++ {
			copy(images.rowWords(i), m.apply(images.Row(i-1)).Words())
			if err := j.tick(float64(n * m.dense.rows)); err != nil {
				return triangulation{}, err
			}
		}
	}
	pivots, coordinates, err := relations(j, images)
	if err != nil || len(pivots) < n {
		return triangulation{}, err
	}
	// Once an image depends on the earlier words, so do the rest of its chain.
	t, first := triangulation{operator: m}, 0
	for chain, end := range starts[1:] {
		start, degree := starts[chain], 0
		for first+degree < n && pivots[first+degree] < end {
			degree++
		}
		if start+degree == end {
			return triangulation{}, nil
		}
		if degree > 0 {
			lower := poly.New(coordinates.band(first, first+degree).Column(start + degree))
			t.seeds, t.blocks = append(t.seeds, images.Row(start)), append(t.blocks, poly.Monomial(f, field.One(), degree).Sub(lower))
		}
		first += degree
	}
	return t, nil
}
