package shards

import (
	"fmt"
	"slices"
	"strings"

	"gfrepl/algebra/parallel"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

// A Part is what one shard of a job returns.
type Part struct {
	call     string // the built-in
	shard    parallel.Shard
	terms    []term
	summary  *eval.Record
	suffices bool // it found the answer, and needs no other part
	form     string
	data     eval.List
}

func (*Part) Kind() string { return "part" }

// Footprint is a rough one: the data are a few numbers for each weight or batch.
func (p *Part) Footprint() int { return footprint(p.data) }

func footprint(v eval.Value) (bytes int) {
	items, _ := v.(eval.List)
	for _, item := range items {
		bytes += footprint(item)
	}
	return bytes + 32
}

// record returns the part's attributes.
func (p *Part) record() *eval.Record {
	const idDigits = 12
	terms := make([]string, len(p.terms))
	for i, t := range p.terms {
		if terms[i] = t.shown; t.name != streamTerm {
			terms[i] = t.name + " = " + t.shown
		}
	}
	return &eval.Record{Members: append([]eval.Member{
		{Name: "shard", Value: []int{p.shard.Index, p.shard.Count}, Hidden: true},
		{Name: "job", Value: strings.Join(terms, "; ")},
		{Name: "id", Value: identity(p.call, p.shard.Count, p.terms)[:idDigits]},
	}, p.summary.Members...)}
}

func (p *Part) Show(e *eval.Env) any {
	shown := p.record().Show(e).(display.Record)
	shown.Kind, shown.Title = p.Kind(), fmt.Sprintf("part %d of %d of %s", p.shard.Index, p.shard.Count, p.call)
	return shown
}

func (p *Part) AttrNames() []string { return p.record().AttrNames() }

func (p *Part) Attr(e *eval.Env, name string) (eval.Value, error) { return p.record().Attr(e, name) }

// Equal reports whether two parts are the same one of the same job, and found the same.
func (p *Part) Equal(e *eval.Env, other eval.Value) (bool, error) {
	q, ok := other.(*Part)
	if !ok {
		return false, eval.Unlike(p, other)
	}
	if p.shard != q.shard || p.call != q.call || p.form != q.form || !slices.Equal(p.terms, q.terms) {
		return false, nil
	}
	return e.Equal(p.data, q.data)
}

const storedPart = "part"

// StoredKinds returns the kinds of this topic that a saved file can hold.
func StoredKinds() []kit.StoredKind {
	return []kit.StoredKind{{Name: storedPart, Version: 2, Restore: restorePart}}
}

func (p *Part) Stored(*eval.Env) (string, eval.List) {
	terms := eval.ListOf(p.terms, func(t term) eval.Value { return eval.List{t.name, t.shown, t.digest} })
	return storedPart, eval.List{p.call, p.shard.Index, p.shard.Count, terms, p.summary, p.suffices, p.form, p.data}
}

// restorePart leaves the data to be checked by the merger that reads them.
func restorePart(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	p := &Part{call: store.Part[string](r), shard: parallel.Shard{Index: store.Part[int](r), Count: store.Part[int](r)}}
	p.terms = store.Each(r, func(terms *store.PartReader) term {
		t := terms.Within()
		defer t.End()
		return term{store.Part[string](t), store.Part[string](t), store.Part[string](t)}
	})
	p.summary, p.suffices, p.form, p.data = store.Part[*eval.Record](r), store.Part[bool](r), store.Part[string](r), store.Part[eval.List](r)
	r.Require(p.shard.Count > 0 && p.shard.Check() == nil)
	return p, r.Done()
}
