// Package lang turns gfrepl source text into a syntax tree with positions.
//
// It knows nothing of values, so notation whose meaning depends on them is left
// for the evaluator to settle: see [Call], [Juxtapose] and [SplitProduct].
package lang

import "math/big"

// A Node is any part of the tree.
type Node interface {
	// Where returns the source text that the node was read from.
	Where() Span
}

// An Expr is an expression.
type Expr interface {
	Node
	expr()
}

// An Op is an operator.
type Op int

// The operators, from loosest to tightest.
const (
	Or Op = iota + 1
	And
	Not
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	In
	NotIn
	Range // lo..hi
	Mod
	Add
	Subtract
	Multiply
	Divide
	Quotient // div
	// Juxtapose is a product written with no sign, as in 2x, m G or (x + 1)(x + 2).
	// It is also how f(1)(2) and "print (x)" are read: they are calls only if the
	// left side turns out to be a function.
	Juxtapose
	Negate
	Power
)

var spellings = [...]string{
	Or: "or", And: "and", Not: "not", Equal: "==", NotEqual: "!=", Less: "<", LessEqual: "<=",
	Greater: ">", GreaterEqual: ">=", In: "in", NotIn: "not in", Range: "..", Mod: "mod",
	Add: "+", Subtract: "-", Multiply: "*", Divide: "/", Quotient: "div", Juxtapose: "*",
	Negate: "-", Power: "^",
}

// String returns the operator as it is typed; that of Juxtapose is "*".
func (op Op) String() string { return spellings[op] }

type (
	// A Name is an identifier. Subscripts are written out (S₁ is S_1), and
	// LaTeX letters are the letters themselves (\alpha is α).
	Name struct {
		Span
		Name string
	}

	// An Integer is a whole number without a sign. Value must not be changed.
	Integer struct {
		Span
		Value *big.Int
		Base  int // 2, 8, 10 or 16, as written
	}

	// A Decimal is a number with a point or an exponent, such as 0.01 or 1e-5, held exactly.
	Decimal struct {
		Span
		Value *big.Rat
	}

	// A Bool is true or false.
	Bool struct {
		Span
		Value bool
	}

	// A String is text in double quotes, with its escapes resolved.
	String struct {
		Span
		Value string
	}

	// A Word is a word in single quotes. Symbols holds only the digits 0 to 9,
	// and ? for an erasure.
	Word struct {
		Span
		Symbols string
	}

	// An Erasure is a ? standing for a symbol in brackets, as in [1 ? a].
	Erasure struct{ Span }

	// A Paren is an expression in parentheses, or in LaTeX's braces.
	Paren struct {
		Span
		X Expr
	}

	// A Unary is -X or "not X".
	Unary struct {
		Span
		Op Op
		X  Expr
	}

	// A Binary is X Op Y, for any operator but a comparison.
	Binary struct {
		Span
		Op   Op
		X, Y Expr
	}

	// A Compare is one comparison or a chain of them, as in 0 <= i < n.
	// Ops[i] stands between Operands[i] and Operands[i+1].
	Compare struct {
		Span
		Operands []Expr
		Ops      []Op
	}

	// An Over is "X over Field".
	Over struct {
		Span
		X, Field Expr
	}

	// A Conditional is "Then if Cond else Else".
	Conditional struct {
		Span
		Cond, Then, Else Expr
	}

	// A Lambda is "v -> Body" or "(u, v) -> Body".
	Lambda struct {
		Span
		Params []*Name
		Body   Expr
	}

	// A Call is Fn(Args). With one unnamed argument, Fn is a Name, Attribute or
	// Index that touches the parenthesis, and the whole is a product if Fn holds
	// a number, an element or an indeterminate: see [SplitProduct].
	Call struct {
		Span
		Fn     Expr
		Args   []Arg
		parens Span // from "(" to ")"
	}

	// An Index is X[i] or X[i, j]. GF(5)[t]/(t^2 + 2) is a Divide whose left
	// side is an Index with the Name t.
	Index struct {
		Span
		X       Expr
		Indexes []Expr
	}

	// An Attribute is X.Name.
	Attribute struct {
		Span
		X    Expr
		Name *Name
	}

	// A List is [], [3], [1, 2, 3] or (1, 2, 3).
	List struct {
		Span
		Items []Expr
	}

	// A Comprehension is [Item for ... if ...], with at least one clause.
	Comprehension struct {
		Span
		Item    Expr
		Clauses []Clause
	}

	// An Array is a word or matrix in brackets: [1 a 0], [1 0; 0 1], [I(3) | A].
	// It has at least one row, and no row is empty. Rows may differ in length,
	// since an entry may be a whole word or block.
	Array struct {
		Span
		Rows   []Row
		Matrix bool // written with rows, even if just one, as in [1 0 1;]
	}
)

// An Arg is an argument of a call.
type Arg struct {
	Name  *Name // nil unless it is named
	Value Expr
}

// A Clause is "for Vars in In" with the conditions that follow it.
type Clause struct {
	Vars  []*Name // several unpack each item
	In    Expr
	Conds []Expr
}

// A Row is one row of an Array. A long row of plain decimal integers is held in
// Labels, to save memory, and then Entries is nil.
type Row struct {
	Span
	Entries []Expr
	Labels  []uint32
	bars    []int // the indexes of the entries that follow a |
}

func (*Name) expr()          {}
func (*Integer) expr()       {}
func (*Decimal) expr()       {}
func (*Bool) expr()          {}
func (*String) expr()        {}
func (*Word) expr()          {}
func (*Erasure) expr()       {}
func (*Paren) expr()         {}
func (*Unary) expr()         {}
func (*Binary) expr()        {}
func (*Compare) expr()       {}
func (*Over) expr()          {}
func (*Conditional) expr()   {}
func (*Lambda) expr()        {}
func (*Call) expr()          {}
func (*Index) expr()         {}
func (*Attribute) expr()     {}
func (*List) expr()          {}
func (*Comprehension) expr() {}
func (*Array) expr()         {}

// A Stmt is a statement. Its span's text is what a solution sheet echoes.
type Stmt interface {
	Node
	stmt()
}

// A File is a parsed script, or one input of a session.
type File struct {
	Stmts []Stmt
	// Doubts are the places, in order, that follow the rules of the language but
	// look like pasted text that meant something else. Each gives both readings,
	// and as its hint a way to write each that raises no doubt.
	Doubts []*Error
}

type (
	// A Comment is a line that starts with #, or the end of one. Only comments
	// between top-level statements are kept.
	Comment struct {
		Span
		Trailing bool // it follows a statement on that statement's last line
	}

	// An ExprStmt is an expression on its own.
	ExprStmt struct {
		Span
		X Expr
	}

	// An Assign is "Targets = Value". A target is a Name, or an Index of a target;
	// several unpack a list. "n += 1" is read as "n = n + 1".
	Assign struct {
		Span
		Targets []Expr
		Value   Expr
	}

	// A PolyDef is "Name(Var) = Value".
	PolyDef struct {
		Span
		Name, Var *Name
		Value     Expr
	}

	// A FuncDef is "fn Name(Params) { Body }".
	FuncDef struct {
		Span
		Name   *Name
		Params []Param
		Body   []Stmt
	}

	// A For is "for Vars in In { Body }".
	For struct {
		Span
		Vars []*Name // several unpack each item
		In   Expr
		Body []Stmt
	}

	// A While is "while Cond { Body }".
	While struct {
		Span
		Cond Expr
		Body []Stmt
	}

	// An If is "if Cond { Then } else { Else }". For "else if", Else is one If.
	If struct {
		Span
		Cond       Expr
		Then, Else []Stmt
	}

	// A Break leaves a loop. The parser has checked that there is one.
	Break struct{ Span }

	// A Continue starts a loop's next turn. The parser has checked that there is one.
	Continue struct{ Span }

	// A Return leaves a function. The parser has checked that there is one.
	Return struct {
		Span
		Value Expr // may be nil
	}

	// An Assert is "assert Cond, Message".
	Assert struct {
		Span
		Cond    Expr
		Message Expr // may be nil
	}

	// An Import is `import "Path"`.
	Import struct {
		Span
		Path string
	}

	// A Use is "use Field".
	Use struct {
		Span
		Field Expr
	}

	// An Explain is "explain Body", where Body is an ExprStmt, Assign or PolyDef.
	Explain struct {
		Span
		Body Stmt
	}
)

// A Param is a parameter of a function.
type Param struct {
	Name    *Name
	Default Expr // may be nil
}

func (*Comment) stmt()  {}
func (*ExprStmt) stmt() {}
func (*Assign) stmt()   {}
func (*PolyDef) stmt()  {}
func (*FuncDef) stmt()  {}
func (*For) stmt()      {}
func (*While) stmt()    {}
func (*If) stmt()       {}
func (*Break) stmt()    {}
func (*Continue) stmt() {}
func (*Return) stmt()   {}
func (*Assert) stmt()   {}
func (*Import) stmt()   {}
func (*Use) stmt()      {}
func (*Explain) stmt()  {}
