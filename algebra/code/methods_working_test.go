package code_test

import (
	"slices"
	"testing"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// workingTables decodes a random codeword with errors, and returns the word, its message and the tables of the working.
func workingTables(t *testing.T, c *code.Code, method code.Method, errors int, src *random.Source) (word, message field.Vec, tables []*report.Table) {
	message = c.Field().RandomVec(c.Dim(), src)
	word = must(channel.Noise{Errors: errors}.Apply(must(c.Encode(t.Context(), message, nil)), src)).Word
	var rec report.Recorder
	must(c.Decode(t.Context(), word, code.DecodeOptions{Method: method}, &rec))
	for _, step := range rec.Steps() {
		if table, ok := step.(*report.Table); ok {
			tables = append(tables, table)
		}
	}
	return word, message, tables
}

func TestTrappingRowsAreRemainders(t *testing.T) {
	src := random.Seeded(1)
	c := must(code.BCH(t.Context(), gf(3), 13, code.Design{K: 4}, nil))
	g := must(c.GeneratorPoly(t.Context()))
	for errors := range 6 {
		word, _, tables := workingTables(t, c, code.MethodTrapping, errors, src)
		for i, row := range tables[0].Rows {
			want := poly.New(word.Clone()).Shift(i).Mod(g)
			if !want.Equal(row[2].(poly.Poly)) || !want.Word(g.Degree()).Equal(row[1].(field.Vec)) || row[3] != want.Coeffs().Weight() {
				t.Errorf("%v: row %v, want %v", word, row, want)
			}
		}
	}
}

func TestGolayRowsAreSyndromesPlusRows(t *testing.T) {
	src, c := random.Seeded(2), must(code.Golay(24))
	g := must(c.Generator(t.Context()))
	for range 10 {
		word, _, tables := workingTables(t, c, code.MethodGolay, 4, src)
		halves := []field.Vec{word, field.Concat(word.Slice(12, 24), word.Slice(0, 12))}
		for h, half := range halves {
			for i, row := range tables[h].Rows {
				want := g.MulVec(half)
				want.Add(g.Row(i).Slice(12, 24))
				if !want.Equal(row[1].(field.Vec)) || row[2] != want.Weight() {
					t.Errorf("%v: row %v of syndrome %d, want %v", word, row, h+1, want)
				}
			}
		}
	}
}

func TestHadamardRowEndsInCorrelations(t *testing.T) {
	src, c := random.Seeded(3), must(code.ReedMuller(t.Context(), gf(2), 1, 5))
	for errors := range 12 {
		word, _, tables := workingTables(t, c, code.MethodHadamard, errors, src)
		for u, got := range tables[0].Rows[5][1].([]int) {
			message := gf(2).NewVec(6)
			message.Words()[0] = uint64(u) << 1
			e := must(c.Encode(t.Context(), message, nil))
			if e.Add(word); got != 32-2*e.Weight() {
				t.Errorf("%v: entry %d is %d, at distance %d", word, u, got, e.Weight())
			}
		}
	}
}

func TestEachErrorSpoilsAtMostOneVote(t *testing.T) {
	src := random.Seeded(4)
	for q, shape := range map[int][3]int{2: {2, 5, 3}, 5: {2, 3, 9}} {
		c := must(code.ReedMuller(t.Context(), gf(q), shape[0], shape[1]))
		for errors := range shape[2] + 1 {
			_, message, tables := workingTables(t, c, code.MethodMajority, errors, src)
			tables = slices.DeleteFunc(tables, func(table *report.Table) bool { return table.Header[1] == "check sum" })
			for _, row := range slices.Concat(tables[0].Rows, tables[1].Rows, tables[2].Rows) {
				right := message.At(row[0].(int))
				wrong := slices.DeleteFunc(row[2].(field.Vec).Elems(), func(vote field.Elem) bool { return vote == right })
				if len(wrong) > errors || row[3].(field.Value).Elem != right {
					t.Errorf("with %d errors in the message %v, a row is %v", errors, message, row)
				}
			}
		}
	}
}
