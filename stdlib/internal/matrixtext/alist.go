package matrixtext

import (
	"cmp"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// MacKay's alist: the numbers of columns and rows, and q if it is not 2; the largest
// weight of a column and of a row; each column's weight, then each row's; the rows of
// each column's entries, from 1; and the columns of each row's. If q is not 2, a label
// follows each position. Zeros may pad a list to the largest weight.

// isAlist goes by the first lines, since the format has no mark of its own.
func (r *reader) isAlist() bool {
	const shortestWrapped = 8 // weights on a line
	var head [4][]int
	c := r.text
	for i := range head {
		l, ok := c.data()
		if i < 2 && strings.Count(l.text, " ") > 100 {
			return false
		}
		words := strings.Fields(l.text)
		if i == 0 && len(words) == 3 && isDigits(words[2]) {
			words[2] = "0" // q may be too large to count
		}
		numbers, isCounts := counts(words...)
		if head[i] = numbers; !ok || !isCounts || i == 0 && len(words) != 2 && len(words) != 3 {
			return false
		}
	}
	sizes, weights := head[0], head[1]
	if len(weights) != 2 || sizes[0] == 0 || sizes[1] == 0 {
		return false
	}
	if len(sizes) == 2 && len(head[2]) == 2 && len(head[3]) == 2 {
		return r.Field.IsBinary() && sizes[0] == 2 && sizes[1] == 2 // elsewhere it is a table of two columns
	}
	return len(head[2]) == sizes[0] || len(head[2]) == sizes[1] || len(head[2]) >= shortestWrapped
}

// A wordStream gives the words of a text one by one.
type wordStream struct {
	text  *cursor
	line  line
	words []string
}

func (s *wordStream) next() (string, bool) {
	for len(s.words) == 0 {
		var ok bool
		if s.line, ok = s.text.data(); !ok {
			return "", false
		}
		s.words = strings.Fields(s.line.text)
	}
	word := s.words[0]
	s.words = s.words[1:]
	return word, true
}

// nextNonzero passes over padding.
func (s *wordStream) nextNonzero() (word string, ok bool) {
	for word, ok = s.next(); word == "0"; word, ok = s.next() {
	}
	return word, ok
}

// An alistHalf is the lists of the columns, or those of the rows.
type alistHalf struct {
	name     string
	heaviest int
	weights  []int
	total    int
}

func (h *alistHalf) readWeights(s *wordStream, count int) error {
	for len(h.weights) < count {
		word, _ := s.next()
		weight, err := strconv.Atoi(word)
		if err != nil || weight < 0 || weight > h.heaviest {
			return s.line.errorf("%s %d should have a weight from 0 to %d, not %q", h.name, len(h.weights)+1, h.heaviest, pasted.Clip(word))
		}
		h.weights, h.total = append(h.weights, weight), h.total+weight
	}
	return nil
}

func (r *reader) readAlist() (*matrix.Matrix, error) {
	m, err := r.readAlistLists()
	return m, within(err, "as an alist")
}

func (r *reader) readAlistLists() (*matrix.Matrix, error) {
	var first line
	for first.text == "" { // isAlist has seen that there is one
		l, _ := r.text.next()
		data, comment := cutComment(l.text)
		if err := r.readComment(line{l.number, comment}); err != nil {
			return nil, err
		}
		first = line{l.number, data}
	}
	second, _ := r.text.data()
	sizes, _ := counts(strings.Fields(first.text)...)
	heaviest, _ := counts(strings.Fields(second.text)...)
	if err := r.checkGrid(sizes[1], sizes[0]); err != nil {
		return nil, err
	}
	s := &wordStream{text: &r.text}
	columns, rows := alistHalf{name: "column", heaviest: min(heaviest[0], sizes[1])}, alistHalf{name: "row", heaviest: min(heaviest[1], sizes[0])}
	if err := columns.readWeights(s, sizes[0]); err != nil {
		return nil, err
	}
	if err := rows.readWeights(s, sizes[1]); err != nil {
		return nil, err
	}
	if columns.total != rows.total {
		return nil, report.Errorf("the weights of the columns add up to %d, but those of the rows to %d", columns.total, rows.total)
	}
	hasLabels := countNonzero(*s) == 4*rows.total
	if len(sizes) == 3 {
		q := strings.Fields(first.text)[2]
		hasLabels = hasLabels || q != "2"
		if err := r.useLabels(stated{size: q}); err != nil {
			return nil, err
		}
	}
	m, dense, err := r.newGrid(sizes[1], sizes[0])
	if err != nil {
		return nil, err
	}
	return dense, r.crossCheckAlist(m, s, columns, rows, hasLabels)
}

func countNonzero(s wordStream) (n int) {
	s.text = new(*s.text)
	for _, ok := s.nextNonzero(); ok; _, ok = s.nextNonzero() {
		n++
	}
	return n
}

// crossCheckAlist fills m from the columns' lists. The rows' lists must then give each
// entry again; since the totals agree and no list repeats itself, they give them all.
func (r *reader) crossCheckAlist(m grid, s *wordStream, columns, rows alistHalf, hasLabels bool) error {
	err := r.readAlistHalf(s, columns, m.Rows(), hasLabels, func(j, i int, x field.Elem) error {
		m.Set(i, j, x)
		return nil
	})
	if err != nil {
		return err
	}
	err = r.readAlistHalf(s, rows, m.Cols(), hasLabels, func(i, j int, x field.Elem) error {
		if m.At(i, j) != x {
			return report.Errorf("the lists of row %d and column %d disagree about the entry that they share", i+1, j+1)
		}
		return nil
	})
	if word, more := s.nextNonzero(); err == nil && more {
		return s.line.errorf("%q follows the last list", pasted.Clip(word))
	}
	return err
}

func (r *reader) readAlistHalf(s *wordStream, h alistHalf, length int, hasLabels bool, visit func(list, at int, x field.Elem) error) error {
	latest := make([]int32, length) // the last list, from 1, that had each position
	for list, weight := range h.weights {
		for range weight {
			word, ok := s.nextNonzero()
			at, err := strconv.Atoi(word)
			switch {
			case !ok:
				return report.Errorf("the file ends before the list of %s %d does", h.name, list+1).Hint(cutShort)
			case err != nil || at < 1 || at > length:
				return s.line.errorf("%s %d has positions 1 to %d, and not %q", h.name, list+1, length, pasted.Clip(word))
			case latest[at-1] == int32(list+1):
				return s.line.errorf("%s %d has position %d twice", h.name, list+1, at)
			}
			latest[at-1] = int32(list + 1)
			x := field.One()
			if hasLabels {
				word, _ = s.next()
				if x, err = r.symbol(word); err == nil && x.IsZero() {
					err = report.Errorf("an entry is 0, so these may be exponents and not labels")
				}
			}
			if err == nil {
				err = visit(list, at-1, x)
			}
			if err != nil {
				return s.line.blame(err)
			}
		}
		if err := r.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// alist pads the lists, which every reader of the format takes.
func (w *writer) alist() error {
	m, f := w.Rows, w.field
	if w.Kind == Polynomial || m.Rows() == 0 || m.Cols() == 0 {
		return w.errCannotHold()
	}
	if err := cmp.Or(limit.Check("the number of lists", m.Rows()+m.Cols(), limit.Items), matrix.CheckSize(f, m.Cols(), m.Rows())); err != nil {
		return err
	}
	halves := [2]*matrix.Matrix{m.Transpose(), m}
	support := func(h int) func(int) []int { return func(i int) []int { return halves[h].Row(i).Support() } }
	w.alistOf([2]int{m.Cols(), m.Rows()}, [2]func(int) []int{support(0), support(1)}, halves[:])
	return nil
}

// alistOf writes the lists of the columns and then of the rows. Only labels need the matrices.
func (w *writer) alistOf(sizes [2]int, lists [2]func(int) []int, halves []*matrix.Matrix) {
	f := w.field
	var weights [2][]string
	var heaviest [2]int
	for h, size := range sizes {
		for i := range size {
			weight := len(lists[h](i))
			weights[h], heaviest[h] = append(weights[h], strconv.Itoa(weight)), max(heaviest[h], weight)
		}
	}
	padding := "0"
	if w.printf("%d %d", sizes[0], sizes[1]); !f.IsBinary() {
		w.printf(" %v", f.Size())
		padding = "0 0"
	}
	w.printf("\n%d %d\n%s\n%s\n", heaviest[0], heaviest[1], strings.Join(weights[0], " "), strings.Join(weights[1], " "))
	for h, size := range sizes {
		for i := 0; i < size && w.ok(); i++ {
			list := make([]string, 0, heaviest[h])
			for _, j := range lists[h](i) {
				if list = append(list, strconv.Itoa(j+1)); !f.IsBinary() {
					list[len(list)-1] += " " + label(halves[h].At(i, j))
				}
			}
			for len(list) < heaviest[h] {
				list = append(list, padding)
			}
			w.printf("%s\n", strings.Join(list, " "))
		}
	}
}
