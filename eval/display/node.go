// Package display writes values, tables and workings as text, LaTeX, Markdown
// and JSON.
//
// What it writes is a tree. The leaves and branches are nil (blank), bool,
// string (plain text), int, *big.Int, *big.Rat, float64, []int, []any,
// *field.Field, field.Value, field.Vec, poly.Poly, *matrix.Matrix, the phrases,
// sets and steps of package report, and the nodes declared here.
//
// A tree is first laid out as blocks, which no longer depend on any [Style], and
// the blocks are then set in one format. JSON is written from the tree itself.
package display

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Quoted is a string written as the language reads it, in double quotes.
type Quoted string

// Verbatim is text whose spacing matters, such as help or a plot.
type Verbatim string

// Bytes is a byte string.
type Bytes []byte

// Decimal is an exact number written with a decimal point. One whose expansion
// does not end is rounded.
type Decimal struct{ Rat *big.Rat }

// Poly is a polynomial in a named indeterminate, which is x if Var is empty.
type Poly struct {
	Coeffs field.Vec // constant first
	Var    string
}

// Word is a word that may have erasures.
type Word struct {
	Symbols  field.Vec
	Erasures []int // ascending
}

// List is a list whose items are made only if they are shown.
type List struct {
	Len int
	At  func(i int) any
}

// Table is a table whose rows are made only if they are shown.
type Table struct {
	Header   []any // may be empty
	Len      int
	Row      func(i int) []any
	Labelled bool // the first column names the rows, and is ruled off
}

// Record is a value with named parts, which are written one a line.
type Record struct {
	Kind    string // its type in JSON; "record" if empty
	Title   any    // an optional first line
	Summary any    // stands for the whole in a list or a table; Title if nil
	Members []Member
}

// Member is one part of a Record.
type Member struct {
	Name  string
	Value any
}

// Product is a factorisation. A Unit that is nil or 1 is left out.
type Product struct {
	Unit    any
	Factors []Power
}

// Power is a factor with its multiplicity.
type Power struct {
	Base  any
	Times int
}

// Line is values side by side with a space between them, as print writes them.
type Line []any

// Lines is values or steps, one below another.
type Lines []any

// Working is the steps of a computation, abridged as Style.Steps says.
type Working []report.Step

// Styled is a value written in a style that Restyle derives from the one in force.
type Styled struct {
	Value   any
	Restyle func(Style) Style
}

// Image is a picture in a file. A LaTeX or Markdown sheet includes it, and text
// shows nothing.
type Image struct{ Path string }

// Format is a language in which output is written.
type Format string

// The formats. The empty Format is Text.
const (
	Text     Format = "text"
	LaTeX    Format = "latex"
	Markdown Format = "markdown"
	JSON     Format = "json"
	// Blocks is for a front end that does its own typesetting. Each paragraph, table, long division
	// or verbatim text is a JSON object on a line, with its mathematics both as text and as TeX.
	Blocks Format = "blocks"
)

// Values of Style.Steps.
const (
	DefaultSteps = 40 // what 0 stands for
	AllSteps     = -1 // nothing is left out of a working
)

// Style is the user's choices about printing. The zero Style is the default,
// in which values read back as they print.
type Style struct {
	Ascending bool           // polynomials start with the constant
	Signed    bool           // residues in the upper half of GF(p) are negative
	Notation  field.Notation // for every extension field that can be so written
	Primes    bool           // Notation holds for odd prime fields too
	Var       string         // replaces the indeterminate's name
	Group     int            // a word has a space after every Group digits
	Bare      bool           // digit strings have no quotes
	Digits    int            // significant digits of a decimal; 0 keeps exact ones exact
	Steps     int            // the most rows of a table in a working; 0 is the default
	Abridge   bool           // a huge value loses its middle
	Printed   bool           // the value was given to print, so a string in text keeps its control characters
}
