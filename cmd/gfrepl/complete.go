package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"gfrepl/eval"
	"gfrepl/lang"
)

func isNamePart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// trailing splits text before the run of characters at its end that satisfy f.
func trailing(text string, f func(rune) bool) (head, tail string) {
	head = strings.TrimRightFunc(text, f)
	return head, text[len(head):]
}

// complete returns the partial word with which before ends, and the words that it may become.
func complete(session *eval.Session, before string) (partial string, words []string) {
	head, partial := trailing(before, isNamePart)
	partial = strings.TrimLeftFunc(partial, unicode.IsDigit) // the 2 of 2len is a factor
	switch choices := choicesAfter(session, head); {
	case len(choices) > 0:
		words = choices
	case strings.Count(head, `"`)%2 == 1 && !strings.HasSuffix(head, `help("`):
		partial, words = fileNames(before[strings.LastIndexByte(before, '"')+1:])
	case strings.HasSuffix(head, ".") && !strings.HasSuffix(head, ".."):
		_, path := trailing(strings.TrimSuffix(head, "."), func(r rune) bool { return isNamePart(r) || r == '.' })
		words = session.Attributes(path)
	default:
		if function := functionAwaitingArgument(head); function != "" {
			for _, name := range session.Parameters(function) {
				words = append(words, name+"=")
			}
		}
		if partial != "" {
			words = slices.Concat(words, session.Names(), lang.Keywords())
		}
	}
	words = slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, partial) })
	slices.Sort(words)
	return partial, slices.Compact(words)
}

// choicesAfter returns the strings that may follow a head such as decode(C, r, method=", each with its closing quote.
func choicesAfter(session *eval.Session, head string) []string {
	head, quoted := strings.CutSuffix(head, `"`)
	head, named := strings.CutSuffix(strings.TrimRight(head, " "), "=")
	if !quoted || !named {
		return nil
	}
	head, parameter := trailing(strings.TrimRight(head, " "), isNamePart)
	var words []string
	for _, choice := range session.Choices(functionAwaitingArgument(head), parameter) {
		words = append(words, choice+`"`)
	}
	return words
}

// functionAwaitingArgument returns the name of the function whose argument would start after head, or "".
func functionAwaitingArgument(head string) string {
	head = strings.TrimRight(head, " ")
	if !strings.HasSuffix(head, "(") && !strings.HasSuffix(head, ",") {
		return ""
	}
	depth := 0
	for i := len(head) - 1; i >= 0; i-- {
		switch c := head[i]; {
		case c == ')' || c == ']':
			depth++
		case depth > 0 && (c == '(' || c == '['):
			depth--
		case c == '[':
			return ""
		case c == '(':
			_, name := trailing(head[:i], isNamePart)
			return name
		}
	}
	return ""
}

// fileNames returns the last part of a path, and what its folder holds.
func fileNames(path string) (partial string, names []string) {
	folder, partial := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // a missing folder offers nothing
	for _, entry := range entries {
		name := printable(entry.Name())
		if entry.IsDir() {
			name += "/"
		}
		if partial != "" || !strings.HasPrefix(name, ".") {
			names = append(names, name)
		}
	}
	return partial, names
}
