package stdlib

import (
	"slices"

	"gfrepl/eval"
)

// builtins returns every built-in, topic by topic.
func builtins() []eval.Builtin {
	return slices.Concat(
		generalBuiltins(),
		helpBuiltins(),
		outputBuiltins(),
		tableBuiltins(),
		plotBuiltins(),
		saveBuiltins(),
		wordBuiltins(),
		matrixBuiltins(),
		eliminationBuiltins(),
		expandBuiltins(),
		attackBuiltins(),
		numberBuiltins(),
		randomBuiltins(),
		listBuiltins(),
		reduceBuiltins(),
		setBuiltins(),
		combinationBuiltins(),
		stringBuiltins(),
		mcelieceBuiltins(),
		kemBuiltins(),
		noiseBuiltins(),
		simulateBuiltins(),
		syndromeTableBuiltins(),
		convolutionalBuiltins(),
		standardBuiltins(),
		crcBuiltins(),
		integerBuiltins(),
		fieldBuiltins(),
		elementBuiltins(),
		analysisBuiltins(),
		enumeratorBuiltins(),
		codeFamilyBuiltins(),
		codeDesignBuiltins(),
		codePropertyBuiltins(),
		derivedCodeBuiltins(),
		codingBuiltins(),
		polynomialBuiltins(),
		euclidBuiltins(),
		factoringBuiltins(),
		irreducibleBuiltins(),
	)
}
