package eval

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agext/levenshtein"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// Nearest returns the candidate that name is most likely a slip for, or "".
func Nearest(name string, candidates []string) string {
	const longest, lettersPerSlip = 40, 3
	if len(name) > longest {
		return ""
	}
	plain := func(s string) string { return strings.ToLower(strings.ReplaceAll(s, "_", "")) }
	best, least := "", min(len(name)/lettersPerSlip, 3)+1
	for _, candidate := range candidates {
		if candidate == name || len(candidate) > longest {
			continue
		}
		a, b := plain(name), plain(candidate)
		distance := levenshtein.Distance(a, b, nil)
		if distance == 2 && isSwap(a, b) {
			distance = 1
		}
		if distance < least {
			best, least = candidate, distance
		}
	}
	return best
}

// isSwap reports whether b is a with two neighbouring letters exchanged.
func isSwap(a, b string) bool {
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

func (e *Env) errUndefined(name string) error {
	err := report.Errorf("%s is not defined", Clip(name))
	if err.Mend = e.notationHint(name); err.Mend == "" {
		err.Mend = foreignHint(name)
	}
	if err.Mend == "" {
		err.Mend = e.productHint(name)
	}
	if near := Nearest(name, append(e.names(), lang.Keywords()...)); err.Mend == "" && near != "" {
		err.Mend = "did you mean " + near + "?"
	}
	return err
}

// isValueName reports whether name stands for something that could be a factor.
func (e *Env) isValueName(name string) bool {
	if name == "" {
		return false
	}
	if v := e.find(name); v != nil {
		return !isFunction(v.value)
	}
	return isIndeterminateName(name) || slices.Contains(generatorNames(e.Current()), name)
}

// notationHint mends names that are really notation from a page: a, x15, G', I_3.
func (e *Env) notationHint(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	digits, stem := name[len(stem):], strings.TrimSuffix(stem, "_")
	switch {
	case len(name) > quoteWidth:
		return ""
	case name == "a" || name == "α":
		if generator := e.Current().Name(); generator != "" {
			return "the generator of the current field is named " + generator
		}
		return fmt.Sprintf(`%s is the generator of the current field, and GF(2) has none; say "use GF(16)" first, or write "over GF(16)" after the expression`, name)
	case strings.HasSuffix(name, "'") && e.isValueName(strings.TrimRight(name, "'")):
		return e.primeHint(strings.TrimRight(name, "'"))
	case slices.Contains([]string{"ω", "β", "γ", "ζ", "θ", "ξ"}, name) && e.Current().Name() != "":
		return fmt.Sprintf("the generator of the current field is named %s; to call it %s too, write %[2]s = %[1]s", e.Current().Name(), name)
	case digits == "":
		return ""
	case stem == "I":
		return "the identity matrix is I(" + digits + ")"
	case stem == "GF" || stem == "F" && e.find("F") == nil:
		return "a field is written GF(" + digits + ")"
	case stem == "Z":
		return "the integers mod " + digits + " are Z(" + digits + ")"
	case !e.isValueName(stem) && stem != "a" && stem != "α":
		return ""
	}
	if v := e.find(stem); v != nil && isBlock(v.value) {
		return fmt.Sprintf("write %s[%s] for an item", stem, digits)
	}
	return fmt.Sprintf("write %s^%s for a power, or %[2]s%[1]s for a multiple", stem, digits)
}

// primeHint mends name', which books write for a derivative and MATLAB for a transpose.
func (e *Env) primeHint(name string) string {
	if v := e.find(name); v != nil && isBlock(v.value) {
		return "the transpose is " + name + ".T"
	}
	return "the derivative is derivative(" + name + ")"
}

// productHint mends ax and mG: names run together.
func (e *Env) productHint(name string) string {
	const longest = 8
	if utf8.RuneCountInString(name) > longest {
		return ""
	}
	for i, r := range name {
		if i == 0 || unicode.IsDigit(r) || !e.isValueName(name[:i]) && name[:i] != "a" {
			continue
		}
		first, rest := name[:i], name[i:]
		if e.isValueName(rest) {
			return fmt.Sprintf("a product needs a space or a sign: write %s %s or %[1]s*%[2]s", first, rest)
		}
		if stem := strings.TrimRight(rest, "0123456789"); e.isValueName(stem) {
			return fmt.Sprintf("did you mean %s %s^%s?", first, stem, rest[len(stem):])
		}
	}
	return ""
}

// conversionHint says how to make the wanted kind of value from got, or is "".
func conversionHint(got Value, want string) string {
	if _, erased := got.(Erased); erased && want == "word" {
		return "only a decoder takes a word with erasures"
	}
	switch Kind(got) + " to " + want {
	case "word to polynomial", "list to polynomial":
		return "poly(w) is the polynomial with those coefficients, constant first"
	case "polynomial to word", "polynomial to list", "polynomial to matrix":
		return "word(f, n) is the word of its coefficients, of length n; coeffs(f) lists them"
	case "string to word":
		return "a word has single quotes: '1011'"
	case "integer to word":
		return "a word has single quotes, '1011', or brackets, [1 0 1 1]"
	case "word to string":
		return "a string has double quotes; single quotes make a word"
	case "integer to list":
		return "a range is written 1..n"
	case "element to integer", "element to number":
		return "int(e) is the label of an element, and log(e) its exponent"
	case "residue to integer", "residue to polynomial":
		return "u.lift is the integer or polynomial that stands for u"
	case "fraction to integer", "decimal to integer":
		return "div divides to a whole number; floor, ceil and round make one"
	case "integer to field":
		return "a field is written GF(q)"
	case "word to list of integers":
		return "put commas between the items of a list: [4, 11]"
	case "integer to or false", "element to or false":
		return "compare it, as in n != 0"
	case "list to or false":
		return "all(L) and any(L) test a list's items; len(L) > 0 tests that it has some"
	}
	return ""
}

// mixingHint says how to bring two unlike values together, or is "".
func mixingHint(x, y Value) string {
	kinds := []string{Kind(x), Kind(y)}
	has := func(kind string) bool { return slices.Contains(kinds, kind) }
	_, xErased := x.(Erased)
	_, yErased := y.(Erased)
	switch {
	case xErased || yErased:
		return "a word with erasures has no arithmetic; decode it first"
	case has("polynomial") && (has("word") || has("list")):
		return "poly(w) and word(f, n) convert between a polynomial and its coefficients"
	case has("word") && has("string"):
		return "a word has single quotes, and a string double ones"
	case has("word") && has("integer"):
		return "a word has single quotes, '1011', or brackets, [1 0 1 1]"
	case has("word") && has("matrix"):
		return "M[0] is a matrix's first row, and matrix(w) is a word as a matrix"
	case has("byte string") && has("string"):
		return "hex(b) and bytes(text) convert between them"
	case has("string"):
		return "str(v) is v as a string"
	case has("function"):
		return "a function is called with parentheses"
	case has("boolean") && has("integer"):
		return "write 1 if condition else 0"
	}
	return ""
}

// operatorHint says what is meant by a common misuse of an operator, or is "".
func operatorHint(op lang.Op, x, y Value) string {
	_, xWord := x.(field.Vec)
	_, yWord := y.(field.Vec)
	_, xList := x.(List)
	_, yList := y.(List)
	switch {
	case op == lang.Multiply && xWord && yWord:
		return "dot(u, v) is the dot product, and [u | v] joins two words"
	case op == lang.Multiply && IsInteger(x) && yList:
		return "L * n repeats a list; [n * v for v in L] scales its items; n * word(L) scales it as a word"
	case op == lang.Add && (xList || yList) && !isBlock(x) != !isBlock(y):
		return "L + [v] adds an item to a list"
	case op == lang.Subtract && xList && yList:
		return "difference(A, B) leaves out B's items; word(A) - word(B) subtracts them as words"
	case op == lang.Mod && FieldOver(x) != nil && IsInteger(y):
		return "values over a field are reduced already; int(e) is the label of an element"
	case op == lang.Divide && Kind(y) == "matrix":
		return "multiply by the inverse, M^-1, or use solve"
	case op == lang.Power && Kind(x) == "field":
		return "a word of GF(q)^n is written [1 0 1]; tuples(F, n) lists them all"
	case op == lang.Power && Kind(x) == "ring":
		return `Z(n) is the ring of integers mod n; for GAP's Z(q)^i, say "use GF(q)" and write a^i, or 1 for Z(2)^0`
	case op == lang.Multiply && Kind(y) == "ring":
		return `Z(n) is the ring of integers mod n; GAP's 0*Z(q) is just 0, and its Z(q) is a after "use GF(q)"`
	}
	return ""
}
