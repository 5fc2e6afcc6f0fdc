package code_test

import (
	"fmt"
	"slices"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// askEverything fills whatever a code keeps.
func askEverything(c *code.Code) {
	c.Distance(background, nil)
	c.Weights(background, nil)
	c.BCHBound(background, nil)
	c.Zeros(background)
	c.Lightest(background, nil)
	c.Decode(background, c.Field().NewVec(c.Len()), code.DecodeOptions{Method: code.MethodNearest}, nil)
}

func TestNoAnswerDependsOnWhatWasAskedBefore(t *testing.T) {
	questions := map[string]func(c *code.Code) string{
		"lightest": func(c *code.Code) string { return fmt.Sprint(c.Lightest(background, nil)) },
		"working": func(c *code.Code) string {
			var rec report.Recorder
			c.Distance(background, &rec)
			return fmt.Sprint(valuesIn(&rec))
		},
		"zeros":  func(c *code.Code) string { return fmt.Sprint(c.Zeros(background)) },
		"radius": func(c *code.Code) string { return fmt.Sprint(c.Radius(background)) },
	}
	parents := append(smallCodes(),
		sure(code.Fire(background, digitPoly(sized(2), "1101"), 2, code.Options{}, nil)),
		sure(code.QuadraticResidue(background, sized(2), 41, code.Layout{}, nil)),
		sure(bchCode(2, 15, 3, 1).Dual(background)), sure(rsCode(16, 15, 4, 0, code.Layout{}).Intersect(background, rsCode(16, 15, 2, 0, code.Layout{}))))
	for seed, q := range []int64{2, 2, 3, 4} {
		rows := make([]field.Vec, 24/q)
		for i, src := 0, random.Seeded(int64(seed)); i < len(rows); i++ {
			rows[i] = sized(q).RandomVec(3*len(rows), src)
		}
		parents = append(parents, sure(code.FromGenerator(background, matrix.FromRows(sized(q), 3*len(rows), rows))))
	}
	for _, parent := range parents {
		askEverything(parent)
		for _, used := range append(derivedCodes(parent), parent) {
			if used.Len() > 42 || used.Len() > 24 && !used.Field().IsBinary() {
				continue
			}
			askEverything(used)
			for name, ask := range questions {
				if got, want := ask(used), ask(sure(code.Rebuild(background, used.Recipe()))); got != want {
					t.Fatalf("%s of %v from %v: %s, but at first %s", name, used, parent, got, want)
				}
			}
			word, _ := used.Lightest(background, new(report.Recorder))
			if plain, _ := used.Lightest(background, nil); fmt.Sprint(word) != fmt.Sprint(plain) {
				t.Fatalf("%v from %v: the lightest word is %v, but %v with a working", used, parent, plain, word)
			}
		}
	}
}

// valuesIn returns every value that a working shows.
func valuesIn(rec *report.Recorder) (values []any) {
	var add func(items ...any)
	add = func(items ...any) {
		for _, item := range items {
			switch item := item.(type) {
			case report.Note:
				add(item.Phrase)
			case report.Equation:
				add(item.Phrase)
			case report.Phrase:
				add(item.Values...)
			case *report.Table:
				add(slices.Concat(item.Rows...)...)
			case *report.Division:
			default:
				values = append(values, item)
			}
		}
	}
	for _, step := range rec.Steps() {
		add(step)
	}
	return values
}
