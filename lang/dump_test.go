package lang

import (
	"fmt"
	"reflect"
	"strings"
)

// dump writes a tree in a short prefix form, without positions.
func dump(node any) string {
	switch n := node.(type) {
	case *Name:
		return n.Name
	case *Integer:
		if n.Base != 10 {
			return fmt.Sprintf("%v/base%d", n.Value, n.Base)
		}
		return n.Value.String()
	case *Decimal:
		return "decimal:" + n.Value.RatString()
	case *Word:
		return "'" + n.Symbols + "'"
	case *String:
		return fmt.Sprintf("%q", n.Value)
	case *Comment:
		if n.Trailing {
			return "(Comment " + n.Text() + " true)"
		}
		return "(Comment " + n.Text() + ")"
	case *Paren:
		return "{" + dump(n.X) + "}"
	case *ExprStmt:
		return dump(n.X)
	case *Binary:
		if n.Op == Juxtapose {
			return "(· " + dump(n.X) + " " + dump(n.Y) + ")"
		}
		return fmt.Sprintf("(%v %s %s)", n.Op, dump(n.X), dump(n.Y))
	case *Unary:
		return fmt.Sprintf("(%v %s)", n.Op, dump(n.X))
	case Arg:
		if n.Name != nil {
			return n.Name.Name + "=" + dump(n.Value)
		}
		return dump(n.Value)
	case Row:
		if n.bars != nil {
			return dump(n.items()) + "|" + dump(n.bars)
		}
		return dump(n.items())
	case Op:
		return n.String()
	}
	return dumpValue(reflect.Indirect(reflect.ValueOf(node)))
}

func dumpValue(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.Invalid:
		return "nil"
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, dump(v.Index(i).Interface()))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Struct:
		parts = append(parts, v.Type().Name())
		for _, field := range v.Fields() {
			if field.Type() != reflect.TypeFor[Span]() && !field.IsZero() {
				parts = append(parts, dump(field.Interface()))
			}
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	return fmt.Sprint(v.Interface())
}

// tree returns the dump of a script's statements, or its error and hint.
func tree(text string) string {
	file, err := Parse("t", text)
	if err != nil {
		return err.Error() + " // " + err.(*Error).Hint
	}
	var stmts []string
	for _, stmt := range file.Stmts {
		stmts = append(stmts, dump(stmt))
	}
	return strings.Join(stmts, "; ")
}
