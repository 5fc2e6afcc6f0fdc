package matrixtext

import (
	"cmp"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// What Octave's save writes: for each variable "# name:", "# type:", more such
// lines, and numbers whose order depends on the type.

func octaveKey(l line) (key, value string, ok bool) {
	rest, isComment := strings.CutPrefix(l.text, "#")
	if !isComment {
		rest, isComment = strings.CutPrefix(l.text, "%")
	}
	key, value, ok = strings.Cut(rest, ":")
	return strings.TrimSpace(key), strings.TrimSpace(value), ok && isComment
}

func (r *reader) isOctaveFile() bool {
	c, previous := r.text, ""
	for l, ok := c.next(); ok && strings.ContainsAny(l.text[:1], "#%"); l, ok = c.next() {
		key, _, _ := octaveKey(l)
		if previous == "name" && key == "type" {
			return true
		}
		previous = key
	}
	return false
}

// An octaveVariable is its keys, and the text of its numbers.
type octaveVariable struct {
	keys map[string]string
	text cursor
}

// octaveVariables returns those that hold numbers, even inside a cell or a struct.
func (r *reader) octaveVariables() (names []string, variables []octaveVariable) {
	var v *octaveVariable
	for before := r.text; ; before = r.text {
		l, more := r.text.next()
		key, value, isKey := octaveKey(l)
		if v != nil && (!more || isKey && key == "name") {
			v.text.rest = v.text.rest[:len(v.text.rest)-len(before.rest)]
			if r.match(`string|cell|struct|function|class|object`, v.keys["type"]) == nil {
				names, variables = append(names, v.keys["name"]), append(variables, *v)
			}
		}
		if !more {
			return names, variables
		}
		if isKey && key == "name" {
			v = &octaveVariable{map[string]string{}, r.text}
		}
		if isKey && v != nil {
			v.keys[key] = value
		}
	}
}

func (r *reader) readOctaveFile() (*matrix.Matrix, error) {
	names, variables := r.octaveVariables()
	i, err := r.choose(names)
	if err != nil {
		return nil, err
	}
	m, err := r.readOctaveVariable(variables[i])
	return m, within(err, "in %q", pasted.Clip(names[i]))
}

// An octaveLayout says how many numbers a type of matrix has, and where each goes.
type octaveLayout struct {
	count, width int // of entries, and the numbers in each
	set          func(m *matrix.Matrix, k int, words []string) error
}

func (r *reader) readOctaveVariable(v octaveVariable) (*matrix.Matrix, error) {
	s := &wordStream{text: &v.text}
	kind := r.match(`^(?:global )?(?:float |u?int\d+ )?(scalar|bool|(?:bool |null_)?matrix|diagonal matrix|permutation matrix|sparse (?:bool )?matrix|galois|(?:double_)?range)$`, v.keys["type"])
	if kind == nil {
		return nil, report.Errorf("Octave's type %q does not hold the symbols of a field", pasted.Clip(v.keys["type"]))
	}
	if strings.HasSuffix(kind[1], "range") {
		return r.readOctaveRange(s)
	}
	if kind[1] == "galois" {
		if err := r.useLabels(stated{size: "2^" + v.keys["m"], modulus: v.keys["prim"]}); err != nil {
			return nil, err
		}
	}
	if err := r.readOctaveShape(v.keys, kind[1], s); err != nil {
		return nil, err
	}
	layout := r.octaveLayout(v.keys, kind[1])
	if err := checkRoom(layout.count, len(v.text.rest)+len(s.words)); err != nil {
		return nil, err
	}
	m, err := matrix.New(r.Field, r.shape.rows, r.shape.cols)
	if err != nil {
		return nil, err
	}
	hasRowsAsLines := v.keys["ndims"] == "" && (kind[1] == "matrix" || kind[1] == "bool matrix")
	words, found := make([]string, 0, layout.width), 0
	for word, ok := s.next(); ok && r.ctx.Err() == nil; word, ok = s.next() {
		if words = append(words, word); len(words) < layout.width {
			continue
		}
		if found < layout.count {
			if endsLine := len(s.words) == 0; hasRowsAsLines && endsLine != ((found+1)%m.Cols() == 0) {
				return nil, s.line.errorf("the matrix is said to have %d columns, and this row does not", m.Cols())
			}
			if err := layout.set(m, found, words); err != nil {
				return nil, s.line.blame(err)
			}
		}
		words, found = words[:0], found+1
	}
	return m, cmp.Or(r.ctx.Err(), checkEntries(layout.count, found+len(words)))
}

func (r *reader) readOctaveShape(keys map[string]string, kind string, s *wordStream) error {
	rows, cols := keys["rows"], keys["columns"]
	switch dimensions := keys["ndims"]; {
	case kind == "scalar", kind == "bool":
		rows, cols = "1", "1"
	case kind == "permutation matrix":
		rows, cols = keys["size"], keys["size"]
	case dimensions == "2":
		rows, _ = s.next()
		cols, _ = s.next()
	case dimensions != "":
		return report.Errorf("an array of %s dimensions is not a matrix", pasted.Clip(dimensions))
	case rows == "" || cols == "":
		return report.Errorf("the numbers of rows and columns are missing")
	}
	return r.stateShape(rows, cols, false)
}

func (r *reader) octaveLayout(keys map[string]string, kind string) octaveLayout {
	rows, cols := r.shape.rows, r.shape.cols
	values := func(count int, place func(k int) (i, j int)) octaveLayout {
		return octaveLayout{count, 1, func(m *matrix.Matrix, k int, words []string) error {
			x, err := r.symbol(words[0])
			i, j := place(k)
			m.Set(i, j, x)
			return err
		}}
	}
	switch {
	case strings.HasPrefix(kind, "sparse"):
		count, _ := strconv.Atoi(keys["nnz"])
		return octaveLayout{count, 3, func(m *matrix.Matrix, _ int, words []string) error { return r.readTriple(m, words, 1) }}
	case kind == "diagonal matrix":
		return values(min(rows, cols), func(k int) (int, int) { return k, k })
	case kind == "permutation matrix":
		return octaveLayout{rows, 1, func(m *matrix.Matrix, k int, words []string) error {
			i, j, err := position(m, strconv.Itoa(k+1), words[0], 1)
			if keys["orient"] == "c" {
				i, j = j, i
			}
			if err == nil {
				m.Set(i, j, field.One())
			}
			return err
		}}
	}
	return values(rows*cols, densePlaces(rows, cols, keys["ndims"] != "" && kind != "galois"))
}

// readOctaveRange reads the first entry of a row, a bound on the last, and the step.
func (r *reader) readOctaveRange(s *wordStream) (*matrix.Matrix, error) {
	var first, bound, step int
	for _, n := range []*int{&first, &bound, &step} {
		word, _ := s.next()
		value, err := strconv.ParseInt(word, 10, strconv.IntSize-3)
		if *n = int(value); err != nil || n == &step && step == 0 {
			return nil, s.line.errorf("%q does not belong in a range of whole numbers", pasted.Clip(word))
		}
	}
	m, err := matrix.New(r.Field, 1, max((bound-first+step)/step, 0))
	for j := 0; err == nil && j < m.Cols(); j++ {
		var x field.Elem
		x, err = r.symbol(strconv.Itoa(first + j*step))
		m.Set(0, j, x)
	}
	return m, err
}
