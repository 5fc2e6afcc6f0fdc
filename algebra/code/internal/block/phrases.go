package block

import (
	"cmp"
	"fmt"
	"strings"

	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// DescribeField names a field together with its modulus.
func DescribeField(f *field.Field) report.Phrase {
	if f.IsPrime() {
		return report.Prose("{}", f.Short())
	}
	return report.Prose("{} with modulus ${}$", f.Short(), poly.New(f.Modulus()))
}

// DescribeRange names the positions from first to last, which may be none.
func DescribeRange(first, last int) report.Phrase {
	switch {
	case last < first:
		return report.Prose("no positions")
	case last == first:
		return report.Prose("position {}", first)
	}
	return report.Prose("positions {}..{}", first, last)
}

// DescribePositions lists sorted positions, as a range where that is shorter.
func DescribePositions(positions []int) report.Phrase {
	if len(positions) == 0 {
		return DescribeRange(0, -1)
	}
	first, last := positions[0], positions[len(positions)-1]
	gaps := index.Without(index.UpTo(last + 1)[first:], positions)
	switch {
	case len(gaps) == 0:
		return DescribeRange(first, last)
	case 2*len(gaps) < len(positions):
		return report.Prose("{} except {}", DescribeRange(first, last), gaps)
	}
	return report.Prose("positions {}", positions)
}

// Counted returns "1 error" or "2 errors".
func Counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// PowerText writes q^power for a message.
func (c *Code) PowerText(power int) string {
	if q, small := c.Field.SmallSize(); small {
		return fmt.Sprintf("%d^%d", q, power)
	}
	return fmt.Sprintf("about 2^%.0f", float64(power)*integer.Log2(c.Field.Size()))
}

// DescribeSum writes the sum of coefficient j times the symbol at positions[j], as in c_0 + (2)·c_3.
func DescribeSum(letter string, coefficients field.Vec, positions []int) report.Phrase {
	var terms []string
	var values []any
	for _, j := range coefficients.Support() {
		term := letter + "_{}"
		if coefficient := coefficients.At(j); !coefficient.IsOne() {
			term, values = "({})·"+term, append(values, coefficients.Field().Value(coefficient))
		}
		terms, values = append(terms, term), append(values, positions[j])
	}
	return report.Math(cmp.Or(strings.Join(terms, " + "), "0"), values...)
}
