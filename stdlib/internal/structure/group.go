package structure

import (
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/stdlib/internal/store"
)

// A group is the automorphisms of a code. Its matrices, which are large, are made when they are asked for.
type group struct {
	code.Group
	field *field.Field
	n     int
	kind  string
}

func (*group) Kind() string { return "group" }

func (g *group) Show(*eval.Env) any {
	shown := display.Record{Kind: g.Kind(), Title: report.Prose("group of {} maps of {} positions over {}", g.kind, g.n, g.field)}
	shown.Summary = report.Prose("group of order {}", g.Order)
	sizes := make([]int, len(g.Orbits))
	for i, orbit := range g.Orbits {
		sizes[i] = len(orbit)
	}
	const mostShown = 32
	orbits := report.Prose("{}, of sizes {}", len(sizes), sizes)
	if len(sizes) == 1 {
		orbits = report.Prose("1, so it is transitive")
	} else if len(sizes) > mostShown {
		orbits = report.Prose("{}, the largest of size {}", len(sizes), slices.Max(sizes))
	}
	shown.Members = []display.Member{{Name: "order", Value: g.Order}, {Name: "generators", Value: len(g.Generators)}, {Name: "orbits", Value: orbits}}
	return shown
}

func (*group) AttrNames() []string { return []string{"order", "generators", "permutations", "orbits"} }

func (g *group) Attr(e *eval.Env, name string) (eval.Value, error) {
	switch name {
	case "order":
		return g.Order, nil
	case "generators":
		return g.matrices(e)
	case "permutations":
		if err := e.ReserveItems(len(g.Generators) * g.n); err != nil {
			return nil, err
		}
		return eval.ListOf(g.Generators, func(m code.Map) eval.Value {
			images := make([]int, g.n)
			for j := range images {
				images[j] = j
			}
			for _, move := range m {
				images[move.From] = move.To
			}
			return listOfInts(images)
		}), nil
	case "orbits":
		return eval.ListOf(g.Orbits, listOfInts), nil
	}
	return nil, nil
}

func (g *group) matrices(e *eval.Env) (eval.Value, error) {
	if err := limit.CheckBytes("the list of generators", float64(len(g.Generators))*float64(g.n), 64*float64(g.field.Words(g.n))); err != nil {
		return nil, report.Errorf("%v", err).Hint("the group's permutations are lists, which take less room")
	}
	matrices := eval.List{}
	for _, m := range g.Generators {
		p, err := m.Matrix(g.field, g.n)
		if err != nil {
			return nil, err
		}
		matrices = append(matrices, p)
	}
	return matrices, e.Context().Err()
}

// Equal is sure only of groups that differ in an invariant, or have the same generators.
func (g *group) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	h, ok := other.(*group)
	switch {
	case !ok:
		return false, eval.Unlike(g, other)
	case !g.field.Equal(h.field) || g.Order.Cmp(h.Order) != 0 || !slices.EqualFunc(g.Orbits, h.Orbits, slices.Equal):
		return false, nil
	case slices.EqualFunc(g.Generators, h.Generators, slices.Equal):
		return true, nil
	}
	return false, report.Errorf("the groups have the same order and orbits but other generators, and == cannot tell if they are equal").
		Hint("they are if code(D.G * P) == D for each generator P of the group of C")
}

func (g *group) Footprint() int {
	const moveBytes, positionBytes = 40, 32
	bytes := len(g.Order.Bits())*8 + g.n*positionBytes
	for _, m := range g.Generators {
		bytes += len(m) * moveBytes
	}
	return bytes
}

const storedGroup = "group"

func (g *group) Stored(*eval.Env) (string, eval.List) {
	return storedGroup, eval.List{g.kind, g.field, g.Order, eval.ListOf(g.Orbits, listOfInts), eval.ListOf(g.Generators, func(m code.Map) eval.Value {
		from, to, scalars := make([]int, len(m)), make([]int, len(m)), g.field.NewVec(len(m))
		for i, move := range m {
			from[i], to[i] = move.From, move.To
			scalars.Set(i, move.Scalar)
		}
		return eval.List{listOfInts(from), listOfInts(to), scalars}
	})}
}

func restoreGroup(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	g := &group{kind: store.Part[string](r), field: store.Part[*field.Field](r)}
	g.Order, g.Orbits = store.Integer(r), store.Each(r, store.Parts[int])
	positions := slices.Sorted(slices.Values(slices.Concat(g.Orbits...)))
	g.n = len(positions)
	r.Require((g.kind == monomial || g.kind == permutation) && g.n > 0 && arePositions(positions, g.n))
	g.Generators = store.Each(r, func(items *store.PartReader) (m code.Map) {
		parts := items.Within()
		defer parts.End()
		from, to, scalars := store.Parts[int](parts), store.Parts[int](parts), store.Part[field.Vec](parts)
		moved := slices.Sorted(slices.Values(from))
		valid := g.field != nil && arePositions(moved, g.n) && slices.Equal(moved, slices.Sorted(slices.Values(to))) &&
			scalars.Len() == len(from) && scalars.Field().Equal(g.field) && scalars.Weight() == len(from)
		if parts.Require(valid); valid {
			for i := range from {
				m = append(m, code.Move{From: from[i], To: to[i], Scalar: scalars.At(i)})
			}
		}
		return m
	})
	r.Require(g.Order != nil && g.Order.Sign() > 0)
	return g, r.Done()
}

// arePositions reports whether a sorted list has some of 0..n-1, and none twice.
func arePositions(sorted []int, n int) bool {
	return len(sorted) > 0 && sorted[0] >= 0 && sorted[len(sorted)-1] < n && len(slices.Compact(slices.Clone(sorted))) == len(sorted)
}
