package display

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// spacedColumns is the widest matrix of digits that has spaces between them.
const spacedColumns = 40

type restyling struct {
	field    *field.Field
	notation field.Notation
}

// restyled returns f in the notation of the style, if it can be so written.
func (l *layout) restyled(f *field.Field) *field.Field {
	notation := l.style.Notation
	if notation == field.Auto || f.IsBinary() || f.IsPrime() && !l.style.Primes {
		return f
	}
	key := restyling{f, notation}
	if l.fields[key] == nil {
		g, err := f.WithNotation(notation)
		if err != nil {
			g = f
		}
		if l.fields == nil {
			l.fields = map[restyling]*field.Field{}
		}
		l.fields[key] = g
	}
	return l.fields[key]
}

func (l *layout) element(v field.Value) string {
	v, notation := l.restyled(v.Field).Value(v.Elem).Written()
	f := v.Field
	switch {
	case notation == field.Poly:
		outer := l.style
		l.style.Primes = false // the coefficients are plain residues
		text := l.sum(f.Coords(v.Elem), f.Name())
		l.style = outer
		return text
	case notation == field.Digits && l.style.Bare:
		return strings.Trim(v.String(), "'")
	case notation == field.Int && f.IsPrime() && l.isNegative(v):
		return "-" + f.Value(f.Neg(v.Elem)).String()
	}
	return v.String()
}

// isNegative reports whether v is an integer that is written with a minus sign.
func (l *layout) isNegative(v field.Value) bool {
	f := v.Field
	return l.style.Signed && f.Neg(v.Elem).Cmp(v.Elem) < 0 && v.Elem.Big().Cmp(f.Char()) < 0
}

func (l *layout) variable(p Poly) string {
	return p.Coeffs.Field().Indeterminate(cmp.Or(l.style.Var, p.Var))
}

func (l *layout) polynomial(p Poly) string { return l.sum(p.Coeffs, l.variable(p)) }

// sum writes the polynomial with these coefficients.
func (l *layout) sum(coeffs field.Vec, variable string) string {
	exponents := l.exponents(coeffs)
	if len(exponents) == 0 {
		return "0"
	}
	var text strings.Builder
	for i, exponent := range exponents {
		sign, term := "+", ellipsis
		if exponent != gap {
			sign, term = l.term(coeffs.Field().Value(coeffs.At(exponent)), variable, exponent)
		}
		if i > 0 {
			text.WriteString(" " + sign + " ")
		} else if sign == "-" {
			text.WriteString(sign)
		}
		if text.WriteString(term); !l.spend(len(term)) {
			break
		}
	}
	return text.String()
}

// exponents returns the powers to show in order, with gap for those left out.
func (l *layout) exponents(coeffs field.Vec) []int {
	s, terms := l.spans.terms, coeffs.Weight()
	if lo, hi := s.cut(terms); lo == hi {
		if !l.reserve(terms, strconv.IntSize/8) {
			return nil
		}
		exponents := coeffs.Support()
		if !l.style.Ascending {
			slices.Reverse(exponents)
		}
		return exponents
	}
	l.notice(s, terms, "terms")
	first, last, step := coeffs.Last(), 0, -1
	if l.style.Ascending {
		first, last, step = last, first, 1
	}
	tail := nonzeroFrom(coeffs, last, -step, s.tail)
	slices.Reverse(tail)
	return slices.Concat(nonzeroFrom(coeffs, first, step, s.head), []int{gap}, tail)
}

// nonzeroFrom returns the first count positions of nonzero symbols from start on.
func nonzeroFrom(v field.Vec, start, step, count int) []int {
	var found []int
	for i := start; len(found) < count; i += step {
		if !v.At(i).IsZero() {
			found = append(found, i)
		}
	}
	return found
}

// term returns c·variable^exponent as a sign and what follows it.
func (l *layout) term(c field.Value, variable string, exponent int) (sign, text string) {
	sign = "+"
	if l.isNegative(c) {
		sign, c.Elem = "-", c.Field.Neg(c.Elem)
	}
	if c.Elem.IsOne() && exponent > 0 {
		return sign, power(variable, exponent)
	}
	text = l.element(c)
	if rest, negative := strings.CutPrefix(text, "-"); negative && (exponent == 0 || !isSum(rest)) {
		sign, text = "-", rest
	}
	if exponent == 0 {
		return sign, text
	}
	text = coefficient(text)
	if text[0] == '0' && !strings.HasSuffix(text, " ") { // bare digits: 0100x would look like hex
		text += " "
	}
	return sign, text + power(variable, exponent)
}

// coefficient returns text ready for a factor to follow it.
func coefficient(text string) string {
	switch {
	case isSum(text):
		return "(" + text + ")"
	case isDigits(strings.TrimPrefix(text, "-")):
		return text
	}
	return text + " "
}

func isSum(text string) bool { return strings.Contains(text, " + ") || strings.Contains(text, " - ") }

func power(base string, exponent int) string {
	if exponent == 1 {
		return base
	}
	return base + "^" + strconv.Itoa(exponent)
}

// hasDigitSymbols reports whether words over f are written as digit strings.
func (l *layout) hasDigitSymbols(f *field.Field) bool {
	const mostDigits = 10
	size, small := f.SmallSize()
	if !small || size >= mostDigits || !f.IsPrime() || l.style.Signed && !f.IsBinary() {
		return false
	}
	_, notation := l.restyled(f).Value(field.One()).Written()
	return notation == field.Int
}

// symbol writes an entry of a word or matrix, where a space would part two entries.
func (l *layout) symbol(f *field.Field, e field.Elem) string {
	text := l.element(f.Value(e))
	if strings.Contains(text, " ") || text[0] == '-' && !f.IsPrime() { // -1 would be read as a label
		if !f.IsPrime() && isDigits(text[1:]) {
			return f.Value(e).String()
		}
		return "(" + text + ")"
	}
	return text
}

func (w Word) isErased(i int) bool {
	_, found := slices.BinarySearch(w.Erasures, i)
	return found
}

func (l *layout) word(w Word) {
	f, n := w.Symbols.Field(), w.Symbols.Len()
	if l.hasDigitSymbols(f) {
		l.notice(l.spans.digits, n, "symbols")
		l.put(digitsPiece, l.digits(w, l.spans.digits))
		return
	}
	l.notice(l.spans.symbols, n, "symbols")
	var text strings.Builder
	for i := range l.spans.symbols.shown(n) {
		symbol := "?"
		if i == gap {
			symbol = ellipsis
		} else if !w.isErased(i) {
			symbol = l.symbol(f, w.Symbols.At(i))
		}
		if i != 0 {
			text.WriteByte(' ')
		}
		if text.WriteString(symbol); !l.spend(len(symbol)) {
			return
		}
	}
	if n < 2 && !l.style.Bare { // in brackets alone it would be a list
		symbol := text.String()
		if strings.HasPrefix(symbol, "'") { // and a digit string in that list would be a word
			symbol = w.Symbols.At(0).Big().String()
		}
		l.put(symbolsPiece, "word(["+symbol+"])")
		return
	}
	l.put(symbolsPiece, "["+text.String()+"]")
}

// digits writes a word that has one digit a symbol.
func (l *layout) digits(w Word, s span) string {
	quote := "'"
	if l.style.Bare && w.Symbols.Len() > 0 {
		quote = ""
	}
	text := []byte(quote)
	for i := range s.shown(w.Symbols.Len()) {
		if group := l.style.Group; group > 0 && i > 0 && i%group == 0 {
			text = append(text, ' ')
		}
		switch {
		case i == gap:
			text = append(text, ellipsis...)
		case len(w.Erasures) > 0 && w.isErased(i):
			text = append(text, '?')
		default:
			text = append(text, '0'+byte(w.Symbols.At(i).Uint64()))
		}
	}
	return string(text) + quote
}

func (l *layout) matrix(m *matrix.Matrix) {
	if m.Rows() == 0 || m.Cols() == 0 {
		l.math(m.String())
		return
	}
	asDigits := l.hasDigitSymbols(m.Field()) && (m.Cols() > spacedColumns || l.style.Group > 0)
	columns := l.spans.columns
	if asDigits {
		columns = l.spans.digitColumns
	}
	noun := fmt.Sprintf("rows and %d columns", m.Cols())
	l.notice(l.spans.rows, m.Rows(), noun)
	if lo, hi := columns.cut(m.Cols()); lo < hi && l.omitted == "" {
		l.omitted = fmt.Sprintf("%d %s", m.Rows(), noun)
	}
	if columns.most == 0 && !l.foresee(m.Rows(), m.Cols()) {
		return
	}
	var cells [][]string
	for i := range l.spans.rows.shown(m.Rows()) {
		switch {
		case l.err != nil:
			return
		case i == gap:
			cells = append(cells, slices.Repeat([]string{verticalEllipsis}, len(cells[0])))
		case asDigits:
			row := l.digits(Word{Symbols: m.Row(i)}, columns)
			cells = append(cells, []string{row})
			l.spend(len(row) + pieceCost)
		default:
			cells = append(cells, l.entries(m.Row(i), columns))
		}
	}
	if l.err != nil || !asDigits && !l.foresee(len(cells), total(columnWidths(cells))) {
		return
	}
	p := piece{kind: matrixPiece, cells: cells}
	if m.Rows() == 1 && !l.style.Bare { // in brackets alone it would be a word
		p.text = []byte(";")
	}
	l.line = append(l.line, p)
}

func (l *layout) entries(row field.Vec, columns span) []string {
	const stringCost = 16
	var entries []string
	for j := range columns.shown(row.Len()) {
		entry := ellipsis
		if j != gap {
			entry = l.symbol(row.Field(), row.At(j))
		}
		if entries = append(entries, entry); !l.spend(len(entry) + stringCost) {
			break
		}
	}
	return entries
}
