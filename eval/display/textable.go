package display

import (
	"fmt"
	"slices"
	"strings"
)

const (
	columnPadding = 2  // characters between two columns
	wrapFrom      = 24 // a column narrower than this is never wrapped
	// boxRows is the most rows of a table that is kept on one page.
	boxRows = 20
)

// widths returns about how many characters each column takes once it is typeset.
func (g grid) widths() []int {
	widths := make([]int, g.columns())
	for _, row := range append([][]line{g.header}, g.rows...) {
		for j, cell := range row {
			for _, text := range cell.rows() {
				widths[j] = max(widths[j], width(text)-strings.Count(text, "^")+columnPadding)
			}
		}
	}
	return widths
}

func total(widths []int) int {
	sum := 0
	for _, w := range widths {
		sum += w
	}
	return sum
}

// capped returns the widths with the widest cut down until they fit in room,
// or until they are too narrow to wrap.
func capped(widths []int, room int) []int {
	widths = slices.Clone(widths)
	for most := min(slices.Max(widths), room); total(widths) > room && most >= wrapFrom; most-- {
		for j := range widths {
			widths[j] = min(widths[j], most)
		}
	}
	return widths
}

// pick returns g with only its first column and columns lo to hi-1.
func (g grid) pick(lo, hi int) grid {
	cut := func(row []line) []line { return slices.Concat(row[:1], row[lo:hi]) }
	part := grid{labelled: g.labelled}
	if g.header != nil {
		part.header = cut(g.header)
	}
	for _, row := range g.rows {
		part.rows = append(part.rows, cut(row))
	}
	return part
}

// texGrid fits a table to the page: by small type, then by wrapping its widest
// columns, then by setting a band of columns at a time.
func texGrid(out *strings.Builder, g grid) {
	natural := g.widths()
	if total(natural) <= pageColumns {
		out.WriteString(texTable(g, natural, natural, len(g.rows) > boxRows) + "\\smallskip\n\n")
		return
	}
	widths := capped(natural, smallColumns)
	for lo := 1; ; {
		hi := min(lo+1, len(widths))
		for hi < len(widths) && widths[0]+total(widths[lo:hi+1]) <= smallColumns {
			hi++
		}
		cut := func(all []int) []int { return slices.Concat(all[:1], all[lo:hi]) }
		table := texTable(g.pick(lo, hi), cut(natural), cut(widths), true)
		out.WriteString(`{\scriptsize\setlength{\tabcolsep}{3pt}` + "\n" + table + "}\n\n")
		if lo = hi; lo == len(widths) {
			return
		}
	}
}

// texTable writes a tabular, or a longtable if it may cross pages. A column that
// is given less than its natural width wraps.
func texTable(g grid, natural, widths []int, long bool) string {
	var spec, out strings.Builder
	for j, w := range widths {
		switch {
		case w < natural[j]:
			fmt.Fprintf(&spec, `>{\raggedright\arraybackslash}p{%.2f\linewidth}`, float64(w-columnPadding)/smallColumns)
		case g.isNumeric(j):
			spec.WriteByte('r')
		default:
			spec.WriteByte('l')
		}
		if j == 0 && g.labelled {
			spec.WriteByte('|')
		}
	}
	environment, position := "tabular", "[t]"
	if long {
		environment, position = "longtable", "[l]"
	}
	fmt.Fprintf(&out, "\\begin{%s}%s{%s}\n", environment, position, &spec)
	row := func(cells []line) {
		texts := make([]string, len(cells))
		for j, cell := range cells {
			if texts[j] = cell.tex(); widths[j] == natural[j] {
				texts[j] = strings.ReplaceAll(texts[j], `\leavevmode\newline{}`, " ")
			}
		}
		out.WriteString(strings.Join(texts, " & ") + " \\\\\n")
	}
	if g.header != nil {
		row(g.header)
		out.WriteString("\\hline\n") // with \endhead it would be out of line until LaTeX is run again
		if len(g.rows) > 0 {
			out.WriteString(`\rule{0pt}{2.6ex}`)
		}
	}
	for _, cells := range g.rows {
		row(cells)
	}
	return out.String() + `\end{` + environment + "}"
}
