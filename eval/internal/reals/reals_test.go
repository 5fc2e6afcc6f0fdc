package reals

import (
	"context"
	"errors"
	"math"
	"math/big"
	"os"
	"strings"
	"testing"

	"gfrepl/algebra/random"
)

// lasting makes Reals on the heap.
var lasting *Scratch

func combining(op Operator) func(context.Context, *Real, *Real) (*Real, error) {
	return func(ctx context.Context, x, y *Real) (*Real, error) { return lasting.Combine(ctx, op, x, y) }
}

func rational(text string) *big.Rat {
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		panic("not a number: " + text)
	}
	return r
}

// postfix evaluates an expression such as "2 sqrt 1 +".
func postfix(t testing.TB, text string) *Real {
	t.Helper()
	unary := map[string]func(context.Context, *Real) (*Real, error){"sqrt": lasting.Sqrt, "ln": lasting.Ln, "exp": lasting.Exp, "tanh": lasting.Tanh, "atanh": lasting.Atanh, "qfunc": lasting.GaussianTail}
	binary := map[string]func(context.Context, *Real, *Real) (*Real, error){"+": combining(Sum), "-": combining(Difference), "*": combining(Product), "/": combining(Quotient), "^": lasting.Pow, "log": lasting.Log}
	var stack []*Real
	for word := range strings.FieldsSeq(text) {
		var err error
		switch top := len(stack) - 1; {
		case unary[word] != nil:
			stack[top], err = unary[word](t.Context(), stack[top])
		case binary[word] != nil:
			stack[top-1], err = binary[word](t.Context(), stack[top-1], stack[top])
			stack = stack[:top]
		default:
			stack = append(stack, Exact(rational(word)))
		}
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
	}
	return stack[0]
}

func TestAgainstPARI(t *testing.T) {
	text, err := os.ReadFile("testdata/pari.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		parts := strings.SplitN(line, " ", 3)
		x, unit := postfix(t, parts[2]), rational("1e"+parts[0])
		if got, sure, err := Round(t.Context(), x, unit, Floor); err != nil || !sure || got.String() != parts[1] {
			t.Errorf("got %v, %t, %v for %s", got, sure, err, line)
		}
		if back, err := FromFormula(t.Context(), x.float, x.Formula()); err != nil || !same(back, x) {
			t.Errorf("%s does not read back: %v", x.Formula(), err)
		}
		want, _ := unit.Mul(unit, rational(parts[1])).Float64()
		if want < x.bounds.lo || want > x.bounds.hi || x.float != want && !(math.Abs(x.float-want) <= looseError*math.Abs(want)) {
			t.Errorf("got %v in %v for %s", x.float, x.bounds, line)
		}
	}
}

func TestCmp(t *testing.T) {
	for _, c := range []struct {
		x, y string
		want int
	}{
		{"2 sqrt 2 ^", "2", 0},
		{"2 sqrt 3 sqrt *", "6 sqrt", 0},
		{"2 sqrt 3 sqrt +", "5 2 6 sqrt * + sqrt", 0},
		{"2 1/3 ^ 1 - 1/3 ^", "1/9 1/3 ^ 2/9 1/3 ^ - 4/9 1/3 ^ +", 0}, // Ramanujan
		{"1000 ln 10 ln /", "3", 0},
		{"2 ln 3 ln +", "6 ln", 0},
		{"2 5 2 log ^", "5", 0},
		{"1/2 atanh tanh", "1/2", 0},
		{"3 qfunc -3 qfunc +", "1", 0},
		{"0 qfunc", "1/2", 0},
		{"1e400 1 + sqrt", "1e200", 1},
		{"1e400 1 + sqrt", "1e200 5e-201 +", -1},
		{"1e-300 exp", "1 1e-300 +", 1},
		{"1 1e-300 + ln", "1e-300", -1},
		{"-5000 exp 1 +", "1", 1},
		{"1e9 tanh", "1", -1},
		{"1e9 qfunc", "0", 1},
		{"562949953421311 2 log", "49", -1},
		{"562949953421311 1/2 log", "-49", 1},
		{"0.999999999999999999999999 -1/3 ^", "1", 1},
		{"5 sqrt 1 + 2 / 300 ^", "496926405783746676393791436882468230898067489522034699520200002", -1}, // a Lucas number
	} {
		x, y := postfix(t, c.x), postfix(t, c.y)
		forth, sure, err := Cmp(t.Context(), x, y)
		if back, _, _ := Cmp(t.Context(), y, x); forth != c.want || back != -c.want || !sure || err != nil {
			t.Errorf("%s and %s: got %d and %d, %t, %v", c.x, c.y, forth, back, sure, err)
		}
	}
}

func TestRoundAtEdges(t *testing.T) {
	for value, want := range map[string][4]int64{ // Floor, Ceiling, Truncate, Nearest
		"2": {2, 2, 2, 2}, "-2": {-2, -2, -2, -2}, "0": {0, 0, 0, 0}, "5/2": {2, 3, 2, 3}, "-5/2": {-3, -2, -2, -3},
		"1.9999999999999999999999": {1, 2, 1, 2}, "-2.0000000000000000000001": {-3, -2, -2, -2}, "-0.3": {-1, 0, 0, 0},
		"2.4999999999999999999999": {2, 3, 2, 2}, "-2.4999999999999999999999": {-3, -2, -2, -2}, "-1e-400": {-1, 0, 0, 0},
	} {
		for _, text := range []string{value, value + " 3 sqrt * 3 sqrt /", value + " exp ln"} {
			for mode, want := range want {
				if got, sure, err := Round(t.Context(), postfix(t, text), rational("1"), Rounding(mode)); err != nil || !sure || got.Int64() != want {
					t.Errorf("%s, rounding %d: got %v, %t, %v", text, mode, got, sure, err)
				}
			}
		}
	}
}

func TestFloorOfRootsBesideSquares(t *testing.T) {
	src := random.Seeded(1)
	for bits := uint(1); bits < 400; bits += 17 {
		root := src.Below(new(big.Int).Lsh(big.NewInt(1), bits))
		n := new(big.Int).Mul(root, root)
		n.Add(n, root).Add(n, root).Add(n, big.NewInt(int64(src.IntN(3))))
		want := new(big.Int).Sqrt(n)
		for _, spelling := range []string{" sqrt", " 0.5 ^", " ln 2 / exp", " 4 * sqrt 2 /"} {
			if got, _, err := Round(t.Context(), postfix(t, n.String()+spelling), rational("1"), Floor); err != nil || got.Cmp(want) != 0 {
				t.Errorf("%v%s: got %v, %v", n, spelling, got, err)
			}
		}
	}
}

func TestWhatCannotBeKnown(t *testing.T) {
	long := "0" + strings.Repeat(" 2 sqrt 2 ^ +", 500)              // 1000
	stable := "2 sqrt 3 /" + strings.Repeat(" -1 * 1 + 0.9 *", 500) // tends to 9/19
	for _, c := range []struct {
		x    *Real
		unit string
		sure bool
	}{
		{postfix(t, long), "1", false},
		{postfix(t, long+" 0.001 +"), "1", true},
		{postfix(t, long+" 1e20 + 1e20 - 0.5 +"), "1", false},
		{postfix(t, stable), "1e-9", true},
		{postfix(t, stable), "1e-30", false},
		{postfix(t, "1 -1e30 exp -"), "1", false},
		{lasting.Measured(0.1), "1e-9", true},
		{lasting.Measured(0.1), "1e-30", false},
		{lasting.Measured(0.25), "1e-30", true},
	} {
		if _, sure, err := Round(t.Context(), c.x, rational(c.unit), Floor); err != nil || sure != c.sure {
			t.Errorf("%v to %s: sure is %t, %v", c.x.float, c.unit, sure, err)
		}
	}
	if x := postfix(t, long); x.x != nil || x.bounds.lo > 1000 || x.bounds.hi < 1000 {
		t.Errorf("a long sum holds its expression, or has the bounds %v", x.bounds)
	}
}

// The bounds of the logistic map's iterates explode, though the iteration converges.
func TestStableIterationStaysSure(t *testing.T) {
	x, rate, one := postfix(t, "2 sqrt 3 /"), Exact(rational("2.8")), Exact(rational("1"))
	for range 1000 {
		rest, _ := combining(Difference)(t.Context(), one, x)
		x, _ = combining(Product)(t.Context(), x, rest)
		x, _ = combining(Product)(t.Context(), x, rate)
	}
	if got, sure, _ := Round(t.Context(), x, rational("1e-9"), Nearest); !sure || got.Int64() != 642857143 {
		t.Errorf("got %v, %t; the limit is 9/14", got, sure)
	}
}

func TestRefiningStops(t *testing.T) {
	x := postfix(t, "3 ln")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Round(ctx, x, rational("1e-100000"), Floor); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestFormulas(t *testing.T) {
	long := postfix(t, "0"+strings.Repeat(" 2 sqrt +", 200))
	if back, err := FromFormula(t.Context(), long.float, long.Formula()); err != nil || !same(back, long) {
		t.Errorf("%s does not read back: %v", long.Formula(), err)
	}
	for _, formula := range []string{"", "+", "1 +", "1 1", "1/0", "1e999999999", "0 ln", "-1 1/2 ^", "2", "between 2 1 1", "1" + strings.Repeat(" 0 +", 200)} {
		if _, err := FromFormula(t.Context(), 1, formula); err == nil {
			t.Errorf("%.20q was read as 1", formula)
		}
	}
}
