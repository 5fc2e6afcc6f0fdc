// Package stdlib is gfrepl's built-in functions and bundled libraries.
//
// Each built-in is declared once, in the file of its topic, with its parameters,
// help and example. Help, completion and the reference manual are made from that.
package stdlib

import (
	"embed"
	"io/fs"

	"gfrepl/eval"
)

//go:generate go test -run TestReference -update

// The areas, in the order of the reference manual.
const (
	areaGeneral     = "General"
	areaLists       = "Lists and strings"
	areaIntegers    = "Integers"
	areaFields      = "Fields"
	areaPolynomials = "Polynomials"
	areaWords       = "Words and matrices"
	areaCodes       = "Codes"
	areaOfCode      = "Of a code"
	areaDerived     = "New codes from old"
	areaCoding      = "Coding"
	areaCrypto      = "Cryptography"
)

func areas() []string {
	return []string{areaGeneral, areaLists, areaIntegers, areaFields, areaPolynomials, areaWords,
		areaCodes, areaOfCode, areaDerived, areaCoding, areaCrypto}
}

//go:embed lib/*.gf
var libraryFiles embed.FS

// NewSession returns a session with every built-in and library. Built-ins in
// options are added to them, and replace those of the same name.
func NewSession(options eval.Options) *eval.Session {
	options.Builtins = append(builtins(), options.Builtins...)
	if options.Libraries == nil {
		options.Libraries, _ = fs.Sub(libraryFiles, "lib") // the name is valid
	}
	return eval.NewSession(options)
}
