package storage

import (
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/outfile"
)

// overwrite is the parameter by which write and save replace what they would not.
const overwrite = "overwrite"

const replacingHelp = `A file keeps its mode and links, and a read-only one is refused. Without overwrite=true, so is one that
holds a secret key or cannot be read. A file that is given a secret key or its bytes can be read by its owner
alone; it is not encrypted. A pipe, a device or "/dev/stdout" is written into, and never replaced.`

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
		Params:  param.List{param.String("path"), param.Any("v"), param.Bool("append").Default(false).Named(), param.Bool(overwrite).Default(false).Named()},
		Summary: "Writes to a file, replacing it unless append=true.",
		Help: `A string or byte string is written as it is. Any other value is written as print writes it, with a line end.

` + replacingHelp,
		Example: `GF(2)> write("g.txt", x^3 + x + 1)
GF(2)> split(read("g.txt"), "\n")[0]
x^3 + x + 1`,
		Run: runWrite,
	}}
}

func runRead(c *eval.Call) (eval.Value, error) {
	data, err := c.ReadFile(c.String("path"))
	if c.Check("path", err); c.Bool("binary") {
		return data, nil
	}
	if err := c.Reserve(len(data)); err != nil {
		return nil, err
	}
	return lang.Decode(data), nil
}

func runWrite(c *eval.Call) (eval.Value, error) {
	v := c.Value("v")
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
	return nil, outfile.Write(c, "path", data, outfile.Options{Append: c.Bool("append"), Overwrite: overwrite})
}
