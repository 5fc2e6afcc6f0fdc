package bytedump

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

const quoted = `"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`

// readSource reads an array of C or one of its kin, or a string of C or Python.
func readSource(ctx context.Context, text string) ([]byte, error) {
	if text = withoutComments(text); strings.HasPrefix(text, `\x`) {
		return unescape(strings.Join(strings.Fields(text), ""), true)
	}
	if at := strings.IndexAny(text, `"'{`); at >= 0 && text[at] != '{' {
		if g := regexp.MustCompile(`^([^"']*?)((?:\s*b?(?:` + quoted + `))+)[\s);]*$`).FindStringSubmatch(text); g != nil {
			return readStrings(g[1], regexp.MustCompile(`b?(?:`+quoted+`)`).FindAllString(g[2], -1))
		}
	}
	start, end := strings.Index(text, "{"), strings.LastIndex(text, "}")
	if start < 0 {
		start, end = strings.LastIndex(text, "["), strings.LastIndex(text, "]")
	}
	if start < 0 || end < start {
		return nil, errNotHex(text)
	}
	return readArray(ctx, text[:start], text[start+1:end], text[end+1:])
}

func withoutComments(text string) string {
	if !strings.ContainsAny(text, "/#") {
		return text
	}
	return strings.TrimSpace(regexp.MustCompile(quoted+`|//.*|#.*|/\*(?s:.*?)\*/`).ReplaceAllStringFunc(text, func(found string) string {
		if found[0] == '"' || found[0] == '\'' {
			return found
		}
		return " "
	}))
}

// readStrings reads literals that stand side by side, after a declaration or a call.
func readStrings(before string, literals []string) ([]byte, error) {
	isPython := literals[0][0] == 'b'
	if strings.HasSuffix(before, "fromhex(") && len(literals) == 1 {
		reading, err := readDigits(strings.Trim(literals[0], `'"`))
		return reading.Data, err
	}
	if !regexp.MustCompile(`^([\w\s*\[\]]*=)?\s*(bytes|bytearray)?\(?$`).MatchString(before) || !isPython && !strings.Contains(before, "char") && !strings.Contains(literals[0], `\x`) {
		return nil, errNotHex(before + literals[0])
	}
	data := []byte{}
	for _, literal := range literals {
		literal = strings.TrimPrefix(literal, "b")
		part, err := unescape(literal[1:len(literal)-1], isPython || before == "")
		if err != nil {
			return nil, err
		}
		data = append(data, part...)
	}
	return data, nil
}

// unescape resolves the escapes that C and Python share. After \x Python takes two digits, and C all that follow.
func unescape(text string, isPython bool) ([]byte, error) {
	data := []byte{}
	for text != "" {
		if text[0] >= 0x80 {
			return nil, report.Errorf("the string has a character that is not ASCII, whose bytes depend on its encoding").Hint(`write each byte as \xNN`)
		}
		if text[0] != '\\' {
			data, text = append(data, text[0]), text[1:]
			continue
		}
		escape := text[:min(len(text), len(`\377`))]
		octal := len(escape) - len(strings.TrimLeft(escape[1:], "01234567"))
		value, length, err := uint64(0), min(len(text), 2), strconv.ErrSyntax
		switch at := strings.Index(`abfnrtv\'"`, text[1:length]); {
		case octal > 1:
			length = octal
			value, err = strconv.ParseUint(text[1:length], 8, 8)
		case strings.HasPrefix(text, `\x`) && len(text) >= len(`\xff`):
			if length = len(`\xff`); isPython || !isHex(text[length:min(len(text), length+1)]) {
				value, err = strconv.ParseUint(text[2:length], 16, 8)
			}
		case at >= 0 && length == 2:
			value, err = uint64("\a\b\f\n\r\t\v\\'\""[at]), nil
		}
		if err != nil {
			return nil, report.Errorf("%q does not start with the escape of one byte", pasted.Clip(text))
		}
		data, text = append(data, byte(value)), text[length:]
	}
	return data, nil
}

// readArray reads the items, and checks them against the type and the length that are declared.
func readArray(ctx context.Context, before, items, after string) ([]byte, error) {
	if regexp.MustCompile(`(?i)\b(u?int(16|32|64)(_t)?|[ui](16|32|64)|short|long|d?word|float|double)\b`).MatchString(before) {
		return nil, errWide()
	}
	tail := regexp.MustCompile(`^(?:\s*,\s*dtype=[\w.]*int8)?[\s);]*(?:[\w\s]*_(?:len|LEN|size|length)\s*=\s*(\d+)\s*;?)?$`).FindStringSubmatch(after)
	if tail == nil || strings.ContainsAny(before, `"'`) {
		return nil, report.Errorf("%q stands outside the array", pasted.Clip(strings.TrimSpace(before+after))).Hint("give one array at a time")
	}
	data := []byte{}
	for rest := strings.TrimSpace(items); rest != ""; rest = strings.TrimSpace(rest) {
		var item string
		if item, rest, _ = strings.Cut(rest, ","); item == "'" && strings.HasPrefix(rest, "'") {
			item = "','"
			_, rest, _ = strings.Cut(rest, ",")
		}
		b, err := readItem(item, strings.TrimSpace(before) != "")
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		data = append(data, b)
	}
	lengths := []string{tail[1]}
	if g := regexp.MustCompile(`[\[;]\s*(\d+)\s*\]`).FindStringSubmatch(before); g != nil {
		lengths = append(lengths, g[1])
	}
	for _, length := range lengths {
		if length != "" && length != strconv.Itoa(len(data)) {
			return nil, report.Errorf("the array is said to have %s bytes, but lists %d", pasted.Clip(length), len(data))
		}
	}
	return data, nil
}

func readItem(item string, isDeclared bool) (byte, error) {
	item = strings.TrimSpace(item)
	if cast, value, _ := strings.Cut(item, ")"); slices.Contains([]string{"(byte", "(char", "(unsigned char", "(uint8_t"}, cast) {
		item = strings.TrimSpace(value)
	}
	if len(item) > 2 && item[0] == '\'' && item[len(item)-1] == '\'' {
		data, err := unescape(item[1:len(item)-1], false)
		if err != nil || len(data) != 1 {
			return 0, report.Errorf("%s is not one byte", pasted.Clip(item))
		}
		return data[0], nil
	}
	if len(item) > 1 && item[0] == '0' && item[1] <= '9' && !isDeclared {
		return 0, report.Errorf("%s has a leading zero, so the list may be octal, decimal or hexadecimal", pasted.Clip(item)).Hint("put 0x before each hexadecimal byte")
	}
	n, err := strconv.ParseInt(strings.TrimRight(strings.TrimSuffix(item, "u8"), "uU_"), 0, 64)
	if err != nil || n < -128 || n > 255 { // Java's bytes have a sign
		return 0, report.Errorf("%q is not a byte", pasted.Clip(item)).Hint("a byte is from 0 to 255, a hexadecimal one starts with 0x, and commas separate them")
	}
	return byte(n), nil
}
