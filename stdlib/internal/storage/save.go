package storage

import (
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/mceliece/kem"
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
		Params:  param.List{param.String("path"), param.String("kem").Named(), param.String("version").Named()},
		Summary: "Reads a value that save wrote, or a KEM's key in the standard's encoding.",
		Help: `The file is data: nothing in it is run, and everything in it is checked. A standard key may be raw bytes,
hexadecimal or base64. The parts of a secret key must agree, and a public key must look random. The keys of a set of
Classic McEliece and of its f or pc variants look alike, so the plain set is taken unless kem names another.
A public key of HQC needs version="5.1" or "5.0". A secret key of HQC 5.1 is any 32 bytes, so it needs kem.`,
		Example: `GF(2)> save([GF(16), x^2 + 1], "pair.txt")
GF(2)> load("pair.txt")
[GF(16), x^2 + 1]
GF(2)> write("hqc.pub", bytes(kem("HQC-1", version="5.0").public))
GF(2)> load("hqc.pub", version="5.0").name
HQC-1`,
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
	path, schemes := c.String("path"), crypto.KEMsArg(c, "kem")
	v, err := loadFile(c, path, func(data []byte) (eval.Value, error) { return kinds.loadData(c, data, schemes) })
	return v, c.Blame("path", err)
}

// Load returns the value in a file that save wrote.
func (kinds Kinds) Load(c *eval.Call, path string) (eval.Value, error) {
	return loadFile(c, path, func(data []byte) (eval.Value, error) { return kinds.decode(c, data) })
}

func (kinds Kinds) decode(c *eval.Call, data []byte) (eval.Value, error) {
	return store.Decode(c.Context(), lang.Decode(data), kinds.objects(c.Env).putTogether)
}

func loadFile(c *eval.Call, path string, parse func(data []byte) (eval.Value, error)) (eval.Value, error) {
	data, err := c.ReadFile(path)
	if err != nil {
		return nil, err
	}
	v, err := parse(data)
	if refusal, ok := err.(*report.Error); ok {
		err = report.Errorf("cannot load %s: %s", c.Brief(path), refusal.Cause).Hint("%s", report.HintOf(refusal))
	}
	return v, err
}

func (kinds Kinds) loadData(c *eval.Call, data []byte, schemes []kem.Scheme) (eval.Value, error) {
	if store.IsStored(data) {
		v, err := kinds.decode(c, data)
		if err == nil && c.Has("version") {
			if version, _ := c.Attr(v, "version"); version != eval.Value(c.String("version")) {
				err = report.Errorf("save wrote it, and it is not a key of version %s", c.String("version")).Hint("a saved key knows its version, so leave that out")
			}
		}
		return v, err
	}
	if len(data) == 0 {
		return nil, report.Errorf("it is empty")
	}
	key, err := kit.ParseKEMKeyFile(c.Context(), data, schemes)
	if err == nil && key.Public == nil && (c.Has("kem") || c.Has("version")) {
		err = report.Errorf("save did not write it, and its %d bytes are not the size of a standard key of the kind named", len(data)).
			Hint("without kem= and version=, load tries every parameter set")
	} else if err == nil && key.Public == nil {
		err = report.Errorf("save did not write it, and its %d bytes are not the size of a standard key", len(data)).
			Hint("import runs a script, read gives a file's text, and matrix(read(path)) reads rows of symbols")
	}
	if err != nil {
		return nil, err
	}
	return crypto.KEMValue(key), nil
}
