package report

// Phrase is a piece of prose or mathematics that holds values, so that they
// can be written in any notation and format.
//
// Each {} in Template stands for the next value. In prose, text between two $
// signs is mathematics. Mathematics is written as gfrepl prints it: x^12, S_1,
// Greek letters as themselves; ^(...) and _(...) group.
//
// A value is an int, bool, string (plain text), *big.Int, *big.Rat, []int, Set,
// []any, Phrase, or a field, element, word, polynomial or matrix. It must not
// be changed afterwards.
type Phrase struct {
	Template string
	Values   []any
	IsMath   bool
}

// Prose returns a phrase of running text.
func Prose(template string, values ...any) Phrase {
	return Phrase{Template: template, Values: values}
}

// Math returns a phrase that is mathematics throughout.
func Math(template string, values ...any) Phrase {
	return Phrase{Template: template, Values: values, IsMath: true}
}

// Set is a list of integers written in braces, such as a cyclotomic coset.
type Set []int

// Step is one item of a working: a Heading, Note, Equation, *Table or *Division.
type Step interface{ isStep() }

// Heading opens a part of a working.
type Heading struct{ Phrase }

// Note is a sentence.
type Note struct{ Phrase }

// Equation is a line of mathematics.
type Equation struct{ Phrase }

// Table is rows of values under a header. A nil cell is blank.
type Table struct {
	Header []any
	Rows   [][]any
}

// Row adds a row. On a nil table it does nothing.
func (t *Table) Row(cells ...any) {
	if t != nil {
		t.Rows = append(t.Rows, cells)
	}
}

// Division is a long division of polynomials, to be laid out as by hand.
type Division struct {
	Dividend, Divisor   any
	Quotient, Remainder any
	Lines               []DivisionLine
}

// DivisionLine is one subtraction: Product is Term times the divisor, and Rest
// is what remains of the dividend after it.
type DivisionLine struct {
	Term, Product, Rest any
}

func (Heading) isStep()   {}
func (Note) isStep()      {}
func (Equation) isStep()  {}
func (*Table) isStep()    {}
func (*Division) isStep() {}
