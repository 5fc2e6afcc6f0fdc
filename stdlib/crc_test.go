package stdlib

import (
	"regexp"
	"strings"
	"testing"
)

// TestCRCDoubts checks that each slip warns with the catalogue's check value as its second reading,
// and that both of the hint's ways are quiet and give the values claimed.
func TestCRCDoubts(t *testing.T) {
	const crc32 = "width=32, init=0xffffffff, xorout=0xffffffff, "
	warning := regexp.MustCompile(`^warning: .*, which gives (\w+); .*, it gives (\w+)\nhint: write (.*) for the first, or (.*) for the second\n(\w+)\n$`)
	for _, slip := range []struct{ others, doubted, right string }{
		{crc32 + "refin=true", "poly=0xEDB88320", "0xcbf43926"},
		{crc32 + "refin=true", "poly=0x1EDB88320", "0xcbf43926"},
		{crc32 + "refin=true", "poly=0x82608EDB", "0xcbf43926"},
		{crc32 + "refin=true", "poly=0x82F63B78", "0xe3069283"},
		{crc32 + "refin=true", "poly=reflect(0x4c11db7, 32)", "0xcbf43926"},
		{"width=16, init=0xffff", "poly=0xA001", "0x4b37"},
		{"width=16, init=0xffff", "poly=40961", "0x4b37"},
		{"width=16, refin=true", "poly=0x8408, init=0x6363", "0xbf05"},
		{"width=16", "poly=0x8810", "0x31c3"},
		{"width=16", "poly=1021", "0x31c3"},
		{"width=16", "poly=0x1020", "0x31c3"},
		{"width=8", "poly=0x8c", "0xa1"},
		{"width=8", "poly=0x83", "0xf4"},
		{"width=8", "poly=111", "0xf4"},
		{"init=0", "width=17, poly=0x11021", "0x31c3"},
		{"init=0", "poly=poly(0x1021)", "0x31c3"},
		{"width=16, poly=0x1021, refin=true", "init=0x6363", "0xbf05"},
	} {
		run := func(arguments string) string {
			return newReplayer().mustRun(t, `hex(crc("123456789", %s, %s))`, slip.others, arguments)
		}
		got := run(slip.doubted)
		m := warning.FindStringSubmatch(got)
		if m == nil || m[1] != m[5] || m[2] != slip.right {
			t.Errorf("%s gave %s", slip.doubted, got)
			continue
		}
		// A way replaces the arguments that it names.
		with := func(way string) string {
			way = strings.TrimSuffix(way, " as well")
			for argument := range strings.SplitSeq(slip.doubted, ", ") {
				if name, _, named := strings.Cut(argument, "="); named && !strings.Contains(way, name+"=") {
					way += ", " + argument
				}
			}
			return run(way)
		}
		if first, second := with(m[3]), with(m[4]); first != m[1]+"\n" || second != m[2]+"\n" {
			t.Errorf("%s: %s gave %s and %s gave %s", slip.doubted, m[3], first, m[4], second)
		}
	}
}

func TestCRCsRaiseNoFalseAlarm(t *testing.T) {
	r := newReplayer()
	for name := range strings.FieldsSeq(r.mustRun(t, `for name in crcs() { print(name) }`)) {
		parameters := r.mustRun(t, `p = crc(%q); print("width=", p.width, ", poly=", hex(p.poly), ", init=", hex(p.init), ", xorout=", hex(p.xorout),
			", refout=", p.refout, sep=""); if p.refin { print(", refin=true") }`, name)
		if got := r.mustRun(t, `assert crc(%s) == p`, parameters); got != "" {
			t.Errorf("%s: %s", name, got)
		}
	}
	for _, quiet := range []string{
		`[crc("a", width=8, poly=p) for p in 0..255]`, `crc('1101', width=3, poly=0b101)`, `crc("a", width=8, poly=7)`, `crc("a", width=8, poly=0x107)`,
		`crc("a", width=16, poly=4129)`, `crc("a", width=16, poly=0xbaab)`, `crc(x^4 + x^3 + x^2 + 1, "a")`, `crc("CRC-32", "a", init=0x1234)`,
	} {
		if got := r.mustRun(t, "v = %s", quiet); got != "" {
			t.Errorf("%s: %s", quiet, got)
		}
	}
}

func TestHexLookingText(t *testing.T) {
	for warns, texts := range map[bool][]string{
		true: {"01030000000A", "01 03 00 00 00 01", "0x0103", "0x01, 0x03", "0x31", `\x01\x03`, "DEADBEEF", "de:ad:be:ef", "313233343536373839", "010300000001"},
		false: {"", "a", "ab", "abc", "abcd", "abcdef", "cafe", "facade", "123456789", "1234", "12345678", "1234567890", "0123456789", "0123456789abcdef",
			"2024-01-15", "12:30:45", "20240115", "10,20,30", "hello", "a bad face", "aaaaaaaa", "1010", "x1", "x10"},
	} {
		for _, text := range texts {
			if got := newReplayer().mustRun(t, `v = crc("CRC-32", %q)`, text); (got != "") != warns {
				t.Errorf("%q gave %q", text, got)
			}
		}
	}
}
