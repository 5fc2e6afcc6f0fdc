package matrixtext

import (
	"math/big"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/pasted"
)

const (
	decimalDigits = "0123456789"
	// longestEntry is the bytes of the longest element, written as a polynomial.
	longestEntry = 8 * limit.FieldBits
	// mostKnown bounds the entries that are remembered.
	mostKnown = 1 << 16
	// Labels from leastUnremembered on are quicker to read again than to look up.
	leastUnremembered = 1 << 10
	// exactBits is the size of integer that a floating-point number holds exactly.
	exactBits = 53
)

func isDigits(text string) bool { return text != "" && strings.Trim(text, decimalDigits) == "" }

// A numeral is a number in decimal notation, with a point or a comma.
type numeral struct {
	sign, whole, fraction, exponent string
	isFloat                         bool
}

func parseNumeral(text string) (n numeral, ok bool) {
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+") {
		n.sign, text = text[:1], text[1:]
	}
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		text, n.exponent, n.isFloat = text[:i], text[i+1:], true
		if _, err := strconv.ParseInt(n.exponent, 10, 12); err != nil {
			return n, false
		}
	}
	if n.whole = text; strings.ContainsAny(text, ".,") {
		i := strings.IndexAny(text, ".,")
		n.whole, n.fraction, n.isFloat = text[:i], text[i+1:], true
	}
	return n, isDigits(n.whole + n.fraction)
}

func isNumeral(text string) bool {
	_, ok := parseNumeral(text)
	return ok
}

// scaled multiplies n by the common factor of a MATLAB display.
func (r *reader) scaled(n numeral) numeral {
	if r.scale != "" && n.exponent == "" {
		n.exponent, n.isFloat = r.scale, true
	}
	return n
}

// forgetEntries is for when their meaning changes, or they were only guesses at a title's words.
func (r *reader) forgetEntries() {
	clear(r.known)
	r.letter, r.borrowed = "", false
}

func (r *reader) isSymbol(cell string) bool {
	_, err := r.symbol(cell)
	return err == nil
}

func (r *reader) symbol(cell string) (field.Elem, error) {
	if cell == "0" || cell == "1" && r.scale == "" {
		return field.Label(uint64(cell[0] - '0')), nil
	}
	if n, ok := plainNumber(cell); ok && n >= leastUnremembered && r.scale == "" {
		return r.Label(r.number.SetUint64(n))
	}
	if x, ok := r.known[cell]; ok {
		return x, nil
	}
	x, err := r.parseSymbol(cell)
	if err == nil && len(r.known) < mostKnown {
		r.known[cell] = x
	}
	return x, err
}

// plainNumber reads digits that fit a machine word, and have no leading zero.
func plainNumber(cell string) (n uint64, ok bool) {
	const mostDigits = 19
	if cell == "" || len(cell) > mostDigits || cell[0] == '0' {
		return 0, false
	}
	for i := range len(cell) {
		digit := cell[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + uint64(digit)
	}
	return n, true
}

func (r *reader) parseSymbol(cell string) (field.Elem, error) {
	if err := limit.Check("the length of an entry", len(cell), longestEntry); err != nil {
		return field.Elem{}, err
	}
	if err := r.ctx.Err(); err != nil {
		return field.Elem{}, err
	}
	if n, ok := parseNumeral(cell); ok {
		return r.numeralSymbol(r.scaled(n), cell)
	}
	switch strings.ToLower(cell) {
	case ".", "false": // GAP displays 0 as a dot
		return field.Elem{}, nil
	case "true":
		return field.One(), nil
	}
	if strings.HasPrefix(cell, "!") && strings.Contains(cell, "Z(") { // GAP's mark of a constant in an extension
		cell = cell[1:]
	}
	if isElision(cell) {
		return field.Elem{}, errElided()
	}
	if expr, err := lang.ParseExpr("", r.nameMagmaGenerators(cell)); err == nil {
		if n, ok := expr.(*lang.Integer); ok && strings.HasPrefix(cell, "0") { // 0x1b or 0b101
			return r.Label(n.Value)
		}
		if strings.Trim(cell, decimalDigits+"+-*/^()., ") != "" {
			if x, err := r.element(expr); err != (noElement{}) {
				return x, err
			}
		}
	}
	return field.Elem{}, r.errNotSymbol(cell)
}

func isElision(text string) bool {
	return strings.Contains(text, "...") || strings.ContainsAny(text, "…⋯⋮⋱")
}

func errElided() error {
	return report.Errorf("the matrix was printed with entries left out").
		Hint("print or save all of it, as NumPy's savetxt, GAP's Print and Sage's M.str() do")
}

func (r *reader) errNotSymbol(cell string) error {
	err := report.Errorf("%q is not a symbol of %s", pasted.Clip(cell), r.Field.Short())
	switch {
	case holdsSeveral(cell) || strings.Contains(cell, ";"):
		return err.Hint("use one kind of separator throughout")
	case strings.Contains(cell, "^"):
		return err.Hint(`if another field is meant, say "over GF(q)" after the expression`)
	case len(cell) > 1 && strings.Trim(cell, decimalDigits+"abcdefABCDEF") == "":
		return err.Hint("a hexadecimal label starts with 0x")
	}
	return err
}

func (r *reader) numeralSymbol(n numeral, cell string) (field.Elem, error) {
	if !n.isFloat {
		if len(n.whole) > 1 && n.whole[0] == '0' && r.Digits == nil {
			return field.Elem{}, report.Errorf("%s has a leading zero, so it may be a label or a run of digits", pasted.Clip(cell)).
				Hint("say digits=false for labels, or digits=true for a symbol from each digit")
		}
		label, _ := new(big.Int).SetString(cell, 10)
		return r.Label(label)
	}
	exponent, _ := strconv.Atoi(n.exponent)
	value, _ := new(big.Rat).SetString(n.sign + "0" + n.whole + "." + n.fraction + "0e" + strconv.Itoa(exponent))
	switch {
	case value == nil || !value.IsInt():
		return field.Elem{}, report.Errorf("%s is not a whole number, so it is not a symbol of %s", pasted.Clip(cell), r.Field.Short())
	case value.Num().BitLen() > exactBits || !r.exact && n.fraction != "" && exponent > len(n.fraction) && value.Sign() != 0:
		return field.Elem{}, report.Errorf("%s may have been rounded: it does not show every digit of a label", pasted.Clip(cell)).
			Hint("save the entries as integers")
	case !r.exact && n.exponent == "" && n.fraction == "000" && len(n.whole) <= 3 && value.Sign() != 0 && r.isSymbol(n.sign+n.whole+n.fraction):
		return field.Elem{}, report.Errorf("%s may be %s%s or %[2]s%[3]s000", cell, n.sign, n.whole).Hint("save the entries as plain integers")
	}
	return r.Label(value.Num())
}
