package display

import (
	"net/url"
	"path/filepath"
	"strings"
)

// markdownText escapes prose, so that it is shown as it stands.
func markdownText(text string) string {
	var out strings.Builder
	for i, row := range strings.Split(text, "\n") {
		if i > 0 {
			out.WriteString("<br>")
		}
		for _, r := range row {
			if strings.ContainsRune("\\`*_[]<>|$&#~", r) {
				out.WriteByte('\\')
			}
			if r != '\r' {
				out.WriteRune(r)
			}
		}
	}
	return out.String()
}

// unlisted escapes the start of a paragraph that would make a list, a rule or code.
func unlisted(text string) string {
	text = strings.TrimLeft(text, " \t")
	n := prefix(text, isDigit)
	if n < len(text) && (n > 0 && strings.ContainsAny(text[n:n+1], ".)") || n == 0 && strings.ContainsAny(text[:1], "-+=")) {
		return text[:n] + `\` + text[n:]
	}
	return text
}

// fenceFor returns a run of at least least backquotes that text does not hold.
func fenceFor(text string, least int) string {
	run := 0
	for _, r := range text {
		if run++; r != '`' {
			run = 0
		}
		least = max(least, run+1)
	}
	return strings.Repeat("`", least)
}

func markdownFenced(language, text string) string {
	fence := fenceFor(text, 3)
	return fence + language + "\n" + strings.TrimSuffix(text, "\n") + "\n" + fence + "\n\n"
}

// markdown returns the line as one row of Markdown, with mathematics between dollars.
func (ln line) markdown(inTable bool) string {
	var out strings.Builder
	for run := range ln.runs {
		switch text := string(run[0].text); run[0].kind {
		case prosePiece:
			out.WriteString(markdownText(text))
		case codePiece:
			if text = strings.ReplaceAll(text, "\n", " "); inTable {
				text = strings.ReplaceAll(text, "|", `\|`)
			}
			fence := fenceFor(text, 1)
			if len(fence) > 1 {
				text = " " + text + " "
			}
			out.WriteString(fence + text + fence)
		case foldPiece:
			out.WriteString("<br>")
		default:
			out.WriteString(markdownFormula(run))
		}
	}
	return out.String()
}

func markdownFormula(run line) string {
	text := run.flat()
	if strings.Trim(text, "0123456789[]{}(), ") == "" && !run.has(matrixPiece) { // as good without dollars, which want spaces round them
		return markdownText(text)
	}
	// Markdown would take the \\ between a matrix's rows as one escaped backslash.
	tex := strings.NewReplacer("\\\\\n", `\cr `, "\n", " ").Replace(strings.Join(run.formula(), ""))
	return "$" + strings.TrimSpace(tex) + "$" + text[len(strings.TrimRight(text, " ")):]
}

func setMarkdown(out *strings.Builder, blocks []block) {
	for i, b := range blocks {
		switch b := b.(type) {
		case paragraph:
			out.WriteString(markdownParagraph(b) + "\n")
			if i+1 == len(blocks) || b.label == "" || !isMember(blocks[i+1]) {
				out.WriteByte('\n')
			}
		case grid:
			markdownGrid(out, b)
		case longDivision:
			out.WriteString(markdownFenced("text", strings.Join(divisionText(b), "\n")))
		case Verbatim:
			out.WriteString(markdownFenced("text", string(b)))
		case Image:
			link := url.URL{Path: filepath.ToSlash(b.Path)}
			out.WriteString("![" + markdownText(b.Path) + "](<" + link.EscapedPath() + ">)\n\n")
		}
	}
}

func isMember(b block) bool {
	p, ok := b.(paragraph)
	return ok && p.label != ""
}

func markdownParagraph(p paragraph) string {
	isMath := !p.line.has(prosePiece) && !p.line.has(codePiece)
	if p.label == "" && isMath && p.line.has(matrixPiece) {
		return "$$\n" + strings.Join(p.line.formula(), "") + "\n$$"
	}
	text := p.line.markdown(false)
	switch {
	case p.role == headingRole:
		return "### " + text
	case p.role == remarkRole:
		return "*(" + text + ")*"
	case p.label != "":
		return strings.TrimRight("- "+unlisted(markdownText(p.label))+": "+text, " ")
	}
	return unlisted(text)
}

func markdownGrid(out *strings.Builder, g grid) {
	row := func(cells []line) {
		for _, cell := range padded(cells, g.columns()) {
			out.WriteString("| " + cell.markdown(true) + " ")
		}
		out.WriteString("|\n")
	}
	row(g.header)
	for j := range g.columns() {
		if g.isNumeric(j) {
			out.WriteString("|--:")
		} else {
			out.WriteString("|---")
		}
	}
	out.WriteString("|\n")
	for _, cells := range g.rows {
		row(cells)
	}
	out.WriteByte('\n')
}
