package matrixtext

import (
	"slices"
	"strings"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// A splitter cuts a row into cells at a mark, or at spaces if mark is 0.
type splitter struct{ mark byte }

func (s splitter) cells(text string) []string {
	if s.mark == 0 {
		return spacedCells(text)
	}
	cells := make([]string, 0, min(strings.Count(text, string(s.mark)), limit.Items)+1)
	start, depth, quoted := 0, 0, false
	for i := range len(text) {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case c == '(' && !quoted:
			depth++
		case c == ')' && !quoted:
			depth--
		case c == s.mark && !quoted && depth <= 0:
			cells, start = append(cells, unquote(text[start:i])), i+1
		}
	}
	cells = append(cells, unquote(text[start:]))
	for len(cells) > 1 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// unquote also removes the ' and =" that make a spreadsheet keep leading zeros.
func unquote(cell string) string {
	if len(cell) == 1 && cell[0] >= '0' {
		return cell
	}
	return strings.Trim(strings.TrimPrefix(strings.TrimSpace(cell), `="`), "\"' \t")
}

// spacedCells cuts at spaces, but not inside parentheses or around the + of a + 1.
func spacedCells(text string) []string {
	pieces := strings.Fields(text)
	cells := pieces[:0]
	for i := 0; i < len(pieces); {
		end, depth := i, 0
		for joined := true; joined && end < len(pieces); end++ {
			piece := pieces[end]
			if len(piece) > 1 {
				depth += strings.Count(piece, "(") - strings.Count(piece, ")")
			}
			joined = depth > 0 || piece == "+" || end+1 < len(pieces) && pieces[end+1] == "+"
		}
		if cell := unquote(strings.Join(pieces[i:end], " ")); cell != "" {
			cells = append(cells, cell)
		}
		i = end
	}
	return cells
}

// looseCells cuts at every separator, to judge a line before the separator is known.
func looseCells(text string) []string {
	const enough = 4096 // bytes
	text = text[:min(len(text), enough)]
	return spacedCells(strings.ReplaceAll(strings.ReplaceAll(text, ",", " "), ";", " "))
}

func nonEmpty(cells []string) []string {
	return slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
}

// hasDecimalCommas reports whether the cells are numbers such as 1,0 or 1,000e+00.
func hasDecimalCommas(cells []string) bool {
	return len(cells) > 1 && !slices.ContainsFunc(cells, func(cell string) bool {
		_, fraction, hasComma := strings.Cut(cell, ",")
		return !isNumeral(cell) || hasComma && (fraction == "" || strings.Trim(fraction, "0") != "" && !strings.ContainsAny(fraction, "eE"))
	})
}

func holdsSeveral(cell string) bool {
	return strings.Contains(cell, ",") || strings.ContainsAny(cell, " \t") && len(spacedCells(cell)) > 1
}

// chooseSplitter finds what separates the entries. If semicolons separate rows, it cuts there.
func (r *reader) chooseSplitter(rows []line) ([]line, error) {
	for i := range rows {
		rows[i].text = strings.TrimRight(rows[i].text, " \t;")
		if err := limit.Check("the number of entries in a row", countMarks(rows[i].text), limit.Items); err != nil {
			return nil, err
		}
	}
	if strings.Contains(rows[0].text, ";") {
		cells := nonEmpty(splitter{';'}.cells(rows[0].text))
		decimal := hasDecimalCommas(cells)
		if decimal && len(rows) == 1 && slices.ContainsFunc(cells, func(cell string) bool { return strings.HasSuffix(cell, ",0") }) {
			return nil, report.Errorf("line %d: %q may be one row with decimal commas, or rows of two entries", rows[0].number, pasted.Clip(rows[0].text)).
				Hint("write 1;0 for one row, or [1,0;0,0] for two")
		}
		digitRows := len(rows) == 1 && !slices.ContainsFunc(cells, func(cell string) bool { return !isDigits(cell) || r.isSymbol(cell) })
		if !digitRows && (decimal || !slices.ContainsFunc(cells, holdsSeveral)) {
			r.split.mark = ';'
			return rows, nil
		}
		if rows = cutAtSemicolons(rows); len(rows) == 0 {
			return nil, r.errNoRows(nil)
		}
	}
	text := rows[0].text
	switch {
	case strings.Contains(text, ",") && !hasDecimalCommas(spacedCells(text)):
		r.split.mark = ','
	case !slices.ContainsFunc(rows, lacksTabs):
		r.split.mark = '\t'
	}
	return rows, limit.Check("the number of rows", len(rows), limit.Items)
}

// countMarks bounds the number of separators in a row.
func countMarks(text string) (n int) {
	for _, mark := range []string{",", ";", "\t", " "} {
		n = max(n, strings.Count(text, mark))
	}
	return n
}

// lacksTabs reports whether something other than tabs must separate a row's entries.
func lacksTabs(row line) bool {
	return !strings.Contains(strings.TrimSpace(row.text), "\t") ||
		strings.Contains(row.text, " ") && slices.ContainsFunc(splitter{'\t'}.cells(row.text), func(cell string) bool { return len(spacedCells(cell)) > 1 })
}

func cutAtSemicolons(lines []line) (rows []line) {
	for _, l := range lines {
		for text := range strings.SplitSeq(l.text, ";") {
			if text = strings.TrimSpace(text); text != "" && len(rows) <= limit.Items {
				rows = append(rows, line{l.number, text})
			}
		}
	}
	return rows
}
