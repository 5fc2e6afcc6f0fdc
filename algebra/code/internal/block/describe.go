package block

import (
	"context"
	"fmt"
	"slices"
	"strings"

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

// A construction that gives a fact with one of these names replaces the one that its form would give.
const (
	FactZeros    = "zeros"
	FactEncoding = "encoding"
)

// FactMatrix shows the data of a small code that has no other description.
const FactMatrix = "held as"

// AddFact adds a line to the description. The template is prose.
func (c *Code) AddFact(name, template string, values ...any) {
	c.Facts = append(c.Facts, Fact{name, report.Prose(template, values...)})
}

// String returns the code's parameters and family, as in "[15, 7] BCH code over GF(2)".
func (c *Code) String() string {
	if !c.IsLinear() {
		return fmt.Sprintf("(%d, %d) nonlinear code over %s", c.N, len(c.Listed()), c.Field)
	}
	return fmt.Sprintf("[%d, %d] %s code over %s", c.N, c.K, c.Family.Name, c.Field)
}

// Title is String as a phrase.
func (c *Code) Title() report.Phrase {
	if !c.IsLinear() {
		return report.Prose("nonlinear code of {} of length {} over {}", Counted(len(c.Listed()), "word"), c.N, c.Field)
	}
	return report.Prose("$[{}, {}]$ {} code over {}", c.N, c.K, c.Family.Name, c.Field)
}

// Describe returns the code's description. It starts no search: the distance is
// given as a bound until it is known.
func (c *Code) Describe(ctx context.Context) (Description, error) {
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return Description{}, err
	}
	d := Description{Title: c.Title()}
	switch {
	case c.K == 0:
	case c.hasOwnRankMetric():
		d.Title = report.Prose("{}, rank distance {}", d.Title, c.Design.Distance)
	case c.RankMetric() != nil && known.Exact():
		d.Title = report.Prose("{}, Hamming distance {}", d.Title, known.Lower)
	case c.RankMetric() != nil:
		d.Title = report.Prose("{}, Hamming distance at least {}", d.Title, known.Lower)
	case known.Exact():
		d.Title = report.Prose("{}, $d = {}$", d.Title, known.Lower)
	default:
		d.Title = report.Prose("{}, $d >= {}$", d.Title, known.Lower)
	}
	if c.Origin != nil {
		d.Facts = append(d.Facts, Fact{"from", c.describeOrigin()})
	}
	d.Facts = append(d.Facts, c.conventions()...)
	if decoding, ok := c.describeDecoding(); ok {
		d.Facts = append(d.Facts, Fact{"decoding", decoding})
	}
	return d, nil
}

// Add adds a line, unless the construction has given its own.
func (d *Description) Add(name, template string, values ...any) {
	if name == FactZeros || name == FactEncoding {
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
	for ; c.Origin != nil; c = c.Origin.Parent {
		steps, values = append(steps, "{} {}"), append(values, c.Origin.Detail, c.Origin.Action)
	}
	values = append(values, c.Title())
	slices.Reverse(values)
	return report.Prose("the {}, "+strings.Join(steps, ", then "), values...)
}

// A SelfDescriber is structure that fixes all of a code's conventions, so that
// those of the code that it was derived from add nothing.
type SelfDescriber interface {
	Conventions(c *Code) []Fact
}

// A FormDescriber is a form with something to say of its data or its encoding.
type FormDescriber interface {
	Describe(c *Code, d *Description)
}

// conventions returns the facts that fix the code's words and their messages. A
// derived code with no structure of its own starts with those of its source.
func (c *Code) conventions() []Fact {
	if part, ok := Structure[SelfDescriber](c); ok {
		return part.Conventions(c)
	}
	var d Description
	if source := c; c.Origin != nil {
		for source.Origin != nil {
			source = source.Origin.Parent
		}
		_, ownEncoding := Structure[TextbookEncoder](source)
		for _, fact := range source.conventions() {
			if fact.Name != FactMatrix && (fact.Name != FactEncoding || ownEncoding) {
				d.Facts = append(d.Facts, Fact{"its " + fact.Name, fact.Value})
			}
		}
	}
	d.Facts = append(d.Facts, c.Facts...)
	if held, ok := c.Form.(FormDescriber); ok {
		held.Describe(c, &d)
	}
	if c.IsLinear() {
		d.Add(FactEncoding, "$c = mG$")
	}
	return d.Facts
}

// describeDecoding says what the design's decoder does, if there is one.
func (c *Code) describeDecoding() (report.Phrase, bool) {
	switch {
	case c.Design.Method != nil && c.Design.Method.Bursts && c.Design.Burst == 0:
		return report.Prose(`method="{}" corrects what would be one burst in the code that it is from`, c.Design.Method.Name), true
	case c.Design.Method != nil && c.Design.Method.Bursts:
		return report.Prose(`method="{}" corrects any burst of length {}`, c.Design.Method.Name, c.Design.Burst), true
	case c.Design.Method == nil || c.Design.Distance == 0:
		return report.Phrase{}, false
	case c.Design.Method.Rank && c.RankMetric() != nil:
		return report.Prose(`method="{}" corrects any error of rank at most {} over {}`, c.Design.Method.Name, (c.Design.Distance-1)/2, c.RankMetric().Sub()), true
	}
	corrects := Counted((c.Design.Distance-1)/2, "error")
	if c.Design.Asked > 0 {
		return report.Prose(`method="{}" corrects {}; designed distance {}, which is more than the {} asked for`, c.Design.Method.Name, corrects, c.Design.Distance, c.Design.Asked), true
	}
	return report.Prose(`method="{}" corrects {}; designed distance {}`, c.Design.Method.Name, corrects, c.Design.Distance), true
}
