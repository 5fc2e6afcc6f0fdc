package storage

import (
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/crypto"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/outfile"
	"gfrepl/stdlib/internal/store"
)

func saveBuiltins(kinds Kinds) []eval.Builtin {
	return []eval.Builtin{{
		Name: "save", Area: kit.AreaGeneral,
		Params:  param.List{param.Any("value"), param.String("path"), param.Bool(overwrite).Default(false).Named()},
		Summary: "Writes a value to a file, for load to read.",
		Help: `It takes numbers, strings, bytes, fields, rings, their elements, polynomials, words, matrices, codes, keys,
factorisations, tables, results such as decode's, and lists and records of them. A code keeps its structure and its
decoder. The file is text with a version and a checksum. A secret key replaces no file unless overwrite=true.

` + replacingHelp,
		Example: `GF(2)> save(bch(15, t=2), "code.txt")
GF(2)> load("code.txt").g
x^8 + x^7 + x^6 + x^4 + 1`,
		Run: kinds.runSave,
	}, {
		Name: "load", Area: kit.AreaGeneral,
		Params:  param.List{param.String("path"), param.String("kem").Named()},
		Summary: "Reads a value that save wrote, or a Classic McEliece key in the standard's encoding.",
		Help: `The file is data: nothing in it is run, and everything in it is checked. A standard key may be raw bytes or
hexadecimal. A secret key must follow from its seed, and a public key must look random. The public keys of a
parameter set and of its f variant look alike, so the plain set is taken unless kem names the other.`,
		Example: `GF(2)> save([GF(16), x^2 + 1], "pair.txt")
GF(2)> load("pair.txt")
[GF(16), x^2 + 1]`,
		Run: kinds.runLoad,
	}}
}

func (kinds Kinds) runSave(c *eval.Call) (eval.Value, error) {
	if kit.Is[string](c.Value("value")) && !kit.Is[string](c.Value("path")) {
		return nil, c.Blame("path", report.Errorf("the path must be a string, not %s", eval.Describe(c.Value("path"))).
			Hint("the value comes first: save(value, path)"))
	}
	data, secret, err := store.Encode(c.Context(), c.Value("value"), kinds.objects(c.Env).takeApart)
	c.Check("value", err)
	return nil, outfile.Write(c, "path", data, outfile.Options{Flush: true, New: secret, Overwrite: overwrite})
}

func (kinds Kinds) runLoad(c *eval.Call) (eval.Value, error) {
	path, scheme := c.String("path"), ""
	if c.Has("kem") {
		scheme = c.String("kem")
		_, err := kit.LookupKEM(scheme)
		c.Check("kem", err)
	}
	data, err := c.ReadFile(path)
	c.Check("path", err)
	v, err := kinds.loadData(c, data, scheme)
	if refusal, ok := err.(*report.Error); ok {
		err = report.Errorf("cannot load %s: %s", c.Brief(path), refusal.Cause).Hint("%s", report.HintOf(refusal))
	}
	return v, c.Blame("path", err)
}

func (kinds Kinds) loadData(c *eval.Call, data []byte, scheme string) (eval.Value, error) {
	if store.IsStored(data) {
		return store.Decode(c.Context(), lang.Decode(data), kinds.objects(c.Env).putTogether)
	}
	if len(data) == 0 {
		return nil, report.Errorf("it is empty")
	}
	key, err := kit.ParseKEMKeyFile(c.Context(), data, scheme)
	if err == nil && key.Public == nil {
		err = report.Errorf("save did not write it, and its %d bytes are not the size of a standard key", len(data)).
			Hint("import runs a script, read gives a file's text, and matrix(read(path)) reads rows of symbols")
	}
	if err != nil {
		return nil, err
	}
	return crypto.KEMValue(key), nil
}
