package output

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gfrepl/algebra/code"
	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/channels"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/plot"
)

const (
	branchNote = "a branch is input/output, and a state has its newest symbol first"
	// defaultPathSteps is how much of a path is drawn, unless steps= says.
	defaultPathSteps = 32
)

// diagramOf returns the names of an encoder's states, and the branches out of each.
func diagramOf(c *eval.Call, encoder channels.Convolutional) (names []string, exits [][]plot.Branch) {
	states, err := encoder.States()
	c.Check("data", err)
	c.Check("data", limit.Check("the number of states to draw", states, plot.MostStates))
	q, _ := encoder.Field().SmallSize()
	c.Check("data", limit.Check("the number of branches to draw", states*int(math.Pow(float64(q), float64(encoder.Inputs()))), plot.MostBranches))
	exits = make([][]plot.Branch, states)
	for state := range states {
		names = append(names, bare(c, encoder.State(state)))
		for _, b := range encoder.Branches(state) {
			exits[state] = append(exits[state], plot.Branch{From: b.From, To: b.To, Label: bare(c, b.Input) + "/" + bare(c, b.Sent), IsZero: b.Input.IsZero()})
		}
	}
	return names, exits
}

// shownSteps returns how many of a trellis's steps to draw, and notes any that are left out.
func shownSteps(c *eval.Call, t *plot.Trellis, all int) int {
	shown := defaultPathSteps
	if c.Has("steps") {
		shown = c.IntIn("steps", 1, plot.MostSteps)
	}
	if all == 0 {
		c.Fail("data", report.Errorf("the word is empty, so there is no path to draw"))
	} else if shown < all {
		t.Notes = append(t.Notes, fmt.Sprintf("these are the first %d of %d steps; steps= draws up to %d", shown, all, plot.MostSteps))
	}
	return min(shown, all)
}

// encoderTrellis draws the branches that can be taken from the start, with the path if v is a decoding.
func encoderTrellis(c *eval.Call, encoder channels.Convolutional, v eval.Value) (plot.Picture, error) {
	names, exits := diagramOf(c, encoder)
	t, design := &plot.Trellis{Title: textArg(c, "title", ""), States: names, Notes: []string{branchNote}}, encoder.Design()
	steps, tailStart := encoder.Memory()+2, math.MaxInt
	var path []convolutional.Branch
	var captions [][]string
	if result, isDecoding := v.(*eval.Record); isDecoding {
		message := wordIn(c, result, "message")
		var err error
		if path, err = encoder.Path(c.Context(), message); err != nil {
			return nil, err
		}
		t.HasPath, t.Headings, t.Notes = true, []string{"received", "sent", "input"}, []string{"the path is bold, and a state has its newest symbol first"}
		steps, tailStart = shownSteps(c, t, len(path)), message.Len()/encoder.Inputs()
		captions = pathCaptions(c, result, path[:steps], design.Puncture)
	} else {
		if t.Legend = slices.Concat(exits...); c.Has("steps") {
			steps = c.IntIn("steps", 1, plot.MostSteps)
		}
		if design.Puncture != nil {
			t.Notes = append(t.Notes, "the outputs are as before puncturing")
		}
	}
	reached := slices.Repeat([]bool{design.Biting}, len(names))
	reached[0] = true
	for step := range steps {
		var section plot.Section
		next := make([]bool, len(names))
		for state, branches := range exits {
			if step >= tailStart {
				branches = branches[:1]
			}
			for i := 0; reached[state] && i < len(branches); i++ {
				section.Branches, next[branches[i].To] = append(section.Branches, branches[i]), true
			}
		}
		if t.HasPath {
			section.Taken, section.Captions = plot.Branch{From: path[step].From, To: path[step].To}, captions[step]
		}
		t.Sections, reached = append(t.Sections, section), next
	}
	return t, nil
}

// wordIn returns a word of a decoding.
func wordIn(c *eval.Call, result eval.Value, name string) field.Vec {
	member, err := c.Attr(result, name)
	c.Check("data", err)
	word, isWord := member.(field.Vec)
	if !isWord {
		c.Fail("data", report.Errorf("the %s of this record is not a word", name))
	}
	return word
}

// receivedSymbols returns the first symbols that a decoding was given, with ? for an erasure.
func receivedSymbols(c *eval.Call, result eval.Value, count int) []string {
	codeword, e := wordIn(c, result, "codeword"), wordIn(c, result, "error")
	member, err := c.Attr(result, "erasures")
	c.Check("data", err)
	erasures, err := c.ToInts(member)
	c.Check("data", err)
	if min(codeword.Len(), e.Len()) < count || !e.Field().Equal(codeword.Field()) {
		c.Fail("data", report.Errorf("the words of this record do not belong together"))
	}
	f, symbols := codeword.Field(), make([]string, count)
	for i := range symbols {
		if symbols[i] = "?"; !slices.Contains(erasures, i) {
			symbols[i] = bare(c, f.Value(f.Add(codeword.At(i), e.At(i))))
		}
	}
	return symbols
}

// pathCaptions returns what was received, sent and put in at each step, with - for a punctured symbol.
func pathCaptions(c *eval.Call, result *eval.Record, path []convolutional.Branch, puncture [][]bool) (captions [][]string) {
	f, gap := path[0].Sent.Field(), " "
	if q, isSmall := f.SmallSize(); isSmall && f.IsPrime() && q < 10 {
		gap = ""
	}
	isSent := func(step, j int) bool { return puncture == nil || puncture[j][step%len(puncture[j])] }
	count := 0
	for i := range len(path) * path[0].Sent.Len() {
		if isSent(i/path[0].Sent.Len(), i%path[0].Sent.Len()) {
			count++
		}
	}
	symbols := receivedSymbols(c, result, count)
	for step, b := range path {
		received, sent := slices.Repeat([]string{"-"}, b.Sent.Len()), slices.Repeat([]string{"-"}, b.Sent.Len())
		for j := range sent {
			if isSent(step, j) {
				received[j], sent[j], symbols = symbols[0], bare(c, f.Value(b.Sent.At(j))), symbols[1:]
			}
		}
		captions = append(captions, []string{strings.Join(received, gap), strings.Join(sent, gap), bare(c, b.Input)})
	}
	return captions
}

// syndromeTrellis draws a block code, or a decoding in one. A state is the syndrome of the symbols so far (Wolf).
func syndromeTrellis(c *eval.Call, v eval.Value) (plot.Picture, error) {
	result, isDecoding := codes.AsDecoded(v)
	codec, isCode := v.(kit.Codec)
	if !isCode && !isDecoding {
		return nil, report.Errorf("a trellis is of a code, or of a decoding that succeeded, and this is %s", eval.Describe(v))
	}
	var block *code.Code
	if isDecoding {
		block = result.Code
	} else {
		block = kit.BlockOf(c, "data", codec)
	}
	f, n := block.Field(), block.Len()
	q, isSmall := f.SmallSize()
	if !isSmall || q*q > plot.MostBranches || math.Pow(float64(q), float64(n-block.Dim())) > plot.MostStates {
		return nil, report.Errorf("the trellis of this code has too many states to draw: the limit is %d syndromes", plot.MostStates)
	}
	h, err := block.ParityCheck(c.Context())
	if err != nil {
		return nil, err
	}
	t := &plot.Trellis{Title: textArg(c, "title", ""), HasPath: isDecoding, Notes: []string{"a state is the syndrome of the symbols so far, and a branch is the next symbol"}}
	steps, columns, syndromes := shownSteps(c, t, n), h.Transpose(), []field.Vec{f.NewVec(h.Rows())}
	after := func(state, j int, symbol field.Elem) int {
		sum := syndromes[state].Clone()
		sum.AddMul(symbol, columns.Row(j))
		if known := slices.IndexFunc(syndromes, sum.Equal); known >= 0 {
			return known
		}
		syndromes = append(syndromes, sum)
		return len(syndromes) - 1
	}
	// closing[j] is the states from which symbols j onwards can reach 0: the span of their columns.
	closing := make([][]int, n+1)
	closing[n] = []int{0}
	for j := n - 1; j >= 0; j-- {
		if closing[j] = closing[j+1]; !slices.Contains(closing[j], after(0, j, field.One())) {
			for i := range (q - 1) * len(closing[j+1]) {
				closing[j] = append(slices.Clip(closing[j]), after(closing[j+1][i/(q-1)], j, field.Label(uint64(i%(q-1)+1))))
			}
		}
	}
	// Every syndrome is now known, so they can be put in order.
	found := slices.Clone(syndromes)
	slices.SortFunc(syndromes, func(a, b field.Vec) int { return poly.New(a.Reversed()).Cmp(poly.New(b.Reversed())) })
	reached, state := []int{0}, 0
	var received []string
	if isDecoding {
		t.Headings, received = []string{"received", "sent"}, receivedSymbols(c, v, steps)
	}
	for j := range steps {
		var section plot.Section
		var next []int
		for i := range len(reached) * q {
			from, symbol := reached[i/q], field.Label(uint64(i%q))
			to := after(from, j, symbol)
			if slices.ContainsFunc(closing[j+1], func(s int) bool { return found[s].Equal(syndromes[to]) }) {
				section.Branches, next = append(section.Branches, plot.Branch{From: from, To: to, Label: bare(c, f.Value(symbol)), IsZero: symbol.IsZero()}), append(next, to)
			}
		}
		if isDecoding {
			sent := result.Codeword.At(j)
			section.Taken, section.Captions = plot.Branch{From: state, To: after(state, j, sent)}, []string{received[j], bare(c, f.Value(sent))}
			state = section.Taken.To
		}
		t.Sections, reached = append(t.Sections, section), slices.Compact(slices.Sorted(slices.Values(next)))
	}
	for _, syndrome := range syndromes {
		t.States = append(t.States, bare(c, syndrome))
	}
	return t, nil
}
