package display

import (
	"math/big"
	"strings"
	"testing"
)

func TestBlocksKeepStringsOutOfTeX(t *testing.T) {
	for _, c := range []struct {
		value any
		want  string
	}{
		{Line{`$\x$`, Quoted("<b>"), big.NewRat(1, 2)}, `{"type":"paragraph","role":"plain","indent":0,"label":"","line":[` +
			`{"type":"prose","text":"$\\x$ "},{"type":"code","text":"\"<b>\""},{"type":"prose","text":" "},{"type":"math","text":"1/2","tex":["\\frac{1}{2}"]}]}`},
		{Table{Header: []any{"n"}, Len: 1, Row: func(int) []any { return []any{7} }},
			`{"type":"table","labelled":false,"numeric":[true],"header":[[{"type":"prose","text":"n"}]],"rows":[[[{"type":"math","text":"7","tex":["7"]}]]]}`},
		{Verbatim("a\n b\n"), `{"type":"verbatim","text":"a\n b"}`},
	} {
		var out strings.Builder
		if err := NewSheet(&out, SheetOptions{Format: Blocks}).Value(t.Context(), c.value, Style{}); err != nil || out.String() != c.want+"\n" {
			t.Errorf("got %s, %v\nwant %s", &out, err, c.want)
		}
	}
}
