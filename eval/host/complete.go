package host

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/files"
	"gfrepl/lang"
)

func isNamePart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// trailing splits text before the run of characters at its end that satisfy f.
func trailing(text string, f func(rune) bool) (head, tail string) {
	head = strings.TrimRightFunc(text, f)
	return head, text[len(head):]
}

// Complete returns the partial word with which the text before the cursor ends, and the
// words that it may become, sorted. It starts no long work, and has none to offer during a Run.
func (h *Host) Complete(before string) (partial string, words []string) {
	if !h.turn.TryLock() {
		return "", nil
	}
	defer h.turn.Unlock()
	session := h.session
	path, inString := openString(before)
	head, partial := trailing(before, isNamePart)
	partial = strings.TrimLeftFunc(partial, unicode.IsDigit) // the 2 of 2len is a factor
	switch choices := choicesAfter(session, head); {
	case len(choices) > 0:
		words = choices
	case inString && !strings.HasSuffix(head, `help("`):
		partial, words = fileNames(session.Files(), path)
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
	words = slices.DeleteFunc(words, func(word string) bool {
		return !strings.HasPrefix(word, partial) || strings.ContainsFunc(word, display.IsControl)
	})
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
	head = strings.TrimRight(head, " \t\n")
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

// openString returns what has been typed of the string in which text ends, if it ends in one.
func openString(text string) (typed string, isOpen bool) {
	line, start := text[strings.LastIndexByte(text, '\n')+1:], 0
	for i := 0; i < len(line); i++ {
		switch {
		case line[i] == '"':
			start, isOpen = i+1, !isOpen
		case line[i] == '\\' && isOpen:
			i++
		}
	}
	return line[start:], isOpen
}

// fileNames returns the last part of a path, and what its folder holds, as they are typed in a string.
func fileNames(system files.FS, path string) (partial string, names []string) {
	end := strings.LastIndexByte(path, '/') + 1
	if i := strings.LastIndex(path, `\\`); filepath.Separator == '\\' && i >= end { // a lone backslash starts an escape
		end = i + len(`\\`)
	}
	folder, partial := path[:end], path[end:]
	if unescaped, err := strconv.Unquote(`"` + folder + `"`); err == nil {
		folder = unescaped
	}
	entries, _ := system.ReadDir(filepath.Clean(folder)) // a missing folder offers nothing
	escapes := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`)
	for _, entry := range entries {
		name := display.Safe(escapes.Replace(entry.Name()))
		if entry.IsDir() {
			name += "/"
		}
		if partial != "" || !strings.HasPrefix(name, ".") {
			names = append(names, name)
		}
	}
	return partial, names
}
