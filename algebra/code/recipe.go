package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// A Recipe is the plain data from which [Rebuild] makes a code again, with its
// structure and conventions. What the parts mean depends on the kind; each kind
// keeps its meaning in later releases.
type Recipe struct {
	Kind     string
	Field    *field.Field // nil if the other parts fix it
	Numbers  []int
	Words    []field.Vec // each over its own field
	Matrices []*matrix.Matrix
	Parents  []Recipe
}

// The kinds of recipe, with their parts. Those of a polynomial code start their
// Numbers with two flags, high first and systematic, and their Words with the
// root: one symbol if it was chosen, and otherwise none, over the ambient field.
const (
	kindGenerator  = "generator"   // G
	kindCheck      = "check"       // H
	kindWords      = "words"       // a matrix of all the words
	kindPolynomial = "polynomial"  // flags, n; root, g
	kindBCH        = "bch"         // flags, n, k, distance, first; root
	kindRS         = "rs"          // the same
	kindQR         = "qr"          // flags, n; root
	kindFire       = "fire"        // flags, t; root, p
	kindGRS        = "grs"         // k; points, multipliers
	kindAlternant  = "alternant"   // checks; points, multipliers
	kindGoppa      = "goppa"       // g, support
	kindHamming    = "hamming"     // r
	kindSimplex    = "simplex"     // r
	kindGolay      = "golay"       // n
	kindReedMuller = "reed_muller" // r, m
	kindRepetition = "repetition"  // n
	kindParity     = "parity"      // n

	kindDual       = "dual"
	kindExtend     = "extend"
	kindEven       = "even_subcode"
	kindStandard   = "standard_form"
	kindShorten    = "shorten"    // positions
	kindPuncture   = "puncture"   // positions
	kindInterleave = "interleave" // depth
	kindExpand     = "expand"
	kindSubfield   = "subfield_subcode"
	kindIntersect  = "intersect"
)

// Recipe returns the data that rebuilds the code. It is shared, and must not be changed.
func (c *Code) Recipe() Recipe { return c.recipe }

func (opt Options) recipe(kind string, f *field.Field, numbers ...int) Recipe {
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
	return Recipe{Kind: kind, Field: f, Numbers: append(flags, numbers...), Words: []field.Vec{root}}
}

// options reads what Options.recipe wrote.
func (r Recipe) options() Options {
	opt := Options{Layout: Layout{HighFirst: r.Numbers[0] != 0, Systematic: r.Numbers[1] != 0}}
	if root := r.Words[0]; root.Len() > 0 {
		opt.Root = root.Field().Value(root.At(0))
	} else {
		opt.Ambient = root.Field()
	}
	return opt
}

// A recipeShape is how many of each part a kind has.
type recipeShape struct {
	field                             bool
	numbers, words, matrices, parents int
}

const anyCount = -1

func (r Recipe) fits(want recipeShape) bool {
	return (r.Field != nil || !want.field) && (len(r.Numbers) == want.numbers || want.numbers == anyCount) &&
		len(r.Words) == want.words && len(r.Matrices) == want.matrices && len(r.Parents) == want.parents
}

// Rebuild returns the code of a recipe. It trusts nothing in it.
func Rebuild(ctx context.Context, r Recipe) (*Code, error) {
	parents := make([]*Code, len(r.Parents))
	shape, build := r.builder(ctx, parents)
	if build == nil {
		return nil, report.Errorf("there is no kind of code called %.40q", r.Kind)
	}
	if !r.fits(shape) {
		return nil, report.Errorf("the description of a code of the kind %q has parts missing or to spare", r.Kind)
	}
	for i, parent := range r.Parents {
		var err error
		if parents[i], err = Rebuild(ctx, parent); err != nil {
			return nil, err
		}
	}
	return build()
}

type builder func() (*Code, error)

// builder returns the shape that r must have, and what builds it once parents is filled.
func (r Recipe) builder(ctx context.Context, parents []*Code) (recipeShape, builder) {
	f, numbers := r.Field, r.Numbers
	oneNumber, oneMatrix := recipeShape{field: true, numbers: 1}, recipeShape{matrices: 1}
	design := func() Design { return Design{numbers[3], numbers[4], &numbers[5], r.options()} }
	switch r.Kind {
	case kindGenerator:
		return oneMatrix, func() (*Code, error) { return FromGenerator(ctx, r.Matrices[0]) }
	case kindCheck:
		return oneMatrix, func() (*Code, error) { return FromParityCheck(ctx, r.Matrices[0]) }
	case kindWords:
		return oneMatrix, func() (*Code, error) { return FromWords(ctx, weight.Rows(r.Matrices[0])) }
	case kindPolynomial:
		return recipeShape{numbers: 3, words: 2}, func() (*Code, error) { return FromPolynomial(ctx, numbers[2], poly.New(r.Words[1]), r.options()) }
	case kindFire:
		return recipeShape{numbers: 3, words: 2}, func() (*Code, error) { return Fire(ctx, poly.New(r.Words[1]), numbers[2], r.options(), nil) }
	case kindBCH:
		return recipeShape{field: true, numbers: 6, words: 1}, func() (*Code, error) { return BCH(ctx, f, numbers[2], design(), nil) }
	case kindRS:
		return recipeShape{field: true, numbers: 6, words: 1}, func() (*Code, error) { return ReedSolomon(ctx, f, numbers[2], design(), nil) }
	case kindQR:
		return recipeShape{field: true, numbers: 3, words: 1}, func() (*Code, error) { return QuadraticResidue(ctx, f, numbers[2], r.options().Layout, nil) }
	case kindGRS:
		return recipeShape{numbers: 1, words: 2}, func() (*Code, error) { return GRS(ctx, r.Words[0], r.Words[1], numbers[0]) }
	case kindAlternant:
		return recipeShape{field: true, numbers: 1, words: 2}, func() (*Code, error) { return Alternant(ctx, f, r.Words[0], r.Words[1], numbers[0]) }
	case kindGoppa:
		return recipeShape{field: true, words: 2}, func() (*Code, error) { return Goppa(ctx, f, poly.New(r.Words[0]), r.Words[1], nil) }
	case kindHamming:
		return oneNumber, func() (*Code, error) { return Hamming(ctx, f, numbers[0]) }
	case kindSimplex:
		return oneNumber, func() (*Code, error) { return Simplex(ctx, f, numbers[0]) }
	case kindRepetition:
		return oneNumber, func() (*Code, error) { return Repetition(f, numbers[0]) }
	case kindParity:
		return oneNumber, func() (*Code, error) { return Parity(ctx, f, numbers[0]) }
	case kindGolay:
		return recipeShape{numbers: 1}, func() (*Code, error) { return Golay(numbers[0]) }
	case kindReedMuller:
		return recipeShape{field: true, numbers: 2}, func() (*Code, error) { return ReedMuller(ctx, f, numbers[0], numbers[1]) }
	}
	return r.derivedBuilder(ctx, parents)
}

func (r Recipe) derivedBuilder(ctx context.Context, parents []*Code) (recipeShape, builder) {
	plain, withPositions, withField := recipeShape{parents: 1}, recipeShape{numbers: anyCount, parents: 1}, recipeShape{field: true, parents: 1}
	switch r.Kind {
	case kindDual:
		return plain, func() (*Code, error) { return parents[0].Dual(ctx) }
	case kindExtend:
		return plain, func() (*Code, error) { return parents[0].Extend(ctx) }
	case kindEven:
		return plain, func() (*Code, error) { return parents[0].EvenSubcode(ctx) }
	case kindStandard:
		return plain, func() (*Code, error) { return parents[0].StandardForm(ctx, nil) }
	case kindShorten:
		return withPositions, func() (*Code, error) { return parents[0].Shorten(ctx, r.Numbers) }
	case kindPuncture:
		return withPositions, func() (*Code, error) { return parents[0].Puncture(ctx, r.Numbers) }
	case kindInterleave:
		return recipeShape{numbers: 1, parents: 1}, func() (*Code, error) { return parents[0].Interleave(r.Numbers[0]) }
	case kindExpand:
		return withField, func() (*Code, error) { return parents[0].Expand(ctx, r.Field) }
	case kindSubfield:
		return withField, func() (*Code, error) { return parents[0].SubfieldSubcode(ctx, r.Field) }
	case kindIntersect:
		return recipeShape{parents: 2}, func() (*Code, error) { return parents[0].Intersect(ctx, parents[1]) }
	}
	return recipeShape{}, nil
}
