package eval_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
)

// Each operator meets a variable, a literal and an item, as an assignment, an argument, a result and a condition.
func TestIntegerFormulasAgreeWithBigIntegers(t *testing.T) {
	var numbers []*big.Int
	for _, text := range strings.Fields("0 1 2 3 8 1073741824 2147483647 2147483648 3037000500 4611686018427387904 9223372036854775807 9223372036854775808") {
		n, _ := new(big.Int).SetString(text, 10)
		numbers = append(numbers, n, new(big.Int).Neg(n))
	}
	arithmetic := map[string]func(z, a, b *big.Int) *big.Int{
		"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "mod": (*big.Int).Mod, "div": (*big.Int).Div,
	}
	for _, u := range numbers {
		for _, v := range numbers {
			var program, want strings.Builder
			fmt.Fprintf(&program, "u = %v; v = %v; L = [u, [v]]; fn id(n) { return n }\n", u, v)
			for _, form := range []string{"u # v", fmt.Sprintf("u # (%v)", v), fmt.Sprintf("(%v) # v", u), "L[0] # L[1][0]", "u # (v + 0)"} {
				for op, apply := range arithmetic {
					if len(op) == 1 || v.Sign() > 0 {
						fmt.Fprintf(&program, "for i in 1..1 { r = %s }; [r, id(%[1]s), ((u, v) -> %[1]s)(u, v)] == [%[2]v] * 3\n",
							strings.Replace(form, "#", op, 1), apply(new(big.Int), u, v))
						want.WriteString("true\n")
					}
				}
				order := u.Cmp(v)
				for op, holds := range map[string]bool{"==": order == 0, "!=": order != 0, "<": order < 0, "<=": order <= 0, ">": order > 0, ">=": order >= 0} {
					fmt.Fprintf(&program, "fn holds(u, v) { if %s { return true }; return false }; holds(u, v)\n%[1]s\n", strings.Replace(form, "#", op, 1))
					fmt.Fprintf(&want, "%v\n%[1]v\n", holds)
				}
			}
			if got := outputOf(t, program.String()); got != want.String() {
				t.Fatalf("%s\ngives\n%s", &program, got)
			}
		}
	}
}

func TestNestedBranchesInALoop(t *testing.T) {
	const program = `fn walk() {
	s = ""; odd = [false, true]
	for i in 0..20 {
		if i < 4 {
			if odd[i mod 2] { s += "a" } else { s += "b" }
		} else if i < 6 {
			if i == 4 { continue }
			s += "c"
		} else {
			if i == 6 { } else { if i == 8 { return s } }
			s += "d"
		}
		s += "."
	}
}
walk() == "b.a.b.a.c.d.d."`
	if got := outputOf(t, program); got != "true\n" {
		t.Errorf("got %q", got)
	}
}

func TestNegativePowersModuloAMachineInteger(t *testing.T) {
	for _, m := range []int64{2, 12, 65537, 1<<63 - 1} {
		for _, base := range []int64{-5, 0, 1, 6, 1 << 40} {
			for _, n := range []int64{-1, -2, -1000, -1 << 63} {
				got := outputOf(t, fmt.Sprintf("b = %d; n = %d; b^n mod %d", base, n, m))
				want := new(big.Int).Exp(new(big.Int).Mod(big.NewInt(base), big.NewInt(m)), big.NewInt(n), big.NewInt(m))
				if want == nil && !strings.HasPrefix(got, "error:") || want != nil && got != want.String()+"\n" {
					t.Errorf("%d^%d mod %d: got %q, want %v", base, n, m, got, want)
				}
			}
		}
	}
}

// The oracle passes the sum to a built-in, and so builds it whole.
func TestASumAddedInPlaceAgreesWithItsParts(t *testing.T) {
	terms := []string{"x^5", "3x^2", "x", "y^2", "9", "a", "q", "p", "(1/2)", "[1 0]"}
	for _, size := range []int{2, 7, 9} {
		for _, u := range terms {
			for _, v := range terms {
				start, sum := fmt.Sprintf("use GF(%d); q = x^3 + 1; p = x^4; p += x; p += x^2", size), u+" - "+v+" + x^7"
				got := outputOf(t, start, "p -= "+sum, "p")
				if want := outputOf(t, start, "p = same(p - same("+sum+"))", "p"); got != want {
					t.Errorf("%s; p -= %s: got %q, want %q", start, sum, got, want)
				}
			}
		}
	}
}

// The oracle passes each operand through a built-in, which no formula can.
func TestElementFormulasAgreeWithCalls(t *testing.T) {
	for _, size := range []string{"2", "9", "256", "65521", "2^61 - 1", "2^64 - 59", "2^64", "2^127 - 1"} {
		for _, other := range []string{"F(1)", "GF(3)(2)", "GF(4)(2)", "1", "x"} {
			start := fmt.Sprintf("F = GF(%s); e = F(%[1]s - 1); g = e; t = %s", size, other)
			const loop = "for i in 1..3 { e = T - (E * G + T) * G - G * G * (E + G) }"
			got := outputOf(t, start, strings.ToLower(loop), "e")
			if want := outputOf(t, start, strings.NewReplacer("T", "same(t)", "E", "same(e)", "G", "same(g)").Replace(loop), "e"); got != want {
				t.Errorf("%s: got %q, want %q", start, got, want)
			}
		}
	}
}
