package display

import (
	"fmt"
	"slices"
	"strings"
)

// Sizes on the page, in characters of the text format.
const (
	pageColumns  = 84  // fit across the page
	smallColumns = 120 // fit across it in small type
	pageRows     = 44  // of a matrix fit down it
	breakFrom    = 48  // a formula this long may be broken across lines
	// paragraphChunks keeps a huge formula within TeX's memory, which holds a paragraph.
	paragraphChunks = 1000
	// bmatrixColumns is the most that amsmath's bmatrix takes.
	bmatrixColumns = 10
)

const (
	texPreamble = `\documentclass[a4paper]{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath,amssymb,array,graphicx,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex plus 0.3ex}
\setlength{\LTpre}{1ex}
\setlength{\LTpost}{1ex}
\begin{document}
\raggedright
\leavevmode\vspace{-\baselineskip}

`
	texEnding = "\\end{document}\n"
)

// runs yields each piece of text alone, and each stretch of mathematics whole.
func (ln line) runs(yield func(line) bool) {
	for len(ln) > 0 {
		n := 1
		for !ln[0].kind.isText() && n < len(ln) && !ln[n].kind.isText() {
			n++
		}
		if !yield(ln[:n]) {
			return
		}
		ln = ln[n:]
	}
}

func (ln line) has(kind pieceKind) bool {
	return slices.ContainsFunc(ln, func(p piece) bool { return p.kind == kind })
}

// formula returns the line as LaTeX for mathematics mode, in chunks.
func (ln line) formula() []string {
	var source strings.Builder
	var inserts [][]string
	for _, p := range ln {
		switch p.kind {
		case mathPiece:
			source.Write(p.text)
		case openPiece, closePiece:
		case foldPiece:
			source.WriteByte(' ')
		default:
			source.WriteRune(inserted)
			inserts = append(inserts, p.formula())
		}
	}
	return translate(source.String(), inserts, false)
}

func (p piece) formula() []string {
	text := string(p.text)
	switch p.kind {
	case prosePiece:
		return []string{`\text{` + texText(text) + "}"}
	case codePiece:
		return []string{`\texttt{` + texCode(text) + "}"}
	case digitsPiece:
		return texDigits(text)
	case symbolsPiece:
		return translate(strings.TrimSuffix(strings.TrimPrefix(text, "word("), ")"), nil, true)
	case matrixPiece:
		return []string{texMatrix(p.cells)}
	}
	if len(text) > breakFrom {
		return translate(text, nil, false)
	}
	size := strings.TrimPrefix(text, "-")
	numerator, denominator, _ := strings.Cut(size, "/")
	return []string{text[:len(text)-len(size)] + `\frac{` + texMath(numerator) + "}{" + texMath(denominator) + "}"}
}

func texMatrix(cells [][]string) string {
	rows := make([]string, len(cells))
	for i, row := range cells {
		entries := make([]string, len(row))
		for j, entry := range row {
			if len(row) == 1 && strings.Trim(entry, "0123456789 "+ellipsis) == "" {
				entry = "'" + entry + "'"
			} else if groupEnd(entry) == len(entry)-1 && entry[0] == '(' {
				entry = entry[1 : len(entry)-1]
			}
			entries[j] = texMath(entry)
		}
		rows[i] = strings.Join(entries, " & ")
	}
	body := strings.Join(rows, " \\\\\n")
	if columns := len(cells[0]); columns > bmatrixColumns {
		return `\left[\begin{array}{` + strings.Repeat("c", columns) + "}\n" + body + "\n" + `\end{array}\right]`
	}
	return "\\begin{bmatrix}\n" + body + "\n\\end{bmatrix}"
}

// tex returns the line as LaTeX for text mode. A long formula may break.
func (ln line) tex() string {
	var out strings.Builder
	ofMatrices := ln.has(matrixPiece)
	for run := range ln.runs {
		switch run[0].kind {
		case prosePiece:
			out.WriteString(texText(string(run[0].text)))
		case codePiece:
			out.WriteString(`\texttt{` + texCode(string(run[0].text)) + "}")
		case foldPiece:
			if out.WriteByte(' '); !ofMatrices {
				out.WriteString(texText("\n"))
			}
		default:
			text := run.flat()
			if writeFormula(&out, run.formula(), len(text) >= breakFrom); strings.HasSuffix(text, " ") {
				out.WriteByte(' ')
			}
		}
	}
	return out.String()
}

func writeFormula(out *strings.Builder, chunks []string, breakable bool) {
	const chunksALine = 4
	if len(chunks) == 0 {
		return
	}
	start := "$"
	if breakable && len(chunks) > 1 {
		start = `$\binoppenalty=10000 ` // so that it breaks only between chunks
	}
	out.WriteString(start)
	for i, chunk := range chunks {
		switch {
		case i == 0 || !breakable:
		case i%paragraphChunks == 0:
			out.WriteString("$\\endgraf\n" + start + "{}")
		case i%chunksALine == 0:
			out.WriteString("\\allowbreak\n")
		default:
			out.WriteString(`\allowbreak `)
		}
		out.WriteString(chunk)
	}
	out.WriteByte('$')
}

// shrunk scales a box down if it is wider than the line.
func shrunk(box string) string {
	return `\resizebox{\ifdim\width>0.95\linewidth 0.95\linewidth\else\width\fi}{!}{` + box + "}"
}

// setLaTeX writes blocks for the body of a document.
func setLaTeX(out *strings.Builder, blocks []block) {
	for _, b := range blocks {
		switch b := b.(type) {
		case paragraph:
			texParagraph(out, b)
		case grid:
			texGrid(out, b)
		case longDivision:
			out.WriteString(`\hspace*{1em}` + shrunk("$"+texDivision(b)+"$") + "\n\n")
		case Verbatim:
			texVerbatim(out, string(b))
		case Image:
			texImage(out, b.Path)
		}
	}
}

func texParagraph(out *strings.Builder, p paragraph) {
	ln, panels := setApart(p.line)
	body := ln.tex()
	if ln.has(matrixPiece) {
		body = `\rule[-1ex]{0pt}{0pt}` + body
		if rows := ln.rows(); widest(rows) > pageColumns/3 && widest(rows) <= smallColumns && !ln.has(foldPiece) {
			body = shrunk(body)
		}
		body = `\smallskip ` + body + `\smallskip`
	}
	margin := float64(p.indent)
	switch {
	case p.role == headingRole:
		body = `\medskip\pagebreak[2]{\bfseries\boldmath ` + body + `}\par\nopagebreak`
	case p.role == remarkRole:
		body = `{\footnotesize(` + body + ")}"
	case p.role == equationRole:
		body = `\hangindent=4em\hspace*{2em}` + body
	case p.label != "":
		const emsACharacter = 0.55
		label := emsACharacter*float64(p.labelWidth) + 1
		body = fmt.Sprintf(`\hangindent=%.1fem\hspace*{%gem}\makebox[%.1fem][l]{%s:}%s`, margin+label, margin, label, texText(p.label), body)
	case body == "":
		body = `\medskip`
	}
	out.WriteString(body + "\n\n")
	for _, cells := range panels {
		texPanels(out, cells)
	}
}

// setApart takes the matrices that are too large for a page out of a line.
func setApart(ln line) (line, [][][]string) {
	var large [][][]string
	for i, p := range ln {
		if p.kind == matrixPiece && (len(p.cells) > pageRows || widest(matrixText(p)) > smallColumns) {
			if large == nil {
				ln = slices.Clone(ln)
			}
			large = append(large, p.cells)
			if ln[i] = (piece{kind: prosePiece}); len(ln) > 1 {
				ln[i].text = []byte(" (the matrix below) ")
			}
		}
	}
	return ln, large
}

// texPanels sets a large matrix as rows of text, a band of columns at a time.
func texPanels(out *strings.Builder, cells [][]string) {
	if len(cells[0]) == 1 && len(cells[0][0]) > smallColumns { // rows of digits
		texDigitPanels(out, cells)
		return
	}
	g := grid{labelled: true, header: make([]line, len(cells[0])+1)}
	abridged := slices.Contains(cells[0], ellipsis) || slices.ContainsFunc(cells, func(row []string) bool { return row[0] == verticalEllipsis })
	for i, row := range cells {
		g.rows = append(g.rows, []line{mathLine(fmt.Sprint(i))})
		for j, entry := range row {
			g.rows[i] = append(g.rows[i], mathLine(entry))
			if i == 0 {
				g.header[j+1] = mathLine(fmt.Sprint(j))
			}
		}
		if abridged {
			g.rows[i][0] = nil
		}
	}
	if abridged || len(cells[0]) == 1 {
		g.header = nil
	}
	texGrid(out, g)
}

func texDigitPanels(out *strings.Builder, cells [][]string) {
	const band = 100
	rows := make([][]rune, len(cells))
	for i, row := range cells {
		rows[i] = []rune(strings.NewReplacer("'", "", " ", "").Replace(row[0]))
	}
	for left := 0; left < len(rows[0]); left += band {
		right := min(left+band, len(rows[0]))
		fmt.Fprintf(out, "Columns %d to %d:\\par\\nopagebreak\n", left, right-1)
		var text strings.Builder
		for _, row := range rows {
			text.WriteString(string(row[min(left, len(row)):min(right, len(row))]) + "\n")
		}
		texVerbatim(out, text.String())
	}
}

// texVerbatim sets text in a fixed-width font, line for line.
func texVerbatim(out *strings.Builder, text string) {
	rows := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	size := `\small`
	if widest(rows) > pageColumns {
		size = `\footnotesize`
	}
	out.WriteString(`\smallskip{\ttfamily` + size + "\\parskip=0pt\n")
	for _, row := range rows {
		tex := texCode(strings.ReplaceAll(row, "\t", spaces(4)))
		if width(row) <= pageColumns+breakFrom/2 {
			tex = strings.ReplaceAll(tex, `\allowbreak{}`, "")
		}
		out.WriteString(`\hangindent=4em\mbox{}` + tex + "\\par\n")
	}
	out.WriteString("}\n\n")
}

// texImage includes a picture if LaTeX can read it, and else names it.
func texImage(out *strings.Builder, path string) {
	path = strings.ReplaceAll(path, `\`, "/")
	isPlain := func(r rune) bool { return isLetter(r) || isDigit(r) || strings.ContainsRune("./-_: ", r) }
	if strings.HasSuffix(path, ".png") && prefix(path, isPlain) == len(path) {
		out.WriteString(`\includegraphics[width=0.8\linewidth,height=0.4\textheight,keepaspectratio]{` + path + "}\n\n")
		return
	}
	out.WriteString(`The picture is in \texttt{` + texCode(path) + "}.\n\n")
}

func texDivision(d longDivision) string {
	terms := func(row divisionRow) string {
		var text strings.Builder
		for _, term := range row {
			if text.WriteString(" & "); term.sign != "" {
				text.WriteString("{}" + term.sign + "{}")
			}
			text.WriteString(" & " + texMath(term.text))
		}
		return text.String() + " \\\\\n"
	}
	rule := func(first, last int) string { return fmt.Sprintf("\\cline{%d-%d}\n", first, 2*last+3) }
	const strut = `\rule{0pt}{2.6ex}`
	n := len(d.dividend)
	var out strings.Builder
	out.WriteString(`\begin{array}{r` + strings.Repeat("@{}r@{}r", n) + "}\n" + terms(d.quotient) + rule(2, n-1))
	out.WriteString(`\multicolumn{1}{r|}{` + strut + texMath(d.divisor) + `} & \mkern5mu{}` + strings.TrimPrefix(terms(d.dividend), " & "))
	for i, product := range d.products {
		first, last := d.ruled(i)
		out.WriteString(terms(product) + rule(2*first+3, last) + strut + terms(d.rests[i]))
	}
	return out.String() + `\end{array}`
}
