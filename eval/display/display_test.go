package display

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func gf(t testing.TB, q int64) *field.Field {
	t.Helper()
	f, err := galois.New(t.Context(), big.NewInt(q))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func polyOf(f *field.Field, labels ...uint64) poly.Poly {
	coeffs := f.NewVec(len(labels))
	for i, label := range labels {
		coeffs.Set(i, field.Label(label))
	}
	return poly.New(coeffs)
}

func text(t testing.TB, v any, style Style) string {
	t.Helper()
	got, err := String(t.Context(), v, style)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func ExampleString() {
	g := poly.New(field.Binary().VecOf(field.One(), field.One(), field.Elem{}, field.One()))
	table := &report.Table{Header: []any{"n", "generator"}, Rows: [][]any{{7, g}}}
	written, _ := String(context.Background(), table, Style{Ascending: true})
	fmt.Println(written)
	// Output:
	// n  generator
	// ──────────────
	// 7  1 + x + x^3
}

func TestPolynomialsAgreeWithTheirOwnText(t *testing.T) {
	src := random.Seeded(1)
	for _, q := range []int64{2, 7, 16, 27, 1 << 30, 1<<61 - 1} {
		for n := range 12 {
			coeffs := gf(t, q).RandomVec(n, src)
			if got, want := text(t, Poly{coeffs, "y"}, Style{}), coeffs.PolyText("y"); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	}
}

func TestAscendingAndSignedPolynomials(t *testing.T) {
	p := Poly{gf(t, 7).VecOf(field.Label(6), field.Label(4), field.Label(0), field.Label(3)), "z"}
	for style, want := range map[Style]string{
		{Ascending: true}:               "6 + 4z + 3z^3",
		{Signed: true}:                  "3z^3 - 3z - 1",
		{Ascending: true, Signed: true}: "-1 - 3z + 3z^3",
	} {
		if got := text(t, p, style); got != want {
			t.Errorf("%+v: got %s, want %s", style, got, want)
		}
	}
}

func TestPhrasesGetTheParenthesesTheyNeed(t *testing.T) {
	f := gf(t, 16)
	cube, sum := f.Value(field.Label(8)), polyOf(f, 1, 1)
	for want, phrase := range map[string]report.Phrase{
		"(a^3)^2":       report.Math("{}^{}", cube, 2),
		"= 3^-1":        report.Math("= ({})^({})", 3, -1),
		"(-3)^2":        report.Math("({})^2", -3),
		"r(3) = a^3":    report.Math("r({}) = ({})", 3, cube),
		"= (2)(3)":      report.Math("= ({})({})", 2, 3),
		"= 2 · (x + 1)": report.Math("= ({}) · ({})", 2, sum),
		"S_12^2":        report.Math("S_{}^2", 12),
		"costs $ {} 5":  report.Prose("costs {} ${}$", "$ {}", 5),
		"{1, 2}, and 3": report.Prose("{}, and {}", report.Set{1, 2}, 3),
	} {
		if got := text(t, phrase, Style{}); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAbridgedIntegersKeepTheirEnds(t *testing.T) {
	ten := new(big.Int).Exp(big.NewInt(10), big.NewInt(2000), nil)
	for _, n := range []*big.Int{ten, new(big.Int).Sub(ten, big.NewInt(1)), new(big.Int).Lsh(big.NewInt(-3), 9001)} {
		l := newLayout(t.Context(), Style{Abridge: true})
		full := n.String()
		head, tail, cut := strings.Cut(l.integer(n), ellipsis)
		digits := fmt.Sprint(len(strings.TrimPrefix(full, "-")), " digits")
		if !cut || !strings.HasPrefix(full, head) || !strings.HasSuffix(full, tail) || l.omitted != digits {
			t.Errorf("%s…%s (%s) does not abridge a number of %s", head, tail, l.omitted, digits)
		}
	}
}

func TestAbridgingReadsOnlyWhatItShows(t *testing.T) {
	reads := 0
	var endless List
	endless = List{1 << 30, func(i int) any {
		if reads++; i == 0 && reads < 100 {
			return endless
		}
		return i
	}}
	table := Table{Len: 1 << 30, Row: func(i int) []any { reads++; return []any{i} }}
	for _, v := range []any{endless, table} {
		if got := text(t, v, Style{Abridge: true}); !strings.Contains(got, "1073741823") || reads > 5000 {
			t.Errorf("%d reads gave %.80s", reads, got)
		}
	}
	f := field.Binary()
	dense := f.RandomVec(1<<16, random.Seeded(1))
	for _, style := range []Style{{Abridge: true}, {Abridge: true, Ascending: true}} {
		head, tail, _ := strings.Cut(text(t, Poly{Coeffs: dense}, style), ellipsis)
		if full := text(t, Poly{Coeffs: dense}, Style{Ascending: style.Ascending}); !strings.HasPrefix(full, head) || !strings.HasSuffix(full, tail) || len(head) > 200 {
			t.Errorf("%.200s…%s does not abridge the polynomial", head, tail)
		}
	}
}

func TestWhatIsTooLargeIsRefused(t *testing.T) {
	square, err := matrix.New(field.Binary(), 1<<14, 1<<14)
	if err != nil {
		t.Fatal(err)
	}
	wide := strings.Repeat("w", 1<<20)
	padded := Table{Len: 1000, Row: func(i int) []any { return []any{wide[:len(wide)>>min(i, 20)], i} }}
	var deep any = 0
	for range 2 * maxDepth {
		deep = []any{deep}
	}
	for _, v := range []any{square, padded, deep, List{1 << 30, func(i int) any { return i }}, Table{Len: 1 << 19, Row: func(int) []any { return make([]any, 1<<4) }}} {
		if _, err := String(t.Context(), v, Style{}); err == nil || !strings.Contains(err.Error(), "to print") {
			t.Errorf("%T gave %v", v, err)
		}
		if got := Brief(v, Style{}); len(got) > 400 {
			t.Errorf("a brief %T has %d bytes", v, len(got))
		}
	}
}

func TestPrintingCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	last := 0
	list := List{1 << 20, func(i int) any {
		if last = i; i == 1000 {
			cancel()
		}
		return i
	}}
	if _, err := String(ctx, list, Style{}); !errors.Is(err, context.Canceled) || last > pollEvery {
		t.Errorf("it went on to item %d and gave %v", last, err)
	}
}

func TestColumnsAlignByWidthOnScreen(t *testing.T) {
	table := &report.Table{Rows: [][]any{{"中文", 1}, {"e\u0301", 22}}}
	if got, want := text(t, table, Style{}), "中文   1\ne\u0301     22"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestMathematicsInLaTeX(t *testing.T) {
	for source, want := range map[string]string{
		"a^13 x^-2 + S_12":     `a^{13} x^{-2} + S_{12}`,
		"s_(n-1)^(2^k)":        `s_{n-1}^{2^{k}}`,
		"a^2^3 G'^2 x^2'":      `a^{2}{}^{3} G'{}^{2} x^{2}{}'`,
		"αx·β^i >= Λ(x)":       `\alpha x\cdot \beta^{i} \ge \Lambda (x)`,
		"k = n - deg g":        `k = n - \mathrm{deg}\ g`,
		"a ≡ b (mod 7)":        `a \equiv b \ (\mathrm{mod}\ 7)`,
		"mSG = d_min":          `mSG = d_{\mathrm{min}}`,
		"0x1b x + 10x + '01'":  `\mathtt{0x1b} x + 10x + \mathtt{01}`,
		"1.5e-7 {1, ..., 50%}": `1.5 \times 10^{-7} \lbrace 1, \dots , 50\%\rbrace `,
		"x^":                   `x^{}`,
	} {
		if got := texMath(source); got != want {
			t.Errorf("%s gave %s, want %s", source, got, want)
		}
	}
}

// FuzzLaTeX checks that no text can unbalance the LaTeX, or put anything but ASCII in it.
func FuzzLaTeX(f *testing.F) {
	f.Add(`\end{document} $ } "a_(b^ '01 中`)
	f.Add(mathSymbols + textSymbols)
	f.Fuzz(func(t *testing.T, source string) {
		for _, tex := range []string{texMath(source), texText(source), texCode(source)} {
			bare := strings.NewReplacer(`\\`, "", `\{`, "", `\}`, "", `\$`, "").Replace(tex)
			if strings.Count(bare, "{") != strings.Count(bare, "}") || strings.Contains(bare, "$") || strings.ContainsFunc(tex, func(r rune) bool { return r > '~' }) {
				t.Errorf("%q gave %q", source, tex)
			}
		}
	})
}
