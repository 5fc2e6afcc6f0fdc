package code

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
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

// Recipe returns the data that rebuilds the code. It is shared, and must not be changed.
func (c *Code) Recipe() Recipe { return exportRecipe(c.inner.Recipe) }

// Rebuild returns the code of a recipe. It trusts nothing in it.
func Rebuild(ctx context.Context, r Recipe) (*Code, error) {
	return wrap(table.Rebuild(ctx, r.internal()))
}

func exportRecipe(r block.Recipe) Recipe {
	return Recipe{r.Kind, r.Field, r.Numbers, r.Words, r.Matrices, each(r.Parents, exportRecipe)}
}

func (r Recipe) internal() block.Recipe {
	return block.Recipe{Kind: r.Kind, Field: r.Field, Numbers: r.Numbers, Words: r.Words, Matrices: r.Matrices, Parents: each(r.Parents, Recipe.internal)}
}
