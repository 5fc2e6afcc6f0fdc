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
					fmt.Fprintf(&program, "if %s { r = true } else { r = false }; r\n", strings.Replace(form, "#", op, 1))
					fmt.Fprintln(&want, holds)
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
