package code

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// A Description says what a code is, and states every convention that it uses.
type Description struct {
	Title report.Phrase
	Facts []Fact
}

// A Fact is one named line of a description.
type Fact struct {
	Name  string
	Value report.Phrase
}

// A construction that gives a fact with one of these names replaces the usual one.
const (
	factZeros    = "zeros"
	factEncoding = "encoding"
)

// factMatrix shows the data of a small code that has no other description.
const factMatrix = "held as"

func (c *Code) addFact(name, template string, values ...any) {
	c.facts = append(c.facts, Fact{name, report.Prose(template, values...)})
}

// String returns the code's parameters and family, as in "[15, 7] BCH code over GF(2)".
func (c *Code) String() string {
	if !c.IsLinear() {
		return fmt.Sprintf("(%d, %d) nonlinear code over %s", c.n, len(c.words), c.field)
	}
	return fmt.Sprintf("[%d, %d] %s code over %s", c.n, c.k, c.family, c.field)
}

func (c *Code) title() report.Phrase {
	if !c.IsLinear() {
		return report.Prose("nonlinear code of {} of length {} over {}", counted(len(c.words), "word"), c.n, c.field)
	}
	return report.Prose("$[{}, {}]$ {} code over {}", c.n, c.k, string(c.family), c.field)
}

// Describe returns the code's description. It starts no search: the distance is
// given as a bound until it is known.
func (c *Code) Describe(ctx context.Context) (Description, error) {
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return Description{}, err
	}
	d := Description{Title: c.title()}
	switch {
	case c.k == 0:
	case known.Exact():
		d.Title = report.Prose("{}, $d = {}$", d.Title, known.Lower)
	default:
		d.Title = report.Prose("{}, $d >= {}$", d.Title, known.Lower)
	}
	if c.origin != nil {
		d.Facts = append(d.Facts, Fact{"from", c.describeOrigin()})
	}
	d.Facts = append(d.Facts, c.conventions()...)
	if decoding, ok := c.describeDecoding(); ok {
		d.Facts = append(d.Facts, Fact{"decoding", decoding})
	}
	return d, nil
}

func (d *Description) add(name, template string, values ...any) {
	if name == factZeros || name == factEncoding {
		if slices.ContainsFunc(d.Facts, func(f Fact) bool { return f.Name == name }) {
			return
		}
	}
	d.Facts = append(d.Facts, Fact{name, report.Prose(template, values...)})
}

// describeOrigin tells how the code was derived, from the first step to the last.
func (c *Code) describeOrigin() report.Phrase {
	var steps []string
	var values []any
	for ; c.origin != nil; c = c.origin.parent {
		steps, values = append(steps, "{} {}"), append(values, c.origin.detail, c.origin.action)
	}
	values = append(values, c.title())
	slices.Reverse(values)
	return report.Prose("the {}, "+strings.Join(steps, ", then "), values...)
}

// conventions returns the facts that fix the code's words and their messages. A
// derived code with no structure of its own starts with those of its source.
func (c *Code) conventions() []Fact {
	var d Description
	if c.polynomial != nil {
		d.add("generator", "$g(x) = {}$", c.polynomial.g)
		d.Facts = append(d.Facts, c.facts...)
		c.describePolynomial(&d)
		return d.Facts
	}
	if source := c; c.origin != nil {
		for source.origin != nil {
			source = source.origin.parent
		}
		for _, fact := range source.conventions() {
			if fact.Name != factMatrix && (fact.Name != factEncoding || source.polynomial != nil || source.family == familyGRS) {
				d.Facts = append(d.Facts, Fact{"its " + fact.Name, fact.Value})
			}
		}
	}
	d.Facts = append(d.Facts, c.facts...)
	c.describeForm(&d)
	return d.Facts
}

// A code with no family shows the matrix or the words that it holds, up to this size.
const (
	mostShownRows    = 8
	mostShownColumns = 32
)

func (c *Code) describeForm(d *Description) {
	shows := func(rows int) bool {
		return (c.family == familyLinear || !c.IsLinear()) && rows > 0 && rows <= mostShownRows && c.n <= mostShownColumns
	}
	switch held := c.form.(type) {
	case *wordList:
		if shows(len(c.words)) {
			d.add(factMatrix, "one word a row: ${}$", matrix.FromRows(c.field, c.n, c.words))
		}
		if c.k > 0 {
			d.add(factEncoding, "the message of word number $i$ is the base-{} digits of $i$, the lowest first", c.field.Size())
		}
		return
	case *checkForm:
		if shows(held.given.Rows()) && held.given.Rows() == c.n-c.k {
			d.add(factMatrix, "$H = {}$", held.given)
		}
		d.add(factEncoding, "$c = mG$ with $G$ in reduced row echelon form: the message is at {}", describePositions(held.message))
	case *generatorForm:
		if g, built := held.g.peek(); built && held.makeG == nil && shows(c.k) {
			d.add(factMatrix, "$G = {}$", g)
		}
	}
	d.add(factEncoding, "$c = mG$")
}

func (c *Code) describePolynomial(d *Description) {
	p := c.polynomial
	switch {
	case c.checks != nil && c.checks.source != nil && c.checks.count > 0:
		z, r := c.checks.zeros, c.checks.run
		conjugates := ""
		if p.g.Degree() > r.count {
			conjugates = " and their conjugates"
			if c.family != familyBCH {
				conjugates = " and others"
			}
		}
		d.add(factZeros, "{}{} (first={}), where {}", z.describeRun(r.first, r.count), conjugates, r.first, z.describeRoot())
		if z.Order != c.n {
			d.add("shortened", z.named("the highest powers are left out, since the order of $β$ is more than {}"), c.n)
		}
	case p.Root.Field != nil:
		if z, found := p.zeros.peek(); found {
			d.add(factZeros, z.named("$β^j$ for $j$ in {}, where {}"), report.Set(z.Exponents), z.describeRoot())
		}
	}
	if z, found := p.zeros.peek(); found && p.Root.Field != nil && z.hasTwoGenerators() {
		d.add("symbols", "{}", z.describeSubfield())
	}
	if p.HighFirst {
		d.add("word order", `highest power first: symbol $i$ is the coefficient of $x^({} - i)$ (order="high")`, c.n-1)
	} else {
		d.add("word order", `constant term first: symbol $i$ is the coefficient of $x^i$ (order="low")`)
	}
	if p.Systematic {
		lo, hi := p.messageRange()
		d.add(factEncoding, "the message is the highest powers, at {} (systematic=true)", describeRange(lo, hi-1))
	} else {
		d.add(factEncoding, "$c(x) = m(x)g(x)$ (systematic=false)")
	}
}

// describeDecoding says what the design's decoder does, if there is one.
func (c *Code) describeDecoding() (report.Phrase, bool) {
	switch {
	case c.method == MethodBurst:
		return report.Prose(`method="burst" corrects any burst of length {}`, c.burst), true
	case c.method == "" || c.designed == 0:
		return report.Phrase{}, false
	}
	corrects := counted((c.designed-1)/2, "error")
	if c.asked > 0 {
		return report.Prose(`method="{}" corrects {}; designed distance {}, which is more than the {} asked for`, string(c.method), corrects, c.designed, c.asked), true
	}
	return report.Prose(`method="{}" corrects {}; designed distance {}`, string(c.method), corrects, c.designed), true
}

// named returns a template in which the root is called β, or γ if β is the name of
// another element.
func (z *Zeros) named(template string) string {
	const usual, spare = "β", "γ"
	if z.Root.Field == nil || z.isCalled(usual) || z.Root.Field.Name() != usual && z.embedding.Sub().Name() != usual {
		return template
	}
	return strings.ReplaceAll(template, usual, spare)
}

// isCalled reports whether the root is a generator with this name.
func (z *Zeros) isCalled(name string) bool {
	return z.Root.Field.Name() == name && z.Root.Elem == z.Root.Field.Gen()
}

// describeRoot says what β is.
func (z *Zeros) describeRoot() report.Phrase {
	if z.Root.Field == nil {
		return report.Prose("$β$ has order {}", z.Order)
	}
	root := report.Math(z.named("β = {}"), z.Root)
	if z.isCalled("β") {
		root = report.Math("β")
	}
	if z.Order == 0 {
		return report.Prose("{} is in {}", root, describeField(z.Root.Field))
	}
	return report.Prose("{} has order {} in {}", root, z.Order, describeField(z.Root.Field))
}

// hasTwoGenerators reports whether the code's field and the root's are different
// extension fields, whose generators a reader could confuse.
func (z *Zeros) hasTwoGenerators() bool {
	return !z.embedding.Sub().IsPrime() && z.embedding.Degree() > 1
}

func (z *Zeros) describeSubfield() report.Phrase {
	sub, super := z.embedding.Sub(), z.embedding.Super()
	return report.Prose("coefficients are in {}, whose generator ${}$ is ${}$ in {}",
		describeField(sub), sub.Value(sub.Gen()), super.Value(z.embedding.Up(sub.Gen())), super.Short())
}

// describeField names a field together with its modulus.
func describeField(f *field.Field) report.Phrase {
	if f.IsPrime() {
		return report.Prose("{}", f.Short())
	}
	return report.Prose("{} with modulus ${}$", f.Short(), poly.New(f.Modulus()))
}

func (z *Zeros) describePower(exponent int) report.Phrase {
	if exponent < 0 {
		return report.Math(z.named("β^({})"), exponent)
	}
	return report.Math(z.named("β^{}"), exponent)
}

// describeRun lists count consecutive powers of β.
func (z *Zeros) describeRun(first, count int) report.Phrase {
	switch count {
	case 1:
		return z.describePower(first)
	case 2:
		return report.Math("{}, {}", z.describePower(first), z.describePower(first+1))
	}
	return report.Math("{}, ..., {}", z.describePower(first), z.describePower(first+count-1))
}

func describeRange(first, last int) report.Phrase {
	switch {
	case last < first:
		return report.Prose("no positions")
	case last == first:
		return report.Prose("position {}", first)
	}
	return report.Prose("positions {}..{}", first, last)
}

// describePositions lists sorted positions, as a range where that is shorter.
func describePositions(positions []int) report.Phrase {
	if len(positions) == 0 {
		return describeRange(0, -1)
	}
	first, last := positions[0], positions[len(positions)-1]
	gaps := without(upTo(last + 1)[first:], positions)
	switch {
	case len(gaps) == 0:
		return describeRange(first, last)
	case 2*len(gaps) < len(positions):
		return report.Prose("{} except {}", describeRange(first, last), gaps)
	}
	return report.Prose("positions {}", positions)
}
