package display

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The LaTeX that is written needs only the Computer Modern fonts in their
// original encoding, and is pure ASCII, so that any installation compiles it.

// mathSymbols and textSymbols list each character, its LaTeX and a space.
const (
	mathSymbols = ` α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa` +
		` λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega` +
		` ΑA ΒB Γ\Gamma Δ\Delta ΕE ΖZ ΗH Θ\Theta ΙI ΚK Λ\Lambda ΜM ΝN Ξ\Xi ΟO Π\Pi ΡP Σ\Sigma ΤT Υ\Upsilon Φ\Phi ΧX Ψ\Psi Ω\Omega` +
		` ·\cdot ⋅\cdot ×\times ÷\div ±\pm −- ⊕\oplus ⊗\otimes ∘\circ ≡\equiv ≠\ne ≤\le ≥\ge ≈\approx ≅\cong ∼\sim` +
		` ∈\in ∉\notin ⊂\subset ⊆\subseteq ⊃\supset ⊇\supseteq ∪\cup ∩\cap ∅\emptyset ∣\mid ∤\nmid ⊥\perp` +
		` ←\leftarrow →\to ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↦\mapsto ↑\uparrow ↓\downarrow` +
		` ∑\sum ∏\prod √\surd ∞\infty ∀\forall ∃\exists ¬\neg ∧\wedge ∨\vee ∂\partial ℓ\ell` +
		` ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⟨\langle ⟩\rangle …\dots ⋯\cdots ⋮\vdots ⋱\ddots ′{}' °{}^{\circ} •\bullet ✓\checkmark` +
		` ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C} 𝔽\mathbb{F} ᵀ{}^{T} ⁿ{}^{n} ⁻{}^{-} ⁺{}^{+}` +
		` ⁰{}^0 ¹{}^1 ²{}^2 ³{}^3 ⁴{}^4 ⁵{}^5 ⁶{}^6 ⁷{}^7 ⁸{}^8 ⁹{}^9 ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9 `
	textSymbols = " ‘` ’' “`` ”'' –-- —--- " + `ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} §\ensuremath{\mathsection} `
	accents     = " \u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\\" \u030a\\r \u030b\\H \u030c\\v \u0327\\c "
	// fixedSymbols gives what a drawing in a fixed-width font uses instead.
	fixedSymbols = " ─- │| ┼+ ┌+ └+ ┤+ ┬+ █# ▀\" ▄o ·. ⋮: "
)

func lookUp(table string, r rune) (string, bool) {
	_, rest, found := strings.Cut(table, " "+string(r))
	tex, _, _ := strings.Cut(rest, " ")
	return tex, found && r != ' '
}

// texText escapes prose, so that LaTeX prints it as it stands.
func texText(text string) string { return texEscape(text, false) }

// texCode escapes text for a fixed-width font, keeping every space.
func texCode(text string) string { return texEscape(text, true) }

func texEscape(text string, fixed bool) string {
	const longRun = 24 // characters with no space, after which a line may break
	const sourceLine = 500
	var out strings.Builder
	run, lineStart := 0, 0
	for _, r := range norm.NFC.String(text) {
		if run++; unicode.IsSpace(r) {
			run = 0
		} else if run > longRun && run%4 == 0 {
			out.WriteString(`\allowbreak{}`)
		}
		if out.Len()-lineStart > sourceLine && !unicode.IsSpace(r) { // TeX reads a line at a time into a fixed buffer
			out.WriteString("%\n")
			lineStart = out.Len()
		}
		out.WriteString(texRune(r, fixed))
	}
	return out.String()
}

func texRune(r rune, fixed bool) string {
	if plain, ok := lookUp(fixedSymbols, r); ok && fixed && r > unicode.MaxASCII {
		r = rune(plain[0])
	}
	switch {
	case r == '\n':
		return `\leavevmode\newline{}`
	case unicode.IsSpace(r) && fixed:
		return `\ `
	case unicode.IsSpace(r):
		return " "
	case unicode.IsControl(r) || unicode.Is(unicode.Cf, r):
		return ""
	case r == '\'' && fixed:
		return `{\char13}` // the straight quote
	case r == '`':
		return `\texttt{\char18}`
	case strings.ContainsRune("#%&", r):
		return `\` + string(r)
	case strings.ContainsRune(`\{}$^_~"<>|`, r) && fixed, r == '$':
		return fmt.Sprintf(`{\char%d}`, r)
	case strings.ContainsRune(`\^_~"`, r):
		return fmt.Sprintf(`\texttt{\char%d}`, r)
	case strings.ContainsRune("{}", r):
		return `\ensuremath{\` + string(r) + "}"
	case strings.ContainsRune("<>|", r):
		return `\ensuremath{` + string(r) + "}"
	case r == '-' && !fixed:
		return "-{}" // two would be joined into a dash
	case r == '[' || r == '*':
		return "{" + string(r) + "}" // \\ before it would take it as an argument
	case r <= unicode.MaxASCII:
		return string(r)
	}
	return texUnicode(r)
}

// texUnicode writes a character beyond ASCII, or its code if the fonts lack it.
func texUnicode(r rune) string {
	if tex, ok := lookUp(mathSymbols, r); ok {
		return `\ensuremath{` + tex + "}"
	}
	if tex, ok := lookUp(textSymbols, r); ok {
		return `\textrm{` + tex + "}"
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] <= unicode.MaxASCII {
		if accent, ok := lookUp(accents, parts[1]); ok && unicode.IsLetter(parts[0]) {
			return accent + "{" + string(parts[0]) + "}"
		}
	}
	return fmt.Sprintf("{[U+%04X]}", r)
}
