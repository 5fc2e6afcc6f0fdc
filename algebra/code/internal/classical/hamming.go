// Package classical holds the Hamming, simplex, Golay, Reed-Muller, repetition and
// parity-check codes, and the decoders that were made for them.
package classical

import (
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

const projectiveColumns = "the columns of ${}$ are the nonzero words of length {} that start with 1 after any zeros, in dictionary order"

// HammingFamily is that of [Hamming]. A recipe holds r.
func HammingFamily() block.Family {
	return block.Family{
		Name: "Hamming", Kind: "hamming", Shape: block.Shape{Field: true, Numbers: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return Hamming(ctx, r.Field, r.Numbers[0])
		},
		Dual: func(ctx context.Context, c *block.Code) (*block.Code, error) {
			return Simplex(ctx, c.Field, c.N-c.K)
		},
	}
}

// Hamming returns the Hamming code over f with r check symbols. The columns of H
// are the words whose first nonzero symbol is 1, in dictionary order: over GF(2),
// column i is i + 1 in binary, with the most significant bit on top.
func Hamming(ctx context.Context, f *field.Field, r int) (*block.Code, error) {
	if r < 2 {
		return nil, report.Errorf("a Hamming code has at least 2 check symbols, not %d", r)
	}
	h, err := projectivePoints(ctx, f, r)
	if err != nil {
		return nil, err
	}
	held, err := linear.NewCheckForm(ctx, h)
	if err != nil {
		return nil, err
	}
	c := block.New(f, h.Cols(), held.K(), held)
	c.Exactly(3, "the columns of H, of which no two are dependent but some three are")
	c.Design = block.Design{Method: &search.Syndrome, Decoder: hammingDecoder{c, h}, Distance: 3}
	c.AddFact("columns", projectiveColumns, report.Math("H"), r)
	return c.Join(HammingFamily(), block.Recipe{Field: f, Numbers: []int{r}}), nil
}

// SimplexFamily is that of [Simplex]. A recipe holds r.
func SimplexFamily() block.Family {
	return block.Family{
		Name: "simplex", Kind: "simplex", Shape: block.Shape{Field: true, Numbers: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return Simplex(ctx, r.Field, r.Numbers[0])
		},
		Dual: func(ctx context.Context, c *block.Code) (*block.Code, error) {
			return Hamming(ctx, c.Field, c.K)
		},
	}
}

// Simplex returns the simplex code of dimension r over f. Its G is the H of the
// Hamming code.
func Simplex(ctx context.Context, f *field.Field, r int) (*block.Code, error) {
	if r < 1 {
		return nil, report.Errorf("a simplex code has dimension at least 1, not %d", r)
	}
	g, err := projectivePoints(ctx, f, r)
	if err != nil {
		return nil, err
	}
	c := linear.FromBasis(g)
	c.Exactly(g.Row(0).Weight(), "every nonzero word of a simplex code having weight q^(k-1)")
	c.AddFact("columns", projectiveColumns, report.Math("G"), r)
	return c.Join(SimplexFamily(), block.Recipe{Field: f, Numbers: []int{r}}), nil
}

// projectivePoints returns the matrix of the (q^r - 1)/(q - 1) columns that start with 1.
func projectivePoints(ctx context.Context, f *field.Field, r int) (*matrix.Matrix, error) {
	if err := checkPowerLength(f, r-1); err != nil {
		return nil, err
	}
	one := big.NewInt(1)
	size := new(big.Int).Sub(integer.Pow(f.Size(), r), one)
	size.Div(size, new(big.Int).Sub(f.Size(), one))
	if err := limit.CheckBig("the length of the code", size, limit.Items); err != nil {
		return nil, err
	}
	m, err := matrix.New(f, r, int(size.Int64()))
	if err != nil {
		return nil, err
	}
	q, _ := f.SmallSize()
	for lead, column, tails := r-1, 0, 1; lead >= 0; lead, tails = lead-1, tails*q {
		for tail := range tails {
			if err := block.Poll(ctx, tail); err != nil {
				return nil, err
			}
			m.Set(lead, column, field.One())
			for row, rest := r-1, tail; rest > 0; row, rest = row-1, rest/q {
				m.Set(row, column, field.Label(uint64(rest%q)))
			}
			column++
		}
	}
	return m, nil
}

// checkPowerLength refuses a length of q^m or more that is beyond the limit,
// without computing it.
func checkPowerLength(f *field.Field, m int) error {
	if float64(m)*block.SymbolBits(f) > integer.Log2(big.NewInt(limit.Length)) {
		return report.Errorf("the length of the code would be at least %s^%d, and the limit is %d", limit.Brief(f.Size()), m, limit.Length)
	}
	return nil
}

// hammingDecoder reads the position of an error from the syndrome, with no table.
type hammingDecoder struct {
	code *block.Code
	h    *matrix.Matrix
}

func (d hammingDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	if len(r.Erasures) > 0 {
		return d.code.DecodeDirectly(ctx, r, rec)
	}
	f, s := d.code.Field, d.h.MulVec(r.Word)
	rec.Heading("Decoding a Hamming code")
	rec.Equation("s = H r^T = {}", s)
	codeword := r.Word.Clone()
	if !s.IsZero() {
		position, value := locateColumn(s)
		rec.Note("That is {} times column {} of $H$ (counting from 0), so the error is {} at position {}.", f.Value(value), position, f.Value(value), position)
		codeword.Set(position, f.Sub(codeword.At(position), value))
	}
	return block.Answer{Codeword: codeword, Distance: d.code.Design.Distance}, nil
}

// locateColumn returns the column of projectivePoints of which s is a multiple,
// and the factor. With t symbols after its leading 1, a column comes after the
// (q^t - 1)/(q - 1) that have fewer, so its position is those symbols, each plus 1, in base q.
func locateColumn(s field.Vec) (position int, factor field.Elem) {
	f, lead := s.Field(), s.Support()[0]
	q, _ := f.SmallSize()
	factor = s.At(lead)
	for row := lead + 1; row < s.Len(); row++ {
		position = position*q + 1 + int(f.Div(s.At(row), factor).Uint64())
	}
	return position, factor
}
