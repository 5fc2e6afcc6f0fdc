package stdlib

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gfrepl/eval"
	"gfrepl/lang"
)

// Naming a value must give the same result as writing it out, or a refusal, or a warning.

// hidingPlaces are the ways in which a literal reaches an expression: what to run first, and what stands in its place.
var hidingPlaces = []struct{ before, use string }{
	{"named_%[1]d = %[2]s", "(named_%[1]d)"},
	{"named_%[1]d = [[0, %[2]s]]", "(named_%[1]d[0][1])"},
	{"fn named_%[1]d(v=%[2]s) { return v }", "(named_%[1]d())"},
	{"named_%[1]d = record(v=[v for v in reversed([%[2]s])])", "(named_%[1]d.v[0])"},
}

// literals appends the numbers, strings and lists of numbers in a syntax tree that are typed plainly.
func literals(found []lang.Span, node reflect.Value) []lang.Span {
	switch node.Kind() {
	case reflect.Interface, reflect.Pointer:
		switch x := node.Interface().(type) {
		case nil, *lang.Source:
			return found
		case *lang.Integer, *lang.Decimal, *lang.String, *lang.List:
			if span := x.(lang.Node).Where(); plainLiteral.MatchString(span.Text()) {
				return append(found, span)
			}
		}
		return literals(found, node.Elem())
	case reflect.Slice:
		for i := range node.Len() {
			found = literals(found, node.Index(i))
		}
	case reflect.Struct:
		for field, part := range node.Fields() {
			if field.IsExported() {
				found = literals(found, part)
			}
		}
	}
	return found
}

var plainLiteral = regexp.MustCompile(`^(\d[\w.]*|"[^"]*"|\[\d\w*(, \d\w*)+\])$`)

// printed returns what an input prints, and whether that came with no error or warning.
func printed(t *testing.T, r replayer, input string) (result string, quiet bool) {
	t.Helper()
	text, err := r.run(t, "seed(1)\n"+input)
	lines := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.HasPrefix(line, "(in plain numbers") })
	return strings.Join(lines, "\n"), err == nil && !strings.Contains(text, "warning: ")
}

// checkNaming runs an input with some of its literals, chosen by random, moved into names. It returns how many ways it tried.
func checkNaming(t *testing.T, r replayer, input string, random *rand.Rand, result func(*testing.T, replayer, string) (string, bool)) (tried int) {
	t.Helper()
	file, err := lang.Parse("input", input)
	if err != nil {
		return 0
	}
	spans := literals(nil, reflect.ValueOf(file.Stmts))
	slices.SortFunc(spans, func(a, b lang.Span) int { return b.Start - a.Start })
	spans = slices.Compact(spans)
	if len(spans) == 0 {
		return 0
	}
	want, quiet := result(t, r, input)
	for _, only := range []int{-1, random.IntN(len(spans))} { // all of them, and then one, whose silence a refusal could hide
		named, before := input, ""
		for i, span := range spans {
			if only < 0 || i == only {
				place := hidingPlaces[random.IntN(len(hidingPlaces))]
				before += fmt.Sprintf(place.before, i, span.Text()) + "\n"
				named = named[:span.Start] + fmt.Sprintf(place.use, i) + named[span.End:]
			}
		}
		if got, silent := result(t, r, before+named); quiet && silent && got != want {
			t.Errorf("%s%s gives\n%s\nbut, in silence, after\n%s%s gives\n%s", r.Prompt(), input, want, before, named, got)
		}
		tried++
	}
	return tried
}

// isRepeatable reports whether an input only prints values, and the same ones each time.
func isRepeatable(input string) bool {
	file, err := lang.Parse("input", input)
	changesOrQuotes := regexp.MustCompile(`\b(_|set|write|save|time|help|latex|show|plot|simulate|named_\d+)\b|->`)
	return err == nil && !changesOrQuotes.MatchString(input) && !slices.ContainsFunc(file.Stmts, func(s lang.Stmt) bool {
		_, isExpr := s.(*lang.ExprStmt)
		return !isExpr
	})
}

func TestNamingInTranscripts(t *testing.T) {
	random, tried := rand.New(rand.NewPCG(1, 1)), 0
	check := func(t *testing.T, transcript string) {
		r := newReplayer()
		for _, x := range parseTranscript(transcript, 1) {
			if isRepeatable(x.input) && !strings.HasPrefix(strings.Join(x.want, ""), "error") {
				tried += checkNaming(t, r, x.input, random, printed)
			}
			r.run(t, x.input)
		}
	}
	eachFile(t, func(t *testing.T, _, text string) {
		for part := range strings.SplitSeq(text, "\n---\n") {
			check(t, part)
		}
	}, "testdata/*.txt")
	t.Chdir(t.TempDir())
	for _, b := range builtins() {
		check(t, b.Example)
	}
	if tried < 300 {
		t.Errorf("only %d inputs were tried", tried)
	}
}

func randomArithmetic(random *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	if depth == 0 {
		return pick("0", "1", "2", "3", "7", "11", "0x01", "0x02", "0x03", "0x0c", "0x0e", "0x53", "0b11", "a", "x", "g", "'1011'", "[1, 2]")
	}
	left, right := randomArithmetic(random, random.IntN(depth)), randomArithmetic(random, depth-1)
	switch op := pick("+", "+", "-", "*", "*", "/", "^", "==", "at", "negate"); op {
	case "^":
		return "(" + left + ")^" + pick("2", "5", "-1", "0x09")
	case "at":
		return "g(" + right + ")"
	case "negate":
		return "(-" + right + ")"
	default:
		return "(" + left + " " + op + " " + right + ")"
	}
}

func TestNamingInArithmetic(t *testing.T) {
	// A named hex integer and the element that it labels count as the same.
	label := func(t *testing.T, r replayer, input string) (string, bool) {
		before, last := "", input
		if i := strings.LastIndexByte(input, '\n'); i >= 0 {
			before, last = input[:i+1], input[i+1:]
		}
		return printed(t, r, before+"v = "+last+`; int(v) if type(v) == "element" else F(v) if type(v) in ["word", "polynomial"] else v`)
	}
	random := rand.New(rand.NewPCG(2, 2))
	for _, field := range []string{"GF(2)", "GF(7)", "GF(16)", "GF(27)", `GF(256, 0x11b, notation="hex")`, `GF(16, notation="int")`, `GF(16, notation="digits")`} {
		r := newReplayer()
		if _, err := r.run(t, "F = "+field+"; g = x^3 + x + 1 over GF(F.p); use F"); err != nil {
			t.Fatal(err)
		}
		for range 200 {
			input := randomArithmetic(random, 1+random.IntN(2))
			if random.IntN(4) == 0 {
				input += []string{" over F", " over GF(F.p)", " over Z(9)"}[random.IntN(3)]
			}
			checkNaming(t, r, input, random, label)
		}
	}
}

// TestOrdinaryCodeIsQuiet is the other half: a false alarm is a fault too.
func TestOrdinaryCodeIsQuiet(t *testing.T) {
	for _, use := range []string{"", "use GF(2)", "use GF(7)", "use GF(256)"} {
		for _, program := range []string{
			"L = []; for v in [1, 0, 1] { L = L + [v] }; L + [0]; [0] * 5; [1] + L",
			"L = []; for i in 0..3 { L = L + [0, 1] }; M = []; for i in 0..3 { M += [1, 1] }",
			"[0] * 3 + [1] * 3; [i mod 2 for i in 0..3] + [1, 0, 0, 1]",
			"L = [1, 0, 1, 1]; L[2..3] + L[0..1]; reversed(L) + L",
			`["a", "b"] + ["c", "d"]; [300, 400] + [500, 600]; ['10', '01'] + ['11', '00']; [x, 1] + [1, x]`,
			`b = bytes("00112233445566778899aabbccddeeff00112233"); [b[0x10 + i] for i in 0..3]; base = 0x0c; b[base + 0x04]`,
			`b = bytes("4845"); b[0] * 256 + b[1]; b[0] * 0x100 + b[1]; (b[0] + b[1]) mod 256; sum(b) mod 256; b[0] div 0x10; b[0] == 0x48`,
			"base = 0x10; [base + i for i in 0..3]; base * 2; base - 1; 2^base",
			"x^7 - 1; -x; (x + 1)^2; [i * x for i in 0..1]",
			"q = 5; [3 * 4 over GF(q), count_irreducibles(4) over GF(q), rank([1 2; 3 4]) over GF(q), deg(x^9) over GF(q)]",
			"u = 4; v = 7; [u * v over Z(9), u^-1 over Z(9), u + v == 2 over Z(9)]",
			"u = GF(7)(3); 1/(u u); (u u)^2; (u * u); (u u + 1); [(u u) 1] over GF(7)",
			"GF(9, x^2 + 2x + 2); GF(3)[t]/(t^2 + 2t + 2); x^2 + 2 over GF(3); x + 2 over GF(2); xor(0x48, 0x45) over GF(256)",
		} {
			session := NewSession(eval.Options{Strict: true})
			if err := session.Run(t.Context(), "input", use+"\n"+program); err != nil {
				t.Errorf("%s: %v", use, err)
			}
		}
	}
}

// A script gets no remarks, so there the arithmetic that a prompt remarks on is a warning.
func TestAScriptWarnsOfAProductOfSymbols(t *testing.T) {
	for input, want := range map[string]string{"3 * 5": "is 15; in GF(7) it is 1", "u = 3; v = 5; u / v": "is 3/5; in GF(7) it is 2"} {
		err := NewSession(eval.Options{Strict: true}).Run(t.Context(), "input", "use GF(7); "+input)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", input, err)
		}
	}
}
