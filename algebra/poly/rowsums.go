package poly

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/modmat"
)

// rowSums takes weighted sums of some fixed polynomials: a product of matrices. It
// returns a sum for each as many weights as there are polynomials.
type rowSums func(weights field.Vec) []Poly

// rowSums prepares for rows of at most n coefficients. The last weights may be left out.
func (j *job) rowSums(rows []Poly, n int) rowSums {
	const fewestRows, fewestTerms = 6, 400
	f := rows[0].Field()
	sums := j.sumsByRows(rows, n)
	switch {
	case len(rows) < fewestRows || n < fewestTerms/len(rows):
	case suitsDigits(f, len(rows), n):
		sums = j.sumsByDigits(rows, n)
	case f.Width() > 64 && (f.IsPrime() || f.Base().IsBinary()):
		sums = j.sumsByColumns(rows, n)
	}
	return func(weights field.Vec) []Poly {
		return sums(weights.Resize((weights.Len() + len(rows) - 1) / len(rows) * len(rows)))
	}
}

func (j *job) sumsByRows(rows []Poly, n int) rowSums {
	return func(weights field.Vec) (sums []Poly) {
		f := weights.Field()
		for start := 0; start < weights.Len(); start += len(rows) {
			sum := f.NewVec(n)
			for i, row := range rows {
				sum.AddMul(weights.At(start+i), row.v)
				j.spend(f, n)
			}
			sums = append(sums, New(sum))
		}
		return sums
	}
}

// sumsByColumns is for symbols of several words, whose dot products are reduced only once.
func (j *job) sumsByColumns(rows []Poly, n int) rowSums {
	f, count := rows[0].Field(), len(rows)
	columns := f.NewVec(n * count)
	for i, row := range rows {
		for k := range row.v.Len() {
			columns.CopyAt(k*count+i, row.v, k, k+1)
		}
	}
	return func(weights field.Vec) (sums []Poly) {
		for start := 0; start < weights.Len(); start += count {
			sum, factors := f.NewVec(n), weights.Slice(start, start+count)
			for k := range n {
				sum.Set(k, factors.Dot(f.View(columns.Words()[f.Words(k*count):], count)))
				j.spend(f, count)
			}
			sums = append(sums, New(sum))
		}
		return sums
	}
}

// fewestBlocks is how many sums sumsByDigits takes at once, however long they are.
const fewestBlocks = 8

// suitsDigits reports whether sumsByDigits is the quickest way, and has room for its matrices.
func suitsDigits(f *field.Field, rows, n int) bool {
	const mostDigits = 64
	base, m := f.Base(), f.Degree()
	if !isOddWordPrime(base) || m > mostDigits || m > 1 && f.Width() == 8 {
		return false
	}
	return float64(max(rows, fewestBlocks*m))*float64(m)*float64(base.Words(n)) <= tableBytes/8
}

// sumsByDigits multiplies matrices over the prime field. Each polynomial is laid out as m planes,
// one for each digit of its coefficients, and digit d of a weight moves the planes up d places.
func (j *job) sumsByDigits(rows []Poly, n int) rowSums {
	const unpolledProducts = 1 << 26
	f, count := rows[0].Field(), len(rows)
	base, m := f.Base(), f.Degree()
	planes := func(v field.Vec, n int) field.Vec {
		if m == 1 {
			return v
		}
		flat := base.NewVec(m * n)
		v.Spread(flat, 1, n)
		return flat
	}
	table := base.NewVec(count * m * n)
	for i, row := range rows {
		flat := planes(row.v, n)
		table.CopyAt(i*m*n, flat, 0, flat.Len())
	}
	multiply := j.matrixProduct(base)
	return func(weights field.Vec) (sums []Poly) {
		for start, most := 0, count*(unpolledProducts/table.Len()/m+fewestBlocks); start < weights.Len(); start += most {
			part := weights.Slice(start, min(start+most, weights.Len()))
			blocks := part.Len() / count
			products := multiply(planes(part, part.Len()), table, count) // by digit, and then by block
			j.poll()
			for block := range blocks {
				sums = append(sums, New(joinPlanes(f, products, block*m*n, blocks*m*n, n)))
			}
		}
		return sums
	}
}

// joinPlanes returns the sum of a^d times the n elements whose planes begin at first + d·step.
func joinPlanes(f *field.Field, planes field.Vec, first, step, n int) field.Vec {
	m := f.Degree()
	if m == 1 {
		return planes.Slice(first, first+n)
	}
	flat, v := f.Base().NewVec((2*m-1)*n), f.NewVec(n)
	for d := range m {
		flat.AddMulAt(d*n, field.One(), planes, first+d*step, first+d*step+m*n)
	}
	v.Collect(flat, 2*m-1, 1, n)
	return v
}

// matrixProduct returns the product of matrices over an odd prime below 2^64, stored by rows.
func (j *job) matrixProduct(f *field.Field) func(a, b field.Vec, depth int) field.Vec {
	if j.tiles == nil {
		j.tiles = new(modmat.Workspace)
	}
	p, space := modmat.NewModulus(f.Char().Uint64()), j.tiles
	return func(a, b field.Vec, depth int) field.Vec {
		c := f.NewVec(a.Len() / depth * (b.Len() / depth))
		switch f.Width() {
		case 8:
			mulBlocks[uint8](space, c, a, b, depth, &p)
		case 16:
			mulBlocks[uint16](space, c, a, b, depth, &p)
		case 32:
			mulBlocks[uint32](space, c, a, b, depth, &p)
		default:
			mulBlocks[uint64](space, c, a, b, depth, &p)
		}
		return c
	}
}

func mulBlocks[T field.Symbol](space *modmat.Workspace, c, a, b field.Vec, depth int, p *modmat.Modulus) {
	block := func(v field.Vec, cols int) modmat.Block[T] {
		return modmat.Block[T]{Entries: field.Symbols[T](v), Rows: v.Len() / cols, Cols: cols, Stride: cols}
	}
	modmat.MulAdd(space, block(c, b.Len()/depth), block(a, depth), block(b, b.Len()/depth), p)
}
