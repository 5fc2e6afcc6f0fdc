package terminal

import (
	"os"
	"strings"

	"github.com/fatih/color"
	"golang.org/x/term"

	"gfrepl/lang"
)

// IsTerminal reports whether file is a terminal.
func IsTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// takesEscapes reports whether file is a terminal that can move its cursor.
func takesEscapes(file *os.File) bool { return IsTerminal(file) && os.Getenv("TERM") != "dumb" }

func isFile(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

// A palette colours the text of one stream, or leaves it as it is.
type palette struct{ enabled bool }

// paletteFor decides for each stream alone, so that 2>file collects no escape codes.
func paletteFor(file *os.File, when string) palette {
	return palette{when == "always" || when != "never" && os.Getenv("NO_COLOR") == "" && takesEscapes(file)}
}

func (p palette) paint(text string, attributes ...color.Attribute) string {
	if !p.enabled || text == "" {
		return text
	}
	style := color.New(attributes...)
	style.EnableColor()
	return style.Sprint(text)
}

// highlight colours source text, and changes nothing else about it.
func (p palette) highlight(text string) string {
	if !p.enabled {
		return text
	}
	colors := [...]color.Attribute{
		lang.ClassKeyword: color.FgMagenta, lang.ClassNumber: color.FgCyan,
		lang.ClassString: color.FgGreen, lang.ClassComment: color.FgHiBlack,
	}
	var b strings.Builder
	done := 0
	for _, mark := range lang.Highlight(text) {
		style := colors[mark.Class]
		if mark.Class == lang.ClassName {
			// A single letter before a parenthesis is more often a factor or a polynomial than a function.
			if len(mark.Text()) == 1 || !strings.HasPrefix(text[mark.End:], "(") {
				continue
			}
			style = color.FgYellow
		}
		b.WriteString(text[done:mark.Start])
		b.WriteString(p.paint(mark.Text(), style))
		done = mark.End
	}
	return b.String() + text[done:]
}

// message colours the parts of an error or a warning: its cause, its marker and its hint.
func (p palette) message(text string, tone color.Attribute) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		switch hint, isHint := strings.CutPrefix(line, "hint:"); {
		case i == 0:
			lines[i] = p.paint(line, tone)
		case isHint:
			lines[i] = p.paint("hint:", color.FgCyan) + hint
		case strings.Trim(line, " ~") == "^":
			lines[i] = p.paint(line, tone)
		}
	}
	return strings.Join(lines, "\n")
}
