package block

import (
	"maps"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"gfrepl/algebra/report"
)

// Options are the choices that come with a word to decode. The package code documents them.
type Options struct {
	Method   *Method
	Erasures []int
	Complete bool
	Priors   []*big.Rat
	P        *big.Rat
	Radius   int
	Soft     []float64 // a log-likelihood ratio for each position, positive for 0
	Settings map[string]any
}

// An Option is a set of the options that methods share.
type Option uint8

// The shared options.
const (
	Erasures Option = 1 << iota
	Complete
	Radius
	Probabilities // Priors and P
	Soft

	// Bounded is what a decoder takes that corrects errors and erasures up to a radius.
	Bounded = Erasures | Radius
)

// Has reports whether o includes all of other.
func (o Option) Has(other Option) bool { return o&other == other }

// Names returns what users call the options.
func (o Option) Names() (all []string) {
	for bit, names := range [][]string{{"erasures"}, {"complete"}, {"radius"}, {"priors", "p"}, {"soft"}} {
		if o.Has(1 << bit) {
			all = append(all, names...)
		}
	}
	return all
}

// HasProbabilities reports whether codewords are to be weighed by their probabilities.
func (opt *Options) HasProbabilities() bool { return opt.Priors != nil || opt.P != nil }

// A Setting is an option of one method, such as a number of iterations.
type Setting struct {
	Name, Summary string
	Default       any      // an int, float64 or string; a value must have the same type
	Choices       []string // the strings allowed
}

// Setting returns the value of one of the method's settings, which has the type of its default.
func (opt *Options) Setting(s Setting) any {
	if value, given := opt.Settings[s.Name]; given {
		return value
	}
	return s.Default
}

// Check refuses the options that their method does not honour.
func (opt *Options) Check() error {
	switch m := opt.Method; {
	case opt.HasProbabilities() && !m.Takes.Has(Probabilities):
		return report.Errorf("the %s method cannot weigh codewords by their probabilities", m.Name).
			Hint(`leave out method=, or use method="nearest"`)
	case opt.Complete && !m.Takes.Has(Complete):
		return report.Errorf("the %s method stops at its radius, so it cannot decode completely", m.Name).
			Hint(`leave out method=, or use "nearest" or "syndrome"`)
	case opt.Soft != nil && !m.Takes.Has(Soft):
		return report.Errorf("the %s method takes symbols, and no soft values", m.Name)
	case opt.Radius != 0 && !m.Takes.Has(Radius):
		return report.Errorf("the %s method has no radius", m.Name)
	case len(opt.Settings) == 0:
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(opt.Settings)) {
		if err := opt.Method.checkSetting(name, opt.Settings[name]); err != nil {
			return err
		}
	}
	return nil
}

func (m *Method) checkSetting(name string, value any) error {
	i := slices.IndexFunc(m.Settings, func(s Setting) bool { return s.Name == name })
	if i < 0 {
		return report.Errorf("the %s method has no option %.40q", m.Name, name)
	}
	s := m.Settings[i]
	if reflect.TypeOf(value) != reflect.TypeOf(s.Default) {
		return report.Errorf("the option %s of the %s method takes a value such as %#v, of type %[3]T", name, m.Name, s.Default)
	}
	if choice, ok := value.(string); ok && !slices.Contains(s.Choices, choice) {
		return report.Errorf("the %s method has no %s %.40q", m.Name, name, choice).Hint("the choices are %s", strings.Join(s.Choices, ", "))
	}
	return nil
}
