package display

import (
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf8"
)

// markdownText escapes prose, so that GitHub and Pandoc show it as it stands.
func markdownText(text string) string {
	text = Safe(text)
	var out strings.Builder
	for i, r := range text {
		switch {
		case r == '\r':
		case r == '\n':
			out.WriteString("<br>")
		case isMarkup(text[:i], r, text[i+utf8.RuneLen(r):]):
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// isMarkup reports whether r would mean something else than itself between before and after.
func isMarkup(before string, r rune, after string) bool {
	switch r {
	case '-': // two make a dash
		return strings.HasSuffix(before, "-")
	case '.': // three make an ellipsis
		return strings.HasSuffix(before, "..")
	case ':': // :x: is an emoji
		return after != "" && after[0] != ' '
	}
	return strings.ContainsRune("\\`*_[]<>|$&#~^@{\"'", r)
}

// unlisted escapes the start of a paragraph that would make a list, a rule, a title, a caption or code.
func unlisted(text string) string {
	text = strings.TrimLeft(text, " \t")
	n := markerLength(text)
	if n > 0 || n < len(text) && strings.ContainsAny(text[:1], "-+=:%") {
		return text[:n] + `\` + text[n:]
	}
	return text
}

// markerLength returns the bytes before the last sign of a start such as "12.", "b)",
// "(iv)" or Pandoc's "Table:", or 0 if text has none.
func markerLength(text string) int {
	label := strings.TrimPrefix(text, "(")
	n := prefix(label, isDigit)
	if n == 0 {
		n = max(min(prefix(label, isLetter), 1), prefix(label, func(r rune) bool { return strings.ContainsRune("ivxlcdmIVXLCDM", r) }))
	}
	switch {
	case n > 0 && n < len(label) && (label[n] == '.' || label[n] == ')'):
		return len(text) - len(label) + n
	case strings.HasPrefix(text, "Table:"), strings.HasPrefix(text, "table:"):
		return len("table")
	}
	return 0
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
