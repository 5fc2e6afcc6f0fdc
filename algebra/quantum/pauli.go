package quantum

import (
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// pauliLetters has the letter of (x | z) at x + 2z.
const pauliLetters = "IXZY"

func letterAt(operator field.Vec, qubit int) uint64 {
	return operator.At(qubit).Uint64() + 2*operator.At(operator.Len()/2+qubit).Uint64()
}

// SetLetter makes an operator act on a qubit as I, X, Z or Y, for the labels 0 to 3.
func SetLetter(operator field.Vec, qubit int, label uint64) {
	operator.Set(qubit, field.Label(label&1))
	operator.Set(operator.Len()/2+qubit, field.Label(label>>1))
}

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
		SetLetter(operator, j, uint64(label))
	}
	return operator, nil
}

// Pauli returns the letters of an operator on qubits.
func Pauli(operator field.Vec) string {
	letters := make([]byte, operator.Len()/2)
	for j := range letters {
		letters[j] = pauliLetters[letterAt(operator, j)]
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
