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
