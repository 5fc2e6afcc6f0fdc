package output

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/stdlib/internal/channels"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/plot"
)

const kindTrellis, kindStates, kindTanner = "trellis", "states", "tanner"

// encoderOf returns the convolutional code that v is, or has two of, or is a decoding of.
func encoderOf(c *eval.Call, v eval.Value) (encoder channels.Convolutional, ok bool) {
	switch v := v.(type) {
	case channels.Turbo:
		return channels.Convolutional{Code: v.Component()}, true
	case *eval.Record:
		code, _ := v.Attr(c.Env, "code")
		encoder, ok = code.(channels.Convolutional)
		return encoder, ok && slices.Contains(v.AttrNames(), "message")
	}
	encoder, ok = v.(channels.Convolutional)
	return encoder, ok
}

// hasOnlyATrellis reports whether v has no other picture.
func hasOnlyATrellis(c *eval.Call, v eval.Value) bool {
	_, isConvolutional := encoderOf(c, v)
	_, isTurbo := v.(channels.Turbo)
	_, isDecoded := codes.AsDecoded(v)
	return isConvolutional && !isTurbo || isDecoded
}

// graphOf returns a trellis, a state diagram or a Tanner graph.
func graphOf(c *eval.Call, plotted eval.List) (plot.Picture, error) {
	kind, v := textArg(c, "kind", kindTrellis), plotted[0]
	refuseChartOptions(c, "a trellis or a graph")
	kit.RefuseArguments(c, "a trellis or a graph, which takes title=", "labels")
	if len(plotted) > 1 {
		return nil, report.Errorf("a trellis or a graph has a picture to itself").Hint("plot(decode(C, r)) draws the path on the code's trellis")
	}
	if kind != kindTrellis {
		kit.RefuseArguments(c, "a picture that is not a trellis", "steps")
	}
	if f := eval.FieldOver(v); f != nil {
		kit.WarnOfOwnAlphabet(c, "data", f)
	}
	encoder, isConvolutional := encoderOf(c, v)
	switch {
	case kind == kindTanner:
		return tannerOf(c, v)
	case isConvolutional && kind == kindStates:
		states, branches := diagramOf(c, encoder)
		return &plot.StateDiagram{Title: textArg(c, "title", ""), Notes: []string{branchNote}, States: states, Branches: slices.Concat(branches...)}, nil
	case isConvolutional:
		return encoderTrellis(c, encoder, v)
	case kind == kindStates:
		return nil, report.Errorf("only a convolutional code has a state diagram, and this is %s", eval.Describe(v))
	}
	return syndromeTrellis(c, v)
}

// bare writes a word or an element as a label.
func bare(c *eval.Call, v eval.Value) string {
	style := c.Style()
	style.Bare, style.Group = true, 0
	if word, ok := v.(field.Vec); ok && word.Len() == 0 {
		return "-"
	}
	return display.Brief(c.Tree(v), style)
}

func tannerOf(c *eval.Call, v eval.Value) (plot.Picture, error) {
	g := &plot.Tanner{Title: textArg(c, "title", "")}
	edges := 0
	start := func(rows, length int) {
		if g.Length = length; rows == 0 || length == 0 {
			c.Fail("data", report.Errorf("there are no checks to draw"))
		}
		if err := limit.Check("the number of nodes on a side of the graph", max(rows, length), plot.MostNodes); err != nil {
			c.Fail("data", report.Errorf("%v", err).Hint("plot(H) draws the pattern of a matrix of any size"))
		}
	}
	add := func(positions []int, label func(j int) string) {
		edges += len(positions)
		c.Check("data", limit.Check("the number of edges", edges, plot.MostEdges))
		check := make([]plot.Edge, len(positions))
		for i, j := range positions {
			check[i] = plot.Edge{Position: j, Label: label(j)}
		}
		g.Checks = append(g.Checks, check)
	}
	h, isMatrix := v.(*matrix.Matrix)
	if codec, isCode := v.(kit.Codec); isCode {
		block := kit.BlockOf(c, "data", codec)
		if block.Field().IsBinary() {
			checks, err := block.Checks(c.Context())
			c.Check("data", err)
			start(checks.Rows(), checks.Cols())
			for i := range checks.Rows() {
				add(slices.Sorted(slices.Values(checks.Row(i))), func(int) string { return "" })
			}
			return g, nil
		}
		var err error
		h, err = block.ParityCheck(c.Context())
		c.Check("data", err)
	} else if !isMatrix {
		pattern, err := patternOf(c, v)
		if h = pattern.Matrix; err != nil || h == nil || !kit.Is[eval.List](v) {
			return nil, report.Errorf("a Tanner graph is of a code or a matrix, not of %s", eval.Describe(v))
		}
	}
	start(h.Rows(), h.Cols())
	for i := range h.Rows() {
		row := h.Row(i)
		add(row.Support(), func(j int) string {
			if row.At(j).IsOne() {
				return ""
			}
			return bare(c, h.Field().Value(row.At(j)))
		})
	}
	return g, nil
}
