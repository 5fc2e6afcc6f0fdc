package stdlib

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gfrepl/algebra/random"
)

// An exactFormula is text with its value, by math/big.
type exactFormula struct {
	text  string
	value *big.Rat
}

// exactLeaves are n0, n1, ..., near the edges of one and two machine words and of the registers.
func exactLeaves() (leaves []exactFormula) {
	var numbers []*big.Rat
	for _, text := range strings.Fields("0 1 2 3 10 1/2 22/7 2147483647/4294967296 4611686018427387904/3") {
		r, _ := new(big.Rat).SetString(text)
		numbers = append(numbers, r)
	}
	for _, bits := range []uint{31, 32, 61, 63, 64, 128, 255, 600, 1100} {
		for _, offset := range []int64{-59, -1, 0, 1} {
			n := new(big.Int).Lsh(big.NewInt(1), bits)
			numbers = append(numbers, new(big.Rat).SetInt(n.Add(n, big.NewInt(offset))))
		}
	}
	for _, r := range numbers {
		for _, signed := range []*big.Rat{r, new(big.Rat).Neg(r)} {
			leaves = append(leaves, exactFormula{fmt.Sprint("n", len(leaves)), signed})
		}
	}
	return leaves
}

func floorOf(r *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom())) }

func randomExact(src *rand.Rand, leaves []exactFormula, depth int) exactFormula {
	if depth == 0 {
		leaf := leaves[src.IntN(len(leaves))]
		if src.IntN(3) == 0 {
			leaf.text = "(" + leaf.value.RatString() + ")"
		}
		return leaf
	}
	x, y, z := randomExact(src, leaves, depth-1), randomExact(src, leaves, src.IntN(depth)), new(big.Rat)
	a, b := x.value, y.value
	written := func(form string, value *big.Rat) exactFormula {
		return exactFormula{strings.NewReplacer("U", x.text, "V", y.text).Replace(form), value}
	}
	switch choice := src.IntN(14); {
	case choice < 2:
		return written("(U + V)", z.Add(a, b))
	case choice < 3:
		return written("(U - V)", z.Sub(a, b))
	case choice < 5:
		return written("(U * V)", z.Mul(a, b))
	case choice < 6 && b.Sign() != 0:
		return written("(U / V)", z.Quo(a, b))
	case choice < 7 && b.Sign() != 0:
		return written("(U div V)", floorOf(z.Quo(a, b)))
	case choice < 10 && a.IsInt() && b.IsInt() && b.Sign() != 0 && !strings.Contains(x.text, "/"):
		return written("(U mod V)", z.Sub(a, z.Mul(b, floorOf(z.Quo(a, b)))))
	case choice < 11:
		n := big.NewInt(src.Int64N(4))
		return written("(U^"+n.String()+")", z.SetFrac(new(big.Int).Exp(a.Num(), n, nil), new(big.Int).Exp(a.Denom(), n, nil)))
	case choice < 12:
		return written("(-floor(abs(U)))", z.Neg(floorOf(z.Abs(a))))
	case choice < 13 && a.IsInt() && b.IsInt():
		return written("xor(U, V)", z.SetInt(new(big.Int).Xor(a.Num(), b.Num())))
	case a.Cmp(b) < 0:
		return written("max(U, V)", b)
	}
	return written("min(U, V)", b)
}

func TestExactFormulasAgreeWithBigNumbers(t *testing.T) {
	src, leaves, r := rand.New(rand.NewPCG(1, 1)), exactLeaves(), newReplayer()
	for _, leaf := range leaves {
		r.run(t, leaf.text+" = "+leaf.value.RatString())
	}
	for range 2000 {
		f := randomExact(src, leaves, 1+src.IntN(3))
		// The second turn reuses the registers, and must leave the first result alone.
		input := fmt.Sprintf("L = []; for i in 1..2 { r = %s; L += [r, n40 * n50 + i] }; print(L[0], %[1]s == L[2])", f.text)
		if got, err := r.run(t, "set(warnings=false); "+input); err != nil || got != f.value.RatString()+" true\n" {
			t.Fatalf("%s: got %s %v, want %s", f.text, got, err, f.value.RatString())
		}
	}
}

func TestLongLoopsOnRealsAgreeWithFloats(t *testing.T) {
	for body, step := range map[string]func(s, i float64) float64{
		"s + 0.5 * ln(i + 1)":          func(s, i float64) float64 { return s + 0.5*math.Log(i+1) },
		"0.9 * s - sqrt(i) / 3":        func(s, i float64) float64 { return 0.9*s - math.Sqrt(i)/3 },
		"2.5 * s * (1 - s)":            func(s, _ float64) float64 { return 2.5 * s * (1 - s) },
		"max(s, exp(-i / 50) * i) - 1": func(s, i float64) float64 { return max(s, math.Exp(-i/50)*i) - 1 },
		"abs(s - log2(i))^2 / (i + 9)": func(s, i float64) float64 { return math.Pow(s-math.Log2(i), 2) / (i + 9) },
	} {
		want := math.Sqrt2 - 1
		for i := range 500 {
			want = step(want, float64(i+1))
		}
		text, err := newReplayer().run(t, "s = sqrt(2) - 1; for i in 1..500 { s = "+body+" }; set(warnings=false); round(s, 12)")
		if got, _ := strconv.ParseFloat(strings.TrimSpace(text), 64); err != nil || math.Abs(got-want) > 1e-9*(1+math.Abs(want)) {
			t.Errorf("%s: got %s %v, want %v", body, text, err, want)
		}
	}
}

func TestARunningTotalIsSeenAsItWasAtEachTurn(t *testing.T) {
	for input, want := range map[string]string{
		"n = 2^70; L = []; for i in 1..3 { n = n * 2; L += [n]; n = n + 1 }; [v - 2^71 for v in L] == [0, 2^71 + 2, 3 * 2^71 + 6]": "true",
		"n = 2^70; for i in 1..3 { n = n + 1; m = n; n = n + 1 }; [m - 2^70, n - 2^70]":                                            "[5, 6]",
		"n = 2^70; m = 0; for i in 1..3 { n = n + 1; m = max(m, n); n = n + 1 }; m - 2^70":                                         "5",
		"n = 2^70; f = u -> n - u; for i in 1..3 { n = n + 1; m = f(2^70) }; m":                                                    "3",
		"fn f() { n = 2^70; while true { n = n + 1; if n > 2^70 + 2 { return n } } }; [f() - 2^70, f() - 2^70]":                    "[3, 3]",
		"u, v, w, s, t = [2^70] * 5; for i in 1..2 { u += 1; v += u; w += v; s += w; t += s }; [t div 2^70, t mod 2^70]":           "[15, 6]",
		"L = []; for i in 1..2 { i = i * 2^70; i = i + 1; L += [u -> i] }; [f(0) div 2^70 for f in L]":                             "[1, 2]",
		"f = x; f += x^2; f += 1; h = x^9; for i in 1..2 { g = f mod h; f += x^3 }; g":                                             "x^3 + x^2 + x + 1",
		"s = 0; m = 0; for i in 2..300 { s = s + ln(i); m = max(m, s) }; [m == s, floor(s)]":                                       "[true, 1414]",
	} {
		if got, err := newReplayer().run(t, input); got != want+"\n" {
			t.Errorf("%s: got %s %v", input, got, err)
		}
	}
	r := newReplayer()
	r.run(t, "n = 2^70; for i in 1..3 { n = n + 1; n = n div (2 - i) }")
	if got, err := r.run(t, "n - 2^70"); got != "2\n" {
		t.Errorf("after an error: got %s %v", got, err)
	}
}

func TestFormulasOnWordsPolynomialsAndEntriesAgreeWithCalls(t *testing.T) {
	for _, size := range []string{"2", "3", "9", "256", "65521", "2^64 - 59", "2^127 - 1"} {
		for _, length := range []int{3, 17, 130} {
			r := newReplayer()
			r.run(t, fmt.Sprintf("F = GF(%s); use F; e = F(F.q - 1); M = random_matrix(3, %d); u, v = [M[0], M[1]]; f, g, h = [poly(w) + x^len(w) for w in M]", size, length))
			for formula, byItems := range map[string]string{
				"f * g mod h":                     "divmod(product([f, g]), h)[1]",
				"f - g + h == h - g + f":          "true",
				"h(e)":                            "sum([h[i] * e^i for i in 0..deg(h)])",
				"u + v":                           "word([u[i] + v[i] for i in 0..len(u) - 1])",
				"u - e * v":                       "word([u[i] - e * v[i] for i in 0..len(u) - 1])",
				"u[1..2]":                         "word([u[1], u[2]])",
				"[u == v, u + v != v + u]":        "[list(u) == list(v), false]",
				"weight(v * e - u)":               "count([v[i] * e != u[i] for i in 0..len(u) - 1])",
				"1 - M[1, 2] / e + e^5 * M[0, 1]": "sum([1, -product([v[2], e^-1]), product([e, e, e, e, e, u[1]])])",
			} {
				if got, err := r.run(t, fmt.Sprintf("r = %s; r == %s", formula, byItems)); got != "true\n" {
					t.Errorf("GF(%s), length %d, %s: got %s %v", size, length, formula, got, err)
				}
			}
		}
	}
}

// The digits are PARI/GP's. They need the whole expression, which was made in the registers.
func TestARealKeepsItsExpression(t *testing.T) {
	const input = "L = [0.3 * ln(i + 1) - sqrt(i) / 7 for i in 2..9]; round(L[0], 30)"
	if got, err := newReplayer().run(t, input); got != "0.12755317768999075758976089619\n" {
		t.Errorf("got %s %v", got, err)
	}
}

// Under another name a built-in is no primitive, and is called.
func TestPrimitivesAgreeWithTheirBuiltins(t *testing.T) {
	values := strings.Fields(`0 7 -7 49 0x1f 2^63-1 -2^63 2^70 7/2 -0.25 sqrt(2.0) -ln(3) sqrt(2.0)^2 a F(1) x "12" "é" '101' [1,2] bytes("0a") 1..3 true`)
	for _, field := range []string{"2", "11", "256"} {
		r := newReplayer()
		r.run(t, "F = GF("+field+"); use F; a = F.primitive")
		for _, call := range strings.Fields("len(u) weight(u) str(u) int(u) abs(u) floor(u) sqrt(u) ln(u) log2(u) exp(u) min(u,v) max(u,v) xor(u,v) [[i,s]for(i,s)in(enumerate(u))] [[s,t]for(s,t)in(zip(u,v))]") {
			call = strings.NewReplacer("for(", " for ", ")in(", " in (").Replace(call)
			name := regexp.MustCompile(`(\w+)\(u`).FindStringSubmatch(call)[1]
			for i, u := range values {
				for _, v := range []string{u, values[(i+1)%len(values)], values[(i+7)%len(values)]} {
					r.run(t, fmt.Sprintf("u = %s; v = %s; other = %s", u, v, name))
					got, gotErr := r.run(t, fmt.Sprintf("r = %s; [r, type(r)]", call))
					want, wantErr := r.run(t, fmt.Sprintf("r = %s; [r, type(r)]", strings.Replace(call, name+"(u", "other(u", 1)))
					if got != strings.ReplaceAll(want, "other(", name+"(") || (gotErr == nil) != (wantErr == nil) {
						t.Errorf("GF(%s), u = %s, v = %s: %s gives %s %v, and a call %s %v", field, u, v, call, got, gotErr, want, wantErr)
					}
				}
			}
		}
	}
}

func TestGuardsAtTheStartOfAFunction(t *testing.T) {
	const input = `fn f(u, k=1) {
	if u == 0 { return k }
	if u == 1 { return L }
	if u < 3 { return u } else { k = 10 }
	return k + f(u - 1, 5)
}
L = [7]
print([f(0), f(0, 2), f(1, 2), f(2, 0), f(4, 0), f(1/2, 0)])`
	if got, err := newReplayer().run(t, input); got != "[1, 2, [7], 2, 22, 1/2]\n" {
		t.Errorf("got %s %v", got, err)
	}
}

func TestAVariableHidesAPrimitive(t *testing.T) {
	const input = `fn f(L) { return [len(L) + max(1, 2), [v for i, v in enumerate(L)]] }
print(f([5]))
len = L -> 10; max = min; enumerate = L -> [[0, 9]]
print(f([5]))`
	if got, err := newReplayer().run(t, input); got != "[3, [5]]\n[11, [9]]\n" {
		t.Errorf("got %s %v", got, err)
	}
}

func TestRandomIntDrawsAsTheSourceDoes(t *testing.T) {
	for _, ends := range [][2]int64{{0, 0}, {1, 6}, {0, 255}, {-5, 250}, {-1 << 30, 1 << 30}, {math.MinInt64, math.MaxInt64 - 1}, {math.MinInt64, math.MaxInt64}} {
		source, lo := random.Seeded(1), big.NewInt(ends[0])
		count := new(big.Int).Sub(big.NewInt(ends[1]), lo)
		count.Add(count, big.NewInt(1))
		var want strings.Builder
		for range 20 {
			n := source.Below(count)
			fmt.Fprintln(&want, n.Add(n, lo))
		}
		if got, err := newReplayer().run(t, fmt.Sprintf("for i in 1..20 { print(random_int(%d, %d)) }", ends[0], ends[1])); got != want.String() {
			t.Errorf("%v: got %s %v", ends, got, err)
		}
	}
}

// min of two compares by the language's rules alone, so it is the oracle for neighbours.
func TestSortedAgreesWithComparisons(t *testing.T) {
	items := []string{
		"[random_int(0, 3), random_int(0, 2), random_int(-9, 9)]", "[random_int(0, 1) for j in 1..random_int(0, 20)]", `[random_int(0, 2), str(random_int(0, 20))]`,
		`"abcdefg"[0..random_int(3, 6)] + str(random_int(0, 150))`, "random_word(random_int(1, 4))", "[F(0) * random_word(66) | random_word(3)]",
		"poly(random_word(random_int(1, 3)))", "x^40 + poly(random_word(3))", "2^70 + random_int(-9, 9) if random_int(0, 1) == 0 else random_int(-9, 9) / 4",
		"ln(random_int(1, 50)) - 2", "[sqrt(2.0)^2, 2, 2 + 1e-20, 1.5][random_int(0, 3)]", "sqrt(10^40 + 0.5 * random_int(1, 30))",
	}
	for _, field := range []string{"2", "9", "256", "2^61 - 1", "2^70"} {
		r := newReplayer()
		r.run(t, "F = GF("+field+"); use F")
		for _, item := range items {
			input := "K = [" + item + ` for i in 1..200]
up = sorted(0..199, key=i -> K[i]); down = sorted(0..199, key=i -> K[i], reverse=true)
fn rises(i, j) { return i < j if K[i] == K[j] else min([i, j], key=k -> K[k]) == i }
fn falls(i, j) { return i < j if K[i] == K[j] else max([i, j], key=k -> K[k]) == i }
print(sorted(up) == sorted(down), len(unique(up)), all([rises(up[i - 1], up[i]) and falls(down[i - 1], down[i]) for i in 1..199]))`
			if got, err := r.run(t, input); !slices.Contains(strings.Split(got, "\n"), "true 200 true") {
				t.Errorf("GF(%s), %s: got %s %v", field, item, got, err)
			}
		}
	}
}
