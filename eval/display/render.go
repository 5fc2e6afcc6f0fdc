package display

import (
	"context"
	"strings"
)

// String returns v as text, with no final newline. Its strings keep their control characters.
func String(ctx context.Context, v any, style Style) (string, error) {
	l := newLayout(ctx, style)
	l.keepsControls = true
	if l.block(v); l.err != nil {
		return "", l.err
	}
	return strings.TrimSuffix(set(Text, l.blocks), "\n"), nil
}

// Brief returns v as one short line, for a message. Its cost does not grow with
// the number of items that it leaves out.
func Brief(v any, style Style) string {
	const longest = 160
	l := newLayout(context.Background(), style)
	l.spans = briefSpans()
	text := l.lineOf(v).flat()
	l.spans.characters = span{longest, longest * 3 / 4, longest / 5}
	return strings.NewReplacer("\r\n", " ", "\n", " ").Replace(Safe(l.clip(text)))
}

// Formula returns v as LaTeX to paste into a document: for mathematics mode, or
// for text mode if v is a table or a record.
func Formula(ctx context.Context, v any, style Style) (string, error) {
	l := newLayout(ctx, style)
	l.keepsControls = true // LaTeX leaves them out
	if l.block(v); l.err != nil {
		return "", l.err
	}
	if len(l.blocks) == 1 && !standsAlone(v) {
		return strings.Join(l.blocks[0].(paragraph).line.formula(), ""), nil
	}
	return strings.TrimSpace(set(LaTeX, l.blocks)), nil
}

func set(format Format, blocks []block) string {
	var out strings.Builder
	switch format {
	case LaTeX:
		setLaTeX(&out, blocks)
	case Markdown:
		setMarkdown(&out, blocks)
	case Blocks:
		setBlocks(&out, blocks)
	default:
		setText(&out, blocks)
	}
	return out.String()
}
