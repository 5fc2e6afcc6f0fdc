package stdlib

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gfrepl/eval"
	"gfrepl/eval/files"
)

const resultsFixture = "testdata/saved/v2.txt"

// savedResults is what the fixture holds: a value of every kind that version 2 added.
const savedResults = `[decode(bch(15, t=2), '110000000000000'), decode(parity(4), '1000'), decode(hamming(3), '1?11010'),
	decode(rs(7, 2), '1234000', method="list") over GF(8), decode(convolutional([0o7, 0o5]), '11101111'),
	solve([1 1; 1 1], '10', all=true), identify_rs([[142, 164, 186, 114, 25, 5, 88, 102]]), syndrome_table(repetition(4)),
	factor(-360), factor(2x^4 - 2) over GF(5), factor(1), -exp(1000), qfunc(40), log(2^49 - 1, 2), Z(12), Z(12)(7), GF(3)[y]/(y^4 - 1), (GF(4)[x]/(x^3 + 1))(x^2 + 1), list('1?'),
	table(GF(4)), table(GF(9), columns=["hex", "zech"]), table(GF(256, 0x11b)(3) * I(2)), table(hamming(3).G), table(crc("CRC-8")),
	table([hamming(3), bch(63, t=9)]), multiplication_table(Z(4)), table([]), standard_array(repetition(3)),
	weight_enumerator(golay(23)), crc("CRC-82/DARC"), crc(x^3 + x + 1), workfactor(100, 50, 10),
	identify_crc([["123456789", 0x374b]]), identify_crc([["a", 1]]), standard("datamatrix", size=144, parity="iso")]`

// sameAgain asserts that w is v in all that a program can see. A code prints what searches have found, which is not kept.
const sameAgain = `assert w == v; assert v == w; assert type(w) == type(v)
	if type(v) != "code" { assert str(w) == str(v); assert latex(w) == latex(v) }`

func TestVersionTwoStillLoads(t *testing.T) {
	newReplayer().mustRun(t, `all = %s; loaded = load(%q); assert len(loaded) == len(all)
		for v, w in zip(all, loaded) { %s }`, savedResults, resultsFixture, sameAgain)
}

// What a version could hold is still written in it, so that the release that had it can read it.
func TestEachVersionIsStillWritten(t *testing.T) {
	for fixture, values := range map[string]string{savedFixture: savedValues, resultsFixture: savedResults} {
		want, err := os.ReadFile(fixture)
		if err != nil {
			t.Fatal(err)
		}
		header, _, _ := strings.Cut(string(want), "\n")
		r, path := newReplayer(), filepath.Join(t.TempDir(), "v")
		if got := r.mustRun(t, `save(load(%q), %q, overwrite=true); print(read(%[2]q))`, fixture, path); strings.TrimSpace(got) != strings.TrimSpace(string(want)) {
			t.Errorf("%s is not written again as it was", fixture)
		}
		if got := r.mustRun(t, `save(%s, %q, overwrite=true); print(read(%[2]q))`, values, path); !strings.HasPrefix(got, header+"\n") {
			t.Errorf("the values of %s are written as %.20q", fixture, got)
		}
	}
}

// TestEveryResultIsSavedAndLoaded takes what each built-in returns in its own example.
// One that returns a new kind of value fails here until that kind can be stored.
func TestEveryResultIsSavedAndLoaded(t *testing.T) {
	const onlyShown = `["function", "picture", "printed form"]`
	for _, b := range builtins() {
		t.Run(b.Name, func(t *testing.T) {
			var results eval.List
			watched := b
			watched.Run = func(c *eval.Call) (eval.Value, error) {
				v, err := b.Run(c)
				if v != nil && err == nil && len(results) < 2 {
					results = append(results, eval.Adopt(v, ""))
				}
				return v, err
			}
			seen := eval.Builtin{Name: "seen", Run: func(*eval.Call) (eval.Value, error) { return results, nil }}
			r := replayerWith(eval.Options{Files: files.Memory(), Builtins: []eval.Builtin{watched, seen}})
			for _, turn := range parseTranscript(b.Example, 1) {
				r.run(t, turn.input)
			}
			r.mustRun(t, `for v in seen() { if type(v) not in %s { save(v, "v", overwrite=true); w = load("v"); %s } }`, onlyShown, sameAgain)
		})
	}
}

func TestApproximationsThatAFloatWouldMisstate(t *testing.T) {
	replayerWith(eval.Options{Files: files.Memory()}).mustRun(t, `save([log(2^49 - 1, 2), sqrt(2^54 - 1), exp(-1000), exp(1000)], "v"); v = load("v")
		assert floor(v[0]) == 48 and floor(v[1]) == 134217727 and str(v[2]) == "5.07596e-435" and round(ln(v[3])) == 1000
		save(sqrt(2), "v"); assert "value 1" in read("v")`)
}

// savedCodes is what its fixture holds: a code or key of every family that version 2 added.
const savedCodes = `[direct_sum(hamming(3), parity(3)), plotkin(parity(4), repetition(4)), product_code(hamming(3), parity(3)),
	concatenate(rs(7, 3), parity(4)), construction_x(bch(15, 7), bch(15, 5), parity(3)), trace_code(rs(7, 2)), dual(rs(3, 1), hermitian=true),
	code(['110'; '101'], identity="right"), code(['101'; '011'], H=['111';]), grs(0..6, 3, systematic=true) over GF(7),
	constacyclic(4, x^2 + x + 2) over GF(3), quasi_cyclic(4, [[1, 1 + x + x^2]]), lexicode(7, 3), hermitian(3) over GF(4),
	elliptic(x^3 + x + 1, 3) over GF(13), gabidulin(GF(8)([1, 2, 4]), 1), ldpc(['1010101'; '0110011'; '0001111']), polar(8, 4),
	soft([1.5, -2]), automorphisms(hamming(3)), convolutional([0o7, 0o5], feedback=0o7, puncture=['11', '10'], tail=true),
	turbo(convolutional([0o13, 0o15], feedback=0o13, tail=true), qpp(40, 3, 10)), estimate(200, 100, 20)]`

func TestCodesOfVersionTwoStillLoad(t *testing.T) {
	const fixture = "testdata/saved/codes-v2.txt"
	r := newReplayer()
	r.mustRun(t, `all = %s; loaded = load(%q); assert len(loaded) == len(all)
		for v, w in zip(all, loaded) { %s }`, savedCodes, fixture, sameAgain)
	// The release that reads only version 1 must say that it is too old, and not that the file is damaged.
	r.mustRun(t, `for v in all { save(v, %q, overwrite=true); assert split(read(%[1]q), "\n")[0] == split(read(%q), "\n")[0], str(v) }`,
		filepath.Join(t.TempDir(), "v"), fixture)
}
