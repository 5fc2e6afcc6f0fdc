package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"gfrepl/cmd/gfrepl/internal/terminal"
	"gfrepl/examples"
	"gfrepl/lang"
)

// exampleName returns the listed form of a name that may be typed as a path.
func exampleName(typed string) string {
	name := strings.TrimPrefix(filepath.ToSlash(typed), "examples/")
	return strings.TrimSuffix(strings.TrimSuffix(name, ".gf"), "/")
}

func findExample(typed string) (*lang.Source, error) {
	name := exampleName(typed)
	if example, ok := examples.Find(name); ok {
		return &lang.Source{Name: example.Name + ".gf", Text: example.Text}, nil
	}
	hint := "gfrepl examples lists them"
	for _, example := range examples.All() {
		if strings.Contains(example.Name, name) {
			hint = "did you mean " + example.Name + "? " + hint
			break
		}
	}
	return nil, usageError("there is no example named "+clip(typed), hint)
}

// showExamples prints the example that operands names, or lists those of a folder, or all.
func showExamples(console *terminal.Console, operands []string) error {
	folder := ""
	if len(operands) > 0 {
		folder = exampleName(operands[0]) + "/"
	}
	var listed []examples.Example
	width := 0
	for _, example := range examples.All() {
		if strings.HasPrefix(example.Name, folder) {
			listed = append(listed, example)
			width = max(width, len(example.Name))
		}
	}
	for _, example := range listed {
		fmt.Fprintf(console, "%-*s  %s\n", width, example.Name, example.Title)
	}
	next := "gfrepl examples NAME prints one, and gfrepl examples --run NAME runs it."
	if listed == nil {
		script, err := findExample(operands[0])
		if err != nil {
			return err
		}
		console.Show(script.Text)
		next = "To run it: gfrepl examples --run " + exampleName(script.Name)
	}
	if terminal.IsTerminal(os.Stdout) {
		console.Note("\n" + next)
	}
	return nil
}
