package main

import (
	"context"
	"encoding/json"
	"io/fs"
	"strings"

	"gfrepl/eval"
	"gfrepl/examples"
	"gfrepl/lang"
	"gfrepl/stdlib"
)

// declarations returns what the editor colours, completes and explains, as webpage/src/modules.d.ts describes it.
func declarations() ([]byte, error) {
	type builtin struct {
		Signature string `json:"signature"`
		Summary   string `json:"summary"`
	}
	declared := struct {
		Keywords []string           `json:"keywords"`
		Builtins map[string]builtin `json:"builtins"`
	}{lang.Keywords(), map[string]builtin{}}
	const lister = "list_builtins" // only a built-in is shown the others
	list := func(c *eval.Call) (eval.Value, error) {
		for name, b := range c.Builtins() {
			declared.Builtins[name] = builtin{b.Signature(), b.Summary}
		}
		delete(declared.Builtins, lister)
		return nil, nil
	}
	session := stdlib.NewSession(eval.Options{Builtins: []eval.Builtin{{Name: lister, Run: list}}})
	if err := session.Run(context.Background(), "", lister+"()"); err != nil {
		return nil, err
	}
	return json.Marshal(declared)
}

// library returns the examples and the pages of the manual, as webpage/src/library.ts describes them.
func library(docs fs.FS) ([]byte, error) {
	type example struct {
		Name  string   `json:"name"`
		Title string   `json:"title"`
		Cells []string `json:"cells"`
	}
	all := struct {
		Examples []example         `json:"examples"`
		Manual   map[string]string `json:"manual"`
	}{Manual: map[string]string{}}
	for _, e := range examples.All() {
		cells, err := paragraphs(e.Name, e.Text)
		if err != nil {
			return nil, err
		}
		all.Examples = append(all.Examples, example{e.Name, e.Title, cells})
	}
	pages, _ := fs.Glob(docs, "*.md") // the pattern is valid
	for _, page := range pages {
		text, err := fs.ReadFile(docs, page)
		if err != nil {
			return nil, err
		}
		all.Manual[strings.TrimSuffix(page, ".md")] = string(text)
	}
	return json.Marshal(all)
}

// paragraphs cuts a script into cells at the blank lines between its statements. Comments stay with what follows them.
func paragraphs(name, text string) ([]string, error) {
	file, err := lang.Parse(name, text)
	if err != nil {
		return nil, err
	}
	var cells []string
	start, end, hasCode := 0, 0, false
	for _, statement := range file.Stmts {
		span := statement.Where()
		if gap := strings.Index(text[end:max(end, span.Start)], "\n\n"); gap >= 0 && hasCode {
			cells = append(cells, strings.TrimSpace(text[start:end+gap]))
			start, hasCode = end+gap, false
		}
		_, isComment := statement.(*lang.Comment)
		end, hasCode = max(end, span.End), hasCode || !isComment
	}
	return append(cells, strings.TrimSpace(text[start:])), nil
}
