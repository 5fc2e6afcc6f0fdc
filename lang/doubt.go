package lang

import (
	"fmt"
	"slices"
	"strings"
)

// A doubt is text that the language reads one way, and that the page or program it
// was pasted from probably meant another. It never changes the tree. This file has
// those that show in the tokens; doubt_rows.go those of brackets and of lines.

const maxDoubts = 20 // in one script

func (s *scanner) doubt(at Span, hint, format string, args ...any) {
	isKnown := slices.ContainsFunc(s.doubts, func(d *Error) bool { return d.Start == at.Start })
	if len(s.doubts) < maxDoubts && !isKnown {
		s.doubts = append(s.doubts, &Error{Span: at, Cause: fmt.Sprintf(format, args...), Hint: hint})
	}
}

// typed returns a token as it stands in the source.
func (p *parser) typed(t token) string { return p.span(t).Text() }

// gap returns the source between two tokens.
func (p *parser) gap(before, after token) string {
	return p.source.Text[min(before.end, after.start):after.start]
}

// stretch returns the span from the nth token before the next to the mth after it.
func (p *parser) stretch(n, m int) Span { return p.span(p.behind(n)).to(p.span(p.ahead(m))) }

func (t token) isInteger() bool {
	return t.kind == tokNumber && strings.Trim(t.text, "0123456789") == ""
}

func (t token) touches() bool { return !t.has(afterSpace) }

// findDoubts goes through the tokens of a script that has been parsed.
func (p *parser) findDoubts() []*Error {
	var open []token
	for p.at = 0; p.at < len(p.tokens) && len(p.doubts) < maxDoubts; p.at++ {
		t, inner := p.peek(), token{}
		if len(open) > 0 {
			inner = open[len(open)-1]
		}
		if t.kind == tokNumber {
			p.doubtNumber(inner)
		} else if t.kind == tokSymbol && len(t.text) == 1 {
			switch t.text[0] {
			case '(', '[':
				open = append(open, t)
			case ')', ']':
				open = open[:max(len(open)-1, 0)]
			case ',':
				p.doubtComma(inner)
			case '^':
				p.doubtPower()
			case '+', '-':
				p.doubtSign(inner)
			case '*':
				p.doubtProduct(inner)
			}
		}
	}
	p.doubtSoftHyphens()
	slices.SortStableFunc(p.doubts, func(a, b *Error) int { return a.Start - b.Start })
	return p.doubts
}

func (p *parser) doubtNumber(inner token) {
	t, before := p.peek(), p.behind(1)
	if mantissa, exponent, found := strings.Cut(t.text, "e"); found && baseOf(t.text) == 10 && len(exponent) == len("+1") && mantissa != "1" && !strings.Contains(mantissa, ".") {
		// Programs print two digits after e+, while 2e+1 is how a book gives a distance.
		if exponent[0] == '+' || exponent[0] == '-' && p.hasVariable("e") {
			p.doubt(p.span(t), fmt.Sprintf("write %s * 10^%s for the number, or %[1]se %[3]c %[4]s", mantissa, strings.TrimPrefix(exponent, "+"), exponent[0], exponent[1:]),
				"%s is read as %s times 10^%s, but may be %[2]s*e %[4]c %[5]s", t.text, mantissa, strings.TrimPrefix(exponent, "+"), exponent[0], exponent[1:])
		}
	}
	if strings.HasSuffix(p.source.Text[:t.start], "$") {
		p.doubtDollar(t)
	}
	if inner.is("[") && before.isInteger() && t.isInteger() {
		p.doubtGapInRow(before, t)
	}
}

// doubtDollar looks at a number after a $ that opens no formula.
func (p *parser) doubtDollar(t token) {
	switch line := p.lineAround(t); {
	case t.text == ".1" && strings.Count(line, "$") == strings.Count(line, "$.1"):
		p.doubt(p.span(t), "write 0.1 for the number; the generator is a, and matrix(text) reads what Magma prints", "$.1 is read as 0.1, but Magma means the generator of a field")
	case t.isInteger() && len(t.text) > 1 && strings.Count(line, "$") == 1:
		n := p.span(t).Brief()
		p.doubt(p.span(t), "leave out the $, or write 0x"+n, "$%s is read as decimal, but assemblers and Pascal mean 0x%[1]s", n)
	}
}

// lineAround returns as much of a token's line as is near it.
func (p *parser) lineAround(t token) string {
	const near = 200 // bytes
	before := p.source.Text[max(int(t.start)-near, 0):t.start]
	after, _, _ := strings.Cut(p.source.Text[t.start:min(int(t.start)+near, len(p.source.Text))], "\n")
	return before[strings.LastIndexByte(before, '\n')+1:] + after
}

// hasVariable reports whether the script has that name anywhere.
func (p *parser) hasVariable(name string) bool {
	if p.names == nil {
		p.names = map[string]bool{}
		for _, t := range p.tokens {
			if t.kind == tokName {
				p.names[t.text] = true
			}
		}
	}
	return p.names[name]
}

func (p *parser) doubtGapInRow(before, t token) {
	const thinSpaces = "\u2009\u202f"
	switch gap := p.gap(before, t); {
	case strings.Contains(gap, emptyCell) && strings.Trim(gap, "\t") == "":
		p.doubt(p.stretch(1, 0), "write 0 for an empty cell, or leave one tab between entries",
			"%s and %s are read as neighbours, but a spreadsheet has an empty cell between them", before.text, t.text)
	case len(t.text) == 3 && len(before.text) <= 3 && (gap == `\,` || gap != "" && strings.Trim(gap, thinSpaces) == ""):
		p.doubt(p.stretch(1, 0), "write "+before.text+t.text+", or put an ordinary space between the two",
			"%s and %s are read as two entries, but a thin space may group the digits of %[1]s%[2]s", before.text, t.text)
	}
}

// emptyCell is what a spreadsheet puts on the clipboard for one.
const emptyCell = "\t\t"

// doubtComma finds 65,537 and 0,5 where a list is not expected, and 1,024 in a list whose other commas have spaces.
func (p *parser) doubtComma(inner token) {
	left, right := p.behind(1), p.ahead(1)
	isTight := func(n int) bool {
		return p.ahead(n).is(",") && p.ahead(n).touches() && p.ahead(n+1).touches() && p.ahead(n+1).kind == tokNumber
	}
	if !left.isInteger() || !isTight(0) || p.behind(2).is(",") && left.touches() {
		return
	}
	groups, end := []string{left.text}, 0
	for ; isTight(end) && len(groups) < 8; end += 2 {
		groups = append(groups, p.ahead(end+1).text)
	}
	areThousands := len(left.text) <= 3 && left.text != "0" && !slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 })
	if inner.text == "" {
		if len(groups) > 2 && !areThousands || p.ahead(end).is(",") || p.expectsSeveral() {
			return
		}
	} else if spaced := p.behind(2).is(",") || p.ahead(end).is(",") && !p.ahead(end+1).touches(); !inner.is("[") || !areThousands || !spaced {
		return
	}
	number := left.text + "." + right.text
	if areThousands {
		number = strings.Join(groups, "")
	}
	at, list := p.stretch(1, end-1), strings.Join(groups, ", ")
	p.doubt(at, "write "+number+" for the number, or "+list+" with a space for the items", "%s is read as the items %s, but may be the number %s", at.Brief(), list, number)
}

// expectsSeveral reports whether the statement that holds the next token, a comma, has had one already or returns.
func (p *parser) expectsSeveral() bool {
	const farthest = 200 // tokens
	depth := 0
	for n := 1; n < farthest && !p.behind(n).is("\n", "{", "}") && (depth > 0 || !p.behind(n).is(";")); n++ {
		switch t := p.behind(n); {
		case t.is(")", "]") && p.behind(n-1).is("="), t.is("return", "assert"), t.is(",") && depth == 0:
			return true
		case t.is(")", "]"):
			depth++
		case t.is("(", "["):
			depth--
		}
	}
	return false
}

func (p *parser) doubtPower() {
	caret, base, exponent, after := p.peek(), p.behind(1), p.ahead(1), p.ahead(2)
	if startsWith(p.typed(caret), isSuperscript) && base.is(")") && startsWith(p.typed(base), isSuperscript) {
		p.doubt(p.stretch(1, 0), "take out the space, or write the second power with ^ and parentheses",
			"%s is read as a power of a power, but may be one exponent with a space in it", p.stretch(1, 0).Brief())
	}
	if exponent.kind != tokNumber {
		return
	}
	// These letters count things. Any other, as in a^3x, is a factor, and so is m(x), n^2 or the t of a^3t.
	if exponent.isInteger() && after.kind == tokName && after.touches() && len(after.text) == 1 && strings.Contains("ijkmnrt", after.text) &&
		!p.ahead(3).is("(", "^", "[", ".") && (after.text != "t" || base.kind == tokNumber || base.text == "q") {
		b, e := p.span(base).Brief(), exponent.text
		p.doubt(p.stretch(1, 2), fmt.Sprintf("write %s^%s * %s, or %[1]s^(%[2]s%[3]s)", b, e, after.text),
			"%s^%s%s is read as %[3]s times %[1]s^%[2]s, but the exponent may be %[2]s%[3]s", b, e, after.text)
	}
	isMask := func(t token) bool { return t.kind == tokNumber && baseOf(t.text) != 10 }
	if p.typed(caret) == "^" && isMask(exponent) && (!caret.touches() || isMask(base)) && !after.is("mod") {
		p.doubt(p.stretch(1, 1), "write ** for the power, or xor(u, v)", "^ is read as a power, but with %s it may be C's exclusive or", p.span(exponent).Brief())
	}
}

func (p *parser) doubtSign(inner token) {
	sign, before, after := p.peek(), p.behind(1), p.ahead(1)
	startsStatement := func(n int) bool { return inner.text == "" && p.behind(n).is("\n", ";", "{") }
	switch {
	case sign.is("-") && after.is("-") && after.touches() && (startsStatement(1) || !p.ahead(2).touches()):
		p.doubt(p.stretch(0, 1), "write one - for a dash, -(-n) for two, n -= 1 to count down, and # for a comment",
			"-- is read as two minus signs, which cancel, but it may be LaTeX's dash, a decrement or a comment")
	case before.is("=") && sign.touches() && !before.touches() && !after.touches() && p.behind(2).kind == tokName && startsStatement(3):
		p.doubt(p.stretch(1, 0), fmt.Sprintf("write %s= to change it, or = %[1]s... with no space after the sign", sign.text),
			"=%s is read as an assignment and a sign, but may be a slip for %[1]s=", sign.text)
	case sign.is("-") && before.is("<") && sign.touches() && p.behind(2).kind == tokName && startsStatement(3):
		p.doubt(p.stretch(1, 0), "write = to assign, or < - with a space to compare", "<- is read as a comparison with a negative, but R means an assignment")
	case sign.is("+") && inner.is("[") && !inner.has(hasComma|hasFor|isEnvironment) && !p.isIndex(inner) && before.kind == tokName && !sign.touches() && after.touches():
		p.doubt(p.stretch(1, 1), "put a space on both sides of the +, or leave it out", "%s is read as two entries, but may be their sum", p.stretch(1, 1).Brief())
	case inner.is("[") && before.kind == tokNumber && after.kind == tokNumber && !sign.touches() && (p.behind(2).is("[", ",", ";", "\n", "|") || p.behind(2).endsOperand()):
		p.doubtSignInRow(inner)
	}
}

// doubtSignInRow looks at a sign between two numbers, which a PDF sets apart from the second
// although it is that entry's own, and which MATLAB takes for the start of an entry even among commas.
func (p *parser) doubtSignInRow(inner token) {
	sign, left, right := p.peek(), p.behind(1), p.ahead(1)
	isAlone := p.behind(2).is("[") && p.ahead(2).is("]")
	inList := inner.has(hasComma | hasFor | isEnvironment)
	switch {
	case p.isIndex(inner), p.ahead(2).touches() && !p.ahead(2).is("]", ",", ";", "\n"):
	case inList && right.touches() && !inner.has(isEnvironment|hasFor), !inList && !right.touches() && sign.is("-") && (!isAlone || p.typed(sign) != "-"):
		l, r := p.span(left).Brief(), p.span(right).Brief()
		apart := " "
		if inList {
			apart = ", "
		}
		p.doubt(p.stretch(1, 1), fmt.Sprintf("write (%s %s %s) for one, or %[1]s%[4]s%[2]s%[3]s for two", l, sign.text, r, apart),
			"%s is read as one entry, but may be the two entries %s and %s%s", p.stretch(1, 1).Brief(), l, sign.text, r)
	}
}

// isIndex reports whether a bracket follows what it picks from.
func (p *parser) isIndex(open token) bool {
	return startsWith(lastRunes(p.source.Text[:open.start], 1), func(r rune) bool { return r == ')' || r == ']' || isNamePart(r) })
}

func (p *parser) doubtProduct(inner token) {
	sign, left, right := p.peek(), p.behind(1), p.ahead(1)
	switch {
	case left.text == "0" && left.kind == tokNumber && right.isInteger() && sign.touches() && right.touches() && p.typed(sign) == "·":
		p.doubt(p.stretch(1, 1), "write 0."+p.span(right).Brief()+" for the number, or * for the product", "%s is read as a product, 0, but the dot may be a decimal point", p.stretch(1, 1).Brief())
	case inner.is("[") && left.kind == tokNumber && strings.HasPrefix(left.text, "1.0e") && strings.Contains(p.gap(sign, right), "\n"):
		p.doubt(p.stretch(1, 0), "put the next number on this line, or give the whole display to matrix(text)",
			"%s multiplies the next entry alone, but MATLAB means every entry", p.span(left).Brief())
	}
}

// doubtSoftHyphens finds the invisible character that many PDFs have for a minus sign.
func (p *parser) doubtSoftHyphens() {
	const softHyphen = "\u00ad"
	if p.origin == nil || !strings.Contains(p.source.Text, softHyphen) {
		return
	}
	var before token
	for _, t := range p.tokens {
		from := min(before.end, t.start)
		text := p.source.Text[from:t.end]
		if t.kind == tokString || t.kind == tokName || t.kind == tokKeyword {
			text = p.source.Text[from:t.start] // inside a word it is only a place to break the line
		}
		if at := strings.LastIndex(text, softHyphen); at >= 0 && t.start < t.end && !strings.Contains(text[strings.LastIndexByte(text[:at], '\n')+1:at], "#") {
			p.doubt(p.span(t), "type - in its place, or delete it", "a soft hyphen (U+00AD) here is read as nothing, but in a PDF it often stands for a minus sign")
		}
		before = t
	}
}

// doubtLength looks at a comment that stands where Magma's #L, the length of L, would.
func (s *scanner) doubtLength(comment Span) {
	last, text := s.last(), comment.Text()
	if last.wantsMore() && !last.is(",") && startsWith(text[1:], func(r rune) bool { return isLetter(r) || r == '[' || r == '{' }) &&
		!strings.Contains(s.source.Text[last.end:comment.Start], "\n") {
		s.doubt(comment, "write len(...) for a length, or put a space after the # of a comment",
			"%s is read as a comment, so the statement goes on with the next line, but Magma means a length", comment.Brief())
	}
}
