package eval

import (
	"cmp"
	"slices"

	"gfrepl/eval/display"
	"gfrepl/eval/internal/value"
)

// A Record is a result with named parts, such as what decode returns.
type Record struct {
	Name    string // its kind; "record" if empty
	Members []Member
}

// A Member is one part of a Record. It has a Value, a Compute or a Refusal.
type Member struct {
	Name    string
	Value   Value                       // anything that Adopt takes
	Compute func(e *Env) (Value, error) // run each time it is read, and never printed
	Refusal error                       // why it cannot be read
	Hidden  bool                        // it can be read, but is not printed
}

// Add appends a member, and returns r.
func (r *Record) Add(name string, v Value) *Record {
	r.Members = append(r.Members, Member{Name: name, Value: v})
	return r
}

// Refuse appends members that give the error why when read, and returns r.
func (r *Record) Refuse(why error, names ...string) *Record {
	for _, name := range names {
		r.Members = append(r.Members, Member{Name: name, Refusal: why})
	}
	return r
}

// Kind returns the record's name.
func (r *Record) Kind() string {
	if r.Name == "" {
		return "record"
	}
	return r.Name
}

// Attr returns the member with that name.
func (r *Record) Attr(e *Env, name string) (Value, error) {
	for i := range r.Members {
		if m := &r.Members[i]; m.Name == name {
			if m.Compute != nil {
				return m.Compute(e)
			}
			return m.Value, m.Refusal
		}
	}
	return nil, nil
}

// AttrNames lists the members.
func (r *Record) AttrNames() []string {
	names := make([]string, len(r.Members))
	for i, m := range r.Members {
		names[i] = m.Name
	}
	return names
}

// Equal compares the members that hold values.
func (r *Record) Equal(e *Env, other Value) (bool, error) {
	s, ok := other.(*Record)
	if !ok || s.Name != r.Name {
		return false, Unlike(r, other)
	}
	if !slices.Equal(r.AttrNames(), s.AttrNames()) {
		return false, nil
	}
	for i, m := range r.Members {
		x, y := Adopt(m.Value, ""), Adopt(s.Members[i].Value, "")
		if x == nil && y == nil {
			continue
		}
		if x == nil || y == nil {
			return false, nil
		}
		if same, err := e.Equal(x, y); !same || e.in.Ctx.Err() != nil {
			return false, cmp.Or(err, e.in.Ctx.Err())
		}
	}
	return true, nil
}

// Show returns the members that hold values and are not hidden.
func (r *Record) Show(e *Env) any { return e.Tree(r) }

type recordKind struct{ objectKind }

func (recordKind) Size(v Value) int { return len(v.(*Record).Members) * value.SmallBytes }

func (recordKind) Parts(v Value) List {
	return ListOf(v.(*Record).Members, func(m Member) Value { return m.Value })
}

func (recordKind) Tree(v Value, inner func(Value) any) any {
	r := v.(*Record)
	shown := display.Record{Kind: r.Kind()}
	for _, m := range r.Members {
		if m.Value == nil || m.Hidden {
			continue
		}
		tree := m.Value
		if _, isText := tree.(string); !isText {
			tree = inner(Adopt(m.Value, ""))
		}
		shown.Members = append(shown.Members, display.Member{Name: m.Name, Value: tree})
	}
	return shown
}
