package stdlib

import (
	"fmt"
	"testing"
)

// BenchmarkLoops times one turn of typical loops.
func BenchmarkLoops(b *testing.B) {
	for _, c := range []struct{ name, setup, body string }{
		{"integers", "s = 0", "s = s + i*i mod 7"},
		{"call", "fn f(n) { if n < 0 { return 0 }; return n + 1 }", "s = f(i)"},
		{"elements", "use GF(256); s = a", "s = s*a + 1"},
		{"polynomials", "g = x^8 + x^4 + x^3 + x^2 + 1; s = x", "s = s*x mod g"},
		{"symbols", "w = GF(2)([0] * 10^6)", "w[i mod len(w)] = w[0] + 1"},
		{"table", "L = [[0] * 1000] * 1000", "L[i mod 1000][i mod 999] = i"},
		{"monomials", "use GF(65521); p = 0", "p += i * x^(i mod 50000)"},
		{"reals", "s = 0", "s = 0.9 * s + sqrt(i + 0.0)"},
		{"append", "L = []", "if len(L) == 10^5 { L = [] }; L = L + [i]"},
	} {
		b.Run(c.name, func(b *testing.B) {
			session := newReplayer()
			if _, err := session.run(b, c.setup); err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			b.ResetTimer()
			if _, err := session.run(b, fmt.Sprintf("for i in 1..%d { %s }", b.N, c.body)); err != nil {
				b.Fatal(err)
			}
		})
	}
}
