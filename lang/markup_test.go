package lang

import "testing"

func TestStatementsKeepTheirMarkup(t *testing.T) {
	for _, text := range []string{
		`Gᵀ`, `H = Gᵀ`, `⌊(5 - 1)/2⌋`, `$x^{3} + 1$`, `$$ x + 1. $$`, `\left(x + 1\right)`, `\mathrm{GF}(4)`, `x + 1`,
	} {
		file, err := Parse("", "$y$\nGF(2)> "+text+"  # note\n")
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := file.Stmts[1].Where().Text(); got != text {
			t.Errorf("the statement %s is echoed as %s", text, got)
		}
	}
}
