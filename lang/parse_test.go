package lang

import (
	"errors"
	"math/big"
	"runtime"
	"strings"
	"testing"
)

var trees = []struct{ text, want string }{
	{"g(x) = 1 + x + x^3  # c", "(PolyDef g x (+ (+ 1 x) (^ x 3))); (Comment # c true)"},
	{"#!/bin/gfrepl\n# a\nf(1, # lost\n2)\n#b", "(Comment # a); (Call f [1 2]); (Comment #b)"},
	{"q, r = divmod(f, g)", "(Assign [q r] (Call divmod [f g]))"},
	{"u, w[0] = 1, 2", "(Assign [u (Index w [0])] (List [1 2]))"},
	{"n -= k + 1", "(Assign [n] (- n {(+ k 1)}))"},
	{"fn f(w, k=2) { return w mod k }", "(FuncDef f [(Param w) (Param k 2)] [(Return (mod w k))])"},
	{"fn f()\n{\n\treturn\n}\nf()", "(FuncDef f [(Return)]); (Call f)"},
	{"f = (u, v) -> u + v over F", "(Assign [f] (Lambda [u v] (Over (+ u v) F)))"},
	{"for f, m in L { if m { break } else if f { continue }\nelse { x; y } }",
		"(For [f m] L [(If m [(Break)] [(If f [(Continue)] [x y])])])"},
	{"while not p and q or r {}", "(While (or (and (not p) q) r) [])"},
	{"[f for f in L\n if p\n for g in M]", "(Comprehension f [(Clause [f] L [p]) (Clause [g] M)])"},
	{"sum(i for i in 1..n - 1)", "(Call sum [(Comprehension i [(Clause [i] (.. 1 (- n 1)))])])"},
	{`assert p == q over F, "m"`, `(Assert (Over (Compare [p q] [==]) F) "m")`},
	{`assert(p, "m")`, `(Assert p "m")`},
	{`import "for"; explain C = bch(15, t=2)`, "(Import for); (Explain (Assign [C] (Call bch [15 t=2])))"},
	{"use GF(5)[t]/(t^2 + 2)", "(Use (/ (Index (Call GF [5]) [t]) {(+ (^ t 2) 2)}))"},
	{"x^7 + x mod x^3 + 1", "(mod (+ (^ x 7) x) (+ (^ x 3) 1))"},
	{"-x^2^-k", "(- (^ x (^ 2 (- k))))"},
	{"a^3x^2(x + 1)", "(· (· (^ a 3) (^ x 2)) {(+ x 1)})"},
	{"m(x)g(x); m G; 2x/3", "(· (Call m [x]) (Call g [x])); (· m G); (/ (· 2 x) 3)"},
	{"f(1)(2); f(1)(2, 3); f (1)", "(· (Call f [1]) {2}); (Call (Call f [1]) [2 3]); (· f {1})"},
	{"0 <= i < n; w not in C", "(Compare [0 i n] [<= <]); (Compare [w C] [not in])"},
	{"u if p else v", "(Conditional p u v)"},
	{"M.T[i, 2..5].mod", "(Attribute (Index (Attribute M T) [i (.. 2 5)]) mod)"},
	{"0x1d + 0b11 + 0o17 + 0.01 + 1e-3", "(+ (+ (+ (+ 29/base16 3/base2) 15/base8) decimal:1/100) decimal:1/1000)"},
	{"0x^2 + 0x + 0x1dx + 2e", "(+ (+ (+ (· 0 (^ x 2)) (· 0 x)) (· 29/base16 x)) (· 2 e))"},
	{"'0110 1?'; ''; G' = G", "'01101?'; ''; (Assign [G'] G)"},
	{`"a\n\"\alpha\u03b1"; "C:\new"; "–“"`, `"a\n\"\\alphaα"; "C:\\new"; "–“"`},
	{"[2 -3 1]; [2 - 3]; [3]; []", "(Array [[2 (- 3) 1]]); (List [(- 2 3)]); (List [3]); (List)"},
	{"[f(x) f (x) ?]", "(Array [[(Call f [x]) f {x} (Erasure)]])"},
	{"[a x, 2 -3]", "(List [(· a x) (- 2 3)])"},
	{"[w[i -1] 1]", "(Array [[(Index w [(- i 1)]) 1]])"},
	{"['10'; '01']; [1 0;]", "(Array [['10'] ['01']] true); (Array [[1 0]] true)"},
	{"[I(3) | A]", "(Array [[(Call I [3]) A]|[1]])"},
	{"[1..5]", "{(.. 1 5)}"},
	{`m_{\alpha^3}(x) = f(mod=2)`, "(PolyDef m_α^3 x (Call f [mod=2]))"},
	{"help(over)", `(Call help ["over"])`},
}

func TestTrees(t *testing.T) {
	for _, c := range trees {
		if got := tree(c.text); got != c.want {
			t.Errorf("%q\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

var pastes = []struct{ pasted, clean string }{
	{"x¹⁵ − 1", "x^(15) - 1"},
	{"α^3·x – a⁻¹ × xⁿ⁻¹", "α^3*x - a^(-1) * x^(n - 1)"},
	{"𝑥 + 𝛼x + αβ + ｙ", "x + α x + α β + y"},
	{"fac\u200btor(1\u200b5\u00a0+\u2009x)", "factor(15 + x)"},
	{"S₁x + S_{12} + m_{\\alpha} + α_1x + \\mathbf{c}_1", "S_1 x + S_12 + m_α + α_1 x + c_1"},
	{"print(“a”, ‘101’, ``b'')", `print("a", '101', "b")`},
	{"u ≤ v ≠ w ∈ C; w ∉ C", "u <= v != w in C; w not in C"},
	{`$\Lambda(x) = 1 + \alpha^{11}x \cdot \left(x+1\right).$`, "Λ(x) = 1 + α^(11) x * (x + 1)"},
	{`\[ h = \frac{x^{15} + 1}{g}\,x, \]`, "h = ((x^(15) + 1)/(g)) x"},
	{`\binom{n}{2} + \lfloor d/2 \rfloor + \deg(g)`, "binomial((n), (2)) + floor(d/2) + deg(g)"},
	{`\mathbb{F}_{2^4}; 𝔽₁₆; \mathrm{GF}(4); ℤ₉`, "GF(2^4); GF(16); GF(4); Z(9)"},
	{`f \equiv 1 \pmod{g}; f (mod g); f \bmod g`, "f mod (g) == 1 mod (g); f mod (g); f mod g"},
	{"$$G = \\begin{bmatrix} 1 & \\alpha x \\\\\n 0 & -1 \\\\ \\end{bmatrix}^T$$", "G = [1 αx; 0 -1].T"},
	{`\begin{pmatrix} 1 & 0 \\ \end{pmatrix} H^\top Mᵀ`, "[1 0] H.T M.T"},
	{`\left[\begin{array}{c|c} 1 & 0 \\ \hline 0 & 1 \end{array}\right]`, "([1 0; 0 1])"},
	{`\begin{aligned} u &= 1 \\ v &= 2 \end{aligned}`, "u = 1; v = 2"},
	{"n := x**2;; p && q || n ~= 1", "n = x^2; p and q or n != 1"},
	{"[q, r] = f(g)", "q, r = f(g)"},
	{"[1, 0; 0, 1]; [\n1 0 # row\n\n0 1\n]; [1. 0.]", "[1 0; 0 1]; [1 0; 0 1]; [1 0]"},
	{"[1,\n2,\n]; (1, 2)", "[1, 2]; [1, 2]"},
	{"g = x^4\n  + x +\n 1\r\nh = \\\n 2\ry", "g = x^4 + x + 1; h = 2; y"},
	{"\x1b[32mGF(2)> \x1b[0mx + \x1b[1;36m1\x1b[m", "x + 1"},
	{`GF(2)[x]/⟨g⟩; R/\langle g \rangle; f ( mod g); f \quad (\text{mod}\ g + 1)`, "GF(2)[x]/(g); R/(g); f mod (g); f mod (g + 1)"},
	{`{x}^{2}{\alpha}; if p { 2{x} } else if q{x^{2}}`, "(x)^(2) (α); if p { 2(x) } else if q { x^(2) }"},
	{"g = x + 1,\nf(g).\nassert p,\n \"m\"", `g = x + 1; f(g); assert p, "m"`},
	{"'101\n 011'", "'101011'"},
	{"[[1 0 1\n  1]\n [0 1 1\n  0]]; [[1 0\n 1]]", "[1 0 1 1; 0 1 1 0]; [1 0 1;]"},
	{`\begin{aligned} u &= x \\ &- 1 \\ -y \\ & + x^\mathrm{n+1} \end{aligned}`, "u = x - 1 - y + x^(n + 1)"},
	{`\begin{bmatrix} 1 & 0 \\[-1.5ex] 0 & 1 \\[1, 1] \end{bmatrix}`, "[1 0; 0 1; [1, 1]]"},
	{"f(1\u20632); 1\u20642", "f(1, 2); 1 + 2"},
	{"$ gfrepl\nGF(2)> C = bch(15,\n  ...> t=2)\nGF(2)> C\n[15, 7] isn't code\n\n d >= 5\nGF(2^8)> C.g\nx^8 + 1\n\ny = 2",
		"C = bch(15, t=2); C; C.g; y = 2"},
	{"GF(2)> g = 1\nh = 2\nGF(2)> g\n1\nassert g == 2", "g = 1; h = 2; g; assert g == 2"},
	{"GF(2)> g = q\n<stdin>:1:5: q is not defined\n    g = q\n        ^\nGF(2)> g", "g = q; g"},
	{"GF(2)> explain f\nS_1 = 2\n\nS_2 = 3\n", "explain f"},
	{"```\nGF(4)[b]/(b^2 + b + a)> b\nb\n>>> 1\n1\nsage: 2\n2\n```", "b; 1; 2"},
}

func TestPastedTextReadsAsCleanText(t *testing.T) {
	for _, c := range pastes {
		if got, want := tree(c.pasted), tree(c.clean); got != want || strings.HasPrefix(want, "t:") {
			t.Errorf("%q\n got %s\nwant %s", c.pasted, got, want)
		}
	}
}

var mistakes = []struct{ text, place, says string }{
	{"1/2x", "1:1", "write (1/2)*x or 1/(2*x)"},
	{"f/(x + 1)(x + 2)", "1:1", "two readings"},
	{"A == B mod M", "1:1", "A mod M == B mod M; to reduce one side write A == (B mod M)"},
	{"w = 0110", "1:5", "'0110'"},
	{"n = 1,000", "1:7", "write 1000 or 1_000"},
	{"p = 0,05", "1:7", "0.05 with a point"},
	{"[1,01]", "1:4", "'01'"},
	{"[1 1 .\n 1 1 .\n]", "1:7", "a dot for 0"},
	{"[---+---]", "1:9", "rules between blocks"},
	{"α + x 15", "1:5", "x^15"},
	{"(1 + )", "1:6", `expected a value, but found ")"`},
	{"g = f(1\nh = 2", "1:6", "this ( is never closed"},
	{"[1 2)", "1:5", "expected ] to close the [ at line 1, column 1"},
	{"x\n}", "2:1", "closes nothing"},
	{"g = x\n - 1", "2:2", "may continue the one above"},
	{"f over F == g", "1:1", "(f over F)"},
	{"for i = 1:4", "1:7", "for i in 1..4 {"},
	{"if n = 3 { x }", "1:6", "=="},
	{"if p {} elif q {}", "1:9", "else if"},
	{"def f(x):", "1:9", "fn f(u, v)"},
	{"fn f(1) {}", "1:6", "expected a name"},
	{"fn f(u, u) {}", "1:9", "u is given twice"},
	{"for i in L { fn f() { break } }", "1:23", "outside any loop"},
	{"return 1", "1:1", "outside any function"},
	{"import numpy", "1:8", "double quotes"},
	{"R.<x> = GF(2)[]", "1:3", "use GF(16)"},
	{"5 % 2", "1:3", "a mod b"},
	{"5 // 2", "1:3", "a div b"},
	{"x <- 3", "1:3", "to assign write ="},
	{"w[2:5]", "1:4", "1..5"},
	{"(A*B)'", "1:6", "M.T"},
	{"'hello'", "1:1", `"hello"`},
	{`"abc`, "1:1", "no closing quote"},
	{"x^8 - 1 = f g", "1:1", "=="},
	{"n = 15, k = 7", "1:11", "separated by ;"},
	{"C = ⟨g⟩", "1:5", "cyclic(n, g)"},
	{"mod = 3", "1:1", "reserved word"},
	{"C = {1, 2}", "1:5", "[1, 2, 3]"},
	{"1 + … + x", "1:5", "every term"},
	{"f(u=1, 2)", "1:8", "cannot follow"},
	{"0b102", "1:1", "2 is not a digit in base 2"},
	{"3½", "1:2", "no meaning"},
	{"1e99999", "1:1", "at most 10000"},
	{`\zeta + \foo`, "1:9", `\foo`},
	{"x \x1b[2J", "1:3", "U+001B"},
}

func TestMistakes(t *testing.T) {
	for _, c := range mistakes {
		if got := tree(c.text); !strings.HasPrefix(got, "t:"+c.place+": ") || !strings.Contains(got, c.says) {
			t.Errorf("%q\n got %s\nwant at %s: %s", c.text, got, c.place, c.says)
		}
	}
}

func TestIsIncomplete(t *testing.T) {
	for _, text := range []string{"f(1,", "[1 2;", "x +", "g =", "for i in L {", "fn f(u,", "if p { x } else {\n", "'101", `\begin{bmatrix} 1 \\`, "[x for x in"} {
		if !IsIncomplete(text) {
			t.Errorf("%q should be incomplete", text)
		}
	}
	for _, text := range []string{"", "x", "# (", "f(1 +* 2", `"abc`, "explain", "f('101)", "[1 2)", "for i in L"} {
		if IsIncomplete(text) {
			t.Errorf("%q should not wait for more", text)
		}
	}
}

func TestDeepNestingIsRefusedBriefly(t *testing.T) {
	for _, unit := range []string{"(", "[f(", "x^", "-", "not ", "v -> ", "if p {", "x.T.", "x over ", "u if p else ", `\frac{`, `\text{`} {
		_, err := Parse("t", strings.Repeat(unit, 20_000)+"x")
		mistake, ok := errors.AsType[*Error](err)
		if !ok || !strings.Contains(mistake.Cause, "nested more than") || mistake.incomplete {
			t.Errorf("%q repeated: %.200v", unit, err)
		} else if line, _ := mistake.Excerpt(); len(line) > 120 {
			t.Errorf("%q repeated: the excerpt has %d bytes", unit, len(line))
		}
	}
	if _, err := Parse("t", strings.Repeat("(", maxNesting)+"x"+strings.Repeat(")", maxNesting)); err != nil {
		t.Errorf("nesting at the limit: %v", err)
	}
	if _, err := Parse("t", strings.Repeat("x^2 + ", 20_000)+"1"); err != nil {
		t.Errorf("a long sum is not nested: %v", err)
	}
}

func TestLongRowsReadAsShortOnes(t *testing.T) {
	row := strings.Repeat("1 0 255 ", 6)
	spaced, commas := row+"7", strings.ReplaceAll(row, " ", ", ")+"7"
	for _, text := range []string{
		"[" + spaced + "]", "[" + commas + "]", "[" + commas + ",]", "[" + spaced + ";" + spaced + "\n" + spaced + "\n]",
		"[" + commas + "\n" + commas + "]", "[" + spaced + " + 1]", "[" + spaced + "\n+ 1]", "[" + spaced + "x]",
		"[" + spaced + " | 1]", "[" + spaced + " 12345678901]", "[" + commas + ",\n" + commas + "]",
	} {
		// An underscore keeps a row from being read in one piece.
		if got, want := tree(text), tree(strings.ReplaceAll(text, "255", "2_55")); got != want || strings.HasPrefix(got, "t:") {
			t.Errorf("%q\n got %s\nwant %s", text, got, want)
		}
	}
}

func megabyteMatrix() string {
	return "M = [" + strings.Repeat(strings.Repeat("1 0 ", 500)+"\n", 500) + "]"
}

func TestLargeMatrixTakesLittleMemory(t *testing.T) {
	text := megabyteMatrix()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	file, err := Parse("t", text)
	runtime.ReadMemStats(&after)
	if err != nil {
		t.Fatal(err)
	}
	rows := file.Stmts[0].(*Assign).Value.(*Array).Rows
	if used := after.TotalAlloc - before.TotalAlloc; len(rows) != 500 || len(rows[499].Labels) != 1000 || used > 8<<20 {
		t.Errorf("%d rows in %d bytes", len(rows), used)
	}
}

func TestSpansKeepSpelledOutSigns(t *testing.T) {
	for _, text := range []string{"⌊(5 - 1)/2⌋", "Mᵀ", "𝔽₁₆"} {
		if x, err := ParseExpr("t", text); err != nil || x.Where().Text() != text {
			t.Errorf("%s is not spanned whole: %v", text, err)
		}
	}
}

func TestLongInteger(t *testing.T) {
	want := new(big.Int).Exp(big.NewInt(7), big.NewInt(20_001), nil)
	x, err := ParseExpr("t", want.String())
	if err != nil || x.(*Integer).Value.Cmp(want) != 0 {
		t.Errorf("7^20001 does not read back: %v", err)
	}
}

func TestSplitProduct(t *testing.T) {
	isFactor := func(e Expr) bool { return e.Where().Text() == "x" || e.Where().Text() == "k" }
	for text, want := range map[string]string{
		"x(x + 1)":     "(· x {(+ x 1)})",
		"x(x + 1)^2":   "(· x (^ {(+ x 1)} 2))",
		"x^-k(x + 1)":  "(· (^ x (- k)) {(+ x 1)})",
		"x^k(x + 1)^2": "(· (^ x k) (^ {(+ x 1)} 2))",
		"2^deg(g)":     "nil",
		"x^(k(x + 1))": "nil",
	} {
		x, err := ParseExpr("t", text)
		if err != nil {
			t.Fatal(err)
		}
		got := "nil"
		if product := SplitProduct(x, isFactor); product != nil {
			got = dump(product)
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestHighlight(t *testing.T) {
	var got []string
	for _, mark := range Highlight("for α in '10' { # c\nprint(2, \"un") {
		got = append(got, mark.Text()+":"+" nkdsc"[mark.Class:mark.Class+1])
	}
	if want := `for:k α:n in:k '10':d # c:c print:n 2:d "un:s`; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range trees {
		f.Add(c.text)
	}
	for _, c := range pastes {
		f.Add(c.pasted)
	}
	for _, c := range mistakes {
		f.Add(c.text)
	}
	for _, c := range doubtful {
		f.Add(c.text)
	}
	f.Add("[" + strings.Repeat("1 ", 20) + "; 1]")
	f.Fuzz(func(t *testing.T, text string) {
		end := 0
		for _, mark := range Highlight(text) {
			if mark.Start < end || mark.Text() == "" {
				t.Errorf("mark %d..%d is empty or overlaps", mark.Start, mark.End)
			}
			end = mark.End
		}
		file, err := Parse("t", Decode([]byte(text)))
		if err != nil {
			mistake := err.(*Error)
			line, _ := mistake.Excerpt()
			if all := mistake.Error() + mistake.Hint + line; len(all) > 2500 || strings.ContainsAny(all, "\x1b\n") {
				t.Errorf("unfit message %q", all)
			}
			return
		}
		for _, doubt := range file.Doubts {
			if all := doubt.Error() + doubt.Hint; doubt.Text() == "" || len(all) > 2500 || strings.ContainsAny(all, "\x1b\n") {
				t.Errorf("unfit doubt %q", all)
			}
		}
		for _, stmt := range file.Stmts {
			if stmt.Where().Text() == "" || dump(stmt) == "" {
				t.Errorf("a statement of %q has no text", text)
			}
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for name, text := range map[string]string{
		"line":          "factor(x^15 - 1)",
		"1MB-integers":  megabyteMatrix(),
		"1MB-powers":    "[" + strings.Repeat(strings.Repeat("a^3 ", 500)+"\n", 500) + "]",
		"1MB-of-lines":  strings.Repeat("g = x^3 + x + f(1)\n", 50_000),
		"1MB-comma-row": "[" + strings.Repeat("["+strings.Repeat("1, ", 660)+"0],\n", 500) + "]",
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Parse("t", text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
