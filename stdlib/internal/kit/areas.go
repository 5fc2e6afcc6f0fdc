package kit

// The areas, in the order of the reference manual.
const (
	AreaGeneral     = "General"
	AreaLists       = "Lists and strings"
	AreaIntegers    = "Integers"
	AreaFields      = "Fields"
	AreaPolynomials = "Polynomials"
	AreaWords       = "Words and matrices"
	AreaCodes       = "Codes"
	AreaOfCode      = "Of a code"
	AreaDerived     = "New codes from old"
	AreaCoding      = "Coding"
	AreaCrypto      = "Cryptography"
)

// Areas returns them all.
func Areas() []string {
	return []string{AreaGeneral, AreaLists, AreaIntegers, AreaFields, AreaPolynomials, AreaWords,
		AreaCodes, AreaOfCode, AreaDerived, AreaCoding, AreaCrypto}
}
