package matrix

import (
	"context"
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// build returns a new matrix after fill has written each row.
func build(f *field.Field, rows, cols int, fill func(i int, row field.Vec)) (*Matrix, error) {
	m, err := New(f, rows, cols)
	if err != nil {
		return nil, err
	}
	for i := range rows {
		fill(i, m.Row(i))
	}
	return m, nil
}

// Identity returns the n by n identity matrix.
func Identity(f *field.Field, n int) (*Matrix, error) {
	return build(f, n, n, func(i int, row field.Vec) { row.Set(i, field.One()) })
}

// Random returns a matrix of uniform entries.
func Random(ctx context.Context, f *field.Field, rows, cols int, src *random.Source) (*Matrix, error) {
	m, err := New(f, rows, cols)
	for i := 0; i < rows && err == nil; i++ {
		randomize(m.Row(i), src)
		err = ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return m, nil
}

// randomize draws a binary row in place, since garbage would double the memory of a huge matrix.
func randomize(row field.Vec, src *random.Source) {
	f, words := row.Field(), row.Words()
	if !f.IsBinary() {
		copy(words, f.RandomVec(row.Len(), src).Words())
		return
	}
	for i := range words {
		words[i] = src.Uint64() & (math.MaxUint64 >> max(0, 64*(i+1)-row.Len()))
	}
}

// Permutation returns the matrix P whose row i has its 1 in column perm[i]. So
// w·P moves symbol i of w to position perm[i], and P·M is M.PickRows(perm).
func Permutation(f *field.Field, perm []int) (*Matrix, error) {
	n := len(perm)
	seen := make([]bool, n)
	for _, j := range perm {
		if j < 0 || j >= n {
			return nil, report.Errorf("a permutation of length %d lists 0 to %d, and this one has %d", n, n-1, j).
				Hint("positions count from 0")
		}
		if seen[j] {
			return nil, report.Errorf("a permutation lists each position once, and this one repeats %d", j)
		}
		seen[j] = true
	}
	return build(f, n, n, func(i int, row field.Vec) { row.Set(perm[i], field.One()) })
}

// Circulant returns the matrix whose row i is first, shifted cyclically i
// places to the right.
func Circulant(first field.Vec, rows int) (*Matrix, error) {
	n := first.Len()
	return build(first.Field(), rows, n, func(i int, row field.Vec) {
		shift := i % max(n, 1)
		row.CopyAt(shift, first, 0, n-shift)
		row.CopyAt(0, first, n-shift, n)
	})
}

// Vandermonde returns the matrix with points[j]^i in row i and column j.
func Vandermonde(ctx context.Context, points field.Vec, rows int) (*Matrix, error) {
	f := points.Field()
	m, err := New(f, rows, points.Len())
	if err != nil {
		return nil, err
	}
	for j := range m.cols * min(rows, 1) {
		m.Set(0, j, field.One())
	}
	for i := 1; i < rows; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		copy(m.rowWords(i), m.rowWords(i-1))
		m.Row(i).MulEach(points)
	}
	return m, nil
}

// Walsh replaces values, whose length is a power of 2, by its Walsh-Hadamard
// transform: entry u becomes the sum of (-1)^(u·x)·values[x], where u·x counts
// the bits that u and x share. The caller sees to it that the sums fit.
func Walsh[T int | int32 | int64 | float64](values []T) error {
	n := len(values)
	if n == 0 || n&(n-1) != 0 {
		return report.Errorf("the Walsh-Hadamard transform needs a length that is a power of 2, not %d", n)
	}
	for half := 1; half < n; half *= 2 {
		for start := 0; start < n; start += 2 * half {
			low, high := values[start:][:half], values[start+half:][:half]
			for i := range low {
				low[i], high[i] = low[i]+high[i], low[i]-high[i]
			}
		}
	}
	return nil
}
