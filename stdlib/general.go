package stdlib

import (
	"cmp"
	"os"
	"strings"
	"time"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/lang"
)

func generalBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "print", Area: areaGeneral,
		Params:  param.List{param.Any("values").Rest(), param.String("sep").Named()},
		Summary: "Prints values on one line, in full, with a space or sep between them.",
		Example: `GF(2)> print("g =", (x + 1)^3)
g = x^3 + x^2 + x + 1`,
		Run: runPrint,
	}, {
		Name: "str", Area: areaGeneral,
		Params:  param.List{param.Any("v")},
		Summary: "The text that print writes for v.",
		Example: `GF(2)> "g(x) = " + str(1 + x)
g(x) = x + 1`,
		Run: func(c *eval.Call) (eval.Value, error) { return c.Text(c.Value("v")) },
	}, {
		Name: "type", Area: areaGeneral,
		Params:  param.List{param.Any("v")},
		Summary: "The kind of a value, as a string.",
		Example: `GF(2)> [type(v) for v in [3, x, '101', [1, 0, 1]]]
["integer", "polynomial", "word", "list"]`,
		Run: func(c *eval.Call) (eval.Value, error) { return eval.Kind(c.Value("v")), nil },
	}, {
		Name: "record", Area: areaGeneral,
		Params:  param.List{param.Any("parts").Keywords()},
		Summary: "A value with named parts, for a function that has several results.",
		Example: `GF(2)> r = record(n=7, g=x^3 + x + 1)
GF(2)> r.n - 3
4`,
		Run: func(c *eval.Call) (eval.Value, error) { return c.Value("parts"), nil },
	}, {
		Name: "error", Area: areaGeneral,
		Params:  param.List{param.String("cause"), param.String("hint").Default("")},
		Summary: "Stops the program with a message.",
		Example: `GF(2)> if 2 > 3 { error("the arithmetic is broken") }`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return nil, &report.Error{Cause: c.String("cause"), Mend: c.String("hint")}
		},
	}, {
		Name: "time", Area: areaGeneral,
		Params:  param.List{param.Of("expr", "expression").Lazy()},
		Summary: "The seconds that an expression takes.",
		Example: `GF(2)> time((x + 1)^1000) > 0
true`,
		Run: runTime,
	}, {
		Name: "read", Area: areaGeneral,
		Params:  param.List{param.String("path"), param.Bool("binary").Default(false).Named()},
		Summary: "The text of a file, or its bytes with binary=true.",
		Help:    "Text may be UTF-8, UTF-16 or Windows-1252, with any line ends. matrix(read(path)) reads a matrix.",
		Example: `GF(2)> write("notes.txt", "n = 7")
GF(2)> read("notes.txt")
n = 7`,
		Run: runRead,
	}, {
		Name: "write", Area: areaGeneral,
		Params:  param.List{param.String("path"), param.Any("v"), param.Bool("append").Default(false).Named()},
		Summary: "Writes to a file, replacing it unless append=true.",
		Help:    "A string or byte string is written as it is. Any other value is written as print writes it, with a line end. Others may be able to read the file: a secret key belongs in save, which protects it.",
		Example: `GF(2)> write("g.txt", x^3 + x + 1)
GF(2)> split(read("g.txt"), "\n")[0]
x^3 + x + 1`,
		Run: runWrite,
	}, {
		Name: "Z", Area: areaIntegers,
		Params:  param.List{param.Int("n")},
		Summary: "The ring of integers mod n.",
		Help:    "R(k) is the residue of k, and u.lift is the least integer that stands for u. Dividing by a non-unit is an error.",
		Example: `GF(2)> R = Z(9)
GF(2)> [R(4) * 7, 1 / R(2)]
[1, 5]`,
		Run: func(c *eval.Call) (eval.Value, error) { return eval.IntegersMod(c.BigInt("n")) },
	}}
}

func runPrint(c *eval.Call) (eval.Value, error) {
	values := c.Items("values")
	for _, v := range values {
		c.Check("values", c.CheckPrintable(v))
	}
	if c.Has("sep") {
		text, err := joinTexts(c, values, c.String("sep"))
		if err != nil {
			return nil, err
		}
		return nil, c.Print(text)
	}
	if len(values) == 1 {
		return nil, c.Print(c.Tree(values[0]))
	}
	line := make(display.Line, len(values))
	for i, v := range values {
		line[i] = c.Tree(v)
	}
	return nil, c.Print(line)
}

func joinTexts(c *eval.Call, values eval.List, separator string) (string, error) {
	var joined strings.Builder
	for i, v := range values {
		text, err := c.Text(v)
		if err == nil {
			err = limit.CheckBytes("the string", float64(joined.Len()+len(separator)+len(text)), 8)
		}
		if err == nil {
			err = c.Context().Err()
		}
		if err != nil {
			return "", err
		}
		if i > 0 {
			joined.WriteString(separator)
		}
		joined.WriteString(text)
	}
	return joined.String(), nil
}

func runTime(c *eval.Call) (eval.Value, error) {
	start := time.Now()
	c.Value("expr")
	return max(time.Since(start), time.Nanosecond).Seconds(), nil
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
