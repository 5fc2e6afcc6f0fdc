package block

import (
	"context"
	"slices"
	"strings"

	"gfrepl/algebra/report"
)

// A Table lists the families and the decoding methods that can be asked for by name.
type Table []Row

// A Row is a family, and the methods that were made for it. Either may be missing, and
// a method serves every code that it can prepare for.
type Row struct {
	// Family is a function, since a family and its constructor refer to each other.
	Family  func() Family
	Methods []*Method
}

// Names returns those of the methods, in order.
func (t Table) Names() (names []string) {
	for _, row := range t {
		for _, m := range row.Methods {
			names = append(names, m.Name)
		}
	}
	return names
}

// Method returns the method with a name.
func (t Table) Method(name string) (*Method, error) {
	for i := range t {
		for _, m := range t[i].Methods {
			if m.Name == name {
				return m, nil
			}
		}
	}
	return nil, report.Errorf("there is no decoding method %.40q for block codes", name).
		Hint("the methods are %s", strings.Join(t.Names(), ", "))
}

// Rebuild returns the code of a recipe. It trusts nothing in it.
func (t Table) Rebuild(ctx context.Context, r Recipe) (*Code, error) {
	row := slices.IndexFunc(t, func(row Row) bool { return row.Family != nil && row.Family().Kind == r.Kind })
	if row < 0 {
		return nil, report.Errorf("there is no kind of code called %.40q", r.Kind)
	}
	family := t[row].Family()
	if !family.Shape.fits(r) {
		return nil, report.Errorf("the description of a code of the kind %q has parts missing or to spare", r.Kind)
	}
	parents := make([]*Code, len(r.Parents))
	for i, parent := range r.Parents {
		var err error
		if parents[i], err = t.Rebuild(ctx, parent); err != nil {
			return nil, err
		}
	}
	return family.Rebuild(ctx, r, parents)
}
