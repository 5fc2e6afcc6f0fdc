package cyclic

import (
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

// Layout says how the words of a polynomial code are written and encoded.
type Layout struct {
	// HighFirst writes words and messages with the highest power first.
	HighFirst bool
	// Systematic puts the message in the k highest powers of its codeword. The
	// default is c(x) = m(x)g(x).
	Systematic bool
}

// Options are the conventions of a polynomial code.
type Options struct {
	Layout
	// Root is the element whose powers are the zeros. If its Field is nil, the root
	// is primitive^((Q-1)/n) in a field GF(Q): Ambient if that has such an
	// element, and otherwise the default splitting field.
	Root    field.Value
	Ambient *field.Field
}

// Recipe starts that of any polynomial code. Its Numbers are two flags, high first and
// systematic, and then those given. Its first word is the root: one symbol if that was
// chosen, and otherwise none, over the ambient field.
func (opt Options) Recipe(f *field.Field, numbers ...int) block.Recipe {
	root := f.NewVec(0)
	if opt.Root.Field != nil {
		root = opt.Root.Field.VecOf(opt.Root.Elem)
	} else if opt.Ambient != nil {
		root = opt.Ambient.NewVec(0)
	}
	flags := []int{0, 0}
	for i, set := range []bool{opt.HighFirst, opt.Systematic} {
		if set {
			flags[i] = 1
		}
	}
	return block.Recipe{Field: f, Numbers: append(flags, numbers...), Words: []field.Vec{root}}
}

// OptionsOf reads what [Options.Recipe] wrote.
func OptionsOf(r block.Recipe) Options {
	opt := Options{Layout: Layout{HighFirst: r.Numbers[0] != 0, Systematic: r.Numbers[1] != 0}}
	if root := r.Words[0]; root.Len() > 0 {
		opt.Root = root.Field().Value(root.At(0))
	} else {
		opt.Ambient = root.Field()
	}
	return opt
}

// ToPoly reads a word or a message of any length as a polynomial.
func (l Layout) ToPoly(w field.Vec) poly.Poly {
	if l.HighFirst {
		return poly.New(w.Reversed())
	}
	return poly.New(w.Clone())
}

// toWord writes a polynomial as so many symbols.
func (l Layout) toWord(f poly.Poly, length int) field.Vec { return l.turn(f.Word(length)) }

// turn takes a word to its coefficients, constant first, or back.
func (l Layout) turn(w field.Vec) field.Vec {
	if l.HighFirst {
		return w.Reversed()
	}
	return w
}

// join returns the systematic codeword with these parts.
func (l Layout) join(message, checks field.Vec) field.Vec {
	if l.HighFirst {
		return field.Concat(message, checks)
	}
	return field.Concat(checks, message)
}
