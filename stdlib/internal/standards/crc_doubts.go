package standards

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"math/big"
	"strings"

	"gfrepl/algebra/field"

	"gfrepl/algebra/crc"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// An otherCRC is what some parameters of crc probably meant.
type otherCRC struct {
	crc.Params
	taken, meant string // each reading in words
	keep, change string // the arguments that say each plainly
}

// warn gives the value of both readings, unless they agree. It reports whether there may be a doubt.
func (call crcCall) warn(name string, doubt func() (otherCRC, bool)) bool {
	isDoubted := true // at a place that has warned already
	call.Warn(name, func() *report.Error {
		var other otherCRC
		if other, isDoubted = doubt(); !isDoubted {
			return nil
		}
		check, err := crc.New(other.Params)
		if err != nil {
			return nil
		}
		taken, meant := call.outcome(call.check), call.outcome(check)
		if taken == meant {
			return nil
		}
		return report.Errorf("%s, which gives %s; %s, it gives %s", other.taken, taken, other.meant, meant).
			Hint("write %s for the first, or %s for the second", other.keep, other.change)
	})
	return isDoubted
}

// outcome returns what the call would give with a CRC, or with no data, its check value.
func (call crcCall) outcome(check *crc.CRC) string {
	switch {
	case !call.Has(call.data):
		return fmt.Sprintf("the check value %#x", check.Sum([]byte(checkText)))
	case call.message.Bits.Field() != nil:
		word, _ := crcOfWord(call.Context(), check, call.message.Bits, nil) // the call meets an interruption too
		return call.Brief(word)
	}
	return fmt.Sprintf("%#x", check.Sum(call.message.Data))
}

// warnOfParameters warns of the usual slips in copying a CRC from a data sheet or a program.
// It reports whether they might be worth a warning with other data, or at another place.
func (call crcCall) warnOfParameters() bool {
	isDoubted := call.warn(call.source, call.otherGenerator)
	if call.Has("init") {
		isDoubted = call.warn("init", call.otherInit) || isDoubted
	}
	if call.Has("refin") != call.Has("refout") {
		isDoubted = call.warn("", call.otherReflections) || isDoubted
	}
	return isDoubted
}

// nameOf returns the catalogue's name for p, or "".
func nameOf(p crc.Params) string {
	for known := range crc.WithPoly(p.Poly) {
		if known.Equal(p) {
			return known.Name
		}
	}
	return ""
}

func withTopBit(p crc.Params) *big.Int { return new(big.Int).SetBit(p.Poly, p.Width, 1) }

// otherGenerator looks for another notation in which a generator that is not catalogued makes more sense.
func (call crcCall) otherGenerator() (other otherCRC, ok bool) {
	p, given := call.check.Params(), call.Value(call.source)
	if _, isPoly := given.(eval.Poly); isPoly && !call.Has("width") {
		return call.withoutTopBit()
	}
	// A number that was computed is part of a search, which may well come upon any of these.
	const tooWideToSearch = 32
	if !eval.IsInteger(given) || call.TypedBase(given) == 0 && p.Width < tooWideToSearch || p.HasKnownGenerator() {
		return other, false
	}
	taken := fmt.Sprintf("%s is the generator in normal notation, highest power first", call.typedPoly())
	if p.Poly.Bit(0) == 0 {
		taken = fmt.Sprintf("in normal notation %s is a generator with no constant term", call.typedPoly())
	}
	keep := fmt.Sprintf("poly=poly(%#x)", withTopBit(p))
	if !call.Current().IsBinary() {
		keep = fmt.Sprintf("poly=(poly(%#x) over GF(2))", withTopBit(p))
	}
	notations := call.notations()
	for _, other := range notations {
		if other.HasKnownGenerator() {
			other.taken, other.keep = taken, keep
			other.meant += ", as in " + cmp.Or(nameOf(other.Params), "the catalogue")
			return other, true
		}
	}
	if p.Poly.Bit(0) == 1 || call.TypedBase(given) == 0 {
		return other, false
	}
	other = otherCRC{Params: p, meant: "with a constant term"}
	other.Poly = new(big.Int).SetBit(p.Poly, 0, 1)
	if other.change = fmt.Sprintf("poly=%#x", other.Poly); p.Poly.BitLen() == p.Width {
		other = notations[0]
	}
	other.taken, other.keep = taken, keep
	return other, true
}

func (call crcCall) typedPoly() string {
	format := map[int]string{2: "%#b", 8: "%O", 10: "%d"}[call.TypedBase(call.Value(call.source))]
	return eval.Clip(fmt.Sprintf(cmp.Or(format, "%#x"), call.BigInt(call.source)))
}

// notations returns the other ways to read a number as a generator, the commonest first.
func (call crcCall) notations() (others []otherCRC) {
	p := call.check.Params()
	add := func(meant string, width int, poly *big.Int) *otherCRC {
		other := otherCRC{Params: p, meant: fmt.Sprintf("%s %#x", meant, poly), change: fmt.Sprintf("poly=%#x", poly)}
		if other.Width, other.Poly = width, poly; width != p.Width {
			other.change = fmt.Sprintf("width=%d, %s", width, other.change)
		}
		others = append(others, other)
		return &others[len(others)-1]
	}
	// Among the few narrow generators, a proper one is often the mirror of another.
	const narrowest = 8
	if hasTopBit := p.Poly.BitLen() == p.Width; hasTopBit && (p.Poly.Bit(0) == 0 || p.Width >= narrowest) {
		call.reflectRegister(add("as the reflected form of", p.Width, crc.Reflect(p.Poly, p.Width)))
		koopman := new(big.Int).Lsh(p.Poly, 1)
		add("as Koopman's notation for", p.Width, koopman.SetBit(koopman.SetBit(koopman, 0, 1), p.Width, 0))
	}
	if p.Poly.BitLen() == p.Width && p.Width > 1 {
		add("with its top bit taken off the width, as", p.Width-1, new(big.Int).SetBit(p.Poly, p.Width-1, 0))
	}
	if digits := p.Poly.String(); call.TypedBase(call.Value(call.source)) == 10 && len(digits) > 2 {
		inHex, _ := new(big.Int).SetString(digits, 16)
		add("as the hex digits of", p.Width, inHex)
		if inBinary, ok := new(big.Int).SetString(digits, 2); ok {
			add("as the binary digits of", p.Width, inBinary.SetBit(inBinary, p.Width, 0))
		}
	}
	return others
}

// reflectRegister completes the reading of a program that shifts right, and so has everything reflected.
func (call crcCall) reflectRegister(other *otherCRC) {
	if !call.Has("refin") {
		other.ReflectIn, other.ReflectOut = true, other.ReflectOut || !call.Has("refout")
		other.change += ", refin=true"
	}
	if init := crc.Reflect(other.Init, other.Width); init.Cmp(other.Init) != 0 && nameOf(other.Params) == "" {
		other.Init, other.change = init, fmt.Sprintf("%s, init=%#x", other.change, init)
	}
}

// withoutTopBit doubts a generator such as poly(0x1021), whose label is a catalogued one less its top bit.
func (call crcCall) withoutTopBit() (other otherCRC, ok bool) {
	const narrowest = 10 // below which such polynomials are textbook examples in their own right
	p := call.check.Params()
	if p.Width < narrowest || p.HasKnownGenerator() {
		return other, false
	}
	for known := range crc.WithPoly(withTopBit(p)) {
		other = otherCRC{
			Params: p, keep: fmt.Sprintf("width=%d as well", p.Width), change: fmt.Sprintf("width=%d, poly=%#x", known.Width, known.Poly),
			taken: fmt.Sprintf("the polynomial is the whole generator, of degree %d", p.Width),
			meant: fmt.Sprintf("with x^%d added it is the generator of %s, and with these options", known.Width, known.Name),
		}
		other.Width, other.Poly = known.Width, known.Poly
		return other, true
	}
	return other, false
}

// otherInit doubts an init that makes a catalogued CRC only when it is reflected.
func (call crcCall) otherInit() (other otherCRC, ok bool) {
	p := call.check.Params()
	other.Params = p
	other.Init = crc.Reflect(p.Init, p.Width)
	_, isPoly := call.Value(call.source).(eval.Poly)
	if !p.ReflectIn || isPoly || other.Init.Cmp(p.Init) == 0 || call.TypedBase(call.Value("init")) == 0 {
		return other, false
	}
	name := nameOf(other.Params)
	other.taken, other.meant = fmt.Sprintf("init is never reflected, so the register starts as %#x", p.Init), "reflected, as in "+name
	other.keep, other.change = fmt.Sprintf("init=reflect(%#x, %d)", other.Init, p.Width), fmt.Sprintf("init=%#x", other.Init)
	return other, name != ""
}

// otherReflections doubts one reflection given without the other, unless it is refin= in a
// CRC's own parameters, which nearly always means both.
func (call crcCall) otherReflections() (other otherCRC, ok bool) {
	p := call.check.Params()
	other.Params = p
	if call.Has("refin") {
		other.ReflectOut = call.base.ReflectOut
		other.taken, other.meant = "refin= sets refout too", "with refout as it was"
		other.keep, other.change = fmt.Sprintf("refout=%t as well", p.ReflectOut), fmt.Sprintf("refout=%t", other.ReflectOut)
		return other, call.isWhole
	}
	other.ReflectIn = p.ReflectOut
	other.taken, other.meant = "refout= alone leaves refin false", "with both reflected"
	other.keep, other.change = "refin=false as well", "refin=true"
	return other, !call.isWhole && nameOf(p) == ""
}

// mayBeDigits rules out most texts that otherData would, from their start alone and with no copy.
func mayBeDigits(text string) bool {
	const longest = 96
	head, isBinary, isGrouped := strings.TrimSpace(text), true, false
	isCut := len(head) > longest
	head = head[:min(len(head), longest)]
	for i := range len(head) {
		switch b := head[i] | 0x20; {
		case head[i] == '0' || head[i] == '1':
		case '0' <= head[i] && head[i] <= '9' || 'a' <= b && b <= 'f':
			isBinary = false
		case b == 'x' || strings.IndexByte("\\ ,:-\t\n\r", head[i]) >= 0:
			isGrouped = true
		default:
			return false
		}
	}
	switch {
	case isGrouped:
		return true
	case isCut && strings.Count(head, head[:1]) == longest:
		return false
	case isBinary:
		return true
	}
	return len(head)%2 == 0 && !isCounting(head)
}

// isCounting reports whether digits start as a test pattern such as 123456789 does.
func isCounting(digits string) bool {
	return strings.Contains("01234567890123456789abcdef", digits[:min(len(digits), 10)])
}

func (call crcCall) otherData() *report.Error {
	text, _ := call.Value(call.data).(string)
	if digits := strings.Join(strings.Fields(text), ""); len(digits) > 4 && strings.Trim(digits, "01") == "" && strings.Contains(digits, "0") && strings.Contains(digits, "1") {
		return call.otherBits(text, digits)
	}
	data, ok := hexLooking(text)
	if !ok {
		return nil
	}
	return report.Errorf("this is text, and the CRC of its %d characters is %s; as hex digits it is %d bytes, whose CRC is %#x",
		len(text), call.outcome(call.check), len(data), call.check.Sum(data)).Hint("%s", hexHint(text, data))
}

// otherBits doubts text that is binary digits.
func (call crcCall) otherBits(text, digits string) *report.Error {
	word := field.Binary().NewVec(len(digits))
	for i := range digits {
		word.Set(i, field.Label(uint64(digits[i]-'0')))
	}
	check, _ := crcOfWord(call.Context(), call.check, word, nil) // the call meets an interruption too
	return report.Errorf("this is text, and the CRC of its %d characters is %s; as bits its CRC is %s", len(text), call.outcome(call.check), call.Brief(check)).
		Hint("write a word in single quotes for the bits, or bytes(text=s) for the characters of a string s")
}

func hexHint(text string, data []byte) string {
	const longest = 40
	if len(text) > longest {
		return "write bytes(text=s) for the characters of a string s, or bytes(s) for its hex digits"
	}
	return fmt.Sprintf(`write bytes(text=%q) for the characters, or bytes("%x") for the bytes`, text, data)
}

// hexLooking returns the bytes that a text spells in hex digits, if it looks more like those than like a word,
// a number, a date or a test pattern.
func hexLooking(text string) (data []byte, ok bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	if text == "" || strings.Trim(text, "0123456789abcdefx\\ ,:-\t\n") != "" {
		return nil, false
	}
	groups := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("\\ ,:-\t\n", r) })
	var isMarked bool
	for i, group := range groups {
		groups[i] = strings.TrimPrefix(strings.TrimPrefix(group, "0x"), "x")
		if isMarked = groups[i] != group; len(groups[i])%2 != 0 || len(groups[i]) > len(groups[0]) {
			return nil, false
		}
	}
	digits := strings.Join(groups, "")
	data, err := hex.DecodeString(digits)
	if err != nil || len(data) == 0 {
		return nil, false
	}
	hasLetter, hasDigit := strings.ContainsAny(digits, "abcdef"), strings.ContainsAny(digits, "0123456789")
	switch {
	case isMarked && text[0] != 'x':
		return data, true
	case len(data) < 2 || len(groups) == 1 && isCounting(digits):
		return nil, false
	case hasLetter && hasDigit:
		return data, true
	case hasLetter:
		return data, len(data) >= 4 && digits != strings.Repeat("a", len(digits))
	case len(groups) > 1:
		return data, len(groups) > 2 && len(groups[0]) == 2 && !strings.ContainsAny(text, ":-,")
	}
	isText := !strings.ContainsFunc(string(data), func(r rune) bool { return r < ' ' || r > '~' })
	return data, len(data) >= 4 && (digits[0] == '0' || isText)
}
