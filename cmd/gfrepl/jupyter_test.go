package main

import (
	"slices"
	"testing"
)

func TestKernelFlagsAfterAScriptAreItsArguments(t *testing.T) {
	for _, script := range [][]string{{"f.gf"}, {"-"}, {"examples", "--run", "tour"}} {
		args := []string{"--install-kernel", "--kernel", "k.json", "--kernel=k.json"}
		opts, err := parseOptions(slices.Concat(script, args))
		if err != nil || opts.installKernel || opts.connection != nil || !slices.Equal(opts.operands[1:], args) {
			t.Errorf("%v: got %+v, %v", script, opts, err)
		}
	}
	for _, args := range [][]string{{"--install-kernel", "f.gf"}, {"-e", "1", "--install-kernel"}, {"examples", "--kernel", "k.json"}, {"--kernel"}} {
		if _, err := parseOptions(args); err == nil {
			t.Errorf("accepted %v", args)
		}
	}
}
