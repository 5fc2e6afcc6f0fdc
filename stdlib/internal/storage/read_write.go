package storage

import (
	"cmp"
	"os"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

func readWriteBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "read", Area: kit.AreaGeneral,
		Params:  param.List{param.String("path"), param.Bool("binary").Default(false).Named()},
		Summary: "The text of a file, or its bytes with binary=true.",
		Help:    "Text may be UTF-8, UTF-16 or Windows-1252, with any line ends. matrix(read(path)) reads a matrix.",
		Example: `GF(2)> write("notes.txt", "n = 7")
GF(2)> read("notes.txt")
n = 7`,
		Run: runRead,
	}, {
		Name: "write", Area: kit.AreaGeneral,
		Params:  param.List{param.String("path"), param.Any("v"), param.Bool("append").Default(false).Named()},
		Summary: "Writes to a file, replacing it unless append=true.",
		Help:    "A string or byte string is written as it is. Any other value is written as print writes it, with a line end. Others may be able to read the file: a secret key belongs in save, which protects it.",
		Example: `GF(2)> write("g.txt", x^3 + x + 1)
GF(2)> split(read("g.txt"), "\n")[0]
x^3 + x + 1`,
		Run: runWrite,
	}}
}

func runRead(c *eval.Call) (eval.Value, error) {
	data, err := eval.ReadFile(c.String("path"))
	if c.Check("path", err); c.Bool("binary") {
		return data, nil
	}
	if err := c.Reserve(len(data)); err != nil {
		return nil, err
	}
	return lang.Decode(data), nil
}

func runWrite(c *eval.Call) (eval.Value, error) {
	path, v := c.String("path"), c.Value("v")
	data, isBytes := v.(eval.Bytes)
	if !isBytes {
		text, err := c.Text(v)
		if err != nil {
			return nil, err
		}
		if _, isText := v.(string); !isText {
			text += "\n"
		}
		data = []byte(text)
	}
	if holdsSecretKey(path) {
		return nil, c.Blame("path", report.Errorf("%q holds a secret key, which write will not change", eval.Clip(path)).
			Hint("choose another name, or delete the file first"))
	}
	if err := c.Context().Err(); err != nil {
		return nil, err
	}
	mode := os.O_TRUNC
	if c.Bool("append") {
		mode = os.O_APPEND
	}
	if err := writeWithMode(path, mode, data); err != nil {
		return nil, c.Blame("path", eval.FileError("write", path, err))
	}
	return nil, nil
}

func writeWithMode(path string, mode int, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return cmp.Or(err, file.Close())
}
