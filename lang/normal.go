package lang

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
	curlyQuote   = "“" // stands for every double quote but the straight one
)

// A normalText is source text with typographic characters in their plain spelling.
type normalText struct {
	text string
	// origin holds the source offset of each byte of text, and of its end.
	// It is nil if text is the source itself.
	origin []int32
}

func (n normalText) sourceOffset(i int) int {
	if n.origin == nil {
		return i
	}
	return int(n.origin[i])
}

// sourceEnd is sourceOffset for the end of a token, which takes the whole of a
// character that was spelled out, such as ⌋.
func (n normalText) sourceEnd(i int) int {
	for 0 < i && i < len(n.origin)-1 && n.origin[i] == n.origin[i-1] {
		i++
	}
	return n.sourceOffset(i)
}

func normalize(source string) normalText {
	if !strings.ContainsFunc(source, func(r rune) bool { return r >= utf8.RuneSelf || r < ' ' && r != '\n' && r != '\t' }) {
		return normalText{text: source}
	}
	var text strings.Builder
	origin := make([]int32, 0, len(source)+1)
	spellings := map[rune]string{}
	resume := 0
	for i, r := range source {
		if r == '\x1b' {
			resume = i + colorCodeLength(source[i:])
		}
		switch {
		case i < resume:
		case r == '\r' && strings.HasPrefix(source[i:], "\r\n"):
		case r >= ' ' && r < utf8.RuneSelf:
			text.WriteByte(byte(r))
		default:
			plain, known := spellings[r]
			if !known {
				plain = plainSpelling(r)
				spellings[r] = plain
			}
			text.WriteString(plain)
		}
		for len(origin) < text.Len() {
			origin = append(origin, int32(i))
		}
	}
	return normalText{text.String(), append(origin, int32(len(source)))}
}

// colorCodeLength returns the length of the terminal's colour code that starts text, or 0.
func colorCodeLength(text string) int {
	code, ok := strings.CutPrefix(text, "\x1b[")
	if rest := strings.TrimLeft(code, "0123456789;"); ok && strings.HasPrefix(rest, "m") {
		return len(text) - len(rest) + 1
	}
	return 0
}

// lookalikes maps the characters of typeset mathematics to what they mean.
var lookalikes = [...]struct{ characters, plain string }{
	{"\n\r\v\f\u0085\u2028\u2029", "\n"},
	{"−‐‑‒–—―﹣➖", "-"},
	{"·⋅∙•×∗⨯\u2062", "*"},
	{"÷∕⁄", "/"},
	{"\u2063", ","}, // MathML's invisible comma and plus
	{"\u2064", "+"},
	{"ˆ", "^"},
	{"‘’‚‛′´ʼ", "'"},
	{"“”„‟″«»", curlyQuote},
	{"≤⩽≦", "<="},
	{"≥⩾≧", ">="},
	{"≠", "!="},
	{"≔←", ":="},
	{"→↦", "->"},
	{"∣│", "|"},
	{"\u2329\u3008", openAngle},
	{"\u232a\u3009", closeAngle},
	{"…⋯⋮⋱", "..."},
	{"∈", `\in `},
	{"∉", `\notin `},
	{"¬", `\neg `},
	{"⌊", `\lfloor `},
	{"⌋", `\rfloor `},
	{"ᵀ⊤", ".T "},
	{"𝔽", `\mathbb{F}`},
	{"ℤ", `\mathbb{Z}`},
	{"ɑ⍺∝", "α"},
}

func plainSpelling(r rune) string {
	for _, l := range &lookalikes {
		if strings.ContainsRune(l.characters, r) {
			return l.plain
		}
	}
	const firstWide, lastWide = '！', '～'
	switch {
	case unicode.IsSpace(r):
		return " "
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		return ""
	case strings.ContainsRune(superscripts+subscripts, r):
	case unicode.IsLetter(r), unicode.IsDigit(r), firstWide <= r && r <= lastWide:
		// Italic, bold and wide letters, and ligatures. Other compatibility
		// forms would change the meaning: 3½ is not 31/2.
		return norm.NFKC.String(string(r))
	}
	return string(r)
}

// baseline returns raised or lowered characters as ordinary ones.
func baseline(text string) string {
	return strings.ReplaceAll(norm.NFKC.String(text), "−", "-")
}
