package display

import (
	"maps"
	"slices"

	"gfrepl/algebra/report"
)

// divisionColumns is the most powers that a division laid out by hand may have.
// A longer one becomes a table.
const divisionColumns = 24

// A longDivision has a column for each power that occurs in it, highest first.
type longDivision struct {
	divisor            string
	quotient, dividend divisionRow
	products, rests    []divisionRow
}

// A divisionRow is a polynomial with its terms in their columns.
type divisionRow []signedTerm

// A signedTerm is blank if it has no text. A leading plus sign is left out.
type signedTerm struct{ sign, text string }

// extent returns the first and last columns that r fills.
func (r divisionRow) extent() (first, last int) {
	first = slices.IndexFunc(r, func(t signedTerm) bool { return t.text != "" })
	for last = len(r) - 1; r[last].text == ""; {
		last--
	}
	return first, last
}

// ruled returns the columns that the rule under subtraction i spans.
func (d longDivision) ruled(i int) (first, last int) {
	first, last = d.products[i].extent()
	_, end := d.rests[i].extent()
	return first, max(last, end)
}

func (d longDivision) rows() []divisionRow {
	return slices.Concat([]divisionRow{d.quotient, d.dividend}, d.products, d.rests)
}

func (l *layout) division(d *report.Division) {
	all := []any{d.Quotient, d.Dividend}
	for _, step := range d.Lines {
		all = append(all, step.Product, step.Rest)
	}
	powers := powersIn(all)
	if lo, hi := l.working.cut(len(d.Lines)); powers == nil || lo < hi {
		l.divisionTable(d)
		return
	}
	style := l.style
	style.Ascending = false // the leading term is what is divided
	l.styled(style, func() {
		laid := longDivision{
			divisor:  l.lineOf(d.Divisor).flat(),
			quotient: l.divisionRow(d.Quotient, powers),
			dividend: l.divisionRow(d.Dividend, powers),
		}
		for _, step := range d.Lines {
			laid.products = append(laid.products, l.divisionRow(step.Product, powers))
			laid.rests = append(laid.rests, l.divisionRow(step.Rest, powers))
		}
		l.blocks = append(l.blocks, laid)
	})
}

// powersIn returns the exponents that occur in the polynomials, highest first,
// or nil if there are too many.
func powersIn(polynomials []any) []int {
	seen := map[int]bool{}
	for _, v := range polynomials {
		p, ok := canonical(v).(Poly)
		if !ok || p.Coeffs.Weight() > divisionColumns {
			return nil
		}
		for _, exponent := range p.Coeffs.Support() {
			seen[exponent] = true
		}
		if len(seen) > divisionColumns {
			return nil
		}
	}
	powers := slices.Sorted(maps.Keys(seen))
	slices.Reverse(powers)
	return powers
}

func (l *layout) divisionRow(v any, powers []int) divisionRow {
	p := canonical(v).(Poly)
	row, leading := make(divisionRow, len(powers)), true
	for j, exponent := range powers {
		if exponent >= p.Coeffs.Len() || p.Coeffs.At(exponent).IsZero() {
			continue
		}
		sign, text := l.term(p.Coeffs.Field().Value(p.Coeffs.At(exponent)), l.variable(p), exponent)
		if leading && sign == "+" {
			sign = ""
		}
		row[j], leading = signedTerm{sign, text}, false
	}
	if leading {
		row[len(row)-1].text = "0"
	}
	return row
}

func (l *layout) divisionTable(d *report.Division) {
	l.paragraph(plainRole, report.Prose("Divide {} by {}.", d.Dividend, d.Divisor))
	l.table(Table{
		Header: []any{"term of the quotient", "subtract", "leaving"},
		Len:    len(d.Lines),
		Row:    func(i int) []any { return []any{d.Lines[i].Term, d.Lines[i].Product, d.Lines[i].Rest} },
	})
	l.paragraph(plainRole, report.Prose("The quotient is {} and the remainder is {}.", d.Quotient, d.Remainder))
}
