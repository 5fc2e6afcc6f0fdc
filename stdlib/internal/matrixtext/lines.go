package matrixtext

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// A line is a line of the text, or one row cut from it.
type line struct {
	number int // from 1
	text   string
}

// plain maps a character that a word processor uses to the one it stands for.
func plain(c rune) rune {
	switch {
	case c == '|':
		return ' ' // it rules off blocks, or the cells of a Markdown table
	case c < unicode.MaxASCII:
		return c
	case c == '\u2028' || c == '\u2029' || c == '\u0085':
		return '\n'
	case unicode.IsSpace(c):
		return ' '
	case unicode.Is(unicode.Cf, c):
		return -1
	case c == '−' || unicode.Is(unicode.Pd, c):
		return '-'
	case unicode.In(c, unicode.Pi, unicode.Pf):
		return '"'
	}
	if narrow := width.LookupRune(c).Narrow(); narrow != 0 && narrow < unicode.MaxASCII {
		return narrow
	}
	return c
}

// cleanLines returns the lines that hold more than a comment, a rule or separators.
func cleanLines(ctx context.Context, text string) ([]line, error) {
	var lines []line
	number := 0
	for text := range strings.Lines(strings.Map(plain, lang.Decode([]byte(text)))) {
		number++
		if i := strings.IndexAny(text, "#%"); i >= 0 && isComment(text, i) {
			text = text[:i]
		}
		if isBlank(text) {
			continue
		}
		if err := limit.Check("the number of lines", len(lines)+1, limit.Items); err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		lines = append(lines, line{number, strings.Trim(text, " \n\f\v")})
	}
	return lines, nil
}

// isBlank is true also of a row of empty cells, a rule, and a Markdown fence.
func isBlank(text string) bool {
	return strings.Trim(text, " \t\n\f\v,;\"'") == "" || len(text) > 3 && strings.Trim(text, " \n-+=:_") == "" || strings.HasPrefix(text, "```")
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

func (r *reader) separateTitles(lines []line) (titles, rows []line) {
	const mostTitles = 100 // a longer text is prose, and its first word makes the error
	n := 0
	for n < len(lines) && (r.Skip == nil && n < mostTitles && r.isTitle(lines[n:]) || r.Skip != nil && lines[n].number <= *r.Skip) {
		n++
	}
	return lines[:n], lines[n:]
}

// isTitle reports whether the first of the lines is words. A row with a slip in
// it is not a title: it must give an error, and not be lost.
func (r *reader) isTitle(lines []line) bool {
	text := lines[0].text
	if _, opens := afterName(text); opens || r.ctx.Err() != nil {
		return false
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

// afterName returns what follows "G =", "array(" or the like, if that opens a matrix.
func afterName(text string) (string, bool) {
	at := strings.Index(text, "[")
	if i := strings.Index(text, `\begin{`); i >= 0 {
		return text[i:], true
	}
	if at < 0 {
		return text, false
	}
	name := strings.TrimSpace(text[:at])
	if name == "" {
		// "[7, 4] Hamming code" is a title.
		after := strings.TrimLeft(text[strings.LastIndex(text, "]")+1:], " -")
		return text[at:], !strings.Contains(text, "]") || after == "" || !unicode.IsLetter([]rune(after)[0])
	}
	return text[at:], strings.ContainsAny(name[len(name)-1:], "=(") || strings.Contains(name, "(") && strings.HasSuffix(name, ",")
}

// fromLaTeX writes a line of a LaTeX matrix with brackets, commas and semicolons.
func fromLaTeX(text string) string {
	for _, command := range [][2]string{{`\begin{`, "["}, {`\end{`, "]"}} {
		if before, after, found := strings.Cut(text, command[0]); found {
			name, after, _ := strings.Cut(after, "}")
			if name == "array" && strings.HasPrefix(after, "{") {
				_, after, _ = strings.Cut(after, "}")
			}
			text = before + command[1] + after
		}
	}
	return strings.NewReplacer(`\\`, ";", "&", ",", `\hline`, "", `\right]`, "", `\right)`, "", "$", "").Replace(text)
}

// unbracket cuts the rows out of [1 0; 0 1], [[1, 0], [0, 1]] or lines like [1 0].
func (r *reader) unbracket(lines []line) ([]line, error) {
	if len(lines) == 0 {
		return nil, nil
	}
	first, opens := afterName(lines[0].text)
	if !opens {
		return lines, nil
	}
	lines[0].text = first
	var b brackets
	for _, l := range lines {
		if strings.HasPrefix(first, `\`) {
			l.text = fromLaTeX(l.text)
		}
		if err := b.scan(l); err != nil {
			return nil, err
		}
	}
	if b.depth > 0 {
		return nil, report.Errorf("the [ on line %d is never closed", lines[0].number).Hint("the text may have been cut short")
	}
	return b.rows, nil
}

// brackets gathers rows. Only in inner brackets does a row go on past the end of a line.
type brackets struct {
	depth int
	row   strings.Builder
	start int // the row's line
	rows  []line
}

func (b *brackets) endRow() {
	if text := strings.Trim(b.row.String(), " \t,"); text != "" {
		b.rows = append(b.rows, line{b.start, text})
	}
	b.row.Reset()
}

func (b *brackets) scan(l line) error {
	for i, c := range l.text {
		switch {
		case c == '[' && b.depth == 2:
			return report.Errorf("line %d: brackets three deep are not a matrix", l.number)
		case c == '[':
			if strings.Trim(b.row.String(), " \t,") != "" {
				return report.Errorf("line %d: a [ stands in the middle of a row", l.number)
			}
			b.endRow()
			b.depth++
		case b.depth == 0 && strings.ContainsRune(" \t,;)", c):
		case b.depth == 0:
			if name, _, isOption := strings.Cut(l.text[i:], "="); isOption && (name == "dtype" || name == "order") {
				return nil
			}
			return report.Errorf("line %d: %q stands outside the matrix's brackets", l.number, clip(l.text[i:]))
		case c == ']':
			b.endRow()
			b.depth--
		case c == ';':
			b.endRow()
		default:
			if b.row.Len() == 0 {
				b.start = l.number
			}
			b.row.WriteRune(c)
		}
	}
	if b.depth < 2 {
		b.endRow()
	} else if b.row.Len() > 0 {
		b.row.WriteByte(' ')
	}
	return limit.Check("the number of rows", len(b.rows), limit.Items)
}
