package siqs

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/report"
)

// The columns of a relation stand for -1, 2, and then the primes of the base.
const (
	signColumn = iota
	twoColumn
	oddColumns
)

// A relation says that y² is, mod n, the product of its columns and of large; or in a full one, of large².
type relation struct {
	y       *big.Int
	columns []uint16
	large   uint64
}

// leastSurplus is how many more relations than primes are wanted. Each halves the chance of having to go on.
const leastSurplus = 12

type relations struct {
	*base
	full    []relation
	partial map[uint64]relation // the first with each large prime
	seen    map[big.Word]bool   // the last word of each y, as two families may share a value
	rows    []int               // for each column that a full relation has, its row in the matrix, from 1
	used    int
}

func newRelations(b *base) *relations {
	return &relations{base: b, partial: map[uint64]relation{}, seen: map[big.Word]bool{}, rows: make([]int, oddColumns+len(b.primes))}
}

func (r *relations) surplus() int { return len(r.full) - r.used }

// add takes in new relations. Two with the same large prime multiply to a full one.
func (r *relations) add(found []relation) {
	for _, next := range found {
		key := next.y.Bits()[0]
		if r.seen[key] {
			continue
		}
		if r.seen[key] = true; next.large > 1 {
			other, ok := r.partial[next.large]
			if !ok {
				r.partial[next.large] = next
				continue
			}
			next.y, next.columns = next.y.Mul(next.y, other.y), slices.Concat(next.columns, other.columns)
		}
		r.full = append(r.full, next)
		for _, column := range next.columns {
			if r.rows[column] == 0 {
				r.used++
				r.rows[column] = r.used
			}
		}
	}
}

// divisor tries each vector of a basis of the kernel of the exponents mod 2. It returns nil if none splits n.
func (r *relations) divisor(ctx context.Context, task string) (*big.Int, error) {
	width := (len(r.full) + 63) / 64
	m := bitmat.Block{Words: make([]uint64, r.used*width), Rows: r.used, Width: width, Stride: width}
	for j, full := range r.full {
		for _, column := range full.columns {
			m.Words[(r.rows[column]-1)*width+j/64] ^= 1 << (j % 64)
		}
	}
	pivots, err := bitmat.Reduce(m, func(float64) error {
		return report.Tell(ctx, report.Progress{Task: task, Detail: "combining relations"})
	})
	for free := len(r.full) - 1; free >= 0 && err == nil; free, err = free-1, ctx.Err() {
		if _, isPivot := slices.BinarySearch(pivots, free); isPivot {
			continue
		}
		square := []relation{r.full[free]}
		for i, pivot := range pivots {
			if m.Words[i*width+free/64]>>(free%64)&1 == 1 {
				square = append(square, r.full[pivot])
			}
		}
		if d := r.gcdOf(square); d.BitLen() > 1 && d.Cmp(r.n) != 0 {
			return d, nil
		}
	}
	return nil, err
}

// gcdOf returns gcd(X - Y, n) for relations whose product is X² ≡ Y².
func (r *relations) gcdOf(square []relation) *big.Int {
	x, y, isOdd := big.NewInt(1), big.NewInt(1), make([]bool, len(r.rows))
	var product, quotient, word big.Int
	times := func(z, factor *big.Int) { quotient.QuoRem(product.Mul(z, factor), r.n, z) }
	for _, member := range square {
		times(y, member.y)
		gathered := member.large
		for _, column := range member.columns {
			if isOdd[column] = !isOdd[column]; isOdd[column] || column == signColumn {
				continue
			}
			if gathered >= 1<<40 { // a prime of the base has under 24 bits
				times(x, word.SetUint64(gathered))
				gathered = 1
			}
			if column == twoColumn {
				gathered *= 2
			} else {
				gathered *= uint64(r.primes[column-oddColumns])
			}
		}
		times(x, word.SetUint64(gathered))
	}
	return x.GCD(nil, nil, x.Sub(x, y), r.n)
}
