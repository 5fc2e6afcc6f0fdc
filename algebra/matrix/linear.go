package matrix

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// reduction is the outcome of row reduction.
type reduction struct {
	elimination
	form   *Matrix // the echelon form; nil if it was not asked for and not needed
	pivots []int
}

// goal says how far to reduce a matrix.
type goal struct {
	upwards bool // clear above the pivots, and keep the form
	inPlace bool // the matrix is the caller's own scratch copy
	// augmented is how many columns on the right a working takes no pivots from.
	// The faster methods do, which changes the form only if there are any.
	augmented int
}

func reduce(ctx context.Context, m *Matrix, g goal, rec *report.Recorder) (reduction, error) {
	if rec = fitting(rec, m); rec == nil && isTall(m.rows, m.cols) {
		return reduceTall(ctx, m, g)
	}
	if small := (reduction{elimination: elimination{factor: field.One()}}); rec == nil && small.reduceSmall(m, g) {
		return small, ctx.Err()
	}
	var r reduction
	r.elimination = elimination{job: eliminationJob(ctx, m.rows, m.cols, g.upwards), rec: rec, factor: field.One()}
	err := r.run(m, g)
	return r, err
}

// run reduces m by the fastest method that gives what is asked for.
func (r *reduction) run(m *Matrix, g goal) (err error) {
	binary := m.f.IsBinary() && r.rec == nil
	if binary && !g.upwards {
		r.pivots, err = bitmat.Pivots(m.bits(), r.tick)
		return err
	}
	if r.form = m; !g.inPlace {
		if r.form, err = m.checkedClone(); err != nil {
			return err
		}
	}
	switch {
	case binary:
		r.pivots, err = bitmat.Reduce(r.form.bits(), r.tick)
	case r.rec != nil:
		r.rec.Equation("{}", m.Clone())
		r.pivots, err = r.textbook(r.form, m.cols-g.augmented, g.upwards)
	default:
		r.pivots, err = r.halving(r.form, g.upwards)
	}
	return err
}

// pivotsBefore returns the pivots that lie left of a column.
func (r *reduction) pivotsBefore(column int) []int {
	pivots := r.pivots
	for len(pivots) > 0 && pivots[len(pivots)-1] >= column {
		pivots = pivots[:len(pivots)-1]
	}
	return pivots
}

// Rank returns the rank of m.
func Rank(ctx context.Context, m *Matrix) (int, error) {
	pivots, err := Pivots(ctx, m, nil)
	return len(pivots), err
}

// Pivots returns the pivot columns of m in increasing order: those that do not
// depend on the columns to their left. It does less work than RREF.
func Pivots(ctx context.Context, m *Matrix, rec *report.Recorder) ([]int, error) {
	// A wide matrix most often has all its pivots in a few more columns than it has rows.
	if rec == nil && m.cols/4 > m.rows {
		if left := m.rows + symbolsFor(luckBits, m.f); m.cols/4 > left && checkRoom(m.f, m.rows, left) == nil {
			if r, err := reduce(ctx, m.Slice(0, m.rows, 0, left), goal{inPlace: true}, nil); err != nil || len(r.pivots) == m.rows {
				return r.pivots, err
			}
		}
	}
	rec.Heading("Row echelon form (rows and columns count from 0)")
	r, err := reduce(ctx, m, goal{}, rec)
	if err != nil {
		return nil, err
	}
	recordPivots(rec, r.pivots)
	return r.pivots, nil
}

func recordPivots(rec *report.Recorder, pivots []int) {
	if rec != nil {
		rec.Note("The pivot columns are {}, so the rank is {}.", pivots, len(pivots))
	}
}

// RREF returns the reduced row echelon form of m, with its zero rows last, and
// its pivot columns in increasing order.
func RREF(ctx context.Context, m *Matrix, rec *report.Recorder) (*Matrix, []int, error) {
	rec.Heading("Row reduction (rows and columns count from 0)")
	r, err := reduce(ctx, m, goal{upwards: true}, rec)
	if err != nil {
		return nil, nil, err
	}
	recordPivots(rec, r.pivots)
	return r.form, r.pivots, nil
}

// Det returns the determinant of a square matrix.
func Det(ctx context.Context, m *Matrix, rec *report.Recorder) (field.Elem, error) {
	if err := m.checkSquare("a determinant"); err != nil {
		return field.Elem{}, err
	}
	if rec == nil && m.rows <= tinySide && !m.f.IsBinary() && (m.f.Width() <= 16 || m.f.IsPrime()) {
		return m.laplace(), ctx.Err()
	}
	rec.Heading("Determinant by elimination (rows and columns count from 0)")
	r, err := reduce(ctx, m, goal{}, rec)
	if err != nil {
		return field.Elem{}, err
	}
	if len(r.pivots) < m.rows {
		rec.Note("The rank is {}, less than {}, so the determinant is 0.", len(r.pivots), m.rows)
		return field.Elem{}, nil
	}
	r.recordDeterminant(m.f)
	return r.factor, nil
}

// Inverse returns the inverse of m, or an error if it has none.
func Inverse(ctx context.Context, m *Matrix, rec *report.Recorder) (*Matrix, error) {
	if err := m.checkSquare("an inverse"); err != nil {
		return nil, err
	}
	rec.Heading("Inverse: reduce $[M | I]$ (rows and columns count from 0)")
	inverse, pivots, err := reducer(ctx, m, rec)
	if err != nil {
		return nil, err
	}
	if len(pivots) < m.rows {
		return nil, report.Errorf("the %s matrix has no inverse over %s: its rank is %d", m.shape(), m.f.Short(), len(pivots))
	}
	rec.Note("The left half is now $I$, so the right half is the inverse.")
	rec.Equation("M^(-1) = {}", inverse)
	return inverse, nil
}

// reducer returns an invertible T for which T·m is the reduced form of m, and
// m's pivot columns.
func reducer(ctx context.Context, m *Matrix, rec *report.Recorder) (*Matrix, []int, error) {
	both, err := build(m.f, m.rows, m.cols+m.rows, func(i int, row field.Vec) {
		copy(row.Words(), m.rowWords(i))
		row.Set(m.cols+i, field.One())
	})
	if err != nil {
		return nil, nil, err
	}
	r, err := reduce(ctx, both, goal{upwards: true, inPlace: true, augmented: m.rows}, rec)
	if err != nil {
		return nil, nil, err
	}
	return r.form.Slice(0, m.rows, m.cols, both.cols), r.pivotsBefore(m.cols), nil
}

// RandomInvertible returns a uniform invertible n by n matrix, and its inverse.
func RandomInvertible(ctx context.Context, f *field.Field, n int, src *random.Source) (m, inverse *Matrix, err error) {
	// With spare columns one draw nearly always has full rank. Its pivot columns
	// are uniform, because multiplying on the left keeps them the pivot columns.
	const spare = 16
	if err := CheckSize(f, n, n); err != nil {
		return nil, nil, err
	}
	for {
		wide, err := Random(ctx, f, n, n+spare, src)
		if err != nil {
			return nil, nil, err
		}
		inverse, pivots, err := reducer(ctx, wide, nil)
		if err != nil {
			return nil, nil, err
		}
		if len(pivots) == n {
			return wide.PickColumns(pivots), inverse, nil
		}
	}
}

// NullSpace returns a matrix whose rows are a basis of the words v with m·v = 0.
// It is the identity in the columns where m has no pivot, so the null space of
// [I | A] is [-Aᵀ | I].
func NullSpace(ctx context.Context, m *Matrix, rec *report.Recorder) (*Matrix, error) {
	if err := CheckSize(m.f, max(0, m.cols-m.rows), m.cols); err != nil {
		return nil, err
	}
	reduced, pivots, err := RREF(ctx, m, rec)
	if err != nil {
		return nil, err
	}
	free := freeColumns(pivots, m.cols)
	basis, err := New(m.f, len(free), m.cols)
	if err != nil {
		return nil, err
	}
	// First with the pivot columns on the left, and then with each column in its place.
	bound := reduced.band(0, len(pivots)).PickColumns(free)
	bound.negate()
	bound.transposeTo(basis.window(0, 0, basis.rows, len(pivots)))
	for i := range free {
		basis.Set(i, len(pivots)+i, field.One())
	}
	if order := slices.Concat(pivots, free); !slices.IsSorted(order) {
		if err := checkRoom(m.f, len(free), m.cols); err != nil {
			return nil, err
		}
		basis = basis.PickColumns(inversePermutation(order))
	}
	if rec != nil {
		rec.Heading("Null space")
		recordNullSpace(rec, basis, free)
	}
	return basis, nil
}

func inversePermutation(order []int) []int {
	places := make([]int, len(order))
	for place, item := range order {
		places[item] = place
	}
	return places
}

func freeColumns(pivots []int, cols int) []int {
	free := make([]int, 0, cols-len(pivots))
	for column := range cols {
		if len(pivots) > 0 && pivots[0] == column {
			pivots = pivots[1:]
		} else {
			free = append(free, column)
		}
	}
	return free
}

// Solution is what is known of the words x with M·x = b.
type Solution struct {
	// Consistent reports whether there are any. If not, X is unset.
	Consistent bool
	// X is the solution that is 0 in the Free positions. The others differ from it
	// by the words of M's null space.
	X field.Vec
	// Free lists the unknowns that may take any value. A solution is unique if
	// there are none.
	Free []int
}

// Solve solves m·x = b. Having no solution, or many, is not an error.
func Solve(ctx context.Context, m *Matrix, b field.Vec, rec *report.Recorder) (Solution, error) {
	if b.Len() != m.rows {
		err := report.Errorf("a %s matrix gives %d equations, and the right side has %d symbols", m.shape(), m.rows, b.Len())
		if b.Len() == m.cols {
			err = err.Hint("this solves M * x = b; for x * M = b, use the transpose M.T")
		}
		return Solution{}, err
	}
	if err := checkFields(m.f, b.Field()); err != nil {
		return Solution{}, err
	}
	both, err := build(m.f, m.rows, m.cols+1, func(i int, row field.Vec) {
		copy(row.Words(), m.rowWords(i))
		row.Set(m.cols, b.At(i))
	})
	if err != nil {
		return Solution{}, err
	}
	if rec == nil && !m.f.IsBinary() && !isTall(both.rows, both.cols) && (m.f.Width() > 32 || m.rows > 64 || !m.f.IsPrime()) {
		return solveBySubstitution(ctx, both)
	}
	rec.Heading("Solving $M·x = b$: reduce $[M | b]$ (rows and columns count from 0)")
	r, err := reduce(ctx, both, goal{upwards: true, inPlace: true, augmented: 1}, rec)
	if err != nil {
		return Solution{}, err
	}
	pivots, right := r.pivotsBefore(m.cols), r.form.Column(m.cols)
	s := Solution{Free: freeColumns(pivots, m.cols)}
	if last := right.Last(); last >= len(pivots) {
		rec.Note("Row {} says $0 = {}$, so there is no solution.", last, m.f.Value(right.At(last)))
		return s, nil
	}
	s.Consistent, s.X = true, m.f.NewVec(m.cols)
	for i, column := range pivots {
		s.X.Set(column, right.At(i))
	}
	if rec == nil {
		return s, nil
	}
	if len(s.Free) == 0 {
		rec.Note("Every unknown has a pivot, so the last column is the only solution.")
	} else {
		rec.Note("The unknowns at {} are free. With them 0, the last column gives the others.", s.Free)
	}
	rec.Equation("x = {}", s.X)
	return s, nil
}

// solveBySubstitution solves [M | b] from its echelon form, which takes two thirds of the work of the reduced one.
func solveBySubstitution(ctx context.Context, both *Matrix) (Solution, error) {
	f, n := both.f, both.cols-1
	r, err := reduce(ctx, both, goal{inPlace: true}, nil)
	if err != nil {
		return Solution{}, err
	}
	pivots := r.pivotsBefore(n)
	s := Solution{Consistent: len(pivots) == len(r.pivots), Free: freeColumns(pivots, n)}
	if !s.Consistent {
		return s, nil
	}
	s.X = f.NewVec(n)
	for i := len(pivots) - 1; i >= 0 && ctx.Err() == nil; i-- {
		row, left := both.Row(i), both.wordStart(pivots[i])
		from := func(v field.Vec) field.Vec { return f.View(v.Words()[f.Words(left):], n-left) }
		right := row.At(n)
		row.Set(n, field.Elem{}) // which pads the view
		s.X.Set(pivots[i], f.Sub(right, from(row).Dot(from(s.X))))
	}
	return s, ctx.Err()
}
