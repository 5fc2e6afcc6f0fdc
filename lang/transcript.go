package lang

import (
	"slices"
	"strings"
)

// ContinuationPrompt is what a session shows while a statement is unfinished.
// In a pasted transcript it is skipped, as the main prompt is.
const ContinuationPrompt = "...> "

// A transcript is the state of reading a pasted session, in which prompts and
// the output that follows them are not part of the script.
type transcript struct {
	prompted   bool // the latest statement followed a prompt
	firstToken int  // of that statement
}

// startLine skips a prompt, and before it any lines that a transcript shows as output.
func (s *scanner) startLine() {
	unfinished := len(s.open) > 0 || s.last().wantsMore()
	if s.transcript.prompted && !unfinished {
		s.skipOutput()
		s.transcript.prompted = false
	}
	line := s.line()
	text := strings.TrimLeft(line, " \t")
	prompt := promptLength(text)
	switch {
	case strings.HasPrefix(text, "```"), strings.TrimSpace(text) == "$ gfrepl":
		s.pos += len(line)
	case strings.HasPrefix(text+" ", ContinuationPrompt), unfinished && strings.HasPrefix(text, "... "):
		s.pos += len(line) - len(strings.TrimPrefix(text[len("..."):], ">"))
	case prompt > 0:
		s.pos += len(line) - len(text) + prompt
		if !unfinished {
			s.transcript = transcript{prompted: true, firstToken: len(s.tokens)}
		}
	case isBanner(text):
		s.pos += len(line)
	}
}

// isBanner recognises the line with which a session starts.
func isBanner(line string) bool {
	return strings.HasPrefix(line, "gfrepl ") && strings.Contains(line, "help")
}

// promptLength returns the length of the prompt that starts line, or 0.
func promptLength(line string) int {
	for _, prompt := range [...]string{"gfrepl>", "gap>", "sage:", ">>>", ">>", ">"} {
		if line == prompt || strings.HasPrefix(line, prompt+" ") {
			return len(prompt)
		}
	}
	// Fields and rings are never compared by size, so "GF(16)>" can only be a prompt.
	const longest = 200
	if !strings.HasPrefix(line, "GF(") && !strings.HasPrefix(line, "Z(") {
		return 0
	}
	ring, _, found := strings.Cut(line[:min(len(line), longest)], ">")
	_, quotient, _ := strings.Cut(ring, ")")
	if !found || !strings.HasSuffix(ring, ")") || strings.Count(ring, "(") != strings.Count(ring, ")") ||
		quotient != "" && quotient[0] != '[' || strings.HasPrefix(line[len(ring):], ">=") {
		return 0
	}
	return len(ring) + len(">")
}

// skipOutput skips what the latest prompted statement printed. That runs to the
// next prompt or, after the last one, to a blank line. Code that follows a silent
// statement is kept, and an assertion is never lost.
func (s *scanner) skipOutput() {
	statement := s.tokens[min(s.transcript.firstToken, len(s.tokens)):]
	if isSilent(statement) && !isErrorReport(s.line()) {
		return
	}
	lengthy := len(statement) > 0 && (statement[0].is("explain") || statement[0].text == "help")
	end := -1 // of the output, unless another prompt follows
	for line := range strings.Lines(s.rest()) {
		text := strings.TrimSpace(line)
		if promptLength(text) > 0 {
			return
		}
		if isCode(line) {
			break
		}
		if text == "" && end < 0 && !lengthy {
			end = s.pos
		}
		s.pos += len(line)
	}
	if end >= 0 {
		s.pos = end
	}
}

// isSilent reports whether a line's tokens are nothing, or one statement that prints nothing.
func isSilent(line []token) bool {
	if len(line) == 0 || line[0].is("use", "fn", "assert") {
		return true
	}
	depth, assigns := 0, false
	for _, t := range line {
		switch {
		case t.is("(", "[", "{"):
			depth++
		case t.is(")", "]", "}"):
			depth--
		case t.is("=") && depth == 0:
			assigns = true
		case t.is(";") && depth == 0:
			assigns = false
		}
	}
	return assigns && !line[0].is("explain")
}

func isCode(line string) bool {
	return slices.ContainsFunc([]string{"assert ", "print(", `import "`, "use GF("}, func(start string) bool {
		return strings.HasPrefix(line, start)
	})
}

// isErrorReport reports whether line starts with "file:line:column: ".
func isErrorReport(line string) bool {
	place, _, _ := strings.Cut(line, ": ")
	parts := strings.Split(place, ":")
	return len(parts) == 3 && startsWith(parts[1], isDigit) && startsWith(parts[2], isDigit)
}
