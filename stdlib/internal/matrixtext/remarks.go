package matrixtext

import (
	"strconv"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// Titles and comments are in anyone's words, so they cannot be read as headings are.
// They are passed over, but not in silence if they seem to contradict the reading.

// readComment reads "Field: GF(q)", and keeps any other comment to be weighed.
func (r *reader) readComment(comment line) error {
	if name, ok := cutFieldKey(comment.text); ok && r.match(`^(GF|\(|\d+$)`, name) != nil {
		return comment.blame(r.useField(name, false))
	}
	if strings.HasPrefix(strings.ToLower(comment.text), "matrixmarket matrix") {
		return comment.errorf("a MatrixMarket banner must start the file").Hint("skip=%d passes over what is above it", comment.number-1)
	}
	r.remark(comment)
	return nil
}

// remark keeps a line that is passed over, to be weighed against the result.
func (r *reader) remark(l line) {
	if l.text != "" && len(r.remarks) < 2*mostTitles {
		r.remarks = append(r.remarks, l)
	}
}

func cutFieldKey(comment string) (string, bool) {
	const key = "field"
	if len(comment) <= len(key) || !strings.EqualFold(comment[:len(key)], key) {
		return "", false
	}
	rest := strings.TrimSpace(comment[len(key):])
	return strings.TrimLeft(rest, ":= \t"), strings.IndexAny(rest, ":=") == 0 || strings.HasPrefix(rest, "GF(")
}

// weighRemarks warns of a title or comment that says the matrix is something other than m.
func (r *reader) weighRemarks(m grid) {
	const longest = 1000 // bytes that are weighed
	for _, l := range r.remarks {
		if l.text = strings.TrimSpace(l.text[:min(len(l.text), longest)]); len(l.text) < len("2x3") || r.doubt != nil {
			continue
		}
		if says, hint := r.contradiction(l.text, m); says != "" {
			if hint += "if the reading is right, take that out of the text"; l.number < r.firstRow {
				hint += ", or say skip=" + strconv.Itoa(r.firstRow-1)
			}
			r.warn(l.errorf("%q is passed over and the rest is read as a %d x %d matrix over %s, but it %s", pasted.Clip(l.text), m.Rows(), m.Cols(), r.Field.Short(), says).Hint("%s", hint))
		}
	}
}

// contradiction returns what a remark says against m, or "", and the start of a hint.
func (r *reader) contradiction(text string, m grid) (says, hint string) {
	if size := r.otherFieldNamed(text); size != "" && !r.checked {
		return "names GF(" + pasted.Clip(size) + ")", `say "over GF(` + pasted.Clip(size) + `)" after the expression; `
	}
	if g := r.match(`(?i)(?:primitive|irreducible|field) polynomial\W*(?:\w\(\w\) ?= ?)?([\w^*+ -]+)|(?:modulus|root of)\W*([\w^*+ -]+)`, text); g != nil && !r.Field.IsPrime() {
		if modulus, ok := r.parsePolynomial(g[1] + g[2]); ok && modulus.Degree() == r.Field.Degree() {
			if _, err := r.rootOf(modulus); err != nil {
				return "names another modulus", report.HintOf(err) + "; "
			}
		}
	}
	if size := r.otherSizeGiven(text, m); size != "" {
		return "gives the size " + pasted.Clip(size), ""
	}
	const (
		ofLayout = `(?i)\b(triplets|coordinate (form|list)|column.major|column by column|scale factor|(upper|lower) triangle)\b|\d ?\*$` +
			`|^\W*(type|format)\b ?:|^(row|i)\W+(col|column|j)\W+\w+\W*$`
		ofIntegers  = `(?i)\b(exponents|logarithms|powers of|log form|hexadecimal|octal)\b`
		ofGenerator = `^\w+ ?:?= ?(Z\(|GF\(.*\)\[|\w+\.gen\(|Primitive|Root)`
	)
	onlyIntegers := r.letter == "" && !r.Field.IsBinary() && !r.checked
	if !r.exact && r.match(ofLayout, text) != nil || onlyIntegers && r.match(ofIntegers, text) != nil || r.letter != "" && r.match(ofGenerator, text) != nil {
		return "may say that the entries mean something else", ""
	}
	return "", ""
}

// otherSizeGiven returns a size in a remark, unless it gives that of m too, or is about blocks.
func (r *reader) otherSizeGiven(text string, m grid) (size string) {
	for _, g := range r.pattern(`(?i)(?:^|[\s(])([1-9]\d*) ?(?:x|×|by) ?(\d+)\b`).FindAllStringSubmatch(text, -1) {
		if sides, _ := counts(g[1], g[2]); sides[0] == m.Rows() && sides[1] == m.Cols() || r.match(`(?i)block|circulant|lattice|torus|grid`, text) != nil {
			return ""
		}
		size = g[1] + " x " + g[2]
	}
	return size
}

// otherFieldNamed returns the size of a field that a remark names, unless it names the
// current one or its prime field too. The roots of a code may well lie in an extension.
func (r *reader) otherFieldNamed(text string) (size string) {
	for _, g := range r.pattern(`(?i)(over |^\W*|[=:] ?|\()?(?:GF ?\( ?|F_\{?|Finite field (?:in \w+ )?of size |\bmod(?:ulo)? )(\d+(?:\^\d+)?)`).FindAllStringSubmatchIndex(text, -1) {
		named := text[g[4]:g[5]]
		if d := r.degreeOf(named); d == 1 || d == r.Field.Degree() {
			return ""
		}
		if isOfMatrix := g[2] >= 0 || r.match(`(?i)(entries|symbols|elements) (in|from|of|mod)`, text) != nil; isOfMatrix {
			size = named
		}
	}
	return size
}
