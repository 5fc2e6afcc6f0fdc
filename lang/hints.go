package lang

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// foreignSigns holds what other tools and books write, with the way to say it here.
var foreignSigns = [...]struct{ signs, hint string }{
	{"%", "the remainder is written a mod b, and a comment starts with #"},
	{"//", "the quotient is written a div b, and a comment starts with #"},
	{"/*", "a comment starts with # and runs to the end of the line"},
	{`\`, "the quotient is written a div b, and solve(A, b) solves a linear system"},
	{"@", "the product of matrices is written A * B"},
	{".* ./ .^", "to work symbol by symbol, write [u * v for u, v in zip(U, V)]"},
	{"! ~", "negation is written not, inequality !=, and n! is factorial(n)"},
	{"&", "write and between conditions; for the low k bits of an integer write n mod 2^k, and bits(n) gives them all"},
	{"∧", "write and"},
	{"∨", "write or"},
	{"|", `| joins blocks in brackets, as in [I(3) | A]; "g divides f" is divides(g, f), and the size of a code is C.size`},
	{"^^ ⊕", "words and elements are added with +, and xor(u, v) is for integers and bytes"},
	{"<< >>", "multiply or divide by 2^k; shift(w, k) rotates a word"},
	{"=>", "write >= to compare, or -> for a function such as v -> v^2"},
	{"=<", "write <="},
	{"<-", "to assign write =; to compare with a negative number write < -"},
	{":", "a range is written 1..5, with both ends, and a block goes in braces { }"},
	{"...", "write out every term; a range is 1..5, and a long sum is sum([x^i for i in 0..n])"},
	{"?", "? is an erasure inside a word, as in '10?1'; for help, type help(name)"},
	{"⊥", "the dual of C is dual(C)"},
	{"∑", "write sum([x^i for i in 0..n])"},
	{"∏", "write product([x - a^i for i in 1..n])"},
	{"√", "write sqrt(...)"},
	{"∩", "write intersect(C, D)"},
	{"±", "write each of the two cases"},
	{"=", "to compare two values, write =="},
	{"mod div", "it stands between its operands, as in 17 mod 5 and 17 div 5"},
	{"\uFFFD \x00", "this may not be a text file: save it as UTF-8"},
}

// foreignStatements holds the words with which other languages start a statement.
var foreignStatements = [...]struct{ words, hint string }{
	{"def function func proc procedure sub", "a function is written fn f(u, v) { return u + v }"},
	{"lambda", "a short function is written v -> v^2"},
	{"let var local const global", "a name needs no declaring: write n = 7"},
	{"elif elseif elsif", "write else if"},
	{"from load include require", `a script is brought in by import "name.gf"`},
	{"print disp echo printf", "write print(...), with parentheses"},
	{"help", `write help(bch) or help("words"), with parentheses`},
	{"gfrepl", "this is a command for the shell, and gfrepl is already running"},
}

// statementForms shows each statement that starts with a keyword.
var statementForms = [...]struct{ keyword, form string }{
	{"fn", "fn f(u, v) { return u + v }"},
	{"for", "for i in 1..4 { print(i) }"},
	{"while", "while n > 1 { n = n div 2 }"},
	{"if", "if n > 0 { ... } else { ... }"},
	{"else", "if n > 0 { ... } else { ... }, with else on the line of the }"},
	{"assert", `assert u == v, "an optional message"`},
	{"import", `import "other.gf"`},
	{"use", "use GF(16)"},
	{"explain", "explain gcd(x^7 + 1, x^3 + x + 1)"},
}

func listed(words, word string) bool { return slices.Contains(strings.Split(words, " "), word) }

// unexpected fails at the next token, which is not what the grammar wants.
func (p *parser) unexpected(wanted string) {
	t, before := p.peek(), p.behind(1)
	err := &Error{Span: p.span(t), Hint: p.hint(), incomplete: t.kind == tokEnd && before.wantsMore()}
	switch {
	case t.kind == tokEnd || t.is("\n"):
		err.Cause = "expected " + wanted + " after " + p.describe(before)
	case t.kind == tokSymbol && !isOurs(t):
		err.Cause = p.describe(t) + " has no meaning here"
	default:
		err.Cause = "expected " + wanted + ", but found " + p.describe(t)
	}
	panic(err)
}

func isOurs(t token) bool {
	return t.wantsMore() || t.is("(", ")", "[", "]", "{", "}", ";", ".")
}

func (p *parser) describe(t token) string {
	if r, size := utf8.DecodeRuneInString(t.text); t.kind == tokSymbol && size == len(t.text) && !isOurs(t) {
		return quoteRune(r)
	}
	switch text := p.span(t).Brief(); {
	case text == "":
		return "the start"
	case t.kind == tokString || t.kind == tokWord:
		return text
	default:
		return `"` + text + `"`
	}
}

// malformedStatement fails at the token where the grammar of statements stopped.
func (p *parser) malformedStatement() {
	first, before := p.statementStart(), p.behind(1)
	switch {
	case before.is("fn") || first.is("fn") && before.is("(", ","):
		p.unexpected("a name")
	case first.is("fn") && p.behind(2).is("fn"):
		p.unexpected("(")
	case before.is("import"):
		p.unexpected("a file name in double quotes")
	case before.is("for"):
		p.unexpected("a variable")
	case before.wantsMore() || before.is("assert", "use", "explain", "if", "while", "else if"):
		p.unexpected("a value")
	case first.is("for") && !slices.ContainsFunc(p.statementSoFar(), func(t token) bool { return t.is("in") }):
		p.unexpected("in")
	case first.is("fn") && !before.is(")"):
		p.unexpected(")")
	case first.is("fn", "for", "while", "if", "else", "else if"):
		p.unexpected("{")
	case len(p.statementSoFar()) == 0:
		p.unexpected("a statement")
	}
	p.unexpected("an operator or the end of the statement")
}

// statementSoFar returns the tokens of the current statement that are before the next.
func (p *parser) statementSoFar() []token {
	start, depth := p.at, 0
	for ; start > 0; start-- {
		switch t := p.tokens[start-1]; {
		case t.is("]"):
			depth++
		case t.is("["):
			depth = max(depth-1, 0)
		case depth == 0 && t.is("\n", ";", "{", "}"):
			return p.tokens[start:p.at]
		}
	}
	return p.tokens[:p.at]
}

func (p *parser) statementStart() token { return p.tokens[p.at-len(p.statementSoFar())] }

// hint returns the likeliest hint for an error at the next token.
func (p *parser) hint() string {
	t, before := p.peek(), p.behind(1)
	if habit := p.statementHabit(); habit != "" {
		return habit
	}
	switch {
	case t.kind == tokKeyword && p.ahead(1).is("="):
		return t.text + " is a reserved word: choose another name"
	case t.is("=") && before.kind == tokKeyword:
		return before.text + " is a reserved word: choose another name"
	case t.is("=") && p.statementStart().is("for"), t.is(":") && p.ahead(1).endsStatement():
		return p.statementForm()
	case t.is("=") && before.is("\n"), t.is("+") && before.is("\n"):
		return "to go on to another line, end the first with the operator"
	case t.is("+") && before.is("+"):
		return "to add one, write n += 1"
	case before.is("..") && t.is("]"), t.is("..") && before.is("[", ","):
		return "a range needs both ends, as in w[2..len(w) - 1]"
	case t.kind == tokString && before.endsOperand(), before.kind == tokString && t.kind >= tokName:
		return "separate values with commas, and join strings with +"
	case t.is("=") && p.behind(2).is(","):
		return "statements on one line are separated by ;"
	}
	if habit := p.bookHabit(); habit != "" {
		return habit
	}
	for _, foreign := range foreignSigns {
		if t.kind < tokName && listed(foreign.signs, t.text) {
			return foreign.hint
		}
	}
	if t.is("(", ")", "]", ",") || before.wantsMore() && !t.endsStatement() {
		return ""
	}
	return p.statementForm()
}

// bookHabit returns a hint for notation of books and other tools that only its neighbours give away.
func (p *parser) bookHabit() string {
	t, before, after := p.peek(), p.behind(1), p.ahead(1)
	switch {
	case p.within.is("[") && (t.is(".") && t.has(afterSpace) || before.is(".") && before.has(afterSpace) || t.is("]") && before.is("-") && p.behind(2).is("-")):
		return "matrix(text) reads what GAP and Sage display, with a dot for 0 and rules between blocks"
	case t.is("?") && before.is("=") && p.behind(2).is("]"):
		return "to erase position i of a word r, write decode(C, r, erasures=[i])"
	case t.is("*") && before.is(",", "(", "[") && after.is(",", ")", "]"):
		return "an erased symbol is written ?"
	case t.is("<") && before.is("=", "==", "(", ","):
		return "the cyclic code of length n that g generates is cyclic(n, g)"
	case t.is(":", "|") && after.kind == tokName && p.ahead(2).is("in"):
		return "a list is built as [i^2 for i in 1..3 if i != 2]"
	case t.is(":") && (before.is("(", "[", ",") && after.is(",") || before.is(",") && after.is(")", "]")):
		return "row i of a matrix is M[i], and column j is M.T[j], counting from 0"
	case t.is(":") && before.is("[") && after.is(":"):
		return "reversed(w) is w backwards"
	case t.is("!") && before.kind == tokName && after.kind > tokName:
		return "the element of F with label n is F(n)"
	}
	return ""
}

// ringHabit returns the hint for Sage's F.<a> = ... and Magma's F<a> := ..., given the token after the <.
func ringHabit(generator token) string {
	if generator.kind != tokName || listed("a α x y z X", generator.text) {
		return "write use GF(16): then a is its generator, and x the indeterminate over it"
	}
	return `for a field, write use GF(16, name="` + generator.text + `"), with any modulus after the 16; x is the indeterminate over it`
}

func (p *parser) statementForm() string {
	keyword, _, _ := strings.Cut(p.statementStart().text, " ")
	for _, s := range statementForms {
		if s.keyword == keyword && p.statementStart().kind == tokKeyword {
			return "the form is " + s.form
		}
	}
	return ""
}

// statementHabit returns a hint if the current statement starts as one of another language does.
func (p *parser) statementHabit() string {
	start := p.at - len(p.statementSoFar())
	first, second, third := p.tokens[start], p.ahead(start-p.at+1), p.ahead(start-p.at+2)
	if first.kind != tokName {
		return ""
	}
	if fourth := p.ahead(start - p.at + 3); second.is(".") && third.is("<") {
		return ringHabit(fourth)
	} else if second.is("<") && fourth.is(">", ">=") {
		return ringHabit(third)
	}
	for _, foreign := range foreignStatements {
		if listed(foreign.words, first.text) && second.kind >= tokName {
			return foreign.hint
		}
	}
	for _, t := range p.statementSoFar() {
		if t.kind == tokName && t.text == "lambda" && p.peek().is(":") {
			return "a short function is written v -> v^2"
		}
	}
	return ""
}

// refuseAdjacent fails at a number or word that follows an operand with no sign between.
func (p *parser) refuseAdjacent(before, t token) {
	left, right := p.span(before).Brief(), p.span(t).Brief()
	hint := "for a power write " + left + "^" + right + ", and for a product " + left + "*" + right
	switch habit := p.statementHabit(); {
	case habit != "":
		hint = habit
	case before.kind == tokName && slices.Contains([]string{"eq", "ne", "lt", "le", "gt", "ge"}, before.text):
		hint = "comparisons are written ==, !=, <, <=, > and >="
	case before.is(")", "]"):
		hint = "for a power write ^" + right + ", and for a product *" + right
	case before.kind != tokName:
		hint = "a word is written '1 0 1' or [1 0 1], a list [1, 0, 1] and a matrix [1 0; 0 1]; a product needs *"
	}
	fail(p.since(before).to(p.span(t)), hint, "there is no operator between %s and %s", left, right)
}
