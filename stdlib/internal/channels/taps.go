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
	"gfrepl/stdlib/internal/kit"
)

func runConvolutional(c *eval.Call) (eval.Value, error) {
	c.ValueIn("taps", "D")
	design := convolutional.Design{Puncture: punctureArg(c)}
	if name, isNamed := c.Value("tail").(string); !isNamed {
		design.Tail = c.Bool("tail")
	} else if design.Biting = name == tailBiting; !design.Biting {
		return nil, c.Blame("tail", report.Errorf(`tail is true, false or "biting", not %q`, eval.Clip(name)))
	}
	rows := tapRows(c)
	feedback := feedbackArg(c, len(rows))
	if all := slices.Concat(slices.Concat(rows...), feedback); len(all) > 0 && !slices.ContainsFunc(all, func(v eval.Value) bool { return !eval.IsInteger(v) }) {
		readOctal(c, &design, rows, feedback)
	} else {
		readPolynomials(c, &design, rows, feedback)
	}
	made, err := design.Build(c.Context())
	if err == nil && made.IsRecursive() {
		warnOfUndividedOne(c, design, rows)
	}
	return Convolutional{Code: made}, err
}

// tapRows returns the generators of each input.
func tapRows(c *eval.Call) []eval.List {
	items := c.Items("taps")
	if _, isWord := c.Value("taps").(field.Vec); isWord {
		c.Fail("taps", report.Errorf("the taps are a list of generators, not one word").Hint("put commas between them: [1 + x^2, 1 + x + x^2]"))
	}
	if !slices.ContainsFunc(items, kit.Is[eval.List]) {
		return []eval.List{items}
	}
	rows, count := make([]eval.List, len(items)), 0
	for i, item := range items {
		if !kit.Is[eval.List](item) {
			c.Fail("taps", report.Errorf("the taps mix rows with single generators").Hint("write a list for each input, as in [[0o3, 0o1, 0o3], [0o1, 0o2, 0o2]]"))
		}
		rows[i] = item.(eval.List)
		count += len(rows[i])
		c.Check("taps", eval.CheckItems(count))
	}
	isSymbol := func(v eval.Value) bool {
		n, isInteger := eval.AsInteger(v)
		return isInteger && n.Sign() >= 0 && n.Cmp(c.Current().Size()) < 0 && c.TypedBase(v) != 8
	}
	if count > 0 && !slices.ContainsFunc(slices.Concat(rows...), func(v eval.Value) bool { return !isSymbol(v) }) {
		c.Fail("taps", report.Errorf("the rows could be the coefficients of a code of rate 1/%d, or the taps of one of rate %[1]d/%d", len(rows), len(rows[0])).
			Hint("write each row as a word, as in ['111', '101'], for coefficients; or mark the taps as octal, as in [[0o1, 0o0, 0o1], [0o0, 0o1, 0o1]]"))
	}
	return rows
}

// feedbackArg returns the feedback of each row, or nil. One that is not in a list serves them all.
func feedbackArg(c *eval.Call, rows int) eval.List {
	if !c.Has("feedback") {
		return nil
	}
	v := c.ValueIn("feedback", "D")
	if _, isBool := v.(bool); isBool {
		c.Fail("feedback", report.Errorf("the feedback is the polynomial that divides each tap").Hint("write convolutional([0o7, 0o5], feedback=0o7)"))
	}
	if !kit.Is[eval.List](v) {
		return slices.Repeat(eval.List{v}, rows)
	}
	if len(v.(eval.List)) != rows {
		c.Fail("feedback", report.Errorf("a list has the feedback of each input, and the number of inputs is %d, not %d", rows, len(v.(eval.List))).
			Hint("write coefficients as a word, such as '111'"))
	}
	return v.(eval.List)
}

// punctureArg returns the rows of puncture=, or nil.
func punctureArg(c *eval.Call) [][]bool {
	if !c.Has("puncture") {
		return nil
	}
	rows := [][]bool{}
	for _, item := range c.Items("puncture") {
		word, isWord := item.(field.Vec)
		if !isWord && !kit.Is[eval.List](item) {
			c.Fail("puncture", report.Errorf("the puncturing is a list with a word for each output").
				Hint("deal a pattern that follows the codeword to the outputs in turn: for two, '111001' is ['110', '101']"))
		} else if !isWord {
			var err error
			word, err = c.ToWord(item, field.Binary())
			c.Check("puncture", err)
		}
		if slices.ContainsFunc(word.Elems(), func(e field.Elem) bool { return !e.IsZero() && !e.IsOne() }) {
			c.Fail("puncture", report.Errorf("the puncturing has 1 for a symbol that is sent, and 0 for one that is not"))
		}
		rows = append(rows, marksOf(word))
	}
	return rows
}

func marksOf(word field.Vec) []bool {
	marks := make([]bool, word.Len())
	for _, i := range word.Support() {
		marks[i] = true
	}
	return marks
}

// punctureWords is the inverse of punctureArg.
func punctureWords(rows [][]bool) eval.List {
	return eval.ListOf(rows, func(row []bool) eval.Value {
		word := field.Binary().NewVec(len(row))
		for i, isSent := range row {
			if isSent {
				word.Set(i, field.One())
			}
		}
		return word
	})
}

func readPolynomials(c *eval.Call, design *convolutional.Design, rows []eval.List, feedback eval.List) {
	f := c.Ground("taps", "feedback")
	read := func(name string, items eval.List) (polys []poly.Poly) {
		for _, item := range items {
			if coeffs, isWord := item.(field.Vec); isWord {
				coeffs, err := c.ToWord(coeffs, f)
				c.Check(name, err)
				polys = append(polys, poly.New(coeffs.Clone()))
				continue
			}
			if n, isInteger := eval.AsInteger(item); isInteger && n.CmpAbs(f.Char()) >= 0 {
				c.Fail(name, report.Errorf("the taps mix polynomials with the number %s", c.Brief(item)).Hint("write them all as polynomials, or all in octal"))
			}
			g, err := c.ToPoly(item, f)
			c.Check(name, err)
			polys = append(polys, g)
		}
		return polys
	}
	for _, row := range rows {
		design.Rows = append(design.Rows, read("taps", row))
	}
	design.Feedback = read("feedback", feedback)
}

// readOctal reads each row with its feedback, since the longest of them sets the length of the register.
func readOctal(c *eval.Call, design *convolutional.Design, rows []eval.List, feedback eval.List) {
	if f := c.Over(); f != nil && !f.IsBinary() {
		c.Fail("taps", report.Errorf("taps given as numbers are binary, so they are not over %s", f).Hint("write them as polynomials"))
	}
	var divisors []*big.Int
	taps := octalTaps(c, "taps", slices.Concat(rows...))
	if feedback != nil {
		divisors = octalTaps(c, "feedback", feedback)
	} else if !slices.ContainsFunc(c.Items("taps"), kit.Is[eval.List]) && slices.Contains(rows[0], eval.Value(0)) && !slices.ContainsFunc(taps, func(tap *big.Int) bool { return tap.BitLen() > 1 }) {
		c.Warn("taps", func() *report.Error {
			return report.Errorf("these are %d generators, each 0 or 1, so the code has no memory; they are not the taps of one generator", len(taps)).
				Hint("write a word for each generator, as in ['101', '111']; ['1', '0'] has no memory")
		})
	}
	for i, row := range rows {
		numbers := slices.Clone(taps[:len(row)])
		if taps = taps[len(row):]; divisors != nil {
			numbers = append(numbers, divisors[i])
		}
		polys, err := convolutional.OctalRow(numbers)
		c.Check("taps", err)
		design.Rows, design.Feedback = append(design.Rows, polys[:len(row)]), append(design.Feedback, polys[len(row):]...)
	}
}

// warnOfUndividedOne questions a plain 1 among the taps of a recursive code, which books write for the systematic output.
func warnOfUndividedOne(c *eval.Call, design convolutional.Design, rows []eval.List) {
	for i, row := range rows {
		isPlainOne := func(v eval.Value) bool { return v == eval.Value(1) && c.TypedBase(v) != 8 }
		if len(row) > 1 && slices.ContainsFunc(row, isPlainOne) && !slices.ContainsFunc(design.Rows[i], design.Feedback[i].Equal) {
			c.Warn("taps", func() *report.Error {
				return report.Errorf("every tap is divided by the feedback, 1 too, so that output is not the message; in G = [1, g/f] it would be").
					Hint("write the feedback in place of 1 for a systematic output; or 0o1, or the word '1', for the tap")
			})
		}
	}
}

// octalTaps reads integer taps. Tables print them in octal with no mark, so a plain numeral from 8 up has two readings.
func octalTaps(c *eval.Call, name string, items eval.List) []*big.Int {
	taps, isUnmarked := make([]*big.Int, len(items)), false
	for j, item := range items {
		taps[j], _ = eval.AsInteger(item)
		isUnmarked = isUnmarked || taps[j].BitLen() > 3 && c.TypedBase(item) == 10
	}
	refuseUnmarkedNumerals(c, name, taps)
	if isUnmarked {
		c.Warn(name, func() *report.Error { return decimalTaps(c, items, taps) })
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
func refuseUnmarkedNumerals(c *eval.Call, name string, taps []*big.Int) {
	text, isLiteral := strings.CutPrefix(c.Source(name), "[")
	if !isLiteral && strings.Trim(text, "0123456789") != "" || strings.Contains(text, " for ") {
		return
	}
	allBinary := !slices.ContainsFunc(taps, func(tap *big.Int) bool { return strings.Trim(tap.String(), "01") != "" })
	for _, numeral := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ']' || unicode.IsSpace(r) }) {
		numeral = strings.TrimLeft(numeral, "[")
		n, isDecimal := new(big.Int).SetString(numeral, 10)
		switch {
		case !isDecimal || n.BitLen() <= 3:
		case allBinary:
			c.Fail(name, report.Errorf("the tap %s could be binary, octal or decimal", numeral).
				Hint("write 0b%s or '%[1]s' for binary taps, 0o%[1]s as tables mean it, or %O for the decimal number", numeral, n))
		case strings.ContainsAny(numeral, "89"):
			c.Fail(name, report.Errorf("taps are given in octal, and %s is not octal", numeral).Hint("write %O for the decimal number", n))
		default:
			c.Fail(name, report.Errorf("the tap %s could be octal or decimal", numeral).Hint("write 0o%s as tables mean it, or %O for the decimal number", numeral, n))
		}
	}
}
