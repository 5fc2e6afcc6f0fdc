package lang

import (
	"slices"
	"strings"
)

func isLatin(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// greekNames follows Unicode's order from α, in which the final sigma has a place.
var greekNames = [...]string{
	"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu",
	"xi", "omicron", "pi", "rho", "finalsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
}

// greekLetter returns the letter that a LaTeX command sets, or "".
func greekLetter(command string) string {
	command = strings.TrimPrefix(command, "var")
	i := slices.Index(greekNames[:], strings.ToLower(command))
	switch {
	case i < 0:
		return ""
	case command == greekNames[i]:
		return string('α' + rune(i))
	}
	return string('Α' + rune(i))
}

// latexSigns maps commands to the operator or keyword that they set.
var latexSigns = [...]struct {
	commands string
	kind     tokenKind
	text     string
}{
	{"cdot times ast", tokSymbol, "*"},
	{"div", tokSymbol, "/"},
	{"le leq leqslant", tokSymbol, "<="},
	{"ge geq geqslant", tokSymbol, ">="},
	{"lt", tokSymbol, "<"},
	{"gt", tokSymbol, ">"},
	{"ne neq", tokSymbol, "!="},
	{"equiv", tokSymbol, "≡"},
	{"gets leftarrow coloneqq", tokSymbol, "="},
	{"to mapsto rightarrow", tokSymbol, "->"},
	{"mid vert", tokSymbol, "|"},
	{"dots ldots cdots vdots ddots", tokSymbol, "..."},
	{"oplus", tokSymbol, "⊕"},
	{"perp", tokSymbol, "⊥"},
	{"sum", tokSymbol, "∑"},
	{"prod", tokSymbol, "∏"},
	{"in", tokKeyword, "in"},
	{"land wedge", tokKeyword, "and"},
	{"lor vee", tokKeyword, "or"},
	{"neg lnot not", tokKeyword, "not"},
	{"ell", tokName, "l"},
}

// command reads a LaTeX command after its backslash.
func (s *scanner) command() {
	name := s.take(isLatin)
	if name == "" {
		s.escapedSign()
		return
	}
	if letter := greekLetter(name); letter != "" {
		s.emit(tokName, letter)
		return
	}
	for _, sign := range latexSigns {
		if slices.Contains(strings.Fields(sign.commands), name) {
			s.emit(sign.kind, sign.text)
			return
		}
	}
	if !s.layoutCommand(name) && !s.mathCommand(name) {
		fail(s.here(), "", "the LaTeX command %s has no meaning here", s.here().Brief())
	}
}

// escapedSign reads a command whose name is not a word, such as \, or \\.
func (s *scanner) escapedSign() {
	switch {
	case s.accept(`\`):
		if s.insideEnvironment() {
			s.symbol(";")
			s.skipLength()
		} else {
			s.endLine()
		}
	case s.accept("{"):
		s.push("(", `\}`, isBrace, nil)
	case s.accept("}"):
		s.pop(`\}`)
	case s.accept("_") && s.touchesName():
		s.extendName("_" + s.take(isNamePart))
	case s.accept("\n"):
		s.spaced = true
		s.startLine()
	case strings.ContainsRune(" ,;:", s.peek()):
		s.pos++
		s.spaced = true
	case strings.ContainsRune("!()[]", s.peek()):
		s.pos++
	default:
		s.symbol(`\`)
	}
}

// skipLength skips the [2pt] that may follow the end of a row.
func (s *scanner) skipLength() {
	start := s.pos
	if s.accept("[") {
		s.take(func(r rune) bool { return isDigit(r) || strings.ContainsRune("-. ", r) })
		s.accept(`\`)
		if unit := s.take(isLatin); len(unit) < len("pt") || !s.accept("]") {
			s.pos = start
		}
	}
}

// layoutCommand reads a command that changes how a formula looks, but not what it says.
func (s *scanner) layoutCommand(name string) bool {
	switch name {
	case "left", "right", "middle", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr":
		s.accept(".")
	case "displaystyle", "textstyle", "hline", "nonumber", "notag", "allowbreak", "bf", "rm", "it":
	case "quad", "qquad":
		s.spaced = true
	case "tag", "label":
		s.argument()
	case "mathbf", "boldsymbol", "bm", "vec", "mathrm", "mathit", "mathsf", "mathtt", "mathcal",
		"operatorname", "text", "textrm", "textit", "textbf", "texttt", "mbox":
		s.take(isSpace)
		if s.last().is("^") && s.accept("{") { // all of it is raised
			s.push("(", "}", isBrace, nil)
		} else if s.accept("{") {
			s.push("", "}", 0, nil)
		}
	case "begin", "end":
		s.environment(name == "begin", s.argument())
	default:
		return false
	}
	return true
}

func (s *scanner) mathCommand(name string) bool {
	switch name {
	case "deg", "gcd", "det", "min", "max", "log":
		s.emit(tokName, name)
	case "notin":
		s.emit(tokKeyword, "not")
		s.emit(tokKeyword, "in")
	case "langle":
		s.angle()
	case "rangle":
		s.pop(closeAngle)
	case "mod", "bmod":
		s.modulus()
	case "pmod":
		s.emit(tokKeyword, "mod")
		if s.take(isSpace); s.peek() == '{' {
			s.openArgument(nil)
		}
	case "frac", "dfrac", "tfrac":
		s.twoArguments("/")
	case "binom", "dbinom", "tbinom":
		s.emit(tokName, "binomial")
		s.twoArguments(",")
	case "sqrt":
		s.emit(tokName, name)
		s.openArgument(nil)
	case "lfloor":
		s.emit(tokName, "floor")
		s.push("(", `\rfloor`, 0, nil)
	case "rfloor":
		s.pop(`\rfloor`)
	case "mathbb":
		s.numberSystem()
	default:
		return false
	}
	return true
}

// argument skips and returns a command's argument of plain text.
func (s *scanner) argument() string {
	s.expectBrace()
	text := s.take(func(r rune) bool { return r != '}' && r != '\n' })
	if !s.accept("}") {
		fail(s.here(), "", "expected } at the end of %s", s.here().Brief())
	}
	return text
}

func (s *scanner) expectBrace() {
	if s.take(isSpace); !s.accept("{") {
		fail(s.here(), "", "expected an argument in braces after %s", s.here().Brief())
	}
}

// openArgument starts a command's argument of mathematics. After its end, then is called.
func (s *scanner) openArgument(then func()) {
	s.expectBrace()
	s.push("(", "}", isBrace, then)
}

// twoArguments reads {a}{b} as ((a) separator (b)).
func (s *scanner) twoArguments(separator string) {
	s.push("(", ")", 0, nil)
	s.openArgument(func() {
		s.symbol(separator)
		s.openArgument(func() { s.pop(")") })
	})
}

// numberSystem reads \mathbb{F}_q as GF(q), and \mathbb{Z}_n as Z(n).
func (s *scanner) numberSystem() {
	switch letter := s.argument(); {
	case letter == "GF":
		s.emit(tokName, letter)
	case s.peek() != '_' && !isSubscript(s.peek()):
		s.emit(tokName, baseline(letter))
	case letter == "F":
		s.emit(tokName, "GF")
		s.group(s.subscriptText())
	case letter == "Z":
		s.emit(tokName, letter)
		s.group(s.subscriptText())
	default:
		fail(s.here(), "", "%s has no meaning here", s.here().Brief())
	}
}

func (s *scanner) environment(begin bool, name string) {
	closer := `\end{` + name + `}`
	switch strings.TrimSuffix(name, "*") {
	case "equation", "align", "aligned", "gather", "gathered", "split", "displaymath", "math":
	case "matrix", "bmatrix", "pmatrix", "Bmatrix", "smallmatrix", "bsmallmatrix", "psmallmatrix", "array":
		if !begin {
			s.pop(closer)
			return
		}
		if name == "array" {
			s.argument() // the alignment of the columns
		}
		s.push("[", closer, isEnvironment, nil)
	case "vmatrix":
		if begin {
			s.emit(tokName, "det")
			s.push("(", ")", 0, nil)
			s.push("[", closer, isEnvironment, func() { s.pop(")") })
		} else {
			s.pop(closer)
		}
	default:
		fail(s.here(), "a matrix may be a bmatrix, a pmatrix or an array", "%s has no meaning here", s.here().Brief())
	}
}

// acceptTranspose skips a raised T that cannot be an exponent.
func (s *scanner) acceptTranspose() bool {
	if rest := s.rest(); len(rest) < 2 || rest[0] != '^' || !strings.Contains(`\{.T`, rest[1:2]) {
		return false
	}
	for _, mark := range [...]string{`\top`, `\intercal`, `\mathsf{T}`, `\mathsf T`, `\mathrm{T}`, `\text{T}`, ".T "} {
		if s.accept("^"+mark) || s.accept("^{"+mark+"}") {
			return true
		}
	}
	afterMatrix := strings.HasPrefix(s.span(s.last()).Text(), `\end`)
	return afterMatrix && (s.accept("^T") || s.accept("^{T}"))
}
