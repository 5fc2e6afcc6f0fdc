package stdlib

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gfrepl/eval/param"
)

// plainValues are ordinary arguments, under a word that a parameter's type may mention.
func plainValues() map[string][]string {
	return map[string][]string{
		"integer":    {"0", "1", "2", "3", "4", "8", "16"},
		"number":     {"0.01", "1/4", "0.9", "3"},
		"true":       {"true", "false"},
		"string":     {`"u"`, `"v"`, `" "`},
		"byte":       {`bytes("00")`, `bytes("01ff")`},
		"field":      {"GF(2)", "GF(3)", "GF(4)", "GF(16)"},
		"element":    {"GF(8).gen", "GF(8).gen^3", "GF(16).gen", "GF(16).gen^7"},
		"polynomial": {"x + 1", "x^3 + x + 1", "x^4 + x + 1", "x^4 + x^3 + 1"},
		"word":       {"'1011'", "'0110'", "'1101001'", "'0011101'"},
		"matrix":     {"[1 0; 1 1]", "[1 1; 0 1]"},
		"list":       {"[0]", "[1, 2]", "[2, 0, 1]"},
		"function":   {"(v -> 0)", "(v -> -v)", "(v -> true)", "(v -> false)"},
		"any":        {"1", "2"},
	}
}

func valuesFor(p param.Param) (values []string) {
	for _, choice := range p.Choices {
		values = append(values, strconv.Quote(choice))
	}
	all := plainValues()
	for _, kind := range slices.Sorted(maps.Keys(all)) {
		if p.Choices == nil && strings.Contains(p.Type, kind) {
			values = append(values, all[kind]...)
		}
	}
	return values
}

// A witness is a program that shows the effect of some options, which their built-in's own example has no use for.
type witness struct{ builtin, options, program string }

func witnesses() []witness {
	const styles = "terms signed notation var group quotes digits"
	const styled = `[(x - 1 over GF(3)), (a^3 over GF(8)), '10110', 1/3 + 0.1]`
	return []witness{
		{"set", styles, `set(@); ` + styled},
		{"set", "steps", `set(@); explain gcd(x^40 + x^7 + 1, x^33 + x^20 + x^3 + x + 1)`},
		{"set", "reset", `set(terms="ascending"); set(@); x + 1`},
		{"set", "strict warnings", `set(@); cyclic(7, 3).k`},
		{"show", styles, `show(` + styled + `, @)`},
		{"show", "steps", `show(gcd(x^40 + x^7 + 1, x^33 + x^20 + x^3 + x + 1), @)`},
		{"latex", "terms signed notation var group digits", `latex(` + styled + `, @)`},
		{"latex", "steps", `latex(gcd(x^40 + x^7 + 1, x^33 + x^20 + x^3 + x + 1), @)`},
		{"seed", "n", `seed(@); random_word(20)`},
		{"max", "key", `max(1, 0, 2, @)`},
		{"range", "step", `list(range(1, 9, @))`},
		{"write", "append", `write("f", "u"); write("f", "v", @); read("f")`},
		{"write", "overwrite", `save(mceliece(16, t=2), "f"); write("f", "v", @)`},
		{"save", "overwrite", `write("f", "u"); save(mceliece(16, t=2), "f", @)`},
		{"table", "by", `table(GF(8), @)`},
		{"addition_table", "by", `addition_table(GF(8), @)`},
		{"multiplication_table", "by", `multiplication_table(GF(8), @)`},
		{"plot", "title xlabel ylabel log logx bars", `plot([1, 2, 30], x=[1, 2, 4], file="f.svg", @); sha256(read("f.svg"))`},
		{"matrix", "digits", `matrix("10\n11", @) over GF(16)`},
		{"random_poly", "monic", `random_poly(3, @) over GF(101)`},
		{"cyclic_codes", "root order systematic", `C = cyclic_codes(7, k=4, @)[0]; [C.G, C.zeros]`},
		{"burst_capability", "cyclic", `burst_capability(shorten(cyclic(15, 1 + x + x^2 + x^3 + x^6), 13..14), @)`},
		{"decode", "complete", `decode(repetition(4), '1100', @)`},
		{"decode", "radius", `decode(golay(23), [1 1 1 | zeros(20)], @)`},
		{"standard", "parity", `standard("datamatrix", size=144, @).positions[0]`},
		{"simulate", "method", `simulate(bch(15, 7), errors=3, trials=100, @)`},
	}
}

// unseenOptions says why an option need not change the result.
func unseenOptions() map[string]string {
	const promise, giveUp = "with k it is a promise that is checked", "it only says when to give up"
	return map[string]string{
		"rs t": promise, "rs d": promise, "bch t": promise, "bch d": promise,
		"isd iterations": giveUp, "attack iterations": giveUp,
		"latex quotes": "LaTeX sets a word in typewriter digits, with no quotes to leave out",
	}
}

// sameForAll returns the values of an option, if a program takes several in silence and all give one result.
func sameForAll(p param.Param, run func(value string) outcome) (accepted []string) {
	var first string
	for _, value := range valuesFor(p) {
		seen := run(value)
		switch {
		case seen.silent && accepted != nil && seen.text != first:
			return nil
		case seen.silent:
			first, accepted = seen.text, append(accepted, value)
		}
	}
	if len(accepted) < 2 {
		return nil
	}
	return accepted
}

// To change an option changes the result or its working, or is refused, or warns.
func TestNoOptionIsIgnored(t *testing.T) {
	excused := unseenOptions()
	for _, w := range witnesses() {
		for option := range strings.FieldsSeq(w.options) {
			excused[w.builtin+" "+option] = "it has a witness"
		}
	}
	eachSampleCall(t, func(t *testing.T, r replayer, call sampleCall) {
		explain := ""
		if call.builtin.Explains {
			explain = "explain "
		}
		for _, p := range call.builtin.Params {
			if !p.IsOptional || p.IsRest || p.IsKeywords || excused[call.builtin.Name+" "+p.Name] != "" {
				continue
			}
			if same := sameForAll(p, func(value string) outcome { return r.attempt(t, "%s%v", explain, call.with(p, value)) }); same != nil {
				t.Errorf("%s%v is the same for %s = %s: honour the option, refuse it, or add a witness", r.Prompt(), call, p.Name, strings.Join(same, ", "))
			}
		}
	})
}

func TestWitnessesShowTheirOptions(t *testing.T) {
	params := map[string]param.Param{}
	for _, b := range builtins() {
		for _, p := range b.Params {
			params[b.Name+" "+p.Name] = p
		}
	}
	for _, w := range witnesses() {
		for option := range strings.FieldsSeq(w.options) {
			// A switch may show itself by a refusal, since its other value is then accepted.
			values, results, accepted := valuesFor(params[w.builtin+" "+option]), map[string]bool{}, false
			for _, value := range values {
				text, err := sampleCall{}.session(t).run(t, strings.ReplaceAll(w.program, "@", option+"="+value))
				if err == nil {
					results[text], accepted = true, true
				} else if len(values) == 2 {
					results[err.Cause] = true
				}
			}
			if !accepted || len(results) < 2 {
				t.Errorf("%s does not show %s=: it gives %q", w.program, option, slices.Collect(maps.Keys(results)))
			}
		}
	}
}
