package interp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/hint"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// This file finds what was meant by a name that is not defined.

func (in *Interp) errUndefined(name string) error {
	advice := cmp.Or(in.notationHint(name), hint.Foreign(name), in.productHint(name))
	if near := hint.Nearest(name, append(in.Names(), lang.Keywords()...)); advice == "" && near != "" {
		advice = "did you mean " + near + "?"
	}
	return report.Errorf("%s is not defined", diag.Clip(name)).Hint("%s", advice)
}

// isValueName reports whether name stands for something that could be a factor.
func (in *Interp) isValueName(name string) bool {
	if name == "" {
		return false
	}
	if v := in.find(name); v != nil {
		return !in.holdsFunction(v.cell)
	}
	return isIndeterminateName(name) || slices.Contains(generatorNames(in.Current), name)
}

// notationHint explains names that are really notation from a page: a, x15, G', I_3.
func (in *Interp) notationHint(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	digits, stem := name[len(stem):], strings.TrimSuffix(stem, "_")
	switch {
	case len(name) > diag.QuoteWidth:
		return ""
	case name == "a" || name == "α":
		if generator := in.Current.Name(); generator != "" {
			return "the generator of the current field is named " + generator
		}
		return fmt.Sprintf(`%s is the generator of the current field, and GF(2) has none; say "use GF(16)" first, or write "over GF(16)" after the expression`, name)
	case strings.HasSuffix(name, "'") && in.isValueName(strings.TrimRight(name, "'")):
		return in.primeHint(strings.TrimRight(name, "'"))
	case slices.Contains([]string{"ω", "β", "γ", "ζ", "θ", "ξ"}, name) && in.Current.Name() != "":
		return fmt.Sprintf("the generator of the current field is named %s; to call it %s too, write %[2]s = %[1]s", in.Current.Name(), name)
	case digits == "":
		return ""
	case stem == "I":
		return "the identity matrix is I(" + digits + ")"
	case stem == "GF" || stem == "F" && in.find("F") == nil:
		return "a field is written GF(" + digits + ")"
	case stem == "Z":
		return "the integers mod " + digits + " are Z(" + digits + ")"
	case !in.isValueName(stem) && stem != "a" && stem != "α":
		return ""
	}
	if v := in.find(stem); v != nil && value.IsBlock(v.ref) {
		return fmt.Sprintf("write %s[%s] for an item", stem, digits)
	}
	return fmt.Sprintf("write %s^%s for a power, or %[2]s%[1]s for a multiple", stem, digits)
}

// primeHint explains name', which books write for a derivative and MATLAB for a transpose.
func (in *Interp) primeHint(name string) string {
	if v := in.find(name); v != nil && value.IsBlock(v.ref) {
		return "the transpose is " + name + ".T"
	}
	return "the derivative is derivative(" + name + ")"
}

// productHint explains ax and mG: names run together.
func (in *Interp) productHint(name string) string {
	const longest = 8
	if utf8.RuneCountInString(name) > longest {
		return ""
	}
	for i, r := range name {
		if i == 0 || unicode.IsDigit(r) || !in.isValueName(name[:i]) && name[:i] != "a" {
			continue
		}
		first, rest := name[:i], name[i:]
		if in.isValueName(rest) {
			return fmt.Sprintf("a product needs a space or a sign: write %s %s or %[1]s*%[2]s", first, rest)
		}
		if stem := strings.TrimRight(rest, "0123456789"); in.isValueName(stem) {
			return fmt.Sprintf("did you mean %s %s^%s?", first, stem, rest[len(stem):])
		}
	}
	return ""
}
