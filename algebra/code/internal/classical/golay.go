package classical

import (
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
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

// GolayFamily is that of [Golay]. A recipe holds n.
func GolayFamily() block.Family {
	return block.Family{
		Name: "Golay", Kind: "golay", Shape: block.Shape{Numbers: 1},
		Rebuild: func(_ context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return Golay(r.Numbers[0])
		},
	}
}

// Golay returns the ternary Golay code of length 11 or 12, or the binary one of
// length 23 or 24. G is [I | B] at the even lengths, and loses the first column of
// B at the odd ones.
func Golay(n int) (*block.Code, error) {
	var c *block.Code
	switch n {
	case 23, 24:
		c = golayTable{field.Binary(), binaryGolayRow, -1, 8}.code(n)
		c.Design.Method = &TwoSyndromes
	case 11, 12:
		ternary, err := field.Prime(context.Background(), big.NewInt(3))
		if err != nil {
			return nil, err
		}
		c = golayTable{ternary, ternaryGolayRow, 1, 6}.code(n)
	default:
		return nil, report.Errorf("there is no Golay code of length %d", n).
			Hint("the binary ones have lengths 23 and 24, and the ternary ones 11 and 12")
	}
	return c.Join(GolayFamily(), block.Recipe{Numbers: []int{n}}), nil
}

// A golayTable is the data of an extended Golay code, and the structure of both lengths.
type golayTable struct {
	field    *field.Field
	first    string // the first row of the circulant
	shift    int    // of each row from the one above
	distance int
}

// code builds the extended code, or at the odd length its punctured form.
func (t golayTable) code(n int) *block.Code {
	f, first, shift, distance := t.field, t.first, t.shift, t.distance
	size := len(first)
	k, dropped := size+1, n%2
	rows := make([]field.Vec, k)
	for i := range rows {
		right := vec.Ones(f, k)
		for j := 0; j < size && i > 0; j++ {
			digit := first[((j-shift*(i-1))%size+size)%size]
			right.Set(1+j, field.Label(uint64(digit-'0')))
		}
		if i == 0 {
			right.Set(0, field.Elem{})
		}
		rows[i] = field.Concat(vec.Unit(f, k, i), right.Slice(dropped, k))
	}
	c := linear.FromBasis(matrix.FromRows(f, n, rows))
	c.Exactly(distance-dropped, "the known distance of the Golay code")
	c.Design.Distance = distance - dropped
	direction, border := "right", "with a row of ones above and the column 01...1 in front"
	if shift < 0 {
		direction = "left"
	}
	if dropped > 0 {
		border = "with a row of ones above"
	}
	c.AddFact("matrix", "$G = [I | B]$, where $B$ is the {} shifts of {} {}", direction, first, border)
	block.Attach(c, t)
	return c
}
