package lang

// An opening is a bracket that is not yet closed.
type opening struct {
	token  int    // its index, or noToken for braces that only set a typeface
	closer string // as typed
	then   func() // reads what must follow the closer; may be nil
}

const noToken = -1

// inner returns the innermost open bracket, or nil.
func (s *scanner) inner() *token {
	for i := len(s.open) - 1; i >= 0; i-- {
		if t := s.open[i].token; t != noToken {
			return &s.tokens[t]
		}
	}
	return nil
}

func (s *scanner) inside(bracket string) bool {
	t := s.inner()
	return t != nil && t.text == bracket
}

func (s *scanner) insideEnvironment() bool { return s.inside("[") && s.inner().has(isEnvironment) }

// push emits an opening bracket, which the text closer will close.
func (s *scanner) push(bracket, closer string, features feature, then func()) {
	if len(s.open) == maxNesting {
		failNesting(s.here())
	}
	index := noToken
	if bracket != "" {
		s.symbol(bracket)
		index = len(s.tokens) - 1
		s.tokens[index].features |= features
	}
	s.open = append(s.open, opening{index, closer, then})
}

func (s *scanner) pop(closer string) {
	if len(s.open) == 0 {
		fail(s.here(), "", "this %s closes nothing", s.here().Brief())
	}
	top := s.open[len(s.open)-1]
	if top.closer != closer {
		if top.token == noToken {
			fail(s.here(), "", "expected } before this %s", s.here().Brief())
		}
		opener := s.span(s.tokens[top.token])
		line, column := opener.Position()
		fail(s.here(), "", "expected %s to close the %s at line %d, column %d, but found %s",
			top.closer, opener.Brief(), line, column, s.here().Brief())
	}
	if top.token != noToken {
		s.symbol(closerOf(s.tokens[top.token].text))
	}
	s.open = s.open[:len(s.open)-1]
	if top.then != nil {
		top.then()
	}
}

func closerOf(bracket string) string {
	switch bracket {
	case "(":
		return ")"
	case "[":
		return "]"
	}
	return "}"
}

// insideExpression reports whether a parenthesis or square bracket is open.
func (s *scanner) insideExpression() bool { return s.inside("(") || s.inside("[") }

// bracket reads a bracket of any kind, if one is next.
func (s *scanner) bracket() bool {
	switch {
	case s.accept("("):
		s.push("(", ")", 0, nil)
	case s.accept("["):
		s.push("[", "]", 0, nil)
	case s.accept("{"):
		if s.leader.is("fn", "for", "while", "if", "else") && !s.insideExpression() && !s.last().wantsMore() {
			s.push("{", "}", 0, nil)
		} else {
			s.push("(", "}", isBrace, nil)
		}
	case s.accept(openAngle):
		s.angle()
	case s.accept(")"), s.accept("]"), s.accept("}"), s.accept(closeAngle):
		s.pop(s.text[s.start:s.pos])
	default:
		return false
	}
	return true
}

const openAngle, closeAngle = "⟨", "⟩"

// angle reads the bracket of an ideal, which has a meaning only in a quotient: GF(2)[x]/⟨x^7 - 1⟩.
func (s *scanner) angle() {
	if !s.last().is("/") {
		fail(s.here(), "the cyclic code of length n that g generates is cyclic(n, g)", "%s has no meaning here", s.here().Brief())
	}
	s.push("(", closeAngle, 0, nil)
}

// modulus emits the keyword mod. It turns "f (mod g)", as books write it, into "f mod (g)".
func (s *scanner) modulus() {
	s.emit(tokKeyword, "mod")
	n := len(s.tokens)
	if n < 3 || !s.tokens[n-2].is("(") || !s.tokens[n-3].endsOperand() || !startsWith(s.rest(), func(r rune) bool { return r != '=' && r != '(' }) {
		return
	}
	paren, mod := &s.tokens[n-2], &s.tokens[n-1]
	paren.kind, paren.text, mod.kind, mod.text = tokKeyword, "mod", tokSymbol, "("
	for i := range s.open {
		if s.open[i].token == n-2 {
			s.open[i].token = n - 1
		}
	}
}
