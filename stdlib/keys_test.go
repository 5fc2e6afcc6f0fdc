package stdlib

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/random"
	"gfrepl/eval"
	"gfrepl/eval/display"
)

// mustRun runs a script, formatted as by fmt.Sprintf, and returns what it prints.
func (r replayer) mustRun(t *testing.T, format string, args ...any) string {
	t.Helper()
	out, err := r.run(t, fmt.Sprintf(format, args...))
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// everyPrinting returns all that a session says of a key, in each format and through errors.
func everyPrinting(t *testing.T, makeKey string) string {
	var all strings.Builder
	for _, format := range []display.Format{display.Text, display.LaTeX, display.Markdown, display.JSON} {
		session := NewSession(eval.Options{Out: &all, Format: format, Random: random.Seeded(1)})
		if err := session.Run(t.Context(), "input", makeKey); err != nil {
			t.Fatal(err)
		}
		for _, input := range []string{
			"key", "print(key)", "str(key)", "latex(key)", "show(key)", "[key, [key]]", "table([[key]])", "record(k=key)",
			"explain key", "assert key != key", "assert [key] == []", "assert false, key", "error(key)",
			"key + 1", "key[0]", "key.typo", "key(1)", "deg(key)", "sorted([key, key])", "load(key)", "matrix(key)", "plot(key)",
			"encrypt(key, key)", "seal(key, key)", "decapsulate(key, key)", "kem(key)", "mceliece(key)",
		} {
			fmt.Fprintln(&all, session.Run(t.Context(), "input", input))
		}
	}
	return all.String()
}

func TestPrintingShowsNothingSecret(t *testing.T) {
	for _, maker := range []string{"mceliece", "niederreiter"} {
		one, other := everyPrinting(t, "key = "+maker+"(16, t=2)"), everyPrinting(t, "seed(2); key = "+maker+"(16, t=2)")
		if one != other || !strings.Contains(one, "made from a seed") {
			t.Errorf("two %s keys of one size print differently, or hide their seeding:\n%s\n%s", maker, one, other)
		}
	}
	const makeKey = `key = kem("mceliece348864f")`
	printed, secret := everyPrinting(t, makeKey), newReplayer().mustRun(t, "%s; print(hex(bytes(key)))", makeKey)
	for piece := range slices.Chunk([]byte(secret[:len(secret)/12*12]), 12) {
		if strings.Contains(printed, string(piece)) {
			t.Fatalf("%s, from the secret key, was printed", piece)
		}
	}
}

func TestKeyFilesOfVersion1StillLoad(t *testing.T) {
	newReplayer().mustRun(t, `
		key = load("testdata/keys/mceliece-v1.key")
		assert decrypt(key, '0001111100101111') == '10110010' and not key.seeded
		assert load("testdata/keys/mceliece-v1.pub") == key.public
		key = load("testdata/keys/niederreiter-v1.key")
		assert decrypt(key, '0516') == '0040001' and key.seeded over GF(7)
		key = load("testdata/keys/kem-v1.key")
		assert hex(sha256(bytes(key.public))) == "78acb228d709d09d0e19c3da84dae5071b93b2bd2cafe1376625702355016b88"`)
}

func TestEveryKindOfKeyIsSavedAndLoaded(t *testing.T) {
	t.Chdir(t.TempDir())
	session := newReplayer()
	for i, makeKey := range []string{
		"mceliece(200, t=7)", "niederreiter(64, t=3)", "mceliece(golay(23))", "mceliece(shorten(bch(31, t=2), [0, 9]))",
		"niederreiter(rs(15, 7), t=3)", `kem("mceliece348864f")`,
	} {
		session.mustRun(t, `key = %s; save(key, "%[2]d.key"); save(key.public, "%[2]d.pub")
			assert load("%[2]d.key") == key and load("%[2]d.pub") == key.public
			assert str(load("%[2]d.key")) == str(key) and load("%[2]d.pub").seeded`, makeKey, i)
		info, err := os.Stat(fmt.Sprint(i, ".key"))
		if err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
			t.Errorf("%s: the file is %v, %v", makeKey, info, err)
		}
		if _, err := session.run(t, fmt.Sprintf(`save(key.public, "%d.key")`, i)); err == nil {
			t.Errorf("%s: its file was replaced", makeKey)
		}
	}
}

func TestRawStandardKeysLoad(t *testing.T) {
	t.Chdir(t.TempDir())
	session := newReplayer()
	for _, name := range []string{"mceliece348864", "mceliece348864f", "mceliece460896f"} {
		session.mustRun(t, `key = kem(%q); write("%[1]s.sk", bytes(key)); write("%[1]s.pk", bytes(key.public))
			assert unseal(load("%[1]s.sk"), seal(load("%[1]s.pk"), "noon")) == "noon"`, name)
	}
	raw, err := os.ReadFile("mceliece348864.sk")
	if err != nil {
		t.Fatal(err)
	}
	raw[len(raw)/2] ^= 1
	for want, data := range map[string][]byte{"not an intact secret key": raw, "not the size of a standard key": raw[1:]} {
		if err := os.WriteFile("bad.sk", data, 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := session.run(t, `load("bad.sk")`); err == nil || !strings.Contains(err.Cause, want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzKeyFile gives each altered file a true checksum, so that it reaches the
// readers. A textbook secret key that loads must then decrypt what it encrypts.
func FuzzKeyFile(f *testing.F) {
	paths, _ := filepath.Glob("testdata/keys/*")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data[:bytes.LastIndex(data, []byte("sha256 "))])
	}
	path := filepath.Join(f.TempDir(), "fuzzed")
	f.Fuzz(func(t *testing.T, body []byte) {
		sum := sha256.Sum256(body)
		if err := os.WriteFile(path, slices.Concat(body, []byte("sha256 "+hex.EncodeToString(sum[:]))), 0o600); err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), backstop)
		defer cancel()
		session := newReplayer()
		defer func() {
			if ctx.Err() == context.DeadlineExceeded {
				t.Errorf("a small file took over %v", backstop)
			}
		}()
		if kind, _ := session.runIn(ctx, t, fmt.Sprintf("key = load(%q); text = str(key); type(key)", path)); kind != "secret key\n" {
			return
		}
		_, err := session.runIn(ctx, t, `use key.field
			m = random_word(key.k) if "McEliece" in text else random_word(key.n, weight=key.t)
			assert decrypt(key, encrypt(key.public, m)) == m`)
		if err != nil && ctx.Err() == nil {
			t.Error(err)
		}
	})
}
