package eval

import (
	"context"
	"slices"
	"strings"
)

// Names returns the variables and built-ins, sorted.
func (s *Session) Names() []string { return s.env.in.Names() }

// Parameters returns the names of the parameters of the function with that name, if there is one.
func (s *Session) Parameters(name string) []string {
	var names []string
	switch f := s.env.in.Global(name).(type) {
	case function:
		return f.Parameters()
	case *Builtin:
		for _, p := range f.Params {
			if !p.IsRest && !p.IsKeywords {
				names = append(names, p.Name)
			}
		}
	}
	return names
}

// Choices returns the only strings that a parameter of the named built-in takes, if it is so limited.
func (s *Session) Choices(name, parameter string) []string {
	if b, ok := s.env.in.Global(name).(*Builtin); ok && b.position(parameter) >= 0 {
		return slices.Clone(b.Params[b.position(parameter)].Choices)
	}
	return nil
}

// Attributes returns the attributes of what a path such as "key.public" holds. It starts no long work.
func (s *Session) Attributes(path string) []string {
	parts := strings.Split(path, ".")
	v := s.env.in.Global(parts[0])
	stopped, stop := context.WithCancel(context.Background())
	stop()
	s.env.in.Ctx = stopped
	defer func() { s.env.in.Ctx = context.Background() }()
	for _, name := range parts[1:] {
		v, _ = s.env.Attr(v, name) // nil if it cannot be had at once
	}
	return slices.Sorted(slices.Values(AttrNames(v)))
}
