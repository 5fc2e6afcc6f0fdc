package quantum

import (
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// pauliLetters has the letter of (x | z) at x + 2z.
const pauliLetters = "IXZY"

// ParsePauli returns the operator on qubits that a string such as "XZZXI" names.
// Spaces and a leading sign are ignored, and _ stands for I.
func ParsePauli(text string) (field.Vec, error) {
	letters := strings.NewReplacer(" ", "", "_", "I").Replace(text)
	if strings.HasPrefix(letters, "+") || strings.HasPrefix(letters, "-") {
		letters = letters[1:]
	}
	operator := field.Binary().NewVec(2 * len(letters))
	for j, letter := range letters {
		label := strings.IndexRune(pauliLetters, letter)
		if label < 0 {
			return field.Vec{}, report.Errorf("%q is not a Pauli operator", letter).Hint(`give I, X, Y or Z for every qubit, as in "XIZZY"`)
		}
		operator.Set(j, field.Label(uint64(label&1)))
		operator.Set(len(letters)+j, field.Label(uint64(label>>1)))
	}
	return operator, nil
}

// Pauli returns the letters of an operator on qubits.
func Pauli(operator field.Vec) string {
	letters := make([]byte, operator.Len()/2)
	for j := range letters {
		letters[j] = pauliLetters[operator.At(j).Uint64()+2*operator.At(len(letters)+j).Uint64()]
	}
	return string(letters)
}

// Shown returns an operator as it is best read: its letters for qubits, and otherwise the word itself.
func Shown(operator field.Vec) any {
	if operator.Field().IsBinary() {
		return Pauli(operator)
	}
	return operator
}
