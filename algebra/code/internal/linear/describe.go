package linear

import (
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/matrix"
)

// A code with no family shows the matrix or the words that it holds, up to this size.
const (
	mostShownRows    = 8
	mostShownColumns = 32
)

var (
	_, _, _ block.FormDescriber    = (*GeneratorForm)(nil), (*CheckForm)(nil), (*wordList)(nil)
	_, _    block.TextbookMatrices = (*GeneratorForm)(nil), (*CheckForm)(nil)
)

func showsData(c *block.Code, rows int) bool {
	return c.Family.Name == block.Unstructured && rows > 0 && rows <= mostShownRows && c.N <= mostShownColumns
}

// Describe shows G, if it was given.
func (f *GeneratorForm) Describe(c *block.Code, d *block.Description) {
	if g, built := f.g.Peek(); built && f.MakeG == nil && showsData(c, c.K) {
		d.Add(block.FactMatrix, "$G = {}$", g)
	}
}

// Describe shows H, and where the message is.
func (f *CheckForm) Describe(c *block.Code, d *block.Description) {
	if showsData(c, f.Given.Rows()) && f.Given.Rows() == c.N-c.K {
		d.Add(block.FactMatrix, "$H = {}$", f.Given)
	}
	DescribeEchelon(d, f.Message)
}

// DescribeEchelon states the encoding of a code that copies its message to some positions.
func DescribeEchelon(d *block.Description, message []int) {
	d.Add(block.FactEncoding, "$c = mG$ with $G$ in reduced row echelon form: the message is at {}", block.DescribePositions(message))
}

// Describe shows the words, and how they are numbered.
func (l *wordList) Describe(c *block.Code, d *block.Description) {
	if showsData(c, len(l.words)) {
		d.Add(block.FactMatrix, "one word a row: ${}$", matrix.FromRows(c.Field, c.N, l.words))
	}
	if c.K > 0 {
		d.Add(block.FactEncoding, "the message of word number $i$ is the base-{} digits of $i$, the lowest first", c.Field.Size())
	}
}
