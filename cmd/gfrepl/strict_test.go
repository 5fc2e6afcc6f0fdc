package main

import (
	"slices"
	"strings"
	"testing"
)

func TestWhereStrictIsAFlag(t *testing.T) {
	for _, c := range []struct {
		line, operands string
		strict, warns  bool
	}{
		{line: "--strict f.gf u", operands: "f.gf u", strict: true},
		{line: "-e 1 u --strict", operands: "u", strict: true},
		{line: "examples --run --strict tour", operands: "tour", strict: true},
		{line: "examples tour --strict --run", operands: "tour", strict: true},
		{line: "--strict f.gf --strict", operands: "f.gf --strict", strict: true},
		{line: "f.gf --strict", operands: "f.gf --strict", warns: true},
		{line: "f.gf --strict=3 --echo", operands: "f.gf --strict=3", warns: true},
		{line: "- --strict", operands: "- --strict", warns: true},
		{line: "examples --run tour --strict", operands: "tour --strict", warns: true},
		{line: "f.gf -- --strict", operands: "f.gf --strict"},
	} {
		o, err := parseOptions(strings.Fields(c.line))
		if err != nil || o.strict != c.strict || (o.doubt() != nil) != c.warns || !slices.Equal(o.operands, strings.Fields(c.operands)) {
			t.Errorf("%s: strict %v, operands %q, warning %v, error %v", c.line, o.strict, o.operands, o.doubt(), err)
		}
	}
}

func TestStrictAfterTheScriptIsAnnounced(t *testing.T) {
	stdout, stderr, status := outcome(t, gfrepl(t, "-", "--strict"), "args")
	if stdout != "[\"--strict\"]\n" || status != 0 || !strings.HasPrefix(stderr, "gfrepl: warning: --strict after") {
		t.Errorf("status %d, output %q, errors %q", status, stdout, stderr)
	}
}

func TestWarningsGoToStandardErrorAlone(t *testing.T) {
	const doubtful = "use GF(256); d = 0x03; for i in 1..3 { n = d + d }; n"
	stdout, stderr, status := outcome(t, gfrepl(t, "--color=always", "-e", doubtful), "")
	if stdout != "6\n" || status != 0 || strings.Count(stderr, "warning: ") != 1 || !strings.HasPrefix(stderr, "\x1b[33m-e:1:") {
		t.Errorf("status %d, output %q, errors %q", status, stdout, stderr)
	}
	if stdout, stderr, status = outcome(t, gfrepl(t, "-e", doubtful, "--strict"), ""); stdout != "" || status != 1 {
		t.Errorf("under --strict: status %d, output %q, errors %q", status, stdout, stderr)
	}
	if _, stderr, _ = outcome(t, gfrepl(t, "-i"), doubtful+"\n"+doubtful); strings.Count(stderr, "<stdin>:1:") != 2 {
		t.Errorf("each input should warn: %q", stderr)
	}
}
