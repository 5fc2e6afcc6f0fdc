package storage

import (
	"context"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/mceliece/classic"
	"gfrepl/stdlib/internal/crypto"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

func saveBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "save", Area: kit.AreaGeneral,
		Params:  param.List{param.Any("value"), param.String("path"), param.Bool("overwrite").Default(false).Named()},
		Summary: "Writes a value to a file, for load to read.",
		Help: `It takes numbers, strings, bytes, fields, elements, polynomials, words, matrices, codes, keys, and lists
and records of them. A code keeps its structure and its decoder. The file is text with a version and a
checksum, and is replaced whole or not at all.

A file with a secret key in it can be read by its owner alone. Without overwrite=true, it neither replaces
another file nor is replaced. It is not encrypted.`,
		Example: `GF(2)> save(bch(15, t=2), "code.txt")
GF(2)> load("code.txt").g
x^8 + x^7 + x^6 + x^4 + 1`,
		Run: runSave,
	}, {
		Name: "load", Area: kit.AreaGeneral,
		Params:  param.List{param.String("path"), param.String("kem").Named()},
		Summary: "Reads a value that save wrote, or a Classic McEliece key in the standard's encoding.",
		Help: `The file is data: nothing in it is run, and everything in it is checked. A standard key may be raw bytes or
hexadecimal, and is known by its size. The public keys of a parameter set and of its f variant have one size,
so the plain set is taken unless kem names the other.`,
		Example: `GF(2)> save([GF(16), x^2 + 1], "pair.txt")
GF(2)> load("pair.txt")
[GF(16), x^2 + 1]`,
		Run: runLoad,
	}}
}

func runSave(c *eval.Call) (eval.Value, error) {
	if _, swapped := c.Value("value").(string); swapped && eval.Kind(c.Value("path")) != "string" {
		return nil, c.Blame("path", report.Errorf("the path must be a string, not %s", eval.Describe(c.Value("path"))).
			Hint("the value comes first: save(value, path)"))
	}
	path := c.String("path")
	data, secret, err := store.Encode(c.Context(), c.Value("value"), func(v eval.Value) (store.Object, error) { return takeApart(c.Env, v) })
	if err != nil {
		return nil, c.Blame("value", err)
	}
	return nil, c.Blame("path", WriteKeepingSecrets(c.Context(), path, data, secret, c.Bool("overwrite")))
}

// WriteKeepingSecrets writes a file atomically. Unless told to overwrite, a
// secret key neither replaces a file nor is replaced.
func WriteKeepingSecrets(ctx context.Context, path string, data []byte, secret, overwrite bool) error {
	const hint = "choose another name, or save it with overwrite=true"
	if err := ctx.Err(); err != nil {
		return err
	}
	if !overwrite && holdsSecretKey(path) {
		return report.Errorf("%q holds a secret key, which would be lost", eval.Clip(path)).Hint(hint)
	}
	err := store.WriteFile(path, data, store.WriteOptions{Secret: secret, Replace: overwrite || !secret})
	switch {
	case errors.Is(err, fs.ErrExist):
		return report.Errorf("%q exists already, and a secret key does not replace a file", eval.Clip(path)).Hint(hint)
	case err != nil:
		return eval.FileError("write", path, err)
	}
	return nil
}

// holdsSecretKey reports whether path is a secret key that save wrote, or looks like a raw standard one.
func holdsSecretKey(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	stored, secret := store.Sniff(path)
	hasItsSize := func(p classic.Parameters) bool { return info.Size() == int64(p.DecapsulationKeySize()) }
	return secret || !stored && slices.ContainsFunc(classic.Sets(), hasItsSize)
}

func runLoad(c *eval.Call) (eval.Value, error) {
	path, sets := c.String("path"), classic.Sets()
	if c.Has("kem") {
		set, err := classic.Lookup(c.String("kem"))
		c.Check("kem", err)
		sets = []classic.Parameters{set}
	}
	data, err := eval.ReadFile(path)
	c.Check("path", err)
	v, err := loadData(c, data, sets)
	if refusal, ok := err.(*report.Error); ok {
		err = report.Errorf("cannot load %s: %s", c.Brief(path), refusal.Cause).Hint("%s", report.HintOf(refusal))
	}
	return v, c.Blame("path", err)
}

func loadData(c *eval.Call, data []byte, sets []classic.Parameters) (eval.Value, error) {
	if store.IsStored(data) {
		return store.Decode(c.Context(), lang.Decode(data), func(o store.Object) (eval.Value, error) { return putTogether(c.Env, o) })
	}
	if key, err := crypto.StandardKey(c.Context(), fromHexIfItIs(data), sets...); key != nil || err != nil {
		return key, err
	}
	if len(data) == 0 {
		return nil, report.Errorf("it is empty")
	}
	return nil, report.Errorf("save did not write it, and its %d bytes are not the size of a standard key", len(data)).
		Hint("import runs a script, read gives a file's text, and matrix(read(path)) reads rows of symbols")
}

// fromHexIfItIs decodes a key that was written in hexadecimal.
func fromHexIfItIs(data []byte) []byte {
	const longest = 1 << 24 // well above the largest key, spaces and all
	if len(data) <= longest {
		if decoded, err := hex.DecodeString(strings.Join(strings.Fields(lang.Decode(data)), "")); err == nil {
			return decoded
		}
	}
	return data
}
