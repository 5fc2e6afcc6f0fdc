package standard

import (
	"context"
	"fmt"
	"math/bits"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// The moduli of the standards' fields. Bit i is the coefficient of x^i.
const (
	byteModulus       = 0x11d // QR and DVB
	dataMatrixModulus = 0x12d
	ccsdsModulus      = 0x187
)

// Convention is what two Reed-Solomon codecs must agree on, beyond n and k. The zeros
// of the code are root^First, root^(First+1), and so on, where root is Primitive^Step.
type Convention struct {
	Field       *field.Field
	Primitive   field.Elem
	Step, First int
	HighFirst   bool // words are written highest power first
}

// root returns the element whose consecutive powers are the zeros.
func (c Convention) root() field.Elem { return c.Field.Pow(c.Primitive, int64(c.Step)) }

// Code returns the systematic [n, k] code, which is shortened if n is less than the order of the root.
func (c Convention) Code(ctx context.Context, n, k int) (*code.Code, error) {
	layout := code.Layout{HighFirst: c.HighFirst, Systematic: true}
	design := code.Design{K: k, First: &c.First, Options: code.Options{Layout: layout, Root: c.Field.Value(c.root())}}
	return code.ReedSolomon(ctx, c.Field, n, design, nil)
}

// Call returns the gfrepl expression that makes the same code as Code.
func (c Convention) Call(n, k int) string {
	f, root := fmt.Sprintf("GF(%s)", c.Field.Size()), c.root().Big().String()
	if !c.Field.IsPrime() {
		modulus := poly.New(c.Field.Modulus())
		if f = fmt.Sprintf("GF(%s, %v)", c.Field.Size(), modulus); c.Field.CharTwo() {
			f = fmt.Sprintf("GF(%s, %#x)", c.Field.Size(), modulus.Label())
		}
		// The field is named again, since a may stand for something else in the reader's session.
		if root = fmt.Sprintf("%s(%d)", f, c.Primitive.Uint64()); c.Step != 1 {
			root += fmt.Sprintf("^%d", c.Step)
		}
	}
	order := "low"
	if c.HighFirst {
		order = "high"
	}
	return fmt.Sprintf("rs(%d, %d, first=%d, root=%s, order=%q, systematic=true) over %s", n, k, c.First, root, order, f)
}

// blocks returns a block for each dimension, all with the same number of parity symbols.
func (c Convention) blocks(ctx context.Context, parity int, dimensions ...int) ([]Block, error) {
	q, _ := c.Field.SmallSize()
	blocks := make([]Block, len(dimensions))
	for i, k := range dimensions {
		if i > 0 && k == dimensions[i-1] {
			blocks[i] = blocks[i-1]
			continue
		}
		if k < 1 || parity < 1 || k > q-1-parity {
			return nil, report.Errorf("a block needs 0 < k < n <= %d, but n = %d and k = %d", q-1, k+parity, k)
		}
		block, err := c.Code(ctx, k+parity, k)
		if err != nil {
			return nil, err
		}
		blocks[i] = Block{Code: block, Call: c.Call(k+parity, k)}
	}
	return blocks, nil
}

// oneBlock returns the standard whose word is a single [n, k] codeword.
func (c Convention) oneBlock(ctx context.Context, title string, n, k int) (*Standard, error) {
	blocks, err := c.blocks(ctx, n-k, k)
	if err != nil {
		return nil, err
	}
	return single(title, blocks[0].Code, blocks[0].Call), nil
}

// byteConvention returns the convention, highest power first, for GF(256) with a primitive modulus.
func byteConvention(modulus uint64, step, first int, notation field.Notation) (Convention, error) {
	f, err := binaryField(modulus).WithNotation(notation)
	if err != nil {
		return Convention{}, err
	}
	return Convention{Field: f, Primitive: f.Gen(), Step: step, First: first, HighFirst: true}, nil
}

// binaryField returns the field with a modulus that is known to be irreducible.
func binaryField(modulus uint64) *field.Field {
	return field.Extend(field.Binary(), lowBits(modulus, bits.Len64(modulus)))
}

// lowBits returns the lowest n bits of a number, lowest first.
func lowBits(number uint64, n int) field.Vec {
	word := field.Binary().NewVec(n)
	for i := range n {
		word.Set(i, field.Label(number>>i&1))
	}
	return word
}
