package display

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

var update = flag.Bool("update", false, "rewrite the sheets in testdata")

const awkward = "50% of $x_1^2 & {y} #3 <b> | *z* [a](b) `c` \\end{document} ~ naïve α ≤ 中"

// sampleSheet writes one of every kind of thing, and then the extra values.
func sampleSheet(t *testing.T, format Format, extra ...any) string {
	t.Helper()
	f3, f16 := gf(t, 3), gf(t, 16)
	m := matrix.FromRows(f16, 2, []field.Vec{polyOf(f16, 1, 13).Coeffs(), polyOf(f16, 0, 2).Coeffs()})
	var rec report.Recorder
	rec.Heading("Divide over {}", f3)
	rec.Add(&report.Division{
		Dividend: polyOf(f3, 1, 0, 0, 2), Divisor: polyOf(f3, 2, 2, 1), Quotient: polyOf(f3, 2, 2), Remainder: polyOf(f3, 0, 1),
		Lines: []report.DivisionLine{
			{Term: polyOf(f3, 0, 2), Product: polyOf(f3, 0, 1, 1, 2), Rest: polyOf(f3, 1, 2, 2)},
			{Term: polyOf(f3, 2), Product: polyOf(f3, 1, 1, 2), Rest: polyOf(f3, 0, 1)},
		},
	})
	rec.Equation("M_{} = {}", 10, m)
	rec.Table(report.Math("i"), awkward).Row(1, polyOf(f3, 1, 2).Coeffs())

	var out strings.Builder
	sheet := NewSheet(&out, SheetOptions{Format: format, Document: true})
	errs := []error{
		sheet.Comment(t.Context(), 1, "## A sheet"), sheet.Comment(t.Context(), 2, "# "+awkward), sheet.Comment(t.Context(), 3, "# goes on."), sheet.Comment(t.Context(), 4, "# 1) Then this."),
		sheet.Statement(t.Context(), "GF(2)> ", "if true {\n  print(\"```\")\n}"), sheet.Working(t.Context(), rec.Steps(), Style{}), sheet.Remark(t.Context(), "over GF(3)"),
	}
	for _, v := range append([]any{
		Line{awkward, big.NewRat(-1, 2), m},
		[]any{Quoted("a\"\v"), Bytes{0, 255}, Decimal{big.NewRat(1, 8)}, 1.5e-7, new(big.Int).Lsh(big.NewInt(1), 53), true, f16},
		Word{polyOf(f16, 0, 9).Coeffs(), []int{0}},
		Product{f3.Value(field.Label(2)), []Power{{poly.X(f3), 3}, {polyOf(f3, 1, 1), 2}}},
		Record{Title: "A record", Members: []Member{{"a_b", m}, {"rows", Table{Len: 1, Labelled: true, Row: func(int) []any { return []any{1, nil, "x"} }}}}},
		Verbatim("a │ █\n  b"), Image{"a b.svg"},
	}, extra...) {
		errs = append(errs, sheet.Value(t.Context(), v, Style{}))
	}
	if err := errors.Join(append(errs, sheet.Close(), sheet.Close())...); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestSheets(t *testing.T) {
	for format, name := range map[Format]string{Text: "sheet.txt", LaTeX: "sheet.tex", Markdown: "sheet.md", JSON: "sheet.jsonl"} {
		got, path := sampleSheet(t, format), filepath.Join("testdata", name)
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || got != strings.ReplaceAll(string(want), "\r", "") {
			t.Errorf("%s differs (%v):\n%s", name, err, got)
		}
	}
}

func TestJSONKeepsTextAsItIs(t *testing.T) {
	var comments []string
	for line := range strings.Lines(sampleSheet(t, JSON)) {
		var entry struct{ Kind, Text string }
		if err := json.Unmarshal([]byte(line), &entry); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
		if entry.Kind == "comment" {
			comments = append(comments, entry.Text)
		}
	}
	if comments[1] != awkward {
		t.Errorf("the comment became %q", comments[1])
	}
}

func TestLaTeXCompilesAndFitsThePage(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	src, f2, f256 := random.Seeded(1), field.Binary(), gf(t, 256)
	symbols := ""
	for _, r := range mathSymbols + textSymbols + fixedSymbols + "éçšő" {
		if r > '~' {
			symbols += string(r) + "x, "
		}
	}
	large := []any{
		poly.New(f256.RandomVec(1200, src)), f2.RandomVec(900, src), f256.RandomVec(90, src), new(big.Int).Lsh(big.NewInt(1), 2000),
		Table{Header: []any{"i", "g"}, Len: 60, Row: func(i int) []any { return []any{i, poly.New(f2.RandomVec(i, src))} }},
		symbols, Verbatim(symbols), report.Math(symbols),
	}
	for _, shape := range [][2]int{{12, 24}, {3, 110}, {46, 130}} {
		for _, f := range []*field.Field{f2, f256} {
			m, err := matrix.Random(context.Background(), f, shape[0], shape[1], src)
			if err != nil {
				t.Fatal(err)
			}
			large = append(large, report.Math("M = {}", m))
		}
	}
	command := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-draftmode", "sheet.tex")
	command.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(command.Dir, "sheet.tex"), []byte(sampleSheet(t, LaTeX, large...)), 0o666); err != nil {
		t.Fatal(err)
	}
	if log, err := command.CombinedOutput(); err != nil || strings.Contains(string(log), "Overfull") || strings.Contains(string(log), "mktex") {
		t.Errorf("%v:\n%s", err, log)
	}
}

func TestAFirstLineMayBeATitle(t *testing.T) {
	for second, want := range map[string]string{
		"# After a book.": "## Cyclic codes\n\nAfter a book.\n\n",
		"# are ideals.":   "Cyclic codes are ideals.\n\n",
		"# 2.1. Factor.":  "## Cyclic codes\n\n2\\.1. Factor.\n\n",
		"# 7 bits long.":  "Cyclic codes 7 bits long.\n\n",
	} {
		var out strings.Builder
		sheet := NewSheet(&out, SheetOptions{Format: Markdown})
		if err := errors.Join(sheet.Comment(t.Context(), 1, "# Cyclic codes"), sheet.Comment(t.Context(), 2, second), sheet.Close()); err != nil || out.String() != want {
			t.Errorf("got %q, %v", &out, err)
		}
	}
}
