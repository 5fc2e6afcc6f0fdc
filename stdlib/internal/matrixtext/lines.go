package matrixtext

import (
	"slices"
	"strings"
	"unicode"

	"gfrepl/algebra/limit"
	"gfrepl/stdlib/internal/pasted"
)

// A line is a line of the text, or one row cut from it.
type line struct {
	number int // from 1
	text   string
}

// A cursor goes through the lines of a text. A copy of it looks ahead.
type cursor struct {
	rest   string
	number int // of the line last read
}

// raw returns the next line as it is.
func (c *cursor) raw() (l line, ok bool) {
	if c.rest == "" {
		return line{number: c.number}, false
	}
	c.number++
	l.number = c.number
	l.text, c.rest, _ = strings.Cut(c.rest, "\n")
	return l, true
}

// next returns the next line that is not empty, without the space around it.
func (c *cursor) next() (l line, ok bool) {
	for l, ok = c.raw(); ok; l, ok = c.raw() {
		if l.text = strings.TrimSpace(l.text); l.text != "" {
			break
		}
	}
	return l, ok
}

// data returns the next line that holds more than a comment, without its comment.
func (c *cursor) data() (l line, ok bool) {
	for l, ok = c.next(); ok; l, ok = c.next() {
		if l.text, _ = cutComment(l.text); l.text != "" {
			break
		}
	}
	return l, ok
}

// unwrapped is raw, but joins the lines that GAP broke with a backslash.
func (c *cursor) unwrapped() (line, bool) {
	isBroken := func(text string) bool {
		return strings.HasSuffix(text, `\`) && !strings.HasSuffix(text, `\\`) && !strings.Contains(text, "&")
	}
	l, ok := c.raw()
	if !isBroken(l.text) {
		return l, ok
	}
	var whole strings.Builder
	part := l
	for ; isBroken(part.text); part, _ = c.raw() {
		whole.WriteString(part.text[:len(part.text)-1])
	}
	return line{l.number, whole.String() + part.text}, true
}

// cleanLines returns the lines that hold more than a comment, a rule or separators.
func (r *reader) cleanLines() ([]line, error) {
	var lines []line
	above := "" // the name in the latest comment that is one
	afterEmpty := false
	for l, ok := r.text.unwrapped(); ok; l, ok = r.text.unwrapped() {
		text, comment := cutComment(l.text)
		if err := r.readComment(line{l.number, comment}); err != nil {
			return nil, err
		}
		if isBlank(text) {
			afterEmpty = afterEmpty || strings.TrimSpace(l.text) == ""
			if name := r.nameInComment(comment); name != "" && len(lines) > 0 && above != "" && name != above {
				r.warn(l.errorf("the rows under %q and under %q are read as one matrix, but may be two", pasted.Clip(above), pasted.Clip(name)).
					Hint("leave out this comment, or write each name as in \"G =\" and pick one with name="))
			} else if name != "" {
				above = name
			}
			continue
		}
		if err := limit.Check("the number of lines", len(lines)+1, limit.Items); err != nil {
			return nil, err
		}
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		lines = append(lines, line{l.number, strings.Trim(text, " \f\v")})
		if n := len(lines); n > 2 && afterEmpty && lines[n-2].number == lines[n-3].number+1 && !slices.ContainsFunc(lines[n-3:], lacksBrackets) {
			r.warn(l.errorf("these rows are read with those above the empty line, but may be a second matrix").Hint("take out the empty line, or one of the matrices"))
		}
		afterEmpty = false
	}
	return lines, nil
}

// lacksBrackets is false of a row as Sage and Magma print one.
func lacksBrackets(l line) bool {
	return strings.LastIndex(l.text, "[") != 0 || strings.Index(l.text, "]") != len(l.text)-1
}

// nameInComment returns the name in a comment such as "H", "G:" or "name: G_2", or "".
func (r *reader) nameInComment(comment string) string {
	if comment == "" || len(comment) > 40 {
		return ""
	}
	if g := r.match(`^(?:name: *|(?i:matrix) )?([A-Z][A-Z]?[\d_]*) ?[:=]?$`, comment); g != nil {
		return g[1]
	}
	return ""
}

// isBlank is true also of a row of empty cells, a rule, and Sage's [---+---].
func isBlank(text string) bool {
	const shortestRule = 3
	text = strings.TrimSpace(text)
	isDivider := strings.HasPrefix(text, "[-") && strings.Trim(text[1:], "-+") == "]"
	isRule := len(text) >= shortestRule && strings.Trim(text, " -+=:_|") == ""
	return strings.Trim(text, " \t,;|\"'") == "" || isRule || isDivider
}

// cutComment returns a line's text, and its comment without the sign that opens it.
func cutComment(text string) (data, comment string) {
	i := strings.IndexAny(text, "#%")
	if strings.HasPrefix(text, "//") {
		i = 0
	} else if i < 0 || !isComment(text, i) {
		return text, ""
	}
	return text[:i], strings.TrimSpace(strings.TrimLeft(text[i:], "#%/"))
}

// isComment tells a comment from a spreadsheet's 100%, #REF!, #N/A or ####.
func isComment(text string, at int) bool {
	cell := text[at:]
	if end := strings.IndexAny(cell, ",;\t \n"); end >= 0 {
		if cell = cell[:end]; len(cell) > 1 && strings.Trim(cell, "#") == "" && strings.ContainsAny(text[at+end:][:1], ",;\t") {
			return false
		}
	}
	if cell[0] == '#' && cell == strings.ToUpper(cell) && strings.ContainsAny(cell, "!/?") {
		return false
	}
	return at == 0 || text[at-1] == ' ' || text[at-1] == '\t'
}

// mostTitles bounds the lines above the rows. A longer text is prose, and its first word makes the error.
const mostTitles = 100

func (r *reader) separateTitles(lines []line) (titles, rows []line) {
	n := 0
	for r.Skip == nil && n < min(len(lines), mostTitles) && r.isTitle(lines[n:]) {
		n++
	}
	return lines[:n], lines[n:]
}

// isTitle reports whether the first of the lines is words. A row with a slip in
// it is not a title: it must give an error, and not be lost.
func (r *reader) isTitle(lines []line) bool {
	text := lines[0].text
	if r.opensMatrix(text) || r.ctx.Err() != nil {
		return false
	}
	if strings.HasSuffix(text, "=") && r.match(`^\pL\w* ?=$`, text) != nil {
		return true
	}
	cells := looseCells(text)
	words, symbols := 0, 0
	for _, cell := range cells {
		switch {
		case r.isSymbol(cell):
			symbols++
		case strings.ContainsFunc(cell, unicode.IsLetter) && !isNumeral(cell) && !mostlyDigits(cell) && !strings.ContainsAny(cell, "^#"):
			words++
		}
	}
	if words == 0 || 2*words > len(cells) {
		return words > 0
	}
	// Words among numbers, as in "Hamming 7 4", are a title unless the line is nearly a row.
	if len(lines) < 2 {
		return false
	}
	next := looseCells(lines[1].text)
	if len(next) == 1 {
		return !slices.ContainsFunc(cells, func(cell string) bool { return isDigits(cell) && len(cell) == len(next[0]) })
	}
	return len(cells) != len(next) && symbols < len(next)-1
}

// endsInRow reports whether the last of the lines is entries and nothing else.
func (r *reader) endsInRow(lines []line) bool {
	if len(lines) == 0 {
		return false
	}
	cells := looseCells(strings.Trim(lines[len(lines)-1].text, "[]();| "))
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !isDigits(cell) && !r.isSymbol(cell) })
}

// mostlyDigits reports whether a cell is like a row of digits with a slip in it.
func mostlyDigits(cell string) bool {
	others := len(strings.Map(func(c rune) rune {
		if unicode.IsDigit(c) {
			return -1
		}
		return c
	}, cell))
	return len(cell) > 3 && others == 1 && !strings.ContainsAny(cell[:1], "cCvVxX")
}
