package display

import (
	"encoding/json"
	"errors"
	"html"
	"os/exec"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"gfrepl/algebra/report"
)

const hostile = "a\x1b]0;t\a\b\r\x7f\u009b\x9b\u202e\u2066\u061cz"

func TestSafe(t *testing.T) {
	for text, want := range map[string]string{
		hostile:                   `a\x1b]0;t\x07\x08\r\x7f\u009b\x9b\u202e\u2066\u061cz`,
		"α\t\\ \"中\"\r\n\ufffd\n": "α\t\\ \"中\"\r\n\ufffd\n",
	} {
		if got := Safe(text); got != want {
			t.Errorf("%q is shown as %q", text, got)
		}
	}
}

func TestNoFormatWritesControls(t *testing.T) {
	record := Record{Title: hostile, Members: []Member{{hostile, hostile}}}
	for _, format := range []Format{Text, LaTeX, Markdown, JSON} {
		var out strings.Builder
		sheet, ctx := NewSheet(&out, SheetOptions{Format: format}), t.Context()
		errs := []error{
			sheet.Comment(ctx, 1, "## "+hostile), sheet.Comment(ctx, 3, "# "+hostile), sheet.Statement(ctx, "> ", hostile),
			sheet.Remark(ctx, hostile), sheet.Working(ctx, []report.Step{report.Note{Phrase: report.Phrase{Template: hostile}}}, Style{}),
		}
		for _, v := range []any{
			hostile, Quoted(hostile), Verbatim(hostile), Picture{Text: hostile}, Image{hostile}, record, errors.New(hostile),
			[]any{Record{Members: record.Members}, Image{hostile}, Verbatim(hostile)},
			Table{Header: []any{hostile}, Len: 1, Row: func(int) []any { return []any{hostile} }},
		} {
			_, isString := v.(string)
			errs = append(errs, sheet.Value(ctx, v, Style{Printed: !isString || format != Text}))
		}
		if err := errors.Join(append(errs, sheet.Close())...); err != nil {
			t.Fatal(err)
		}
		isUnsafe := func(r rune) bool { return r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) }
		if text := out.String() + Brief(record, Style{}); strings.ContainsFunc(text, isUnsafe) || !utf8.ValidString(text) {
			t.Errorf("%s: %q", format, text)
		}
	}
}

func written(t *testing.T, options SheetOptions, v any, style Style) string {
	t.Helper()
	var out strings.Builder
	if err := NewSheet(&out, options).Value(t.Context(), v, style); err != nil {
		t.Fatal(err)
	}
	return strings.TrimRight(out.String(), "\n")
}

func TestControlsAreKeptOnPurpose(t *testing.T) {
	str, _ := String(t.Context(), hostile, Style{})
	for how, got := range map[string]string{
		"print":      written(t, SheetOptions{}, hostile, Style{Printed: true}),
		"print line": written(t, SheetOptions{}, Line{hostile}, Style{Printed: true}),
		"to a file":  written(t, SheetOptions{KeepControls: true}, hostile, Style{}),
		"str":        str,
	} {
		if got != hostile {
			t.Errorf("%s gives %q", how, got)
		}
	}
	var entry struct{ Text, Value string }
	valid := strings.ToValidUTF8(hostile, "")
	if err := json.Unmarshal([]byte(written(t, SheetOptions{Format: JSON}, valid, Style{})), &entry); err != nil || entry.Text != valid || entry.Value != valid {
		t.Errorf("JSON reads back as %q, %v", entry, err)
	}
}

func TestMarkdownEscapes(t *testing.T) {
	for text, want := range map[string]string{
		"x^2+x^3":       `x\^2+x\^3`,
		"@name":         `\@name`,
		"'101' --echo":  `\'101\' -\-echo`,
		"(a) 0..6, ...": `(a\) 0..6, ..\.`,
		"iv. rank: 3":   `iv\. rank: 3`,
		"% 1:x:2":       `\% 1\:x\:2`,
	} {
		if got := written(t, SheetOptions{Format: Markdown}, text, Style{}); got != want {
			t.Errorf("%s is written %s", text, got)
		}
	}
}

// Pandoc is the judge, where it is installed, of every sign and pair of signs in each kind of place.
func TestPandocReadsProseAsItStands(t *testing.T) {
	if _, err := exec.LookPath("pandoc"); err != nil || testing.Short() {
		t.Skip("this needs pandoc")
	}
	const punctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
	texts := []string{"% title", "Table: a", "(a) b", "A) b", "ii. b", "(@) b", "a :smile: b", "a {.b}", "a &amp; b"}
	for _, r := range punctuation {
		for _, pattern := range []string{"X", "X a", "aXbXc", "XaX", "XXaXX", "XXX", "a XXX b", "aX b", "1X b", "a X"} {
			texts = append(texts, strings.ReplaceAll(pattern, "X", string(r)))
		}
		for _, s := range punctuation {
			texts = append(texts, string([]rune{r, s, 'a', s, r}))
		}
	}
	var sheet strings.Builder
	for _, text := range texts {
		sheet.WriteString(written(t, SheetOptions{Format: Markdown}, text, Style{}) + "\n\n")
	}
	for _, dialect := range []string{"markdown", "gfm-autolink_bare_uris", "commonmark_x"} {
		pandoc := exec.Command("pandoc", "--from", dialect, "--to", "html", "--wrap", "none")
		pandoc.Stdin = strings.NewReader(sheet.String())
		out, err := pandoc.Output()
		paragraphs := strings.Split(strings.TrimSpace(string(out)), "\n")
		if err != nil || len(paragraphs) != len(texts) {
			t.Errorf("%s: %d paragraphs for %d, %v", dialect, len(paragraphs), len(texts), err)
		}
		for i, got := range paragraphs {
			if html.UnescapeString(got) != "<p>"+texts[i]+"</p>" {
				t.Fatalf("%s reads %s as %s", dialect, texts[i], got)
			}
		}
	}
}
