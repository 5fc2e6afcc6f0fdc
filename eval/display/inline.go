package display

import (
	"encoding/hex"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// canonical maps the several Go forms of a kind of value to one node.
func canonical(v any) any {
	switch v := v.(type) {
	case int64:
		return big.NewInt(v)
	case uint64:
		return new(big.Int).SetUint64(v)
	case []byte:
		return Bytes(v)
	case Picture:
		return Verbatim(v.Text)
	case []any:
		return listOf(v)
	case []int:
		return listOf(v)
	case field.Vec:
		return Word{Symbols: v}
	case interface{ Coeffs() field.Vec }:
		return Poly{Coeffs: v.Coeffs()}
	case *report.Table:
		return Table{Header: v.Header, Len: len(v.Rows), Row: func(i int) []any { return v.Rows[i] }}
	}
	return v
}

func listOf[T any](items []T) List {
	return List{len(items), func(i int) any { return items[i] }}
}

// rows returns the table as a list of lists.
func (t Table) rows() List { return List{t.Len, func(i int) any { return t.Row(i) }} }

// inline appends v to the line.
func (l *layout) inline(v any) {
	defer l.ascend()
	if !l.descend() {
		return
	}
	switch v := canonical(v).(type) {
	case nil:
	case bool:
		l.put(prosePiece, strconv.FormatBool(v))
	case string:
		l.put(prosePiece, l.safe(v))
	case raw:
		l.put(prosePiece, string(v))
	case Verbatim:
		l.put(codePiece, l.safe(string(v)))
	case Quoted:
		l.put(codePiece, quote(l.clip(string(v))))
	case Bytes:
		l.bytes(v)
	case int:
		l.math(strconv.Itoa(v))
	case *big.Int:
		l.math(l.integer(v))
	case *big.Rat:
		l.fraction(v)
	case Decimal:
		l.math(l.decimal(v.Rat))
	case float64:
		l.math(l.float(v))
	case *field.Field:
		l.math(v.String())
	case field.Value:
		l.math(l.element(v))
	case Poly:
		l.math(l.polynomial(v))
	case Word:
		l.word(v)
	case *matrix.Matrix:
		l.matrix(v)
	default:
		l.compound(v)
	}
}

// compound appends a value that is made of others.
func (l *layout) compound(v any) {
	switch v := v.(type) {
	case List:
		l.list("[", v, "]")
	case report.Set:
		l.list("{", listOf(v), "}")
	case Table:
		l.list("[", v.rows(), "]")
	case Product:
		l.product(v)
	case Record:
		l.summary(v)
	case report.Phrase:
		l.phrase(v)
	case report.Heading:
		l.phrase(v.Phrase)
	case report.Note:
		l.phrase(v.Phrase)
	case report.Equation:
		l.phrase(v.Phrase)
	case *report.Division:
		l.phrase(report.Math("{} = ({})({}) + {}", v.Dividend, v.Quotient, v.Divisor, v.Remainder))
	case Line:
		l.joined(v, " ")
	case Lines:
		l.joined(v, "; ")
	case Working:
		l.list("[", listOf(v), "]")
	case Styled:
		l.styled(v.Restyle(l.style), func() { l.inline(v.Value) })
	case Image:
		l.put(prosePiece, l.safe(v.Path))
	default:
		l.put(prosePiece, l.safe(fmt.Sprint(v)))
	}
}

func (l *layout) joined(values []any, between string) {
	for i, v := range values {
		if i > 0 {
			l.put(prosePiece, between)
		}
		l.inline(v)
	}
}

// quote keeps to the escapes that the language reads, which are fewer than Go's.
func quote(s string) string {
	quoted := strconv.QuoteToGraphic(s)
	if !strings.ContainsAny(s, "\a\b\f\v") {
		return quoted
	}
	return strings.NewReplacer(`\\`, `\\`, `\a`, `\x07`, `\b`, `\x08`, `\f`, `\x0c`, `\v`, `\x0b`).Replace(quoted)
}

// clip abridges a long string between characters.
func (l *layout) clip(s string) string {
	n := utf8.RuneCountInString(s)
	lo, hi := l.spans.characters.cut(n)
	if lo == hi {
		return s
	}
	l.notice(l.spans.characters, n, "characters")
	start, end := 0, len(s)
	for range lo {
		_, size := utf8.DecodeRuneInString(s[start:])
		start += size
	}
	for range n - hi {
		_, size := utf8.DecodeLastRuneInString(s[:end])
		end -= size
	}
	return s[:start] + ellipsis + s[end:]
}

func (l *layout) bytes(b Bytes) {
	l.notice(l.spans.symbols, len(b), "bytes")
	lo, hi := l.spans.symbols.cut(len(b))
	digits := hex.EncodeToString(b[:lo])
	if lo < hi {
		digits += ellipsis + hex.EncodeToString(b[hi:])
	}
	l.put(codePiece, `bytes("`+digits+`")`)
}

func (l *layout) list(left string, list List, right string) {
	l.notice(l.spans.items, list.Len, "items")
	if lo, _ := l.spans.items.cut(list.Len); !l.reserve(lo, len(", ")) {
		return
	}
	tall := isTall(list, tallDepth)
	l.math(left)
	if tall {
		l.put(openPiece, "")
	}
	for i := range l.spans.items.shown(list.Len) {
		switch {
		case i != 0 && tall:
			l.math(",")
			l.put(foldPiece, "")
		case i != 0:
			l.math(", ")
		}
		if l.err != nil || l.isFull(list.Len) {
			l.math(ellipsis)
			break
		}
		if i == gap {
			l.math(ellipsis)
		} else {
			l.inline(list.At(i))
		}
	}
	if tall {
		l.put(closePiece, "")
	}
	l.math(right)
}

// isFull reports whether an abridged value has grown so long, through nesting,
// that a list of n items should end here.
func (l *layout) isFull(n int) bool {
	full := l.spans.size > 0 && l.spent > l.spans.size
	if full && l.omitted == "" {
		l.omitted = fmt.Sprintf("a list of %d items", n)
	}
	return full
}

// isTall looks at tallItems items of each list, down to tallDepth levels.
const tallItems, tallDepth = 4, 3

// isTall reports whether v is or holds something that wants lines to itself.
func isTall(v any, depth int) bool {
	switch v := canonical(v).(type) {
	case *matrix.Matrix:
		return v.Rows() > 1
	case Record:
		return true
	case Styled:
		return isTall(v.Value, depth)
	case List:
		for i := 0; depth > 0 && i < min(v.Len, tallItems); i++ {
			if isTall(v.At(i), depth-1) {
				return true
			}
		}
	}
	return false
}

func (l *layout) summary(r Record) {
	switch {
	case r.Summary != nil:
		l.inline(r.Summary)
	case r.Title != nil:
		l.inline(r.Title)
	default:
		l.put(prosePiece, "{")
		for i, m := range r.Members {
			if i > 0 {
				l.put(prosePiece, ", ")
			}
			l.put(prosePiece, l.safe(m.Name)+": ")
			l.inline(m.Value)
		}
		l.put(prosePiece, "}")
	}
}

// product writes 2x^3(x + 1)^2(x^2 + 1), or 2^3 * 5 for numbers.
func (l *layout) product(p Product) {
	unit := "1"
	if p.Unit != nil {
		unit = l.lineOf(p.Unit).flat()
	}
	if len(p.Factors) == 0 {
		l.math(unit)
		return
	}
	_, ofPolynomials := canonical(p.Factors[0].Base).(Poly)
	between := " * "
	if ofPolynomials {
		between = ""
	}
	switch unit {
	case "1":
	case "-1":
		l.math("-")
	default:
		l.math(coefficient(unit) + between)
	}
	l.notice(l.spans.items, len(p.Factors), "factors")
	for i := range l.spans.items.shown(len(p.Factors)) {
		if i != 0 {
			l.math(between)
		}
		if i == gap || l.isFull(len(p.Factors)) {
			l.math(" " + ellipsis + " ")
			if i != gap {
				return
			}
			continue
		}
		base := l.lineOf(p.Factors[i].Base).flat()
		alone := len(p.Factors) == 1 && unit == "1" && p.Factors[i].Times == 1
		if !alone && !isAtom(base) {
			base = "(" + base + ")"
		}
		l.math(power(base, p.Factors[i].Times))
	}
}

// phrase fills in a template. See report.Phrase.
func (l *layout) phrase(p report.Phrase) {
	inMath := p.IsMath
	literal := func(text string) {
		for i, part := range strings.Split(l.safe(text), "$") {
			if i > 0 && !p.IsMath {
				inMath = !inMath
			}
			if part != "" && inMath {
				l.math(part)
			} else if part != "" {
				l.put(prosePiece, part)
			}
		}
	}
	rest := p.Template
	for _, v := range p.Values {
		before, after, found := strings.Cut(rest, "{}")
		if !found {
			break
		}
		value := l.lineOf(v)
		if len(value) == 1 && value[0].kind == mathPiece {
			before, after = fitParentheses(before, string(value[0].text), after)
		}
		literal(before)
		for _, part := range value {
			if part.kind <= mathPiece {
				l.put(part.kind, string(part.text))
			} else {
				l.line = append(l.line, part)
			}
		}
		rest = after
	}
	literal(rest)
}

// fitParentheses adjusts the template around a value: the base of a power gains
// the parentheses it needs, and a single term loses those it does not need.
func fitParentheses(before, value, after string) (string, string) {
	if strings.HasPrefix(after, "^") && !isAtom(value) && !strings.HasSuffix(before, "_") && !strings.HasSuffix(value, ")") {
		return before + "(", ")" + after
	}
	left, opened := strings.CutSuffix(before, "(")
	right, closed := strings.CutPrefix(after, ")")
	if !opened || !closed {
		return before, after
	}
	previous, _ := utf8.DecodeLastRuneInString(strings.TrimRight(left, " "))
	next, _ := utf8.DecodeRuneInString(strings.TrimLeft(right, " "))
	isScript := previous == '^' || previous == '_'
	switch {
	case next == '{' || next == '(' && !isScript:
	case isScript && isAtom(strings.TrimPrefix(value, "-")),
		strings.ContainsRune("=≡+·$", previous) && isAtom(value),
		strings.ContainsRune("=≡+·$", previous) && next != '^' && !strings.ContainsAny(value, "+-"):
		return left, right
	}
	return before, after
}

// isAtom reports whether text is a natural number or one letter.
func isAtom(text string) bool { return isDigits(text) || utf8.RuneCountInString(text) == 1 }

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
