package lang

import (
	"cmp"
	"slices"
	"strings"
)

// noteMarkup records the text that was just skipped, unless it is only space.
// A run of it on one line becomes one span.
func (s *scanner) noteMarkup() {
	at := s.here()
	if strings.TrimSpace(at.Text()) == "" {
		return
	}
	if n := len(s.markup); n > 0 && s.adjoins(s.markup[n-1].End, at.Start) {
		s.markup[n-1].End = at.End
	} else {
		s.markup = append(s.markup, at)
	}
}

// adjoins reports whether only blanks lie between two offsets of the source.
func (s *scanner) adjoins(end, start int) bool {
	return end <= start && strings.TrimLeft(s.source.Text[end:start], " \t") == ""
}

// withMarkup widens the span of a statement to the markup at its ends, so that
// it is echoed whole: $x^2$, \left(x + 1\right) or Gᵀ.
func (s *scanner) withMarkup(at Span) Span {
	firstFrom := func(offset int) int {
		i, _ := slices.BinarySearchFunc(s.markup, offset, func(m Span, offset int) int { return cmp.Compare(m.Start, offset) })
		return i
	}
	if i := firstFrom(at.Start) - 1; i >= 0 && s.adjoins(s.markup[i].End, at.Start) {
		at.Start = s.markup[i].Start
	}
	if i := firstFrom(at.End); i < len(s.markup) && s.adjoins(at.End, s.markup[i].Start) {
		at.End = s.markup[i].End
	}
	return at
}
