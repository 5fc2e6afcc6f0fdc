package channels

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

func runConvolutional(c *eval.Call) (eval.Value, error) {
	c.ValueIn("taps", "D")
	items, options := c.Items("taps"), convolutional.Options{Tail: c.Bool("tail")}
	if len(items) > 0 && !slices.ContainsFunc(items, func(v eval.Value) bool { return !eval.IsInteger(v) }) {
		made, err := convolutional.FromOctal(octalTaps(c, items), options)
		return Convolutional{Code: made}, err
	}
	if _, isWord := c.Value("taps").(field.Vec); isWord {
		return nil, c.Blame("taps", report.Errorf("the taps are a list of generators, not one word").Hint("put commas between them: [1 + x^2, 1 + x + x^2]"))
	}
	f, taps := c.Ground("taps"), make([]poly.Poly, len(items))
	for j, item := range items {
		var err error
		if coeffs, isWord := item.(field.Vec); isWord {
			coeffs, err = c.ToWord(coeffs, f)
			c.Check("taps", err)
			taps[j] = poly.New(coeffs.Clone())
			continue
		}
		if n, isInteger := eval.AsInteger(item); isInteger && n.CmpAbs(f.Char()) >= 0 {
			return nil, c.Blame("taps", report.Errorf("the taps mix polynomials with the number %s", c.Brief(item)).Hint("write them all as polynomials, or all in octal"))
		}
		taps[j], err = c.ToPoly(item, f)
		c.Check("taps", err)
	}
	made, err := convolutional.New(taps, options)
	return Convolutional{Code: made}, err
}

// octalTaps reads integer taps. Tables print them in octal with no mark, so a plain numeral from 8 up has two readings.
func octalTaps(c *eval.Call, items eval.List) []*big.Int {
	if f := c.Over(); f != nil && !f.IsBinary() {
		c.Fail("taps", report.Errorf("taps given as numbers are binary, so they are not over %s", f).Hint("write them as polynomials"))
	}
	taps, unmarked := make([]*big.Int, len(items)), -1
	for j, item := range items {
		if taps[j], _ = eval.AsInteger(item); unmarked < 0 && taps[j].BitLen() > 3 && c.TypedBase(item) == 10 {
			unmarked = j
		}
	}
	refuseUnmarkedNumerals(c, taps)
	if slices.Contains(items, eval.Value(0)) && !slices.ContainsFunc(taps, func(tap *big.Int) bool { return tap.BitLen() > 1 }) {
		c.Warn("taps", func() *report.Error {
			return report.Errorf("these are %d generators, each 0 or 1, so the code has no memory; they are not the taps of one generator", len(taps)).
				Hint("write a word for each generator, as in ['101', '111']; ['1', '0'] has no memory")
		})
	}
	if unmarked >= 0 {
		c.Warn("taps", func() *report.Error { return decimalTaps(c, items, taps) })
	}
	return taps
}

// reread returns the taps that the decimal digits of these are in another base, or nil if they are not its digits.
// A tap that was not typed in decimal stays as it is.
func reread(c *eval.Call, items eval.List, taps []*big.Int, base int) []*big.Int {
	others := slices.Clone(taps)
	for j, tap := range taps {
		if c.TypedBase(items[j]) != 10 {
			continue
		}
		if others[j], _ = new(big.Int).SetString(tap.String(), base); others[j] == nil {
			return nil
		}
	}
	return others
}

// decimalTaps words the readings of taps that were typed in decimal away from the call.
func decimalTaps(c *eval.Call, items eval.List, taps []*big.Int) *report.Error {
	octal := reread(c, items, taps, 8)
	if octal == nil {
		return nil
	}
	hint := fmt.Sprintf("write %s as tables mean them, or %s for the decimal numbers", tapList("%O", octal), tapList("%O", taps))
	if binary := reread(c, items, taps, 2); binary != nil {
		hint = fmt.Sprintf("write %s for binary taps, %s", tapList("%#b", binary), strings.TrimPrefix(hint, "write "))
	}
	return report.Errorf("the taps %s are decimal numbers, which are %s in octal; tables would mean %s",
		tapList("%d", taps), tapList("%o", taps), tapList("%O", octal)).Hint("%s", hint)
}

// tapList writes taps as a list, each with the verb.
func tapList(verb string, taps []*big.Int) string {
	return strings.ReplaceAll(fmt.Sprintf(verb, taps), " ", ", ")
}

// refuseUnmarkedNumerals ends the call if the doubtful numeral stands in it, where it is easily marked.
func refuseUnmarkedNumerals(c *eval.Call, taps []*big.Int) {
	text, isLiteral := strings.CutPrefix(c.Source("taps"), "[")
	if !isLiteral || strings.Contains(text, " for ") {
		return
	}
	allBinary := !slices.ContainsFunc(taps, func(tap *big.Int) bool { return strings.Trim(tap.String(), "01") != "" })
	for _, numeral := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ']' || unicode.IsSpace(r) }) {
		n, isDecimal := new(big.Int).SetString(numeral, 10)
		switch {
		case !isDecimal || n.BitLen() <= 3:
		case allBinary:
			c.Fail("taps", report.Errorf("the tap %s could be binary, octal or decimal", numeral).
				Hint("write 0b%s or '%[1]s' for binary taps, 0o%[1]s as tables mean it, or %O for the decimal number", numeral, n))
		case strings.ContainsAny(numeral, "89"):
			c.Fail("taps", report.Errorf("taps are given in octal, and %s is not octal", numeral).Hint("write %O for the decimal number", n))
		default:
			c.Fail("taps", report.Errorf("the tap %s could be octal or decimal", numeral).Hint("write 0o%s as tables mean it, or %O for the decimal number", numeral, n))
		}
	}
}
