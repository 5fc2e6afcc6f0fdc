package matrixtext

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func over(t testing.TB, q int64) Options {
	f, err := galois.New(context.Background(), big.NewInt(q))
	if err != nil {
		t.Fatal(err)
	}
	return Options{Field: f, Label: func(n *big.Int) (field.Elem, error) {
		if n.Sign() < 0 && f.IsPrime() {
			return f.FromBigInt(n), nil
		}
		return f.FromLabel(n)
	}}
}

// outcome is the matrix, or the error and its hint.
func outcome(text string, opt Options) string {
	m, err := Read(context.Background(), text, opt)
	if refusal := new(report.Error); errors.As(err, &refusal) {
		return "error: " + refusal.Cause + "; " + report.HintOf(err)
	}
	return m.String()
}

var spellings = []string{
	"1 0 1\n0 1 1\n", "1,0,1\r\n0,1,1", "1;0;1\r0;1;1\r", "1\t0\t1\n0\t1\t1\n", "101\n011", "10 1\n01 1", "'101'\n'011'",
	"\uFEFF1, 0, 1\n\n,,\n0, 1, 1,\n\n", `"1","0","1"` + "\n" + `"0","1","1"`, "1\u00a00\u200b 1\n０ １ １", "\t1 0\t1\n  0 1 1  ",
	"1.000000000000000000e+00 0.000000000000000000e+00 1.0e+00\n0.0e+00 1.0E+00 1.",
	"1,0;0,0;1,0\n0,0;1,0;1,0", "1,00\t0,00\t1,00\n0,00\t1,00\t1,00", "1,000e+00 0,000e+00 1,000e+00\n0,000e+00 1,000e+00 1,000e+00",
	"Generator matrix\n101\n011", "The [3, 2] code,,\n\n1,0,1\n0,1,1", "[3, 2] parity code\n1 0 1\n0 1 1", "G =\n\n   1   0   1\n   0   1   1\n",
	"Table 1\n1 0 1\n0 1 1", "Exercise 2 3 4\n1 0 1\n0 1 1", "2 x 3 matrix\n1 0 1\n0 1 1", "sep=;\nc0;c1;c2\n1;0;1\n0;1;1",
	"# name: G\n# rows: 2\n 1 0 1 % first\n 0 1 1\n", ",0,1,2\n0,1,0,1\n1,0,1,1", "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,0,1\n\"2\",0,1,1",
	",1,0,,1\n,0,1,,1", "1 0 | 1\n----+--\n0 1 | 1", "| 1 | 0 | 1 |\n|---|---|---|\n| 0 | 1 | 1 |", " 1 . 1\n . 1 1", "TRUE,FALSE,TRUE\nFALSE,TRUE,TRUE",
	"1 0 1; 0 1 1", "1,0,1;0,1,1", "101;011", "```csv\n1,0,1\n0,1,1\n```", "Table 1\n101\n011", "## G\n#\n101\n011", "1 0 1;\n0 1 1;", "G = [1 0 1; 0 1 1];", "[1 0 1]\n[0 1 1]", "[[1 0\n  1]\n [0 1\n  1]]",
	"array([[1., 0., 1.],\n       [0., 1., 1.]], dtype=float32)", "[\n [\n  1,\n  0,\n  1\n ],\n [0, 1, 1]\n]", "['101'; '011']",
	"G = \\begin{bmatrix} 1 & 0 & 1 \\\\\n 0 & 1 & 1 \\end{bmatrix}", "1\x000\x001\x00\n\x000\x001\x001\x00",
}

func TestSpellingsOfOneMatrix(t *testing.T) {
	for _, text := range spellings {
		if got := outcome(text, over(t, 2)); got != "['101'; '011']" {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

func TestOtherFieldsAndRefusals(t *testing.T) {
	for _, c := range []struct {
		q          int64
		text, want string
	}{
		{11, "1 10\n−1 2", "[1 10; 10 2]"},
		{11, "10\n3", "[10; 3]"},
		{16, "1 a a^2\nα³ 0x3 (a + 1)", "[1 a a^2; a^3 a^4 a^4]"},
		{16, "a + 1, a^-1\n2, \\alpha^{13}", "[a^4 a^14; a a^13]"},
		{16, "a,b,c\n1,0,1\n0,1,1", "[1 0 1; 0 1 1]"},
		{16, "1101\n0110", "[1 1 0 1; 0 1 1 0]"},
		{9, "2a + 1\t0\n1\ta", "0; 1 a]"},
		{2, "[1; 0]", "['1'; '0']"},
		{2, "1;0", "['10';]"},
		{16, "10\n11", "may be one symbol of GF(16), or a row of 2 digits; say digits=false"},
		{256, "01 10\n11 12", "line 1, entry 1: 01 has a leading zero"},
		{2, "1 0 2\n0 1 1", "line 1, entry 3: 2 is not a label"},
		{2, "1 10\n10 1", "10 is not a label"},
		{2, "1,10\n1,11", "10 is not a label"},
		{2, "1 0 l\n0 1 1", `line 1, entry 3: "l" is not a symbol`},
		{2, "l 0 1\n0 1 1", `line 1, entry 1: "l" is not a symbol`},
		{2, "O1101\n10110", `line 1, entry 1: "O1101" is not a symbol`},
		{2, "1101\n1O11", `line 2: "O" is not a digit`},
		{2, "1,NaN,0\n1,1,1", `"NaN" is not a symbol`},
		{2, "1,#N/A\n1,1", `"#N/A" is not a symbol`},
		{2, "#REF!,0\n1,1", `"#REF!" is not a symbol`},
		{2, "#N/A\t0\n1\t1", `"#N/A" is not a symbol`},
		{2, "1,0\n####,0\n1,1", `"####" is not a symbol`},
		{2, "about 1,0,1\n1,1,0", `"about 1" is not a symbol`},
		{2, "about 101\n110", `"about" is not a symbol`},
		{2, ",0, 1\n 0", "no row of symbols"},
		{2, "1,,1\n0,1,1", "line 1: entry 2 is empty"},
		{2, "1\t\t1\n0\t1\t", "line 1: entry 2 is empty"},
		{2, "101\n01", "line 2 has length 2, but the row on line 1 has length 3"},
		{7, "2 3\n1 0 1\n0 1 1", "skip=1 leaves it out"},
		{2, "0,1,2\n1,0,1", "if line 1 is a heading, skip=1"},
		{7, "0,1,2,3,4,5\n1,0,1,1,1,1", "may be a row or the numbers of the columns"},
		{2, "1,0;0,0", "may be one row with decimal commas"},
		{2, "1 0.5", "0.5 is not a whole number"},
		{65537, "1.000 2", "1.000 may be 1 or 1000"},
		{65537, "1.23e+04 2", "may have been rounded"},
		{2, "[[1 0 ... 1]]", "entries left out"},
		{2, "[1 0; 0 1]'", "outside the matrix's brackets"},
		{2, "[[1 0]\n [0 1", "never closed"},
		{2, "1 0\nTotal 1", `"Total" is not a symbol`},
		{2, "1 a^2\n0 1", `say "over GF(q)"`},
		{16, "1 print(1)\n1 1", `"print(1)" is not a symbol`},
		{2, "G.csv", `matrix(read("G.csv"))`},
		{2, " \n", "no row of symbols"},
	} {
		if got := outcome(c.text, over(t, c.q)); !strings.Contains(got, c.want) {
			t.Errorf("%q over GF(%d) gives %s, want %s", c.text, c.q, got, c.want)
		}
	}
}

func TestOptionsSettleAmbiguity(t *testing.T) {
	opt := over(t, 13)
	for digits, want := range map[bool]string{true: "[1 0; 1 1]", false: "[10; 11]"} {
		if opt.Digits, opt.Skip = &digits, new(2); outcome("2 2\n\n10\n11", opt) != want {
			t.Errorf("digits=%v gives %s, want %s", digits, outcome("2 2\n\n10\n11", opt), want)
		}
	}
}

func TestPrintedMatricesReadBack(t *testing.T) {
	src := random.Seeded(1)
	for _, q := range []int64{2, 3, 4, 9, 11, 256, 65537, 1 << 30, 3486784401} {
		opt := over(t, q)
		for cols := 3; cols < 8; cols++ {
			m, _ := matrix.Random(context.Background(), opt.Field, 3, cols, src)
			if got := outcome(m.String(), opt); got != m.String() {
				t.Errorf("%v reads back as %s", m, got)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range append(spellings, "1 a a^2\nα³ 0x3 (a + 1)") {
		f.Add(text)
	}
	options := []Options{over(f, 2), over(f, 16), over(f, 65537)}
	f.Fuzz(func(t *testing.T, text string) {
		for _, opt := range options {
			m, err := Read(t.Context(), text, opt)
			if statesSize := strings.ContainsAny(text, "(x×%#") || strings.Count(text, "\n") > 2; err == nil && !statesSize && m.Rows()*m.Cols() > len(text) {
				t.Errorf("%q gives a %d x %d matrix", text, m.Rows(), m.Cols())
			}
			if err != nil && len(err.Error()) > 400 {
				t.Errorf("%q gives the long error %v", text, err)
			}
		}
	})
}
