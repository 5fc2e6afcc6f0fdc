//go:build !purego

package gf2x

// HasCLMUL reports whether the processor has PCLMULQDQ and AVX2.
func HasCLMUL() bool { return hasCLMUL() }

// HasWideCLMUL reports whether it also has VPCLMULQDQ on 256 bits.
func HasWideCLMUL() bool { return hasWideCLMUL() }
