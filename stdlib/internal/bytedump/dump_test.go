package bytedump

import (
	"bytes"
	"encoding/hex"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"gfrepl/algebra/report"
)

// outcome is the bytes in hex, after any warning, or the error.
func outcome(t *testing.T, text string) string {
	reading, err := Read(t.Context(), text)
	switch {
	case err != nil:
		return "error: " + err.Error() + "; " + report.HintOf(err)
	case reading.Doubt != nil:
		return "warning: " + reading.Doubt.Cause + "; " + hex.EncodeToString(reading.Data)
	}
	return hex.EncodeToString(reading.Data)
}

type recording struct{ hex, command, text string }

func recordings(t testing.TB) (all []recording) {
	text, err := os.ReadFile("testdata/recorded.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range strings.Split("\n"+strings.ReplaceAll(string(text), "\r\n", "\n"), "\n= ")[1:] {
		runs := strings.Split(section, "\n$ ")
		for _, run := range runs[1:] {
			command, output, _ := strings.Cut(run, "\n")
			all = append(all, recording{runs[0], command, strings.TrimSuffix(output, "\n") + "\n"})
		}
	}
	return all
}

func TestWhatToolsShowed(t *testing.T) {
	writers := map[string]string{"xxd": "xxd", "xxd -i": "c", "hexdump -C": "hexdump"}
	for _, r := range recordings(t) {
		mayBeDecimal := r.hex == "6162" && strings.HasSuffix(r.command, "-b") && r.command != "xxd -b" // 141 142
		// The offsets around a lone * fit both radixes, and these two forms do not show which tool wrote them.
		mayBeEither := len(r.hex) == 2*67 && (r.command == "od -x" || r.command == "hexdump -c")
		got := outcome(t, r.text)
		if got != r.hex && !(mayBeDecimal && strings.HasSuffix(got, "; "+r.hex)) && !(mayBeEither && strings.Contains(got, "or od's, in octal")) {
			t.Errorf("%s\n%s got %s\nwant %s", r.command, r.text, got, r.hex)
		}
		data, _ := hex.DecodeString(r.hex)
		if format := writers[r.command]; format != "" && !strings.Contains(r.text, "*\n") {
			if text, _ := Write(format, data, ""); text != r.text {
				t.Errorf("%s wrote\n%sand Write\n%s", r.command, r.text, text)
			}
		}
	}
}

var readings = []struct{ text, want string }{
	{"1 3 0 0 0 A", "01030000000a"},
	{"01 3 ff", "0103ff"},
	{"0xdeadBEEF", "deadbeef"},
	{"0xde ad", "dead"},
	{"dead beef\n01", "deadbeef01"},
	{"00000000 00000001 00000002", "000000000000000100000002"},
	{"0000 0001\n0002 0003", "0000000100020003"},
	{"0800 45 00", "08004500"},
	{"0a0b  0c 0d", "0a0b0c0d"},
	{"00000000 de ad", "warning: may be the offset"},
	{"0010  0d 0e", "warning: may be the offset"},
	{"0000 00 00", "warning: may be the offset"},
	{"000102030405060708090\na0b0c0d", "000102030405060708090a0b0c0d"},
	{"100 200", "warning: paired across the spaces"},
	{"1 3 0000", "error: lone digit"},
	{"abc", "error: not pairs"},
	{"hello", "error: bytes(text=s)"},
	{"de:ad:be:ef", "deadbeef"},
	{"DE-AD-BE-EF", "deadbeef"},
	{"0x1, 0xff,\n0x03", "01ff03"},
	{"0x01 0x02", "0102"},
	{"10, 20", "error: decimal or hexadecimal"},
	{"0x10, 20", "error: decimal or hexadecimal"},
	{"0x1234, 0x5678", "error: wider than a byte"},
	{"1 -2", "error: not pairs"},
	{"", ""},

	{"00000000  de ad be ef", "deadbeef"},
	{"00000010  0d 0e", "0d0e"},
	{"$ hexdump -C f\r\n00000000  61 62  |ab|\r\n00000002\r\n", "6162"},
	{"00000000 61 62 63 |abc|", "616263"},
	{"00000000  61 63  |ab|", "6163"},
	{"0000   45 00 00 3c 1c 46 40 00 40 06 b1 e6 ac 10 00 01   E..<.F@.@.......\n0010   61 62                                             ab", "4500003c1c4640004006b1e6ac1000016162"},
	{"0000  45 00 00 3c 1c 46 40 00  40 06 b1 e6 ac 10 00 01   E··<·F@· @·······", "4500003c1c4640004006b1e6ac100001"},
	{"0000 45 00 00 3c 1c 46 40 00\n0008 61 62", "4500003c1c4640006162"},
	{"\t0x0000:  4500 003c 1c46  E..<.F\n\t0x0006:  40", "4500003c1c4640"},
	{"0000 - 16 03 01 00 a5 01 00 00-a1 03   ..........", "16030100a5010000a103"},
	{"0x7ffe10:\t0x01\t0x02\n0x7ffe12:\t0xff", "0102ff"},
	{"Offset(h) 00 01 02 03\n\n00000000  61 62 63 64  abcd", "61626364"},
	{"00000000: 6261 6463  abcd", "61626364"},
	{"```\n00000000: \x1b[1;32m61\x1b[0m62  ab\n```", "6162"},
	{"00000000: 0102 0304  ....", "01020304"},
	{"00000000: 01020304  ....", "warning: another tool"},
	{"00000000  01 02\n00000010  03", "error: may be missing"},
	{"00000000  01 02\n*", "error: no offset after it"},
	{"00 00\n*\n01", "error: no offset after it"},
	{"0000000 0000 0000 0000 0000 0000 0000 0000 0000\n*\n0000100", "error: hexdump's, in hexadecimal, or od's"},
	{"00000000  01 02\n*\nffffffff0", "error: limit"},
	{"00000000  01 0g 03", "error: line 1 of the dump"},

	{"static const uint8_t key[3] = { 0x1b, 27, /* it's */ 033, }; // three", "1b1b1b"},
	{"unsigned char k[4] = {1, 2, 3};", "error: said to have 4 bytes"},
	{"char s[] = {'a', '\\n', ',', 0xffU};", "610a2cff"},
	{"byte[] b = {(byte) 0xde, -83};", "dead"},
	{"let k: [u8; 2] = [0xde, 0b1];", "de01"},
	{"bytes([222, 173])", "dead"},
	{"uint16_t w[] = {1, 2};", "error: wider than a byte"},
	{"{0x100}", "error: not a byte"},
	{"[01, 10]", "error: leading zero"},
	{"[10 20]", "error: commas separate them"},
	{"char a[] = {1}; char b[] = {2};", "error: "},
	{`b'\x00Hi\n\'#'`, "0048690a2723"},
	{`key = bytearray(b"\x01a" b'\101')`, "016141"},
	{`bytes.fromhex('de ad')`, "dead"},
	{`\xde\xad`, "dead"},
	{"char s[] = \"\\x31\\xc0\"\n  \"\\x50\";", "31c050"},
	{`char s[] = "\x01a";`, "error: escape of one byte"},
	{`"dead"`, "error: not pairs"},
	{`b'é'`, "error: not ASCII"},
}

func TestReadings(t *testing.T) {
	written, _ := os.ReadFile("testdata/written.txt")
	for _, c := range append(readings, struct{ text, want string }{string(written), "deadbeef0102030405060708090a0b0c0d0e"}) {
		got := outcome(t, c.text)
		kind, part, isProse := strings.Cut(c.want, ": ")
		if got != c.want && !(isProse && strings.HasPrefix(got, kind) && strings.Contains(got, part)) {
			t.Errorf("%q\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func checkReadsBack(t *testing.T, data []byte) {
	for _, format := range Formats() {
		text, err := Write(format, data, "")
		if reading, failure := Read(t.Context(), text); err != nil || failure != nil || reading.Doubt != nil || !bytes.Equal(reading.Data, data) {
			t.Fatalf("%x as %s is\n%s\nwhich reads as %x, %v, %v", data, format, text, reading.Data, reading.Doubt, failure)
		}
	}
}

// Bytes that print as hex digits, spaces and bars make the characters look like numbers.
func TestEverythingWrittenReadsBack(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 2))
	for i := range 400 {
		alphabet := []string{"0a |", "01", "\x00\xff'\\#/*{}[]\"", " ", "<>|.-: 3"}[i%5]
		data := make([]byte, i/10)
		for j := range data {
			data[j] = alphabet[src.IntN(len(alphabet))]
		}
		checkReadsBack(t, data)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range readings {
		f.Add(c.text)
	}
	for _, r := range recordings(f) {
		f.Add(r.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := Read(t.Context(), text); err != nil && len(err.Error()) > 400 {
			t.Errorf("%q gives the long error %v", text, err)
		}
		checkReadsBack(t, []byte(text))
	})
}
