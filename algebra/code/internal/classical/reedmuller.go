package classical

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// reedMuller describes the values of the polynomials of degree at most r in m
// variables. Position j is the point whose coordinates are the base-q digits of j,
// the least significant first.
type reedMuller struct {
	r, m int
	// monomials holds the exponents of each row of G. They go by degree, and then
	// with the earlier variables first: 1, x1, ..., xm, x1x2, x1x3, ...
	monomials [][]int
}

// ReedMullerFamily is that of [ReedMuller]. A recipe holds r and m.
func ReedMullerFamily() block.Family {
	return block.Family{
		Name: "Reed-Muller", Kind: "reed_muller", Shape: block.Shape{Field: true, Numbers: 2},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return ReedMuller(ctx, r.Field, r.Numbers[0], r.Numbers[1])
		},
		Dual: func(ctx context.Context, c *block.Code) (*block.Code, error) {
			rm, _ := block.Structure[*reedMuller](c)
			q, _ := c.Field.SmallSize()
			return ReedMuller(ctx, c.Field, rm.m*(q-1)-rm.r-1, rm.m)
		},
	}
}

// ReedMuller returns the Reed-Muller code of order r and length q^m over f. The
// rows of G are the monomials 1, x1, ..., xm, x1x2, x1x3, ..., and position j is
// the point whose coordinates are the base-q digits of j, with x1 the lowest.
func ReedMuller(ctx context.Context, f *field.Field, r, m int) (*block.Code, error) {
	if m < 1 {
		return nil, report.Errorf("a Reed-Muller code has at least 1 variable, not %d", m)
	}
	if err := checkPowerLength(f, m); err != nil {
		return nil, err
	}
	q, _ := f.SmallSize()
	n, top := int(integer.Pow(f.Size(), m).Int64()), m*(q-1)
	if r < 0 || r > top {
		return nil, report.Errorf("the order of a Reed-Muller code in %s over %s is from 0 to %d, not %d", block.Counted(m, "variable"), f, top, r).
			Hint("reed_muller(r, m) takes the order first")
	}
	monomials, err := monomialsUpTo(ctx, q, r, m)
	if err != nil {
		return nil, err
	}
	c := block.New(f, n, len(monomials), reedMullerForm(f, monomials, top-r-1, n))
	block.Attach(c, &reedMuller{r, m, monomials})
	// With r = a(q - 1) + b, the distance is (q - b)·q^(m-a-1).
	distance := n / q * (q - r%(q-1)) / int(integer.Pow(big.NewInt(int64(q)), r/(q-1)).Int64())
	c.Exactly(distance, "the known distance of a Reed-Muller code")
	if f.IsBinary() {
		c.Design.Distance, c.Design.Method = distance, &Majority
		if r == 1 {
			c.Design.Method = &Hadamard
		}
	}
	c.AddFact("rows", "the rows of $G$ are the monomials of degree at most {} in {}, in the order $1, x_1, x_2, ..., x_1 x_2, ...$", r, block.Counted(m, "variable"))
	c.AddFact("points", "position $j$ is the point whose coordinates are the base-{} digits of $j$, with $x_1$ the lowest", q)
	return c.Join(ReedMullerFamily(), block.Recipe{Field: f, Numbers: []int{r, m}}), nil
}

// SameGroup uses that every binary code of order 1 to m - 2 has the affine group. Up to 7 variables the search is quick without that.
func (rm *reedMuller) SameGroup(ctx context.Context, c *block.Code) (*block.Code, error) {
	if !c.Field.IsBinary() || rm.m <= 7 || rm.r <= 1 || rm.r >= rm.m-2 {
		return nil, nil
	}
	return ReedMuller(ctx, c.Field, 1, rm.m)
}

// mostMonomials bounds the dimension, since each monomial is listed.
const mostMonomials = 1 << 20

// monomialsUpTo lists the exponents, each below q, whose sum is at most r.
func monomialsUpTo(ctx context.Context, q, r, m int) ([][]int, error) {
	// By inclusion and exclusion of the exponents that reach q.
	count := new(big.Int)
	for j := 0; j <= m && j*q <= r; j++ {
		term := new(big.Int).Mul(integer.Binomial(m, j), integer.Binomial(r-j*q+m, m))
		if j%2 == 1 {
			term.Neg(term)
		}
		count.Add(count, term)
	}
	if err := limit.CheckBig("the dimension of the code", count, mostMonomials); err != nil {
		return nil, err
	}
	all := make([][]int, 0, count.Int64())
	exponents := make([]int, m)
	var fill func(variable, degree int) error
	fill = func(variable, degree int) error {
		if variable == m {
			all = append(all, slices.Clone(exponents))
			return block.Poll(ctx, len(all))
		}
		for e := min(degree, q-1); e >= 0 && degree-e <= (m-1-variable)*(q-1); e-- {
			exponents[variable] = e
			if err := fill(variable+1, degree-e); err != nil {
				return err
			}
		}
		return nil
	}
	for degree := range r + 1 {
		if err := fill(0, degree); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// reedMullerForm returns the form of a code whose dual has the given order.
func reedMullerForm(f *field.Field, monomials [][]int, dualOrder, n int) block.Form {
	matrices := &linear.GeneratorForm{
		MakeG: func(ctx context.Context) (*matrix.Matrix, error) { return monomialRows(ctx, f, monomials, n) },
		MakeH: func(ctx context.Context) (*matrix.Matrix, error) {
			if err := matrix.CheckSize(f, n-len(monomials), n); err != nil {
				return nil, err
			}
			q, _ := f.SmallSize()
			dual, err := monomialsUpTo(ctx, q, dualOrder, len(monomials[0]))
			if err != nil {
				return nil, err
			}
			return monomialRows(ctx, f, dual, n)
		},
	}
	if !f.IsBinary() {
		return matrices
	}
	masks := make([]int, len(monomials))
	for i, exponents := range monomials {
		for variable, e := range exponents {
			masks[i] |= e << variable
		}
	}
	return &booleanForm{matrices, masks, n}
}

// monomialRows returns the values of the monomials. Each variable in turn repeats
// the row so far q times, scaled by its power at each of its values.
func monomialRows(ctx context.Context, f *field.Field, monomials [][]int, n int) (*matrix.Matrix, error) {
	q, _ := f.SmallSize()
	return vec.BuildRows(ctx, f, len(monomials), n, func(i int) (field.Vec, error) {
		row := vec.Ones(f, 1)
		for _, e := range monomials[i] {
			longer := f.NewVec(q * row.Len())
			for label := range q {
				longer.AddMulAt(label*row.Len(), f.Pow(field.Label(uint64(label)), int64(e)), row, 0, row.Len())
			}
			row = longer
		}
		return row, nil
	})
}

// booleanForm encodes and reads a binary Reed-Muller code without G.
type booleanForm struct {
	*linear.GeneratorForm
	masks []int // the variables of each monomial, as bits
	n     int
}

func (b *booleanForm) Encode(_ context.Context, message field.Vec) (field.Vec, error) {
	w := message.Field().NewVec(b.n)
	for _, i := range message.Support() {
		w.Set(b.masks[i], field.One())
	}
	moebius(w)
	return w, nil
}

func (b *booleanForm) Unencode(_ context.Context, w field.Vec) (field.Vec, bool, error) {
	coefficients := w.Clone()
	moebius(coefficients)
	message := coefficients.Pick(b.masks)
	return message, message.Weight() == coefficients.Weight(), nil
}

// moebius turns the coefficients of a Boolean function into its values, or back. The value
// at x is the sum of the coefficients of the subsets of x, which over GF(2) is its own inverse.
// Each stride adds, for one variable, the half without it to the half with it.
func moebius(w field.Vec) {
	words := w.Words()
	low := ^uint64(0) >> 32 // the positions that lack the bit of this stride
	for stride := 32; stride > 0; stride, low = stride/2, low^low<<(stride/2) {
		for i := 0; stride < w.Len() && i < len(words); i++ {
			words[i] ^= words[i] & low << stride
		}
	}
	for stride := 1; stride < len(words); stride *= 2 {
		for i := range words {
			if i&stride != 0 {
				words[i] ^= words[i-stride]
			}
		}
	}
}
