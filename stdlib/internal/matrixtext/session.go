package matrixtext

import (
	"slices"
	"strings"
)

// An output is the lines of a session or script that follow a name or a command.
type output struct {
	name  string
	lines []line
}

// chooseOutput reads the definitions in another program's session or script, and
// returns the lines of the matrix that is wanted, after any titles.
func (r *reader) chooseOutput(lines []line) ([]line, error) {
	outputs, err := r.cutOutputs(r.joinCalls(lines))
	if err != nil {
		return nil, err
	}
	lines = outputs[0].lines
	outputs = slices.DeleteFunc(outputs[1:], func(o output) bool {
		return len(o.lines) == 0 || len(o.lines) == 1 && strings.HasSuffix(o.lines[0].text, "=")
	})
	if len(outputs) > 0 {
		names := make([]string, len(outputs))
		for i, o := range outputs {
			names[i] = o.name
		}
		i, err := r.choose(names)
		if err != nil {
			return nil, err
		}
		if r.endsInRow(lines) {
			return nil, errSeveral(lines[len(lines)-1])
		}
		lines = append(lines, outputs[i].lines...)
	}
	for i := range lines {
		if lines[i].text, err = r.dropBars(lines[i].text); err != nil {
			return nil, lines[i].blame(err)
		}
	}
	return lines, nil
}

// joinCalls puts the start of a call on the line of its first bracket.
func (r *reader) joinCalls(lines []line) []line {
	const longest = 200 // bytes before the bracket
	joined := lines[:0]
	for _, l := range lines {
		if n := len(joined) - 1; n >= 0 && len(joined[n].text) < longest && strings.Contains(joined[n].text, "(") &&
			r.match(`^[^(\[]*\w\(([^\[]*,)?$`, joined[n].text) != nil && depthOf(joined[n].text) > 0 {
			joined[n].text += " " + l.text
		} else {
			joined = append(joined, l)
		}
	}
	return joined
}

func depthOf(text string) int {
	return strings.Count(text, "(") + strings.Count(text, "[") - strings.Count(text, ")") - strings.Count(text, "]")
}

// cutPrompt returns what was typed at a prompt, if the line has one.
func (r *reader) cutPrompt(text string) (string, bool) {
	if start := text[:min(len(text), 12)]; !strings.ContainsAny(start, ">:") && !strings.HasPrefix(start, "... ") {
		return text, false
	}
	g := r.match(`^(?:gap>|sage:|>{1,3}|octave:\d+>|In \[\d+\]:|\.{3,4}:|(Out\[\d+\]:))(?:\s+|$)`, text)
	if g == nil {
		return text, false
	}
	return text[len(g[0]):], g[1] == ""
}

// cutOutputs cuts the lines at each command and each "name =". The first output is what comes before those.
func (r *reader) cutOutputs(lines []line) ([]output, error) {
	isScript := !slices.ContainsFunc(lines, func(l line) bool {
		_, prompted := r.cutPrompt(l.text)
		return !prompted
	})
	outputs, depth := []output{{lines: make([]line, 0, len(lines))}}, 0
	for _, l := range lines {
		typed, prompted := r.cutPrompt(l.text)
		if prompted && !isScript && isDigits(typed[:min(len(typed), 1)]) {
			return nil, errOutside(l)
		}
		if depth <= 0 && strings.Contains(typed, "=") {
			var err error
			if typed, err = r.define(line{l.number, typed}); err != nil {
				return nil, l.blame(err)
			}
		}
		switch name := r.nameGiven(typed, depth); {
		case typed == "":
			continue
		case prompted && !isScript:
			r.remark(line{l.number, typed})
			outputs = append(outputs, output{name: strings.TrimRight(typed, "; ")})
			continue
		case name != "":
			outputs = append(outputs, output{name: name})
		}
		last := &outputs[len(outputs)-1]
		last.lines = append(last.lines, line{l.number, typed})
		depth = max(depth+depthOf(typed), 0)
	}
	return outputs, r.ctx.Err()
}

// galoisArray is in the heading that MATLAB gives to a gf array.
const galoisArray = ") array."

// nameGiven returns the name that a line gives to a matrix, or "".
func (r *reader) nameGiven(text string, depth int) string {
	name, _, found := strings.Cut(text, "=")
	if !found || depth > 0 {
		return ""
	}
	name = strings.TrimRight(name, ": ")
	if r.match(`^\pL\w*$`, name) != nil && (strings.HasSuffix(text, "=") || r.opensMatrix(text) || strings.Contains(text, galoisArray)) {
		return name
	}
	return ""
}

// define reads the definitions of fields and generators that start a line, and returns the rest of it.
func (r *reader) define(l line) (string, error) {
	for text := l.text; ; {
		statement, rest, _ := strings.Cut(text, ";")
		g := r.match(`^(\w+)(?:\.?<(\w+)>)?\s*:?=\s*(\pL.*?)\s*$`, statement)
		if g == nil {
			return text, nil
		}
		name, generator, value := g[1], g[2], g[3]
		if s, ok := r.parseField(value); ok {
			r.fields[name], r.generators[generator], r.generators[s.generator] = s, s, s
			r.remark(line{l.number, statement}) // in case nothing uses it
		} else if of := r.match(`^(?:(\w+)\.(?:gen\(\)|1)|RootOfDefiningPolynomial\(\s*(\w+)\s*\))$`, value); of != nil && r.fields[of[1]+of[2]].size != "" {
			r.generators[name] = r.fields[of[1]+of[2]]
		} else if z := r.match(`^Z\(\s*(\d+)\s*(?:[,^]\s*(\d+)\s*)?\)$`, value); z != nil {
			r.generators[name] = stated{size: strings.TrimSuffix(z[1]+"^"+z[2], "^")}
			if _, err := r.resolve(r.generators[name]); err != nil {
				return "", err
			}
			if r.powersAreNames = strings.HasSuffix(rest, "etc."); r.powersAreNames {
				rest = ""
			}
		} else if r.match(`^(Z|GF|FiniteField|ext|AlgebraicExtension)[(<][^\[]*[)>]$`, value) != nil && !strings.Contains(value, galoisArray) {
			return "", errUnknownField(value)
		} else if r.match(`^(PolynomialRing|Indeterminate|polygen)\([^\[]*$|^GF\(\d+\)\[\]$`, value) == nil {
			return text, nil
		}
		text = strings.TrimLeft(rest, "; ")
	}
}

// dropBars reads the field of Magma's [F | 1, 0] and LinearCode<F, n | ...>. Any
// other bar rules off blocks, or the cells of a Markdown table.
func (r *reader) dropBars(text string) (string, error) {
	if !strings.Contains(text, "|") {
		return text, nil
	}
	var err error
	if strings.Contains(text, "[") {
		const typed = `\[\s*(GF\([^()]*\)|[A-Z]\w*)\s*\|`
		text = r.pattern(typed).ReplaceAllStringFunc(text, func(found string) string {
			name := r.match(typed, found)[1]
			s, ok := r.fields[name]
			if !ok {
				s, ok = r.parseField(name)
			}
			if !ok {
				return found
			} else if err == nil {
				err = r.useResidues(s)
			}
			return "["
		})
	}
	if strings.Contains(text, "LinearCode<") {
		text = strings.Replace(text, "|", ",", 1)
	}
	return strings.Trim(strings.ReplaceAll(text, "|", " "), " "), err
}
