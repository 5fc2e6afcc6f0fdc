package lang

import (
	"errors"
	"io"
	"math/big"
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Parse reads a script, or one input of a session. The name is for messages.
// The error, if there is one, is an [*Error].
func Parse(name, text string) (*File, error) {
	file := new(File)
	if err := parseWith(&Source{Name: name, Text: text}, func(p *parser) {
		file.Stmts = p.script()
		p.doubtLines(file.Stmts)
		file.Doubts = p.findDoubts()
	}); err != nil {
		return nil, err
	}
	return file, nil
}

// ParseExpr reads text that holds one expression and nothing else.
// The error, if there is one, is an [*Error].
func ParseExpr(name, text string) (Expr, error) {
	var x Expr
	err := parseWith(&Source{Name: name, Text: text}, func(p *parser) {
		if x = p.expression(); p.peek().kind != tokEnd {
			p.unexpected("the end")
		}
	})
	if err != nil {
		return nil, err
	}
	return x, nil
}

// IsIncomplete reports whether text stops in the middle of a statement, so that
// a session should ask for another line.
func IsIncomplete(text string) bool {
	_, err := Parse("", text)
	mistake, ok := errors.AsType[*Error](err)
	return ok && mistake.incomplete
}

// A parser reads statements with the participle grammar of grammar.go. That hands
// expressions to the precedence climbing of expr.go, which is twenty times faster
// than a rule for each level would be.
type parser struct {
	*scanner
	at     int   // index of the next token
	depth  int   // of nested expressions
	inRow  bool  // a space separates entries
	within token // the innermost open bracket, if any
	inLoop bool
	inFunc bool

	names map[string]bool // of the whole script, once a doubt needs them
	small [256]*big.Int   // shared by the literals of these values
}

func parseWith(source *Source, read func(*parser)) *Error {
	s, err := scan(source)
	if err != nil {
		return err
	}
	p := &parser{scanner: s}
	if err := catch(func() { read(p) }); err != nil {
		return p.blameOpenBracket(err)
	}
	if len(s.open) > 0 {
		return &Error{Span: s.span(s.last()), Cause: "expected } before the end", incomplete: true}
	}
	return nil
}

// blameOpenBracket replaces an error that only follows from a bracket left open on an earlier line.
func (p *parser) blameOpenBracket(err *Error) *Error {
	atEnd := p.tokens[p.at].kind == tokEnd && err.Start == int(p.last().start)
	errorLine, _ := err.Position()
	for i := len(p.open) - 1; i >= 0; i-- {
		if p.open[i].token == noToken {
			continue
		}
		bracket := p.tokens[p.open[i].token]
		at := p.span(bracket)
		if line, _ := at.Position(); atEnd || line < errorLine && !bracket.is("{") {
			return &Error{Span: at, Cause: "this " + at.Brief() + " is never closed", Hint: "add the missing " + p.open[i].closer, incomplete: atEnd}
		}
	}
	return err
}

// grammar returns the parser of a statement. Building it is most of the cost of parsing a
// short input, so one with no keyword of a block gets only the rules that it can use.
func (p *parser) grammar() func(*lexer.PeekingLexer) (*statementRule, error) {
	options := []participle.Option{participle.Lexer(definition{}), participle.UseLookahead(0), participle.ParseTypeWith(production(p, p.expression))}
	if slices.ContainsFunc(p.tokens, token.needsBlocks) {
		options = append(options, participle.ParseTypeWith(production(p, func() pattern { return names(p.loopVariables()) })))
		whole := participle.MustBuild[statementRule](options...)
		return func(stream *lexer.PeekingLexer) (*statementRule, error) {
			return whole.ParseFromLexer(stream, participle.AllowTrailing(true))
		}
	}
	plain := participle.MustBuild[plainStatementRule](options...)
	return func(stream *lexer.PeekingLexer) (*statementRule, error) {
		rule, err := plain.ParseFromLexer(stream, participle.AllowTrailing(true))
		return &statementRule{Pos: rule.Pos, Assert: rule.Assert, Import: rule.Import, Use: rule.Use, Explain: rule.Explain, Simple: rule.Simple, EndPos: rule.EndPos}, err
	}
}

// script reads every statement, and puts the comments between them in their places.
func (p *parser) script() []Stmt {
	parseStatement := p.grammar()
	var stmts []Stmt
	comments := p.comments
	for {
		for p.skip("\n", ";") {
		}
		next := p.peek()
		for ; len(comments) > 0 && (next.kind == tokEnd || comments[0].Start < int(next.start)); comments = comments[1:] {
			stmts = append(stmts, comments[0])
		}
		if next.kind == tokEnd {
			return stmts
		}
		stream, _ := lexer.Upgrade(&tokenStream{tokens: p.tokens, next: p.at}) // the stream never fails
		rule, err := parseStatement(stream)
		if p.at = stream.Peek().Pos.Offset; err != nil {
			p.malformedStatement()
		}
		stmt := p.statement(rule)
		p.at = rule.EndPos.Offset
		for len(comments) > 0 && comments[0].Start < stmt.Where().End {
			comments = comments[1:]
		}
		stmts = append(stmts, stmt)
	}
}

// production lets the grammar call read, which works on the parser's own tokens.
func production[T any](p *parser, read func() T) func(*lexer.PeekingLexer) (T, error) {
	return func(stream *lexer.PeekingLexer) (result T, err error) {
		if p.at = stream.Peek().Pos.Offset; p.peek().endsStatement() {
			return result, participle.NextMatch
		}
		result = read()
		for !stream.Peek().EOF() && stream.Peek().Pos.Offset < p.at {
			stream.Next()
		}
		return result, nil
	}
}

// definition tells participle the kinds of token that the grammar names.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Name": lexer.TokenType(tokName), "String": lexer.TokenType(tokString),
	}
}

// Lex is never called, since the parser brings its own tokens.
func (definition) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

// A tokenStream gives participle one top-level statement. To save memory it
// leaves out the inside of square brackets and of sums. A token's offset is its index.
type tokenStream struct {
	tokens []token
	next   int
	blocks int // that are open
}

func (s *tokenStream) Next() (lexer.Token, error) {
	t := s.tokens[s.next]
	out := lexer.Token{Type: lexer.TokenType(t.kind), Pos: lexer.Position{Offset: s.next}}
	if t.kind < tokName {
		out.Value = t.text // the grammar's literals match by text, which a string must not offer
	}
	switch {
	case t.kind == tokEnd, s.blocks == 0 && t.is("\n", ";"):
		return lexer.EOFToken(out.Pos), nil
	case t.is("\n"):
		out.Value = ";"
	case t.is("{"):
		s.blocks++
	case t.is("}"):
		s.blocks--
	}
	s.pass()
	return out, nil
}

// pass moves past the next token, and those after it that the expression parser is sure to take with it.
func (s *tokenStream) pass() {
	isArithmetic := func(t token) bool { return t.is("+", "-", "*", "/", "^") }
	inSum := isArithmetic(s.tokens[s.next])
	for depth := 0; ; {
		if t := s.tokens[s.next]; t.is("[") {
			depth++
		} else if t.is("]") {
			depth--
		}
		s.next++
		t := s.tokens[s.next]
		goesOn := depth > 0 || inSum && (isArithmetic(t) || t.kind == tokName || t.kind == tokNumber)
		if !goesOn || t.kind == tokEnd {
			return
		}
	}
}

func (p *parser) peek() token { return p.ahead(0) }

func (p *parser) ahead(n int) token { return p.tokens[min(p.at+n, len(p.tokens)-1)] }

// behind returns the nth token before the next; before the first there are line ends.
func (p *parser) behind(n int) token {
	if p.at < n {
		return token{kind: tokSymbol, text: "\n"}
	}
	return p.tokens[p.at-n]
}

func (p *parser) advance() token {
	t := p.peek()
	if t.kind != tokEnd {
		p.at++
	}
	return t
}

// skip passes the next token if it is one of these.
func (p *parser) skip(texts ...string) bool {
	found := p.peek().is(texts...)
	if found {
		p.at++
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.skip(text) {
		p.unexpected(text)
	}
}

// since returns the span from the start of first to the end of the latest token.
func (p *parser) since(first token) Span {
	return Span{p.source, int(first.start), int(p.behind(1).end)}
}

// extend returns the span from the start of x to the end of the latest token.
func (p *parser) extend(x Node) Span {
	return Span{p.source, x.Where().Start, int(p.behind(1).end)}
}

// descend counts a level of nesting, until p.depth is put back.
func (p *parser) descend() {
	// A bracket takes two levels: one for the expression in it and one for its operand.
	if p.depth++; p.depth > 2*maxNesting+2 {
		failNesting(p.span(p.peek()))
	}
}
