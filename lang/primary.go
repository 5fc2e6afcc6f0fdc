package lang

import (
	"math/big"
	"strconv"
	"strings"
)

func (p *parser) primary() Expr {
	t := p.peek()
	at := p.span(t)
	var x Expr
	switch {
	case t.kind == tokName:
		return p.variable()
	case t.is("("):
		return p.parentheses()
	case t.is("["):
		return p.brackets()
	case t.kind == tokNumber:
		x = p.numberNode(at, t.text)
	case t.kind == tokString:
		x = &String{Span: at, Value: t.text}
	case t.kind == tokWord:
		x = &Word{Span: at, Symbols: t.text}
	case t.is("true", "false"):
		x = &Bool{Span: at, Value: t.text == "true"}
	case t.is("?") && (p.inRow || p.behind(1).is("[", ",", "(") && p.ahead(1).is(",", "]", ";", ")")):
		x = &Erasure{at}
	default:
		p.unexpected("a value")
	}
	p.advance()
	return x
}

// numberNode converts digits that the lexer has checked.
func (p *parser) numberNode(at Span, text string) Expr {
	if n, err := strconv.ParseUint(text, 10, 8); err == nil {
		if p.small[n] == nil {
			p.small[n] = big.NewInt(int64(n))
		}
		return &Integer{Span: at, Value: p.small[n], Base: 10}
	}
	if base := baseOf(text); base != 10 {
		return &Integer{Span: at, Value: wholeNumber(text[len("0x"):], base), Base: base}
	}
	if !strings.ContainsAny(text, ".eE") {
		return &Integer{Span: at, Value: wholeNumber(text, 10), Base: 10}
	}
	value, ok := new(big.Rat).SetString(text[:min(len(text), maxExponent)])
	if !ok || len(text) > maxExponent {
		fail(at, "", "a decimal can have at most %d digits", maxExponent)
	}
	return &Decimal{Span: at, Value: value}
}

// wholeNumber halves long runs of digits, on which big.Int.SetString is quadratic.
func wholeNumber(digits string, base int) *big.Int {
	const longestDirect = 2000
	if n, err := strconv.ParseInt(digits, base, 64); err == nil {
		return big.NewInt(n)
	}
	if len(digits) <= longestDirect {
		n, _ := new(big.Int).SetString(digits, base)
		return n
	}
	half := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(len(digits)-half)), nil)
	n.Mul(n, wholeNumber(digits[:half], base))
	return n.Add(n, wholeNumber(digits[half:], base))
}

// parentheses reads (x), or a list as books write a vector: (1, 0, 1).
func (p *parser) parentheses() Expr {
	open := p.peek()
	if open.has(isBrace) && (open.has(hasComma) || p.ahead(1).is(")") || p.span(open).Text() == `\{`) {
		fail(p.span(open), "a list is written [1, 2, 3]", "there are no sets in braces")
	}
	leave := p.enter(false)
	var items []Expr
	for !p.peek().is(")") {
		if items = append(items, p.expression()); !p.skip(",") {
			break
		}
	}
	if len(items) == 0 && !p.ahead(1).is("->") {
		p.unexpected("a value")
	}
	leave()
	if len(items) == 1 && !open.has(hasComma) {
		return &Paren{Span: p.since(open), X: items[0]}
	}
	return &List{Span: p.since(open), Items: items}
}

// brackets reads a list, a comprehension, a word or a matrix.
func (p *parser) brackets() Expr {
	open := p.peek()
	if open.has(hasFor) {
		leave := p.enter(false)
		item := p.expression()
		clauses := p.clauses()
		leave()
		return &Comprehension{Span: p.since(open), Item: item, Clauses: clauses}
	}
	isSpaced := !open.has(hasComma | isEnvironment)
	leave := p.enter(isSpaced)
	var rows []Row
	matrix := false
	for p.skip(";"); !p.peek().is("]"); {
		rows = append(rows, p.row())
		if !p.peek().is(";", "\n") {
			break
		}
		for p.skip(";", "\n") {
			// In LaTeX the last row often ends in \\ too, which says nothing.
			matrix = matrix || !open.has(isEnvironment)
		}
	}
	leave()
	at := p.since(open)
	if isSpaced {
		p.doubtExponents(at, rows)
	}
	if len(rows) == 1 {
		p.doubtRow(at, rows[0], open.has(hasComma))
	}
	switch {
	case len(rows) == 0:
		return &List{Span: at}
	case isSpaced && p.unwrapRows(at, rows), matrix || len(rows) > 1:
		return &Array{Span: at, Rows: rows, Matrix: true}
	case open.has(isEnvironment) || rows[0].bars != nil:
		return &Array{Span: at, Rows: rows}
	case open.has(hasComma):
		return &List{Span: at, Items: rows[0].items()}
	case len(rows[0].Entries) == 1:
		return singleEntry(at, rows[0].Entries[0])
	}
	return &Array{Span: at, Rows: rows}
}

// singleEntry makes a list of one, except of [1..5], which is how GAP and Magma
// write a range, and of a LaTeX array, whose brackets are set around it.
func singleEntry(at Span, x Expr) Expr {
	if b, ok := x.(*Binary); ok && b.Op == Range {
		return &Paren{Span: at, X: x}
	}
	if array, ok := x.(*Array); ok && strings.HasPrefix(array.Text(), `\begin`) {
		return &Paren{Span: at, X: x}
	}
	return &List{Span: at, Items: []Expr{x}}
}

func (p *parser) row() Row {
	first := p.peek()
	if first.kind == tokIntegers {
		return Row{Span: p.span(p.advance()), Labels: labelsOf(first.text)}
	}
	var row Row
	for {
		row.Entries = append(row.Entries, p.expression())
		separated := p.skip(",") || p.inRow && p.peek().kind != tokEnd && (p.peek().has(afterSpace) || p.peek().is("?") || p.behind(1).is("?"))
		if p.skip("|") {
			row.bars = append(row.bars, len(row.Entries))
			p.skip(",")
		} else if !separated || p.peek().is(";", "\n", "]") {
			row.Span = p.since(first)
			return row
		}
	}
}

// labelsOf converts the text of a tokIntegers.
func labelsOf(text string) []uint32 {
	count := 0
	for i := range len(text) {
		if isDigit(rune(text[i])) && (i == 0 || !isDigit(rune(text[i-1]))) {
			count++
		}
	}
	labels := make([]uint32, count)
	at := 0
	for i := range len(text) {
		if isDigit(rune(text[i])) {
			labels[at] = 10*labels[at] + uint32(text[i]-'0')
		} else if isDigit(rune(text[i-1])) {
			at++
		}
	}
	return labels
}

// items returns the entries of r as nodes, however they are held.
func (r Row) items() []Expr {
	if r.Labels == nil {
		return r.Entries
	}
	items := make([]Expr, len(r.Labels))
	nodes := map[uint32]*Integer{} // they all have the row's span, so equal ones are shared
	for i, label := range r.Labels {
		if nodes[label] == nil {
			nodes[label] = &Integer{Span: r.Span, Value: big.NewInt(int64(label)), Base: 10}
		}
		items[i] = nodes[label]
	}
	return items
}

// clauses reads the "for ... in ... if ..." of a comprehension.
func (p *parser) clauses() []Clause {
	defer func(depth int) { p.depth = depth }(p.depth)
	if !p.peek().is("for") {
		p.unexpected("for")
	}
	var clauses []Clause
	for p.skip("for") {
		p.descend()
		clause := Clause{Vars: p.loopVariables()}
		p.expect("in")
		clause.In = p.overField()
		for p.skip("if") {
			clause.Conds = append(clause.Conds, p.overField())
		}
		clauses = append(clauses, clause)
	}
	return clauses
}
