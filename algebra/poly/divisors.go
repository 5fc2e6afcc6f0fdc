package poly

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
)

// headerBits is what a Poly takes besides its coefficients.
const headerBits = 6 * 64

// Divisors returns the monic divisors of p, by degree and then by label.
func Divisors(ctx context.Context, p Poly) (_ []Poly, err error) {
	factored, err := Factor(ctx, p, nil)
	if err != nil {
		return nil, err
	}
	j := begin(ctx)
	defer j.finish(&err)
	f, count := p.Field(), big.NewInt(1)
	for _, power := range factored.Factors {
		j.spend(f, 1)
		count.Mul(count, big.NewInt(int64(power.Times+1)))
	}
	j.checkList(f, "divisors", count, p.Degree()/2)
	divisors := append(make([]Poly, 0, count.Int64()), One(f))
	for _, power := range factored.Factors {
		for i := range len(divisors) * power.Times {
			divisors = append(divisors, j.mul(divisors[i], power.Poly))
		}
	}
	slices.SortFunc(divisors, j.compare)
	return divisors, nil
}

// checkList ends the job if count polynomials of about this degree are too many to hold.
func (j *job) checkList(f *field.Field, noun string, count *big.Int, degree int) {
	j.must(limit.CheckBig("the number of "+noun, count, limit.Items))
	j.must(limit.CheckBytes(fmt.Sprintf("%v %s", count, noun), float64(count.Int64()), headerBits+float64(degree+1)*float64(f.Width())))
}

// compare is Cmp for a sort that can be interrupted.
func (j *job) compare(p, q Poly) int {
	j.spend(p.Field(), 0)
	return p.Cmp(q)
}
