package bounds

import (
	"fmt"
	"strings"
	"testing"

	"gfrepl/algebra/report"
)

func plain(p report.Phrase) string {
	text := p.Template
	for _, v := range p.Values {
		if inner, ok := v.(report.Phrase); ok {
			v = plain(inner)
		}
		text = strings.Replace(text, "{}", fmt.Sprint(v), 1)
	}
	return text
}

// The figures for A(15, 5) can be checked by hand.
func TestWorking(t *testing.T) {
	var rec report.Recorder
	if _, err := Derive(t.Context(), whole(2), 15, 5, &rec); err != nil {
		t.Fatal(err)
	}
	var lines strings.Builder
	for _, step := range rec.Steps() {
		if equation, ok := step.(report.Equation); ok {
			fmt.Fprintln(&lines, plain(equation.Phrase))
		}
	}
	for _, want := range []string{
		"V(15, 2) = 1 + 15 + 105 = 121", "⌊32768 / 121⌋ = 270", "2^11 = 2048", "24 · 2^4 = 384",
		"⌈32768 / 1941⌉ = 17", "V(14, 3) = 1 + 14 + 91 + 364 = 470", "64 ≤ A_2(15, 5) ≤ 256",
	} {
		if !strings.Contains(lines.String(), want+"\n") {
			t.Errorf("no line ends in %s:\n%s", want, &lines)
		}
	}
}
