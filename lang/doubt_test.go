package lang

import (
	"strings"
	"testing"
)

// Each text raises one doubt, and neither way to write what it may mean raises any.
var doubtful = []struct {
	text, place, says string
	quiet             []string
}{
	{"[[1 0 1 1\n  0 1 1 0]\n [0 1 1 0\n  1 0 0 1]]", "1:1", "2 x 4 block, but NumPy means one row of 8", []string{"[[1 0;\n0 1]\n[1 1;\n1 0]]", "[[1 0 \\\n0 1]\n[1 1 \\\n1 0]]", "[[1 0\n0 1]; [1 1\n1 0]]"}},
	{"M = [[1. 0.\n 0. 1.]]", "1:5", "one row of 4", []string{"[[1 0\n0 1], [1 1\n1 0]]", "[[1 0\n0 1] | [1 1\n1 0]]"}},
	{"[[1 0 1] [0 1 1]]", "1:1", "one word of 6 symbols, but may be a 2 x 3", []string{"[[1 0 1] | [0 1 1]]", "[[1 0 1]; [0 1 1]]", "[[1 0 1]\n [0 1 1]]", "['101' '011']", "[[1 0] [1 1 1]]"}},
	{"G = [1 0|1 1]\n    [0 1|a 1]", "2:5", "G is given only the row above", []string{"G = [[1 0 1]\n[0 1 1]]", "G = [1 0 1]\n\n[0 1 1]", "G = [1 0 1]; [0 1 1]", "w = [1 0]\n[w w]", "L = [1, 2]\n[u, v]"}},
	{"G = (1, 0, a + 1)\n(0, 1, a)", "2:1", "rows of one matrix", nil},
	{"G = '101'\n'011'", "2:1", "rows of one matrix", []string{"u = '101'\n'011' + u"}},
	{"G =\n101\n110", "3:1", "rows of one matrix", []string{"n = 101\n255"}},
	{"rank([1 0 1]\n     [0 1 1])", "1:12", "read as a product", []string{"f([1 0] *\n[0 1])", "f([1 0] [0 1])"}},
	{"[1,3..9]", "1:1", "GAP means 1 to 9 in steps of 2", []string{"[1, (3..9)]", "range(1, 9, step=2)", "M[1, 3..9]", "[0..2, 3..9]"}},
	{"[1 - 1 0]", "1:2", "the two entries 1 and -1", []string{"[(1 - 1) 0]", "[1 -1 0]", "[2 - 3]", "[n - 1 0]", "[2^4 - 1 0]", "w[5 - 1]", "[5 - 1, 2]"}},
	{"[1 − 1]", "1:2", "the two entries", []string{"[1 −1]"}},
	{"[1 -1, 0 - 1]", "1:2", "the two entries", []string{"[1, -1, 0]"}},
	{"[1 a, a a]", "1:2", "MATLAB means two entries", []string{"[1, a]", "[2 a, a x]", "[1*a, a]"}},
	{"[1\t\t1\n0\t1]", "1:2", "empty cell", []string{"[1\t0\t1]", "[\t\t1\t1\n\t\t0\t1]"}},
	{"[" + strings.Repeat("1\t", 20) + "\t1]", "1:40", "empty cell", nil},
	{"[65\u202f537 1]", "1:2", "digits of 65537", []string{"[65 537 1]", "[1\u20090\u20091]"}},
	{"[1.0e+03 *\n 1.0000 2.0000]", "1:2", "MATLAB means every entry", []string{"[1.0e+03 * 2 1]"}},
	{`\begin{bmatrix} 1 & a \ a & 1 \end{bmatrix}`, "1:21", "may have been lost", []string{`\begin{bmatrix} 1 & a \cdot a & a x \\ 1 & 1 & 1 \end{bmatrix}`}},
	{"\\begin{bmatrix} 1 & a\n a & 1 \\end{bmatrix}", "1:21", "may have been lost", nil},

	{"n = 65,537", "1:5", "items 65, 537, but may be the number 65537", []string{"n = 65, 537", "n, k = 255,223", "[n, k] = 255,223", "rs(255,223, first=0)", "[255,223]", "u = 1,0,1", "fn f() { return 1,2 }"}},
	{"2 * 1,234,567", "1:5", "the number 1234567", nil},
	{"p = 0,5", "1:5", "the number 0.5", []string{"p = 0.5", "range(0,5)"}},
	{"1,5e-3", "1:1", "the number 1.5e-3", nil},
	{"[7, 12,345]", "1:5", "the number 12345", []string{"[7,12,345]", "[1,0, 0,1]"}},
	{"0·5", "1:1", "decimal point", []string{"3·5", "0*5", "0·x"}},
	{"d = 2e+1", "1:5", "may be 2*e + 1", []string{"2 * 10^1", "2e + 1", "2e+01", "2e-1", "1e+3", "2.5e+3", "0x2e+1"}},
	{"e = 3; 2e-1", "1:8", "may be 2*e - 1", []string{"e = 3; 1e-3"}},
	{`2\frac{1}{2}`, "1:1", "whole number and a fraction", []string{`2\frac{x}{2}`, `2\cdot\frac{1}{2}`}},

	{"2^2m - 1", "1:1", "the exponent may be 2m", []string{"2^2 * m", "2^(2m)", "a^3x", "x^3m(x)", "a^2t", "x^2 n"}},
	{"g = x\n3 + x + 1", "2:1", "an exponent that has dropped", []string{"g = x^\n3 + x", "g = x\n3x", "g = x\n\n3 + x"}},
	{"g = x^2 + x\n−1", "2:1", "its next term", []string{"g = x^2 -\n1", "g = x + 1\n-g", "n = 5\n-7 mod 3", "n = 5\n-1"}},
	{"g(x) = (x + 1)\n(x^2 + 1)", "2:1", "its next factor", []string{"g = (x + 1) *\n(x^2 + 1)", "g = (x + 1)\n(x + 1)^2"}},
	{"g = x^3 + x + 1 (2)", "1:17", "number of an equation", []string{"g = 1 * (2)", "g = x + 1 # (2)", "print (2)", "f(1)(2)", "(x + 1) (x)"}},
	{"g = x^3 + a    (3.1)", "1:16", "number of an equation", nil},
	{"n = \u00ad1", "1:6", "soft hyphen", []string{"fac\u00adtor(15)", "\"a\u00ad\" # b\u00adc\n1"}},
	{"5\u00ad3", "1:1", "soft hyphen", nil},
	{"[1 α α 2 α 3]", "1:6", "exponent has dropped", []string{"[1 α α^2 α^3]", "[α (2)]", "[α 1 α 0]", "[α 2 α^3]", "[1 a 2]"}},
	{"x² ³", "1:2", "one exponent with a space", []string{"x²³", "(x²)³"}},
	{"[1 a +1 0]", "1:4", "may be their sum", []string{"[1 a + 1 0]", "[+1 -1 +1]", "w[i +1]"}},
	{"x^2 -- 1", "1:5", "two minus signs", []string{"5 - -3", "5--3"}},
	{"--n", "1:1", "two minus signs", []string{"-(-n)"}},

	{"b ^ 0xff", "1:1", "exclusive or", []string{"b ** 0xff", "m ^ 0x10001 mod n", "a^0x10", "0x02^8"}},
	{"n = $10", "1:6", "mean 0x10", []string{"n = $10$", "n = 0x10"}},
	{"0x0f^0xff", "1:1", "exclusive or", nil},
	{"n =+ 1", "1:3", "slip for +=", []string{"n += 1", "n = -1", "n=-1", "f(k =- 1)"}},
	{"n<-5", "1:2", "R means an assignment", []string{"n < -5", "if n<-5 { n }"}},
	{"n = #L\n5", "1:5", "Magma means a length", []string{"n = # L\n5", "f(1, #first\n2)", "n = 1 #one"}},
	{"$.1^2", "1:2", "Magma means the generator", []string{"$.1$", "0.1"}},
}

func TestDoubts(t *testing.T) {
	doubtsOf := func(text string) []*Error {
		file, err := Parse("t", text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			return nil
		}
		return file.Doubts
	}
	for _, c := range doubtful {
		if got := doubtsOf(c.text); len(got) != 1 || got[0].Place() != "t:"+c.place || !strings.Contains(got[0].Cause, c.says) || got[0].Hint == "" {
			t.Errorf("%q\n got %v\nwant at %s: %s", c.text, got, c.place, c.says)
		}
		for _, text := range c.quiet {
			if got := doubtsOf(text); got != nil {
				t.Errorf("%q raises %v", text, got)
			}
		}
	}
	for _, c := range pastes {
		if got := doubtsOf(c.pasted); got != nil {
			t.Errorf("%q raises %v", c.pasted, got)
		}
	}
	if got := doubtsOf(strings.Repeat("p = 0,5\n", 100)); len(got) != maxDoubts {
		t.Errorf("%d doubts", len(got))
	}
}
