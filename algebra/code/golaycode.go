package code

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// The extended Golay codes have G = [I | B], where B is a circulant with a border
// of ones and 0 in the corner. These are the first rows of the circulants.
const (
	binaryGolayRow  = "11011100010" // each later row is shifted to the left
	ternaryGolayRow = "01221"       // each later row is shifted to the right
)

// Golay returns the ternary Golay code of length 11 or 12, or the binary one of
// length 23 or 24. G is [I | B] at the even lengths, and loses the first column of
// B at the odd ones.
func Golay(n int) (*Code, error) {
	var c *Code
	switch n {
	case 23, 24:
		c = golayCode(field.Binary(), binaryGolayRow, -1, n, 8)
		c.method = MethodGolay
	case 11, 12:
		ternary, err := field.Prime(context.Background(), big.NewInt(3))
		if err != nil {
			return nil, err
		}
		c = golayCode(ternary, ternaryGolayRow, 1, n, 6)
	default:
		return nil, report.Errorf("there is no Golay code of length %d", n).
			Hint("the binary ones have lengths 23 and 24, and the ternary ones 11 and 12")
	}
	if n == 23 {
		c.native = map[Method]decoder{MethodGolay: oddGolayDecoder{golayCode(c.field, binaryGolayRow, -1, n+1, 8)}}
	}
	return c, nil
}

// golayCode builds the code whose extended form has the given distance.
func golayCode(f *field.Field, first string, shift, n, distance int) *Code {
	size := len(first)
	k, dropped := size+1, n%2
	rows := make([]field.Vec, k)
	for i := range rows {
		right := allOnes(f, k)
		for j := 0; j < size && i > 0; j++ {
			digit := first[((j-shift*(i-1))%size+size)%size]
			right.Set(1+j, field.Label(uint64(digit-'0')))
		}
		if i == 0 {
			right.Set(0, field.Elem{})
		}
		rows[i] = field.Concat(unitVector(f, k, i), right.Slice(dropped, k))
	}
	c := fromBasis(matrix.FromRows(f, n, rows), familyGolay)
	c.exactly(distance-dropped, "the known distance of the Golay code")
	c.designed = distance - dropped
	direction, border := "right", "with a row of ones above and the column 01...1 in front"
	if shift < 0 {
		direction = "left"
	}
	if dropped > 0 {
		border = "with a row of ones above"
	}
	c.addFact("matrix", "$G = [I | B]$, where $B$ is the {} shifts of {} {}", direction, first, border)
	c.recipe = Recipe{Kind: kindGolay, Numbers: []int{n}}
	return c
}

// oddGolayDecoder decodes the Golay code of length 23 in that of length 24. It puts
// back the missing symbol so as to make the weight odd, which adds an error only to
// an even number of them.
type oddGolayDecoder struct{ extended *Code }

func (d oddGolayDecoder) reach() int { return d.extended.designed - 1 }

func (d oddGolayDecoder) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	f, k, n := d.extended.field, d.extended.k, d.extended.n
	missing := f.VecOf(f.Add(symbolSum(r.word), field.One()))
	word := field.Concat(r.word.Slice(0, k), missing, r.word.Slice(k, n-1))
	rec.Note("Insert {} at position {} to make the weight odd, decode in the Golay code of length {}, and delete that position again.", f.Value(missing.At(0)), k, n)
	result, _, err := d.extended.run(ctx, request{word, DecodeOptions{Method: MethodGolay}}, rec)
	if err != nil || !result.OK {
		return answer{reason: result.Reason}, err
	}
	return answer{codeword: result.Codeword.Pick(complement([]int{k}, n)), reach: d.reach()}, nil
}
