package matrixtext

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

var update = flag.Bool("update", false, "rewrite testdata/exported, for testdata/record.sh to try")

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func in(f *field.Field) Options { return Options{Field: f, Label: f.FromLabel} }

// readQuietly reads data, and takes a warning for a failure.
func readQuietly(t *testing.T, name string, data []byte, opt Options, want *matrix.Matrix) {
	t.Helper()
	opt.Warn = func(doubt *report.Error) { t.Errorf("%s: warning: %v", name, doubt) }
	if got, err := ReadBytes(t.Context(), data, opt); err != nil || !got.Equal(want) {
		t.Errorf("%s over %v: got %.200v, %v; want %.200v", name, opt.Field, got, err, want)
	}
}

// sample is the matrix that testdata/record.sh describes.
func sample(f *field.Field, rows, cols int, entry func(n int) field.Elem) *matrix.Matrix {
	m := must(matrix.New(f, rows, cols))
	q, small := f.SmallSize()
	if !small {
		q = math.MaxInt
	}
	for i := range rows {
		for j := range cols {
			if (i+j)%3 != 2 {
				m.Set(i, j, entry((i*i+5*j+i*j)%q))
			}
		}
	}
	return m
}

func asLabel(n int) field.Elem { return field.Label(uint64(n)) }

func TestWhatProgramsPrinted(t *testing.T) {
	paths := must(filepath.Glob("testdata/printed/*"))
	if len(paths) < 50 {
		t.Fatalf("only %d files", len(paths))
	}
	for _, path := range paths {
		var q, rows, cols int
		parts := strings.Split(filepath.Base(path), "-")
		must(fmt.Sscanf(parts[2]+" "+parts[3], "%d %dx%d", &q, &rows, &cols))
		f, entry := must(galois.New(t.Context(), big.NewInt(int64(q)))), asLabel
		if parts[0] == "gap" && !f.IsPrime() {
			f = must(galois.WithModulus(t.Context(), must(galois.Conway(t.Context(), f.PrimeField(), f.Degree()))))
			entry = func(n int) field.Elem { return f.Pow(f.Gen(), int64(n)) }
		}
		readQuietly(t, path, must(os.ReadFile(path)), in(f), sample(f, rows, cols, entry))
	}
}

// Each export is as it was when a program read it, and what the program then showed is the same matrix.
func TestExportsThatProgramsRead(t *testing.T) {
	fields := testFields(t)
	for name, formats := range map[string]string{
		"matrix-2": "gap matlab numpy mtx csv", "matrix-7": "gap matlab numpy mtx csv", "matrix-9": "gap matlab numpy",
		"matrix-64": "gap matlab", "matrix-aes": "gap matlab", "matrix-tower": "gap numpy", "matrix-2^20": "gap", "matrix-65537": "gap", "matrix-2^64": "gap",
		"word-16": "gap matlab numpy", "polynomial-9": "gap matlab numpy", "code-2": "gap", "code-16": "gap matlab",
	} {
		kind, fieldName, _ := strings.Cut(name, "-")
		v := Value{Kind: Kind(kind), Rows: sample(fields[fieldName], 2, 4, asLabel)}
		if kind == "word" || kind == "polynomial" {
			v.Rows = v.Rows.Slice(0, 1, 0, 4)
		} else if kind == "code" { // GUAVA keeps a generator matrix that is in this form
			v.Rows = must(matrix.Beside(must(matrix.Identity(fields[fieldName], 2)), v.Rows))
		}
		for _, format := range strings.Fields(formats) {
			if v.Name = "M"; format == "mtx" || format == "csv" {
				v.Name = ""
			}
			path, text := "testdata/exported/"+strings.ReplaceAll(name, "^", "e")+"."+format, must(Write(t.Context(), format, v))
			if *update {
				must(0, os.WriteFile(path, []byte(text), 0o644))
				continue
			}
			if recorded := string(must(os.ReadFile(path))); text != strings.ReplaceAll(recorded, "\r\n", "\n") {
				t.Errorf("%s is now\n%s", path, text)
			}
			readQuietly(t, path+".back", must(os.ReadFile(path+".back")), in(fields[fieldName]), v.Rows)
		}
	}
}
