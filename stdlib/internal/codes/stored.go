package codes

import (
	"cmp"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/store"
)

// StoredCode is the kind of a block code in a saved file.
const StoredCode = "code"

func (v Value) Stored() store.Object {
	return store.Object{Kind: StoredCode, Parts: recipeParts(v.Recipe())}
}

func Restore(e *eval.Env, parts eval.List) (eval.Value, error) {
	recipe, err := recipeOf(parts)
	if err != nil {
		return nil, err
	}
	return ValueOf(code.Rebuild(e.Context(), recipe))
}

// recipeParts has a list of parts for each parent, which need not be built on its own.
func recipeParts(r code.Recipe) eval.List {
	over := eval.List{}
	if r.Field != nil {
		over = eval.List{r.Field}
	}
	parents := eval.ListOf(r.Parents, func(parent code.Recipe) eval.Value { return recipeParts(parent) })
	return eval.List{r.Kind, over, r.Numbers, r.Words, r.Matrices, parents}
}

func recipeOf(parts eval.List) (code.Recipe, error) {
	r := store.Reader(parts)
	recipe := code.Recipe{Kind: store.Part[string](r)}
	over := store.Reader(store.Part[eval.List](r))
	if over.More() {
		recipe.Field = store.Part[*field.Field](over)
	}
	recipe.Numbers, recipe.Words, recipe.Matrices = store.Parts[int](r), store.Parts[field.Vec](r), store.Parts[*matrix.Matrix](r)
	for _, parts := range store.Parts[eval.List](r) {
		parent, err := recipeOf(parts)
		if err != nil {
			return code.Recipe{}, err
		}
		recipe.Parents = append(recipe.Parents, parent)
	}
	return recipe, cmp.Or(r.Done(), over.Done())
}
