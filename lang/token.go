package lang

import (
	"fmt"
	"slices"
)

// Limits on source text, far above what a person writes. They keep the parser's
// stack and memory small whatever it is given.
const (
	// MaxSource is the most bytes in a script.
	MaxSource = 64 << 20

	maxNesting    = 200       // brackets, blocks, powers and the like, one inside another
	maxTokens     = 2_000_000 // a long row of plain integers counts as one
	maxStatements = 200_000   // comments included
	maxBranches   = 1000      // of one if statement
	maxDigits     = 2_000_000 // in one number
	maxExponent   = 10_000    // after the e of a decimal
)

type tokenKind uint8

const (
	tokEnd      tokenKind = iota // of the text
	tokSymbol                    // an operator, punctuation, a line end, or a stray character
	tokKeyword                   // a reserved name
	tokName                      // any other name
	tokNumber                    // an integer or a decimal
	tokIntegers                  // a whole long row of plain integers, in brackets
	tokString
	tokWord
)

// A feature is what the lexer saw around a token or, for an opening bracket, directly inside it.
type feature uint8

const (
	afterSpace feature = 1 << iota
	hasComma
	hasFor
	hasRows
	isBrace       // a LaTeX group, which is read as parentheses
	isEnvironment // a LaTeX matrix, which is read as brackets
)

// A token holds its standard spelling, whatever was typed: ** is ^, and \cdot is *.
type token struct {
	text       string
	start, end int32 // in the source
	kind       tokenKind
	features   feature
}

func (t token) has(f feature) bool { return t.features&f != 0 }

// is reports whether t is one of these symbols or keywords.
func (t token) is(texts ...string) bool {
	return (t.kind == tokSymbol || t.kind == tokKeyword) && slices.Contains(texts, t.text)
}

func (t token) endsOperand() bool {
	return t.kind >= tokName || t.is(")", "]", "?", "true", "false")
}

func (t token) endsStatement() bool { return t.kind == tokEnd || t.is("\n", ";", "}") }

// wantsMore reports whether a line that ends in t goes on to the next.
func (t token) wantsMore() bool {
	return t.is("+", "-", "*", "/", "^", ",", "=", "+=", "-=", "*=", "/=", "==", "!=", "≡", "<", "<=", ">", ">=",
		"->", "..", "and", "or", "not", "in", "mod", "div", "over")
}

var keywords = [...]string{
	"and", "assert", "break", "continue", "div", "else", "explain", "false", "fn", "for", "if",
	"import", "in", "mod", "not", "or", "over", "return", "true", "use", "while",
}

// Keywords returns the reserved names, in order.
func Keywords() []string { return slices.Clone(keywords[:]) }

// fail abandons the parse. The lexer and parser are deeply recursive, so errors
// travel by panic as far as catch.
func fail(at Span, hint, format string, args ...any) {
	panic(&Error{Span: at, Cause: fmt.Sprintf(format, args...), Hint: hint})
}

// catch runs f and returns the error that it failed with, if any.
func catch(f func()) (err *Error) {
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			if err, ok = r.(*Error); !ok {
				panic(r)
			}
		}
	}()
	f()
	return nil
}

func failNesting(at Span) {
	fail(at, "give the inner parts names of their own", "this is nested more than %d deep", maxNesting)
}
