package block

import (
	"cmp"
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// A Family is a way to construct codes. A derivation, such as shortening, is a family
// too: its codes have parents, and keep the name of the form that they end up in.
type Family struct {
	Name string // as in "[15, 7] BCH code"; empty for a derivation
	// Kind names the family in a Recipe. Recipes are stored, so neither it nor the
	// meaning of their parts ever changes.
	Kind  string
	Shape Shape
	// Rebuild makes the code of a recipe that has the Shape, and trusts nothing else in it.
	Rebuild func(ctx context.Context, r Recipe, parents []*Code) (*Code, error)
	// Dual, if set, returns the dual as a member of some family, or nil where it knows
	// of none. It is not asked about the whole space.
	Dual func(ctx context.Context, c *Code) (*Code, error)
}

// Unstructured is the name of a linear code that is no more than its matrices.
const Unstructured = "linear"

// A Recipe is the plain data from which a family makes a code again.
type Recipe struct {
	Kind     string
	Field    *field.Field // nil if the other parts fix it
	Numbers  []int
	Words    []field.Vec // each over its own field
	Matrices []*matrix.Matrix
	Parents  []Recipe
}

// A Shape is how many of each part a family's recipes have.
type Shape struct {
	Field                             bool
	Numbers, Words, Matrices, Parents int
}

// AnyCount as a Shape's Numbers allows any number of them.
const AnyCount = -1

func (s Shape) fits(r Recipe) bool {
	return (r.Field != nil || !s.Field) && (len(r.Numbers) == s.Numbers || s.Numbers == AnyCount) &&
		len(r.Words) == s.Words && len(r.Matrices) == s.Matrices && len(r.Parents) == s.Parents
}

// Join makes c the member of a family that the recipe describes, and returns c.
func (c *Code) Join(family Family, recipe Recipe) *Code {
	family.Name, recipe.Kind = cmp.Or(family.Name, c.Family.Name), family.Kind
	c.Family, c.Recipe = family, recipe
	return c
}

// A GroupSharer is structure that knows another code with just the same automorphisms.
type GroupSharer interface {
	// SameGroup returns one that is easier to search, or nil.
	SameGroup(ctx context.Context, c *Code) (*Code, error)
}
