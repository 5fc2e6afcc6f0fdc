package stdlib

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"gfrepl/eval"
	"gfrepl/stdlib/internal/help"
	"gfrepl/stdlib/internal/kit"
)

var update = flag.Bool("update", false, "rewrite docs/reference.md")

const (
	referencePath = "../docs/reference.md"
	regenerate    = "go generate ./stdlib"
)

// TestReference checks that the reference manual says what the built-ins declare.
// It waits for CI, so that work on a built-in can go on without regenerating it each time.
func TestReference(t *testing.T) {
	want := reference()
	if *update {
		if err := os.WriteFile(referencePath, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if os.Getenv("CI") != "true" {
		t.Skip("checked when CI=true")
	}
	got, err := os.ReadFile(referencePath)
	if err != nil || strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		t.Errorf("%s is out of date (%v): run %q", referencePath, err, regenerate)
	}
}

func reference() string {
	all := map[string]*eval.Builtin{}
	for _, b := range builtins() {
		all[b.Name] = &b
	}
	var page strings.Builder
	fmt.Fprintf(&page, "# Reference\n\n<!-- Made from the declarations in stdlib by `%s`. -->\n\n", regenerate)
	page.WriteString("Every built-in, as `help(name)` gives it. In a signature, `[k]` may be left out, `t=` is given by name, " +
		"and `first=1` has a default. Any argument may be named.\n\n| Area | Built-ins |\n|---|---|\n")
	for _, area := range kit.Areas() {
		var links []string
		for _, b := range help.InArea(all, area) {
			links = append(links, fmt.Sprintf("[%s](#%s)", b.Name, strings.ToLower(b.Name)))
		}
		fmt.Fprintf(&page, "| %s | %s |\n", area, strings.Join(links, " "))
	}
	for _, area := range kit.Areas() {
		fmt.Fprintf(&page, "\n## %s\n", area)
		for _, b := range help.InArea(all, area) {
			writeEntry(&page, b)
		}
	}
	return page.String()
}

func writeEntry(page *strings.Builder, b *eval.Builtin) {
	escape := strings.NewReplacer("*", `\*`, "<", `\<`, "$", `\$`, `\`, `\\`).Replace
	fmt.Fprintf(page, "\n### %s\n\n`%s`\n\n%s", b.Name, b.Signature(), escape(b.Summary))
	if b.Explains {
		page.WriteString(" `explain` shows its working.")
	}
	page.WriteString("\n\n")
	if b.Help != "" {
		indented := false
		for _, line := range help.Paragraphs(b.Help) {
			if strings.HasPrefix(line, " ") != indented && line != "" {
				page.WriteString("\n")
				indented = !indented
			}
			if indented {
				page.WriteString("    " + line + "\n")
			} else {
				page.WriteString(escape(line) + "\n")
			}
		}
		page.WriteString("\n")
	}
	var params []string
	for _, p := range b.Params {
		params = append(params, fmt.Sprintf("`%s`: %s", p.Name, escape(p.Type)))
	}
	if len(params) > 0 {
		page.WriteString(strings.Join(params, "; ") + ".\n\n")
	}
	fmt.Fprintf(page, "```gfrepl\n%s\n```\n", strings.TrimSpace(b.Example))
}
