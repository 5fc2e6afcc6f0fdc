// Package matrixtext reads and writes matrices as people and other programs do.
// What it reads is data and is never run. A file that states its structure is
// read by that structure or refused. Where a text has two readings, the error
// says so and names the option that chooses.
package matrixtext

import (
	"context"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// Options say how to read a text.
type Options struct {
	Field *field.Field
	// Label returns the element that an integer stands for, unless the text says otherwise. It must not keep n.
	Label func(n *big.Int) (field.Elem, error)
	// Skip is how many lines come before the matrix; if nil, titles are recognised.
	Skip *int
	// Digits says whether each digit is a symbol; if nil, the text must show it.
	Digits *bool
	// Name picks one of the matrices in the text.
	Name string
	// Warn is told if the text was read, but may have meant something else. It may be nil.
	Warn func(*report.Error)
}

// A format is a way to hold a matrix. One with no name is only read, and one that
// recognises nothing is read back as a table.
type format struct {
	name      string
	recognise func(*reader) bool
	read      func(*reader) (*matrix.Matrix, error)
	write     func(*writer) error
}

func formats() []format {
	return []format{
		{"alist", (*reader).isAlist, (*reader).readAlist, (*writer).alist},
		{"mtx", (*reader).isMatrixMarket, (*reader).readMatrixMarket, (*writer).matrixMarket},
		{recognise: (*reader).isOctaveFile, read: (*reader).readOctaveFile},
		{recognise: (*reader).isJSON, read: (*reader).readJSON},
		{name: "csv", write: (*writer).csv},
		{name: "magma", write: (*writer).magma},
		{name: "gap", write: (*writer).gap},
		{name: "sage", write: (*writer).sage},
		{name: "matlab", write: (*writer).matlab},
		{name: "numpy", write: (*writer).numpy},
	}
}

type reader struct {
	Options
	notation
	ctx      context.Context
	text     cursor
	known    map[string]field.Elem // entries read so far
	number   big.Int               // room for a label
	patterns map[string]*regexp.Regexp
	named    bool          // Name has picked a matrix
	doubt    *report.Error // the first

	wantsOnes bool // a format that lists its entries fills ones, and returns no matrix
	ones      *onesGrid

	// What a table shows of itself.
	split    splitter
	firstRow int  // its line, if only titles and comments are above it
	indexed  bool // each row starts with its name or number
	layout   layout
	made     constructor
	shape    *shape // as stated
	sparse   *sparsity
	remarks  []line // the titles, comments and commands that were passed over
}

func newReader(ctx context.Context, opt Options) *reader {
	return &reader{
		Options: opt, ctx: ctx, known: map[string]field.Elem{}, patterns: map[string]*regexp.Regexp{},
		notation: notation{fields: map[string]stated{}, generators: map[string]stated{}, roots: map[stated]field.Elem{}},
	}
}

// Read returns the matrix that text holds.
func Read(ctx context.Context, text string, opt Options) (*matrix.Matrix, error) {
	return newReader(ctx, opt).read(text)
}

func (r *reader) read(text string) (*matrix.Matrix, error) {
	if err := refuseOtherFiles(text); err != nil {
		return nil, err
	}
	r.text.rest = pasted.Plain(text)
	for r.Skip != nil && r.text.number < *r.Skip && r.text.rest != "" {
		r.text.raw()
	}
	if read := r.recognise(); read != nil {
		return r.readStructured(read)
	}
	return r.finish(r.readTable())
}

// recognise returns the reader of the format that starts the text, or that follows a
// few lines of words. If there is none it returns nil, and has passed over nothing.
func (r *reader) recognise() func(*reader) (*matrix.Matrix, error) {
	const mostLines = 10
	start := r.text
	for range mostLines {
		for _, f := range formats() {
			if f.recognise != nil && f.recognise(r) {
				return f.read
			}
		}
		l, _ := r.text.next()
		first, _ := utf8.DecodeRuneInString(l.text)
		if !unicode.IsLetter(first) && !strings.ContainsRune("#%/$", first) || strings.ContainsAny(l.text, "[^") {
			break
		}
		r.remark(l)
	}
	r.text, r.remarks = start, nil
	return nil
}

// readStructured reads a file that a program wrote, in which a number is what it says.
func (r *reader) readStructured(read func(*reader) (*matrix.Matrix, error)) (*matrix.Matrix, error) {
	if r.Digits != nil && *r.Digits {
		return nil, report.Errorf("digits=true is for rows of bare digits, and this file states its own structure").Hint("leave it out")
	}
	r.exact = true
	return r.finish(read(r))
}

func (r *reader) finish(m *matrix.Matrix, err error) (*matrix.Matrix, error) {
	if err != nil {
		return nil, err
	}
	if r.Name != "" && !r.named {
		return nil, report.Errorf("name=%q picks one of several matrices, and this one has no name", pasted.Clip(r.Name)).Hint("leave it out")
	}
	var filled grid = m
	if r.ones != nil {
		filled = r.ones
	}
	if r.weighRemarks(filled); r.doubt != nil && r.Warn != nil {
		r.Warn(r.doubt)
	}
	return m, nil
}

func (r *reader) warn(doubt *report.Error) {
	if r.doubt == nil {
		r.doubt = doubt
	}
}

// refuseOtherFiles names the files that hold a matrix, but not as text to be read here.
func refuseOtherFiles(text string) error {
	switch {
	case strings.HasPrefix(text, "gfrepl value "), strings.HasPrefix(text, "gfrepl secret "):
		return report.Errorf("save wrote this file").Hint("load(path) reads it")
	case isMatFile(text), strings.Contains(text[:min(len(text), 10)], numPyMark[1:]+"\x01"):
		return report.Errorf("this is a binary file, not text").Hint("write matrix(read(path, binary=true))")
	case strings.HasPrefix(text, "PK\x03\x04"):
		return report.Errorf("this is a zip archive, such as a workbook or NumPy's .npz").Hint("save the matrix alone, as CSV or .npy")
	}
	return nil
}

// choose returns which of the matrices with these names is wanted.
func (r *reader) choose(names []string) (int, error) {
	const mostListed = 8
	r.named = true
	var listed []string
	seen := map[string]int{}
	for i, name := range names {
		if seen[name]++; seen[name] > 1 {
			name += " " + strconv.Itoa(seen[name])
		}
		if name == r.Name && name != "" || r.Name == "" && len(names) == 1 {
			return i, nil
		}
		if i < mostListed {
			listed = append(listed, strconv.Quote(pasted.Clip(name)))
		}
	}
	if len(names) == 0 {
		return 0, report.Errorf("the file holds no matrix")
	}
	if len(names) > mostListed {
		listed = append(listed, "...")
	}
	all := strings.Join(listed, ", ")
	if r.Name != "" {
		return 0, report.Errorf("there is no matrix called %q: the file holds %s", pasted.Clip(r.Name), all)
	}
	return 0, report.Errorf("the file holds %d matrices: %s", len(names), all).Hint("name=%s picks one", listed[0])
}

// pattern compiles a regular expression when it is first needed, which keeps start-up free of them.
func (r *reader) pattern(source string) *regexp.Regexp {
	if r.patterns[source] == nil {
		r.patterns[source] = regexp.MustCompile(source)
	}
	return r.patterns[source]
}

// match returns the first match of a pattern and its groups, or nil.
func (r *reader) match(pattern, text string) []string {
	return r.pattern(pattern).FindStringSubmatch(text)
}

// within puts a place before the cause of a refusal.
func within(err error, place string, args ...any) error {
	if cause, ok := err.(*report.Error); ok {
		return report.Errorf("%s: %s", fmt.Sprintf(place, args...), cause.Cause).Hint("%s", report.HintOf(err))
	}
	return err
}

func (l line) blame(err error) error { return within(err, "line %d", l.number) }

func (l line) errorf(format string, args ...any) *report.Error {
	return report.Errorf("line %d: %s", l.number, fmt.Sprintf(format, args...))
}

// counts converts words that are sizes or positions, and reports whether they all are.
func counts(words ...string) ([]int, bool) {
	numbers := make([]int, len(words))
	for i, word := range words {
		n, err := strconv.ParseUint(word, 10, strconv.IntSize-2)
		if numbers[i] = int(n); err != nil {
			return numbers, false
		}
	}
	return numbers, true
}

// A shape is the size that a text states for its matrix.
type shape struct {
	rows, cols int
	mayBeFlat  bool // the rows may be run together in one list
}

func (r *reader) stateShape(rows, cols string, mayBeFlat bool) error {
	sides, ok := counts(rows, cols)
	if !ok {
		return report.Errorf("%s x %s is not the size of a matrix within the limits", pasted.Clip(rows), pasted.Clip(cols))
	}
	r.shape = &shape{sides[0], sides[1], mayBeFlat}
	return matrix.CheckSize(r.Field, sides[0], sides[1])
}

// inShape checks m against the stated size, and cuts a flat list into rows.
func (r *reader) inShape(m *matrix.Matrix) (*matrix.Matrix, error) {
	s := r.shape
	if s == nil || s.rows == m.Rows() && s.cols == m.Cols() {
		return m, nil
	}
	if !s.mayBeFlat || m.Rows() != 1 || m.Cols() != s.rows*s.cols {
		return nil, report.Errorf("the matrix is said to be %d x %d, but its entries make it %d x %d", s.rows, s.cols, m.Rows(), m.Cols())
	}
	shaped, err := matrix.New(r.Field, s.rows, s.cols)
	if err != nil {
		return nil, err
	}
	for i := range s.rows {
		shaped.Row(i).CopyAt(0, m.Row(0), i*s.cols, (i+1)*s.cols)
	}
	return shaped, nil
}
