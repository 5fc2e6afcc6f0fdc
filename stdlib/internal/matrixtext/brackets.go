package matrixtext

import (
	"slices"
	"strings"
	"unicode"

	"gfrepl/algebra/limit"
	"gfrepl/stdlib/internal/pasted"
)

// A layout is how brackets hold the rows.
type layout struct {
	bracketed bool
	rowByRow  bool // each row has its own and no others, or is a vector, as Sage and Magma print
}

// opensMatrix reports whether a line starts a matrix in brackets, or makes one of zeros.
func (r *reader) opensMatrix(text string) bool {
	_, opens := afterName(text)
	return opens || r.opensVector(text) || r.makesZeros(text) || strings.HasPrefix(text, "{{")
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
	return text[at:], strings.ContainsAny(name[len(name)-1:], "=(!*") || strings.Contains(name, "(") && strings.HasSuffix(name, ",")
}

// opensVector reports whether text starts with a row in parentheses, and not
// with words or with one entry such as (a + 1).
func (r *reader) opensVector(text string) bool {
	const enough = 400 // bytes
	if !strings.HasPrefix(text, "(") {
		return false
	}
	text = text[:min(len(text), enough)]
	inside, _, _ := strings.Cut(strings.TrimLeft(text, "( "), ")")
	isWords := slices.ContainsFunc(r.pattern(`\pL{3,}`).FindAllString(text, -1), func(word string) bool { return !r.isSymbol(word) })
	return !isWords && (strings.Contains(inside, ",") || holdsSeveral(inside) && !strings.Contains(inside, " - "))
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

// square turns the outer pairs of another kind of bracket into square ones.
func square(lines []line, opener, closer byte, levels int) {
	depth := 0
	for i := range lines {
		text := []byte(lines[i].text)
		for j, c := range text {
			if c == opener {
				if depth++; depth <= levels {
					text[j] = '['
				}
			} else if c == closer {
				if depth--; depth < levels {
					text[j] = ']'
				}
			}
		}
		lines[i].text = string(text)
	}
}

// squareAll rewrites vectors, Mathematica's braces and LaTeX with square brackets.
func (r *reader) squareAll(lines []line) {
	first, _ := afterName(lines[0].text)
	inList := strings.TrimLeft(first, "[ ")
	if inList == "" && len(lines) > 1 {
		inList = lines[1].text
	}
	switch {
	case strings.HasPrefix(first, `\begin`):
		lines[0].text = first
		for i := range lines {
			lines[i].text = fromLaTeX(lines[i].text)
		}
	case strings.HasPrefix(first, "{{"):
		square(lines, '{', '}', 2)
	case r.opensVector(inList):
		r.layout.rowByRow = true
		square(lines, '(', ')', len(inList)-len(strings.TrimLeft(inList, "(")))
	}
}

// unbracket cuts the rows out of [1 0; 0 1], [[1, 0], [0, 1]] or lines like [1 0],
// and reads what stands around them.
func (r *reader) unbracket(lines []line) ([]line, error) {
	if len(lines) == 0 || !r.opensMatrix(lines[0].text) {
		return lines, nil
	}
	r.layout.bracketed = true
	if len(lines) == 1 && r.makesZeros(lines[0].text) {
		return nil, r.readConstructor(lines[0], line{})
	}
	r.squareAll(lines)
	first, _ := afterName(lines[0].text)
	before := line{lines[0].number, strings.TrimSuffix(lines[0].text, first)}
	lines[0].text = first
	b := brackets{several: hasSeveralGroups(lines), isMATLAB: strings.HasSuffix(strings.TrimSpace(before.text), "=")}
	for _, l := range lines {
		if err := b.scan(l); err != nil {
			return nil, err
		}
	}
	if b.depth > 0 {
		return nil, before.errorf("this [ is never closed").Hint("the text may have been cut short")
	}
	if b.several && strings.Contains(before.text, "sparse") {
		return nil, before.errorf("these lists are the rows, columns and values of a sparse matrix").Hint("display or save the matrix itself")
	}
	r.layout.rowByRow = r.layout.rowByRow || b.several && !strings.Contains(first, ",")
	if before.text == "" && !b.nested {
		r.weighWrapping(&b, lines[0])
	}
	return b.rows, r.readConstructor(before, line{b.outsideStart, b.outside.String()})
}

func hasSeveralGroups(lines []line) bool {
	depth, closed := 0, false
	for _, l := range lines {
		for _, c := range []byte(l.text) {
			if c == '[' && closed {
				return true
			} else if c == '[' {
				depth++
			} else if c == ']' {
				depth--
				closed = depth <= 0
			}
		}
	}
	return false
}

// brackets gathers rows. A row goes on past the end of a line if it has a pair of
// brackets to itself, or if the line ends in a comma.
type brackets struct {
	several  bool // there is more than one outermost pair
	isMATLAB bool // "..." may continue a line
	nested   bool
	depth    int
	row      strings.Builder
	start    int // the row's line
	rows     []line
	wraps    int // the line ends inside the first row

	outside      strings.Builder // what follows the last outermost pair
	outsideStart int
}

// separators are what may stand around a row.
const separators = " \t,;"

func (b *brackets) holdsEntries() bool { return strings.Trim(b.row.String(), separators) != "" }

func (b *brackets) endRow() {
	if b.holdsEntries() {
		b.rows = append(b.rows, line{b.start, strings.Trim(b.row.String(), separators)})
	}
	b.row.Reset()
}

func (b *brackets) scan(l line) error {
	text, goesOn := l.text, false
	if b.isMATLAB && !b.nested {
		text, goesOn = strings.CutSuffix(text, "...")
	}
	for _, c := range []byte(text) {
		if err := b.take(c, l); err != nil {
			return err
		}
	}
	goesOn = goesOn || b.depth == 2 || b.several || strings.HasSuffix(strings.TrimSpace(text), ",")
	switch {
	case b.depth == 0 && text != l.text:
		return errElided()
	case b.depth == 0:
		return b.take(' ', l)
	case !goesOn && !b.nested:
		b.endRow()
	case b.row.Len() > 0:
		b.row.WriteByte(' ')
		if len(b.rows) == 0 {
			b.wraps++
		}
	}
	return limit.Check("the number of rows", len(b.rows), limit.Items)
}

func (b *brackets) take(c byte, l line) error {
	switch {
	case c == '[':
		return b.open(l)
	case b.depth == 0:
		if b.outside.Len() == 0 {
			b.outsideStart = l.number
		}
		if b.outside.Len() > 0 || strings.IndexByte(separators, c) < 0 {
			b.outside.WriteByte(c)
		}
	case c == ']' && b.depth == 1 && b.nested && b.holdsEntries():
		return errOutside(line{b.start, b.row.String()})
	case c == ';' && b.several:
		return errSeveral(l)
	case c == ']' || c == ';':
		if b.endRow(); c == ']' {
			b.depth--
		}
	case b.row.Len() > 0 || c != ' ':
		if b.row.Len() == 0 {
			b.start = l.number
		}
		b.row.WriteByte(c)
	}
	return nil
}

func (b *brackets) open(l line) error {
	switch {
	case b.depth == 2:
		return l.errorf("brackets three deep are not a matrix")
	case isElision(b.row.String()):
		return errElided()
	case b.holdsEntries():
		return l.errorf("a [ stands in the middle of a row")
	case strings.Trim(b.outside.String(), separators+")") != "":
		return errOutside(line{b.outsideStart, b.outside.String()})
	case b.depth == 1 && b.several:
		return errSeveral(l)
	}
	b.outside.Reset()
	b.row.Reset()
	b.nested = b.depth == 1
	b.depth++
	return nil
}

func errOutside(l line) error {
	if isElision(l.text) {
		return errElided()
	}
	return l.errorf("%q stands outside the matrix's brackets", pasted.Clip(strings.Trim(l.text, separators)))
}

func errSeveral(l line) error {
	return l.errorf("the text holds more than one matrix").Hint(`write "G =" or another name before each, and pick one with name=`)
}

// The lengths of a line that a program has wrapped. NumPy wraps at 75, and the others at 80.
const shortestWrapped, longestNumPy = 66, 75

// weighWrapping joins the lines of NumPy's display of one long row, and warns
// where wrapped lines could as well be the rows of a matrix.
func (r *reader) weighWrapping(b *brackets, first line) {
	if len(b.rows) == 0 {
		return
	}
	onFirst := len(looseCells(strings.Trim(first.text, "[]")))
	if n := len(b.rows); !b.several && n > 1 && !strings.ContainsAny(first.text, ",;") && shortestWrapped <= len(first.text) && len(first.text) <= longestNumPy {
		var parts []string
		for i, row := range b.rows {
			if count := len(looseCells(row.text)); count > onFirst || (count < onFirst) != (i == n-1) {
				return
			}
			parts = append(parts, row.text)
		}
		b.rows = []line{{first.number, strings.Join(parts, " ")}}
		return
	}
	// Magma and GAP put a space inside the bracket of a list.
	isPrinted := strings.HasPrefix(first.text, "[ ") && strings.HasSuffix(first.text, ",") || len(first.text) >= shortestWrapped
	if length := len(looseCells(b.rows[0].text)); b.wraps > 0 && !isPrinted && onFirst > 1 && length == onFirst*(b.wraps+1) {
		r.warn(first.errorf("these brackets are read as one row of %d entries, but may hold %d rows of %d", length, b.wraps+1, onFirst).
			Hint("put one row on one line, or end each row with a semicolon"))
	}
}
