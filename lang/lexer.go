package lang

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A scanner cuts source text into tokens. It drops the line ends that separate
// nothing, and marks each opening bracket with what it holds, so that the parser
// never has to back up.
type scanner struct {
	source *Source
	normalText
	start, pos int  // of the token being read, in the normal text
	spaced     bool // there is space before it

	tokens     []token
	comments   []*Comment
	doubts     []*Error
	markup     []Span // text that gave no token, such as $ and \left, in order
	statements int    // and comments
	leader     token  // the first of the current statement, or its else
	open       []opening
	transcript transcript
}

const largeDataHint = "keep large data in a file of its own, and use read or load"

// scan returns the tokens up to the first error.
func scan(source *Source) (*scanner, *Error) {
	s := &scanner{source: source}
	return s, catch(func() {
		if len(source.Text) > MaxSource {
			fail(Span{Source: source}, largeDataHint, "the script is larger than the limit of %d MB", MaxSource>>20)
		}
		s.normalText = normalize(source.Text)
		s.startLine()
		for s.pos < len(s.text) {
			first, count := s.peek(), len(s.tokens)
			if s.next(); len(s.tokens) == count && first != '\n' && first != '#' {
				s.noteMarkup()
			}
		}
		s.dropLineEnd()
		end := s.last().end
		s.tokens = append(s.tokens, token{kind: tokEnd, start: end, end: end})
	})
}

func (s *scanner) rest() string { return s.text[s.pos:] }

// line returns what is left of the current line.
func (s *scanner) line() string {
	line, _, _ := strings.Cut(s.rest(), "\n")
	return line
}

// accept skips prefix if it is next.
func (s *scanner) accept(prefix string) bool {
	found := strings.HasPrefix(s.rest(), prefix)
	if found {
		s.pos += len(prefix)
	}
	return found
}

// take skips and returns the characters that satisfy f.
func (s *scanner) take(f func(rune) bool) string {
	rest := s.rest()
	n := len(rest) - len(strings.TrimLeftFunc(rest, f))
	s.pos += n
	return rest[:n]
}

func (s *scanner) peek() rune {
	if s.pos == len(s.text) {
		return '\n'
	}
	r, _ := utf8.DecodeRuneInString(s.rest())
	return r
}

// here returns the span of the token being read.
func (s *scanner) here() Span {
	return Span{s.source, s.sourceOffset(s.start), s.sourceEnd(s.pos)}
}

func (s *scanner) span(t token) Span { return Span{s.source, int(t.start), int(t.end)} }

// last returns the latest token, which at the start is a line end.
func (s *scanner) last() token {
	if len(s.tokens) == 0 {
		return token{kind: tokSymbol, text: "\n"}
	}
	return s.tokens[len(s.tokens)-1]
}

func (s *scanner) emit(kind tokenKind, text string) {
	at := s.here()
	if len(s.tokens) >= maxTokens {
		fail(at, largeDataHint, "the script has more than the limit of %d names, numbers and signs", maxTokens)
	}
	t := token{kind: kind, text: text, start: int32(at.Start), end: int32(at.End)}
	if s.spaced {
		t.features = afterSpace
	}
	if s.last().is("\n") && s.continuesLine(t) {
		s.dropLineEnd()
	}
	if inner := s.inner(); inner != nil {
		switch {
		case t.is(","):
			inner.features |= hasComma
		case t.is("for"):
			inner.features |= hasFor
		case t.is(";"):
			inner.features |= hasRows
		}
	}
	if len(s.tokens) == cap(s.tokens) {
		s.tokens = slices.Grow(s.tokens, min(len(s.tokens), maxTokens+1-len(s.tokens))) // append alone copies a large slice too often
	}
	if s.last().is("\n", ";", "{", "}") && !t.is(";", "}") && !s.inside("[") {
		s.leader = t
		s.countStatement()
	}
	s.tokens = append(s.tokens, t)
	s.spaced = false
}

func (s *scanner) countStatement() {
	if s.statements++; s.statements > maxStatements {
		fail(s.here(), largeDataHint, "the script has more than the limit of %d statements and comments", maxStatements)
	}
}

func (s *scanner) symbol(text string) { s.emit(tokSymbol, text) }

// continuesLine reports whether t, the first token on its line, goes on from the line before.
func (s *scanner) continuesLine(t token) bool {
	if len(s.tokens) < 2 {
		return false
	}
	if s.inside("[") {
		sign := t.is("+", "-") && isSpace(s.peek())
		return sign || t.is("]", ",", ";", "*", "for", "if", "else", "in", "and", "or", "mod", "over")
	}
	if !t.is("-") {
		return t.is("else", "else if", "{") || t.is("+", "*", "mod", "over", "and", "or") && s.tokens[len(s.tokens)-2].endsOperand()
	}
	above := s.tokens[len(s.tokens)-2]
	if gap := s.source.Text[min(above.end, t.start):t.start]; above.endsOperand() && strings.Contains(gap, `\\`) && !strings.Contains(gap, "#") {
		return true // LaTeX has broken a long formula
	}
	if isSpace(s.peek()) && above.endsOperand() && !s.transcript.prompted && strings.Count(s.source.Text[above.end:t.start], "\n") == 1 {
		fail(s.span(t), "to go on from the line above, end that line with the -; for a negative, leave no space after the -",
			"this line may continue the one above, or be a statement of its own")
	}
	return false
}

func (s *scanner) dropLineEnd() {
	if len(s.tokens) > 0 && s.last().is("\n") {
		s.tokens = s.tokens[:len(s.tokens)-1]
	}
}

// endLine emits a line end if it separates statements or rows.
func (s *scanner) endLine() {
	last := s.last()
	if !s.inside("(") && !s.insideEnvironment() && !last.wantsMore() && !last.is("\n", ";", "[", "{", "|") {
		s.tokens = append(s.tokens, token{kind: tokSymbol, text: "\n", start: last.end, end: last.end})
	}
	s.spaced = true
}

func isSpace(r rune) bool { return r == ' ' || r == '\t' }
func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isSuperscript(r rune) bool { return r >= utf8.RuneSelf && strings.ContainsRune(superscripts, r) }
func isSubscript(r rune) bool   { return r >= utf8.RuneSelf && strings.ContainsRune(subscripts, r) }

func isLetter(r rune) bool { return unicode.IsLetter(r) && !isSuperscript(r) && !isSubscript(r) }

func startsWith(text string, f func(rune) bool) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size > 0 && f(r)
}

// next reads a token, or skips what is none.
func (s *scanner) next() {
	s.start = s.pos
	switch r := s.peek(); {
	case isSpace(r):
		s.take(isSpace)
		s.spaced = true
	case s.accept("\n"):
		s.endLine()
		s.startLine()
	case r == '#':
		s.comment()
	case isDigit(r), r == '.' && startsWith(s.rest()[1:], isDigit) && (s.spaced || !s.last().endsOperand()):
		s.number()
	case isSubscript(r), r == '_' && s.touchesName():
		s.subscript()
	case r == '\'' && s.touchesName() && !startsWith(s.rest()[1:], isWordSymbol):
		s.pos++
		s.extendName("'")
	case isLetter(r), r == '_':
		s.name()
	case isSuperscript(r):
		s.superscript()
	case s.accept(`"`), s.accept(curlyQuote), s.accept("``"):
		s.quotedText()
	case s.accept("'"), s.accept("`"):
		s.word()
	case s.accept(`\`):
		s.command()
	case !s.bracket() && !s.decoration():
		s.operator()
	}
}

func (s *scanner) comment() {
	s.pos += len(s.line())
	s.countStatement()
	at := s.here()
	if at.Start == 0 && strings.HasPrefix(at.Text(), "#!") {
		return // the line that names a script's interpreter
	}
	s.doubtLength(at)
	trailing := len(s.tokens) > 0 && !strings.Contains(s.source.Text[s.last().end:at.Start], "\n")
	s.comments = append(s.comments, &Comment{Span: at, Trailing: trailing})
}

// decoration skips what surrounds a formula on a page and means nothing.
func (s *scanner) decoration() bool {
	r, after := s.peek(), strings.TrimLeft(s.rest()[1:], " \t")
	endsFormula := strings.HasPrefix(after, "$") || strings.HasPrefix(after, `\]`) || strings.HasPrefix(after, `\)`)
	endsLine := after == "" || after[0] == '\n'
	switch {
	case r == '$', r == '&' && (strings.HasPrefix(after, "=") || s.last().is("\n") && strings.IndexAny(after[:min(len(after), 1)], "+-") == 0):
	case r == '~' && !strings.HasPrefix(s.rest(), "~=") && (s.last().endsOperand() || s.last().is("mod")):
		s.spaced = true // LaTeX's tie; before an operand it may be another language's "not"
	case r == ',' && !s.insideExpression() && (endsFormula || endsLine && !s.leader.is("assert")):
	case r == '.' && (endsFormula || endsLine) && s.last().endsOperand() && !s.isZeroOfGAP():
	default:
		return false
	}
	s.pos++
	return true
}

// isZeroOfGAP reports whether the dot that is next stands as an entry of a row.
func (s *scanner) isZeroOfGAP() bool { return s.spaced && s.inside("[") && !s.insideEnvironment() }

// signs lists the operators of more than one character, longest first, with their standard spellings.
var signs = [...]struct{ typed, standard string }{
	{"|->", "->"}, {"...", "..."}, {"===", "=="},
	{"**", "^"}, {":=", "="}, {"~=", "!="}, {"<>", "!="}, {"&&", "and"}, {"||", "or"},
	{"==", "=="}, {"!=", "!="}, {"<=", "<="}, {">=", ">="}, {"->", "->"}, {"..", ".."},
	{"+=", "+="}, {"-=", "-="}, {"*=", "*="}, {"/=", "/="},
	// These are not operators here. They are read whole for the sake of their hints.
	{"//", "//"}, {"/*", "/*"}, {"<<", "<<"}, {">>", ">>"}, {"^^", "^^"}, {"=>", "=>"}, {"=<", "=<"},
	{".*", ".*"}, {".^", ".^"}, {"./", "./"}, {"<- ", "<-"},
}

func (s *scanner) operator() {
	if s.insideEnvironment() && s.accept("&") {
		s.symbol(",")
		return
	}
	if s.acceptTranspose() {
		s.symbol(".")
		s.emit(tokName, "T")
		return
	}
	for _, sign := range &signs {
		if sign.typed[0] == s.text[s.pos] && s.accept(sign.typed) {
			s.symbol(sign.standard)
			return
		}
	}
	_, size := utf8.DecodeRuneInString(s.rest())
	s.pos += size
	s.symbol(s.text[s.start:s.pos])
}
