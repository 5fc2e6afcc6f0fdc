// Package examples holds the example scripts that are built into gfrepl.
//
// Beside each script, a file ending in .out holds what it prints with --seed 1.
package examples

import (
	"cmp"
	"embed"
	"io/fs"
	"slices"
	"strings"
	"unicode"
)

//go:embed *.gf */*.gf
var scripts embed.FS

// An Example is one script.
type Example struct {
	Name  string // its path without .gf, such as "pasalic/19"
	Title string // its first comment
	Text  string
}

// All returns every example: first those in no folder, and then in order of name,
// with numbers compared by value.
func All() []Example {
	var all []Example
	// Embedded files cannot fail to be read.
	_ = fs.WalkDir(scripts, ".", func(path string, _ fs.DirEntry, _ error) error {
		if name, ok := strings.CutSuffix(path, ".gf"); ok {
			data, _ := scripts.ReadFile(path)
			all = append(all, Example{Name: name, Title: title(string(data)), Text: string(data)})
		}
		return nil
	})
	slices.SortFunc(all, func(a, b Example) int {
		return cmp.Or(cmp.Compare(strings.Count(a.Name, "/"), strings.Count(b.Name, "/")), cmp.Compare(key(a.Name), key(b.Name)))
	})
	return all
}

// Find returns the example of that name. Case and leading zeros do not matter:
// "pasalic/7" is "pasalic/07".
func Find(name string) (Example, bool) {
	for _, example := range All() {
		if key(example.Name) == key(name) {
			return example, true
		}
	}
	return Example{}, false
}

// key pads the numbers in name to one width.
func key(name string) string {
	const width = 8
	var b strings.Builder
	for name != "" {
		number := strings.TrimLeftFunc(name, func(r rune) bool { return !unicode.IsDigit(r) })
		b.WriteString(strings.ToLower(name[:len(name)-len(number)]))
		name = strings.TrimLeftFunc(number, unicode.IsDigit)
		if digits := number[:len(number)-len(name)]; digits != "" {
			b.WriteString(strings.Repeat("0", max(0, width-len(digits))) + digits)
		}
	}
	return b.String()
}

func title(text string) string {
	for line := range strings.Lines(text) {
		if comment, ok := strings.CutPrefix(line, "# "); ok {
			return strings.TrimSpace(comment)
		}
	}
	return ""
}
