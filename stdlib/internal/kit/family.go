package kit

import (
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
)

// A Family declares a kind of [Codec]: the methods and options that it brings to decode and simulate.
type Family struct {
	Name     string   // with its article, as in "a block code"
	Methods  []Method // the choices of method=
	Default  string   // the method when none is named; empty if each code chooses its own
	Decoding Options  // of decode
	Sending  Options  // of simulate
	// Instead has what to do in place of another family's option, where there is something.
	Instead map[string]string
	// Builtins make and describe its codes, unless a topic has those.
	Builtins []eval.Builtin
	// Stored, if not nil, returns the kinds as which its codes and results are saved.
	Stored func() []StoredKind
}

// A Method is a way of decoding. An option that some methods list is for those methods alone.
type Method struct {
	Name    string
	Options []string
}

// Options are the named parameters that a family adds to a built-in, and their paragraph of its help.
type Options struct {
	Params param.List
	Help   string
}

// Add declares an option, unless one of that name is declared already.
func (o *Options) Add(p param.Param) {
	if !o.declares(p.Name) {
		o.Params = append(o.Params, p.Named())
	}
}

func (o Options) declares(name string) bool { return o.position(name) >= 0 }

func (o Options) position(name string) int {
	for i := range o.Params {
		if o.Params[i].Name == name {
			return i
		}
	}
	return -1
}

// Given is the declarations of the options that a call has.
type Given []*param.Param

// An OptionSet is the options that all the families add to one built-in.
type OptionSet struct {
	families []Family
	of       func(*Family) Options
	// Options has method= first, and then each option as the first family to have it declares it.
	Options
}

// GatherOptions returns the set of the options that of picks from each family.
func GatherOptions(families []Family, of func(*Family) Options) *OptionSet {
	set := &OptionSet{families: families, of: of, Options: Options{Params: make(param.List, 1)}}
	var methods []string
	for i := range families {
		for _, method := range families[i].Methods {
			if !slices.Contains(methods, method.Name) {
				methods = append(methods, method.Name)
			}
		}
		options := of(&families[i])
		for _, p := range options.Params {
			set.Add(p)
		}
		if options.Help != "" {
			set.Help += "\n\n" + options.Help
		}
	}
	set.Params[0] = param.Choice("method", methods...).Named()
	return set
}

// CodecArg returns an argument that is a code, and the options that are given apart from method=.
// It ends the call unless the code's family has them all.
func (set *OptionSet) CodecArg(c *eval.Call, name string) (codec Codec, given Given) {
	codec = CodecArg(c, name)
	family := set.family(codec.Family())
	method := family.Default
	if c.Has("method") {
		if method = c.String("method"); !family.has(method) {
			c.Fail("method", set.errForeignMethod(family, method))
		}
	}
	var places []int // in the order of their declaration
	for option := range c.Given() {
		if !c.Named(option) { // an option is always named
			continue
		}
		if i := set.position(option); i > 0 {
			places = append(places, i)
		}
	}
	slices.Sort(places)
	for _, i := range places {
		if p := &set.Params[i]; !isSwitchedOff(c, p) {
			c.Check(p.Name, set.checkOption(family, method, p.Name))
			given = append(given, p)
		}
	}
	return codec, given
}

// family and position run at each decoding, so they do not copy what they look through.
func (set *OptionSet) family(name string) *Family {
	for i := range set.families {
		if set.families[i].Name == name {
			return &set.families[i]
		}
	}
	panic(name + " is not in the table of families")
}

// isSwitchedOff reports whether an option is false, and so asks nothing of a decoder that lacks it.
func isSwitchedOff(c *eval.Call, p *param.Param) bool {
	return p.Type == param.Bool(p.Name).Type && !c.Bool(p.Name)
}

func (f *Family) has(method string) bool {
	return slices.ContainsFunc(f.Methods, func(m Method) bool { return m.Name == method })
}

func (set *OptionSet) errForeignMethod(family *Family, method string) error {
	owners := set.namesWhere(func(f *Family) bool { return f.has(method) })
	own := family.methodsWhere(func(*Method) bool { return true })
	return report.Errorf("%s is decoded by %s, not %q", family.Name, quotedChoices(own), method).Hint("that method is for %s", owners)
}

func (set *OptionSet) checkOption(family *Family, method, option string) error {
	takes := func(f *Family) bool { return set.of(f).declares(option) }
	if !takes(family) {
		hint := "it is for " + set.namesWhere(takes)
		if instead := family.Instead[option]; instead != "" {
			hint = instead
		}
		return report.Errorf("%s= does not apply to %s", option, family.Name).Hint("%s", hint)
	}
	only := family.methodsWhere(func(m *Method) bool { return slices.Contains(m.Options, option) })
	if method != "" && only != nil && !slices.Contains(only, method) {
		return report.Errorf("%s= does not apply to the %s method", option, method).Hint("it goes with method=%s", quotedChoices(only))
	}
	return nil
}

func (f *Family) methodsWhere(holds func(*Method) bool) (names []string) {
	for i := range f.Methods {
		if method := &f.Methods[i]; holds(method) {
			names = append(names, method.Name)
		}
	}
	return names
}

func (set *OptionSet) namesWhere(holds func(*Family) bool) string {
	var names []string
	for i := range set.families {
		if holds(&set.families[i]) {
			names = append(names, set.families[i].Name)
		}
	}
	return alternatives(names)
}

func quotedChoices(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return alternatives(quoted)
}

// alternatives writes "a, b or c".
func alternatives(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " or " + items[last]
}
