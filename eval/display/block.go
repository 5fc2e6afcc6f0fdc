package display

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gfrepl/algebra/report"
)

// A block is a paragraph, grid, longDivision, Verbatim or Image.
type block interface{ isBlock() }

func (paragraph) isBlock()    {}
func (grid) isBlock()         {}
func (longDivision) isBlock() {}
func (Verbatim) isBlock()     {}
func (Image) isBlock()        {}

type role uint8

const (
	plainRole role = iota
	headingRole
	equationRole
	remarkRole
)

// A paragraph is a line, perhaps with the name of a record's member before it.
type paragraph struct {
	role       role
	indent     int
	label      string
	labelWidth int // of the longest label in the record
	line       line
}

// A grid is a table whose rows all have the same number of cells.
type grid struct {
	indent   int
	header   []line // or nil
	rows     [][]line
	labelled bool
}

const (
	stepsPerRow = 3   // a working shows this many times more steps than table rows
	sampleRows  = 256 // of a table, from which its whole size is judged
	seeAllSteps = `set(steps="all") shows everything`
)

// middleOut returns the span that shows most items.
func middleOut(most int) span {
	tail := max(most/3, 1)
	return span{most: most + 1, head: max(most-tail, 1), tail: tail}
}

// steps lays out a working.
func (l *layout) steps(steps []report.Step) {
	outerSpans, outerStyle, first := l.spans, l.style, len(l.blocks)
	defer func() { l.spans, l.style, l.working = outerSpans, outerStyle, span{} }()
	var shown span
	l.spans, l.style.Bare = spans{}, true
	if rows := cmp.Or(l.style.Steps, DefaultSteps); rows > 0 {
		l.spans, l.working, shown = sessionSpans(), middleOut(rows), middleOut(rows*stepsPerRow)
		l.spans.size, l.spans.tableRows = 0, l.working
	}
	for i := range shown.shown(len(steps)) {
		if i == gap {
			lo, hi := shown.cut(len(steps))
			l.remark(fmt.Sprintf("%s %d steps are left out; %s", ellipsis, hi-lo, seeAllSteps))
			continue
		}
		if l.block(steps[i]); l.omitted != "" {
			l.remark(fmt.Sprintf("abridged from %s; %s", l.omitted, seeAllSteps))
			l.omitted = ""
		}
	}
	for i := first; i < len(l.blocks); i++ {
		if g, ok := l.blocks[i].(grid); ok {
			g.indent++
			l.blocks[i] = g
		}
	}
}

// value lays out a result, and says so if it is abridged.
func (l *layout) value(v any) {
	if l.block(v); l.omitted != "" {
		l.remark(fmt.Sprintf("abridged from %s; print(_) shows everything", l.omitted))
	}
}

func (l *layout) remark(text string) { l.paragraph(remarkRole, text) }

func (l *layout) paragraph(role role, v any) {
	l.blocks = append(l.blocks, paragraph{role: role, indent: l.indent, line: l.lineOf(v)})
}

// standsAlone reports whether v is set as blocks of its own, and not within a line.
func standsAlone(v any) bool {
	switch v := canonical(v).(type) {
	case Styled:
		return standsAlone(v.Value)
	case Record, Table, Lines, Working, Verbatim, Image, *report.Division:
		return true
	}
	return false
}

// block appends the blocks of v.
func (l *layout) block(v any) {
	defer l.ascend()
	if !l.descend() {
		return
	}
	switch v := canonical(v).(type) {
	case Styled:
		l.styled(v.Restyle(l.style), func() { l.block(v.Value) })
	case Lines:
		for _, item := range v {
			l.block(item)
		}
	case Working:
		l.steps(v)
	case Line:
		l.sideBySide(v)
	case Record:
		l.record(v)
	case Table:
		l.bare(func() { l.table(v) })
	case *report.Division:
		l.division(v)
	case report.Heading:
		l.paragraph(headingRole, v)
	case report.Equation:
		l.paragraph(equationRole, v)
	case string:
		l.paragraph(plainRole, l.clip(v))
	case Verbatim:
		l.blocks = append(l.blocks, Verbatim(l.safe(string(v))))
	case Image:
		l.blocks = append(l.blocks, v)
	default:
		l.paragraph(plainRole, v)
	}
}

// sideBySide sets values in one paragraph, but for those that stand alone.
func (l *layout) sideBySide(values Line) {
	for {
		i := slices.IndexFunc(values, standsAlone)
		if i < 0 {
			l.paragraph(plainRole, values)
			return
		}
		if i > 0 {
			l.paragraph(plainRole, values[:i])
		}
		if l.block(values[i]); i+1 == len(values) {
			return
		}
		values = values[i+1:]
	}
}

func (l *layout) record(r Record) {
	outer := l.indent
	if r.Title != nil {
		l.paragraph(plainRole, r.Title)
		l.indent++
	}
	widest := 0
	for _, m := range r.Members {
		widest = max(widest, width(l.safe(m.Name)))
	}
	for _, m := range r.Members {
		member := paragraph{indent: l.indent, label: l.safe(m.Name), labelWidth: widest}
		inner, isRecord := m.Value.(Record)
		if !standsAlone(m.Value) || isRecord && (inner.Title != nil || inner.Summary != nil) {
			member.line = l.lineOf(m.Value)
			l.blocks = append(l.blocks, member)
			continue
		}
		l.blocks = append(l.blocks, member)
		l.indent++
		l.block(m.Value)
		l.indent--
	}
	l.indent = outer
}

func (l *layout) table(t Table) {
	g := grid{indent: l.indent, labelled: t.Labelled}
	l.notice(l.spans.tableRows, t.Len, "rows")
	if lo, _ := l.spans.tableRows.cut(t.Len); !l.reserve(lo, pieceCost) {
		return
	}
	if len(t.Header) > 0 {
		g.header = l.cells(t.Header)
	}
	columns, gapRow, start := len(g.header), -1, l.spent
	for i := range l.spans.tableRows.shown(t.Len) {
		if l.err != nil || i == sampleRows && l.spans.tableRows.most == 0 && !l.foresee(t.Len-i, (l.spent-start)/i/2) {
			return
		}
		if i == gap {
			gapRow, g.rows = len(g.rows), append(g.rows, nil)
			continue
		}
		row := l.cells(t.Row(i))
		columns, g.rows = max(columns, len(row)), append(g.rows, row)
	}
	if columns == 0 {
		l.remark("an empty table")
		return
	}
	if gapRow >= 0 {
		g.rows[gapRow] = slices.Repeat([]line{mathLine(verticalEllipsis)}, columns)
	}
	l.squareOff(g, columns)
}

// squareOff pads the rows and appends the grid, unless the padding makes it too large.
func (l *layout) squareOff(g grid, columns int) {
	widths := make([]int, columns)
	if g.header != nil {
		g.header = padded(g.header, columns)
	}
	for i, row := range g.rows {
		if !l.reserve(columns-len(row), pieceCost) {
			return
		}
		g.rows[i] = padded(row, columns)
	}
	for _, row := range append([][]line{g.header}, g.rows...) {
		for j, cell := range row {
			size := 0
			for _, p := range cell {
				size += len(p.text)
			}
			widths[j] = max(widths[j], size)
		}
	}
	if l.foresee(len(g.rows), total(widths[:columns-1])) {
		l.blocks = append(l.blocks, g)
	}
}

func padded(row []line, n int) []line { return append(row, make([]line, n-len(row))...) }

func mathLine(text string) line { return line{{kind: mathPiece, text: []byte(text)}} }

func (l *layout) cells(values []any) []line {
	l.notice(l.spans.columns, len(values), "columns")
	size := l.spans.size
	var cells []line
	for j := range l.spans.columns.shown(len(values)) {
		if !l.spend(pieceCost / 2) {
			break
		}
		if j == gap {
			cells = append(cells, mathLine(ellipsis))
			continue
		}
		if size > 0 { // the rows and columns are bounded already, so each cell gets its own allowance
			l.spans.size = l.spent + briefSpans().size
		}
		cells = append(cells, l.lineOf(values[j]))
	}
	l.spans.size = size
	return cells
}

func (g grid) columns() int {
	if g.header != nil {
		return len(g.header)
	}
	return len(g.rows[0])
}

// isNumeric reports whether column j holds only integers, which align on the right.
func (g grid) isNumeric(j int) bool {
	numbers := 0
	for _, row := range g.rows {
		switch text := row[j].flat(); {
		case text == "" || text == verticalEllipsis || text == "-":
		case row[j][0].kind == mathPiece && isDigits(strings.TrimPrefix(text, "-")):
			numbers++
		default:
			return false
		}
	}
	return numbers > 0
}
