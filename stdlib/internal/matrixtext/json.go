package matrixtext

import (
	"cmp"
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// isJSON recognises objects. A bare array is a table like any other.
func (r *reader) isJSON() bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(r.text.rest, "[ \t\n"), "{")
	return ok && strings.HasPrefix(strings.TrimSpace(rest), `"`)
}

type jsonObject map[string]json.RawMessage

// text returns a member that is a string or a number, or "".
func (o jsonObject) text(keys ...string) string {
	for _, key := range keys {
		var text string
		if raw := o[key]; json.Unmarshal(raw, &text) == nil {
			return text
		} else if isDigits(string(raw)) {
			return string(raw)
		}
	}
	return ""
}

// A jsonArray is a matrix or a row, and the objects that hold it, innermost first.
type jsonArray struct {
	name    string
	entries json.RawMessage
	holders []jsonObject
}

func (r *reader) readJSON() (*matrix.Matrix, error) {
	var arrays []jsonArray
	decoder := json.NewDecoder(strings.NewReader(r.text.rest))
	for { // gfrepl writes an object for each result
		var raw json.RawMessage
		if err := decoder.Decode(&raw); err == io.EOF {
			break
		} else if err != nil {
			return nil, report.Errorf("this is not valid JSON: %v", err)
		}
		arrays = r.findArrays(arrays, jsonArray{entries: raw})
	}
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	names := make([]string, len(arrays))
	for i, a := range arrays {
		names[i] = cmp.Or(a.name, "value")
	}
	i, err := r.choose(names)
	if err != nil {
		return nil, err
	}
	if err := r.readJSONKeys(arrays[i].holders); err != nil {
		return nil, err
	}
	entries := strings.ReplaceAll(string(arrays[i].entries), "\n", " ")
	r.labelled = r.labelled || !strings.Contains(entries, `"`)
	m, err := r.readRows(nil, []line{{1, entries}})
	return m, within(err, "in %q", pasted.Clip(names[i]))
}

// findArrays appends the arrays of entries in a, named by the keys that lead to them.
func (r *reader) findArrays(found []jsonArray, a jsonArray) []jsonArray {
	const deepest = 8 // each level reads its text again
	if len(a.holders) > deepest || r.ctx.Err() != nil {
		return found
	}
	inner := func(key string, entries json.RawMessage, holder jsonObject) {
		found = r.findArrays(found, jsonArray{strings.Trim(a.name+"."+key, "."), entries, append([]jsonObject{holder}, a.holders...)})
	}
	var object jsonObject
	var items []json.RawMessage
	switch text := string(a.entries); {
	case text[0] == '[' && !strings.Contains(text, "{"):
		return append(found, a)
	case text[0] == '[' && json.Unmarshal(a.entries, &items) == nil:
		for i, item := range items {
			inner(strconv.Itoa(i), item, nil)
		}
	case text[0] == '{' && json.Unmarshal(a.entries, &object) == nil:
		for _, key := range slices.Sorted(maps.Keys(object)) {
			isOwn := object.text("kind", "type") != "" && slices.Contains([]string{"value", "members", "rows", "symbols", "coefficients"}, key)
			if isOwn && object.text("type") != "table" {
				inner("", object[key], object)
			} else if key != "shape" && key != "modulus" {
				inner(key, object[key], object)
			}
		}
	}
	return found
}

// readJSONKeys reads the field that the objects state, and the size that the innermost does.
func (r *reader) readJSONKeys(holders []jsonObject) error {
	for _, o := range holders {
		name := o.text("field", "q")
		if name == "" && o["field"] == nil {
			continue
		}
		if modulus := cmp.Or(o.text("modulus"), string(o["modulus"])); modulus != "" {
			name = "GF(" + strings.TrimSuffix(strings.TrimPrefix(name, "GF("), ")") + ", " + strings.ReplaceAll(modulus, "\n", "") + ")"
		}
		if err := r.useField(cmp.Or(name, string(o["field"])), o.text("type") != ""); err != nil {
			return err
		}
		break
	}
	if len(holders) == 0 {
		return nil
	}
	o := holders[0]
	var sides []json.Number
	rows, cols := o.text("rows", "nrows"), o.text("cols", "columns", "ncols")
	if json.Unmarshal(o["shape"], &sides) == nil && len(sides) == 2 {
		rows, cols = sides[0].String(), sides[1].String()
	} else if rows == "" && cols != "" && o.text("type") == "matrix" {
		rows = strconv.Itoa(max(strings.Count(string(o["rows"]), "[")-1, 0))
	}
	if rows == "" || cols == "" {
		return nil
	}
	return r.stateShape(rows, cols, true)
}
