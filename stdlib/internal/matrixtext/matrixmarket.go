package matrixtext

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// MatrixMarket is a banner, comments, the size, and then either "row column value" for
// each entry, from 1, or all the values column by column. A symmetric matrix stores its
// lower triangle. QDistRnd adds a comment that names the field and says how to read a value.

func (r *reader) isMatrixMarket() bool {
	const start = "%matrixmarket"
	c := r.text
	for l, ok := c.next(); ok && strings.ContainsAny(l.text[:1], "%#"); l, ok = c.next() {
		if text := strings.ToLower(l.text); strings.HasPrefix(text, start) || strings.HasPrefix(strings.ReplaceAll(text, " ", ""), "%"+start) {
			r.text = cursor{l.text + "\n" + c.rest, l.number - 1}
			return true
		}
	}
	return false
}

// A market is the header of a MatrixMarket file.
type market struct {
	isArray  bool
	values   int    // numbers for each entry: none in a pattern, and two if complex
	part     int    // which of them is wanted
	symmetry string // general, symmetric or skew-symmetric
	value    func(word string) (field.Elem, error)
}

func (r *reader) readBanner() (h market, err error) {
	l, _ := r.text.next()
	words := strings.Fields(strings.ToLower(strings.TrimLeft(l.text, "% ")))
	allowed := [][]string{
		{"matrixmarket"}, {"matrix"}, {"coordinate", "array"},
		{"integer", "real", "pattern", "complex", "unsigned-integer", "double"}, {"general", "symmetric", "skew-symmetric", "hermitian"},
	}
	if len(words) != len(allowed) {
		return h, l.errorf("a MatrixMarket banner has five words").Hint("one is %%%%MatrixMarket matrix coordinate integer general")
	}
	for i, word := range words {
		if !slices.Contains(allowed[i], word) {
			return h, l.errorf("the MatrixMarket banner has %q where it should have one of: %s", pasted.Clip(word), strings.Join(allowed[i], ", "))
		}
	}
	h = market{isArray: words[2] == "array", values: 1, symmetry: words[4], value: r.symbol}
	switch words[3] {
	case "pattern":
		if h.values = 0; h.isArray || h.symmetry == "skew-symmetric" {
			return h, l.errorf("a pattern has no values, so it cannot be an array or skew-symmetric")
		}
	case "complex": // QDistRnd keeps the two halves of a stabiliser matrix so
		h.values = 2
		h.part, err = r.choose([]string{"real", "imaginary"})
	}
	if h.symmetry == "hermitian" {
		h.symmetry = []string{"symmetric", "skew-symmetric"}[h.part]
	}
	return h, err
}

// readMarketField reads "GF(25) PrimitiveP(x): x^2+4*x+2 Format: PowerInt", in which the last two are optional.
func (r *reader) readMarketField(h *market, text string) error {
	g := r.match(`^(GF\([^)]*\))(?:\s+PrimitiveP\(x\):\s*([^:]*?))?(?:\s+Format:\s*(\S+))?$`, text)
	if g == nil {
		return errUnknownField(text)
	}
	s, ok := r.parseField(g[1])
	if !ok {
		return errUnknownField(g[1])
	}
	if g[2] != "" {
		s.modulus = g[2]
	}
	sub, err := r.resolve(s)
	switch form := g[3]; {
	case err != nil:
		return err
	case form == "AdditiveInt", form == "" && sub.degree == 1:
		return r.useResidues(s)
	case form != "" && form != "PowerInt" && form != "VectorInt":
		return report.Errorf("%q is not one of the formats AdditiveInt, PowerInt and VectorInt", pasted.Clip(form))
	}
	root, err := r.generatorOf(s)
	if g[3] == "VectorInt" {
		r.useLabelsBelow(sizeOf(s.size), root)
	} else if h.values > 0 {
		h.value = r.powersOf(root)
	}
	return err
}

// powersOf returns a reader of exponents, in which -1 stands for 0.
func (r *reader) powersOf(root field.Elem) func(string) (field.Elem, error) {
	return func(word string) (field.Elem, error) {
		n, ok := new(big.Int).SetString(word[:min(len(word), longestEntry)], 10)
		switch {
		case word == "-1":
			return field.Elem{}, nil
		case !ok || n.Sign() < 0 || len(word) > longestEntry:
			return field.Elem{}, report.Errorf("%q is neither an exponent nor -1, which stands for 0", pasted.Clip(word))
		}
		return r.Field.Exp(r.ctx, root, n)
	}
}

// readMarketComment reads the field, if this is the place for it, and keeps any other comment to be weighed.
func (r *reader) readMarketComment(h *market, l line, mayNameField bool) error {
	comment := strings.TrimLeft(l.text, "%# \t")
	name, isField := cutFieldKey(comment)
	switch {
	case isField && mayNameField:
		return r.readMarketField(h, name)
	case isField || r.match(`^(Ring|PrimitiveP\(x\)) ?:|^Format: *\w+Int\b`, comment) != nil:
		return report.Errorf("%q cannot be read here", pasted.Clip(comment)).
			Hint("one comment, above the size, names the field: %% Field: GF(8) PrimitiveP(x): x^3+x+1 Format: PowerInt")
	}
	r.remark(line{l.number, comment})
	return nil
}

// readMarketSize reads the comments, and returns the rows, the columns and the entries that follow.
func (r *reader) readMarketSize(h *market) ([]int, error) {
	l, ok := r.text.next()
	for ; ok && strings.ContainsAny(l.text[:1], "%#"); l, ok = r.text.next() {
		if err := r.readMarketComment(h, l, !r.checked); err != nil {
			return nil, l.blame(err)
		}
	}
	want, form := 3, "rows, columns and entries"
	if h.isArray {
		want, form = 2, "rows and columns"
	}
	size, ok := counts(strings.Fields(l.text)...)
	switch {
	case !ok || len(size) != want:
		return nil, l.errorf("expected the numbers of %s, but found %q", form, pasted.Clip(l.text))
	case h.symmetry != "general" && size[0] != size[1]:
		return nil, l.errorf("a %d x %d matrix cannot be %s", size[0], size[1], h.symmetry)
	}
	if err := r.checkGrid(size[0], size[1]); err != nil {
		return nil, err
	}
	if n := size[0] - h.firstRow(0); h.isArray && h.symmetry != "general" {
		size = append(size, n*(n+1)/2)
	} else if h.isArray {
		size = append(size, size[0]*size[1])
	}
	return size, checkRoom(size[2], len(r.text.rest))
}

// firstRow returns where the stored part of column j starts.
func (h market) firstRow(j int) int {
	switch h.symmetry {
	case "symmetric":
		return j
	case "skew-symmetric":
		return j + 1
	}
	return 0
}

func (r *reader) readMatrixMarket() (*matrix.Matrix, error) {
	h, err := r.readBanner()
	if err != nil {
		return nil, err
	}
	size, err := r.readMarketSize(&h)
	if err != nil {
		return nil, err
	}
	m, dense, err := r.newGrid(size[0], size[1])
	if err != nil {
		return nil, err
	}
	found, i, j := 0, h.firstRow(0), 0
	for l, ok := r.text.next(); ok; l, ok = r.text.next() {
		data, _ := cutComment(l.text)
		if data == "" {
			if err := r.readMarketComment(&h, l, false); err != nil {
				return nil, l.blame(err)
			}
			continue
		}
		if found++; found > size[2] {
			continue
		}
		if err := r.readMarketEntry(m, h, strings.Fields(data), i, j); err != nil {
			return nil, l.blame(err)
		}
		if i++; i >= m.Rows() {
			j++
			i = h.firstRow(j)
		}
	}
	return dense, checkEntries(size[2], found)
}

// readMarketEntry sets an entry, which in an array is that in row i and column j.
func (r *reader) readMarketEntry(m grid, h market, words []string, i, j int) (err error) {
	want := h.values
	if !h.isArray {
		want += 2
	}
	if len(words) != want {
		return report.Errorf("an entry of this file has %d numbers, not %d", want, len(words))
	}
	if !h.isArray {
		if i, j, err = position(m, words[0], words[1], 1); err != nil {
			return err
		}
	}
	x := field.One()
	if h.values > 0 {
		if x, err = h.value(words[want-h.values+h.part]); err != nil {
			return err
		}
	}
	if err := setOnce(m, i, j, x, 1); err != nil {
		return err
	}
	switch {
	case h.symmetry == "symmetric":
		m.Set(j, i, x)
	case h.symmetry == "general":
	case i == j && !x.IsZero():
		return report.Errorf("a skew-symmetric matrix has zeros on its diagonal")
	default:
		m.Set(j, i, r.Field.Neg(x))
	}
	return r.ctx.Err()
}

// matrixMarket writes the nonzero entries, with QDistRnd's comment for the field.
func (w *writer) matrixMarket() error {
	if w.Kind == Polynomial {
		return w.errCannotHold()
	}
	m, value := w.Rows, label
	w.printf("%%%%MatrixMarket matrix coordinate integer general\n%% Field: GF(%s)", w.size())
	if !w.field.IsPrime() {
		b, err := w.marketBasis()
		if err != nil {
			return err
		}
		form := "VectorInt"
		value = func(x field.Elem) string { return label(b.coords(x).Label()) }
		if b.log != nil {
			form, value = "PowerInt", func(x field.Elem) string { return label(field.Label(uint64(b.log(x)))) }
		}
		w.printf(" PrimitiveP(x): %s Format: %s", strings.ReplaceAll(polynomialText(b.modulus.Coeffs(), "x"), " ", ""), form)
	}
	if w.Kind == Code {
		w.printf("\n%% A generator matrix")
	}
	entries := 0
	for i := range m.Rows() {
		entries += m.Row(i).Weight()
	}
	w.printf("\n%d %d %d\n", m.Rows(), m.Cols(), entries)
	var line []byte
	value = w.remembering(value)
	for i := 0; i < m.Rows() && w.ok(); i++ {
		line = append(strconv.AppendInt(line[:0], int64(i+1), 10), ' ')
		start := len(line)
		for _, j := range m.Row(i).Support() {
			line = append(strconv.AppendInt(line[:start], int64(j+1), 10), ' ')
			line = append(append(line, value(m.At(i, j))...), '\n')
			if w.text.Len() <= limit.Bytes {
				w.text.Write(line)
			}
		}
	}
	return nil
}

// marketBasis has a primitive root wherever logarithms are at hand, as QDistRnd expects.
func (w *writer) marketBasis() (basis, error) {
	b, err := w.ownBasis()
	if err == nil && b.log == nil && w.field.Tables() != nil {
		return w.conwayBasis()
	}
	return b, err
}
