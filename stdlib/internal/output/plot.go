package output

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/crypto"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/outfile"
	"gfrepl/stdlib/internal/plot"
)

const (
	mostSeries = 32
	mostPoints = 1 << 17 // in one series
)

func plotBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "plot", Area: kit.AreaGeneral,
		Params: param.List{
			param.Any("data").Rest(), param.String("file").Named(), param.Items("x").Named(), param.Items("p").Named(),
			param.Choice("rate", "wer", "ser").Named(), param.Of("labels", "list of strings").Named(),
			param.String("title").Named(), param.String("xlabel").Named(), param.String("ylabel").Named(),
			param.Bool("log").Named(), param.Bool("logx").Named(), param.Bool("bars").Named(),
			param.Of("limit", "true or number").Named(), param.Choice("kind", kindTrellis, kindStates, kindTanner).Named(), param.Int("steps").Named(),
		},
		Summary: "Draws weight distributions, error-rate curves, points, the patterns of matrices, trellises or graphs.",
		Help: `A code gives its weight distribution, or with p=[...] its exact chance of more than C.t errors. What
simulate returns gives its word error rate, or with rate="ser" its symbol error rate. A list holds numbers or
[x, y] pairs, and a function is drawn at the points x=[...]. A matrix, or a public key, gives its pattern.
Several arguments share one picture, and labels names them. log and logx choose logarithmic axes.
A number among curves is an upright line. limit=true draws the Shannon limit of each simulated code, and limit=1/2 that of a rate.

kind="trellis" draws a code's trellis, and kind="states" a convolutional code's state diagram. What decode
returns gives the trellis with its path; steps= says how much of it. kind="tanner" draws the graph of a code or of a matrix H.

The picture is drawn in characters, or written to a file whose name ends in .svg or .png.`,
		Example: `GF(2)> plot(hamming(3), labels=[""])
weight │ codewords
     0 │ ███████ 1
     3 │ ████████████████████████████████████████████████ 7
     4 │ ████████████████████████████████████████████████ 7
     7 │ ███████ 1
GF(2)> plot(golay(23), p=[0.01, 0.03, 0.1], limit=12/23)
word error rate
    1 ┤                                                   |
      │                                                   |
      │                                                ··*|
  0.1 ┤                                         ·······   |
      │                                  ·······          |
      │                          ········                 |
 0.01 ┤                   ·······                         |
      │               *···                                |
      │             ··                                    |
0.001 ┤           ··                                      |
      │         ··                                        |
      │       ··                                          |
 1e-4 ┤     *·                                            |
      │                                                   |
      │                                                   |
 1e-5 ┤                                                   |
      └┬─────────┬─────────┬─────────┬─────────┬─────────┬─────────┬
       0       0.02      0.04      0.06      0.08       0.1      0.12
                                     p
       * [23, 12] Golay code over GF(2)
       | Shannon limit at rate 0.522 for a binary code: 0.103
GF(2)> plot(hamming(3).G, hamming(3).H, file="matrices.svg")`,
		Run: runPlot,
	}}
}

// A pictureValue is a plot in characters, or the file that holds one.
type pictureValue struct{ tree any }

func (pictureValue) Kind() string { return "picture" }

func (pictureValue) PrintsItself() {}

func (v pictureValue) Show(*eval.Env) any { return v.tree }

func runPlot(c *eval.Call) (eval.Value, error) {
	var format display.ImageFormat
	if c.Has("file") {
		if format = display.ImageFormat(strings.ToLower(filepath.Ext(c.String("file")))); format != display.SVG && format != display.PNG {
			return nil, c.Blame("file", report.Errorf("the name of a picture's file must end in .svg or .png"))
		}
	}
	draw, err := drawingOf(c, plottedArgs(c))
	if err != nil {
		return nil, err
	}
	if !c.Has("file") {
		picture, err := draw(c.Context(), true)
		if err != nil {
			return nil, err
		}
		return pictureValue{display.Picture{Text: picture.Text(), Draw: draw.image}}, nil
	}
	image, err := draw.image(c.Context(), format)
	if err != nil {
		return nil, err
	}
	return pictureValue{display.Image{Path: c.String("file")}}, outfile.Write(c, "file", image, outfile.Options{})
}

// A drawing lays a plot out for characters, or for an image, which has room for more. It outlives the call.
type drawing func(ctx context.Context, forText bool) (plot.Picture, error)

// fixed returns the drawing of a picture that suits both.
func fixed(picture plot.Picture) drawing {
	return func(context.Context, bool) (plot.Picture, error) { return picture, nil }
}

func (draw drawing) image(ctx context.Context, format display.ImageFormat) ([]byte, error) {
	picture, err := draw(ctx, false)
	if err != nil {
		return nil, err
	}
	image, err := picture.Image(format)
	if err != nil {
		return nil, report.Errorf("the picture cannot be drawn: %v", err)
	}
	return image, nil
}

// plottedArgs returns the things to draw. A list of such things stands for its items.
func plottedArgs(c *eval.Call) eval.List {
	var plotted eval.List
	for _, v := range c.Items("data") {
		if list, ok := v.(eval.List); ok && len(list) > 0 && isPlottedAlone(list[0]) {
			plotted = append(plotted, list...)
		} else {
			plotted = append(plotted, v)
		}
	}
	if len(plotted) == 0 {
		c.Fail("data", report.Errorf("plot needs something to draw").Hint("try plot(golay(24)), or see help(plot)"))
	}
	c.Check("data", limit.Check("the number of things to plot", len(plotted), mostSeries))
	return plotted
}

// isPlottedAlone reports whether v is a whole series or pattern, and not a point or a row.
func isPlottedAlone(v eval.Value) bool {
	switch v := v.(type) {
	case eval.List:
		return len(v) != 2 || !eval.IsNumber(v[0])
	case *eval.Record:
		return false
	case *matrix.Matrix, eval.Object:
		return true
	}
	return false
}

// labelsArg returns the given name of each of n things, or nil.
func labelsArg(c *eval.Call, n int) []string {
	if !c.Has("labels") {
		return nil
	}
	items := kit.ListArg(c, "labels")
	if len(items) != n {
		c.Fail("labels", report.Errorf("the number of labels is %d, but the number of things plotted is %d", len(items), n))
	}
	labels := make([]string, n)
	for i, item := range items {
		labels[i] = display.Brief(c.Tree(item), c.Style())
	}
	return labels
}

func textArg(c *eval.Call, name, otherwise string) string {
	if !c.Has(name) {
		return otherwise
	}
	return display.Brief(c.String(name), display.Style{})
}

func drawingOf(c *eval.Call, plotted eval.List) (drawing, error) {
	if c.Has("kind") || hasOnlyATrellis(c, plotted[0]) {
		picture, err := graphOf(c, plotted)
		return fixed(picture), err
	}
	kit.RefuseArguments(c, "a picture that is not a trellis", "steps")
	labels := labelsArg(c, len(plotted))
	var patterns []plot.Pattern
	for i, v := range plotted {
		pattern, err := patternOf(c, v)
		if err != nil {
			return nil, err
		}
		if pattern.Matrix == nil {
			continue
		}
		if labels != nil {
			pattern.Name = labels[i]
		}
		patterns = append(patterns, pattern)
	}
	if len(patterns) == 0 {
		chart, err := chartOf(c, plotted, labels)
		return fixed(chart), err
	}
	if len(patterns) < len(plotted) {
		return nil, report.Errorf("a matrix's pattern and a curve cannot share a picture").Hint("a code's matrices are C.G and C.H")
	}
	refuseChartOptions(c, "the pattern of a matrix")
	if err := limit.Check("the number of matrices", len(patterns), plot.MostPatterns); err != nil {
		return nil, err
	}
	title := textArg(c, "title", "")
	return func(ctx context.Context, forText bool) (plot.Picture, error) {
		return plot.NewPatterns(ctx, title, patterns, forText)
	}, nil
}

func refuseChartOptions(c *eval.Call, what string) {
	for _, name := range []string{"x", "p", "rate", "xlabel", "ylabel", "log", "logx", "bars", "limit"} {
		if c.Has(name) {
			c.Fail(name, report.Errorf("%s does not apply to %s", name, what))
		}
	}
}

// patternOf returns a pattern with no matrix if v is not drawn as one.
func patternOf(c *eval.Call, v eval.Value) (plot.Pattern, error) {
	if key, ok := v.(crypto.PublicKeyValue); ok {
		return plot.Pattern{Name: "public key", Matrix: key.Matrix()}, nil
	}
	if _, ok := v.(crypto.SecretKeyValue); ok {
		return plot.Pattern{}, report.Errorf("plot does not draw a secret key").Hint("plot(key.code.G, key.public) shows its code beside the disguise")
	}
	first := v
	if list, ok := v.(eval.List); ok && len(list) > 0 {
		first = list[0]
	}
	switch first.(type) {
	case *matrix.Matrix, field.Vec, eval.Erased:
		m, err := c.ToMatrix(v, eval.FieldOver(first))
		return plot.Pattern{Matrix: m}, err
	}
	return plot.Pattern{}, nil
}

func chartOf(c *eval.Call, plotted eval.List, labels []string) (plot.Picture, error) {
	var figure plot.Figure
	for i, v := range plotted {
		own, err := figureOf(c, v)
		if x, isNumber := eval.AsNumber(v); isNumber && slices.ContainsFunc(plotted, func(v eval.Value) bool { return !eval.IsNumber(v) }) {
			own, err = plot.Figure{Bars: figure.Bars, Series: []plot.Series{{Name: c.Brief(v), Upright: x}}}, nil
		}
		if err != nil {
			return nil, err
		}
		if labels != nil {
			own.Series[0].Name = labels[i]
		} else if len(plotted) > 1 && own.Series[0].Name == "" {
			own.Series[0].Name = "series " + c.Brief(i+1)
		}
		if figure.XLabel != "" && own.XLabel != "" && figure.XLabel != own.XLabel {
			return nil, report.Errorf("curves against %s and against %s cannot share a picture", figure.XLabel, own.XLabel)
		}
		figure.XLabel, figure.YLabel = cmp.Or(figure.XLabel, own.XLabel), cmp.Or(figure.YLabel, own.YLabel)
		figure.LogX, figure.LogY = figure.LogX || own.LogX, figure.LogY || own.LogY
		figure.Bars = own.Bars && (figure.Bars || i == 0)
		figure.Series = append(figure.Series, own.Series...)
	}
	for _, option := range []string{"x", "p", "rate"} {
		if c.Has(option) && !slices.ContainsFunc(plotted, func(v eval.Value) bool { return takes(c, v, option) }) {
			c.Fail(option, report.Errorf("%s does not apply to %s", option, eval.Describe(plotted[0])).
				Hint("x places a list or a function, p gives a code's error rate, and rate chooses one of a simulation's"))
		}
	}
	figure.Series = append(figure.Series, shannonLimits(c, plotted, figure.XLabel)...)
	if figure.Bars && figure.XLabel == "" && areWeightDistributions(figure.Series) {
		figure.XLabel, figure.YLabel = weightLabel, codewordsLabel
	}
	figure.Title, figure.XLabel, figure.YLabel = textArg(c, "title", ""), textArg(c, "xlabel", figure.XLabel), textArg(c, "ylabel", figure.YLabel)
	figure.LogX, figure.LogY, figure.Bars = kit.BoolArg(c, "logx", figure.LogX), kit.BoolArg(c, "log", figure.LogY), kit.BoolArg(c, "bars", figure.Bars)
	return plot.NewChart(figure)
}
