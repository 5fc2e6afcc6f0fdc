package interp

import "gfrepl/eval/internal/value"

// Values never change, yet "w[i] = v" must not copy w at each turn of a loop. So the first
// update makes a copy, and the variable claims it. Later ones change that copy in place, until
// it is read whole: from then on something else may refer to it, and the next update copies again.

// A claim is what a variable, or an item of a list that one has claimed, knows of its value's storage.
type claim struct {
	// sole is set while nothing else refers to the storage, or to the box that holds the value.
	sole bool
	// items has the claims to a list's items, or is shorter. They hold only while this one is sole.
	items []*claim
	// room is the storage with its spare capacity. Filling that needs no sole claim,
	// since whatever shares the earlier items is too short to see the new ones.
	room value.Buffer
	// grown is set if the value has been appended to.
	grown bool
}

// isSole takes a nil claim.
func (c *claim) isSole() bool { return c != nil && c.sole }

// orSole returns c if it is sole, and else the claim to a new copy. It takes a nil claim.
func (c *claim) orSole() *claim {
	if c.isSole() {
		return c
	}
	return &claim{sole: true}
}

// item returns the claim to item i, or nil. It takes a nil claim.
func (c *claim) item(i int) *claim {
	if c == nil || uint(i) >= uint(len(c.items)) || !c.sole {
		return nil
	}
	return c.items[i]
}

// setItem notes the claim, which may be nil, to a new item i.
func (c *claim) setItem(i int, to *claim) {
	if i >= len(c.items) {
		if to == nil {
			return
		}
		c.items = append(c.items, make([]*claim, i+1-len(c.items))...)
	}
	c.items[i] = to
}

// An update is the common case of an assignment that changes a variable whose claim is sole. It reports
// false, with no effect, unless the value needs no copy or conversion, and can draw no warning.
type update func(in *Interp, v *variable) bool

// Most reads, as in len(L) or "v in L" or f(L, i), keep nothing. So a read only lends the value. No
// expression can assign to a variable around it, and so when one ends in an atom, all that was lent
// during it is out of reach again. The exceptions, such as printing, call [Interp.Forfeit].

// loans is the claims that were last lent.
type loans struct {
	latest [8]*claim // loan k is at k mod 8
	count  uint
}

// lend notes that the value under a claim, which may be nil, has been read whole.
func (in *Interp) lend(c *claim) {
	if c.isSole() {
		c.sole = false
		in.loans.latest[in.loans.count%uint(len(in.loans.latest))] = c
		in.loans.count++
	}
}

// reclaim ends an expression that began when so many loans had been made.
func (in *Interp) reclaim(since uint, result Value) {
	if in.loans.count != since {
		in.endLoans(since, result)
	}
}

func (in *Interp) endLoans(since uint, result Value) {
	if !IsAtom(result) || in.working != nil { // the steps of a working hold values
		return
	}
	l := &in.loans
	for k := range min(l.count-since, uint(len(l.latest))) {
		if lent := &l.latest[(since+k)%uint(len(l.latest))]; *lent != nil {
			(*lent).sole, *lent = true, nil
		}
	}
	l.count = since
}

// Forfeit says that any value which has been read may now be kept for ever.
func (in *Interp) Forfeit() { clear(in.loans.latest[:]) }
