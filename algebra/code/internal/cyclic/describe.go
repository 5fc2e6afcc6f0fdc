package cyclic

import (
	"strings"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Conventions states g, the zeros, the word order and the encoding.
func (p *Form) Conventions(c *block.Code) []block.Fact {
	var d block.Description
	d.Add("generator", "$g(x) = {}$", p.G)
	d.Facts = append(d.Facts, c.Facts...)
	switch designed, ok := block.Structure[*ZeroRun](c); {
	case ok && designed.Run.Count > 0:
		z, r := designed.Zeros, designed.Run
		conjugates := ""
		if p.G.Degree() > r.Count {
			conjugates = " and their conjugates"
			if !designed.Defines {
				conjugates = " and others"
			}
		}
		d.Add(block.FactZeros, "{}{} (first={}), where {}", z.DescribeRun(r.First, r.Count), conjugates, r.First, z.DescribeRoot())
		if z.Order != c.N {
			d.Add("shortened", z.Named("the highest powers are left out, since the order of $β$ is more than {}"), c.N)
		}
	case p.Root.Field != nil:
		if z, found := p.zeros.Peek(); found {
			d.Add(block.FactZeros, z.Named("$β^j$ for $j$ in {}, where {}"), report.Set(z.Exponents), z.DescribeRoot())
		}
	}
	if z, found := p.zeros.Peek(); found && p.Root.Field != nil && z.hasTwoGenerators() {
		d.Add("symbols", "{}", z.describeSubfield())
	}
	if p.HighFirst {
		d.Add("word order", `highest power first: symbol $i$ is the coefficient of $x^({} - i)$ (order="high")`, c.N-1)
	} else {
		d.Add("word order", `constant term first: symbol $i$ is the coefficient of $x^i$ (order="low")`)
	}
	if p.Systematic {
		lo, hi := p.messageRange()
		d.Add(block.FactEncoding, "the message is the highest powers, at {} (systematic=true)", block.DescribeRange(lo, hi-1))
	} else {
		d.Add(block.FactEncoding, "$c(x) = m(x)g(x)$ (systematic=false)")
	}
	return d.Facts
}

// Named returns a template in which the root is called β, or γ if β is the name of
// another element.
func (z *Zeros) Named(template string) string {
	const plain, spare = "β", "γ"
	if z.Root.Field == nil || z.isCalled(plain) || z.Root.Field.Name() != plain && z.Embedding.Sub().Name() != plain {
		return template
	}
	return strings.ReplaceAll(template, plain, spare)
}

// isCalled reports whether the root is a generator with this name.
func (z *Zeros) isCalled(name string) bool {
	return z.Root.Field.Name() == name && z.Root.Elem == z.Root.Field.Gen()
}

// DescribeRoot says what β is.
func (z *Zeros) DescribeRoot() report.Phrase {
	if z.Root.Field == nil {
		return report.Prose("$β$ has order {}", z.Order)
	}
	root := report.Math(z.Named("β = {}"), z.Root)
	if z.isCalled("β") {
		root = report.Math("β")
	}
	if z.Order == 0 {
		return report.Prose("{} is in {}", root, block.DescribeField(z.Root.Field))
	}
	return report.Prose("{} has order {} in {}", root, z.Order, block.DescribeField(z.Root.Field))
}

// hasTwoGenerators reports whether the code's field and the root's are different
// extension fields, whose generators a reader could confuse.
func (z *Zeros) hasTwoGenerators() bool {
	return !z.Embedding.Sub().IsPrime() && z.Embedding.Degree() > 1
}

func (z *Zeros) describeSubfield() report.Phrase {
	sub, super := z.Embedding.Sub(), z.Embedding.Super()
	return report.Prose("coefficients are in {}, whose generator ${}$ is ${}$ in {}",
		block.DescribeField(sub), sub.Value(sub.Gen()), super.Value(z.Embedding.Up(sub.Gen())), super.Short())
}

// DescribePower writes a power of β.
func (z *Zeros) DescribePower(exponent int) report.Phrase {
	if exponent < 0 {
		return report.Math(z.Named("β^({})"), exponent)
	}
	return report.Math(z.Named("β^{}"), exponent)
}

// DescribeRun lists count consecutive powers of β.
func (z *Zeros) DescribeRun(first, count int) report.Phrase {
	switch count {
	case 1:
		return z.DescribePower(first)
	case 2:
		return report.Math("{}, {}", z.DescribePower(first), z.DescribePower(first+1))
	}
	return report.Math("{}, ..., {}", z.DescribePower(first), z.DescribePower(first+count-1))
}

// ExplainRoot opens the working of a code over ground whose zeros are powers of this root.
func (z *Zeros) ExplainRoot(ground *field.Field, rec *report.Recorder) {
	rec.Note(z.Named("The zeros are powers of $β$, where {}."), z.DescribeRoot())
	if !ground.Equal(z.Root.Field) {
		rec.Note(z.Named("A polynomial over {} that vanishes at $β^j$ also vanishes at $β^({}j)$, so zeros come in cyclotomic cosets mod {}."), ground, ground.Size(), z.Order)
	}
	if z.hasTwoGenerators() {
		rec.Note("The {}.", z.describeSubfield())
	}
}
