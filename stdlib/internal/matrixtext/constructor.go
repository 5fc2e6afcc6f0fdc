package matrixtext

import (
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// A constructor is what stands around the brackets in another program's source,
// as in Matrix(GF(7), 2, 3, [...]), gf([...], 4, 19) or [...] * Z(2).
type constructor struct {
	functions []string
	side      string      // the one size that is given, which may be that of either side
	factor    *field.Elem // multiplies every entry
	isZero    bool        // there are no entries: they are all 0
}

// keepsEntries lists, in lower case, the functions whose result has the entries given to them.
const keepsEntries = " matrix mat vector array asarray tensor devicearray gf gf2 one sparse full logical double single" +
	" int8 int16 int32 int64 uint8 uint16 uint32 uint64 csr_matrix csc_matrix coo_matrix immutablematrix newmatrix" +
	" matrixspace kmatrixspace rmatrixspace matrixalgebra vectorspace linearcode generatormatcode checkmatcode codeword" +
	" polynomial polynomialring univariatepolynomial zeros nullmat nullcode "

func (r *reader) makesZeros(text string) bool {
	return !strings.Contains(text, "[") && strings.Contains(text, "(") && r.match(`^(\w+\s*:?=\s*)?([\w.]*zeros|NullMat|NullCode)\(`, text) != nil
}

// readConstructor reads what stands before and after the brackets.
func (r *reader) readConstructor(before, after line) error {
	if name, _, _ := strings.Cut(before.text, "("); strings.Contains(name, "=") {
		at := strings.LastIndex(name, "=") + 1
		r.remark(line{before.number, before.text[:at]})
		before.text = before.text[at:]
	}
	if strings.Trim(before.text+after.text, separators+")") == "" {
		return nil
	}
	const gap = " [] "
	text, err := r.takeArguments(before.text + gap + after.text)
	if err != nil {
		return before.blame(err)
	}
	head, tail, _ := strings.Cut(text, gap)
	sizes, err := r.readWords(line{before.number, head})
	if err != nil {
		return err
	}
	if tail, err = r.readGaloisArray(tail); err != nil {
		return before.blame(err)
	}
	for _, word := range r.pattern(`[^\s(),;>]+`).FindAllString(tail, -1) {
		if s, isField := r.fields[word]; !isField {
			return errOutside(after)
		} else if err := r.useConstructorField(s); err != nil {
			return after.blame(err)
		}
	}
	if q, small := r.Field.SmallSize(); len(r.made.functions) > 0 && (!small || q > len(decimalDigits)) {
		r.labelled = true
	}
	return before.blame(r.useSizes(sizes))
}

// takeArguments reads the fields, the factor and the named arguments, and returns the rest of text.
func (r *reader) takeArguments(text string) (rest string, err error) {
	take := func(pattern string, read func(groups []string) (string, error)) {
		text = r.pattern(pattern).ReplaceAllStringFunc(text, func(found string) (kept string) {
			if err == nil {
				kept, err = read(r.match(pattern, found))
			}
			return " " + kept + " "
		})
	}
	take(`(?:galois\.)?\b(?:GF|FiniteField|GaloisField|Integers|IntegerRing|IntegerModRing|Zmod)\(([^()\[]*)\)`, func(g []string) (string, error) {
		s, ok := r.parseField(g[0])
		if !ok && g[1] != "" {
			return "", errUnknownField(g[0])
		} else if !ok {
			return "", nil // all the integers
		}
		return "", r.useConstructorField(s)
	})
	const factor = `(?:One\(\s*(\w*)\s*\)|(Z\([\d\s,^]+\)(?:\^\d+)?))`
	take(`\*\s*`+factor+`|`+factor+`\s*\*`, func(g []string) (string, error) { return g[1] + g[3], r.useFactor(g[2] + g[4]) })
	take(`(\.reshape|\bshape\s*=\s*)\(+(\d+),\s*(\d+)\)`, func(g []string) (string, error) { return "", r.stateShape(g[2], g[3], true) })
	take(`\b(?:dtype|sparse|copy|device)\s*=\s*[\w.'":]+|\border\s*=\s*(?:([\d^]+)|'\w')|'\w+'|"[\w ]*"`, func(g []string) (string, error) {
		if g[1] == "" {
			return "", nil
		}
		return "", r.useLabels(stated{size: g[1]})
	})
	return text, err
}

func (r *reader) useConstructorField(s stated) error {
	if s.hasLabels {
		return r.useLabels(s)
	}
	return r.useResidues(s)
}

// useFactor reads GAP's way to put integers in a field.
func (r *reader) useFactor(text string) error {
	if text == "" {
		return nil
	}
	if r.made.factor != nil {
		return report.Errorf("the matrix has two factors")
	}
	x, err := r.symbol(text)
	if r.made.factor = &x; err != nil || r.header != nil {
		return err
	}
	return r.useResidues(stated{size: r.Field.Size().String()})
}

// readWords reads the functions and fields before the brackets, and returns the integers.
func (r *reader) readWords(head line) (sizes []string, err error) {
	for _, g := range r.pattern(`([^\s(),;!<]+)(\s*[(<])?`).FindAllStringSubmatch(head.text, -1) {
		word, isCall := g[1], g[2] != ""
		s, isField := r.fields[word]
		function := word[strings.LastIndex(word, ".")+1:]
		switch {
		case isField:
			if err := r.useConstructorField(s); err != nil {
				return nil, head.blame(err)
			}
		case isDigits(word):
			sizes = append(sizes, word)
		case r.match(`^\pL[\w.]*$`, word) == nil:
			return nil, errOutside(head)
		case isCall && !strings.Contains(keepsEntries, " "+strings.ToLower(function)+" "):
			r.warn(head.errorf("the entries are read as they stand, but %s(...) may change them", pasted.Clip(word)).
				Hint("leave it out of the text, and do here whatever it does"))
		case isCall:
			r.made.functions = append(r.made.functions, function)
		}
	}
	return sizes, nil
}

// readGaloisArray reads the degree and modulus of MATLAB's gf(x, m, modulus), and returns what follows them.
func (r *reader) readGaloisArray(tail string) (string, error) {
	g := r.match(`^[\s),]*(\d+)(?:\s*,\s*(\d+))?`, tail)
	switch {
	case !slices.Contains(r.made.functions, "gf"):
		return tail, nil
	case g == nil:
		return tail, r.useLabels(stated{size: "2"})
	case g[2] == "":
		return tail[len(g[0]):], r.useField("GF(2^"+g[1]+")", true) // MATLAB's default moduli are gfrepl's
	}
	return tail[len(g[0]):], r.useLabels(stated{size: "2^" + g[1], modulus: g[2]})
}

func (r *reader) useSizes(sizes []string) error {
	if slices.Contains(r.made.functions, "NullCode") {
		sizes = append([]string{"0"}, sizes...)
	}
	r.made.isZero = slices.Contains(r.made.functions, "zeros") || slices.Contains(r.made.functions, "NullMat")
	switch len(sizes) {
	case 0:
		return nil
	case 1:
		r.made.side = sizes[0]
		return nil
	case 2:
		return r.stateShape(sizes[0], sizes[1], true)
	}
	return report.Errorf("a matrix has two sides, and %d are given", len(sizes))
}

// asStated gives m the size and the factor that stood around it.
func (r *reader) asStated(m *matrix.Matrix) (*matrix.Matrix, error) {
	if r.made.side != "" {
		if err := r.useSide(m); err != nil {
			return nil, err
		}
	}
	if r.made.factor != nil {
		m = m.Scaled(*r.made.factor)
	}
	return r.inShape(m)
}

// useSide settles the shape from one size, which Sage takes for the rows and Magma for the columns.
func (r *reader) useSide(m *matrix.Matrix) error {
	side, _ := strconv.Atoi(r.made.side)
	isFlat := m.Rows() == 1 && side > 0 && m.Cols()%side == 0
	switch {
	case isFlat && (slices.Contains(r.made.functions, "matrix") || side*side == m.Cols()):
		r.shape = &shape{side, m.Cols() / side, true}
	case side != m.Cols() && (m.Rows() == 1 || side != m.Rows()):
		return report.Errorf("the one size, %s, does not settle the shape of these %d x %d entries", pasted.Clip(r.made.side), m.Rows(), m.Cols()).
			Hint("give both the rows and the columns")
	}
	return nil
}
