package matrixtext

import (
	"slices"
	"strings"
	"unicode"

	"gfrepl/algebra/report"
)

// A heading is a line with which a program says what its display holds.
type heading struct {
	pattern string
	read    func(groups []string) error
}

func (r *reader) headings() []heading {
	var code []string // the length and dimension in Magma's heading
	overField := func(rows, cols, name string) error {
		if err := r.stateShape(rows, cols, false); err != nil {
			return err
		}
		return r.useHeadingField(name)
	}
	return []heading{
		// Magma
		{`^\[(\d+), ?(\d+)[^\]]*\] .*Code over (GF\([^()]*\)|[^G].*|Galois.*)[:.]?$`, func(g []string) error {
			code = g
			return r.useHeadingField(g[3])
		}},
		{`^Generator matrix:$`, func([]string) error {
			if code == nil {
				return nil
			}
			return r.stateShape(code[2], code[1], false)
		}},
		// Sage and Magma
		{`^Vector space of degree (\d+)(?:,| and) dimension (\d+) over (.*)$`, func(g []string) error { return overField(g[2], g[1], g[3]) }},
		{`^(\d+) x (\d+) (?:dense|sparse) matrix over (.*?)$`, func(g []string) error {
			if strings.Contains(g[3], "(use ") {
				return errElided()
			}
			return overField(g[1], g[2], g[3])
		}},
		// GAP
		{`^<(\d+)x(\d+)-matrix over (.*):$`, func(g []string) error { return overField(g[1], g[2], g[3]) }},
		{`^matrix over (Integers mod \d+):$`, func(g []string) error { return r.useHeadingField(g[1]) }},
		{`<an? [\w ]*(GF2 vector|matrix over GF)|< (im)?mutable compressed`, func([]string) error { return errElided() }},
		// MATLAB and Octave
		{`^(\d+)×(\d+) [\w ]*(array|matrix|vector)( \(\d+ nonzeros?\))?$`, func(g []string) error { return r.stateShape(g[1], g[2], false) }},
		{`^(?:\w+ = )?\[\]\((\d+)x(\d+)\)$`, func(g []string) error { return r.stateShape(g[1], g[2], false) }},
		{`^(?:\w+ = )?GF\(([\d^]+)\) array\.(?: Primitive [Pp]olynomial = ([^(]*)\(.*\))?$`, func(g []string) error {
			return r.useLabels(stated{size: g[1], modulus: g[2]})
		}},
		{`^1\.0+e([-+]\d{1,3}) +\*$`, func(g []string) error {
			r.scale, r.labelled = g[1], true
			return nil
		}},
		{`\(:, ?:, ?\d`, func([]string) error { return report.Errorf("an array of more than two dimensions is not a matrix") }},
		{`^Compressed Column Sparse \(rows = (\d+), cols = (\d+), nnz = (\d+)`, func(g []string) error { return r.stateSparse(g[1], g[2], g[3], 1) }},
		// SciPy
		{`^<(?:Compressed Sparse|COOrdinate).* sparse|^Coords\s+Values$`, func([]string) error { return nil }},
		{`^\s*with (\d+) stored elements and shape \((\d+), (\d+)\)>$`, func(g []string) error { return r.stateSparse(g[2], g[3], g[1], 0) }},
	}
}

// readHeadings reads the lines in which a program describes its display, and returns the others.
func (r *reader) readHeadings(lines []line) ([]line, error) {
	const longest = 300 // bytes of a heading
	lines, err := r.readFooter(lines)
	if err != nil {
		return nil, err
	}
	var headings []heading
	kept := lines[:0]
	for i, l := range lines {
		if i < mostTitles && len(l.text) <= longest && strings.ContainsFunc(l.text, unicode.IsLetter) {
			if headings == nil {
				headings = r.headings()
			}
			if h := slices.IndexFunc(headings, func(h heading) bool { return r.match(h.pattern, l.text) != nil }); h >= 0 {
				if r.endsInRow(kept) && !strings.Contains(l.text, "<") {
					return nil, errSeveral(l)
				}
				if err := headings[h].read(r.match(headings[h].pattern, l.text)); err != nil {
					return nil, l.blame(err)
				}
				continue
			}
		}
		kept = append(kept, l)
	}
	return r.joinColumns(kept)
}

// readFooter reads Magma's "where w := Root(...)[1, 1]" and GAP's "modulo p".
func (r *reader) readFooter(lines []line) ([]line, error) {
	if len(lines) == 0 {
		return nil, nil
	}
	last := &lines[len(lines)-1]
	var err error
	if p, ok := strings.CutPrefix(last.text, "modulo "); ok {
		last.text, err = "", r.useHeadingField("Integers mod "+p)
	} else if at := strings.LastIndex(last.text, "where "); at >= 0 {
		g := r.match(`^where (\w+) ?:= ?Root(?:s)?\((.*)\)\[1, ?1\];?$`, last.text[at:])
		if g == nil {
			return lines, nil
		}
		s := stated{size: r.Field.Char().String(), modulus: g[2]}
		last.text, r.generators[g[1]] = strings.TrimSpace(last.text[:at]), s
		_, err = r.generatorOf(s)
	}
	if last.text == "" {
		lines = lines[:len(lines)-1]
	}
	return lines, last.blame(err)
}

// useHeadingField reads the field in a heading of Magma, Sage or GAP.
func (r *reader) useHeadingField(name string) error {
	if name == "Integer Ring" || name == "Rational Field" {
		return nil
	}
	s, ok := r.parseField(strings.TrimRight(name, ":."))
	if !ok {
		return errUnknownField(name)
	}
	r.header, r.generators[s.generator] = &s, s
	return r.useLabels(s)
}
