package stdlib

import (
	"context"
	"flag"
	"hash/crc32"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

var (
	callsEach = flag.Int("calls", 10, "inputs for each built-in and operator in the TestEdge tests")
	callsSeed = flag.Uint64("seed", 1, "seed of the TestEdge tests")
)

// edgePolls is how much work a call may do before it is interrupted, which is no failure.
const edgePolls = 2000

// edgeValues are expressions to pass as arguments, under a word that a parameter's type may mention.
func edgeValues() map[string][]string {
	return map[string][]string{
		"integer":    {"0", "1", "2", "3", "4", "7", "8", "15", "-1", "23", "2^31", "2^63 - 1", "-2^63", "2^64", "10^30"},
		"number":     {"0", "1", "1/2", "-3/4", "0.01", "1.5", "2^0.5", "10^400", "1/10^400"},
		"true":       {"true", "false"},
		"string":     {`""`, `"a"`, `"1 0\n0 1"`, `"00ff"`, `"{} $"`},
		"byte":       {`bytes("")`, `bytes("00ff")`},
		"field":      {"GF(2)", "GF(3)", "GF(16)", "GF(9)", "wide", "tower", "Z(9)", "GF(2)[x]/(x^3)"},
		"element":    {"GF(2)(0)", "GF(7)(3)", "GF(16)(0)", "GF(16)(1)", "GF(16).gen", "wide.gen", "tower.gen", "Z(9)(3)"},
		"polynomial": {"x - x", "x^0", "x", "x + 1", "x^3 + x + 1", "x^4 + 1", "y^2", "(2x^2 + 1 over GF(3))", "x^2 + x + GF(16).gen^3", "x + wide.gen"},
		"word":       {"'0'", "'1011'", "'0000000'", "'1101001'", "'1?0?001'", "'???????'", "'1'[1..0]", "([1 2 0] over GF(3))", "GF(16)([1, 2, 3, 4, 5, 6, 7])"},
		"matrix":     {"[1;]", "[0 0; 0 0]", "[1 0; 1 1]", "ham.G", "ham.H", "ham.G[1..0]", "ham.G[0..1, 1..0]", "([1 2; 0 1] over GF(3))"},
		"list":       {"[]", "[0]", "[1, 1]", "[0, 1, 2]", "[-1, 99]", "[[]]", "[[1], [1, 0]]", "[x, 1]", "['10', '01']", "['1', '01']", `[1, "a"]`, "0..6", "1..10^15", "[0.5, 0.5]"},
		"function":   {"(v -> v)", "(v -> true)", "len", "((u, v) -> u)"},
		"code": {"ham", "cyc", "reed", "golay(11)", "code(words=['000', '110', '011'])", "code([0 0 0;])", "code([1 0; 0 1])",
			"repetition(1)", "reed_muller(1, 3)", "convolutional([0o7, 0o5])", `standard("pocsag")`},
		"key":    {"key", "key.public", "niederreiter(16, t=2)"},
		"record": {"record()", "decode(ham, '1000000')", "factor(x^6 + 1)", "factor(12)", "table(GF(4))"},
	}
}

const edgePrelude = `wide = GF(2^70); tower = GF(4)[b]/(b^2 + b + a)
ham = hamming(3); cyc = bch(7, t=1); reed = rs(7, 3); key = mceliece(16, t=2)`

// An argumentMaker draws arguments: mostly of the right type but at its edges, and else of any type.
type argumentMaker struct {
	*rand.Rand
	byType map[string][]string
	types  []string
}

func (m argumentMaker) value(p param.Param) string {
	if p.Choices != nil && m.IntN(8) > 0 {
		return strconv.Quote(p.Choices[m.IntN(len(p.Choices))])
	}
	fitting := slices.DeleteFunc(slices.Clone(m.types), func(kind string) bool { return !strings.Contains(p.Type, kind) })
	if len(fitting) == 0 || m.IntN(6) == 0 {
		fitting = m.types
	}
	values := m.byType[fitting[m.IntN(len(fitting))]]
	return values[m.IntN(len(values))]
}

func (m argumentMaker) call(b eval.Builtin) string {
	var args, named []string
	for _, p := range b.Params {
		switch {
		case p.IsRest:
			for range m.IntN(4) {
				args = append(args, m.value(p))
			}
		case !p.IsOptional:
			args = append(args, m.value(p))
		case m.IntN(len(b.Params)+2) < 2:
			named = append(named, p.Name+"="+m.value(p))
		}
	}
	call := b.Name + "(" + strings.Join(append(args, named...), ", ") + ")"
	return []string{"", "", "explain "}[m.IntN(3)] + call + []string{"", "", "", "", " over GF(3)", " over GF(16)"}[m.IntN(6)]
}

// leaksGo matches what a message would show of Go.
func leaksGo() *regexp.Regexp {
	return regexp.MustCompile(`%!|<nil>|0xc0[0-9a-f]{7}|\b(big|field|poly|eval|matrix|stdlib|display|report)\.[A-Z][a-z]|\.go:\d|runtime error|strconv\.|interface \{`)
}

// An edgeTester runs inputs that may be refused, but must not panic or show anything of Go.
type edgeTester struct {
	replayer
	argumentMaker
	leak *regexp.Regexp
}

func newEdgeTester(t *testing.T) *edgeTester {
	t.Chdir(t.TempDir())
	tester := &edgeTester{replayer: newReplayer(), leak: leaksGo()}
	tester.byType = edgeValues()
	tester.types = slices.Sorted(maps.Keys(tester.byType))
	tester.mustRun(t, edgePrelude)
	return tester
}

// try runs a subtest on inputs drawn from a stream that depends only on the seed and the name.
func (e *edgeTester) try(t *testing.T, name string, draw func() string) {
	t.Run(name, func(t *testing.T) {
		e.Rand = rand.New(rand.NewPCG(*callsSeed, uint64(crc32.ChecksumIEEE([]byte(name)))))
		for n := 0; n < *callsEach && !t.Failed(); n++ {
			input := draw()
			ctx, cancel := withBudget(t, edgePolls)
			out, err := e.runIn(ctx, t, input)
			if ctx.Err() == context.DeadlineExceeded {
				t.Logf("%s ran until the backstop, with few polls", input)
			}
			if cancel(); err != nil {
				out += err.Cause + err.Hint
			}
			if found := e.leak.FindString(out); found != "" {
				t.Errorf("%s shows %q in\n%.500s", input, found, out)
			}
		}
	})
}

func TestEdgeArguments(t *testing.T) {
	tester := newEdgeTester(t)
	for _, b := range builtins() {
		tester.try(t, b.Name, func() string { return tester.call(b) })
	}
}

// TestEdgeOperands puts the same values, for each @, into every operator and statement.
func TestEdgeOperands(t *testing.T) {
	tester := newEdgeTester(t)
	forms := `@ + @; @ - @; @ * @; @ / @; @ div @; @ mod @; @^@; -@; @ @; @^@ mod @; @ / @ mod @; @^-1 * @ mod @; @..@
@ == @; @ < @; @ in @; [@, @] == [@, @]; @[@]; @[@, @]; @.T; @.field; [@ @]; [@ | @ ?]; [@, ?]; @ over @; @ + @ over @
@[t]/(@); [v for v in @]; [v for u, v in @]; sorted([@, @]); unique([@, @]); assert @ == @, @; g(x) = @`
	statements := []string{"[@; @]", "f = @; f(@)", "f = @; f(@)^@", "f = @; f (@)", "v = @; v[@] = @; v", "v = @; v[@, @] = @; v",
		"v = @; v = v + @; v", "u, v = @; u", "use @; x + 0x1 * @; use GF(2)"}
	for _, form := range append(strings.Split(strings.ReplaceAll(forms, "\n", "; "), "; "), statements...) {
		tester.try(t, form, func() string {
			input := form
			for strings.Contains(input, "@") {
				input = strings.Replace(input, "@", "("+tester.value(param.Of("", "integer element polynomial word matrix list field"))+")", 1)
			}
			if tester.IntN(3) == 0 && strings.ContainsAny(form[:1], "@-[") {
				input = "explain " + input
			}
			return "use GF(2); " + input
		})
	}
}

func TestDeclarations(t *testing.T) {
	seen := map[string]bool{}
	for _, b := range builtins() {
		if seen[b.Name] {
			t.Errorf("%s is declared twice", b.Name)
		}
		seen[b.Name] = true
		if !slices.Contains(kit.Areas(), b.Area) || !strings.HasSuffix(b.Summary, ".") || !strings.Contains(b.Example, b.Name) {
			t.Errorf("%s needs an area, a sentence as its summary, and an example that uses it", b.Name)
		}
	}
}

// FuzzEvaluator runs arbitrary programs. They cannot reach files.
func FuzzEvaluator(f *testing.F) {
	for _, b := range builtins() {
		var inputs []string
		for _, x := range parseTranscript(b.Example, 0) {
			inputs = append(inputs, x.input)
		}
		if b.Area != kit.AreaCrypto { // whose examples are too slow to mutate
			f.Add(strings.Join(inputs, "\n"))
		}
	}
	f.Add("use GF(4)[b]/(b^2 + b + a); g(x) = x(x + b)^2; explain g(a) / b mod x")
	f.Add("M = [1 0 | '11'; 0 1 1 0]; M[0, 1..2] = '11'; w = M[0] * M.T; w[1] = w[0]; [w ?] == w")
	f.Add("fn f(n, k=2) { for i in 1..n { if i^k mod 3 == 1/2 { return [i] } } }; assert f(3) == [Z(9)(2)] over GF(3)")
	var offline []eval.Builtin
	for _, name := range []string{"read", "write", "save", "load", "plot"} {
		offline = append(offline, eval.Builtin{Name: name, Run: func(*eval.Call) (eval.Value, error) { return nil, nil }})
	}
	f.Fuzz(func(t *testing.T, input string) {
		if strings.Contains(input, "import") {
			t.Skip()
		}
		out := new(strings.Builder)
		ctx, cancel := withBudget(t, edgePolls)
		defer cancel()
		replayer{NewSession(eval.Options{Out: out, Interactive: true, Builtins: offline}), out}.runIn(ctx, t, input)
	})
}
