package lang

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

func isGreek(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Greek, r) && isLetter(r) }

func isNamePart(r rune) bool { return isLetter(r) || isDigit(r) || r == '_' || unicode.IsMark(r) }

// shortestGreekWord is the length from which a run of Greek letters is one name.
// A shorter run is a product, as αβ and αx are in print.
const shortestGreekWord = 3

func (s *scanner) name() {
	if greek := s.take(isGreek); greek != "" && utf8.RuneCountInString(greek) < shortestGreekWord {
		_, size := utf8.DecodeRuneInString(greek)
		s.pos = s.start + size
		s.take(isDigit)
	} else {
		previous := ' '
		s.take(func(r rune) bool {
			part := isNamePart(r) && (!isGreek(r) || previous == '_')
			previous = r
			return part
		})
	}
	if s.pos-s.start > 1 && s.text[s.pos-1] == '_' && (s.peek() == '{' || s.peek() == '\\') {
		s.pos-- // a LaTeX subscript follows
	}
	s.nameOrKeyword(s.text[s.start:s.pos])
}

func (s *scanner) nameOrKeyword(name string) {
	_, reserved := slices.BinarySearch(keywords[:], name)
	switch last := s.last(); {
	case last.is("."):
		s.emit(tokName, name)
	case name == "if" && last.is("else") && len(s.tokens) > 1 && s.tokens[len(s.tokens)-2].is("}"):
		s.extendName(" if")
	case name == "mod":
		s.modulus()
	case reserved:
		s.emit(tokKeyword, name)
	default:
		s.emit(tokName, name)
	}
}

func (s *scanner) touchesName() bool { return !s.spaced && s.last().kind == tokName }

// extendName adds what was just read to the latest token.
func (s *scanner) extendName(suffix string) {
	const longest = 1000 // joining is quadratic
	t := &s.tokens[len(s.tokens)-1]
	if len(t.text) > longest {
		fail(s.span(*t), "", "this name is too long")
	}
	t.text += suffix
	t.end = int32(s.here().End)
}

// subscript makes S₁, S_{1} and α_1 the plain names S_1 and α_1.
func (s *scanner) subscript() {
	named := s.touchesName()
	text := s.subscriptText()
	if !named || text == "" || strings.ContainsFunc(text, func(r rune) bool { return !isNamePart(r) && r != '^' }) {
		fail(s.here(), "a subscript is part of a name, as in S_1; symbol i of a word is w[i]",
			"this subscript cannot be read as part of a name")
	}
	s.extendName("_" + text)
}

// subscriptText reads ₁₂, _12, _{12} or _\alpha.
func (s *scanner) subscriptText() string {
	if !s.accept("_") {
		return baseline(s.take(isSubscript))
	}
	var text string
	switch {
	case s.accept("{"):
		text = strings.TrimSpace(s.take(func(r rune) bool { return r != '}' && r != '\n' }))
		if !s.accept("}") {
			return ""
		}
	case s.accept(`\`):
		text = `\` + s.take(isLatin)
	case isDigit(s.peek()):
		return s.take(isDigit)
	default:
		return s.take(isNamePart)
	}
	if command, ok := strings.CutPrefix(text, `\`); ok {
		power := strings.TrimLeftFunc(command, isLatin) // as in m_{\alpha^3}
		if letter := greekLetter(strings.TrimSuffix(command, power)); letter != "" {
			return letter + power
		}
	}
	return text
}

func (s *scanner) superscript() {
	raised := baseline(s.take(isSuperscript))
	s.spaced = false
	s.symbol("^")
	s.group(raised)
}

// group emits the tokens of text in parentheses, all placed at what was just read.
func (s *scanner) group(text string) {
	if len(s.open) == maxNesting || strings.Contains(text, `\`) || strings.Contains(text, "𝔽") {
		fail(s.here(), "", "cannot read %s", s.here().Brief())
	}
	inner, err := scan(&Source{Text: text})
	if err != nil {
		fail(s.here(), err.Hint, "%s", err.Cause)
	}
	if len(inner.open) > 0 {
		fail(s.here(), "", "the brackets in %s do not match", s.here().Brief())
	}
	s.symbol("(")
	for _, t := range inner.tokens[:len(inner.tokens)-1] {
		s.emit(t.kind, t.text)
	}
	s.symbol(")")
}
