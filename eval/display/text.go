package display

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

const (
	textIndent = "  "
	columnGap  = "  "
	// farthestHang is how far along a row a matrix may start. Beyond it, it goes below.
	farthestHang = 200
)

// width returns the columns that text takes on a terminal.
func width(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

func widest(lines []string) int {
	most := 0
	for _, text := range lines {
		most = max(most, width(text))
	}
	return most
}

// flat returns the line as one row of text.
func (ln line) flat() string {
	var text strings.Builder
	for _, p := range ln {
		switch p.kind {
		case matrixPiece:
			rows := make([]string, len(p.cells))
			for i, row := range p.cells {
				rows[i] = strings.Join(row, " ")
			}
			text.WriteString("[" + strings.Join(rows, "; ") + string(p.text) + "]")
		case foldPiece:
			text.WriteByte(' ')
		default:
			text.Write(p.text)
		}
	}
	return text.String()
}

// A canvas is rows of text with a cursor at the end of one of them.
type canvas struct {
	rows [][]byte
	at   int
}

// moveTo puts the cursor in a row and column at or past the end of the text.
func (c *canvas) moveTo(row, column int) {
	if c.at = row; row == len(c.rows) {
		c.rows = append(c.rows, nil)
	}
	c.write(spaces(column - c.column()))
}

func (c *canvas) column() int       { return width(string(c.rows[c.at])) }
func (c *canvas) write(text string) { c.rows[c.at] = append(c.rows[c.at], text...) }

// rows returns the line as text. A matrix hangs down from the row it starts in.
func (ln line) rows() []string {
	c := canvas{rows: make([][]byte, 1)}
	var margins []int // of the tall lists that are open
	for i, p := range ln {
		if (p.kind == openPiece || p.kind == matrixPiece) && len(c.rows[c.at]) > farthestHang && len(margins) == 0 {
			c.moveTo(len(c.rows), 0)
		}
		switch p.kind {
		case openPiece:
			margins = append(margins, c.column())
		case closePiece:
			margins = margins[:len(margins)-1]
		case foldPiece:
			c.moveTo(len(c.rows), margins[len(margins)-1])
		case matrixPiece:
			top, left, rows := c.at, c.column(), matrixText(p)
			for i, row := range rows {
				c.moveTo(top+i, left)
				c.write(row)
			}
			if len(margins) == 0 && !endsSentence(ln[i+1:]) {
				c.moveTo(top, left+widest(rows))
			}
		default:
			for i, part := range bytes.Split(p.text, []byte("\n")) {
				if i > 0 {
					c.moveTo(len(c.rows), 0)
				}
				c.rows[c.at] = append(c.rows[c.at], part...)
			}
		}
	}
	rows := make([]string, len(c.rows))
	for i, row := range c.rows {
		rows[i] = string(row)
	}
	return rows
}

func endsSentence(rest line) bool {
	return len(rest) == 0 || len(rest) == 1 && len(rest[0].text) == 1
}

func columnWidths(cells [][]string) []int {
	widths := make([]int, len(cells[0]))
	for _, row := range cells {
		for j, cell := range row {
			widths[j] = max(widths[j], width(cell))
		}
	}
	return widths
}

func matrixText(p piece) []string {
	widths, rows := columnWidths(p.cells), make([]string, len(p.cells))
	for i, row := range p.cells {
		if len(row) == 1 && row[0] == verticalEllipsis {
			rows[i] = spaces(widths[0]/2+1) + verticalEllipsis
			continue
		}
		var text strings.Builder
		for j, cell := range row {
			text.WriteString(spaces(widths[j] - width(cell) + 1))
			text.WriteString(cell)
		}
		rows[i] = text.String()
	}
	rows[0] = "[" + rows[0][1:]
	rows[len(rows)-1] += string(p.text) + "]"
	return rows
}

// setText writes blocks as plain text, each row ending in a newline.
func setText(out *strings.Builder, blocks []block) {
	write := func(indent int, rows []string) {
		for _, row := range rows {
			if row != "" {
				out.WriteString(strings.Repeat(textIndent, indent))
			}
			out.WriteString(row)
			out.WriteByte('\n')
		}
	}
	for i, b := range blocks {
		switch b := b.(type) {
		case paragraph:
			if b.role == headingRole && i > 0 {
				out.WriteByte('\n')
			}
			write(b.indent, paragraphText(b))
		case grid:
			write(b.indent, gridText(b))
		case longDivision:
			write(1, divisionText(b))
		case Verbatim:
			write(0, []string{strings.TrimSuffix(string(b), "\n")})
		}
	}
}

func paragraphText(p paragraph) []string {
	rows := p.line.rows()
	first := ""
	switch {
	case p.role == remarkRole:
		return []string{"(" + rows[0] + ")"}
	case p.role == equationRole:
		first = textIndent
	case p.label != "" && len(p.line) == 0:
		return []string{p.label + ":"}
	case p.label != "":
		first = p.label + ":" + spaces(p.labelWidth-width(p.label)+1)
	default:
		return rows
	}
	for i, margin := 0, first; i < len(rows); i, margin = i+1, spaces(width(first)) {
		rows[i] = margin + rows[i]
	}
	return rows
}

// A textColumn is how one column of a grid is set.
type textColumn struct {
	width   int
	numeric bool
	before  string
}

func gridText(g grid) []string {
	all := g.rows
	if g.header != nil {
		all = append([][]line{g.header}, g.rows...)
	}
	columns := make([]textColumn, g.columns())
	cells := make([][][]string, len(all))
	for i, row := range all {
		cells[i] = make([][]string, len(row))
		for j, cell := range row {
			cells[i][j] = cell.rows()
			columns[j].width = max(columns[j].width, widest(cells[i][j]))
		}
	}
	var rule strings.Builder
	for j := range columns {
		c := &columns[j]
		c.numeric = g.isNumeric(j)
		switch {
		case j == 1 && g.labelled:
			c.before = " │ "
			rule.WriteString("─┼─")
		case j > 0:
			c.before = columnGap
			rule.WriteString("──")
		}
		rule.WriteString(strings.Repeat("─", c.width))
	}
	var rows []string
	for i, row := range cells {
		if rows = append(rows, gridRowText(row, columns)...); i == 0 && g.header != nil {
			rows = append(rows, rule.String())
		}
	}
	return rows
}

func gridRowText(cells [][]string, columns []textColumn) []string {
	height := 1
	for _, cell := range cells {
		height = max(height, len(cell))
	}
	rows := make([]string, height)
	for i := range rows {
		var text strings.Builder
		for j, c := range columns {
			cell := ""
			if i < len(cells[j]) {
				cell = cells[j][i]
			}
			if padding := spaces(c.width - width(cell)); c.numeric {
				text.WriteString(c.before + padding + cell)
			} else {
				text.WriteString(c.before + cell + padding)
			}
		}
		rows[i] = strings.TrimRight(text.String(), " ")
	}
	return rows
}

// divisionText draws a division as it is done by hand, like powers in one column.
func divisionText(d longDivision) []string {
	const signWidth = len(" + ")
	widths := make([]int, len(d.dividend))
	for _, row := range d.rows() {
		for j, term := range row {
			widths[j] = max(widths[j], width(term.text))
		}
	}
	starts := make([]int, len(widths)+1) // of each column's sign
	for j, w := range widths {
		starts[j+1] = starts[j] + signWidth + w
	}
	trim := signWidth // the first column needs room for a sign only if it has one
	for _, row := range d.rows() {
		if row[0].sign != "" {
			trim = 1
		}
	}
	terms := func(row divisionRow) string {
		var text strings.Builder
		for j, term := range row {
			text.WriteString(" " + term.sign + spaces(2-len(term.sign)+widths[j]-width(term.text)) + term.text)
		}
		return strings.TrimRight(text.String()[trim:], " ")
	}
	margin := spaces(width(d.divisor) + len(" | "))
	rows := []string{
		margin + terms(d.quotient),
		margin[len("| "):] + "┌" + strings.Repeat("─", starts[len(widths)]-trim+1),
		d.divisor + " │ " + terms(d.dividend),
	}
	for i, product := range d.products {
		first, last := d.ruled(i)
		from := starts[first] + signWidth - trim
		rule := spaces(from) + strings.Repeat("─", starts[last+1]-trim-from)
		rows = append(rows, margin+terms(product), margin+rule, margin+terms(d.rests[i]))
	}
	return rows
}
