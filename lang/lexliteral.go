package lang

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

func isHexDigit(r rune) bool { return isDigit(r) || 'a' <= r && r <= 'f' || 'A' <= r && r <= 'F' }

func isWordSymbol(r rune) bool { return isDigit(r) || r == '?' }

// digits skips digits, which single underscores may group.
func (s *scanner) digits(digit func(rune) bool) {
	for s.take(digit) != "" && s.peek() == '_' && startsWith(s.rest()[1:], digit) {
		s.pos++
	}
}

func (s *scanner) number() {
	if s.inside("[") && s.last().is("[", ";", "\n") && s.integerRow() {
		return
	}
	if baseOf(s.rest()) != 10 {
		s.prefixedNumber()
	} else {
		s.decimalNumber()
	}
	if s.pos-s.start > maxDigits {
		fail(s.here(), "", "this number has more than the limit of %d digits", maxDigits)
	}
	s.emit(tokNumber, strings.TrimSuffix(strings.ReplaceAll(s.text[s.start:s.pos], "_", ""), "."))
}

// baseOf returns the base of the number that starts text. In 0x^2 + 0x + 1 the x is the indeterminate.
func baseOf(text string) int {
	if len(text) < 3 || text[0] != '0' {
		return 10
	}
	switch letter, digit := text[1]|('a'-'A'), rune(text[2]); {
	case letter == 'x' && isHexDigit(digit):
		return 16
	case letter == 'o' && isDigit(digit):
		return 8
	case letter == 'b' && isDigit(digit):
		return 2
	}
	return 10
}

func (s *scanner) prefixedNumber() {
	base := baseOf(s.rest())
	s.pos += len("0x")
	s.digits(func(r rune) bool { return base == 16 && isHexDigit(r) || isDigit(r) && int(r-'0') < base })
	// A coefficient may touch an indeterminate, but any other letter is a mistyped digit.
	if r := s.peek(); isDigit(r) || isLatin(r) && !strings.ContainsRune("xyzX", r) {
		s.take(isNamePart)
		fail(s.here(), "", "%c is not a digit in base %d", r, base)
	}
}

func (s *scanner) decimalNumber() {
	s.digits(isDigit)
	if whole := s.text[s.start:s.pos]; len(whole) > 1 && whole[0] == '0' {
		fail(s.here(), s.leadingZeroHint(), "an integer cannot start with 0")
	}
	if after, ok := strings.CutPrefix(s.rest(), "."); ok && !startsWith(after, func(r rune) bool {
		return isLetter(r) || strings.ContainsRune(".*/^", r)
	}) {
		s.pos++
		s.digits(isDigit)
	}
	mantissa := s.pos
	if s.accept("e") || s.accept("E") {
		_ = s.accept("-") || s.accept("+")
		exponent := s.take(isDigit)
		if exponent == "" {
			s.pos = mantissa // 2e is a product
		} else if n, err := strconv.Atoi(exponent); err != nil || n > maxExponent {
			fail(s.here(), "", "the exponent of a decimal can be at most %d", maxExponent)
		}
	}
}

func (s *scanner) leadingZeroHint() string {
	const longestMark = len("{,}")
	before := s.text[max(s.start-longestMark-1, 0):s.start]
	for _, mark := range [...]string{",", "{,}", `\,`, ".", " "} {
		whole, isMarked := strings.CutSuffix(before, mark)
		isGroup := s.pos-s.start == 3 && (mark != " " || !s.inside("["))
		if isMarked && startsWith(lastRunes(whole, 1), isDigit) && (isGroup || mark == "," && !s.insideExpression()) {
			return "a number has no commas or spaces in it: write 1000 or 1_000, and 0.05 with a point"
		}
	}
	return "a word goes in single quotes, '" + s.here().Brief() + "'; a binary number starts with 0b, and an octal one with 0o"
}

const (
	shortestIntegerRow = 16     // shorter rows keep a node, and so a position, for each entry
	shortScript        = 10_000 // tokens, after which even short rows are packed
	longestLabel       = 9      // digits that surely fit in 32 bits
)

// integerRow reads a whole row of plain integers as one token, if it is long and
// they are all separated alike, by spaces or by commas.
func (s *scanner) integerRow() bool {
	rest := s.rest()
	var i, end, count, commas int
	for i < len(rest) && isDigit(rune(rest[i])) {
		first := i
		for i < len(rest) && isDigit(rune(rest[i])) {
			i++
		}
		if i-first > longestLabel || rest[first] == '0' && i-first > 1 {
			return false
		}
		end = i
		count++
		for comma := false; i < len(rest) && (isSpace(rune(rest[i])) || rest[i] == ',' && !comma); i++ {
			if rest[i] == ',' {
				comma = true
				commas++
			}
		}
	}
	short := count < 2 || count < shortestIntegerRow && len(s.tokens) < shortScript
	if short || commas != 0 && commas != count-1 || strings.Contains(rest[end:i], ",") || strings.Contains(rest[:end], emptyCell) ||
		!endsRow(rest[i:]) || s.insideEnvironment() {
		return false
	}
	if commas > 0 {
		s.inner().features |= hasComma
	}
	s.pos += end
	s.emit(tokIntegers, rest[:end])
	return true
}

// endsRow reports whether nothing in rest can join on to the entry before it.
func endsRow(rest string) bool {
	if after, ok := strings.CutPrefix(rest, "\n"); ok {
		return startsWith(strings.TrimLeft(after, " \t\n"), func(r rune) bool { return isDigit(r) || r == ']' })
	}
	return strings.HasPrefix(rest, ";") || strings.HasPrefix(rest, "]")
}

// word reads a word after its opening quote.
func (s *scanner) word() {
	if !s.spaced && s.last().is(")", "]", ".") && !isWordSymbol(s.peek()) {
		fail(s.here(), "the transpose of M is M.T, and the derivative of f is derivative(f)", "' is not an operator")
	}
	body := s.take(func(r rune) bool { return isWordSymbol(r) || isSpace(r) || r == '\n' })
	if s.accept("'") || s.accept("`") {
		s.emit(tokWord, strings.Join(strings.Fields(body), ""))
		return
	}
	if s.pos == len(s.text) {
		panic(&Error{Span: s.here(), Cause: "this word has no closing '", incomplete: true})
	}
	bad := s.peek()
	remainder, _, closed := strings.Cut(s.line(), "'")
	if !closed || strings.Contains(body, "\n") {
		fail(s.here(), "", "this word has no closing '")
	}
	s.pos += len(remainder) + len("'")
	hint := "other symbols go in brackets, as in [1 a a^2] or [1 10 2]"
	if strings.TrimSpace(body) == "" {
		hint = `text goes in double quotes: "` + visible(firstRunes(remainder, briefWidth)) + `"`
	}
	fail(s.here(), hint, "a word in single quotes holds only digits, spaces and ?, but this has %s", quoteRune(bad))
}

func quoteRune(r rune) string {
	if strconv.IsPrint(r) && r != utf8.RuneError {
		return `"` + string(r) + `"`
	}
	return fmt.Sprintf("the character %U", r)
}

// quotedText reads a string after its opening quote. Curly quotes are ordinary
// characters between straight ones.
func (s *scanner) quotedText() {
	opener, first := s.text[s.start:s.pos], s.pos
	for s.peek() != '\n' {
		last := s.pos
		if s.accept(`"`) || opener == curlyQuote && s.accept(curlyQuote) || opener == "``" && s.accept("''") {
			// The source is used, since text must keep its dashes and accents.
			opened := s.sourceOffset(first - 1)
			_, size := utf8.DecodeRuneInString(s.source.Text[opened:])
			s.emit(tokString, unescape(s.source.Text[opened+size:s.sourceOffset(last)]))
			return
		}
		if !s.accept(`\"`) && !s.accept(`\\`) {
			s.pos++
		}
	}
	fail(s.here(), `close it with " on the same line; \n is a line break`, "this string has no closing quote")
}

// unescape resolves \n, \t, \r, \", \\, \x41 and \u03b1. Any other backslash
// stands for itself, and so do all those of a Windows path such as C:\new.
func unescape(text string) string {
	isPath := len(text) > 3 && isLatin(rune(text[0])) && text[1:3] == `:\` && text[3] != '\\' && text[3:] != "n"
	if isPath {
		return text
	}
	var b strings.Builder
	for {
		before, after, found := strings.Cut(text, `\`)
		b.WriteString(before)
		if !found {
			return b.String()
		}
		r, multibyte, tail, err := strconv.UnquoteChar(text[len(before):], '"')
		switch {
		case err != nil || !strings.Contains(`ntr"\xuU`, after[:1]):
			b.WriteByte('\\')
			tail = after
		case multibyte:
			b.WriteRune(r)
		default:
			b.WriteByte(byte(r))
		}
		text = tail
	}
}
