package stdlib

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"gfrepl/algebra/random"
	"gfrepl/eval"
	"gfrepl/eval/files"
)

const savedFixture = "testdata/saved/v1.txt"

// savedValues is what the fixture holds: a value of every kind, a code of every construction.
const savedValues = `[true, -5, 2^70, -1/3, 0.25, sqrt(2), "é\n", bytes("00ff"), bytes(""), 1..9, '1?0', record(n=7, g=y + 1),
	subfields(GF(16))[1], GF(4)[b]/(b^2 + b + a), GF(256, 0x11b, notation="hex")(0x53), GF(11, primitive=6), [1 2; 0 1] over GF(3),
	code(['110'; '011']), code(H=['111'; '011']), code(words=['00', '01', '11']), code(g=x^3 + x + 1, n=6), cyclic(7, x + 1),
	bch(15, t=2, order="high", systematic=true), rs(6, 2, first=0) over GF(8), qr(17), fire(x^3 + x + 1, 2),
	grs([1, 2, 3, 4], 2) over GF(5), goppa(x^2 + x + 1, elements()) over GF(8), hamming(3), simplex(3), repetition(3), parity(4),
	reed_muller(1, 3), golay(11), dual(qr(7)), extend(qr(7)), even_subcode(qr(7)), standard_form(qr(7)), shorten(qr(7), [0]),
	puncture(qr(7), [1]), interleave(qr(7), 2), expand(rs(7, 3)), subfield_subcode(rs(7, 5)), intersect(qr(7), parity(7)),
	convolutional([0o7, 0o5], tail=true), standard("QR", version=1, level="M"), mceliece(hamming(3), S=I(4), P=I(7)).public,
	niederreiter(hamming(3), S=I(3), P=permutation([1, 2, 0, 3, 4, 5, 6]))]`

func TestVersionOneStillLoads(t *testing.T) {
	r := newReplayer()
	want := r.mustRun(t, "for v in %s { print(v) }", savedValues)
	if got := r.mustRun(t, "for v in load(%q) { print(v) }", savedFixture); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestSavedValuesLoadAsThemselves(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, f := range sampleFields() {
		newReplayer().mustRun(t, `F = %s; use F; v = [%s]; save(v, "v"); w = load("v"); assert w == v; assert str(w) == str(v)`,
			f, strings.Join(sampleValues(), ", "))
	}
	newReplayer().mustRun(t, `v = %s; save(v, "all"); assert map(str, load("all")) == map(str, v)`, savedValues)
}

func TestKeyFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	newReplayer().mustRun(t, `key = kem("mceliece348864f"); sent = encapsulate(key.public)
		save(key, "secret"); save(key.public, "public"); write("raw", bytes(key)); write("hex", hex(bytes(key.public)) + "\r\n")
		for name in ["secret", "raw"] { assert decapsulate(load(name), sent.ciphertext) == sent.secret }
		for name in ["public", "hex"] { assert bytes(load(name)) == bytes(key.public) }
		assert str(load("public")) == str(key.public)
		assert "mceliece348864f" in str(load("hex", kem="mceliece348864f"))`)
	if info, err := os.Stat("secret"); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the secret key's file is %v, %v", info.Mode(), err)
	}
	if _, err := newReplayer().run(t, `save(1, "raw")`); err == nil || !strings.Contains(err.Cause, "holds a secret key") {
		t.Errorf("replacing a raw secret key gave %v", err)
	}
}

// savedBodies returns a session with files of its own, and what lies between the
// first and last lines of the file of each kind of value.
func savedBodies(t testing.TB) (r replayer, bodies []string) {
	r = replayerWith(eval.Options{Files: files.Memory()})
	all, err := r.run(t, fmt.Sprintf(`for v in %s + %s { save(v, "v", overwrite=true); print(read("v")) }`, savedValues, savedResults))
	if err != nil {
		t.Fatal(err)
	}
	for file := range strings.SplitSeq(strings.TrimSpace(all), "\n\n") {
		bodies = append(bodies, file[strings.IndexByte(file, '\n')+1:strings.LastIndex(file, "sha256")])
	}
	return r, bodies
}

// loadForged gives a body a true checksum, so that the reader and the constructors behind
// it are reached, and then uses what loads. It fails on a panic.
func (r replayer) loadForged(t *testing.T, body string) (loaded bool) {
	file := "gfrepl value 2\n" + strings.TrimSuffix(body, "\n") + "\n"
	if err := r.Files().Write("forged", fmt.Appendf(nil, "%ssha256 %x\n", file, sha256.Sum256([]byte(file))), files.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second) // only against a hang
	defer cancel()
	if _, err := r.runIn(ctx, t, `v = load("forged")`); err != nil {
		return false
	}
	for _, use := range []string{"v", "latex(v)", "v == v", "v[0]", `save(v, "again", overwrite=true)`} {
		r.runIn(ctx, t, use)
	}
	return true
}

func FuzzLoad(f *testing.F) {
	r, bodies := savedBodies(f)
	for _, body := range bodies {
		f.Add(body)
	}
	f.Fuzz(func(t *testing.T, body string) { r.loadForged(t, body) })
}

// Changing a part for another whole value gets further into a file than changing its bytes does.
func TestForgedPartsAreSurvived(t *testing.T) {
	parts := []string{
		"integer 0", "integer -1", "integer 3", "integer 0x10000000000000000", "boolean true", "list 0", "list 1\nlist 0", "approximate 0.5",
		`string ""`, `string "$ {} ^{}_("`, `string "hex"`, `string "refused"`, "field F0", "word F0 0", "element F0 0", `polynomial F0 0 "x"`,
	}
	r, bodies := savedBodies(t)
	src, loaded := random.Seeded(1), 0
	for _, body := range bodies {
		for range 20 {
			lines := strings.Split(strings.TrimSpace(body), "\n")
			lines[src.IntN(len(lines))] = parts[src.IntN(len(parts))]
			if r.loadForged(t, strings.Join(lines, "\n")) {
				loaded++
			}
			if t.Failed() {
				t.Fatal(strings.Join(lines, "\n"))
			}
		}
	}
	if loaded < len(bodies) {
		t.Errorf("only %d files loaded", loaded)
	}
}
