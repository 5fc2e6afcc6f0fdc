// Package blackboard has the bare public-key schemes inside HQC and BIKE, at any size and
// with their workings. Both compute in the ring GF(2)[x]/(x^n - 1), whose elements are
// held as words of n bits, constant term first.
//
// They are for teaching and research. They are not constant-time, their ciphertexts
// can be altered unnoticed, and their decryption failures give the key away.
package blackboard

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// A working writes out a word up to longestShown bits, and a list up to mostListed positions.
const (
	longestShown = 256
	mostListed   = 40
)

// times returns the product of two elements of the ring.
func times(a, b field.Vec) field.Vec {
	n := a.Len()
	whole := poly.New(a).Mul(poly.New(b)).Word(2 * n)
	return plus(whole.Slice(0, n), whole.Slice(n, 2*n))
}

func plus(first field.Vec, others ...field.Vec) field.Vec {
	sum := first.Clone()
	for _, w := range others {
		sum.Add(w)
	}
	return sum
}

// Sparse returns a uniform binary word of length n and a given weight.
func Sparse(n, weight int, src *random.Source) field.Vec {
	w := field.Binary().NewVec(n)
	for _, i := range src.Sample(n, weight) {
		w.Set(i, field.One())
	}
	return w
}

func isGiven(w field.Vec) bool { return w.Len() > 0 }

// checkWord refuses a word unless it is binary, and of the length that name stands for.
func checkWord(what string, w field.Vec, name string, length int) error {
	switch {
	case w.Len() != length:
		return report.Errorf("%s has length %d, but the key has %s = %d", what, w.Len(), name, length)
	case !w.Field().IsBinary():
		return report.Errorf("%s is over %s, but the key is binary", what, w.Field())
	}
	return nil
}

// checkRange refuses a parameter that is not from 1 to most.
func checkRange(name string, value, most int) error {
	if value < 1 || value > most {
		return report.Errorf("%s must be from 1 to %d, not %d", name, most, value)
	}
	return nil
}

// longestRing leaves room for a product, and for a ciphertext of two elements.
const longestRing = limit.Length / 2

// showSparse records a light word by its positions.
func showSparse(rec *report.Recorder, name string, w field.Vec) {
	if weight := w.Weight(); weight > mostListed || weight == 0 {
		rec.Note("${}$ has weight {}.", report.Math(name), weight)
	} else {
		rec.Note("${}$ has weight {}, with ones at {}.", report.Math(name), weight, w.Support())
	}
}

// showDense records a word in full, or by its weight if it is long.
func showDense(rec *report.Recorder, name string, w field.Vec) {
	if w.Len() > longestShown {
		rec.Note("${}$ has weight {} in {} bits.", report.Math(name), w.Weight(), w.Len())
	} else {
		rec.Equation("{} = {}", report.Math(name), w)
	}
}
