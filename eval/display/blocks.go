package display

import (
	"context"
	"strings"
)

// setBlocks writes each block as a JSON object on a line of its own. See [Blocks].
func setBlocks(out *strings.Builder, blocks []block) {
	for _, b := range blocks {
		w := jsonWriter{layout: newLayout(context.Background(), Style{})}
		if w.object(describeBlock(b)); w.err != nil { // the text of a block is within the limit, but its JSON may not be
			w = jsonWriter{layout: newLayout(context.Background(), Style{})}
			w.object(describeBlock(Verbatim("(this is too large to typeset)")))
		}
		out.Write(append(w.out, '\n'))
	}
}

func describeBlock(b block) object {
	switch b := b.(type) {
	case paragraph:
		role := [...]string{plainRole: "plain", headingRole: "heading", equationRole: "equation", remarkRole: "remark"}[b.role]
		return object{{"type", "paragraph"}, {"role", role}, {"indent", b.indent}, {"label", b.label}, {"line", describeLine(b.line)}}
	case grid:
		return object{
			{"type", "table"}, {"labelled", b.labelled},
			{"numeric", List{b.columns(), func(j int) any { return b.isNumeric(j) }}},
			{"header", describeEach(b.header, describeLine)},
			{"rows", describeEach(b.rows, func(row []line) List { return describeEach(row, describeLine) })},
		}
	case longDivision:
		steps := List{len(b.products), func(i int) any {
			first, last := b.ruled(i)
			return object{{"product", describeTerms(b.products[i])}, {"ruled", []int{first, last}}, {"rest", describeTerms(b.rests[i])}}
		}}
		return object{
			{"type", "division"}, {"divisor", describeLine(mathLine(b.divisor))},
			{"quotient", describeTerms(b.quotient)}, {"dividend", describeTerms(b.dividend)}, {"steps", steps},
		}
	case Image:
		return object{{"type", "image"}, {"path", b.Path}}
	}
	return object{{"type", "verbatim"}, {"text", strings.TrimSuffix(string(b.(Verbatim)), "\n")}}
}

func describeEach[T, D any](items []T, describe func(T) D) List {
	return List{len(items), func(i int) any { return describe(items[i]) }}
}

func describeTerms(row divisionRow) List {
	return describeEach(row, func(t signedTerm) object { return object{{"sign", t.sign}, {"line", describeLine(mathLine(t.text))}} })
}

// describeLine returns the runs of a line. A user's strings are prose or code, and so never pass through TeX.
func describeLine(ln line) List {
	var runs []object
	for run := range ln.runs {
		switch run[0].kind {
		case prosePiece:
			runs = append(runs, object{{"type", "prose"}, {"text", run.flat()}})
		case codePiece:
			runs = append(runs, object{{"type", "code"}, {"text", run.flat()}})
		case foldPiece:
			runs = append(runs, object{{"type", "prose"}, {"text", "\n"}})
		default:
			if text := run.flat(); text != "" {
				runs = append(runs, object{{"type", "math"}, {"text", strings.ReplaceAll(text, "; ", ";\n ")}, {"tex", listOf(run.formula())}})
			}
		}
	}
	return listOf(runs)
}
