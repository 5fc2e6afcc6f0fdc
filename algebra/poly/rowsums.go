package poly

import "gfrepl/algebra/field"

// rowSums takes weighted sums of fixed polynomials, of at most n coefficients.
type rowSums struct {
	j    *job
	rows []Poly
	n    int
}

func (j *job) rowSums(rows []Poly, n int) rowSums { return rowSums{j, rows, n} }

// of returns a sum for each len(rows) of the weights. The last may have fewer.
func (s rowSums) of(weights field.Vec) (sums []Poly) {
	f := weights.Field()
	for start := 0; start < weights.Len(); start += len(s.rows) {
		sum := f.NewVec(s.n)
		for i, row := range s.rows[:min(len(s.rows), weights.Len()-start)] {
			sum.AddMul(weights.At(start+i), row.v)
			s.j.spend(f, s.n)
		}
		sums = append(sums, New(sum))
	}
	return sums
}
