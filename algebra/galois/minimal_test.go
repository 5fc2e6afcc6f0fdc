package galois

import (
	"math/big"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Over every subfield, the quick trace, norm and minimal polynomial are those of the working.
func TestQuickWaysMatchTheWorking(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(5)
	var fields []*field.Field
	for _, size := range [][2]int64{{5, 1}, {2, 12}, {2, 20}, {2, 72}, {3, 6}, {3, 24}, {7, 10}, {65537, 6}, {1<<61 - 1, 2}, {1<<61 - 1, 6}} {
		f, err := New(ctx, integer.Pow(big.NewInt(size[0]), int(size[1])))
		if err != nil {
			t.Fatal(err)
		}
		fields = append(fields, f)
	}
	for _, base := range []*field.Field{fields[1], fields[4]} {
		moduli, _ := poly.Irreducibles{Field: base, Degree: 5}.First(ctx, 1)
		tower, _ := WithModulus(ctx, moduli[0])
		fields = append(fields, tower)
	}
	for _, f := range fields {
		subfields, _ := Subfields(ctx, f)
		elems := []field.Elem{{}, field.One(), f.Gen()}
		for _, sub := range subfields {
			e, _ := Embed(ctx, sub, f)
			elems = append(elems, e.Up(sub.Random(src)))
		}
		for _, sub := range append(subfields, f.Base()) {
			e, _ := Embed(ctx, sub, f)
			for _, x := range elems {
				rec := new(report.Recorder)
				trace, _ := e.Trace(ctx, x, nil)
				norm, _ := e.Norm(ctx, x, nil)
				minimal, _ := e.MinPoly(ctx, x, nil)
				wantTrace, _ := e.Trace(ctx, x, rec)
				wantNorm, _ := e.Norm(ctx, x, rec)
				wantMinimal, _ := e.MinPoly(ctx, x, rec)
				if trace != wantTrace || norm != wantNorm || !minimal.Equal(wantMinimal) || minimal.Field() != sub {
					t.Fatalf("%v in %v over %v: got %v, %v and %v", f.Value(x), f, sub, trace, norm, minimal)
				}
			}
		}
	}
}
