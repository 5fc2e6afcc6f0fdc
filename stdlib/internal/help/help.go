// Package help is the built-in help, with its topics and glossary.
package help

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// topicFiles has a page for each topic of help. The first line of one lists other names for it.
//
//go:embed topics/*.txt
var topicFiles embed.FS

const (
	helpWidth  = 79
	helpIndent = "  "
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "help", Area: kit.AreaGeneral,
		Params:  param.List{param.Of("subject", "function, topic or value").Optional()},
		Summary: "Explains a built-in, a topic or a value; alone, it lists them.",
		Help:    "A string that names no topic or built-in is searched for in all the help.",
		Example: `GF(2)> help(ceil)
ceil(v)
  The least integer that is not below a number.

  v  number

  GF(2)> ceil(7/2)
  4`,
		Run: func(c *eval.Call) (eval.Value, error) {
			text, err := helpText(c)
			if err != nil {
				return nil, err
			}
			return nil, c.Print(display.Verbatim(strings.TrimRight(text, "\n")))
		},
	}}
}

func helpText(c *eval.Call) (string, error) {
	if !c.Has("subject") {
		return helpOverview(c.Builtins()), nil
	}
	switch subject := c.Value("subject").(type) {
	case *eval.Builtin:
		return builtinHelp(subject), nil
	case string:
		return helpByName(c.Builtins(), strings.TrimSpace(subject))
	default:
		return valueHelp(c, subject), nil
	}
}

// A Topic is a page of help that is not about one built-in.
type Topic struct {
	Name    string
	aliases []string
	Text    string
}

// Topics returns every page.
func Topics() []Topic {
	paths, _ := fs.Glob(topicFiles, "topics/*.txt") // embedded, so neither call can fail
	all := make([]Topic, len(paths))
	for i, path := range paths {
		data, _ := topicFiles.ReadFile(path)
		aliases, text, _ := strings.Cut(string(data), "\n")
		all[i] = Topic{strings.TrimSuffix(strings.TrimPrefix(path, "topics/"), ".txt"), strings.Fields(aliases), text}
	}
	return all
}

func topicNames() []string {
	var names []string
	for _, t := range Topics() {
		names = append(names, t.Name)
	}
	return names
}

// InArea returns the built-ins of an area, sorted by name.
func InArea(all map[string]*eval.Builtin, area string) []*eval.Builtin {
	var found []*eval.Builtin
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if all[name].Area == area {
			found = append(found, all[name])
		}
	}
	return found
}

func helpOverview(all map[string]*eval.Builtin) string {
	var b strings.Builder
	b.WriteString("Type mathematics as it is on the page:\n\n" +
		"  factor(x^15 - 1)                     C = bch(15, t=2)\n" +
		"  explain gcd(x^7 + 1, x^3 + 1)        decode(C, '00111 01110 00000')\n" +
		"  use GF(16)                           rs(15, 11).g\n\n" +
		"help(bch) explains a built-in, and help(\"words\") a topic. The topics are\n")
	b.WriteString(wrapped(strings.Join(topicNames(), " "), helpIndent))
	for _, area := range kit.Areas() {
		var names []string
		for _, builtin := range InArea(all, area) {
			names = append(names, builtin.Name)
		}
		b.WriteString("\n" + area + "\n" + wrapped(strings.Join(names, " "), helpIndent))
	}
	return b.String()
}

func builtinHelp(builtin *eval.Builtin) string {
	var b strings.Builder
	b.WriteString(strings.TrimPrefix(wrapped(builtin.Signature(), "    "), "    "))
	b.WriteString(wrapped(builtin.Summary, helpIndent))
	if builtin.Help != "" {
		b.WriteString("\n" + wrapped(builtin.Help, helpIndent))
	}
	if builtin.Explains {
		fmt.Fprintf(&b, "\n%sexplain %s(...) shows the working.\n", helpIndent, builtin.Name)
	}
	width := 0
	for _, p := range builtin.Params {
		width = max(width, len(p.Name))
	}
	for i, p := range builtin.Params {
		if i == 0 {
			b.WriteString("\n")
		}
		under := strings.Repeat(" ", len(helpIndent)+width+2)
		fmt.Fprintf(&b, "%s%-*s  %s", helpIndent, width, p.Name, strings.TrimPrefix(wrapped(p.Type, under), under))
	}
	b.WriteString("\n")
	for line := range strings.Lines(strings.TrimSpace(builtin.Example)) {
		b.WriteString(helpIndent + line)
	}
	return b.String()
}

// wrapped fills each line of text to helpWidth under an indent. A line that starts with a space is kept as it is.
func wrapped(text, indent string) string {
	var b strings.Builder
	for _, paragraph := range Paragraphs(text) {
		if strings.HasPrefix(paragraph, " ") {
			b.WriteString(indent + paragraph + "\n")
			continue
		}
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && utf8.RuneCountInString(line+word) >= helpWidth {
				b.WriteString(line + "\n")
				line = ""
			}
			if line == "" {
				line = indent + word
			} else {
				line += " " + word
			}
		}
		b.WriteString(line + "\n")
	}
	return b.String()
}

// Paragraphs joins the lines of running text. Blank lines, indented lines and list items stand alone.
func Paragraphs(text string) []string {
	var all []string
	running := false
	for line := range strings.SplitSeq(strings.Trim(text, "\n"), "\n") {
		plain := line != "" && line[0] != ' '
		if running && plain && !strings.HasPrefix(line, "- ") {
			all[len(all)-1] += " " + line
		} else {
			all = append(all, line)
		}
		running = plain
	}
	return all
}

func helpByName(all map[string]*eval.Builtin, name string) (string, error) {
	if builtin := all[name]; builtin != nil {
		return builtinHelp(builtin), nil
	}
	key := strings.ToLower(name)
	for _, t := range Topics() {
		if t.Name == key || slices.Contains(t.aliases, key) {
			return t.Text, nil
		}
	}
	if found := searchGlossary(key) + searchHelp(all, key); found != "" {
		return found, nil
	}
	err := report.Errorf("there is no help on %q", eval.Clip(name))
	if near := eval.Nearest(name, append(slices.Sorted(maps.Keys(all)), topicNames()...)); near != "" {
		return "", err.Hint("did you mean %q?", near)
	}
	return "", err.Hint("the topics are %s", strings.Join(topicNames(), ", "))
}

// mentions reports whether text has the phrase, whatever its case and however its words are joined.
func mentions(text, phrase string) bool {
	plain := func(s string) string {
		words := strings.FieldsFunc(strings.ToLower(s), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("_-–", r) })
		return strings.Join(words, " ")
	}
	return strings.Contains(plain(text), cmp.Or(plain(phrase), phrase))
}

const glossaryTopic = "glossary"

// searchGlossary returns the entries of the glossary, a paragraph each, whose first line mentions key.
func searchGlossary(key string) string {
	all, found := Topics(), ""
	glossary := all[slices.IndexFunc(all, func(t Topic) bool { return t.Name == glossaryTopic })]
	for _, entry := range strings.Split(glossary.Text, "\n\n")[1:] {
		if terms, _, _ := strings.Cut(entry, "\n"); mentions(terms, key) {
			found += strings.TrimRight(entry, "\n") + "\n"
		}
	}
	return found
}

// searchHelp lists the built-ins and topics that mention key.
func searchHelp(all map[string]*eval.Builtin, key string) string {
	var b strings.Builder
	for _, name := range slices.Sorted(maps.Keys(all)) {
		builtin := all[name]
		if mentions(name+" "+builtin.Area+" "+builtin.Summary+" "+builtin.Help, key) {
			b.WriteString(name + "\n" + wrapped(builtin.Summary, helpIndent))
		}
	}
	for _, t := range Topics() {
		if t.Name != glossaryTopic && mentions(t.Text, key) {
			fmt.Fprintf(&b, "help(%q)\n", t.Name)
		}
	}
	return b.String()
}

// valueHelp says what a value is, what it has, and what takes it.
func valueHelp(c *eval.Call, v eval.Value) string {
	text := wrapped("This is "+eval.Describe(v)+": "+c.Brief(v), "")
	if names := eval.AttrNames(v); len(names) > 0 {
		text += "\nIts attributes are\n" + wrapped(strings.Join(names, " "), helpIndent)
	}
	var takers []string
	for name, builtin := range c.Builtins() {
		if slices.ContainsFunc(builtin.Params, func(p param.Param) bool { return strings.Contains(p.Type, eval.Kind(v)) }) {
			takers = append(takers, name)
		}
	}
	if slices.Sort(takers); len(takers) > 0 {
		text += "\nBuilt-ins that take one:\n" + wrapped(strings.Join(takers, " "), helpIndent)
	}
	return text
}
