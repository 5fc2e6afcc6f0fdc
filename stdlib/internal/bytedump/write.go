package bytedump

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Formats lists what Write writes.
func Formats() []string { return []string{"hexdump", "xxd", "c", "python"} }

// Write returns data as hexdump -Cv or xxd shows it, or as an array of C or a
// literal of Python, which may have a name. Read takes the text back to data.
func Write(format string, data []byte, name string) (string, error) {
	const mostPerByte = 7 // characters
	if err := limit.CheckBytes("the text", float64(len(data)), 8*mostPerByte); err != nil {
		return "", err
	}
	switch {
	case format == "c":
		return cArray(data, cmp.Or(name, "data")), nil
	case format == "python" && name != "":
		return name + " = " + python(data) + "\n", nil
	case format == "python":
		return python(data), nil
	case name != "":
		return "", report.Errorf("%q has no place for a name", format).Hint("leave name= out")
	case format == "xxd":
		return xxd(data), nil
	case len(data) == 0:
		return "", nil
	}
	return fmt.Sprintf("%s%08x\n", hex.Dump(data), len(data)), nil
}

func printable(b byte) bool { return ' ' <= b && b <= '~' }

func xxd(data []byte) string {
	const width = 16
	var text strings.Builder
	for at := 0; at < len(data); at += width {
		line := slices.Clone(data[at:min(at+width, len(data))])
		var groups []string
		for group := range slices.Chunk(line, 2) {
			groups = append(groups, hex.EncodeToString(group))
		}
		for i, b := range line {
			if !printable(b) {
				line[i] = '.'
			}
		}
		fmt.Fprintf(&text, "%08x: %-39s  %s\n", at, strings.Join(groups, " "), line)
	}
	return text.String()
}

// cArray writes what xxd -i does.
func cArray(data []byte, name string) string {
	const width = 12
	var lines []string
	for line := range slices.Chunk(data, width) {
		lines = append(lines, "  "+strings.ReplaceAll(fmt.Sprintf("% #x", line), " ", ", "))
	}
	return fmt.Sprintf("unsigned char %s[] = {\n%s\n};\nunsigned int %[1]s_len = %[3]d;\n", name, strings.Join(lines, ",\n"), len(data))
}

func python(data []byte) string {
	text := []byte("b'")
	for _, b := range data {
		if printable(b) && b != '\'' && b != '\\' {
			text = append(text, b)
		} else {
			text = hex.AppendEncode(append(text, `\x`...), []byte{b})
		}
	}
	return string(append(text, '\''))
}
