package lang

import (
	"fmt"
	"slices"
	"strings"
)

// length returns how many entries a row has.
func (r Row) length() int { return len(r.Entries) + len(r.Labels) }

// isConstant reports whether x is written as programs print a symbol or a polynomial:
// with integers, and no names but those of the usual generators and the indeterminates.
func isConstant(x Expr) bool {
	for {
		switch e := x.(type) {
		case *Integer, *Decimal:
			return true
		case *Name:
			return listed("a α w ω x y z X", e.Name)
		case *Paren:
			x = e.X
		case *Unary:
			x = e.X
		case *Binary:
			if !isConstant(e.Y) || e.Op < Add {
				return false
			}
			x = e.X // a long sum is deep on the left
		default:
			return false
		}
	}
}

// printedLength returns the length of x if it is one row as a program prints it, and else 0.
func printedLength(x Expr) int {
	var row Row
	switch x := x.(type) {
	case *Word:
		return len(x.Symbols)
	case *List:
		row.Entries = x.Items
	case *Array:
		if x.Matrix {
			return 0
		}
		row = x.Rows[0]
	}
	if slices.ContainsFunc(row.Entries, func(entry Expr) bool { return !isConstant(entry) }) {
		return 0
	}
	return row.length()
}

// wrappedRow returns x if it is a matrix whose rows are only lines, as a row that NumPy has wrapped would be.
func wrappedRow(x Expr) *Array {
	a, ok := x.(*Array)
	if !ok || len(a.Rows) < 2 || !strings.HasPrefix(a.Text(), "[") || strings.ContainsAny(a.Text(), ";,|") || strings.Count(a.Text(), "\n") != len(a.Rows)-1 {
		return nil
	}
	for _, row := range a.Rows {
		if slices.ContainsFunc(row.Entries, func(entry Expr) bool { return !isConstant(entry) }) {
			return nil
		}
	}
	return a
}

// unwrapRows looks at brackets that hold, on each line, one pair of brackets that spans lines.
// If its last line is the shorter, that pair can only be one row, and is made so.
// If its lines are of one length it is a block, as documented, and a doubt.
func (p *parser) unwrapRows(at Span, rows []Row) (unwrapped bool) {
	if slices.ContainsFunc(rows, func(r Row) bool { return len(r.Entries) != 1 || wrappedRow(r.Entries[0]) == nil }) {
		return false
	}
	for i := 1; i < len(rows); i++ {
		if strings.Contains(p.source.Text[rows[i-1].End:rows[i].Start], ";") {
			return false
		}
	}
	lines := rows[0].Entries[0].(*Array).Rows
	width, last := lines[0].length(), lines[len(lines)-1].length()
	if width == last {
		p.doubt(at, `put ; between the rows of a block, or end a line with \ to go on with the row; matrix(text) reads what NumPy prints`,
			"each inner pair of brackets is read as a %d x %d block, but NumPy means one row of %d", len(lines), width, len(lines)*width)
	}
	if last >= width || slices.ContainsFunc(lines[:len(lines)-1], func(r Row) bool { return r.length() != width }) {
		return false
	}
	for i := range rows {
		var entries []Expr
		for _, line := range rows[i].Entries[0].(*Array).Rows {
			entries = append(entries, line.items()...)
		}
		rows[i].Entries = entries
	}
	return true
}

// doubtRow looks at one row in brackets for the rows of a matrix that have lost their line ends,
// and for GAP's range with a step.
func (p *parser) doubtRow(at Span, row Row, hasCommas bool) {
	if len(row.Entries) < 2 || row.bars != nil {
		return
	}
	if second, ok := row.Entries[1].(*Binary); ok && hasCommas && len(row.Entries) == 2 && second.Op == Range {
		first, isInteger := row.Entries[0].(*Integer)
		if next, ok := second.X.(*Integer); ok && isInteger && !p.isIndexed(at) {
			from, to := first.Brief(), second.Y.Where().Brief()
			step := briefDifference(next, first)
			p.doubt(at, fmt.Sprintf("write range(%s, %s, step=%s), or put the inner range in parentheses", from, to, step),
				"this is read as a list of two items, %s and a range, but GAP means %[1]s to %s in steps of %s", from, to, step)
		}
	}
	length := printedLength(row.Entries[0])
	isAlike := func(x Expr) bool {
		return printedLength(x) == length && strings.ContainsAny(x.Where().Text()[:1], "[(")
	}
	if !hasCommas && length > 1 && !slices.ContainsFunc(row.Entries, func(x Expr) bool { return !isAlike(x) }) {
		p.doubt(at, "put | between words to join them, or ; between rows",
			"these brackets are read as one word of %d symbols, but may be a %d x %d matrix", length*len(row.Entries), len(row.Entries), length)
	}
}

// doubtExponents looks for α 2 in rows that have no powers: a PDF gives that for α².
func (p *parser) doubtExponents(at Span, rows []Row) {
	for _, row := range rows {
		for i := 1; i < len(row.Entries); i++ {
			letter, isName := row.Entries[i-1].(*Name)
			n, isInteger := row.Entries[i].(*Integer)
			if !isName || !isInteger || !listed("α β ω", letter.Text()) || n.Value.BitLen() < 2 {
				continue
			}
			if !strings.ContainsAny(at.Text(), "^"+superscripts) {
				p.doubt(letter.to(n), "write "+letter.Name+"^"+n.Brief()+" for the power, or ("+n.Brief()+") for an entry of its own",
					"%s is read as two entries, but may be a power whose exponent has dropped", letter.to(n).Brief())
			}
			return
		}
	}
}

// isIndexed reports whether brackets are the positions in w[[...]].
func (p *parser) isIndexed(at Span) bool { return strings.HasSuffix(p.source.Text[:at.Start], "[") }

func briefDifference(x, y *Integer) string {
	if !x.Value.IsInt64() || !y.Value.IsInt64() {
		return "..."
	}
	return fmt.Sprint(x.Value.Int64() - y.Value.Int64())
}

// doubtFactor looks at a product with no sign, which ends at the latest token. Its second factor starts with first.
func (p *parser) doubtFactor(x, y Expr, before, first token) {
	if first.touches() {
		if n, ok := x.(*Integer); ok && strings.HasPrefix(y.Where().Text(), `\frac{`) && strings.Trim(y.Where().Text()[len(`\frac`):], "{}0123456789") == "" {
			p.doubt(n.to(y), `write \cdot or + between them`, "%s is read as a product, but may be a whole number and a fraction", n.to(y).Brief())
		}
		return
	}
	gap, at := p.gap(before, first), p.span(before).to(y)
	breaks := strings.Contains(gap, "\n")
	label, isParen := y.(*Paren)
	switch {
	case breaks && printedLength(y) > 1 && before.is("]", ")") && !strings.Contains(gap, `\`):
		p.doubt(at, "put * between them for a product, or brackets around the rows and ; between them",
			"the rows on these two lines are read as a product, but may be rows of a matrix")
	case p.within.has(isEnvironment) && (breaks || strings.Contains(gap, `\ `)):
		p.doubt(at, `end a row with \\, or write \cdot for a product`, `%s is read as a product, but the \\ that ends a row may have been lost here`, at.Brief())
	case p.within.is("[") && p.within.has(hasComma) && !p.within.has(isEnvironment) && before.isInteger() && listed("0 1", x.Where().Text()):
		p.doubt(at, "put a comma between every two entries, or * for a product", "among commas %s is read as a product, but MATLAB means two entries", at.Brief())
	case isParen && p.within.text == "" && p.peek().endsStatement() && p.typed(first) == "(" && isEquationNumber(label.X) &&
		(len(gap) > 1 || before.kind == tokNumber || before.is(")") || listed("x y z X", before.text)):
		p.doubt(label.Span, "write * before a factor, or # before the number of an equation", "%s is read as a factor, but may be the number of an equation", label.Brief())
	}
}

func isEquationNumber(x Expr) bool { return strings.Trim(x.Where().Text(), "0123456789.") == "" }

// doubtLines looks for an assignment whose value seems to go on over the next line,
// where the language reads a statement of its own.
func (p *parser) doubtLines(stmts []Stmt) {
	for i := 1; i < len(stmts) && len(p.doubts) < maxDoubts; i++ {
		var value Expr
		switch above := stmts[i-1].(type) {
		case *Assign:
			value = above.Value
		case *PolyDef:
			value = above.Value
		}
		next, isExpr := stmts[i].(*ExprStmt)
		if value == nil || !isExpr || stmts[i-1].Where().End > next.Start {
			continue
		}
		if gap := p.source.Text[stmts[i-1].Where().End:next.Start]; strings.Count(gap, "\n") == 1 && strings.TrimSpace(gap) == "" {
			p.doubtNextLine(stmts[i-1], value, next)
		}
	}
}

func (p *parser) doubtNextLine(above Stmt, value Expr, next *ExprStmt) {
	const apart = "; if this line is a statement of its own, leave a blank line above it"
	upper, lower := value.Where().Text(), next.Text()
	name, _, _ := strings.Cut(above.Where().Text(), "=")
	name = strings.TrimRight(name, " :")
	_, isInteger := value.(*Integer)
	areDigits := isInteger && len(upper) > 2 && len(upper) == len(lower) && strings.Trim(upper+lower, "01") == ""
	if length := printedLength(value); length > 1 && length == printedLength(next.X) && upper[0] == lower[0] && !mentions(lower, name) || areDigits {
		p.doubt(next.Span, "for a matrix, put brackets around all the rows, or give the text to matrix(...)"+apart,
			"%s is given only the row above, and this line is printed, but they may be rows of one matrix", Span{p.source, above.Where().Start, above.Where().Start + len(name)}.Brief())
		return
	}
	if !isConstant(value) || !isConstant(next.X) || !strings.ContainsAny(upper, "xyzXaα") || mentions(lower, name) {
		return
	}
	_, isNumber := next.X.(*Integer)
	var meant string
	switch {
	case startsWith(lower, func(r rune) bool { return plainSpelling(r) == "-" }):
		meant = "its next term"
	case strings.HasSuffix(upper, ")") && lower[0] == '(' && strings.HasSuffix(lower, ")"):
		meant = "its next factor"
	case endsInLetter(upper) && isDigit(rune(lower[0])) && (isNumber || startsWithLoneNumber(lower)):
		meant = "an exponent that has dropped from the line above"
	default:
		return
	}
	p.doubt(next.Span, "to go on, end the line above with the operator"+apart, "the value above is only %s, and this line is printed, but it may be %s", value.Where().Brief(), meant)
}

func endsInLetter(text string) bool { return startsWith(lastRunes(text, 1), isLetter) }

// startsWithLoneNumber is true of "3 + x", but not of "3x" or "3^2".
func startsWithLoneNumber(text string) bool {
	return startsWith(strings.TrimLeft(strings.TrimLeft(text, "0123456789"), " "), func(r rune) bool { return r == '+' || plainSpelling(r) == "-" })
}

func mentions(text, name string) bool {
	return slices.Contains(strings.FieldsFunc(text, func(r rune) bool { return !isLetter(r) }), name)
}
