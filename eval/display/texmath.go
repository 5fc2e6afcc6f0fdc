package display

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// inserted stands in mathematics for the next piece that is LaTeX already.
	inserted = '\uFFFC'
	// digitRun is how many digits of a long number stay on one line.
	digitRun = 16
	// shortGroup is the longest text in parentheses that stays on one line.
	shortGroup = 64
	// operators lists the signs that LaTeX spells otherwise, each followed by a space.
	operators = `>= \ge <= \le != \ne == = -> \to ... \dots .. .\,. * \cdot { \lbrace } \rbrace | \vert ` +
		`\ \backslash % \% # \# & \& $ \$ ~ \sim `
	// shortWords are set upright, as are all longer words in lower case.
	shortWords = " GF Tr wt ln or in if is of to at by "
)

// A formula translates mathematics as the language prints it into LaTeX. The
// result is in chunks, between which a line may break.
type formula struct {
	source  string
	inserts [][]string // the chunks of each inserted piece
	spaced  bool       // a space outside parentheses parts two symbols
	chunks  []string
	chunk   []byte
	depth   int
	whole   int    // no chunk ends while more of the source than this is left
	scripts string // which of ^ and _ the last atom has
}

// texMath returns the LaTeX for mathematics that need not break.
func texMath(source string) string { return strings.Join(translate(source, nil, false), "") }

func translate(source string, inserts [][]string, spaced bool) []string {
	f := formula{source: source, inserts: inserts, spaced: spaced, whole: len(source)}
	for f.source != "" {
		f.next()
	}
	f.split()
	return f.chunks
}

func (f *formula) split() {
	if len(f.chunk) > 0 && len(f.source) <= f.whole {
		f.chunks, f.chunk = append(f.chunks, string(f.chunk)), f.chunk[:0]
	}
}

func (f *formula) emit(tex string) { f.chunk = append(f.chunk, tex...) }

// command emits tex, with a space after it if a letter would run into it.
func (f *formula) command(tex string) {
	if f.emit(tex); tex[0] == '\\' && isLetter(rune(tex[len(tex)-1])) && !strings.HasPrefix(f.source, " ") &&
		!strings.HasPrefix(f.source, "^") && !strings.HasPrefix(f.source, "_") {
		f.emit(" ")
	}
}

// take consumes n bytes.
func (f *formula) take(n int) string {
	taken := f.source[:n]
	f.source = f.source[n:]
	return taken
}

// prefix returns the length of the longest start of text whose characters satisfy is.
func prefix(text string, is func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, is))
}

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func isHexDigit(r rune) bool { return isDigit(r) || 'a' <= r && r <= 'f' }
func isLetter(r rune) bool   { return r <= unicode.MaxASCII && unicode.IsLetter(r) }

func (f *formula) next() {
	r, size := utf8.DecodeRuneInString(f.source)
	if r == '^' || r == '_' {
		f.script()
		return
	}
	if r == '\'' && f.quotedDigits() == 0 {
		if f.scripts != "" && f.scripts != "_" {
			f.emit("{}")
		}
		f.emit(f.take(prefix(f.source, func(r rune) bool { return r == '\'' })))
		f.scripts = "^"
		return
	}
	if r != ' ' {
		f.scripts = ""
	}
	switch {
	case r == inserted && len(f.inserts) > 0:
		f.take(size)
		for i, chunk := range f.inserts[0] {
			if i > 0 {
				f.split()
			}
			f.emit(chunk)
		}
		f.inserts = f.inserts[1:]
	case r == '\'':
		f.emit(strings.Join(texDigits(f.take(f.quotedDigits())), ""))
	case r == '"':
		end := strings.IndexByte(f.source[1:], '"') + 2
		f.emit(`\texttt{` + texCode(f.take(end)) + "}")
	case r == ' ':
		f.space()
	case isDigit(r):
		f.number()
	case isLetter(r):
		f.word()
	default:
		f.sign(r, size)
	}
}

// quotedDigits returns the length of the digit string that comes next, or 0.
func (f *formula) quotedDigits() int {
	n := prefix(f.source[1:], func(r rune) bool { return isDigit(r) || strings.ContainsRune("? "+ellipsis, r) })
	if n == 0 || f.source[1] == ' ' || !strings.HasPrefix(f.source[1+n:], "'") {
		return 0
	}
	return n + 2
}

func (f *formula) space() {
	f.take(1)
	if f.spaced && f.depth <= 1 {
		f.emit(`\ \ `)
		f.split()
		return
	}
	if f.emit(" "); strings.HasPrefix(f.source, "+ ") || strings.HasPrefix(f.source, "- ") || strings.HasPrefix(f.source, "* ") || strings.HasPrefix(f.source, "· ") {
		f.split()
	}
}

func (f *formula) number() {
	if digits, ok := strings.CutPrefix(f.source, "0x"); ok && prefix(digits, isHexDigit) > 0 {
		f.emit(`\mathtt{` + f.take(len("0x")+prefix(digits, isHexDigit)) + "}")
		return
	}
	digits := f.take(prefix(f.source, isDigit))
	for len(digits) > 2*digitRun {
		f.emit(digits[:digitRun])
		f.split()
		digits = digits[digitRun:]
	}
	f.emit(digits)
	if rest, ok := strings.CutPrefix(f.source, "e"); ok {
		unsigned := strings.TrimPrefix(rest, "-")
		if n := prefix(unsigned, isDigit); n > 0 {
			f.emit(` \times 10^{` + f.take(len(f.source) - len(unsigned) + n)[1:] + "}")
			f.scripts = "^"
		}
	}
}

func isWord(letters string) bool {
	return len(letters) > 2 && letters[1:] == strings.ToLower(letters[1:]) || strings.Contains(shortWords, " "+letters+" ")
}

func (f *formula) word() {
	letters := f.take(prefix(f.source, isLetter))
	if !isWord(letters) {
		f.emit(letters)
		return
	}
	before := string(f.chunk[max(len(f.chunk)-2, 0):])
	switch {
	case letters == "mod" && strings.HasSuffix(before, "("):
		f.chunk = append(f.chunk[:len(f.chunk)-1], `\ (`...)
	case len(before) == 2 && before[1] == ' ' && !strings.ContainsAny(before[:1], `=+-<>\`) && !strings.HasPrefix(f.source, "("):
		f.emit(`\ `)
	}
	f.emit(`\mathrm{` + letters + "}")
	if rest, ok := strings.CutPrefix(f.source, " "); ok && rest != "" && !strings.ContainsAny(rest[:1], "=+-<>") {
		f.emit(`\`)
	}
}

func (f *formula) sign(r rune, size int) {
	switch r {
	case '(', '[':
		f.depth++
		if end := groupEnd(f.source[:min(len(f.source), shortGroup)]); end > 0 {
			f.whole = min(f.whole, len(f.source)-end-1)
		}
	case ')', ']':
		f.depth--
	}
	if strings.ContainsRune("()[]+,/;:?", r) {
		if f.emit(f.take(size)); r == ',' || r == ')' && strings.HasPrefix(f.source, "(") {
			f.split()
		}
		return
	}
	for rest := operators; rest != ""; {
		var spelling, tex string
		spelling, rest, _ = strings.Cut(rest, " ")
		tex, rest, _ = strings.Cut(rest, " ")
		if strings.HasPrefix(f.source, spelling) {
			f.take(len(spelling))
			f.command(tex)
			return
		}
	}
	f.take(size)
	if tex, ok := lookUp(mathSymbols, r); ok {
		f.command(tex)
	} else if r <= unicode.MaxASCII && !unicode.IsControl(r) {
		f.emit(string(r))
	} else {
		f.emit(`\text{` + texText(string(r)) + "}")
	}
}

// script translates a superscript or subscript.
func (f *formula) script() {
	mark := f.take(1)
	if strings.Contains(f.scripts, mark) {
		f.emit("{}")
		f.scripts = ""
	}
	body := f.scriptBody()
	count := min(strings.Count(body, string(inserted)), len(f.inserts))
	f.emit(mark + "{" + strings.Join(translate(body, f.inserts[:count], false), "") + "}")
	f.inserts, f.scripts = f.inserts[count:], f.scripts+mark
}

// scriptBody consumes a group, a number, a word or one character.
func (f *formula) scriptBody() string {
	if end := groupEnd(f.source); end > 0 {
		return f.take(end + 1)[1:end]
	}
	unsigned := strings.TrimPrefix(f.source, "-")
	n := prefix(unsigned, isDigit)
	if letters := prefix(unsigned, isLetter); isWord(unsigned[:letters]) && letters > 0 {
		n = letters
	}
	if n == 0 {
		_, n = utf8.DecodeRuneInString(unsigned)
	}
	return f.take(len(f.source) - len(unsigned) + n)
}

// groupEnd returns the index of the bracket that closes the one text starts with, or 0.
func groupEnd(text string) int {
	depth := 0
	for i, r := range text {
		switch r {
		case '(', '{':
			depth++
		case ')', '}':
			depth--
		}
		if depth <= 0 {
			return i
		}
	}
	return 0
}

// texDigits sets a digit string in a fixed-width font, without its quotes.
func texDigits(text string) []string {
	digits := []rune(strings.Trim(text, "'"))
	if len(digits) == 0 {
		return []string{`[\ ]`}
	}
	spell := strings.NewReplacer(" ", `\ `, ellipsis, `\dots `)
	var chunks []string
	for len(digits) > 0 {
		n := len(digits)
		if n > 2*digitRun {
			n = digitRun
		}
		chunks, digits = append(chunks, `\mathtt{`+spell.Replace(string(digits[:n]))+"}"), digits[n:]
	}
	return chunks
}
