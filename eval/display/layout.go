package display

import (
	"context"
	"fmt"
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// A line is a run of prose and mathematics, not yet in any format.
type line []piece

type piece struct {
	kind  pieceKind
	text  []byte
	cells [][]string // of a matrixPiece: mathematics, or rows of digits
}

type pieceKind uint8

const (
	prosePiece    pieceKind = iota
	codePiece               // text in a fixed-width font
	mathPiece               // mathematics as the language prints it
	digitsPiece             // a digit string, in which spaces count
	symbolsPiece            // a word in brackets, in which spaces count
	fractionPiece           // n/d
	matrixPiece
	openPiece  // starts a list whose items stand one below another
	foldPiece  // comes between two of its items
	closePiece // ends it
)

func (k pieceKind) isText() bool { return k == prosePiece || k == codePiece || k == foldPiece }

const ellipsis, verticalEllipsis = "…", "⋮"

// A span says that a sequence longer than most shows only head and tail items.
type span struct{ most, head, tail int }

// cut returns the range of items to leave out of n; lo == hi if there is none.
func (s span) cut(n int) (lo, hi int) {
	if s.most == 0 || n <= s.most {
		return n, n
	}
	return s.head, n - s.tail
}

// gap stands among the indexes of a sequence for those left out.
const gap = -1

// shown yields the indexes of the items to show, and gap where some are left out.
func (s span) shown(n int) func(yield func(int) bool) {
	lo, hi := s.cut(n)
	return func(yield func(int) bool) {
		for i := 0; i < n; i++ {
			index := i
			if i == lo {
				index, i = gap, hi-1
			}
			if !yield(index) {
				return
			}
		}
	}
}

// spans says where each kind of value is abridged. The zero value abridges nothing.
type spans struct {
	digits, symbols, terms, items, characters span
	rows, columns, digitColumns, tableRows    span
	size                                      int // bytes after which every open list ends
}

func sessionSpans() spans {
	return spans{
		digits: span{1200, 40, 16}, symbols: span{300, 16, 6}, terms: span{160, 10, 5},
		items: span{300, 20, 5}, characters: span{8000, 400, 80},
		rows: span{64, 8, 4}, columns: span{64, 10, 4}, digitColumns: span{160, 48, 16},
		tableRows: span{300, 20, 10}, size: 1 << 17,
	}
}

func briefSpans() spans {
	return spans{
		digits: span{48, 24, 8}, symbols: span{16, 8, 3}, terms: span{12, 5, 3},
		items: span{16, 8, 2}, characters: span{60, 40, 10},
		rows: span{5, 2, 1}, columns: span{12, 5, 2}, digitColumns: span{24, 12, 4},
		tableRows: span{4, 2, 1}, size: 1 << 10,
	}
}

const (
	// maxBytes bounds a layout. Setting it in a format takes a few times as much.
	maxBytes  = limit.Bytes / 8 * 3
	maxDepth  = 500     // of nested lists and records
	pollEvery = 1 << 16 // bytes between looks at the context
	pieceCost = 64      // bytes that a piece or a cell takes besides its text
)

// A meter bounds the time and memory of one rendering. Its first error sticks.
type meter struct {
	ctx             context.Context
	spent, nextPoll int
	depth           int
	err             error
}

// spend accounts for n bytes, and reports whether to go on.
func (m *meter) spend(n int) bool {
	if m.err != nil {
		return false
	}
	if m.spent += n; m.spent >= m.nextPoll {
		m.nextPoll = m.spent + pollEvery
		m.err = m.ctx.Err()
	}
	if m.spent > maxBytes {
		m.err = report.Errorf("this is too large to print: it would take more than %d MB", maxBytes>>20).
			Hint("print a part of it, or save(value, path)")
	}
	return m.err == nil
}

// reserve is spend for count items of the given size.
func (m *meter) reserve(count, each int) bool {
	return m.spend(int(math.Min(float64(count)*float64(each), maxBytes+1)))
}

// foresee refuses at once if count more items of the given size would be too many.
func (m *meter) foresee(count, each int) bool {
	spent := m.spent
	ok := m.reserve(count, each)
	m.spent, m.nextPoll = spent, spent
	return ok
}

// descend enters a nested value, and reports whether to go on. ascend must follow.
func (m *meter) descend() bool {
	if m.depth++; m.depth > maxDepth && m.err == nil {
		m.err = report.Errorf("this is nested too deeply to print: the limit is %d levels", maxDepth)
	}
	return m.spend(1)
}

func (m *meter) ascend() { m.depth-- }

// A layout turns a tree into blocks.
type layout struct {
	meter
	style   Style
	spans   spans
	working span   // the rows that a working shows of a table
	omitted string // describes the outermost value that was abridged
	fields  map[restyling]*field.Field
	line    line // being written
	blocks  []block
	indent  int

	keepsControls bool // they do no harm where the text goes, or are dealt with there
}

func newLayout(ctx context.Context, style Style) *layout {
	l := &layout{meter: meter{ctx: ctx}, style: style}
	if style.Abridge {
		l.spans = sessionSpans()
	}
	return l
}

// put appends text to the line.
func (l *layout) put(kind pieceKind, text string) {
	if !l.spend(len(text)) {
		return
	}
	if last := len(l.line) - 1; last >= 0 && l.line[last].kind == kind && kind <= mathPiece {
		l.line[last].text = append(l.line[last].text, text...)
		return
	}
	l.spend(pieceCost)
	l.line = append(l.line, piece{kind: kind, text: []byte(text)})
}

func (l *layout) math(text string) { l.put(mathPiece, text) }

// lineOf returns v as a line of its own.
func (l *layout) lineOf(v any) line {
	outer := l.line
	l.line = nil
	l.inline(v)
	inner := l.line
	l.line = outer
	return inner
}

// notice remembers the size of a sequence if s abridges it.
func (l *layout) notice(s span, n int, noun string) {
	if lo, hi := s.cut(n); lo < hi && l.omitted == "" {
		l.omitted = fmt.Sprintf("%d %s", n, noun)
	}
}

// styled runs write with another style in force.
func (l *layout) styled(style Style, write func()) {
	outer := l.style
	l.style = style
	write()
	l.style = outer
}

// bare runs write with no quotes round digit strings, as a book sets its tables.
func (l *layout) bare(write func()) {
	style := l.style
	style.Bare = true
	l.styled(style, write)
}
