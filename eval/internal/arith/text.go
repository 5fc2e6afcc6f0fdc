package arith

import (
	"math/big"
	"strconv"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
	"gfrepl/eval/internal/value"
)

// Tree returns v as package display writes it. It takes anything that [value.Adopt] does.
func (e *Engine) Tree(v Value) any {
	if text, ok := v.(string); ok {
		return text
	}
	return e.QuotedTree(v)
}

// QuotedTree is Tree, but writes a string in quotes.
func (e *Engine) QuotedTree(v Value) any { return e.tree(value.Adopt(v, ""), 0) }

func (e *Engine) tree(v Value, depth int) any {
	if depth > value.MaxNesting {
		return "..."
	}
	if kind, ok := e.Kind(v).(value.Shown); ok {
		return kind.Tree(v, func(part Value) any { return e.tree(part, depth+1) })
	}
	return v
}

// Text returns v in full, as str(v) does.
func (e *Engine) Text(v Value) (string, error) {
	switch v := v.(type) {
	case string:
		return v, nil
	case int:
		return strconv.Itoa(v), nil
	}
	if err := e.CheckPrintable(v); err != nil {
		return "", err
	}
	return display.String(e.Ctx, e.Tree(v), e.Style)
}

// CheckPrintable refuses a value with too many items, at all depths, to write in full.
// A list that holds another many times over can be far larger written than stored.
func (e *Engine) CheckPrintable(v Value) error {
	const layoutBytes = 2 * value.SmallBytes
	room := limit.Items
	if !e.fitsIn(v, &room, 0) {
		return report.Errorf("the %s has too many items to write out: the limit is %d", value.Name(v), limit.Items)
	}
	return e.Memory.Reserve((limit.Items - room) * layoutBytes)
}

func (e *Engine) fitsIn(v Value, room *int, depth int) bool {
	if r, ok := v.(value.Range); ok && r.Count <= limit.Items {
		*room -= r.Count
	}
	var parts List
	if kind, ok := e.Kind(v).(value.Holder); ok && !IsFunction(v) {
		parts = kind.Parts(v)
	}
	*room -= len(parts)
	for i := 0; i < len(parts) && *room >= 0 && depth < value.MaxNesting; i++ {
		e.fitsIn(parts[i], room, depth+1)
	}
	return *room >= 0
}

// Brief returns v on one short line, for a message. It takes anything that [Adopt] does.
func (e *Engine) Brief(v Value) string {
	if n, ok := v.(*big.Int); ok {
		return limit.Brief(n)
	}
	return display.Brief(e.tree(value.Adopt(v, ""), 0), e.Style)
}
