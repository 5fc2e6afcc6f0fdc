package eval_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
)

// A keeper is a Go host that keeps values, with how each looked when it got it.
type keeper struct {
	values eval.List
	texts  []string
}

func (k *keeper) builtins() []eval.Builtin {
	v := param.List{param.Any("v")}
	keep := func(v eval.Value) (eval.Value, error) {
		k.values, k.texts = append(k.values, v), append(k.texts, fmt.Sprint(v))
		return 0, nil
	}
	return []eval.Builtin{
		{Name: "keep", Params: v, Run: func(c *eval.Call) (eval.Value, error) { return keep(c.Value("v")) }},
		{Name: "grab", Params: v, Run: func(c *eval.Call) (eval.Value, error) { return keep(c.Variable(c.String("v"))) }},
		{Name: "same", Params: v, Borrows: true, Run: func(c *eval.Call) (eval.Value, error) { return c.Value("v"), nil }},
		{Name: "len", Params: v, Borrows: true, Run: func(c *eval.Call) (eval.Value, error) {
			items, err := c.Sequence(c.Value("v"))
			c.Check("v", err)
			return items.Len(), nil
		}},
		{Name: "bytes", Params: v, Run: func(c *eval.Call) (eval.Value, error) { return make([]byte, c.Int("v")), nil }},
		{Name: "GF", Params: v, Run: func(c *eval.Call) (eval.Value, error) { return c.GF(c.BigInt("v")) }},
		{Name: "sum", Params: param.List{param.Any("v").Summed()}, Run: func(c *eval.Call) (total eval.Value, err error) {
			total = 0
			for _, item := range c.Items("v") {
				total, err = c.Operate(lang.Add, total, item)
				c.Check("v", err)
			}
			return total, nil
		}},
	}
}

// outputOf returns what the inputs print, with the causes of their errors. It fails if a value that the host kept has changed.
func outputOf(t *testing.T, inputs ...string) string {
	var out strings.Builder
	var host keeper
	session := eval.NewSession(eval.Options{Out: &out, Builtins: host.builtins()})
	for _, input := range inputs {
		if err := session.Run(t.Context(), "input", input); err != nil {
			fmt.Fprintln(&out, "error:", err.(*eval.Error).Cause)
		}
	}
	for i, v := range host.values {
		if now := fmt.Sprint(v); now != host.texts[i] {
			t.Fatalf("%q: the host kept %s, which is now %s", inputs, host.texts[i], now)
		}
	}
	return out.String()
}

func TestAnUpdateIsSeenThroughNoOtherName(t *testing.T) {
	const claimed = "L = [[0, 0], [0, 0]]; L[0][0] = 1; L[1][1] = 1\n"
	for input, want := range map[string]string{
		"M = L; L[0][0] = 2; M":                                                                        "[[1, 0], [0, 1]]",
		"r = L[0]; L[0][0] = 2; r":                                                                     "[1, 0]",
		"S = L[0..1]; L[0][0] = 2; S":                                                                  "[[1, 0], [0, 1]]",
		"L[1] = L[0]; L[0][0] = 2; L":                                                                  "[[2, 0], [1, 0]]",
		"L[0], L[1] = L[1], L[0]; L[0][0] = 2; L":                                                      "[[2, 1], [1, 0]]",
		"M = same(L); L[0][0] = 2; M":                                                                  "[[1, 0], [0, 1]]",
		"M = [L, len(L)]; L[0][0] = 2; M[0]":                                                           "[[1, 0], [0, 1]]",
		"f = (v -> (() -> v))(L); L[0][0] = 2; f()":                                                    "[[1, 0], [0, 1]]",
		"f = v -> v[0]; r = f(L); L[0][0] = 2; r":                                                      "[1, 0]",
		"fn f(v) { v[0][0] = 2; return 0 }; n = f(L); L":                                               "[[1, 0], [0, 1]]",
		"fn f() { L[0][0] = 2; return 0 }; n = f(); L":                                                 "[[1, 0], [0, 1]]",
		"s = 0; for r in L { L[1][1] = 5; s += r[1] }; s":                                              "1",
		"L[0]; L[0][0] = 2; _":                                                                         "[1, 0]\n[1, 0]",
		"n = keep(L); L[0][0] = 2; n = keep(L[1]); L[1][1] = 2; n":                                     "0",
		`fn f() { return grab("L") }; n = f(); L[0][0] = 2; n`:                                         "0",
		`fn id(s) { return s }; u = "a"; K = []; for i in 0..3 { u += "0123"[i]; K += [id(u)] }; K`:    `["a0", "a01", "a012", "a0123"]`,
		`T = ["a"]; K = []; for i in 0..3 { T[0] += "b"; K += [same(T[0]), (v -> v[0])(T)] }; K[4..5]`: `["abbb", "abbb"]`,
		"T = [[0] * 70 for i in 0..1]; r = T[0]; T[0][0] = 2; T[1][0] = 3; r[0]":                       "0",
		"M = [1 0; 0 1]; for i in 1..3 { M = [M; [0 0]] }; N = M; M = [M; [1 1]]; N = [N; [0 1]]; M[0, 0] = 0; [M[5, 0], N[0, 0]]": "[1, 1]",
		"w = [1 0]; w = [w | 1]; w = [w | 1]; w = [w | w]; w":                                                                      "'10111011'",
		"L += [1]; L += [2]; M = L; L += [3]; M += [4]; L[4]":                                                                      "3",
		"L += [1]; L += [2]; M = L; L = L[0..2]; L += [3]; M[3]":                                                                   "2",
		"A = [0] * 99 + [1]; B = A + [2]; C = B + [3]; D = B + [4]; C[101]":                                                        "3",
	} {
		if got := outputOf(t, claimed+input); got != want+"\n" {
			t.Errorf("%s: got %q", input, got)
		}
	}
}

// randomUpdate returns a target and a value for it, in a program whose variables all have a twin.
func randomUpdate(r *rand.Rand) (target, value string) {
	updates := [][2]string{
		{"L[#]", "#"}, {"L[#]", "K"}, {"L[#]", "L[#]"}, {"L[#][#]", "#"}, {"L[#][#]", "w"}, {"L[#][#][#]", "1"}, {"L[#]", "L[#] + [#]"},
		{"L", "L + [K[#]]"}, {"L", "L + [[#, #, #]] + K[0..1]"}, {"L", "L[0..len(L) - 2] + [[0, 0, 0]]"}, {"L", "L[1..len(L) - 1]"}, {"L", "K"},
		{"L", "L + [len(L)] + 1"}, {"L[0..1]", "K[1..2]"}, {"L[#]", "[w, p, b]"}, {"L[#]", "L[#] + x^#"}, {"L", "[[0, 0, 0]] * 70"},
		{"w[#]", "#"}, {"w", "[w | #]"}, {"w", "[w | u | a]"}, {"w", "[w | w[0..1]]"}, {"w", "u"}, {"w", "[w | 99]"}, {"w[0..1]", "u[1..2]"}, {"w", "M[#]"},
		{"M[#, #]", "#"}, {"M[#][#]", "a"}, {"M", "N"}, {"M", "[M; w[0..2]]"}, {"M", "[M; M[#]]"}, {"M", "[M; u]"}, {"M", "[M; N[0..1]]"}, {"M[#]", "w[0..2]"},
		{"p", "p + a*x^#"}, {"p", "p - x^(40*#) + q + 1"}, {"p", "q"}, {"p", "p + x^# + y"}, {"p", "p - p"},
		{"p", "p - (a*x^# - x^(30*#) + q - 2)"}, {"p", "p + (x^# + p - y)"}, {"p", "p + (q - x^#)"}, {"p", "p + (# - #)"},
		{"L", "[[#] * 70 for i in 0..3]"}, {"L", "[[[0, 0, 0] for j in 0..69] for i in 0..3]"}, {"p", "p + (x^# - w)"},
		{"p", "p mod x^200"}, {"p", "L[#][1]"},
		{"b[#]", "#"}, {"b", "b + c[0..1]"}, {"b", "c"}, {"b[0..1]", "c[1..2]"}, {"s", `s + "é" + t[0]`}, {"s", "t"}, {"t", "same(s)"}, {"L", "L + [same(s)]"},
		{"n", "len(L) + len(L[#]) + first(w)"}, {"n", "keep(L[#]) + keep(p) + keep(b)"}, {"n", "keep(L) + keep(w) + keep(s) + keep(M)"}, {"n", "L == K"}, {"n", "M[#][#]"},
	}
	update := updates[r.IntN(len(updates))]
	twins := strings.NewReplacer("len", "len", "keep", "keep", "first", "first", "mod", "mod",
		"L", "K", "K", "L", "w", "u", "u", "w", "p", "q", "q", "p", "b", "c", "c", "b", "s", "t", "t", "s", "M", "N", "N", "M")
	swap := r.IntN(2) == 0
	digits := [...]int{r.IntN(3), r.IntN(3), r.IntN(3)}
	for i, text := range update {
		for k := 0; strings.Contains(text, "#"); k++ {
			text = strings.Replace(text, "#", fmt.Sprint(digits[k%len(digits)]), 1)
		}
		if update[i] = text; swap {
			update[i] = twins.Replace(text)
		}
	}
	return update[0], update[1]
}

// The oracle reads each variable whole after each update, so that it never has a claim to use.
func TestUpdatesInPlaceAgreeWithCopies(t *testing.T) {
	const (
		start = `use GF(%d); fn first(v) { return len(v[0..0]) }; L = [[0, 1, 2]] * 4; K = L; w = [0 1 1]; u = w; M = [w; w; w]; N = M
p = x; q = p; b = bytes(3); c = b; s = "s"; t = s; n = 0`
		all = "L, K, w, u, M, N, p, q, b, c, s, t"
	)
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 12 {
		first := fmt.Sprintf(start, [...]int{4, 7, 65537}[round%3])
		quick, slow := []string{first}, []string{first}
		for range 60 {
			var inPlace, copying strings.Builder
			for range 3 {
				target, value := randomUpdate(r)
				fmt.Fprintf(&inPlace, "%s = %s\n", target, value)
				fmt.Fprintf(&copying, "%s = same(%s); %s = [%[3]s][0..11]\n", target, value, all)
			}
			quick, slow = append(quick, inPlace.String()), append(slow, copying.String())
		}
		last := "[L[0..0], K[0..0], len(L), len(K), w, u, M, N, p, q, b, c, s, t, n]"
		if got, want := outputOf(t, append(quick, last)...), outputOf(t, append(slow, last)...); got != want {
			t.Fatalf("%s\ngives\n%s\nand with copies\n%s", strings.Join(quick, ""), got, want)
		}
	}
}

func TestUpdatesInALoopAllocateInProportion(t *testing.T) {
	for _, loop := range []string{
		"b = bytes(n); for i in 0..n - 1 { b[i] = len(b) mod 7 }",
		"w = GF(3)([0] * n); for i in 0..n - 1 { w[i] = 1 }",
		"L = [[0] * n, [0] * n]; for i in 0..n - 1 { L[i mod 2][i] = len(L[0]) }",
		"M = GF(3)([[0] * n] * 2); for i in 1..n - 1 { M[0, i] = M[1][i - 1]; M[1][i] = M.rows }",
		"fn at(v, i) { return v[i] }; L = [0] * n; for i in 1..n - 1 { L[i] = at(L, i - 1) + 1 }",
		"L = []; for i in 1..n { L += [i]; L[0] = i }",
		"L = [[], []]; for i in 1..n { L[i mod 2] += [i] }",
		"fn push(v, i) { return v + [i] }; L = []; for i in 1..n { L = push(L, i) }",
		"L = [0] * n; while len(L) > 1 { L = L[1..len(L) - 1] }",
		`s = ""; while len(s) < n { s = s + "a" + "b"; c = s[len(s) - 1] }`,
		"b = bytes(0); for i in 1..n { b += bytes(1) }",
		"use GF(65537); w = [1 0]; for i in 1..n { w = [w | i] }",
		"use GF(65537); p = 0; for i in 1..n { p = p + i * x^i - x^(i - 1) }",
		"use GF(65537); p = 0; for i in 1..n { p += i * x^i - x^(i - 1) + 1; p -= x^i + 2x }",
		"use GF(65537); M = [1 0; 0 1]; for i in 1..n { M = [M; [i 1]]; M[0, 0] = M[i, 1] }",
		"use GF(65537); p = sum([i * x^i for i in 1..n])",
	} {
		allocated := func(n int) uint64 {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			if out := outputOf(t, fmt.Sprintf("n = %d; %s", n, loop)); out != "" {
				t.Errorf("%s: %s", loop, out)
			}
			runtime.ReadMemStats(&after)
			return after.TotalAlloc - before.TotalAlloc
		}
		if few, many := allocated(2000), allocated(20000); many > 16*few {
			t.Errorf("%s: allocates %d bytes, and at ten times the size %d", loop, few, many)
		}
	}
}
