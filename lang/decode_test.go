package lang

import "testing"

func TestDecode(t *testing.T) {
	const want = "x² – 1\n'1'\n"
	for name, data := range map[string]string{
		"UTF-8":           want,
		"marked, CRLF":    "\xef\xbb\xbfx² – 1\r\n'1'\r\n",
		"CR":              "x² – 1\r'1'\r",
		"DOS end of file": want + "\x1a",
		"Windows-1252":    "x\xb2 \x96 1\r\n'1'\r\n",
		"a stray byte":    "x\xb2 – 1\n'1'\n",
		"UTF-16LE":        "\xff\xfex\x00\xb2\x00 \x00\x13\x20 \x001\x00\r\x00\n\x00'\x001\x00'\x00\n\x00",
		"UTF-16BE":        "\xfe\xff\x00x\x00\xb2\x00 \x20\x13\x00 \x001\x00\n\x00'\x001\x00'\x00\n",
		"unmarked UTF-16": "x\x00\xb2\x00 \x00\x13\x20 \x001\x00\n\x00'\x001\x00'\x00\n\x00",
		"unmarked, big":   "\x00x\x00\xb2\x00 \x20\x13\x00 \x001\x00\n\x00'\x001\x00'\x00\n",
	} {
		if got := Decode([]byte(data)); got != want {
			t.Errorf("%s: got %q", name, got)
		}
	}
}
