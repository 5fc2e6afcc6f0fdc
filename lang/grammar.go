package lang

import "github.com/alecthomas/participle/v2/lexer"

// The grammar of statements. It needs no lookahead, so an error is found at the
// very token that is wrong. Each Pos.Offset is the index of a token.

type statementRule struct {
	Pos      lexer.Position
	Func     *funcRule   `parser:"( 'fn' @@"`
	For      *forRule    `parser:"| 'for' @@"`
	While    *branchRule `parser:"| 'while' @@"`
	If       *ifRule     `parser:"| 'if' @@"`
	Break    bool        `parser:"| @'break'"`
	Continue bool        `parser:"| @'continue'"`
	Return   *returnRule `parser:"| @@"`
	Assert   *assertRule `parser:"| 'assert' @@"`
	Import   *stringRule `parser:"| 'import' @@"`
	Use      Expr        `parser:"| 'use' @@"`
	Explain  *simpleRule `parser:"| 'explain' @@"`
	Simple   *simpleRule `parser:"| @@ ) (?= ';' | '}' | EOF)"`
	EndPos   lexer.Position
}

// needsBlocks reports whether t is a keyword of [statementRule] that [plainStatementRule] lacks.
func (t token) needsBlocks() bool {
	return t.kind == tokKeyword && t.is("fn", "for", "while", "if", "break", "continue", "return")
}

// A plainStatementRule is a statementRule that has no block, and is not only for use in one.
type plainStatementRule struct {
	Pos     lexer.Position
	Assert  *assertRule `parser:"( 'assert' @@"`
	Import  *stringRule `parser:"| 'import' @@"`
	Use     Expr        `parser:"| 'use' @@"`
	Explain *simpleRule `parser:"| 'explain' @@"`
	Simple  *simpleRule `parser:"| @@ ) (?= ';' | '}' | EOF)"`
	EndPos  lexer.Position
}

type blockRule struct {
	Stmts []*statementRule `parser:"'{' ( ';' | @@ )* '}'"`
}

type funcRule struct {
	Name   nameRule    `parser:"@@"`
	Params []paramRule `parser:"'(' ( @@ ( ',' @@? )* )? ')'"`
	Body   blockRule   `parser:"@@"`
}

type paramRule struct {
	Name    nameRule `parser:"@@"`
	Default Expr     `parser:"( '=' @@ )?"`
}

type nameRule struct {
	Pos   lexer.Position
	Found bool `parser:"@Name"`
}

type stringRule struct {
	Pos   lexer.Position
	Found bool `parser:"@String"`
}

type forRule struct {
	Vars pattern   `parser:"@@"`
	In   Expr      `parser:"'in' @@"`
	Body blockRule `parser:"@@"`
}

type branchRule struct {
	Cond Expr      `parser:"@@"`
	Body blockRule `parser:"@@"`
}

type ifRule struct {
	Branches []branchRule `parser:"@@ ( 'else if' @@ )*"`
	Else     *blockRule   `parser:"( 'else' @@ )?"`
}

type returnRule struct {
	Found  bool   `parser:"@'return'"`
	Values []Expr `parser:"( @@ ( ',' @@ )* )?"`
}

type assertRule struct {
	Cond    Expr `parser:"@@"`
	Message Expr `parser:"( ',' @@ )?"`
}

// A simpleRule is an expression or an assignment. They share a rule because they
// share a prefix of any length; what may be assigned to is checked afterwards.
type simpleRule struct {
	Left  []Expr `parser:"@@ ( ',' @@ )*"`
	Op    string `parser:"( @( '=' | '+=' | '-=' | '*=' | '/=' )"`
	Right []Expr `parser:"  @@ ( ',' @@ )* )?"`
}

// A pattern is the variables of a loop. Participle wants an interface for
// whatever a function reads on its behalf.
type pattern interface{ variables() []*Name }

type names []*Name

func (n names) variables() []*Name { return n }
