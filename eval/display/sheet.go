package display

import (
	"context"
	"io"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"gfrepl/algebra/report"
)

// continuation starts the later lines of a statement in a text sheet.
const continuation = "...> "

// SheetOptions says how a Sheet is written.
type SheetOptions struct {
	Format Format
	// Document makes LaTeX a whole document, and not a part to be included in one.
	Document bool
	// KeepControls leaves the control characters in the results of a text sheet, as suits
	// a file. Otherwise they are written as [Safe] does, unless [Style.Printed] is set.
	KeepControls bool
}

// A Sheet writes the comments, statements, workings and results of a script as
// they come. In JSON each is one object on a line of its own.
//
// It is safe for concurrent use, and a method whose context has ended writes nothing.
type Sheet struct {
	options SheetOptions

	mu     sync.Mutex // guards the rest, and is not held while a value is laid out
	out    io.Writer
	begun  bool
	closed bool

	// Comments and statements are gathered until something else comes, so that
	// neighbours share a paragraph or a listing.
	prose       []string
	listing     []string
	commentLine int
}

// NewSheet returns a sheet that writes to out. Close must be called at its end.
func NewSheet(out io.Writer, options SheetOptions) *Sheet {
	if options.Format == "" {
		options.Format = Text
	}
	return &Sheet{out: out, options: options}
}

// Value writes a result, or what print was given if v is a Line.
func (s *Sheet) Value(ctx context.Context, v any, style Style) error {
	if s.options.Format == JSON {
		style.Abridge = false
		text, err := String(ctx, v, style)
		if err != nil {
			return err
		}
		if values, ok := v.(Line); ok {
			return s.entry(ctx, style, object{{"kind", "print"}, {"text", text}, {"values", values}})
		}
		return s.entry(ctx, style, object{{"kind", "value"}, {"text", text}, {"value", v}})
	}
	l := newLayout(ctx, style)
	if s.options.Format == Text {
		l.keepsControls = s.options.KeepControls
		if style.Printed {
			v = printed(v)
		}
	}
	l.value(v)
	return s.blocks(l)
}

// Working writes the steps of a computation, abridged as style.Steps says.
func (s *Sheet) Working(ctx context.Context, steps []report.Step, style Style) error {
	if s.options.Format == JSON {
		style.Abridge, style.Bare = false, true
		return s.entry(ctx, style, object{{"kind", "working"}, {"steps", listOf(steps)}})
	}
	l := newLayout(ctx, style)
	l.steps(steps)
	return s.blocks(l)
}

// Remark writes an aside, such as the field of a result.
func (s *Sheet) Remark(ctx context.Context, text string) error {
	if s.options.Format == JSON {
		return s.note(ctx, "remark", text)
	}
	l := newLayout(ctx, Style{})
	l.remark(text)
	return s.blocks(l)
}

// Statement writes source text as it was typed at the prompt.
func (s *Sheet) Statement(ctx context.Context, prompt, source string) error {
	switch s.options.Format {
	case JSON:
		return s.note(ctx, "statement", source)
	case Blocks:
		return s.Value(ctx, Verbatim(source), Style{})
	case Text:
		return s.send(ctx, Safe(prompt+strings.ReplaceAll(source, "\n", "\n"+continuation))+"\n")
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	var err error
	if len(s.prose) > 0 {
		err = s.write("")
	}
	s.listing = append(s.listing, Safe(source))
	return err
}

// Comment writes a comment, given with its # and the number of its line. In LaTeX
// and Markdown, comments on consecutive lines make a paragraph, and one that
// starts with ## is a heading, as is a title on the first line.
func (s *Sheet) Comment(ctx context.Context, line int, source string) error {
	text := strings.TrimPrefix(strings.TrimPrefix(source, "#"), " ")
	switch {
	case line == 1 && strings.HasPrefix(source, "#!"):
		return nil
	case s.options.Format == JSON:
		return s.note(ctx, "comment", text)
	case s.options.Format == Blocks:
		return s.Value(ctx, text, Style{})
	case s.options.Format == Text:
		return s.send(ctx, Safe(source)+"\n")
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	follows := line == s.commentLine+1 && len(s.listing) == 0
	s.commentLine = line
	if title, ok := strings.CutPrefix(source, "## "); ok {
		return s.heading(title)
	}
	var err error
	if follows && line == 2 && len(s.prose) == 1 && isTitle(s.prose[0], text) {
		title := s.prose[0]
		s.prose = nil
		err = s.heading(title)
	} else if !follows || startsParagraph(text) {
		err = s.write("")
	}
	if text = strings.TrimSpace(text); text != "" {
		s.prose = append(s.prose, text)
	}
	return err
}

func (s *Sheet) heading(title string) error {
	if s.options.Format == LaTeX {
		return s.write(`\subsection*{` + texText(title) + "}\n\n")
	}
	return s.write("## " + markdownText(title) + "\n\n")
}

// isTitle reports whether a script's first line is no sentence, and the next does not continue it.
func isTitle(first, next string) bool {
	initial, _ := utf8.DecodeRuneInString(next)
	return !strings.ContainsAny(first[len(first)-1:], ".,:;?!") && (next == "" || unicode.IsUpper(initial) || isNumbered(next))
}

// startsParagraph reports whether a comment is blank, indented or an item of a list.
func startsParagraph(text string) bool {
	first, _, _ := strings.Cut(text, " ")
	const longestMarker = len("(iii)")
	isMarker := len(first) <= longestMarker && strings.HasSuffix(first, ")") && !strings.Contains(first[1:], "(")
	return first == "" || first == "-" || first == "*" || isMarker || isNumbered(text)
}

// isNumbered reports whether a comment starts as a numbered exercise does: "3. " or "2.1. ".
func isNumbered(text string) bool {
	first, _, _ := strings.Cut(text, " ")
	return len(first) > 1 && unicode.IsDigit(rune(first[0])) && strings.HasSuffix(first, ".") && strings.Trim(first, "0123456789.") == ""
}

// Close writes what is pending, and ends a LaTeX document. It may be called again.
func (s *Sheet) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	ending := ""
	if s.isDocument() && !s.closed {
		ending = texEnding
	}
	s.closed = true
	return s.write(ending)
}

func (s *Sheet) isDocument() bool { return s.options.Document && s.options.Format == LaTeX }

func (s *Sheet) blocks(l *layout) error {
	if l.err != nil {
		return l.err
	}
	return s.send(l.ctx, set(s.options.Format, l.blocks))
}

func (s *Sheet) note(ctx context.Context, kind, text string) error {
	return s.entry(ctx, Style{}, object{{"kind", kind}, {"text", text}})
}

func (s *Sheet) entry(ctx context.Context, style Style, entry object) error {
	w := jsonWriter{layout: newLayout(ctx, style)}
	w.keepsControls = true // JSON has escapes of its own
	if w.object(entry); w.err != nil {
		return w.err
	}
	return s.send(ctx, string(append(w.out, '\n')))
}

// send is write for a caller that does not hold the lock.
func (s *Sheet) send(ctx context.Context, text string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	return s.write(text)
}

// write writes text after whatever is pending.
func (s *Sheet) write(text string) error {
	if text = s.pending() + text; text == "" {
		return nil
	}
	_, err := io.WriteString(s.out, text)
	return err
}

func (s *Sheet) pending() string {
	var out strings.Builder
	if s.isDocument() && !s.begun {
		out.WriteString(texPreamble)
	}
	prose, listing := strings.Join(s.prose, " "), strings.Join(s.listing, "\n")
	s.begun, s.prose, s.listing = true, nil, nil
	switch isLaTeX := s.options.Format == LaTeX; {
	case prose != "" && isLaTeX:
		out.WriteString(`\medskip ` + texText(prose) + "\n\n")
	case prose != "":
		out.WriteString(unlisted(markdownText(prose)) + "\n\n")
	case listing != "" && isLaTeX:
		out.WriteString(`\smallskip\pagebreak[1]`)
		texVerbatim(&out, "> "+strings.ReplaceAll(listing, "\n", "\n> "))
		out.WriteString("\\nopagebreak\n")
	case listing != "":
		out.WriteString(markdownFenced("gfrepl", listing))
	}
	return out.String()
}
