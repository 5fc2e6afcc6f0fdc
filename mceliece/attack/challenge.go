package attack

import (
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A Challenge asks for a binary word e of at most the weight, with H·e = Syndrome.
type Challenge struct {
	H        *matrix.Matrix
	Syndrome field.Vec
	Weight   int
}

// An Instance is a challenge of any of the binary tracks.
type Instance struct {
	Challenge
	Cyclic   int  // the size of a block, if the code is quasi-cyclic
	Codeword bool // a light codeword is sought: the syndrome is 0, and no weight is set
}

// A section is the lines under one label of a challenge file.
type section struct {
	label   string
	lines   []string
	numbers []int // of the lines in the file
}

// ParseChallenge is [ParseInstance] for the tracks that have a syndrome.
func ParseChallenge(text string) (Challenge, error) {
	instance, err := ParseInstance(text)
	if err == nil && instance.Codeword {
		return Challenge{}, report.Errorf("this challenge asks for a light codeword, and has no syndrome or weight")
	}
	return instance.Challenge, err
}

// ParseInstance reads a file in the format of decodingchallenge.org, where a line that starts with # labels what follows.
//
// A syndrome-decoding or Goppa-McEliece instance has n, w, perhaps k and seed, then H^transpose, whose
// k lines are the columns of H after an identity block, and s^transpose. A low-weight instance has a seed, and
// neither w nor s. A quasi-cyclic one has n, w, h and s, where h is the first of those columns and the others rotate it.
func ParseInstance(text string) (Instance, error) {
	sections, err := splitSections(text)
	if err != nil {
		return Instance{}, err
	}
	n, err := sections["n"].integer("n")
	if err != nil {
		return Instance{}, err
	}
	in := Instance{Codeword: sections["seed"] != nil && sections["w"] == nil && sections["s"] == nil}
	if !in.Codeword {
		if in.Weight, err = sections["w"].integer("w"); err != nil {
			return Instance{}, err
		}
	}
	k := n / 2
	if sections["k"] != nil {
		if k, err = sections["k"].integer("k"); err != nil {
			return Instance{}, err
		}
	}
	if k < 1 || k >= n {
		return Instance{}, report.Errorf("a challenge needs 0 < k < n, and this one has n = %d and k = %d", n, k)
	}
	// A full matrix that was cut short must not pass for a circulant.
	if h := sections["h"]; h != nil && len(h.lines) == 1 && !strings.HasPrefix(h.label, "H^") && n == 2*k {
		in.Cyclic = k
	}
	if in.H, err = sections["h"].checks(n, k, in.Cyclic > 0); err != nil {
		return Instance{}, err
	}
	if in.Syndrome = field.Binary().NewVec(n - k); !in.Codeword {
		syndrome, err := sections["s"].bits("s^transpose", 1, n-k)
		if err != nil {
			return Instance{}, err
		}
		in.Syndrome = syndrome.Row(0)
	}
	return in, nil
}

// checks returns H, from the columns after its identity block, or from the first of them.
func (s *section) checks(n, k int, circulant bool) (*matrix.Matrix, error) {
	lines := k
	if circulant {
		lines = 1
	}
	columns, err := s.bits("H^transpose", lines, n-k)
	if err == nil && circulant {
		columns, err = matrix.Circulant(columns.Row(0), k)
	}
	if err != nil {
		return nil, err
	}
	identity, err := matrix.Identity(field.Binary(), n-k)
	if err != nil {
		return nil, err
	}
	return matrix.Beside(identity, columns.Transpose())
}

// splitSections keys each section by its label's first word, without ^transpose.
func splitSections(text string) (map[string]*section, error) {
	sections, number := map[string]*section{}, 0
	var current *section
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		label, isLabel := strings.CutPrefix(line, "#")
		switch {
		case line == "":
		case isLabel:
			name := strings.ToLower(strings.TrimSpace(label))
			name = name[:strings.IndexAny(name+" ", " \t^")]
			switch name {
			case "n", "k", "w", "seed", "h", "s":
			default:
				return nil, report.Errorf("line %d: a challenge has no section %.20q", number, name).
					Hint("the binary tracks have n, k, seed, w, H^transpose or h, and s^transpose or s")
			}
			if sections[name] != nil {
				return nil, report.Errorf("line %d: the section %s comes twice", number, name)
			}
			current = &section{label: strings.TrimSpace(label)}
			sections[name] = current
		case current == nil:
			return nil, report.Errorf("line %d: a challenge starts with the label \"# n\", not %.20q", number, line).
				Hint("give the file's text, as in challenge(read(\"instance.txt\"))")
		default:
			current.lines, current.numbers = append(current.lines, line), append(current.numbers, number)
		}
	}
	return sections, nil
}

func (s *section) check(name string, lines int) error {
	if s == nil {
		return report.Errorf("the challenge has no section \"# %s\"", name)
	}
	if len(s.lines) != lines {
		return report.Errorf("the challenge's section %s should have %d line(s), and has %d", name, lines, len(s.lines))
	}
	return nil
}

func (s *section) integer(name string) (int, error) {
	if err := s.check(name, 1); err != nil {
		return 0, err
	}
	n, err := strconv.Atoi(s.lines[0])
	if err != nil || n < 0 || n > limit.Length {
		return 0, report.Errorf("line %d: %s must be an integer from 0 to %d, not %.20q", s.numbers[0], name, limit.Length, s.lines[0])
	}
	return n, nil
}

func (s *section) bits(name string, rows, cols int) (*matrix.Matrix, error) {
	if err := s.check(name, rows); err != nil {
		return nil, err
	}
	f, words := field.Binary(), make([]field.Vec, rows)
	for i, line := range s.lines {
		if rest := strings.TrimLeft(line, "01"); rest != "" {
			return nil, report.Errorf("line %d: %.1q is not a bit", s.numbers[i], rest)
		}
		if len(line) != cols {
			return nil, report.Errorf("line %d has %d bits, and n - k is %d", s.numbers[i], len(line), cols)
		}
		words[i] = f.NewVec(cols)
		for j := range cols {
			words[i].Set(j, field.Label(uint64(line[j]-'0')))
		}
	}
	return matrix.FromRows(f, cols, words), nil
}
