package main

import (
	"io"
	"slices"
	"testing"

	"gfrepl/eval"
	"gfrepl/stdlib"
)

func TestChoicesComplete(t *testing.T) {
	session := stdlib.NewSession(eval.Options{Out: io.Discard})
	for before, want := range map[string][]string{
		`decode(C, word(r, 7), method="eu`: {`euclid"`},
		`bch(15, t=2, order = "`:           {`high"`, `low"`},
		`decode(C, r, method="complete_t`:  nil,
		`read(path="complete_t`:            {"complete_test.go"},
	} {
		if _, got := complete(session, before); !slices.Equal(got, want) {
			t.Errorf("%s completes to %q, not %q", before, got, want)
		}
	}
}
